package schema

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/cell"
)

// shownSamples is how many cells of a column a kb.Column shows.
const shownSamples = 5

// Reading is a column as a kb.Schema presents it. It may be closer than the column's Kind, whose
// values are what stored forms expect: 1:30 is text by Kind, and a duration by Reading.
type Reading struct {
	kb.Column            // but for the names of predicates and types
	Closer    bool       // some of its values are not those of the Kind
	Spelled   bool       // the source writes some value in another way
	Spellings []Spelling // of those values; nil if they are too many to hold, and Record.Spelling gives them

	parse  parser
	spells bool // the text of cells is kept
	strays []string
}

// Spelling is how the source writes a value.
type Spelling struct {
	Value kb.Term
	Text  string
}

// parser reads a filled cell, and reports whether it fits.
type parser func(text, folded string) (kb.Term, bool)

// Cell returns the row's value by the column's Reading, unless the cell is empty.
func (r *Record) Cell(c *Column) (kb.Term, bool) {
	value, _, filled := c.read(r.cells[c.index])
	return value, filled
}

// Spelling returns the text of a filled cell, if it is to be kept and the value does not show it.
func (r *Record) Spelling(c *Column, value kb.Term) (string, bool) {
	text := r.cells[c.index]
	return text, c.Reading.respells(text, value)
}

func (r *Reading) respells(text string, value kb.Term) bool {
	if value.Kind == kb.KindNumber {
		return r.spells && text != formatNumber(value.Num)
	}
	return (r.spells || r.Numeric) && text != value.Name
}

func (c *Column) read(text string) (value kb.Term, fits, filled bool) {
	if c.isText() && !c.Reading.Closer {
		return kb.Atom(c.respell(text)), true, !c.Table.isBlank(text)
	}
	folded := cell.Fold(text)
	if c.Table.isEmpty(folded) {
		return value, false, false
	}
	if value, fits = c.Reading.parse(text, folded); fits {
		return value, true, true
	}
	return stray(text, c.Reading.Numeric), false, c.Table.Typed() || !cell.IsPlaceholder(folded)
}

// decideReadings gives each column its Reading, and counts what that finds.
func (t *Table) decideReadings(ctx context.Context, tables []*Table) error {
	var unsurveyed []*Column
	for _, c := range t.Columns {
		if c.Kind == Skip && (c.Title == "" || t.Settings.Kinds[c.Phrase] == Skip) {
			continue
		}
		c.chooseReading(tables)
		r, p := &c.Reading, c.profile
		r.Samples = slices.Clone(p.samples[:min(len(p.samples), shownSamples)])
		r.Least, r.Greatest, r.Distinct = math.Inf(1), math.Inf(-1), c.Distinct
		switch {
		case p.spellings != nil:
			c.surveyValues()
		case r.Numeric && !r.Closer && c.mark == cell.Point && p.numbers[cell.Point].good == p.filled && (!t.Typed() || p.numerals == p.filled):
			r.Filled, r.Least, r.Greatest = c.Filled, p.min, p.max
		case c.Kind == Date && p.dates[c.order].good == p.filled:
			r.Filled, r.Spelled = c.Filled, p.respelled
			r.Least, _ = cell.Numeral(p.years[c.order][0])
			r.Greatest, _ = cell.Numeral(p.years[c.order][1])
		case r.Numeric || r.spells:
			unsurveyed = append(unsurveyed, c)
		default:
			r.Filled = c.Filled
		}
	}
	if err := t.surveyRows(ctx, unsurveyed); err != nil {
		return err
	}
	for _, c := range t.Columns {
		if r := &c.Reading; r.Least > r.Greatest {
			r.Least, r.Greatest = 0, 0
		}
		c.noteStrays()
	}
	return nil
}

// surveyValues surveys a column of which every different cell is remembered, and picks the commonest text of each value.
func (c *Column) surveyValues() {
	type key struct {
		name string
		num  float64
	}
	type usual struct {
		Spelling
		cells int
	}
	r, values := &c.Reading, map[key]usual{}
	for _, s := range c.profile.spellings {
		for i, text := range s.texts {
			value, filled := c.survey(text, s.counts[i])
			if filled && r.Kind == kb.ListColumn {
				for _, item := range c.values(text) {
					values[key{name: item.Name}] = usual{}
				}
			} else if k := (key{value.Name, value.Num}); filled &&
				cmp.Or(s.counts[i]-values[k].cells, len(values[k].Text)-len(text), strings.Compare(values[k].Text, text)) > 0 {
				values[k] = usual{Spelling{value, text}, s.counts[i]}
			}
		}
	}
	for _, u := range values {
		if r.respells(u.Text, u.Value) {
			r.Spellings = append(r.Spellings, u.Spelling)
		}
	}
	slices.SortFunc(r.Spellings, func(a, b Spelling) int { return strings.Compare(a.Text, b.Text) })
	r.Distinct, r.Spelled = len(values), r.Spellings != nil
}

func (t *Table) surveyRows(ctx context.Context, columns []*Column) error {
	if len(columns) == 0 {
		return nil
	}
	for row, err := range t.sheet.Rows(ctx) {
		if err != nil {
			return Locate(t.Origin(), err)
		}
		for _, c := range columns {
			if row.Aside {
				break
			}
			if value, filled := c.survey(row.Cells[c.index], 1); filled && c.Reading.respells(row.Cells[c.index], value) {
				c.Reading.Spelled = true
			}
		}
	}
	return nil
}

// survey counts so many cells with one text.
func (c *Column) survey(text string, cells int) (kb.Term, bool) {
	r := &c.Reading
	value, fits, filled := c.read(text)
	if !filled {
		return value, false
	}
	r.Filled += cells
	switch {
	case !fits:
		r.Stray += cells
		if at, found := slices.BinarySearch(r.strays, text); !found && at < shownSamples {
			r.strays = slices.Insert(r.strays[:min(len(r.strays), shownSamples-1)], at, strings.Clone(text))
		}
	case r.Numeric:
		r.Least, r.Greatest = min(r.Least, value.Num), max(r.Greatest, value.Num)
	case r.Kind == kb.DateColumn:
		year, _ := strconv.ParseFloat(value.Name[:4], 64)
		r.Least, r.Greatest = min(r.Least, year), max(r.Greatest, year)
	}
	return value, true
}

func (c *Column) noteStrays() {
	r := &c.Reading
	if r.Stray == 0 {
		return
	}
	quoted := make([]string, len(r.strays))
	for i, text := range r.strays {
		quoted[i] = quote(text)
	}
	c.Table.notef("%q has the kind %s but for %d of its cells, kept as text: %s; --missing TEXT reads one as empty",
		c.Title, r.Kind, r.Stray, strings.Join(quoted, ", "))
}
