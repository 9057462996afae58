package model

import (
	"math"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/hdp"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// smoothing is the share of a production's probability that comes straight from the base distribution. A few hundred
// examples would otherwise make English that they happen not to use as unlikely as nonsense.
var smoothing = Tune("SMOOTH", 0.02)

// wordCacheSize bounds the words whose scores are kept.
const wordCacheSize = 4096

// Scores gives log probabilities, averaged over samples that nobody writes. It computes each when first asked.
type Scores struct {
	*Layout
	Schema  *meaning.Schema
	Samples []*Sample

	ruleBounds  func() []float32
	leaves      [meaning.LeafCount]func() []Leaf
	contexts    []func() []context // by class
	byPath      memo[string, []float64]
	productions memo[shapeKey, []float64]
	parents     memo[shapeKey, []Parent]
	joins       memo[[2]uint64, float64]
	words       *lru.Cache[wordKey, *Word]
	served      func() map[string][]string
}

type shapeKey struct {
	shape uint64
	of    int
}

// Leaf is a meaning that one word can express, with its log prior.
type Leaf struct {
	Meaning *meaning.Meaning
	Prior   float64
}

// Parent is an inverse of a unary function, with the log prior of what it adds.
type Parent struct {
	meaning.Parent
	Prior float64
}

// NewScores returns the scores of one or more samples.
func NewScores(schema *meaning.Schema, samples []*Sample) *Scores {
	s := &Scores{Layout: samples[0].Layout, Schema: schema, Samples: samples}
	s.words, _ = lru.New[wordKey, *Word](wordCacheSize) // fails only for a size below 1
	s.ruleBounds = sync.OnceValue(s.computeRuleBounds)
	s.served = sync.OnceValue(s.indexServed)
	for kind := range meaning.LeafCount {
		s.leaves[kind] = sync.OnceValue(func() (leaves []Leaf) {
			for _, m := range kind.Meanings(schema) {
				leaves = append(leaves, Leaf{m, s.InnerPrior(m)})
			}
			return leaves
		})
	}
	for _, class := range s.Grammar.Classes {
		s.contexts = append(s.contexts, sync.OnceValue(func() []context { return s.locate(class) }))
	}
	return s
}

// Log returns the log probability of draws, each taken alone.
func (s *Scores) Log(draws ...Draw) float64 {
	total := 0.0
	for _, d := range draws {
		p := 0.0
		for _, sample := range s.Samples {
			p += sample.Probability(d)
		}
		total += math.Log(p / float64(len(s.Samples)))
	}
	return total
}

// Productions returns the log probability of each production of a phrase for a meaning of this shape.
func (s *Scores) Productions(phrase *grammar.Phrase, shape meaning.Shape) []float64 {
	return s.productions.get(shapeKey{shape.Key(), phrase.Index}, func() []float64 {
		path := phrase.Path(s.Schema, shape)
		return s.byPath.get(phrase.Name+" "+hdp.PathKey(path), func() []float64 {
			logs := make([]float64, len(phrase.Productions))
			for _, sample := range s.Samples {
				f := sample.Franchises[phraseHDP(phrase)]
				at := f.Locate(path)
				for i, p := range phrase.Productions {
					logs[i] += f.Probability(at, f.Dish(p.Key), p.Base)
				}
			}
			for i, p := range phrase.Productions {
				logs[i] = s.smooth(p, logs[i])
			}
			return logs
		})
	})
}

// smooth turns the sum over samples of a production's probability into its log probability.
func (s *Scores) smooth(p *grammar.Production, sum float64) float64 {
	return math.Log((1-smoothing)*sum/float64(len(s.Samples)) + smoothing*p.Base)
}

// ProductionDepth returns how many of a shape's features a production was seen with, or -1 if it was never seen.
func (s *Scores) ProductionDepth(p *grammar.Production, shape meaning.Shape) int {
	d, depth := ProductionDraw(s.Schema, p, shape), -1
	for _, sample := range s.Samples {
		f := sample.Franchises[d.HDP]
		depth = max(depth, f.ServedDepth(f.Locate(d.Path), f.Dish(d.Value)))
	}
	return depth
}

// RuleBounds returns, for each rule, an upper bound on its log probability over all meanings.
func (s *Scores) RuleBounds() []float32 { return s.ruleBounds() }

func (s *Scores) computeRuleBounds() []float32 {
	bounds := make([]float32, len(s.Grammar.Rules))
	known := map[*grammar.Production]float32{nil: 0}
	for i, rule := range s.Grammar.Rules {
		p := rule.Production
		if _, ok := known[p]; !ok {
			sum := 0.0
			for _, sample := range s.Samples {
				sum += sample.Franchises[phraseHDP(p.Phrase)].Bound(p.Key, p.Base)
			}
			known[p] = float32(s.smooth(p, sum))
		}
		bounds[i] = known[p]
	}
	return bounds
}

// Leaves returns the leaves of a kind.
func (s *Scores) Leaves(kind meaning.Leaf) []Leaf { return s.leaves[kind]() }

// InnerPrior returns the log prior of all of a node but its own head and outline, which depend on its parent.
func (s *Scores) InnerPrior(m *meaning.Meaning) float64 {
	p := prior{Schema: s.Schema}
	p.inner(m)
	return s.Log(p.draws...)
}

// Parents returns the inverses of a unary function for a child of this shape.
func (s *Scores) Parents(f meaning.Unary, child meaning.Shape) []Parent {
	return s.parents.get(shapeKey{child.Key(), int(f)}, func() (parents []Parent) {
		for _, parent := range f.Parents(s.Schema, child) {
			p := prior{Schema: s.Schema}
			p.unary(f, &parent, child)
			parents = append(parents, Parent{parent, s.Log(p.draws...)})
		}
		return parents
	})
}

// JoinPrior returns the log prior of what joining two children adds to them.
func (s *Scores) JoinPrior(f meaning.Binary, a, b meaning.Shape) float64 {
	if f != meaning.Disjunction {
		if a.Head == 0 || b.Head == 0 {
			return 0
		}
		a, b = meaning.Shape{Head: a.Head}, meaning.Shape{Head: b.Head}
	}
	a.Symbol, b.Symbol = 0, 0 // the prior of a join does not look at them, and the memo stays small
	return s.joins.get([2]uint64{a.Key(), b.Key()}, func() float64 {
		p := prior{Schema: s.Schema}
		if f == meaning.Disjunction {
			p.atom(a.Sort, &meaning.Atom{Kind: meaning.Or}, a, b)
		} else {
			p.displace(a.Head, b.Head)
		}
		return s.Log(p.draws...)
	})
}
