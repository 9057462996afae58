package nlu

import (
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/query"
)

// These serve a domain whose facts are a sample of a live database, which may have names that the sample lacks.

const (
	maxNameTokens = 6
	maxUnindexed  = 60 // phrases of one question
	// longCode is the number of digits from which a number is looked up as a text.
	longCode = 16
)

// Unindexed returns the phrases of a parsed question that may be names which the model does not know. They are
// needed if the reading can do nothing with one of their words, and else would only give a closer reading.
func (m *Model) Unindexed(question string, r Result) (phrases []string, needed bool) {
	tokens := linker.Tokenize(question)
	doubtful := make([]bool, len(tokens))
	for i, t := range tokens {
		var vital bool
		doubtful[i], vital = m.doubts(question, t, r)
		needed = needed || doubtful[i] && vital
	}
	add := func(start, end int) {
		phrase := question[tokens[start].Start:tokens[end-1].End]
		phrase = strings.TrimSuffix(strings.TrimSuffix(phrase, "'s"), "’s")
		if slices.Contains(doubtful[start:end], true) && !tokens[start].Sign && !tokens[end-1].Sign && !slices.Contains(phrases, phrase) {
			phrases = append(phrases, phrase)
		}
	}
	for _, quoted := range linker.Quotations(question) {
		if !m.database().linker.HasValue(quoted) {
			phrases = append(phrases, quoted)
		}
	}
	for length := 1; length <= maxNameTokens; length++ {
		for start := 0; start+length <= len(tokens); start++ {
			add(start, start+length)
		}
	}
	phrases = slices.DeleteFunc(phrases, func(phrase string) bool { return strings.ContainsRune(phrase, 0) })
	return phrases[:min(len(phrases), maxUnindexed)], needed
}

// doubts reports whether a word may be part of an unknown name, and whether the reading has no better use for it.
func (m *Model) doubts(question string, t linker.Token, r Result) (doubtful, vital bool) {
	isCorrected := slices.ContainsFunc(r.Corrections, func(c Correction) bool { return strings.Contains(strings.ToLower(c.From), t.Text) })
	isLong := len(t.Text) >= longCode && strings.Trim(t.Text, "0123456789") == ""
	isSetOff := t.Capital || t.Quote != 0
	at := slices.IndexFunc(r.Marks, func(mark Mark) bool { return mark.Start <= t.Start && t.End <= mark.End })
	switch {
	case t.Sign:
		return false, false
	case at < 0:
		vital = slices.Contains(r.UnknownWords, t.Text) || isSetOff || isLong
		return vital || slices.Contains(r.IgnoredWords, t.Text), vital
	case r.Marks[at].Role != "value":
		return isSetOff || isCorrected, isSetOff && !r.Sure
	case m.database().linker.HasValue(question[r.Marks[at].Start:r.Marks[at].End]):
		return false, false
	}
	// The meaning is a value, after its column if it has one.
	meaning := r.Marks[at].Meaning
	if last, err := kb.ParseTerm(meaning[strings.LastIndexByte(meaning, ' ')+1:]); err == nil && (last.Kind != kb.KindAtom || query.IsDate(last)) {
		return isLong, isLong
	}
	_, err := kb.ParseTerm(meaning)
	vital = err == nil || isLong || isCorrected
	return vital || isSetOff, vital || !r.Sure
}

// Meet tells the model of a value that the database has in the column of a predicate. It remembers the latest few thousand.
func (m *Model) Meet(predicate, value string) {
	db := m.database()
	for _, c := range db.Columns {
		if c.Predicate == predicate {
			db.linker.Meet(c, kb.Atom(value))
		}
	}
}

// SolveIn is Solve with the answers of other facts: those of the whole database.
func (m *Model) SolveIn(ctx context.Context, facts *kb.Base, question string, values []string) (Reading, error) {
	other := *m
	other.world.Facts = facts
	return other.Solve(ctx, question, values)
}
