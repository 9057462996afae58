package table

import (
	"context"
	"fmt"
	"iter"
	"maps"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/format"
	"github.com/denote-db/denote/kb/table/internal/schema"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// Declared is a table that a database has described, with rows that are in memory.
type Declared struct {
	Name, Comment string
	Columns       []DeclaredColumn
	Key           []int
	Links         []DeclaredLink
	Rows          [][]string
	Unordered     bool // the order of Rows means nothing
}

// DeclaredColumn is a column of a Declared table.
type DeclaredColumn struct {
	Name    string
	Numbers bool          // its type is one of numbers, and else one of text
	Kind    kb.ColumnKind // if set, it is neither guessed nor taken from Options
}

// DeclaredLink is a foreign key: some columns, and the names of the table and the columns that they refer to.
type DeclaredLink = sheet.Link

func declaredFile(tables []Declared) *format.File {
	f := &format.File{}
	for _, t := range tables {
		declaration := sheet.Declaration{Key: t.Key, Links: t.Links, Unordered: t.Unordered}
		var header []string
		for _, c := range t.Columns {
			typ := sheet.Text
			if c.Numbers {
				typ = sheet.Number
			}
			header, declaration.Types = append(header, c.Name), append(declaration.Types, typ)
		}
		s := sheet.Typed(t.Name, header, declaration, func(context.Context) iter.Seq2[sheet.Row, error] {
			return func(yield func(sheet.Row, error) bool) {
				for i := 0; i < len(t.Rows) && yield(sheet.Row{Line: i + 1, Cells: t.Rows[i]}, nil); i++ {
				}
			}
		})
		s.Comment, f.Sheets = t.Comment, append(f.Sheets, s)
	}
	return f
}

// imposeKinds lays the kinds of declared columns over the user's choices, until undo is called.
func imposeKinds(files []*file) (undo func()) {
	chosen := map[*schema.Table]map[string]schema.Kind{}
	for _, f := range files {
		for i, declared := range f.Tables {
			t := f.tables[i]
			chosen[t], t.Settings.Kinds = t.Settings.Kinds, map[string]schema.Kind{}
			maps.Copy(t.Settings.Kinds, chosen[t])
			for j, c := range declared.Columns {
				kind, phrase := schema.Kind(c.Kind), t.Columns[j].Phrase
				if wanted := chosen[t][phrase]; kind == "" || wanted == schema.Skip {
					continue
				} else if wanted != "" && wanted != kind {
					t.Notes = append(t.Notes, fmt.Sprintf("the database cannot read %q as %s, so it has the kind %s", c.Name, wanted, kind))
				}
				t.Settings.Kinds[phrase] = kind
			}
		}
	}
	return func() {
		for t, kinds := range chosen {
			t.Settings.Kinds = kinds
		}
	}
}

// IsKeyChosen reports whether the user has said what the key is, of the table at an index of the Schema.
func (d *Domain) IsKeyChosen(table int) bool {
	return catalog(d.files).tables()[table].Settings.Key != ""
}
