package kb

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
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
	if b.live != nil {
		return b.fetch(ctx, form)
	}
	table, err := b.solve(ctx, form, false)
	if err != nil {
		return nil, err
	}
	return newResult(form, table), nil
}

// Sample is Table at a cost that hardly grows with the data, for judging a form before running it. Each step reads at
// most a few thousand rows of a large table, spread over it; a look-up by a name or a key still finds its rows, and
// they still join. If whole, nothing was left out and the result is that of Table. Otherwise it only suggests the
// real one: counts and sums are too small, and rows may be lacking or, under a negation, wrong.
func (b *Base) Sample(ctx context.Context, form Term) (result *Result, whole bool, err error) {
	table, err := b.solve(ctx, form, true)
	if err != nil {
		return nil, false, err
	}
	return newResult(form, table), !table.Partial, nil
}

func (b *Base) solve(ctx context.Context, form Term, sample bool) (eval.Table, error) {
	encoded, err := encodeForm(form)
	if err != nil {
		return eval.Table{}, err
	}
	return b.engine.Table(ctx, encoded, sample)
}

func newResult(form Term, table eval.Table) *Result {
	cells := decodeAll
	if template := form.Args[0]; form.Name == "answer" && template.Kind == KindCompound && template.Name == value.List {
		cells = func(row []value.Value) []Term { return decodeAll(row[0].Args()) }
	}
	result := &Result{Variables: cells(table.Variables), Rows: make([][]Term, len(table.Rows)), Context: table.Context}
	for i, row := range table.Rows {
		result.Rows[i] = cells(row)
	}
	return result
}

// Query returns the distinct values of V over the solutions of a form answer(V,Goal). Numbers come first, in
// order, then atoms and compounds alphabetically; the top N of a superlative come best first.
//
// Of a table form it returns the distinct values of its one column, or else its distinct rows as lists, without
// their context. They keep the order of the rows if the form gives one. Query stops soon after ctx is done.
func (b *Base) Query(ctx context.Context, form Term) ([]Term, error) {
	if b.live != nil && b.readsTables(form, b.live.schema) {
		return b.live.query(ctx, form)
	}
	table, err := b.solve(ctx, form, false)
	if err != nil {
		return nil, err
	}
	answers := make([]value.Value, len(table.Rows))
	for i, row := range table.Rows {
		if answers[i] = row[0]; len(row)-table.Context > 1 {
			answers[i] = value.Compound(value.List, row[:len(row)-table.Context]...)
		}
	}
	if form.Name == "table" {
		answers = withoutRepeats(answers, table.Ordered)
	}
	return decodeAll(answers), nil
}

func encodeForm(form Term) (value.Value, error) {
	if !form.Is("answer", 2) && !form.Is("table", 2) && !form.Is("table", 3) {
		return "", fault.Invalid("a form is answer(Variable,Goal) or table(Columns,Goal,Options), not %s", abridged(form))
	}
	return encode(form)
}

func withoutRepeats(answers []value.Value, keepOrder bool) []value.Value {
	if !keepOrder {
		slices.Sort(answers)
		return slices.Compact(answers)
	}
	var seen relation.Set
	return slices.DeleteFunc(answers, func(v value.Value) bool {
		_, added := seen.Add([]byte(v))
		return !added
	})
}
