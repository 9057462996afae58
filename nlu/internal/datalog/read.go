package datalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// ErrIllTyped is the error of a form for whose variables no choice of types fits the signatures.
var ErrIllTyped = errors.New("the form is ill-typed")

// UnknownPredicate is the error of a form with a predicate that has no signature.
type UnknownPredicate struct{ Name string }

func (e *UnknownPredicate) Error() string { return fmt.Sprintf("no predicate %s has a type", e.Name) }

// Read returns the meaning of a form answer(V,Goal) whose variables make a tree from V.
// sortsOf returns the sorts that an entity is known to have; one with none may have any.
func Read(s *meaning.Schema, form kb.Term, sortsOf func(entity kb.Term) []meaning.Sort) (*meaning.Meaning, error) {
	if !form.Is("answer", 2) || form.Args[0].Kind != kb.KindVar {
		return nil, errors.New("a form must be answer(Variable,Goal)")
	}
	root, err := tree(s, form.Args[1], form.Args[0].Name, nil)
	if err != nil {
		return nil, err
	}
	if err := tidy(s, root); err != nil {
		return nil, err
	}
	for _, lenient := range []bool{false, true} {
		t := typer{s, sortsOf, lenient, map[attempt]*meaning.Meaning{}}
		if m := t.anySort(root); m != nil {
			return m, nil
		}
	}
	return nil, ErrIllTyped
}

// tidy turns an edge to a value that is only compared into comparisons of the measure, and checks names.
func tidy(s *meaning.Schema, d *unsortedNode) error {
	if d == nil {
		return nil
	}
	var atoms []*unsortedAtom
	for _, atom := range d.atoms {
		bare := func(a *unsortedAtom) bool { return a.kind == meaning.Compare && a.name == "" }
		if atom.kind != meaning.Edge || !slices.ContainsFunc(atom.child.atoms, bare) {
			atoms = append(atoms, atom)
			continue
		}
		for _, comparison := range atom.child.atoms {
			if !bare(comparison) || atom.inverse {
				return fmt.Errorf("the value of %s is both compared and described", atom.name)
			}
			comparison.name, comparison.late = atom.name, atom.late
			if standard := comparison.child.atoms; len(standard) == 1 && standard[0].inverse && standard[0].name == atom.name {
				comparison.child = standard[0].child
			}
			atoms = append(atoms, comparison)
		}
	}
	d.atoms = atoms
	for _, atom := range atoms {
		switch atom.kind {
		case meaning.Property, meaning.Best, meaning.Edge, meaning.WideEdge, meaning.Most, meaning.Tally, meaning.Compare:
			if atom.name == "" {
				return errors.New("a meaning can compare only the measure of a thing")
			}
			if len(s.Named(atom.name)) == 0 {
				return &UnknownPredicate{atom.name}
			}
		}
		if err := errors.Join(tidy(s, atom.child), tidy(s, atom.other)); err != nil {
			return err
		}
	}
	return nil
}

// typer gives each node the first sort that fits. Siblings do not constrain each other, so it never backtracks far.
type typer struct {
	schema  *meaning.Schema
	sortsOf func(kb.Term) []meaning.Sort
	lenient bool // an atom may have a sort that it is not known to have: "oracle" as a company
	tried   map[attempt]*meaning.Meaning
}

type attempt struct {
	node         *unsortedNode
	sort, parent meaning.Sort
}

func (t *typer) anySort(d *unsortedNode) *meaning.Meaning {
	for sort := range t.schema.Sorts {
		if m := t.node(d, meaning.Sort(sort)); m != nil {
			return m
		}
	}
	return nil
}

func (t *typer) node(d *unsortedNode, sort meaning.Sort) *meaning.Meaning {
	key := attempt{node: d, sort: sort}
	if d.parent != nil {
		key.parent = d.parent.sort
	}
	if m, ok := t.tried[key]; ok {
		return m
	}
	d.sort = sort
	var atoms []meaning.Atom
	for _, a := range d.atoms {
		atom := meaning.Atom{Kind: a.kind, Op: a.op, Late: a.late, Limit: a.limit}
		if !t.fill(&atom, a, sort) {
			if !d.hasPronoun() {
				t.tried[key] = nil
			}
			return nil
		}
		repeats := func(old meaning.Atom) bool { return old.Kind == meaning.Property && old.Symbol == atom.Symbol }
		if i := slices.IndexFunc(atoms, repeats); i >= 0 {
			atoms[i].Late = atoms[i].Late && atom.Late
			continue
		}
		atoms = append(atoms, atom)
	}
	return meaning.New(sort, atoms...)
}

// hasPronoun reports whether the node's typing depends on its ancestors.
func (d *unsortedNode) hasPronoun() bool {
	return d != nil && slices.ContainsFunc(d.atoms, func(a *unsortedAtom) bool {
		return a.kind == meaning.Pronoun || a.child.hasPronoun() || a.other.hasPronoun()
	})
}

// fill completes atom for a node of this sort, and reports whether it fits there.
func (t *typer) fill(atom *meaning.Atom, a *unsortedAtom, sort meaning.Sort) bool {
	switch a.kind {
	case meaning.Const:
		atom.Const = meaning.NewConstant(a.constant)
		return t.fits(a.constant, sort)
	case meaning.Pronoun:
		return a.antecedent.sort == sort
	case meaning.Not:
		atom.Child = t.node(a.child, sort)
		return atom.Child != nil
	case meaning.Or:
		atom.Child, atom.Other = t.node(a.child, sort), t.node(a.other, sort)
		return atom.Child != nil && atom.Other != nil
	case meaning.Aggregate:
		switch {
		case a.op == meaning.Count && sort == meaning.NumberSort, a.op == meaning.Whether && sort == meaning.TruthSort:
			atom.Child = t.anySort(a.child)
		case a.op != meaning.Count && a.op != meaning.Whether && t.schema.Sorts[sort].Ordered:
			atom.Child = t.node(a.child, sort)
		}
		return atom.Child != nil
	}
	for _, id := range t.schema.Named(a.name) {
		symbol := &t.schema.Symbols[id]
		if symbol.Subject != sort || symbol.Relation == (a.kind == meaning.Property) || symbol.Inverse != a.inverse ||
			!slices.EqualFunc(symbol.Qualifiers, a.qualifiers, kb.Term.Equal) {
			continue
		}
		if atom.Symbol = id; a.child == nil {
			return true
		}
		if atom.Child = t.node(a.child, symbol.Object); atom.Child == nil && a.kind == meaning.Compare {
			if atom.Child = t.node(a.child, sort); atom.Child == nil {
				atom.Child = t.anySort(a.child)
			}
		}
		if atom.Child != nil {
			return true
		}
	}
	return false
}

func (t *typer) fits(constant kb.Term, sort meaning.Sort) bool {
	switch info := &t.schema.Sorts[sort]; {
	case sort == meaning.TruthSort:
		return false
	case info.Date:
		return constant.Kind == kb.KindAtom && constant.Name != "" && constant.Name[0] >= '0' && constant.Name[0] <= '9'
	case info.Ordered:
		return constant.Kind == kb.KindNumber
	}
	known := t.sortsOf(constant)
	if len(known) == 0 {
		return constant.Kind != kb.KindNumber || t.lenient
	}
	return slices.Contains(known, sort) || t.lenient && constant.Kind == kb.KindAtom
}

// Signatures lists the types that the predicates of a form accept, as in "loc(city, state)".
func Signatures(s *meaning.Schema, form kb.Term) string {
	var signatures []string
	var visit func(t kb.Term)
	visit = func(t kb.Term) {
		for _, id := range s.Named(t.Name) {
			symbol := &s.Symbols[id]
			args := s.Sorts[symbol.Subject].Name
			if symbol.Relation {
				args += ", " + s.Sorts[symbol.Object].Name
			}
			if signature := symbol.Name + "(" + args + ")"; len(t.Args) > 0 && !symbol.Inverse && !slices.Contains(signatures, signature) {
				signatures = append(signatures, signature)
			}
		}
		for _, arg := range t.Args {
			visit(arg)
		}
	}
	visit(form)
	return strings.Join(signatures, ", ")
}
