package eval

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
)

// step is a goal in its place in a plan.
type step struct {
	*goal
	bound  varSet   // before the step
	rows   float64  // solutions expected each time that it runs
	column int      // of a scan: the one to look up, or -1 to read every row
	bodies [][]step // a plan for each of subs
}

// Solutions expected of the goals that have no statistics. They only set the order of goals.
const (
	rowsOfFilter   = 0.5
	rowsOfNegation = 1
	rowsOfSummary  = 2
	rowsOfList     = 4
	selectivity    = 0.3 // of each known column besides the one looked up
	// manyRows is where a scan is worth repeating for each of a few constants, to narrow it.
	manyRows = 256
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
		case opNot, opSummarize:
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
	index, best := -1, step{rows: math.Inf(1)}
	for i, g := range goals {
		if !f.canRun(g, bound) {
			continue
		}
		candidate := step{goal: g, bound: bound, rows: 1}
		if g.op != opOr || len(goals) > 1 {
			candidate.rows, candidate.column = f.estimate(g, bound)
		}
		if candidate.rows < best.rows {
			index, best = i, candidate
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
	for _, op := range []opcode{opOr, opSummarize, opCompare, opIs, opMember} {
		i := slices.IndexFunc(goals, func(g *goal) bool { return g.op == op })
		if i >= 0 && (op == opOr || op == opSummarize) {
			return i
		} else if i >= 0 {
			abort(fault.Invalid("%s lacks a value: a rule is called without a number that it needs", goals[i].pred))
		}
	}
	return 0
}

// estimate returns the number of solutions expected of g and, for a scan, the best column to look up.
func (f *frame) estimate(g *goal, bound varSet) (rows float64, column int) {
	switch g.op {
	case opScan:
		return f.estimateScan(g, bound)
	case opNot:
		rows = rowsOfNegation
		if g.subs[0].op == opUnify {
			rows = 0
		}
	case opSummarize:
		rows = rowsOfSummary
	case opMember:
		rows = rowsOfList
	case opOr:
		for _, branch := range g.subs {
			rows += f.estimateBranch(branch, bound)
		}
	}
	return rows, -1
}

// estimateBranch expects of a conjunction as many solutions as its most selective source of rows has.
func (f *frame) estimateBranch(branch *goal, bound varSet) float64 {
	s := simplifier{frame: f, bound: bound}
	goals, ok := s.simplify(branch.conjuncts(nil), nil)
	if !ok {
		return 0
	}
	for _, g := range s.residual {
		bound = bound.with(g.args...)
	}
	least := math.Inf(1)
	for _, g := range goals {
		if g.op == opScan || g.op == opOr {
			rows, _ := f.estimate(g, bound)
			least = min(least, rows)
		}
	}
	if math.IsInf(least, 1) {
		return rowsOfFilter
	}
	return least
}

func (f *frame) estimateScan(g *goal, bound varSet) (rows float64, column int) {
	f.spend(len(g.args) / 8)
	all := float64(g.rel.Len())
	rows, column = all, -1
	narrowing := 1.0
	for i, p := range g.args {
		prefix, whole := knownPrefix(nil, p, bound)
		if !slices.ContainsFunc(prefix, isWhole) {
			continue
		}
		var found float64
		if slices.ContainsFunc(prefix, pattern.isVariable) {
			found = all / float64(max(1, g.rel.Distinct(i)))
		} else {
			n, err := g.rel.Count(relation.Key{Column: i, Prefix: f.concatenate(prefix), Whole: whole})
			abortIf(err)
			found = float64(n)
		}
		if column >= 0 {
			narrowing *= selectivity
		}
		if column < 0 || found < rows {
			rows, column = found, i
		}
	}
	if bound.covers(g.args...) {
		return min(rows*narrowing, rowsOfFilter), column
	}
	return rows * narrowing, column
}
