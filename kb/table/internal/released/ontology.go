// Package ontology turns the schema of some tables into a domain: types, predicates, the rules
// that define them over one wide fact a row, and the words for them.
//
// Each predicate has one signature. Two tables with a column "city" get two predicates that
// share a word and a type, so a form never ranges over rows that the question did not mean.
// Besides the columns, the domain holds the relations that people speak of as if they were
// columns: what a linked row has, what a table of pairs joins, and figures for each group.
package released

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb"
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
	Name    string
	Sort    Sort
	Nouns   []string
	Traits  hint.Traits
	Units   []string
	Samples []Sample // members that a question can name

	Class string        // the predicate that holds for all members of Rows or Values
	Table *schema.Table // of Rows
	key   string        // what the columns that share the type have in common
}

// Sample is a member of a type and how a question names it.
type Sample struct {
	Term kb.Term
	Text string
	// Shadowed marks a place whose name alone would be taken for a smaller one: the state of New York.
	Shadowed bool
}

// Property is a yes/no column, or something else that only some rows are or have.
type Property struct {
	Pred   string
	Of     *Type
	Column *schema.Column // the yes/no column, if it is one
	hint.Sense
	Features []string // things that such a row has: a pool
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
	Inverses []string // nouns for From as To sees it: a manager's reports
	Counts   string   // what a quantity is a number of, in the singular

	Column *schema.Column // that holds the value; nil for Joined and Counted
	Group  *Relation      // from the members of a group to it, for Counted, Averaged and Totalled
	hops   int            // links followed to reach Column
}

// Build derives the domain. Taken names are used for no predicate and no type.
//
// Names go to tables and then columns in the order of the tables, and to derived relations
// last, so importing another table renames no column of an earlier one.
func Build(ctx context.Context, tables []*schema.Table, taken []string) (*Ontology, error) {
	o := &Ontology{predicates: naming.Predicates(taken), typeNames: naming.Types(taken)}
	for _, t := range tables {
		if t.Extends == nil {
			if err := o.addClass(ctx, t); err != nil {
				return nil, err
			}
		}
	}
	for _, t := range tables {
		o.addColumns(t)
	}
	o.extractYears()
	o.priceLines()
	o.classify()
	o.inherit()
	o.settleClassNouns()
	o.join()
	o.describeParties()
	o.aggregate()
	return o, nil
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
