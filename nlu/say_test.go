package nlu

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
)

func TestSentencesAgreeAndHaveCapitals(t *testing.T) {
	m := trained(t, "usa")
	for goal, want := range map[string]string{
		"capital(A),loc(A,B),const(B,stateid('new york'))":    "What is the capital of New York?",
		"state(A),next_to(A,B),const(B,stateid(texas))":       "Which states border Texas?",
		"most(A,B,(state(A),next_to(A,B),state(B)))":          "Which state borders the most states?",
		"population(B,A),const(B,cityid(portland,me))":        "What is the population of Portland, ME?",
		"largest(A,(state(A),landlocked(A)))":                 "What is the largest landlocked state?",
		"city(A),population(A,B),B>1000000":                   "Which cities have more than 1,000,000 people?",
		"river(A),longer(A,B),const(B,riverid('rio grande'))": "Which rivers are longer than the Rio Grande?",
	} {
		sentences := must(m.Say(t.Context(), form("answer(A,("+goal+"))"), 3))
		if !slices.Contains(sentences, want) || len(slices.Compact(slices.Sorted(slices.Values(sentences)))) != 3 {
			t.Errorf("%s: got %q, want %q among three", goal, sentences, want)
		}
	}
}

func TestSamplingFollowsItsSeed(t *testing.T) {
	m, states := trained(t, "usa"), form("answer(A,(state(A),next_to(A,B),const(B,stateid(texas))))")
	seen := map[string]bool{}
	for seed := range int64(20) {
		sentence := must(m.Sample(t.Context(), states, seed))
		if seen[sentence] = true; sentence != must(m.Sample(t.Context(), states, seed)) {
			t.Fatalf("seed %d gave two sentences", seed)
		}
	}
	if len(seen) < 3 {
		t.Errorf("twenty seeds gave only %v", seen)
	}
}

// keptAnswers counts the forms that keep their answer when worded and parsed again.
func keptAnswers(m *Model, examples []Example) (kept int) {
	for _, x := range examples {
		if sentences, err := m.Say(context.Background(), x.Form, 1); err == nil {
			r := ask(m, sentences[0])
			kept += one(len(r.Readings) > 0 && kb.SameAnswer(answer(m, r.Readings[0].Form), answer(m, x.Form)))
		}
	}
	return kept
}

func TestUnseenFormsKeepTheirAnswerThroughEnglish(t *testing.T) {
	m, unseen := heldOut(t, "usa", Options{})
	if kept := keptAnswers(m, unseen); 100*kept < 95*len(unseen) {
		t.Errorf("%d of %d forms kept their answer", kept, len(unseen))
	}
}

func TestSentencesUseOneSpellingOfAWord(t *testing.T) {
	sentences := must(trained(t, "usa").Say(t.Context(), form("answer(A,(capital(A),loc(A,B),const(B,stateid(texas))))"), 40))
	for _, sentence := range sentences {
		if strings.Contains(sentence, "capitol") {
			t.Error(sentence)
		}
	}
}
