package model

import (
	"math"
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
}

type wordKey struct {
	class int
	root  string
}

// context is where a class draws its word for one sense.
type context struct {
	ok          bool
	key         string
	direction   string // of an open class's relation: "<" or ">"
	hdp         HDP
	restaurants []hdp.Restaurant // in each sample
}

func (s *Scores) locate(class *grammar.Class) []context {
	contexts := make([]context, class.View.Senses(s.Schema))
	for sense := range contexts {
		key, path, ok := class.Context(s.Schema, sense)
		if !ok {
			continue
		}
		c := context{ok: true, key: key, hdp: s.closed[class.Index][key]}
		if class.Open {
			c.direction = strings.TrimPrefix(path[1], class.Name)
		}
		for _, sample := range s.Samples {
			c.restaurants = append(c.restaurants, sample.Franchises[c.hdp].Locate(path))
		}
		contexts[sense] = c
	}
	return contexts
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

func (s *Scores) scoreWord(class *grammar.Class, root string, known bool) *Word {
	anySense := !known || s.takesAnySense(class, root)
	contexts := s.contexts[class.Index]()
	word := &Word{Log: make([]float32, len(contexts)), Depth: make([]int8, len(contexts)), Foreign: make([]bool, len(contexts)), Best: float32(logZero)}
	dishes, loaded, base, listed := make([]*hdp.Dish, len(s.Samples)), HDP(-1), 0.0, false
	for sense, c := range contexts {
		word.Log[sense], word.Depth[sense] = float32(logZero), -1
		if !c.ok {
			continue
		}
		if c.hdp != loaded {
			loaded, base, listed = c.hdp, s.Base(Draw{HDP: c.hdp, Value: root}), c.key == "" || class.Lists(c.key, root)
			for i, sample := range s.Samples {
				dishes[i] = sample.Franchises[c.hdp].Dish(root)
			}
		}
		for i, sample := range s.Samples {
			word.Depth[sense] = max(word.Depth[sense], int8(sample.Franchises[c.hdp].ServedDepth(c.restaurants[i], dishes[i])))
		}
		if !listed || !anySense && word.Depth[sense] < 1 {
			continue
		}
		p := 0.0
		for i, sample := range s.Samples {
			p += sample.Franchises[c.hdp].Probability(c.restaurants[i], dishes[i], base)
		}
		word.Log[sense] = float32(math.Log(p / float64(len(s.Samples))))
		if class.Open && word.Depth[sense] == 1 && s.isForeign(class, c.direction, root) {
			word.Foreign[sense], word.Log[sense] = true, word.Log[sense]+foreignUse
		}
		word.Best = max(word.Best, word.Log[sense])
	}
	if math.IsInf(float64(word.Best), -1) {
		return nil
	}
	return word
}
