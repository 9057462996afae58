// Package boost fits and runs gradient-boosted regression trees (Friedman 2001), with Newton steps and histograms.
package boost

import (
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/nlu/internal/codec"
)

// node is a split, or where feature is negative a leaf. A split's children are next to each other.
type node struct {
	feature, left int32
	value         float32 // the greatest that goes left; of a leaf, its score
}

// Forest is a sum of trees. The zero Forest scores 0.
type Forest struct {
	roots []int32
	nodes []node
}

// Score returns the sum of the trees for one row of features.
func (f *Forest) Score(row []float32) (total float64) {
	for _, at := range f.roots {
		n := &f.nodes[at]
		for n.feature >= 0 {
			if at = n.left; row[n.feature] > n.value {
				at++
			}
			n = &f.nodes[at]
		}
		total += float64(n.value)
	}
	return total
}

// Options steer Fit.
type Options struct {
	Trees, Depth int
	Rate         float64 // the share of each Newton step that is taken
	Ridge        float64 // added to the curvature of each leaf
	Seed         uint64
}

// Loss fills in the slope and the curvature of a log likelihood at each row's score.
type Loss func(scores, slopes, curvatures []float64)

const (
	bins = 32
	// featureShare is the share of the features that each tree may use.
	featureShare = 0.4
	// minCurvature is the least that a leaf must rest on.
	minCurvature = 2
)

type fitter struct {
	Forest
	Options
	cuts                       [][]float32 // by feature
	binned                     [][]uint8   // by feature, then row
	scores, slopes, curvatures []float64
}

// Fit returns the trees that raise a likelihood most, starting from the given scores, which it updates.
func Fit(rows [][]float32, scores []float64, loss Loss, o Options) *Forest {
	if len(rows) == 0 {
		return &Forest{}
	}
	f := fitter{Options: o, scores: scores, slopes: make([]float64, len(rows)), curvatures: make([]float64, len(rows))}
	for feature := range rows[0] {
		f.bin(rows, feature)
	}
	rng, members := rand.New(rand.NewPCG(o.Seed, 1)), make([]int32, len(rows))
	for range o.Trees {
		loss(f.scores, f.slopes, f.curvatures)
		for i := range members {
			members[i] = int32(i)
		}
		features := rng.Perm(len(f.cuts))[:max(1, int(featureShare*float64(len(f.cuts))))]
		f.roots, f.nodes = append(f.roots, int32(len(f.nodes))), append(f.nodes, node{})
		f.grow(len(f.nodes)-1, members, features, o.Depth)
	}
	return &f.Forest
}

func (f *fitter) bin(rows [][]float32, feature int) {
	var values, cuts []float32
	for i := 0; i < len(rows); i += 1 + len(rows)/5000 {
		values = append(values, rows[i][feature])
	}
	slices.Sort(values)
	if cuts = slices.Compact(slices.Clone(values)); len(cuts) >= bins {
		cuts = nil
		for i := range bins - 1 {
			cuts = append(cuts, values[i*len(values)/(bins-1)])
		}
		cuts = slices.Compact(cuts)
	}
	binned := make([]uint8, len(rows))
	for i, row := range rows {
		at, _ := slices.BinarySearch(cuts, row[feature])
		binned[i] = uint8(at)
	}
	f.cuts, f.binned = append(f.cuts, cuts), append(f.binned, binned)
}

type sums struct{ slope, curvature float64 }

func (f *fitter) grow(at int, members []int32, features []int, depth int) {
	var total sums
	for _, i := range members {
		total.slope, total.curvature = total.slope+f.slopes[i], total.curvature+f.curvatures[i]
	}
	worth := func(s sums) float64 { return s.slope * s.slope / (s.curvature + f.Ridge) }
	best, bestFeature, bestBin := worth(total)+0.1, -1, 0
	for j := 0; j < len(features) && depth > 0; j++ {
		var histogram [bins]sums
		binned := f.binned[features[j]]
		for _, i := range members {
			h := &histogram[binned[i]%bins]
			h.slope, h.curvature = h.slope+f.slopes[i], h.curvature+f.curvatures[i]
		}
		var left sums
		for bin := range f.cuts[features[j]] {
			left.slope, left.curvature = left.slope+histogram[bin].slope, left.curvature+histogram[bin].curvature
			right := sums{total.slope - left.slope, total.curvature - left.curvature}
			if gain := worth(left) + worth(right); gain > best && min(left.curvature, right.curvature) >= minCurvature {
				best, bestFeature, bestBin = gain, features[j], bin
			}
		}
	}
	if bestFeature < 0 {
		value := float32(f.Rate * total.slope / (total.curvature + f.Ridge))
		f.nodes[at] = node{feature: -1, value: value}
		for _, i := range members {
			f.scores[i] += float64(value)
		}
		return
	}
	var right []int32
	left := members[:0]
	for _, i := range members {
		if int(f.binned[bestFeature][i]) <= bestBin {
			left = append(left, i)
		} else {
			right = append(right, i)
		}
	}
	children := len(f.nodes)
	f.nodes = append(f.nodes, node{}, node{})
	f.nodes[at] = node{int32(bestFeature), int32(children), f.cuts[bestFeature][bestBin]}
	f.grow(children, left, features, depth-1)
	f.grow(children+1, right, features, depth-1)
}

// Write encodes the trees.
func (f *Forest) Write(w *codec.Writer) {
	codec.WriteList(w, f.roots, func(root int32) { w.Int(int(root)) })
	codec.WriteList(w, f.nodes, func(n node) {
		w.Int(int(n.feature + 1))
		w.Int(int(n.left))
		w.Float32(n.value)
	})
}

// Read decodes what Write wrote.
func Read(r *codec.Reader) *Forest {
	return &Forest{
		codec.ReadList(r, func() int32 { return int32(r.Int()) }),
		codec.ReadList(r, func() node { return node{int32(r.Int()) - 1, int32(r.Int()), r.Float32()} }),
	}
}
