package logic

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/value"
)

// Pattern is a term with numbered variables: a variable, a constant, or a compound that holds a variable.
type Pattern struct {
	Text value.Value // all of a constant, or a compound's functor; "" for a variable
	Args []Pattern   // of a compound
	Slot int         // of a variable
}

// Variable returns the variable in a slot.
func Variable(slot int) Pattern { return Pattern{Slot: slot} }

// Constant returns the pattern that matches only v.
func Constant(v value.Value) Pattern { return Pattern{Text: v} }

// Compound returns functor(args...), as a constant if it is one.
func Compound(functor value.Value, args []Pattern) Pattern {
	if slices.ContainsFunc(args, func(p Pattern) bool { return !p.IsConstant() }) {
		return Pattern{Text: functor, Args: args}
	}
	text := []byte(functor)
	for _, arg := range args {
		text = append(text, arg.Text...)
	}
	return Constant(value.Value(append(text, value.End)))
}

// IsVariable reports whether p is a variable.
func (p Pattern) IsVariable() bool { return p.Text == "" }

// IsConstant reports whether p has no variable.
func (p Pattern) IsConstant() bool { return p.Text != "" && p.Args == nil }

// Equal reports whether two patterns are identical.
func (p Pattern) Equal(q Pattern) bool {
	return p.Text == q.Text && p.Slot == q.Slot && slices.EqualFunc(p.Args, q.Args, Pattern.Equal)
}

// MayMatch is a quick test that is false only if p and q cannot unify.
func (p Pattern) MayMatch(q Pattern) bool {
	n := min(len(p.Text), len(q.Text))
	return p.Text[:n] == q.Text[:n]
}

// Parts takes apart anything that is a compound term, constant or not.
func (p Pattern) Parts() (functor value.Value, args []Pattern) {
	if !p.IsConstant() || p.Text.Kind() != value.KindCompound {
		return p.Text, p.Args
	}
	for _, arg := range p.Text.Args() {
		args = append(args, Constant(arg))
	}
	return p.Text.Functor(), args
}

// Closing is the piece that ends a compound.
var Closing = Constant(value.Value(rune(value.End)))

// KnownPrefix appends the pieces of p up to its first unbound variable, and reports whether it has none. A piece is a
// bound variable or some constant text.
func (p Pattern) KnownPrefix(pieces []Pattern, bound Vars) (_ []Pattern, whole bool) {
	switch {
	case p.IsVariable() && !bound.Has(p.Slot):
		return pieces, false
	case p.Args == nil:
		return append(pieces, p), true
	}
	pieces = append(pieces, Constant(p.Text))
	for _, arg := range p.Args {
		if pieces, whole = arg.KnownPrefix(pieces, bound); !whole {
			return pieces, false
		}
	}
	return append(pieces, Closing), true
}
