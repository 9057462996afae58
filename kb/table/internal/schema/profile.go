package schema

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

const (
	// maxSpellings is how many different values of a column are remembered as text. A column with
	// more is no category.
	maxSpellings = 50_000
	// maxSamples values of a column are kept for examples and aliases: enough for every country.
	maxSamples = 250
)

// profile is what one pass learns of a column.
type profile struct {
	filled       int
	placeholders int      // of the filled cells, those like "unknown"
	bytes        int      // in the filled cells
	hashes       []uint64 // of each filled cell's identity; sorted after the pass
	spellings    map[string]*spelling
	samples      []string // the first different values

	exact    []uint64 // of each filled cell as it is, during the pass
	nulls    int      // cells like "n/a"
	counted  int      // the rows from the top whose cells are their places
	numerals int      // cells that cell.Numeral reads

	numbers    [2]tally // by cell.Mark
	twoNumbers sighting // the first that the two marks read differently
	roundThird bool     // each such ends in 0, as 85.000 does and few fractions would
	fractions  bool
	codes      bool // digits that a number would not keep
	min, max   float64
	units      []string

	dates      [3]tally // by cell.Order
	twoDates   sighting // the first that two orders read differently
	dateTraits cell.Date
	timed      bool  // some date has a time of day
	digitDates tally // as dates, counting 20210304 and a spreadsheet's 44259
	yesNo      tally
	wordy      bool // some yes or no is not a digit
}

// identity returns the text under which folded cells are one value: 12.0 is 12, and "oslo." is "oslo".
func identity(folded string) string {
	if whole, found := strings.CutSuffix(folded, ".0"); found && strings.Trim(whole, "0123456789") == "" {
		return whole
	}
	if len(folded) > 3 {
		return strings.TrimSuffix(folded, ".")
	}
	return folded
}

// isEmpty reports whether a folded cell holds no value in any column of the table.
func (t *Table) isEmpty(folded string) bool {
	return folded == "" || !t.Typed() && cell.IsNull(folded) || slices.Contains(t.Settings.Missing, folded)
}

// readProfiles makes the first pass over the file.
func (t *Table) readProfiles(ctx context.Context) error {
	for _, c := range t.Columns {
		c.profile = &profile{spellings: map[string]*spelling{}, min: math.Inf(1), max: math.Inf(-1), roundThird: true}
	}
	var problems []error
	var asides []string
	t.Rows = 0
	labelled := false
	for row, err := range t.sheet.Rows(ctx) {
		switch {
		case err != nil && len(problems) == maxListed:
			return errors.Join(append(problems, fmt.Errorf("%s: and more bad rows", t.File))...)
		case err != nil:
			problems = append(problems, Locate(t.Origin(), err))
		case row.Aside:
			if len(asides) < maxListed {
				asides = append(asides, fmt.Sprint(row.Line))
			}
		default:
			t.Rows++
			labelled = labelled || t.sheet.MayBeTotal(row)
			t.observe(row)
		}
	}
	if len(problems) > 0 {
		return errors.Join(problems...)
	}
	if labelled {
		if found, err := t.sheet.FindTotals(ctx); err != nil {
			return Locate(t.Origin(), err)
		} else if found {
			return t.readProfiles(ctx)
		}
	}
	if t.Rows == 0 && t.sheet.Name == "" && !t.Typed() {
		return fmt.Errorf("%s: there are no rows under the header on line %d", t.File, t.sheet.HeaderLine)
	}
	if len(asides) > 0 {
		t.notef("left out as a total, a remark or a repeated header: line %s", strings.Join(asides, ", "))
	}
	for _, c := range t.Columns {
		slices.Sort(c.profile.hashes)
		c.Filled = c.profile.filled
		for range c.profile.runs {
			c.Distinct++
		}
		if p := c.profile; t.Typed() {
			slices.Sort(p.exact)
			c.Distinct, p.exact = len(slices.Compact(p.exact)), nil
		}
	}
	return nil
}

func (t *Table) observe(row sheet.Row) {
	for i, text := range row.Cells {
		if folded := cell.Fold(text); !t.isEmpty(folded) {
			if p := t.Columns[i].profile; p.counted == t.Rows-1 && text == strconv.Itoa(t.Rows) {
				p.counted++
			}
			t.Columns[i].profile.observe(sighting{row.Line, text}, folded)
			if t.Typed() {
				t.Columns[i].profile.observeExact(text)
			}
		}
	}
}

// observeExact notes what tells apart the values of a source with types, where case counts.
func (p *profile) observeExact(text string) {
	p.exact = append(p.exact, xxhash.Sum64String(text))
	if _, ok := cell.Numeral(text); ok {
		p.numerals++
	} else if cell.IsNull(cell.Fold(text)) {
		p.nulls++
	}
}

// CountsRows reports whether the column's values are 1, 2, 3 and so on, to the last row.
func (c *Column) CountsRows() bool { return c.Numeric && c.profile.counted == c.Table.Rows }

// Has reports whether a text is one of the column's values. It may miss one of very many.
func (c *Column) Has(text string) bool {
	_, found := slices.BinarySearch(c.profile.hashes, xxhash.Sum64String(identity(cell.Fold(text))))
	return found
}

// runs yields each different hash and how many cells have it.
func (p *profile) runs(yield func(uint64, int) bool) {
	for start, end := 0, 0; start < len(p.hashes); start = end {
		for end < len(p.hashes) && p.hashes[end] == p.hashes[start] {
			end++
		}
		if !yield(p.hashes[start], end-start) {
			return
		}
	}
}

func (p *profile) observe(at sighting, folded string) {
	id := identity(folded)
	p.filled++
	p.bytes += len(folded)
	p.hashes = append(p.hashes, xxhash.Sum64String(id))
	placeholder := cell.IsPlaceholder(folded)
	if p.spellings != nil {
		s := p.spellings[id]
		if s == nil {
			s = &spelling{}
			p.spellings[strings.Clone(id)] = s
			if len(p.samples) < maxSamples && !placeholder {
				p.samples = append(p.samples, at.text)
			}
		}
		if s.add(at.text, 1); len(p.spellings) > maxSpellings {
			p.spellings = nil
		}
	}
	if placeholder {
		p.placeholders++
		return
	}
	if !p.numbers[cell.Point].hopeless() || !p.numbers[cell.Comma].hopeless() {
		p.observeNumber(at, folded)
	}
	if !p.digitDates.hopeless() {
		p.observeDate(at, folded)
	}
	if !p.yesNo.hopeless() {
		_, ok := cell.YesNo(id)
		p.yesNo.count(ok, at)
		p.wordy = p.wordy || ok && id != "0" && id != "1"
	}
}

func (p *profile) observeNumber(at sighting, folded string) {
	n, ok := cell.ParseNumber(folded)
	for mark, valid := range n.Valid {
		p.numbers[mark].count(valid, at)
	}
	if !ok {
		return
	}
	value := n.Value[cell.Point]
	if !n.Valid[cell.Point] {
		value = n.Value[cell.Comma]
	}
	p.min, p.max = min(p.min, value), max(p.max, value)
	p.fractions = p.fractions || value != math.Trunc(value)
	p.codes = p.codes || cell.HasLeadingZero(folded) || len(folded) > 15 && strings.Trim(folded, "0123456789") == ""
	if n.Ambiguous() {
		if p.twoNumbers.line == 0 {
			p.twoNumbers = at
		}
		p.roundThird = p.roundThird && math.Mod(math.Max(math.Abs(n.Value[0]), math.Abs(n.Value[1])), 100) == 0
	}
	if n.Unit != "" && len(p.units) < 4 && !slices.Contains(p.units, n.Unit) {
		p.units = append(p.units, n.Unit)
	}
}

func (p *profile) observeDate(at sighting, folded string) {
	d, ok := cell.ParseDate(folded)
	for order, iso := range d.ISO {
		p.dates[order].count(iso != "", at)
		if other := d.ISO[(order+1)%3]; p.twoDates.line == 0 && iso != "" && other != "" && iso != other {
			p.twoDates = at
		}
	}
	if ok {
		p.dateTraits.Dotted = p.dateTraits.Dotted || d.Dotted
		p.dateTraits.ShortYear = p.dateTraits.ShortYear || d.ShortYear
		p.timed = p.timed || d.Clock != ""
	} else {
		_, ok = cell.DateOfNumber(folded)
	}
	p.digitDates.count(ok, at)
}
