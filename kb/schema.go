package kb

import "github.com/denote-db/denote/kb/internal/sqlgen"

// Schema says what a domain's tables are: their columns, kinds, units, keys and links, and the predicates that read
// them. It holds names as the source spells them, and no words for them.
type Schema struct {
	Tables []Table `json:"tables"`
}

// Table is a set of rows with the same columns.
type Table struct {
	Name    string   `json:"name"`              // in the database, or the file's without its extension
	Noun    string   `json:"noun,omitempty"`    // what the user said a row is
	Comment string   `json:"comment,omitempty"` // the source's description: a title above the header, say
	Type    string   `json:"type"`              // of its rows, in Types
	Class   string   `json:"class"`             // Class(Row) holds for each row of this table
	Place   string   `json:"place,omitempty"`   // Place(Row,N) numbers the rows from 1, where their order is known
	Rows    int      `json:"rows"`
	Columns []Column `json:"columns"`
	Key     []int    `json:"key,omitempty"`   // the columns that together identify a row
	Label   []int    `json:"label,omitempty"` // the columns that, joined by spaces, name a row
	Links   []Link   `json:"links,omitempty"`

	Remote *RemoteTable `json:"remote,omitempty"` // where the rows are in a live database
}

// ColumnKind is what a column holds.
type ColumnKind string

// The kinds of column.
const (
	NumberColumn   ColumnKind = "number"
	DateColumn     ColumnKind = "date"     // ISO atoms, with the time of day if there is one
	YearColumn     ColumnKind = "year"     // numbers
	TimeColumn     ColumnKind = "time"     // a time of day, as seconds since midnight
	DurationColumn ColumnKind = "duration" // seconds
	YesNoColumn    ColumnKind = "yesno"    // the atoms yes and no
	CategoryColumn ColumnKind = "category" // text that rows share
	ListColumn     ColumnKind = "list"     // several categories in a cell, each a solution of the predicate
	TextColumn     ColumnKind = "text"
	IDColumn       ColumnKind = "id" // codes, which are numbers if Numeric
)

// Column is one column of a Table.
type Column struct {
	Name    string     `json:"name"`
	Comment string     `json:"comment,omitempty"`
	Kind    ColumnKind `json:"kind"`
	Numeric bool       `json:"numeric,omitempty"` // its values are numbers, stray cells aside
	Unit    string     `json:"unit,omitempty"`
	Scale   float64    `json:"scale,omitempty"` // 1000 where a cell of 5 means 5,000; 0 for none

	// Predicate(Row,Value) gives the cell, also of a key, a name or a link. An empty cell has no solution.
	Predicate string `json:"predicate"`
	// Type is that of the values in Types, and in named/3 where they are names. Columns may share one.
	Type string `json:"type"`
	// Spelling(Value,Text) gives the source's text for each value that it writes in another way: a date, a time, a
	// yes or no. It is empty where there is no such value.
	Spelling string `json:"spelling,omitempty"`
	// Written(Row,Text) gives the whole cell, as a name, where the value may be only a part of it: the 4 of
	// "4 (1991, 1998)". It is empty for other columns.
	Written string `json:"written,omitempty"`

	Filled   int `json:"filled"` // cells that are not empty
	Distinct int `json:"distinct"`
	Stray    int `json:"stray,omitempty"` // cells that do not fit Kind, and are kept as atoms
	// Least and Greatest bound the numbers of a Numeric column, and the years of a DateColumn.
	Least    float64  `json:"least,omitempty"`
	Greatest float64  `json:"greatest,omitempty"`
	Samples  []string `json:"samples,omitempty"` // a few different cells, as the source spells them

	Remote *RemoteColumn `json:"remote,omitempty"`
}

// Link says that some columns of a table identify rows of another, or of the same.
type Link struct {
	Columns []int `json:"columns"`
	Table   int   `json:"table"`  // in Schema.Tables
	Target  []int `json:"target"` // the columns of that table
	// Predicate(Row,Other) gives the rows linked to. Where no row has the value, Other is outside that table's Class.
	Predicate string `json:"predicate"`
	Declared  bool   `json:"declared,omitempty"` // by the source or the user, and not inferred
}

// RemoteTable says where in a live database a table is.
type RemoteTable struct {
	Schema   string   `json:"schema"`
	Name     string   `json:"name"`
	Identity Identity `json:"identity"`
	// Estimate is about how many rows it has, where the sample lacks some: -1 if that is not known, and else 0.
	Estimate int64 `json:"estimate,omitempty"`
	// ShardKey is the column by which its rows are dealt out to other servers.
	ShardKey string `json:"shard_key,omitempty"`
}

// Identity is what tells the rows of a live table apart.
type Identity string

// A key that was only guessed from a sample does not, since other rows may repeat it.
const (
	ByKey      Identity = "key"
	ByLocation Identity = "location" // where the database keeps the row
	ByNumber   Identity = "number"   // one that each query gives it, as in a view
)

// RemoteColumn says how a live database holds a column.
type RemoteColumn struct {
	Name    string `json:"name"`
	Field   string `json:"field,omitempty"` // the key of the value, in a column of JSON objects
	Type    string `json:"type"`            // as PostgreSQL's catalog names it, or enum, or array
	NotNull bool   `json:"not_null,omitempty"`
	Indexed bool   `json:"indexed,omitempty"` // an index finds the rows that have a value
	// Resembles is the kind that its texts would have in a file, where the database cannot read them so.
	Resembles ColumnKind `json:"resembles,omitempty"`
	Labels    []string   `json:"labels,omitempty"` // of an enum
}

// IsLive reports whether the tables are in a live database. The facts, and the counts of rows and cells in the
// schema, are then those of a sample. The schema may be nil.
func (s *Schema) IsLive() bool { return s != nil && len(s.Tables) > 0 && s.Tables[0].Remote != nil }

// IsPartial reports whether the facts are known to lack some of the table's rows.
func (t *Table) IsPartial() bool { return t.Remote != nil && t.Remote.Estimate != 0 }

// MayGainGaps reports whether a live database allows an empty cell in the column, whatever its sample has.
func (c *Column) MayGainGaps() bool {
	return c.Remote != nil && (!c.Remote.NotNull || c.Kind == ListColumn || sqlgen.IsText(c.Remote.Type))
}
