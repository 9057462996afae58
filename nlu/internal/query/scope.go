package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// scope is a conjunction of goals being written for a query.
type scope struct {
	*variables
	q     *Query
	rows  []kb.Term // by source
	known []binding // the expressions that have a variable here
	goals []kb.Term
	// given has variables that an enclosing query chose for this one's columns.
	given []binding
}

type binding struct {
	Expr
	variable kb.Term
}

func newScope(q *Query, v *variables, given ...binding) *scope {
	s := &scope{variables: v, q: q, given: given}
	for i := range q.Sources {
		s.rows = append(s.rows, s.variableFor(RowOf(i)))
	}
	return s
}

// inner returns a scope that sees this one's variables, and whose own stay inside it.
func (s *scope) inner() *scope {
	return &scope{variables: s.variables, q: s.q, rows: s.rows, known: slices.Clip(s.known)}
}

func find(bindings []binding, e Expr) (kb.Term, bool) {
	if i := slices.IndexFunc(bindings, func(b binding) bool { return b.Equal(e) }); i >= 0 {
		return bindings[i].variable, true
	}
	return kb.Term{}, false
}

func (s *scope) variableFor(e Expr) kb.Term {
	if v, ok := find(s.given, e); ok {
		return v
	}
	return s.fresh()
}

func (s *scope) add(name string, args ...kb.Term) {
	s.goals = append(s.goals, kb.Compound(name, args...))
}

// wrap replaces the goals by one that has them as its last argument.
func (s *scope) wrap(name string, args ...kb.Term) {
	s.goals = []kb.Term{kb.Compound(name, append(args, kb.And(s.goals...))...)}
}

// solve writes the goals of the query, such that the expressions in used can be shown. It returns the variables that
// tell the rows of the answer apart.
func (s *scope) solve(used []Expr) (each []kb.Term) {
	q := s.q
	if !q.IsGrouped() {
		s.join(func(int) bool { return true }, 0)
		s.filter(func(Condition) bool { return true })
		s.rank(false)
		for _, source := range sourcesOf(used...) {
			each = append(each, s.rows[source])
		}
		return each
	}
	each = s.group(used)
	s.filter(Condition.HasFigure)
	s.rank(true)
	return each
}

// join writes the class of root, unless it is -1, and the links to the sources that are wanted.
func (s *scope) join(wanted func(source int) bool, root int) {
	if root >= 0 {
		s.add(s.q.Sources[root].Table.Class, s.rows[root])
	}
	for i, source := range s.q.Sources {
		from, to := s.rows[source.Parent], s.rows[i]
		if source.Step.Backward {
			from, to = to, from
		}
		if i > 0 && wanted(i) && wanted(source.Parent) {
			s.add(source.Step.Link.Predicate, from, to)
		}
	}
}

func (s *scope) filter(wanted func(Condition) bool) {
	for _, c := range s.q.Where {
		if wanted(c) {
			s.condition(c)
		}
	}
}

// rank applies the rankings of groups, or those of rows.
func (s *scope) rank(groups bool) {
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
	}
}

func (s *scope) keys(keys []Key) kb.Term {
	terms := make([]kb.Term, len(keys))
	for i, key := range keys {
		direction := "asc"
		if key.Descending {
			direction = "desc"
		}
		terms[i] = kb.Compound(direction, s.optional(key.Expr))
	}
	return list(terms)
}

// shown returns the variables of expressions, which are empty in a row that has no value for them.
func (s *scope) shown(exprs []Expr) []kb.Term {
	terms := make([]kb.Term, len(exprs))
	for i, e := range exprs {
		if terms[i] = s.optional(e); terms[i].Kind != kb.KindVar {
			v := s.fresh()
			s.add("=", v, terms[i])
			terms[i] = v
		}
	}
	return terms
}

// optional is value for an expression whose absence must not drop the row.
func (s *scope) optional(e Expr) kb.Term {
	if _, ok := find(s.known, e); ok || !mayBeMissing(e) {
		return s.value(e)
	}
	inner := s.inner()
	inner.given = s.given
	v := inner.value(e)
	s.add("if_any", kb.And(inner.goals...))
	s.known = append(s.known, binding{e, v})
	return v
}

func mayBeMissing(e Expr) bool {
	switch e.Function {
	case Row, Place, Constant:
		return false
	case Cell:
		return e.Column.Filled < e.Column.Table.Rows
	}
	return true
}

// value returns the variable or constant of an expression, and writes the goals that bind it.
func (s *scope) value(e Expr) kb.Term {
	if v, ok := find(s.known, e); ok {
		return v
	}
	var v kb.Term
	switch e.Function {
	case Row:
		return s.rows[e.Source]
	case Constant:
		return e.Value
	case Cell:
		v = s.variableFor(e)
		s.add(e.Column.Predicate, s.rows[e.Source], v)
	case Place:
		v = s.variableFor(e)
		s.add(s.q.Sources[e.Source].Table.Place, s.rows[e.Source], v)
	case Nested:
		v = s.variableFor(e)
		s.nested(e, v)
	default:
		v = s.variableFor(e)
		s.add("is", v, s.formula(e))
	}
	s.known = append(s.known, binding{e, v})
	return v
}

func (s *scope) formula(e Expr) kb.Term {
	if _, ok := find(s.known, e); ok || e.Function < Add {
		return s.value(e)
	}
	args := make([]kb.Term, len(e.Args))
	for i, arg := range e.Args {
		args[i] = s.formula(arg)
	}
	switch e.Function {
	case Gap:
		return kb.Compound("abs", kb.Compound("-", args...))
	case Percent:
		return kb.Compound("/", kb.Compound("*", kb.Number(100), args[0]), args[1])
	}
	return kb.Compound(e.Function.String(), args...)
}

// nested writes the goals of a nested query, with v as its first column.
func (s *scope) nested(e Expr, v kb.Term) {
	given := []binding{{e.Query.Columns[0], v}}
	for i, arg := range e.Args {
		given = append(given, binding{e.Query.Columns[i+1], s.value(arg)})
	}
	sub := newScope(e.Query, s.variables, given...)
	sub.solve(e.Query.Columns)
	for _, b := range given {
		if own := sub.value(b.Expr); !own.Equal(b.variable) {
			sub.add("=", own, b.variable)
		}
	}
	if len(e.Args) > 0 && e.Query.Columns[0].Function == Count {
		s.add("if_any", kb.And(sub.goals...), zeros([]kb.Term{v}))
		return
	}
	// The enclosing query has said already what kind of row it means.
	if first := sub.goals[0]; len(sub.goals) > 1 && first.Is(e.Query.Sources[0].Table.Class, 1) && has(s.rows, first.Args[0]) {
		sub.goals = sub.goals[1:]
	}
	s.goals = append(s.goals, sub.goals...)
}

func zeros(counts []kb.Term) kb.Term {
	defaults := make([]kb.Term, len(counts))
	for i, count := range counts {
		defaults[i] = kb.Compound("=", count, kb.Number(0))
	}
	return list(defaults)
}
