package nlu

import (
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/lattice"
)

// withWordsHidden returns a question once for each of its nouns, verbs and adjectives, with an invented root in its place.
func withWordsHidden(t *testing.T, m *Model, question string) (hidden []string) {
	asked := m.newTurn(t.Context(), lattice.Tokenize(question), nil, AskOptions{})
	if !asked.usesAllWords() {
		return nil
	}
	asked.best.Derivation.Walk(func(n *chart.Node) {
		if n.Match == nil || n.Match.Constant != nil || n.End > n.Start+1 || !m.scores.Grammar.Symbols[n.Match.Terminal].Class.Open {
			return
		}
		all, invented := texts(asked.lattice.Tokens), "zorp"
		for _, ending := range []string{"est", "ing", "ed", "er", "s"} {
			if all[n.Start] != n.Match.Root && strings.HasSuffix(all[n.Start], ending) {
				invented += ending
				break
			}
		}
		all[n.Start] = invented
		hidden = append(hidden, strings.ReplaceAll(strings.Join(all, " "), " 's", "'s"))
	})
	return hidden
}

// A suggestion is right if, once it is taught, the question gets its own answer.
func TestSuggestionsAreRightNineTimesInTen(t *testing.T) {
	for _, name := range []string{"usa", "geoquery"} {
		t.Run(name, func(t *testing.T) {
			m, unseen := heldOut(t, name, Options{})
			hidden, offered, right := 0, 0, 0
			for _, x := range unseen {
				for _, question := range withWordsHidden(t, m, x.Question) {
					hidden++
					guesses := slices.DeleteFunc(m.parseRelations(t.Context(), question, AskOptions{}).Guesses, func(g Guess) bool { return g.Meaning == "" })
					if len(guesses) == 0 {
						continue
					}
					offered++
					entries, err := m.Define(guesses[0].Word, form(guesses[0].Meaning), "", false)
					if err != nil {
						continue
					}
					r := apply(t, m, Change{AddWords: entries}).parseRelations(t.Context(), question, AskOptions{})
					right += one(len(r.Readings) > 0 && kb.SameAnswer(answer(m, r.Readings[0].Form), answer(m, x.Form)))
				}
			}
			if t.Logf("%d words hidden, %d suggestions, %d right", hidden, offered, right); 10*right < 9*offered {
				t.Fail()
			}
		})
	}
}

func TestNoMeaningIsSuggestedWithoutGrounds(t *testing.T) {
	m := trained(t, "usa")
	for _, question := range []string{"Which states are in the west?", "governor of Texas", "weather in Denver", "Which rivers are polluted?"} {
		if guesses := ask(m, question).Guesses; slices.ContainsFunc(guesses, func(g Guess) bool { return g.Meaning != "" }) {
			t.Errorf("%q: guessed %+v", question, guesses)
		}
	}
}
