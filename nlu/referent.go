package nlu

import (
	"context"
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// referent is things spoken of before, and where they belong in a meaning.
type referent struct {
	things  *meaning.Meaning
	class   meaning.SymbolID // of the noun that stands for them
	leading bool             // in the first node of their sort, and not the last
}

// resolve returns a question with its reference taken for the first things of the previous turn that make sense of it.
func (m *Model) resolve(ctx context.Context, previous *turn, tokens []words.Token, r reference, o AskOptions) *turn {
	var fallback *turn
	for _, things := range m.antecedents(previous, r.plural || r.chooses) {
		whole := r.spelledOut(tokens, m.nounFor(things.Shape.Sort, r.plural))
		switch t := m.newTurn(ctx, whole, &referent{things, m.schema.Sorts[things.Shape.Sort].Class, r.leading}, o); {
		case t.best == nil:
		case t.usesAllWords() && t.best.outcome != rank.Empty:
			return t
		case fallback == nil || t.usesAllWords() && !fallback.usesAllWords():
			fallback = t
		}
	}
	return fallback
}

// nounFor returns the noun for things of a sort.
func (m *Model) nounFor(sort meaning.Sort, plural bool) string {
	noun := m.symbolWords(m.schema.Sorts[sort].Class)
	if plurals := m.world.Morphology.Inflect(noun, morph.Noun, morph.Plural); plural && len(plurals) > 0 {
		return plurals[0]
	}
	return noun
}

// antecedents returns the things that a turn speaks of: those that it asks for or about, and those that it names.
// A word in the singular cannot mean several.
func (m *Model) antecedents(t *turn, plural bool) (all []*meaning.Meaning) {
	r := t.best
	topic := r.Meaning
	if t.arranged != nil && t.arranged.settled.top > 0 {
		topic = m.kept(t.arranged)
	}
	for topic != nil && !m.isThing(topic) && len(topic.Atoms) > 0 {
		topic = topic.Atoms[len(topic.Atoms)-1].Child
	}
	r.Meaning.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		if atom.Kind == meaning.Const && m.isThing(node) && !plural {
			all = append(all, meaning.OfConstant(node.Shape.Sort, atom.Const))
		}
	})
	switch {
	case topic == nil || !m.isThing(topic) || r.Meaning.Shape.Op == meaning.Whether:
		return all
	case !plural && (r.outcome == rank.Several || r.Meaning.Shape.Op == meaning.Count):
		return append(all, topic)
	}
	return append([]*meaning.Meaning{topic}, all...)
}

// narrowed returns the readings that have a place for a referent, with it in that place.
func (m *Model) narrowed(ctx context.Context, readings []reading, to *referent) (kept []reading) {
	for _, r := range readings {
		if r.Meaning = to.within(r.Meaning); r.Meaning == nil {
			continue
		}
		var err error
		if r.form, err = datalog.Write(m.schema, r.Meaning); err != nil {
			continue
		}
		r.Log -= r.outcome.Prior()
		r.answer, r.outcome = m.run(ctx, r.form)
		r.Log += r.outcome.Prior()
		kept = append(kept, r)
	}
	return kept
}

// within returns a meaning with the referent's description added to one node, or nil if none can take it.
func (r *referent) within(whole *meaning.Meaning) *meaning.Meaning {
	var place *meaning.Meaning
	whole.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		fits := atom.Kind == meaning.Property && node.Shape.Sort == r.things.Shape.Sort && !node.Shape.Has(meaning.Named)
		if fits && (place == nil || !r.leading) {
			place = node
		}
	})
	if place == nil {
		return nil
	}
	return replaceNode(whole, place, r.conjoin(place))
}

// conjoin returns the things that fit a further description, or nil. It does not narrow the scope of their ranking.
func (r *referent) conjoin(further *meaning.Meaning) *meaning.Meaning {
	things := r.things
	atoms := slices.DeleteFunc(slices.Clone(further.Atoms), func(a meaning.Atom) bool {
		return slices.Contains(things.Atoms, a) || a.Kind == meaning.Property && a.Symbol == r.class && things.Shape.Properties > 0
	})
	if len(atoms) == 0 {
		return things
	}
	further, join := meaning.New(further.Shape.Sort, atoms...), meaning.Conjunction
	if things.Shape.Rank != meaning.None && (len(atoms) > 1 || atoms[0].Kind != meaning.Property || things.Shape.Has(meaning.Limited)) {
		join = meaning.Predication
	}
	if _, ok := join.JoinShapes(further.Shape, things.Shape); !ok {
		return nil
	}
	return join.Join(things, further)
}

// replaceNode returns a tree with one node replaced, or nil if the replacement is.
func replaceNode(tree, old, replacement *meaning.Meaning) *meaning.Meaning {
	if tree == nil || replacement == nil {
		return nil
	}
	if tree == old {
		return replacement
	}
	atoms := slices.Clone(tree.Atoms)
	for i, a := range atoms {
		atoms[i].Child, atoms[i].Other = replaceNode(a.Child, old, replacement), replaceNode(a.Other, old, replacement)
	}
	return meaning.New(tree.Shape.Sort, atoms...)
}
