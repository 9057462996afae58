package logic

import (
	"math/bits"
	"slices"
)

// Vars is a set of variables, as a bit for each slot. Only the methods with pointer receivers change it.
type Vars []uint64

// VarsOf returns the variables of patterns.
func VarsOf(patterns ...Pattern) Vars {
	var s Vars
	s.AddAll(patterns)
	return s
}

// Has reports whether s has a variable.
func (s Vars) Has(slot int) bool { return slot/64 < len(s) && s[slot/64]&(1<<(slot%64)) != 0 }

// Add adds a variable.
func (s *Vars) Add(slot int) {
	for slot/64 >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[slot/64] |= 1 << (slot % 64)
}

// AddAll adds the variables of patterns.
func (s *Vars) AddAll(patterns []Pattern) {
	for i := range patterns {
		if p := &patterns[i]; p.IsVariable() {
			s.Add(p.Slot)
		} else {
			s.AddAll(p.Args)
		}
	}
}

// With returns s and the variables of patterns.
func (s Vars) With(patterns ...Pattern) Vars {
	s = slices.Clone(s)
	s.AddAll(patterns)
	return s
}

// Covers reports whether s has every variable of patterns.
func (s Vars) Covers(patterns ...Pattern) bool {
	for i := range patterns {
		if p := &patterns[i]; p.IsVariable() && !s.Has(p.Slot) || p.Args != nil && !s.Covers(p.Args...) {
			return false
		}
	}
	return true
}

// Union returns the variables of either set.
func (s Vars) Union(t Vars) Vars {
	if len(s) < len(t) {
		s, t = t, s
	}
	s = slices.Clone(s)
	for i, word := range t {
		s[i] |= word
	}
	return s
}

// Intersection returns the variables of both sets.
func (s Vars) Intersection(t Vars) Vars {
	s = slices.Clone(s[:min(len(s), len(t))])
	for i := range s {
		s[i] &= t[i]
	}
	return s
}

// Without returns the variables of s that t lacks.
func (s Vars) Without(t Vars) Vars {
	s = slices.Clone(s)
	for i := range min(len(s), len(t)) {
		s[i] &^= t[i]
	}
	return s
}

// IsEmpty reports whether s has no variable.
func (s Vars) IsEmpty() bool {
	return !slices.ContainsFunc(s, func(word uint64) bool { return word != 0 })
}

// Len returns the number of variables.
func (s Vars) Len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Patterns lists the variables in order.
func (s Vars) Patterns() []Pattern {
	var list []Pattern
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, Variable(64*i+bits.TrailingZeros64(word)))
		}
	}
	return list
}
