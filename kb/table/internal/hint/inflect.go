package hint

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/denote-db/denote/morph"
)

// Singular returns a noun phrase with its head in the singular.
func Singular(phrase string) string {
	return changeHead(phrase, func(word string) string {
		if looksSingular(word) {
			return word
		}
		if root, ok := rootOf(word, morph.Noun, morph.Plural); ok {
			return root
		}
		if stem, ok := strings.CutSuffix(word, "s"); ok && !morph.Builtin().IsWord(word) {
			return stem
		}
		return word
	})
}

// looksSingular reports whether a word is singular despite its ending, as status and series are.
func looksSingular(word string) bool {
	switch word {
	case "menus", "skus", "cpus", "gpus", "taxis", "apis", "kpis":
		return false
	case "news", "series", "species", "data", "media", "gas", "lens", "canvas", "alias", "headquarters":
		return true
	}
	return len(word) < 3 || slices.ContainsFunc([]string{"ss", "us", "is"}, func(ending string) bool {
		return strings.HasSuffix(word, ending)
	})
}

// IsPlural reports whether the head of a noun phrase is plural.
func IsPlural(phrase string) bool { return Singular(phrase) != phrase }

// Plural returns a noun phrase with its head in the plural.
func Plural(phrase string) string {
	if IsPlural(phrase) || slices.Contains([]string{"staff", "personnel", "equipment", "merchandise"}, LastWord(phrase)) {
		return phrase
	}
	return changeHead(phrase, func(word string) string { return inflect(word, morph.Noun, morph.Plural) })
}

// changeHead changes the word before a noun phrase's first preposition, or else its last.
func changeHead(phrase string, change func(string) string) string {
	words := strings.Fields(phrase)
	if len(words) == 0 {
		return phrase
	}
	head := len(words) - 1
	if at := slices.IndexFunc(words, IsPreposition); at > 0 && at < head {
		head = at - 1
	}
	words[head] = change(words[head])
	return strings.Join(words, " ")
}

// Conjugate inflects the first word of a verb phrase.
func Conjugate(phrase string, tag morph.Tag) string {
	verb, rest, _ := strings.Cut(phrase, " ")
	return strings.TrimSpace(inflect(verb, morph.Verb, tag) + " " + rest)
}

// inflect leaves alone a word that is not in English letters.
func inflect(word string, pos morph.POS, tag morph.Tag) string {
	if forms := morph.Builtin().Inflect(word, pos, tag); len(forms) > 0 && word != "" && word[len(word)-1] < utf8.RuneSelf {
		return forms[0]
	}
	return word
}

// rootOf returns the real word of which word is the given form, preferring one that the
// vocabulary lists and then the longest: "bases" is of "base", not of "basis".
func rootOf(word string, pos morph.POS, tag morph.Tag) (root string, ok bool) {
	lexicon, best := morph.Builtin(), 0
	for _, analysis := range lexicon.Analyze(word) {
		if analysis.POS != pos || analysis.Tag != tag || analysis.Root == word {
			continue
		}
		score := len(analysis.Root)
		if isListed(analysis.Root) {
			score += 100
		} else if !lexicon.IsWord(analysis.Root) {
			continue
		}
		if score > best {
			root, best = analysis.Root, score
		}
	}
	return root, best > 0
}

func isListed(phrase string) bool {
	return slices.ContainsFunc([]Section{Row, Number, Date, Text, Flag}, func(section Section) bool {
		return vocabulary()[headword{section, phrase}] != nil
	})
}

// VerbOfParticiple returns "approve" for "approved".
func VerbOfParticiple(word string) (verb string, ok bool) {
	return rootOf(word, morph.Verb, morph.PastParticiple)
}

// VerbOfAgent returns "direct" for "director" and "manage" for "manager".
func VerbOfAgent(noun string) (verb string, ok bool) {
	return verbOfDerived(noun, [][2]string{{"er", "ed"}, {"or", "ed"}})
}

// VerbOfAction returns "inspect" for "inspection" and "renew" for "renewal".
func VerbOfAction(noun string) (verb string, ok bool) {
	return verbOfDerived(noun, [][2]string{
		{"ation", "ated"}, {"ation", "ed"}, {"ion", "ed"}, {"ment", "d"}, {"ment", "ed"}, {"al", "ed"},
		{"ing", "ed"}, {"", "d"}, {"", "ed"},
	})
}

// verbOfDerived swaps a noun's ending for that of a past participle. That the result is a word
// shows that there is such a verb, which the stem alone would not: colour is not from "col".
func verbOfDerived(noun string, endings [][2]string) (verb string, ok bool) {
	for _, ending := range endings {
		stem, found := strings.CutSuffix(noun, ending[0])
		if participle := stem + ending[1]; found && len(stem) >= 3 && morph.Builtin().IsWord(participle) {
			if verb, ok = VerbOfParticiple(participle); ok {
				return verb, true
			}
		}
	}
	return "", false
}
