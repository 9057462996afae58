package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// group writes the goals of a grouped query up to its figures, and returns the variables of the keys.
func (s *scope) group(used []Expr) []kb.Term {
	keys, figures := s.q.keys(used), s.q.Figures()
	all := func(int) bool { return true }
	ofRows := func(c Condition) bool { return !c.HasFigure() }
	near := s.q.nearSide(keys, figures)
	if near == nil {
		s.join(all, 0)
		s.filter(ofRows)
		s.rank(false)
		variables, _ := s.summarise(keys, figures)
		return variables
	}

	// The groups come from the near side alone, so that one with no rows on the far side counts 0.
	isNear := func(c Condition) bool {
		only := true
		c.Walk(func(e *Expr) { only = only && (!e.IsOfRow() || near[e.Source]) })
		return only && ofRows(c)
	}
	owner := sourcesOf(keys[0])[0]
	countsOwnRows := near[sourcesOf(figures[0])[0]]
	s.join(func(source int) bool { return near[source] }, owner)
	s.filter(func(c Condition) bool { return isNear(c) && !countsOwnRows })
	variables := s.shown(keys)

	var far *scope
	if keys[0].Function == Row {
		far = &scope{variables: s.variables, q: s.q, rows: s.rows, given: s.given}
		far.join(func(source int) bool { return !near[source] || source == owner }, -1)
		far.filter(func(c Condition) bool { return ofRows(c) && !isNear(c) })
		keys = keys[:1]
	} else {
		given := slices.Clone(s.given)
		for i, key := range keys {
			given = append(given, binding{key, variables[i]})
		}
		far = newScope(s.q, s.variables, given...)
		far.join(all, 0)
		far.filter(ofRows)
	}
	_, counts := far.summarise(keys, figures)
	s.add("if_any", far.goals[0], zeros(counts))
	s.known = append(s.known, far.known[len(keys):]...)
	return variables
}

// summarise puts the goals into a group/3, and returns the variables of its keys and of its counts.
func (s *scope) summarise(keys, figures []Expr) (variables, counts []kb.Term) {
	variables = s.shown(keys)
	var passed []binding
	for i, key := range keys {
		passed = append(passed, binding{key, variables[i]})
	}
	definitions := make([]kb.Term, len(figures))
	for i, figure := range figures {
		args := s.shown(figure.Args)
		switch figure.Function {
		case Count:
			args = []kb.Term{oneOrList(args)}
		case Sum, Average, Median:
			var each []kb.Term
			for _, source := range sourcesOf(figure.Args...) {
				each = append(each, s.rows[source])
			}
			args = []kb.Term{args[0], oneOrList(each)}
		}
		v := s.variableFor(figure)
		if figure.Function == Count {
			counts = append(counts, v)
		}
		definitions[i] = kb.Compound("=", v, kb.Compound(figure.Function.String(), args...))
		passed = append(passed, binding{figure, v})
	}
	s.wrap("group", list(variables), list(definitions))
	s.known = passed
	return variables, counts
}

func oneOrList(terms []kb.Term) kb.Term {
	if len(terms) == 1 {
		return terms[0]
	}
	return list(terms)
}

// keys returns what the rows of a group have in common: its Groups, and all that is used of it besides figures.
func (q *Query) keys(used []Expr) []Expr {
	keys := slices.Clone(q.Groups)
	var add func(e Expr)
	add = func(e Expr) {
		switch {
		case e.Function.IsFigure(), e.Function == Constant, e.Function == Nothing:
		case e.HasFigure() || e.Function == Nested:
			for _, arg := range e.Args {
				add(arg)
			}
		case !slices.ContainsFunc(keys, e.Equal):
			keys = append(keys, e)
		}
	}
	var addAll func(c Condition)
	addAll = func(c Condition) {
		add(c.Left)
		add(c.Right)
		for _, part := range c.Of {
			addAll(part)
		}
	}
	for _, e := range used {
		add(e)
	}
	for _, c := range q.Where {
		if c.HasFigure() {
			addAll(c)
		}
	}
	for _, r := range q.Ranks {
		if r.HasFigure() {
			add(r.Expr)
			for _, e := range r.Within {
				add(e)
			}
		}
	}
	return keys
}

// nearSide returns the sources that say which groups there are, or nil if empty groups cannot matter.
func (q *Query) nearSide(keys, figures []Expr) []bool {
	if len(keys) == 0 || len(sourcesOf(keys[0])) != 1 || slices.ContainsFunc(q.Ranks, func(r Rank) bool { return !r.HasFigure() }) {
		return nil
	}
	owner, byRow := sourcesOf(keys[0])[0], keys[0].Function == Row
	isCount := func(e Expr) bool { return e.Function == Count }
	wanted := slices.ContainsFunc(q.Ranks, func(r Rank) bool { return isCount(r.Expr) && !r.Descending }) ||
		slices.ContainsFunc(q.Where, func(c Condition) bool { return isCount(c.Left) && admitsZero(c) })
	if byRow && !wanted && len(q.Ranks) == 0 && !slices.ContainsFunc(q.Where, Condition.HasFigure) {
		wanted = slices.ContainsFunc(figures, isCount)
	}
	if !wanted {
		return nil
	}
	toward, near := q.Toward(owner), slices.Repeat([]bool{true}, len(q.Sources))
	branch := func(source int) int {
		for source != owner && toward[source] != owner {
			source = toward[source]
		}
		return source
	}
	for _, counted := range sourcesOf(figures...) {
		if counted == owner && (byRow || !slices.ContainsFunc(q.Where, func(c Condition) bool { return !c.HasFigure() })) {
			return nil
		}
		for source := range near {
			near[source] = near[source] && (source == owner || counted != owner && branch(source) != branch(counted))
		}
	}
	if slices.ContainsFunc(sourcesOf(keys...), func(source int) bool { return !near[source] }) {
		return nil
	}
	// A condition that ties the two sides together has a place on neither.
	for _, c := range q.Where {
		var beside, beyond bool
		c.Walk(func(e *Expr) {
			beside = beside || e.IsOfRow() && near[e.Source] && e.Source != owner
			beyond = beyond || e.IsOfRow() && !near[e.Source]
		})
		if beside && beyond && !c.HasFigure() {
			return nil
		}
	}
	return near
}

// admitsZero reports whether a count of 0 passes a comparison with a constant.
func admitsZero(c Condition) bool {
	n := c.Right.Value.Num
	return c.Right.Function == Constant && (c.Test == Less && n > 0 || c.Test == AtMost && n >= 0 || c.Test == Equal && n == 0)
}
