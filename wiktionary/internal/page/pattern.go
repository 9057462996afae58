package page

import (
	"slices"
	"strings"
	"unicode"

	"github.com/denote-db/denote/wiktionary/internal/wikitext"
)

// hasConjugation reports whether an argument is a pattern such as "hold<,,held> a grudge", and not a form with
// modifiers or HTML in it.
func hasConjugation(argument string) bool {
	_, inside, _, found := wikitext.CutAngles(argument)
	_, isModifier := asModifier(inside)
	return found && !isModifier && !strings.Contains(argument, "</") && !strings.Contains(argument, "/>")
}

// conjugatePattern reads a phrase whose verbs are each followed by <third,ing,past,participle>. Double parentheses
// hold alternatives for the part they enclose.
func (h *headword) conjugatePattern(pattern string) (forms conjugation) {
	before, rest, opened := strings.Cut(pattern, "((")
	inside, after, closed := strings.Cut(rest, "))")
	if !opened || !closed {
		return h.conjugatePhrase(pattern)
	}
	alternatives := wikitext.Split(inside, ',')
	for _, alternative := range alternatives[:min(len(alternatives), maxAlternatives)] {
		for s, found := range h.conjugatePhrase(before + strings.TrimSpace(alternative) + after) {
			forms[s] = append(forms[s], found...)
		}
	}
	return forms
}

func (h *headword) conjugatePhrase(pattern string) conjugation {
	phrase := conjugation{{{}}, {{}}, {{}}, {{}}}
	lemma := ""
	for h.err == nil {
		before, inside, after, found := wikitext.CutAngles(pattern)
		if !found {
			break
		}
		values := h.bracketValues(inside)
		start := strings.LastIndexByte(before, ' ') + 1
		if before == "" && lemma == "" {
			before, after = h.splitTitle(values, after)
		}
		if start == len(before) {
			h.fail("no word comes before <%s>", inside)
			break
		}
		word := h.conjugate(before[start:], values, max(h.era, B))
		for s := range phrase {
			phrase[s] = h.extend(phrase[s], before[:start], word[s])
		}
		lemma, pattern = lemma+before, after
	}
	if rest, ok := strings.CutPrefix(h.title, lemma+" "); ok && pattern == "" {
		pattern = " " + rest
	}
	for s := range phrase {
		for i, form := range phrase[s] {
			phrase[s][i] = h.written(value{form.text + pattern, form.labels}, h.title)
		}
	}
	return phrase
}

// splitTitle returns the part of the title that a bracket with no word before it conjugates, and the pattern that
// remains. That is the first word, as in "take off", or else the whole title, as in "test drive".
func (h *headword) splitTitle(values conjugation, after string) (verb, rest string) {
	if after == "" && h.conjugatesWholeTitle(values) {
		return h.title, ""
	}
	first, _, _ := strings.Cut(h.title, " ")
	switch {
	case hasConjugation(after):
		return first, after
	case !strings.HasSuffix(h.title[len(first):], after):
		h.fail("%q is not the end of the title", after)
	}
	return first, h.title[len(first):]
}

// conjugatesWholeTitle goes by a form that is spelled out. Without one, a bare bracket meant the whole title until era C.
func (h *headword) conjugatesWholeTitle(values conjugation) bool {
	for _, v := range slices.Concat(values[:]...) {
		if strings.ContainsFunc(v.text, unicode.IsLetter) && v.text != "n" && !isShorthand(v) && !strings.Contains(v.text, "~") {
			return strings.Count(v.text, " ") >= strings.Count(h.title, " ")
		}
	}
	return h.era < C
}

func (h *headword) bracketValues(inside string) (values conjugation) {
	parts := wikitext.Split(inside, ',')
	if len(parts) > len(values) {
		h.fail("<%s> has more than four parts", inside)
		return values
	}
	for s, part := range parts {
		for _, alternative := range wikitext.Split(part, ':') {
			values[s] = append(values[s], h.cutLabels(alternative))
		}
	}
	return values
}

// extend continues each beginning with some fixed text and each of the words.
func (h *headword) extend(beginnings []value, fixed string, words []value) (extended []value) {
	if len(beginnings)*len(words) > maxAlternatives {
		h.fail("it has more than %d alternatives", maxAlternatives)
		return nil
	}
	for _, b := range beginnings {
		for _, w := range words {
			extended = append(extended, value{b.text + fixed + w.text, joinLabels(b.labels, w.labels)})
		}
	}
	return extended
}
