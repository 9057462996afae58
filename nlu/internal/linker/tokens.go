package linker

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/internal/words"
)

// Token is a word or a sign of a question.
type Token struct {
	words.Token
	Start, End int  // in bytes
	Quote      int  // the number, from 1, of the quotation that it is in
	Capital    bool // it has a capital that does not begin a sentence
	Sign       bool // it is punctuation, or an arithmetic sign
}

// closers are the marks that can end a quotation, by the one that opens it.
var closers = map[rune]string{'"': `"”`, '“': `”"“`, '”': `”"`, '\'': `'’`, '‘': `’'‘`, '’': `’`, '`': "`'"}

// quotations returns where each quoted text of a question begins and ends, without its marks.
func quotations(text string) (spans [][2]int) {
	inWord := func(r rune, _ int) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	for i := 0; i < len(text); {
		opener, size := utf8.DecodeRuneInString(text[i:])
		opens := closers[opener] != "" && (opener == '"' || !inWord(utf8.DecodeLastRuneInString(text[:i])))
		i += size
		for j := i; opens && j < len(text); {
			r, size := utf8.DecodeRuneInString(text[j:])
			if strings.ContainsRune(closers[opener], r) && (r == '"' || !inWord(utf8.DecodeRuneInString(text[j+size:]))) {
				spans, i = append(spans, [2]int{i, j}), j+size
				break
			}
			j += size
		}
	}
	return spans
}

// Tokenize cuts a question into words, with a token for each comma, end of a sentence and arithmetic sign between them.
func Tokenize(question string) (tokens []Token) {
	quotes, at, opening := quotations(question), 0, true
	for i, word := range words.Tokenize(question) {
		t := Token{Token: word}
		if found := strings.Index(question[at:], word.Raw); i > 0 && tokens[len(tokens)-1].Raw == word.Raw && word.Text != tokens[len(tokens)-1].Text {
			t.Start, t.End = tokens[len(tokens)-1].Start, at // the second word of a contraction
		} else if found >= 0 {
			t.Start, t.End = at+found, at+found+len(word.Raw)
		} else {
			t.Start, t.End = at, at
		}
		for n, quote := range quotes {
			if t.End > quote[0] && t.Start < quote[1] {
				t.Quote = n + 1
			}
		}
		if sign := strings.IndexByte(question[min(at, t.Start):t.Start], '%'); sign >= 0 && t.Quote == 0 {
			tokens = append(tokens, Token{Token: words.Token{Text: "percent", Raw: "%"}, Start: at + sign, End: at + sign + 1})
		}
		if i > 0 && (t.Quote == 0 || t.Quote != tokens[len(tokens)-1].Quote) {
			between := question[min(at, t.Start):t.Start]
			sign := strings.TrimSpace(between)
			switch {
			case word.Break && strings.ContainsAny(between, ".?!"):
				sign, opening = ".", true
			case word.Break:
				sign = ","
			case between == "-" && isNumeral(word.Text) && isNumeral(tokens[len(tokens)-1].Text):
			case sign != "*" && (len(between) < 3 || !strings.Contains("+-/", sign)):
				sign = ""
			}
			if sign != "" {
				tokens = append(tokens, Token{Token: words.Token{Text: sign, Raw: sign}, Start: at, End: at, Sign: true})
			}
		}
		t.Capital = !opening && (i == 0 || t.Start != tokens[len(tokens)-1].Start) && word.Raw != "I" && !strings.HasPrefix(word.Raw, "I'") && !strings.HasPrefix(word.Raw, "I’") && strings.ContainsFunc(word.Raw, unicode.IsUpper)
		tokens, at, opening = append(tokens, t), t.End, false
	}
	return tokens
}

func isNumeral(text string) bool { return strings.Trim(text, "0123456789.,") == "" }
