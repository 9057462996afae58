package domain

import (
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
)

var namedPredicate = kb.Predicate{Name: "named", Arity: 3}

func named(entity, typ, text kb.Term) kb.Term {
	return kb.Compound(namedPredicate.Name, entity, typ, text)
}

// ownName returns the name that an entity spells out: an atom, or a compound's first argument.
func ownName(entity kb.Term) (name kb.Term, ok bool) {
	if name = entity; entity.Kind == kb.KindCompound {
		name = entity.Args[0]
	}
	return name, name.Kind == kb.KindAtom && name.Name != ""
}

// nameEntities teaches a named/3 fact for each entity of a fact that the domain's rules leave without a name.
// It refuses one that may be a known entity, mistyped.
func (a *admission) nameEntities(ctx context.Context, fact kb.Term, signatures []kb.Signature) error {
	if !slices.Contains(a.known, namedPredicate) {
		return nil
	}
	anything := kb.Var("_")
	for i, entity := range fact.Args {
		name, ok := ownName(entity)
		if !ok || len(a.types.TypesOf(entity)) > 0 {
			continue
		}
		if hasName, err := holds(ctx, a.after, named(entity, anything, anything)); err != nil {
			return err
		} else if hasName {
			continue
		}
		types, err := a.namedTypes(ctx, entity, signatures, i)
		if err != nil {
			return err
		}
		if len(types) != 1 {
			continue
		}
		if !a.trusted && !a.bulk {
			if near := nearEntities(typoLimit(name.Name), a.before, name.Name, types[0]); len(near) > 0 {
				return errkind.Invalid("there is no entity %s; the nearest: %s. If it is meant to be new, teach it with --new", entity, strings.Join(near, ", "))
			}
		}
		naming := named(entity, kb.Atom(types[0]), name)
		a.names.AddFacts = append(a.names.AddFacts, naming)
		if err := a.teachApplied(statement.OfFact(naming)); err != nil {
			return err
		}
	}
	return nil
}

// namedTypes returns the leaf types that an argument can have, and that have named entities of this one's shape.
func (a *admission) namedTypes(ctx context.Context, entity kb.Term, signatures []kb.Signature, argument int) (types []string, err error) {
	shape := kb.Var("_")
	if entity.Kind == kb.KindCompound {
		shape = wildcards(entity)
	}
	for _, signature := range signatures {
		for _, leaf := range a.types.Leaves(signature.Args[argument]) {
			if slices.Contains(types, leaf) {
				continue
			}
			found, err := holds(ctx, a.after, named(shape, kb.Atom(leaf), kb.Var("_")))
			if err != nil {
				return nil, err
			}
			if found {
				types = append(types, leaf)
			}
		}
	}
	return types, nil
}

// forgetNames takes back what nameEntities taught, for the entities that no taught fact mentions any longer.
func (a *admission) forgetNames() error {
	var namings []kb.Term
	for _, entity := range a.orphans {
		name, ok := ownName(entity)
		if !ok {
			continue
		}
		names, _ := a.after.Named(words.Key(name.Name))
		for _, n := range names {
			naming := named(entity, kb.Atom(n.Type), name)
			if held, err := a.after.Has(naming); err != nil {
				return err
			} else if held {
				namings = append(namings, naming)
			}
		}
	}
	if len(namings) == 0 {
		return nil
	}
	mentioned, err := a.taughtEntities()
	for i := 0; err == nil && i < len(namings); i++ {
		if !mentioned[namings[i].Args[0].String()] {
			err = a.forgetName(namings[i])
		}
	}
	return err
}

func (a *admission) forgetName(naming kb.Term) error {
	found, err := a.find(statement.OfFact(naming))
	for _, e := range found {
		if e.now.Mark == catalog.Taught && a.erase(e) {
			e.applied, a.names.RemoveFacts = e.now, append(a.names.RemoveFacts, naming)
		}
	}
	return err
}

// taughtEntities returns the arguments of the taught facts that remain, other than those of named/3.
func (a *admission) taughtEntities() (map[string]bool, error) {
	facts, err := a.lookup.Statements(catalog.Fact)
	if err != nil {
		return nil, err
	}
	mentioned := map[string]bool{}
	for _, s := range facts {
		fact, err := statement.Term(s)
		if err != nil {
			return nil, err
		}
		if held, err := a.after.Has(fact); err != nil {
			return nil, err
		} else if held && !fact.Is(namedPredicate.Name, namedPredicate.Arity) {
			for _, arg := range fact.Args {
				mentioned[arg.String()] = true
			}
		}
	}
	return mentioned, nil
}
