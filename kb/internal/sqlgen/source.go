package sqlgen

import (
	"maps"
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Table is a table of the database, and the predicates that read it.
type Table struct {
	Name, Class, Place string
	Rows               int
	Columns            []Column
	Key, Label         []int
	Links              []Link
}

// Holding is what the cells of a column are in the database.
type Holding uint8

// What a column can hold.
const (
	Texts Holding = iota
	Numbers
	Dates
	Seconds // times of day or durations
	Truths
	Lists
)

// Column is a column of a Table.
type Column struct {
	Name, Predicate, Spelling string
	Holds                     Holding
	Full                      bool // no cell is empty
	Strays                    bool // some cells are other text
}

// Link says that some columns of a table have the values of some of another.
type Link struct {
	Predicate       string
	Columns, Target []int
	Table           *Table
}

// source is a table as a relation. Its arguments are the row, each cell, and the row that each link leads to.
type source struct {
	relation.Outline
	*Table
	places *places
}

// places is the relation between the rows of a table and their numbers.
type places struct {
	relation.Outline
	source *source
}

// leaf gives the goal for the arguments of a call.
type leaf func(args []logic.Pattern, fresh func() logic.Pattern) *logic.Goal

func (g *Generator) addSource(table *Table) {
	const leastRows = 1000 // so that a small table gets the plan that a large one would
	outline := relation.Outline{Rows: leastRows + table.Rows, Keyed: true}
	s := &source{Outline: outline, Table: table}
	s.places, g.sources[table] = &places{outline, s}, s
	define := func(name string, arity int, l leaf) {
		if name != "" {
			g.leaves[relation.Predicate{Name: name, Arity: arity}] = l
		}
	}
	define(table.Class, 1, func(args []logic.Pattern, fresh func() logic.Pattern) *logic.Goal { return s.scan(args[0], fresh) })
	define(table.Place, 2, func(args []logic.Pattern, _ func() logic.Pattern) *logic.Goal { return logic.Scan(s.places, args) })
	for i, column := range table.Columns {
		define(column.Predicate, 2, s.reader(1+i))
	}
	for i, link := range table.Links {
		if link.leadsToKey() {
			define(link.Predicate, 2, s.reader(1+len(table.Columns)+i))
			continue
		}
		define(link.Predicate, 2, func(args []logic.Pattern, fresh func() logic.Pattern) *logic.Goal {
			from, to := s.scan(args[0], fresh), g.sources[link.Table].scan(args[1], fresh)
			goals := []*logic.Goal{from, to}
			for j, column := range link.Columns {
				to.Args[1+link.Target[j]] = from.Args[1+column]
				goals = append(goals, notMissing(from.Args[1+column]))
			}
			return logic.And(goals...)
		})
	}
}

func (l Link) leadsToKey() bool { return slices.Equal(l.Target, l.Table.Key) }

func (s *source) scan(row logic.Pattern, fresh func() logic.Pattern) *logic.Goal {
	args := []logic.Pattern{row}
	for range len(s.Columns) + len(s.Links) {
		args = append(args, fresh())
	}
	return logic.Scan(s, args)
}

// reader returns the leaf that pairs each row with one of its arguments, unless that is missing.
func (s *source) reader(argument int) leaf {
	return func(args []logic.Pattern, fresh func() logic.Pattern) *logic.Goal {
		scan := s.scan(args[0], fresh)
		scan.Args[argument] = args[1]
		return logic.And(scan, notMissing(args[1]))
	}
}

func notMissing(p logic.Pattern) *logic.Goal {
	return &logic.Goal{Op: logic.OpNot, Shared: []logic.Pattern{p}, Subs: []*logic.Goal{logic.Unify(p, logic.Constant(value.Missing))}}
}

// Leaves lists the predicates that read the tables.
func (g *Generator) Leaves() []relation.Predicate { return slices.Collect(maps.Keys(g.leaves)) }

// Leaf returns the goal over the tables that a call stands for, or nil if its predicate is none of Leaves.
func (g *Generator) Leaf(call *logic.Goal, fresh func() logic.Pattern) *logic.Goal {
	if l := g.leaves[call.Pred]; l != nil {
		return l(call.Args, fresh)
	}
	return nil
}

// argument returns an argument of a source that the query reads under an alias.
func (g *Generator) argument(s *source, alias string, i int) term {
	switch {
	case i == 0:
		return term{kind: kindRow, source: s, alias: alias, parts: g.key(s, alias)}
	case i <= len(s.Columns):
		return g.cell(s.Columns[i-1], alias)
	}
	link := s.Links[i-1-len(s.Columns)]
	row := term{kind: kindRow, source: g.sources[link.Table]}
	for j, column := range link.Columns {
		part := keyCell(link.Table.Columns[link.Target[j]], alias, s.Columns[column].Name)
		part.nullable = g.postgres || !s.Columns[column].Full
		part.blank = part.nullable && !g.postgres
		row.parts = append(row.parts, part)
	}
	return row
}

// key returns what identifies a row: its key, or else where the database keeps it.
func (g *Generator) key(s *source, alias string) (parts []term) {
	for _, column := range s.Key {
		parts = append(parts, keyCell(s.Columns[column], alias, s.Columns[column].Name))
	}
	switch {
	case parts != nil:
		return parts
	case g.postgres: // a partitioned table has rows in several
		return []term{{kind: kindText, opaque: true, sql: alias + ".tableoid"}, {kind: kindText, opaque: true, sql: alias + ".ctid"}}
	}
	return []term{{kind: kindNumber, opaque: true, sql: alias + "._rowid_"}}
}

func keyCell(like Column, alias, name string) term {
	t := term{kind: kindText, opaque: true, sql: alias + "." + quote(name)}
	if like.Holds == Numbers {
		t.kind = kindNumber
	}
	return t
}

// placesOf returns the table of each row of a source and its number.
func (g *Generator) placesOf(s *source) derived {
	q := g.newSelection(nil)
	alias := q.add(quote(s.Name))
	stored := g.key(&source{Table: &Table{}}, alias)
	row := []term{g.argument(s, alias, 0), window("row_number()", nil, g.orderBy(stored, make(logic.Ordering, len(stored))))}
	return derived{subquery(q.selectText(named(g.fitRow(row, row)), false)), row, "c"}
}
