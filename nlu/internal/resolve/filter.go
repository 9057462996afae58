package resolve

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// filter adds the conditions.
func (b *builder) filter() {
	for i, c := range b.list {
		var conditions []query.Condition
		switch c.kind {
		case meaning.Filter:
			b.sumIfTested(c)
			conditions = b.test(c)
		case meaning.Denial:
			conditions = b.denial(i, c)
		case meaning.Alternative:
			conditions = b.alternative(i, c)
		case meaning.Only:
			conditions = b.only(i, c)
		case meaning.Neighbour:
			conditions = b.neighbour(c)
		case meaning.ColumnMention:
			conditions = b.presence(c)
		case meaning.Bound:
			b.fail()
		}
		for _, condition := range conditions {
			b.q.Where, b.origins = append(b.q.Where, condition), append(b.origins, i)
		}
	}
	if !b.failed {
		b.reconcile()
	}
}

// sumIfTested reads "customers who spent over 500" as a test of their totals.
func (b *builder) sumIfTested(c *clause) {
	if !c.arg.isQuantity() || c.second.op == meaning.Equal || c.second.scope != nil || !b.names.IsAmount(c.arg.column) || b.determines(0, c.arg.source) ||
		first(b.list, func(other *clause) bool { return other.namesRows() && other.source == c.arg.source }) != nil {
		return
	}
	if b.choose("tested amount", "", "row", "sum") == "sum" {
		b.noteSum(c.arg.column)
		c.arg = &clause{kind: meaning.Figure, op: meaning.Sum, table: c.table, arg: c.arg}
	}
}

// presence reads a column that is only named as one that must have a value: "employees with a bonus".
func (b *builder) presence(c *clause) []query.Condition {
	used := false
	walk(b.list, func(other *clause) { used = used || other != c && other.column == c.column })
	switch cell := b.expr(c); {
	case used || c.column.Link != nil:
		return nil
	case c.column.Filled < c.table.Rows && b.choose("named column", "gaps", "nothing", "present") == "present":
		return []query.Condition{{Test: query.Present, Left: cell}}
	case c.column.IsQuantity() && c.column.Least == 0 && b.choose("named column", "zeros", "nothing", "positive") == "positive":
		return []query.Condition{{Test: query.Greater, Left: cell, Right: query.ConstantOf(kb.Number(0))}}
	}
	b.Idle++
	return nil
}

var tests = map[meaning.Operator]query.Test{
	meaning.Equal: query.Equal, meaning.Greater: query.Greater, meaning.Less: query.Less, meaning.AtLeast: query.AtLeast,
	meaning.AtMost: query.AtMost, meaning.Contains: query.Contains, meaning.Starts: query.Starts, meaning.Ends: query.Ends,
}

var mirrored = map[query.Test]query.Test{query.Greater: query.Less, query.Less: query.Greater, query.AtLeast: query.AtMost, query.AtMost: query.AtLeast}

func not(conditions ...query.Condition) query.Condition {
	if len(conditions) == 1 && conditions[0].Test == query.Not && len(conditions[0].Of) == 1 {
		return conditions[0].Of[0]
	}
	return query.Condition{Test: query.Not, Of: conditions}
}

func all(conditions []query.Condition) query.Condition {
	if len(conditions) == 1 {
		return conditions[0]
	}
	return query.Condition{Test: query.And, Of: conditions}
}

// test returns the conditions of a Filter.
func (b *builder) test(c *clause) []query.Condition {
	left, bound := b.expr(c.arg), c.second
	test := tests[bound.op]
	if turned, ok := mirrored[test]; ok && c.arg.kind == meaning.Field && c.arg.op == meaning.Min {
		test = turned
	} else if ok && b.isRank(c.arg) && b.words.Says("better", "worse", "higher", "lower", "above", "below", "ahead", "least") &&
		b.choose("rank test", strconv.FormatBool(b.words.Says("better", "worse")), "by merit", "by value") == "by merit" {
		b.noteRank(c.arg.column)
		test = turned
	}
	if test == query.Equal && left.HasFigure() && b.words.Says("multiple", "several") {
		test = query.AtLeast
	}
	var conditions []query.Condition
	switch {
	case b.failed:
	case bound.op == meaning.Missing && left.Function == query.Cell:
		conditions = []query.Condition{not(query.Condition{Test: query.Present, Left: left})}
	case bound.op == meaning.Missing:
		b.fail()
	case bound.op == meaning.Between:
		low, high := bound.arg, bound.second
		if low.op == meaning.Month && query.IsDate(high.value) { // "from March to August 2024"
			low = &clause{kind: meaning.Literal, op: meaning.Equal, value: kb.Atom(fmt.Sprintf("%.4s-%02.0f", high.value.Name, low.value.Num))}
		}
		if low.value.Kind == high.value.Kind && (low.value.Num > high.value.Num || low.value.Name > high.value.Name) {
			low, high = high, low
		}
		conditions = append(b.compare(left, query.AtLeast, low), b.compare(left, query.AtMost, high)...)
	case bound.scope != nil:
		conditions = b.standard(c, left, test)
	case c.arg.op == meaning.Whole:
		conditions = b.compare(query.RowOf(left.Source), test, bound.arg)
	default:
		conditions = b.compare(left, test, bound.arg)
	}
	if bound.denied {
		return []query.Condition{not(conditions...)}
	}
	return conditions
}

// compare tests an expression against a literal, which it puts in the form that the column's values have.
func (b *builder) compare(left query.Expr, test query.Test, literal *clause) []query.Condition {
	value, matching := literal.value, test >= query.Contains
	one := func(left query.Expr, test query.Test, value kb.Term) []query.Condition {
		return []query.Condition{{Test: test, Left: left, Right: query.ConstantOf(value)}}
	}
	if left.Function == query.Row {
		return b.identify(left.Source, test, literal)
	}
	column := left.Column
	if left.Function == query.Maximum || left.Function == query.Minimum {
		column = left.Args[0].Column
	}
	isDate := column != nil && column.Kind == kb.DateColumn
	switch {
	case literal.column != nil && value.Equal(kb.Atom("")):
		if test == query.Equal && column == literal.column {
			return []query.Condition{not(query.Condition{Test: query.Present, Left: left})}
		}
	case literal.op == meaning.Contains && test == query.Equal:
		b.noteParts(column, value)
		return one(left, query.Contains, value)
	case literal.op == meaning.Between:
		from, to := *literal, *literal
		from.op, from.value, to.op, to.value = meaning.Equal, value.Args[0], meaning.Equal, value.Args[1]
		if test == query.Greater && b.words.Says("over") && b.words.Says("past", "last") {
			test = query.Equal // "over the past week"
		}
		switch test {
		case query.Equal:
			return append(b.compare(left, query.AtLeast, &from), b.compare(left, query.AtMost, &to)...)
		case query.Greater, query.AtMost:
			return b.compare(left, test, &to)
		}
		return b.compare(left, test, &from)
	case literal.op == meaning.Weekday && value.Is("-", 2):
		if !isDate || test != query.Equal {
			break
		}
		weekday := query.Apply(query.Weekday, left)
		return append(one(weekday, query.AtLeast, value.Args[0]), one(weekday, query.AtMost, value.Args[1])...)
	case literal.op == meaning.Day && isDate:
		month, day := query.Apply(query.Month, left), query.Apply(query.Day, left)
		return one(query.Apply(query.Add, query.Apply(query.Multiply, month, query.ConstantOf(kb.Number(100))), day), test, value)
	case literal.op != meaning.Equal && isDate && !matching:
		return one(query.Apply(functions[literal.op], left), test, value)
	case literal.op != meaning.Equal && left.Function == functions[literal.op]:
		return one(left, test, value)
	case literal.op != meaning.Equal:
	case matching:
		return one(left, test, kb.Atom(strings.Trim(text(value), "%")))
	case left.Function == query.Cell && test == query.Equal && len(column.Table.Label) == 2 && column.IsLabel() && len(strings.Fields(value.Name)) == 2 && len(b.names.Spellings(column, value.Name)) == 0:
		return b.identify(left.Source, test, &clause{op: meaning.Equal, value: value})
	case literal.column != nil && value.Kind != kb.KindNumber && !isDate:
		if literal.column.Kind != kb.YesNoColumn && !column.IsIdentity() && len(b.names.Spellings(column, value.Name)) == 0 {
			b.absent(column, value)
		}
		return one(left, b.wholeOrPart(column, test, value), value)
	case column != nil && column.Kind == kb.YesNoColumn:
		if truth, ok := truths[strings.ToLower(text(value))]; ok && test == query.Equal {
			return one(left, test, kb.Atom(truth))
		}
	case isDate:
		if query.IsDate(value) || value.Kind == kb.KindNumber && value.Num >= 1000 && value.Num < 3000 {
			return one(left, test, value)
		}
	case column == nil || column.Numeric:
		if n, err := strconv.ParseFloat(text(value), 64); err == nil {
			return one(left, test, kb.Number(b.asStored(left, n)))
		}
		if column != nil && column.Kind == kb.YearColumn && query.IsDate(value) {
			year, _ := strconv.Atoi(value.Name[:4]) // IsDate has checked the digits
			return one(left, test, kb.Number(float64(year)))
		}
	case test == query.Equal:
		if spellings := b.names.Spellings(column, text(value)); len(spellings) > 0 {
			return one(left, b.wholeOrPart(column, test, spellings[0]), spellings[0])
		}
		if spellings := b.names.Spellings(column, b.names.Words(column.Table, column)+" "+text(value)); len(spellings) > 0 {
			return one(left, test, spellings[0]) // the cells repeat their heading: "Room 4"
		}
		b.absent(column, value)
		return one(left, test, kb.Atom(text(value)))
	case value.Kind == kb.KindNumber && hasDigits(column):
		return one(query.Apply(query.NumberIn, left, query.ConstantOf(kb.Number(1))), test, value)
	}
	b.fail()
	return nil
}

func hasDigits(c *query.Column) bool {
	return slices.ContainsFunc(c.Samples, func(sample string) bool { return strings.ContainsAny(sample, "0123456789") })
}

// wholeOrPart lets a value stand for the longer ones that have it in them too.
func (b *builder) wholeOrPart(c *query.Column, test query.Test, value kb.Term) query.Test {
	if test != query.Equal || c == nil || c.Link != nil || !b.names.IsInOthers(c, value.Name) {
		return test
	}
	if b.choose("match", fmt.Sprint(c.Role(), len(c.Table.Steps) > 0), "whole", "part") == "whole" {
		b.note("Other values of %s have %s in them; they are left out.", c.Name, strconv.Quote(value.Name))
		return test
	}
	b.noteParts(c, value)
	return query.Contains
}

func (b *builder) noteParts(c *query.Column, value kb.Term) {
	b.note("Several values of %s have %s in them; all are counted.", c.Name, strconv.Quote(value.Name))
}

var truths = map[string]string{
	"yes": "yes", "y": "yes", "true": "yes", "t": "yes", "1": "yes", "no": "no", "n": "no", "false": "no", "f": "no", "0": "no",
}

func text(value kb.Term) string {
	if value.Kind == kb.KindAtom {
		return value.Name
	}
	return value.String()
}

func (b *builder) absent(column *query.Column, value kb.Term) {
	b.Absent++
	b.note("No %s of %s is %s.", column.Name, column.Table.Name, strconv.Quote(text(value)))
}

// identify tests rows by what they are called: "room 107", "the club named Tennis".
func (b *builder) identify(source int, test query.Test, literal *clause) []query.Condition {
	t := b.q.Sources[source].Table
	switch parts := strings.Fields(literal.value.Name); {
	case literal.op != meaning.Equal || test != query.Equal && test < query.Contains:
	case literal.value.Kind == kb.KindNumber && len(t.Key) == 1:
		return b.compare(query.CellOf(source, t.Key[0]), test, literal)
	case len(t.Label) == 2 && len(parts) == 2 && test == query.Equal:
		given, family := *literal, *literal
		given.value, family.value = kb.Atom(parts[0]), kb.Atom(parts[1])
		return slices.Concat(b.compare(query.CellOf(source, t.Label[0]), test, &given), b.compare(query.CellOf(source, t.Label[1]), test, &family))
	case len(t.Label) > 0:
		return b.compare(query.CellOf(source, t.Label[0]), test, literal)
	}
	b.fail()
	return nil
}
