package resolve

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// substituted returns a clause with the last leaf inside it that fits replaced, and reports whether there was one.
func substituted(a, leaf meaning.Atom, fits func(meaning.Atom) bool) (meaning.Atom, bool) {
	if fits(a) {
		return leaf, true
	}
	for _, part := range []**meaning.Meaning{&a.Other, &a.Child} {
		for i := 0; *part != nil && i < len((*part).Atoms); i++ {
			at := len((*part).Atoms) - 1 - i
			if inner, ok := substituted((*part).Atoms[at], leaf, fits); ok {
				copied := **part
				copied.Atoms = slices.Clone(copied.Atoms)
				copied.Atoms[at], *part = inner, &copied
				return a, true
			}
		}
	}
	return a, false
}

// substitute replaces a leaf in one of the earlier clauses that have one that fits, if the resolver so chooses.
func (e *editor) substitute(choice string, leaf meaning.Atom, within, fits func(meaning.Atom) bool) bool {
	var places []int
	var changed []meaning.Atom
	for i, old := range e.old {
		if atom, ok := substituted(old, leaf, fits); ok && within(old) {
			places, changed = append(places, i), append(changed, atom)
		}
	}
	if len(places) == 0 || e.choose(choice, e.cue+" "+changed[0].Kind.String(), "replaced", "added") != "replaced" {
		return false
	}
	which := e.chooseAmong("changed", "", len(places))
	for i, at := range places {
		// "The average age, sorted by age" changes in both places.
		if i == which || columnOf(e.old[at]) == columnOf(e.old[places[which]]) && leaf.Kind == meaning.Field {
			e.old[at] = changed[i]
		}
	}
	return true
}

// substitutions reads "what about Oslo?" as changing a value that is inside another clause, and "goals instead" as changing
// what is summed, counted, ranked or tested.
func (e *editor) substitutions() {
	at := slices.IndexFunc(e.new, func(a meaning.Atom) bool { return columnOf(a) != 0 })
	if at < 0 || e.cue == Addition || slices.ContainsFunc(e.new[at+1:], func(a meaning.Atom) bool { return columnOf(a) != 0 }) {
		return
	}
	a, done := e.new[at], false
	if a.Kind == meaning.ColumnMention {
		a = a.Child.Atoms[0]
	}
	switch {
	case isTest(a) && a.Op == meaning.Equal && !valueOf(a).Equal(kb.Term{}) && !e.words.Says("just", "only"):
		isDeep := func(old meaning.Atom) bool {
			return !isTest(old) || valueOf(old).Equal(kb.Term{})
		}
		done = e.substitute("inner value", boundOf(a).Child.Atoms[0], isDeep, func(old meaning.Atom) bool { return old.Kind == meaning.Literal && old.Symbol == columnOf(a) })
	case a.Kind == meaning.Field && e.cue != Pronoun && !slices.ContainsFunc(e.new, isKind(meaning.Summary)):
		stuff := meaning.StuffOf(e.schema.Column(a.Symbol))
		isInside := func(old meaning.Atom) bool {
			return old.Kind != meaning.Implied && (old.Kind != meaning.Filter || stuff == meaning.Numbers) &&
				(old.Kind != meaning.Field && old.Kind != meaning.ColumnMention || slices.ContainsFunc(e.old, isKind(meaning.Grouping, meaning.Formula)))
		}
		done = e.substitute("column changed", a, isInside, func(old meaning.Atom) bool {
			return old.Kind == meaning.Field && old.Table == a.Table && old.Symbol != a.Symbol && meaning.StuffOf(e.schema.Column(old.Symbol)) == stuff
		})
	}
	if done {
		e.new = slices.DeleteFunc(slices.Delete(e.new, at, at+1), isKind(meaning.Formula))
	}
}
