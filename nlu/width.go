package nlu

import (
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
)

// filterClasses are those of the grammar of tables whose words ask for nothing that a nested description cannot say.
var filterClasses = []string{"COMPARE", "OR_MORE", "NOT", "OR", "SOME", "ONLY"}

// mayBeWide reports whether a word that a turn drops could ask for several columns, groups or an order. It spares
// most questions with a strange word a second parse, which takes several times as long as the first.
func (t *turn) mayBeWide() bool {
	return t.best == nil || slices.ContainsFunc(slices.Concat(t.audit.Unknown, t.audit.Ignored), func(at int) bool {
		return isOrdinal(t.lattice.Tokens[at].Text) || isInOperator(t.lattice, at) || t.mayBeAnotherColumn(at)
	})
}

// isOrdinal is true of "second" and "21st", and of some other words.
func isOrdinal(word string) bool {
	return len(word) > 2 && slices.Contains([]string{"st", "nd", "rd", "th"}, word[len(word)-2:])
}

// isInOperator reports whether a token is part of a phrase such as "sorted by" or "starts with".
func isInOperator(l *lattice.Lattice, at int) bool {
	startsOne := func(listed grammar.ListedWord) bool { return listed.Class.Name == "SORTED" }
	if slices.ContainsFunc(grammar.Tables().Listed(l.Tokens[at].Text), startsOne) { // "rank the states by area"
		return true
	}
	for start := max(0, at+1-lattice.MaxPhrase); start <= at; start++ {
		for _, listed := range grammar.Tables().Listed(l.Tokens[start].Text) {
			end := start + len(listed.Tokens)
			if at < end && end <= len(l.Tokens) && l.Text(start, end) == listed.Word[listed.Form] && !slices.Contains(filterClasses, listed.Class.Name) {
				return true
			}
		}
	}
	return false
}

// mayBeAnotherColumn reports whether a token is an attribute in a question that lists things, or is unknown and stands
// beside "and" or a comma.
func (t *turn) mayBeAnotherColumn(at int) bool {
	tokens := t.lattice.Tokens
	joins := func(token words.Token) bool { return token.Break || token.Text == "and" }
	if t.lattice.Unknown[at] {
		return slices.ContainsFunc(tokens[max(0, at-2):min(at+2, len(tokens))], joins)
	}
	isAttribute := slices.ContainsFunc(t.lattice.Matches, func(m lattice.Match) bool {
		class := t.scores.Grammar.Symbols[m.Terminal].Class.Name
		return m.Start <= at && at < m.End && (class == "ATTRIBUTE" || class == "COUNTED") && slices.Max(m.Word.Depth) > 1
	})
	return isAttribute && slices.ContainsFunc(tokens, func(token words.Token) bool {
		return joins(token) || slices.Contains([]string{"plus", "with", "well"}, token.Text)
	})
}
