package linker

import (
	"slices"
	"strings"
	"unicode"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/units"
)

// This file says what columns of numbers measure, and finds the units of a question.

// maxUnitWords is the length of "kilometers per hour".
const maxUnitWords = 3

func (l *Linker) nameHas(c *query.Column, list map[string]bool) bool {
	return slices.ContainsFunc(l.columnNames[c.Index].words, func(w nameWord) bool { return list[w.root] })
}

// IsAmount reports whether a column's values add up over rows, as sales do and prices do not.
func (l *Linker) IsAmount(c *query.Column) bool {
	return c.IsQuantity() && l.nameHas(c, typed().amounts) && !l.nameHas(c, typed().levels)
}

// IsMoney reports whether a column holds prices or the like.
func (l *Linker) IsMoney(c *query.Column) bool {
	return strings.ContainsFunc(c.Unit, isCurrency) || l.nameHas(c, typed().money)
}

func isCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }

// IsRank reports whether a column holds places in a ranking, of which 1 is the top.
func (l *Linker) IsRank(c *query.Column) bool {
	return c.Numeric && c.Link == nil && c.Least >= 1 && l.nameHas(c, typed().ranks)
}

// namelessMeasure returns the column of a table that says only "value", so that the table's name says what of.
func namelessMeasure(t *query.Table) *query.Column {
	at := slices.IndexFunc(t.Columns, func(c *query.Column) bool {
		pieces, _ := cut(c.Name)
		return c.IsQuantity() && len(pieces) > 0 && !slices.ContainsFunc(pieces, func(piece string) bool { return !typed().nameless[piece] })
	})
	if at < 0 || slices.ContainsFunc(t.Columns, func(c *query.Column) bool { return c != t.Columns[at] && c.IsQuantity() }) || len(t.Steps) > 0 {
		return nil
	}
	return t.Columns[at]
}

// unitAt returns the unit whose name starts at a word, and where that ends.
func (d *draft) unitAt(start int) (units.Unit, int, bool) {
	for end := min(start+maxUnitWords, len(d.tokens)); end > start; end-- {
		if unit, ok := units.Named(d.text(start, end)); ok && !d.tokens[end-1].Sign && !strings.Contains(d.tokens[start].Raw, "'") {
			return unit, end, true
		}
	}
	return units.Unit{}, 0, false
}

// linkMeasure notes the unit of a number, and offers the number to the columns that it can be converted for.
func (d *draft) linkMeasure(start, end int, n float64) {
	stated := units.Stated{Unit: units.Percent, Start: end, End: end, Number: n}
	ok := strings.HasSuffix(d.tokens[end-1].Raw, "%")
	if !ok {
		stated.Unit, stated.End, ok = d.unitAt(end)
	}
	if ok {
		d.stated = append(d.stated, stated)
	}
	isMoney := strings.ContainsFunc(d.tokens[start].Raw, isCurrency)
	for _, c := range d.db.Columns {
		unit, _ := c.Measure()
		if isMoney && c.IsQuantity() && d.IsMoney(c) || ok && (stated.Converts(unit) || stated.Unit == units.Percent && c.IsFraction()) || c.Scale > 0 && n/c.Scale >= c.Least && n/c.Scale <= c.Greatest {
			d.implied(start, end, c, kb.Number(n), meaning.Equal, -0.5)
		}
	}
}

// linkAskedUnits notes each "in miles".
func (d *draft) linkAskedUnits() {
	for i, t := range d.tokens {
		if unit, end, ok := d.unitAt(i + 1); ok && t.Text == "in" && len(d.tokens[i+1].Text) > 1 {
			d.stated = append(d.stated, units.Stated{Unit: unit, Start: i + 1, End: end, Asked: true})
		}
	}
}
