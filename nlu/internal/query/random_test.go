package query

import (
	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb"
)

// drawer draws the parts of one query.
type drawer struct {
	t     *rapid.T
	db    *Database
	q     *Query
	depth int // how many more levels of queries may be nested
}

func newDrawer(t *rapid.T, db *Database, root *Table, depth int) drawer {
	q := &Query{Sources: []Source{{Table: root}}}
	for range pick(t, 0, 0, 1, 1, 1, 2, 3) {
		parent := below(t, len(q.Sources))
		step := pick(t, q.Sources[parent].Table.Steps...)
		q.Sources = append(q.Sources, Source{step.To(), parent, step})
	}
	return drawer{t, db, q, depth}
}

func drawQuery(t *rapid.T, db *Database) *Query {
	d := newDrawer(t, db, pick(t, db.Tables...), pick(t, 0, 1, 1, 2))
	q, shown := d.q, d.plain
	d.restrictRows()
	if chance(t, 2) {
		for range pick(t, 1, 0, 1, 2) {
			q.Groups = append(q.Groups, d.key())
		}
		q.Columns, shown = []Expr{d.ofGroup()}, func() Expr { return pick(t, d.key, d.ofGroup)() }
		d.restrictGroups()
	}
	for range pick(t, 1, 1, 2) {
		q.Columns = append(q.Columns, shown())
	}
	if len(q.Groups) > 0 && q.dropsGroups() && chance(t, 2) {
		q.Columns = q.Columns[1:]
	}
	for range pick(t, 0, 0, 0, 1, 2) {
		q.Order = append(q.Order, Key{shown(), chance(t, 2)})
	}
	if len(q.Order) > 0 || !q.IsGrouped() && len(sourcesOf(q.Columns...)) > 0 {
		q.Top = pick(t, 0, 0, 0, 0, 2)
	}
	q.Distinct, q.Whether = chance(t, 5), chance(t, 20)
	return q
}

func (d drawer) restrictRows() {
	for range pick(d.t, 0, 0, 1, 1, 2) {
		d.q.Where = append(d.q.Where, d.condition(d.testOfRow, 2))
	}
	for range pick(d.t, 0, 0, 0, 0, 0, 1, 1, 2) {
		key := pick(d.t, d.number, d.number, d.date)()
		if len(sourcesOf(key)) > 0 {
			d.rank(key)
		}
	}
}

func (d drawer) restrictGroups() {
	if chance(d.t, 3) {
		d.q.Where = append(d.q.Where, d.condition(d.testOfGroup, 1))
	}
	if chance(d.t, 3) {
		d.rank(d.ofGroup())
	}
}

func (d drawer) rank(key Expr) {
	r := Rank{Key: Key{key, chance(d.t, 2)}, N: pick(d.t, 1, 1, 2, 3), Nth: chance(d.t, 4)}
	if chance(d.t, 4) {
		r.Within = []Expr{d.key()}
	}
	d.q.Ranks = append(d.q.Ranks, r)
}

func (d drawer) row() Expr { return RowOf(below(d.t, len(d.q.Sources))) }

// cell returns a cell of one of some kinds, if a source has one.
func (d drawer) cell(kinds ...kb.ColumnKind) (Expr, bool) {
	var cells []Expr
	for i, source := range d.q.Sources {
		for _, c := range source.Table.Columns {
			for _, kind := range kinds {
				if c.Kind == kind {
					cells = append(cells, CellOf(i, c))
				}
			}
		}
	}
	if len(cells) == 0 {
		return Expr{}, false
	}
	return pick(d.t, cells...), true
}

func (d drawer) quantity() Expr {
	e, _ := d.cell(kb.NumberColumn)
	return e
}

func (d drawer) text() Expr {
	e, _ := d.cell(kb.TextColumn, kb.CategoryColumn)
	return e
}

// date returns a number where no source has a date.
func (d drawer) date() Expr {
	if e, ok := d.cell(kb.DateColumn); ok {
		return e
	}
	return d.quantity()
}

func (d drawer) small() Expr { return ConstantOf(kb.Number(float64(below(d.t, 4)))) }

// whole returns a whole number, whose sums are exact.
func (d drawer) whole() Expr {
	date, hasDate := d.cell(kb.DateColumn)
	switch choice := below(d.t, 12); {
	case choice == 7:
		return Expr{Function: Place, Source: d.row().Source}
	case choice == 8:
		return Apply(pick(d.t, Add, Subtract, Multiply, Gap), d.quantity(), pick(d.t, d.quantity, d.small)())
	case choice == 9:
		return pick(d.t, Apply(Length, d.text()), Apply(NumberIn, d.text(), ConstantOf(kb.Number(1))))
	case choice == 10 && hasDate:
		return Apply(pick(d.t, Year, Quarter, Month, Day, Weekday, Hour), date)
	case choice == 11 && d.depth > 0:
		return d.nestedFigure(Count, Sum, Minimum, Maximum)
	}
	return d.quantity()
}

func (d drawer) number() Expr {
	date, hasDate := d.cell(kb.DateColumn)
	switch choice := below(d.t, 12); {
	case choice == 8:
		return Apply(pick(d.t, Divide, Percent), d.whole(), d.whole())
	case choice == 9 && hasDate:
		return Apply(Days, date)
	case choice >= 10 && d.depth > 0:
		return d.nestedFigure(Count, Count, Average, Median)
	}
	return d.whole()
}

func (d drawer) key() Expr   { return pick(d.t, d.text, d.text, d.row, d.row, d.whole)() }
func (d drawer) plain() Expr { return pick(d.t, d.text, d.row, d.number, d.date)() }

func (d drawer) figure(functions ...Function) Expr {
	f := pick(d.t, functions...)
	if f != Count {
		return Apply(f, d.whole())
	}
	e := Apply(Count, pick(d.t, d.row, d.row, d.text)())
	if chance(d.t, 8) {
		e.Args = append(e.Args, d.key())
	}
	return e
}

func (d drawer) ofGroup() Expr {
	e := d.figure(Count, Count, Count, Count, Sum, Average, Median, Minimum, Maximum)
	if chance(d.t, 8) {
		return Apply(pick(d.t, Subtract, Percent), e, d.figure(Count, Sum))
	}
	return e
}

// match returns an expression of the query, and a drawer of a nested one with an expression of the same type.
func (d drawer) match() (own Expr, sub drawer, other Expr) {
	own = pick(d.t, d.row, d.row, d.text, d.quantity)()
	sub = newDrawer(d.t, d.db, d.q.Sources[own.Source].Table, d.depth-1)
	sub.restrictRows()
	other = own
	other.Source = 0
	for i, source := range sub.q.Sources {
		if source.Table == sub.q.Sources[0].Table && chance(d.t, 2) {
			other.Source = i
		}
	}
	return own, sub, other
}

// nestedFigure returns one figure for the whole query, or one for each row.
func (d drawer) nestedFigure(functions ...Function) Expr {
	own, sub, other := d.match()
	sub.q.Columns = []Expr{sub.figure(functions...)}
	if chance(d.t, 3) {
		return Nest(sub.q)
	}
	sub.q.Columns = append(sub.q.Columns, other)
	return Nest(sub.q, own)
}

// membership returns the condition that something is among the values of a nested query.
func (d drawer) membership() Condition {
	own, sub, other := d.match()
	sub.q.Columns = []Expr{other}
	c := Condition{Left: own, Right: Nest(sub.q)}
	if chance(d.t, 5) {
		sub.q.Columns, c.Right.Args = append(sub.q.Columns, sub.text()), []Expr{d.text()}
	}
	if chance(d.t, 3) {
		sub.q.Groups = []Expr{pick(d.t, other, other, sub.key())}
		sub.restrictGroups()
	}
	if own.Function == Row && len(sub.q.Sources) == 1 && len(sub.q.Where) == 0 {
		sub.q.Where = []Condition{{Test: Greater, Left: sub.quantity(), Right: sub.small()}} // or it would say nothing
	}
	if own.Function == Cell && own.Column.Numeric {
		c.Test = d.comparison()
	}
	return c
}

func (d drawer) comparison() Test { return pick(d.t, Equal, Greater, Less, AtLeast, AtMost) }

func (d drawer) testOfRow() Condition {
	date, hasDate := d.cell(kb.DateColumn)
	tags, hasTags := d.cell(kb.ListColumn)
	switch choice := below(d.t, 12); {
	case choice == 0:
		text := d.text()
		return Condition{Left: text, Right: ConstantOf(pick(d.t, cellPools[text.Column.Name]...))}
	case choice == 1:
		return Condition{Test: pick(d.t, Contains, Starts, Ends), Left: d.text(), Right: ConstantOf(pick(d.t, terms("a, o, 'R', t, m")...))}
	case choice == 2:
		return Condition{Left: d.text(), Right: d.text()}
	case choice == 3:
		return Condition{Test: Present, Left: pick(d.t, d.text, d.number)()}
	case choice == 4 && hasDate:
		return Condition{Test: d.comparison(), Left: date, Right: ConstantOf(pick(d.t, terms("2020, '2020-03', '2020-11-02'")...))}
	case choice == 5 && hasTags:
		return Condition{Test: pick(d.t, Equal, Starts), Left: tags, Right: ConstantOf(pick(d.t, cellPools["tags"]...))}
	case choice >= 8 && d.depth > 0:
		return d.membership()
	}
	return Condition{Test: d.comparison(), Left: d.number(), Right: pick(d.t, d.small, d.number)()}
}

func (d drawer) testOfGroup() Condition {
	return Condition{Test: d.comparison(), Left: d.ofGroup(), Right: pick(d.t, d.small, d.small, d.small, d.ofGroup, d.number)()}
}

func (d drawer) condition(test func() Condition, depth int) Condition {
	if depth == 0 || !chance(d.t, 3) {
		return test()
	}
	c := Condition{Test: pick(d.t, Not, Not, Or, Or, And), Of: []Condition{d.condition(test, depth-1)}}
	if c.Test != Not || chance(d.t, 4) {
		c.Of = append(c.Of, d.condition(test, depth-1))
	}
	return c
}
