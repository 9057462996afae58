package format

import (
	"bytes"

	"golang.org/x/text/transform"
)

// lenient makes JSON of what programs and people pass for it: it blanks out code fences and
// comments, and rewrites the NaN and Infinity that Python writes. Lines keep their numbers.
type lenient struct{ inString, escaped, inComment bool }

var nonNumbers = [][2]string{{"NaN", "null"}, {"Infinity", `"Infinity"`}, {"-Infinity", `"-Infinity"`}}

const longestRewrite = len(`"-Infinity"`)

func (l *lenient) Reset() { *l = lenient{} }

func (l *lenient) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		if len(dst)-written < longestRewrite {
			return written, read, transform.ErrShortDst
		}
		c := src[read]
		switch {
		case l.inString:
			l.inString, l.escaped = l.escaped || c != '"', !l.escaped && c == '\\'
		case l.inComment || c == '`' || c == '#' || c == '/' && bytes.HasPrefix(src[read:], []byte("//")):
			if l.inComment = c != '\n'; l.inComment {
				continue
			}
		case c == '/' && !atEOF && read == len(src)-1:
			return written, read, transform.ErrShortSrc
		case c == '"':
			l.inString = true
		case c == 'N' || c == 'I' || c == '-':
			if !atEOF && len(src)-read < longestRewrite {
				return written, read, transform.ErrShortSrc
			}
			if word, text := rewrite(src[read:]); word != "" {
				written, read = written+copy(dst[written:], text), read+len(word)-1
				continue
			}
		}
		dst[written] = c
		written++
	}
	return written, read, nil
}

func rewrite(text []byte) (word, replacement string) {
	for _, pair := range nonNumbers {
		if bytes.HasPrefix(text, []byte(pair[0])) {
			return pair[0], pair[1]
		}
	}
	return "", ""
}
