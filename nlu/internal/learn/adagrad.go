package main

import (
	"math"

	"github.com/denote-db/denote/nlu/internal/tabular"
)

// decay pulls each weight towards 0 whenever its feature is seen.
const decay = 0.002

// adaGrad fits weights one example at a time, with smaller steps for those that have moved more.
type adaGrad struct {
	weights, history, gradient []float32
	touched                    []uint32
	rate                       float32
}

func newAdaGrad(rate float32) *adaGrad {
	const n = 1 << tabular.FeatureBits
	return &adaGrad{weights: make([]float32, n), history: make([]float32, n), gradient: make([]float32, n), rate: rate}
}

// add adds to the gradient of the next step.
func (a *adaGrad) add(slope float64, features []tabular.Feature) {
	for i := 0; i < len(features) && math.Abs(slope) > 1e-3; i++ {
		f := features[i]
		if a.gradient[f.ID] == 0 {
			a.touched = append(a.touched, f.ID)
		}
		a.gradient[f.ID] += float32(slope) * f.Value
	}
}

func (a *adaGrad) step() {
	for _, id := range a.touched {
		if g := a.gradient[id]; g > 5e-3 || g < -5e-3 {
			g -= decay * a.weights[id]
			a.history[id] += g * g
			a.weights[id] += a.rate * g / float32(math.Sqrt(float64(a.history[id])+0.3))
		}
		a.gradient[id] = 0
	}
	a.touched = a.touched[:0]
}

func dot(weights []float32, features []tabular.Feature) float64 {
	total := float32(0)
	for _, f := range features {
		total += weights[f.ID] * f.Value
	}
	return float64(total)
}
