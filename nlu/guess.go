package nlu

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// guessSupport is the share of the readings that must agree on a word's meaning. With it, over nine in ten of the
// meanings offered for hidden words are right.
const guessSupport = 0.8

// Guess is what an unknown word could mean, given its place in the question and the types.
type Guess struct {
	Word, POS string
	Meaning   string // as `teach word` takes it; empty for a name
	Type      string // of a name
}

// guesses returns what the best reading takes its unknown words for. A meaning is offered only for the one word that
// keeps a question from being understood, and only if nearly all the readings agree on it.
func (m *Model) guesses(t *turn) (guesses []Guess) {
	t.best.Derivation.Walk(func(n *chart.Node) {
		if n.Match == nil || !n.Match.Guess || !slices.Contains(t.audit.Unknown, n.Start) {
			return
		}
		if n.Match.Constant != nil {
			name := typed(t.lattice.Tokens[n.Start:n.End]...)
			guesses = append(guesses, Guess{Word: name, POS: lexicon.Name, Type: m.schema.Sorts[n.Match.Constant.Shape.Sort].Name})
		} else if guess, ok := m.safeGuess(t, n); ok {
			guesses = append(guesses, guess)
		}
	})
	return guesses
}

func (m *Model) safeGuess(t *turn, word *chart.Node) (Guess, bool) {
	guess, ok := m.guess(word)
	if !ok || len(t.audit.Unknown) > 1 || len(t.audit.Ignored) > 0 || t.best.outcome == rank.Empty || t.best.outcome == rank.Failed ||
		!isPlausibleRoot(m.world.Morphology, word.Match.Root, t.lattice.Tokens[word.Start].Text) {
		return Guess{}, false
	}
	// Any adjective fits where a property does, so its place says nothing of which it means. Nor does it say that a
	// word is for the low end of a scale. A noun is taken only for a class, and for a unit only after a number.
	shape := word.Meaning.Shape
	isClass := guess.POS == lexicon.Noun && shape.Head == m.schema.Sorts[shape.Sort].Class
	followsNumber := slices.ContainsFunc(t.phrases, func(p contentPhrase) bool { return p.role == numberRole && p.end == word.Start })
	if shape.Lone == meaning.Property && !isClass || strings.HasPrefix(guess.Meaning, "less(") || strings.HasPrefix(guess.Meaning, "kind(") && !followsNumber {
		return Guess{}, false
	}
	support := 0.0
	for _, i := range t.order {
		r := &t.readings[i]
		r.Derivation.Walk(func(n *chart.Node) {
			if n.Match == nil || !n.Match.Guess || n.Match.Constant != nil {
				return
			}
			// Where a relation gives one answer in both directions, the plain one is offered.
			other, _ := m.guess(n)
			isSameAnswer := len(r.answer) > 0 && kb.SameAnswer(r.answer, t.best.answer)
			if isSameAnswer && guess.Meaning == "inverse("+other.Meaning+")" {
				guess = other
			}
			if other.Meaning == guess.Meaning || isSameAnswer && other.Meaning == "inverse("+guess.Meaning+")" {
				support += t.probabilities[i]
			}
		})
	}
	return guess, support >= guessSupport
}

// isPlausibleRoot refuses to take a word apart into one that is none, or into a mere letter or two: "west" is no
// superlative of "we".
func isPlausibleRoot(morphology *morph.Lexicon, root, word string) bool {
	return root == word || len(root) > 2 && (morphology.IsWord(root) || !morphology.IsWord(word))
}

func (m *Model) guess(n *chart.Node) (Guess, bool) {
	info := &m.scores.Grammar.Symbols[n.Match.Terminal]
	_, path, _ := info.Class.Context(m.schema, info.Sense(m.schema, n.Meaning.Shape))
	sense, ok := lexicon.Describe(m.schema, path)
	return Guess{Word: m.compiler().Uninflect(n.Match.Root, sense.POS), POS: sense.POS, Meaning: sense.Meaning.String()}, ok
}
