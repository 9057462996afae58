// Package train infers derivations by blocked Gibbs sampling.
//
// A step takes one example's customers out of the HDPs, proposes a derivation by inside-outside sampling as if its
// draws were independent, and corrects for that by Metropolis-Hastings.
package train

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Chain is one Markov chain over the seating and the derivations.
type Chain struct {
	Sample  *model.Sample
	Rand    *rand.Rand
	sampler forest.Sampler
}

// Start seats a first derivation from a forest, and returns its draws; nil if every derivation underflows.
// hint, if not nil, is added to the probability of each draw.
func (c *Chain) Start(f *forest.Forest, hint func(model.Draw) float64) []model.Draw {
	probability := c.Sample.Probability
	if hint != nil {
		probability = func(d model.Draw) float64 { return c.Sample.Probability(d) + hint(d) }
	}
	if c.sampler.Inside(f, probability) == 0 {
		return nil
	}
	draws := c.sampler.Sample(c.Rand)
	c.Sample.Add(c.Rand, draws...)
	return draws
}

// Step resamples a derivation that is seated, and returns the one that then is.
func (c *Chain) Step(f *forest.Forest, old []model.Draw) []model.Draw {
	// The joint probability of draws is the product of each one's given those before it.
	logRatio := 0.0
	for _, d := range slices.Backward(old) {
		c.Sample.Remove(c.Rand, d)
		logRatio -= math.Log(c.Sample.Probability(d))
	}
	if c.sampler.Inside(f, c.Sample.Probability) > 0 {
		proposed := c.sampler.Sample(c.Rand)
		logRatio += c.independent(old) - c.independent(proposed)
		for _, d := range proposed {
			logRatio += math.Log(c.Sample.Probability(d))
			c.Sample.Add(c.Rand, d)
		}
		if math.Log(c.Rand.Float64()) < logRatio {
			return proposed
		}
		c.Sample.Remove(c.Rand, proposed...)
	}
	c.Sample.Add(c.Rand, old...)
	return old
}

// independent returns the log probability of draws under the proposal.
func (c *Chain) independent(draws []model.Draw) (total float64) {
	for _, d := range draws {
		total += math.Log(c.Sample.Probability(d))
	}
	return total
}

// Data is what a chain is trained on.
type Data struct {
	Forests []*forest.Forest // nil for an example with no derivation
	Given   []model.Draw     // of the lexicon and of the examples' meanings
	Hint    func(model.Draw) float64
}

// hintedSweeps is how many sweeps follow the hint rather than the posterior.
const hintedSweeps = 2

// Run trains the chain from empty, and returns each example's derivation. It calls swept after each sweep.
func (c *Chain) Run(ctx context.Context, data Data, sweeps int, swept func()) ([][]model.Draw, error) {
	c.Sample.Add(c.Rand, data.Given...)
	derivations := make([][]model.Draw, len(data.Forests))
	var order []int
	for _, i := range c.Rand.Perm(len(data.Forests)) {
		if data.Forests[i] != nil {
			order = append(order, i)
		}
	}
	// Simple examples come first, since they leave the least doubt about what their words mean.
	slices.SortStableFunc(order, func(a, b int) int { return data.Forests[a].Size() - data.Forests[b].Size() })
	for sweep := range sweeps {
		for _, i := range order {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if sweep < hintedSweeps || derivations[i] == nil {
				c.Sample.Remove(c.Rand, derivations[i]...)
				derivations[i] = c.Start(data.Forests[i], data.Hint)
			} else {
				derivations[i] = c.Step(data.Forests[i], derivations[i])
			}
		}
		for _, d := range data.Given {
			c.Sample.Remove(c.Rand, d)
			c.Sample.Add(c.Rand, d)
		}
		c.Sample.ResampleConcentrations(c.Rand)
		c.Rand.Shuffle(len(order), func(a, b int) { order[a], order[b] = order[b], order[a] })
		swept()
	}
	return derivations, nil
}
