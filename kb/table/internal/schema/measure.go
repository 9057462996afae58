package schema

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
)

var scales = map[string]float64{
	"thousand": 1e3, "thousands": 1e3, "000": 1e3, "000s": 1e3, "1000": 1e3, "1000s": 1e3, "x1000": 1e3, "k": 1e3,
	"million": 1e6, "millions": 1e6, "mn": 1e6, "mln": 1e6, "mio": 1e6, "mil": 1e6, "musd": 1e6, "meur": 1e6,
	"billion": 1e9, "billions": 1e9, "bn": 1e9, "bln": 1e9, "trillion": 1e12, "trillions": 1e12,
}

// moneyScales count only beside a currency: $m is millions, and m is metres.
var moneyScales = map[string]float64{"m": 1e6, "mm": 1e6, "b": 1e9}

var headerToken = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\p{Lu}?[\p{Ll}\d]+|\p{Lu}+\d*s?|[\p{Sc}%]`) })

// measure finds the unit and the scale of a column of numbers, in its header or else its cells.
func (c *Column) measure() {
	tokens := headerToken().FindAllString(strings.ReplaceAll(c.Title+" "+c.writtenUnit(), ",000", "000"), -1)
	currency := ""
	for i := range tokens {
		if tokens[i] = cell.Fold(tokens[i]); cell.IsCurrency(tokens[i]) {
			currency = tokens[i]
		}
	}
	r, scaleWord := &c.Reading, ""
	for i, token := range tokens {
		scale := scales[token]
		if scale == 0 && (currency != "" || c.lookup(hint.Number).Has(hint.Money)) {
			scale = moneyScales[token]
		}
		rate := slices.Contains(tokens[:i], "per") || strings.Contains(c.Title, "/1")
		last := i == len(tokens)-1 || strings.ContainsAny(c.Title, "([") || len(token) > 4
		if scale != 0 && !rate && len(tokens) > 1 && (i > 0 || len(token) > 4) && last && !c.isKelvinOrDistance(token) {
			r.Scale, scaleWord = scale, token
		}
	}
	if c.some(func(folded string) bool { return strings.HasSuffix(folded, "illion") || strings.HasSuffix(folded, "k") }) {
		r.Scale = 0 // the cells have been multiplied already
	}
	unit := c.Unit
	if scaleWord != "" {
		words := slices.DeleteFunc(strings.Fields(unit), func(word string) bool {
			return strings.Contains(word, scaleWord) || word == "of" || word == "in" || word == "x"
		})
		unit = cmp.Or(currency, strings.Join(words, " "))
	}
	if unit == "min" && c.isMinimum() || strings.Count(unit, " ") > 2 || strings.IndexFunc(unit, unicode.IsDigit) == 0 {
		unit = ""
	}
	r.Unit = cmp.Or(r.Unit, unit)
}

// writtenUnit returns the column's cell in a row of units.
func (c *Column) writtenUnit() string {
	if units := c.Table.sheet.Units; c.index < len(units) {
		return units[c.index]
	}
	return ""
}

// isKelvinOrDistance reports whether a token that could be a scale is a unit or a race here.
func (c *Column) isKelvinOrDistance(token string) bool {
	return token == "k" && c.says("temperature point") || token == "1000" && !strings.ContainsAny(c.Title, "([")
}

// isMinimum reports whether the "min" of a header is no unit: a column beside it says "max", or it measures no time.
func (c *Column) isMinimum() bool {
	twin := strings.Replace(cell.Fold(c.Title), "min", "max", 1)
	return c.Table.first(func(other *Column) bool { return other != c && cell.Fold(other.Title) == twin }) != nil ||
		!strings.ContainsAny(c.Title, "([") && c.lookup(hint.Number).Known &&
			!c.says("time duration runtime length delay wait period interval")
}
