package nlu

import (
	"context"
	"fmt"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// An empty answer means "there are none" only if the data holds what the question takes for granted: that a named
// thing is of the class given it, and that what is measured has that measure. Each is one small query, so they are
// asked at any size of data.

// gap returns a sentence on what a reading takes for granted and the data lacks, or "".
func (m *Model) gap(ctx context.Context, r *reading) (sentence string) {
	isAsserted := r.Meaning.Shape.Op == meaning.Whether
	if r.outcome > rank.Empty && !isAsserted {
		return ""
	}
	var visit func(node *meaning.Meaning)
	visit = func(node *meaning.Meaning) {
		for i := 0; i < len(node.Atoms) && sentence == ""; i++ {
			atom := &node.Atoms[i]
			if atom.Kind == meaning.Property && !isAsserted {
				sentence = m.notOfClass(ctx, node, atom)
			} else if atom.Kind != meaning.Property {
				sentence = m.notMeasured(ctx, node, atom)
			}
			if atom.Child != nil && atom.Kind != meaning.Not && atom.Kind != meaning.Or {
				visit(atom.Child)
			}
		}
	}
	visit(r.Meaning)
	return sentence
}

func (m *Model) notOfClass(ctx context.Context, node *meaning.Meaning, property *meaning.Atom) string {
	name := nameIn(node)
	if name == nil || !m.isEmpty(ctx, meaning.New(node.Shape.Sort, name.Atoms[0], meaning.Atom{Kind: meaning.Property, Symbol: property.Symbol})) {
		return ""
	}
	return fmt.Sprintf("The data does not list %s under %q.", names{m}.spell(name), m.symbolWords(property.Symbol))
}

// notMeasured checks the things whose measure an atom asks for, ranks by or compares.
func (m *Model) notMeasured(ctx context.Context, node *meaning.Meaning, atom *meaning.Atom) string {
	measure, owners := atom.Symbol, []*meaning.Meaning{node}
	switch flipped := m.schema.Symbols[measure].Flipped; {
	case m.schema.IsMeasure(flipped):
		measure, owners = flipped, []*meaning.Meaning{atom.Child}
	case !m.schema.IsMeasure(measure):
		return ""
	case atom.Kind == meaning.Compare && atom.Child.Shape.Sort == node.Shape.Sort:
		owners = append(owners, atom.Child)
	}
	hasValue := meaning.Atom{Kind: meaning.Edge, Symbol: measure, Child: meaning.New(m.schema.Symbols[measure].Object)}
	for _, owner := range owners {
		if owner == nil {
			continue
		}
		sort := owner.Shape.Sort
		atoms, whom := []meaning.Atom{hasValue}, "any "+strings.ReplaceAll(m.schema.Sorts[sort].Name, "_", " ")
		if name := nameIn(owner); name != nil {
			atoms, whom = append(atoms, name.Atoms[0]), names{m}.spell(name)
		} else if class := m.schema.Sorts[sort].Class; class != 0 {
			atoms = append(atoms, meaning.Atom{Kind: meaning.Property, Symbol: class})
		}
		if m.isEmpty(ctx, meaning.New(sort, atoms...)) {
			return fmt.Sprintf("The data gives no %s for %s.", m.symbolWords(measure), whom)
		}
	}
	return ""
}

// nameIn returns the known constant of a node as a node of its own, or nil.
func nameIn(node *meaning.Meaning) *meaning.Meaning {
	for _, atom := range node.Atoms {
		if atom.Kind == meaning.Const && !atom.Const.Unknown {
			return meaning.OfConstant(node.Shape.Sort, atom.Const)
		}
	}
	return nil
}

func (m *Model) symbolWords(id meaning.SymbolID) string {
	return strings.ReplaceAll(m.schema.Symbols[id].Name, "_", " ")
}

// isEmpty reports whether it can be shown that nothing fits a description.
func (m *Model) isEmpty(ctx context.Context, description *meaning.Meaning) bool {
	form, err := datalog.Write(m.schema, description)
	if err != nil {
		return false
	}
	verdict := kb.Var("Verdict")
	answer, err := m.world.Facts.Query(ctx, kb.Compound("answer", verdict, kb.Compound("whether", form.Args[1], verdict)))
	return err == nil && len(answer) == 1 && answer[0].Is("no", 0)
}
