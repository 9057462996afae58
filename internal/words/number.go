package words

import (
	"math"
	"strconv"
	"strings"
)

var smallNumbers = map[string]float64{
	"zero": 0, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9,
	"ten": 10, "eleven": 11, "twelve": 12, "thirteen": 13, "fourteen": 14, "fifteen": 15, "sixteen": 16,
	"seventeen": 17, "eighteen": 18, "nineteen": 19,
	"twenty": 20, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60, "seventy": 70, "eighty": 80, "ninety": 90,
}

var scales = map[string]float64{
	"dozen": 12, "hundred": 100, "thousand": 1e3, "k": 1e3, "grand": 1e3,
	"million": 1e6, "millions": 1e6, "mil": 1e6, "billion": 1e9, "billions": 1e9, "bn": 1e9, "trillion": 1e12,
}

// fractions are the phrases that count only before a scale word, longest first.
var fractions = []struct {
	words []string
	value float64
}{
	{[]string{"a", "quarter", "of", "a"}, 0.25}, {[]string{"quarter", "of", "a"}, 0.25}, {[]string{"a", "quarter"}, 0.25},
	{[]string{"half", "of", "a"}, 0.5}, {[]string{"half", "a"}, 0.5}, {[]string{"a", "half"}, 0.5}, {[]string{"a"}, 1},
}

// spelledSigns are the words for the signs that a numeral can carry, as in 15% and $60.
var spelledSigns = [][]string{{"percent"}, {"per", "cent"}, {"dollars"}, {"dollar"}, {"euros"}, {"euro"}}

// numbers returns the readings of the start of p as a number, shortest first.
func numbers(p phrase) []Quantity {
	i, sign := 0, 1.0
	if w := p.word(0); w == "minus" || w == "negative" {
		i, sign = 1, -1
	}
	var readings []Quantity
	accept := func(value float64, end int) {
		if scales[p.word(end)] != 0 || math.IsInf(value, 0) {
			return
		}
		readings = append(readings, Quantity{Len: end, Number: sign * value, IsNumber: true})
		for _, words := range spelledSigns {
			if after := p.skip(end, words...); after > end {
				readings = append(readings, Quantity{Len: after, Number: sign * value, IsNumber: true})
			}
		}
	}

	// Each turn reads a group and its scale: "two million", "three hundred thousand", "and five".
	total, ceiling := 0.0, math.Inf(1)
	for {
		group, end := p.group(i, total == 0)
		if end == i {
			return readings
		}
		if scale := scales[p.word(end)]; scale == 12 || scale == 100 {
			group, end = times(group, scale), end+1
			next := p.skip(end, "and")
			if rest, after := p.belowHundred(next); after > next {
				if next > end { // "between one hundred and five hundred"
					accept(total+group, end)
				}
				group, end = group+rest, after
			}
		}
		scale := scales[p.word(end)]
		if scale < 1e3 || scale >= ceiling {
			if group < ceiling {
				accept(total+group, end)
			}
			return readings
		}
		total, ceiling, end = total+times(group, scale), scale, end+1
		i = p.skip(end, "and")
		if _, after := p.belowHundred(i); after == i || i > end {
			accept(total, end)
		}
	}
}

// group reads what a scale word can multiply. Only the first group of a number may be a numeral or a fraction.
func (p phrase) group(i int, first bool) (value float64, end int) {
	value, end = p.belowHundred(i)
	if !first {
		return value, end
	}
	if end == i && p.word(i) != "" {
		if numeral, ok := readNumeral(p[i]); ok {
			value, end = numeral, i+1
		}
	}
	if end > i {
		if after := p.skip(end, "and", "a", "half"); after > end {
			return value + math.Copysign(0.5, value), after
		}
		return value, end
	}
	for _, fraction := range fractions {
		if after := p.skip(i, fraction.words...); after > i && scales[p.word(after)] != 0 && p.word(after) != "grand" {
			return fraction.value, after
		}
	}
	return 0, i
}

func (p phrase) belowHundred(i int) (value float64, end int) {
	value, ok := smallNumbers[p.word(i)]
	if !ok {
		return 0, i
	}
	if ones := smallNumbers[p.word(i+1)]; value >= 20 && 0 < ones && ones < 10 {
		return value + ones, i + 2
	}
	return value, i + 1
}

// readNumeral reads one token such as 2.5, -5, $60k or 15%.
func readNumeral(t Token) (float64, bool) {
	signed, negative := strings.CutPrefix(t.Text, "-")
	amount := strings.TrimLeft(signed, currencySigns)
	suffix := strings.TrimLeft(amount, "0123456789.")
	if suffix == amount {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.TrimSuffix(amount, suffix), 64)
	if err != nil {
		return 0, false
	}
	if negative {
		value = -value
	}
	// 4000m may be metres, so m and b are scales only on money or as capitals.
	isScale := amount != signed || strings.ContainsAny(t.Raw, "MB")
	switch {
	case suffix == "" || suffix == "%":
		return value, true
	case suffix == "m" && isScale:
		return times(value, 1e6), true
	case suffix == "b" && isScale:
		return times(value, 1e9), true
	}
	return times(value, scales[suffix]), scales[suffix] != 0
}

// times multiplies as decimals do: 1.1 million is 1100000, not 1100000.0000000002.
func times(value, scale float64) float64 {
	product, _ := strconv.ParseFloat(strconv.FormatFloat(value*scale, 'g', 15, 64), 64)
	return product
}
