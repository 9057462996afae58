package lattice

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/denote-db/denote/internal/edit"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/model"
)

const (
	// editChannel is the log probability of one slip of the fingers.
	editChannel = -3.5
	// maxEdits bounds the slips in one phrase.
	maxEdits = 4
	// maxSpellings bounds the corrections that the search weighs for one token.
	maxSpellings = 4
	// nameScan bounds the names compared with a token for each prefix.
	nameScan = 1000
)

// proposeSpellings offers corrections for each unknown token that is no real word, and reports whether it found any.
func (x *matcher) proposeSpellings() (found bool) {
	for i, token := range x.Tokens {
		typed := token.Text
		limit := editLimit(typed)
		if !x.Unknown[i] || limit == 0 || x.Morphology.IsWord(typed) {
			continue
		}
		distances := map[string]int{}
		consider := func(word string) {
			if distance := edit.Distance(typed, word, limit); distance > 0 && distance <= limit && (distance == 1 || word[0] == typed[0]) {
				distances[word] = distance
			}
		}
		x.eachWordNear(typed, consider)
		x.eachNameWordNear(i, consider)
		candidates := slices.SortedFunc(maps.Keys(distances), func(a, b string) int {
			return cmp.Or(distances[a]-distances[b], cmp.Compare(a, b))
		})
		for _, word := range candidates[:min(len(candidates), maxSpellings)] {
			x.spellings[i], found = append(x.spellings[i], spelling{word, editChannel * float64(distances[word])}), true
		}
	}
	return found
}

// editLimit is how many slips a token may hold. Codes and numbers hold none: X200 is no slip for X300.
func editLimit(token string) int {
	switch {
	case len(token) < 3 || strings.ContainsFunc(token, func(r rune) bool { return !unicode.IsLetter(r) }):
		return 0
	case len(token) < 7:
		return 1
	}
	return 2
}

// eachWordNear visits the grammar's words, and the forms of the learned roots that resemble typed.
func (x *matcher) eachWordNear(typed string, visit func(string)) {
	for token := range x.grammar.ListedTokens {
		visit(token)
	}
	for _, sample := range x.Scores.Samples {
		for filler := range sample.Franchises[model.Fillers].Values() {
			visit(filler)
		}
		for _, id := range []model.HDP{model.OpenWords, model.Namings} {
			for phrase := range sample.Franchises[id].Values() {
				for word := range strings.SplitSeq(phrase, " ") {
					visit(word)
					if stem := min(len(word), len(typed)); stem > 2 && edit.Distance(typed[:stem], word[:stem], 2) <= 2 && len(typed)-len(word) <= 5 {
						x.eachForm(word, visit)
					}
				}
			}
		}
	}
}

// eachForm visits the inflections of a root that are real words.
func (x *matcher) eachForm(root string, visit func(string)) {
	for _, pos := range []morph.POS{morph.Noun, morph.Verb, morph.Adj} {
		for _, tag := range pos.Tags() {
			for _, form := range x.Morphology.Inflect(root, pos, tag) {
				if x.Morphology.IsWord(form) {
					visit(form)
				}
			}
		}
	}
}

// eachNameWordNear visits the words that could stand for token i in a name: after the tokens before it, or first.
// It lengthens the prefix while there are too many names to scan, and also tries the first two letters swapped.
func (x *matcher) eachNameWordNear(i int, visit func(string)) {
	typed := []rune(x.Tokens[i].Text)
	scan := func(before string, letters []rune) (full bool) {
		keys := x.Names.Keys(before+string(letters), nameScan)
		for _, key := range keys {
			word, _, _ := strings.Cut(key[len(before):], " ")
			visit(word)
			if strings.HasSuffix(x.Tokens[i].Text, "s") {
				visit(word + "s")
			}
		}
		return len(keys) >= nameScan
	}
	before := ""
	for j := i; j >= 0 && j > i-maxNewPhrase; j-- {
		if j < i {
			before = x.spellings[j][min(1, len(x.spellings[j])-1)].text + " " + before
		}
		for length := 1; length < len(typed) && scan(before, typed[:length]); length++ {
			continue
		}
		scan(before, []rune{typed[1], typed[0]})
	}
}
