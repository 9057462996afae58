package page

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/wikitext"
)

// A slot is one of the four forms that en-verb gives.
type slot int

const (
	thirdSlot slot = iota
	ingSlot
	pastSlot
	participleSlot
)

// A conjugation holds the values or the forms of each slot.
type conjugation [participleSlot + 1][]value

var (
	slotTags  = [...]morph.Tag{morph.Third, morph.PresentParticiple, morph.Past, morph.PastParticiple}
	slotNames = [...]string{"pres_3sg", "pres_ptc", "past", "past_ptc"}
)

// readVerb reads en-verb, in whichever of its three syntaxes the call uses.
func (h *headword) readVerb() {
	var forms conjugation
	if pattern := wikitext.Plain(h.Arg(0), h.title); hasConjugation(pattern) {
		forms = h.conjugatePattern(pattern)
	} else {
		forms = h.conjugateSlots()
	}
	for s, tag := range slotTags {
		h.add(tag, forms[s]...)
	}
}

func (h *headword) conjugateSlots() conjugation {
	args, era := h.Args, h.era
	if spelledOut, ok := h.expandStem(); ok {
		args = spelledOut
	}
	var values conjugation
	for s, name := range slotNames {
		first := h.nth(name, 1, "")
		if s < len(args) && args[s] != "" {
			first = args[s]
		}
		qualifier := h.nth(name, 1, "_qual")
		values[s] = h.values(first, qualifier)
		for n := 2; n <= maxNumbered; n++ {
			alternatives := h.values(h.nth(name, n, ""), h.nth(name, n, "_qual"))
			if len(alternatives) > 0 {
				era = min(era, B) // era C came to verbs late, and did away with these parameters
			}
			if len(values[s]) == 0 && (len(alternatives) > 0 || qualifier != "") {
				values[s] = []value{{labels: splitLabels(wikitext.Plain(qualifier, h.title))}}
			}
			values[s] = append(values[s], alternatives...)
		}
	}
	if era < B && slices.ContainsFunc(values[thirdSlot], isShorthand) {
		era = B
	}
	return h.conjugate(h.title, values, era)
}

// expandStem spells out the forms that era A derived from a stem and an ending, as in |stopp|ed or |cr|i|ed.
func (h *headword) expandStem() (args []string, ok bool) {
	title, given := h.title, h.Args[:min(len(h.Args), 3)]
	if len(given) == 0 {
		return nil, false
	}
	ending := wikitext.Plain(given[len(given)-1], title)
	stem := wikitext.Plain(strings.Join(given[:len(given)-1], ""), title)
	if stem == "" {
		stem = title
		if ending == "ies" {
			stem = strings.TrimSuffix(title, "y")
		}
	}
	switch {
	case len(given) == 3 && given[1] == "i" && (ending == "ed" || ending == "es"):
		args = []string{stem + "es", title + "ing", stem + "ed"}
	case len(given) == 3 && given[1] == "y" && ending == "ing":
		args = []string{title + "s", stem + "ing", title + "d"}
	case ending == "es":
		args = []string{stem + "es", stem + "ing", stem + "ed"}
	case ending == "ies":
		args = []string{stem + "ies", stem + "ying", stem + "ied"}
	case ending == "ing" || ending == "ed":
		args = []string{title + "s", stem + "ing", stem + "ed"}
	case ending == "d":
		args = []string{title + "s", stem + "ing", stem + "d"}
	case len(h.Args) == 1 && h.isBareStem(ending):
		args = []string{title + "s", ending + "ing", ending + "ed"}
	default:
		return nil, false
	}
	return append(args, h.Args[len(given):]...), true
}

// isBareStem tells a lone stem from a lone third person, which later eras allow.
func (h *headword) isBareStem(argument string) bool {
	if h.era <= A {
		return implausible(argument, h.title) == "" && argument != "-"
	}
	return argument+"e" == h.title || argument == h.title+lastRune(h.title) && !strings.HasSuffix(argument, "s")
}

// conjugate turns the values of each slot into the forms of word.
func (h *headword) conjugate(word string, values conjugation, era Era) (forms conjugation) {
	// Shorthands in the first slot set the default of the others; before era C, only when those are not given.
	defaults := slices.DeleteFunc(slices.Clone(values[thirdSlot]), func(v value) bool { return !isShorthand(v) })
	isGiven := func(list []value) bool { return len(list) > 0 && list[0].text != "" }
	if len(defaults) == 0 || era < C && (isGiven(values[ingSlot]) || isGiven(values[pastSlot])) {
		defaults = []value{{text: "+"}}
	}
	for s, list := range values {
		s := slot(s)
		if len(list) == 0 {
			list = []value{{}}
		}
		if list[0].text == "-" {
			continue
		}
		for _, v := range list {
			var found []value
			switch byDefault := v.text == "" || v.text == "+" && era == C && s != thirdSlot; {
			case v.text == "-" || v.text == "?":
			case byDefault && s == participleSlot:
				found = forms[pastSlot]
			case byDefault:
				for _, d := range defaults {
					found = append(found, labelled(era.applyShorthand(d.text, word, s), d.labels)...)
				}
			case isShorthand(v):
				found = era.applyShorthand(v.text, word, s)
			case v.text == "n" && s == participleSlot:
				found = []value{{text: participleInN(word)}}
			default:
				found = []value{h.written(v, word)}
			}
			forms[s] = append(forms[s], labelled(found, v.labels)...)
		}
		if len(forms[s]) > maxAlternatives {
			h.fail("it has more than %d alternatives", maxAlternatives)
			return conjugation{}
		}
	}
	return forms
}

func labelled(forms []value, labels []string) []value {
	forms = slices.Clone(forms)
	for i := range forms {
		forms[i].labels = joinLabels(forms[i].labels, labels)
	}
	return forms
}

// onFirstWord gives the shorthand that each starred one applies to the first word of a phrase.
var onFirstWord = map[string]string{"*": "+", "**": "++", "++*": "++", "*l": "+l", "*!": "+!", "*'": "+'"}

func isShorthand(v value) bool {
	return onFirstWord[v.text] != "" || slices.Contains([]string{"+", "^", "++", "+l", "+!", "+'"}, v.text)
}

func (e Era) applyShorthand(shorthand, word string, s slot) []value {
	if plain, ok := onFirstWord[shorthand]; ok {
		first, _, _ := strings.Cut(word, " ")
		forms := e.applyShorthand(plain, first, s)
		for i := range forms {
			forms[i].text += word[len(first):]
		}
		return forms
	}
	ending := [...]string{"s", "ing", "ed", "ed"}[s]
	// The third person has a consonant to double only where it takes es.
	doubles := s != thirdSlot
	if !doubles && (shorthand == "++" || shorthand == "+l") && (hasSuffix(word, "s", "z") || e == C && hasSuffix(word, "x")) {
		ending, doubles = "es", true
	}
	switch {
	case shorthand == "++" && doubles:
		return []value{{text: word + lastRune(word) + ending}}
	case shorthand == "+l" && doubles:
		return []value{{word + ending, []string{"US"}}, {word + lastRune(word) + ending, []string{"UK"}}}
	case shorthand == "+!":
		return []value{{text: word + ending}}
	case shorthand == "+'" && s >= pastSlot:
		return []value{{text: word + "'d"}, {text: word + "'ed"}}
	case shorthand == "+'":
		return []value{{text: word + "'" + ending}}
	case s == thirdSlot:
		return []value{{text: e.third(word)}}
	case s == ingSlot:
		return []value{{text: e.ing(word)}}
	}
	return []value{{text: e.ed(word)}}
}
