package schema

import (
	"math"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

const (
	// maxSpellings is how many different values of a column are remembered as text. A column with
	// more is no category.
	maxSpellings = 50_000
	// maxSamples values of a column are kept: enough for every country.
	maxSamples = 250
)

// profile is what one pass learns of a column.
type profile struct {
	filled       int
	placeholders int      // of the filled cells, those like "unknown"
	nulls        int      // those like "n/a", in a source with types
	numerals     int      // those that cell.Numeral reads, likewise
	bytes        int      // in the filled cells
	values       multiset // by identity
	exact        multiset // by their text, in a source with types
	spellings    map[string]*spelling
	samples      []string // the first different values

	numbers    [2]tally // by cell.Mark
	twoNumbers sighting // the first that the two marks read differently
	roundThird bool     // each such ends in 0, as 85.000 does and few fractions would
	fractions  bool
	codes      bool // digits that a number would not keep
	min, max   float64
	units      []string

	dates      [3]tally     // by cell.Order
	years      [3][2]string // the first and the last, likewise
	twoDates   sighting     // the first that two orders read differently
	dateTraits cell.Date
	timed      bool  // some date has a time of day
	respelled  bool  // some date is not written as its value is
	digitDates tally // as dates, counting 20210304 and a spreadsheet's 44259
	yesNo      tally
	wordy      bool // some yes or no is not a digit

	// What cells are still read as.
	tryNumbers, tryDates, tryYesNo bool
}

func newProfile() *profile {
	return &profile{spellings: map[string]*spelling{}, min: math.Inf(1), max: math.Inf(-1), roundThird: true}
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

// isBlank is isEmpty for a cell that has not been folded.
func (t *Table) isBlank(text string) bool {
	return (cell.MayBeNull(text) || t.Settings.Missing != nil) && t.isEmpty(cell.Fold(text))
}

// Has reports whether a text is one of the column's values. It may miss one of very many.
func (c *Column) Has(text string) bool {
	return c.profile.values.has(xxhash.Sum64String(identity(cell.Fold(text))))
}

// HasPlaceholders reports whether some cell is like "unknown", which is no link.
func (c *Column) HasPlaceholders() bool { return c.profile.placeholders > 0 }

// dropHopeless stops reading cells in the ways that few have fitted.
func (p *profile) dropHopeless() {
	p.tryNumbers = !p.numbers[cell.Point].hopeless() || !p.numbers[cell.Comma].hopeless()
	p.tryDates, p.tryYesNo = !p.digitDates.hopeless(), !p.yesNo.hopeless()
}

// observe learns from some cells with one text.
func (c *Column) observe(at sighting) {
	p, folded := c.profile, cell.Fold(at.text)
	if c.Table.isEmpty(folded) {
		return
	}
	id := identity(folded)
	p.filled += at.cells
	p.bytes += at.cells * len(folded)
	p.values.add(xxhash.Sum64String(id), at.cells)
	if c.Table.Typed() {
		p.observeExact(at, folded)
	}
	placeholder := cell.IsPlaceholder(folded)
	if p.spellings != nil {
		p.observeSpelling(at, id, placeholder)
	}
	if placeholder {
		p.placeholders += at.cells
		return
	}
	if p.tryNumbers {
		p.observeNumber(at, folded)
	}
	if p.tryDates {
		p.observeDate(at, folded)
	}
	if p.tryYesNo {
		_, ok := cell.YesNo(id)
		p.yesNo.count(ok, at)
		p.wordy = p.wordy || ok && id != "0" && id != "1"
	}
}

// observeExact notes what tells apart the values of a source with types, where case counts.
func (p *profile) observeExact(at sighting, folded string) {
	p.exact.add(xxhash.Sum64String(at.text), 1)
	if _, ok := cell.Numeral(at.text); ok {
		p.numerals += at.cells
	} else if cell.IsNull(folded) {
		p.nulls += at.cells
	}
}

func (p *profile) observeSpelling(at sighting, id string, placeholder bool) {
	s := p.spellings[id]
	if s == nil {
		s = &spelling{}
		p.spellings[id] = s
		if len(p.samples) < maxSamples && !placeholder {
			p.samples = append(p.samples, at.text)
		}
	}
	if s.add(at.text, at.cells); len(p.spellings) > maxSpellings {
		p.spellings = nil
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
		if p.dates[order].count(iso != "", at); iso == "" {
			continue
		}
		if other := d.ISO[(order+1)%3]; p.twoDates.line == 0 && other != "" && iso != other {
			p.twoDates = at
		}
		years := &p.years[order]
		if year := iso[:4]; years[0] == "" {
			*years = [2]string{year, year}
		} else {
			*years = [2]string{min(years[0], year), max(years[1], year)}
		}
	}
	if ok {
		p.dateTraits.Dotted = p.dateTraits.Dotted || d.Dotted
		p.dateTraits.ShortYear = p.dateTraits.ShortYear || d.ShortYear
		p.timed = p.timed || d.Clock != ""
		p.respelled = p.respelled || d.Moment(cell.DMY) != at.text
	} else {
		ok = cell.IsDateOfNumber(folded)
	}
	p.digitDates.count(ok, at)
}
