package resolve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

var one = kb.Number(1)

// derive turns what is shown into a share, a difference or a total, where the question asks for that.
func (b *builder) derive() {
	if at := slices.IndexFunc(b.list, ofKind(meaning.Share)); at >= 0 {
		b.share(at)
	} else if c := first(b.list, (*clause).isDifference); c != nil {
		b.difference(functions[c.op])
	} else {
		b.total()
	}
}

// measure returns the figure that a share or a difference is of, and drops the column that stood for it.
func (b *builder) measure(ofValues query.Function) query.Expr {
	at := slices.IndexFunc(b.q.Columns, func(e query.Expr) bool {
		return e.HasFigure() || e.Function == query.Cell && (e.Column.IsQuantity() || ofValues != query.Sum && (e.Column.IsTemporal() || e.Column.Numeric))
	})
	if at < 0 {
		counted := first(b.list, (*clause).namesRows)
		if counted == nil {
			return query.Apply(query.Count, query.RowOf(0))
		}
		source, t := counted.source, counted.table
		if amount := slices.IndexFunc(t.Columns, b.names.IsAmount); amount >= 0 &&
			b.choose("measured by", fmt.Sprint(b.words.Says(b.names.Singular(b.names.Words(t, nil))), b.names.Words(t, nil) == b.names.Words(t, t.Columns[amount])), "rows", "amount") == "amount" {
			b.noteSum(t.Columns[amount])
			return query.Apply(query.Sum, query.CellOf(source, t.Columns[amount]))
		}
		return query.Apply(query.Count, query.RowOf(source))
	}
	e := b.q.Columns[at]
	if b.q.Columns = slices.Delete(b.q.Columns, at, at+1); e.HasFigure() {
		return e
	}
	if !e.Column.IsQuantity() {
		return query.Apply(query.Maximum, e)
	}
	return query.Apply(query.Sum, e)
}

// share divides a figure by the same over more rows: those that pass all but the last conditions, or all groups.
func (b *builder) share(at int) {
	part := b.measure(query.Sum)
	whole := &query.Query{Sources: b.q.Sources, Columns: []query.Expr{part}, Where: b.q.Where}
	var key []query.Expr
	if keys := b.statedKeys(); len(keys) > 0 {
		// "The percentage that are remote in each city" is of that city's rows.
		if n := len(whole.Where); n > 0 && len(keys) == 1 && b.choose("share of", "", "group", "all") == "group" {
			key, whole.Groups, whole.Columns, whole.Where = keys, keys, []query.Expr{part, keys[0]}, whole.Where[:n-1]
		}
		b.q.Columns, b.q.Groups = []query.Expr{part}, nil
		b.groupBy(keys)
		b.q.Columns = slices.DeleteFunc(b.q.Columns, part.Equal)
	} else {
		from := max(0, slices.IndexFunc(b.origins, func(origin int) bool { return origin > at }))
		if len(b.q.Where) == 0 {
			b.fail()
			return
		}
		// "What percentage of engineers are remote": the first conditions may say what the whole is.
		whole.Where, b.q.Columns = b.q.Where[:max(from, len(b.q.Where)-1-b.chooseAmong("whole", "", len(b.q.Where)-from))], nil
	}
	if slices.ContainsFunc(whole.Where, query.Condition.HasFigure) || len(b.q.Ranks) > 0 {
		b.fail()
	}
	b.q.Columns = append(b.q.Columns, query.Apply(query.Percent, part, query.Nest(trimmed(whole, sourceOf(part), nil), key...)))
}

// difference compares two columns, or one for two sets of rows: "the difference in gold between Norway and Italy".
func (b *builder) difference(f query.Function) {
	sides, rest := b.sides()
	if dates := slices.DeleteFunc(slices.Clone(b.q.Sources[0].Table.Columns), func(c *query.Column) bool { return !c.IsTemporal() }); len(sides) == 0 &&
		len(b.q.Columns) == 0 && len(dates) == 2 && dates[0].Kind == dates[1].Kind && b.words.Says("long") {
		b.note("The time from %s to %s is given.", dates[0].Name, dates[1].Name)
		b.q.Columns = []query.Expr{query.CellOf(0, dates[1]), query.CellOf(0, dates[0])}
	}
	if len(sides) == 0 && len(b.q.Columns) == 2 {
		b.q.Columns = []query.Expr{b.formula(f, b.q.Columns...)}
		return
	}
	if len(sides) == 0 && len(b.q.Columns) == 1 && b.q.Columns[0].Function == query.Cell && b.q.Columns[0].Column.Numeric && len(b.q.Ranks) == 0 {
		b.q.Columns = []query.Expr{b.formula(f, query.Apply(query.Maximum, b.q.Columns[0]), query.Apply(query.Minimum, b.q.Columns[0]))}
		return
	}
	if len(sides) != 2 || len(b.q.Ranks)+len(b.q.Groups)+len(b.q.Order) > 0 {
		b.fail()
		return
	}
	if f == query.Gap && b.words.Says("more", "less", "fewer") {
		b.note("The difference is given whichever is the greater.")
	}
	measure := b.measure(f)
	b.keepOnly(rest)
	other := &query.Query{Sources: b.q.Sources, Columns: []query.Expr{measure}, Where: slices.Concat(b.q.Where, sides[1])}
	args := []query.Expr{measure, query.Nest(trimmed(other, 0, b.named))}
	if cell := measure.Args[0]; cell.Function == query.Cell && cell.Column.Kind == kb.DateColumn {
		unit := query.Days
		if b.choose("time between", "", "days", "years") == "years" {
			unit = query.Year
		}
		args = []query.Expr{query.Apply(unit, args[0]), query.Apply(unit, args[1])}
	}
	b.q.Where, b.q.Columns = append(b.q.Where, sides[0]...), []query.Expr{query.Apply(f, args...)}
}

// withEndsApart reads each range as its two ends, which is what "the difference between 2001 and 2010" means.
func withEndsApart(list []*clause) (apart []*clause) {
	for _, c := range list {
		if c.kind != meaning.Filter || c.second.op != meaning.Between || c.second.second == nil {
			apart = append(apart, c)
			continue
		}
		for _, end := range []*clause{c.second.arg, c.second.second} {
			apart = append(apart, &clause{kind: meaning.Filter, table: c.table, arg: c.arg.copied(), second: &clause{kind: meaning.Bound, op: meaning.Equal, arg: end}})
		}
	}
	return apart
}

func (r *resolver) noteSum(c *query.Column) { r.note("The values of %s were added up.", c.Name) }

// total reads an amount that is asked of many rows as their sum: "the revenue in 2022".
func (b *builder) total() {
	q := b.q
	if len(q.Columns) != 1 || q.Columns[0].Function != query.Cell || q.IsGrouped() || len(q.Order)+len(q.Ranks) > 0 {
		return
	}
	cell := q.Columns[0]
	isNamed := first(b.list, func(c *clause) bool {
		leaf := c.leaf()
		return c.kind == meaning.Distinct || c.kind == meaning.Quota || leaf != nil && leaf.source == cell.Source &&
			(c.kind == meaning.Grouping || c.kind == meaning.Filter && leaf.column != nil && leaf.column.IsUnique() && !leaf.column.IsTemporal())
	}) != nil
	context := "rows unnamed"
	if first(b.list, func(c *clause) bool { return c.namesRows() && c.source == cell.Source }) != nil {
		context = "rows named"
	}
	// "The maximum temperature" is one number, even where each day has a column of that name.
	name := strings.Fields(b.names.Words(cell.Column.Table, cell.Column))
	if most, least := slices.Contains(name, "maximum"), slices.Contains(name, "minimum"); most != least && !isNamed && cell.Column.IsQuantity() && context == "rows unnamed" {
		b.note("The most extreme of the values of %s is given.", cell.Column.Name)
		if q.Columns[0] = query.Apply(query.Maximum, cell); least {
			q.Columns[0].Function = query.Minimum
		}
	}
	// What is measured of rows that have no names, such as loads, is more often wanted in total.
	isAmount := b.names.IsAmount(cell.Column)
	if !isAmount && q.Columns[0].Equal(cell) && cell.Column.IsQuantity() && !b.names.IsLevel(cell.Column) && len(cell.Column.Table.Label) == 0 && context == "rows unnamed" {
		isAmount, context = true, "events"
	}
	// "What was the rainfall in May?" has one answer.
	isOfPeriod := context == "rows unnamed" && len(q.Where) > 0 && b.words.Says("what") && !b.words.Says("are", "were", "each") &&
		!slices.ContainsFunc(q.Where, func(c query.Condition) bool {
			return c.Left.Function < query.Year && (c.Left.Column == nil || !c.Left.Column.IsTemporal())
		})
	if !isNamed && isAmount && b.choose("amount", context, option("each", !isOfPeriod), "sum") == "sum" {
		b.noteSum(cell.Column)
		q.Columns[0] = query.Apply(query.Sum, cell)
	}
}

// figureOfCounts is "the average number of students per department": a figure over the rows that are counted for.
func (b *builder) figureOfCounts(f query.Function, count query.Expr) query.Expr {
	at := slices.IndexFunc(b.list, func(c *clause) bool {
		return (c.kind == meaning.Grouping || c.kind == meaning.TableMention) && c.leaf() != nil && c.leaf().column == nil && !b.determines(c.leaf().source, sourceOf(count))
	})
	if at < 0 {
		b.fail()
		return count
	}
	of := query.RowOf(b.list[at].leaf().source)
	*b.list[at] = clause{kind: meaning.TableMention, table: b.list[at].table, source: of.Source}
	far := b.beyond(of.Source, sourceOf(count))
	b.named = slices.DeleteFunc(b.named, func(source int) bool { return far[source] })
	sub := &query.Query{Sources: b.q.Sources, Groups: []query.Expr{of}, Columns: []query.Expr{count, of}}
	return query.Apply(f, query.Nest(trimmed(sub, of.Source, nil), of))
}
