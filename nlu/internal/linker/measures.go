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
	return c.IsQuantity() && (l.isTally(c) || (l.nameHas(c, typed().amounts) || l.isPlural(c)) && !l.IsLevel(c))
}

// IsMoney reports whether a column holds prices or the like.
func (l *Linker) IsMoney(c *query.Column) bool {
	return strings.ContainsFunc(c.Unit, isCurrency) || l.nameHas(c, typed().money)
}

func isLength(c *query.Column) bool {
	unit, _ := c.Measure()
	return unit.Measures("length")
}

func isCurrency(r rune) bool { return unicode.Is(unicode.Sc, r) }

// IsRank reports whether a column holds places in a ranking, of which 1 is the top.
func (l *Linker) IsRank(c *query.Column) bool {
	return c.Numeric && c.Link == nil && c.Least >= 1 && l.nameHas(c, typed().ranks)
}

// soleMeasure returns the one quantity of a table that stands alone and whose rows have no names of their own, or nil.
func soleMeasure(t *query.Table) *query.Column {
	if len(t.Label) > 0 && t.Label[0].IsUnique() {
		return nil
	}
	return onlyQuantity(t)
}

func onlyQuantity(t *query.Table) *query.Column {
	at := slices.IndexFunc(t.Columns, (*query.Column).IsQuantity)
	if at < 0 || slices.ContainsFunc(t.Columns[at+1:], (*query.Column).IsQuantity) || len(t.Steps) > 0 {
		return nil
	}
	return t.Columns[at]
}

// namelessMeasure returns the column of a table that says only "value", so that the table's name says what of.
func namelessMeasure(t *query.Table) *query.Column {
	c := onlyQuantity(t)
	if c == nil {
		return nil
	}
	if pieces, _ := cut(c.Name); len(pieces) == 0 || slices.ContainsFunc(pieces, func(piece string) bool { return !typed().nameless[piece] }) {
		return nil
	}
	return c
}

// unitAt returns the unit whose name starts at a word, and where that ends.
func (k *linking) unitAt(start int) (units.Unit, int, bool) {
	for end := min(start+maxUnitWords, len(k.tokens)); end > start; end-- {
		if unit, ok := units.Named(k.text(start, end)); ok && !k.tokens[end-1].Sign && !strings.Contains(k.tokens[start].Raw, "'") {
			return unit, end, true
		}
	}
	return units.Unit{}, 0, false
}

// linkMeasure notes the unit of a number, and offers the number to the columns that it can be converted for.
func (k *linking) linkMeasure(start, end int, n float64) {
	stated := units.Stated{Unit: units.Percent, Start: end, End: end, Number: n}
	ok := strings.HasSuffix(k.tokens[end-1].Raw, "%")
	if !ok {
		stated.Unit, stated.End, ok = k.unitAt(end)
	}
	if ok {
		k.stated = append(k.stated, stated)
	}
	isMoney := strings.ContainsFunc(k.tokens[start].Raw, isCurrency)
	for _, c := range k.db.Columns {
		unit, _ := c.Measure()
		if isMoney && c.IsQuantity() && k.IsMoney(c) || ok && (stated.Converts(unit) || stated.Unit == units.Percent && c.IsFraction()) || c.Scale > 0 && n/c.Scale >= c.Least && n/c.Scale <= c.Greatest {
			k.implied(start, end, c, kb.Number(n), meaning.Equal, -0.5)
		}
	}
}

// linkAskedUnits notes each "in miles".
func (k *linking) linkAskedUnits() {
	for i, t := range k.tokens {
		if unit, end, ok := k.unitAt(i + 1); ok && t.Text == "in" && len(k.tokens[i+1].Text) > 1 {
			k.stated = append(k.stated, units.Stated{Unit: unit, Start: i + 1, End: end, Asked: true})
		}
	}
}

// linkUnitNames lets a unit stand for the columns that are in it: "hectares per farm".
func (k *linking) linkUnitNames() {
	for i, t := range k.tokens {
		unit, end, ok := k.unitAt(i)
		if !ok || len(t.Text) < 2 || slices.ContainsFunc(k.stated, func(s units.Stated) bool { return s.Start <= i && i < s.End }) {
			continue
		}
		for _, c := range k.db.Columns {
			if own, _ := c.Measure(); own == unit && !k.has(i, end, c) {
				k.loose(i, end, c.Table, c, Hint, "unit", 0)
			}
		}
	}
}

// linkMoney lets a word for money stand for any column of it, if nothing is named so: "sales", "spent".
func (k *linking) linkMoney(i int) {
	forms := append(k.lemmas(k.tokens[i].Text), k.tokens[i].Text)
	if !slices.ContainsFunc(forms, func(form string) bool { return typed().takings[form] }) || k.isLinked(i, i+1, Derived) {
		return
	}
	for _, c := range k.db.Columns {
		isVague := k.nameHas(c, vagueAmounts) && k.IsAmount(c) && c.Unit == ""
		if c.IsQuantity() && (k.IsMoney(c) || isVague) {
			k.loose(i, i+1, c.Table, c, Associated, "money", -2)
		}
	}
}

var vagueAmounts = set("amount total value revenue sale")

// IsLevel reports whether adding a column's values up can make no sense, as with rates and averages.
func (l *Linker) IsLevel(c *query.Column) bool { return l.nameHas(c, typed().levels) && !l.isTally(c) }

// isTally reports whether a column is named as the number of something.
func (l *Linker) isTally(c *query.Column) bool {
	return strings.HasPrefix(l.columnNames[c.Index].text, "number of ")
}

// isPlural reports whether a column is named by the things that it counts: "members".
func (l *Linker) isPlural(c *query.Column) bool {
	return slices.ContainsFunc(l.columnNames[c.Index].words, func(w nameWord) bool {
		_, isUnit := units.Named(w.text)
		return (w.place == onlyWord || w.place == headWord) && w.root != w.text && !isUnit
	})
}
