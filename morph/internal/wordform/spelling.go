package wordform

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph/internal/wordlist"
)

// foreignPlurals are endings that a productive group of nouns replaces, whatever comes before them.
var foreignPlurals = []struct{ singular, plural string }{
	{"sis", "ses"}, {"woman", "women"}, {"person", "people"}, {"child", "children"}, {"wife", "wives"},
	{"knife", "knives"}, {"shelf", "shelves"}, {"wolf", "wolves"}, {"tooth", "teeth"},
}

func appendPlural(forms []string, root string) []string {
	for _, ending := range foreignPlurals {
		if stem, ok := strings.CutSuffix(root, ending.singular); ok && len(stem) > 1 {
			return append(forms, stem+ending.plural)
		}
	}
	if stem, ok := strings.CutSuffix(root, "man"); ok && isCompoundOfMan(stem) {
		return append(forms, stem+"men")
	}
	return appendS(forms, root)
}

// isCompoundOfMan tells "chairman" from "human" and "German".
func isCompoundOfMan(stem string) bool {
	return wordlist.Has(stem+"men") || len(stem) > 2 && wordlist.IsCommon(stem) && !wordlist.Has(stem+"mans")
}

// appendS adds the ending that plurals and the third person share.
func appendS(forms []string, root string) []string {
	switch last := root[len(root)-1]; {
	case endsInConsonantY(root):
		return append(forms, root[:len(root)-1]+"ies")
	case last == 'z' && canDouble(root) && syllables(root) == 1:
		return append(forms, root+"zes")
	case last == 's' || last == 'x' || last == 'z' || strings.HasSuffix(root, "sh"):
		return append(forms, root+"es")
	case strings.HasSuffix(root, "ch"):
		if wordlist.Has(root + "s") { // said with a k, as in "stomachs"
			return append(forms, root+"s")
		}
		return append(forms, root+"es")
	case last == 'o' && len(root) > 2 && !isVowel(root[len(root)-2]) && wordlist.IsCommon(root+"es"):
		forms = append(forms, root+"es")
		if !wordlist.IsCommon(root + "s") {
			return forms
		}
	}
	return append(forms, root+"s")
}

// appendVerbEnding adds "ed" or "ing".
func appendVerbEnding(forms []string, root, ending string) []string {
	stem := root[:len(root)-1]
	switch {
	case ending == "ing" && strings.HasSuffix(root, "ie"):
		return append(forms, root[:len(root)-2]+"ying")
	case ending == "ing" && (len(root) < 3 || hasSuffix(root, "ee", "oe", "ye")):
		return append(forms, root+ending)
	case root[len(root)-1] == 'e':
		return append(forms, stem+ending)
	case ending == "ed" && endsInConsonantY(root):
		return append(forms, stem+"ied")
	case hasSuffix(root, "ic", "ac") && syllables(root) > 1:
		return append(forms, root+"k"+ending)
	case !canDouble(root):
		return append(forms, root+ending)
	}
	doubled := root + root[len(stem):]
	if endsStressed(root) {
		return append(forms, doubled+ending)
	}
	forms = append(forms, root+ending)
	if root[len(stem)] == 'l' || wordlist.IsCommon(doubled+"ed") { // British spelling: "travelled", "focussed"
		forms = append(forms, doubled+ending)
	}
	return forms
}

// endsStressed reports whether a verb that ends in one vowel and one consonant doubles that consonant.
func endsStressed(verb string) bool {
	if syllables(verb) == 1 {
		return true
	}
	last := verb[len(verb)-1:]
	plain, doubled := wordlist.IsCommon(verb+"ing"), wordlist.IsCommon(verb+last+"ing")
	if plain || doubled {
		return !plain
	}
	// An unlisted verb follows the listed one it is built on: "reblog", "outplan", "unoffer".
	for i := 2; i+3 <= len(verb); i++ {
		if head, tail := verb[:i], verb[i:]; wordlist.IsCommon(tail) && (isPrefix(head) || len(head) > 2 && wordlist.IsCommon(head)) {
			return canDouble(tail) && endsStressed(tail)
		}
	}
	return strings.Contains("bdgv", last) && !hasSuffix(verb, "ed", "id")
}

// appendDegree adds "er" or "est" to the adjectives that take them: short ones, and those listed with both.
func appendDegree(forms []string, root, ending string) []string {
	stem, count := root, syllables(root)
	switch {
	case endsInConsonantY(root):
		stem = root[:len(root)-1] + "i"
	case count > 1 && strings.HasSuffix(root, "ey"):
		stem = root[:len(root)-2] + "i"
	case root[len(root)-1] == 'e':
		stem = root[:len(root)-1]
	case count == 1 && canDouble(root):
		stem = root + root[len(root)-1:]
	}
	short := count == 1 || count == 2 && root[len(root)-1] == 'y'
	if short || wordlist.IsCommon(stem+"est") && wordlist.IsCommon(stem+"er") {
		return append(forms, stem+ending)
	}
	return forms
}

func isVowel(c byte) bool { return c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u' }

func isConsonant(c byte) bool { return 'a' <= c && c <= 'z' && !isVowel(c) }

// vowelAt reports whether a letter spells a vowel: y does after a consonant, u does not after q.
func vowelAt(word string, i int) bool {
	switch {
	case i < 0:
		return false
	case word[i] == 'y':
		return i > 0 && !vowelAt(word[:i], i-1)
	case word[i] == 'u':
		return i == 0 || word[i-1] != 'q'
	}
	return isVowel(word[i])
}

func endsInConsonantY(word string) bool {
	n := len(word)
	return n > 1 && word[n-1] == 'y' && (isConsonant(word[n-2]) || strings.HasSuffix(word, "quy"))
}

// canDouble reports whether word ends in a single vowel and a consonant that English ever doubles.
func canDouble(word string) bool {
	n := len(word)
	return n > 1 && isConsonant(word[n-1]) && strings.IndexByte("hwxy", word[n-1]) < 0 &&
		vowelAt(word, n-2) && !vowelAt(word, n-3)
}

// syllables counts groups of vowels, less a silent final e.
func syllables(word string) int {
	count, inVowel := 0, false
	for i := range len(word) {
		vowel := vowelAt(word, i)
		if vowel && !inVowel {
			count++
		}
		inVowel = vowel
	}
	if n := len(word); count > 1 && word[n-1] == 'e' && !vowelAt(word, n-2) && (word[n-2] != 'l' || vowelAt(word, n-3)) {
		count--
	}
	return count
}

func hasSuffix(word string, suffixes ...string) bool {
	return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(word, suffix) })
}
