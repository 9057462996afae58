package resolve

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Turn is where a question stands in a conversation.
type Turn struct {
	// Previous is the resolution of the question before.
	Previous *Resolution
	// Cue is the kind of word by which the question refers back, if any: Pronoun, Addition, Variation or NoCue.
	Cue string
	// NamesRows says that it calls some rows by their name, and not "who" or "ones".
	NamesRows bool
	// NamesEarly says that it opens with the name of something, which may then be its subject: "engineers in Oslo".
	NamesEarly bool
}

// The cues.
const (
	NoCue     = "none"
	Pronoun   = "pronoun"   // "their", "those"
	Addition  = "addition"  // "also", "too"
	Variation = "variation" // "what about", "instead", "only"
)

// editor changes the clauses of the question before by those of a follow-up.
type editor struct {
	*resolver
	cue       string
	old, new  []meaning.Atom
	onlyNames bool // the follow-up has nothing but mentions
}

func isKind(kinds ...meaning.Kind) func(meaning.Atom) bool {
	return func(a meaning.Atom) bool { return slices.Contains(kinds, a.Kind) }
}

func isShown(a meaning.Atom) bool { return a.Kind.IsShown() }

func isFigure(a meaning.Atom) bool { return a.Kind.IsFigure() }

var (
	isTest      = isKind(meaning.Implied, meaning.Filter, meaning.Having)
	isCondition = isKind(meaning.Implied, meaning.Filter, meaning.Having, meaning.Bound, meaning.Denial, meaning.Alternative, meaning.Only, meaning.Neighbour)
	isMention   = isKind(meaning.TableMention, meaning.ColumnMention)
	isRanking   = isKind(meaning.Top, meaning.TopGroup, meaning.Extreme)
)

// follow returns the whole meaning of a question that comes after another.
func (r *resolver) follow(m *meaning.Meaning, turn Turn) *meaning.Meaning {
	namesSubject := slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool {
		return a.Kind == meaning.Rows || a.Kind == meaning.TableMention || a.Kind == meaning.Counting
	})
	context, options := turn.Cue+", whole", []string{"fresh", "follows"}
	switch {
	case !slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool { return isShown(a) && a.Table != 0 }):
		context = turn.Cue + ", fragment"
	case !namesSubject && !slices.ContainsFunc(m.Atoms, isCondition):
		context = turn.Cue + ", columns"
	}
	if context != NoCue+", whole" {
		slices.Reverse(options)
	}
	mayBeFresh := turn.Cue == NoCue && (turn.NamesEarly || context != NoCue+", fragment") || namesSubject && turn.NamesRows
	if mayBeFresh && r.choose("turn", context, options...) == "fresh" {
		return m
	}
	r.Follows = true
	defer r.goOnFrom(turn.Previous)
	e := editor{resolver: r, cue: turn.Cue, old: slices.Clone(turn.Previous.Meaning.Atoms), new: slices.Clone(m.Atoms)}
	e.onlyNames = !slices.ContainsFunc(e.new, func(a meaning.Atom) bool { return !isMention(a) })
	if slices.ContainsFunc(e.new, func(a meaning.Atom) bool { return !isCondition(a) && !isMention(a) }) {
		e.drop(isKind(meaning.Asking))
	}
	for i, old := range e.old {
		if isShown(old) && slices.ContainsFunc(e.new, isKind(meaning.Asking)) {
			e.old[i] = unshown(old, false)
		}
	}
	e.drop(isKind(meaning.None))
	for _, edit := range []func(){
		e.standards, e.sameness, e.complement, e.removals, e.widenings, e.steps, e.substitutions, e.conditions, e.summaries, e.uncount, e.rankings, e.order, e.columns,
	} {
		edit()
	}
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
	for i, a := range e.new {
		// After "the day with the most rain", "the least rain" asks for a day too.
		isIt := func(old meaning.Atom) bool { return isRanking(old) && columnOf(old) == columnOf(a) }
		if a.Kind == meaning.Figure && (a.Op == meaning.Max || a.Op == meaning.Min) && e.cue == Variation && slices.ContainsFunc(e.old, isIt) {
			e.new[i].Kind = meaning.Top
		}
	}
	at, old := slices.IndexFunc(e.new, isRanking), slices.IndexFunc(e.old, isRanking)
	if at < 0 {
		return
	}
	if old < 0 {
		if shown := slices.IndexFunc(e.old, isFigure); shown >= 0 && e.new[at].Kind == meaning.Extreme && e.old[shown].Child != nil {
			e.new[at] = meaning.Atom{Kind: meaning.TopGroup, Op: ends[e.new[at].Op], Table: e.old[shown].Table, Child: meaning.OfClauses(e.old[shown])}
		}
		if e.new[at].Kind == meaning.TopGroup {
			e.dropFigure()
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
		if e.words.Says("all") {
			e.drop(isRanking)
		}
	} else if has(meaning.Direction) {
		e.drop(isKind(meaning.Direction))
		for i := range e.old {
			if e.old[i].Kind == meaning.Sorting {
				e.old[i].Op = meaning.NoOperator
			}
		}
	}
	if e.words.Says("these", "those") && !e.words.Says("top", "first") && slices.ContainsFunc(e.old, isKind(meaning.Alternative)) {
		e.new = slices.DeleteFunc(e.new, isKind(meaning.Quota)) // "these two"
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
