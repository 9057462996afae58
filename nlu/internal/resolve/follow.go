package resolve

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Turn is where a question stands in a conversation.
type Turn struct {
	// Previous is the whole meaning of the question before.
	Previous *meaning.Meaning
	// Cue is the kind of word by which the question refers back, if any: Pronoun, Addition, Variation or NoCue.
	Cue string
	// NamesRows says that it calls some rows by their name, and not "who" or "ones".
	NamesRows bool
}

// The cues.
const (
	NoCue     = "none"
	Pronoun   = "pronoun"   // "their", "those"
	Addition  = "addition"  // "also", "too"
	Variation = "variation" // "what about", "instead", "only"
)

// Fresh is the option, of the choice of that name, that the question stands alone.
const Fresh, TurnChoice = "fresh", "turn"

// editor changes the clauses of the question before by those of a follow-up.
type editor struct {
	*resolver
	cue      string
	old, new []meaning.Atom
}

func isKind(kinds ...meaning.Kind) func(meaning.Atom) bool {
	return func(a meaning.Atom) bool { return slices.Contains(kinds, a.Kind) }
}

func isShown(a meaning.Atom) bool { return a.Kind.IsShown() }

func isFigure(a meaning.Atom) bool { return a.Kind.IsFigure() }

var (
	isTest      = isKind(meaning.Implied, meaning.Filter, meaning.Having)
	isCondition = isKind(meaning.Implied, meaning.Filter, meaning.Having, meaning.Bound, meaning.Denial, meaning.Alternative, meaning.Only, meaning.Neighbour)
	isRanking   = isKind(meaning.Top, meaning.TopGroup, meaning.Extreme)
)

// follow returns the whole meaning of a question that comes after another.
func (r *resolver) follow(m *meaning.Meaning, turn Turn) *meaning.Meaning {
	namesSubject := slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool {
		return a.Kind == meaning.Rows || a.Kind == meaning.TableMention || a.Kind == meaning.Counting
	})
	context, options := turn.Cue+", whole", []string{Fresh, "follows"}
	switch {
	case !slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool { return isShown(a) && a.Table != 0 }):
		context = turn.Cue + ", fragment"
	case !namesSubject && !slices.ContainsFunc(m.Atoms, isCondition):
		context = turn.Cue + ", columns"
	}
	if context != NoCue+", whole" {
		slices.Reverse(options)
	}
	if context == NoCue+", whole" && namesSubject && turn.NamesRows {
		return m // a complete question starts afresh
	}
	if r.choose(TurnChoice, context, options...) == Fresh {
		return m
	}
	e := editor{r, turn.Cue, slices.Clone(turn.Previous.Atoms), slices.Clone(m.Atoms)}
	if slices.ContainsFunc(e.new, func(a meaning.Atom) bool {
		return !isCondition(a) && a.Kind != meaning.TableMention && a.Kind != meaning.ColumnMention
	}) {
		e.drop(isKind(meaning.Asking))
	}
	e.removals()
	e.conditions()
	e.rankings()
	e.order()
	e.columns()
	whole := slices.Concat(e.old, e.new)
	if at := slices.IndexFunc(whole, isKind(meaning.Asking)); at > 0 {
		whole = slices.Insert(slices.Delete(whole, at, at+1), 0, meaning.Atom{Kind: meaning.Asking})
	}
	if len(whole) == 0 {
		r.fail()
		return m
	}
	return meaning.OfClauses(whole...)
}

func (e *editor) drop(test func(meaning.Atom) bool) { e.old = slices.DeleteFunc(e.old, test) }

// columnOf returns the column that a clause is about, or 0.
func columnOf(a meaning.Atom) meaning.SymbolID {
	for a.Symbol == 0 && a.Child != nil {
		a = a.Child.Atoms[0]
	}
	return a.Symbol
}

// removals reads "without the age" as dropping a column, or a condition on it.
func (e *editor) removals() {
	e.new = slices.DeleteFunc(e.new, func(a meaning.Atom) bool {
		if a.Kind != meaning.Denial || len(a.Child.Atoms) > 1 {
			return false
		}
		named := a.Child.Atoms[0]
		isIt := func(old meaning.Atom) bool {
			return columnOf(old) == columnOf(named) && (named.Kind == meaning.ColumnMention || isTest(old))
		}
		if columnOf(named) == 0 || !slices.ContainsFunc(e.old, isIt) || e.choose("removal", named.Kind.String(), "removed", "denied") == "denied" {
			return false
		}
		e.drop(isIt)
		return true
	})
}

// conditions lets each new condition take the place of one on the same column.
func (e *editor) conditions() {
	if slices.ContainsFunc(e.old, isCondition) && e.choose("old conditions", e.cue, "kept", "dropped") == "dropped" {
		e.drop(isCondition)
	}
	e.new = slices.DeleteFunc(e.new, func(a meaning.Atom) bool {
		if a.Kind == meaning.Bound {
			return e.rebound(a)
		}
		same := slices.IndexFunc(e.old, func(old meaning.Atom) bool {
			return isCondition(old) && isCondition(a) && columnOf(old) == columnOf(a) && (columnOf(a) != 0 || old.Kind == a.Kind)
		})
		if same < 0 {
			return false
		}
		// A second value joins the first only where a word such as "also" says so.
		mayAdd := e.cue == Addition || a.Op != meaning.Equal || e.old[same].Op != meaning.Equal
		if e.choose("same column", e.cue+" "+a.Op.String()+" "+e.old[same].Op.String(), "replaced", option("added", mayAdd)) == "added" {
			return false
		}
		if old := e.old[same]; a.Op == meaning.Equal && isTest(a) && isTest(old) && old.Op >= meaning.Greater && old.Op <= meaning.AtMost && boundOf(a).Child != nil {
			a = withBound(a, meaning.Atom{Kind: meaning.Bound, Op: old.Op, Child: boundOf(a).Child})
		}
		if old := e.old[same]; e.cue == Variation && isTest(a) && (old.Kind == meaning.Denial || isTest(old) && boundOf(old).Kind == meaning.Denial) && e.choose("denial kept", "", "kept", "dropped") == "kept" {
			a = meaning.Atom{Kind: meaning.Denial, Table: a.Table, Child: meaning.OfClauses(a)}
		}
		e.old[same] = a
		return true
	})
}

func boundOf(test meaning.Atom) meaning.Atom {
	if test.Kind == meaning.Implied {
		return test.Child.Atoms[0]
	}
	return test.Other.Atoms[0]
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

var ends = map[meaning.Operator]meaning.Operator{
	meaning.Max: meaning.Max, meaning.Last: meaning.Max, meaning.Commonest: meaning.Max,
	meaning.Min: meaning.Min, meaning.First: meaning.Min, meaning.Rarest: meaning.Min,
}

var opposites = map[meaning.Operator]meaning.Operator{
	meaning.Max: meaning.Min, meaning.Last: meaning.First, meaning.Commonest: meaning.Rarest,
	meaning.Min: meaning.Max, meaning.First: meaning.Last, meaning.Rarest: meaning.Commonest,
}

// rankings reads "the lowest instead", and lets a new ranking take the place of an old.
func (e *editor) rankings() {
	at, old := slices.IndexFunc(e.new, isRanking), slices.IndexFunc(e.old, isRanking)
	if at < 0 {
		return
	}
	if old < 0 {
		if shown := slices.IndexFunc(e.old, isFigure); shown >= 0 && e.new[at].Kind == meaning.Extreme && e.old[shown].Child != nil {
			e.new[at] = meaning.Atom{Kind: meaning.TopGroup, Op: ends[e.new[at].Op], Table: e.old[shown].Table, Child: meaning.OfClauses(e.old[shown])}
		}
		e.drop(isKind(meaning.Sorting, meaning.Direction))
		return
	}
	if e.new[at].Kind == meaning.Extreme {
		if ends[e.old[old].Op] != ends[e.new[at].Op] {
			e.old[old].Op = opposites[e.old[old].Op]
		}
	} else if top := e.new[at]; top.Kind == meaning.Top && e.old[old].Kind == meaning.TopGroup && columnOf(top) == columnOf(e.old[old]) {
		if e.old[old].Op = top.Op; top.Child.Atoms[0].Op == meaning.Min {
			e.old[old].Op = opposites[top.Op]
		}
	} else if e.choose("ranking", e.cue, "replaced", "added") == "replaced" {
		e.old[old] = e.new[at]
	} else {
		e.old[old], e.new[at] = e.new[at], e.old[old] // the later one is applied first
		return
	}
	e.new = slices.Delete(e.new, at, at+1)
}

// order lets a new sorting, direction, cut or grouping take the place of the old.
func (e *editor) order() {
	has := func(kinds ...meaning.Kind) bool { return slices.ContainsFunc(e.new, isKind(kinds...)) }
	if has(meaning.Sorting) {
		e.drop(isKind(meaning.Sorting, meaning.Direction))
	} else if has(meaning.Direction) {
		e.drop(isKind(meaning.Direction))
		for i := range e.old {
			if e.old[i].Kind == meaning.Sorting {
				e.old[i].Op = meaning.NoOperator
			}
		}
	}
	if has(meaning.Quota, meaning.Ordinal) {
		e.drop(isKind(meaning.Quota, meaning.Ordinal))
		// "Top 3" of a table of figures goes by the figure.
		at := slices.IndexFunc(e.old, isFigure)
		if whole := slices.Concat(e.old, e.new); at >= 0 && !slices.ContainsFunc(whole, isRanking) && !slices.ContainsFunc(whole, isKind(meaning.Sorting, meaning.Direction)) {
			e.new = append(e.new, meaning.Atom{Kind: meaning.TopGroup, Op: meaning.Max, Table: e.old[at].Table, Child: meaning.OfClauses(e.old[at])})
		}
	}
	if has(meaning.Grouping) && slices.ContainsFunc(e.old, isKind(meaning.Grouping)) && e.choose("grouping", e.cue, "replaced", "added") == "replaced" {
		e.drop(isKind(meaning.Grouping))
	}
}

// unshown returns what is left of a clause that is no longer shown: a mention of what it was about.
func unshown(a meaning.Atom, keepColumn bool) meaning.Atom {
	if keepColumn && columnOf(a) != 0 {
		field := meaning.Atom{Kind: meaning.Field, Table: a.Table, Symbol: columnOf(a)}
		return meaning.Atom{Kind: meaning.ColumnMention, Table: a.Table, Child: meaning.OfClauses(field)}
	}
	if a.Table == 0 {
		return meaning.Atom{}
	}
	return meaning.Atom{Kind: meaning.TableMention, Table: a.Table, Child: meaning.OfClauses(meaning.Atom{Kind: meaning.Rows, Table: a.Table})}
}

// columns settles whether what the follow-up asks to see stands in place of what was shown, or beside it.
func (e *editor) columns() {
	at := slices.IndexFunc(e.new, isShown)
	if at < 0 {
		return
	}
	newFigure, oldFigure := slices.ContainsFunc(e.new, isFigure), slices.ContainsFunc(e.old, isFigure)
	onlyRows := !slices.ContainsFunc(e.new, func(a meaning.Atom) bool { return isShown(a) && a.Kind != meaning.Rows })
	wasGrouped := oldFigure && slices.ContainsFunc(e.old, func(a meaning.Atom) bool { return isShown(a) && !isFigure(a) })
	options := []string{option("figure", newFigure && wasGrouped), "replaced", option("added", e.cue != NoCue), option("kept", onlyRows)}
	if e.cue == Addition {
		options[1], options[2] = options[2], options[1]
	}
	picked := e.choose("columns", e.cue+" "+e.new[at].Kind.String(), options...)
	if picked == "added" {
		return
	}
	if picked == "kept" {
		for i, a := range e.new {
			if isShown(a) {
				e.new[i] = unshown(a, false)
			}
		}
		return
	}
	// "Which cities?", and then "How many is that?"
	if old := slices.IndexFunc(e.old, isShown); old >= 0 && e.old[old].Kind == meaning.Field && e.new[at].Kind == meaning.Summary && e.new[at].Op == meaning.Count &&
		e.choose("counted again", "", "values", "rows") == "values" {
		e.new[at] = meaning.Atom{Kind: meaning.Counting, Op: meaning.Count, Table: e.old[old].Table, Child: meaning.OfClauses(e.old[old])}
	}
	lacksArgument := slices.ContainsFunc(e.new, func(a meaning.Atom) bool { return a.Kind == meaning.Summary && a.Op != meaning.Count })
	for i, old := range e.old {
		switch {
		case !isShown(old) || picked == "figure" && !isFigure(old):
		case old.Kind == meaning.Figure && !newFigure && (old.Op == meaning.Max || old.Op == meaning.Min):
			e.old[i].Kind = meaning.Top // "the highest salary", then "whose is it?"
		case old.Child != nil && len(old.Child.Atoms) > 1:
			e.old[i], e.new = unshown(old, lacksArgument), append(e.new, old.Child.Atoms[1:]...)
		default:
			e.old[i] = unshown(old, lacksArgument)
		}
	}
	e.drop(isKind(meaning.None, meaning.Distinct))
	if !newFigure {
		e.drop(isKind(meaning.Grouping))
	} else if picked == "replaced" && !slices.ContainsFunc(e.old, isKind(meaning.Quota)) {
		e.drop(isKind(meaning.Sorting, meaning.Direction))
	}
	// What is shown comes first, so that the rest is said of it.
	shown := slices.DeleteFunc(slices.Clone(e.new), func(a meaning.Atom) bool { return !isShown(a) })
	if e.new = slices.DeleteFunc(e.new, isShown); picked == "figure" {
		e.new = append(shown, e.new...)
	} else {
		e.old = append(shown, e.old...)
	}
}
