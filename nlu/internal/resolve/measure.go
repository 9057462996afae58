package resolve

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/units"
)

// measured returns the column whose unit an expression has, or nil.
func measured(e query.Expr) *query.Column {
	if e.Function.IsFigure() && e.Function != query.Count {
		e = e.Args[0]
	}
	if e.Function != query.Cell || !e.Column.IsQuantity() {
		return nil
	}
	return e.Column
}

// asStored returns a number of the question in the unit and the scale of the column that it is compared with.
func (b *builder) asStored(left query.Expr, n float64) float64 {
	c, said := measured(left), kb.Number(n).String()
	if c == nil {
		return n
	}
	if at := slices.IndexFunc(b.units, func(s units.Stated) bool { return !s.Asked && s.Number == n }); at >= 0 {
		stated := b.units[at]
		switch unit, known := c.Measure(); {
		case stated.Unit == units.Percent && c.IsFraction():
			n = units.Round(n / 100)
			b.note("%s holds fractions, so %s%% was taken as %s.", c.Name, said, kb.Number(n).String())
		case stated.Converts(unit) && stated.Unit != unit:
			if n = stated.Convert(n, unit); c.Kind != kb.DurationColumn {
				b.note("%s %s was converted to %s %s, the unit of %s.", said, stated.Name, kb.Number(n).String(), unit.Name, c.Name)
			}
		case known && !stated.Converts(unit):
			b.Absent++
			b.note("%s is in %s, which %s cannot be converted to.", c.Name, unit.Name, stated.Name)
			return n
		case !known && stated.Unit == units.Percent && c.Greatest > 1000:
			b.Absent++
			b.note("%s does not seem to hold percentages.", c.Name)
			return n
		case !known && stated.Unit != units.Percent && !b.isNamedFor(c, stated.Unit):
			b.note("%s has no known unit, and was taken to be in %s.", c.Name, stated.Name)
		}
		b.Measured = append(b.Measured, stated)
	}
	switch scale := kb.Number(c.Scale).String(); {
	case c.Scale == 0 || n == 0:
	case math.Abs(n) >= c.Scale || math.Abs(n) > 2*max(c.Greatest, -c.Least):
		n = units.Round(n / c.Scale)
		b.note("%s counts in units of %s, so %s was compared as %s.", c.Name, scale, said, kb.Number(n).String())
	default:
		b.note("%s counts in units of %s, and %s was taken in those units.", c.Name, scale, said)
	}
	return n
}

// isNamedFor reports whether a column's whole name is a unit, as "hours" is.
func (b *builder) isNamedFor(c *query.Column, unit units.Unit) bool {
	named, _ := units.Named(b.names.Words(c.Table, c))
	return named == unit
}

// convert shows the columns in the unit that the question asks for, where they can be.
func (b *builder) convert() {
	for _, asked := range b.units {
		for i := 0; asked.Asked && i < len(b.q.Columns); i++ {
			c := measured(b.q.Columns[i])
			if c == nil {
				continue
			}
			unit, _ := c.Measure()
			factor, shift := unit.Conversion(asked.Unit)
			if !unit.Converts(asked.Unit) || shift != 0 && b.q.Columns[i].Function == query.Sum {
				continue
			}
			if b.Measured = append(b.Measured, asked); unit == asked.Unit {
				continue
			}
			b.note("%s was converted from %s to %s.", c.Name, unit.Name, asked.Name)
			b.q.Columns[i] = query.Apply(query.Multiply, b.q.Columns[i], query.ConstantOf(kb.Number(factor)))
			if shift != 0 {
				b.q.Columns[i] = query.Apply(query.Add, b.q.Columns[i], query.ConstantOf(kb.Number(shift)))
			}
		}
	}
}
