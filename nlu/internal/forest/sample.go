package forest

import (
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/nlu/internal/model"
)

const none = -1

// Forest is all the derivations of one question and meaning, as items that come after their children.
type Forest struct {
	// Draws are those that some derivation makes.
	Draws    []model.Draw
	fillers  []int32 // by token: the draw that skips it
	edges    []hyperedge
	lastEdge []int32 // by item: the end of its edges
}

type hyperedge struct {
	left, right, draw int32
	channel           float32
	gapStart, gapEnd  uint8 // the tokens that it skips
}

func (f *Forest) add(edges []hyperedge) int32 {
	f.edges = append(f.edges, edges...)
	f.lastEdge = append(f.lastEdge, int32(len(f.edges)))
	return int32(len(f.lastEdge) - 1)
}

// Size returns the number of hyperedges.
func (f *Forest) Size() int { return len(f.edges) }

// Sampler draws derivations. It keeps its buffers between calls; the zero Sampler is ready.
type Sampler struct {
	forest *Forest
	// weights and inside begin with a 1 that stands for no draw and no child.
	weights, inside, gaps []float64
}

// Inside computes the inside probabilities of a forest, where each draw has the given probability whatever the
// others are, and returns that of the whole question.
func (s *Sampler) Inside(f *Forest, probability func(model.Draw) float64) float64 {
	s.forest, s.weights, s.inside = f, append(s.weights[:0], 1), append(s.inside[:0], 1)
	for _, d := range f.Draws {
		s.weights = append(s.weights, probability(d))
	}
	width := len(f.fillers) + 1
	s.gaps = slices.Grow(s.gaps[:0], width*width)[:width*width]
	for start := range width {
		s.gaps[start*width+start] = 1
		for end := start + 1; end < width; end++ {
			s.gaps[start*width+end] = s.gaps[start*width+end-1] * model.SkipProbability * s.weights[f.fillers[end-1]+1]
		}
	}
	first := int32(0)
	for _, last := range f.lastEdge {
		total := 0.0
		for e := first; e < last; e++ {
			total += s.weight(&f.edges[e])
		}
		s.inside, first = append(s.inside, total), last
	}
	return s.inside[len(s.inside)-1]
}

func (s *Sampler) weight(e *hyperedge) float64 {
	gap := s.gaps[int(e.gapStart)*(len(s.forest.fillers)+1)+int(e.gapEnd)]
	return s.inside[e.left+1] * s.inside[e.right+1] * s.weights[e.draw+1] * float64(e.channel) * gap
}

// Sample is the outside step: it returns the draws of one derivation of the forest last given to Inside, chosen in
// proportion to its probability there.
func (s *Sampler) Sample(rng *rand.Rand) []model.Draw {
	return s.descend(nil, int32(len(s.forest.lastEdge)-1), rng)
}

func (s *Sampler) descend(draws []model.Draw, item int32, rng *rand.Rand) []model.Draw {
	if item == none {
		return draws
	}
	f, first := s.forest, int32(0)
	if item > 0 {
		first = f.lastEdge[item-1]
	}
	var chosen *hyperedge
	for e, pick := first, rng.Float64()*s.inside[item+1]; e < f.lastEdge[item] && pick >= 0; e++ {
		if weight := s.weight(&f.edges[e]); weight > 0 {
			chosen, pick = &f.edges[e], pick-weight
		}
	}
	if chosen.draw != none {
		draws = append(draws, f.Draws[chosen.draw])
	}
	draws = s.descend(draws, chosen.left, rng)
	for _, filler := range f.fillers[chosen.gapStart:chosen.gapEnd] {
		draws = append(draws, f.Draws[filler])
	}
	return s.descend(draws, chosen.right, rng)
}
