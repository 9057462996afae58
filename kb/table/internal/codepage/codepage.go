// Package codepage tells which legacy encoding a text is in.
//
// Each language gives a probability to every character outside ASCII, and the text is decoded as
// each would write it. The likeliest reading wins, if it is clearly likelier than any other.
package codepage

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
)

// Page is an encoding. The zero Page, like Western, leaves bytes to package textio, which reads
// Unicode and Windows-1252 even where a file mixes them.
type Page struct {
	Name     string
	encoding encoding.Encoding
}

// Western is the page of a text that shows no other.
var Western = Page{Name: "Windows-1252"}

// Named returns the page with one of the names that browsers know.
func Named(name string) (Page, error) {
	found, err := htmlindex.Get(name)
	if err != nil || found == encoding.Replacement {
		return Page{}, fmt.Errorf("--encoding %q: use a name such as utf-8, windows-1250, windows-1251, koi8-r, gbk, big5, shift_jis or euc-kr", name)
	}
	return Page{name, found}, nil
}

// Decode returns the text of r.
func (p Page) Decode(r io.Reader) io.Reader {
	if p.encoding == nil {
		return r
	}
	return p.encoding.NewDecoder().Reader(r)
}

const (
	sampleBytes = 16 << 10
	margin      = 3.0 // in nats: the best reading is 20 times as likely as the next
	impossible  = -20.0
)

// Guess returns the page of a text that is not UTF-8. It fails where two are about as likely, unless the likelier is Western.
func Guess(raw []byte) (Page, error) {
	var sample []byte
	for line := range bytes.Lines(raw) {
		if !utf8.Valid(line) && len(sample) < sampleBytes {
			sample = append(sample, line[:min(len(line), sampleBytes)]...)
		}
	}
	if isMostlyUnicode(raw) {
		return Western, nil
	}
	type reading struct {
		page  Page
		text  string
		score float64
	}
	best := reading{score: math.Inf(-1)}
	next := best
	for _, l := range languages {
		page, err := Named(l.page)
		if err != nil {
			return page, err
		}
		text, err := page.encoding.NewDecoder().String(string(sample))
		if err != nil {
			return page, err
		}
		r := reading{page, text, l.prior + l.score(text, page.encoding)}
		if r.score > best.score {
			best, r = r, best
		}
		if r.text != best.text && (r.score > next.score || next.text == best.text) {
			next = r
		}
	}
	switch {
	case best.page.Name == Western.Name:
		return Western, nil
	case best.score-next.score < margin:
		return Page{}, fmt.Errorf("the file is not UTF-8, and could be in %s or %s; pass --encoding with its name", best.page.Name, next.page.Name)
	}
	return best.page, nil
}

// isMostlyUnicode reports whether a text has more characters in UTF-8 than bytes that are not, as when files are pasted together.
func isMostlyUnicode(raw []byte) bool {
	balance := 0
	for _, r := range string(raw) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

// score returns the log probability of the characters outside ASCII.
func (l language) score(text string, page encoding.Encoding) (score float64) {
	previous, encoder := ' ', page.NewEncoder()
	for _, r := range text {
		if r >= utf8.RuneSelf {
			score += l.scoreRune(r, encoder)
		}
		if unicode.IsLetter(r) && unicode.IsLetter(previous) {
			score += l.scorePair(previous, r)
		}
		previous = r
	}
	return score
}

func (l language) scoreRune(r rune, encoder *encoding.Encoder) float64 {
	size := float64(utf8.RuneCountInString(l.common))
	switch {
	case strings.ContainsRune(l.common, unicode.ToLower(r)) && unicode.IsUpper(r):
		return -math.Log(8 * size)
	case strings.ContainsRune(l.common, r) && l.usual != [2]byte{}:
		return -math.Log(2 * size)
	case strings.ContainsRune(l.common, r):
		return -math.Log(size)
	case strings.ContainsRune("\u00a0€£°–—‘’“”«»…©®™·±§²½µ×№、。，（）・：", r):
		return -6
	case r == utf8.RuneError || !unicode.IsGraphic(r):
		return 2 * impossible
	case l.usual != [2]byte{} && !unicode.Is(unicode.Latin, r):
		if code, _ := encoder.String(string(r)); len(code) == 2 && l.usual[0] <= code[0] && code[0] <= l.usual[1] {
			return -math.Log(2 * 3000)
		}
		return impossible
	case unicode.IsLetter(r):
		return -8
	}
	if r > unicode.MaxLatin1 { // the drawing of a box, say
		return impossible
	}
	return -11
}

// scorePair is the cost of two letters in a row that the language's words seldom have.
func (l language) scorePair(a, b rune) float64 {
	ascii := 0
	for _, r := range [...]rune{a, b} {
		if r < utf8.RuneSelf {
			ascii++
		}
	}
	switch {
	case ascii == 2:
		return 0
	case unicode.IsLower(a) && unicode.IsUpper(b), ascii == 1 && !unicode.Is(unicode.Latin, max(a, b)):
		return -6
	case ascii == 0 && l.latin:
		return -3
	}
	return 0
}
