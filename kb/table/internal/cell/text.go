// Package cell reads the values that people type into one cell of a table: numbers, dates,
// yes and no, and the ways to say "nothing here".
//
// A cell alone can be ambiguous (1,234 or 03/04/2025), so the readers return every reading and
// leave the choice to a caller that has seen the whole column.
package cell

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Tidy trims a cell, joins its runs of space and control characters into single spaces, drops
// terminal colours, composes its accents and narrows full-width letters.
func Tidy(text string) string {
	if !isPlain(text) {
		if strings.Contains(text, "\x1b[") {
			text = colourCode.ReplaceAllString(text, "")
		}
		text = strings.Map(func(r rune) rune {
			switch {
			case '！' <= r && r <= '～':
				return r - '！' + '!'
			case r == '\u200b' || r == '\ufeff' || r == '\u00ad' || unicode.Is(unicode.Bidi_Control, r):
				return -1
			case unicode.IsControl(r):
				return ' '
			}
			return r
		}, text)
		text = norm.NFC.String(strings.Join(strings.Fields(text), " "))
	}
	return text
}

// Clean tidies a cell, and removes the ="007" wrapper that keeps a spreadsheet off an identifier.
func Clean(text string) string {
	text = Tidy(text)
	if len(text) >= 3 && strings.HasPrefix(text, `="`) && strings.IndexByte(text[2:], '"') == len(text)-3 {
		return strings.TrimSpace(text[2 : len(text)-1])
	}
	if len(text) > 2 && text[0] == '\'' && allDigits(text[1:]) {
		return text[1:]
	}
	return text
}

var colourCode = regexp.MustCompile(`\x1b\[[0-9;]*m`)

// isPlain reports whether text is printable ASCII with single spaces, all of them inside.
func isPlain(text string) bool {
	previous := byte(' ')
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c >= utf8.RuneSelf-1 || c == ' ' && previous == ' ' {
			return false
		}
		previous = c
	}
	return previous != ' ' || text == ""
}

// Fold returns the spelling under which two clean cells count as the same value.
func Fold(text string) string { return strings.ToLower(text) }

// MayBeNull is a quick test, of a cell that need not be folded, which all those pass that IsNull accepts.
func MayBeNull(text string) bool {
	return text == "" || len(text) <= len("(blank)") && !isDigit(text[0]) && (text[0]|' ' == 'n' || text[0]|' ' < 'a' || text[0]|' ' > 'z')
}

// IsNull reports whether a folded cell stands for an empty one in any column.
func IsNull(folded string) bool {
	switch folded {
	case "", "null", "n/a", "#n/a", `\n`, "-", "--", "–", "—", "(null)", "<null>", "<na>", "(blank)":
		return true
	}
	return false
}

// IsPlaceholder reports whether a folded cell stands for an empty one among numbers, dates or
// yes and no. Among text it may be a value: NA is Namibia.
func IsPlaceholder(folded string) bool {
	switch folded {
	case "na", "n.a.", "nan", "none", "nil", "unknown", "missing", "tbd", "tba", "?", ".", "..", "...",
		"not available", "not applicable", "#value!", "#div/0!", "#ref!", "0000-00-00", "0000-00-00 00:00:00":
		return true
	}
	return false
}

// YesNo reads a folded cell as a truth value.
func YesNo(folded string) (yes, ok bool) {
	switch folded {
	case "yes", "y", "true", "t", "1", "x", "✓", "✔", "ja", "oui", "sí", "wahr", "vrai":
		return true, true
	case "no", "n", "false", "f", "0", "✗", "nein", "non", "falsch", "faux":
		return false, true
	}
	return false, false
}

// HasLeadingZero reports whether text is digits that a number would not keep, as in 00123.
func HasLeadingZero(text string) bool { return len(text) > 1 && text[0] == '0' && allDigits(text) }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}
