// Package wordform inflects single lower-case English words with no dictionary but a table of irregular forms and a
// spelling list. The list settles what spelling alone cannot, such as the stress that doubles the r of "referred"
// and not of "offered". Roots inverts Inflect: it undoes every spelling change that an ending could have caused, and
// keeps the candidates that inflect back to the word.
package wordform

import "slices"

// An Inflection is a part of speech with one of its endings.
type Inflection uint8

// The inflections of English.
const (
	Plural Inflection = iota
	Third
	PresentParticiple
	Past
	PastParticiple
	Comparative
	Superlative
	AdverbComparative
	AdverbSuperlative
)

// Inflect returns the forms of root, the usual one first. It returns none where English uses "more" or "most".
func Inflect(root string, in Inflection) []string {
	return appendForms(nil, root, in)
}

func appendForms(forms []string, root string, in Inflection) []string {
	if root == "" {
		return forms
	}
	if irregular, ok := appendIrregular(forms, root, in); ok {
		return irregular
	}
	switch in {
	case Plural:
		return appendPlural(forms, root)
	case Third:
		return appendS(forms, root)
	case PresentParticiple:
		return appendVerbEnding(forms, root, "ing")
	case Past, PastParticiple:
		return appendVerbEnding(forms, root, "ed")
	case Comparative:
		return appendDegree(forms, root, "er")
	case Superlative:
		return appendDegree(forms, root, "est")
	}
	return forms
}

func inflectsTo(root string, in Inflection, word string) bool {
	var buffer [4]string
	return slices.Contains(appendForms(buffer[:0], root, in), word)
}
