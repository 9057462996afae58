package nlu

import (
	"slices"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Define returns the entries that give a phrase a meaning: an entity, a predicate, or any meaning of a lexicon file.
// With pos empty it works out the part of speech, and the order of a verb's arguments; inverse reverses a relation.
func (m *Model) Define(phrase string, meaning kb.Term, pos string, inverse bool) ([]Entry, error) {
	c := m.compiler()
	if pos == "" {
		inferred, reversed, err := c.Infer(m.scores, phrase, meaning)
		_, sorts := names{m}.resolve(meaning)
		switch {
		case err == nil:
			pos, inverse = inferred, inverse || reversed
		case meaning.Is("none", 0):
			pos = lexicon.Filler
		case len(sorts) > 0 || len(meaning.Args) > 0 && !slices.Contains(lexicon.Functors, meaning.Name):
			pos = lexicon.Name
		case meaning.Kind == kb.KindAtom:
			return nil, lexicon.NoSuch("predicate or entity", meaning.String(), append(lexicon.Predicates(m.schema), names{m}.nearest(meaning)...))
		default:
			return nil, err
		}
	}
	if inverse {
		meaning = kb.Compound("inverse", meaning)
	}
	if pos == lexicon.Name {
		entity, sorts := names{m}.resolve(meaning)
		if meaning = entity; len(sorts) == 0 {
			return nil, names{m}.noSuch(meaning)
		}
	}
	entry := Entry{pos, c.Uninflect(phrase, pos), meaning}
	if err := m.CheckEntry(entry); err != nil {
		return nil, err
	}
	return []Entry{entry}, nil
}

// Synonym returns the entries that give a phrase every meaning of a known word or name.
func (m *Model) Synonym(phrase, known string) ([]Entry, error) {
	var entries []Entry
	c, key := m.compiler(), words.Key(known)
	constants, _ := names{m}.Named(key)
	for _, constant := range append(constants, m.scores.Aliased(key)...) {
		entries = append(entries, Entry{lexicon.Name, words.Key(phrase), constant.Atoms[0].Const.Term})
	}
	for _, sense := range c.Senses(m.scores, known) {
		entries = append(entries, Entry{sense.POS, c.Uninflect(phrase, sense.POS), sense.Meaning})
	}
	if len(entries) == 0 {
		entries = m.linkedEntries(phrase, known)
	}
	if len(entries) == 0 {
		return nil, lexicon.NoSuch("word or name", key, slices.AppendSeq(names{m}.Keys(key[:min(1, len(key))], 1000), m.scores.Samples[0].Franchises[model.OpenWords].Values()))
	}
	entries = slices.CompactFunc(entries, func(a, b Entry) bool { return a.Term().Equal(b.Term()) })
	err := m.CheckEntry(entries[0])
	if entries = slices.DeleteFunc(entries, func(e Entry) bool { return m.CheckEntry(e) != nil }); len(entries) == 0 {
		return nil, err
	}
	return entries, nil
}
