package domain

import (
	"context"
	"slices"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
)

// The facts by which a domain declares a property of a relation of two arguments.
const (
	symmetric    = "symmetric"
	singleValued = "single_valued"
)

// pair is a fact of two arguments that a change teaches or forgets.
type pair struct {
	*entry
	fact kb.Term
}

// slot is a relation and a first argument, to which a single-valued relation gives one value.
type slot struct{ relation, owner string }

func slotOf(fact kb.Term) slot { return slot{fact.Name, fact.Args[0].String()} }

// keepDeclarations adds to the pending facts what the declared properties of their relations call for.
func (r *Revision) keepDeclarations(ctx context.Context) error {
	var pairs []pair
	var taught []kb.Term
	for _, e := range r.touched {
		if e.now.Kind != catalog.Fact || !e.now.InForce() && !e.applied.InForce() {
			continue
		}
		fact, err := statement.Term(e.now)
		switch {
		case err != nil:
			return err
		case len(fact.Args) == 2:
			pairs = append(pairs, pair{e, fact})
		case len(fact.Args) == 1 && e.now.InForce():
			taught = append(taught, fact)
		}
	}
	if len(pairs) == 0 {
		return nil
	}
	if err := r.mirror(r.declaredAs(ctx, symmetric, pairs, taught)); err != nil {
		return err
	}
	single := r.declaredAs(ctx, singleValued, pairs, taught)
	if err := r.replaceValues(ctx, single); err != nil {
		return err
	}
	return r.restoreValues(single)
}

// declaredAs returns the pairs whose relation has a property, by the snapshot or by a fact taught with them.
func (r *Revision) declaredAs(ctx context.Context, property string, pairs []pair, taught []kb.Term) []pair {
	name := kb.Var("Name")
	names, _ := r.snapshot.World.Facts.Query(ctx, kb.Compound("answer", name, kb.Compound(property, name))) // fails where none is declared
	for _, fact := range taught {
		if fact.Name == property {
			names = append(names, fact.Args[0])
		}
	}
	return slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool { return !slices.ContainsFunc(names, kb.Atom(p.fact.Name).Equal) })
}

// mirror teaches or forgets each fact with its arguments swapped as well.
func (r *Revision) mirror(pairs []pair) (err error) {
	for i := 0; err == nil && i < len(pairs); i++ {
		p := pairs[i]
		swapped := statement.OfFact(kb.Compound(p.fact.Name, p.fact.Args[1], p.fact.Args[0]))
		if swapped.Origin = p.now.Origin; p.now.InForce() {
			err = r.teach(swapped)
		} else {
			_, err = r.forget(swapped)
		}
	}
	return err
}

// replaceValues forgets the other stored values of each slot that is taught one. Of several in one change, the last
// stays. Values that follow from rules are hidden by kb.
func (r *Revision) replaceValues(ctx context.Context, pairs []pair) error {
	filled, value := map[slot]bool{}, kb.Var("Value")
	for _, p := range slices.Backward(pairs) {
		if !p.now.InForce() {
			continue
		}
		if filled[slotOf(p.fact)] {
			r.erase(p.entry)
			continue
		}
		filled[slotOf(p.fact)] = true
		goal := kb.Compound(p.fact.Name, p.fact.Args[0], value)
		values, _ := r.snapshot.World.Facts.Query(ctx, kb.Compound("answer", value, goal)) // fails for a new relation
		for _, old := range slices.DeleteFunc(values, p.fact.Args[1].Equal) {
			found, err := r.find(statement.OfFact(kb.Compound(p.fact.Name, p.fact.Args[0], old)))
			if err != nil {
				return err
			}
			r.erase(found[0])
		}
	}
	return ctx.Err()
}

// restoreValues brings back the imported value of each slot whose taught value is forgotten.
func (r *Revision) restoreValues(pairs []pair) error {
	emptied := map[slot]bool{}
	for _, p := range pairs {
		if p.applied.Mark == catalog.Taught && !p.now.Imported && !p.now.InForce() {
			emptied[slotOf(p.fact)] = true
		}
	}
	if len(emptied) == 0 {
		return nil
	}
	marked, err := r.lookup.Statements(catalog.Fact)
	if err != nil {
		return err
	}
	for _, s := range marked {
		fact, err := statement.Term(s)
		if err != nil {
			return err
		}
		if s.Mark != catalog.Forgotten || len(fact.Args) != 2 || !emptied[slotOf(fact)] {
			continue
		}
		found, err := r.find(s)
		if err != nil {
			return err
		}
		r.mark(found[0], catalog.Unmarked)
	}
	return nil
}
