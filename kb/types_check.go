package kb

import (
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/value"
)

// typeSet is a sorted set of leaf types. Nil means that nothing is known, so any type will do.
type typeSet []string

func (s typeSet) intersection(t typeSet) typeSet {
	switch {
	case s == nil:
		return t
	case t == nil:
		return s
	}
	return slices.DeleteFunc(slices.Clone(s), func(name string) bool { return !slices.Contains(t, name) })
}

func (s typeSet) isImpossible() bool { return s != nil && len(s) == 0 }

func newTypeSet(names []string) typeSet { return slices.Compact(slices.Sorted(slices.Values(names))) }

// below returns the types that a value of type typ can have.
func (t *Types) below(typ string) typeSet {
	if typ == topType {
		return nil
	}
	return t.Leaves(typ)
}

func (t *Types) signaturesOf(goal Term) []Signature {
	return slices.DeleteFunc(t.Signatures(), func(s Signature) bool { return !goal.Is(s.Pred, len(s.Args)) })
}

// typesOfTerm returns the types that a term can have: by its kind, its declaration, or the domain's names. An
// entity that has no name yet has the type of those with the same functor.
func (t *Types) typesOfTerm(ctx context.Context, b *Base, term Term) (typeSet, error) {
	switch term.Kind {
	case KindVar:
		return nil, nil
	case KindNumber:
		return t.below(numberType), nil
	}
	v, err := encode(term)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, declared := range t.TypesOf(term) {
		names = append(names, t.below(declared)...)
	}
	if _, isDate := v.Date(); isDate {
		names = append(names, t.below(dateType)...)
	}
	// Enough to meet each type of an ambiguous name; one entity of a functor stands for all.
	const maxNames = 64
	named, err := b.typesNamed(ctx, v, maxNames)
	if err == nil && named == nil && term.Kind == KindCompound {
		named, err = b.typesNamed(ctx, value.Compound(term.Name, slices.Repeat([]value.Value{value.Wildcard}, len(term.Args))...), 1)
	}
	for _, name := range named {
		names = append(names, t.below(name)...)
	}
	return newTypeSet(names), err
}

// typesNamed returns the types in the first few rows of named/3 for an entity.
func (b *Base) typesNamed(ctx context.Context, entity value.Value, limit int) (types []string, err error) {
	if !b.engine.Knows(namedPredicate) {
		return nil, nil
	}
	typ := value.Var(" type") // no variable of the entity has this name
	err = b.engine.Each(ctx, typ, value.Compound(namedPredicate.Name, entity, typ, value.Wildcard), func(found value.Value) bool {
		types = append(types, textOf(found))
		return len(types) < limit
	})
	return types, err
}

// fits reports whether a term that has one of these types can be an argument of type want. The same text can
// come to name things of several types, so an atom fits any type whose values are atoms.
func (t *Types) fits(ctx context.Context, b *Base, term Term, has typeSet, want string) (bool, error) {
	switch {
	case term.Kind == KindVar, want == topType, has != nil && !has.intersection(t.below(want)).isImpossible():
		return true, nil
	case term.Kind == KindNumber:
		return b.hasValuesLike(ctx, term, t.below(want), false)
	case t.IsA(want, numberType), t.IsA(want, dateType), term.Kind == KindCompound && has != nil:
		return false, nil
	}
	return b.hasValuesLike(ctx, term, t.below(want), true)
}

// hasValuesLike reports whether the first named entity of some type has the kind and functor of term. If none of
// the types has a named entity, it returns otherwise.
func (b *Base) hasValuesLike(ctx context.Context, term Term, types typeSet, otherwise bool) (like bool, err error) {
	entity := value.Var("Entity")
	for i := 0; i < len(types) && err == nil && b.engine.Knows(namedPredicate); i++ {
		goal := value.Compound(namedPredicate.Name, entity, value.Atom(types[i]), value.Wildcard)
		err = b.engine.Each(ctx, entity, goal, func(found value.Value) bool {
			other := decode(found)
			like = like || other.Kind == term.Kind && (term.Kind != KindCompound || other.Is(term.Name, len(term.Args)))
			otherwise = false
			return false
		})
	}
	return like || otherwise, err
}

// fitting returns the signatures that the constants of a goal fit. It fails if there are some and none fits.
func (t *Types) fitting(ctx context.Context, b *Base, goal Term) ([]Signature, error) {
	all := t.signaturesOf(goal)
	if len(all) == 0 {
		return nil, nil
	}
	fitting := slices.Clone(all)
	for i, arg := range goal.Args {
		has, err := t.typesOfTerm(ctx, b, arg)
		fitting = slices.DeleteFunc(fitting, func(s Signature) bool {
			fits := false
			if err == nil {
				fits, err = t.fits(ctx, b, arg, has, s.Args[i])
			}
			return !fits
		})
		if err != nil {
			return nil, err
		}
		if len(fitting) == 0 {
			return nil, fault.Invalid("%s cannot be argument %d of %s, which takes %s", abridged(arg), i+1, predicateOf(goal), describe(all))
		}
	}
	return fitting, nil
}

func describe(signatures []Signature) string {
	texts := make([]string, len(signatures))
	for i, s := range signatures {
		texts[i] = "(" + strings.Join(s.Args, ", ") + ")"
	}
	return strings.Join(texts, " or ")
}

// CheckFact returns an ErrInvalid if the predicate of a fact has signatures and the fact fits none. The types of
// entities come from t and from the named/3 of b. A new entity fits where others of its shape do.
func (t *Types) CheckFact(ctx context.Context, b *Base, fact Term) error {
	_, err := t.fitting(ctx, b, fact)
	return err
}
