package query

import (
	"github.com/denote-db/denote/kb"
)

// condition writes the goals of a condition.
func (s *scope) condition(c Condition) {
	switch c.Test {
	case And:
		for _, part := range c.Of {
			s.condition(part)
		}
	case Not:
		denied := s.goal(c.Of...)
		if denied.Is(`\+`, 1) && denied.Args[0].Is(`\+`, 1) {
			denied = denied.Args[0].Args[0]
		}
		s.add(`\+`, denied)
	case Or:
		either := s.goal(c.Of[len(c.Of)-1])
		for i := len(c.Of) - 2; i >= 0; i-- {
			either = kb.Compound(";", s.goal(c.Of[i]), either)
		}
		s.goals = append(s.goals, either)
	case Present:
		if v, ok := find(s.known, c.Left); ok {
			s.add(`\=`, v, kb.Atom(""))
		}
		s.value(c.Left)
	case Equal:
		s.equal(c.Left, c.Right)
	case Contains, Starts, Ends:
		s.add("text_"+c.Test.String(), s.value(c.Left), s.value(c.Right))
	default:
		s.add(c.Test.String(), s.value(c.Left), s.value(c.Right))
	}
}

// goal returns conditions as one goal that binds nothing outside it.
func (s *scope) goal(conditions ...Condition) kb.Term {
	inner := s.inner()
	for _, c := range conditions {
		inner.condition(c)
	}
	return kb.And(inner.goals...)
}

func (s *scope) equal(left, right Expr) {
	_, known := find(s.known, left)
	isDate := left.Function == Cell && left.Column.Kind == kb.DateColumn
	switch {
	case right.Function == Nested && (right.Query.IsGrouped() || len(right.Query.Ranks) > 0):
		s.nested(right, s.value(left))
	case right.Function == Nested:
		v := s.value(left)
		for _, arg := range right.Args {
			s.value(arg)
		}
		inner := s.inner()
		inner.nested(right, v)
		s.add(`\+`, kb.Compound(`\+`, kb.And(inner.goals...))) // one solution is enough
	case isDate && (right.Function != Constant || right.Value.Kind == kb.KindNumber || IsDate(right.Value)):
		s.add("=:=", s.value(left), s.value(right))
	case left.Function == Cell && right.Function == Constant && (!known || left.Column.Kind == kb.ListColumn):
		s.add(left.Column.Predicate, s.rows[left.Source], right.Value)
	default:
		s.add("=", s.value(left), s.value(right))
	}
}

// IsDate reports whether a constant is an ISO date.
func IsDate(t kb.Term) bool {
	const layout = "0000-00-00"
	if t.Kind != kb.KindAtom || len(t.Name) != len("0000") && len(t.Name) != len("0000-00") && len(t.Name) < len(layout) {
		return false
	}
	for i := range min(len(t.Name), len(layout)) {
		if c := t.Name[i]; layout[i] == '-' && c != '-' || layout[i] != '-' && (c < '0' || c > '9') {
			return false
		}
	}
	return true
}
