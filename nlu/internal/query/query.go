// Package query holds meanings about tables with nothing left unsaid: each join, grouping and scope is spelled out.
//
// A Query joins rows along a tree of links, keeps those that pass its conditions and rankings, and shows some
// expressions of them. If it has Groups or a figure (a count, a sum, ...), conditions and rankings on figures apply to
// the groups, and every other expression that it shows is a key of the grouping. A figure takes each row of its own
// source once, however many joined rows that has. Form writes a query as Datalog.
package query

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// Query is one question about a Database. Nothing changes it once it is built.
type Query struct {
	Sources []Source
	Where   []Condition
	Ranks   []Rank // applied in order
	Groups  []Expr
	Columns []Expr
	Order   []Key
	// Top keeps the first rows of a query that has no order; 0 keeps all.
	Top      int
	Distinct bool
	// Whether asks only if there is a row.
	Whether bool
}

// Source is one use of a table. Each but the first is reached by a step from an earlier one.
type Source struct {
	Table  *Table
	Parent int
	Step   Step
}

// Key is an expression to sort by.
type Key struct {
	Expr
	Descending bool
}

// Rank keeps the first N rows by a key, with those that tie; or with Nth, the rows with the Nth value of the key.
type Rank struct {
	Key
	N      int
	Nth    bool
	Within []Expr // it ranks each group of these apart
}

// Function says what an Expr computes.
type Function uint8

// The functions.
const (
	Nothing  Function = iota
	Row               // the row of Source itself
	Cell              // Column of that row
	Place             // that row's number in its table
	Constant          // Value
	Nested            // the values of Query's first column, in its rows whose other columns equal Args

	Count // of the distinct values of Args, so of a Row, the rows
	Sum
	Average
	Median
	Minimum
	Maximum

	Add
	Subtract
	Multiply
	Divide
	Gap     // how far apart Args are
	Percent // the first of Args as a percentage of the second

	Year
	Quarter
	Month
	Day
	Weekday
	Hour
	Days     // since 1970
	Length   // of a text
	NumberIn // the number written in a text whose position, from 1, is the second of Args
)

var functionNames = [...]string{
	"", "row", "cell", "place", "constant", "nested", "count", "sum", "avg", "median", "min", "max", "+", "-", "*", "/", "gap", "percent",
	"year", "quarter", "month", "day", "weekday", "hour", "days", "length", "number_in",
}

func (f Function) String() string { return functionNames[f] }

// IsFigure reports whether the function summarises a group of rows.
func (f Function) IsFigure() bool { return f >= Count && f <= Maximum }

// Expr is a value of a joined row, or of a group of them.
type Expr struct {
	Function Function
	Source   int
	Column   *Column
	Value    kb.Term
	Args     []Expr
	Query    *Query
}

// RowOf returns the row of a source.
func RowOf(source int) Expr { return Expr{Function: Row, Source: source} }

// CellOf returns a column of a source.
func CellOf(source int, c *Column) Expr { return Expr{Function: Cell, Source: source, Column: c} }

// ConstantOf returns a number, a text or an ISO date.
func ConstantOf(value kb.Term) Expr { return Expr{Function: Constant, Value: value} }

// Apply returns a function of expressions.
func Apply(f Function, args ...Expr) Expr { return Expr{Function: f, Args: args} }

// Nest returns the values of a query whose further columns equal per.
func Nest(q *Query, per ...Expr) Expr { return Expr{Function: Nested, Query: q, Args: per} }

// Walk visits the expression and those inside it, but not those of a nested query.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for i := range e.Args {
		e.Args[i].Walk(visit)
	}
}

// HasFigure reports whether the expression is one of a group.
func (e Expr) HasFigure() bool {
	return e.Function.IsFigure() || slices.ContainsFunc(e.Args, Expr.HasFigure)
}

// IsOfRow reports whether the expression reads its Source directly.
func (e Expr) IsOfRow() bool { return e.Function >= Row && e.Function <= Place }

// Equal reports whether two expressions of one query are the same.
func (e Expr) Equal(f Expr) bool {
	return e.Function == f.Function && e.Source == f.Source && e.Column == f.Column && e.Query == f.Query &&
		e.Value.Equal(f.Value) && slices.EqualFunc(e.Args, f.Args, Expr.Equal)
}

// Test says what a Condition asks.
type Test uint8

// The tests. One with a Nested side holds if it does for some value of that side.
const (
	Equal Test = iota // dates are equal where they agree as far as the coarser goes
	Greater
	Less
	AtLeast
	AtMost
	Contains // this and the next two ignore letter case
	Starts
	Ends
	Present // Left has a value
	Not     // not all of Of hold
	And
	Or
)

var testNames = [...]string{"=", ">", "<", ">=", "=<", "contains", "starts", "ends", "present", "not", "and", "or"}

func (t Test) String() string { return testNames[t] }

// Condition is true or false of a joined row, or of a group.
type Condition struct {
	Test        Test
	Left, Right Expr
	Of          []Condition
}

// Walk visits the condition's expressions.
func (c *Condition) Walk(visit func(*Expr)) {
	if c.Test < Not {
		c.Left.Walk(visit)
		c.Right.Walk(visit)
	}
	for i := range c.Of {
		c.Of[i].Walk(visit)
	}
}

// HasFigure reports whether the condition is one on groups.
func (c Condition) HasFigure() bool {
	return c.Left.HasFigure() || c.Right.HasFigure() || slices.ContainsFunc(c.Of, Condition.HasFigure)
}

// Walk visits all of the query's own expressions.
func (q *Query) Walk(visit func(*Expr)) {
	for i := range q.Where {
		q.Where[i].Walk(visit)
	}
	for i := range q.Ranks {
		q.Ranks[i].Walk(visit)
		for j := range q.Ranks[i].Within {
			q.Ranks[i].Within[j].Walk(visit)
		}
	}
	for _, list := range [][]Expr{q.Groups, q.Columns} {
		for i := range list {
			list[i].Walk(visit)
		}
	}
	for i := range q.Order {
		q.Order[i].Walk(visit)
	}
}

// Figures returns the different figures that the query computes.
func (q *Query) Figures() (figures []Expr) {
	q.Walk(func(e *Expr) {
		if e.Function.IsFigure() && !slices.ContainsFunc(figures, e.Equal) {
			figures = append(figures, *e)
		}
	})
	return figures
}

// IsGrouped reports whether the query's answer has a row for each group, rather than for each row.
func (q *Query) IsGrouped() bool { return len(q.Groups) > 0 || len(q.Figures()) > 0 }

// Toward returns, for each source, its neighbour on the way to root; -1 for root itself.
func (q *Query) Toward(root int) []int {
	next := make([]int, len(q.Sources))
	for i, source := range q.Sources {
		next[i] = source.Parent
	}
	for at, before := root, -1; ; at, before = q.Sources[at].Parent, at {
		if next[at] = before; at == 0 {
			return next
		}
	}
}
