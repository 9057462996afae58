package resolve

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// ordering reads "the cheapest first" and "by year, from the newest to the oldest" as sortings.
func (a attacher) ordering(i int, c *clause) {
	isEnd := func(c *clause) bool {
		return c.kind == meaning.Extreme && c.op < meaning.Commonest || c.kind == meaning.Top && c.arg.op != meaning.NoOperator
	}
	if i > 1 && a.list[i-2].kind == meaning.Sorting && a.list[i-2].op == meaning.NoOperator && isEnd(a.list[i-1]) && isEnd(c) {
		from := a.list[i-1]
		if a.list[i-2].op = ends[from.op]; from.kind == meaning.Top && from.arg.op == meaning.Min {
			a.list[i-2].op = opposites[from.op]
		}
		from.kind, c.kind = meaning.None, meaning.None
	}
	if from := last(a.list[:i], func(c *clause) bool { return !c.isMention() }); from != nil && a.words.Says("from") && a.words.Says("to") && endOf(c)*endOf(from) < 0 {
		// "from the highest fee to the lowest"
		if c.kind = meaning.None; from.kind == meaning.Extreme {
			from.kind, from.op = meaning.Direction, ends[from.op]
		} else {
			from.kind = meaning.Sorting
		}
	}
	if i == 0 || c.kind != meaning.Extreme || c.op != meaning.First {
		return
	}
	switch before := a.list[i-1]; {
	case before.kind == meaning.Top:
		before.kind, c.kind = meaning.Sorting, meaning.None
	case before.kind == meaning.Extreme && (before.op == meaning.Max || before.op == meaning.Min):
		before.kind, c.kind = meaning.Direction, meaning.None
	}
}

// endOf returns 1 for a ranking that wants much of something, -1 for one that wants little, and otherwise 0.
func endOf(c *clause) int {
	switch {
	case c.kind != meaning.Top && c.kind != meaning.Extreme:
		return 0
	case (ends[c.op] == meaning.Max) != (c.arg != nil && c.arg.kind == meaning.Field && c.arg.op == meaning.Min):
		return 1
	}
	return -1
}

// basis reads "the largest city by area" as one ranking.
func (a attacher) basis(i int, c *clause) {
	isVague := c.kind == meaning.Extreme && (c.op == meaning.Max || c.op == meaning.Min || c.op == meaning.First || c.op == meaning.Last) || c.kind == meaning.Top && c.arg.kind == meaning.Field && c.arg.op != meaning.NoOperator
	by := first(a.list[i+1:], ofKind(meaning.Sorting))
	if !isVague || by == nil || by.op != meaning.NoOperator || first(a.list, ofKind(meaning.Direction)) != nil || by.arg.kind == meaning.Rows {
		return
	}
	switch {
	case c.kind == meaning.Top && by.arg.column != c.arg.column && a.choose("basis", "", "ranking", "order") == "order":
		return
	case c.kind == meaning.Top && c.arg.op == meaning.Min:
		c.op = opposites[c.op]
	case (c.op == meaning.First || c.op == meaning.Last) && (by.arg.hasFigure() || by.arg.isQuantity() && !a.isRank(by.arg)):
		c.op = opposites[ends[c.op]] // the first by area has the most
	case c.op == meaning.First || c.op == meaning.Last:
		c.op, c.byValue = ends[c.op], true
	}
	c.byValue = c.byValue || c.kind == meaning.Top
	c.kind, c.table, c.arg, by.kind = meaning.Top, by.table, by.arg, meaning.None
}

// extreme finds what "the most common", "the largest" and "the last" rank by.
func (a attacher) extreme(i int, c *clause) {
	if c.kind != meaning.Extreme {
		return
	}
	op := c.op
	c.kind, c.op = meaning.Top, ends[op]
	if sorting := last(a.list[:i], ofKind(meaning.Sorting)); sorting != nil && sorting.op == meaning.NoOperator && op < meaning.Commonest {
		sorting.op, c.kind = c.op, meaning.None // "by date, the latest first"
		return
	}
	isNamed := func(fits func(*query.Column) bool) func(*clause) bool {
		return func(other *clause) bool {
			return other.column != nil && other.kind != meaning.Filter && fits(other.column)
		}
	}
	switch op {
	case meaning.Commonest, meaning.Rarest:
		if counted := a.counted(i, false); counted != nil {
			c.arg = counting(counted)
		}
	case meaning.First, meaning.Last:
		near := nextOrLast(a.list, i, hasTable)
		if named := lastOrNext(a.list, i, isNamed((*query.Column).IsTemporal)); named != nil && a.choose("first", "named", "date", option("place", a.goesByPlace(named.table))) == "date" {
			c.arg = field(named.column)
		} else if named != nil {
			c.arg, c.byPlace = rows(named.table), true
		} else if near == nil {
			a.fail()
		} else if a.choose("first", "", option("date", slices.ContainsFunc(near.table.Columns, (*query.Column).IsTemporal)), option("place", a.goesByPlace(near.table))) == "place" {
			c.arg, c.byPlace = rows(near.table), true
		} else {
			c.arg = a.someColumn("date", i, (*query.Column).IsTemporal)
		}
	default:
		if named := lastOrNext(a.list, i, isNamed((*query.Column).IsQuantity)); named != nil {
			c.arg = field(named.column)
		} else {
			c.arg = a.someColumn("measure", i, (*query.Column).IsQuantity)
		}
	}
	if c.arg == nil {
		a.fail()
		return
	}
	c.table = c.arg.table
}

// goesByPlace reports whether "first" can mean the order of a table's rows. In a database, only where no date says more.
func (a attacher) goesByPlace(t *query.Table) bool {
	return t.Place != "" && !a.words.Says("newest") && (len(t.Steps) == 0 || !slices.ContainsFunc(t.Columns, (*query.Column).IsTemporal))
}

// direction gives "descending" to a sorting, or sorts by what is shown.
func (a attacher) direction(i int, c *clause) {
	if c.kind != meaning.Direction {
		return
	}
	if sorting := lastOrNext(a.list, i, ofKind(meaning.Sorting)); sorting != nil {
		if undirected := lastOrNext(a.list, i, func(s *clause) bool { return s.kind == meaning.Sorting && s.op == meaning.NoOperator }); undirected != nil {
			undirected.op = c.op
		} else if sorting.op != c.op {
			a.fail()
		}
		c.kind = meaning.None
		return
	}
	var shown []*clause
	for _, other := range a.list {
		if other.kind.IsShown() && other.table != nil {
			shown = append(shown, other)
		}
	}
	if at := slices.IndexFunc(shown, func(c *clause) bool { return c.hasFigure() || c.isQuantity() }); at > 0 && c.op == meaning.Max {
		shown[0], shown[at] = shown[at], shown[0]
	}
	if at := a.chooseAmong("sorted", "", len(shown)); at >= 0 {
		c.kind, c.table, c.arg = meaning.Sorting, shown[at].table, shown[at].copied()
	}
}

// numeral gives "top 3" and "second" to a ranking.
func (a attacher) numeral(i int, c *clause) {
	if c.kind != meaning.Quota && c.kind != meaning.Ordinal {
		return
	}
	ranking := nextOrLast(a.list, i, func(other *clause) bool { return other.kind == meaning.Top && other.n == 0 })
	if ranking == nil {
		if ranking = first(a.list, ofKind(meaning.Sorting)); ranking != nil {
			a.asRanking(ranking)
		}
	}
	if next := a.list[min(i+1, len(a.list)-1)]; ranking == nil && a.words.Says("top") && (next.kind == meaning.Counting ||
		(next.kind == meaning.ColumnMention || next.kind == meaning.Field) && next.column.IsQuantity() && !a.names.IsRank(next.column)) {
		// "the top 5 salaries"
		by := next.copied()
		if by.kind == meaning.ColumnMention {
			by.kind = meaning.Field
		} else if by.kind == meaning.Counting && first(a.list[:i], (*clause).isPlain) != nil {
			next.kind = meaning.None
		}
		*c = clause{kind: meaning.Top, op: meaning.Max, table: by.table, arg: by, n: c.n, nth: c.kind == meaning.Ordinal}
		return
	}
	near := nextOrLast(a.list, i, hasTable)
	if ranking == nil && near != nil && slices.ContainsFunc(near.table.Columns, a.names.IsRank) && a.choose("numeral", c.kind.String(), "rank", "rows") == "rank" {
		limit := &clause{kind: meaning.Bound, op: meaning.AtMost, arg: &clause{kind: meaning.Literal, op: meaning.Equal, value: kb.Number(float64(c.n))}}
		if c.kind == meaning.Ordinal {
			limit.op = meaning.Equal
		}
		rank := lastOrNext(a.list, i, func(c *clause) bool { return c.kind == meaning.ColumnMention && a.names.IsRank(c.column) })
		if rank == nil {
			rank = a.someColumn("rank", i, a.names.IsRank)
		}
		if rank != nil {
			*c = clause{kind: meaning.Filter, table: rank.table, arg: field(rank.column), second: limit}
		}
	} else if ranking == nil && c.kind == meaning.Ordinal && near != nil {
		*c = clause{kind: meaning.Top, op: meaning.Min, table: near.table, arg: rows(near.table), byPlace: true, n: c.n, nth: true}
	} else if ranking != nil {
		ranking.n, ranking.nth, c.kind = c.n, c.kind == meaning.Ordinal, meaning.None
	}
}

// asRanking makes a sorting the ranking of "the top three by revenue".
func (a attacher) asRanking(c *clause) {
	if c.arg.kind == meaning.Rows || c.arg.table == nil {
		a.fail()
		return
	}
	c.kind, c.byValue = meaning.Top, c.op != meaning.NoOperator
	if c.op == meaning.NoOperator {
		if c.op = meaning.Max; !a.isRank(c.arg) && a.choose("top by", meaning.StuffOf(cmp.Or(c.arg.column, c.arg.table.Columns[0])).String(), "descending", "ascending") == "ascending" {
			c.op = meaning.Min
		}
	}
}
