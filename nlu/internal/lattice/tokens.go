package lattice

import (
	"regexp"
	"slices"

	"github.com/denote-db/denote/internal/words"
)

// decade leaves out "1800s", which may be a century.
var decade = regexp.MustCompile(`^(\d\d)?[1-9]0s$`)

// Tokenize cuts a question into tokens. It spells out "in the 1990s" and "in their 30s" as the ranges that they are.
func Tokenize(question string) (tokens []words.Token) {
	for _, token := range words.Tokenize(question) {
		n := len(tokens)
		if n < 2 || !decade.MatchString(token.Text) || !slices.Contains([]string{"in", "from", "of", "during"}, tokens[n-2].Text) {
			tokens = append(tokens, token)
			continue
		}
		tens := token.Text[:len(token.Text)-2]
		// "The 90s" leaves out its century.
		if before := tokens[n-1].Text; before == "the" && len(tens) == 3 || slices.Contains([]string{"their", "his", "her"}, before) {
			tokens = append(tokens[:n-2], words.Tokenize("between "+tens+"0 and "+tens+"9")...)
		} else {
			tokens = append(tokens, token)
		}
	}
	return tokens
}
