package main

import (
	"slices"
	"strings"
	"unicode"

	"github.com/denote-db/denote/nlu/internal/wordnet/internal/layout"
)

// prune drops what no question about a table needs: named people, taxa, and the Latin names of species.
func (db *database) prune() {
	genera := map[string]bool{}
	for _, s := range db.synsets {
		s.dropped = s.isNamedPerson() || s.isAboutLife() && db.isTaxon(s)
		for _, w := range s.words {
			if genus, ok := strings.CutPrefix(w.written, "genus_"); ok {
				genera[genus] = true
			}
		}
	}
	for _, s := range db.synsets {
		for i, w := range s.words {
			genus, _, twoWords := strings.Cut(w.written, "_")
			w.dropped = s.dropped || i > 0 && twoWords && genera[genus] && s.isAboutLife()
		}
	}
	db.synsets = slices.DeleteFunc(db.synsets, func(s *synset) bool { return s.dropped })
}

func (s *synset) isNamedPerson() bool {
	return layout.Topics[s.topic] == "noun.person" &&
		slices.ContainsFunc(s.pointers, func(p pointer) bool { return p.symbol == "@i" })
}

func (s *synset) isAboutLife() bool {
	topic := layout.Topics[s.topic]
	return topic == "noun.animal" || topic == "noun.plant"
}

// isTaxon asks for a capital, so that "Felidae" is one and "bird family" is not.
func (db *database) isTaxon(s *synset) bool {
	return slices.ContainsFunc(s.words, func(w *word) bool { return strings.ContainsFunc(w.written, unicode.IsUpper) }) &&
		db.isKindOf(s, "taxonomic group")
}

func (db *database) isKindOf(s *synset, lemma string) bool {
	return s.words[0].lemma == lemma || slices.ContainsFunc(s.pointers, func(p pointer) bool {
		return p.symbol == "@" && db.isKindOf(db.byAddress[p.target], lemma)
	})
}
