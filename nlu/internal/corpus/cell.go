package corpus

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var (
	midnight     = regexp.MustCompile(`[ T]00:00:00(\.0+)?Z?$`)
	dateThenTime = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)t`)
	decimal      = regexp.MustCompile(`^[-+]?(\d+(_\d+)*\.?(\d+(_\d+)*)?|\.\d+(_\d+)*)(e[-+]?\d+)?$`)
	footnotes    = regexp.MustCompile(`(\s*\[[^]]*\]|[*†‡#+]| \([^)]*\))+$`)
	withUnit     = regexp.MustCompile(`^[$£€]?([-\d.]+)(%| [a-z. ]+)?$`)
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// textCell makes values comparable: 3, 3.0 and "3" are one, but not "03"; case, spacing and a midnight time do not count.
func textCell(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	if strings.Contains(text, "00:00:00") {
		text = midnight.ReplaceAllString(text, "")
	}
	text = strings.ToLower(text)
	if text == "" || !isDigit(text[0]) && !strings.Contains("+-.", text[:1]) || len(text) > 1 && text[0] == '0' && isDigit(text[1]) {
		return text
	}
	if !decimal.MatchString(text) {
		return dateThenTime.ReplaceAllString(text, "$1 ")
	}
	n, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	if err != nil {
		return text
	}
	_, fraction, _ := strings.Cut(text, ".")
	if fraction = strings.TrimLeft(fraction, "0"); fraction != "" && isDigit(fraction[0]) {
		return strconv.FormatFloat(n, 'g', 6, 64)
	}
	return strconv.FormatFloat(math.Trunc(n)+0, 'f', 0, 64)
}

// numberCell is textCell of a number as Python prints it.
func numberCell(n float64) string {
	switch size := math.Abs(n); {
	case n == math.Trunc(n):
		return strconv.FormatFloat(n+0, 'f', 0, 64)
	case size < 1e-4:
		return textCell(strconv.FormatFloat(n, 'e', -1, 64))
	}
	return strconv.FormatFloat(n, 'g', 6, 64)
}

// plain drops from a comparable cell what a person would not count: accents, notes, quotes, thousands separators.
func plain(cell string) string {
	text := strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
			return r
		case '‐' <= r && r <= '―', r == '−':
			return '-'
		case r == '’':
			return '\''
		case norm.NFKD.PropertiesString(string(r)).CCC() != 0:
			return -1
		}
		return r
	}, norm.NFKD.String(cell))
	if _, first := utf8.DecodeRuneInString(text); strings.ContainsAny(text, "])*†‡#+") {
		text = text[:first] + footnotes.ReplaceAllString(text[first:], "")
	}
	text = strings.TrimRight(strings.Trim(text, `"“”`), ".")
	kept := make([]byte, 0, len(text))
	for i := range len(text) {
		separates := text[i] == ',' && i > 0 && i+3 < len(text) && isDigit(text[i-1]) && isDigit(text[i+1]) && isDigit(text[i+2]) && isDigit(text[i+3])
		if !separates {
			kept = append(kept, text[i])
		}
	}
	return textCell(string(kept))
}

// withoutUnit makes "3 years" and "$3" the number 3.
func withoutUnit(value string) string { return textCell(withUnit.ReplaceAllString(value, "$1")) }
