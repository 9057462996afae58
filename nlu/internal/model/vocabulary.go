package model

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Serves reports whether any sample has a customer for a value.
func (s *Scores) Serves(id HDP, value string) bool {
	return slices.ContainsFunc(s.Samples, func(sample *Sample) bool { return sample.Franchises[id].Dish(value) != nil })
}

// Uses returns how often a value was drawn, averaged over the samples.
func (s *Scores) Uses(id HDP, value string) (uses float64) {
	for _, sample := range s.Samples {
		uses += float64(sample.Franchises[id].Observed(value))
	}
	return uses / float64(len(s.Samples))
}

// Learned reports whether a class's HDP has a customer for the root.
func (s *Scores) Learned(class *grammar.Class, root string) bool {
	id, ok := s.closed[class.Index][""]
	return (ok || class.Open) && s.Serves(id, root)
}

// Roots returns the roots that a class can choose for a sense: those it lists, and those seen with the sense's
// predicate or type.
func (s *Scores) Roots(class *grammar.Class, sense int) []string {
	key, path, ok := class.Context(s.Schema, sense)
	switch {
	case !ok:
		return nil
	case class.Open:
		return s.served()[path[0]]
	}
	var roots []string
	for _, word := range class.Words[key] {
		roots = append(roots, word[0])
	}
	for _, sample := range s.Samples {
		roots = slices.AppendSeq(roots, sample.Franchises[s.closed[class.Index][key]].Values())
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// rootsPerConcept bounds the roots that generation weighs for one predicate or type.
const rootsPerConcept = 24

// indexServed lists the open-class roots of each predicate and type, the most used first.
func (s *Scores) indexServed() map[string][]string {
	index := map[string][]string{}
	for _, sample := range s.Samples {
		for concept, roots := range sample.Franchises[OpenWords].Favourites(rootsPerConcept) {
			index[concept] = append(index[concept], roots...)
		}
	}
	for concept, roots := range index {
		slices.Sort(roots)
		index[concept] = slices.Compact(roots)
	}
	return index
}

// Aliased returns the constants that examples have called by this name.
func (s *Scores) Aliased(name string) (constants []*meaning.Meaning) {
	for _, sample := range s.Samples {
		for _, seating := range sample.Franchises[Namings].Seating(name) {
			if len(seating.Path) != 2 || name == ListedName {
				continue
			}
			sort, ok := s.Schema.SortNamed(seating.Path[0])
			term, err := kb.ParseTerm(seating.Path[1])
			if !ok || err != nil {
				continue
			}
			constant := meaning.OfConstant(sort, meaning.NewConstant(term))
			if !slices.ContainsFunc(constants, func(old *meaning.Meaning) bool { return old.Hash == constant.Hash }) {
				constants = append(constants, constant)
			}
		}
	}
	return constants
}

// PhraseLength returns the most words in a listed or learned terminal that begins with this word.
func (s *Scores) PhraseLength(first string) int {
	return max(1, s.listedLengths[first], s.learnedLengths()[first])
}

// phraseLengths has, for each word that begins a phrase of several, the most words in one.
type phraseLengths map[string]int

func (lengths phraseLengths) add(phrase string) {
	if first, rest, ok := strings.Cut(phrase, " "); ok {
		lengths[first] = max(lengths[first], 2+strings.Count(rest, " "))
	}
}

func listedLengths(g *grammar.Grammar) phraseLengths {
	lengths := phraseLengths{}
	for first := range g.ListedTokens {
		for _, listed := range g.Listed(first) {
			lengths.add(listed.Word[listed.Form])
		}
	}
	return lengths
}

func (s *Scores) indexPhrases() phraseLengths {
	lengths, learners := phraseLengths{}, []HDP{OpenWords, Namings}
	for _, byKey := range s.closed {
		if id, ok := byKey[""]; ok { // A class that lists its words under keys takes no others.
			learners = append(learners, id)
		}
	}
	for _, sample := range s.Samples {
		for _, id := range learners {
			for value := range sample.Franchises[id].Values() {
				lengths.add(value)
			}
		}
	}
	return lengths
}
