package model

import (
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/nlu/internal/hdp"
)

// Sample is one state of a Markov chain: the seating and concentrations of every HDP.
type Sample struct {
	*Layout
	Franchises []*hdp.Franchise
	shared     []bool // which franchises still belong to the Sample that this one was cloned from
}

// NewSample returns a sample with no customer, and each concentration at its prior mean.
func NewSample(l *Layout) *Sample {
	s := &Sample{Layout: l, shared: make([]bool, len(l.specs))}
	for _, spec := range l.specs {
		means := make([]float64, len(spec.priors))
		for i, prior := range spec.priors {
			means[i] = prior.Shape / prior.Rate
		}
		s.Franchises = append(s.Franchises, hdp.New(means))
	}
	return s
}

// Clone returns a sample that may be written while s is read. It copies a franchise when it first writes to it.
func (s *Sample) Clone() *Sample {
	return &Sample{s.Layout, slices.Clone(s.Franchises), slices.Repeat([]bool{true}, len(s.Franchises))}
}

func (s *Sample) own(id HDP) *hdp.Franchise {
	if s.shared[id] {
		s.Franchises[id], s.shared[id] = s.Franchises[id].Clone(), false
	}
	return s.Franchises[id]
}

// Probability returns the predictive probability of a draw.
func (s *Sample) Probability(d Draw) float64 {
	f := s.Franchises[d.HDP]
	return f.Probability(f.Locate(d.Path), f.Dish(d.Value), s.Base(d))
}

// Add seats a customer for each draw.
func (s *Sample) Add(rng *rand.Rand, draws ...Draw) {
	for _, d := range draws {
		s.own(d.HDP).Add(d.Path, d.Value, s.Base(d), rng)
	}
}

// Remove takes away a customer for each draw that has one.
func (s *Sample) Remove(rng *rand.Rand, draws ...Draw) {
	for _, d := range draws {
		s.own(d.HDP).Remove(d.Path, d.Value, rng)
	}
}

// ResampleConcentrations takes a Gibbs step for every concentration.
func (s *Sample) ResampleConcentrations(rng *rand.Rand) {
	for id, spec := range s.specs {
		s.own(HDP(id)).ResampleConcentrations(spec.priors, rng)
	}
}
