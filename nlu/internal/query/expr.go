package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

func includes(exprs []Expr, e Expr) bool { return slices.ContainsFunc(exprs, e.Equal) }

// sourcesOf returns the different sources that expressions read.
func sourcesOf(exprs ...Expr) []int { return appendSources(nil, exprs) }

func appendSources(sources []int, exprs []Expr) []int {
	for i := range exprs {
		if e := &exprs[i]; e.IsOfRow() && !slices.Contains(sources, e.Source) {
			sources = append(sources, e.Source)
		}
		sources = appendSources(sources, exprs[i].Args)
	}
	return sources
}

// operands returns the sides of all the comparisons in a condition.
func (c Condition) operands() (exprs []Expr) {
	if c.Test < Not {
		return []Expr{c.Left, c.Right}
	}
	for _, part := range c.Of {
		exprs = append(exprs, part.operands()...)
	}
	return exprs
}

// mayBeMissing reports whether some row can lack a value for an expression.
func mayBeMissing(e Expr) bool {
	switch e.Function {
	case Row, Place, Constant, Count:
		return false
	case Cell:
		return e.Column.Filled < e.Column.Table.Rows || e.Column.MayGainGaps()
	case Nested:
		return !isCountPerRow(e) || slices.ContainsFunc(e.Args, mayBeMissing)
	case Add, Subtract, Multiply, Gap:
		return slices.ContainsFunc(e.Args, mayLackNumber)
	}
	return true
}

// mayLackNumber reports whether an expression can be missing, or be no number.
func mayLackNumber(e Expr) bool {
	switch e.Function {
	case Row:
		return true
	case Constant:
		return e.Value.Kind != kb.KindNumber
	case Cell:
		return mayBeMissing(e) || !e.Column.Numeric || e.Column.Stray > 0
	}
	return mayBeMissing(e)
}

// hasSeveralValues reports whether one row can have several values of an expression.
func hasSeveralValues(e Expr) bool {
	switch {
	case e.Function == Cell:
		return e.Column.Kind == kb.ListColumn
	case e.Function == Nested && !isFigurePerRow(e):
		return true
	}
	return !e.Function.IsFigure() && slices.ContainsFunc(e.Args, hasSeveralValues)
}

// isFigurePerRow reports whether a nested query is grouped by nothing but what its arguments fix.
func isFigurePerRow(e Expr) bool {
	q := e.Query
	isFree := func(key Expr) bool { return !includes(q.Columns[1:], key) }
	return q.Columns[0].HasFigure() && !slices.ContainsFunc(q.keys(q.Columns), isFree)
}

// isCountPerRow reports whether a nested query is a count, and so is 0 where it has no row.
func isCountPerRow(e Expr) bool {
	q := e.Query
	return q.Columns[0].Function == Count && isFigurePerRow(e) && !q.dropsGroups() && !slices.ContainsFunc(q.Columns[1:], Expr.HasFigure)
}

// isDate reports whether an expression gives the values of a column of dates.
func isDate(e Expr) bool {
	if e.Function == Minimum || e.Function == Maximum {
		return isDate(e.Args[0])
	}
	return e.Function == Cell && e.Column.Kind == kb.DateColumn
}

// countsRows reports whether the rank's result depends on how many rows have each value of its key.
func (r Rank) countsRows() bool { return r.N > 1 && !r.Nth }

// Origin returns the column whose stored values an expression gives, or nil if it computes them.
func (e Expr) Origin() *Column {
	switch e.Function {
	case Minimum, Maximum:
		return e.Args[0].Origin()
	case Nested:
		return e.Query.Columns[0].Origin()
	}
	return e.Column
}
