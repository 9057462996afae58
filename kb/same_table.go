package kb

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb/internal/value"
)

// setFunctor marks a list whose order means nothing. It is not valid UTF-8, so no form has it.
const setFunctor = "\xffset"

// standardizer gives one spelling to the goals for tables that have several, so that SameForm can match them.
type standardizer struct{ groups int }

func isList(t Term) bool { return t.Is(value.List, len(t.Args)) }

// asSet returns the items of a list, or a lone term, as a set.
func asSet(t Term) Term {
	if !isList(t) {
		return Compound(setFunctor, t)
	}
	return Compound(setFunctor, t.Args...)
}

func (s *standardizer) form(t Term) Term {
	if !t.Is("table", 2) && (!t.Is("table", 3) || !isList(t.Args[2])) {
		return s.term(t)
	}
	var options []Term
	if len(t.Args) == 3 {
		options = slices.DeleteFunc(slices.Clone(t.Args[2].Args), func(option Term) bool {
			return len(option.Args) == 1 && option.Args[0].Is(value.List, 0)
		})
	}
	for i, option := range options {
		if option.Is("each", 1) {
			options[i] = Compound("each", asSet(option.Args[0]))
		}
	}
	return Compound("table", t.Args[0], s.term(t.Args[1]), Compound(setFunctor, options...))
}

func (s *standardizer) term(t Term) Term {
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = s.term(arg)
	}
	switch {
	case t.Is("if_any", 1):
		t.Args = append(t.Args, Atom(setFunctor))
	case t.Is("if_any", 2) && isList(t.Args[1]):
		t.Args[1] = asSet(t.Args[1])
	case (t.Is("best", 4) || t.Is("nth", 4)) && isList(t.Args[2]):
		t.Args[2] = asSet(t.Args[2])
	case t.Is("group", 3) && isList(t.Args[0]) && isList(t.Args[1]):
		return s.group(t.Args[0], t.Args[1].Args, t.Args[2])
	}
	return t
}

// group also renames the variables that are private to a group.
func (s *standardizer) group(keys Term, figures []Term, goal Term) Term {
	s.groups++
	private := func(v Term) Term {
		if v.Name == "_" || slices.ContainsFunc(keys.Args, v.Equal) {
			return v
		}
		return Var(v.Name + " " + strconv.Itoa(s.groups))
	}
	for i, figure := range figures {
		if !figure.Is("=", 2) || figure.Args[1].Kind != KindCompound {
			continue
		}
		of := mapVariables(figure.Args[1], private)
		last := len(of.Args) - 1
		of.Args[last] = asSet(of.Args[last])
		figures[i] = Compound("=", figure.Args[0], of)
	}
	return Compound("group", asSet(keys), Compound(setFunctor, figures...), mapVariables(goal, private))
}

// mapVariables returns a copy of t with each variable replaced.
func mapVariables(t Term, replace func(Term) Term) Term {
	if t.Kind == KindVar {
		return replace(t)
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = mapVariables(arg, replace)
	}
	return t
}
