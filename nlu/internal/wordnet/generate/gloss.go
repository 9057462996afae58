package main

import (
	"slices"
	"strings"
	"unicode"
)

// stopWords are function words, and the words that definitions use to frame a meaning.
var stopWords = strings.Fields(`
	about above after again against all along also although among an and another any anyone anything are around as at
	be because been before being below between both but by can cannot could did do does doing done down during each eg
	either else especially esp etc even ever every for from had has have having he her here hers herself him himself his
	how ie if in into is it its itself just less may me might more most much must my neither no nor not of off often on
	once one ones oneself only onto or other others our out over own per pertaining relating same several shall she
	should so some somebody someone something sometimes such than that the their them themselves then there these they
	this those though through to too toward towards typically under until up upon us used usually various very was we
	were what when where whether which while who whom whose why will with within without would you your yourself`)

// detachments are WordNet's own rules for regular endings, by part of speech: an ending, and what replaces it.
var detachments = [][][2]string{
	{{"s", ""}, {"ses", "s"}, {"xes", "x"}, {"zes", "z"}, {"ches", "ch"}, {"shes", "sh"}, {"men", "man"}, {"ies", "y"}},
	{{"s", ""}, {"ies", "y"}, {"es", ""}, {"ed", "e"}, {"ed", ""}, {"ing", "e"}, {"ing", ""}},
	{{"er", "e"}, {"est", "e"}, {"er", ""}, {"est", ""}},
}

// A lemmatizer finds the lemmas of the words in definitions.
type lemmatizer struct {
	exceptions map[string][]root
	frequency  map[root]int // at least 1 for every root that is kept
}

func newLemmatizer(db *database) *lemmatizer {
	l := &lemmatizer{exceptions: db.exceptions, frequency: map[root]int{}}
	for _, s := range db.synsets {
		for _, w := range s.words {
			if !w.dropped {
				l.frequency[root{w.lemma, s.pos}] += w.count + 1
			}
		}
	}
	return l
}

func (l *lemmatizer) contentWords(definition string) []string {
	var lemmas []string
	for _, form := range strings.FieldsFunc(strings.ToLower(definition), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if len(form) < 2 || slices.Contains(stopWords, form) {
			continue
		}
		if lemma := l.lemma(form); lemma != "" && !slices.Contains(lemmas, lemma) {
			lemmas = append(lemmas, lemma)
		}
	}
	return lemmas
}

// lemma returns the most frequent root that the form may have, or "".
func (l *lemmatizer) lemma(form string) string {
	var candidates []root
	for pos := range partsOfSpeech {
		candidates = append(candidates, root{form, pos})
	}
	candidates = append(candidates, l.exceptions[form]...)
	for pos, rules := range detachments {
		// An exception replaces the rules: "number" is listed so that it is not the comparative of "numb".
		if slices.ContainsFunc(l.exceptions[form], func(r root) bool { return r.pos == pos }) {
			continue
		}
		for _, rule := range rules {
			if stem, ok := strings.CutSuffix(form, rule[0]); ok && len(stem) > 1 && !strings.HasSuffix(form, "ss") {
				candidates = append(candidates, root{stem + rule[1], pos})
			}
		}
	}
	var best root
	for _, candidate := range candidates {
		if l.frequency[candidate] > l.frequency[best] {
			best = candidate
		}
	}
	return best.lemma
}
