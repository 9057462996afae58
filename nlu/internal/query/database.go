package query

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/units"
)

const (
	// maxSteps is the most links in a path.
	maxSteps = 4
	// maxPaths is how many paths between two tables are kept.
	maxPaths = 4
)

// Database is a kb.Schema with its references resolved, and the paths between its tables.
type Database struct {
	Tables  []*Table
	Columns []*Column // of all tables
	Links   []*Link
	// Derived are predicates about rows that serve as columns, though no table lists them. Their indexes follow on.
	Derived []*Column
}

// Identity is the Predicate of a column whose value is the row itself.
const Identity = "="

// Table is a table of a Database.
type Table struct {
	*kb.Table
	Index      int
	Columns    []*Column
	Key, Label []*Column
	Steps      []Step // that leave it
	paths      func() [][]Path
}

// Column is a column of a Database.
type Column struct {
	*kb.Column
	Index int // in Database.Columns
	Table *Table
	Link  *Link // that it is a part of, if any
	// Property says that Predicate has one argument, and holds of the rows whose value is yes.
	Property bool
}

// Link leads from rows of one table to the rows that they refer to.
type Link struct {
	Predicate       string
	From, To        *Table
	Columns, Target []*Column
	Declared        bool
}

// Step follows a link: forward to the one row referred to, or backward to the many that refer.
type Step struct {
	Link     *Link
	Backward bool
}

// To returns the table that the step arrives at.
func (s Step) To() *Table {
	if s.Backward {
		return s.Link.From
	}
	return s.Link.To
}

// Reversed returns the step the other way.
func (s Step) Reversed() Step { return Step{s.Link, !s.Backward} }

// IsToOne reports whether the step reaches at most one row.
func (s Step) IsToOne() bool {
	if s.Backward {
		return len(s.Link.Columns) == 1 && s.Link.Columns[0].IsKey()
	}
	return s.Link.Columns[0].Kind != kb.ListColumn
}

// Path is a chain of steps that meets no table twice.
type Path []Step

// Cost is how roundabout a path is. Going up to a shared row and down again relates rows only loosely.
func (p Path) Cost() (cost float64) {
	for i, step := range p {
		if cost++; !step.Link.Declared {
			cost += 0.2
		}
		if i > 0 && step.Backward && !p[i-1].Backward && !step.IsToOne() {
			cost += 0.7
		}
	}
	return cost
}

// NewDatabase resolves a schema, which must not change afterwards.
func NewDatabase(schema *kb.Schema) *Database {
	db := &Database{}
	for i := range schema.Tables {
		t := &Table{Table: &schema.Tables[i], Index: i}
		for j := range t.Table.Columns {
			c := &Column{Column: &t.Table.Columns[j], Index: len(db.Columns), Table: t}
			t.Columns, db.Columns = append(t.Columns, c), append(db.Columns, c)
		}
		t.Key, t.Label = t.pick(t.Table.Key), t.pick(t.Table.Label)
		t.paths = sync.OnceValue(func() [][]Path { return db.pathsFrom(t) })
		db.Tables = append(db.Tables, t)
	}
	for _, from := range db.Tables {
		for _, declared := range from.Links {
			to := db.Tables[declared.Table]
			link := &Link{declared.Predicate, from, to, from.pick(declared.Columns), to.pick(declared.Target), declared.Declared}
			for _, c := range link.Columns {
				c.Link = cmp.Or(c.Link, link)
			}
			from.Steps = append(from.Steps, Step{link, false})
			to.Steps = append(to.Steps, Step{link, true})
			db.Links = append(db.Links, link)
		}
	}
	return db
}

func (t *Table) pick(indexes []int) (columns []*Column) {
	for _, i := range indexes {
		columns = append(columns, t.Columns[i])
	}
	return columns
}

// Paths returns the cheapest paths to another table, the best first.
func (t *Table) Paths(to *Table) []Path { return t.paths()[to.Index] }

// pathsFrom lengthens paths a step at a time, and only those that are among the best to their table.
func (db *Database) pathsFrom(start *Table) [][]Path {
	paths := make([][]Path, len(db.Tables))
	frontier := []Path{nil}
	for length := 1; length <= maxSteps; length++ {
		for _, path := range frontier {
			at := start
			if len(path) > 0 {
				at = path[len(path)-1].To()
			}
			for _, step := range at.Steps {
				if to := step.To(); to != start && !slices.ContainsFunc(path, func(s Step) bool { return s.To() == to }) {
					paths[to.Index] = append(paths[to.Index], append(slices.Clip(path), step))
				}
			}
		}
		frontier = nil
		for i, list := range paths {
			slices.SortStableFunc(list, func(a, b Path) int { return cmp.Compare(a.Cost(), b.Cost()) })
			paths[i] = list[:min(len(list), maxPaths)]
			for _, path := range paths[i] {
				if len(path) == length {
					frontier = append(frontier, path)
				}
			}
		}
	}
	return paths
}

// IsKey reports whether the column alone is its table's key.
func (c *Column) IsKey() bool { return len(c.Table.Key) == 1 && c.Table.Key[0] == c }

// IsLabel reports whether the column is, or is a part of, what a row is called.
func (c *Column) IsLabel() bool { return slices.Contains(c.Table.Label, c) }

// IsUnique reports whether no two rows share a value.
func (c *Column) IsUnique() bool { return c.Distinct == c.Filled && c.Kind != kb.ListColumn }

// IsQuantity reports whether the column holds numbers that can be added up.
func (c *Column) IsQuantity() bool {
	return c.Link == nil && (c.Kind == kb.NumberColumn || c.Kind == kb.DurationColumn)
}

// Measure returns the unit of the column's numbers, if it is known.
func (c *Column) Measure() (units.Unit, bool) {
	if c.Kind == kb.DurationColumn {
		return units.Named("second")
	}
	if _, named, ok := strings.Cut(c.Name, "_in_"); ok && c.Unit == "" {
		return units.Named(strings.ToLower(named))
	}
	return units.Named(c.Unit)
}

// IsFraction reports whether the column's numbers can only be parts of 1, and not percentages.
func (c *Column) IsFraction() bool {
	return c.IsQuantity() && c.Unit == "" && c.Least >= -1 && c.Greatest <= 1 && c.Filled > 0
}

// IsTemporal reports whether the column says when.
func (c *Column) IsTemporal() bool {
	return c.Kind == kb.DateColumn || c.Kind == kb.YearColumn || c.Kind == kb.TimeColumn
}

// Role names what the column is for, in terms that mean the same in every database.
func (c *Column) Role() string {
	switch {
	case c.Link != nil:
		return "link"
	case c.IsLabel():
		return "label"
	case c.IsKey():
		return "key"
	}
	return string(c.Kind)
}

// IsIdentity reports whether the column's value is the row itself.
func (c *Column) IsIdentity() bool { return c.Predicate == Identity }

// Referent returns the column that this one's links lead to in the end, or itself.
func (c *Column) Referent() *Column {
	for range maxSteps {
		if c.Link != nil && len(c.Link.Columns) == 1 {
			c = c.Link.Target[0]
		}
	}
	return c
}

// Column returns the stored or derived column with an index.
func (db *Database) Column(index int) *Column {
	if index < len(db.Columns) {
		return db.Columns[index]
	}
	return db.Derived[index-len(db.Columns)]
}

// Derive adds a derived column to a database that is not in use yet. If its values are rows, to is their table.
func (db *Database) Derive(t *Table, column kb.Column, to *Table) *Column {
	c := &Column{Column: &column, Index: len(db.Columns) + len(db.Derived), Table: t}
	if db.Derived = append(db.Derived, c); to != nil {
		c.Link = &Link{c.Predicate, t, to, []*Column{c}, []*Column{c}, true}
	}
	return c
}
