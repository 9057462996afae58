package fromsql

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/query"
)

func addSource(q *query.Query, parent int, step query.Step) int {
	q.Sources = append(q.Sources, query.Source{Table: step.To(), Parent: parent, Step: step})
	return len(q.Sources) - 1
}

// neighbour is a source, and the step that reaches it.
type neighbour struct {
	source int
	step   query.Step
}

func neighbours(q *query.Query, source int) (list []neighbour) {
	if source > 0 {
		list = append(list, neighbour{q.Sources[source].Parent, q.Sources[source].Step.Reversed()})
	}
	for i, s := range q.Sources {
		if i > 0 && s.Parent == source {
			list = append(list, neighbour{i, s.Step})
		}
	}
	return list
}

// follow returns the source at the end of some links, and joins those that the query lacks.
func follow(q *query.Query, source int, links []*query.Link) int {
	for _, link := range links {
		step, near := query.Step{Link: link}, neighbours(q, source)
		if i := slices.IndexFunc(near, func(n neighbour) bool { return n.step == step }); i >= 0 {
			source = near[i].source
		} else {
			source = addSource(q, source, step)
		}
	}
	return source
}

// referent is a column whose values another holds, with the links that lead to it.
type referent struct {
	column *query.Column
	links  []*query.Link
}

// referents returns a column and those that it refers to, the nearest first.
func referents(c *query.Column) []referent {
	list := []referent{{column: c}}
	for i := 0; i < len(list); i++ {
		from := list[i]
		for _, step := range from.column.Table.Steps {
			link := step.Link
			seen := slices.ContainsFunc(list, func(r referent) bool { return r.column == link.Target[0] })
			if !step.Backward && !seen && len(link.Columns) == 1 && link.Columns[0] == from.column {
				list = append(list, referent{link.Target[0], append(slices.Clip(from.links), link)})
			}
		}
	}
	return list
}

// meet returns the links from two columns to the nearest one that both refer to, or are, and that identifies a row.
func meet(a, b *query.Column) (fromA, fromB []*query.Link, ok bool) {
	for _, r := range referents(a) {
		for _, s := range referents(b) {
			if r.column == s.column && identifies(r.column) {
				return r.links, s.links, true
			}
		}
	}
	return nil, nil, false
}

// identifies reports whether a column stands for its row: it is a key, or unique and either a name or referred to.
func identifies(c *query.Column) bool {
	isTarget := func(s query.Step) bool { return s.Backward && slices.Equal(s.Link.Target, []*query.Column{c}) }
	return c.IsKey() || c.IsUnique() && (c.IsLabel() || slices.ContainsFunc(c.Table.Steps, isTarget))
}

// joinedTarget returns the cell that a cell refers to, where the query joins its table; otherwise the cell itself.
func joinedTarget(q *query.Query, e query.Expr) query.Expr {
	if e.Function != query.Cell {
		return e
	}
	for _, n := range neighbours(q, e.Source) {
		if link := n.step.Link; !n.step.Backward && len(link.Columns) == 1 && link.Columns[0] == e.Column {
			return joinedTarget(q, query.CellOf(n.source, link.Target[0]))
		}
	}
	return e
}

// asRow returns the joined row that a cell is the key of, or links to; otherwise the cell itself.
func asRow(q *query.Query, e query.Expr) query.Expr {
	target := joinedTarget(q, e)
	if target.Function == query.Cell && (target.Column.IsKey() || !target.Equal(e) && target.Column.IsUnique()) {
		return query.RowOf(target.Source)
	}
	return e
}

// finestRows returns the fewest rows that tell the statement's joined rows apart: mostly one, which refers to all
// the others.
func (b *block) finestRows() (rows []query.Expr) {
	q, kept := b.q, make([]bool, len(b.q.Sources))
	for _, u := range b.uses {
		kept[u.source] = true
	}
	var isDetermined func(source, from int, oneToOne bool) bool
	isDetermined = func(source, from int, oneToOne bool) bool {
		return slices.ContainsFunc(neighbours(q, source), func(n neighbour) bool {
			back := n.step.Reversed()
			toOne := back.IsToOne() && (oneToOne || !back.Backward) && (back.Backward || len(back.Link.Target) > 1 || back.Link.Target[0].IsUnique())
			return n.source != from && toOne && (kept[n.source] || isDetermined(n.source, source, oneToOne))
		})
	}
	for _, oneToOne := range []bool{false, true} {
		for source := range kept {
			kept[source] = kept[source] && !isDetermined(source, -1, oneToOne)
		}
	}
	for source := range kept {
		if kept[source] {
			rows = append(rows, query.RowOf(source))
		}
	}
	return rows
}

// showRow makes a query of one cell give the row at the end of some links from that cell's.
func showRow(q *query.Query, links []*query.Link) {
	row := query.RowOf(follow(q, q.Columns[0].Source, links))
	for i, key := range q.Groups {
		if key.Equal(q.Columns[0]) {
			q.Groups[i] = row
		}
	}
	q.Columns = []query.Expr{row}
}

// among returns the condition that some expressions are a row of a query's answer.
func among(sub *query.Query, exprs ...query.Expr) query.Condition {
	return query.Condition{Left: exprs[0], Right: nest(sub, exprs[1:]...)}
}

// nest returns a query's values, which are a set.
func nest(sub *query.Query, per ...query.Expr) query.Expr {
	sub.Distinct = false
	if sub.Top == 0 {
		sub.Order = nil
	}
	return query.Nest(sub, per...)
}

// member returns the condition that an expression of q is among the values of sub. Keys and links compare as rows.
func member(q *query.Query, e query.Expr, sub *query.Query) query.Condition {
	if shown := sub.Columns[0]; e.Function == query.Cell && shown.Function == query.Cell {
		if outer, inner, ok := meet(e.Column, shown.Column); ok {
			showRow(sub, inner)
			return conditionOnRow(sub, follow(q, e.Source, outer))
		}
	}
	return among(sub, e)
}

// conditionOnRow returns the condition that a source's row is among those that a query gives. It takes over the query.
func conditionOnRow(sub *query.Query, source int) query.Condition {
	if len(sub.Sources) > 1 || !isPlain(sub) || sub.Top > 0 {
		return among(sub, query.RowOf(source))
	}
	sub.Walk(func(e *query.Expr) {
		if e.IsOfRow() {
			e.Source = source
		}
	})
	return connect(query.And, sub.Where...)
}
