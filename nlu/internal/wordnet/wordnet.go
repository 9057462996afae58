// Package wordnet looks up words in WordNet 3.0, less its Latin taxa and its named people.
//
// The database is embedded and read in place, so there is nothing to load, and everything is safe for concurrent use.
// A lemma is an uninflected word or phrase in lower case, with spaces for hyphens: "united states", "e mail", "u.s.".
// Each call that finds something allocates one slice, which the caller owns.
package wordnet

//go:generate go run ./generate -o wordnet.bin /usr/share/wordnet

import (
	"strings"

	"github.com/denote-db/denote/nlu/internal/wordnet/internal/layout"
)

// A POS is a part of speech.
type POS uint8

// The parts of speech.
const (
	Noun POS = iota
	Verb
	Adjective
	Adverb
)

// A Synset is a meaning that a set of synonyms share. Its number changes with the embedded file: do not store it.
type Synset uint32

// A Sense is one meaning of a lemma.
type Sense struct {
	Synset Synset
	Count  int // how often the lemma was tagged with it in the semantic concordance
}

// A Relation leads from a synset to others.
type Relation uint8

// The relations. From Derivation on, all but PartOf and MemberOf hold in both directions.
const (
	Hypernym   = Relation(layout.Hypernym)   // cat: feline
	Hyponym    = Relation(layout.Hyponym)    // feline: cat; never an instance
	InstanceOf = Relation(layout.InstanceOf) // paris: national capital
	Derivation = Relation(layout.Derivation) // direct: director
	Attribute  = Relation(layout.Attribute)  // old: age
	Pertainym  = Relation(layout.Pertainym)  // french: france; quickly: quick
	SimilarTo  = Relation(layout.SimilarTo)  // elderly: old
	Antonym    = Relation(layout.Antonym)    // old: young
	PartOf     = Relation(layout.PartOf)     // paris: france
	MemberOf   = Relation(layout.MemberOf)   // france: european union
	Participle = Relation(layout.Participle) // elapsed: elapse
)

// Senses returns the meanings of a lemma in the order of [POS], and within each the most frequent first.
func Senses(lemma string) []Sense {
	links := findLemma(lemma)
	n := links.count(layout.Sense)
	if n == 0 {
		return nil
	}
	senses := make([]Sense, 0, n)
	for i := range links.len() {
		switch kind, value := links.at(i); kind {
		case layout.Sense:
			senses = append(senses, Sense{Synset: Synset(value)})
		case layout.Count:
			senses[len(senses)-1].Count = value
		}
	}
	return senses
}

// Derived returns the other lemmas that a derivation, a pertainym or a participle ties to this very word, in either
// direction: "director" for "direct", "france" for "french". Those of its more frequent senses come first.
func Derived(lemma string) []string { return collect(findLemma(lemma), layout.Lemma, lemmaText) }

// Antonyms returns the opposites of this very word, those of its more frequent senses first.
func Antonyms(lemma string) []string { return collect(findLemma(lemma), layout.Opposite, lemmaText) }

// POS returns the part of speech.
func (s Synset) POS() POS {
	switch topic := s.Topic(); {
	case strings.HasPrefix(topic, "noun"):
		return Noun
	case strings.HasPrefix(topic, "verb"):
		return Verb
	case strings.HasPrefix(topic, "adj"):
		return Adjective
	}
	return Adverb
}

// Topic returns the lexicographer file, such as "noun.person" or "verb.motion".
// The most general nouns, "person" and "animal" among them, are in "noun.Tops".
func (s Synset) Topic() string { return layout.Topics[s.record()[0]] }

// Lemmas returns the synonyms.
func (s Synset) Lemmas() []string { return collect(s.links(), layout.Lemma, lemmaText) }

// Gloss returns the content words of the definition as lemmas, in order, each once. Examples are left out.
func (s Synset) Gloss() []string { return collect(s.links(), layout.Gloss, lemmaText) }

// Related returns the synsets that are one step away by a relation.
func (s Synset) Related(r Relation) []Synset {
	return collect(s.links(), layout.Kind(r), func(n int) Synset { return Synset(n) })
}
