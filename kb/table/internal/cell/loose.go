package cell

import (
	"strconv"
	"strings"
	"unicode"
)

// StripNotes returns a folded cell without the footnote marks and the remark in brackets that follow its value.
func StripNotes(folded string) string {
	if at := strings.IndexAny(folded, "(["); at > 0 && strings.ContainsAny(folded[at:], ")]") {
		folded = folded[:at]
	}
	return strings.Trim(folded, " *†‡§^¤♦")
}

// qualifiers stand before a number and leave it as it is: #3, c. 1200, and the =6 of a tie.
var qualifiers = []string{"#", "no.", "№", "~", "≈", "approx.", "about ", "circa ", "ca.", "c.", "est.", "="}

var multipliers = map[string]float64{"thousand": 1e3, "million": 1e6, "mn": 1e6, "billion": 1e9, "bn": 1e9, "trillion": 1e12}

// LooseNumber reads a folded cell that has a number among other things: 1st, #3, 12,345[1], 3 strokes, 86 (30).
func LooseNumber(folded string) (n Number, ok bool) {
	if n, ok = ParseNumber(folded); ok {
		return n, true
	}
	text := StripNotes(folded)
	for _, qualifier := range qualifiers {
		text = strings.TrimPrefix(text, qualifier)
	}
	text = strings.TrimSpace(text)
	end := strings.LastIndexAny(text, "0123456789") + 1
	if n, ok = ParseNumber(text); ok || end == 0 {
		return n, ok
	}
	digits, suffix := text[:end], text[end:]
	switch strings.TrimSuffix(suffix, "=") {
	case "st", "nd", "rd", "th":
		digits = strings.TrimPrefix(strings.TrimPrefix(digits, "t"), "-")
		fallthrough
	case "", ".", "º", "ª":
		return ParseNumber(digits)
	}
	if n, ok = ParseNumber(digits); !ok || suffix[0] != ' ' {
		return Number{}, false
	}
	words := strings.Fields(suffix)
	if scale := multipliers[words[0]]; scale != 0 {
		words, n.Value = words[1:], [2]float64{n.Value[0] * scale, n.Value[1] * scale}
	}
	if len(words) == 0 {
		return n, true
	}
	unit := strings.TrimSuffix(words[0], ".")
	if n.Unit == "" {
		n.Unit = unit
	}
	isWord := !strings.ContainsFunc(unit, func(r rune) bool { return !unicode.IsLetter(r) && !strings.ContainsRune("/²³", r) })
	return n, len(words) == 1 && isWord && months[unit] == ""
}

var secondsIn = map[string]float64{
	"d": 86400, "day": 86400, "h": 3600, "hr": 3600, "hour": 3600, "m": 60, "min": 60, "minute": 60, "'": 60, "′": 60,
	"s": 1, "sec": 1, "second": 1, `"`: 1, "″": 1,
}

// ParseSpan reads a folded cell such as 1h 30m or 2 hours 5 minutes as seconds, and counts its parts.
func ParseSpan(folded string) (seconds float64, parts int) {
	isNumeric := func(r rune) bool { return '0' <= r && r <= '9' || r == '.' }
	previous := 2 * secondsIn["d"]
	for text := folded; text != ""; parts++ {
		rest := strings.TrimLeftFunc(text, isNumeric)
		n, err := strconv.ParseFloat(text[:len(text)-len(rest)], 64)
		end := strings.IndexAny(rest, "0123456789")
		if end < 0 {
			end = len(rest)
		}
		unit := strings.Trim(rest[:end], " ,.")
		size := secondsIn[unit]
		if size == 0 && len(unit) > 2 {
			size = secondsIn[strings.TrimSuffix(unit, "s")]
		}
		if err != nil || size == 0 || size >= previous {
			return 0, 0
		}
		seconds, previous, text = seconds+n*size, size, rest[end:]
	}
	return seconds, parts
}
