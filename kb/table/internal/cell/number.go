package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Mark is a decimal mark.
type Mark uint8

// The decimal marks. Each makes the other a thousands separator.
const (
	Point Mark = iota
	Comma
)

// Number is the readings of a cell as a number, indexed by Mark.
type Number struct {
	Value [2]float64
	Valid [2]bool
	Unit  string // the currency, "%" or unit written beside the digits, folded
}

// Ambiguous reports whether the two marks give different numbers, as for 1,234.
func (n Number) Ambiguous() bool {
	return n.Valid[Point] && n.Valid[Comma] && n.Value[Point] != n.Value[Comma]
}

// ParseNumber reads a folded cell such as -1,234.50, (12), 1 234,5 €, $60k, 15% or 12 kg.
// A percentage keeps its face value: 15% is 15.
func ParseNumber(folded string) (n Number, ok bool) {
	switch value, decimals, plain := readPlain(folded); { // most cells, and worth a short cut
	case plain && decimals == 0:
		return Number{Value: [2]float64{value, value}, Valid: [2]bool{true, true}}, true
	case plain && decimals != 3:
		return Number{Value: [2]float64{Point: value}, Valid: [2]bool{Point: true}}, true
	}
	return parseNumber(folded)
}

// Plain reads a cell of digits that may have a point among them, as ParseNumber does under the mark Point.
func Plain(text string) (value float64, ok bool) {
	value, _, ok = readPlain(text)
	return value, ok
}

// readPlain reads up to 15 digits, perhaps with a point among them. So few are exact, and one division rounds correctly.
func readPlain(text string) (value float64, decimals int, ok bool) {
	if text == "" || len(text) > 15 {
		return 0, 0, false
	}
	whole := 0
	for i := range len(text) {
		if c := text[i]; isDigit(c) {
			whole = 10*whole + int(c-'0')
		} else if c != '.' || decimals > 0 || i == 0 || i == len(text)-1 {
			return 0, 0, false
		} else {
			decimals = len(text) - 1 - i
		}
	}
	if decimals == 0 {
		return float64(whole), 0, true
	}
	return float64(whole) / math.Pow10(decimals), decimals, true
}

func parseNumber(folded string) (n Number, ok bool) {
	text, sign := folded, 1.0
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text, sign = text[1:len(text)-1], -1
	}
	first := strings.IndexAny(text, "0123456789")
	if first < 0 {
		return n, false
	}
	last := strings.LastIndexAny(text, "0123456789")
	if first > 0 && (text[first-1] == '.' || text[first-1] == ',') {
		first--
	}
	prefix, digits, suffix := text[:first], text[first:last+1], text[last+1:]

	scale := 1.0
	if prefix != "" || suffix != "" {
		var negative bool
		if n.Unit, negative, ok = readPrefix(prefix); !ok {
			return n, false
		}
		if suffix == "-" || negative {
			suffix, sign = strings.TrimSuffix(suffix, "-"), -1
		}
		if n.Unit, scale, ok = readSuffix(suffix, n.Unit); !ok {
			return n, false
		}
	}
	for mark, separators := range [2][2]byte{Point: {'.', ','}, Comma: {',', '.'}} {
		if value, valid := readDigits(digits, separators[0], separators[1]); valid && !math.IsInf(value*scale, 0) {
			n.Value[mark], n.Valid[mark] = sign*value*scale+0, true // +0 turns -0 into 0
		}
	}
	return n, n.Valid[Point] || n.Valid[Comma]
}

// readPrefix reads a sign and a currency, in either order.
func readPrefix(prefix string) (currency string, negative, ok bool) {
	currency = strings.Trim(prefix, "+-−– ")
	signs := strings.ReplaceAll(strings.Replace(prefix, currency, "", 1), " ", "")
	ok = (currency == "" || IsCurrency(currency)) && len([]rune(signs)) <= 1
	return currency, signs != "" && signs != "+", ok
}

// readSuffix reads what follows the digits: a multiplier, a currency or a unit.
func readSuffix(suffix, currency string) (unit string, scale float64, ok bool) {
	word := strings.TrimSpace(suffix)
	switch {
	case word == "":
		return currency, 1, true
	case word == "k":
		return currency, 1e3, true
	case word == "million", word == "m" && currency != "":
		return currency, 1e6, true
	case word == "billion", word == "bn", word == "b" && currency != "":
		return currency, 1e9, true
	case IsCurrency(word):
		return word, 1, true
	}
	return word, 1, currency == "" && units[word]
}

var units = wordSet("% mg g kg t oz lb lbs mm cm m km in ft mi miles ml l cc m2 m² km2 km² sqft ha acres " +
	"ms s sec min mins minutes h hr hrs hours days weeks months years yrs kb mb gb tb w kw kwh mw hp " +
	"mph km/h kph mpg °c °f ° kcal cal pcs units pages")

var currencyCodes = wordSet("usd eur gbp chf jpy cny inr cad aud nzd sek nok dkk pln czk brl mxn zar " +
	"kr kr. zł kč rs rs. us$ a$ c$ r$ nz$ hk$")

// IsCurrency reports whether folded text is a currency sign or code.
func IsCurrency(text string) bool {
	runes := []rune(text)
	return len(runes) == 1 && unicode.Is(unicode.Sc, runes[0]) || currencyCodes[text]
}

// IsUnit reports whether folded text is a currency or a common unit of measure.
func IsUnit(text string) bool { return units[text] || IsCurrency(text) }

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var groupers = strings.NewReplacer(" ", "_", "'", "_", "’", "_")

// readDigits reads an unsigned number with the given decimal mark and thousands separator.
func readDigits(text string, mark, separator byte) (float64, bool) {
	if !allDigits(text) {
		mantissa, exponent, scientific := strings.Cut(text, "e")
		whole, fraction, fractional := strings.Cut(mantissa, string(mark))
		if fractional && !allDigits(fraction) || scientific && !isExponent(exponent, fractional) {
			return 0, false
		}
		if whole != "" && !allDigits(whole) {
			if strings.Contains(whole, "_") {
				return 0, false
			}
			groups := strings.Split(groupers.Replace(strings.ReplaceAll(whole, string(separator), "_")), "_")
			if !areThousands(groups) {
				return 0, false
			}
			whole = strings.Join(groups, "")
		}
		text = whole + "." + fraction
		if scientific {
			text += "e" + exponent
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// isExponent wants a sign or a fraction, since a bare 12e4 is more often a code.
func isExponent(text string, afterFraction bool) bool {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return allDigits(text[1:])
	}
	return afterFraction && allDigits(text)
}

// areThousands accepts 1,234,567 and the Indian 12,34,567.
func areThousands(groups []string) bool {
	head, last := groups[0], len(groups)-1
	if !allDigits(head) || len(head) > 3 || head[0] == '0' || last == 0 || len(groups[last]) != 3 {
		return false
	}
	width := len(groups[1])
	for i, group := range groups[1:] {
		if !allDigits(group) || i+1 < last && len(group) != width {
			return false
		}
	}
	return width == 3 || width == 2 && len(head) <= 2
}

// maxExact is the greatest whole number below which a float64 holds them all.
const maxExact = 1 << 53

// Numeral reads a number as a program writes it: -12, 0.5 or 1.5e-7. It refuses digits that a
// number would not keep: leading zeros, and whole numbers too long to be exact.
func Numeral(text string) (float64, bool) {
	if value, _, plain := readPlain(text); plain {
		return value, text[0] != '0' || len(text) == 1 || text[1] == '.'
	}
	if text == "" || text[0] > '9' {
		return 0, false
	}
	mantissa, exponent, scientific := strings.Cut(strings.TrimPrefix(Fold(text), "-"), "e")
	whole, fraction, fractional := strings.Cut(mantissa, ".")
	if !allDigits(whole) && (whole != "" || !fractional) || HasLeadingZero(whole) ||
		fractional && !allDigits(fraction) || scientific && !isExponent(exponent, fractional) {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value + 0, err == nil && (fractional || scientific || math.Abs(value) < maxExact)
}
