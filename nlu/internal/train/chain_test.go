package train_test

import (
	"math"
	"slices"
	"testing"

	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/nlutest"
	"github.com/denote-db/denote/nlu/internal/train"
)

// A list is worded wholly with A or wholly with B. The first way draws one word twice, which the HDP favours and the
// proposal, whose draws are independent, does not.
const repeating = `
open NAME by name
class A = x | y | z | w
class B = x | y
class C = x | y
phrase ROOT
ROOT -> A A NAME:constant,answer
ROOT -> B C NAME:constant,answer
`

func TestMetropolisHastingsCorrectsTheProposal(t *testing.T) {
	const steps = 40_000
	toy := nlutest.NewToy(t, repeating, 1)
	f, chain := toy.Forest("x x pa", "const(A,pa)"), train.Chain{Sample: model.NewSample(toy.Layout), Rand: toy.Rand}
	a, _ := toy.WordDraw(toy.Schema, toy.Grammar.Class("A"), 0, "x")
	alpha := chain.Sample.Franchises[a.HDP].Concentrations()[0]

	draws, got := chain.Start(f, nil), 0.0
	for range steps {
		if draws = chain.Step(f, draws); slices.ContainsFunc(draws, func(d model.Draw) bool { return d.HDP == a.HDP }) {
			got += 1.0 / steps
		}
	}
	withA, withB := 0.25*(1+alpha*0.25)/(1+alpha), 0.5*0.5
	want, proposal := withA/(withA+withB), 0.25*0.25/(0.25*0.25+withB)
	if math.Abs(got-want) > 0.012 || math.Abs(want-proposal) < 0.05 {
		t.Errorf("the chain spent %.3f of its time on A; the posterior has %.3f and the proposal %.3f", got, want, proposal)
	}
}

func TestWordsAreLearnedFromExamplesAlone(t *testing.T) {
	toy := nlutest.NewToy(t, nlutest.Attachment, 1).Train(nlutest.AttachmentExamples...)
	for root, want := range map[string]string{"states": "state", "cities": "city", "bordering": "borders", "holding": "loc", "largest": "more size"} {
		for source := range toy.Samples[0].Franchises[model.OpenWords].Sources(root, 0) {
			if len(source.Path) == 0 || source.Path[0] != want {
				t.Errorf("%q most likely comes from %q, want %q", root, source.Path, want)
			}
			break
		}
	}
}
