package model

import (
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/hdp"
)

// Word is how likely a class is to choose one root, for each sense of its view.
type Word struct {
	Log   []float32 // -Inf where it cannot
	Depth []int8    // how many levels of the sense's context the root was seen in; -1 if it was never seen at all
	// Foreign marks the senses for which the root was seen only as another part of speech, or in the other direction.
	Foreign []bool
	Best    float32
	Hash    uint64 // tells the words of a class apart
}

type wordKey struct {
	class int
	root  string
}

// context is where a class draws its word for some senses.
type context struct {
	key       string
	direction string // of an open class's relation: "<" or ">"
	hdp       HDP
	restaurants
}

// contexts are those of a class. Most senses have no restaurant of their own, and so share one.
type contexts struct {
	distinct []context
	bySense  []int32 // or -1 for a sense that the class cannot express
}

func (s *Scores) locate(class *grammar.Class) *contexts {
	all, places := &contexts{bySense: slices.Repeat([]int32{-1}, class.View.Senses(s.Schema))}, map[context]int32{}
	for sense := range all.bySense {
		key, path, ok := class.Context(s.Schema, sense)
		if !ok {
			continue
		}
		c := context{key: key, hdp: s.closed[class.Index][key]}
		for i, sample := range s.Samples {
			c.restaurants[i] = sample.Franchises[c.hdp].Locate(path)
		}
		if class.Open {
			c.direction = strings.TrimPrefix(path[1], class.Name)
		}
		place, ok := places[c]
		if !ok {
			place, all.distinct = int32(len(all.distinct)), append(all.distinct, c)
			places[c] = place
		}
		all.bySense[sense] = place
	}
	return all
}

// Word returns the scores of a root in a class, or nil if the class can never choose it.
//
// The HDP gives every word some chance of every sense, but the parser takes a known word only for a predicate or type
// that it was seen with. Unknown words, and the light words of a flexible class, keep all.
func (s *Scores) Word(class *grammar.Class, root string) *Word {
	known := !class.Open || s.Serves(OpenWords, root)
	if !known {
		root = strings.Repeat(" ", strings.Count(root, " ")) // all unknown phrases of one length score alike
	}
	key := wordKey{class.Index, root}
	word, ok := s.words.Get(key)
	if !ok {
		word = s.scoreWord(class, root, known)
		s.words.Add(key, word)
	}
	return word
}

// wordUse is a Word in one context.
type wordUse struct {
	log     float32
	depth   int8
	foreign bool
}

var noUse = wordUse{log: float32(logZero), depth: -1}

func (s *Scores) scoreWord(class *grammar.Class, root string, known bool) *Word {
	contexts := s.contexts[class.Index]()
	uses, best := s.usesIn(contexts.distinct, class, root, !known || s.takesAnySense(class, root))
	if best == noUse.log {
		return nil
	}
	senses := len(contexts.bySense)
	word := &Word{Log: make([]float32, senses), Depth: make([]int8, senses), Foreign: make([]bool, senses), Best: best, Hash: maphash.String(seed, root)}
	for sense, place := range contexts.bySense {
		use := noUse
		if place >= 0 {
			use = uses[place]
		}
		word.Log[sense], word.Depth[sense], word.Foreign[sense] = use.log, use.depth, use.foreign
	}
	return word
}

func (s *Scores) usesIn(contexts []context, class *grammar.Class, root string, anySense bool) (uses []wordUse, best float32) {
	uses, best = make([]wordUse, len(contexts)), noUse.log
	var dishes [MaxSamples]*hdp.Dish
	loaded, base, listed := HDP(-1), 0.0, false
	for place := range contexts {
		c, use := &contexts[place], &uses[place]
		if *use = noUse; c.hdp != loaded {
			loaded, base, listed = c.hdp, s.Base(Draw{HDP: c.hdp, Value: root}), c.key == "" || class.Lists(c.key, root)
			for i, sample := range s.Samples {
				dishes[i] = sample.Franchises[c.hdp].Dish(root)
			}
		}
		for i, sample := range s.Samples {
			use.depth = max(use.depth, int8(sample.Franchises[c.hdp].ServedDepth(c.restaurants[i], dishes[i])))
		}
		if !listed || !anySense && use.depth < 1 {
			continue
		}
		p := 0.0
		for i, sample := range s.Samples {
			p += sample.Franchises[c.hdp].Probability(c.restaurants[i], dishes[i], base)
		}
		use.log = float32(math.Log(p / float64(len(s.Samples))))
		if class.Open && use.depth == 1 && s.isForeign(class, c.direction, root) {
			use.foreign, use.log = true, use.log+foreignUse
		}
		best = max(best, use.log)
	}
	return uses, best
}
