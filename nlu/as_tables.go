package nlu

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/query"
)

// This file shows typed predicates to the shared model as tables: a class is a table, and a relation a column or a link.

// asTables returns the schema of a domain that has no tables of its own.
func (m *Model) asTables() *kb.Schema {
	schema, tableOf := &kb.Schema{}, map[meaning.Sort]int{}
	for sort, info := range m.schema.Sorts {
		if info.Class == 0 || info.Ordered {
			continue
		}
		class := m.schema.Symbols[info.Class].Name
		rows := m.count(kb.Compound(class, kb.Var("A")))
		tableOf[meaning.Sort(sort)] = len(schema.Tables)
		schema.Tables = append(schema.Tables, kb.Table{
			Name: info.Name, Type: info.Name, Class: class, Rows: rows, Key: []int{0}, Label: []int{0},
			Columns: []kb.Column{{Name: "name", Kind: kb.TextColumn, Predicate: query.Identity, Type: info.Name, Filled: rows, Distinct: rows}},
		})
	}
	for _, symbol := range m.schema.Symbols[1:] {
		at, ok := tableOf[symbol.Subject]
		if !ok || !symbol.Relation || symbol.Inverse || len(symbol.Qualifiers) > 0 {
			continue
		}
		t := &schema.Tables[at]
		if target, ok := tableOf[symbol.Object]; ok {
			t.Links = append(t.Links, kb.Link{Columns: []int{len(t.Columns)}, Table: target, Target: []int{0}, Predicate: symbol.Name, Declared: true})
		}
		t.Columns = append(t.Columns, m.columnFor(symbol, t))
	}
	return schema
}

// columnFor describes a predicate about a table's rows, of whose values nothing is known.
func (m *Model) columnFor(symbol meaning.Symbol, t *kb.Table) kb.Column {
	c := kb.Column{Name: symbol.Name, Kind: kb.YesNoColumn, Predicate: symbol.Name, Filled: t.Rows, Distinct: 2}
	if !symbol.Relation {
		return c
	}
	object := m.schema.Sorts[symbol.Object]
	c.Kind, c.Type, c.Filled, c.Distinct = kb.ListColumn, object.Name, max(0, t.Rows-1), t.Rows/2
	if object.Ordered {
		c.Kind, c.Numeric, c.Least, c.Greatest = kb.NumberColumn, !object.Date, -math.MaxFloat32, math.MaxFloat32
	}
	if object.Date {
		c.Kind = kb.DateColumn
	}
	return c
}

// addDerived gives a database the predicates about its rows that are no columns: what rules define, and what was
// taught. Only the domain's own words lead to them.
func (m *Model) addDerived(db *query.Database) {
	tableOf := func(sort meaning.Sort) *query.Table {
		if i := slices.IndexFunc(db.Tables, func(t *query.Table) bool { return t.Type == m.schema.Sorts[sort].Name }); i >= 0 {
			return db.Tables[i]
		}
		return nil
	}
	stored := map[kb.Predicate]bool{}
	for _, t := range db.Tables {
		stored[kb.Predicate{Name: t.Class, Arity: 1}], stored[kb.Predicate{Name: t.Place, Arity: 2}] = true, true
	}
	for _, c := range db.Columns {
		stored[kb.Predicate{Name: c.Predicate, Arity: 2}] = true
	}
	for _, link := range db.Links {
		stored[kb.Predicate{Name: link.Predicate, Arity: 2}] = true
	}
	for _, symbol := range m.schema.Symbols[1:] {
		predicate := kb.Predicate{Name: symbol.Name, Arity: 1 + one(symbol.Relation)}
		if stored[predicate] || symbol.Inverse || len(symbol.Qualifiers) > 0 {
			continue
		}
		if t := tableOf(symbol.Subject); t != nil && symbol.Relation {
			db.Derive(t, m.columnFor(symbol, t.Table), tableOf(symbol.Object))
		} else if t != nil {
			db.Derive(t, m.columnFor(symbol, t.Table), nil).Property = true
		}
	}
}

// hasRelations reports whether the domain has classes of things that are no table's rows or cells.
func (m *Model) hasRelations() bool {
	if m.world.Tables == nil {
		return true
	}
	return slices.ContainsFunc(m.schema.Sorts, func(sort meaning.SortInfo) bool {
		return sort.Class != 0 && !slices.ContainsFunc(m.world.Tables.Tables, func(t kb.Table) bool { return t.Type == sort.Name })
	})
}

// isAboutTables reports whether a form is one for the shared model to learn from.
func (m *Model) isAboutTables(form kb.Term) bool {
	if form.Name == "table" {
		return true
	}
	return m.world.Tables != nil && (!m.hasRelations() || m.mentionsTables(form))
}

func (m *Model) mentionsTables(goal kb.Term) bool {
	for _, id := range m.schema.Named(goal.Name) {
		subject := m.schema.Sorts[m.schema.Symbols[id].Subject].Name
		if len(goal.Args) > 0 && slices.ContainsFunc(m.world.Tables.Tables, func(t kb.Table) bool { return t.Type == subject }) {
			return true
		}
	}
	return slices.ContainsFunc(goal.Args, m.mentionsTables)
}
