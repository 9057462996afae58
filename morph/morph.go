// Package morph relates English word forms to roots and tags, in both directions.
//
// A [Lexicon] answers from spelling rules and common irregular forms, and from a [Table] of Wiktionary's entries in
// Badger if it has one. A table only adds analyses, so whatever parsed without it still parses with it.
package morph

import (
	"fmt"
	"slices"
	"strings"
)

// A POS is a part of speech.
type POS string

// The parts of speech that inflect.
const (
	Noun POS = "noun"
	Verb POS = "verb"
	Adj  POS = "adj"
	Adv  POS = "adv"
	Name POS = "name"
)

// A Tag says which form of its root a word is.
type Tag string

// The tags, spelled as in UniMorph.
const (
	Base              Tag = "BASE"
	Plural            Tag = "PL"
	Third             Tag = "3SG"
	PresentParticiple Tag = "PRS.PTCP"
	Past              Tag = "PST"
	PastParticiple    Tag = "PST.PTCP"
	Comparative       Tag = "CMPR"
	Superlative       Tag = "SPRL"
)

// The values of [Analysis.Source].
const (
	sourceBuiltin    = "builtin"
	sourceWiktionary = "wiktionary"
)

// Stored records hold positions in these lists, so their order is part of the format.
var (
	partsOfSpeech = []POS{Noun, Verb, Adj, Adv, Name}
	tags          = []Tag{Base, Plural, Third, PresentParticiple, Past, PastParticiple, Comparative, Superlative}
)

// Tags returns the tags that a part of speech takes, or none if it is not one of the five.
func (p POS) Tags() []Tag {
	switch p {
	case Noun, Name:
		return []Tag{Base, Plural}
	case Verb:
		return []Tag{Base, Third, PresentParticiple, Past, PastParticiple}
	case Adj, Adv:
		return []Tag{Base, Comparative, Superlative}
	}
	return nil
}

// ParseInflection reads a part of speech and one of its tags, in either case. The error lists what is accepted.
func ParseInflection(pos, tag string) (POS, Tag, error) {
	p, t := POS(strings.ToLower(pos)), Tag(strings.ToUpper(tag))
	if !slices.Contains(partsOfSpeech, p) {
		return "", "", fmt.Errorf("unknown part of speech %q: use one of %s", pos, partsOfSpeech)
	}
	if !slices.Contains(p.Tags(), t) {
		return "", "", fmt.Errorf("%q is not a tag of %s: use one of %s", tag, p, p.Tags())
	}
	return p, t, nil
}

// An Analysis is one way to read a word as a form of a root.
type Analysis struct {
	Root   string
	POS    POS
	Tag    Tag
	Labels []string // Wiktionary's, such as "archaic" or "UK"
	Source string   // "wiktionary", or "builtin" for what is known or guessed without it
}

// Rare reports whether a label puts the analysis outside today's standard English.
func (a Analysis) Rare() bool { return anyRare(a.Labels) }

// An Entry says that Form is a form of Root.
type Entry struct {
	Form   string
	Root   string
	POS    POS
	Tag    Tag
	Labels []string
	// Secondary marks an entry from the form's own page. It ranks after those from the root's page, and yields to
	// their labels.
	Secondary bool
}

// anyRare looks at each word of a label, since editors write "now rare" and "chiefly dialectal".
func anyRare(labels []string) bool {
	for _, label := range labels {
		for word := range strings.SplitSeq(strings.ToLower(label), " ") {
			switch word {
			case "archaic", "childish", "colloquial", "dated", "dialect", "dialectal", "dialects", "erroneous", "historical",
				"humorous", "hypercorrect", "jocular", "misspelling", "non-standard", "nonce", "nonce-word", "nonstandard",
				"obsolete", "poetic", "proscribed", "rare", "rarely", "regional", "slang", "uncommon":
				return true
			}
		}
	}
	return false
}
