package eval

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Table is the answer to a form.
type Table struct {
	Variables []value.Value // the columns, then the context
	Rows      [][]value.Value
	Context   int  // how many of the variables are context
	Ordered   bool // the form gives an order
	Effort
}

// layout is what a table form says besides its goal.
type layout struct {
	keys, columns, context, each []value.Value
	order                        logic.Ordering // of keys
	top                          int            // 0 for all rows
}

// readLayout reads the arguments of table(Columns,Goal) or table(Columns,Goal,Options).
func readLayout(args []value.Value) layout {
	l := layout{columns: items(args[0], "the columns of a table")}
	if len(l.columns) == 0 {
		fault.Abort(fault.Invalid("a table needs a column"))
	}
	if len(args) == 2 {
		return l
	}
	var seen []string
	for _, option := range items(args[2], "the options of a table") {
		pred, operands := structure(option)
		if slices.Contains(seen, pred.Name) {
			fault.Abort(fault.Invalid("a table has the option %s twice", pred.Name))
		}
		seen = append(seen, pred.Name)
		switch pred {
		case relation.Predicate{Name: "each", Arity: 1}:
			l.each = items(operands[0], "the argument of each/1")
		case relation.Predicate{Name: "context", Arity: 1}:
			l.context = items(operands[0], "the argument of context/1")
		case relation.Predicate{Name: "order", Arity: 1}:
			l.keys, l.order = readOrder(operands[0])
		case relation.Predicate{Name: "top", Arity: 1}:
			l.top = positiveInteger(operands[0], "the argument of top/1")
		default:
			fault.Abort(fault.Invalid("the options of a table are each(List), order(List), top(N) and context(List)"))
		}
	}
	return l
}

// tuple lists what is taken from each solution: the keys of the order, and then what tells rows apart.
func (l layout) tuple() []value.Value { return slices.Concat(l.keys, l.columns, l.context, l.each) }

func (l layout) logical() logic.Layout {
	return logic.Layout{Order: l.order, Shown: len(l.columns) + len(l.context), Top: l.top}
}

// Table answers a form, from all the facts or from a sample. The form answer/2 has one column.
func (e *Engine) Table(ctx context.Context, form value.Value, sample bool) (table Table, err error) {
	err = fault.Attempt(func() {
		args := form.Args()
		l := layout{columns: args[:1]}
		if form.Name() == "table" {
			l = readLayout(args)
		}
		f, c := e.start(ctx, l.tuple(), args[1])
		f.sampling = sample
		table = Table{Variables: slices.Concat(l.columns, l.context), Context: len(l.context), Ordered: len(l.order) > 0}
		if form.Name() == "table" {
			table.Rows = f.table(l, c)
		} else {
			table.Rows = f.answer(c)
		}
		table.Effort = f.effortSoFar()
	})
	return table, err
}

func (f *frame) table(l layout, c *clause) [][]value.Value {
	var cut *logic.Cut
	if l.top > 0 { // With no order, the first column is the first key.
		cut = &logic.Cut{Top: l.top, Descending: len(l.order) > 0 && l.order[0], EntryFrom: len(l.keys), EntryTo: len(c.head)}
	}
	var found relation.Set
	f.run(f.planFor(f.expand(c.body), c.head), cut, func(row []value.Value) bool {
		f.insert(&found, row)
		return true
	})
	return f.arrange(l, f.split(&found))
}

// arrange turns distinct tuples into the rows of a table: sorted, each in its first place only, and cut.
func (t *task) arrange(l layout, rows [][]value.Value) [][]value.Value {
	keys := len(l.keys)
	slices.SortFunc(rows, func(a, b []value.Value) int {
		t.tick()
		if order := l.order.Compare(a, b); order != 0 {
			return order
		}
		return slices.CompareFunc(a[keys:], b[keys:], logic.Ascending)
	})
	if keys > 0 {
		var placed relation.Set
		rows = slices.DeleteFunc(rows, func(row []value.Value) bool {
			_, added := t.insert(&placed, row[keys:])
			return !added
		})
	}
	switch {
	case l.top > 0 && keys > 0:
		rows = rows[:l.order.WithTies(rows, l.top)]
	case l.top > 0:
		rows = rows[:min(l.top, len(rows))]
	}
	checkAnswers(len(rows))
	for i, row := range rows {
		rows[i] = row[keys:][:len(l.columns)+len(l.context)]
	}
	return rows
}

func checkAnswers(rows int) {
	if rows > MaxAnswers {
		fault.Abort(fault.Limit("the answer has more than the limit of %d rows", MaxAnswers))
	}
}
