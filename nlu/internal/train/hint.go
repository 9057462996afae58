package train

import (
	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/model"
)

// hintWeight is what the hint gives a root that occurs exactly where its predicate does.
const hintWeight = 0.1

// Cooccurrence returns a hint that favours a root for a predicate or type by how closely the examples that have one
// match those that have the other (Dice's coefficient, squared). From a blind start, the rich-get-richer dynamics
// can tie a word to the wrong predicate for longer than a chain runs.
func Cooccurrence(forests []*forest.Forest) func(model.Draw) float64 {
	type pair struct{ root, concept string } // either is empty in the count of the other alone
	counts := map[pair]float64{}
	for _, f := range forests {
		if f == nil {
			continue
		}
		seen := map[pair]bool{}
		for _, d := range f.Draws {
			if d.HDP == model.OpenWords {
				seen[pair{d.Value, d.Path[0]}], seen[pair{root: d.Value}], seen[pair{concept: d.Path[0]}] = true, true, true
			}
		}
		for p := range seen {
			counts[p]++
		}
	}
	return func(d model.Draw) float64 {
		if d.HDP != model.OpenWords {
			return 0
		}
		both := counts[pair{d.Value, d.Path[0]}]
		dice := 2 * (both - 1) / (counts[pair{root: d.Value}] + counts[pair{concept: d.Path[0]}])
		return hintWeight * dice * dice * model.PhraseLengthOdds(d.Value)
	}
}
