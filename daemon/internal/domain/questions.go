package domain

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/statement"
)

// Questions returns up to n different questions that the domain can answer: those that its tables suggest, and then
// those of the examples among its statements.
func (s *Snapshot) Questions(ctx context.Context, statements []catalog.Statement, n int) ([]string, error) {
	suggested := s.Model.Questions(ctx, n)
	examples, err := exampleQuestions(statements, n-len(suggested))
	return append(append([]string{}, suggested...), examples...), cmp.Or(err, ctx.Err())
}

// exampleQuestions returns up to n different questions, evenly spread over the examples among statements.
func exampleQuestions(statements []catalog.Statement, n int) ([]string, error) {
	examples := slices.DeleteFunc(slices.Clone(statements), func(s catalog.Statement) bool {
		return s.Kind != catalog.Example || !s.InForce()
	})
	questions, seen := []string{}, map[catalog.Subject]bool{}
	n = min(n, len(examples))
	for i := range n {
		s := examples[i*len(examples)/n]
		example, err := statement.Example(s)
		if err != nil {
			return nil, err
		}
		if !seen[s.Subject] {
			seen[s.Subject], questions = true, append(questions, asWritten(example.Question))
		}
	}
	return questions, nil
}

var closeUpPunctuation = strings.NewReplacer(" ?", "?", " .", ".", " ,", ",")

// asWritten tidies a question that a data set gives as a list of lower-case tokens.
func asWritten(question string) string {
	first, size := utf8.DecodeRuneInString(question)
	if size == 0 {
		return question
	}
	return string(unicode.ToUpper(first)) + closeUpPunctuation.Replace(question[size:])
}
