package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// shown returns the variables of expressions, which are empty in a row that has no value for them.
func (s *scope) shown(exprs []Expr) []kb.Term {
	terms := make([]kb.Term, len(exprs))
	for i, e := range exprs {
		terms[i] = s.optional(e, false)
	}
	return terms
}

// optional returns the variable of an expression whose absence must not drop the row. If other goals will test it,
// its default is spelled out, or else if_any would take it as an input.
func (s *scope) optional(e Expr, tested bool) kb.Term {
	if e.Function == Constant {
		v := s.fresh()
		s.add("=", v, e.Value)
		return v
	}
	if find(s.known, e) != nil || !s.mayFail(e) {
		v, _ := s.operand(e)
		return v
	}
	inner := s.inner()
	// A left join that only computes runs after those that read a row, so they cannot use its result.
	inner.known = slices.DeleteFunc(inner.known, func(b binding) bool { return has(s.computed, b.variable) })
	if b := find(s.given, e); b != nil {
		inner.given = []binding{*b}
	}
	v, _ := inner.operand(e)
	if tested {
		s.add("if_any", inner.conjunction(), list([]kb.Term{kb.Compound("=", v, missing)}))
	} else {
		s.add("if_any", inner.conjunction())
	}
	if e.Function >= Add {
		s.computed = append(s.computed, v)
	}
	s.known = append(s.known, binding{e, v, true})
	return v
}

// mayFail reports whether the goals of an expression can have no solution. A figure of all rows has one, if empty.
func (s *scope) mayFail(e Expr) bool {
	if e.Function == Nested && len(e.Args) == 0 && e.Query.Columns[0].Function.IsFigure() {
		return !isFigurePerRow(e) || e.Query.dropsGroups()
	}
	return mayBeMissing(e)
}

// value returns the variable or constant of an expression, and drops the rows that have no value for it.
func (s *scope) value(e Expr) kb.Term {
	v, optional := s.operand(e)
	if optional {
		s.add(`\=`, v, missing)
		find(s.known, e).optional = false
	}
	return v
}

// operand is value for a goal that fails on the missing value anyway. It reports whether the variable may hold that.
func (s *scope) operand(e Expr) (v kb.Term, optional bool) {
	if b := find(s.known, e); b != nil {
		return b.variable, b.optional
	}
	switch e.Function {
	case Row:
		return s.rows[e.Source], false
	case Constant:
		return e.Value, false
	}
	switch v = s.variableFor(e); e.Function {
	case Cell:
		if e.Column.Property {
			s.add("whether", kb.Compound(e.Column.Predicate, s.rows[e.Source]), v)
		} else {
			s.add(e.Column.Predicate, s.rows[e.Source], v)
		}
	case Place:
		s.add(s.q.Sources[e.Source].Table.Place, s.rows[e.Source], v)
	case Nested:
		if optional = s.nested(e, v, nil); optional && hasSeveralValues(e) {
			s.add(`\=`, v, missing)
			optional = false
		}
	default:
		s.add("is", v, s.formula(e))
	}
	s.known = append(s.known, binding{e, v, optional})
	return v, optional
}

func (s *scope) formula(e Expr) kb.Term {
	if e.Function < Add || find(s.known, e) != nil {
		v, _ := s.operand(e)
		return v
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

// nested writes the goals of a nested query, with v as its first column; equal is the expression that v stands for
// already, or nil. It reports whether v may get the missing value.
func (s *scope) nested(e Expr, v kb.Term, equal *Expr) (optional bool) {
	q := e.Query.asNested()
	terms := []kb.Term{v}
	for _, arg := range e.Args {
		terms = append(terms, s.value(arg))
	}
	// A constant, or a variable used twice, would filter the rows before they are ranked.
	var given []binding
	var vouched []int
	for i, term := range slices.Backward(terms) {
		if term.Kind != kb.KindVar || has(terms[i+1:], term) || find(given, q.Columns[i]) != nil {
			continue
		}
		given = append(given, binding{Expr: q.Columns[i], variable: term})
		outer := equal
		if i > 0 {
			outer = &e.Args[i-1]
		}
		if column := q.Columns[i]; outer != nil && s.q.isSameRow(*outer, q, column) && len(q.Ranks) == 0 && (len(q.Sources) > 1 || !q.IsGrouped()) {
			vouched = append(vouched, column.Source)
		}
	}
	sub := newScope(q, s.variables, given...)
	sub.vouched = vouched

	counts := len(e.Args) > 0 && isCountPerRow(e)
	if counts {
		sub.solveGroups(q.Columns, nil, false)
	} else {
		sub.solve(q.Columns, false)
	}
	first, optional := sub.operand(q.Columns[0])
	for i, term := range terms[1:] {
		if own, _ := sub.operand(q.Columns[i+1]); !own.Equal(term) {
			sub.add("=", own, term)
		}
	}
	if !q.IsGrouped() && len(q.Ranks) == 0 && slices.ContainsFunc(q.Columns, isRepetitive) && len(given) == len(terms) && len(vouched) == 0 {
		sub.wrap("group", list(terms), list(nil)) // each row here meets a value once, and not all the rows that have it
	}
	if counts {
		s.add("if_any", sub.conjunction(), list([]kb.Term{kb.Compound("=", first, kb.Number(0))}))
	} else {
		s.goals = append(s.goals, sub.finish()...)
	}
	if !first.Equal(v) {
		s.add("=", first, v)
	}
	return optional
}

// isRepetitive reports whether an expression is a cell whose value many rows have.
func isRepetitive(e Expr) bool {
	const many = 16
	return e.Function == Cell && e.Column.Filled > many*e.Column.Distinct
}

// isSameRow reports whether an expression of the query, and one of another, are rows of one table.
func (q *Query) isSameRow(e Expr, other *Query, f Expr) bool {
	return e.Function == Row && f.Function == Row && q.Sources[e.Source].Table == other.Sources[f.Source].Table
}

// asNested returns the query as a set of rows: without an order, and with a rank by its first key in place of Top.
func (q *Query) asNested() *Query {
	if q.Top == 0 && len(q.Order) == 0 {
		return q
	}
	set := *q
	set.Top, set.Order = 0, nil
	if order := append(slices.Clip(q.order()), Key{Expr: q.Columns[0]}); q.Top > 0 {
		set.Ranks = append(slices.Clip(q.Ranks), Rank{Key: order[0], N: q.Top})
	}
	return &set
}
