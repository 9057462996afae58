package sqlgen

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
)

// recursion returns the common table expression of a recursive predicate.
func (g *Generator) recursion(r *logic.Recursion) derived {
	if d := g.recursions[r]; d != nil {
		return *d
	}
	d := &derived{sql: g.unusedName(r.Pred.Name), prefix: "c"}
	g.recursions[r] = d
	bases, rows := g.branches(r.Base)
	if bases == nil {
		none := g.newSelection(nil)
		none.require(never)
		bases, rows = append(bases, none), append(rows, slices.Repeat([]term{missing}, r.Pred.Arity))
	}
	// What the rules add can widen the kinds of the columns that they read.
	var rules []*selection
	for shapes := g.mergeRows(rows); !reflect.DeepEqual(shapes, d.shapes); shapes = g.mergeRows(append(rows, shapes)) {
		d.shapes = shapes
		var added [][]term
		rules, added = g.branches(r.Recursive)
		rows = append(rows[:len(bases)], added...)
	}
	texts := make([]string, len(rows))
	for i, q := range slices.Concat(bases, rules) {
		texts[i] = q.selectText(named(g.stableColumns(rows[i], d.shapes)), false)
		direct := slices.ContainsFunc(q.from, func(it item) bool { return it.sql == d.sql })
		if i >= len(bases) && (!direct || strings.Count(texts[i], d.sql+" AS ") > 1) {
			refuse("a rule of %s uses it twice, or beside a disjunction that binds a variable", r.Pred)
		}
	}
	if g.postgres && len(rules) > 1 { // It allows one mention of the table, which several rules can share under its name.
		shared := "WITH " + d.sql + " AS (SELECT * FROM " + d.sql + ")\n" + strings.Join(texts[len(bases):], "\nUNION\n")
		texts = append(texts[:len(bases)], subquery(shared))
	}
	if len(texts) == 1 {
		texts[0] = bases[0].selectText(named(g.fitRow(rows[0], d.shapes)), true)
	}
	g.common = append(g.common, d.sql+" AS "+subquery(strings.Join(texts, "\nUNION\n")))
	return *d
}

// branches writes the plans that may have solutions, and returns their tuples too.
func (g *Generator) branches(plans []logic.Plan) (queries []*selection, rows [][]term) {
	for _, plan := range plans {
		if q := g.start(plan); !q.fails() {
			queries, rows = append(queries, q), append(rows, q.terms(plan.Tuple))
		}
	}
	return queries, rows
}

// stableColumns is fitRow with one type for each column in all branches, which PostgreSQL requires.
func (g *Generator) stableColumns(row, shapes []term) []string {
	columns := g.fitRow(row, shapes)
	for i, cell := range cells(shapes...) {
		switch {
		case !g.postgres:
		case cell.kind == kindNumber:
			columns[i] = "CAST(" + columns[i] + " AS numeric)"
		case !cell.opaque:
			columns[i] = "CAST(" + columns[i] + ` AS text) COLLATE "C"`
		}
	}
	return columns
}

// unusedName returns a quoted name that hides no table. It is short, as PostgreSQL cuts long ones.
func (g *Generator) unusedName(name string) string {
	const maxRunes = 12
	runes := []rune(name)
	name = string(runes[:min(len(runes), maxRunes)]) + "_" + strconv.Itoa(len(g.recursions)+1)
	for slices.ContainsFunc(g.tables, func(t *Table) bool { return strings.EqualFold(t.Name, name) }) {
		name += "_"
	}
	return quote(name)
}
