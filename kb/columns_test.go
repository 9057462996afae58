package kb

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/denote-db/denote/kb/internal/disk"
	"github.com/denote-db/denote/kb/internal/value"
)

func orderBase(t *testing.T, orders int, byColumn bool) *Base {
	return loadInto(t, disk.Memory{}, byColumn, orderFacts(200, orders), clauses(t, orderRules))
}

// The sizes have several pages. With the customers fixed, each has more orders as the table grows.
func TestWorkGrowsNoFasterThanTheRows(t *testing.T) {
	const orders, growth = 9000, 4
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2)) // each core may repeat a search
	var answers [][]string
	for _, byColumn := range []bool{false, true} {
		small, large := orderBase(t, orders, byColumn), orderBase(t, growth*orders, byColumn)
		if !byColumn {
			keepOnDisk(small)
			keepOnDisk(large)
		}
		for i, q := range orderQueries {
			form := term(t, q.form)
			before, err := small.solve(t.Context(), form, false)
			must(t, err)
			after, err := large.solve(t.Context(), form, false)
			must(t, err)
			if after.Steps > max(before.Steps*3/2, 4*orders)*growth || after.Steps > 40*growth*orders {
				t.Errorf("%s, by column %v: %d steps grew to %d", q.name, byColumn, before.Steps, after.Steps)
			}
			if rows := shownRows(newResult(form, after).Rows); !byColumn {
				answers = append(answers, rows)
			} else if len(rows) == 0 || !slices.Equal(rows, answers[i]) {
				t.Errorf("%s: by column %q, by row %q", q.name, rows, answers[i])
			}
		}
	}
}

// These steps run for many inputs, so they are worked out for all at once.
func TestStepsForAllInputs(t *testing.T) {
	b := orderBase(t, 9000, true)
	wantAnswer(t, b, "answer(K,(customer(customer(N,K)),count(O,customer(O,customer(N,K)),0)))", "[199,200]")
	wantAnswer(t, b, "answer(K,(customer(customer(N,K)),whether(customer(_,customer(N,K)),no)))", "[199,200]")
	wantAnswer(t, b, `answer(K,(customer(customer(N,K)),\+ (customer(O,customer(N,K)),quantity(O,Q),Q>0)))`, "[199,200]")
	wantAnswer(t, b, "answer(C,(credit(C,_),quantity(_,Q),Q>9))", "[]")
}

func TestASampleReadsLittleOfALargeTable(t *testing.T) {
	const orders, mostSteps = 60_000, 30_000
	for _, byColumn := range []bool{false, true} {
		b := orderBase(t, orders, byColumn)
		for _, q := range orderQueries {
			form := term(t, q.form)
			sample, whole, err := b.Sample(t.Context(), form)
			must(t, err)
			if table, _ := b.solve(t.Context(), form, true); table.Steps > mostSteps || len(sample.Rows) == 0 {
				t.Errorf("%s, by column %v: %d rows in %d steps", q.name, byColumn, len(sample.Rows), table.Steps)
			}
			if isLookUp := q.name == "look-up" || q.name == "by-name"; isLookUp && !whole {
				t.Errorf("%s, by column %v: the sample is not whole", q.name, byColumn)
			}
			if !whole {
				continue
			}
			all, err := b.Table(t.Context(), form)
			if must(t, err); !slices.Equal(shownRows(sample.Rows), shownRows(all.Rows)) {
				t.Errorf("%s, by column %v: the sample claims to be whole", q.name, byColumn)
			}
		}
	}
}

func TestASampleOfAVeryLargeTableListsFewRows(t *testing.T) {
	sample, whole, err := orderBase(t, 200_001, true).Sample(t.Context(), term(t, "table([O,A],amount(O,A))"))
	if must(t, err); whole || len(sample.Rows) == 0 || len(sample.Rows) > 128 {
		t.Errorf("%d rows, and whole is %v", len(sample.Rows), whole)
	}
}

// With a page of a column gone, only a query that reads the page can notice.
func TestAPageThatCannotMatchIsNotRead(t *testing.T) {
	backend := disk.Memory{}
	b := loadInto(t, backend, true, source(numbers(20_000)), nil)
	delete(backend, "g\x00\x00\x00\x00\x00\x00\x00\x01"+"\x00\x00\x00\x01"+"\x00\x00\x00\x01")
	wantAnswer(t, b, "answer(N,count(X,(n(X),X>=19990),N))", "[10]")
	_, err := b.Query(t.Context(), term(t, "answer(N,count(X,(n(X),X>=10000),N))"))
	wantError(t, err, ErrDamaged, "block 1 of run 1")
}

func TestLimitsHoldByColumn(t *testing.T) {
	b := loadInto(t, disk.Memory{}, true, source(numbers(20_000)), nil)
	ctx, cancel := context.WithCancel(t.Context())
	cancelled := 0
	err := b.engine.Each(ctx, value.Var("X"), value.Compound("n", value.Var("X")), func(value.Value) bool {
		cancel()
		cancelled++
		return true
	})
	if wantError(t, err, context.Canceled, ""); cancelled == 20_000 {
		t.Error("the scan ran to its end")
	}
	_, err = b.Query(t.Context(), term(t, "answer(N,count(Z,(n(X),n(Y),Z is X*20000+Y),N))"))
	wantError(t, err, ErrLimit, "MiB of memory")
}
