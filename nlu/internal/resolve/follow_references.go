package resolve

import (
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb"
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
		// "After May", and then "before that".
		if test := slices.IndexFunc(e.old, isInequality); test >= 0 && !slices.ContainsFunc(e.old, isKind(meaning.Figure)) && (columnOf(a) == 0 || columnOf(a) == columnOf(e.old[test])) &&
			!slices.ContainsFunc(e.old, func(old meaning.Atom) bool { return old.Kind == meaning.Field && e.schema.Column(old.Symbol).Numeric }) {
			bound.Child = boundOf(e.old[test]).Child
			e.old[test], e.new[i] = withBound(e.old[test], bound), meaning.Atom{}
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
	e.new = slices.DeleteFunc(e.new, isKind(meaning.None))
}

func isInequality(a meaning.Atom) bool {
	return isTest(a) && a.Op >= meaning.Greater && a.Op <= meaning.AtMost
}

// reversal reads "reverse it" as turning the order round, and a lone "the lowest" as the other end of the same ranking.
func (e *editor) reversal() {
	if len(e.new) != 1 {
		return
	}
	switch a := &e.new[0]; {
	case a.Kind == meaning.Direction && len(e.before.Order) > 0 && e.before.Order[0].Descending && e.words.Says("reverse", "reversed"):
		a.Op = meaning.Min
	case a.Kind != meaning.Top || a.Child.Atoms[0].Op == meaning.NoOperator || !slices.ContainsFunc(e.old, isRanking):
	case e.words.Says("highest", "largest", "biggest"):
		*a = meaning.Atom{Kind: meaning.Extreme, Op: meaning.Max}
	case e.words.Says("lowest", "smallest"):
		*a = meaning.Atom{Kind: meaning.Extreme, Op: meaning.Min}
	}
}

// comparatives reads "and less?" and "who has more goals?" as comparisons with the figure or the bound before.
func (e *editor) comparatives() {
	at := slices.IndexFunc(e.new, isKind(meaning.Extreme, meaning.Top))
	if at < 0 || !e.words.Says("more", "less", "fewer", "higher", "lower", "larger", "greater", "bigger", "smaller", "earlier", "later") {
		return
	}
	a, op := e.new[at], meaning.Less
	if ends[a.Op] == meaning.Max {
		op = meaning.Greater
	}
	if len(e.old) > 0 && e.old[0].Kind == meaning.Figure && !e.wasGrouped() && columnOf(e.old[0]) != 0 && (columnOf(a) == 0 || columnOf(a) == columnOf(e.old[0])) {
		test := meaning.Atom{Kind: meaning.Implied, Table: e.old[0].Table, Symbol: columnOf(e.old[0])}
		e.new[at], e.old = withBound(test, meaning.Atom{Kind: meaning.Bound, Op: op, Child: meaning.OfClauses(e.old...)}), nil
		return
	}
	test := slices.IndexFunc(e.old, func(old meaning.Atom) bool {
		return a.Kind == meaning.Extreme && (isInequality(old) || isTest(old) && old.Op == meaning.Equal && valueOf(old).Kind == kb.KindNumber) ||
			a.Kind == meaning.Top && a.Child.Atoms[0].Op == meaning.NoOperator && isTest(old) && old.Op == meaning.Equal && columnOf(old) == columnOf(a)
	})
	if test < 0 || e.cue == Pronoun {
		return
	}
	bound := boundOf(e.old[test])
	bound.Op = op
	e.old[test], e.new = withBound(e.old[test], bound), slices.Delete(e.new, at, at+1)
}

// combination reads "which have both?" as bringing back the condition that the turn before put aside.
func (e *editor) combination(displaced []meaning.Atom) {
	if len(displaced) == 0 || slices.ContainsFunc(e.new, isCondition) || !e.words.Says("both", "either", "common") {
		return
	}
	if !e.words.Says("either") {
		e.old = append(e.old, displaced...)
		return
	}
	for at, old := range slices.Backward(e.old) {
		if isCondition(old) {
			e.old[at] = meaning.Atom{Kind: meaning.Alternative, Table: old.Table, Child: meaning.OfClauses(displaced...), Other: meaning.OfClauses(old)}
			return
		}
	}
}

// sameness drops "on the same date" where a condition has fixed the date anyway.
func (e *editor) sameness() {
	if !e.words.Says("same") {
		return
	}
	e.new = slices.DeleteFunc(e.new, func(a meaning.Atom) bool {
		return (a.Kind == meaning.Field || a.Kind == meaning.ColumnMention) && len(e.new) > 1 &&
			slices.ContainsFunc(e.old, func(old meaning.Atom) bool {
				return isTest(old) && old.Op == meaning.Equal && columnOf(old) == columnOf(a)
			})
	})
}

// referent reads "the shops in that town", "there" and "with the same owner" as comparisons with the one value that the
// question before showed.
func (e *editor) referent() {
	old := e.asValues()
	shown := slices.IndexFunc(old, isShown)
	if shown < 0 || old[shown].Kind != meaning.Field || slices.ContainsFunc(old[shown+1:], isShown) || e.cue != Pronoun && !e.words.Says("same") {
		return
	}
	value, column := old[shown], e.schema.Column(old[shown].Symbol)
	isIt := func(a meaning.Atom) bool {
		return (a.Kind == meaning.Field || a.Kind == meaning.ColumnMention) && e.schema.Column(columnOf(a)).Referent() == column.Referent()
	}
	at, isTop := slices.IndexFunc(e.new, isIt), slices.ContainsFunc(old, isKind(meaning.TopGroup, meaning.Extreme))
	rest := slices.DeleteFunc(slices.Clone(e.new), isIt)
	switch {
	case len(rest) == 0 || !slices.ContainsFunc(old, isCondition) && !slices.ContainsFunc(old, isRanking):
		return
	case at >= 0 && e.words.Says("same"):
	case column.IsUnique() || column.IsLabel() || column.IsQuantity() && at < 0 || at < 0 && !isTop && !e.words.Says("there"):
		return
	case e.choose("referent", fmt.Sprint(at >= 0, isTop, e.words.Says("there")), "value", "rows") == "rows":
		return
	}
	test := meaning.Atom{Kind: meaning.Implied, Table: value.Table, Symbol: value.Symbol}
	e.new, e.old = append(rest, withBound(test, meaning.Atom{Kind: meaning.Bound, Op: meaning.Equal, Child: meaning.OfClauses(old...)})), nil
}

// asValues returns the clauses of the question before without the figure that it ranked its groups by.
func (e *editor) asValues() (old []meaning.Atom) {
	for _, a := range e.old {
		switch {
		case !slices.ContainsFunc(e.old, isKind(meaning.TopGroup)) || !isFigure(a) && a.Kind != meaning.Grouping:
			old = append(old, a)
		case a.Kind == meaning.Grouping && !slices.ContainsFunc(e.old, isKind(meaning.Field)):
			old = append(old, a.Child.Atoms[0])
		}
	}
	return old
}

// complement reads "which have not?" and "the others" as denying all that picked the rows before.
func (e *editor) complement() {
	subject := slices.IndexFunc(e.old, func(a meaning.Atom) bool { return a.Table != 0 })
	if subject < 0 || !e.words.Says("not", "other", "rest", "without", "remaining", "never", "nobody") || slices.ContainsFunc(e.new, func(a meaning.Atom) bool {
		isShownAgain := (a.Kind == meaning.Field || a.Kind == meaning.ColumnMention) && columnOf(a) == columnOf(e.old[subject]) && isShown(e.old[subject])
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
