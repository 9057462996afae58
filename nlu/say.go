package nlu

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/generate"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// spareSentences is how many more sentences than asked for may be tried, to find ones that are understood again.
const spareSentences = 6

// sampledSentences is among how many sentences about tables Sample draws.
const sampledSentences = 8

var errNoSentence = errors.New("the grammar has no sentence for this form")

// Say returns up to k sentences for a form, the most probable first. Those that the model would itself understand
// differently go last.
func (m *Model) Say(ctx context.Context, form kb.Term, k int) ([]string, error) {
	if m.isAboutTables(form) {
		return m.sayTables(ctx, form, max(k, 1))
	}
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

// Parts returns the clauses of a form about tables, as a reading with that form has them. Other forms have none.
func (m *Model) Parts(ctx context.Context, form kb.Term) (parts []Part) {
	if m.isAboutTables(form) {
		if q, err := query.ReadWith(m.database().Database, m.world.Facts, form); err == nil {
			_, parts = m.readBack(ctx, q, false)
		}
	}
	return parts
}

// Sample returns a sentence for a form, drawn in proportion to its probability.
func (m *Model) Sample(ctx context.Context, form kb.Term, seed int64) (string, error) {
	if m.isAboutTables(form) {
		sentences, err := m.sayTables(ctx, form, sampledSentences)
		if err != nil {
			return "", err
		}
		return sentences[rand.New(rand.NewPCG(uint64(seed), 0)).IntN(len(sentences))], nil
	}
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
	want, g := reading{form: form}, m.generator(ctx)
	want.answer, want.outcome = m.run(ctx, form)
	faithful, others := m.sift(ctx, g.Word(meant), want, k)
	if len(faithful) == 0 {
		// The trouble may be a name of two things, as Washington is.
		ambiguous := false
		g.Name = func(constant *meaning.Meaning) string {
			name := m.spellApart(constant)
			ambiguous = ambiguous || name != names{m}.spell(constant)
			return name
		}
		if wording := g.Word(meant); ambiguous {
			faithful, others = m.sift(ctx, wording, want, k)
		}
	}
	sentences := slices.Concat(faithful, others)
	return sentences[:min(k, len(sentences))]
}

// spellApart spells a constant, with its sort if something else has that name.
func (m *Model) spellApart(constant *meaning.Meaning) string {
	name := names{m}.spell(constant)
	if namesakes, _ := (names{m}).Named(words.Key(name)); len(namesakes) > 1 {
		name += " (" + strings.ReplaceAll(m.schema.Sorts[constant.Shape.Sort].Name, "_", " ") + ")"
	}
	return name
}

// sift returns the best sentences that are understood as wanted, up to k, and those that it passed over.
func (m *Model) sift(ctx context.Context, w *generate.Wording, want reading, k int) (faithful, others []string) {
	for sentence := range w.Sentences() {
		if m.understandsAs(ctx, sentence, want) {
			faithful = append(faithful, sentence)
		} else {
			others = append(others, sentence)
		}
		if len(faithful) == k || len(others) == k+spareSentences || ctx.Err() != nil {
			break
		}
	}
	return faithful, others
}

// understandsAs reports whether a sentence parses to the wanted form, or to one with its answer if that is not empty.
func (m *Model) understandsAs(ctx context.Context, sentence string, want reading) bool {
	tokens := lattice.Tokenize(sentence)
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
