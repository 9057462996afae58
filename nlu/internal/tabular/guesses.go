package tabular

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// safeGuess is the share of the readings that must agree on what an unknown word means, before teaching it is suggested.
const safeGuess = 0.9

// Guesses returns the unknown words that the readings agree to take as one column, where the data leaves no other choice.
func (u *Understanding) Guesses() (guesses []Mention) {
	mentions := u.Mentions(u.Readings[0])
	for i, m := range mentions {
		if m.Tie == linker.Guess && m.Column != nil && !m.Column.IsLabel() && u.support(m) >= safeGuess &&
			(isBeforeItsValue(mentions[i:]) || isOnlyNumberLeft(m.Column, u.Readings[0].Query, mentions)) {
			guesses = append(guesses, m)
		}
	}
	return guesses
}

// support returns the probability of the readings that tie the same words to the same column.
func (u *Understanding) support(m Mention) (total float64) {
	for _, r := range u.Readings {
		if slices.ContainsFunc(u.Mentions(r), func(other Mention) bool { return other.Start == m.Start && other.Column == m.Column }) {
			total += r.Probability
		}
	}
	return total
}

// isBeforeItsValue reports whether the next thing of the data after the first mention is a value stored in its column.
func isBeforeItsValue(mentions []Mention) bool {
	next := 1 + slices.IndexFunc(mentions[1:], func(m Mention) bool { return m.Table != nil })
	return mentions[next].Value != nil && mentions[next].Tie == linker.Same && mentions[next].Column == mentions[0].Column
}

// isOnlyNumberLeft reports whether a query needs a column to be a number, and the question names all others in its tables.
func isOnlyNumberLeft(c *query.Column, q *query.Query, mentions []Mention) bool {
	isNumber := false
	q.Walk(func(e *query.Expr) {
		isNumber = isNumber || e.Function > query.Count && e.Function <= query.Maximum && e.Args[0].Column == c
	})
	isNumber = isNumber || slices.ContainsFunc(q.Where, func(w query.Condition) bool {
		return w.Left.Column == c && w.Test >= query.Greater && w.Test <= query.AtMost
	})
	isRival := func(other *query.Column) bool {
		return other != c && meaning.StuffOf(other) == meaning.Numbers && other.Link == nil && !other.IsKey() &&
			!slices.ContainsFunc(mentions, func(m Mention) bool { return m.Column == other && m.Tie == linker.Same && m.Value == nil })
	}
	return isNumber && c.Numeric && !slices.ContainsFunc(q.Sources, func(s query.Source) bool { return slices.ContainsFunc(s.Table.Columns, isRival) })
}
