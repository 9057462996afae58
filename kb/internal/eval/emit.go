package eval

import (
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// proc runs the rest of a plan under the current bindings. It returns false to stop the search.
type proc func() bool

// worthSkipping is the number of solutions that it pays to avoid finding a second time.
const worthSkipping = 8

// emit turns steps into a proc that calls next for each solution. Working backwards from live, the variables that
// next reads, it also returns those that the proc reads. If once, the proc will be run only one time.
func (f *frame) emit(steps []step, live varSet, next proc, once bool) (proc, varSet) {
	fanOut := 1.0 // solutions expected of the steps emitted so far
	for i := len(steps) - 1; i >= 0; i-- {
		s := steps[i]
		if once && fanOut > worthSkipping && i > 0 && !varsOf(s.args...).intersection(s.bound).without(live).isEmpty() {
			next = f.distinct(live, next)
		}
		fanOut *= max(1, s.rows)
		branches := s.op == opScan || s.op == opOr || s.op == opMember
		if branches && live.without(s.bound).isEmpty() {
			next, live = f.emitExists(steps[i:i+1], true, live, next)
		} else {
			next, live = f.emitStep(s, live, next)
		}
	}
	return next, live
}

// distinct calls next once for each combination of the live variables. After a step that is the last to use some
// variable, it keeps a long chain of joins from repeating itself.
func (f *frame) distinct(live varSet, next proc) proc {
	const maxRemembered = 1 << 16
	var seen relation.Set
	values := f.builder(live.patterns(), live)
	return func() bool {
		if seen.Len() < maxRemembered {
			if _, added := f.insert(&seen, values()); !added {
				return true
			}
		}
		return next()
	}
}

// emitExists runs steps up to their first solution, and goes on if finding one is as wanted.
func (f *frame) emitExists(steps []step, want bool, live varSet, next proc) (proc, varSet) {
	stop := func() bool { return false }
	var search proc
	var reads varSet
	if want {
		search, reads = f.emitStep(steps[0], nil, stop)
	} else {
		search, reads = f.emit(steps, nil, stop, false)
	}
	return func() bool { return search() == want || next() }, live.union(reads)
}

func (f *frame) emitStep(s step, live varSet, next proc) (proc, varSet) {
	reads := live.with(s.args...).intersection(s.bound)
	switch s.op {
	case opOr:
		return f.emitOr(s, live, next)
	case opNot:
		return f.emitExists(s.bodies[0], false, live, next)
	case opSummarize:
		run, bodyReads := f.emitSummary(s, live, next)
		return run, reads.union(bodyReads)
	case opOptional:
		run, bodyReads := f.emitOptional(s, live, next)
		return run, reads.union(bodyReads)
	case opScan:
		return f.newScanner(s, live, next).run, reads
	case opTest:
		args := f.builder(s.args, s.bound)
		return func() bool { return !s.test.holds(args()[0]) || next() }, reads
	case opCompare:
		args := f.builder(s.args, s.bound)
		return func() bool { return !s.formula.compare(args()) || next() }, reads
	}
	return f.emitBinding(s, live, next), reads
}

// emitBinding emits a goal that matches its first argument with values that it gets from the others.
func (f *frame) emitBinding(s step, live varSet, next proc) proc {
	args := s.args
	if s.op == opUnify && s.bound.covers(args[0]) {
		args = []pattern{args[1], args[0]}
	}
	target := matchers(args[:1], s.bound, live)
	values := f.builder(append([]pattern{closing}, args[1:]...), s.bound) // the target itself is not built
	try := func(v value.Value) bool { return len(target) > 0 && !f.match(&target[0], v) || next() }
	switch s.op {
	case opIs:
		return func() bool {
			n, ok := s.formula.number(values())
			return !ok || try(value.Number(n))
		}
	case opMember:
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

func (f *frame) emitOr(s step, live varSet, next proc) (proc, varSet) {
	branches, reads := make([]proc, len(s.bodies)), live.intersection(s.bound)
	for i, body := range s.bodies {
		var branchReads varSet
		branches[i], branchReads = f.emit(body, live, next, false)
		reads = reads.union(branchReads)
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
func (f *frame) collect(tuple []pattern, bound varSet, yield func([]value.Value) bool) proc {
	values := f.builder(tuple, bound)
	return func() bool { return yield(values()) }
}

// emitSummary emits an aggregate that depends on variables from outside. It remembers recent results.
func (f *frame) emitSummary(s step, live varSet, next proc) (proc, varSet) {
	const maxRemembered = 4096
	var totals *aggregator
	wanted := varsOf(s.tuple...)
	add := func(tuple []value.Value) bool { return totals.add(tuple) }
	body, reads := f.emit(s.bodies[0], wanted, f.collect(s.tuple, wanted, add), false)
	inputs, outputs := reads.patterns(), matchers(s.args, s.bound, live)
	remembered := map[value.Value]*relation.Table{}
	return func() bool {
		key := f.concatenate(inputs)
		rows := remembered[key]
		if rows == nil {
			totals = f.newAggregator(s.summary)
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
