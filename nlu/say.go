package nlu

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/generate"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// spareSentences is how many more sentences than asked for may be tried, to find ones that are understood again.
const spareSentences = 12

var errNoSentence = errors.New("the grammar has no sentence for this form")

// Say returns up to k sentences for a form, the most probable first. Those that the model would itself understand
// differently go last.
func (m *Model) Say(ctx context.Context, form kb.Term, k int) ([]string, error) {
	read, err := m.readOrExplain(form)
	if err != nil {
		return nil, err
	}
	sentences := m.say(ctx, read, max(k, 1))
	if len(sentences) == 0 && ctx.Err() == nil {
		return nil, errNoSentence
	}
	return sentences, ctx.Err()
}

// Sample returns a sentence for a form, drawn in proportion to its probability.
func (m *Model) Sample(ctx context.Context, form kb.Term, seed int64) (string, error) {
	read, err := m.readOrExplain(form)
	if err != nil {
		return "", err
	}
	sentence := m.generator(ctx).Word(read).Sample(rand.New(rand.NewPCG(uint64(seed), 0)))
	if sentence == "" {
		return "", errNoSentence
	}
	return sentence, ctx.Err()
}

func (m *Model) generator(ctx context.Context) *generate.Generator {
	return &generate.Generator{
		Scores: m.scores, Morphology: m.world.Morphology, Name: names{m}.spell, Uninflected: m.header.NoMorphology,
		Count: func(part *meaning.Meaning) (int, bool) {
			form, err := datalog.Write(m.schema, part)
			if err != nil {
				return 0, false
			}
			answer, outcome := m.run(ctx, form)
			return len(answer), outcome > rank.Failed
		},
	}
}

func (m *Model) say(ctx context.Context, meant *meaning.Meaning, k int) []string {
	form, err := datalog.Write(m.schema, meant)
	if err != nil {
		return nil
	}
	answer, outcome := m.run(ctx, form)
	var faithful, others []string
	for sentence := range m.generator(ctx).Word(meant).Sentences() {
		if m.understandsAs(ctx, sentence, reading{form: form, answer: answer, outcome: outcome}) {
			faithful = append(faithful, sentence)
		} else {
			others = append(others, sentence)
		}
		if len(faithful) == k || len(others) == k+spareSentences || ctx.Err() != nil {
			break
		}
	}
	sentences := slices.Concat(faithful, others)
	return sentences[:min(k, len(sentences))]
}

// understandsAs reports whether a sentence parses to the wanted form, or to one with its answer if that is not empty.
func (m *Model) understandsAs(ctx context.Context, sentence string, want reading) bool {
	tokens := words.Tokenize(sentence)
	if len(tokens) > MaxWords {
		return false
	}
	u := m.understand(ctx, tokens, AskOptions{})
	if len(u.readings) == 0 {
		return false
	}
	order, _, _ := u.decide(m.reranker)
	got := u.readings[order[0]]
	return kb.SameForm(got.form, want.form) || len(want.answer) > 0 && kb.SameAnswer(got.answer, want.answer)
}
