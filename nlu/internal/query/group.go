package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// solveGroups is solve for a grouped query. If near is not nil, its sources say which groups there are.
func (s *scope) solveGroups(used []Expr, near []bool, listed bool) (each []kb.Term) {
	keys, figures := s.q.keys(used), s.q.Figures()
	if near == nil {
		s.join(nil, 0)
		s.filter(false)
		s.rankRows(slices.Concat(keys, figures), namedRows(keys, figures))
		each = s.summarise(keys, figures)
	} else {
		each = s.summariseWithEmpty(keys, figures, near)
	}
	s.filter(true)
	if listed {
		s.rankGroups(keys, keys)
	} else {
		s.rankGroups(keys, used)
	}
	return each
}

// namedRows returns the sources whose rows the first two arguments of a group/3 name.
func namedRows(keys, figures []Expr) []int {
	sources := rowsAmong(keys)
	for _, figure := range figures {
		switch figure.Function {
		case Count:
			sources = append(sources, rowsAmong(figure.Args)...)
		case Sum, Average, Median:
			sources = appendSources(sources, figure.Args)
		}
	}
	return sources
}

// summarise puts the goals into a group/3, and returns the variables of its keys.
func (s *scope) summarise(keys, figures []Expr) []kb.Term {
	variables := s.shown(keys)
	passed := make([]binding, 0, len(keys)+len(figures))
	for i, key := range keys {
		_, optional := s.operand(key)
		passed = append(passed, binding{key, variables[i], optional})
	}
	// With no group to lose, rows that lack what every figure reads can be dropped, which is shorter to say.
	differs := func(e Expr) bool { return !slices.EqualFunc(e.Args, figures[0].Args, Expr.Equal) }
	if len(keys) == 0 && !slices.ContainsFunc(figures, differs) {
		for _, arg := range figures[0].Args {
			s.operand(arg)
		}
	}
	definitions := make([]kb.Term, len(figures))
	for i, figure := range figures {
		args := s.shown(figure.Args)
		switch figure.Function {
		case Count:
			args = []kb.Term{oneOrList(args)}
		case Sum, Average, Median:
			args = []kb.Term{args[0], oneOrList(s.rowsOf(sourcesOf(figure.Args...)))}
		}
		v := s.variableFor(figure)
		definitions[i] = kb.Compound("=", v, kb.Compound(figure.Function.String(), args...))
		passed = append(passed, binding{figure, v, mayLackFigure(figure, keys)})
	}
	s.wrap("group", list(variables), list(definitions))
	s.known = passed
	return slices.Clone(variables)
}

// mayLackFigure reports whether a group by some keys can have no value for a figure.
func mayLackFigure(figure Expr, keys []Expr) bool {
	switch figure.Function {
	case Count:
		return false
	case Minimum, Maximum:
		return len(keys) == 0 || mayBeMissing(figure.Args[0])
	}
	return len(keys) == 0 || mayLackNumber(figure.Args[0])
}

func oneOrList(terms []kb.Term) kb.Term {
	if len(terms) == 1 {
		return terms[0]
	}
	return list(terms)
}

// keys returns what the rows of a group have in common: its Groups, and all that is used of it besides figures.
// A row stands for its cells.
func (q *Query) keys(used []Expr) []Expr {
	keys := appendKeys(appendKeys(slices.Clone(q.Groups), used), q.groupOperands())
	rows := rowsAmong(keys)
	return slices.DeleteFunc(keys, func(e Expr) bool {
		isFree := func(source int) bool { return !slices.Contains(rows, source) }
		return len(rows) > 0 && e.Function != Row && !hasSeveralValues(e) && !slices.ContainsFunc(sourcesOf(e), isFree)
	})
}

func appendKeys(keys, used []Expr) []Expr {
	for _, e := range used {
		switch {
		case e.Function.IsFigure(), e.Function == Constant, e.Function == Nothing, includes(keys, e):
		case e.HasFigure() || e.Function == Nested || len(sourcesOf(e)) == 0:
			keys = appendKeys(keys, e.Args)
		default:
			keys = append(keys, e)
		}
	}
	return keys
}

// groupOperands returns what the conditions and rankings of groups read.
func (q *Query) groupOperands() (exprs []Expr) {
	for _, c := range q.Where {
		if c.HasFigure() {
			exprs = append(exprs, c.operands()...)
		}
	}
	for _, r := range q.Ranks {
		if r.HasFigure() {
			exprs = append(append(exprs, r.Expr), r.Within...)
		}
	}
	return exprs
}

// dropsGroups reports whether a condition or a ranking applies to the groups.
func (q *Query) dropsGroups() bool {
	return q.Top > 0 || slices.ContainsFunc(q.Where, Condition.HasFigure) || slices.ContainsFunc(q.Ranks, Rank.HasFigure)
}
