package model

import (
	"hash/maphash"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/grammar"
)

// lightWordSenses is with how many predicates or types a word must be seen to count as saying little, as "use" does.
const lightWordSenses = 3

// foreignUse is the log probability of "the runs of a river", having seen only "a river runs". The HDP alone would
// charge nothing for it, since a class with no word for a predicate borrows the others' freely.
const foreignUse = -4

// sighting is a way in which an open-class root was seen.
type sighting struct {
	concept   string
	class     *grammar.Class
	direction string
}

func (s *Scores) sightings(root string) []sighting {
	return s.sighted.get(root, maphash.String(seed, root), func() (all []sighting) {
		for _, sample := range s.Samples {
			for _, seating := range sample.Franchises[OpenWords].Seating(root) {
				if len(seating.Path) != 2 {
					continue
				}
				name := strings.TrimRight(seating.Path[1], "<>")
				if seen := (sighting{seating.Path[0], s.Grammar.Class(name), seating.Path[1][len(name):]}); seen.class != nil && !slices.Contains(all, seen) {
					all = append(all, seen)
				}
			}
		}
		return all
	})
}

func (s *Scores) takesAnySense(class *grammar.Class, root string) bool {
	if !class.Open {
		return class.Flexible || class.View != grammar.SymbolView || !class.Vital && !s.Learned(class, root)
	}
	if !class.Flexible {
		return false
	}
	concepts := map[string]bool{}
	for _, seen := range s.sightings(root) {
		if seen.class.Flexible && seen.class.POS == class.POS {
			concepts[seen.concept] = true
		}
	}
	return len(concepts) >= lightWordSenses
}

// isForeign reports whether a known root was never seen as the class's part of speech, or only in the other direction.
func (s *Scores) isForeign(class *grammar.Class, direction, root string) bool {
	kin, reversed := false, false
	for _, seen := range s.sightings(root) {
		switch {
		case seen.class.POS != class.POS:
		case seen.direction == direction:
			return false
		case seen.direction != "" && direction != "":
			reversed = true
		default:
			kin = true
		}
	}
	return reversed || !kin
}
