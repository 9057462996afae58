package vector

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// worthSkipping is the number of rows that it pays to avoid reading a second time.
const worthSkipping = 8

// compile turns steps into an operator that passes their solutions to next, which reads the live variables. If the
// steps come first, every worker gives them the same batch, and they share out the work.
func (w *worker) compile(steps []logic.Step, live logic.Vars, next operator, first bool) operator {
	for i, s := range slices.Backward(steps) {
		next = w.compileStep(s, live, next, first && i == 0)
		live = live.Union(s.Inputs()).Intersection(s.Bound)
		if i > 0 && w.depth == 0 && logic.ExpectedWork(steps[i:i+1]) > worthSkipping && !s.IsFilter() {
			if _, once := logic.Determine(steps[:i], live.Union(steps[0].Bound)); !once {
				next = w.distinct(logic.Fewest(steps[:i], live.Patterns()), next)
			}
		}
	}
	if first && w.number > 0 && (len(steps) == 0 || !isShared(steps[0])) {
		return func(*batch) {}
	}
	return next
}

func isShared(first logic.Step) bool {
	return (first.Op == logic.OpScan || first.Op == logic.OpOr) && !first.IsFilter()
}

// inside compiles a plan whose solutions go back to the batch that it starts from.
func (w *worker) inside(plan logic.Plan, next operator) operator {
	w.depth++
	defer func() { w.depth-- }()
	return w.compile(plan.Steps, logic.VarsOf(plan.Tuple...), next, false)
}

func (w *worker) compileStep(s logic.Step, live logic.Vars, next operator, first bool) operator {
	if s.IsFilter() {
		return w.filter(s, next)
	}
	return w.compileBinding(s, live, next, first)
}

// compileBinding compiles a step to give all its solutions.
func (w *worker) compileBinding(s logic.Step, live logic.Vars, next operator, first bool) operator {
	switch s.Op {
	case logic.OpScan:
		return w.scan(s, live, next, first)
	case logic.OpOr:
		branches := make([]operator, len(s.Bodies))
		for i, body := range s.Bodies {
			branches[i] = w.compile(body, live, next, first)
		}
		return func(b *batch) {
			for _, branch := range branches {
				w.scoped(func() { branch(b.some(nil)) })
			}
		}
	case logic.OpOptional:
		return w.optional(s, next)
	case logic.OpSummarize:
		return w.aggregate(s, next)
	case logic.OpMember:
		return w.member(s, next)
	case logic.OpIs:
		return w.evaluation(s, next)
	case logic.OpUnify:
		target, given := s.Args[0], s.Args[1]
		if s.Bound.Covers(target) {
			target, given = given, target
		}
		given = given.Closed(s.Bound)
		pass := w.matcher([]logic.Pattern{target}, s.Bound, next)
		return func(b *batch) { pass(b, w.build(b, given)) }
	}
	return w.filter(s, next) // a test that has been left with a wildcard
}

func (w *worker) newSlot() int {
	w.temporary--
	return w.temporary
}

// matcher returns a function that passes on the rows of a batch in which some vectors match patterns.
func (w *worker) matcher(patterns []logic.Pattern, bound logic.Vars, next operator) func(*batch, ...vector) {
	slots, rest := w.match(patterns, bound, next)
	return func(b *batch, vectors ...vector) {
		b = b.some(nil)
		for i, slot := range slots {
			b.known = append(b.known, binding{slot, vectors[i]})
		}
		rest(b)
	}
}

// match returns a slot in which to put the value for each pattern, and the operator that then matches them. A free
// variable is its own slot, and needs no more.
func (w *worker) match(patterns []logic.Pattern, bound logic.Vars, next operator) ([]int, operator) {
	slots := make([]int, len(patterns))
	for i, p := range patterns {
		if p.IsVariable() && !bound.Has(p.Slot) {
			slots[i], bound = p.Slot, bound.With(p)
		} else {
			slots[i] = w.newSlot()
		}
	}
	return slots, w.matchSlots(patterns, slots, bound, next)
}

func (w *worker) matchSlots(patterns []logic.Pattern, slots []int, bound logic.Vars, next operator) operator {
	if len(patterns) == 0 {
		return next
	}
	p, slot := patterns[0], slots[0]
	next = w.matchSlots(patterns[1:], slots[1:], bound.With(p), next)
	switch {
	case slot >= 0:
		return next
	case bound.Covers(p):
		return func(b *batch) { w.keepEqual(b, slot, p, next) }
	}
	pass := w.matcher(p.Args, bound, next)
	return func(b *batch) {
		if v := w.get(b, slot); v.kind == compoundVector && v.text == p.Text && len(v.parts) == len(p.Args) {
			pass(b, v.parts...)
		} else if rows, parts := w.takeApart(v, b.n, p); len(rows) > 0 {
			pass(b.some(rows), parts...)
		}
	}
}

// takeApart returns the rows of v that are compounds like p, and their arguments.
func (w *worker) takeApart(v vector, n int, p logic.Pattern) (rows []uint32, parts []vector) {
	rows = w.integers.take(n)[:0]
	for range p.Args {
		parts = append(parts, plain(w.values.take(n)[:0]))
	}
	var args []value.Value
	for row := range n {
		cell := v.at(row)
		if cell.Kind() != value.KindCompound || cell.Functor() != p.Text {
			continue
		}
		if args = value.Split(args[:0], cell.Tuple()); len(args) == len(parts) {
			rows = append(rows, uint32(row))
			for i, arg := range args {
				parts[i].values = append(parts[i].values, arg)
			}
		}
	}
	return rows, parts
}

func (w *worker) evaluation(s logic.Step, next operator) operator {
	pass := w.matcher(s.Args[:1], s.Bound, next)
	return func(b *batch) {
		numbers, hasValue := w.formula(b, s.Formula, s.Args), w.flags.take(b.n)
		for i, n := range numbers {
			hasValue[i] = !math.IsNaN(n)
		}
		w.keep(b, hasValue, true, func(kept *batch) {
			pass(kept, w.gather(vector{kind: numberVector, numbers: numbers}, w.rowsIn(kept, b)))
		})
	}
}

func (w *worker) member(s logic.Step, next operator) operator {
	list, pass := s.Args[1].Closed(s.Bound), w.matcher(s.Args[:1], s.Bound, next)
	return func(b *batch) {
		lists := w.build(b, list)
		w.expand(b, 1, pass, func(row int) (items []value.Value) {
			if v := lists.at(row); v.Kind() == value.KindCompound && v.Name() == value.List {
				items = v.Args()
			}
			return items
		})
	}
}

// expand passes on each row of b once for each tuple, of some width, in the cells that it is given.
func (w *worker) expand(b *batch, width int, pass func(*batch, ...vector), cellsOf func(row int) []value.Value) {
	from, columns := make([]uint32, 0, b.n), make([]vector, width)
	flush := func() {
		if w.check(); len(from) > 0 {
			w.scoped(func() { pass(b.some(from), columns...) })
		}
		from = from[:0]
		for i := range columns {
			columns[i] = plain(columns[i].values[:0])
		}
	}
	flush()
	for row := range b.n {
		for tuple := range slices.Chunk(cellsOf(row), width) {
			for i, cell := range tuple {
				columns[i].values = append(columns[i].values, cell)
			}
			if from = append(from, uint32(row)); len(from) == batchSize {
				flush()
			}
		}
	}
	flush()
}

// distinct passes on one row for each value of some variables, so that a chain of joins does not repeat itself.
func (w *worker) distinct(variables []logic.Pattern, next operator) operator {
	seen := w.ownNumbering()
	return func(b *batch) {
		if w.isFull(seen) {
			next(b)
		} else if _, fresh := seen.number(w, b.n, w.buildAll(b, variables)); len(fresh) > 0 {
			next(b.some(fresh))
		}
	}
}
