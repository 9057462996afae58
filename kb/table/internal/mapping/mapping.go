// Package mapping writes tables down as a kb.Schema, with the facts, rules and types of its predicates.
//
// A table with types has one fact a row, which starts with the row's key or place. A sheet's facts are laid out by
// package released, whose predicates serve wherever they read a column as the Schema does. What those facts lack,
// such as the order of rows or a time of day, goes into a second fact for each row.
package mapping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/naming"
	"github.com/denote-db/denote/kb/table/internal/released"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// Mapping is a Schema and what defines it.
type Mapping struct {
	Schema *kb.Schema

	released                    *released.Ontology
	tables                      []*table
	columns                     map[*schema.Column]*column
	predicates, typeNames       *naming.Namer
	spelling, placeType         string // types that all tables share
	rules, subtypes, signatures strings.Builder
}

// table is the layout of a table's facts.
type table struct {
	*schema.Table
	out     *kb.Table
	phrase  string // what names start with
	columns []*column

	store   *released.Store // nil for a table with types
	shared  bool            // its rows are identified by the first arguments of the store's facts
	keyed   *column         // else by this column, or with none by their place
	arity   int             // how many arguments identify a row
	main    *fact           // that every row has
	own     *fact           // the identifying arguments, the place unless it is one, and the stored columns
	place   slot
	first   int // what the first row has there
	stored  []*column
	needOwn bool
	args    []kb.Term // of the latest own fact
}

// column says where a column's values are.
type column struct {
	*schema.Column
	out   *kb.Column
	table *table
	index int // in out's table
	slot  slot
	items *fact // of a list that no store holds
}

// fact is a predicate that has facts.
type fact = kb.Predicate

// slot is an argument of a fact that starts with a row's identifying arguments.
type slot struct {
	fact  *fact
	at    int
	empty []kb.Term // what stands there for an empty cell
}

// tableGoals are built in only where a domain has no predicate of the name, so no column may take one.
var tableGoals = strings.Fields("if_any group best nth text_contains text_starts text_ends text_equals")

// Build maps the tables, of which the sheets have the given ontology. It gives none of the taken names.
func Build(tables []*schema.Table, o *released.Ontology, taken []string) *Mapping {
	predicates, types := o.Names()
	m := &Mapping{
		Schema: &kb.Schema{Tables: make([]kb.Table, len(tables))}, released: o, columns: map[*schema.Column]*column{},
		predicates: naming.Predicates(slices.Concat(taken, predicates, tableGoals)), typeNames: naming.Types(slices.Concat(taken, types)),
	}
	for i, t := range tables {
		m.addTable(t, &m.Schema.Tables[i])
	}
	for _, t := range m.tables {
		m.layOut(t)
	}
	for _, t := range m.tables {
		m.defineRows(t)
		for _, c := range t.columns {
			m.defineColumn(c)
		}
	}
	for _, t := range m.tables {
		if m.defineLinks(t); t.IsOrdered() {
			m.definePlace(t)
		}
	}
	return m
}

// Rules returns the text of the rules.
func (m *Mapping) Rules() string { return m.released.Rules() + m.rules.String() }

// Types returns the text of the types.
func (m *Mapping) Types() string {
	return m.released.Types() + m.subtypes.String() + m.signatures.String()
}

// Predicate returns the name of the one that reads a column, or "" if the column is left out.
func (m *Mapping) Predicate(c *schema.Column) string {
	if mapped := m.columns[c]; mapped != nil {
		return mapped.out.Predicate
	}
	return ""
}

// addTable describes a table and names its class.
func (m *Mapping) addTable(source *schema.Table, out *kb.Table) {
	*out = kb.Table{Name: source.Title, Noun: source.Settings.Noun, Comment: source.Comment, Rows: source.Rows}
	t := &table{Table: source, out: out, phrase: strings.TrimSpace(source.Noun + " " + source.Edition), arity: 1}
	out.Columns = make([]kb.Column, 0, len(source.Columns))
	for _, c := range source.Columns {
		if c.Reading.Kind != "" {
			out.Columns = append(out.Columns, c.Reading.Column)
			m.columns[c] = &column{Column: c, table: t, index: len(t.columns), out: &out.Columns[len(t.columns)]}
			t.columns = append(t.columns, m.columns[c])
		}
	}
	out.Key, out.Label = m.indexes(source.Primary), m.indexes(source.Label)
	m.tables = append(m.tables, t)
	if !source.Typed() {
		t.store = m.released.StoreOf(source)
		t.shared = source.Extends == nil || source.Extends.Unique() && !source.Extends.HasPlaceholders()
	} else if t.phrase = phraseOf(source.Title, t.phrase); source.Key != nil && source.Key.Unique() && source.Key.Reading.Distinct == source.Rows {
		t.keyed = m.columns[source.Key]
	}
	if t.store != nil && source.Extends == nil {
		class := m.released.ClassOf(source)
		out.Type, out.Class = class.Name, class.Class
		return
	}
	out.Type = m.newType("e", t.phrase, t.phrase+" record")
	out.Class = m.predicates.Claim(1, t.phrase, t.phrase+" record")
	m.declare(out.Class, out.Type)
}

func (m *Mapping) indexes(columns []*schema.Column) (indexes []int) {
	for _, c := range columns {
		indexes = append(indexes, m.columns[c].index)
	}
	return indexes
}

// phraseOf returns a name as the source spells it, in lower case and with its words apart, if that can start a predicate's.
func phraseOf(title, otherwise string) string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range title {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	phrase := strings.ReplaceAll(hint.Identifier(cell.Fold(spaced.String())), "_", " ")
	if len(phrase) > maxNameBytes {
		return otherwise
	}
	return cmp.Or(phrase, otherwise)
}

const maxNameBytes = 48

func (m *Mapping) newType(super string, phrases ...string) string {
	name := m.typeNames.Claim(0, phrases...)
	fmt.Fprintf(&m.subtypes, "%s <: %s\n", kb.Atom(name), super)
	return name
}

func (m *Mapping) declare(pred string, types ...string) {
	fmt.Fprintf(&m.signatures, "%s : ", kb.Atom(pred))
	for _, name := range types {
		fmt.Fprintf(&m.signatures, "%s -> ", kb.Atom(name))
	}
	m.signatures.WriteString("t\n")
}

func (m *Mapping) addRule(head kb.Term, body ...kb.Term) {
	goals := make([]string, len(body))
	for i, goal := range body {
		goals[i] = goal.String()
	}
	fmt.Fprintf(&m.rules, "%s :- %s.\n", head, strings.Join(goals, ", "))
}
