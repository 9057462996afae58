package nlu

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/rank"
)

// MaxWords is the most tokens in a question.
const MaxWords = 60

// ErrTooLong is the error of a question of more than MaxWords tokens.
var ErrTooLong = fmt.Errorf("a question may have at most %d words", MaxWords)

const (
	// sureConfidence is the least confidence of a reply that is sure.
	sureConfidence = 0.8
	// doubtfulConfidence is the most confidence of a reply with an unknown or ignored word, or a missing value.
	doubtfulConfidence = 0.6
	// strangerConfidence is the most confidence of a reply about something that the domain has no name for.
	strangerConfidence = 0.1
	// taughtConfidence is that of a reading that a correction dictates.
	taughtConfidence = 0.99
)

// AskOptions steer one parse. The zero AskOptions give the best reading alone.
type AskOptions struct {
	K          int  // the most readings to return
	Explain    bool // give each reading's derivation
	Paraphrase bool // word each reading in English
	NoCache    bool // neither read nor fill the inside cache
	MaxStates  int  // search states after which only a beam is kept; 0 for the default
	// Conversation is that of the result before, if the question may follow on from it.
	Conversation string
	Now          time.Time // what "today" means; the zero Time is the present
}

// Result is how a question was understood.
type Result struct {
	Readings   []Reading // the best first; none if the question was not understood
	Confidence float64   // the probability that the first reading's answer is right
	// Sure is true when the confidence is high, the search was complete, and no word is unknown or ignored.
	Sure    bool
	Optimal bool // false where a limit stopped the search before it proved its result

	UnknownWords []string
	IgnoredWords []string // known words that can carry meaning, but that the first reading gives none
	Corrections  []Correction
	Guesses      []Guess
	Marks        []Mark // the words that the first reading ties to the data

	// Conversation is what the next question needs in order to follow on from this one. It is opaque.
	Conversation string

	mayBeWide bool // see turn.mayBeWide
}

// Mark is some words of a question and what they stand for.
type Mark struct {
	Start, End int    // in bytes
	Role       string // table, column, value or operator
	Meaning    string // in the data's own names
}

// Part is one clause of a reading.
type Part struct {
	Role    string // what, filter, grouping or order
	Text    string
	Without kb.Term // the form that lacks this part; the zero Term if none does
}

// Reading is one meaning of a question.
type Reading struct {
	Form        kb.Term
	Probability float64 // among the readings that were weighed
	English     string
	Derivation  *Derivation // nil for a reading that only a correction gives
	Notes       []string    // the assumptions that it makes
	Parts       []Part      // with Paraphrase, in a domain of tables
}

// Correction is a misspelling and what it was read as.
type Correction struct{ From, To string }

// Parse finds the readings of a question. When ctx's deadline passes it returns the best so far.
func (m *Model) Parse(ctx context.Context, question string, o AskOptions) (Result, error) {
	if len(lattice.Tokenize(question)) > MaxWords {
		return Result{}, ErrTooLong
	}
	result, triesTables := Result{}, true
	if m.relational {
		result = m.parseRelations(ctx, question, o)
		// Nested descriptions have no columns, groups or order, so the shared model serves every domain for those.
		dropsWords := len(result.Readings) == 0 || len(result.IgnoredWords)+len(result.UnknownWords) > 0
		isTaught := slices.ContainsFunc(m.corrections, func(c correction) bool { return c.tabular })
		triesTables = m.world.Tables != nil || dropsWords && (isTaught || result.mayBeWide) || o.Conversation != "" && !result.Sure
	}
	// The shared model would read the earlier questions its own way, and follow on from something else.
	if earlier := readConversation(o.Conversation); triesTables && m.world.Tables == nil && len(earlier) > 0 && m.lastTurn(ctx, earlier, AskOptions{}).usesAllWords() {
		o.Conversation = ""
	}
	if triesTables && (!m.relational || ctx.Err() == nil) {
		other, q, err := m.parseTables(ctx, question, o)
		if err != nil {
			return Result{}, err
		}
		usesAll := len(other.IgnoredWords)+len(other.UnknownWords) == 0
		if !m.relational || other.Confidence > result.Confidence && (m.world.Tables != nil || other.Confidence == taughtConfidence || usesAll && isWide(q)) {
			result = other
		}
	}
	if err := ctx.Err(); errors.Is(err, context.Canceled) {
		return Result{}, err
	}
	return result, nil
}

// parseRelations is Parse by the grammar of nested descriptions.
func (m *Model) parseRelations(ctx context.Context, question string, o AskOptions) Result {
	questions := append(readConversation(o.Conversation), question)
	t := m.lastTurn(ctx, questions, o)
	result := Result{Optimal: t.optimal, mayBeWide: t.mayBeWide()}
	var meanings []*meaning.Meaning
	for _, i := range t.order {
		r := Reading{Form: t.readings[i].form, Probability: t.probabilities[i]}
		if o.Explain {
			r.Derivation = explain(m.scores.Grammar, t.lattice, t.readings[i].Derivation, func(part *meaning.Meaning) string { return datalog.Describe(m.schema, part) })
		}
		result.Readings, meanings = append(result.Readings, r), append(meanings, t.readings[i].Meaning)
	}
	if t.best != nil {
		m.assess(ctx, &result, t)
		result.Marks = m.marks(question, t)
	} else {
		for i, unknown := range t.lattice.Unknown {
			if unknown {
				result.UnknownWords = append(result.UnknownWords, typed(t.lattice.Tokens[i]))
			}
		}
	}
	if taught := m.corrected(t.lattice); taught != nil && t.referent == nil {
		meanings = result.overrule(m.schema, taught, meanings)
	}
	result.Readings = result.Readings[:min(len(result.Readings), max(o.K, 1))]
	for i := 0; i < len(result.Readings) && o.Paraphrase; i++ {
		result.Readings[i].English = m.sayWhole(ctx, meanings[i], t)
	}
	if len(result.Readings) > 0 {
		result.Conversation = writeConversation(m.nextConversation(ctx, t, questions))
	}
	return result
}

func namesAStranger(m *meaning.Meaning) (unknown bool) {
	m.Walk(func(_ *meaning.Meaning, atom *meaning.Atom) {
		unknown = unknown || atom.Const != nil && atom.Const.Unknown
	})
	return unknown
}

// assess says how far to trust the first reading, and what it made of the words.
func (m *Model) assess(ctx context.Context, r *Result, t *turn) {
	r.report(t.lattice.Tokens, t.audit)
	r.Confidence, r.Guesses = m.confidence(t), m.guesses(t)
	if namesAStranger(t.best.Meaning) {
		r.Confidence = min(r.Confidence, strangerConfidence)
	} else if gap := m.gap(ctx, t.best); gap != "" || t.audit.Missing {
		r.Confidence = min(r.Confidence, doubtfulConfidence)
		r.Readings[0].Notes = []string{cmp.Or(gap, "The data does not say.")}
	}
	r.Sure = r.Confidence >= sureConfidence && r.Optimal
}

func (r *Result) report(tokens []words.Token, audit rank.Audit) {
	for i, token := range tokens {
		switch {
		case slices.Contains(audit.Unknown, i):
			r.UnknownWords = append(r.UnknownWords, typed(token))
		case slices.Contains(audit.Ignored, i):
			r.IgnoredWords = append(r.IgnoredWords, audit.Spelling[i])
		}
		if audit.Spelling[i] != token.Text {
			r.Corrections = append(r.Corrections, Correction{token.Text, audit.Spelling[i]})
		}
	}
}

// typed returns tokens in lower case as they were typed: "mount", which the tokenizer makes "mt".
func typed(tokens ...words.Token) string {
	all := make([]string, len(tokens))
	for i, token := range tokens {
		if all[i] = token.Text; words.Key(token.Raw) == token.Text {
			all[i] = strings.ToLower(token.Raw)
		}
	}
	return strings.Join(all, " ")
}

// overrule puts a taught meaning first, and returns the meanings of the readings in their new order.
func (r *Result) overrule(s *meaning.Schema, taught *meaning.Meaning, meanings []*meaning.Meaning) []*meaning.Meaning {
	form, err := datalog.Write(s, taught)
	if err != nil {
		return meanings
	}
	if i := r.prefer(Reading{Form: form}); i >= 0 {
		meanings = slices.Delete(meanings, i, i+1)
	}
	return append([]*meaning.Meaning{taught.Plain()}, meanings...)
}

// prefer puts a taught reading first, and returns where it stood before, or -1.
func (r *Result) prefer(first Reading) int {
	others := r.Readings
	at := slices.IndexFunc(others, func(old Reading) bool { return kb.SameForm(old.Form, first.Form) })
	if at >= 0 {
		first = others[at]
		others = slices.Delete(others, at, at+1)
	}
	for i := range others {
		others[i].Probability *= 1 - taughtConfidence
	}
	first.Probability = taughtConfidence + (1-taughtConfidence)*first.Probability
	*r = Result{Readings: append([]Reading{first}, others...), Confidence: taughtConfidence, Sure: true, Optimal: r.Optimal}
	return at
}
