package logic

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/kb/internal/value"
)

// TextTests take texts in lower case.
var TextTests = map[string]func(text, part string) bool{
	"text_contains": strings.Contains,
	"text_starts":   strings.HasPrefix,
	"text_ends":     strings.HasSuffix,
	"text_equals":   func(text, other string) bool { return text == other },
}

// PlainText returns the text of an atom or a number. The missing value and compounds have none.
func PlainText(v value.Value) (string, bool) {
	switch {
	case v.Kind() == value.KindNumber:
		return strconv.FormatFloat(v.Float(), 'f', -1, 64), true
	case v.Kind() == value.KindAtom && v != value.Missing:
		return v.Name(), true
	}
	return "", false
}

func textLength(v value.Value, _ float64) (float64, bool) {
	text, ok := PlainText(v)
	return float64(utf8.RuneCountInString(text)), ok
}

// numberIn returns the Nth number written in a text. A dash is a minus sign only at the start, after a space or
// after an opening bracket, so "21-14" has 21 and 14.
func numberIn(v value.Value, n float64) (float64, bool) {
	if v.Kind() == value.KindNumber {
		return v.Float(), n == 1
	}
	text, _ := PlainText(v)
	for start, place := 0, 1.0; start < len(text); start++ {
		if digitsAt(text, start) == 0 {
			continue
		}
		end := endOfNumber(text, start)
		if place == n {
			number, err := strconv.ParseFloat(strings.ReplaceAll(text[start:end], ",", ""), 64)
			if endsInMinusSign(text[:start]) {
				number = -number
			}
			return number, err == nil
		}
		start, place = end-1, place+1
	}
	return 0, false
}

// digitsAt returns how many digits text has in a row from a position.
func digitsAt(text string, start int) int {
	end := start
	for end < len(text) && '0' <= text[end] && text[end] <= '9' {
		end++
	}
	return end - start
}

func endOfNumber(text string, start int) int {
	end := start + digitsAt(text, start)
	for digitsAt(text, end+1) == 3 && text[end] == ',' {
		end += len(",000")
	}
	if decimals := digitsAt(text, end+1); decimals > 0 && text[end] == '.' {
		end += 1 + decimals
	}
	return end
}

func endsInMinusSign(text string) bool {
	sign, size := utf8.DecodeLastRuneInString(text)
	before, _ := utf8.DecodeLastRuneInString(text[:len(text)-size])
	return (sign == '-' || sign == '−') && (len(text) == size || before == '(' || unicode.IsSpace(before))
}

func (f *Formula) matchText(x, y value.Value) bool {
	text, xOK := PlainText(x)
	part, yOK := PlainText(y)
	return xOK && yOK && f.Matches(strings.ToLower(text), strings.ToLower(part))
}
