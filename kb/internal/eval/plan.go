package eval

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
)

const (
	// manyRows is where a scan is worth some trouble to narrow.
	manyRows = 256
	// crossProductPenalty puts off a large goal that no earlier one restricts: later it may be a look-up.
	crossProductPenalty = 10
)

// plan orders a conjunction greedily: next comes the goal, of those that can run, with the fewest expected
// solutions. The steps leave every variable of wanted with a value, if only the wildcard.
func (f *frame) plan(goals []*logic.Goal, bound, wanted logic.Vars, known []*logic.Goal) []logic.Step {
	f.tick()
	s := simplifier{frame: f, bound: bound}
	goals, ok := s.simplify(goals, known)
	if !ok {
		return []logic.Step{{Goal: logic.Or(nil), Bound: bound}}
	}
	exports := wanted.Without(bound).Patterns()
	values, _ := f.rewriteAll(exports, s.replacement)

	steps, given := make([]logic.Step, 0, len(goals)+len(exports)), bound.Len()
	for len(goals) > 0 {
		i, next := f.choose(goals, bound)
		goals = slices.Delete(goals, i, i+1)
		// A plan that wants nothing, and has bound nothing yet, is a semi-join already.
		if max(next.Rows, next.Reads) > worthSkipping && !math.IsInf(next.Rows, 1) && (bound.Len() > given || !wanted.IsEmpty()) {
			if exists, rest := semiJoin(next.Goal, goals, bound, logic.VarsOf(values...)); exists != nil {
				next, goals = logic.Step{Goal: exists, Bound: bound, Rows: 1}, rest
			}
		}
		after := bound.With(next.Args...)
		switch next.Op {
		case logic.OpScan:
			known = append(slices.Clip(known), next.Goal)
		case logic.OpOr:
			if math.IsInf(next.Rows, 1) {
				next.Goal, goals = distribute(next.Goal, goals, values), nil
			}
			after = bound.With(next.Shared...)
			for _, branch := range next.Subs {
				next.Bodies = append(next.Bodies, f.plan(branch.Conjuncts(nil), bound, after, known))
			}
		case logic.OpNot, logic.OpExists, logic.OpSummarize, logic.OpOptional:
			seen := known
			if len(next.Shared) == 0 {
				seen = nil // so that it stays independent of the goals before
			}
			next.Bodies = [][]logic.Step{f.plan(next.Subs[0].Conjuncts(nil), bound, logic.VarsOf(next.Tuple...), seen)}
		}
		steps, bound = append(steps, next), after
	}
	for i, export := range exports {
		if !bound.Has(export.Slot) {
			steps = append(steps, logic.Step{Goal: logic.Unify(export, values[i]), Bound: bound, Rows: 1})
			bound = bound.With(export)
		}
	}
	return steps
}

// distribute turns (A;B),C into (A,C;B,C), for a disjunction whose branches do not bind the same variables.
func distribute(disjunction *logic.Goal, rest []*logic.Goal, shared []logic.Pattern) *logic.Goal {
	g := &logic.Goal{Op: logic.OpOr, Shared: shared}
	for _, branch := range disjunction.Subs {
		g.Subs = append(g.Subs, logic.And(branch, logic.And(slices.Clone(rest)...)))
	}
	return g
}

// choose returns the goal to run next. A disjunction that is expected to have infinite rows must be distributed.
func (f *frame) choose(goals []*logic.Goal, bound logic.Vars) (int, logic.Step) {
	f.spend(len(goals))
	if f.driver != nil {
		return f.chooseDriver(goals, bound)
	}
	index, best, bestCost := -1, logic.Step{Rows: math.Inf(1)}, math.Inf(1)
	for i, g := range goals {
		if !f.canRun(g, bound) {
			continue
		}
		candidate := logic.Step{Goal: g, Bound: bound, Rows: 1}
		if g.Op != logic.OpOr || len(goals) > 1 {
			candidate = f.estimate(g, bound)
		}
		cost := candidate.Rows
		if cost > manyRows && logic.VarsOf(g.Args...).With(g.Shared...).Intersection(bound).IsEmpty() {
			cost *= crossProductPenalty
		}
		if cost < bestCost {
			index, best, bestCost = i, candidate, cost
		}
		if best.Rows == 0 {
			break
		}
	}
	if best.Rows > manyRows {
		if i := slices.IndexFunc(goals, func(g *logic.Goal) bool { return isChoiceOfTerms(g) && !f.canRun(g, bound) }); i >= 0 {
			return i, logic.Step{Goal: goals[i], Bound: bound, Rows: math.Inf(1)}
		}
	}
	if index < 0 {
		index = force(goals)
		best.Goal, best.Bound = goals[index], bound
	}
	return index, best
}

// chooseDriver returns the widest scan of the relation that the plan is to start with.
func (f *frame) chooseDriver(goals []*logic.Goal, bound logic.Vars) (index int, best logic.Step) {
	for i, g := range goals {
		if g.Rel == f.driver {
			if candidate := f.estimate(g, bound); candidate.Reads >= best.Reads {
				index, best = i, candidate
			}
		}
	}
	f.driver = nil
	return index, best
}

func (f *frame) canRun(g *logic.Goal, bound logic.Vars) bool {
	if g.Op != logic.OpOr {
		return g.HasInputs(bound)
	}
	_, ok := f.outcome(g, bound, true)
	return ok
}

// isChoiceOfTerms reports whether g is a disjunction of nothing but equations.
func isChoiceOfTerms(g *logic.Goal) bool {
	return g.Op == logic.OpOr && !slices.ContainsFunc(g.Subs, func(branch *logic.Goal) bool {
		return slices.ContainsFunc(branch.Conjuncts(nil), func(g *logic.Goal) bool { return g.Op != logic.OpUnify })
	})
}

// force picks a goal when none has all its inputs. Clauses are safe, so what is missing is a wildcard or the
// input of a rule. A negation or a summary takes that as its own variable, and a type test fails on it.
func force(goals []*logic.Goal) int {
	for _, op := range []logic.Op{logic.OpOr, logic.OpSummarize, logic.OpOptional, logic.OpCompare, logic.OpIs, logic.OpMember} {
		i := slices.IndexFunc(goals, func(g *logic.Goal) bool { return g.Op == op })
		if i >= 0 && (op == logic.OpOr || op == logic.OpSummarize || op == logic.OpOptional) {
			return i
		} else if i >= 0 {
			fault.Abort(fault.Invalid("%s lacks a value: a rule is called without a number that it needs", goals[i].Pred))
		}
	}
	return 0
}
