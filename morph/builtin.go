package morph

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph/internal/wordform"
	"github.com/denote-db/denote/morph/internal/wordlist"
)

type inflection struct {
	pos POS
	tag Tag
}

var inflections = [...]inflection{
	wordform.Plural:            {Noun, Plural},
	wordform.Third:             {Verb, Third},
	wordform.PresentParticiple: {Verb, PresentParticiple},
	wordform.Past:              {Verb, Past},
	wordform.PastParticiple:    {Verb, PastParticiple},
	wordform.Comparative:       {Adj, Comparative},
	wordform.Superlative:       {Adj, Superlative},
	wordform.AdverbComparative: {Adv, Comparative},
	wordform.AdverbSuperlative: {Adv, Superlative},
}

// guessedAs are the parts of speech that any word is taken to be the root of.
var guessedAs = [...]POS{Noun, Verb, Adj}

func builtinForms(root string, pos POS, tag Tag) []string {
	if root == "" || !slices.Contains(pos.Tags(), tag) {
		return nil
	}
	if tag == Base {
		return []string{root}
	}
	before, head, after := splitHead(root, pos)
	if pos == Name {
		if strings.HasSuffix(root, "y") { // "the Kennedys"
			return []string{root + "s"}
		}
		pos = Noun
	}
	forms := wordform.Inflect(strings.ToLower(head), wordform.Inflection(slices.Index(inflections[:], inflection{pos, tag})))
	for i, form := range forms {
		forms[i] = before + withCaseOf(head, form) + after
	}
	return forms
}

// withCaseOf gives form the capitals of the letters that it shares with root.
func withCaseOf(root, form string) string {
	shared := 0
	for shared < len(root) && shared < len(form) && (root[shared] == form[shared] || 'A' <= root[shared] && root[shared] <= 'Z' && root[shared]|0x20 == form[shared]) {
		shared++
	}
	return root[:shared] + form[shared:]
}

// splitHead finds the word of a phrase that takes the ending: "flows through", "points of sale", "double-checks".
func splitHead(phrase string, pos POS) (before, head, after string) {
	end := -1
	switch pos {
	case Verb:
		end = strings.IndexByte(phrase, ' ')
	case Noun:
		end = strings.Index(phrase, " of ")
	}
	if end < 0 {
		end = len(phrase)
	}
	start := strings.LastIndexAny(phrase[:end], " -") + 1
	return phrase[:start], phrase[start:end], phrase[end:]
}

// builtinAnalyses inverts builtinForms for a lower-case word. Listed roots come first, then the word as its own
// root, then roots that are only possible spellings. It also returns how many have listed roots.
func builtinAnalyses(word string) (analyses []Analysis, listed int) {
	if word == "" {
		return nil, 0
	}
	var buffer [12]wordform.Root
	roots := appendRoots(buffer[:0], word)
	analyses = make([]Analysis, 0, len(roots)+len(guessedAs))
	add := func(known bool) {
		for _, root := range roots {
			if in := inflections[root.Inflection]; root.Known == known {
				analyses = append(analyses, Analysis{Root: root.Word, POS: in.pos, Tag: in.tag, Source: sourceBuiltin})
			}
		}
	}
	add(true)
	listed = len(analyses)
	for _, pos := range guessedAs {
		analyses = append(analyses, Analysis{Root: word, POS: pos, Tag: Base, Source: sourceBuiltin})
	}
	add(false)
	return analyses, listed
}

func appendRoots(roots []wordform.Root, word string) []wordform.Root {
	if !strings.ContainsAny(word, " -") {
		return wordform.AppendRoots(roots, word)
	}
	for _, pos := range [...]POS{Noun, Verb, Adj, Adv} {
		before, head, after := splitHead(word, pos)
		for _, root := range wordform.AppendRoots(nil, head) {
			if inflections[root.Inflection].pos == pos {
				root.Word = before + root.Word + after
				roots = append(roots, root)
			}
		}
	}
	return roots
}

// likelyAnalyses trims the built-in analyses of a word to those a person would accept.
func likelyAnalyses(word string) []Analysis {
	analyses, listed := builtinAnalyses(word)
	switch {
	case listed > 0 && !looksLikeRoot(word):
		return analyses[:listed]
	case listed > 0 || wordlist.Has(word):
		return analyses[:listed+len(guessedAs)]
	}
	// Nothing is known of the word, so its ending is the best evidence.
	return append(analyses[min(len(guessedAs), len(analyses)):], analyses[:min(len(guessedAs), len(analyses))]...)
}

// looksLikeRoot reports whether a word has a listed form of its own, as "saw" and "building" do.
func looksLikeRoot(word string) bool {
	return slices.ContainsFunc(wordform.Inflect(word, wordform.Third), wordlist.IsCommon)
}
