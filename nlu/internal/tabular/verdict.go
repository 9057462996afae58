package tabular

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/resolve"
	"github.com/denote-db/denote/nlu/internal/units"
)

// Verdict is how far to trust the first reading, and why.
type Verdict struct {
	Confidence float64
	// Unknown are the positions of words that nothing ties to the data, and Ignored those of words that could have
	// had a meaning but were given none. Either kind keeps a reply from being sure.
	Unknown, Ignored []int
	// Unsettled says that a name could be any of several values, or is none of them.
	Unsettled bool
}

// Sure is the least confidence of a reading that is sure.
const Sure = 0.8

// IsSure reports whether nothing speaks against the reading.
func (v Verdict) IsSure() bool {
	return v.Confidence >= Sure && len(v.Unknown)+len(v.Ignored) == 0 && !v.Unsettled
}

// Unlinked returns the positions of the words that are neither common nor tied to the data.
func (u *Understanding) Unlinked() (positions []int) {
	w := u.questionWords()
	for at, signature := range w.signatures {
		if signature[0] == '<' && signature != "<number>" && w.best[at] == nil && !w.operator[at] {
			positions = append(positions, at)
		}
	}
	return positions
}

// IsFragment reports whether a reading lacks something that a question which stands alone has.
func (u *Understanding) IsFragment(r *Reading) bool {
	return u.Cue() == resolve.Variation || !slices.ContainsFunc(r.Meaning.Atoms, func(a meaning.Atom) bool {
		return a.Kind == meaning.Rows || a.Kind == meaning.TableMention || a.Kind == meaning.Counting
	})
}

// rarelyIdle is the idleness below which a common word is taken to matter.
const rarelyIdle = 0.12

// Judge returns the verdict on the first reading, of which there must be one.
func (u *Understanding) Judge(shared *Shared) Verdict {
	return u.JudgeBy(shared, u.Hazards(u.Readings[0].Features))
}

// JudgeBy is Judge for a caller that has the first reading's Hazards.
func (u *Understanding) JudgeBy(shared *Shared, hazards []Feature) Verdict {
	v := Verdict{Confidence: 1 / (1 + math.Exp(-shared.Confidence.Score(u.Doubts(shared.Hazards.Score(hazards)))))}
	best := u.Readings[0]
	v.Unsettled = best.Absent > 0 && slices.ContainsFunc(u.Units, func(unit units.Stated) bool { return !slices.Contains(best.Measured, unit) })
	covered := best.covered
	for _, use := range u.audit(best.Parse).uses {
		at := use.Start
		switch {
		case use.Link != nil && use.Link.Tie == linker.Guess && covered[at] < 1 && !u.namesTheOnlyRows(use, best):
			v.Unknown = append(v.Unknown, at)
		case use.Link != nil && use.shape.Op == meaning.Contains && use.shape.Symbol != 0:
			v.Unsettled = true
		case !use.isConnector() || use.class.Name == "OPPOSITE" || covered[at] > 0:
		case linker.IsFunctionWord(use.Root) && use.Root != "or":
		case slices.Contains(weighty, use.Root) || u.isModifier(at, best):
			if u.words.best[at] == nil && use.Root != "<number>" {
				v.Unknown = append(v.Unknown, at)
			} else {
				v.Ignored = append(v.Ignored, at)
			}
		case use.Root[0] != '<' && shared.Idleness[use.Root] < rarelyIdle && !u.Words[at].Sign, u.isStored(at), u.words.vital[at] && !best.denies:
			v.Ignored = append(v.Ignored, at)
		}
	}
	return v
}

// weighty are the kinds of rare word that always matter. A verb often only joins what the other words name.
var weighty = []string{"<quoted>", "<capital>", "<number>", "<noun>", "<adj>", "<>", "<table>", "<column>", "<value>"}

// isModifier reports whether a rare participle says which rows are meant: "the cancelled orders", "orders that are overdue".
func (u *Understanding) isModifier(at int, r *Reading) bool {
	signatures := u.words.signatures
	if signatures[at] != "<-ed>" && signatures[at] != "<-ing>" || at == 0 {
		return false
	}
	isRows := func(next use) bool {
		return next.Start == at+1 && next.shape.Lone == meaning.Rows && !next.isConnector()
	}
	before := signatures[at-1]
	return strings.HasPrefix(u.Words[at].Text, "un") ||
		slices.Contains([]string{"the", "all", "many", "which", "of", "any"}, before) && slices.ContainsFunc(u.audit(r.Parse).uses, isRows) ||
		at == len(signatures)-1 && len(r.Query.Where)+len(r.Query.Ranks) == 0 && len(r.Query.Sources) == 1 && slices.Contains([]string{"are", "is"}, before)
}

// isStored reports whether a word that is no common one is, or is in, a value of the data as it is stored.
func (u *Understanding) isStored(at int) bool {
	best := u.words.best[at]
	return best != nil && u.words.signatures[at][0] == '<' && best.Constant.Shape.Lone == meaning.Literal && (best.Link.Tie == linker.Same || best.Link.Tie == linker.Number)
}

// namesTheOnlyRows reports whether a guessed noun can only be the word for a row: there is one table, and other words
// of the question tie firmly to it.
func (u *Understanding) namesTheOnlyRows(guess use, r *Reading) bool {
	return len(u.parser.Database.Tables) == 1 && guess.shape.Lone == meaning.Rows && slices.ContainsFunc(u.audit(r.Parse).uses, func(other use) bool {
		return other.Link != nil && other.shape.Symbol != 0 && slices.Index(linker.Ties, other.Link.Tie) <= slices.Index(linker.Ties, linker.Hint)
	})
}

// IdleWords returns, for each common word of the question, whether a reading gives it no meaning.
func (u *Understanding) IdleWords(r *Reading) map[string]bool {
	idle := map[string]bool{}
	u.cover(r, usageOf(u.parser.Database, r.Query))
	for _, use := range u.audit(r.Parse).uses {
		for at := use.Start; at < use.End; at++ {
			if word := u.words.signatures[at]; word[0] != '<' {
				idle[word] = idle[word] || use.isConnector() && r.covered[at] == 0
			}
		}
	}
	return idle
}

// Mention is some words that a reading ties to the data, or takes as an operator.
type Mention struct {
	Start, End int // words
	Tie        string
	Table      *query.Table
	Column     *query.Column
	Shape      meaning.Shape
	Value      *meaning.Constant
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
		m.Value = match.Constant.Atoms[0].Const
	}
	return m
}

// safeGuess is the share of the readings that must agree on what an unknown word means, before teaching it is suggested.
const safeGuess = 0.9

// Guesses returns the unknown words that the readings agree to take as one column.
func (u *Understanding) Guesses() (guesses []Mention) {
	for _, m := range u.Mentions(u.Readings[0]) {
		if m.Tie != linker.Guess || m.Column == nil {
			continue
		}
		support := 0.0
		for _, r := range u.Readings {
			if slices.ContainsFunc(u.Mentions(r), func(other Mention) bool { return other.Start == m.Start && other.Column == m.Column }) {
				support += r.Probability
			}
		}
		if support >= safeGuess {
			guesses = append(guesses, m)
		}
	}
	return guesses
}

// Typed returns the words of a mention as they were typed.
func (u *Understanding) Typed(m Mention) string {
	return u.Question[u.Words[m.Start].Start:u.Words[m.End-1].End]
}

// Assumptions returns what a reader should know of how a reading took the question.
func (u *Understanding) Assumptions(r *Reading) (notes []string) {
	for _, m := range u.Mentions(r) {
		loose := linker.IsLoose(m.Tie)
		switch typed := u.Typed(m); {
		case m.Table == nil:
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
	return append(notes, r.Notes...)
}
