package words

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

const currencySigns = "$€£¥₹"

// numericDate matches 2021-03-04, 2021/3/4, 2021-03 and 04/03/2021.
var numericDate = regexp.MustCompile(
	`^(?:\d{4}(?:-\d\d?-|/\d\d?/)\d\d?|\d{4}-(?:0[1-9]|1[0-2])|\d\d?(?:-\d\d?-|/\d\d?/)\d{4})\b`)

// numeral reads a date, or a number with its sign, currency and suffix. It returns start as the end if there is none.
func (s *scanner) numeral(start int) (words string, end int) {
	i := start
	if s.at(i) == '-' && s.followsGap(i) {
		i++
	}
	if r, size := utf8.DecodeRuneInString(s.text[i:]); strings.ContainsRune(currencySigns, r) {
		i += size
	}
	if s.at(i) == '.' && isDigit(s.at(i+1)) && (i > start || s.followsGap(i)) {
		end = s.fractionEnd(i)
		return s.suffixed(s.text[start:i]+"0"+s.text[i:end], end)
	}
	end = s.digitsEnd(i)
	if end == i {
		return "", start
	}
	if c := s.at(end); i == start && (c == '-' || c == '/') {
		if date := numericDate.FindString(s.text[start:]); date != "" {
			return spellDate(date), start + len(date)
		}
	}
	if end-i <= 3 && s.text[i] != '0' {
		for s.at(end) == ',' && s.digitsEnd(end+1) == end+4 {
			end += 4
		}
	}
	end = s.fractionEnd(end)
	return s.suffixed(strings.ReplaceAll(s.text[start:end], ",", ""), end)
}

// suffixed adds what is attached to a number that ends at i: 60k, 3d, 15%, 5+. A unit is left for the next token.
func (s *scanner) suffixed(number string, i int) (words string, end int) {
	end = s.wordEnd(i)
	if units[s.text[i:end]] {
		return number, i
	}
	if s.at(end) == '%' {
		end++
	}
	number += s.text[i:end]
	if s.at(end) == '+' && s.wordEnd(end+1) == end+1 {
		return number + " or more", end + 1
	}
	return number, end
}

// followsGap tells the minus of "> -5" and the point of ".5" from the separators of "10-20" and "v2.5".
func (s *scanner) followsGap(i int) bool {
	return i == 0 || strings.IndexByte(" \t\n([<>=$,:\"", s.text[i-1]) >= 0
}

func (s *scanner) digitsEnd(i int) int {
	for isDigit(s.at(i)) {
		i++
	}
	return i
}

// fractionEnd passes over decimals, of which a version or a date such as 4.3.2021 has several.
func (s *scanner) fractionEnd(i int) int {
	for s.at(i) == '.' && isDigit(s.at(i+1)) {
		i = s.digitsEnd(i + 1)
	}
	return i
}

// spellDate returns a numeric date in ISO form where it can be read in only one way.
func spellDate(typed string) string {
	if date := readNumericDate(typed); date != "" {
		return date
	}
	return typed
}
