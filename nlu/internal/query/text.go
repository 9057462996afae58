package query

import (
	"slices"
	"strconv"
	"strings"
)

// String writes the query in a compact notation. Queries that differ only in the order of their conditions, or in
// which source is first, have one text.
func (q *Query) String() string { return strings.Join(q.Clauses(), " ") }

// Clauses returns the parts of String: one for each column, join, condition, ranking, group and key.
func (q *Query) Clauses() []string {
	clauses := make([]string, 0, 8)
	for _, e := range q.Columns {
		clauses = append(clauses, "show:"+q.exprText(e))
	}
	unordered := len(clauses)
	for i, source := range q.Sources[1:] {
		from := source.Parent
		if source.Step.Backward {
			from = i + 1
		}
		clauses = append(clauses, "join:"+q.sourceText(from)+"."+source.Step.Link.Columns[0].Name)
	}
	for _, c := range q.Where {
		clauses = append(clauses, "where:"+q.conditionText(c))
	}
	for _, e := range q.Groups {
		clauses = append(clauses, "group:"+q.exprText(e))
	}
	slices.Sort(clauses[unordered:])
	for _, r := range q.Ranks {
		text := "best:"
		if r.Nth {
			text = "nth:"
		}
		clauses = append(clauses, text+strconv.Itoa(r.N)+q.keyText(r.Key)+q.listText(r.Within))
	}
	for _, key := range q.Order {
		clauses = append(clauses, "order:"+q.keyText(key))
	}
	if q.Top > 0 {
		clauses = append(clauses, "top:"+strconv.Itoa(q.Top))
	}
	if q.Distinct {
		clauses = append(clauses, "distinct")
	}
	if q.Whether {
		clauses = append(clauses, "whether")
	}
	return clauses
}

// sourceText is the table's name, with a prime for each earlier use of it.
func (q *Query) sourceText(source int) string {
	table := q.Sources[source].Table
	text := table.Name
	for _, earlier := range q.Sources[:source] {
		if earlier.Table == table {
			text += "'"
		}
	}
	return text
}

func (q *Query) keyText(k Key) string {
	if k.Descending {
		return "-" + q.exprText(k.Expr)
	}
	return "+" + q.exprText(k.Expr)
}

func (q *Query) listText(list []Expr) string {
	if len(list) == 0 {
		return ""
	}
	text := "(" + q.exprText(list[0])
	for _, e := range list[1:] {
		text += "," + q.exprText(e)
	}
	return text + ")"
}

func (q *Query) exprText(e Expr) string {
	switch e.Function {
	case Row:
		return q.sourceText(e.Source)
	case Cell:
		return q.sourceText(e.Source) + "." + e.Column.Name
	case Place:
		return q.sourceText(e.Source) + ".#"
	case Constant:
		return e.Value.String()
	case Nested:
		return "{" + e.Query.String() + "}" + q.listText(e.Args)
	}
	return e.Function.String() + q.listText(e.Args)
}

func (q *Query) conditionText(c Condition) string {
	if c.Test < Not {
		return q.exprText(c.Left) + " " + c.Test.String() + " " + q.exprText(c.Right)
	}
	parts := make([]string, len(c.Of))
	for i, part := range c.Of {
		parts[i] = q.conditionText(part)
	}
	slices.Sort(parts)
	return c.Test.String() + "(" + strings.Join(parts, ", ") + ")"
}
