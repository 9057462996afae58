package resolve

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// attach gives each clause that lacks something, such as "the minimum" or "descending", what the others supply.
// about is the table that the list is about, where an enclosing clause says so.
func (r *resolver) attach(list []*clause, about *query.Table) []*clause {
	a := attacher{r, list, about}
	for _, pass := range []func(int, *clause){a.parallel, a.counts, a.summary, a.carry, a.bound, a.ordering, a.basis, a.extreme, a.direction, a.numeral, a.tally} {
		for i, c := range list {
			if !r.failed {
				pass(i, c)
			}
		}
	}
	return slices.DeleteFunc(list, ofKind(meaning.None))
}

type attacher struct {
	*resolver
	list  []*clause
	about *query.Table
}

// counts settles what counting a column means, and gives a period its date.
func (a attacher) counts(i int, c *clause) {
	var settle func(e *clause, inFigure bool)
	settle = func(e *clause, inFigure bool) {
		if e == nil {
			return
		}
		settle(e.arg, e.kind == meaning.Figure)
		if e.kind == meaning.Formula {
			settle(e.second, false)
		}
		switch {
		case e.kind == meaning.Period && e.arg == nil:
			if e.arg = a.date(i); e.arg != nil {
				e.table = e.arg.table
			}
		case e.kind == meaning.Figure && e.op == meaning.Sum && e.arg.kind == meaning.Counting:
			*e = *e.arg
		case e.kind == meaning.Figure && e.arg.kind == meaning.Rows:
			// "The average order" is of its amount.
			priced := slices.ContainsFunc(e.arg.table.Columns, a.isPriced)
			if a.choose("figure of rows", e.op.String(), option("count", e.op == meaning.Sum), option("amount", priced)) == "amount" {
				e.arg = a.columnOf("amount", []*query.Table{e.arg.table}, a.isPriced)
			} else {
				*e = *counting(e.arg)
			}
		case e.kind == meaning.Counting && e.arg.kind == meaning.Rows && !e.distinct:
			// In a table "degrees", a column "degrees" says how many each row stands for.
			t := e.arg.table
			at := slices.IndexFunc(t.Columns, func(c *query.Column) bool { return c.IsQuantity() && a.names.Words(t, c) == a.names.Words(t, nil) })
			if at >= 0 && a.words.Says(a.names.Singular(a.names.Words(t, nil))) && a.choose("count of", "tallies", "sum", "rows") == "sum" {
				a.noteSum(t.Columns[at])
				e.kind, e.op, e.arg = meaning.Figure, meaning.Sum, field(t.Columns[at])
			}
		case e.kind != meaning.Counting || e.arg.kind != meaning.Field:
		case e.arg.isQuantity() && inFigure:
			*e = *e.arg
		case e.arg.isQuantity() && !e.distinct:
			switch a.choose("number of", fmt.Sprint(c.kind, a.saysDistinct()), "value", option("sum", !a.names.IsLevel(e.arg.column)), option("distinct", c == e)) {
			case "value":
				*e = *e.arg
			case "sum":
				e.kind, e.op = meaning.Figure, meaning.Sum
			}
		case e.arg.column.Link != nil && groupingOf(a.list) == "":
		case !e.distinct && !e.arg.column.IsUnique() && a.choose("count of", e.arg.column.Role()+groupingOf(a.list)+option(", all", a.picksNothing()), "distinct", option("rows", !a.saysDistinct() || groupingOf(a.list) != "")) == "rows":
			e.arg = rows(e.table)
		}
	}
	settle(c, false)
}

// picksNothing reports whether the clauses only name things.
func (a attacher) picksNothing() bool {
	return first(a.list, func(c *clause) bool { return !c.kind.IsShown() && !c.isMention() && c.kind != meaning.Distinct }) == nil
}

// groupingOf is the context of a choice that goes another way for a figure of each group than for one of all rows.
func groupingOf(list []*clause) string {
	if len(list) > 1 && first(list, func(c *clause) bool {
		return c.kind == meaning.Grouping || c.isPlain() || !c.kind.IsShown() && c.hasFigure()
	}) != nil {
		return ", grouped"
	}
	return ""
}

// date returns the date column that the clause at i most likely means.
func (a attacher) date(i int) *clause {
	isDate := func(c *query.Column) bool { return c != nil && c.Kind == kb.DateColumn }
	if named := nextOrLast(a.list, i, func(c *clause) bool { return c.kind == meaning.ColumnMention && isDate(c.column) }); named != nil {
		return field(named.column)
	}
	return a.someColumn("date", i, isDate)
}

// someColumn chooses among the columns that fit, of the table nearest to position i that has any.
func (a attacher) someColumn(choice string, i int, fits func(*query.Column) bool) *clause {
	has := func(c *clause) bool { return c.table != nil && slices.ContainsFunc(c.table.Columns, fits) }
	tables := []*query.Table{a.about}
	if near := nextOrLast(a.list, i, has); near != nil {
		tables[0] = near.table
	} else if near := nextOrLast(a.list, i, hasTable); near != nil {
		tables[0] = near.table
	}
	if home := tables[0]; home != nil {
		for _, step := range home.Steps {
			if t := step.To(); !slices.Contains(tables, t) && (a.salience[t.Index] > 0.3 || !slices.ContainsFunc(home.Columns, fits)) {
				tables = append(tables, t)
			}
		}
		slices.SortStableFunc(tables[1:], func(x, y *query.Table) int { return cmp.Compare(a.salience[y.Index], a.salience[x.Index]) })
	}
	return a.columnOf(choice, tables, fits)
}

// columnOf chooses among the columns of some tables that fit.
func (a attacher) columnOf(choice string, tables []*query.Table, fits func(*query.Column) bool) *clause {
	var columns []*query.Column
	for _, t := range tables {
		for j := 0; t != nil && j < len(t.Columns); j++ {
			if fits(t.Columns[j]) {
				columns = append(columns, t.Columns[j])
			}
		}
	}
	slices.SortStableFunc(columns, func(x, y *query.Column) int { return a.timesSaid(y) - a.timesSaid(x) })
	isSaid := len(columns) > 1 && a.timesSaid(columns[0]) > a.timesSaid(columns[1])
	if isSaid && choice == "amount" {
		return field(columns[0])
	}
	at := a.chooseAmong(choice, option("said", isSaid), len(columns))
	if at < 0 {
		return nil
	}
	if len(columns) > 1 || choice == "measure" {
		a.note("The question does not say which %s it goes by; %s was used.", choice, columns[at].Name)
	}
	return field(columns[at])
}

// timesSaid returns how many of the words that set a column apart in its table the question has. The table's own noun
// does so for a quantity: "the average bill" is of total_bill.
func (a attacher) timesSaid(c *query.Column) (n int) {
	own := strings.Fields(a.names.Singular(a.names.Words(c.Table, nil)))
	for word := range strings.FieldsSeq(a.names.Words(c.Table, c)) {
		if word = a.names.Singular(word); len(word) > 3 && word != "total" && (c.IsQuantity() || !slices.Contains(own, word)) && a.words.Says(word) {
			n++
		}
	}
	return n
}

// summary finds the argument of "the minimum" in "the minimum and maximum age", and of "the count".
func (a attacher) summary(i int, c *clause) {
	if c.kind != meaning.Summary {
		if c.arg != nil && c.arg.kind == meaning.Summary {
			a.summaryInside(i, c)
		}
		return
	}
	isArgument := func(other *clause) bool {
		return other.kind == meaning.Figure || other.kind == meaning.Formula && other.arg != nil ||
			(other.kind == meaning.Field || other.kind == meaning.ColumnMention) && (other.column.Numeric || other.column.IsTemporal())
	}
	argument := nextOrLast(a.list, i, isArgument)
	if c.op == meaning.Count && argument != nil && argument.kind == meaning.ColumnMention && a.names.IsAmount(argument.column) && first(a.list, (*clause).namesRows) == nil {
		a.noteSum(argument.column)
		c.op = meaning.Sum // "how many lamps were sold"
	}
	ranking := first(a.list, func(other *clause) bool { return other.kind == meaning.Top && other.arg.isQuantity() })
	switch {
	case (c.op == meaning.Average || c.op == meaning.Sum) && argument == nil && ranking != nil:
		// "the cheapest on average"
		if ranking.arg.op == meaning.Min {
			ranking.op = opposites[ranking.op]
		}
		ranking.arg, c.kind = &clause{kind: meaning.Figure, op: c.op, table: ranking.table, arg: field(ranking.arg.column)}, meaning.None
	case (c.op == meaning.Count || c.op == meaning.Sum) && argument == nil && first(a.list, ofKind(meaning.Counting)) != nil:
		c.kind, a.countsTwice = meaning.None, c.op == meaning.Count && a.words.Says("and") // "how many ... in total"
	case c.op == meaning.Sum && argument == nil && a.isAboutAmounts(i) && a.choose("total of", "", "amount", "rows") == "amount":
		if amount := a.someColumn("amount", i, a.isPriced); amount != nil {
			*c = clause{kind: meaning.Figure, op: meaning.Sum, table: amount.table, arg: amount}
		}
	case c.op == meaning.Count || c.op == meaning.Sum && argument == nil:
		if counted := a.counted(i, true); counted != nil {
			*c = *counting(counted)
		}
	case argument == nil:
		a.fail()
	case argument.kind == meaning.Figure:
		c.kind, c.table, c.arg = meaning.Figure, argument.table, argument.arg.copied()
	default:
		arg := argument.copied()
		if arg.kind == meaning.ColumnMention {
			arg.kind = meaning.Field
		}
		*argument = clause{kind: meaning.Figure, op: c.op, table: arg.table, arg: arg}
		c.kind = meaning.None
	}
}

// isPriced reports whether "how much" can ask for a column.
func (a attacher) isPriced(c *query.Column) bool {
	return a.names.IsAmount(c) || c.IsQuantity() && a.names.IsMoney(c)
}

func (a attacher) isAboutAmounts(i int) bool {
	has := func(t *query.Table) bool { return slices.ContainsFunc(t.Columns, a.isPriced) }
	near := nextOrLast(a.list, i, hasTable)
	return near != nil && (has(near.table) || slices.ContainsFunc(near.table.Steps, func(s query.Step) bool { return has(s.To()) }))
}

// summaryInside is summary for "sorted by the count" and "with the highest total".
func (a attacher) summaryInside(i int, c *clause) {
	op := c.arg.op
	if shown := first(a.list, func(other *clause) bool { return other.kind.IsFigure() && other.op == op && other.arg != nil }); shown != nil {
		c.arg = shown.copied()
	} else if op != meaning.Count {
		a.fail()
	} else if counted := a.counted(i, false); counted != nil {
		c.arg = counting(counted)
	}
	c.table = c.arg.table
}

// counted returns the rows that a count with no argument is of. alone says that it need not be a count for each of
// something else.
func (a attacher) counted(i int, alone bool) *clause {
	subject := first(a.list, func(c *clause) bool { return c.isPlain() && c.table != nil || c.kind == meaning.Grouping })
	if subject == nil && !alone {
		subject = first(a.list, (*clause).isMention)
	}
	home, context := a.about, "nothing"
	var tables []*query.Table
	add := func(t *query.Table) {
		if t != nil && !slices.Contains(tables, t) {
			tables = append(tables, t)
		}
	}
	shared := false
	if leaf := subject.leaf(); leaf != nil {
		home, context = leaf.table, "rows"
		if leaf.column != nil {
			shared, context = !leaf.column.IsUnique() || !leaf.column.IsLabel() && !leaf.column.IsKey(), "column"
		}
	}
	for _, c := range slices.Concat(a.list[i+1:], a.list[:i]) {
		if c.table != nil && c.table != home && (c.namesRows() || !shared) || c.namesRows() && (shared || subject == nil && alone) {
			if subject == nil && len(tables) == 0 {
				add(a.calledBy(c))
			} else {
				add(c.table)
			}
		}
	}
	for j := 0; home != nil && subject != nil && j < len(home.Steps); j++ {
		if step := home.Steps[j]; step.Backward && a.salience[step.To().Index] > 0.5 {
			add(step.To()) // "the machines that were inspected most often"
		}
	}
	if shared || len(tables) == 0 && subject == nil && alone {
		add(home)
	}
	unnamed := len(tables)
	for j := 0; home != nil && j < len(home.Steps); j++ {
		if step := home.Steps[j]; step.Backward && step.To() != home {
			add(step.To())
		}
	}
	merit := func(t *query.Table) float64 { return a.salience[t.Index] + 0.01*math.Log1p(float64(t.Rows)) }
	slices.SortStableFunc(tables[unnamed:], func(x, y *query.Table) int { return cmp.Compare(merit(y), merit(x)) })
	add(home)
	if at := a.chooseAmong("counted", context, len(tables)); at >= 0 {
		return rows(tables[at])
	}
	return nil
}

// carry reads "the average age and height" as two averages.
func (a attacher) carry(i int, c *clause) {
	if i == 0 || !c.isQuantity() || a.list[i-1].kind != meaning.Figure || a.list[i-1].arg.column == c.column {
		return
	}
	if a.choose("carry", a.list[i-1].op.String(), "figure", "plain") == "figure" {
		*c = clause{kind: meaning.Figure, op: a.list[i-1].op, table: c.table, arg: c.copied()}
	}
}

// bound gives a comparison that stands alone its subject: that of the one before, a column named before it, or a count.
func (a attacher) bound(i int, c *clause) {
	switch {
	case c.kind == meaning.Alternative:
		a.inherit(c.scope, a.list[:i])
		a.inherit(c.other, slices.Concat(a.list[:i], c.scope))
	case c.kind == meaning.Denial:
		a.inherit(c.scope, a.list[:i])
	case c.isWidening():
		if i == 0 || a.list[i-1].kind != meaning.Filter || a.list[i-1].second.op != meaning.Equal {
			a.fail()
			return
		}
		a.list[i-1].second.op, c.kind = c.op, meaning.None
	case c.kind == meaning.Bound:
		subject := subjectFor(c, a.list[:i])
		countable := c.arg != nil && c.arg.value.Kind == kb.KindNumber && c.arg.value.Num < 1000 && c.op <= meaning.Equal
		switch a.choose("bound", c.op.String(), option("inherited", subject != nil), option("count", countable)) {
		case "":
			return
		case "count":
			counted := a.counted(i, false)
			if counted == nil {
				return
			}
			subject = counting(counted)
		}
		test := *c
		*c = clause{kind: meaning.Filter, table: subject.table, arg: subject, second: &test}
	}
}

// inherit gives the first clause of a scope the subject of what came before, if it is a comparison with none.
func (a attacher) inherit(scope, before []*clause) {
	if c := scope[0]; c.kind == meaning.Bound && !c.isWidening() {
		if subject := subjectFor(c, before); subject != nil {
			test := *c
			*c = clause{kind: meaning.Filter, table: subject.table, arg: subject, second: &test}
		}
	}
}

func subjectFor(bound *clause, before []*clause) *clause {
	isText := bound.op >= meaning.Contains && bound.op <= meaning.Ends || bound.arg != nil && bound.arg.value.Kind == kb.KindAtom && !query.IsDate(bound.arg.value)
	for _, c := range slices.Backward(before) {
		subject := c
		switch c.kind {
		case meaning.Alternative:
			return subjectFor(bound, c.other)
		case meaning.Filter:
			subject = c.arg
		case meaning.ColumnMention:
			subject = field(c.column)
		case meaning.TableMention:
			subject = rows(c.table)
		case meaning.Field, meaning.Rows, meaning.Figure, meaning.Counting:
		default:
			continue
		}
		holdsText := subject.kind == meaning.Rows || subject.kind == meaning.Field && meaning.StuffOf(subject.column) == meaning.Texts
		if holdsText == isText {
			return subject.copied()
		}
	}
	return nil
}

// tally reads "orders per month" as a count of them.
func (a attacher) tally(_ int, c *clause) {
	isOther := func(other *clause) bool {
		return other != c && (other.kind.IsShown() || other.kind == meaning.Top || other.hasFigure())
	}
	if c.kind == meaning.Rows && first(a.list, ofKind(meaning.Grouping)) != nil && first(a.list, isOther) == nil && a.choose("keyed rows", "", "count", "each") == "count" {
		*c = *counting(rows(c.table))
	}
}
