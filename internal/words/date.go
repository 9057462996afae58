package words

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

var months = func() map[string]int {
	byName := map[string]int{"sept": 9}
	for month := time.January; month <= time.December; month++ {
		name := strings.ToLower(month.String())
		byName[name], byName[name[:3]] = int(month), int(month)
	}
	return byName
}()

// readDate reads a date that is more than a year, and returns the number of tokens it takes: zero if there is none.
func readDate(p phrase) (date string, n int) {
	if date := readNumericDate(p.word(0)); date != "" {
		return date, 1
	}
	month, day, i := months[p.word(0)], 0, 1
	if month == 0 { // 4 March 2021, 4th of March 2021
		if day = readDay(p.word(0)); day == 0 {
			return "", 0
		}
		i = p.skip(1, "of")
		month = months[p.word(i)]
		i++
	} else if day = readDay(p.word(1)); day != 0 { // March 4th, 2021
		i++
	}
	if i = p.skip(i, "of"); month == 0 || i >= len(p) {
		return "", 0
	}
	year := readYear(p[i])
	if year == "" {
		return "", 0
	}
	if day == 0 {
		return fmt.Sprintf("%s-%02d", year, month), i + 1
	}
	if date = isoDate(year, month, day); date == "" {
		return "", 0
	}
	return date, i + 1
}

// readNumericDate returns the ISO form of a date in digits, or "" if it is impossible or ambiguous.
func readNumericDate(text string) string {
	if len(text) < len("2021-03") || !isDigit(text[0]) {
		return ""
	}
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == '-' || r == '/' || r == '.' })
	if len(parts) == 2 && text[4] == '-' && isoDate(parts[0], twoDigits(parts[1]), 1) != "" {
		return text
	}
	if len(parts) != 3 {
		return ""
	}
	if len(parts[0]) == 4 {
		return isoDate(parts[0], twoDigits(parts[1]), twoDigits(parts[2]))
	}
	first, second := twoDigits(parts[0]), twoDigits(parts[1])
	dayFirst, monthFirst := isoDate(parts[2], second, first), isoDate(parts[2], first, second)
	switch {
	case monthFirst == "" || monthFirst == dayFirst || strings.Contains(text, "."): // no country writes month.day.year
		return dayFirst
	case dayFirst == "":
		return monthFirst
	}
	return ""
}

// isoDate returns "" for a day that the calendar lacks.
func isoDate(year string, month, day int) string {
	date := fmt.Sprintf("%s-%02d-%02d", year, month, day)
	if _, err := time.Parse(time.DateOnly, date); err != nil {
		return ""
	}
	return date
}

// readYear returns the token's text if it can be a year; 2,000 cannot.
func readYear(t Token) string {
	if len(t.Text) != 4 || strings.Contains(t.Raw, ",") {
		return ""
	}
	if year, err := strconv.Atoi(t.Text); err != nil || year < 1000 || year > 2999 {
		return ""
	}
	return t.Text
}

// readDay reads 4 or 4th, and returns zero for anything else.
func readDay(text string) int {
	if text == "" || !isDigit(text[0]) {
		return 0
	}
	for _, ending := range []string{"st", "nd", "rd", "th"} {
		if digits, ok := strings.CutSuffix(text, ending); ok {
			return twoDigits(digits)
		}
	}
	return twoDigits(text)
}

// twoDigits reads one or two digits, and returns zero for anything else.
func twoDigits(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil || len(text) > 2 {
		return 0
	}
	return n
}
