// Package released lays sheets out as facts, and defines over them the types and predicates of the first release.
// Stored forms and lessons name these, so no change here may rename one or alter its solutions.
//
// Each predicate has one signature. Besides the columns there are the relations that people speak of
// as if they were columns: what a linked row has, what a table of pairs joins, and figures for each group.
package released

import (
	"slices"

	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/naming"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// Ontology is a domain derived from tables.
type Ontology struct {
	Classes    []*Type // the types of rows
	Properties []*Property
	Relations  []*Relation

	types      []*Type
	stores     []*Store
	rules      []section
	predicates *naming.Namer
	typeNames  *naming.Namer
	dateYears  string // the fact predicate that gives each date's year; "" if none is needed
}

// Sort says what a type's members are.
type Sort uint8

// The sorts of type.
const (
	Rows     Sort = iota
	Values        // categories
	Labels        // text and codes, of which a row has its own
	Serials       // identifiers that are numbers
	Quantity      // numbers to compare and add up
	Years
	Dates
)

// Type is a leaf type.
type Type struct {
	Name   string
	Sort   Sort
	Nouns  []string
	Traits hint.Traits

	Class string        // the predicate that holds for all members of Rows or Values
	Table *schema.Table // of Rows
	key   string        // what the columns that share the type have in common
}

// Property is a yes/no column, or something else that only some rows are or have.
type Property struct {
	Pred   string
	Of     *Type
	Column *schema.Column // the yes/no column, if it is one
}

// Origin says where a relation comes from.
type Origin uint8

// The origins of relations.
const (
	Stored    Origin = iota // a column
	Secondary               // a column of an extension that the extended table has too
	Naming                  // a name that rows share
	Inherited               // a column of a linked row
	Joined                  // the two ends of a row
	Attended                // the dates of the events that a row takes part in
	Extracted               // the year of a date, or a price times a quantity
	Counted                 // rows in a group
	Averaged                // a quantity over a group
	Totalled                // likewise
)

// Relation is a binary predicate.
type Relation struct {
	Pred     string
	From, To *Type
	Origin   Origin
	hint.Sense
	Inverse string // what From is to To, if that has a noun: a direct report
	Counts  string // what a quantity is a number of, in the singular

	Column *schema.Column // that holds the value; nil for Joined and Counted
	Group  *Relation      // from the members of a group to it, for Counted, Averaged and Totalled
	hops   int            // links followed to reach Column
}

// Build derives the domain. Taken names are used for no predicate and no type.
//
// Names go to tables and then columns in the order of the tables, and to derived relations
// last, so importing another table renames no column of an earlier one.
func Build(tables []*schema.Table, taken []string) *Ontology {
	o := &Ontology{predicates: naming.Predicates(taken), typeNames: naming.Types(taken)}
	for _, t := range tables {
		if t.Extends == nil {
			o.addClass(t)
		}
	}
	for _, t := range tables {
		o.addColumns(t)
	}
	o.extractYears()
	o.priceLines()
	o.classify()
	o.inherit()
	o.join()
	o.describeParties()
	o.aggregate()
	return o
}

// ClassOf returns the type of the rows that a table describes.
func (o *Ontology) ClassOf(t *schema.Table) *Type {
	for _, class := range o.Classes {
		if class.Table == t.Owner() {
			return class
		}
	}
	return nil
}

// From returns the relations whose first argument has the type.
func (o *Ontology) From(t *Type) []*Relation {
	return o.Select(func(r *Relation) bool { return r.From == t })
}

// Select returns the relations that pass the test.
func (o *Ontology) Select(test func(*Relation) bool) []*Relation {
	var chosen []*Relation
	for _, r := range o.Relations {
		if test(r) {
			chosen = append(chosen, r)
		}
	}
	return chosen
}

// HasNames reports whether the type's rows have names, and not just keys.
func (t *Type) HasNames() bool { return t.Sort == Rows && len(t.Table.Name) > 0 }

// IsPairing reports whether the type's rows are nothing but links, and so of no interest themselves.
func (t *Type) IsPairing() bool {
	return t.Sort == Rows && !t.Traits.Has(hint.Event) && !slices.ContainsFunc(t.Table.Columns, func(c *schema.Column) bool {
		return c.Link == nil && c != t.Table.Key && c.Kind != schema.Skip
	})
}

// IsAggregate reports whether the relation is a figure for a group.
func (r *Relation) IsAggregate() bool { return r.Group != nil }
