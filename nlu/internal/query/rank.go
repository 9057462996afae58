package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// rankRows applies the rankings of rows. The first N are N combinations of rows of the sources that are ranked or used.
// As best/4 counts only the variables that occur outside it, the class of each is repeated there, except of those
// that the caller will name.
func (s *scope) rankRows(used []Expr, named []int) {
	if !s.rank(false) {
		return
	}
	counted := sourcesOf(used...)
	for _, r := range s.q.Ranks {
		if !r.HasFigure() {
			counted = appendSources(appendSources(counted, []Expr{r.Expr}), r.Within)
		}
	}
	for _, source := range counted {
		if !slices.Contains(named, source) {
			s.add(s.q.Sources[source].Table.Class, s.rows[source])
		}
	}
}

// rankGroups applies the rankings of groups. As in rankRows, the keys that the caller will not name are repeated.
func (s *scope) rankGroups(keys, named []Expr) {
	if !s.rank(true) {
		return
	}
	for _, key := range keys {
		switch v, _ := s.operand(key); {
		case includes(named, key):
		case key.Function == Row:
			s.add(s.q.Sources[key.Source].Table.Class, v)
		default:
			s.add("==", v, v)
		}
	}
}

// rank applies the rankings of groups, or those of rows, and reports whether one of them counts what it keeps.
func (s *scope) rank(groups bool) (counts bool) {
	for _, r := range s.q.Ranks {
		if r.HasFigure() != groups {
			continue
		}
		s.value(r.Expr)
		name := "best"
		if r.Nth {
			name = "nth"
		}
		s.wrap(name, kb.Number(float64(r.N)), s.keys([]Key{r.Key}), list(s.shown(r.Within)))
		counts = counts || r.countsRows()
	}
	return counts
}

func (s *scope) keys(keys []Key) kb.Term {
	terms := make([]kb.Term, len(keys))
	for i, key := range keys {
		direction := "asc"
		if key.Descending {
			direction = "desc"
		}
		terms[i] = kb.Compound(direction, s.optional(key.Expr, false))
	}
	return list(terms)
}

// rowsAmong returns the sources whose row is one of the expressions.
func rowsAmong(exprs []Expr) (sources []int) {
	for _, e := range exprs {
		if e.Function == Row {
			sources = append(sources, e.Source)
		}
	}
	return sources
}
