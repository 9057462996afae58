package domain

import (
	"context"
	"slices"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// maxNameBytes bounds the name of a taught predicate, which becomes part of keys in the catalog.
const maxNameBytes = 1000

// admission checks the facts and rules of one change, and works out the signatures and names that they need.
type admission struct {
	*Revision
	before, after *kb.Base // the facts and rules without the change, and with it
	types         *kb.Types
	known         []kb.Predicate
	columns       map[column]bool // those found sound
	names         kb.Change
	orphans       []kb.Term // the entities of forgotten facts
}

// column is an argument of a predicate that has no signature, holding numbers or holding something else.
type column struct {
	predicate kb.Predicate
	index     int
	numbers   bool
}

// admit refuses ill-typed facts and rules, which the world already holds. It returns the world with signatures
// for new predicates and names for new entities, so that both can be asked about.
func (r *Revision) admit(ctx context.Context, world nlu.World, knowledge []catalog.Statement) (nlu.World, error) {
	before := r.snapshot.World.Facts
	a := admission{Revision: r, before: before, after: world.Facts, types: world.Types, known: before.Predicates(), columns: map[column]bool{}}
	for _, s := range knowledge {
		clause, err := statement.Term(s)
		switch {
		case err != nil:
		case s.InForce():
			err = a.check(ctx, s.Kind, clause)
		case s.Kind == catalog.Fact:
			a.orphans = append(a.orphans, clause.Args...)
		}
		if err != nil {
			return world, s.Origin.Blame(err)
		}
	}
	err := a.teachSignatures(world.Types)
	if err == nil {
		err = a.forgetNames()
	}
	if err != nil {
		return world, err
	}
	world.Types = a.types
	world.Facts, err = apply(ctx, a.after, a.names)
	return world, err
}

func (a *admission) check(ctx context.Context, kind catalog.Kind, clause kb.Term) (err error) {
	head := statement.Head(clause)
	predicate := kb.Predicate{Name: head.Name, Arity: len(head.Args)}
	isNew := !slices.Contains(a.known, predicate)
	if isNew && len(head.Name) > maxNameBytes {
		return errkind.New(client.ErrLimit, "the name of the predicate %.20s... has %d bytes, and the limit is %d", head.Name, len(head.Name), maxNameBytes)
	}
	if isNew && !a.trusted && !a.bulk {
		if err := checkNotTypo(predicate, a.known); err != nil {
			return err
		}
	}
	if isNew {
		a.known = append(slices.Clip(a.known), predicate)
	}
	if isNew || kind == catalog.Rule {
		if a.types, err = a.types.Infer(ctx, a.after, clause); err != nil {
			return err
		}
	}
	if kind == catalog.Rule {
		return nil
	}
	signatures := slices.DeleteFunc(a.types.Signatures(), func(s kb.Signature) bool { return !clause.Is(s.Pred, len(s.Args)) })
	if len(signatures) == 0 {
		return a.checkColumns(ctx, predicate, clause)
	}
	if err := a.types.CheckFact(ctx, a.after, clause); err != nil {
		return a.widen(ctx, clause, err)
	}
	return a.nameEntities(ctx, clause, signatures)
}

// widen gives a predicate that this change brings one more signature, so that its first fact does not decide
// what the rest may be. For any other predicate, the refusal stands.
func (a *admission) widen(ctx context.Context, fact kb.Term, refusal error) error {
	earlier := a.snapshot.World.Types
	wider, err := earlier.Infer(ctx, a.after, fact)
	if err != nil || wider == earlier {
		return refusal
	}
	a.types, err = a.types.Merge(wider)
	return err
}

// checkColumns refuses a number where a raw table has never held one, and the reverse. An empty atom is an
// empty cell, which fits anywhere.
func (a *admission) checkColumns(ctx context.Context, predicate kb.Predicate, fact kb.Term) error {
	if a.trusted || isReserved(predicate) || !slices.Contains(a.before.Predicates(), predicate) {
		return nil
	}
	for i, arg := range fact.Args {
		c := column{predicate, i, arg.Kind == kb.KindNumber}
		if a.columns[c] || arg.Is("", 0) {
			continue
		}
		row := wildcards(fact)
		row.Args[i] = kb.Var("X")
		test, holdsInstead := kb.Compound("number", row.Args[i]), "no numbers"
		if !c.numbers {
			test, holdsInstead = kb.And(kb.Compound(`\+`, test), kb.Compound(`\=`, row.Args[i], kb.Atom(""))), "only numbers"
		}
		// A predicate that takes an input cannot be asked this, and is given the benefit of the doubt.
		if found, err := holds(ctx, a.before, kb.And(row, test)); err == nil && !found {
			return errkind.Invalid("%s cannot be argument %d of %s/%d, which holds %s. If it is meant, teach it with --new",
				arg, i+1, predicate.Name, predicate.Arity, holdsInstead)
		}
		a.columns[c] = true
	}
	return ctx.Err()
}

func isReserved(p kb.Predicate) bool {
	return p == namedPredicate || p == kb.Predicate{Name: "label", Arity: 2}
}

// wildcards returns a term with _ for each argument.
func wildcards(t kb.Term) kb.Term {
	return kb.Compound(t.Name, slices.Repeat([]kb.Term{kb.Var("_")}, len(t.Args))...)
}

func holds(ctx context.Context, base *kb.Base, goal kb.Term) (bool, error) {
	verdict := kb.Var("Verdict")
	answer, err := base.Query(ctx, kb.Compound("answer", verdict, kb.Compound("whether", goal, verdict)))
	return len(answer) == 1 && answer[0].Is("yes", 0), err
}

// teachSignatures teaches the declarations that were inferred.
func (a *admission) teachSignatures(before *kb.Types) error {
	if before == a.types {
		return nil
	}
	held := map[string]bool{}
	for _, s := range statement.OfTypes(before) {
		held[s.Text] = true
	}
	for _, s := range statement.OfTypes(a.types) {
		if !held[s.Text] {
			if err := a.teachApplied(s); err != nil {
				return err
			}
		}
	}
	return nil
}

// teachApplied teaches a statement whose effect the caller applies itself.
func (r *Revision) teachApplied(s catalog.Statement) error {
	if err := r.teach(s); err != nil {
		return err
	}
	found, err := r.find(s)
	for _, e := range found {
		e.applied = e.now
	}
	return err
}
