package model

import (
	"math"
	"sync/atomic"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/hdp"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Choice is how a phrase chooses among its productions for some meanings: a restaurant of its HDP in each sample.
type Choice struct {
	scores *Scores
	phrase *grammar.Phrase
	restaurants
	depth int             // of the deepest of those
	id    uint64          // tells it from the other Choices
	logs  []atomic.Uint64 // by production: the bits of each that has been asked for; few ever are
}

// restaurants has one of each sample.
type restaurants [MaxSamples]hdp.Restaurant

func (s *Scores) newChoice(phrase *grammar.Phrase, at restaurants, depth int) *Choice {
	return &Choice{s, phrase, at, depth, s.choiceCount.Add(1), make([]atomic.Uint64, len(phrase.Productions))}
}

// Productions returns the choice of a phrase for a meaning of this shape.
func (s *Scores) Productions(phrase *grammar.Phrase, shape meaning.Shape) *Choice {
	c := s.firstChoices[phrase.Index]
	for depth := 0; depth == c.depth && depth < len(phrase.Features); depth++ {
		key := c.id<<32 | uint64(phrase.Features[depth].Code(shape))
		c = s.choices.get(key, key, func() *Choice { return c.below(phrase.Features[depth].Value(s.Schema, shape)) })
	}
	return c
}

// below returns the choice for one more feature's value, which is c itself if no sample has a restaurant for that.
func (c *Choice) below(value string) *Choice {
	next := c.restaurants
	for i, sample := range c.scores.Samples {
		next[i] = sample.Franchises[phraseHDP(c.phrase)].Below(next[i], c.depth, value)
	}
	if next == c.restaurants {
		return c
	}
	return c.scores.newChoice(c.phrase, next, c.depth+1)
}

// Log returns the log probability of a production.
func (c *Choice) Log(p *grammar.Production) float64 {
	if bits := c.logs[p.Index].Load(); bits != 0 {
		return math.Float64frombits(bits)
	}
	sum := 0.0
	for i, sample := range c.scores.Samples {
		f := sample.Franchises[phraseHDP(c.phrase)]
		sum += f.Probability(c.restaurants[i], c.scores.dishes[c.phrase.Index]()[p.Index][i], p.Base)
	}
	log := c.scores.smooth(p.Base, sum)
	c.logs[p.Index].Store(math.Float64bits(log))
	return log
}

// Depth returns how many of the meaning's features a production was seen with; -1 if it was never seen.
func (c *Choice) Depth(p *grammar.Production) int {
	depth := -1
	for i, sample := range c.scores.Samples {
		f := sample.Franchises[phraseHDP(c.phrase)]
		depth = max(depth, f.ServedDepth(c.restaurants[i], c.scores.dishes[c.phrase.Index]()[p.Index][i]))
	}
	return depth
}
