package resolve

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// question returns the query of a whole question.
func (r *resolver) question(list []*clause) *query.Query {
	whether := list[0].kind == meaning.Asking
	if whether {
		if list = list[1:]; first(list, func(c *clause) bool { return c.kind.IsShown() && c.kind != meaning.Rows }) != nil {
			r.fail()
		}
	}
	if first(list, ofKind(meaning.Asking, meaning.Own)) != nil || first(list, hasTable) == nil {
		r.fail()
		return nil
	}
	if first(list, (*clause).isDifference) != nil {
		list = withEndsApart(list)
	}
	list = r.withSubject(r.attach(list, nil), whether)
	if r.failed {
		return nil
	}
	subject := first(list, func(c *clause) bool { return c.kind.IsShown() && c.table != nil })
	b := r.newBuilder(subject.table, list)
	b.bind()
	for _, step := range []func(){b.show, b.filter, b.group, b.sort, b.derive, b.convert, b.finish} {
		if !r.failed {
			step()
		}
	}
	if r.failed {
		return nil
	}
	b.q.Whether = whether
	if whether && (b.q.IsGrouped() && len(b.q.Groups) == 0 || len(b.q.Where) == 0) {
		r.fail()
	}
	return trimmed(b.q, 0, b.named)
}

// withSubject makes sure that something is shown: by default, the rows that are named first.
func (r *resolver) withSubject(list []*clause, whether bool) []*clause {
	if r.failed {
		return list
	}
	for i, c := range list {
		if c.kind == meaning.Everything {
			near := nextOrLast(list, i, (*clause).namesRows)
			if near == nil {
				near = nextOrLast(list, i, hasTable)
			}
			c.table, c.arg = near.table, rows(near.table)
		}
	}
	if first(list, func(c *clause) bool { return c.kind.IsShown() && c.table != nil }) != nil {
		// "Carpenters and their rates" names what it shows by a value.
		if c := list[0]; c.kind == meaning.Filter && c.arg.column != nil && !c.arg.column.Numeric && len(list) > 1 && list[1].kind == meaning.Field &&
			first(list, (*clause).namesRows) == nil && r.choose("leading value", "", "condition", "subject") == "subject" {
			return r.showing(rows(c.table), list)
		}
		return list
	}
	if named := first(list, (*clause).isMention); named != nil && first(list, ofKind(meaning.Share, meaning.Formula)) != nil {
		if named.kind == meaning.TableMention {
			named.kind = meaning.Rows
		} else {
			named.kind = meaning.Field
		}
		return list
	}
	if either := first(list, ofKind(meaning.Alternative)); either != nil && !whether && either.scope[0].kind == meaning.Filter && either.scope[0].arg.kind == meaning.Field {
		// Only where one of them is to be picked: "who is older, Ann or Bo?"
		ranked := first(list, ofKind(meaning.Top)) != nil
		if (ranked || r.words.Says("which", "who", "what", "is", "was", "did", "does")) && r.choose("alternatives", strconv.FormatBool(ranked), "which", "rows") == "which" {
			return slices.Insert(list, 0, either.scope[0].arg.copied())
		}
	}
	near := first(list, ofKind(meaning.TableMention))
	if near == nil {
		near = first(list, hasTable)
	}
	if whether {
		return slices.Insert(list, 0, rows(near.table))
	}
	r.Idle++
	return r.showing(rows(r.calledBy(near)), list)
}

// showing puts rows that no word names before the clauses, and in the meaning that a follow-up goes on from.
func (r *resolver) showing(subject *clause, list []*clause) []*clause {
	r.Meaning = meaning.OfClauses(slices.Concat(meaning.OfRows(subject.table).Atoms, r.Meaning.Atoms)...)
	return slices.Insert(list, 0, subject)
}

// calledBy returns the table whose rows a clause stands for. The name of one row, such as a species, may stand for
// the rows that refer to it: "the dogs".
func (r *resolver) calledBy(c *clause) *query.Table {
	tables := []*query.Table{c.table}
	for _, step := range c.table.Steps {
		if c.kind == meaning.Filter && c.arg.column != nil && c.arg.column.IsLabel() && step.Backward && !slices.Contains(tables, step.To()) {
			tables = append(tables, step.To())
		}
	}
	slices.SortStableFunc(tables[1:], func(x, y *query.Table) int { return cmp.Compare(r.salience[y.Index], r.salience[x.Index]) })
	return tables[max(0, r.chooseAmong("called", "", len(tables)))]
}

// show adds the columns.
func (b *builder) show() {
	isDerived := first(b.list, func(c *clause) bool { return c.kind == meaning.Share || c.isDifference() }) != nil
	for _, c := range b.list {
		switch {
		case isDerived && c.kind == meaning.Rows: // they are what is counted
		case !c.kind.IsShown() || c.kind == meaning.Share || c.isDifference():
		case c.kind == meaning.Everything:
			b.showCells(c.arg.source, allOf(c.table))
		case c.kind == meaning.Rows:
			b.showRows(c.source)
		case c.kind == meaning.Field && c.op == meaning.Whole:
			b.showCells(c.source, c.table.Label)
		case c.kind == meaning.Field && c.column.Link != nil:
			b.showLink(c.source, c.column)
		case c.kind == meaning.Field && !b.mayRepeat && slices.ContainsFunc(b.q.Columns, b.expr(c).Equal):
			b.fail() // two words of one sentence ask for two columns
		default:
			b.add(b.expr(c))
		}
	}
}

func (b *builder) add(e query.Expr) {
	if slices.ContainsFunc(b.q.Columns, e.Equal) {
		b.Idle++
		return
	}
	b.q.Columns = append(b.q.Columns, e)
}

func (b *builder) showCells(source int, columns []*query.Column) {
	for _, c := range columns {
		b.add(query.CellOf(source, c))
	}
}

// allOf returns the columns that show all of a row. Where the table is a class of things, each relation with many values
// would multiply the rows, so those are left out.
func allOf(t *query.Table) []*query.Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *query.Column) bool { return c.Kind == kb.ListColumn && t.Columns[0].IsIdentity() })
}

// showRows shows rows by their names, their keys or all their columns.
func (b *builder) showRows(source int) {
	t := b.q.Sources[source].Table
	if link := b.names.Namesake(t); link != nil && b.choose("namesake", "", "linked", "own") == "linked" {
		source, t = b.follow(source, query.Step{Link: link}), link.To
	}
	context := "unnamed"
	if len(t.Label) > 0 {
		context = "named"
	}
	if first(b.list, func(c *clause) bool { return c.kind == meaning.Field && c.source == source && c.column.IsLabel() }) != nil {
		b.Idle++
		return
	}
	switch b.choose("rows", context, option("parts", len(t.Label) > 1), option("name", len(t.Label) > 0), option("key", len(t.Key) == 1 && !t.Key[0].IsLabel()), "all") {
	case "parts":
		b.showCells(source, t.Label)
	case "name":
		b.add(query.RowOf(source))
	case "key":
		b.showCells(source, t.Key)
	default:
		b.showCells(source, allOf(t))
	}
}

// showLink shows a link's own value, or the name of the row that it leads to.
func (b *builder) showLink(source int, c *query.Column) {
	named := len(c.Link.To.Label) > 0 && !c.Link.Target[0].IsLabel()
	if b.choose("link", fmt.Sprint(b.words.Says("id", "code", "identifier"), c.Numeric), "value", option("name", named)) == "value" {
		b.add(query.CellOf(source, c))
		return
	}
	b.add(query.RowOf(b.follow(source, query.Step{Link: c.Link})))
}

var functions = map[meaning.Operator]query.Function{
	meaning.Count: query.Count, meaning.Sum: query.Sum, meaning.Average: query.Average, meaning.Median: query.Median,
	meaning.Max: query.Maximum, meaning.Min: query.Minimum,
	meaning.Plus: query.Add, meaning.Minus: query.Subtract, meaning.Times: query.Multiply, meaning.Over: query.Divide, meaning.Gap: query.Gap,
	meaning.Year: query.Year, meaning.Quarter: query.Quarter, meaning.Month: query.Month, meaning.Day: query.Day,
	meaning.Weekday: query.Weekday, meaning.Hour: query.Hour,
}

// expr returns the expression of a clause that is bound.
func (b *builder) expr(c *clause) query.Expr {
	switch {
	case c == nil || c.kind == meaning.Summary || c.kind > meaning.Field && c.kind != meaning.Literal && !c.isMention() && c.arg == nil:
		b.fail()
		return query.RowOf(0)
	case c.namesRows():
		return query.RowOf(c.source)
	case c.kind == meaning.Field || c.kind == meaning.ColumnMention:
		return query.CellOf(c.source, c.column)
	case c.kind == meaning.Literal:
		return query.ConstantOf(c.value)
	case c.kind == meaning.Formula:
		return b.formula(functions[c.op], b.expr(c.arg), b.expr(c.second))
	}
	arg, f := b.expr(c.arg), functions[c.op]
	switch {
	case c.kind == meaning.Figure && arg.Function == query.Count:
		return b.figureOfCounts(f, arg)
	case arg.HasFigure(), c.kind != meaning.Counting && arg.Function == query.Row:
		b.fail()
	case c.kind == meaning.Figure && arg.Function == query.Cell && (!arg.Column.Numeric || arg.Column.Link != nil || arg.Column.IsKey() && arg.Column.Kind == kb.IDColumn) && f < query.Minimum:
		b.fail()
	case f == query.Sum && arg.Function == query.Divide && arg.Args[1].Function == query.Cell:
		return query.Apply(query.Divide, query.Apply(f, arg.Args[0]), query.Apply(f, arg.Args[1])) // ratios do not add up
	case c.kind == meaning.Figure && f >= query.Minimum && c.arg.isQuantity() && b.words.Says("latest", "earliest") &&
		slices.ContainsFunc(c.table.Columns, (*query.Column).IsTemporal) && first(b.list, ofKind(meaning.Top)) == nil:
		b.fail() // the latest price is not the highest
	case c.kind == meaning.Figure && c.arg.op == meaning.Min && f >= query.Minimum:
		f = query.Minimum + query.Maximum - f // "the youngest age"
	case c.kind == meaning.Figure && f >= query.Minimum && b.isRank(c.arg) && b.choose("rank figure", c.op.String(), "by value", "by merit") == "by merit":
		b.noteRank(arg.Column)
		f = query.Minimum + query.Maximum - f
	}
	return query.Apply(f, arg)
}

// formula takes dates as numbers of days.
func (b *builder) formula(f query.Function, args ...query.Expr) query.Expr {
	for i, arg := range args {
		switch {
		case arg.Function == query.Row, arg.Function == query.Cell && meaning.StuffOf(arg.Column) == meaning.Texts:
			b.fail()
		case arg.Function == query.Cell && !arg.Column.Numeric:
			args[i] = query.Apply(query.Days, arg)
		}
	}
	if args[0].Equal(args[1]) {
		b.fail()
	}
	// The difference between a lesser and a greater column is how far apart they are.
	if x, y := args[0].Column, args[1].Column; f == query.Subtract && x != nil && y != nil && b.words.Says("between") && x.Least < y.Least && x.Greatest < y.Greatest {
		f = query.Gap
	}
	return query.Apply(f, args...)
}

// sort adds the order.
func (b *builder) sort() {
	for _, c := range b.list {
		if c.kind != meaning.Sorting {
			continue
		}
		key := b.key(c)
		if key.Function == query.Row {
			if t := b.q.Sources[key.Source].Table; len(t.Label) > 0 {
				key.Expr = query.CellOf(key.Source, t.Label[0])
			} else {
				b.fail()
			}
		}
		// "The average price for each shop, cheapest first" goes by the average.
		if at := slices.IndexFunc(b.q.Columns, func(e query.Expr) bool { return e.Function.IsFigure() && e.Args[0].Equal(key.Expr) }); at >= 0 && key.Function == query.Cell {
			key.Expr = b.q.Columns[at]
		}
		if at := slices.IndexFunc(b.q.Order, func(old query.Key) bool { return old.Equal(key.Expr) }); at < 0 {
			b.q.Order = append(b.q.Order, key)
		} else if c.op != meaning.NoOperator {
			b.q.Order[at] = key // "by age, from old to young"
		}
	}
	for i, c := range b.list {
		// "By name and age, descending" gives its direction to both.
		if n := len(b.q.Order); c.kind == meaning.Sorting && c.op == meaning.NoOperator && n > 1 && i > 0 && b.q.Order[0].Descending {
			b.q.Order[n-1].Descending = b.choose("second key", "", option("ascending", b.words.Says("then")), "descending") == "descending"
		}
	}
	if len(b.q.Ranks) == 1 && len(b.q.Order) == 1 && b.q.Order[0].Equal(b.q.Ranks[0].Expr) && b.q.Order[0].Descending == b.q.Ranks[0].Descending {
		b.q.Order = nil
	}
}

// key returns what a ranking or a sorting goes by. An adjective such as "young" turns its column round.
func (b *builder) key(c *clause) query.Key {
	key := query.Key{Expr: b.expr(c.arg), Descending: (c.op == meaning.Max) != (c.arg.op == meaning.Min && c.arg.kind == meaning.Field)}
	if c.byPlace {
		key.Function = query.Place
	}
	if c.kind == meaning.Top && !c.byValue && b.isRank(c.arg) && (c.op == meaning.Max || b.choose("lowest rank", "", "by merit", "by value") == "by merit") {
		b.noteRank(key.Column)
		key.Descending = !key.Descending
	}
	return key
}

func (r *resolver) isRank(c *clause) bool {
	return c.kind == meaning.Field && c.op == meaning.NoOperator && r.names.IsRank(c.column)
}

func (r *resolver) noteRank(c *query.Column) { r.note("In %s, 1 was taken as the top.", c.Name) }

// finish applies the clauses that change only how the rows are listed.
func (b *builder) finish() {
	q := b.q
	if quota := first(b.list, ofKind(meaning.Quota)); quota != nil {
		q.Top = quota.n
	}
	if first(b.list, ofKind(meaning.Ordinal)) != nil || len(q.Columns) == 0 {
		b.fail()
		return
	}
	if q.IsGrouped() {
		return
	}
	// "Which cities have engineers?" asks for cities, and "the cities of the engineers" for a city for each.
	only := q.Columns[0]
	asksForValues := len(q.Columns) == 1 && only.Function == query.Cell && !only.Column.IsUnique() && !only.Column.Numeric && len(q.Ranks) == 0 &&
		!slices.ContainsFunc(q.Order, func(key query.Key) bool { return !key.Equal(only) }) &&
		!only.Column.IsLabel() && first(b.list, func(c *clause) bool {
		return c.table == only.Column.Table && (c.namesRows() || c.kind == meaning.Filter && c.arg.column != nil && c.arg.column.IsLabel())
	}) == nil
	q.Distinct = asksForValues || b.saysDistinct() || first(b.list, ofKind(meaning.Distinct)) != nil
}
