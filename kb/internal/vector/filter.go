package vector

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// filter compiles a step that binds nothing, to pass on each row at most once.
func (w *worker) filter(s logic.Step, next operator) operator {
	test, want := s, true
	if s.Op == logic.OpNot && len(s.Bodies[0]) == 1 && s.Bodies[0][0].IsFilter() {
		test, want = s.Bodies[0][0], false
	}
	if test.Op != logic.OpUnify && test.Op != logic.OpTest && test.Op != logic.OpCompare {
		return w.search(s, next)
	}
	args := make([]logic.Pattern, len(test.Args))
	for i, p := range test.Args {
		args[i] = p.Closed(s.Bound)
	}
	variables := logic.VarsOf(args...).Patterns()
	isOfOneValue := len(variables) == 1 && !slices.ContainsFunc(args, func(p logic.Pattern) bool { return p.Args != nil })
	return func(b *batch) {
		if isOfOneValue && w.filterCodes(b, test.Goal, args, variables[0].Slot, want, next) {
			return
		}
		w.keep(b, w.holds(b, test.Goal, args), want, next)
	}
}

// holds tests each row.
func (w *worker) holds(b *batch, g *logic.Goal, args []logic.Pattern) []bool {
	if g.Op == logic.OpUnify {
		return w.equal(w.build(b, args[0]), w.build(b, args[1]), b.n)
	}
	flags := w.flags.take(b.n)
	var vectors []vector
	var row []value.Value
	test := func(i int) bool {
		if vectors == nil {
			vectors = w.buildAll(b, args)
		}
		row = rowOf(row, vectors, i)
		return holdsOf(g, row)
	}
	if g.Op == logic.OpTest || g.Formula.Holds == nil {
		for i := range flags {
			flags[i] = test(i)
		}
		return flags
	}
	left, right := w.formula(b, g.Formula.Operands[0], args), w.formula(b, g.Formula.Operands[1], args)
	verdict := [4]bool{g.Formula.Holds(0), g.Formula.Holds(-1), g.Formula.Holds(1)}
	for i, x := range left {
		y := right[i]
		if flags[i] = verdict[(count(x < y)+2*count(x > y))&3]; math.IsNaN(x) || math.IsNaN(y) {
			flags[i] = test(i) // they may be dates
		}
	}
	return flags
}

// count returns 1 for true. It compiles to no branch.
func count(flag bool) int {
	if flag {
		return 1
	}
	return 0
}

func holdsOf(g *logic.Goal, args []value.Value) bool {
	switch g.Op {
	case logic.OpUnify:
		return args[0] == args[1]
	case logic.OpTest:
		return g.Test.Holds(args[0])
	}
	return g.Formula.Compare(args)
}

// filterCodes filters by a test of one variable, if that has a dictionary.
func (w *worker) filterCodes(b *batch, g *logic.Goal, args []logic.Pattern, slot int, want bool, next operator) bool {
	dictionary, least, greatest := b.codeBounds(slot)
	if dictionary == nil {
		return false
	}
	v := w.verdicts.get(verdictKey{g, dictionary}, func() *verdicts { return newVerdicts(g, args, dictionary) })
	first, last := v.stretchOf(least), v.stretchOf(greatest)
	if first == last && v.stretches[first].verdict != varies {
		if v.stretches[first].verdict == verdictOf(want) {
			next(b)
		}
		return true
	}
	w.keep(b, v.test(w.get(b, slot).codes, first, last, w.flags.take(b.n)), want, next)
	return true
}
