package eval

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
)

// step is a goal in its place in a plan.
type step struct {
	*goal
	bound  varSet   // before the step
	rows   float64  // solutions expected each time that it runs
	column int      // of a scan: the one to look up, or -1 to read every row
	bodies [][]step // a plan for each of subs
}

const (
	// manyRows is where a scan is worth some trouble to narrow.
	manyRows = 256
	// crossProductPenalty puts off a large goal that no earlier one restricts: later it may be a look-up.
	crossProductPenalty = 10
)

// plan orders a conjunction greedily: next comes the goal, of those that can run, with the fewest expected
// solutions. The steps leave every variable of wanted with a value, if only the wildcard.
func (f *frame) plan(goals []*goal, bound, wanted varSet, known []*goal) []step {
	f.tick()
	s := simplifier{frame: f, bound: bound}
	goals, ok := s.simplify(goals, known)
	if !ok {
		return []step{{goal: or(nil), bound: bound}}
	}
	exports := wanted.without(bound).patterns()
	values, _ := f.rewriteAll(exports, s.replacement)

	steps := make([]step, 0, len(goals)+len(exports))
	for len(goals) > 0 {
		i, next := f.choose(goals, bound)
		goals = slices.Delete(goals, i, i+1)
		after := bound.with(next.args...)
		switch next.op {
		case opScan:
			known = append(slices.Clip(known), next.goal)
		case opOr:
			if math.IsInf(next.rows, 1) {
				next.goal, goals = distribute(next.goal, goals, values), nil
			}
			after = bound.with(next.shared...)
			for _, branch := range next.subs {
				next.bodies = append(next.bodies, f.plan(branch.conjuncts(nil), bound, after, known))
			}
		case opNot, opSummarize, opOptional:
			next.bodies = [][]step{f.plan(next.subs[0].conjuncts(nil), bound, varsOf(next.tuple...), known)}
		}
		steps, bound = append(steps, next), after
	}
	for i, export := range exports {
		if !bound.has(export.slot) {
			steps = append(steps, step{goal: unify(export, values[i]), bound: bound, rows: 1})
			bound = bound.with(export)
		}
	}
	return steps
}

// distribute turns (A;B),C into (A,C;B,C), for a disjunction whose branches do not bind the same variables.
func distribute(disjunction *goal, rest []*goal, shared []pattern) *goal {
	g := &goal{op: opOr, shared: shared}
	for _, branch := range disjunction.subs {
		g.subs = append(g.subs, and(branch, and(slices.Clone(rest)...)))
	}
	return g
}

// choose returns the goal to run next. A disjunction that is expected to have infinite rows must be distributed.
func (f *frame) choose(goals []*goal, bound varSet) (int, step) {
	f.spend(len(goals))
	index, best, bestCost := -1, step{rows: math.Inf(1)}, math.Inf(1)
	for i, g := range goals {
		if !f.canRun(g, bound) {
			continue
		}
		candidate := step{goal: g, bound: bound, rows: 1}
		if g.op != opOr || len(goals) > 1 {
			candidate.rows, candidate.column = f.estimate(g, bound)
		}
		cost := candidate.rows
		if cost > manyRows && varsOf(g.args...).with(g.shared...).intersection(bound).isEmpty() {
			cost *= crossProductPenalty
		}
		if cost < bestCost {
			index, best, bestCost = i, candidate, cost
		}
		if best.rows == 0 {
			break
		}
	}
	if best.rows > manyRows {
		if i := slices.IndexFunc(goals, func(g *goal) bool { return isChoiceOfTerms(g) && !f.canRun(g, bound) }); i >= 0 {
			return i, step{goal: goals[i], bound: bound, rows: math.Inf(1)}
		}
	}
	if index < 0 {
		index = force(goals)
		best.goal, best.bound = goals[index], bound
	}
	return index, best
}

func (f *frame) canRun(g *goal, bound varSet) bool {
	if g.op != opOr {
		return g.hasInputs(bound)
	}
	_, ok := f.outcome(g, bound, true)
	return ok
}

// isChoiceOfTerms reports whether g is a disjunction of nothing but equations.
func isChoiceOfTerms(g *goal) bool {
	return g.op == opOr && !slices.ContainsFunc(g.subs, func(branch *goal) bool {
		return slices.ContainsFunc(branch.conjuncts(nil), func(g *goal) bool { return g.op != opUnify })
	})
}

// force picks a goal when none has all its inputs. Clauses are safe, so what is missing is a wildcard or the
// input of a rule. A negation or a summary takes that as its own variable, and a type test fails on it.
func force(goals []*goal) int {
	for _, op := range []opcode{opOr, opSummarize, opOptional, opCompare, opIs, opMember} {
		i := slices.IndexFunc(goals, func(g *goal) bool { return g.op == op })
		if i >= 0 && (op == opOr || op == opSummarize || op == opOptional) {
			return i
		} else if i >= 0 {
			abort(fault.Invalid("%s lacks a value: a rule is called without a number that it needs", goals[i].pred))
		}
	}
	return 0
}
