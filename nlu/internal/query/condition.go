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
		s.add(`\+`, s.goal(c.Of...))
	case Or:
		either := s.goal(c.Of[len(c.Of)-1])
		for i := len(c.Of) - 2; i >= 0; i-- {
			either = kb.Compound(";", s.goal(c.Of[i]), either)
		}
		s.goals = append(s.goals, either)
	default:
		if !hasSeveralValues(c.Left) && !hasSeveralValues(c.Right) {
			s.test(c)
			return
		}
		// Each test is free to choose among several values, so the others must not see its variables.
		inner := s.inner()
		inner.test(c)
		s.goals = append(s.goals, inner.goals...)
	}
}

// goal returns conditions as one goal that binds nothing outside it.
func (s *scope) goal(conditions ...Condition) kb.Term {
	inner := s.inner()
	for _, c := range conditions {
		inner.condition(c)
	}
	return inner.conjunction()
}

func (s *scope) test(c Condition) {
	switch c.Test {
	case Present:
		s.value(c.Left)
	case Equal:
		s.equal(c.Left, c.Right)
	case Contains, Starts, Ends:
		left, _ := s.operand(c.Left)
		right, _ := s.operand(c.Right)
		s.add("text_"+c.Test.String(), left, right)
	default:
		s.add(c.Test.String(), s.formula(c.Left), s.formula(c.Right))
	}
}

func (s *scope) equal(left, right Expr) {
	if left.Function == Constant || left.Function == Nested && right.Function != Constant {
		left, right = right, left
	}
	isNumber := right.Function == Constant && right.Value.Kind == kb.KindNumber
	switch {
	case right.Function == Nested && find(s.known, right) == nil:
		s.nested(right, s.value(left), &left)
	case isDate(left) && (isDate(right) || isNumber || right.Function == Constant && IsDate(right.Value)),
		isNumber && left.Function >= Count && left.Function != Minimum && left.Function != Maximum:
		s.add("=:=", s.formula(left), s.formula(right))
	case right.Function != Constant:
		known := s.value(left)
		other, _ := s.operand(right)
		s.add("=", known, other)
	case left.Function == Cell && left.Column.Property && right.Value.Is("yes", 0):
		s.add(left.Column.Predicate, s.rows[left.Source])
	case left.Function == Cell && !left.Column.Property && find(s.known, left) == nil:
		s.add(left.Column.Predicate, s.rows[left.Source], right.Value)
	default:
		v, _ := s.operand(left)
		s.add("=", v, right.Value)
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
