package hdp

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Gamma is a Gamma distribution, with mean Shape/Rate.
type Gamma struct{ Shape, Rate float64 }

// Concentrations returns the concentration of each depth.
func (f *Franchise) Concentrations() []float64 { return slices.Clone(f.concentrations) }

// ResampleConcentrations takes one Gibbs step for the concentration that the restaurants of each depth share,
// by the auxiliary variables of Teh et al. (2006), appendix A. priors has one entry for each depth.
func (f *Franchise) ResampleConcentrations(priors []Gamma, rng *rand.Rand) {
	posteriors := slices.Clone(priors)
	for _, r := range f.restaurants {
		if r.customers == 0 {
			continue
		}
		alpha, n, posterior := f.concentrations[r.depth], float64(r.customers), &posteriors[r.depth]
		x, y := Gamma{alpha + 1, 1}.sample(rng), Gamma{n, 1}.sample(rng)
		posterior.Rate -= math.Log(x / (x + y))
		posterior.Shape += float64(r.tables)
		if rng.Float64()*(n+alpha) < n {
			posterior.Shape--
		}
	}
	for depth, posterior := range posteriors {
		f.concentrations[depth] = posterior.sample(rng)
	}
}

// sample uses the method of Marsaglia and Tsang (2000).
func (g Gamma) sample(rng *rand.Rand) float64 {
	if g.Shape < 1 {
		return Gamma{g.Shape + 1, g.Rate}.sample(rng) * math.Pow(1-rng.Float64(), 1/g.Shape)
	}
	d := g.Shape - 1.0/3
	for {
		x := rng.NormFloat64()
		v := 1 + x/math.Sqrt(9*d)
		if v = v * v * v; v > 0 && math.Log(rng.Float64()) < x*x/2+d-d*v+d*math.Log(v) {
			return d * v / g.Rate
		}
	}
}
