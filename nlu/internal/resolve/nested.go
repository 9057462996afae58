package resolve

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// host is what a part of a question is said of: a row, or a value that rows share.
type host struct {
	name string
	query.Expr
}

// chooseHost chooses among the different hosts.
func (b *builder) chooseHost(choice, context string, hosts ...host) query.Expr {
	var names []string
	for i, h := range hosts {
		if h.Function != query.Nothing && !slices.ContainsFunc(hosts[:i], func(old host) bool { return old.Equal(h.Expr) }) {
			names = append(names, h.name)
		}
	}
	picked := b.choose(choice, context, names...)
	if i := slices.IndexFunc(hosts, func(h host) bool { return h.name == picked }); i >= 0 {
		return hosts[i].Expr
	}
	return query.RowOf(0)
}

// shownValue is the host for the first column, if that is a value which rows can share.
func (b *builder) shownValue() host {
	if len(b.q.Columns) == 0 {
		return host{}
	}
	e := b.q.Columns[0]
	if e.Function == query.Count {
		e = e.Args[0]
	}
	if e.Function == query.Cell && !e.Column.IsUnique() && !b.names.IsAmount(e.Column) && !b.names.IsLevel(e.Column) {
		return host{"value", e}
	}
	return host{}
}

// nearestRows is the host for the rows that are named last before position i.
func (b *builder) nearestRows(i int) host {
	if c := last(b.list[:i], func(c *clause) bool { return c.namesRows() || c.kind == meaning.Counting && c.arg.namesRows() }); c != nil {
		return host{"nearest", query.RowOf(c.leaf().source)}
	}
	return host{}
}

// describe returns the query for the values of which of some clauses hold.
func (b *builder) describe(of query.Expr, list []*clause) *query.Query {
	t := b.q.Sources[of.Source].Table
	list = b.attach(list, t)
	if b.failed || first(list, func(c *clause) bool { return c.kind.IsShown() || c.kind >= meaning.Sorting }) != nil {
		b.fail()
		return &query.Query{Sources: []query.Source{{Table: t}}}
	}
	sub := b.newBuilder(t, list)
	of.Source, sub.inner = 0, true
	sub.q.Columns = []query.Expr{of}
	sub.bind()
	if sub.filter(); !b.failed {
		sub.group()
	}
	return trimmed(sub.q, 0, sub.named)
}

// among returns the conditions that say that a host is one of those that a query describes.
func (b *builder) among(of query.Expr, q *query.Query) []query.Condition {
	if len(q.Sources) > 1 || len(q.Ranks) > 0 || q.IsGrouped() || of.Function != query.Row && len(q.Where) > 0 {
		return []query.Condition{{Test: query.Equal, Left: of, Right: query.Nest(q)}}
	}
	if len(q.Where) == 0 {
		b.fail()
	}
	return moved(q, func(int) int { return of.Source }).Where
}

// hostOf chooses what the clauses under the clause at i are said of.
func (b *builder) hostOf(choice string, i int, scope []*clause) query.Expr {
	subject, nearest := host{"subject", query.RowOf(0)}, b.nearestRows(i)
	inner := first(scope, hasTable)
	if inner == nil {
		return b.chooseHost(choice, "nothing", nearest, subject, b.shownValue())
	}
	at := b.sourceOf(inner.table)
	if at < 0 {
		return b.chooseHost(choice, "apart", subject, nearest, b.shownValue())
	}
	own := host{"own", query.RowOf(at)}
	if inner.kind == meaning.TableMention && b.shownValue().Function != query.Nothing && b.shownValue().Source == at {
		return b.chooseHost(choice, "renamed", b.shownValue(), own, subject)
	}
	if b.determines(0, at) {
		return b.chooseHost(choice, "to one", own, b.shownValue())
	}
	return b.chooseHost(choice, "to many", subject, own, b.shownValue())
}

func (b *builder) denial(i int, c *clause) []query.Condition {
	if named := c.scope[0]; len(c.scope) == 1 && named.kind == meaning.ColumnMention && named.column.Link == nil {
		b.bindExpr(named)
		cell := b.expr(named)
		if named.column.IsQuantity() && b.choose("lack", "", option("zero", named.column.Least == 0), "missing") == "zero" {
			return []query.Condition{not(query.Condition{Test: query.Greater, Left: cell, Right: query.ConstantOf(kb.Number(0))})}
		}
		return []query.Condition{not(query.Condition{Test: query.Present, Left: cell})}
	}
	of := b.hostOf("denial", i, c.scope)
	return []query.Condition{not(b.among(of, b.describe(of, c.scope))...)}
}

func (b *builder) alternative(i int, c *clause) []query.Condition {
	var table *query.Table
	simple := true
	for _, part := range slices.Concat(c.scope, c.other) {
		if table == nil {
			table = part.table
		}
		simple = simple && part.table == table && (part.kind == meaning.Filter && !part.hasFigure() || part.isMention() || part.kind == meaning.Alternative || part.kind == meaning.Denial)
	}
	var of query.Expr
	if simple && table != nil && first(slices.Concat(c.scope, c.other), ofKind(meaning.Filter)) != nil {
		of = query.RowOf(b.place(table))
	} else {
		of = b.chooseHost("alternative", "", host{"subject", query.RowOf(0)}, b.nearestRows(i), b.shownValue())
	}
	either := query.Condition{Test: query.Or}
	for _, side := range [][]*clause{c.scope, c.other} {
		if part := all(b.among(of, b.describe(of, side))); part.Test == query.Or {
			either.Of = append(either.Of, part.Of...)
		} else {
			either.Of = append(either.Of, part)
		}
	}
	return []query.Condition{either}
}

// only holds of a row that has linked rows which pass the conditions, and none which fails them.
func (b *builder) only(i int, c *clause) []query.Condition {
	of := b.hostOf("only", i, c.scope)
	some := b.describe(of, c.scope)
	conditions := b.among(of, some)
	if b.failed || len(some.Where) == 0 || some.IsGrouped() || len(some.Ranks) > 0 || conditions[0].Right.Query != some {
		b.fail()
		return nil
	}
	others := *some
	others.Where = []query.Condition{not(some.Where...)}
	return append(conditions, not(b.among(of, &others)...))
}

// neighbour holds of the rows that come before or after those that a scope describes.
func (b *builder) neighbour(c *clause) []query.Condition {
	if top := first(b.list, ofKind(meaning.Top)); top != nil && top.arg.isQuantity() && b.choose("neighbour", "ranked", "next best", "adjacent") == "next best" {
		return b.nextBest(top, c)
	}
	if t := b.q.Sources[0].Table; t.Place == "" || len(t.Steps) > 0 { // the rows of a database have no order to speak of
		b.fail()
		return nil
	}
	place := query.Expr{Function: query.Place}
	described := b.describe(query.RowOf(0), c.scope)
	isYearOfDate := func(c query.Condition) bool {
		return c.Left.Column != nil && c.Left.Column.Kind == kb.DateColumn && c.Right.Value.Kind == kb.KindNumber
	}
	if len(described.Where)+len(described.Ranks) == 0 || described.IsGrouped() || len(described.Where) == 1 && isYearOfDate(described.Where[0]) {
		b.fail()
	}
	step, test, end := 1.0, query.Greater, query.Maximum
	if c.op == meaning.Min {
		step, test, end = -1, query.Less, query.Minimum
	}
	context := "shown"
	if b.q.IsGrouped() {
		context = "counted"
	}
	if b.choose("neighbour", context, "adjacent", "all") == "all" {
		described.Columns = []query.Expr{query.Apply(end, place)}
		return []query.Condition{{Test: test, Left: place, Right: query.Nest(described)}}
	}
	described.Columns = []query.Expr{query.Apply(query.Add, place, query.ConstantOf(kb.Number(step)))}
	conditions := []query.Condition{{Test: query.Equal, Left: place, Right: query.Nest(described)}}
	if len(described.Sources) == 1 && len(described.Where) == 1 && described.Where[0].Left.Column != nil && !described.Where[0].Left.Column.IsUnique() {
		conditions = append(conditions, not(described.Where[0])) // where the rows described are a run, only one is next to it
	}
	return conditions
}

// nextBest holds of the rows that a ranking puts after those that a scope describes: "the tallest after Ann".
func (b *builder) nextBest(top, c *clause) []query.Condition {
	key := b.key(top)
	described := b.describe(query.RowOf(key.Source), c.scope)
	if b.failed || len(described.Where) == 0 || described.IsGrouped() || c.op == meaning.Min {
		b.fail()
		return nil
	}
	test, end := query.Greater, query.Maximum
	if key.Descending {
		test, end = query.Less, query.Minimum
	}
	described.Columns = []query.Expr{query.Apply(end, query.CellOf(0, key.Column))}
	return []query.Condition{{Test: test, Left: key.Expr, Right: query.Nest(described)}}
}

// standard returns the conditions that compare left with what the clauses of a bound describe.
func (b *builder) standard(c *clause, left query.Expr, test query.Test) []query.Condition {
	own := first(c.second.scope, ofKind(meaning.Own)) != nil
	list := slices.DeleteFunc(c.second.scope, ofKind(meaning.Own))
	compared := func(right query.Expr) []query.Condition {
		if right.Equal(left) || left.Function == query.Row {
			b.fail()
		}
		return []query.Condition{{Test: test, Left: left, Right: right}}
	}
	if len(list) == 0 || left.Function == query.Row {
		b.fail()
		return nil
	}
	// What is left unsaid is the same as on the other side: "older than average", "more pets than Ann".
	measure := c.arg.copied()
	if summary := first(list, ofKind(meaning.Summary)); summary != nil && first(list, ofKind(meaning.Field, meaning.Figure)) == nil {
		if measure.kind == meaning.Figure {
			measure = measure.arg
		}
		*summary = clause{kind: meaning.Figure, op: summary.op, table: measure.table, arg: measure}
	} else if first(list, func(c *clause) bool { return c.kind.IsShown() }) == nil {
		list = append([]*clause{measure}, list...)
	}
	list = b.attach(list, c.table)
	shown := first(list, func(c *clause) bool { return c.kind.IsShown() })
	if b.failed || shown == nil || shown.table == nil || shown != last(list, func(c *clause) bool { return c.kind.IsShown() }) || shown.kind == meaning.Rows {
		b.fail()
		return nil
	}
	named := last(list, (*clause).isMention)
	onlyNames := first(list, func(c *clause) bool { return c != shown && !c.isMention() }) == nil
	if onlyNames && !shown.hasFigure() {
		if named != nil && named.column != nil && named.column.Link != nil && named.column.Link.To == shown.table {
			shown.leaf().source = b.follow(b.place(named.table), query.Step{Link: named.column.Link})
		}
		b.bindExpr(shown)
		return compared(b.expr(shown))
	}

	sub := b.newBuilder(shown.table, list)
	sub.bind()
	sub.q.Columns = []query.Expr{sub.expr(shown)}
	var per []query.Expr
	if own && named != nil && onlyNames {
		key := sub.expr(named)
		sub.q.Groups, sub.q.Columns = []query.Expr{key}, append(sub.q.Columns, key)
		outer := named.copied()
		b.bindExpr(outer)
		per = []query.Expr{b.expr(outer)}
	} else if sub.filter(); !b.failed {
		sub.group()
	}
	if b.failed {
		return nil
	}
	value := &sub.q.Columns[0]
	if test == query.Equal {
		conditions := compared(query.Nest(trimmed(sub.q, 0, sub.named), per...))
		if left.Function == query.Cell && left.Column == value.Column && len(sub.q.Where) > 0 && b.choose("same", strconv.FormatBool(b.words.Says("same", "other", "else")), "others", "all") == "others" {
			sub.q.Columns = []query.Expr{query.RowOf(0)}
			conditions = append(conditions, not(b.among(query.RowOf(left.Source), trimmed(sub.q, 0, sub.named))...))
		}
		return conditions
	}
	if !value.HasFigure() && !sub.q.IsGrouped() {
		end := query.Maximum
		if (test == query.Greater || test == query.AtLeast) != (b.choose("standard", strconv.FormatBool(b.words.Says("any", "some", "one")), "all", "some") == "all") {
			end = query.Minimum
		}
		*value = query.Apply(end, *value)
	}
	return compared(query.Nest(trimmed(sub.q, 0, sub.named), per...))
}
