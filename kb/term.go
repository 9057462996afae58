package kb

import "slices"

// Kind says which sort of Prolog term a Term is.
type Kind uint8

// The kinds of term.
const (
	KindAtom Kind = iota
	KindNumber
	KindVar
	KindCompound
)

// Term is a Prolog term. Terms are values: nothing changes one after it is built.
//
// A list is the compound "[]" with its items as arguments, and the empty list is the atom "[]".
// The variable "_" is distinct at each occurrence.
type Term struct {
	Kind Kind
	Name string  // of an atom, a variable or a compound's functor
	Num  float64 // of a number
	Args []Term  // of a compound
}

// Atom returns the atom of that name.
func Atom(name string) Term { return Term{Kind: KindAtom, Name: name} }

// Number returns the number n.
func Number(n float64) Term { return Term{Kind: KindNumber, Num: n} }

// Var returns the variable of that name.
func Var(name string) Term { return Term{Kind: KindVar, Name: name} }

// Compound returns name(args...), or the atom where there is no argument.
func Compound(name string, args ...Term) Term {
	if len(args) == 0 {
		return Atom(name)
	}
	return Term{Kind: KindCompound, Name: name, Args: args}
}

// Is reports whether t is an atom or compound with this name and arity.
func (t Term) Is(name string, arity int) bool {
	return (t.Kind == KindAtom || t.Kind == KindCompound) && t.Name == name && len(t.Args) == arity
}

// Equal reports whether two terms are identical, variable names included.
func (t Term) Equal(u Term) bool {
	return t.Kind == u.Kind && t.Name == u.Name && t.Num == u.Num && slices.EqualFunc(t.Args, u.Args, Term.Equal)
}

// And returns the conjunction of goals; that of none is the atom true.
func And(goals ...Term) Term {
	switch len(goals) {
	case 0:
		return Atom("true")
	case 1:
		return goals[0]
	}
	return Compound(",", goals[0], And(goals[1:]...))
}

// Conjuncts flattens a conjunction; the atom true has none.
func (t Term) Conjuncts() []Term {
	switch {
	case t.Is("true", 0):
		return nil
	case t.Is(",", 2):
		return append(t.Args[0].Conjuncts(), t.Args[1].Conjuncts()...)
	}
	return []Term{t}
}
