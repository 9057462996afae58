package textio

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape spells out the control characters and invalid bytes of text as Go does: \n, \x1b, \u202e.
func Escape(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, IsControl) {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if IsControl(r) || r == utf8.RuneError && size == 1 {
			out.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		} else {
			out.WriteRune(r)
		}
		text = text[size:]
	}
	return out.String()
}

// IsControl reports whether a terminal would act on r. That includes the overrides and isolates that reorder the text after them.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || 0x2028 <= r && r <= 0x202e || 0x2066 <= r && r <= 0x2069
}
