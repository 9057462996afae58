package tabular

import (
	"fmt"
	"slices"

	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// Mention is some words that a reading ties to the data, or takes as an operator.
type Mention struct {
	Start, End int // words
	Tie        string
	Table      *query.Table
	Column     *query.Column
	Shape      meaning.Shape
	Value      *meaning.Constant
	log        float64 // of the words, given the tie
}

// Mentions returns a reading's, from left to right.
func (u *Understanding) Mentions(r *Reading) (all []Mention) {
	for _, use := range u.audit(r.Parse).uses {
		if !use.isConnector() {
			all = append(all, u.parser.mention(use.Start, use.End, use.shape, use.Match))
		}
	}
	return all
}

func (p *Parser) mention(start, end int, shape meaning.Shape, match *lattice.Match) Mention {
	m := Mention{Start: start, End: end, Shape: shape}
	if match.Link != nil {
		m.Tie, m.Table, m.Column = match.Link.Tie, p.scores.Schema.Table(shape.Sort), p.scores.Schema.Column(shape.Symbol)
		m.Value, m.log = match.Constant.Atoms[0].Const, match.Link.Log
	}
	return m
}

// Typed returns the words of a mention as they were typed.
func (u *Understanding) Typed(m Mention) string {
	return u.Question[u.Words[m.Start].Start:u.Words[m.End-1].End]
}

// Assumptions returns what a reader should know of how a reading took the question, besides its Verdict.
func (u *Understanding) Assumptions(r *Reading) (notes []string) {
	used := usageOf(u.parser.Database, r.Query)
	for _, m := range u.Mentions(r) {
		loose := linker.IsLoose(m.Tie) || m.Tie == linker.Scale && m.log < 0
		switch typed := u.Typed(m); {
		case m.Table == nil:
		case loose && m.Column != nil && !used.columns[m.Column.Index]:
			notes = append(notes, fmt.Sprintf("%q was not used.", typed))
		case m.Tie == linker.Number && len(slices.DeleteFunc(slices.Clone(m.Table.Columns), func(c *query.Column) bool { return meaning.StuffOf(c) != m.Shape.Of })) > 1:
			notes = append(notes, fmt.Sprintf("%q was compared with %s.", typed, m.Column.Name))
		case m.Tie == linker.Number || m.Shape.Op == meaning.Contains:
		case m.Value != nil && (loose || m.Tie == linker.Derived):
			notes = append(notes, fmt.Sprintf("%q was read as the %s %q.", typed, m.Column.Name, m.Value.Term.Name))
		case m.Column != nil && loose:
			notes = append(notes, fmt.Sprintf("%q was read as the column %s.", typed, m.Column.Name))
		case loose:
			notes = append(notes, fmt.Sprintf("%q was read as the rows of %s.", typed, m.Table.Name))
		}
	}
	return slices.Concat(notes, u.passedNotes(r), r.Notes)
}

// passedNotes says what became of the words that a reading passes over, where its Verdict does not.
func (u *Understanding) passedNotes(r *Reading) (notes []string) {
	typed := func(at int) string { return u.Typed(Mention{Start: at, End: at + 1}) }
	for _, use := range u.audit(r.Parse).uses {
		if use.isConnector() && u.isCounted(use.Start) && u.countsTheOnlyRows(r) {
			notes = append(notes, fmt.Sprintf("%q was read as the rows of %s.", typed(use.Start), u.parser.Database.Tables[0].Name))
		}
	}
	qualifiers := u.qualifiers(r)
	if len(qualifiers) == 0 {
		return notes
	}
	v := u.objections(r)
	reported := slices.Concat(v.Unknown, v.Ignored)
	for _, q := range qualifiers {
		mayMatter := u.parser.Shared.Idleness[u.words.signatures[q.at]] < nearlyAlwaysIdle || q.head != nil && q.class == "<adj>"
		if mayMatter && !slices.Contains(reported, q.at) {
			notes = append(notes, fmt.Sprintf("%q was not used.", typed(q.at)))
		}
	}
	return notes
}
