package nlu

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/resolve"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// parseTables is Parse by the shared model. It also returns the first reading's query, or nil.
func (m *Model) parseTables(ctx context.Context, question string, o AskOptions) (Result, *query.Query, error) {
	p, err := m.tables()
	if err != nil {
		return Result{}, nil, err
	}
	earlier := readConversation(o.Conversation)
	options := tabular.Options{Now: cmp.Or(o.Now, time.Now()), Finalists: o.K}
	if m.world.Tables == nil {
		options.Wanted = isWide
	}
	options.Previous = p.latest(ctx, earlier, options.Now)
	u := p.Parse(ctx, question, options)
	result := Result{Optimal: u.Optimal}
	var best *query.Query
	if len(u.Readings) == 0 {
		result.UnknownWords = wordsAt(u, u.Unlinked())
	} else {
		best = u.Readings[0].Query
		m.judge(&result, u, p, options.Previous != nil)
		if !u.Readings[0].Follows {
			if earlier = earlier[max(0, len(earlier)-1):]; options.Previous == nil || options.Previous.Follows {
				earlier = nil
			}
		} else if len(earlier) >= maxTurns {
			earlier = []string{m.wordQuery(ctx, options.Previous.Query, 1)[0]}
		}
	}
	for _, r := range u.Readings[:min(len(u.Readings), max(o.K, 1))] {
		reading := Reading{Form: r.Query.Form(), Probability: r.Probability, Notes: u.Assumptions(r)}
		if o.Explain {
			reading.Derivation = explain(tabular.Layout().Grammar, &u.Lattice.Lattice, r.Parse.Derivation, p.Describe)
		}
		if o.Paraphrase {
			reading.English, reading.Parts = m.readBack(ctx, r.Query, len(result.Readings) == 0)
		}
		result.Readings = append(result.Readings, reading)
	}
	if form, ok := m.correctedForm(u); ok {
		result.prefer(Reading{Form: form})
		result.Readings = result.Readings[:min(len(result.Readings), max(o.K, 1))]
		// The conversation goes on from what was taught, and not from how the words would be read.
		earlier = nil
		if q, err := query.ReadWith(p.Database, m.world.Facts, form); err == nil {
			var parts []Part
			if question, parts = m.readBack(ctx, q, true); o.Paraphrase {
				result.Readings[0].English, result.Readings[0].Parts = question, parts
			}
		}
	}
	if len(result.Readings) > 0 {
		result.Conversation = writeConversation(append(slices.Clip(earlier), question))
	}
	return result, best, nil
}

// latest returns the first reading of the last of some questions, each of which may follow on from the one before.
func (p *tableParser) latest(ctx context.Context, questions []string, now time.Time) *tabular.Reading {
	if len(questions) == 0 {
		return nil
	}
	key := now.Format(time.DateOnly) + strings.Join(questions, "\n")
	reading, ok := p.turns.Get(key)
	if ok {
		return reading
	}
	last := len(questions) - 1
	if u := p.Parse(ctx, questions[last], tabular.Options{Now: now, Previous: p.latest(ctx, questions[:last], now)}); len(u.Readings) > 0 {
		reading = u.Readings[0]
	}
	if ctx.Err() == nil {
		p.turns.Add(key, reading)
	}
	return reading
}

func wordsAt(u *tabular.Understanding, positions []int) (words []string) {
	for _, at := range positions {
		words = append(words, u.Words[at].Text)
	}
	return words
}

// judge says how far to trust the first reading, and what it made of the words.
func (m *Model) judge(result *Result, u *tabular.Understanding, p *tableParser, conversing bool) {
	verdict, best := u.Judge(p.Shared), u.Readings[0]
	isFiller := func(at int) bool { return m.scores.Serves(model.Fillers, u.Words[at].Text) && m.world.Tables != nil }
	result.UnknownWords = wordsAt(u, slices.DeleteFunc(verdict.Unknown, isFiller))
	result.IgnoredWords = wordsAt(u, slices.DeleteFunc(verdict.Ignored, isFiller))
	result.Confidence = verdict.Confidence
	if len(result.UnknownWords)+len(result.IgnoredWords) > 0 || verdict.Unsettled {
		result.Confidence = min(result.Confidence, doubtfulConfidence)
	}
	if cue := u.Cue(); !conversing && (cue == resolve.Pronoun || cue == resolve.Variation) && u.IsFragment(best) || u.AsksForUnknown(best, verdict) {
		result.Confidence = min(result.Confidence, strangerConfidence)
	}
	result.Sure = result.Confidence >= tabular.Sure && result.Optimal
	for _, guess := range u.Guesses() {
		result.Guesses = append(result.Guesses, Guess{Word: u.Roots[guess.Start], POS: lexicon.Noun, Meaning: guess.Column.Predicate})
	}
	for _, at := range slices.Sorted(maps.Keys(u.Misspelled)) {
		result.Corrections = append(result.Corrections, Correction{u.Misspelled[at], u.Words[at].Text})
	}
	for _, mention := range u.Mentions(best) {
		mark := Mark{Start: u.Words[mention.Start].Start, End: u.Words[mention.End-1].End, Role: "operator", Meaning: mention.Shape.Lone.String()}
		switch {
		case mention.Value != nil && mention.Column != nil:
			mark.Role, mark.Meaning = "value", mention.Column.Name+" "+mention.Value.Term.String()
		case mention.Value != nil:
			mark.Role, mark.Meaning = "value", mention.Value.Term.String()
		case mention.Column != nil:
			mark.Role, mark.Meaning = "column", mention.Column.Name
		case mention.Table != nil:
			mark.Role, mark.Meaning = "table", mention.Table.Name
		case mention.Shape.Op != meaning.NoOperator:
			mark.Meaning = mention.Shape.Op.String()
		}
		result.Marks = append(result.Marks, mark)
		if meant := mark.Meaning; mention.Tie == linker.Spelling {
			if mention.Value != nil {
				meant = mention.Value.Term.Name
			}
			result.Corrections = append(result.Corrections, Correction{u.Typed(mention), meant})
		}
	}
}

// entryFor returns the entry that gives a phrase the meaning of a mention, if one can.
func entryFor(phrase string, mention tabular.Mention) (Entry, bool) {
	switch c := mention.Column; {
	case mention.Table == nil || c != nil && c.IsIdentity():
		return Entry{}, false
	case c == nil:
		return Entry{lexicon.Noun, phrase, kb.Compound("/", kb.Atom(mention.Table.Class), kb.Number(1))}, true
	case mention.Value != nil:
		return Entry{lexicon.Name, phrase, mention.Value.Term}, mention.Value.Term.Kind == kb.KindAtom && c.Kind != kb.YesNoColumn
	case mention.Shape.Op == meaning.Max:
		return Entry{lexicon.Adjective, phrase, kb.Compound("more", kb.Atom(c.Predicate))}, true
	case mention.Shape.Op == meaning.Min:
		return Entry{lexicon.Adjective, phrase, kb.Compound("less", kb.Atom(c.Predicate))}, true
	}
	return Entry{lexicon.Noun, phrase, kb.Compound("/", kb.Atom(mention.Column.Predicate), kb.Number(2))}, true
}

// isWide reports whether a query asks for what no nested description can: several columns, groups or an order.
func isWide(q *query.Query) bool {
	return q != nil && (len(q.Columns) > 1 || len(q.Order) > 0 || q.Columns[0].Function >= query.Add || q.Columns[0].Function == query.Median ||
		slices.ContainsFunc(q.Ranks, func(r query.Rank) bool { return r.Nth || len(r.Within) > 0 }) ||
		slices.ContainsFunc(q.Where, func(c query.Condition) bool { return c.Test >= query.Contains && c.Test <= query.Ends }))
}
