// Package schema works out what a set of tables holds: the kind of each column, what names and
// identifies a row, and which columns refer to other tables.
//
// One pass over each file gathers a profile of every column, in a few bytes a cell, and checks
// every row. All decisions are made from the profiles. Table.Records then reads the file again.
package schema

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/denote-db/denote/daemon/internal/table/internal/cell"
	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/sheet"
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
)

// Kinds lists every Kind.
var Kinds = []Kind{Number, Date, Year, YesNo, Category, List, Text, ID, Skip}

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
}

// Target is what the user says a column refers to: a Table.ID or None, and perhaps a column.
type Target struct {
	Table  string `json:"table"`
	Column string `json:"column,omitempty"`
}

// Table is one file.
type Table struct {
	File     string
	ID       string // equal for two versions of one file
	Settings Settings
	Columns  []*Column

	Noun    string        // what a row is, in the singular
	Edition string        // the 2024 of sales_2024.csv
	Sense   english.Sense // of the noun; its Nouns start with the one to say
	Rows    int
	Name    []*Column // joined by spaces, they name a row; none if rows have only a key
	Key     *Column   // nil if no column identifies a row
	Extends *Column   // the link to the rows that this table only adds columns to
	Notes   []string  // what was assumed or left out

	sheet *sheet.Sheet
}

// Column is one column of a table.
type Column struct {
	english.Header
	Title string // the header as the file has it
	Table *Table
	Kind  Kind
	Link  *Link

	Distinct int  // different values
	Filled   int  // cells that are not empty
	Numeric  bool // its values are numbers, even if its kind is ID
	Prose    bool // its values are sentences, which nobody would quote in a question

	index     int
	profile   *profile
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
	noun, edition := english.ReadFileName(file)
	if noun == "" {
		return english.Identifier(cell.Fold(stem(file)))
	}
	return english.Identifier(noun + " " + edition)
}

// Open reads a file's header.
func Open(file string, open sheet.Opener, settings Settings) (*Table, error) {
	s, err := sheet.Open(open, sheet.Format{Delimiter: settings.Delimiter, HeaderLine: settings.Header})
	if err != nil {
		return nil, locate(file, err)
	}
	t := &Table{File: file, ID: TableID(file), Settings: settings, sheet: s}
	if s.CodePage {
		t.notef("read as Windows-1252, since it is not UTF-8; if letters look wrong, save it as UTF-8")
	}
	for i, title := range s.Header {
		c := &Column{Header: english.ReadHeader(title), Title: title, Table: t, index: i}
		if c.Phrase == "" {
			c.Phrase = fmt.Sprintf("column %d", i+1)
		}
		if i < len(s.Units) && c.Unit == "" {
			c.Unit = english.ReadHeader("x (" + trimBrackets(s.Units[i]) + ")").Unit
		}
		if t.Column(c.Phrase) != nil && c.Unit != "" { // Height (m), Height (ft)
			c.Phrase += " in " + c.Unit
		}
		for n, phrase := 2, c.Phrase; t.Column(c.Phrase) != nil; n++ {
			c.Phrase = fmt.Sprintf("%s %d", phrase, n)
		}
		t.Columns = append(t.Columns, c)
	}
	return t, nil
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
		if err == nil {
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
	for _, t := range tables {
		t.disownBorrowedNoun(tables)
		t.chooseKey(tables)
		t.chooseName(tables)
	}
	if err := findLinks(tables); err != nil {
		return err
	}
	shareSpellings(tables)
	for _, t := range tables {
		for _, c := range t.Columns {
			if c.profile.spellings = nil; c.Distinct > maxSpellings {
				c.profile.hashes = nil
			} else {
				c.profile.hashes = slices.Clone(slices.Compact(c.profile.hashes))
			}
		}
	}
	return indexLinks(ctx, tables)
}
