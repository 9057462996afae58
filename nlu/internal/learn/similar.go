package main

import (
	"strconv"
	"strings"

	"github.com/denote-db/denote/nlu/internal/query"
)

// sketch is the bag of a query's parts, with the differences that cannot change an answer left out.
type sketch map[string]float64

func sketchOf(q *query.Query) sketch {
	s := sketch{}
	s.query(q, "")
	return s
}

// canonical follows links, so that a key and the columns that refer to it have one name.
func canonical(c *query.Column) string {
	c = c.Referent()
	return c.Table.Name + "." + c.Name
}

func exprSketch(q *query.Query, e query.Expr) string {
	switch e.Function {
	case query.Row:
		if t := q.Sources[e.Source].Table; len(t.Label) == 1 {
			return canonical(t.Label[0])
		}
		return q.Sources[e.Source].Table.Name
	case query.Cell:
		return canonical(e.Column)
	case query.Constant:
		return strings.ToLower(strings.Trim(e.Value.String(), "'"))
	case query.Nested:
		return "nested"
	case query.Count:
		if arg := e.Args[0]; arg.Function == query.Row || arg.Function == query.Cell && arg.Column.IsUnique() {
			return "count"
		}
	}
	text := e.Function.String()
	for _, arg := range e.Args {
		text += " " + exprSketch(q, arg)
	}
	return text
}

func (s sketch) query(q *query.Query, level string) {
	for _, source := range q.Sources {
		s["table "+source.Table.Name] = 0.3
	}
	for _, e := range q.Columns {
		if level == "" || e.HasFigure() {
			s["show "+level+exprSketch(q, e)] = 1
		}
	}
	for _, c := range q.Where {
		s.condition(q, c)
	}
	for _, r := range q.Ranks {
		s["rank "+exprSketch(q, r.Expr)] = 0.5
		s["rank "+strconv.Itoa(r.N)+strconv.FormatBool(r.Descending)] = 0.5
	}
	for _, key := range q.Order {
		if len(q.Ranks) == 0 || !q.Ranks[0].Equal(key.Expr) {
			s["order "+exprSketch(q, key.Expr)] = 0.5
			s["order "+strconv.FormatBool(key.Descending)] = 0.5
		}
	}
	if q.Top > 0 {
		s["top"] = 1
	}
}

func (s sketch) condition(q *query.Query, c query.Condition) {
	switch {
	case c.Test >= query.Not:
		if c.Test != query.And {
			s[c.Test.String()] = 1
		}
		for _, part := range c.Of {
			s.condition(q, part)
		}
	case c.Right.Function == query.Nested:
		if c.Test != query.Equal {
			s[exprSketch(q, c.Left)+c.Test.String()] = 1
		}
		s.query(c.Right.Query, "nested ")
	default:
		s["tested "+exprSketch(q, c.Left)] = 0.5
		s[c.Test.String()+exprSketch(q, c.Right)] = 0.5
	}
}

// likeness is the weight of the parts that two sketches share, against that of all their parts.
func (s sketch) likeness(t sketch) float64 {
	// Weights are summed as whole numbers, so that the order of a map cannot change the result.
	shared, all := 0, 0
	for part, weight := range s {
		if all += int(10 * weight); t[part] > 0 {
			shared += int(10 * weight)
		}
	}
	for part, weight := range t {
		if s[part] == 0 {
			all += int(10 * weight)
		}
	}
	return float64(shared) / float64(max(1, all))
}
