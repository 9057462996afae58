package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
)

// translator writes a query as SQL, in stages that are each a table. A row of an early stage has the
// numbers of some joined rows, and one of a late stage the keys and figures of a group.
// It shares with Form only the choices of what to show, in what order, and where groups may be empty.
type translator struct {
	*stages
	q       *Query
	prefix  string // of this query's columns
	grouped []Expr // what a row of the current stage holds, once there are groups
}

type stages struct {
	list    []string
	queries int
}

func (s *stages) add(format string, args ...any) string {
	name := fmt.Sprint("s", len(s.list))
	s.list = append(s.list, "CREATE TABLE "+name+" AS "+fmt.Sprintf(format, args...)+";")
	return name
}

func (s *stages) translator(q *Query) *translator {
	s.queries++
	return &translator{stages: s, q: q, prefix: fmt.Sprint("q", s.queries)}
}

// toSQL returns a script that makes the stages, and a statement that gives each row's
// place in the order, with ties, and then its columns and context.
func toSQL(q *Query) (script, statement string) {
	tr := new(stages).translator(q)
	if q.Whether {
		rows, _ := tr.solve(q.Columns)
		return strings.Join(tr.list, "\n"), "SELECT 1, iif(count(*), 'yes', 'no') FROM " + rows
	}
	shown := slices.Concat(q.Columns, q.context())
	used := slices.Clone(shown)
	for _, key := range q.order() {
		used = append(used, key.Expr)
	}
	rows, each := tr.solve(used)
	identity := shown
	if !q.Distinct {
		identity = slices.Concat(shown, each)
	}
	placed := tr.add("SELECT rank() OVER (%s) AS place, %s FROM %s", tr.orderBy(q.order()), tr.aliased("c", identity), rows)
	first := tr.add("SELECT rank() OVER (ORDER BY min(place)) AS place, %s FROM %s GROUP BY %s", numbered("c", len(shown)), placed, numbered("c", len(identity)))
	return strings.Join(tr.list, "\n"), fmt.Sprintf("SELECT * FROM %s WHERE %d = 0 OR place <= %[2]d ORDER BY place", first, q.Top)
}

func numbered(prefix string, n int) string {
	list := make([]string, n)
	for i := range list {
		list[i] = fmt.Sprint(prefix, i)
	}
	return strings.Join(list, ", ")
}

func (tr *translator) aliased(prefix string, exprs []Expr) string {
	list := make([]string, len(exprs))
	for i, e := range exprs {
		list[i] = fmt.Sprintf("%s AS %s%d", tr.expr(e), prefix, i)
	}
	return strings.Join(list, ", ")
}

// exprs starts with a constant, so that the list is never empty.
func (tr *translator) exprs(exprs []Expr) string {
	text := "''"
	for _, e := range exprs {
		text += ", " + tr.expr(e)
	}
	return text
}

func (tr *translator) orderBy(keys []Key) string {
	text := "ORDER BY ''"
	for _, key := range keys {
		text += ", " + tr.expr(key.Expr) + map[bool]string{true: " DESC"}[key.Descending] + " NULLS LAST"
	}
	return text
}

func rowsRead(exprs ...Expr) []Expr { return rowsOf(sourcesOf(exprs...)) }

// solve returns the stage that has the answer's rows, and what tells them apart.
func (tr *translator) solve(used []Expr) (stage string, each []Expr) {
	q := tr.q
	keys, ranked := slices.Clone(q.Groups), []Expr(nil)
	var addKeys func(exprs ...Expr)
	addKeys = func(exprs ...Expr) {
		for _, e := range exprs {
			if e.Function.IsFigure() || includes(keys, e) {
				continue
			} else if e.HasFigure() || e.Function == Nested || len(sourcesOf(e)) == 0 {
				addKeys(e.Args...)
			} else {
				keys = append(keys, e)
			}
		}
	}
	addKeys(used...)
	for _, c := range q.Where {
		if c.HasFigure() {
			addKeys(c.operands()...)
		}
	}
	for _, r := range q.Ranks {
		if read := append([]Expr{r.Expr}, r.Within...); r.HasFigure() {
			addKeys(read...)
		} else {
			ranked = append(ranked, read...)
		}
	}
	figures := q.Figures()
	rows := tr.rank(tr.join(nil, true), false, rowsRead(slices.Concat(keys, figures, ranked)...))
	if !q.IsGrouped() {
		return rows, rowsRead(used...)
	}

	origin := rows
	if near := q.nearSide(used); near != nil {
		origin = tr.join(near, !slices.ContainsFunc(sourcesOf(figures...), func(source int) bool { return near[source] }))
	}
	groups, sameGroup := "(SELECT 1)", "1"
	if len(keys) > 0 {
		groups = tr.add("SELECT DISTINCT %s FROM %s", tr.aliased(tr.prefix+"g", keys), origin)
	}
	for i, key := range keys {
		sameGroup += fmt.Sprintf(" AND %s IS %sg%d", tr.expr(key), tr.prefix, i)
	}
	columns := "*"
	for i, figure := range figures {
		columns += fmt.Sprintf(", %s AS %sg%d", tr.figure(figure, rows+" WHERE "+sameGroup), tr.prefix, len(keys)+i)
	}
	groups = tr.add("SELECT %s FROM %s", columns, groups)
	tr.grouped = slices.Concat(keys, figures)
	filter := tr.where(tr.q.Where, Condition.HasFigure)
	return tr.rank(tr.add("SELECT * FROM %s WHERE %s", groups, filter), true, nil), keys
}

// join returns the stage of the wanted sources' rows; nil wants all.
func (tr *translator) join(wanted []bool, filtered bool) string {
	isLeftOut := func(source int) bool { return wanted != nil && !wanted[source] }
	var tables []string
	links := "1"
	for i, source := range tr.q.Sources {
		if isLeftOut(i) {
			continue
		}
		tables = append(tables, fmt.Sprintf("(SELECT n AS %s FROM %s)", tr.expr(RowOf(i)), source.Table.Name))
		if from, to := source.Parent, i; i > 0 && !isLeftOut(from) {
			if source.Step.Backward {
				from, to = to, from
			}
			links += fmt.Sprintf(" AND %s = %s", tr.expr(CellOf(from, source.Step.Link.Columns[0])), tr.expr(RowOf(to)))
		}
	}
	joined := tr.add("SELECT * FROM %s WHERE %s", strings.Join(tables, ", "), links)
	return tr.add("SELECT * FROM %s WHERE %s", joined, tr.where(conjuncts(tr.q.Where), func(c Condition) bool {
		return filtered && !c.HasFigure() && !slices.ContainsFunc(sourcesOf(c.operands()...), isLeftOut)
	}))
}

func conjuncts(conditions []Condition) (parts []Condition) {
	for _, c := range conditions {
		if c.Test == And && !c.HasFigure() {
			parts = append(parts, conjuncts(c.Of)...)
		} else {
			parts = append(parts, c)
		}
	}
	return parts
}

func (tr *translator) where(conditions []Condition, wanted func(Condition) bool) string {
	text := "1"
	for _, c := range conditions {
		if wanted(c) {
			text += " AND " + tr.condition(c)
		}
	}
	return text
}

// rank applies the rankings of groups, or those of the distinct combinations of some rows.
func (tr *translator) rank(stage string, groups bool, units []Expr) string {
	for _, r := range tr.q.Ranks {
		if r.HasFigure() != groups {
			continue
		}
		keep := fmt.Sprintf("rank() OVER w <= %d", r.N)
		if r.Nth {
			keep = fmt.Sprintf("dense_rank() OVER w = %d", r.N)
		}
		window := fmt.Sprintf("WHERE %s IS NOT NULL WINDOW w AS (PARTITION BY %s %s)", tr.expr(r.Expr), tr.exprs(r.Within), tr.orderBy([]Key{r.Key}))
		if groups {
			stage = tr.add("SELECT * FROM (SELECT *, %s AS kept%d FROM %s %s) WHERE kept%[2]d", keep, len(tr.list), stage, window)
			continue
		}
		unit := tr.exprs(units)
		ranked := tr.add("SELECT *, %s AS kept FROM (SELECT DISTINCT %s FROM %s) %s", keep, unit, stage, window)
		stage = tr.add("SELECT * FROM %s WHERE (%s) IN (SELECT %[2]s FROM %s WHERE kept)", stage, unit, ranked)
	}
	return stage
}

func (tr *translator) figure(e Expr, rows string) string {
	if e.Function == Count {
		for _, arg := range e.Args {
			rows += " AND " + tr.expr(arg) + " IS NOT NULL"
		}
		return fmt.Sprintf("(SELECT count(*) FROM (SELECT DISTINCT %s FROM %s))", tr.exprs(e.Args), rows)
	}
	values := fmt.Sprintf("(SELECT DISTINCT %s AS v, %s FROM %s) WHERE v IS NOT NULL", tr.expr(e.Args[0]), tr.exprs(rowsRead(e)), rows)
	if e.Function == Median {
		return "(SELECT avg(v) FROM (SELECT v, row_number() OVER (ORDER BY v) AS i, count(*) OVER () AS k FROM " + values + ") WHERE i IN ((k+1)/2, (k+2)/2))"
	}
	return fmt.Sprintf("(SELECT %s(v) FROM %s)", e.Function, values)
}

var sqlFunctions = map[Function]string{
	Add: "($0 + $1)", Subtract: "($0 - $1)", Multiply: "($0 * $1)", Divide: "(1.0 * $0 / $1)", Gap: "abs($0 - $1)", Percent: "(100.0 * $0 / $1)",
	Year: "(strftime('%Y', $0) + 0)", Quarter: "((strftime('%m', $0) + 2) / 3)", Month: "(strftime('%m', $0) + 0)", Day: "(strftime('%d', $0) + 0)",
	Weekday: "(strftime('%u', $0) + 0)", Hour: "(strftime('%H', $0) + 0)", Days: "(unixepoch($0) / 86400.0)", Length: "length($0)",
	NumberIn: "(nullif(ltrim(lower($0), ' abcdefghijklmnopqrstuvwxyz'), '') + 0)",
}

func (tr *translator) expr(e Expr) string {
	if i := slices.IndexFunc(tr.grouped, e.Equal); i >= 0 {
		return fmt.Sprint(tr.prefix, "g", i)
	}
	switch e.Function {
	case Row, Place:
		return fmt.Sprint(tr.prefix, "r", e.Source)
	case Cell:
		return fmt.Sprintf("(SELECT %s FROM %s WHERE n = %s)", e.Column.Name, e.Column.Table.Name, tr.expr(RowOf(e.Source)))
	case Constant:
		return literal(e.Value)
	case Nested:
		value := "(SELECT c0 FROM " + tr.nested(e) + ")"
		if e.Query.Columns[0].Function == Count && len(e.Args) > 0 {
			return fmt.Sprintf("iif(%s IS NULL, NULL, coalesce(%s, 0))", tr.expr(e.Args[0]), value)
		}
		return value
	}
	return strings.NewReplacer("$0", tr.expr(e.Args[0]), "$1", tr.expr(e.Args[len(e.Args)-1])).Replace(sqlFunctions[e.Function])
}

// nested returns the FROM and WHERE clauses that have a nested query's values in c0.
func (tr *translator) nested(e Expr) string {
	sub := tr.translator(e.Query)
	rows, _ := sub.solve(e.Query.Columns)
	text := tr.add("SELECT %s FROM %s", sub.aliased("c", e.Query.Columns), rows) + " WHERE 1"
	for i, arg := range e.Args {
		text += fmt.Sprintf(" AND c%d = %s", i+1, tr.expr(arg))
	}
	return text
}

var sqlTests = map[Test]string{
	Equal: "%s = %s", Greater: "%s > %s", Less: "%s < %s", AtLeast: "%s >= %s", AtMost: "%s <= %s",
	Contains: "%s LIKE '%%' || %s || '%%'", Starts: "%s LIKE %s || '%%'", Ends: "%s LIKE '%%' || %s",
}

func (tr *translator) condition(c Condition) string {
	parts := make([]string, len(c.Of))
	for i, part := range c.Of {
		parts[i] = tr.condition(part)
	}
	test, column := sqlTests[c.Test], c.Left.Column
	switch {
	case c.Test == Not:
		return "(NOT (" + strings.Join(parts, " AND ") + "))"
	case c.Test > Not:
		return "(" + strings.Join(parts, " "+c.Test.String()+" ") + ")"
	case c.Test == Present:
		return "(" + tr.expr(c.Left) + " IS NOT NULL)"
	case c.Right.Function == Nested && !c.Right.Query.Columns[0].HasFigure():
		return fmt.Sprintf("EXISTS (SELECT 1 FROM %s AND "+test+")", tr.nested(c.Right), tr.expr(c.Left), "c0")
	case column != nil && column.Kind == kb.ListColumn:
		return fmt.Sprintf("EXISTS (SELECT 1 FROM tags WHERE n = %s AND "+test+")", tr.expr(RowOf(c.Left.Source)), "tag", tr.expr(c.Right))
	case column != nil && column.Kind == kb.DateColumn:
		bound := "('' || " + tr.expr(c.Right) + ")"
		return fmt.Sprintf("coalesce("+test+", 0)", fmt.Sprintf("substr(%s, 1, length(%s))", tr.expr(c.Left), bound), bound)
	}
	return fmt.Sprintf("coalesce("+test+", 0)", tr.expr(c.Left), tr.expr(c.Right))
}
