package eval

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// best compiles best(N,Order,Within,G) and nth(N,Order,Within,G).
func (c *compiler) best(name string, args []value.Value) *logic.Goal {
	s := &logic.Summary{Kind: logic.SummaryBest, Top: positiveInteger(args[0], "the first argument of "+name+"/4")}
	if name == "nth" {
		s.Kind = logic.SummaryNth
	}
	var keys []value.Value
	if keys, s.Order = readOrder(args[1]); len(keys) == 0 {
		fault.Abort(fault.Invalid("the order of %s/4 needs a key", name))
	}
	within := items(args[2], "the third argument of "+name+"/4")
	return &logic.Goal{Op: logic.OpSummarize, Summary: s, Tuple: c.patterns(append(keys, within...)), Subs: []*logic.Goal{c.goal(args[3])}}
}

// bestRanker keeps the first solutions, or the Nth, of each partition.
type bestRanker struct {
	*task
	*logic.Summary
	class logic.Class   // of the first key in each of seen
	seen  *relation.Set // the order's keys, the partition, then the variables passed out
	cells []value.Value
}

func (r *bestRanker) add(tuple []value.Value) bool {
	class := logic.ClassOf(tuple[r.Keys])
	if class < r.class {
		r.reserve(-reserved(r.seen))
		r.class, r.seen = class, &relation.Set{}
	}
	if class == r.class {
		r.cells = append(append(r.cells[:0], tuple[r.Keys:]...), tuple[:r.Keys]...)
		r.insert(r.seen, r.cells)
	}
	return true
}

func (r *bestRanker) rows() *relation.Table {
	rows, passed := r.split(r.seen), len(r.cells)-r.Keys
	comparePartitions := func(a, b []value.Value) int { return slices.Compare(a[len(r.Order):passed], b[len(r.Order):passed]) }
	slices.SortFunc(rows, func(a, b []value.Value) int {
		r.tick()
		return cmp.Or(comparePartitions(a, b), r.Order.Compare(a, b))
	})
	var kept relation.Set
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && comparePartitions(rows[0], rows[n]) == 0 {
			n++
		}
		for _, row := range r.winners(rows[:n]) {
			r.insert(&kept, row[passed:])
		}
		rows = rows[n:]
	}
	return relation.TableOf(r.Keys, &kept)
}

// winners cuts the sorted rows of one partition.
func (r *bestRanker) winners(rows [][]value.Value) [][]value.Value {
	if r.Kind == logic.SummaryBest {
		return rows[:r.Order.WithTies(rows, r.Top)]
	}
	for place := 1; place < r.Top && len(rows) > 0; place++ {
		rows = rows[r.Order.WithTies(rows, 1):]
	}
	return rows[:r.Order.WithTies(rows, 1)]
}

// split takes apart the tuples of a set.
func (t *task) split(tuples *relation.Set) [][]value.Value {
	rows := make([][]value.Value, tuples.Len())
	var cells []value.Value
	for i := range rows {
		start := len(cells)
		if cells = value.Split(cells, tuples.At(i)); i == 0 {
			t.reserve(len(rows) * (1 + len(cells)) * bytesPerEntry)
			cells = slices.Grow(cells, (len(rows)-1)*len(cells))
		}
		rows[i] = cells[start:len(cells):len(cells)]
	}
	return rows
}
