package model

import (
	"hash/maphash"
	"math"
	"sync"
	"sync/atomic"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/nlu/internal/hdp"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// smoothing is the share of a production's or a prior's probability that comes straight from the base distribution. A few hundred
// examples would otherwise make English that they happen not to use as unlikely as nonsense.
const smoothing = 0.05

// sharedSmoothing is the same for the shared model, which has thousands of examples.
const sharedSmoothing = 0.005

// MaxSamples is the most samples that Scores averages.
const MaxSamples = 4

// wordCacheSize bounds the words whose scores are kept.
const wordCacheSize = 4096

// Scores gives log probabilities, averaged over samples that nobody writes. It computes each when first asked.
type Scores struct {
	*Layout
	Schema  *meaning.Schema
	Samples []*Sample

	experience     func() float64
	ruleBounds     func() []float32
	leaves         []func() []Leaf
	contexts       []func() *contexts               // by class
	dishes         []func() [][MaxSamples]*hdp.Dish // by phrase, then production
	sighted        memo[string, []sighting]
	logs           memo[drawKey, float64]
	firstChoices   []*Choice             // by phrase: that of the root
	choices        memo[uint64, *Choice] // by the choice above and a feature's code
	choiceCount    atomic.Uint64
	parents        memo[shapeKey, []Parent]
	joins          memo[joinKey, float64]
	words          *lru.Cache[wordKey, *Word]
	served         func() map[string][]string
	transitions    func() *transitions
	learnedLengths func() phraseLengths
}

// shapeKey is a shape and a function.
type shapeKey struct{ low, high uint64 }

func keyOf(shape *meaning.Shape, function uint8) shapeKey {
	low, high := shape.Key()
	return shapeKey{low, high | uint64(function)<<48}
}

func (k shapeKey) hash() uint64 { return k.low*0x632be59bd9b4e019 + k.high }

type joinKey struct{ a, b shapeKey }

func (k joinKey) hash() uint64 { return k.a.hash()*0xbf58476d1ce4e5b9 + k.b.hash() }

var seed = maphash.MakeSeed()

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
	s.experience = sync.OnceValue(s.computeExperience)
	s.ruleBounds = sync.OnceValue(s.computeRuleBounds)
	s.served = sync.OnceValue(s.indexServed)
	s.transitions = sync.OnceValue(s.computeTransitions)
	s.learnedLengths = sync.OnceValue(s.indexPhrases)
	for _, phrase := range s.Grammar.Phrases {
		s.firstChoices = append(s.firstChoices, s.newChoice(phrase, restaurants{}, 0))
		s.dishes = append(s.dishes, sync.OnceValue(func() [][MaxSamples]*hdp.Dish {
			dishes := make([][MaxSamples]*hdp.Dish, len(phrase.Productions))
			for i, p := range phrase.Productions {
				for j, sample := range samples {
					dishes[i][j] = sample.Franchises[phraseHDP(phrase)].Dish(p.Key)
				}
			}
			return dishes
		}))
	}
	for kind := range meaning.LeafNames {
		s.leaves = append(s.leaves, sync.OnceValue(func() (leaves []Leaf) {
			for _, m := range meaning.Leaf(kind).Meanings(schema) {
				leaves = append(leaves, Leaf{m, s.InnerPrior(m)})
			}
			return leaves
		}))
	}
	for _, class := range s.Grammar.Classes {
		s.contexts = append(s.contexts, sync.OnceValue(func() *contexts { return s.locate(class) }))
	}
	return s
}

// maxDepth is the longest path of a prior, a name or a filler.
const maxDepth = 3

// drawKey is a Draw that can be compared.
type drawKey struct {
	hdp   HDP
	path  [maxDepth]string
	value string
}

// Log returns the log probability of draws, each taken alone.
func (s *Scores) Log(draws ...Draw) (total float64) {
	for _, d := range draws {
		key := drawKey{hdp: d.HDP, value: d.Value}
		hash := maphash.String(seed, d.Value) + uint64(d.HDP)
		for _, label := range key.path[:copy(key.path[:], d.Path)] {
			hash = hash*31 + maphash.String(seed, label)
		}
		total += s.logs.get(key, hash, func() float64 {
			sum := 0.0
			for _, sample := range s.Samples {
				sum += sample.Probability(d)
			}
			if d.HDP >= sortPrior && d.HDP < nextPrior {
				return s.smooth(s.Base(d), sum)
			}
			return math.Log(sum / float64(len(s.Samples)))
		})
	}
	return total
}

// smooth turns the sum over samples of a probability into its log probability.
func (s *Scores) smooth(base, sum float64) float64 {
	smoothing := smoothing
	if s.Schema.Database != nil {
		smoothing = sharedSmoothing
	}
	return math.Log((1-smoothing)*sum/float64(len(s.Samples)) + smoothing*base)
}

// Experience grows from 0 to 1 with the examples. It says how much it means that no example used something.
func (s *Scores) Experience() float64 { return s.experience() }

func (s *Scores) computeExperience() float64 {
	const enough = 200
	start, examples := s.Grammar.Phrases[0], 0
	for _, p := range start.Productions {
		examples += s.Samples[0].Franchises[phraseHDP(start)].Observed(p.Key)
	}
	return min(1, float64(examples)/enough)
}

// RuleBounds returns, for each rule, an upper bound on its log probability over all meanings.
func (s *Scores) RuleBounds() []float32 { return s.ruleBounds() }

func (s *Scores) computeRuleBounds() []float32 {
	bounds := make([]float32, len(s.Grammar.Rules))
	for i := range s.Grammar.Rules {
		if p := s.Grammar.Rules[i].Production; p != nil {
			sum := 0.0
			for j, sample := range s.Samples {
				sum += sample.Franchises[phraseHDP(p.Phrase)].Bound(s.dishes[p.Phrase.Index]()[p.Index][j], p.Base)
			}
			bounds[i] = float32(s.smooth(p.Base, sum))
		}
	}
	return bounds
}

// Leaves returns the leaves of a kind.
func (s *Scores) Leaves(kind meaning.Leaf) []Leaf { return s.leaves[kind]() }

// InnerPrior returns the log prior of all of a node but its own head and outline, which depend on its parent.
func (s *Scores) InnerPrior(m *meaning.Meaning) float64 {
	if m.Shape.IsClause() {
		return s.Log(MarkerDraw(m))
	}
	p := prior{Schema: s.Schema}
	p.inner(m)
	return s.Log(p.draws...) + s.exactValues(m)
}

// Prior returns the log prior of a question's meaning.
func (s *Scores) Prior(m *meaning.Meaning) float64 {
	return s.Log(PriorDraws(s.Schema, m)...) + s.exactValues(m)
}

func (s *Scores) exactValues(m *meaning.Meaning) (prior float64) {
	m.Walk(func(node *meaning.Meaning, atom *meaning.Atom) {
		if atom.Kind == meaning.Const && s.Schema.Sorts[node.Shape.Sort].Ordered {
			prior += exactValue
		}
	})
	return prior
}

// Parents returns the inverses of a unary function for a child of this shape.
func (s *Scores) Parents(f meaning.Unary, child meaning.Shape) []Parent {
	child = f.Relevant(child)
	key := keyOf(&child, uint8(f))
	return s.parents.get(key, key.hash(), func() []Parent {
		inverses, p := f.Parents(s.Schema, child), prior{Schema: s.Schema}
		parents := make([]Parent, len(inverses))
		for i := range inverses {
			p.draws, p.labels, p.uniform = p.draws[:0], p.labels[:0], 0
			p.unary(f, &inverses[i], child)
			parents[i] = Parent{inverses[i], s.Log(p.draws...) + p.uniform}
		}
		return parents
	})
}

// JoinPrior returns the log prior of what joining two children adds to them.
func (s *Scores) JoinPrior(f meaning.Binary, a, b meaning.Shape) float64 {
	if f >= meaning.Sequence {
		return s.clauseJoinPrior(f, a, b)
	}
	if f != meaning.Disjunction {
		if a.Head == 0 || b.Head == 0 {
			return 0
		}
		a, b = meaning.Shape{Head: a.Head}, meaning.Shape{Head: b.Head}
	}
	a.Symbol, b.Symbol = 0, 0 // the prior of a join does not look at them, and the memo stays small
	key := joinKey{keyOf(&a, 0), keyOf(&b, 0)}
	return s.joins.get(key, key.hash(), func() float64 {
		p := prior{Schema: s.Schema}
		if f == meaning.Disjunction {
			p.atom(a.Sort, &meaning.Atom{Kind: meaning.Or}, a, b)
		} else {
			p.displace(a.Head, b.Head)
		}
		return s.Log(p.draws...)
	})
}
