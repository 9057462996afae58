// Package sqlgen writes a logical plan as one SQL query over the tables that a domain was made from.
//
// Each table is a relation whose first argument is the row, so the planner merges the goals on one row into one
// scan. The steps of the plan then build up a selection: a scan adds a table, a test adds a condition, and a variable
// stands for a term, which is SQL with a known kind. The missing value is NULL, and a row is its key. SQLite has no
// lateral join, so a subquery that depends on the goals before it is joined back to them on its inputs.
//
// What SQL cannot say aborts with the reason: see refuse.
package sqlgen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// maxInlined is the most stored facts, rows or spellings that one list in a query can have.
const maxInlined = 1000

// Solver returns the distinct values of template over the solutions of a goal: all, or at least limit. It may abort.
type Solver func(template, goal value.Value, limit int) []value.Value

// Generator writes one query.
type Generator struct {
	postgres bool
	tables   []*Table
	solve    Solver

	sources    map[*Table]*source
	leaves     map[relation.Predicate]leaf
	constants  []value.Value
	isRead     map[int]bool    // by slot
	labels     map[string]term // by table and key
	aliases    int
	selections int
	recursions map[*logic.Recursion]*derived
	common     []string // table expressions, each after those that it uses

	views []string // marks, each before the name that replaces it

	limit   int // on the rows of a query that is fetched
	outputs []Output
}

// New returns a generator for PostgreSQL, or else for SQLite. It asks solve about the entities and spellings that
// only the domain knows.
func New(tables []*Table, postgres bool, solve Solver) *Generator {
	g := &Generator{
		postgres: postgres, tables: tables, solve: solve, sources: map[*Table]*source{}, isRead: map[int]bool{},
		labels: map[string]term{},
		leaves: map[relation.Predicate]leaf{}, recursions: map[*logic.Recursion]*derived{},
	}
	for _, table := range tables {
		g.addSource(table)
	}
	return g
}

const refusal = "SQL cannot say this: "

func refuse(format string, args ...any) { fault.Abort(fault.Invalid(refusal+format, args...)) }

// IsRefusal reports whether an error is about a form that the evaluator would answer.
func IsRefusal(err error) bool { return err != nil && strings.HasPrefix(err.Error(), refusal) }

// pick returns the text for the generator's dialect.
func (g *Generator) pick(sqlite, postgres string) string {
	if g.postgres {
		return postgres
	}
	return sqlite
}

// Write returns the query that gives the rows of a plan.
func (g *Generator) Write(plan logic.Plan, layout logic.Layout) (query Query, err error) {
	err = fault.Attempt(func() {
		text := g.table(plan, layout)
		g.common = append(g.numberViews(text+strings.Join(g.common, "")), g.common...)
		if len(g.common) > 0 {
			text = "WITH RECURSIVE " + strings.Join(g.common, ",\n") + "\n" + text
		}
		query = g.render(strings.NewReplacer(g.views...).Replace(text))
	})
	return query, err
}

// numberViews returns a table expression that numbers the rows of each view that a query must tell apart. It is worked
// out whole, so the other views are read as they are.
func (g *Generator) numberViews(sql string) (common []string) {
	for i, table := range g.tables {
		name, column := table.qualifiedName(), quote("row number")
		if strings.Contains(sql, mark(markNumber, i)) {
			name = g.unusedName("view" + strconv.Itoa(i+1))
			common = append(common, name+" AS MATERIALIZED (SELECT row_number() OVER () AS "+column+", * FROM "+table.qualifiedName()+")")
		}
		if table.Numbered {
			g.views = append(g.views, mark(markView, i), name, mark(markNumber, i), column)
		}
	}
	return common
}

// table writes the outermost query: a row for each distinct tuple, in its first place, sorted and cut.
func (g *Generator) table(plan logic.Plan, layout logic.Layout) string {
	q := g.start(plan)
	tuple, keys := q.terms(plan.Tuple), len(layout.Order)
	known, once := logic.Determine(plan.Steps, logic.VarsOf(plan.Tuple[keys:]...))
	switch {
	case once:
	case known.Covers(plan.Tuple[:keys]...):
		q, tuple = q.nest(tuple, true)
	default:
		q, tuple = q.keepFirst(tuple, window("row_number()", tuple[keys:], g.orderBy(tuple, layout.Order)), 1)
	}
	if layout.Top > 0 && keys > 0 {
		q, tuple = q.top(tuple, tuple, layout.Order, layout.Top)
	}
	var shown []string
	for _, t := range tuple[keys:][:layout.Shown] {
		shown = append(shown, g.shown(t)...)
	}
	text := q.selectText(shown, false)
	// Rows that tie on the keys and on all that is shown look the same in any order.
	if order := g.orderBy(tuple, append(slices.Clone(layout.Order), make([]bool, layout.Shown)...)); order != "" {
		text += "\n" + order
	}
	limit := g.limit
	if layout.Top > 0 && keys == 0 {
		limit = min(layout.Top, cmp.Or(limit, layout.Top))
	}
	if limit > 0 {
		text += "\nLIMIT " + strconv.Itoa(limit)
	}
	return text
}

// start returns the query for the steps of a plan that stands alone.
func (g *Generator) start(plan logic.Plan) *selection {
	g.noteReads(plan)
	q := g.newSelection(nil)
	q.run(plan.Steps)
	return q
}

// orderBy returns the clause that sorts by the first terms, or "" if they are all constant.
func (g *Generator) orderBy(terms []term, order logic.Ordering) string {
	var keys, sorted []string
	var add func(t term, direction string)
	add = func(t term, direction string) {
		if t.kind == kindRow {
			if add(g.display(t), direction); t.source.Numbered {
				return
			}
		}
		for _, part := range t.parts {
			add(part, direction)
		}
		key := t.value()
		if t.parts != nil || t.constant != "" || slices.Contains(sorted, key) {
			return
		}
		sorted = append(sorted, key)
		switch {
		case t.textual:
			keys = append(keys, asNumber(t).sql+direction+" NULLS LAST", g.inByteOrder(t)+direction+" NULLS LAST")
		case t.kind == kindMixed:
			keys = append(keys, key+" IS NULL", "typeof("+key+") = 'text'", key+direction)
		case t.nullable:
			keys = append(keys, g.inByteOrder(t)+direction+" NULLS LAST")
		default:
			keys = append(keys, g.inByteOrder(t)+direction)
		}
	}
	for i, descending := range order {
		if descending {
			add(terms[i], " DESC")
		} else {
			add(terms[i], "")
		}
	}
	if keys == nil {
		return ""
	}
	return "ORDER BY " + strings.Join(keys, ", ")
}

func (g *Generator) inByteOrder(t term) string {
	if t.sortsNatively() {
		return t.native
	}
	if g.postgres && t.kind != kindNumber && !t.opaque {
		return t.value() + ` COLLATE "C"`
	}
	return t.value()
}

// window returns a window function as a term.
func window(function string, partition []term, order string) term {
	if cells := varying(partition); cells != nil {
		order = "PARTITION BY " + strings.Join(cells, ", ") + " " + order
	}
	return number(function+" OVER ("+strings.TrimSpace(order)+")", false)
}
