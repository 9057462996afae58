package schema

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
)

// chooseReading starts from the column's Kind, and looks for a closer reading unless the user has chosen the kind.
func (c *Column) chooseReading(tables []*Table) {
	r := &c.Reading
	r.Column = kb.Column{Name: c.Title, Kind: kb.ColumnKind(c.Kind), Numeric: c.Numeric}
	r.parse, r.spells = c.parse, c.Kind == Date || c.Kind == YesNo
	chosen := c.Table.Settings.Kinds[c.Phrase]
	switch {
	case c.Kind == Skip:
		r.Kind = kb.TextColumn
	case c.Kind == Date && c.profile.timed:
		c.readAs(kb.DateColumn, c.parseMoment)
	case chosen == Time || chosen == Duration:
		c.readClocks(chosen)
	case chosen != "" || c.isLinked(tables) || c.Kind == Date || c.Kind == YesNo || c.Kind == Year:
	case c.Kind == Number && c.holdsSerialDates():
		c.Table.notef("the five-digit numbers in %q are read as a spreadsheet's dates; --kind %s keeps them", c.Title, c.Flag("number"))
		c.readAs(kb.DateColumn, c.parseMoment)
	case c.Kind == Number && c.holdsDottedCodes():
		c.Table.notef("%q is read as codes, so that 1.10 is not 1.1; --kind %s reads numbers", c.Title, c.Flag("number"))
		c.readAs(kb.IDColumn, func(text, _ string) (kb.Term, bool) { return kb.Atom(text), true })
	case c.Kind == Number && c.profile.numbers[c.mark].bad == 0, c.Kind == ID && c.Numeric, c.isNamed():
	default:
		_ = c.readClocks("") || c.readLooseDates() || c.readLooseNumbers()
	}
	if r.Kind == kb.NumberColumn {
		c.measure()
	} else if chosen == "" && !r.Closer && c.isText() && c.mixesUnits() {
		c.Table.notef("%q mixes the units %s, so it is kept as text; --kind %s ignores them", c.Title, strings.Join(c.profile.units, " and "), c.Flag("number"))
	}
}

func (c *Column) readAs(kind kb.ColumnKind, parse parser) {
	r := &c.Reading
	r.Kind, r.parse, r.Closer, r.spells = kind, parse, true, true
	r.Numeric = kind != kb.DateColumn && kind != kb.IDColumn
}

// isLinked reports whether the column is at either end of a reference, where cells must match as they are.
func (c *Column) isLinked(tables []*Table) bool {
	return slices.ContainsFunc(tables, func(t *Table) bool {
		return slices.ContainsFunc(t.References, func(r *Reference) bool {
			return slices.Contains(r.Columns, c) || slices.Contains(r.Target, c)
		})
	})
}

// says reports whether the header has one of some words, which are parted by spaces.
func (c *Column) says(words string) bool {
	return slices.ContainsFunc(strings.Fields(c.Phrase), func(word string) bool { return slices.Contains(strings.Fields(words), word) })
}

// isNamed reports whether the header says that cells are names, whatever they look like.
func (c *Column) isNamed() bool {
	return c.isDialled() || c.says("name title address street model version code") && !c.lookup(hint.Number).Known
}

// cells yields the folded text of the different cells that say something, and how many have each.
// Of a column with very many it yields the first few.
func (c *Column) cells(yield func(folded string, count int) bool) {
	p := c.profile
	if p.spellings == nil {
		for _, text := range p.samples {
			if !yield(cell.Fold(text), 1) {
				return
			}
		}
	}
	for _, s := range p.spellings {
		for i, text := range s.texts {
			if folded := cell.Fold(text); !cell.IsPlaceholder(folded) && !cell.IsNull(folded) && !yield(folded, s.counts[i]) {
				return
			}
		}
	}
}

// mostly reports whether most cells pass a test. In a source with types, nearly all must.
func (c *Column) mostly(test func(folded string) bool) bool {
	good, bad := 0, 0
	for folded, count := range c.cells {
		if test(folded) {
			good += count
		} else {
			bad += count
		}
	}
	if c.Table.Typed() {
		return good > 9*bad
	}
	return good > bad
}

func (c *Column) some(test func(folded string) bool) bool {
	for folded := range c.cells {
		if test(folded) {
			return true
		}
	}
	return false
}

func (c *Column) parseMoment(_, folded string) (kb.Term, bool) {
	d, ok := cell.ParseDate(folded)
	if !ok {
		folded = cell.StripNotes(folded)
		d, ok = cell.ParseDate(folded)
	}
	if ok {
		return kb.Atom(d.Moment(c.order)), d.ISO[c.order] != ""
	}
	iso, ok := cell.MomentOfNumber(folded)
	return kb.Atom(iso), ok
}

// readLooseDates reads a column of dates among which are years, remarks and other text.
func (c *Column) readLooseDates() bool {
	isDate := func(folded string) bool {
		d, ok := cell.ParseDate(cell.StripNotes(folded))
		return ok && d.ISO[cell.DMY] == d.ISO[cell.MDY] && len(d.ISO[cell.DMY]) > 0 && (len(d.ISO[cell.DMY]) > 7 || folded[0] > '9')
	}
	if c.Kind == Number || !c.some(isDate) ||
		!c.mostly(func(folded string) bool { return isDate(folded) || isYear(cell.StripNotes(folded)) }) ||
		c.mostly(func(folded string) bool { return isYear(cell.StripNotes(folded)) }) && c.says("year years") {
		return false
	}
	c.readAs(kb.DateColumn, func(text, folded string) (kb.Term, bool) {
		if !isDate(folded) && !isYear(cell.StripNotes(folded)) {
			return kb.Term{}, false
		}
		return c.parseMoment(text, folded)
	})
	return true
}

func isYear(text string) bool {
	n, ok := cell.Numeral(text)
	return ok && len(text) == 4 && n >= 1000 && n <= 2200
}

// holdsSerialDates reports whether numbers are a spreadsheet's counts of days. What is paid or sold may be an amount.
// So may what is ordered or shipped, unless all its numbers are days of the years 2000 to 2036.
func (c *Column) holdsSerialDates() bool {
	p, last := c.profile, hint.LastWord(c.Phrase)
	mayBeAmount := c.says("paid payment sold sale loan borrowed invoice invoiced production model order purchase") ||
		(p.min < 36_526 || p.max > 50_000) && c.says("ordered purchased bought ship shipped shipping delivery delivered return returned issue issued "+
			"manufactured built due left added listed registered enrolled employment birth death admission arrival departure")
	dated := c.saysDate() || (last == "on" || last == "at") && last != c.Phrase || c.Phrase == "day" || c.Phrase == "when" ||
		!c.lookup(hint.Number).Known && c.lookup(hint.Date).Known && !mayBeAmount || c.Phrase == "due" || c.says("timestamp datetime")
	return dated && !c.Table.Typed() && c.Unit == "" && p.min >= 10_000 && p.max < 73_051 && !c.isCoded()
}

// holdsDottedCodes reports whether numbers with a point are codes, such as versions, in which every digit counts.
func (c *Column) holdsDottedCodes() bool {
	p := c.profile
	if c.lookup(hint.Number).Known || c.Unit != "" || !p.fractions || c.mark != cell.Point || c.declaredNumber() {
		return false
	}
	texts := map[float64]string{}
	twins := c.lookup(hint.Text).Known
	return c.says("version release firmware build revision section clause icd") || c.some(func(folded string) bool {
		whole, _, dotted := strings.Cut(folded, ".")
		n, ok := cell.Numeral(folded)
		twin := ok && texts[n] != "" && n != math.Trunc(n)
		texts[n] = folded
		return dotted && len(whole) > 2 && cell.HasLeadingZero(whole) || twins && twin
	})
}

// readLooseNumbers reads a column in which most cells have a number, alone or in the column's one unit.
func (c *Column) readLooseNumbers() bool {
	units, marks := map[string]int{}, [2]int{}
	for folded, count := range c.cells {
		n, ok := cell.LooseNumber(folded)
		if ok && n.Unit != "" {
			units[unitOf(n.Unit)] += count
		}
		for mark, valid := range n.Valid {
			if ok && valid {
				marks[mark] += count
			}
		}
	}
	unit, mark, others := "", c.mark, 0
	for _, candidate := range slices.Sorted(maps.Keys(units)) {
		if others += units[candidate]; units[candidate] > units[unit] {
			unit = candidate
		}
	}
	if c.Kind != Number && (marks[cell.Comma] > marks[cell.Point] || marks[cell.Comma] == marks[cell.Point] && c.Table.Settings.Decimal == "comma") {
		mark = cell.Comma
	}
	if others -= units[unit]; 4*others > units[unit] && 4*(others+units[unit]) > marks[mark] { // no unit prevails
		return false
	}
	if !cell.IsUnit(unit) && 2*units[unit] < marks[mark] { // a word after a few numbers is no unit
		unit = ""
	}
	parse := func(_, folded string) (kb.Term, bool) {
		n, ok := cell.LooseNumber(folded)
		return kb.Number(n.Value[mark]), ok && n.Valid[mark] && (n.Unit == "" || unitOf(n.Unit) == unit)
	}
	fits := func(folded string) bool { _, ok := parse("", folded); return ok }
	if c.profile.codes || !c.mostly(fits) || c.Kind == ID && c.some(func(folded string) bool { return strings.Contains(strings.TrimSuffix(folded, "."), ".") }) ||
		c.Kind == Number && !c.some(func(folded string) bool { _, plain := c.parse(folded, folded); return !plain && fits(folded) }) {
		return false
	}
	kind := kb.NumberColumn
	if _, quantity := hint.Lookup(hint.Number, c.Phrase, 0); c.saysYear(quantity != "") && c.mostly(func(folded string) bool {
		value, ok := parse("", folded)
		return ok && isYear(formatNumber(value.Num))
	}) {
		kind = kb.YearColumn
	}
	c.readAs(kind, parse)
	c.Reading.Unit = unit
	return true
}

// unitOf returns what the spellings of a unit have in common.
func unitOf(text string) string {
	if cell.IsUnit(text) && len(text) < 3 || cell.IsCurrency(text) {
		return text
	}
	return cmp.Or(map[string]string{"metre": "m", "meter": "m", "foot": "ft", "mile": "mi", "minute": "min", "yr": "year"}[hint.Singular(text)], hint.Singular(text))
}
