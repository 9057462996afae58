package tabular

import (
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/nlu/internal/query"
)

func roleOf(e query.Expr) string {
	switch {
	case e.Function == query.Cell:
		return e.Column.Role()
	case e.Function.IsFigure():
		return e.Function.String() + " " + roleOf(e.Args[0])
	case e.Function == query.Nested:
		return "nested " + roleOf(e.Query.Columns[0])
	}
	return e.Function.String()
}

// columnsOf returns the indexes of the columns that a condition tests, in order.
func columnsOf(c query.Condition) (columns []int) {
	c.Walk(func(e *query.Expr) {
		if e.Column != nil {
			columns = append(columns, e.Column.Index)
		} else if e.Query != nil {
			for _, inner := range e.Query.Where {
				columns = append(columns, columnsOf(inner)...)
			}
		}
	})
	slices.Sort(columns)
	return slices.Compact(columns)
}

// describeQuery finds the features of what a reading asks.
func (u *Understanding) describeQuery(f *features, e *[signs]float32, q *query.Query, common, passed []string) {
	outline := ""
	var properties []string
	property := func(p string) {
		if !slices.Contains(properties, p) {
			properties = append(properties, p)
		}
	}
	var sources []int
	for _, c := range q.Columns[:min(len(q.Columns), 4)] {
		outline += roleOf(c) + ","
		f.add("shown", roleOf(c), u.words.signatures[0])
		if c.Column != nil && c.Column.Link != nil {
			e[shownLinks]++
			f.add("shown link", strconv.FormatBool(c.Column.Numeric), strconv.FormatBool(len(c.Column.Link.To.Label) > 0), strconv.FormatBool(u.Says("id", "code")), strconv.FormatBool(u.Says("name")))
		}
		if c.Function.IsFigure() {
			property(c.Function.String())
			e[shownFigures]++
			if of := c.Args[0].Column; of != nil {
				f.add("figure", c.Function.String(), of.Role(), strconv.FormatBool(of.IsUnique()), strconv.FormatBool(u.parser.Linker.IsAmount(of)), strconv.FormatBool(u.parser.Linker.IsRank(of)))
			}
		} else if c.IsOfRow() && !slices.Contains(sources, c.Source) {
			sources = append(sources, c.Source)
		} else if c.Function == query.Row {
			e[shownAgain]++
		}
	}
	if first := q.Columns[0]; first.IsOfRow() && first.Function != query.Place {
		t, l := q.Sources[first.Source].Table, u.parser.Linker
		isPerson := l.IsPerson(t, nil) && (first.Column == nil || first.Column.IsLabel()) || first.Column != nil && l.IsPerson(t, first.Column)
		f.add("person", strconv.FormatBool(isPerson), u.words.signatures[0], strconv.FormatBool(len(u.parser.Database.Tables) > 1))
		if !isPerson && u.words.signatures[0] == "who" {
			e[nobody]++
		}
	}
	e[columns], e[shownTables] = float32(len(q.Columns)), float32(len(sources))
	property("columns " + strconv.Itoa(min(4, len(q.Columns))))
	property("first " + roleOf(q.Columns[0]))
	f.add("columns", outline)
	var visit func(q *query.Query, depth string)
	var condition func(q *query.Query, c query.Condition, depth string)
	condition = func(q *query.Query, c query.Condition, depth string) {
		property(c.Test.String())
		if c.Test >= query.Not {
			f.add("condition", c.Test.String(), depth, strconv.Itoa(len(c.Of)))
			if c.Test == query.Or {
				f.add("sides", strconv.FormatBool(slices.Equal(columnsOf(c.Of[0]), columnsOf(c.Of[1]))), strconv.Itoa(len(columnsOf(c.Of[0]))), strconv.Itoa(len(columnsOf(c.Of[1]))))
			}
			for _, part := range c.Of {
				condition(q, part, c.Test.String())
			}
			return
		}
		e[conditions]++
		f.add("condition", c.Test.String(), roleOf(c.Left), roleOf(c.Right), depth)
		if tested := columnsOf(c); len(tested) == 1 && len(q.Columns) == 1 && q.Columns[0].Column != nil && q.Columns[0].Column.Index == tested[0] {
			f.add("shown and tested", c.Test.String(), depth, q.Columns[0].Column.Role())
		}
		if c.Left.Function == query.Place {
			e[byPlace]++
		}
		if c.HasFigure() {
			property("having")
		}
		if c.Right.Function == query.Nested {
			property("nested " + c.Test.String() + depth)
			e[nestedQueries]++
			visit(c.Right.Query, "nested")
		}
		if column := c.Left.Column; column != nil && c.Right.Function == query.Constant {
			if depth == "" && c.Test == query.Equal && slices.ContainsFunc(q.Columns, c.Left.Equal) {
				f.add("shown and fixed", strconv.Itoa(min(2, len(q.Columns))))
				e[shownFixed]++
			}
			if n := c.Right.Value.Num; column.Numeric || n != 0 {
				fit := "within"
				if n < column.Least || n > column.Greatest {
					fit = "outside" + strconv.FormatBool(n < column.Least/4 || n > 4*column.Greatest)
					e[outOfRange]++
				}
				f.add("range", c.Test.String(), column.Role(), fit)
			}
		}
	}
	visit = func(q *query.Query, depth string) {
		e[joins] += float32(len(q.Sources) - 1)
		describeSources(f, e, q, depth)
		for _, s := range q.Sources[1:] {
			hasRole, isSaid := u.Role(s.Step.Link)
			if hasRole && !isSaid {
				e[unsaidRoles]++
			}
			f.add("role", strconv.FormatBool(hasRole), strconv.FormatBool(isSaid))
			f.add("join", depth, strconv.FormatBool(s.Step.IsToOne()), strconv.FormatBool(s.Step.Link.Declared), bucket(u.Salience[s.Table.Index], 0.25, 3))
		}
		for _, c := range q.Where {
			condition(q, c, depth)
		}
		for _, r := range q.Ranks {
			property("rank " + strconv.FormatBool(r.Descending) + strconv.FormatBool(r.HasFigure()))
			f.add("rank", roleOf(r.Expr), depth, strconv.FormatBool(r.N > 1), strconv.Itoa(len(r.Within)), strconv.FormatBool(slices.ContainsFunc(q.Columns, r.Equal)), strconv.Itoa(min(2, len(q.Columns))))
			if e[ranks]++; r.Function == query.Place {
				e[byPlace]++
			}
		}
		for _, g := range q.Groups {
			f.add("group", roleOf(g), depth)
		}
	}
	visit(q, "")
	for _, key := range q.Order {
		property("order " + strconv.FormatBool(key.Descending))
		f.add("order", roleOf(key.Expr), strconv.FormatBool(slices.ContainsFunc(q.Columns, key.Equal)))
	}
	e[orderKeys] = float32(len(q.Order))
	if plain := len(q.Columns) - int(e[shownFigures]); q.IsGrouped() && (plain > 0 || len(q.Groups) > 0) {
		property("grouped")
		e[grouped] = 1
		for _, c := range q.Columns {
			if isCounted := len(q.Sources) == 1 || c.IsOfRow() && slices.ContainsFunc(q.Figures(), func(f query.Expr) bool { return f.Args[0].IsOfRow() && f.Args[0].Source == c.Source }); isCounted && (c.Function == query.Row || c.Function == query.Cell && (c.Column.IsKey() || c.Column.IsLabel() && c.Column.IsUnique())) {
				e[uniqueKeys]++
			}
			if c.Function == query.Cell && len(q.Groups) == 0 {
				f.add("key", c.Column.Role(), strconv.FormatBool(c.Column.IsUnique()), strconv.FormatBool(len(q.Sources) > 1), strconv.Itoa(min(3, plain)))
			}
		}
	}
	if e[shownFigures] > 0 && e[grouped] == 0 {
		property("one figure")
	}
	if e[pointless] = pointlessness(q); e[pointless] > 0 {
		property("pointless")
	}
	if q.Top > 0 {
		property("top")
	}
	if q.Whether {
		property("whether")
	}
	f.add("tables", strconv.Itoa(len(q.Sources)), strconv.Itoa(len(sources)))
	for i, p := range properties {
		f.withEach(common, "property", p)
		f.withEach(passed, "passed with", p)
		f.add("opening", p, u.words.signatures[0], u.words.signatures[min(1, len(u.Words)-1)])
		for _, other := range properties[:i] {
			f.add("properties", min(p, other), max(p, other))
		}
	}
}

// describeSources finds the tables that a query joins but does not read.
func describeSources(f *features, e *[signs]float32, q *query.Query, depth string) {
	if len(q.Sources) == 1 {
		return
	}
	read, referrers, referents := make([]bool, len(q.Sources)), make([]int, len(q.Sources)), make([]int, len(q.Sources))
	q.Walk(func(x *query.Expr) {
		if x.IsOfRow() {
			read[x.Source] = true
		}
	})
	for i, s := range q.Sources[1:] {
		from, to := s.Parent, i+1
		if s.Step.Backward {
			from, to = to, from
		}
		if referents[from]++; !(query.Step{Link: s.Step.Link, Backward: true}).IsToOne() {
			referrers[to]++
		}
	}
	for i := range q.Sources {
		f.add("source", depth, strconv.FormatBool(read[i]), strconv.Itoa(min(2, referrers[i])), strconv.Itoa(min(2, referents[i])))
		if referrers[i] > 1 && i > 0 {
			e[fans]++
		}
		if !read[i] && referrers[i]+referents[i] < 2 {
			e[unreadTables]++
		}
	}
}

// pointlessness counts what a query asks of a row that it has itself named: its name, its rank, or how many it is.
func pointlessness(q *query.Query) (n float32) {
	if len(q.Ranks) == 1 && q.Ranks[0].N == 1 && q.Ranks[0].Function == query.Cell && slices.ContainsFunc(q.Figures(), func(f query.Expr) bool {
		return (f.Function == query.Sum || f.Function == query.Average) && f.Args[0].IsOfRow() && f.Args[0].Source == q.Ranks[0].Source && !q.Ranks[0].Column.IsTemporal()
	}) {
		return 1
	}
	for _, c := range q.Where {
		column, source := c.Left.Column, c.Left.Source
		if c.Test != query.Equal || c.Right.Function != query.Constant || column == nil || q.Whether || !column.IsLabel() && !column.IsUnique() {
			continue
		}
		isIt := func(e query.Expr) bool { return e.Function == query.Row && e.Source == source || e.Equal(c.Left) }
		if first := q.Columns[0]; len(q.Columns) == 1 && (isIt(first) || first.Function == query.Count && isIt(first.Args[0]) && column.IsUnique()) {
			n++
		}
		if column.IsUnique() && slices.ContainsFunc(q.Ranks, func(r query.Rank) bool { return r.IsOfRow() && r.Source == source }) {
			n++
		}
	}
	return min(n, 1)
}

// describeChange compares a follow-up's query with the one before.
func (u *Understanding) describeChange(f *features, e *[signs]float32, r *Reading) {
	before, after := u.previous.Query.Clauses(), r.Query.Clauses()
	changes := ""
	for _, pair := range [][2][]string{{before, after}, {after, before}} {
		for _, clause := range pair[0] {
			if kind, _, _ := strings.Cut(clause, ":"); !slices.Contains(pair[1], clause) {
				if e[changed]++; !strings.HasSuffix(changes, kind) {
					changes += " " + kind
				}
			}
		}
		changes += "/"
	}
	e[follows] = 1
	f.add("changes", changes)
	f.add("changes", changes, u.cue)
	f.withEach(u.words.common, "changes", changes)
	was, now := usageOf(u.parser.Database, u.previous.Query), usageOf(u.parser.Database, r.Query)
	lost, gained := 0, 0
	for table, wasUsed := range was.tables {
		if wasUsed && !now.tables[table] {
			lost++
		} else if !wasUsed && now.tables[table] {
			gained++
		}
	}
	f.add("tables changed", strconv.Itoa(lost), strconv.Itoa(gained))
}
