package nlu

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Derivation is a node of a derivation tree. Words that mean nothing have no leaf.
type Derivation struct {
	Symbol   string
	Words    string // that it spans
	Meaning  string // of a phrase, as a goal about A; of a leaf, its root
	Children []*Derivation
}

// Guess is what an unknown word could mean, given its place in the question and the types.
type Guess struct {
	Word, POS string
	Meaning   string // as `teach word` takes it; empty for a name
	Type      string // of a name
}

// explain returns a derivation with one node for each production, as the grammar file has them.
func explain(g *grammar.Grammar, l *lattice.Lattice, root *chart.Node, describe func(*meaning.Meaning) string) *Derivation {
	var nodes func(n *chart.Node) []*Derivation
	nodes = func(n *chart.Node) []*Derivation {
		switch {
		case n == nil:
			return nil
		case n.Match != nil:
			symbol, _, _ := strings.Cut(g.Symbols[n.Match.Terminal].Name, ":")
			leaf := &Derivation{Symbol: symbol, Words: l.Text(n.Start, n.End)}
			if constant := n.Match.Constant; constant != nil && constant.Atoms[0].Const != nil {
				leaf.Meaning = constant.Atoms[0].Const.Key
			} else if constant != nil {
				leaf.Meaning = describe(constant)
			} else if n.Match.Root != leaf.Words && !g.Symbols[n.Match.Terminal].Class.Any {
				leaf.Meaning = n.Match.Root
			}
			return []*Derivation{leaf}
		}
		children := append(nodes(n.Left), nodes(n.Right)...)
		if n.Rule.Production == nil {
			return children
		}
		return []*Derivation{{g.Symbols[n.Rule.Parent].Name, l.Text(n.Start, n.End), describe(n.Meaning), children}}
	}
	return nodes(root)[0]
}

// guesses returns, for each unknown token, what the best reading that gives it a meaning takes it for. Where a
// relation gives one answer in both directions, it offers the plain one.
func (m *Model) guesses(u *understanding, order, unknown []int) (guesses []Guess) {
	open := slices.Clone(unknown)
	for _, i := range order {
		r := &u.readings[i]
		r.Derivation.Walk(func(n *chart.Node) {
			if n.Match == nil || !n.Match.Guess {
				return
			}
			guess, ok := m.guess(n)
			reversed := slices.Index(guesses, Guess{guess.Word, guess.POS, "inverse(" + guess.Meaning + ")", ""})
			if reversed >= 0 && len(r.answer) > 0 && kb.SameAnswer(r.answer, u.readings[order[0]].answer) {
				guesses[reversed] = guess
			} else if ok && slices.Contains(open, n.Start) {
				guesses, open = append(guesses, guess), slices.DeleteFunc(open, func(at int) bool { return n.Start <= at && at < n.End })
			}
		})
	}
	return guesses
}

func (m *Model) guess(n *chart.Node) (Guess, bool) {
	if n.Match.Constant != nil {
		return Guess{Word: n.Match.Root, POS: lexicon.Name, Type: m.schema.Sorts[n.Match.Constant.Shape.Sort].Name}, true
	}
	info := &m.scores.Grammar.Symbols[n.Match.Terminal]
	_, path, _ := info.Class.Context(m.schema, info.Sense(m.schema, n.Meaning.Shape))
	sense, ok := lexicon.Describe(m.schema, path)
	return Guess{Word: m.compiler().Uninflect(n.Match.Root, sense.POS), POS: sense.POS, Meaning: sense.Meaning.String()}, ok
}
