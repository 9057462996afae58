package kb

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// SameForm reports whether two forms are equal up to the names of variables and the order of conjuncts and
// disjuncts. A repeated conjunct counts once. Nor does order matter in a table's options, in each, or in the lists
// of keys, figures and defaults; it does in columns, context and the keys of an order.
func SameForm(a, b Term) bool {
	x, y := newShape(new(standardizer).form(a)), newShape(new(standardizer).form(b))
	m := matcher{forward: map[string]string{}, backward: map[string]string{}, steps: maxMatchSteps}
	return m.match(x, y, func() bool { return true })
}

// maxMatchSteps stops the search on forms made of very many alike goals, where it is exponential.
const maxMatchSteps = 1_000_000

// shape is a term with its conjunctions and disjunctions flattened.
type shape struct {
	Term
	outline   string // equal for shapes that can match: the term without variable names, in a standard order
	parts     []shape
	unordered bool
}

func newShape(t Term) shape {
	s, args := shape{Term: t}, t.Args
	switch {
	case t.Kind == KindVar:
		s.outline = "_"
		return s
	case t.Kind != KindCompound:
		s.outline = t.String()
		return s
	case t.Name == setFunctor:
		s.unordered = true
	case t.Is(",", 2), t.Is(";", 2):
		if args, s.unordered = operands(nil, t, t.Name), true; len(args) == 1 {
			return newShape(args[0])
		}
	}
	outlines := make([]string, len(args))
	for i, arg := range args {
		s.parts = append(s.parts, newShape(arg))
		outlines[i] = s.parts[i].outline
	}
	if s.unordered {
		slices.Sort(outlines)
	}
	s.outline = strconv.Quote(t.Name) + "(" + strings.Join(outlines, ",") + ")"
	return s
}

// operands appends the distinct operands of a nest of one binary operator.
func operands(list []Term, t Term, operator string) []Term {
	if t.Is(operator, 2) {
		return operands(operands(list, t.Args[0], operator), t.Args[1], operator)
	}
	if slices.ContainsFunc(list, t.Equal) {
		return list
	}
	return append(list, t)
}

// matcher searches for a one-to-one renaming of variables. Its methods call rest under each one they find.
type matcher struct {
	forward, backward map[string]string
	steps             int
}

func (m *matcher) match(a, b shape, rest func() bool) bool {
	if m.steps--; m.steps < 0 || a.outline != b.outline {
		return false
	}
	if a.Kind != KindVar {
		return m.matchAll(a.parts, b.parts, a.unordered, rest)
	}
	to, fromTaken := m.forward[a.Name]
	if _, toTaken := m.backward[b.Name]; fromTaken || toTaken {
		return fromTaken && to == b.Name && to != "_" && rest()
	}
	if a.Name != "_" {
		m.forward[a.Name] = b.Name
		defer delete(m.forward, a.Name)
	}
	if b.Name != "_" {
		m.backward[b.Name] = a.Name
		defer delete(m.backward, b.Name)
	}
	return rest()
}

func (m *matcher) matchAll(as, bs []shape, unordered bool, rest func() bool) bool {
	if len(as) == 0 {
		return rest()
	}
	if !unordered {
		return m.match(as[0], bs[0], func() bool { return m.matchAll(as[1:], bs[1:], false, rest) })
	}
	for i, b := range bs {
		others := func() bool { return m.matchAll(as[1:], slices.Concat(bs[:i], bs[i+1:]), true, rest) }
		if m.match(as[0], b, others) {
			return true
		}
	}
	return false
}

// SameAnswer reports whether two answers are equal as sets. Numbers are equal if they agree to about twelve
// digits, since the order of a sum changes the last ones.
func SameAnswer(a, b []Term) bool {
	aNumbers, aOthers := splitAnswer(a)
	bNumbers, bOthers := splitAnswer(b)
	return slices.EqualFunc(aNumbers, bNumbers, nearlyEqual) && maps.Equal(aOthers, bOthers)
}

func splitAnswer(answer []Term) (numbers []float64, others map[string]bool) {
	others = make(map[string]bool, len(answer))
	for _, t := range answer {
		if t.Kind == KindNumber {
			numbers = append(numbers, t.Num)
		} else {
			others[t.String()] = true
		}
	}
	slices.Sort(numbers)
	return slices.CompactFunc(numbers, nearlyEqual), others
}

func nearlyEqual(x, y float64) bool {
	if x == math.Trunc(x) && y == math.Trunc(y) {
		return x == y
	}
	return math.Abs(x-y) <= 1e-12*math.Max(math.Abs(x), math.Abs(y))
}
