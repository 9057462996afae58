package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// summariseWithEmpty takes the groups from the near sources alone, so that one with no rows on the far side counts 0.
// It returns the variables of the keys.
func (s *scope) summariseWithEmpty(keys, figures []Expr, near []bool) []kb.Term {
	owner, byRow := ownerOf(keys)
	isNear := func(c Condition) bool { return isNear(c, figures, near) }
	s.join(near, owner)
	conditions := rowConditions(s.q.Where)
	for _, c := range conditions {
		if isNear(c) {
			s.condition(c)
		}
	}
	isTested := func(e Expr) bool { return find(s.given, e) != nil || mentions(s.q.groupOperands(), e) }
	variables := make([]kb.Term, len(keys))
	for i, key := range keys {
		variables[i] = s.optional(key, isTested(key))
	}

	var far *scope
	if byRow {
		far = &scope{variables: s.variables, q: s.q, rows: s.rows, given: s.given, vouched: []int{owner}}
		wanted := make([]bool, len(near))
		for source := range wanted {
			wanted[source] = !near[source] || source == owner
		}
		far.join(wanted, owner)
		keys = []Expr{RowOf(owner)}
	} else {
		if slices.ContainsFunc(keys, func(e Expr) bool { return e.Function >= Add }) {
			s.wrap("group", list(slices.Clone(variables)), list(nil)) // so that computed keys come before the counts
			s.known = slices.DeleteFunc(s.known, func(b binding) bool { return !includes(keys, b.Expr) })
		}
		var given []binding
		for i, key := range keys {
			given = append(given, binding{Expr: key, variable: variables[i]})
		}
		far = newScope(s.q, s.variables, append(given, s.given...)...)
		far.join(nil, 0)
	}
	for _, c := range conditions {
		if !byRow || !isNear(c) {
			far.condition(c)
		}
	}
	far.summarise(keys, figures)

	var defaults []kb.Term
	for _, b := range far.known[len(keys):] {
		if b.optional = b.Function != Count; !b.optional {
			defaults = append(defaults, kb.Compound("=", b.variable, kb.Number(0)))
		} else if isTested(b.Expr) {
			defaults = append(defaults, kb.Compound("=", b.variable, missing))
		}
		s.known = append(s.known, b)
	}
	s.add("if_any", far.conjunction(), list(defaults))
	return variables
}

// rowConditions returns the conditions on rows, with each And taken apart and without those that every row passes.
func rowConditions(where []Condition) (conditions []Condition) {
	for _, c := range where {
		switch {
		case c.HasFigure(), c.Test == Present && !mayBeMissing(c.Left):
		case c.Test == And:
			conditions = append(conditions, rowConditions(c.Of)...)
		default:
			conditions = append(conditions, c)
		}
	}
	return conditions
}

// isNear reports whether a condition on rows restricts which groups there are, and not just the rows that they count.
func isNear(c Condition, figures []Expr, near []bool) bool {
	isFar := func(source int) bool { return !near[source] }
	countsOwnRows := slices.ContainsFunc(sourcesOf(figures...), func(source int) bool { return near[source] })
	return !countsOwnRows && !slices.ContainsFunc(sourcesOf(c.operands()...), isFar)
}

// mentions reports whether an expression is one of some others, or a part of one.
func mentions(exprs []Expr, e Expr) bool {
	return slices.ContainsFunc(exprs, func(whole Expr) bool { return whole.Equal(e) || mentions(whole.Args, e) })
}

// ownerOf returns the source that groups belong to, or -1, and whether they are its rows.
func ownerOf(keys []Expr) (owner int, byRow bool) {
	if rows := rowsAmong(keys); len(rows) > 0 {
		return rows[0], true
	}
	if sources := sourcesOf(keys...); len(sources) > 0 {
		return sources[0], false
	}
	return -1, false
}

// nearSide returns the sources that say which groups there are, or nil if empty groups are left out.
func (q *Query) nearSide(used []Expr) []bool {
	keys, figures := q.keys(used), q.Figures()
	owner, byRow := ownerOf(keys)
	if owner < 0 || !q.wantsEmptyGroups(figures, byRow) {
		return nil
	}
	toward, near := q.Toward(owner), slices.Repeat([]bool{true}, len(q.Sources))
	branch := func(source int) int {
		for source != owner && toward[source] != owner {
			source = toward[source]
		}
		return source
	}
	conditions := rowConditions(q.Where)
	for _, counted := range sourcesOf(figures...) {
		if counted == owner && (byRow || len(q.Sources) == 1 && len(conditions) == 0) {
			return nil
		}
		for source := range near {
			near[source] = near[source] && (source == owner || counted != owner && branch(source) != branch(counted))
		}
	}
	isFar := func(source int) bool { return !near[source] }
	isBeside := func(source int) bool { return near[source] && source != owner }
	// A condition that ties the two sides together has a place on neither.
	tiesSides := func(c Condition) bool {
		sources := sourcesOf(c.operands()...)
		return slices.ContainsFunc(sources, isBeside) && slices.ContainsFunc(sources, isFar)
	}
	if len(sourcesOf(figures...)) == 0 || slices.ContainsFunc(sourcesOf(keys...), isFar) || slices.ContainsFunc(conditions, tiesSides) {
		return nil
	}
	return near
}

// wantsEmptyGroups reports whether a count of 0 can be in the answer: as the fewest, as passing a condition, or in a
// list of the counts of all rows.
func (q *Query) wantsEmptyGroups(figures []Expr, byRow bool) bool {
	if !slices.ContainsFunc(figures, func(e Expr) bool { return e.Function == Count }) {
		return false
	}
	wanted := byRow && len(q.Ranks) == 0
	for _, r := range q.Ranks {
		if !r.HasFigure() {
			return false
		}
		wanted = wanted || r.Function == Count && !r.Descending
	}
	for _, c := range q.Where {
		if c.HasFigure() {
			if !admitsEmpty(c) {
				return false
			}
			wanted = true
		}
	}
	return wanted
}

// admitsEmpty reports whether a group with no rows is likely to pass a condition.
func admitsEmpty(c Condition) bool {
	switch c.Test {
	case Not:
		return !admitsEmpty(Condition{Test: And, Of: c.Of})
	case And:
		return !slices.ContainsFunc(c.Of, func(part Condition) bool { return !admitsEmpty(part) })
	case Or:
		return slices.ContainsFunc(c.Of, admitsEmpty)
	}
	if c.Left.Function != Count {
		return c.Right.Function == Count && (c.Test == Greater || c.Test == AtLeast)
	}
	n := 1.0 // stands for any bound that is not a constant
	if c.Right.Function == Constant {
		n = c.Right.Value.Num
	}
	return c.Test == Less && n > 0 || c.Test == AtMost && n >= 0 || (c.Test == Equal || c.Test == AtLeast) && n == 0
}
