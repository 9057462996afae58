package main

import (
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/nlu/internal/boost"
	"github.com/denote-db/denote/nlu/internal/parallel"
	"github.com/denote-db/denote/nlu/internal/rank"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// calibrate fits each model's confidence, and gives each example that of its fold.
func (t *trainer) calibrate(models int) {
	right, hazards := make([]bool, len(t.examples)), make([][]tabular.Feature, len(t.examples))
	t.eachExample(^set(0), func(_ *tabular.Parser, x *example) {
		if r := x.first(); r != nil {
			right[x.index], hazards[x.index] = x.verdictOn(r).right, x.trial.Hazards(slices.Concat(x.trial.common, r.Features))
		}
	})
	// People's follow-ups have no gold answer to be sure of.
	judged := func(fold int) []*example {
		return slices.DeleteFunc(t.without(fold), func(x *example) bool { return x.sets == people })
	}
	parallel.Do(models, func(fold int) { t.models[fold].Hazards = fitHazards(judged(fold), hazards, right, t.seed) })
	parallel.Do(models, func(fold int) {
		var rows [][]float32
		examples := judged(fold)
		for _, x := range examples {
			rows = append(rows, x.trial.Doubts(t.models[x.db.fold].Hazards.Score(hazards[x.index])))
		}
		t.models[fold].Confidence = boost.Fit(rows, make([]float64, len(rows)), func(scores, slopes, curvatures []float64) {
			for i, score := range scores {
				p := rank.Logistic(score)
				if slopes[i], curvatures[i] = -p, p*(1-p); right[examples[i].index] {
					slopes[i]++
				}
				weight := examples[i].confidenceWeight()
				slopes[i], curvatures[i] = weight*slopes[i], weight*curvatures[i]
			}
		}, boost.Options{Trees: 300, Depth: 5, Rate: 0.04, Ridge: 30, Seed: t.seed})
	})
	for _, x := range t.without(-1) {
		x.trial.verdict = x.trial.JudgeBy(t.models[x.db.fold], hazards[x.index])
	}
}

// confidenceWeight is weight for the confidence. A question with no answer counts double, since to answer one is
// the worst fault.
func (x *example) confidenceWeight() float64 {
	if x.sets&(labelled|labelledTurn|elsewhere|unanswerable) != 0 {
		return 2
	}
	return 1
}

const hazardEpochs, hazardRate = 3, 0.03

// fitHazards fits a logistic regression of whether each example's first reading is right, by AdaGrad.
func fitHazards(examples []*example, features [][]tabular.Feature, right []bool, seed uint64) tabular.Weights {
	a, rng := newAdaGrad(hazardRate), rand.New(rand.NewPCG(seed, 3))
	for range hazardEpochs {
		for _, i := range rng.Perm(len(examples)) {
			at := examples[i].index
			slope := -rank.Logistic(dot(a.weights, features[at]))
			if right[at] {
				slope++
			}
			a.add(examples[i].confidenceWeight()*slope, features[at])
			a.step()
		}
	}
	return tabular.NewWeights(a.weights)
}
