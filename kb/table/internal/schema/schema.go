// Package schema works out what a set of tables holds: the kind of each column, what names and
// identifies a row, and which columns refer to other tables.
//
// One pass over each file gathers a profile of every column, in a few bytes a cell, and checks
// every row. All decisions are made from the profiles. Table.Records then reads the file again.
package schema

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// Kind is what a column holds. The values are those of the --kind flag.
type Kind string

// The kinds of column.
const (
	Number   Kind = "number"
	Date     Kind = "date"
	Year     Kind = "year"
	YesNo    Kind = "yesno"
	Category Kind = "category" // text that rows share
	List     Kind = "list"     // several categories in a cell
	Text     Kind = "text"
	ID       Kind = "id" // a code, even if written in digits
	Skip     Kind = "skip"

	// These two are kinds of Reading, of a column whose Kind is Text.
	Time     Kind = "time"
	Duration Kind = "duration"
)

// Kinds lists every Kind.
var Kinds = []Kind{Number, Date, Year, Time, Duration, YesNo, Category, List, Text, ID, Skip}

// None is the setting that turns a guess off.
const None = "none"

// Settings are the user's choices for one table. Columns are given by Column.Phrase.
type Settings struct {
	Noun      string            `json:"noun,omitempty"`
	Name      []string          `json:"name,omitempty"`
	Key       string            `json:"key,omitempty"`
	Kinds     map[string]Kind   `json:"kinds,omitempty"`
	Links     map[string]Target `json:"links,omitempty"`
	Missing   []string          `json:"missing,omitempty"`
	Dates     string            `json:"dates,omitempty"`
	Decimal   string            `json:"decimal,omitempty"`
	Delimiter string            `json:"delimiter,omitempty"`
	Header    int               `json:"header,omitempty"`
	NoHeader  bool              `json:"no_header,omitempty"`
	Encoding  string            `json:"encoding,omitempty"`
	// Mend is false for a file that was imported before rows were mended, which keeps the rows that it had. See sheet.Format.Literal.
	Mend bool `json:"mend,omitempty"`

	Tables map[string]Settings `json:"tables,omitempty"` // by Table.Title, in a file that holds several
}

// Target is what the user says a column refers to: a Table.ID or None, and perhaps a column.
type Target struct {
	Table  string `json:"table"`
	Column string `json:"column,omitempty"`
}

// Table is a file, or one of the tables in it.
type Table struct {
	File     string
	Title    string // its name in the file, or the file's without the extension
	Comment  string
	ID       string // equal for two versions of one file
	Settings Settings
	Columns  []*Column

	Noun    string     // what a row is, in the singular
	Edition string     // the 2024 of sales_2024.csv
	Sense   hint.Sense // of the noun; its Nouns start with the one to say
	Rows    int
	Name    []*Column // joined by spaces, they name a row; none if rows have only a key
	Key     *Column   // nil if no column identifies a row
	Extends *Column   // the link to the rows that this table only adds columns to
	Notes   []string  // what was assumed or left out

	Primary    []*Column // together they identify a row
	Label      []*Column // what a person calls a row by
	References []*Reference

	sheet *sheet.Sheet
}

// Column is one column of a table.
type Column struct {
	hint.Header
	Title string // the header as the file has it
	Table *Table
	Kind  Kind
	Link  *Link

	Distinct int  // different values
	Filled   int  // cells that are not empty
	Numeric  bool // its values are numbers, even if its kind is ID
	Prose    bool // its values are sentences, which nobody would quote in a question

	Reading Reading

	index     int
	profile   *profile
	counter   counter
	mark      cell.Mark
	order     cell.Order
	separator string            // of a List
	usual     map[string]string // the usual spelling for each other one
}

// Link says that a column's values are those of a column that identifies another table's rows.
type Link struct {
	To       *Column
	Dangling int // different values that no row has

	rows map[string]Entity // by identity
}

// TableID returns what the versions of a file have in common: employees.csv, Employee.tsv and
// "employees (1).csv" are one table.
func TableID(file string) string {
	noun, edition := hint.ReadFileName(Stem(file) + ".csv")
	if noun == "" {
		return hint.Identifier(cell.Fold(Stem(file)))
	}
	return hint.Identifier(noun + " " + edition)
}

// New returns the table of one of a file's sheets, given the settings of the file.
func New(file string, s *sheet.Sheet, settings Settings) *Table {
	t := &Table{File: file, Title: cmp.Or(s.Name, Stem(file)), Comment: s.Comment, Settings: settings, Notes: s.Notes, sheet: s}
	if t.ID = TableID(t.fileName()); s.Name != "" {
		t.Settings = settings.Tables[s.Name]
		t.Settings.Missing, t.Settings.Dates, t.Settings.Decimal = settings.Missing, settings.Dates, settings.Decimal
	}
	for i, title := range s.Header {
		c := &Column{Header: hint.ReadHeader(title), Title: title, Table: t, index: i}
		if c.Phrase == "" {
			c.Phrase = fmt.Sprintf("column %d", i+1)
		}
		if i < len(s.Units) && c.Unit == "" {
			c.Unit = hint.ReadHeader("x (" + trimBrackets(s.Units[i]) + ")").Unit
		}
		if t.Column(c.Phrase) != nil && c.Unit != "" { // Height (m), Height (ft)
			c.Phrase += " in " + c.Unit
		}
		for n, phrase := 2, c.Phrase; t.Column(c.Phrase) != nil; n++ {
			c.Phrase = fmt.Sprintf("%s %d", phrase, n)
		}
		t.Columns = append(t.Columns, c)
	}
	return t
}

// Typed reports whether the table's source has types, as a database does, so that its cells are taken as they are.
func (t *Table) Typed() bool { return t.sheet.Declared != nil }

// IsWholeFile reports whether the table goes by the name of its file.
func (t *Table) IsWholeFile() bool { return t.sheet.Name == "" }

// Origin names the table in messages: staff.csv, or shop.sqlite/orders.
func (t *Table) Origin() string {
	if t.IsWholeFile() {
		return t.File
	}
	return t.File + "/" + t.Title
}

// fileName returns the name that the table would have as a file.
func (t *Table) fileName() string {
	return strings.NewReplacer("/", " ", `\`, " ").Replace(t.Title) + ".csv"
}

// Column returns the column with this Phrase, or nil.
func (t *Table) Column(phrase string) *Column {
	return t.first(func(c *Column) bool { return c.Phrase == phrase })
}

// first returns the first column that passes the test, or nil.
func (t *Table) first(test func(*Column) bool) *Column {
	if at := slices.IndexFunc(t.Columns, test); at >= 0 {
		return t.Columns[at]
	}
	return nil
}

// Owner returns the table whose rows t describes: t itself, unless it extends another.
func (t *Table) Owner() *Table {
	if t.Extends != nil {
		return t.Extends.Link.To.Table
	}
	return t
}

func (t *Table) notef(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

// Infer reads the tables and fills in what they hold. The error lists the bad rows and the
// ambiguous columns of all of them.
func Infer(ctx context.Context, tables []*Table) error {
	var problems []error
	for _, t := range tables {
		err := t.readProfiles(ctx)
		if err == nil && t.Typed() {
			err = t.decideTypedKinds()
		} else if err == nil {
			err = t.decideKinds()
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		problems = append(problems, err)
	}
	if err := errors.Join(problems...); err != nil {
		return err
	}
	for _, t := range tables {
		t.readNoun()
	}
	sheets := Sheets(tables)
	for _, t := range tables {
		if t.Typed() {
			t.disownBorrowedNoun(tables)
			t.chooseTypedKey(tables)
			t.chooseName(tables)
		} else {
			t.disownBorrowedNoun(sheets)
			t.chooseKey(sheets)
			t.chooseName(sheets)
		}
	}
	if err := findLinks(sheets, tables); err != nil {
		return err
	}
	shareSpellings(sheets)
	if err := findReferences(tables); err != nil {
		return err
	}
	for _, t := range tables {
		if err := t.decideReadings(ctx, tables); err != nil {
			return err
		}
		t.chooseLabel(tables)
	}
	for _, t := range tables {
		for _, c := range t.Columns {
			if c.profile.spellings = nil; c.Distinct > maxSpellings {
				c.profile.values = multiset{}
			}
		}
	}
	return indexLinks(ctx, sheets)
}

// Sheets returns the tables that have no types.
func Sheets(tables []*Table) []*Table { return slices.DeleteFunc(slices.Clone(tables), (*Table).Typed) }
