package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// piece is a token and its place in the folded text.
type piece struct {
	text string
	span
	afterBreak bool
}

// scanner holds what one token needs to know of those before it.
type scanner struct {
	text     string // folded
	previous string // the last word, unless a break followed it
	quoted   bool   // inside 'single quotes', where a final apostrophe is no possessive
}

// scan appends the tokens of folded text to pieces.
func scan(text string, pieces []piece) []piece {
	s := scanner{text: text}
	afterBreak := false
	for start := 0; start < len(text); {
		words, end := s.next(start)
		if words == "" && s.isBreak(start) {
			afterBreak, s.previous = len(pieces) > 0, ""
		}
		for words != "" {
			s.previous, words, _ = strings.Cut(words, " ")
			pieces = append(pieces, piece{s.previous, span{start, end}, afterBreak})
			afterBreak = false
		}
		start = end
	}
	return pieces
}

// next reads what starts at i and returns the words it stands for, which are none for punctuation.
func (s *scanner) next(i int) (words string, end int) {
	switch c := s.text[i]; {
	case c == ' ':
		return "", i + 1
	case isLetter(c):
		return s.word(i)
	case c == '\'':
		return s.apostrophe(i)
	case c == '&':
		return "and", i + 1
	}
	if words, end := s.numeral(i); end > i {
		return words, end
	}
	if s.wordEnd(i) > i {
		return s.word(i)
	}
	for _, sign := range comparisons {
		if strings.HasPrefix(s.text[i:], sign.typed) {
			return sign.words, i + len(sign.typed)
		}
	}
	_, size := utf8.DecodeRuneInString(s.text[i:])
	return "", i + size
}

func (s *scanner) isBreak(i int) bool {
	switch s.text[i] {
	case ',', ';', '?', '!':
		return true
	case '.':
		abbreviated := i > 0 && isLetter(s.text[i-1]) && (len(s.previous) == 1 || abbreviations[s.previous])
		return !abbreviated && s.wordEnd(i+1) == i+1
	}
	return false
}

func (s *scanner) word(start int) (words string, end int) {
	end = s.wordEnd(start)
	words = s.text[start:end]
	if s.at(end) == '.' {
		if stop := s.initialsEnd(start); stop > start {
			words, end = strings.NewReplacer(".", "", " ", "").Replace(s.text[start:stop]), stop
		}
	}
	for s.at(end) == '\'' && isLetter(s.at(end+1)) {
		stop := s.wordEnd(end + 1)
		ending := s.text[end+1 : stop]
		switch {
		case cliticHosts[words] && clitics[ending] != "":
			return words + " " + clitics[ending], stop
		case words == "let" && ending == "s":
			return "let us", stop
		case words == "n" && ending == "t": // do n't
			return "not", stop
		case ending == "s":
			return respell(words), end
		}
		words, end = words+ending, stop // O'Brien, don't
	}
	if stop := s.signsEnd(end); stop > end {
		return words + s.text[end:stop], stop
	}
	return respell(words), end
}

func respell(word string) string {
	if words, ok := respelled[word]; ok {
		return words
	}
	return word
}

// initialsEnd returns the end of an abbreviation such as u.s., ph.d or "j. k.", or start if there is none.
func (s *scanner) initialsEnd(start int) int {
	end, parts := start, 0
	for i, spaced := start, false; isLetter(s.at(i)); {
		stop := s.wordEnd(i)
		dotted := s.at(stop) == '.'
		if stop-i > 2 || spaced && (stop-i > 1 || !dotted) || isDigit(s.at(stop-1)) {
			break
		}
		end, parts = stop, parts+1
		if !dotted {
			break
		}
		end++
		if parts == 1 {
			spaced = stop-i == 1 && s.at(end) == ' '
		}
		if i = end; spaced && s.at(i) == ' ' {
			i++
		}
	}
	if parts < 2 {
		return start
	}
	return end
}

// signsEnd returns the end of the signs in a name such as c++, c# or a+, whose letters end at i.
func (s *scanner) signsEnd(i int) int {
	switch c := s.at(i); {
	case c == '+' && s.at(i+1) == '+':
		return i + 2
	case (c == '+' || c == '#') && s.wordEnd(i+1) == i+1:
		return i + 1
	}
	return i
}

// apostrophe reads an apostrophe that is not inside a word: a possessive, a detached clitic or a quotation mark.
func (s *scanner) apostrophe(i int) (words string, end int) {
	end = s.wordEnd(i + 1)
	ending := s.text[i+1 : end]
	attached := i > 0 && s.text[i-1] != ' '
	switch {
	case !attached && s.at(end) == '\'' && ending != "": // the letter 's'
		s.quoted = true
	case cliticHosts[s.previous] && clitics[ending] != "":
		return clitics[ending], end
	case ending == "s":
		return Possessive, end
	case ending == "" && attached && s.text[i-1] == 's' && !s.quoted:
		return Possessive, end
	default:
		s.quoted = ending != ""
	}
	return "", i + 1
}

// wordEnd returns the end of the letters and digits that start at i.
func (s *scanner) wordEnd(i int) int {
	for i < len(s.text) {
		if c := s.text[i]; isLetter(c) || isDigit(c) {
			i++
			continue
		} else if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(s.text[i:])
		if !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) {
			break
		}
		i += size
	}
	return i
}

// at returns the byte at i, or zero outside the text.
func (s *scanner) at(i int) byte {
	if i < 0 || i >= len(s.text) {
		return 0
	}
	return s.text[i]
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
