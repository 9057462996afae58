package eval

import (
	"math/bits"
	"slices"

	"github.com/denote-db/denote/kb/internal/value"
)

// pattern is a term with numbered variables: a variable, a constant, or a compound that holds a variable.
type pattern struct {
	text value.Value // all of a constant, or a compound's functor; "" for a variable
	args []pattern   // of a compound
	slot int         // of a variable
}

func variable(slot int) pattern      { return pattern{slot: slot} }
func constant(v value.Value) pattern { return pattern{text: v} }

// compound returns functor(args...), as a constant if it is one.
func compound(functor value.Value, args []pattern) pattern {
	if slices.ContainsFunc(args, func(p pattern) bool { return !p.isConstant() }) {
		return pattern{text: functor, args: args}
	}
	text := []byte(functor)
	for _, arg := range args {
		text = append(text, arg.text...)
	}
	return constant(value.Value(append(text, value.End)))
}

func (p pattern) isVariable() bool { return p.text == "" }
func (p pattern) isConstant() bool { return p.text != "" && p.args == nil }

func (p pattern) equal(q pattern) bool {
	return p.text == q.text && p.slot == q.slot && slices.EqualFunc(p.args, q.args, pattern.equal)
}

// mayMatch is a quick test that is false only if p and q cannot unify.
func (p pattern) mayMatch(q pattern) bool {
	n := min(len(p.text), len(q.text))
	return p.text[:n] == q.text[:n]
}

// parts takes apart anything that is a compound term, constant or not.
func (p pattern) parts() (functor value.Value, args []pattern) {
	if !p.isConstant() || p.text.Kind() != value.KindCompound {
		return p.text, p.args
	}
	for _, arg := range p.text.Args() {
		args = append(args, constant(arg))
	}
	return p.text.Functor(), args
}

// varSet is a set of variables, as a bit for each slot. Only the methods with pointer receivers change it.
type varSet []uint64

func varsOf(patterns ...pattern) varSet {
	var s varSet
	s.addAll(patterns)
	return s
}

func (s varSet) has(slot int) bool { return slot/64 < len(s) && s[slot/64]&(1<<(slot%64)) != 0 }

func (s *varSet) add(slot int) {
	for slot/64 >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[slot/64] |= 1 << (slot % 64)
}

func (s *varSet) addAll(patterns []pattern) {
	for i := range patterns {
		if p := &patterns[i]; p.isVariable() {
			s.add(p.slot)
		} else {
			s.addAll(p.args)
		}
	}
}

// with returns s and the variables of patterns.
func (s varSet) with(patterns ...pattern) varSet {
	s = slices.Clone(s)
	s.addAll(patterns)
	return s
}

// covers reports whether s has every variable of patterns.
func (s varSet) covers(patterns ...pattern) bool {
	for i := range patterns {
		if p := &patterns[i]; p.isVariable() && !s.has(p.slot) || p.args != nil && !s.covers(p.args...) {
			return false
		}
	}
	return true
}

func (s varSet) union(t varSet) varSet {
	if len(s) < len(t) {
		s, t = t, s
	}
	s = slices.Clone(s)
	for i, word := range t {
		s[i] |= word
	}
	return s
}

func (s varSet) intersection(t varSet) varSet {
	s = slices.Clone(s[:min(len(s), len(t))])
	for i := range s {
		s[i] &= t[i]
	}
	return s
}

func (s varSet) without(t varSet) varSet {
	s = slices.Clone(s)
	for i := range min(len(s), len(t)) {
		s[i] &^= t[i]
	}
	return s
}

func (s varSet) isEmpty() bool {
	return !slices.ContainsFunc(s, func(word uint64) bool { return word != 0 })
}

func (s varSet) len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// patterns lists the variables in order.
func (s varSet) patterns() []pattern {
	var list []pattern
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, variable(64*i+bits.TrailingZeros64(word)))
		}
	}
	return list
}
