package resolve

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// This file says what a follow-up does to the conditions before it.

// removals reads "without the age" as dropping a column, or a condition on it.
func (e *editor) removals() {
	e.new = slices.DeleteFunc(e.new, func(a meaning.Atom) bool {
		if a.Kind != meaning.Denial {
			return false
		}
		named := a.Child.Atoms[len(a.Child.Atoms)-1]
		if slices.ContainsFunc(a.Child.Atoms[:len(a.Child.Atoms)-1], isCondition) {
			return false
		}
		isIt := func(old meaning.Atom) bool {
			if isTest(named) && named.Op == meaning.Equal && isTest(old) {
				return columnOf(old) == columnOf(named) && valueOf(old).Equal(valueOf(named))
			}
			if named.Kind == meaning.Bound && named.Child != nil && (isTest(old) || old.Kind == meaning.Bound) {
				return old.Op == named.Op
			}
			return columnOf(named) != 0 && columnOf(old) == columnOf(named) && (named.Kind == meaning.ColumnMention || isTest(old))
		}
		if !slices.ContainsFunc(e.old, isIt) {
			return false
		}
		// Only "not" can turn a condition round; the other words take it away.
		if e.words.Says("not", "no", "never") && e.choose("removal", named.Kind.String(), "removed", "denied") == "denied" {
			return false
		}
		if named.Kind == meaning.ColumnMention && slices.ContainsFunc(e.old, func(old meaning.Atom) bool { return isShown(old) && isIt(old) }) {
			e.cue = Addition // whatever else it names takes that column's place
		}
		e.drop(isIt)
		return true
	})
}

// widenings reads "for all countries" as dropping the conditions on a column, and "for other countries" as denying them.
func (e *editor) widenings() {
	says := e.words.Says
	other := says("other", "others", "rest", "remaining")
	if !other && !says("all", "any", "every", "regardless", "rid", "whatever") {
		return
	}
	e.new = slices.DeleteFunc(e.new, func(a meaning.Atom) bool {
		isIt := func(old meaning.Atom) bool { return isCondition(old) && columnOf(old) == columnOf(a) }
		if a.Kind != meaning.ColumnMention && a.Kind != meaning.Grouping && a.Kind != meaning.Field || columnOf(a) == 0 || !slices.ContainsFunc(e.old, isIt) {
			return false
		}
		switch e.choose("widening", a.Kind.String(), option("denied", other), option("dropped", !other), "kept") {
		case "kept":
			return false
		case "dropped":
			e.drop(isIt)
			return a.Kind != meaning.Grouping || !slices.ContainsFunc(e.old, isFigure) || e.choose("widened", "", "whole", "each") == "whole"
		}
		at := slices.IndexFunc(e.old, isIt)
		e.old[at] = meaning.Atom{Kind: meaning.Denial, Table: e.old[at].Table, Child: meaning.OfClauses(e.old[at])}
		return true
	})
}

// steps reads "the next year" from the year that was asked about.
func (e *editor) steps() {
	step := 1.0
	if e.words.Says("previous", "preceding", "prior") {
		step = -1
	} else if !e.words.Says("next", "following") {
		return
	}
	e.new = slices.DeleteFunc(e.new, func(a meaning.Atom) bool {
		at := slices.IndexFunc(e.old, func(old meaning.Atom) bool {
			return isTest(old) && old.Op == meaning.Equal && columnOf(old) == columnOf(a) && valueOf(old).Kind == kb.KindNumber
		})
		if at < 0 || isTest(a) && valueOf(a).Kind == kb.KindNumber {
			return false
		}
		value := meaning.OfLiteral(kb.Number(valueOf(e.old[at]).Num+step), nil, meaning.Equal)
		e.old[at] = withBound(e.old[at], meaning.Atom{Kind: meaning.Bound, Op: meaning.Equal, Child: value})
		return true
	})
}

// conditions lets each new condition take the place of one on the same column.
func (e *editor) conditions() {
	if e.cue != Pronoun && e.cue != Addition && slices.ContainsFunc(e.old, isCondition) && e.choose("old conditions", e.cue, "kept", "dropped") == "dropped" {
		e.drop(isCondition)
	}
	for _, a := range e.new {
		if a.Kind == meaning.Denial && !slices.ContainsFunc(a.Child.Atoms, isCondition) && e.cue != Pronoun { // "none" takes the place of "some"
			e.drop(func(old meaning.Atom) bool {
				return old.Table == a.Table && (old.Kind == meaning.Having || old.Kind == meaning.TopGroup)
			})
		}
	}
	var replaced []meaning.SymbolID
	e.new = slices.DeleteFunc(e.new, func(a meaning.Atom) bool {
		if a.Kind == meaning.Bound {
			return e.rebound(a)
		}
		same := slices.IndexFunc(e.old, func(old meaning.Atom) bool {
			return isCondition(old) && isCondition(a) && columnOf(old) == columnOf(a) && (columnOf(a) != 0 || old.Kind == a.Kind) ||
				comparesColumns(old) && comparesColumns(a)
		})
		if same < 0 || slices.Contains(replaced, columnOf(a)) {
			return false
		}
		// A second value joins the first only where a word such as "also" says so.
		wasFixed := e.old[same].Op == meaning.Equal && (a.Op == meaning.Equal || isInequality(a))
		mayAdd := e.cue == Addition || !wasFixed && !areOpposites(e.old[same], a)
		if e.choose("same column", e.cue+" "+a.Op.String()+" "+e.old[same].Op.String(), option("replaced", !e.words.Says("also", "compare") || !mayAdd), option("added", mayAdd)) == "added" {
			return false
		}
		if old := e.old[same]; a.Op == meaning.Equal && isTest(a) && isInequality(old) && boundOf(a).Child != nil &&
			(!e.words.Says("is", "equal", "exactly") || e.choose("new value", "", "exact", "bound") == "bound") {
			a = withBound(a, meaning.Atom{Kind: meaning.Bound, Op: old.Op, Child: boundOf(a).Child})
		}
		// One value takes the place of a list of them.
		if e.old[same] = a; columnOf(a) != 0 && a.Op == meaning.Equal {
			replaced = append(replaced, columnOf(a))
			e.old = slices.Concat(e.old[:same+1], slices.DeleteFunc(e.old[same+1:], func(old meaning.Atom) bool {
				return isCondition(old) && columnOf(old) == columnOf(a)
			}))
		}
		return true
	})
}

// areOpposites reports whether two comparisons are of the same things: "before May" and "after May".
func areOpposites(a, b meaning.Atom) bool {
	if !isInequality(a) || !isInequality(b) || boundOf(a).Child == nil || boundOf(b).Child == nil {
		return false
	}
	if comparesColumns(a) && comparesColumns(b) {
		return columnOf(a) == columnOf(boundOf(b)) && columnOf(b) == columnOf(boundOf(a))
	}
	return !valueOf(a).Equal(kb.Term{}) && valueOf(a).Equal(valueOf(b))
}

func boundOf(test meaning.Atom) meaning.Atom {
	if test.Kind == meaning.Implied {
		return test.Child.Atoms[0]
	}
	return test.Other.Atoms[0]
}

func comparesColumns(a meaning.Atom) bool {
	return a.Kind == meaning.Filter && boundOf(a).Child != nil && slices.ContainsFunc(boundOf(a).Child.Atoms, isKind(meaning.Field))
}

// valueOf returns the constant that a test compares with, or the zero Term.
func valueOf(test meaning.Atom) kb.Term {
	if bound := boundOf(test); bound.Child != nil && bound.Child.Atoms[0].Const != nil {
		return bound.Child.Atoms[0].Const.Term
	}
	return kb.Term{}
}

func withBound(test, bound meaning.Atom) meaning.Atom {
	if test.Kind == meaning.Implied {
		field := meaning.Atom{Kind: meaning.Field, Table: test.Table, Symbol: columnOf(test)}
		test.Kind, test.Child = meaning.Filter, meaning.OfClauses(field)
	}
	test.Op, test.Other = bound.Op, meaning.OfClauses(bound)
	return test
}

// rebound gives a comparison with no subject, such as "over 40", the place of an earlier one. It reports whether it did.
func (e *editor) rebound(bound meaning.Atom) bool {
	var tests []int
	for i, old := range slices.Backward(e.old) {
		if isTest(old) && boundOf(old).Child != nil && bound.Child != nil && (boundOf(old).Child.Shape.Of == meaning.Texts) == (bound.Child.Shape.Of == meaning.Texts) {
			tests = append(tests, i)
		}
	}
	if figure := slices.IndexFunc(e.old, isFigure); figure >= 0 && e.old[figure].Child != nil && bound.Child != nil && bound.Child.Shape.Of == meaning.Numbers &&
		e.wasGrouped() && !slices.ContainsFunc(e.old, isKind(meaning.Having)) &&
		e.choose("bounded", e.cue, "figure", option("test", len(tests) > 0)) == "figure" {
		// After a figure for each group, "which have more than 5?" tests it.
		e.old = append(e.old, meaning.Atom{Kind: meaning.Having, Op: bound.Op, Table: e.old[figure].Table, Child: meaning.OfClauses(e.old[figure]), Other: meaning.OfClauses(bound)})
		e.dropFigure()
		return true
	}
	if len(tests) == 0 || e.choose("loose bound", e.cue, "replaced", "added") == "added" {
		return false
	}
	at := tests[e.chooseAmong("replaced", "", len(tests))]
	if old := boundOf(e.old[at]); bound.Op == meaning.Equal && old.Kind == meaning.Bound && old.Op != meaning.Between {
		bound.Op = old.Op
	}
	e.old[at] = withBound(e.old[at], bound)
	return true
}
