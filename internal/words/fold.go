package words

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// span is a range of bytes.
type span struct{ start, end int }

// plainSpellings covers the characters that Unicode decomposition leaves alone or gets wrong for our purpose.
var plainSpellings = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ħ': "h", 'ς': "σ",
	'‘': "'", '’': "'", '‛': "'", 'ʼ': "'", 'ʻ': "'", '´': "'", '′': "'",
	'‐': "-", '‑': "-", '‒': "-", '–': "-", '−': "-",
	'≥': ">=", '≤': "<=", '≠': "!=", '™': " ",
}

// fold returns text in lower case, without accents and with ASCII punctuation. origin gives, for each byte of
// the result, the characters of text that it came from; it is nil where the two have the same offsets.
func fold(text string) (folded string, origin []span) {
	if isASCII(text) {
		return strings.ToLower(text), nil
	}
	out := make([]byte, 0, len(text))
	origin = make([]span, 0, len(text))
	for start := 0; start < len(text); {
		r, size := utf8.DecodeRuneInString(text[start:])
		end := start + size
		before := len(out)
		out = appendFolded(out, r)
		if len(out) == before && before > 0 {
			origin[before-1].end = end // a combining accent belongs to its letter
		}
		for range len(out) - before {
			origin = append(origin, span{start, end})
		}
		start = end
	}
	return string(out), origin
}

func appendFolded(out []byte, r rune) []byte {
	r = unicode.ToLower(r)
	if r < utf8.RuneSelf {
		return append(out, byte(r))
	}
	if plain, ok := plainSpellings[r]; ok {
		return append(out, plain...)
	}
	if 0x300 <= r && r <= 0x36f || unicode.Is(unicode.Cf, r) { // accents; soft hyphens and other invisible marks
		return out
	}
	parts := norm.NFKD.String(string(r))
	if parts == string(r) {
		return append(out, parts...)
	}
	for _, part := range parts {
		out = appendFolded(out, part)
	}
	return out
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
