package kb

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/denote-db/denote/kb/internal/disk"
)

func factsOf(t *testing.T, b *Base) (facts []Term) {
	t.Helper()
	for c, err := range b.Facts(t.Context()) {
		must(t, err)
		facts = append(facts, c.Term)
	}
	return facts
}

func wantGenerations(t *testing.T, store *Store, want ...Generation) {
	t.Helper()
	if got, err := store.Generations(); err != nil || !slices.Equal(got, want) {
		t.Errorf("generations are %v, %v; want %v", got, err, want)
	}
}

func TestAGenerationSurvivesARestart(t *testing.T) {
	dir := t.TempDir()
	store := newStore(t, dir)
	odd := "odd('', 'a\\x0\\b', '" + strings.Repeat("long ", 100_000) + "', [[],f(-1)]). odd(1,2,3,4). odd(1,2,3,4). flag."
	loaded, err := store.Load(t.Context(), source(firmFacts+odd), clauses(t, firmRules))
	must(t, err)
	must(t, store.Close())
	if _, err := loaded.Query(t.Context(), term(t, "answer(X,odd(_,_,X,_))")); err == nil {
		t.Error("a closed store answered")
	}
	for _, leftover := range []string{"00099.mem", "000099.vlog", "123.sort"} {
		must(t, os.WriteFile(filepath.Join(dir, leftover), nil, 0o600))
	}

	store = newStore(t, dir)
	must(t, store.Check(t.Context(), loaded.Generation()))
	b, err := store.Open(loaded.Generation())
	must(t, err)
	if got, want := factsOf(t, b), terms(t, firmFacts+odd); !slices.EqualFunc(got, want, Term.Equal) || b.Size() != len(want) {
		t.Errorf("got %d facts: %.300s", b.Size(), list(got))
	}
	for form, want := range firmAnswers {
		wantAnswer(t, b, form, want)
	}
	wantAnswer(t, b, "answer(A,whether(flag,A))", "[yes]")
	wantNamed(t, b, "ann", "[{p(ann) person}] false")
	removes := func(rule string) bool {
		next, err := b.Apply(t.Context(), Change{RemoveRules: []Term{term(t, rule)}})
		must(t, err)
		return len(next.Rules()) < len(b.Rules())
	}
	if !removes("person(p(Who)) :- staff(Who,_,_,_)") || removes("person(p(Who)) :- staff(_,Who,_,_)") {
		t.Error("rules are not matched up to their variables")
	}
}

func TestAFailedLoadLeavesNothing(t *testing.T) {
	store := newStore(t, t.TempDir())
	for facts, words := range map[string]string{
		numbers(100_000) + "n(Many).": "the variable Many (quote text that starts with a capital), in the fact on line 100001",
		"p(X) :- q(X).":               "a rule is not a fact",
		"member(a,b).":                "member/2 is built in",
		"42.":                         "must start with the name of a predicate",
	} {
		_, err := store.Load(t.Context(), source(facts), nil)
		wantError(t, err, ErrInvalid, words)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := store.Load(ctx, func(yield func(Clause, error) bool) {
		staffFacts(20_000)(yield)
		cancel()
	}, nil)
	wantError(t, err, context.Canceled, "")
	wantGenerations(t, store)
}

func TestDroppingFreesSpaceWhileOthersRead(t *testing.T) {
	store := newStore(t, t.TempDir())
	kept, err := store.Load(t.Context(), source(firmFacts), clauses(t, firmRules))
	must(t, err)
	small := store.backend.DiskBytes()
	large, err := store.Load(t.Context(), staffFacts(40_000), clauses(t, staffRules))
	must(t, err)
	wantGenerations(t, store, 1, 2)
	full := store.backend.DiskBytes()

	ctx, stop := context.WithCancel(t.Context())
	var readers errgroup.Group
	readers.Go(func() (err error) {
		for err == nil && ctx.Err() == nil {
			err = store.Check(t.Context(), kept.Generation())
		}
		return err
	})
	must(t, store.Drop(large.Generation()))
	must(t, store.Drop(large.Generation()))
	stop()
	must(t, readers.Wait())

	if left := store.backend.DiskBytes(); left-small > (full-small)/4 {
		t.Errorf("the store took %d bytes, then %d, and still takes %d", small, full, left)
	}
	_, err = large.Query(t.Context(), term(t, "answer(N,count(S,salary(_,S),N))"))
	wantError(t, err, ErrDamaged, "or was dropped")
	if next, err := store.Load(t.Context(), nil, nil); err != nil || next.Generation() != 3 {
		t.Errorf("the next generation is not the third: %v", err)
	}
	wantGenerations(t, store, 1, 3)
}

func TestDamageOnDiskIsReported(t *testing.T) {
	dir := t.TempDir()
	store := newStore(t, dir)
	b, err := store.Load(t.Context(), staffFacts(5000), clauses(t, staffRules))
	must(t, err)
	must(t, store.Close())
	tables, err := filepath.Glob(filepath.Join(dir, "*.sst"))
	must(t, err)
	whole, err := os.ReadFile(tables[0])
	must(t, err)
	for tenth := range 9 {
		damaged := slices.Clone(whole)
		copy(damaged[len(whole)*tenth/10+100:], strings.Repeat("\xa5", 200))
		must(t, os.WriteFile(tables[0], damaged, 0o600))
		store = newStore(t, dir)
		wantError(t, store.Check(t.Context(), b.Generation()), ErrDamaged, "")
		must(t, store.Close())
	}
}

// A table too large to be cached gives through its indexes and hash joins what a loop over its rows gives.
func TestLargeTable(t *testing.T) {
	const rows = 20_000
	store := newStore(t, t.TempDir())
	b, err := store.Load(t.Context(), staffFacts(rows), clauses(t, staffRules))
	must(t, err)
	must(t, store.Check(t.Context(), b.Generation()))
	staff := factsOf(t, b)[departments:]
	total, overBoss, inCity := 0.0, 0, 0
	for _, row := range staff {
		total += row.Args[2].Num
		if row.Args[2].Num > staff[int(row.Args[9].Num)].Args[2].Num {
			overBoss++
		}
		if row.Args[4].Name == "City 7" {
			inCity++
		}
	}
	pay := []float64{staff[1234].Args[2].Num, staff[1235].Args[2].Num}
	want := map[string]string{
		"by-name": fmt.Sprintf("[%.0f,%.0f]", slices.Min(pay), slices.Max(pay)), "count": fmt.Sprintf("[%d]", rows),
		"sum": fmt.Sprintf("[%.0f]", total), "self-join": fmt.Sprintf("[%d]", overBoss), "negation": fmt.Sprintf("[%d]", rows-inCity),
	}
	for _, q := range staffQueries {
		if answer, ok := want[q.name]; ok {
			wantAnswer(t, b, q.form, answer)
		}
	}

	// A second row for one key must stop two scans from being taken for one.
	twin := Compound("staff", slices.Clone(staff[0].Args)...)
	twin.Args[2], twin.Args[3] = Number(1), Number(99)
	b, err = b.Apply(t.Context(), Change{AddFacts: []Term{twin}})
	must(t, err)
	wantAnswer(t, b, "answer(S,(age(E,99),salary(E,S)))", fmt.Sprintf("[1,%.0f]", staff[0].Args[2].Num))
}

func TestApply(t *testing.T) {
	b := memoryBase(t, firmFacts+"unit(lab).", firmRules)
	next, err := b.Apply(t.Context(), Change{
		RemoveFacts: terms(t, "unit(lab). unit(nowhere). never(1)."), AddFacts: terms(t, "unit(mail). unit(shop). likes(ann,bo)."),
		RemoveRules: terms(t, "nobody(_) :- fail."), AddRules: terms(t, "fan(P) :- likes(P,_)."),
	})
	must(t, err)
	wantAnswer(t, next, "answer(U,unit(U))", "[empty,mail,sales,shop]")
	wantAnswer(t, next, "answer(P,fan(P))", "[ann]")
	wantAnswer(t, b, "answer(U,unit(U))", "[empty,lab,mail,sales]")
	for fact, want := range map[string]bool{"unit(lab)": false, "unit(shop)": true, "unit(mail)": true, "fan(ann)": false} {
		if got, err := next.Has(term(t, fact)); got != want || err != nil {
			t.Errorf("has %s: got %v, %v", fact, got, err)
		}
	}
	if next.Size() != b.Size() || next.Pending() != 4 || slices.Contains(next.Predicates(), Predicate{"nobody", 1}) {
		t.Errorf("size %d, pending %d, predicates %v", next.Size(), next.Pending(), next.Predicates())
	}
	for words, c := range map[string]Change{
		"unknown predicate likes/2, in the rule: fan(P)": {RemoveFacts: terms(t, "likes(ann,bo).")},
		"a fact cannot have the variable X":              {AddFacts: terms(t, "unit(X).")},
		"richest/2 is built in":                          {AddFacts: terms(t, "richest(a,b).")},
		"unsafe variable Q":                              {AddRules: terms(t, "fan(Q) :- likes(P,_).")},
	} {
		_, err := next.Apply(t.Context(), c)
		wantError(t, err, ErrInvalid, words)
	}
}

func TestConcurrentQueriesAgree(t *testing.T) {
	b := memoryBase(t, firmFacts, firmRules)
	var group errgroup.Group
	for range 8 {
		group.Go(func() error {
			for form, want := range firmAnswers {
				wantAnswer(t, b, form, want)
			}
			_, err := b.Apply(t.Context(), Change{AddFacts: []Term{Compound("unit", Atom("shop"))}})
			return err
		})
	}
	must(t, group.Wait())
}

// With a block of other rows gone, only a query that scans the table can notice.
func TestALookUpByNameDoesNotScan(t *testing.T) {
	backend := disk.Memory{}
	b := loadInto(t, backend, false, staffFacts(20_000), clauses(t, staffRules))
	delete(backend, "g\x00\x00\x00\x00\x00\x00\x00\x01"+"\x00\x00\x00\x04"+"\x00\x00\x00\x64")
	for _, q := range staffQueries[:2] {
		if answer, err := b.Query(t.Context(), term(t, q.form)); err != nil || len(answer) == 0 {
			t.Errorf("%s: %v, %v", q.name, answer, err)
		}
	}
	_, err := b.Query(t.Context(), term(t, "answer(N,count(E,employee(E),N))"))
	wantError(t, err, ErrDamaged, "block 100 of run 4")
}
