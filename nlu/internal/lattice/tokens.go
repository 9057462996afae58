package lattice

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/denote-db/denote/internal/words"
)

// decade leaves out "1800s", which may be a century.
var decade = regexp.MustCompile(`^(\d\d)?[1-9]0s$`)

// Tokenize cuts a question into tokens. It spells out "in the 1990s" and "in their 30s" as the ranges that they are.
func Tokenize(question string) []words.Token {
	typed := words.Tokenize(question)
	tokens := make([]words.Token, 0, len(typed))
	for _, token := range typed {
		n := len(tokens)
		if n < 2 || !slices.Contains([]string{"in", "from", "of", "during"}, tokens[n-2].Text) || !decade.MatchString(token.Text) {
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
	shareScales(tokens)
	return tokens
}

// shareScales reads "between 1 and 2 million" and "from 60 to 80k" with the scale on both numbers.
func shareScales(tokens []words.Token) {
	for i := 0; i+3 < len(tokens); i++ {
		if joiner := tokens[i].Text + " " + tokens[i+2].Text; joiner != "between and" && joiner != "from to" {
			continue
		}
		low, high := words.Quantities(tokens[i+1:i+2]), words.Quantities(tokens[i+3:])
		written, err := strconv.ParseFloat(strings.TrimFunc(tokens[i+3].Text, func(r rune) bool { return !unicode.IsDigit(r) }), 64)
		if len(low) > 0 && len(high) > 0 && err == nil && low[0].IsNumber && low[0].Number <= written && written > 0 && high[0].Number > written {
			tokens[i+1].Text = strconv.FormatFloat(low[0].Number*math.Round(high[0].Number/written), 'f', -1, 64)
		}
	}
}
