package fromsql

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/query"
)

// operands are the two sides of a set operation, as conditions on the things that it gives.
type operands struct {
	things      *query.Query
	left, right query.Condition
}

func intersect(left, right *query.Query) (*query.Query, error) {
	o, err := newOperands(left, right)
	if err != nil {
		return nil, err
	}
	return o.where(connect(query.And, o.left, o.right)), nil
}

func except(left, right *query.Query) (*query.Query, error) {
	o, err := newOperands(left, right)
	if err != nil {
		return nil, err
	}
	return o.where(connect(query.And, o.left, not(o.right))), nil
}

func union(left, right *query.Query) (*query.Query, error) {
	if slices.Equal(left.Sources, right.Sources) && slices.EqualFunc(left.Columns, right.Columns, query.Expr.Equal) && isPlain(left) && isPlain(right) {
		o := operands{things: left}
		return o.where(connect(query.Or, connect(query.And, left.Where...), connect(query.And, right.Where...))), nil
	}
	sameColumns := slices.EqualFunc(left.Columns, right.Columns, func(a, b query.Expr) bool { return a.Column == b.Column })
	o, err := newOperands(left, right)
	if err != nil {
		return nil, err
	}
	if o.things.Distinct && !sameColumns {
		return nil, inexpressible("a union of unrelated columns")
	}
	return o.where(connect(query.Or, o.left, o.right)), nil
}

func (o operands) where(c query.Condition) *query.Query {
	always := func(part query.Condition) bool { return part.Test == query.And && len(part.Of) == 0 }
	o.things.Where = nil
	if !slices.ContainsFunc(parts(query.Or, c), always) {
		o.things.Where = parts(query.And, c)
	}
	return o.things
}

// isPlain reports whether a query only joins and filters.
func isPlain(q *query.Query) bool { return !q.IsGrouped() && len(q.Ranks) == 0 }

// newOperands takes over both queries. The things are rows where the columns identify one, and else distinct values.
func newOperands(left, right *query.Query) (operands, error) {
	if slices.ContainsFunc(left.Columns, func(e query.Expr) bool { return e.Function != query.Cell }) {
		return operands{}, inexpressible("a set operation on computed columns")
	}
	if columns := showSharedRow(left, right); columns != nil {
		things := &query.Query{Sources: []query.Source{{Table: columns[0].Column.Table}}, Columns: columns}
		return operands{things, conditionOnRow(left, 0), conditionOnRow(right, 0)}, nil
	}
	things := &query.Query{Sources: left.Sources, Columns: left.Columns, Distinct: true}
	if owner, ok := soleOwner(left); ok {
		things.Sources, things.Columns = []query.Source{{Table: left.Sources[owner].Table}}, atRoot(left.Columns)
	}
	compared := things.Columns
	// SQL takes two missing values to be the same here, so columns with no values match in every row.
	for i, e := range slices.Backward(things.Columns) {
		if other := right.Columns[i].Column; e.Column.Filled == 0 && other != nil && other.Filled == 0 && len(compared) > 1 {
			compared, left.Columns, right.Columns = without(compared, i), without(left.Columns, i), without(right.Columns, i)
		}
	}
	o := operands{things, among(left, compared...), among(right, compared...)}
	if len(left.Sources) == 1 && len(left.Where) == 0 && isPlain(left) {
		o.left = connect(query.And)
	}
	return o, nil
}

func without(exprs []query.Expr, i int) []query.Expr {
	return slices.Delete(slices.Clone(exprs), i, i+1)
}

// showSharedRow makes two queries give rows, if their columns identify those of one table. It returns the columns as
// cells of that table, or nil.
func showSharedRow(left, right *query.Query) []query.Expr {
	if a, b := left.Columns[0], right.Columns[0]; len(left.Columns) == 1 && b.Function == query.Cell {
		fromLeft, fromRight, ok := meet(a.Column, b.Column)
		if !ok {
			return nil
		}
		showRow(left, fromLeft)
		showRow(right, fromRight)
		if len(fromLeft) > 0 {
			a.Column = fromLeft[len(fromLeft)-1].Target[0]
		}
		return atRoot([]query.Expr{a})
	}
	leftOwner, isLeftOwned := soleOwner(left)
	rightOwner, isRightOwned := soleOwner(right)
	columns := atRoot(left.Columns)
	if !isLeftOwned || !isRightOwned || !slices.EqualFunc(columns, atRoot(right.Columns), query.Expr.Equal) || !nameRow(columns) {
		return nil
	}
	left.Columns, right.Columns = []query.Expr{query.RowOf(leftOwner)}, []query.Expr{query.RowOf(rightOwner)}
	return columns
}

// nameRow reports whether cells of one row tell it from the others.
func nameRow(cells []query.Expr) bool {
	label := cells[0].Column.Table.Label
	lacks := func(c *query.Column) bool { return !slices.ContainsFunc(cells, query.CellOf(0, c).Equal) }
	return len(label) > 1 && !slices.ContainsFunc(label, lacks) || slices.ContainsFunc(cells, func(e query.Expr) bool { return identifies(e.Column) })
}

// soleOwner returns the source that all columns are cells of.
func soleOwner(q *query.Query) (int, bool) {
	owner := q.Columns[0].Source
	return owner, !slices.ContainsFunc(q.Columns, func(e query.Expr) bool { return e.Function != query.Cell || e.Source != owner })
}

func atRoot(cells []query.Expr) []query.Expr {
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i].Source = 0
	}
	return cells
}
