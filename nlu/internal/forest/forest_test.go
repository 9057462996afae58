package forest_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/nlutest"
)

// counting gives every derivation that skips no word the weight 1.
func counting(d model.Draw) float64 {
	if d.HDP == model.Fillers {
		return 0
	}
	return 1
}

func TestDerivationCounts(t *testing.T) {
	for _, c := range []struct {
		grammar, sentence, goal string
		want                    float64
	}{
		{nlutest.Figure1, "pa borders nj", "const(A,pa),borders(A,B),const(B,nj)", 1},
		{nlutest.Figure1, "phelps swims", "const(A,phelps),swims(A)", 1},
		{nlutest.Figure1, "nj borders pa", "const(A,pa),borders(A,B),const(B,nj)", 0},
		// "largest" goes inside or outside "in pa".
		{nlutest.Attachment, "largest cities in pa", "largest(A,(city(A),loc(A,B),const(B,pa)))", 2},
		// "by nj" goes on before, between or after the two modifiers on the left; "by" is no open-class word.
		{nlutest.Attachment, "largest pa states by nj", "largest(A,(state(A),borders(A,B),const(B,pa),borders(A,C),const(C,nj)))", 3},
		// The noun or the verb takes the middle word.
		{nlutest.Attachment, "states right bordering pa", "state(A),borders(A,B),const(B,pa)", 2},
	} {
		got := 0.0
		if f := nlutest.NewToy(t, c.grammar, 1).Forest(c.sentence, c.goal); f != nil {
			got = new(forest.Sampler).Inside(f, counting)
		}
		if got != c.want {
			t.Errorf("%q has %v derivations, want %v", c.sentence, got, c.want)
		}
	}
}

func TestSamplesFollowTheInsideProbabilities(t *testing.T) {
	const samples = 30_000
	toy := nlutest.NewToy(t, nlutest.Attachment, 1)
	f := toy.Forest("largest states right bordering pa", "largest(A,(state(A),borders(A,B),const(B,pa)))")
	weight := func(d model.Draw) float64 { return 1 + float64(len(d.Value)%4) }
	var sampler forest.Sampler
	total, frequencies, exact := sampler.Inside(f, weight), map[string]float64{}, map[string]float64{}
	for range samples {
		draws, p := sampler.Sample(toy.Rand), 1/total
		for _, d := range draws {
			if p *= weight(d); d.HDP == model.Fillers {
				p *= model.SkipProbability
			}
		}
		frequencies[fmt.Sprint(draws)] += 1.0 / samples
		exact[fmt.Sprint(draws)] = p
	}
	if len(exact) < 8 {
		t.Fatalf("only %d derivations were drawn", len(exact))
	}
	for derivation, want := range exact {
		if got := frequencies[derivation]; math.Abs(got-want) > 0.01 {
			t.Errorf("drew %s with frequency %.4f, want %.4f", derivation, got, want)
		}
	}
}
