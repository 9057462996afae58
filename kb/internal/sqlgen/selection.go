package sqlgen

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Limits on a query, which nested joins on their inputs can make exponential.
const (
	maxSelections = 10_000
	maxBytes      = 1 << 20
)

// selection is a SELECT being built, and the terms that the variables bound so far have in it.
type selection struct {
	*Generator
	firstAlias int // lower ones belong to enclosing queries
	from       []item
	where      []conjunct
	ending     string // the clauses after WHERE
	bindings   map[int]term
	present    map[string]bool // the SQL of cells that the conditions keep from being missing
}

// item is a table or a subquery in a FROM clause.
type item struct {
	sql, alias string
	on         string // of a left join
	table      Table  // zero for a subquery
}

// conjunct is a condition. One that is an equation can be part of a join.
type conjunct struct{ sql, left, operator, right string }

// derived is a table of the query's own making.
type derived struct {
	sql    string
	shapes []term // its columns, in order, are the cells of these
	prefix string // of the name of each column, before its number
}

// newSelection starts a query that sees the variables of outer, which may be nil.
func (g *Generator) newSelection(outer *selection) *selection {
	if g.selections++; g.selections > maxSelections {
		refuse("the form is too complex")
	}
	q := &selection{Generator: g, firstAlias: g.aliases + 1, bindings: map[int]term{}, present: map[string]bool{}}
	if outer != nil {
		maps.Copy(q.bindings, outer.bindings)
		maps.Copy(q.present, outer.present)
	}
	return q
}

func (q *selection) require(condition string) {
	if condition != always && !slices.Contains(q.conditions(), condition) {
		q.where = append(q.where, conjunct{sql: condition})
	}
}

func (q *selection) addEquality(left, operator, right string) {
	q.where = append(q.where, conjunct{left + operator + right, left, operator, right})
}

func (q *selection) conditions() (list []string) {
	for _, c := range q.where {
		list = append(list, c.sql)
	}
	return list
}

func (q *selection) fails() bool { return slices.Contains(q.conditions(), never) }

func (q *selection) requirePresent(t term) {
	if t.kind == kindCompound {
		return
	}
	for _, cell := range cells(t) {
		q.require(isPresent(q.refined(cell)))
		q.present[cell.sql] = cell.kind != kindMissing
	}
}

// implyPresent drops the conditions that some cells are not NULL, since a comparison of them says so too.
func (q *selection) implyPresent(terms ...term) {
	for _, t := range terms {
		q.where = slices.DeleteFunc(q.where, func(c conjunct) bool {
			return c.sql == t.sql+" IS NOT NULL" || c.sql == t.native+" IS NOT NULL"
		})
	}
}

// refined returns t as the conditions so far leave it.
func (q *selection) refined(t term) term {
	if t.parts == nil && q.present[t.sql] {
		t.nullable, t.blank = false, false
	}
	t.parts = slices.Clone(t.parts)
	for i, part := range t.parts {
		t.parts[i] = q.refined(part)
	}
	return t
}

// readsOuter reports whether a piece of SQL reads a table of an enclosing query.
func (q *selection) readsOuter(sql string) bool {
	return leastAlias(sql) < q.firstAlias
}

func (q *selection) readsInner(sql string) bool {
	return slices.ContainsFunc(q.from, func(it item) bool { return strings.Contains(sql, it.alias) })
}

// add joins a table or a subquery, and returns its alias.
func (q *selection) add(sql string) string {
	q.from = append(q.from, item{sql: sql, alias: q.newAlias()})
	return q.from[len(q.from)-1].alias
}

// addTable joins a table of the database, and returns its alias.
func (q *selection) addTable(s *source) string {
	alias := q.add(s.reference)
	q.from[len(q.from)-1].table = *s.Table
	return alias
}

// join adds a derived table, and returns its terms.
func (q *selection) join(d derived) []term {
	alias, column := q.add(d.sql), 0
	terms := make([]term, len(d.shapes))
	for i, shape := range d.shapes {
		terms[i] = filled(shape, func() string {
			column++
			return alias + "." + d.prefix + strconv.Itoa(column)
		})
	}
	return terms
}

func named(columns []string) []string {
	list := make([]string, len(columns))
	for i, column := range columns {
		list[i] = column + " AS c" + strconv.Itoa(i+1)
	}
	return list
}

// include joins inner as a subquery, and returns some of its terms as q sees them. Constants stay as they are.
func (q *selection) include(inner *selection, terms []term, distinct bool) []term {
	columns := varying(terms)
	if !distinct && inner.isJustSubquery(columns) {
		q.from = append(q.from, inner.from[0])
		return slices.Clone(terms)
	}
	alias := q.add(subquery(inner.selectText(named(columns), distinct)))
	seen := make([]term, len(terms))
	for i, t := range terms {
		seen[i] = mapCells(t, func(cell term) term {
			if cell.constant != "" {
				return cell
			}
			return inner.refined(cell).moved(alias + ".c" + strconv.Itoa(1+slices.Index(columns, cell.carried())))
		})
	}
	return seen
}

// isJustSubquery reports whether selecting some columns of q would only rename those of its one subquery.
func (q *selection) isJustSubquery(columns []string) bool {
	return len(q.from) == 1 && len(q.where) == 0 && q.ending == "" && q.from[0].sql[0] == '(' &&
		!slices.ContainsFunc(columns, func(column string) bool {
			n, isColumn := strings.CutPrefix(column, q.from[0].alias+".c")
			return !isColumn || strings.Trim(n, "0123456789") != ""
		})
}

// nest returns a query that reads q as its one table, and the terms as it sees them.
func (q *selection) nest(terms []term, distinct bool) (*selection, []term) {
	outer := q.newSelection(nil)
	outer.firstAlias = q.firstAlias
	return outer, outer.include(q, terms, distinct)
}

// selectText writes the query with these columns.
func (q *selection) selectText(columns []string, distinct bool) string {
	text := "SELECT "
	if distinct {
		text += "DISTINCT "
	}
	if text += strings.Join(columns, ", "); len(columns) == 0 {
		text += "1"
	}
	joins, where := q.placeConditions()
	for i, it := range q.from {
		switch table := it.sql + " AS " + it.alias; {
		case i == 0:
			text += "\nFROM " + table
		case it.on != "":
			text += "\nLEFT JOIN " + table + " ON " + it.on
		default:
			text += "\nJOIN " + table + " ON " + allOf(joins[i]...)
		}
	}
	if len(where) > 0 {
		text += "\nWHERE " + allOf(where...)
	}
	if len(text) > maxBytes {
		refuse("the form is too complex")
	}
	return text + q.ending
}

// placeConditions gives each equation between two tables to the join of the later, and the rest to WHERE.
func (q *selection) placeConditions() (joins [][]string, where []string) {
	joins = make([][]string, len(q.from))
	for _, c := range q.where {
		last := 0
		for i, it := range q.from {
			if strings.Contains(c.sql, it.alias) {
				last = i
			}
		}
		if last > 0 && q.from[last].on == "" && q.readsInner(c.left) && q.readsInner(c.right) {
			joins[last] = append(joins[last], c.sql)
		} else {
			where = append(where, c.sql)
		}
	}
	return joins, where
}

// hasRows returns the condition that q has a solution.
func (q *selection) hasRows() string {
	if len(q.from) == 0 || q.fails() {
		return allOf(q.conditions()...)
	}
	return "EXISTS " + subquery(q.selectText(nil, false))
}
