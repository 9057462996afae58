package corpus

import (
	"maps"
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// maxArrangements bounds the orders of columns that are tried.
const maxArrangements = 5000

// Judge compares a result with the gold answer, leaving out its context. The query that gave the result says which
// cells the source spells in its own way; if it is nil, dates, times, yes and no are taken as they are stored.
//
// The result is right if its rows equal the gold rows as a set, with the columns in any order. Where the gold query
// sorts, the order must agree up to ties. Rows that tie at the cut of a LIMIT may all be given, and so may groups whose
// count is 0. It is strict if it is the same bag of rows, in the same order where the gold query sorts.
func (g *Gold) Judge(result *kb.Result, q *query.Query) (right, strict bool) {
	width := len(result.Variables) - result.Context
	switch {
	case g.whole != nil:
		right = g.matchesValues(result.Rows, g.source.display(q, width)) ||
			width == 1 && q != nil && g.matchesValues(result.Rows, g.source.display(nil, width))
		return right, right
	case len(result.Rows) == 0 || len(g.Rows) == 0:
		right = len(result.Rows) == len(g.Rows)
		return right, right
	case width != len(g.allowed):
		return false, false
	}
	d := g.source.display(q, width)
	if right, strict = g.judgeRows(result.Rows, d); right || !g.admitsZeros {
		return right, strict
	}
	hasZero := func(row []kb.Term) bool { return slices.ContainsFunc(row[:width], kb.Number(0).Equal) }
	if slices.ContainsFunc(result.Rows, hasZero) {
		right, _ = g.judgeRows(slices.DeleteFunc(slices.Clone(result.Rows), hasZero), d)
	}
	return right, false
}

func (g *Gold) matchesValues(rows [][]kb.Term, d display) bool {
	given := set{}
	for _, row := range rows {
		for i := range d.spellings {
			cell := plain(d.cell(row, i))
			if !g.whole[cell] && !g.bare[cell] {
				return false
			}
			given[cell] = true
		}
	}
	return maps.Equal(given, g.whole) || maps.Equal(given, g.bare)
}

func (g *Gold) judgeRows(rows [][]kb.Term, d display) (right, strict bool) {
	if len(rows) < len(g.set) {
		return false, false
	}
	// fits has, for each gold column, the given columns whose cells it allows.
	columns, fits := make([][]string, len(g.allowed)), make([][]int, len(g.allowed))
	for i := range columns {
		candidates := make([]int, len(g.allowed))
		for j := range candidates {
			candidates[j] = j
		}
		for _, row := range rows {
			cell := d.cell(row, i)
			if candidates = slices.DeleteFunc(candidates, func(j int) bool { return !g.allowed[j][cell] }); len(candidates) == 0 {
				return false, false
			}
			columns[i] = append(columns[i], cell)
		}
		for _, j := range candidates {
			fits[j] = append(fits[j], i)
		}
	}
	keys, cells := make([]string, len(rows)), make([]string, len(columns))
	for order := range arrangements(fits) {
		for r := range keys {
			for j, i := range order {
				cells[j] = columns[i][r]
			}
			keys[r] = keyOf(cells)
		}
		if g.isSameBag(keys) {
			return true, true
		}
		right = right || g.isSameSet(keys)
	}
	return right, false
}

// arrangements yields the ways to choose a different column from each list, among the first maxArrangements choices.
func arrangements(fits [][]int) func(yield func([]int) bool) {
	return func(yield func([]int) bool) {
		order := make([]int, len(fits))
		for n := range maxArrangements {
			distinct := true
			for j, options := range slices.Backward(fits) {
				if len(options) == 0 {
					return
				}
				order[j], n = options[n%len(options)], n/len(options)
				distinct = distinct && !slices.Contains(order[j+1:], order[j])
			}
			if n > 0 || distinct && !yield(order) {
				return
			}
		}
	}
}

func (g *Gold) isSameBag(keys []string) bool {
	if g.ordered || len(keys) != len(g.keys) {
		return slices.Equal(keys, g.keys)
	}
	return slices.Equal(slices.Sorted(slices.Values(keys)), slices.Sorted(slices.Values(g.keys)))
}

func (g *Gold) isSameSet(keys []string) bool {
	given, place := set{}, 0
	for _, key := range keys {
		if g.ranks != nil && !given[key] {
			i := slices.IndexFunc(g.ranks[key], func(rank int) bool { return rank >= place })
			if i < 0 {
				return false
			}
			place = g.ranks[key][i]
		}
		given[key] = true
	}
	return maps.Equal(given, g.set) || g.ranks != nil && len(given) == len(g.ranks)
}
