package page

import (
	"strings"

	"github.com/denote-db/denote/morph"
)

// readNoun reads en-noun and en-proper noun: an optional marker of countability, then plurals.
func (h *headword) readNoun() {
	var values []value
	for i, argument := range h.joinStemAndEnding() {
		values = append(values, h.values(argument, h.nth("pl", i+1, "qual"))...)
	}
	for n := 1; n <= maxNumbered; n++ {
		values = append(values, h.values(h.nth("pl", n, ""), h.nth("pl", n, "qual"))...)
	}
	wantsDefault := h.pos == morph.Noun
	for i, v := range values {
		switch {
		case (v.text == "~" || v.text == "#") && i == 0: // both countable and not; usually countable
			wantsDefault = true
		case v.text == "-" || v.text == "?" || v.text == "!":
			wantsDefault = false
		case (v.text == "p" || v.text == "sp") && i == 0:
			h.readSingulars()
			wantsDefault = false
		case h.era == Early && h.pos == morph.Name && v.text == h.title: // only the title with links in it
		case v.text != "":
			h.add(morph.Plural, h.plural(v))
			wantsDefault = false
		}
	}
	if wantsDefault {
		h.add(morph.Plural, h.plural(value{text: "+"}))
	}
}

// joinStemAndEnding returns the positionals, with the oldest way to give a plural, |part|ies, made one value.
func (h *headword) joinStemAndEnding() []string {
	stem, ending := h.Arg(0), h.Arg(1)
	// Later, |fish|es came to mean two plurals, but the part of a word is never one.
	isStem := len(stem) > 1 && (h.era == Early && (stem == h.title || stem == h.title+lastRune(h.title)) ||
		h.era <= A && stem != h.title && strings.HasPrefix(h.title, stem) && !strings.HasPrefix(ending, stem))
	if isStem && (ending == "s" || ending == "es" || ending == "ies" || h.era == Early && len(ending) <= 3 && ending != "-" && ending != "" && ending[0] != stem[0]) {
		return append([]string{stem + ending}, h.Args[2:]...)
	}
	return h.Args
}

func (h *headword) plural(v value) value {
	switch v.text {
	case "+":
		v.text = h.era.plural(h.title, h.pos == morph.Name)
	case "++":
		v.text = C.plural(h.title, h.pos == morph.Name)
		if hasSuffix(h.title, "s", "z", "x") {
			v.text = h.title + lastRune(h.title) + "es"
		}
	case "*":
		v.text = h.title
	case "s", "es", "'s":
		v.text = h.title + v.text
	case "ies":
		v.text = h.replaceY("ies")
	default:
		return h.written(v, h.title)
	}
	return v
}

// readSingulars reads the singulars that a plural-only noun may name.
func (h *headword) readSingulars() {
	for n := 1; n <= maxNumbered; n++ {
		for _, v := range h.values(h.nth("sg", n, ""), "") {
			// In the oldest calls sg= is only the title with links in it.
			if singular := h.written(v, h.title); singular.text != h.title {
				h.entries = append(h.entries, morph.Entry{
					Form: h.title, Root: singular.text, POS: h.pos, Tag: morph.Plural, Labels: v.labels, Secondary: true,
				})
			}
		}
	}
}
