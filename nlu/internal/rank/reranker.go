package rank

import (
	"maps"
	"math"
	"slices"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/codec"
)

const (
	// trust is the weight of the generative log probability. It is below 1 because the model counts dependent
	// evidence as independent, and so is surer than it should be.
	trust = 0.7
	// ridge is the precision of the Gaussian prior on each weight.
	ridge = 1
)

const descentSteps = 100

// Candidate is one reading as the reranker sees it.
type Candidate struct {
	Log      float64 // under the generative model
	Features []Feature
	Correct  bool // in training
}

// Reranker has a weight for each feature. The nil Reranker keeps the generative model's order.
type Reranker map[uint64]float64

// Probabilities returns the probability of each candidate among those given.
func (r Reranker) Probabilities(candidates []Candidate) []float64 {
	scores := make([]float64, len(candidates))
	for i, c := range candidates {
		scores[i] = trust * c.Log
		for _, f := range c.Features {
			scores[i] += r[f.ID] * f.Value
		}
	}
	return Softmax(scores)
}

// Softmax turns scores into probabilities, in place.
func Softmax(scores []float64) []float64 {
	total := math.Inf(-1)
	for _, score := range scores {
		total = chart.LogAdd(total, score)
	}
	for i := range scores {
		scores[i] = math.Exp(scores[i] - total)
	}
	return scores
}

// term is a feature with a dense index.
type term struct {
	index int32
	value float32
}

// Fit returns the weights that make the correct candidates of each list most probable, by AdaGrad on the whole set.
func Fit(lists [][]Candidate) Reranker {
	lists = slices.DeleteFunc(slices.Clone(lists), func(list []Candidate) bool {
		return len(list) < 2 || !slices.ContainsFunc(list, func(c Candidate) bool { return c.Correct })
	})
	indexes, terms := map[uint64]int32{}, make([][][]term, len(lists))
	for i, list := range lists {
		for _, c := range list {
			terms[i] = append(terms[i], difference(c.Features, list[0].Features, indexes))
		}
	}
	weights, gradient, history := make([]float64, len(indexes)), make([]float64, len(indexes)), make([]float64, len(indexes))
	for range descentSteps {
		for j, w := range weights {
			gradient[j] = -ridge * w
		}
		for i, list := range lists {
			addGradient(gradient, weights, list, terms[i])
		}
		for j, g := range gradient {
			history[j] += g * g
			weights[j] += 0.2 * g / math.Sqrt(history[j]+0.1)
		}
	}
	r := Reranker{}
	for id, j := range indexes {
		if math.Abs(weights[j]) > 0.002 {
			r[id] = weights[j]
		}
	}
	return r
}

// difference returns a's features less b's. What all the candidates of a list share cannot affect their order.
func difference(a, b []Feature, indexes map[uint64]int32) (terms []term) {
	values := map[uint64]float64{}
	for _, f := range a {
		values[f.ID] += f.Value
	}
	for _, f := range b {
		values[f.ID] -= f.Value
	}
	for _, f := range slices.Concat(a, b) {
		if value := values[f.ID]; math.Abs(value) > 1e-9 {
			if _, ok := indexes[f.ID]; !ok {
				indexes[f.ID] = int32(len(indexes))
			}
			terms, values[f.ID] = append(terms, term{indexes[f.ID], float32(value)}), 0
		}
	}
	return terms
}

func addGradient(gradient, weights []float64, list []Candidate, terms [][]term) {
	p := make([]float64, len(list))
	for i, c := range list {
		p[i] = trust * c.Log
		for _, t := range terms[i] {
			p[i] += weights[t.index] * float64(t.value)
		}
	}
	Softmax(p)
	correct := 0.0
	for i, c := range list {
		if c.Correct {
			correct += p[i]
		}
	}
	for i, c := range list {
		pull := -p[i]
		if c.Correct {
			pull += p[i] / correct
		}
		for _, t := range terms[i] {
			gradient[t.index] += pull * float64(t.value)
		}
	}
}

// Write encodes the weights.
func (r Reranker) Write(w *codec.Writer) {
	codec.WriteList(w, slices.Sorted(maps.Keys(r)), func(id uint64) {
		w.Uint(id)
		w.Float(r[id])
	})
}

// ReadReranker decodes what Write wrote.
func ReadReranker(from *codec.Reader) Reranker {
	r := Reranker{}
	for _, f := range codec.ReadList(from, func() Feature { return Feature{from.Uint(), from.Float()} }) {
		r[f.ID] = f.Value
	}
	return r
}
