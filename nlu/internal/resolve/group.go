package resolve

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// group adds the rankings, and works out what the figures are for each of.
func (b *builder) group() {
	keys := b.statedKeys()
	b.addRanks(keys)
	if b.failed {
		return
	}
	shownFigure := slices.IndexFunc(b.q.Columns, query.Expr.HasFigure)
	if sorting := first(b.list, ofKind(meaning.Sorting)); sorting != nil && shownFigure >= 0 && len(keys)+len(b.plainColumns()) == 0 &&
		sorting.arg.kind == meaning.Field && !sorting.arg.isQuantity() {
		keys = []query.Expr{b.expr(sorting.arg)} // one figure has no order, so there is one for each value
	}
	at := slices.IndexFunc(b.list, func(c *clause) bool { return !c.kind.IsShown() && c.hasFigure() })
	switch {
	case at >= 0 && len(keys) == 0:
		b.groupFor(at, b.expr(b.list[at].arg))
	case at >= 0 || shownFigure >= 0 && len(keys) > 0:
		b.groupBy(keys)
	case shownFigure >= 0:
		b.groupByShown(b.q.Columns[shownFigure])
	case b.contrasted.Function != query.Nothing:
		if amount := slices.IndexFunc(b.q.Columns[1:], isQuantity); amount >= 0 {
			b.sumsUp(1+amount, b.contrasted)
		}
	default:
		b.showKeys(keys)
	}
	b.countJoined()
	b.noteYears()
	for _, figure := range b.q.Figures() {
		isItsKey := func(e query.Expr) bool {
			return e.Function == query.Cell && e.Column.IsKey() && e.Source == sourceOf(figure)
		}
		if figure.Function == query.Count && figure.Args[0].Function == query.Row && slices.ContainsFunc(b.q.Columns, isItsKey) {
			b.fail() // each count would be 1
		}
	}
}

func (b *builder) plainColumns() []query.Expr {
	return slices.DeleteFunc(slices.Clone(b.q.Columns), query.Expr.HasFigure)
}

// addRanks adds the rankings. One that is said later narrows the rows for one said before it: "the oldest student in
// the department with the highest budget".
func (b *builder) addRanks(keys []query.Expr) {
	for _, c := range slices.Backward(b.list) {
		if c.kind != meaning.Top {
			continue
		}
		b.sumIfShared(c)
		rank := query.Rank{Key: b.key(c), N: max(c.n, 1), Nth: c.nth}
		if rank.Function == query.Row || rank.Function == query.Cell && meaning.StuffOf(rank.Column) == meaning.Texts && !b.byNumberIn(&rank) {
			b.fail()
		}
		isKey := func(e query.Expr) bool {
			return slices.ContainsFunc(keys, func(key query.Expr) bool {
				return key.Equal(e) || key.Function == query.Row && b.determines(key.Source, sourceOf(e))
			})
		}
		if others := slices.DeleteFunc(b.plainColumns(), isKey); len(keys) > 0 && len(others) > 0 {
			rank.Within = keys
		}
		if b.rankApart(rank) {
			continue
		}
		if same := slices.IndexFunc(b.q.Ranks, func(old query.Rank) bool { return old.Equal(rank.Expr) }); same < 0 {
			b.q.Ranks = append(b.q.Ranks, rank)
		} else if old := &b.q.Ranks[same]; old.Descending == rank.Descending {
			old.N = max(old.N, rank.N)
		} else {
			b.fail()
		}
	}
}

// rankApart ranks the rows of another table among all of their own, and not only those that are linked: "scientists not
// on the longest project". It reports whether it did.
func (b *builder) rankApart(rank query.Rank) bool {
	if rank.Function != query.Cell || rank.Source == 0 || len(rank.Within) > 0 || slices.ContainsFunc(b.q.Where, func(c query.Condition) bool { return !c.HasFigure() }) {
		return false
	}
	context, options := "question", []string{"linked", "all"}
	if b.inner {
		context, options = "part", []string{"all", "linked"}
	}
	if b.choose("ranked among", context, options...) == "linked" {
		return false
	}
	row := query.RowOf(rank.Source)
	ranked := &query.Query{Sources: b.q.Sources, Ranks: []query.Rank{rank}, Columns: []query.Expr{row}}
	b.q.Where, b.origins = append(b.q.Where, b.among(row, trimmed(ranked, rank.Source, nil))...), append(b.origins, 0)
	return true
}

// byNumberIn ranks a text by the number written in it.
func (b *builder) byNumberIn(rank *query.Rank) bool {
	if b.choose("text rank", "", "text", option("number", hasDigits(rank.Column))) == "number" {
		rank.Expr = query.Apply(query.NumberIn, rank.Expr, query.ConstantOf(one))
	}
	return true
}

// sumIfShared reads "the year with the most rain" as a ranking of totals, where a year has many rows.
func (b *builder) sumIfShared(c *clause) {
	plain := b.plainColumns()
	if !c.arg.isQuantity() || len(plain) == 0 || b.isRank(c.arg) {
		return
	}
	e := plain[0]
	if c.arg.op != meaning.NoOperator && (e.Function <= query.Place || !b.names.IsAmount(c.arg.column)) {
		return // an adjective is said of one row, unless it is said of a period: "the wettest month"
	}
	shares := e.Function > query.Place || e.Function == query.Cell && !e.Column.IsUnique() || !b.determines(sourceOf(e), c.arg.source)
	if !shares || e.Column == c.arg.column {
		return
	}
	context, options := "level", []string{"row", option("sum", !b.names.IsLevel(c.arg.column)), option("average", b.words.Says("average"))}
	isNamed := first(b.list, func(other *clause) bool { return other.namesRows() && other.source == c.arg.source }) != nil
	if b.names.IsAmount(c.arg.column) && !isNamed {
		context, options = "amount", []string{"sum", "row"}
	}
	switch name := b.names.Words(c.table, c.arg.column); b.choose("ranked amount", context, options...) {
	case "sum":
		b.note("The ranking is by the total %s.", name)
		if c.arg.op == meaning.Min {
			c.op = opposites[c.op]
		}
		c.arg = &clause{kind: meaning.Figure, op: meaning.Sum, table: c.table, arg: c.arg}
	case "average":
		b.note("The ranking is by the average of %s.", name)
		c.arg = &clause{kind: meaning.Figure, op: meaning.Average, table: c.table, arg: c.arg}
	}
}

// groupByShown groups by the columns that stand beside a figure, or by the rows that they are of.
func (b *builder) groupByShown(figure query.Expr) {
	plain := b.plainColumns()
	if len(plain) == 0 {
		return
	}
	owner := sourceOf(plain[0])
	if !b.determines(owner, sourceOf(figure)) {
		if b.choose("beside a figure", ownerContext(plain), b.ownerOrValues(plain)...) == "owner" {
			b.q.Groups = []query.Expr{query.RowOf(owner)}
		}
		return
	}
	// "The name and the highest salary" asks whose that is.
	isExtreme := len(b.q.Figures()) == 1 && (figure.Function == query.Maximum || figure.Function == query.Minimum)
	if isExtreme && b.choose("beside an extreme", ownerContext(plain), "values", "best") == "best" {
		b.q.Columns[slices.IndexFunc(b.q.Columns, figure.Equal)] = figure.Args[0]
		b.q.Ranks = append(b.q.Ranks, query.Rank{Key: query.Key{Expr: figure.Args[0], Descending: figure.Function == query.Maximum}, N: 1})
	}
}

func ownerContext(plain []query.Expr) string {
	if slices.ContainsFunc(plain, func(e query.Expr) bool {
		return e.Function == query.Row || e.Function == query.Cell && (e.Column.IsLabel() || e.Column.IsKey())
	}) {
		return "named"
	}
	return "unnamed"
}

func (b *builder) ownerOrValues(plain []query.Expr) []string {
	if ownerContext(plain) == "named" {
		return []string{"owner", "values"}
	}
	return []string{"values", "owner"}
}

// groupFor groups for a condition, ranking or sorting on a figure, by what the clauses before it name.
func (b *builder) groupFor(at int, figure query.Expr) {
	plain, measured := b.plainColumns(), sourceOf(figure)
	var hosts []host
	if c := lastOrNext(b.list, at, func(c *clause) bool {
		leaf := c.leaf()
		return (c.isMention() || c.isPlain() || c.kind.IsFigure()) && leaf != nil && (leaf.column != nil && c.kind != meaning.Figure || !b.determines(leaf.source, measured))
	}); c != nil {
		if leaf := c.leaf(); leaf.column == nil || c.kind == meaning.Figure {
			hosts = append(hosts, host{"named", query.RowOf(leaf.source)})
		} else if !c.isPlain() {
			hosts = append(hosts, host{"column", b.expr(leaf)})
		}
	}
	context := "nothing shown"
	if len(plain) > 0 {
		context = ownerContext(plain)
		for _, name := range b.ownerOrValues(plain) {
			if owner := sourceOf(plain[0]); name == "owner" && !b.determines(owner, measured) {
				hosts = append(hosts, host{name, query.RowOf(owner)})
			} else if name == "values" && plain[0].Function != query.Row {
				hosts = append(hosts, host{name, plain[0]})
			}
		}
	}
	if len(hosts) > 0 && hosts[0].name == "named" {
		// "The city of the shop with the most sales" is about one shop.
		noun := b.names.Singular(b.names.Words(b.q.Sources[hosts[0].Source].Table, nil))
		context += option(", one", b.words.SaysExactly(noun[strings.LastIndexByte(noun, ' ')+1:]))
	}
	of := b.chooseHost("group", context, hosts...)
	if b.failed {
		return
	}
	fixes := func(e query.Expr) bool { return of.Function == query.Row && b.determines(of.Source, sourceOf(e)) }
	sameLevel := len(plain) > 0 && (of.Equal(plain[0]) || !slices.ContainsFunc(plain, func(e query.Expr) bool { return !fixes(e) }))
	if len(plain) == 0 && b.list[at].kind != meaning.Filter {
		sameLevel = slices.ContainsFunc(b.q.Columns, figure.Equal)
	}
	if !sameLevel {
		b.nestGroups(at, of, measured)
	} else if of.Function == query.Row || len(plain) == 0 {
		b.q.Groups = []query.Expr{of}
	}
}

// nestGroups moves the conditions and rankings on figures into a query of their own, where what is shown is not of the
// groups themselves: "how many departments have more than five employees".
func (b *builder) nestGroups(at int, of query.Expr, measured int) {
	if b.list[at].kind == meaning.Sorting {
		b.fail()
		return
	}
	far := b.beyond(of.Source, measured)
	sub := &query.Query{Sources: b.q.Sources, Groups: []query.Expr{of}, Columns: []query.Expr{of}}
	b.q.Ranks = slices.DeleteFunc(b.q.Ranks, func(r query.Rank) bool {
		if r.HasFigure() {
			sub.Ranks = append(sub.Ranks, r)
		}
		return r.HasFigure()
	})
	var kept []int
	for i, c := range b.q.Where {
		ofFigure := c.HasFigure() || reads(c, far) && (of.Function == query.Row || b.origins[i] > at)
		if ofFigure || len(sub.Ranks) > 0 && of.Function == query.Row && reads(c, b.beyond(of.Source, of.Source)) {
			sub.Where = append(sub.Where, c)
		}
		if !ofFigure {
			kept = append(kept, i)
		}
	}
	b.keepOnly(kept, query.Condition{Test: query.Equal, Left: of, Right: query.Nest(trimmed(sub, of.Source, nil))})
	b.named = slices.DeleteFunc(b.named, func(source int) bool { return far[source] })
	if figure := slices.IndexFunc(b.q.Columns, query.Expr.HasFigure); figure >= 0 {
		b.groupByShown(b.q.Columns[figure])
	}
}

// countJoined lets a count of rows be one of the links to them, where a row can be linked more than once.
func (b *builder) countJoined() {
	for _, figure := range b.q.Figures() {
		if figure.Function != query.Count || figure.Args[0].Function != query.Row || first(b.list, func(c *clause) bool { return c.distinct }) != nil || b.saysDistinct() || groupingOf(b.list) == "" {
			continue
		}
		counted := figure.Args[0].Source
		for finest := range b.q.Sources {
			if finest == counted || !b.determines(finest, counted) || b.determines(counted, finest) {
				continue
			}
			if b.choose("count", "", "rows", "links") == "links" {
				b.note("A row of %s is counted once for each of its rows in %s.", b.q.Sources[counted].Table.Name, b.q.Sources[finest].Table.Name)
				*b.q = *moved(b.q, func(source int) int { return source })
				b.q.Walk(func(e *query.Expr) {
					if e.Equal(figure) {
						*e = query.Apply(query.Count, query.RowOf(finest))
					}
				})
			}
			return
		}
	}
}
