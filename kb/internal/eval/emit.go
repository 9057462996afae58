package eval

import (
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// proc runs the rest of a plan under the current bindings. It returns false to stop the search.
type proc func() bool

// worthSkipping is the number of solutions that it pays to avoid finding a second time.
const worthSkipping = 8

// emit turns steps into a proc that calls next for each solution. Working backwards from live, the variables that
// next reads, it also returns those that the proc reads. If once, the proc will be run only one time.
func (f *frame) emit(steps []logic.Step, live logic.Vars, next proc, once bool) (proc, logic.Vars) {
	fanOut := 1.0 // solutions expected of the steps emitted so far
	for i := len(steps) - 1; i >= 0; i-- {
		s := steps[i]
		if once && fanOut > worthSkipping && i > 0 && !logic.VarsOf(s.Args...).Intersection(s.Bound).Without(live).IsEmpty() {
			next = f.distinct(live, next)
		}
		fanOut *= max(1, s.Rows)
		branches := s.Op == logic.OpScan || s.Op == logic.OpOr || s.Op == logic.OpMember
		if branches && live.Without(s.Bound).IsEmpty() {
			next, live = f.emitFirst(s, live, next)
		} else {
			next, live = f.emitStep(s, live, next)
		}
	}
	return next, live
}

// distinct calls next once for each combination of the live variables. After a step that is the last to use some
// variable, it keeps a long chain of joins from repeating itself.
func (f *frame) distinct(live logic.Vars, next proc) proc {
	const maxRemembered = 1 << 16
	var seen relation.Set
	values := f.builder(live.Patterns(), live)
	return func() bool {
		if seen.Len() < maxRemembered {
			if _, added := f.insert(&seen, values()); !added {
				return true
			}
		}
		return next()
	}
}

// emitFirst runs a step up to its first solution, and goes on if there is one.
func (f *frame) emitFirst(s logic.Step, live logic.Vars, next proc) (proc, logic.Vars) {
	search, reads := f.emitStep(s, nil, func() bool { return false })
	return func() bool { return search() || next() }, live.Union(reads)
}

func (f *frame) emitStep(s logic.Step, live logic.Vars, next proc) (proc, logic.Vars) {
	reads := live.With(s.Args...).Intersection(s.Bound)
	switch s.Op {
	case logic.OpOr:
		return f.emitOr(s, live, next)
	case logic.OpNot, logic.OpExists:
		return f.emitTest(s, live, next)
	case logic.OpSummarize:
		run, bodyReads := f.emitSummary(s, live, next)
		return run, reads.Union(bodyReads)
	case logic.OpOptional:
		run, bodyReads := f.emitOptional(s, live, next)
		return run, reads.Union(bodyReads)
	case logic.OpScan:
		return f.newScanner(s, live, next).run, reads
	case logic.OpTest:
		args := f.builder(s.Args, s.Bound)
		return func() bool { return !s.Test.Holds(args()[0]) || next() }, reads
	case logic.OpCompare:
		args := f.builder(s.Args, s.Bound)
		return func() bool { return !s.Formula.Compare(args()) || next() }, reads
	}
	return f.emitBinding(s, live, next), reads
}

// emitBinding emits a goal that matches its first argument with values that it gets from the others.
func (f *frame) emitBinding(s logic.Step, live logic.Vars, next proc) proc {
	args := s.Args
	if s.Op == logic.OpUnify && s.Bound.Covers(args[0]) {
		args = []logic.Pattern{args[1], args[0]}
	}
	target := matchers(args[:1], s.Bound, live)
	values := f.builder(append([]logic.Pattern{logic.Closing}, args[1:]...), s.Bound) // the target itself is not built
	try := func(v value.Value) bool { return len(target) > 0 && !f.match(&target[0], v) || next() }
	switch s.Op {
	case logic.OpIs:
		return func() bool {
			n, ok := s.Formula.Number(values())
			return !ok || try(value.Number(n))
		}
	case logic.OpMember:
		return func() bool {
			list := values()[1]
			if list.Kind() != value.KindCompound || list.Name() != value.List {
				return true
			}
			for items := list.Tuple(); items != ""; {
				n := value.Len(items)
				if f.tick(); !try(value.Value(items[:n])) {
					return false
				}
				items = items[n:]
			}
			return true
		}
	}
	return func() bool { return try(values()[1]) }
}

func (f *frame) emitOr(s logic.Step, live logic.Vars, next proc) (proc, logic.Vars) {
	branches, reads := make([]proc, len(s.Bodies)), live.Intersection(s.Bound)
	for i, body := range s.Bodies {
		var branchReads logic.Vars
		branches[i], branchReads = f.emit(body, live, next, false)
		reads = reads.Union(branchReads)
	}
	return func() bool {
		for _, branch := range branches {
			if f.tick(); !branch() {
				return false
			}
		}
		return true
	}, reads
}

// collect returns the proc that ends a plan by giving yield the values of tuple.
func (f *frame) collect(tuple []logic.Pattern, bound logic.Vars, yield func([]value.Value) bool) proc {
	values := f.builder(tuple, bound)
	return func() bool { return yield(values()) }
}

// emitSummary emits an aggregate that depends on variables from outside. It remembers recent results.
func (f *frame) emitSummary(s logic.Step, live logic.Vars, next proc) (proc, logic.Vars) {
	const maxRemembered = 4096
	var totals *grouper
	wanted := logic.VarsOf(s.Tuple...)
	add := func(tuple []value.Value) bool { return totals.add(tuple) }
	body, reads := f.emit(s.Bodies[0], wanted, f.collect(s.Tuple, wanted, add), false)
	inputs, outputs := reads.Patterns(), matchers(s.Args, s.Bound, live)
	remembered := map[value.Value]*relation.Table{}
	return func() bool {
		key := f.concatenate(inputs)
		rows := remembered[key]
		if rows == nil {
			totals = f.newGrouper(s.Summary, len(s.Tuple))
			body()
			rows = totals.rows()
			f.reserve(-totals.held())
			if rows.Len() <= 1 && len(remembered) < maxRemembered {
				remembered[key] = rows
			}
		}
		for i := range rows.Len() {
			if f.tick(); f.matchRow(outputs, rows.Row(i)) && !next() {
				return false
			}
		}
		return true
	}, reads
}
