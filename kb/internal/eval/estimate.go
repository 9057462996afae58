package eval

import (
	"math"
	"slices"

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
	case opSummarize, opOptional:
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
	chance := 1.0
	for _, g := range s.residual {
		if bound = bound.with(g.args...); g.args[1].isConstant() {
			chance *= chanceOfEqual
		}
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
	return least * chance
}

func (f *frame) estimateScan(g *goal, bound varSet) (rows float64, column int) {
	f.spend(len(g.args) / 8)
	all := float64(g.rel.Len())
	rows, column = all, -1
	narrowing := 1.0
	for i, p := range g.args {
		prefix, whole := knownPrefix(nil, p, bound)
		if len(prefix) == 0 {
			continue
		}
		var found float64
		if slices.ContainsFunc(prefix, pattern.isVariable) {
			found = all / float64(max(1, g.rel.Distinct(i)))
		} else {
			n, err := g.rel.Count(relation.Key{Column: i, Prefix: f.concatenate(prefix), Whole: whole})
			abortIf(err)
			found = float64(n)
			if !whole && !g.rel.InMemory() && found*rowsPerLookUp > max(all, manyRows*rowsPerLookUp) {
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
	if bound.covers(g.args...) {
		return min(rows*narrowing, rowsOfFilter), column
	}
	return rows * narrowing, column
}
