package tabular

import (
	"math"

	"github.com/denote-db/denote/nlu/internal/codec"
)

// FeatureBits is the size of a feature's hashed name.
const FeatureBits = 22

// Feature is a named quantity.
type Feature struct {
	ID    uint32
	Value float32
}

// weightUnit is the step in which weights are kept.
const weightUnit = 1.0 / 2048

// Weights has a weight for each feature, in units of weightUnit.
type Weights []int16

// NewWeights rounds weights, and drops those too small to matter.
func NewWeights(exact []float32) Weights {
	w := make(Weights, len(exact))
	for id, weight := range exact {
		if units := math.Round(float64(weight) / weightUnit); math.Abs(units) > 4 {
			w[id] = int16(min(max(units, math.MinInt16), math.MaxInt16))
		}
	}
	return w
}

// Score returns the weighted sum of features.
func (w Weights) Score(features []Feature) float64 {
	total := float32(0)
	for _, f := range features {
		total += float32(w[f.ID]) * f.Value
	}
	return float64(total) * weightUnit
}

// write encodes each weight that is not 0 after its distance from the one before.
func (w Weights) write(to *codec.Writer) {
	var ids []int
	for id, weight := range w {
		if weight != 0 {
			ids = append(ids, id)
		}
	}
	before := 0
	codec.WriteList(to, ids, func(id int) {
		to.Int(id - before)
		to.Uint(uint64(uint16(w[id]<<1 ^ w[id]>>15)))
		before = id
	})
}

func readWeights(r *codec.Reader) Weights {
	w, id := make(Weights, 1<<FeatureBits), 0
	for n := r.Int(); n > 0 && r.Err == nil; n-- {
		id += r.Int()
		zigzag := uint16(r.Uint())
		w[id%len(w)] = int16(zigzag>>1) ^ -int16(zigzag&1)
	}
	return w
}
