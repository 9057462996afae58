package sqlgen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// display returns what a reader is shown of a term. Of a row that is its label, or else its key.
func (g *Generator) display(t term) term {
	requireValues(t)
	switch {
	case t.kind == kindCompound:
		refuse("the answer has a compound term")
	case t.kind != kindRow:
		return t
	case len(t.source.Label) > 0:
		return g.cellsOf(t, t.source.Label)
	case len(t.source.GuessedKey) > 0:
		return g.cellsOf(t, t.source.GuessedKey)
	}
	return g.spaced(t.parts)
}

// cellsOf returns some cells of a row, joined by spaces. It looks the row up if its table is out of reach.
func (g *Generator) cellsOf(t term, columns []int) term {
	if t.alias != "" {
		var parts []term
		for _, column := range columns {
			parts = append(parts, g.cell(&t.source.Columns[column], t.alias))
		}
		return g.spaced(parts)
	}
	key := fmt.Sprint(t.source.reference, columns, g.fit(t, t))
	if _, seen := g.labels[key]; !seen {
		q := g.newSelection(nil)
		row := g.argument(t.source, q.addTable(t.source), 0)
		q.equate(row, t)
		label := g.cellsOf(row, columns)
		label.nullable = true
		g.labels[key] = label.moved(subquery(q.selectText([]string{label.carried()}, false)))
	}
	return g.labels[key]
}

// spaced joins the texts of the cells that are not missing.
func (g *Generator) spaced(parts []term) term {
	if len(parts) == 1 {
		return parts[0]
	}
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = "COALESCE(' ' || " + part.value() + ", '')"
	}
	return term{kind: kindText, sql: "substr(" + strings.Join(texts, " || ") + ", 2)", nullable: true, blank: true}
}

// rowsNamed returns the rows of an entity, which may have wildcards.
func (g *Generator) rowsNamed(entity value.Value) (rows []term) {
	for _, table := range g.tables {
		rows = append(rows, g.rowsOf(g.sources[table], entity)...)
	}
	return rows
}

func (g *Generator) rowsOf(s *source, entity value.Value) (rows []term) {
	if s.Schema != "" {
		return g.liveRowsOf(s, entity)
	}
	row := value.Var("Row")
	goal := value.Compound(",", value.Compound("=", row, entity), value.Compound(s.Class, row))
	var predicates []string
	for _, column := range s.Key {
		predicates = append(predicates, s.Columns[column].Predicate)
	}
	if predicates == nil && (g.postgres || s.Place == "") {
		if len(g.solve(row, goal, 1)) > 0 {
			refuse("it names a row of %s, which has no key", s.Name)
		}
		return nil
	} else if predicates == nil {
		predicates = []string{s.Place}
	}
	var key []value.Value
	for i, predicate := range predicates {
		key = append(key, value.Var("Key"+strconv.Itoa(i)))
		goal = value.Compound(",", goal, value.Compound(predicate, row, key[i]))
	}
	for _, found := range g.solve(value.Compound(value.List, key...), goal, maxInlined+1) {
		t := term{kind: kindRow, source: s}
		for _, part := range found.Args() {
			t.parts = append(t.parts, g.constant(part))
		}
		if len(s.Key) == 0 {
			t.parts[0] = number("(SELECT _rowid_ FROM "+quote(s.Name)+" ORDER BY 1 LIMIT 1 OFFSET "+t.parts[0].sql+" - 1)", false)
		}
		if rows = append(rows, t); len(rows) > maxInlined {
			refuse("an entity stands for more than %d rows of %s", maxInlined, s.Name)
		}
	}
	return rows
}

// liveRowsOf reads the key off an entity, since the domain has only a sample of the rows.
func (g *Generator) liveRowsOf(s *source, entity value.Value) []term {
	if entity.Kind() != value.KindCompound || entity.Name() != s.Type {
		return nil
	}
	if len(s.Key) == 0 {
		refuse("it names a row of %s, which has no declared key", s.Name)
	}
	if len(entity.Args()) != len(s.Key) {
		return nil
	}
	row := term{kind: kindRow, source: s}
	for i, part := range entity.Args() {
		row.parts = append(row.parts, g.keyConstant(&s.Columns[s.Key[i]], part))
	}
	return []term{row}
}

func requireValues(terms ...term) {
	for _, t := range terms {
		if t.partOf != "" {
			refuseToTakeApart(t)
		}
	}
}

func refuseToTakeApart(row term) {
	refuse("the form takes the entity of a row of %s apart", row.source.Name)
}

// rowIn returns the row whose entity a compound pattern has been matched with.
func (q *selection) rowIn(p logic.Pattern) (row term, ok bool) {
	if variables := logic.VarsOf(p).Patterns(); len(variables) == 1 {
		row = q.bindings[variables[0].Slot]
	}
	ok, row.partOf = row.partOf == p.Closed(nil).Text, ""
	return q.refined(row), ok
}

// matchRow matches a row with a pattern for its entity, such as employee('Ann Lee',_).
func (q *selection) matchRow(p logic.Pattern, row term) {
	requireValues(row)
	if other, ok := q.rowIn(p); ok {
		q.equate(row, other)
		return
	}
	entity, variables := p.Closed(nil).Text, logic.VarsOf(p).Patterns()
	isBound := func(v logic.Pattern) bool { return q.bindings[v.Slot].sql != "" || q.bindings[v.Slot].parts != nil }
	if len(variables) > 1 || slices.ContainsFunc(variables, isBound) {
		refuseToTakeApart(row)
	}
	var choices []string
	for _, named := range q.rowsOf(row.source, entity) {
		choice := q.newSelection(q)
		choice.equate(row, named)
		choices = append(choices, choice.hasRows())
	}
	q.require(anyOf(choices...))
	for _, v := range variables {
		row.partOf = entity
		q.bindings[v.Slot] = row
	}
}
