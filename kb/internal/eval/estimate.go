package eval

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
)

// Guesses for where there are no statistics. They only set the order of goals.
const (
	rowsOfFilter   = 0.5
	rowsOfNegation = 1
	rowsOfSummary  = 2
	rowsOfList     = 4
	selectivity    = 0.3  // of each known column besides the one looked up
	chanceOfEqual  = 0.01 // that a bound variable is a given constant
)

// estimate returns g as a step, with what is expected of it.
func (f *frame) estimate(g *logic.Goal, bound logic.Vars) logic.Step {
	rows := 0.0
	switch g.Op {
	case logic.OpScan:
		return f.estimateScan(g, bound)
	case logic.OpNot, logic.OpExists:
		rows = rowsOfNegation
		if g.Subs[0].Op == logic.OpUnify {
			rows = 0
		}
	case logic.OpSummarize, logic.OpOptional:
		rows = rowsOfSummary
	case logic.OpMember:
		rows = rowsOfList
	case logic.OpOr:
		for _, branch := range g.Subs {
			rows += f.estimateBranch(branch, bound)
		}
	}
	return logic.Step{Goal: g, Bound: bound, Rows: rows, Column: -1}
}

// estimateBranch expects of a conjunction as many solutions as its most selective source of rows has.
func (f *frame) estimateBranch(branch *logic.Goal, bound logic.Vars) float64 {
	s := simplifier{frame: f, bound: bound}
	goals, ok := s.simplify(branch.Conjuncts(nil), nil)
	if !ok {
		return 0
	}
	chance := 1.0
	for _, g := range s.residual {
		if bound = bound.With(g.Args...); g.Args[1].IsConstant() {
			chance *= chanceOfEqual
		}
	}
	least := math.Inf(1)
	for _, g := range goals {
		if g.Op == logic.OpScan || g.Op == logic.OpOr {
			least = min(least, f.estimate(g, bound).Rows)
		}
	}
	if math.IsInf(least, 1) {
		return rowsOfFilter
	}
	return least * chance
}

func (f *frame) estimateScan(g *logic.Goal, bound logic.Vars) logic.Step {
	f.spend(len(g.Args) / 8)
	all := float64(g.Rel.Len())
	rows, column := all, -1
	narrowing := 1.0
	for i, p := range g.Args {
		prefix, whole := p.KnownPrefix(nil, bound)
		if len(prefix) == 0 {
			continue
		}
		var found float64
		if slices.ContainsFunc(prefix, logic.Pattern.IsVariable) {
			found = all / float64(max(1, g.Rel.Distinct(i)))
		} else {
			n, err := g.Rel.Count(relation.Key{Column: i, Prefix: f.concatenate(prefix), Whole: whole})
			fault.AbortIf(err)
			found = float64(n)
			if !whole && !g.Rel.InMemory() && found*rowsPerLookUp > max(all, manyRows*rowsPerLookUp) {
				continue // The rows of a prefix are scattered, so reading them all is quicker.
			}
		}
		if column >= 0 {
			narrowing *= selectivity
		}
		if column < 0 || found < rows {
			rows, column = found, i
		}
	}
	s := logic.Step{Goal: g, Bound: bound, Rows: rows * narrowing, Reads: rows, Column: column}
	if bound.Covers(g.Args...) {
		s.Rows = min(s.Rows, rowsOfFilter)
	}
	return s
}
