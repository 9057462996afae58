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
	"github.com/denote-db/denote/kb"
)

// Questions returns up to n different questions that the domain can answer: those that its tables suggest, and then
// those of the examples among its statements.
func (s *Snapshot) Questions(ctx context.Context, statements []catalog.Statement, n int) ([]string, error) {
	suggested := s.Model.Questions(ctx, n)
	examples, err := s.exampleQuestions(ctx, statements, n-len(suggested))
	return append(append([]string{}, suggested...), examples...), cmp.Or(err, ctx.Err())
}

// maxFactsToTry is the size of domain up to which an example is run before it is suggested.
const maxFactsToTry = 100_000

// exampleQuestions returns up to n different questions that have answers, evenly spread over the examples among statements.
func (s *Snapshot) exampleQuestions(ctx context.Context, statements []catalog.Statement, n int) ([]string, error) {
	examples := slices.DeleteFunc(slices.Clone(statements), func(x catalog.Statement) bool {
		return x.Kind != catalog.Example || !x.InForce()
	})
	questions, seen := []string{}, map[catalog.Subject]bool{}
	n = min(n, len(examples))
	for i := range n {
		for _, x := range examples[i*len(examples)/n : (i+1)*len(examples)/n] {
			example, err := statement.Example(x)
			if err != nil {
				return nil, err
			}
			if !seen[x.Subject] && s.mayHaveAnswer(ctx, example.Form) {
				seen[x.Subject], questions = true, append(questions, asWritten(s.withCapitals(example.Question, example.Form)))
				break
			}
		}
	}
	return questions, nil
}

func (s *Snapshot) mayHaveAnswer(ctx context.Context, form kb.Term) bool {
	if s.World.Facts.Size() > maxFactsToTry {
		return true
	}
	values, err := s.World.Facts.Query(ctx, form)
	return err != nil || len(values) > 0
}

// withCapitals spells the names that a form has as replies do, where a question has them in lower case.
func (s *Snapshot) withCapitals(question string, form kb.Term) string {
	if form.Is("const", 2) {
		label := s.World.Facts.Label(form.Args[1])
		return strings.TrimSpace(strings.ReplaceAll(" "+question+" ", " "+strings.ToLower(label)+" ", " "+label+" "))
	}
	for _, arg := range form.Args {
		question = s.withCapitals(question, arg)
	}
	return question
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
