package main

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/readback"
)

// This file derives the conversations that no cut of a question gives: the first turn is a simpler query read back, and
// the second adds what it lacks.

// steps returns ways to reach an example's query in two turns.
func (x *example) steps() (turns [][2]string) {
	q := x.query
	if q == nil || q.Whether || strings.Contains(q.String(), "{") {
		return nil
	}
	w := readback.Writer{Names: x.db.linker, Morphology: morph.Builtin(), Style: readback.Style{Opening: x.index % readback.Openings}}
	add := func(change func(*query.Query), words string, frames ...string) {
		first := *q
		change(&first)
		for _, frame := range frames {
			turns = append(turns, [2]string{w.Sentence(&first), strings.Replace(frame, "…", words, 1)})
		}
	}
	figures, isShown := q.Figures(), slices.ContainsFunc(q.Columns, query.Expr.HasFigure)
	having := slices.IndexFunc(q.Where, query.Condition.HasFigure)
	withFigure := func(first *query.Query) {
		first.Columns, first.Ranks = slices.Concat(q.Columns, figures), nil
		first.Where = slices.DeleteFunc(slices.Clone(q.Where), query.Condition.HasFigure)
	}
	switch {
	case len(figures) == 0:
		x.addOwners(w, &turns)
	case len(figures) > 1 || len(q.Order) > 0:
	case !isShown && having < 0 && len(q.Ranks) == 1 && q.Ranks[0].HasFigure() && q.Ranks[0].N == 1:
		end := [2][2]string{{"lowest", "highest"}, {"fewest", "most"}}[btoi(figures[0].Function == query.Count)][btoi(q.Ranks[0].Descending)]
		add(withFigure, end, "Which has the …?", "Which one has the …?", "Which of them has the …?", "Show the one with the …", "Of those, which has the …?")
	case !isShown && having >= 0 && len(q.Ranks) == 0 && q.Where[having].Right.Function == query.Constant:
		if test, ok := map[query.Test]string{query.Greater: "more than ", query.AtLeast: "at least ", query.Less: "fewer than "}[q.Where[having].Test]; ok {
			add(withFigure, test+q.Where[having].Right.Value.String(), "Which have …?", "Which of them have …?", "Show those with …", "Of these, which ones have …?")
		}
	case isShown && having < 0 && len(q.Ranks) == 0 && len(q.Columns) > 1 && figures[0].Function == query.Count && figures[0].Args[0].Function == query.Row:
		add(func(first *query.Query) {
			first.Columns, first.Groups = slices.DeleteFunc(slices.Clone(q.Columns), query.Expr.HasFigure), nil
			if column := first.Columns[0]; len(q.Where) == 0 && len(first.Columns) == 1 && column.IsOfRow() {
				column.Source = 0
				first.Sources, first.Columns = []query.Source{{Table: q.Sources[first.Columns[0].Source].Table}}, []query.Expr{column}
			}
		}, w.Noun(q.Sources[figures[0].Args[0].Source].Table, true),
			"How many … does each have?", "For each of them, how many … are there?", "Also show the number of … for each.", "How many … are in each one?", "For each, show the number of …")
	}
	return turns
}

// addOwners asks first for the rows of one table that a condition picks, and then for what goes with them in another.
func (x *example) addOwners(w readback.Writer, turns *[][2]string) {
	q := x.query
	if len(q.Where) != 1 || len(q.Ranks)+len(q.Order) > 0 || q.Where[0].Left.Function != query.Cell || q.Where[0].Right.Function != query.Constant {
		return
	}
	condition, shown := q.Where[0], q.Columns[0].Source
	if condition.Left.Source == shown || slices.ContainsFunc(q.Columns, func(e query.Expr) bool { return e.Function != query.Cell || e.Source != shown }) {
		return
	}
	owners := q.Sources[condition.Left.Source].Table
	condition.Left.Source = 0
	first := w.Sentence(&query.Query{Sources: []query.Source{{Table: owners}}, Where: []query.Condition{condition}, Columns: []query.Expr{query.RowOf(0)}})
	asked := strings.TrimRight(w.Sentence(&query.Query{Sources: []query.Source{{Table: q.Sources[shown].Table}}, Columns: ofFirstSource(q.Columns)}), ".?")
	for _, ending := range []string{" for those " + w.Noun(owners, true), " in these " + w.Noun(owners, true), " of that " + w.Noun(owners, false), " for them"} {
		*turns = append(*turns, [2]string{first, asked + ending})
	}
}

func ofFirstSource(cells []query.Expr) []query.Expr {
	moved := slices.Clone(cells)
	for i := range moved {
		moved[i].Source = 0
	}
	return moved
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}
