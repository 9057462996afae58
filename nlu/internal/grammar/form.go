package grammar

import "github.com/denote-db/denote/morph"

// Form is the inflection that a derivation asks of a word.
type Form uint8

// The forms.
const (
	AnyForm  Form = iota // any is understood, and the plain one is generated
	Singular             // of a noun, or of the subject of a verb
	Plural               // likewise
	Infinitive
	Progressive // -ing
	Past
	Passive // -en
	Plain   // of an adjective
	Comparative
	Superlative
	Many // any number is understood, and the plural is generated
)

var formNames = []string{"", "sg", "pl", "inf", "ing", "past", "en", "plain", "er", "est", "many"}

// Position returns where the form stands among a closed-class Word's forms.
func (f Form) Position() int {
	switch f {
	case Plural, Infinitive, Comparative, Many:
		return 1
	case Progressive, Superlative:
		return 2
	}
	return 0
}

// Tag returns the morphological tag that generates this form.
func (f Form) Tag(pos morph.POS) morph.Tag {
	switch {
	case f == Singular && pos == morph.Verb:
		return morph.Third
	case (f == Plural || f == Many) && pos != morph.Verb:
		return morph.Plural
	case f == Progressive:
		return morph.PresentParticiple
	case f == Past:
		return morph.Past
	case f == Passive:
		return morph.PastParticiple
	case f == Comparative:
		return morph.Comparative
	case f == Superlative:
		return morph.Superlative
	}
	return morph.Base
}

// Finite reports whether the form is one that people confuse with the other number.
func (f Form) Finite() bool { return f == Singular || f == Plural || f == Infinitive }
