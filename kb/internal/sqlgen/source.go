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

	// These are set for a table of a live database.
	Schema, Type string // Type is the functor of a row's entity
	GuessedKey   []int  // shows and names a row, where there is no Key to rely on
	Numbered     bool   // with no Key, the database has nothing that tells its rows apart
	Large        bool
	ShardKey     string
}

func (t *Table) qualifiedName() string {
	if t.Schema == "" {
		return quote(t.Name)
	}
	return quote(t.Schema) + "." + quote(t.Name)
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

	// These are set for a column of a live database.
	Type, Field string
	NotNull     bool
	Repeats     bool // many rows share each value
	Labels      []string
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
	places    *places
	reference string // to the table, in a FROM clause
}

// items is the relation between the rows of a table and the items of their arrays in a column.
type items struct {
	relation.Outline
	source *source
	column *Column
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
	s := &source{Outline: outline, Table: table, reference: table.qualifiedName()}
	if table.Numbered {
		s.reference = mark(markView, len(g.sources))
	}
	s.places, g.sources[table] = &places{outline, s}, s
	define := func(name string, arity int, l leaf) {
		if name != "" {
			g.leaves[relation.Predicate{Name: name, Arity: arity}] = l
		}
	}
	define(table.Class, 1, func(args []logic.Pattern, fresh func() logic.Pattern) *logic.Goal { return s.scan(args[0], fresh) })
	define(table.Place, 2, func(args []logic.Pattern, _ func() logic.Pattern) *logic.Goal { return logic.Scan(s.places, args) })
	for i, column := range table.Columns {
		if column.Type != "array" {
			define(column.Predicate, 2, s.reader(1+i))
			continue
		}
		rel := &items{relation.Outline{Rows: outline.Rows}, s, &table.Columns[i]}
		define(column.Predicate, 2, func(args []logic.Pattern, _ func() logic.Pattern) *logic.Goal { return logic.Scan(rel, args) })
	}
	for i, link := range table.Links {
		if g.leadsToKey(table, link) {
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

// leadsToKey reports whether the cells of a link are, as they stand, the key of the row that it leads to.
func (g *Generator) leadsToKey(from *Table, l Link) bool {
	for i, column := range l.Columns {
		if c := &from.Columns[column]; g.postgres && (c.Field != "" || c.keyType() != l.Table.Columns[l.Target[i]].keyType()) {
			return false
		}
	}
	return slices.Equal(l.Target, l.Table.Key)
}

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
		return g.cell(&s.Columns[i-1], alias)
	}
	link := s.Links[i-1-len(s.Columns)]
	row := term{kind: kindRow, source: g.sources[link.Table]}
	for j, column := range link.Columns {
		part := g.keyCell(&link.Table.Columns[link.Target[j]], alias, s.Columns[column].Name)
		if part.nullable = !s.Columns[column].Full; g.postgres {
			part.nullable = !s.Columns[column].NotNull
		}
		if part.blank = part.nullable; g.postgres {
			part.blank = s.Columns[column].keyType() == "text"
			part.nullable = part.nullable || part.blank
		}
		row.parts = append(row.parts, part)
	}
	return row
}

// key returns what identifies a row: its key, or else where the database keeps it.
func (g *Generator) key(s *source, alias string) (parts []term) {
	for _, column := range s.Key {
		parts = append(parts, g.keyCell(&s.Columns[column], alias, s.Columns[column].Name))
	}
	switch {
	case parts != nil:
		return parts
	case s.Numbered:
		return []term{{kind: kindNumber, opaque: true, sql: alias + "." + mark(markNumber, slices.Index(g.tables, s.Table))}}
	case g.postgres: // a partitioned table has rows in several
		return []term{{kind: kindText, opaque: true, sql: alias + ".tableoid"}, {kind: kindText, opaque: true, sql: alias + ".ctid"}}
	}
	return []term{{kind: kindNumber, opaque: true, sql: alias + "._rowid_"}}
}

func (g *Generator) keyCell(like *Column, alias, name string) term {
	t := term{kind: kindText, opaque: true, sql: alias + "." + quote(name)}
	switch {
	case !g.postgres && like.Holds == Numbers, g.postgres && like.keyType() == "numeric":
		t.kind = kindNumber
	case g.postgres && like.keyType() == "text":
		t.sql, t.opaque = t.sql+"::text", false
	}
	return t
}

// placesOf returns the table of each row of a source and its number.
func (g *Generator) placesOf(s *source) derived {
	q := g.newSelection(nil)
	alias := q.addTable(s)
	stored := g.key(&source{Table: &Table{}}, alias)
	if key := g.key(s, alias); s.Schema != "" && len(key) == 1 && key[0].kind == kindNumber {
		stored = key // a row that is changed moves
	}
	row := []term{g.argument(s, alias, 0), window("row_number()", nil, g.orderBy(stored, make(logic.Ordering, len(stored))))}
	return derived{subquery(q.selectText(named(g.fitRow(row, row)), false)), row, "c"}
}

// itemsOf returns the table of each row of a source and each different item of its array.
func (g *Generator) itemsOf(rel *items) derived {
	q := g.newSelection(nil)
	alias := q.addTable(rel.source)
	each := q.add("LATERAL (SELECT DISTINCT unnest(" + alias + "." + quote(rel.column.Name) + ")::text AS item)")
	q.require(each + ".item <> ''")
	row := []term{g.argument(rel.source, alias, 0), {kind: kindText, sql: each + ".item"}}
	return derived{subquery(q.selectText(named(g.fitRow(row, row)), false)), row, "c"}
}
