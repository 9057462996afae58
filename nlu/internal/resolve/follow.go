package resolve

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// Turn is where a question stands in a conversation.
type Turn struct {
	// Previous is the resolution of the question before.
	Previous *Resolution
	// Cue is the kind of word by which the question refers back, if any: Pronoun, Addition, Variation or NoCue.
	Cue string
	// NamesRows says that it calls some rows by their name, and not "who" or "ones".
	NamesRows bool
	// Leans says that it has a word such as "her" which nothing in it accounts for.
	Leans bool
	// Aside is the resolution of the question before, where this one is sure to start afresh.
	Aside *Resolution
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
	before    *query.Query
	old, new  []meaning.Atom
	namesRows bool // by their name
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
	case turn.Cue == NoCue && restates(m, turn.Previous.Meaning):
	case namesSubject && !slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool { return !isShown(a) && !isMention(a) }):
		context = turn.Cue + ", bare"
	case !namesSubject && !slices.ContainsFunc(m.Atoms, isCondition):
		context = turn.Cue + ", columns"
	}
	if context != NoCue+", whole" && context != NoCue+", bare" {
		slices.Reverse(options)
	}
	mayBeFresh := turn.Cue == NoCue && (turn.NamesEarly || context != NoCue+", fragment") || namesSubject && turn.NamesRows && !turn.Leans
	if mayBeFresh && r.choose("turn", context, options...) == "fresh" {
		return m
	}
	r.Follows = true
	defer r.goOnFrom(turn.Previous)
	e := editor{resolver: r, cue: turn.Cue, namesRows: turn.NamesRows, before: turn.Previous.Query, old: slices.Clone(turn.Previous.Meaning.Atoms), new: slices.Clone(m.Atoms)}
	e.hoistConditions()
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
	e.combination(turn.Previous.displaced)
	for _, edit := range []func(){
		e.standards, e.reversal, e.comparatives, e.sameness, e.referent, e.complement, e.removals, e.widenings, e.steps, e.substitutions, e.conditions, e.summaries, e.uncount, e.rankings, e.order, e.columns,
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

// hoistConditions takes the conditions out of a lone count, where the other edits can reach them.
func (e *editor) hoistConditions() {
	at := slices.IndexFunc(e.old, isShown)
	if at < 0 || e.old[at].Kind != meaning.Counting || len(e.old[at].Child.Atoms) < 2 || slices.ContainsFunc(e.old[at+1:], isShown) ||
		slices.ContainsFunc(e.old, isKind(meaning.Grouping)) {
		return
	}
	inner := e.old[at].Child.Atoms
	e.old[at].Child = meaning.OfClauses(inner[0])
	e.old = slices.Insert(e.old, at+1, inner[1:]...)
}

// restates reports whether a question has all that one needs: a figure for each of something, or the figure before it
// said over again.
func restates(m, before *meaning.Meaning) bool {
	return slices.ContainsFunc(m.Atoms, func(a meaning.Atom) bool {
		isIt := func(old meaning.Atom) bool {
			return old.Kind == a.Kind && old.Op == a.Op && columnOf(old) == columnOf(a)
		}
		return isShown(a) && columnOf(a) != 0 && (slices.ContainsFunc(m.Atoms, isKind(meaning.Grouping)) || isFigure(a) && slices.ContainsFunc(before.Atoms, isIt))
	})
}

// wasGrouped reports whether the question before gave a figure for each of something.
func (e *editor) wasGrouped() bool {
	return slices.ContainsFunc(e.old, isFigure) && slices.ContainsFunc(e.old, isKind(meaning.Grouping, meaning.Field, meaning.Rows))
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
		if isExtreme(a) && e.cue == Variation && slices.ContainsFunc(e.old, isIt) {
			e.new[i].Kind = meaning.Top
		}
	}
	at, old := slices.IndexFunc(e.new, isRanking), slices.IndexFunc(e.old, isRanking)
	if at < 0 {
		return
	}
	if old < 0 {
		e.sumUp()
		shown := slices.IndexFunc(e.old, isFigure)
		if top := e.new[at]; shown >= 0 && e.old[shown].Child != nil && (top.Kind == meaning.Extreme || top.Kind == meaning.Top && e.wasGrouped() && columnOf(top) == columnOf(e.old[shown])) {
			if top.Kind == meaning.Top && top.Child.Atoms[0].Op == meaning.Min {
				e.new[at].Op = opposites[top.Op]
			}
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
	if has(meaning.Quota, meaning.Ordinal) {
		e.drop(isKind(meaning.Quota, meaning.Ordinal))
		// "Top 3" of a table of figures goes by the figure.
		e.sumUp()
		at := slices.IndexFunc(e.old, isFigure)
		if whole := slices.Concat(e.old, e.new); at >= 0 && !slices.ContainsFunc(whole, isRanking) && !slices.ContainsFunc(whole, isKind(meaning.Sorting, meaning.Direction)) {
			e.new = append(e.new, meaning.Atom{Kind: meaning.TopGroup, Op: meaning.Max, Table: e.old[at].Table, Child: meaning.OfClauses(e.old[at])})
		}
	}
	if n := len(e.new); n > 1 && e.new[n-1].Kind == meaning.Grouping && e.new[n-2].Kind == e.new[n-1].Child.Atoms[0].Kind && columnOf(e.new[n-2]) == columnOf(e.new[n-1]) {
		e.new = slices.Delete(e.new, n-2, n-1) // "year by year"
	}
	for _, a := range e.new {
		if a.Kind == meaning.Grouping && columnOf(a) != 0 && !e.words.Says("them", "those", "these") { // one value would make one group
			e.drop(func(old meaning.Atom) bool {
				return isTest(old) && old.Op == meaning.Equal && columnOf(old) == columnOf(a)
			})
		}
	}
	if has(meaning.Grouping) && slices.ContainsFunc(e.old, isKind(meaning.Grouping)) && e.choose("grouping", e.cue, "replaced", "added") == "replaced" {
		e.drop(isKind(meaning.Grouping))
	}
}

// sumUp writes out the figure that "revenue by region" was taken to ask for.
func (e *editor) sumUp() {
	for _, figure := range e.before.Figures() {
		at := slices.IndexFunc(e.old, func(old meaning.Atom) bool {
			return old.Kind == meaning.Field && e.schema.Column(old.Symbol) == figure.Args[0].Column && old.Op == meaning.NoOperator
		})
		if op := map[query.Function]meaning.Operator{query.Sum: meaning.Sum, query.Average: meaning.Average}[figure.Function]; at >= 0 && op != meaning.NoOperator {
			e.old[at] = meaning.Atom{Kind: meaning.Figure, Op: op, Table: e.old[at].Table, Child: meaning.OfClauses(e.old[at])}
		}
	}
}
