package sqlgen

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

func (q *selection) summarize(s logic.Step) {
	inner := q.nested(s.Bodies[0])
	if s.Summary.Kind == logic.SummaryWhether && s.Summary.Keys == 0 {
		q.match(s.Args[0], q.either(inner.hasRows(), q.constant(value.Atom("yes")), q.constant(value.Atom("no"))))
		return
	}
	d := q.detach(s, inner)
	tuple, keys := slices.Concat(d.keys, d.terms(s.Tuple)), len(d.keys)+s.Summary.Keys
	var row []term
	switch {
	case s.Summary.Kind == logic.SummaryGroup:
		inner, row = d.group(s, tuple)
	case s.Summary.Ranks():
		inner, row = d.ranking(s, tuple)
	default:
		inner, row = d.aggregate(s, tuple, keys)
	}
	if s.Summary.Keys > 0 || len(d.on(d.keys)) == 0 {
		row = q.include(inner, row, false)
		q.where, row = append(q.where, d.on(row)...), row[len(d.keys):]
	} else {
		row = q.leftJoin(d, inner, row, false) // the group of these inputs may be empty
		row[0].nullable = true
	}
	switch last := len(row) - 1; s.Summary.Kind {
	case logic.SummaryAverage:
		q.requirePresent(row[last])
	case logic.SummaryCount, logic.SummarySum:
		if row[last].nullable {
			row[last] = number("COALESCE("+row[last].sql+", 0)", false)
		}
	}
	q.matchAll(s.Args, row)
}

// isOnce reports whether the body of s has one solution for each value of its inputs and of some of its tuple.
func isOnce(s logic.Step, parts ...[]logic.Pattern) bool {
	_, once := logic.Determine(s.Bodies[0], s.Bound.With(slices.Concat(parts...)...))
	return once
}

// groupBy ends q with the clause that makes a row of each value of the keys.
func (q *selection) groupBy(keys []term) {
	switch list := varying(keys); {
	case list != nil:
		q.ending = "\nGROUP BY " + strings.Join(list, ", ")
	case len(keys) > 0:
		q.ending = "\nHAVING count(*) > 0"
	}
}

// grouped returns the query with a row for each value of the keys, which also has some figures.
func (q *selection) grouped(keys []term, figures ...term) (*selection, []term) {
	if outer, row, ok := q.groupedInParts(keys, figures); ok {
		return outer, row
	}
	q.groupBy(keys)
	row := slices.Concat(keys, figures)
	if varying(figures) == nil && varying(keys) == nil {
		q, terms := q.nest(append(row, number("count(*)", false)), false) // or it would be no aggregate
		return q, terms[:len(row)]
	}
	return q.nest(row, false)
}

// aggregate writes count/3, sum/3, avg/3 and whether/2.
func (q *selection) aggregate(s logic.Step, tuple []term, keys int) (*selection, []term) {
	if !isOnce(s, s.Tuple) {
		q, tuple = q.nest(tuple, true)
	}
	result := q.constant(value.Atom("yes"))
	switch s.Summary.Kind {
	case logic.SummaryCount:
		result = aggregated("count", "*")
	case logic.SummarySum:
		result = aggregated("sum", q.summand(tuple[keys]))
	case logic.SummaryAverage:
		result = aggregated("avg", q.summand(tuple[keys]))
	}
	return q.grouped(tuple[:keys], result)
}

func (g *Generator) summand(t term) string { return g.fit(asNumber(t), number("", true))[0] }

// group writes group/3.
func (q *selection) group(s logic.Step, tuple []term) (*selection, []term) {
	keys, figures := s.Summary.Keys, s.Summary.Figures
	once := func(f logic.Figure) bool { return isOnce(s, s.Tuple[:keys], s.Tuple[f.From:f.To]) }
	// A figure takes the rows on which its mark is 1. Where its cells can repeat, that is the first row to have them.
	marks := make([]term, len(figures))
	renest := func(before []string) {
		if !slices.Equal(before, varying(marks)) {
			q, tuple = q.nest(slices.Concat(tuple, marks), false)
			tuple, marks = tuple[:len(s.Tuple)], tuple[len(s.Tuple):]
		}
	}
	isMarked := func(i int) string {
		if marks[i].kind == kindMissing {
			return always
		}
		return marks[i].sql + " = 1"
	}
	for i, f := range figures {
		marks[i] = missing
		isPlainCount := f.Kind == logic.FigureCount && len(cells(tuple[f.From:f.To]...)) == 1
		if f.Kind < logic.FigureMin && !isPlainCount && !once(f) {
			marks[i] = window("row_number()", slices.Concat(tuple[:keys], tuple[f.From:f.To]), "")
		}
	}
	renest(nil)
	firsts := varying(marks)
	for i, f := range figures {
		if f.Kind == logic.FigureMedian {
			marks[i] = q.inMiddle(q.either(isMarked(i), asNumber(tuple[f.From]), missing), tuple[:keys])
		}
	}
	renest(firsts)
	results := make([]term, len(figures))
	for i, f := range figures {
		results[i] = q.figure(f.Kind, tuple[f.From:f.To], isMarked(i), once(f))
	}
	return q.grouped(tuple[:keys], results...)
}

// inMiddle returns 1 for the one or two numbers in the middle of each group.
func (g *Generator) inMiddle(n term, keys []term) term {
	place := window("row_number()", keys, g.orderBy([]term{n}, logic.Ordering{false})).sql
	size := window("count("+g.summand(n)+")", keys, "").sql
	return number(when("2 * "+place+" - "+size+" BETWEEN 0 AND 2", "1"), true)
}

// figure aggregates the rows on which a condition holds. If once, no two of them have the same operands.
func (g *Generator) figure(kind logic.FigureKind, operands []term, condition string, once bool) term {
	switch kind {
	case logic.FigureSum:
		return aggregated("sum", when(condition, g.summand(operands[0])))
	case logic.FigureAverage, logic.FigureMedian:
		return aggregated("avg", when(condition, g.summand(operands[0])))
	case logic.FigureMin:
		return g.extreme("min", operands[0])
	case logic.FigureMax:
		return g.extreme("max", operands[0])
	}
	if flat := cells(operands...); len(flat) == 1 && flat[0].kind != kindMissing && !once {
		return number("count(DISTINCT "+flat[0].carried()+")", false)
	}
	for _, operand := range operands {
		condition = allOf(condition, isPresent(operand))
	}
	if condition == always {
		return aggregated("count", "*")
	}
	return aggregated("count", when(condition, "1"))
}

// extreme returns the least or greatest number, or else date, or else text.
func (g *Generator) extreme(function string, t term) term {
	if t.parts != nil {
		refuse("%s is taken of things that are neither numbers nor text", function)
	}
	if t.kind == kindMissing {
		return missing
	}
	if t.kind == kindNumber || t.kind == kindDate {
		t.nullable = true
		result := t.moved(function + "(" + g.inByteOrder(t) + ")")
		if t.kind == kindNumber || t.native != "" {
			result.call = call{function, t.carried()}
		}
		return result
	}
	t.native, t.column = "", nil
	var choices []string
	if t.kind == kindMixed {
		choices = g.fit(number(function+"("+asNumber(t).sql+")", true), t)
	}
	choices = append(choices, function+"("+when(g.isDate(t), g.inByteOrder(t))+")", function+"("+g.inByteOrder(t)+")")
	return term{kind: t.kind, sql: "COALESCE(" + strings.Join(choices, ", ") + ")", nullable: true, textual: t.textual}
}
