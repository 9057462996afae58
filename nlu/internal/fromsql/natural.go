package fromsql

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/query"
)

// groupByRows groups by a row where the statement groups by its key, or by a link to it.
func groupByRows(q *query.Query) {
	var groups []query.Expr
	for _, key := range q.Groups {
		row := asRow(q, key)
		if row.Function == query.Row {
			for i, e := range q.Columns {
				if target := joinedTarget(q, e); target.Source == row.Source {
					q.Columns[i] = target
				}
			}
		}
		if !slices.ContainsFunc(groups, row.Equal) {
			groups = append(groups, row)
		}
	}
	q.Groups = slices.DeleteFunc(slices.Clone(groups), func(e query.Expr) bool {
		return e.Function == query.Cell && slices.ContainsFunc(groups, query.RowOf(e.Source).Equal)
	})
}

// dropIdleGroups removes a grouping that computes nothing, and so only leaves out repeats.
func dropIdleGroups(q *query.Query) {
	if len(q.Groups) > 0 && len(q.Figures()) == 0 {
		q.Distinct = q.Distinct || !slices.ContainsFunc(q.Groups, func(e query.Expr) bool { return e.Function == query.Row })
		q.Groups = nil
	}
}

func isExtreme(e query.Expr) bool { return e.Function == query.Minimum || e.Function == query.Maximum }

func rankOf(extreme query.Expr) query.Rank {
	return query.Rank{Key: query.Key{Expr: extreme.Args[0], Descending: extreme.Function == query.Maximum}, N: 1}
}

// rankByExtremes turns x = (SELECT max(x) ...) into a rank, where the subquery reads the same rows as the query.
func rankByExtremes(q *query.Query) {
	for i, c := range q.Where {
		sub := c.Right.Query
		if c.Test != query.Equal || sub == nil || !isExtreme(sub.Columns[0]) || c.HasFigure() {
			continue
		}
		rest := slices.Delete(slices.Clone(q.Where), i, i+1)
		extreme := query.Apply(sub.Columns[0].Function, c.Left)
		if own := (query.Query{Sources: q.Sources, Where: rest, Columns: []query.Expr{extreme}}); own.String() == sub.String() {
			q.Where, q.Ranks = rest, slices.Insert(q.Ranks, 0, rankOf(extreme))
			return
		}
	}
}

// rankBesideExtreme applies SQLite's rule that a plain column beside one min() or max() is of the row that has it.
func rankBesideExtreme(q *query.Query) {
	figures := q.Figures()
	if len(figures) != 1 || !isExtreme(figures[0]) || len(q.Ranks) > 0 || slices.ContainsFunc(q.Where, query.Condition.HasFigure) {
		return
	}
	isLoose := func(e query.Expr) bool { return e.Function == query.Cell && !isFixedByGroups(q, e) }
	if !slices.ContainsFunc(q.Columns, isLoose) {
		return
	}
	rank := rankOf(figures[0])
	rank.Within, q.Groups = q.Groups, nil
	q.Walk(func(e *query.Expr) {
		if e.Equal(figures[0]) {
			*e = rank.Expr
		}
	})
	q.Ranks = []query.Rank{rank}
}

// isFixedByGroups reports whether all rows of a group have the same value in a cell.
func isFixedByGroups(q *query.Query, cell query.Expr) bool {
	return slices.ContainsFunc(q.Groups, func(key query.Expr) bool {
		if key.Equal(cell) {
			return true
		}
		key = joinedTarget(q, key)
		if key.Function != query.Row && (key.Function != query.Cell || !identifies(key.Column)) {
			return false
		}
		toward := q.Toward(cell.Source)
		for at := key.Source; at != cell.Source; at = toward[at] {
			if !slices.ContainsFunc(neighbours(q, at), func(n neighbour) bool { return n.source == toward[at] && n.step.IsToOne() }) {
				return false
			}
		}
		return true
	})
}
