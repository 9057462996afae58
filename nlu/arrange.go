package nlu

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// An arrangement is a question about relations with a layout. The grammar reads the question, and each attribute as
// "the ATTRIBUTE of the THINGS"; their goals are then joined into one table form.
type arrangement struct {
	base    *turn
	asked   layout // as the user has given it so far
	settled layout // with what was left unsaid filled in
	things  *meaning.Meaning
	key     *meaning.Meaning // the attribute that sorts the things, if one does
}

// subject is what a question asks for: some things, an attribute of them, or a figure of either.
type subject struct {
	things    *meaning.Meaning
	attribute *meaning.Meaning // a node whose only link leads to the things
	figure    meaning.Operator // Count, Sum or Average
}

func (m *Model) isThing(node *meaning.Meaning) bool {
	return m.schema.Sorts[node.Shape.Sort].Class != 0
}

func (m *Model) subjectOf(root *meaning.Meaning) (s subject, ok bool) {
	if root.Shape.Lone == meaning.Aggregate {
		if s.figure, root = root.Shape.Op, root.Atoms[0].Child; !slices.Contains([]meaning.Operator{meaning.Count, meaning.Sum, meaning.Average}, s.figure) {
			return s, false
		}
	}
	if s.things = root; !m.isThing(root) && root.Shape.Lone == meaning.Edge {
		s.things, s.attribute = root.Atoms[0].Child, root
	}
	return s, m.isThing(s.things) && (s.figure == meaning.NoOperator || (s.figure == meaning.Count) == (s.attribute == nil))
}

func isRanked(root *meaning.Meaning) (ranked bool) {
	root.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		ranked = ranked || node.Shape.Rank != meaning.None || atom.Op == meaning.Max || atom.Op == meaning.Min
	})
	return ranked
}

// settle fills in what a layout leaves unsaid about a subject. It fails if the two do not go together.
func (l layout) settle(s subject) (layout, bool) {
	isFigure := s.figure != meaning.NoOperator
	switch {
	case l.by != "" && isFigure:
		l.group = l.by
	case l.by != "":
		l.order, l.isSorted = l.by, true
	case !isFigure && l.group != "":
		return l, false
	}
	if l.isSorted && l.order == "" && !isFigure && s.attribute == nil {
		if l.order = byName; l.top > 0 && len(l.columns) == 0 {
			l.order = "size"
		} else if len(l.columns) > 0 {
			l.order = l.columns[len(l.columns)-1]
		}
	}
	if l.top > 0 || l.by != "" && l.order != byName {
		l.direction = cmp.Or(l.direction, descending)
	}
	l.direction, l.by = cmp.Or(l.direction, ascending), ""
	return l, !isFigure || l.group != "" && len(l.columns) == 0 && !l.everything
}

// arrange returns a turn with a layout, or nil if some attribute of that is not understood.
func (m *Model) arrange(ctx context.Context, base *turn, asked layout, o AskOptions) *turn {
	if base == nil || base.best == nil {
		return nil
	}
	s, ok := m.subjectOf(base.best.Meaning)
	if !ok {
		return nil
	}
	a := &arrangement{base: base, asked: asked, things: s.things}
	if a.settled, ok = asked.settle(s); !ok {
		return nil
	}
	if a.settled.String() == "" {
		return base
	}
	b := m.newTableBuilder(s.things)
	form, ok := b.build(ctx, s, a.settled, func(phrase string) *meaning.Meaning { return m.attributeNamed(ctx, phrase, s.things, o) })
	if !ok {
		return nil
	}
	a.key = b.key
	t := *base
	t.readings, t.order, t.probabilities = []reading{*base.best}, []int{0}, []float64{1}
	t.readings[0].form = form
	t.best, t.arranged, t.referent = &t.readings[0], a, &referent{things: s.things}
	return &t
}

// attributeNamed returns what a phrase means as an attribute of things of some sort, or nil.
func (m *Model) attributeNamed(ctx context.Context, phrase string, things *meaning.Meaning, o AskOptions) *meaning.Meaning {
	sort := things.Shape.Sort
	t := m.newTurn(ctx, words.Tokenize("what are the "+phrase+" of the "+m.nounFor(sort, true)), nil, o)
	if !t.usesAllWords() || !slices.Equal(t.audit.Spelling, texts(t.lattice.Tokens)) {
		return nil
	}
	root := t.best.Meaning
	link := root.Atoms[len(root.Atoms)-1]
	if links(root) != 1 || isRanked(root) || root.Shape.Has(meaning.Named) || link.Kind != meaning.Edge || link.Child.Shape.Sort != sort {
		return nil
	}
	return root
}

// kept returns the things that an arrangement shows, or nil if no description picks them out.
func (m *Model) kept(a *arrangement) *meaning.Meaning {
	if a.settled.top == 0 {
		return a.things
	}
	if a.key == nil || a.key.Shape.Lone != meaning.Edge || a.things.Shape.Rank != meaning.None {
		return nil
	}
	best := meaning.Atom{Kind: meaning.Best, Op: meaning.Max, Symbol: m.schema.Symbols[a.key.Atoms[0].Symbol].Flipped, Limit: int32(a.settled.top)}
	if a.settled.direction == ascending {
		best.Op = meaning.Min
	}
	if !m.schema.IsMeasure(best.Symbol) {
		return nil
	}
	return meaning.New(a.things.Shape.Sort, append(slices.Clone(a.things.Atoms), best)...)
}

// sayArranged words an arrangement, given the wording of its question.
func (m *Model) sayArranged(a *arrangement, question string) string {
	if name := nameIn(a.things); name != nil && a.settled.everything && !a.settled.isSorted && links(a.base.best.Meaning) == 0 {
		return "Tell me about " + m.spellApart(name) + "."
	}
	if question == "" {
		return ""
	}
	end := len(strings.TrimRight(question, "?."))
	clauses := a.settled.String()
	if a.base.best.outcome == rank.Single {
		clauses = strings.Replace(clauses, "with their", "with its", 1)
	}
	return question[:end] + ", " + clauses + question[end:]
}
