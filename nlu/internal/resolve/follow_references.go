package resolve

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
)

// This file reads the words by which a follow-up refers to the whole of the answer before it.

// standards reads "older than that" as a comparison with what the question before asked for, which it uses up.
func (e *editor) standards() {
	isThat := func(a meaning.Atom) bool {
		return a.Kind == meaning.Bound && a.Child != nil && len(a.Child.Atoms) == 1 && a.Child.Atoms[0].Kind == meaning.Own
	}
	for i, a := range e.new {
		bound := a
		if isTest(a) {
			bound = boundOf(a)
		}
		if !isThat(bound) || len(e.old) == 0 {
			continue
		}
		bound.Child = meaning.OfClauses(e.old...)
		if shown := slices.IndexFunc(e.old, isKind(meaning.Figure, meaning.Field)); isTest(a) {
			e.new[i] = withBound(a, bound)
		} else if shown >= 0 && columnOf(e.old[shown]) != 0 {
			e.new[i] = withBound(meaning.Atom{Kind: meaning.Implied, Table: e.old[shown].Table, Symbol: columnOf(e.old[shown])}, bound)
		}
		e.old = nil
	}
}

// sameness reads "with the same director" as a comparison with the director that was shown.
func (e *editor) sameness() {
	shown := slices.IndexFunc(e.old, isKind(meaning.Field))
	if shown < 0 || !e.words.Says("same") || slices.ContainsFunc(e.new, func(a meaning.Atom) bool {
		return a.Kind == meaning.ColumnMention && columnOf(a) != columnOf(e.old[shown])
	}) {
		return
	}
	at := slices.IndexFunc(e.new, func(a meaning.Atom) bool {
		return (a.Kind == meaning.Field || a.Kind == meaning.ColumnMention) && columnOf(a) == columnOf(e.old[shown])
	})
	if at >= 0 {
		test := meaning.Atom{Kind: meaning.Implied, Table: e.old[shown].Table, Symbol: e.old[shown].Symbol}
		e.new[at], e.old = withBound(test, meaning.Atom{Kind: meaning.Bound, Op: meaning.Equal, Child: meaning.OfClauses(e.old...)}), nil
	}
}

// complement reads "which have not?" and "the others" as denying all that picked the rows before.
func (e *editor) complement() {
	subject := slices.IndexFunc(e.old, func(a meaning.Atom) bool { return a.Table != 0 })
	if subject < 0 || !e.words.Says("not", "other", "rest", "without") || slices.ContainsFunc(e.new, func(a meaning.Atom) bool {
		isShownAgain := (a.Kind == meaning.Field || a.Kind == meaning.ColumnMention) && columnOf(a) == columnOf(e.old[subject])
		return a.Kind != meaning.Rows && a.Kind != meaning.TableMention && a.Kind != meaning.Summary && a.Kind != meaning.Counting && !isShownAgain
	}) {
		return
	}
	picks := func(a meaning.Atom) bool {
		return isCondition(a) || a.Kind == meaning.TableMention && a.Table != e.old[subject].Table
	}
	denied := slices.DeleteFunc(slices.Clone(e.old), func(a meaning.Atom) bool { return !picks(a) })
	if len(denied) > 0 {
		e.old = append(slices.DeleteFunc(slices.Clone(e.old), picks), meaning.Atom{Kind: meaning.Denial, Table: denied[0].Table, Child: meaning.OfClauses(denied...)})
	}
}
