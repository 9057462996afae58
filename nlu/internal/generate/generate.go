// Package generate words a meaning: it finds the most probable sentences by branch-and-bound, or samples one.
//
// A search state is a derivation whose left part is complete. Its bound is the probability so far times the best
// inside probability of each symbol still open, which is exact, so sentences come out in order.
package generate

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/queue"
)

// maxStates bounds one search.
const maxStates = 50_000

// Generator words the meanings of one model.
type Generator struct {
	Scores     *model.Scores
	Morphology *morph.Lexicon
	// Name returns the words for a constant.
	Name func(constant *meaning.Meaning) string
	// Count returns how many things a meaning denotes, if that is cheap to know.
	Count func(m *meaning.Meaning) (n int, ok bool)
	// Uninflected says that the model's roots are word forms already.
	Uninflected bool
}

// word is some words of a sentence.
type word struct {
	text     string
	singular string // of a plural that a "1" before it would make singular
}

// option is one way to expand a vertex: words for a terminal, children for a phrase.
type option struct {
	log float64
	word
	children []int32
}

// Wording is all the ways to word one meaning.
type Wording struct {
	options [][]option // by vertex
	best    []float64  // the best inside log probability of each vertex
}

// Word returns the ways to word m.
func (g *Generator) Word(m *meaning.Meaning) *Wording {
	graph := forest.NewGraph(g.Scores, m)
	w := &Wording{options: make([][]option, len(graph)), best: slices.Repeat([]float64{math.Inf(-1)}, len(graph))}
	numbers := map[uint64]grammar.Form{}
	for id := range graph {
		v := &graph[id]
		if int(v.Symbol) < g.Scores.Grammar.Terminals {
			w.options[id] = g.words(v)
		}
		for _, arc := range v.Arcs {
			o := option{log: g.score(graph, v, arc, numbers), children: []int32{arc.Left}}
			if arc.Right != forest.NoVertex {
				o.children = append(o.children, arc.Right)
			}
			w.options[id] = append(w.options[id], o)
		}
	}
	for changed := true; changed; {
		changed = false
		for v, options := range slices.Backward(w.options) {
			for _, o := range options {
				if score := w.bound(o); score > w.best[v] {
					w.best[v], changed = score, true
				}
			}
		}
	}
	return w
}

func (w *Wording) bound(o option) float64 {
	for _, child := range o.children {
		o.log += w.best[child]
	}
	return o.log
}

// list is an immutable stack.
type list[T any] struct {
	head T
	tail *list[T]
}

type state struct {
	words *list[word]  // the latest first
	open  *list[int32] // the leftmost first
}

func (s state) expand(o option) state {
	s.open = s.open.tail
	for _, child := range slices.Backward(o.children) {
		s.open = &list[int32]{child, s.open}
	}
	if o.text != "" {
		s.words = &list[word]{o.word, s.words}
	}
	return s
}

// Sentences yields distinct sentences, each with the log probability of its best derivation, the best first.
func (w *Wording) Sentences() iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		var frontier queue.Queue[state]
		frontier.Push(state{open: &list[int32]{}}, w.best[0])
		seen := map[string]bool{}
		for states := 0; frontier.Len() > 0 && states < maxStates; states++ {
			s, bound := frontier.Pop()
			if s.open == nil {
				sentence := polish(s.words)
				if !seen[sentence] && !yield(sentence, bound) {
					return
				}
				seen[sentence] = true
				continue
			}
			for _, o := range w.options[s.open.head] {
				// The difference is exactly 0 for the best option, so ties finish one derivation at a time.
				if loss := w.bound(o) - w.best[s.open.head]; loss > math.Inf(-1) {
					frontier.Push(s.expand(o), bound+loss)
				}
			}
		}
	}
}

// Sample returns a sentence drawn in proportion to its probability, or "" if there is none.
func (w *Wording) Sample(rng *rand.Rand) string {
	if math.IsInf(w.best[0], -1) {
		return ""
	}
	// Inside probabilities are the least fixed point of their equations; rules that only add a word make it a series.
	inside := make([]float64, len(w.options))
	weight := func(o option) float64 {
		p := math.Exp(o.log)
		for _, child := range o.children {
			p *= inside[child]
		}
		return p
	}
	for changed, rounds := true, 0; changed && rounds < 200; rounds++ {
		changed = false
		for v, options := range slices.Backward(w.options) {
			total := 0.0
			for _, o := range options {
				total += weight(o)
			}
			changed, inside[v] = changed || total > inside[v]*(1+1e-9), total
		}
	}
	s := state{open: &list[int32]{}}
	for s.open != nil {
		var chosen option
		pick := rng.Float64() * inside[s.open.head]
		for _, o := range w.options[s.open.head] {
			if p := weight(o); p > 0 && pick >= 0 {
				chosen, pick = o, pick-p
			}
		}
		s = s.expand(chosen)
	}
	return polish(s.words)
}
