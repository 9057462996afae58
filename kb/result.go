package kb

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/value"
)

// Result is the answer to a form, as a table. A missing cell is the empty atom.
type Result struct {
	Variables []Term // of the form, one for each cell of a row
	Rows      [][]Term
	Context   int // how many variables, at the end, were not asked for
}

// Table returns the rows of a form table(Columns,Goal) or table(Columns,Goal,Options). Of answer(V,Goal) it returns
// what Query does, in one column, or in one for each item if V is a list. It stops soon after ctx is done.
func (b *Base) Table(ctx context.Context, form Term) (*Result, error) {
	encoded, err := encodeForm(form)
	if err != nil {
		return nil, err
	}
	if form.Name == "answer" {
		return b.answerTable(ctx, form)
	}
	table, err := b.engine.Table(ctx, encoded.Args())
	if err != nil {
		return nil, err
	}
	result := &Result{Variables: decodeAll(table.Variables), Rows: make([][]Term, len(table.Rows)), Context: table.Context}
	for i, row := range table.Rows {
		result.Rows[i] = decodeAll(row)
	}
	return result, nil
}

func (b *Base) answerTable(ctx context.Context, form Term) (*Result, error) {
	answers, err := b.Query(ctx, form)
	if err != nil {
		return nil, err
	}
	template := form.Args[0]
	wide := template.Kind == KindCompound && template.Name == value.List
	cells := func(t Term) []Term {
		if wide {
			return t.Args
		}
		return []Term{t}
	}
	result := &Result{Variables: cells(template), Rows: make([][]Term, len(answers))}
	for i, answer := range answers {
		result.Rows[i] = cells(answer)
	}
	return result, nil
}

// Query returns the distinct values of V over the solutions of a form answer(V,Goal). Numbers come first, in
// order, then atoms and compounds alphabetically; the top N of a superlative come best first.
//
// Of a table form it returns the distinct values of its one column, or else its distinct rows as lists, without
// their context. They keep the order of the rows if the form gives one. Query stops soon after ctx is done.
func (b *Base) Query(ctx context.Context, form Term) ([]Term, error) {
	encoded, err := encodeForm(form)
	if err != nil {
		return nil, err
	}
	var answers []value.Value
	if args := encoded.Args(); form.Name == "answer" {
		answers, err = b.engine.Answer(ctx, args[0], args[1])
	} else {
		var table eval.Table
		table, err = b.engine.Table(ctx, args)
		answers = distinctRows(table)
	}
	if err != nil {
		return nil, err
	}
	return decodeAll(answers), nil
}

func encodeForm(form Term) (value.Value, error) {
	if !form.Is("answer", 2) && !form.Is("table", 2) && !form.Is("table", 3) {
		return "", fault.Invalid("a form is answer(Variable,Goal) or table(Columns,Goal,Options), not %s", abridged(form))
	}
	return encode(form)
}

func distinctRows(table eval.Table) (answers []value.Value) {
	seen := map[value.Value]bool{}
	for _, row := range table.Rows {
		answer := row[0]
		if columns := len(row) - table.Context; columns > 1 {
			answer = value.Compound(value.List, row[:columns]...)
		}
		if !seen[answer] {
			seen[answer], answers = true, append(answers, answer)
		}
	}
	if !table.Ordered {
		slices.Sort(answers)
	}
	return answers
}
