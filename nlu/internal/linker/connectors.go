package linker

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/edit"
	"github.com/denote-db/denote/internal/words"
)

// This file offers each word as one that stands between clauses, and means nothing.

// droppedName is the log probability of a particular word, given that a name of the database is passed over.
const droppedName = -5

// Signature returns what a class of any word knows a token by, and the log probability of the token given that.
// A word that few databases' questions have is known only by its look and its part of speech.
func (l *Linker) Signature(t Token, lexicon *Lexicon) (signature string, log float64) {
	switch {
	case t.Quote != 0:
		return "<quoted>", -8
	case t.Sign:
		return t.Text, 0
	case t.Text[0] >= '0' && t.Text[0] <= '9':
		return "<number>", -4
	case t.Capital && !particles[t.Text]:
		return "<capital>", -7
	case lexicon.Common[t.Text]:
		return t.Text, 0
	}
	if signature = l.WordClass(t.Text); signature[1] == '-' {
		return signature, -5
	}
	return signature, -6
}

// WordClass returns the signature that a word has if it is rare.
func (l *Linker) WordClass(word string) string {
	pos := l.partOfSpeech(word)
	for _, ending := range []string{"ed", "ing"} {
		if pos != "noun" && strings.HasSuffix(word, ending) {
			return "<-" + ending + ">"
		}
	}
	return "<" + pos + ">"
}

// connector returns what a word is known by where it is passed over. A word that names something here is known only by
// that: "students" often means nothing, but hardly ever where there is a table of them.
func (k *linking) connector(i int) (signature string, log float64) {
	t := k.tokens[i]
	signature, log = k.Signature(t, k.Lexicon)
	if k.isNotOnly(i) || i > 0 && k.isNotOnly(i-1) || k.onlyCounts(i) {
		return "both", 0
	}
	if k.isNumberWord(i) {
		return "<number>", -4
	}
	if t.Sign || IsFunctionWord(t.Text) || k.grammar.Listed(t.Text) != nil || (i == 0 || k.tokens[i-1].Sign) && signature[0] != '<' && k.roots[i] == t.Text {
		return signature, log
	}
	named := ""
	for _, c := range k.candidates {
		if c.start > i || c.end <= i || c.link.Omitted > 0 || slices.Index(Ties, c.link.Tie) > slices.Index(Ties, Inflected) {
			continue
		}
		switch {
		case c.column == nil:
			return "<table>", droppedName
		case c.value != nil:
			named = "<value>"
		case named == "":
			named = "<column>"
		}
	}
	if named == "" {
		return signature, log
	}
	return named, droppedName
}

// isNumberWord reports whether a word spells out a number, other than one that has other uses too.
func (k *linking) isNumberWord(i int) bool {
	t := k.tokens[i]
	if slices.Contains(ordinals, t.Text) {
		return true
	}
	quantities := words.Quantities([]words.Token{t.Token})
	return t.Quote == 0 && len(quantities) > 0 && quantities[0].IsNumber && quantities[0].Number > 1
}

func (k *linking) matchConnectors() {
	for i := range k.tokens {
		signature, log := k.connector(i)
		if slices.Contains(k.clocked, i) {
			signature, log = "<value>", neverSkipped/2
		}
		for _, class := range k.grammar.Classes {
			if class.Any {
				k.addWord(class, i, i+1, signature, log)
			}
		}
	}
}

// respell replaces each misspelling of a word of the grammar or of everyday questions, and returns what was typed.
func (k *linking) respell() (typed map[int]string) {
	isAsWritten := func(p partTie) bool { return p.tie == Same }
	for i, t := range k.tokens {
		if t.Sign || t.Capital || t.Quote != 0 || len(t.Text) < 3 || t.Text[0] <= '9' || k.Lexicon.Common[t.Text] || k.isWord(t.Text) ||
			k.grammar.Listed(t.Text) != nil || slices.ContainsFunc(k.tiesOf(t.Text), isAsWritten) || len(k.lookUp(t.Text)) > 0 || k.values().byWord[t.Text] != nil {
			continue
		}
		var near []string
		for word := range k.Lexicon.Common {
			if (k.grammar.Listed(word) != nil || IsFunctionWord(word)) && isSlip(t.Text, word) {
				near = append(near, word)
			}
		}
		if len(near) == 1 {
			if typed == nil {
				typed = map[int]string{}
			}
			typed[i], k.tokens[i].Text = t.Raw, near[0]
		}
	}
	return typed
}

// isSlip reports whether a text is one keystroke off a word. Of a short word, only its letters can be out of order.
func isSlip(text, word string) bool {
	sorted := func(s string) []byte { return slices.Sorted(slices.Values([]byte(s))) }
	return edit.Distance(text, word, 1) <= 1 && (min(len(text), len(word)) > 4 || slices.Equal(sorted(text), sorted(word)))
}

// isNotOnly reports whether "not only" starts at a word. It denies nothing, and means "both".
func (k *linking) isNotOnly(i int) bool {
	return i+1 < len(k.tokens) && k.tokens[i].Text == "not" && k.tokens[i+1].Text == "only"
}

// onlyCounts reports whether a word is the number of "these two", which says nothing new.
func (k *linking) onlyCounts(i int) bool {
	if i == 0 || k.tokens[i].Text[0] <= '9' || !k.isNumberWord(i) || slices.Contains(ordinals, k.tokens[i].Text) {
		return false
	}
	before, standsAlone := k.tokens[i-1].Text, i+1 == len(k.tokens) || k.tokens[i+1].Sign || particles[k.tokens[i+1].Text] && k.tokens[i+1].Text != "with"
	return before == "these" || before == "those" || before == "the" && i > 1 && k.tokens[i-2].Text == "of" && standsAlone
}
