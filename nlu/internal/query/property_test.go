package query

import (
	"database/sql"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb"
)

const queriesPerShop = 10

func TestFormsAgreeWithSQLite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawShop(t)
		sqlite := s.openSQLite(t)
		for range 1 + below(t, 2*queriesPerShop) {
			q := drawQuery(t, s.Database)
			form := q.Form()
			got, want := s.rows(t, form), tiedRows(t, sqlite, q)
			if !agree(got, want) {
				t.Fatalf("%s\n%s\n got %q\nwant %q\n%s", q, form, got, want, s.script)
			}
		}
	})
}

// Read refuses a few forms with empty groups inside nested queries, and must never misread one.
func TestReadInvertsForm(t *testing.T) {
	var forms int
	var refused []string
	rapid.Check(t, func(t *rapid.T) {
		s := drawShop(t)
		for range 1 + below(t, 2*queriesPerShop) {
			q := drawQuery(t, s.Database)
			form := term(q.Form().String())
			read, err := Read(s.Database, form)
			if forms++; errors.Is(err, ErrNoQuery) {
				refused = append(refused, form.String()+": "+err.Error())
				continue
			}
			if got, want := s.asked(t, read), s.asked(t, q); !slices.Equal(got, want) {
				t.Fatalf("\n%s\n%s\n%s\n%s\n got %q\nwant %q\n%s", q, form, read, read.Form(), got, want, s.script)
			}
		}
	})
	if len(refused) > 2+forms/1000 {
		t.Errorf("%d of %d forms were refused, such as %s", len(refused), forms, refused[0])
	}
}

// asked returns a query's rows without their context, sorted.
func (s shop) asked(t *rapid.T, q *Query) []string {
	rows := s.rows(t, q.Form())
	for i, row := range rows {
		cells := strings.Split(row, "|")
		rows[i] = strings.Join(cells[:min(len(cells), len(q.Columns))], "|")
	}
	slices.Sort(rows)
	return rows
}

// rows runs a form as a user would type it.
func (s shop) rows(t *rapid.T, form kb.Term) (rows []string) {
	result, err := s.base.Table(t.Context(), term(form.String()))
	if err != nil {
		t.Fatalf("%v: %s", err, form)
	}
	for _, row := range result.Rows {
		var cells []string
		for _, cell := range row {
			if cell.Kind == kb.KindCompound {
				cell = cell.Args[0]
			}
			if cell.Kind == kb.KindNumber {
				cell.Name = rounded(cell.Num)
			}
			cells = append(cells, cell.Name)
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return rows
}

func rounded(n float64) string { return strconv.FormatFloat(n+0, 'g', 10, 64) }

// tiedRows returns SQLite's rows for a query, with those that tie together.
func tiedRows(t *rapid.T, db *sql.DB, q *Query) (blocks [][]string) {
	script, statement := toSQL(q)
	tx, err := db.Begin()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = tx.Rollback() }()
	if _, err := tx.Exec(script); err != nil {
		t.Fatalf("%v:\n%s", err, script)
	}
	rows, err := tx.Query(statement)
	if err != nil {
		t.Fatalf("%v: %s", err, statement)
	}
	defer func() { _ = rows.Close() }()
	columns, _ := rows.Columns()
	cells, targets := make([]sql.NullString, len(columns)), make([]any, len(columns))
	for i := range cells {
		targets[i] = &cells[i]
	}
	for place := ""; rows.Next(); place = cells[0].String {
		if err := rows.Scan(targets...); err != nil {
			t.Fatal(err)
		}
		if cells[0].String != place {
			blocks = append(blocks, nil)
		}
		var texts []string
		for _, cell := range cells[1:] {
			if n, err := strconv.ParseFloat(cell.String, 64); err == nil {
				cell.String = rounded(n)
			}
			texts = append(texts, cell.String)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], strings.Join(texts, "|"))
	}
	if err := rows.Err(); err != nil {
		t.Fatalf("%v: %s", err, statement)
	}
	return blocks
}

// agree reports whether the rows are those of the blocks, in any order within each.
func agree(rows []string, blocks [][]string) bool {
	for _, block := range blocks {
		if len(rows) < len(block) || !slices.Equal(slices.Sorted(slices.Values(rows[:len(block)])), slices.Sorted(slices.Values(block))) {
			return false
		}
		rows = rows[len(block):]
	}
	return len(rows) == 0
}
