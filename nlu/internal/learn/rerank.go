package main

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/denote-db/denote/nlu/internal/boost"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/parallel"
	"github.com/denote-db/denote/nlu/internal/resolve"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// trial is what a parser that had not seen an example's database made of it.
type trial struct {
	*tabular.Understanding
	all     []*tabular.Reading // Readings is cut to the finalists
	right   []*tabular.Reading
	common  []tabular.Feature // of the most probable reading
	elapsed time.Duration
	// firsts are the first readings after each stage.
	generative, sifted *tabular.Reading
	verdict            tabular.Verdict
}

// pilots is about how many examples are parsed first. The weights fitted to them guide the search for the derivations
// of all, and say which readings are worth keeping whole.
const pilots = 2500

// rehearse parses the examples of some sets, or with pilot only a few of them.
func (t *trainer) rehearse(sets set, pilot bool) {
	t.eachExample(sets, func(p *tabular.Parser, x *example) {
		if pilot && x.index%(1+len(t.examples)/pilots) != 0 {
			return
		}
		o, start := x.options(p), time.Now()
		u := p.Generate(context.Background(), x.question, o)
		u.Describe()
		x.trial = &trial{Understanding: u, all: slices.Clone(u.Readings), elapsed: time.Since(start)}
		if x.trial.right = x.best(u.Readings); len(u.Readings) > 0 {
			x.trial.generative = u.Readings[0]
			x.trial.shareFeatures()
			x.trial.thin(p.Shared.Weights)
		}
	})
}

// contenders is how many readings of an example keep their derivations and queries, which take most of the memory.
const contenders = 12

// thin leaves only their features to the readings that have no prospect of becoming finalists.
func (t *trial) thin(weights tabular.Weights) {
	t.Compact()
	if weights == nil {
		return
	}
	t.Readings = slices.Clone(t.all)
	for _, r := range t.Readings {
		r.Sifted = tabular.Trust*r.Log + weights.Score(r.Features)
	}
	slices.SortStableFunc(t.Readings, func(a, b *tabular.Reading) int { return cmp.Compare(b.Sifted, a.Sifted) })
	for i, r := range t.Readings {
		switch {
		case i < contenders || r == t.generative:
			parse := *r.Parse // so that the other meanings can be freed
			r.Parse = &parse
		case slices.Contains(t.right, r):
			*r = tabular.Reading{Resolution: resolve.Resolution{Query: r.Query}, Text: r.Text, Log: r.Log, Features: r.Features}
		default:
			*r = tabular.Reading{Log: r.Log, Features: r.Features}
		}
	}
}

// shareFeatures keeps, of each reading's features, only how they differ from the first's. That saves most of their
// memory, and what all readings share cannot affect their order.
func (t *trial) shareFeatures() {
	byID := func(a, b tabular.Feature) int { return cmp.Compare(a.ID, b.ID) }
	t.common = slices.Clone(t.all[0].Features)
	var merged []tabular.Feature
	for _, r := range t.all {
		merged = append(merged[:0], r.Features...)
		for _, f := range t.common {
			merged = append(merged, tabular.Feature{ID: f.ID, Value: -f.Value})
		}
		slices.SortFunc(merged, byID)
		kept := merged[:0]
		for i := 0; i < len(merged); {
			sum := merged[i]
			for i++; i < len(merged) && merged[i].ID == sum.ID; i++ {
				sum.Value += merged[i].Value
			}
			if sum.Value > 1e-5 || sum.Value < -1e-5 {
				kept = append(kept, sum)
			}
		}
		r.Features = slices.Clone(kept)
	}
}

func (t *trainer) without(fold int) (examples []*example) {
	for _, x := range t.examples {
		if x.db.fold != fold && x.trial != nil && len(x.trial.all) > 0 {
			examples = append(examples, x)
		}
	}
	return examples
}

const epochs, learningRate, margin = 4, 0.05, 2

// fitWeights makes the right readings of each example most probable, by a margin.
func fitWeights(examples []*example, seed uint64) []float32 {
	a, rng := newAdaGrad(learningRate), rand.New(rand.NewPCG(seed, 2))
	examples = slices.DeleteFunc(slices.Clone(examples), func(x *example) bool { return len(x.trial.right) == 0 })
	var scores, slopes []float64
	for range epochs {
		rng.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
		for _, x := range examples {
			readings := x.trial.all
			scores, slopes = scores[:0], slices.Grow(slopes[:0], len(readings))[:len(readings)]
			for _, r := range readings {
				if scores = append(scores, tabular.Trust*r.Log+dot(a.weights, r.Features)); slices.Contains(x.trial.right, r) {
					scores[len(scores)-1] -= margin
				}
			}
			listSlopes(scores, slopes, nil, func(i int) bool { return slices.Contains(x.trial.right, readings[i]) })
			for i, r := range readings {
				a.add(float64(x.weight())*slopes[i], r.Features)
			}
			a.step()
		}
	}
	return a.weights
}

// listSlopes fills in the derivatives of the log probability, under a softmax, of the scores that are right.
func listSlopes(scores, slopes, curvatures []float64, isRight func(int) bool) {
	all, right := math.Inf(-1), math.Inf(-1)
	for i, score := range scores {
		if all = chart.LogAdd(all, score); isRight(i) {
			right = chart.LogAdd(right, score)
		}
	}
	for i, score := range scores {
		p := math.Exp(score - all)
		if slopes[i] = -p; isRight(i) {
			slopes[i] += math.Exp(score - right)
		}
		if curvatures != nil {
			curvatures[i] = p * (1 - p)
		}
	}
}

// sift fits each model's linear weights, and sifts each example's readings by those of its fold.
func (t *trainer) sift(models int) {
	parallel.Do(models, func(fold int) {
		weights := tabular.NewWeights(fitWeights(t.without(fold), t.seed))
		t.models[fold].Weights = weights
		for _, x := range t.without(-1) {
			if x.db.fold == fold {
				common := weights.Score(x.trial.common)
				x.trial.Readings = slices.DeleteFunc(slices.Clone(x.trial.all), func(r *tabular.Reading) bool { return r.Parse == nil })
				x.trial.Sift(func(features []tabular.Feature) float64 { return common + weights.Score(features) }, 0)
				x.trial.sifted = x.trial.Readings[0]
			}
		}
	})
}

// run runs each example's finalists.
func (t *trainer) run() {
	t.eachExample(^set(0), func(_ *tabular.Parser, x *example) {
		if x.trial != nil {
			x.trial.Run(context.Background())
		}
	})
}

// rank fits each model's trees, and ranks each example's finalists by those of its fold.
func (t *trainer) rank(models int) {
	parallel.Do(models, func(fold int) {
		var rows [][]float32
		var scores []float64
		var right []bool
		var ends []int
		for _, x := range t.without(fold) {
			isRight := func(r *tabular.Reading) bool {
				return slices.Contains(x.trial.right, r) || x.isTelling() && slices.ContainsFunc(x.trial.right, r.Agrees)
			}
			if !slices.ContainsFunc(x.trial.Readings, isRight) {
				continue
			}
			for _, r := range x.trial.Readings {
				rows, scores, right = append(rows, r.Evidence), append(scores, r.Start()), append(right, isRight(r))
			}
			ends = append(ends, len(rows))
		}
		t.models[fold].Ranker = boost.Fit(rows, scores, func(scores, slopes, curvatures []float64) {
			from := 0
			for _, to := range ends {
				listSlopes(scores[from:to], slopes[from:to], curvatures[from:to], func(i int) bool { return right[from+i] })
				from = to
			}
		}, boost.Options{Trees: 120, Depth: 5, Rate: 0.1, Ridge: 20, Seed: t.seed})
	})
	for _, x := range t.without(-1) {
		x.trial.Rank(t.models[x.db.fold].Ranker.Score)
	}
}
