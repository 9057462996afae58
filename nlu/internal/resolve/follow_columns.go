package resolve

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/nlu/internal/meaning"
)

// This file says what a follow-up does to what was shown before it.

// dropFigure reads "which has the most?", after a figure for each group, as asking only for the group.
func (e *editor) dropFigure() {
	if !e.wasGrouped() || e.choose("old figure", strconv.FormatBool(e.words.Says("which", "who", "what")), "dropped", "kept") == "kept" {
		return
	}
	isShownAlready := slices.ContainsFunc(e.old, isKind(meaning.Field, meaning.Rows))
	for i, old := range e.old {
		if old.Kind == meaning.Grouping && !isShownAlready {
			e.old[i] = old.Child.Atoms[0]
		} else if old.Kind == meaning.Grouping || isFigure(old) {
			e.old[i] = unshown(old, false)
		}
	}
	e.drop(isKind(meaning.None))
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

func isExtreme(a meaning.Atom) bool {
	return a.Kind == meaning.Figure && (a.Op == meaning.Max || a.Op == meaning.Min)
}

// isAskedFor reports whether a mention can be what a follow-up wants to see.
func (e *editor) isAskedFor(named meaning.Atom) bool {
	if named.Kind == meaning.ColumnMention {
		return !slices.ContainsFunc(e.old, func(old meaning.Atom) bool { return isShown(old) && columnOf(old) == columnOf(named) })
	}
	return named.Kind == meaning.TableMention && e.words.Says("which", "who") && !slices.ContainsFunc(e.old, func(old meaning.Atom) bool {
		return isShown(old) && old.Table == named.Table && !isExtreme(old)
	})
}

// columns settles whether what the follow-up asks to see stands in place of what was shown, or beside it.
func (e *editor) columns() {
	// A follow-up that only names something new asks for it.
	if last := len(e.new) - 1; last >= 0 && e.onlyNames && e.isAskedFor(e.new[last]) {
		e.new[last] = e.new[last].Child.Atoms[0]
	}
	at := slices.IndexFunc(e.new, isShown)
	if at < 0 {
		return
	}
	newFigure, oldFigure := slices.ContainsFunc(e.new, isFigure), slices.ContainsFunc(e.old, isFigure)
	onlyRows := !slices.ContainsFunc(e.new, func(a meaning.Atom) bool { return isShown(a) && a.Kind != meaning.Rows })
	wasGrouped := oldFigure && slices.ContainsFunc(e.old, func(a meaning.Atom) bool { return isShown(a) && !isFigure(a) })
	wasExtreme := !wasGrouped && slices.ContainsFunc(e.old, isExtreme) && e.words.Says("which", "who")
	options := []string{option("figure", newFigure && wasGrouped), "replaced", option("added", e.cue != NoCue || e.words.Says("with", "each")), option("kept", onlyRows && !wasExtreme && (!e.namesRows || slices.ContainsFunc(e.old, func(old meaning.Atom) bool {
		return isShown(old) && old.Table == e.new[at].Table
	})))}
	if e.cue == Addition {
		options[1], options[2] = options[2], options[1]
	}
	if newFigure && e.words.Says("each") && !slices.ContainsFunc(e.new, isKind(meaning.Grouping)) && !wasGrouped {
		e.listCounted()
		oldFigure = slices.ContainsFunc(e.old, isFigure)
	}
	if newFigure && !oldFigure && e.words.Says("each") && !slices.ContainsFunc(e.new, isKind(meaning.Grouping)) {
		return // "how many does each have?"
	}
	picked := e.choose("columns", e.cue+" "+e.new[at].Kind.String()+option(" each", e.words.Says("each")), options...)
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
	if old := slices.IndexFunc(e.old, isShown); old >= 0 && e.old[old].Kind == meaning.Field && e.new[at].Op == meaning.Count &&
		(e.new[at].Kind == meaning.Summary || e.saysDistinct() && columnOf(e.new[at]) == 0) && !e.schema.Column(e.old[old].Symbol).IsQuantity() &&
		e.choose("counted again", strconv.FormatBool(e.saysDistinct()), "values", "rows") == "values" {
		e.new[at] = meaning.Atom{Kind: meaning.Counting, Op: meaning.Count, Table: e.old[old].Table, Child: meaning.OfClauses(e.old[old])}
	}
	lacksArgument := slices.ContainsFunc(e.new, func(a meaning.Atom) bool { return a.Kind == meaning.Summary && a.Op != meaning.Count })
	for i, old := range e.old {
		switch {
		case !isShown(old) || picked == "figure" && !isFigure(old):
		case isExtreme(old) && !newFigure:
			e.old[i].Kind = meaning.Top // "the highest salary", then "whose is it?"
		case old.Child != nil && len(old.Child.Atoms) > 1:
			e.old[i], e.new = unshown(old, lacksArgument), append(e.new, old.Child.Atoms[1:]...)
		default:
			e.old[i] = unshown(old, lacksArgument)
		}
	}
	e.drop(isKind(meaning.None, meaning.Distinct))
	if e.words.Says("two", "both") && e.cue == Pronoun && !slices.ContainsFunc(e.old, isKind(meaning.Quota)) {
		e.drop(isRanking) // "of those two" undoes a choice between them
	}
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

// summaries gives "how many?", "how much?" and "which is the highest?" what they lack from the question before.
func (e *editor) summaries() {
	at := slices.IndexFunc(e.new, isKind(meaning.Summary))
	if at < 0 || columnOf(e.new[at]) != 0 {
		return
	}
	if e.new[at].Op != meaning.Count && at+1 < len(e.new) && e.new[at+1].Kind == meaning.Summary && !e.words.Says("and") {
		e.new = slices.Delete(e.new, at+1, at+2) // "the maximum number"
	}
	op, figure := e.new[at].Op, slices.IndexFunc(e.old, isFigure)
	ranking := slices.IndexFunc(e.old, isKind(meaning.Top, meaning.TopGroup))
	switch {
	case (op == meaning.Max || op == meaning.Min) && e.words.Says("which", "who"):
		e.new[at].Kind = meaning.Extreme
	case op != meaning.Count && e.cue == Variation && len(e.new) == 1 && e.refigure(op):
		e.new = nil
	case op != meaning.Count && figure >= 0 && e.old[figure].Op == op && len(e.new) > 1 && e.cue != Addition:
		e.new = slices.Delete(e.new, at, at+1) // the same figures, of other rows
	case op != meaning.Count && !e.words.Says("much"):
	case figure >= 0 && (e.old[figure].Kind == meaning.Counting || e.old[figure].Op == meaning.Sum) && e.cue != Addition:
		e.new = slices.Delete(e.new, at, at+1) // it is asked again, of other rows
	case ranking >= 0 && len(e.new) == 1 && e.old[ranking].Child != nil && !e.words.Says("are"):
		e.new[at] = e.old[ranking].Child.Atoms[0]
	}
}

// uncount shows what was counted, where a follow-up sorts, ranks or lists it.
func (e *editor) uncount() {
	count := slices.IndexFunc(e.old, isKind(meaning.Counting))
	if count < 0 || slices.ContainsFunc(e.old, isKind(meaning.Grouping, meaning.Field, meaning.Rows)) || slices.ContainsFunc(e.new, func(a meaning.Atom) bool {
		return isShown(a) && a.Kind != meaning.Rows || a.Kind == meaning.Grouping
	}) {
		return
	}
	isAsked := e.cue == Pronoun && e.words.Says("which", "who") && !e.words.Says("many") ||
		e.words.Says("which", "who", "list", "name", "they", "them") && e.choose("count", e.cue, "listed", "kept") == "listed"
	if isAsked || slices.ContainsFunc(e.new, isKind(meaning.Sorting, meaning.Top)) {
		e.listCounted()
	}
}

func (e *editor) listCounted() {
	if count := slices.IndexFunc(e.old, isKind(meaning.Counting)); count >= 0 {
		e.old = slices.Concat(e.old[:count], e.old[count].Child.Atoms, e.old[count+1:])
	}
}

// refigure reads "the average instead" as changing each figure that is of the same kind as the last, and reports
// whether there was one.
func (e *editor) refigure(op meaning.Operator) bool {
	was := meaning.NoOperator
	for i, old := range slices.Backward(e.old) {
		var figure meaning.Atom
		fits := func(a meaning.Atom) bool {
			figure = a
			return a.Kind == meaning.Figure && a.Op != op && (was == meaning.NoOperator || a.Op == was)
		}
		if _, ok := substituted(old, old, fits); ok {
			changed := figure
			was, changed.Op = figure.Op, op
			e.old[i], _ = substituted(old, changed, fits)
		}
	}
	return was != meaning.NoOperator
}
