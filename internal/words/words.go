// Package words cuts English text into normalised tokens and reads the numbers and dates among them.
//
// Stored names and typed questions pass through the same scanner, which decides each token from its immediate
// neighbourhood. So a name has one Key however it is capitalised, accented or abbreviated, and wherever it stands
// in a question.
package words

import "slices"

// Token is one word, number, date or comparison sign.
type Token struct {
	Text  string // normalised
	Raw   string // as typed; the words of one contraction share it
	Break bool   // a comma, semicolon or sentence end came before it
}

// Possessive is the Text of the token that ends "Ohio's" and "Texas'".
const Possessive = "'s"

// Tokenize lower-cases text, folds its accents, drops its punctuation and spells out its contractions.
// Numbers, dates and names such as c++ stay whole.
func Tokenize(text string) []Token {
	folded, origin := fold(text)
	pieces := scan(folded, make([]piece, 0, 16))
	tokens := slices.Grow([]Token(nil), len(pieces))
	for _, p := range pieces {
		if origin != nil {
			p.start, p.end = origin[p.start].start, origin[p.end-1].end
		}
		tokens = append(tokens, Token{Text: p.text, Raw: text[p.start:p.end], Break: p.afterBreak})
	}
	return tokens
}

// Key returns the texts of the tokens joined by one space: the spelling under which a name is indexed.
func Key(text string) string {
	folded, _ := fold(text)
	key := make([]byte, 0, 64)
	for i, p := range scan(folded, make([]piece, 0, 8)) {
		if i > 0 {
			key = append(key, ' ')
		}
		key = append(key, p.text...)
	}
	if string(key) == folded {
		return folded
	}
	return string(key)
}
