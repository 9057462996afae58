package page

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// These rules are Wiktionary's and not English's: a page is right only when its defaults are applied as its era did.

func isVowel(r rune) bool {
	if r < utf8.RuneSelf {
		return r == 'a' || r == 'e' || r == 'i' || r == 'o' || r == 'u'
	}
	return strings.ContainsRune("áéíóúàèìòùâêîôûäëïöüæœø", r)
}

// shape rewrites a word as V for each vowel and C for anything else. Only an initial y is a consonant.
func shape(word string) string {
	out := make([]byte, 0, len(word))
	for i, r := range word {
		if r = unicode.ToLower(r); isVowel(r) || r == 'y' && i > 0 {
			out = append(out, 'V')
		} else {
			out = append(out, 'C')
		}
	}
	return string(out)
}

func lastRune(word string) string {
	_, size := utf8.DecodeLastRuneInString(word)
	return word[len(word)-size:]
}

func hasSuffix(word string, suffixes ...string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(word, suffix) {
			return true
		}
	}
	return false
}

// cutAfterConsonant removes a suffix that follows a consonant letter.
func cutAfterConsonant(word, suffix string) (string, bool) {
	stem, ok := strings.CutSuffix(word, suffix)
	if r, _ := utf8.DecodeLastRuneInString(stem); !ok || !unicode.IsLetter(r) || shape(string(r)) == "V" {
		return word, false
	}
	return stem, true
}

// cutY removes a final y that becomes i before an ending.
func (e Era) cutY(word string) (string, bool) {
	if e == C && strings.HasSuffix(word, "quy") {
		return word[:len(word)-1], true
	}
	return cutAfterConsonant(word, "y")
}

var silentU = strings.NewReplacer("qua", "qa", "que", "qe", "qui", "qi", "quo", "qo", "gua", "ga", "gue", "ge", "gui", "gi", "guo", "go")

// doubled doubles the last consonant of a short word: any consonants, one vowel, one consonant.
func (e Era) doubled(word string) string {
	part, last := word, lastRune(word)
	if e < B || len(last) != 1 || !strings.Contains("bcdfgjklmnpqrstvz", last) {
		return word
	}
	if e == C {
		if part = word[strings.LastIndexAny(word, " -")+1:]; strings.Contains(part, "u") {
			part = silentU.Replace(part)
		}
	}
	if strings.TrimLeft(shape(part), "C") == "VC" {
		return word + last
	}
	return word
}

func (e Era) plural(word string, proper bool) string {
	if e < B {
		return word + "s"
	}
	if e == C {
		if owner, ok := strings.CutSuffix(word, "'s"); ok && !strings.HasSuffix(owner, "'s") {
			return e.plural(owner, proper) + "'"
		}
		if _, ok := cutAfterConsonant(word, "j"); ok || hasSuffix(word, "zh", "shh", "dg", "ß") {
			return word + "es"
		}
	}
	if hasSuffix(word, "s", "x", "z", "ch", "sh") {
		return word + "es"
	}
	if stem, ok := e.cutY(word); ok && (e < C || !proper) {
		return stem + "ies"
	}
	return word + "s"
}

func (e Era) third(word string) string {
	if e == C && hasSuffix(word, "s", "z") {
		return e.doubled(word) + "es"
	}
	return e.plural(word, false)
}

func (e Era) ing(word string) string {
	stem, endsInE := strings.CutSuffix(word, "e")
	switch {
	case e < B:
		return word + "ing"
	case !endsInE:
		return e.doubled(word) + "ing"
	case strings.HasSuffix(stem, "i") && (e < C || !strings.HasSuffix(stem, "yi")):
		return stem[:len(stem)-1] + "ying"
	case strings.HasSuffix(stem, "u") || strings.HasSuffix(shape(stem), "C") && strings.Contains(shape(stem), "V"):
		return stem + "ing"
	}
	return word + "ing"
}

func (e Era) ed(word string) string {
	if e < B {
		return word + "ed"
	}
	return e.stemBeforeE(word) + "ed"
}

func (e Era) stemBeforeE(word string) string {
	if stem, ok := e.cutY(word); ok {
		return stem + "i"
	}
	if stem, ok := strings.CutSuffix(word, "e"); ok {
		return stem
	}
	return e.doubled(word)
}

// degreeStem returns what "er" and "est" are added to.
func (e Era) degreeStem(word string) string {
	if stem, ok := cutAfterConsonant(word, "ey"); ok && (e < C || strings.Contains(shape(stem), "V")) {
		return stem + "i"
	}
	if e < C {
		return A.stemBeforeE(word)
	}
	return e.stemBeforeE(word)
}

// participleInN spells a strong participle: taken, grown, slain, bidden, beaten.
func participleInN(word string) string {
	stem := word
	if before, ok := strings.CutSuffix(word, "y"); ok {
		stem = before + "i"
	}
	if strings.HasSuffix(stem, "e") || hasSuffix(stem, "i", "r", "w") && strings.HasSuffix(shape(stem[:len(stem)-1]), "V") {
		return stem + "n"
	}
	return C.doubled(stem) + "en"
}
