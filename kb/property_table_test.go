package kb

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	_ "github.com/jackc/pgx/v5/stdlib"
	_ "modernc.org/sqlite"
	"pgregory.net/rapid"

	"github.com/denote-db/denote/internal/postgrestest"
	"github.com/denote-db/denote/kb/internal/disk"
)

const formsPerShop = 8

// checkForms calls check with random forms and the evaluator's rows. It fails if few forms have any.
func checkForms(t *testing.T, strays bool, prepare func(*rapid.T, shop, *Base) (check func(w *formWriter, form Term) (rows []string, ok bool))) {
	checked, answered := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		s := drawShop(t, strays)
		b := s.base(t)
		other := prepare(t, s, b)
		for range formsPerShop {
			w := &formWriter{t: t}
			form := w.form()
			result, err := b.Table(context.Background(), form)
			if err != nil {
				t.Fatalf("%s: %v", form, err)
			}
			if got, ok := other(w, form); ok {
				if want := shownRows(result.Rows); !slices.Equal(got, want) {
					t.Fatalf("%s%s\n%s\n      got %q\nevaluator %q", s.facts, form, w.sql, got, want)
				}
				checked, answered = checked+1, answered+min(1, len(got))
			}
		}
	})
	if 4*answered <= checked {
		t.Errorf("only %d of %d forms have rows: the test shows too little", answered, checked)
	}
}

func TestTableFormsAgreeWithOracle(t *testing.T) {
	checkForms(t, true, func(t *rapid.T, s shop, _ *Base) func(*formWriter, Term) ([]string, bool) {
		o := newOracle(terms(t, s.facts), [][]Term{terms(t, shopRules[0]), terms(t, shopRules[1])})
		return func(w *formWriter, form Term) ([]string, bool) {
			if w.beyond {
				return nil, false
			}
			return shownRows(o.table(form)), true
		}
	})
}

func TestColumnsAgreeWithRows(t *testing.T) {
	checkForms(t, true, func(t *rapid.T, s shop, byRow *Base) func(*formWriter, Term) ([]string, bool) {
		// Some facts are taught after the load, and one is forgotten.
		facts, extra := terms(t, s.facts), terms(t, "sale_row(99,1,7,north). clerk_row('Zed',9,1,'',1,10,1,'',north).")
		loaded := len(facts) - rapid.IntRange(0, min(2, len(s.tables[2].rows)-1)).Draw(t, "taught")
		b := loadInto(t, disk.Memory{}, true, source(clauseText(slices.Concat(extra, facts[:loaded]))), byRow.Rules())
		b, err := b.Apply(context.Background(), Change{AddFacts: facts[loaded:], RemoveFacts: extra})
		must(t, err)
		if oneOf(t, false, true) {
			b = loadInto(t, disk.Memory{}, true, source(s.facts), byRow.Rules())
		}
		return func(_ *formWriter, form Term) ([]string, bool) {
			result, err := b.Table(context.Background(), form)
			if err != nil {
				t.Fatalf("%s: %v", form, err)
			}
			return shownRows(result.Rows), true
		}
	})
}

func openDatabase(t *testing.T, driver, address string) *sql.DB {
	db, err := sql.Open(driver, address)
	must(t, err)
	db.SetMaxOpenConns(1) // each connection to SQLite's memory has its own database
	t.Cleanup(func() { must(t, db.Close()) })
	return db
}

func (s shop) store(t failer, db *sql.DB, dialect Dialect) {
	var script strings.Builder
	for _, table := range s.tables {
		name, declaration := `"`+strings.ReplaceAll(table.Name, `"`, `""`)+`"`, table.declaration
		if dialect == SQLite { // which may have numbers as text
			declaration = strings.NewReplacer("timestamp", "text", "amount integer", "amount text").Replace(declaration)
		}
		fmt.Fprintf(&script, "DROP TABLE IF EXISTS %s; CREATE TABLE %[1]s (%s);", name, declaration)
		for i, row := range table.rows {
			var cells []string
			for j, cell := range row {
				switch {
				case cell.Kind == KindNumber:
					cells = append(cells, cell.String())
				case cell.Name == "" && (i%2 == 0 || dialect == PostgreSQL && (table.Columns[j].Numeric || table.Columns[j].Kind == DateColumn)):
					cells = append(cells, "NULL")
				default:
					cells = append(cells, "'"+strings.ReplaceAll(cell.Name, "'", "''")+"'")
				}
			}
			fmt.Fprintf(&script, "INSERT INTO %s VALUES (%s);", name, strings.Join(cells, ","))
		}
	}
	_, err := db.Exec(script.String())
	must(t, err)
}

func runSQL(db *sql.DB, query string, args ...any) (table [][]Term, err error) {
	rows, err := db.Query(query, args...)
	if err != nil {
		return nil, err
	}
	columns, err := rows.ColumnTypes()
	for err == nil && rows.Next() {
		cells, targets := make([]any, len(columns)), make([]any, len(columns))
		for i := range cells {
			targets[i] = &cells[i]
		}
		err = rows.Scan(targets...)
		row := make([]Term, len(cells))
		for i, cell := range cells {
			text, isText := cell.(string)
			if isText && columns[i].DatabaseTypeName() != "NUMERIC" {
				row[i] = Atom(text)
			} else if n, err := strconv.ParseFloat(fmt.Sprint(cell), 64); err == nil {
				row[i] = Number(n + 0) // PostgreSQL has a negative zero, which the sum drops
			}
		}
		table = append(table, row)
	}
	return table, errors.Join(err, rows.Err(), rows.Close())
}

func checkSQL(t *testing.T, db *sql.DB, dialect Dialect) {
	checkForms(t, dialect == SQLite, func(t *rapid.T, s shop, b *Base) func(*formWriter, Term) ([]string, bool) {
		s.store(t, db, dialect)
		return func(w *formWriter, form Term) ([]string, bool) {
			statement, err := b.SQL(context.Background(), form, s.schema(), dialect)
			if err != nil {
				t.Fatalf("%s: %v", form, err)
			}
			query, args := statement.Text, statement.Arguments
			if w.chance(2) {
				query, args = statement.Printable, nil
			}
			rows, err := runSQL(db, query, args...)
			if w.sql = statement.Printable; err != nil {
				t.Fatalf("%s\n%s\n%v", form, query, err)
			}
			return shownRows(rows), true
		}
	})
}

func TestSQLiteAgreesWithEvaluator(t *testing.T) {
	checkSQL(t, openDatabase(t, "sqlite", ":memory:"), SQLite)
}

func TestPostgreSQLAgreesWithEvaluator(t *testing.T) {
	checkSQL(t, openDatabase(t, "pgx", postgrestest.Start(t).URL), PostgreSQL)
}
