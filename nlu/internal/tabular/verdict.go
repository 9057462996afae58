package tabular

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/rank"
	"github.com/denote-db/denote/nlu/internal/resolve"
	"github.com/denote-db/denote/nlu/internal/units"
)

// Verdict is how far to trust the first reading, and why.
type Verdict struct {
	Confidence float64
	// Unknown are the positions of words that nothing ties to the data, and Ignored those of words that could have
	// had a meaning but were given none. Either kind keeps a reply from being sure.
	Unknown, Ignored []int
	// Unsettled says that a name could be any of several values, is none of them, or is all that the answer has.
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

// AsksForUnknown reports whether the one thing that a question asks for is a thing that the data has no word for: "the
// weather in Oslo". An unknown plural is more often another word for the rows.
func (u *Understanding) AsksForUnknown(r *Reading, v Verdict) bool {
	if len(v.Unknown) == 0 {
		return false
	}
	at := v.Unknown[0]
	return u.Roots[at] == u.Words[at].Text && !u.Words[at].Capital && u.words.signatures[at] != "<adj>" && !slices.ContainsFunc(u.audit(r.Parse).uses, func(use use) bool {
		return !use.isConnector() && use.Start != at && (use.Start < at || use.clause.IsShown() || use.class.Name == "TABLE")
	}) && !u.Says("which", "who")
}

// A common word is taken to matter if its idleness is below the first, and not to if it is above the second.
const rarelyIdle, nearlyAlwaysIdle = 0.12, 0.85

// Judge returns the verdict on the first reading, of which there must be one.
func (u *Understanding) Judge(shared *Shared) Verdict {
	return u.JudgeBy(shared, u.Hazards(u.Readings[0].Features))
}

// JudgeBy is Judge for a caller that has the first reading's Hazards.
func (u *Understanding) JudgeBy(shared *Shared, hazards []Feature) Verdict {
	v := u.objections(u.Readings[0])
	v.Confidence = rank.Logistic(shared.Confidence.Score(u.Doubts(shared.Hazards.Score(hazards))))
	return v
}

// objections returns what speaks against a reading, however probable it is.
func (u *Understanding) objections(best *Reading) (v Verdict) {
	v.Unsettled = best.Absent > 0 && slices.ContainsFunc(u.Units, func(unit units.Stated) bool { return !slices.Contains(best.Measured, unit) })
	v.Unsettled = v.Unsettled || u.Says("who") && repeatsName(best.Query) && !u.Says("is", "was")
	covered, dropped := best.covered, slices.DeleteFunc(u.qualifiers(best), func(q qualifier) bool { return !u.isDropped(q, best) })
	for _, use := range u.audit(best.Parse).uses {
		at := use.Start
		switch {
		case use.Link != nil && use.Link.Tie == linker.Guess && covered[at] < 1 && (!u.namesTheOnlyRows(use, best) || u.rowsHaveName()):
			v.Unknown = append(v.Unknown, at)
		case use.Link != nil && use.class.Name == "TABLE" && (use.Link.Tie == linker.Sibling || use.Link.Tie == linker.Defined) && !u.hasFooting(best):
			v.Unknown = append(v.Unknown, at)
		case use.Link != nil && use.shape.Op == meaning.Contains && use.shape.Symbol != 0:
			v.Unsettled = true
		case !use.isConnector() || use.class.Name == "OPPOSITE" || covered[at] > 0:
		case (slices.Contains(connectives, use.Root) || strings.HasSuffix(use.Root, "est")) && slices.Contains(best.unheeded, at) && !u.isBetweenPronouns(at):
			v.Ignored = append(v.Ignored, at)
		case linker.IsFunctionWord(use.Root), u.namesLinkedRows(at, best), u.isCounted(at) && u.countsTheOnlyRows(best):
		case slices.Contains(weighty, use.Root) || slices.ContainsFunc(dropped, func(q qualifier) bool { return q.at == at }) || u.isUndoing(at) || u.isCounted(at):
			if u.words.best[at] == nil && use.Root != "<number>" {
				v.Unknown = append(v.Unknown, at)
			} else {
				v.Ignored = append(v.Ignored, at)
			}
		case use.Root[0] != '<' && u.parser.Shared.Idleness[use.Root] < rarelyIdle && !u.Words[at].Sign, u.isStored(at), u.words.vital[at] && !best.denies:
			v.Ignored = append(v.Ignored, at)
		}
	}
	return v
}

// repeatsName reports whether a query only shows the rows that it names, as "who hired Ann?" may be misread.
func repeatsName(q *query.Query) bool {
	return len(q.Sources) == 1 && len(q.Where) == 1 && len(q.Ranks) == 0 && q.Where[0].Test == query.Equal && pointlessness(q) > 0
}

// hasFooting reports whether some word of a reading is firmly tied to the data, other than one that any data has.
func (u *Understanding) hasFooting(r *Reading) bool {
	return r.Follows || slices.ContainsFunc(u.audit(r.Parse).uses, func(use use) bool {
		return use.Link != nil && use.shape.Sort != 0 && slices.Index(linker.Ties, use.Link.Tie) <= slices.Index(linker.Ties, linker.Scale) &&
			u.Roots[use.End-1] != "name" && u.Roots[use.End-1] != "id"
	})
}

// connectives are the small words that change an answer.
var connectives = []string{"or", "each", "every", "per"}

// isBetweenPronouns reports whether a word is the "or" of "his or her".
func (u *Understanding) isBetweenPronouns(at int) bool {
	return at > 0 && at+1 < len(u.Words) && slices.Contains(pronouns, u.Words[at-1].Text) && slices.Contains(pronouns, u.Words[at+1].Text)
}

// weighty are the kinds of rare word that always matter. A verb often only joins what the other words name.
var weighty = []string{"<quoted>", "<capital>", "<number>", "<noun>", "<adj>", "<>", "<table>", "<column>", "<value>"}

// isUndoing reports whether a rare participle denies another: "unpaid".
func (u *Understanding) isUndoing(at int) bool {
	return strings.HasPrefix(u.words.signatures[at], "<-") && strings.HasPrefix(u.Words[at].Text, "un")
}

// isCounted reports whether a word that nothing ties to the data is what "how many" asks about.
func (u *Understanding) isCounted(at int) bool {
	return at > 0 && u.Words[at-1].Text == "many" && u.Roots[at] != u.Words[at].Text && u.words.best[at] == nil
}

// countsTheOnlyRows reports whether a reading counts rows of the one table, to which some word ties firmly.
func (u *Understanding) countsTheOnlyRows(r *Reading) bool {
	count := r.Query.Columns[0]
	return len(u.parser.Database.Tables) == 1 && count.Function == query.Count && count.Args[0].Function == query.Row &&
		!u.rowsHaveName() && u.hasFirmColumn(r)
}

// rowsHaveName reports whether the first table says what its rows are, so that an unrelated noun is no word for them.
func (u *Understanding) rowsHaveName() bool {
	return u.parser.Linker.NamesItsRows(u.parser.Database.Tables[0])
}

// namesLinkedRows reports whether a word names a table that one of the query's refers to. In "the shops with no toys in
// stock", the stock stands for the toys.
func (u *Understanding) namesLinkedRows(at int, r *Reading) bool {
	named := u.words.tables[at]
	if named == nil {
		return false
	}
	used := usageOf(u.parser.Database, r.Query)
	return slices.ContainsFunc(u.parser.scores.Schema.Table(named.Constant.Shape.Sort).Steps, func(step query.Step) bool {
		return step.Backward && used.tables[step.To().Index]
	}) && !u.isAsked(at)
}

// isAsked reports whether a word says what is to be counted, listed or grouped by.
func (u *Understanding) isAsked(at int) bool {
	return at > 0 && slices.Contains([]string{"many", "which", "what", "each", "per"}, u.Words[at-1].Text)
}

// isStored reports whether a word that is no common one is, or is in, a value of the data as it is stored.
func (u *Understanding) isStored(at int) bool {
	best := u.words.best[at]
	return best != nil && u.words.signatures[at][0] == '<' && best.Constant.Shape.Lone == meaning.Literal && (best.Link.Tie == linker.Same || best.Link.Tie == linker.Number)
}

// namesTheOnlyRows reports whether a guessed noun can only be the word for a row: there is one table, and other words
// of the question tie firmly to it.
func (u *Understanding) namesTheOnlyRows(guess use, r *Reading) bool {
	_, isUnit := units.Named(u.Words[guess.Start].Text)
	isAttribute := isUnit || u.Roots[guess.Start] == u.Words[guess.Start].Text && guess.End < len(u.Words) && u.Words[guess.End].Text == "of"
	return len(u.parser.Database.Tables) == 1 && guess.shape.Lone == meaning.Rows && !isAttribute && u.hasFirmColumn(r)
}

func (u *Understanding) hasFirmColumn(r *Reading) bool {
	return slices.ContainsFunc(u.audit(r.Parse).uses, func(other use) bool {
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
