package format

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"iter"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	_ "modernc.org/sqlite" // the driver

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

const sqliteMagic = "SQLite format 3\x00"

// A view's rows cost the file nothing, and may have no end.
const (
	maxViewRows = 1_000_000
	maxViewTime = 30 * time.Second
)

// database is the one connection to a SQLite file.
type database struct{ *sql.Conn }

func (f *File) openSQLite(ctx context.Context, open sheet.Opener) error {
	var db database
	err := onDisk(open, func(path string) error {
		path, err := filepath.Abs(path)
		if err != nil {
			return err
		}
		address := url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: "mode=ro&immutable=1"}
		if log, err := os.Stat(path + "-wal"); err == nil && log.Size() > 0 { // which an immutable file is read without
			address.RawQuery = "mode=ro"
		}
		pool, err := sql.Open("sqlite", address.String())
		if err != nil {
			return err
		}
		if db.Conn, err = pool.Conn(ctx); err == nil {
			f.held = append(f.held, db)
		}
		f.held = append(f.held, pool)
		return damaged(ctx, err)
	})
	if err != nil {
		return err
	}
	objects, err := db.texts(ctx, `SELECT s.name, l.type FROM sqlite_schema s JOIN pragma_table_list l ON l.name = s.name
		WHERE s.type IN ('table', 'view') AND l.type <> 'shadow' AND s.name NOT LIKE 'sqlite\_%' ESCAPE '\' ORDER BY s.rowid`)
	if err != nil {
		return damaged(ctx, err)
	}
	for _, object := range objects {
		name, kind := object[0], object[1]
		s, err := db.table(ctx, name)
		if err == nil && kind != "table" {
			s, err = f.materialize(ctx, s)
		}
		switch {
		case err == nil:
			f.Sheets = append(f.Sheets, s)
		case kind == "table" || ctx.Err() != nil:
			return fmt.Errorf("table %q: %w", name, err)
		default:
			f.Notes = append(f.Notes, fmt.Sprintf("%q is left out: %v", name, err))
		}
	}
	if len(f.Sheets) == 0 {
		return errors.New("the database has no table")
	}
	return nil
}

func damaged(ctx context.Context, err error) error {
	if err == nil || ctx.Err() != nil {
		return cmp.Or(ctx.Err(), err)
	}
	return fmt.Errorf("the database cannot be read, and may be damaged: %w", err)
}

// materialize reads a view or a virtual table once, since either may fail in a sound file, or differ from one reading to the next.
func (f *File) materialize(ctx context.Context, view *sheet.Sheet) (*sheet.Sheet, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, maxViewTime, fmt.Errorf("a view may take %v", maxViewTime))
	defer cancel()
	rows, err := f.newSpool()
	if err != nil {
		return nil, err
	}
	for row, err := range view.Rows(ctx) {
		if err == nil && row.Line > maxViewRows {
			err = fmt.Errorf("a view may have %d rows", maxViewRows)
		}
		if err == nil {
			err = rows.add(row)
		}
		if err != nil {
			return nil, cmp.Or(context.Cause(ctx), err)
		}
	}
	return sheet.Typed(view.Name, view.Header, *view.Declared, rows.read), nil
}

// texts runs a query about the database's own tables.
func (db database) texts(ctx context.Context, query string, names ...string) (all [][]string, err error) {
	for row, err := range db.query(ctx, query, names...) {
		if err != nil {
			return nil, err
		}
		all = append(all, slices.Clone(row))
	}
	return all, nil
}

// query yields rows of text, each valid until the next.
func (db database) query(ctx context.Context, query string, names ...string) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		var arguments []any
		for _, name := range names {
			arguments = append(arguments, name)
		}
		rows, err := db.QueryContext(ctx, query, arguments...)
		if err != nil {
			yield(nil, err)
			return
		}
		defer rows.Close() //nolint:errcheck // Err has reported
		columns, err := rows.Columns()
		texts, targets := make([]string, len(columns)), make([]any, len(columns))
		for i := range texts {
			targets[i] = (*sqlText)(&texts[i])
		}
		for err == nil && rows.Next() {
			if err = rows.Scan(targets...); err == nil && !yield(texts, nil) {
				return
			}
		}
		if err = cmp.Or(err, rows.Err()); err != nil {
			yield(nil, err)
		}
	}
}

// sqlText scans a value of any storage class as text.
type sqlText string

func (t *sqlText) Scan(value any) error {
	switch v := value.(type) {
	case int64:
		*t = sqlText(strconv.FormatInt(v, 10))
	case float64:
		*t = sqlText(formatFloat(v, 64))
	case string:
		*t = sqlText(v)
	case []byte:
		*t = sqlText(formatBytes(v))
	default:
		*t = ""
	}
	return nil
}

func (db database) table(ctx context.Context, name string) (*sheet.Sheet, error) {
	columns, err := db.texts(ctx, "SELECT name, type, pk FROM pragma_table_xinfo(?) WHERE hidden <> 1", name)
	if err != nil {
		return nil, err
	}
	var declared sheet.Declaration
	var header, selected []string
	for i, column := range columns {
		header, declared.Types = append(header, column[0]), append(declared.Types, sqlType(column[1]))
		selected = append(selected, "+"+quoteName(column[0])) // an expression, or the driver would rewrite dates
		if column[2] != "0" {
			declared.Key = append(declared.Key, i)
		}
	}
	if declared.Links, err = db.links(ctx, name, header); err != nil {
		return nil, err
	}
	query := fmt.Sprintf("SELECT %s FROM %s NOT INDEXED", strings.Join(selected, ", "), quoteName(name))
	return sheet.Typed(name, header, declared, func(ctx context.Context) iter.Seq2[sheet.Row, error] {
		return func(yield func(sheet.Row, error) bool) {
			line := 0
			for cells, err := range db.query(ctx, query) {
				line++
				row := sheet.Row{Line: line, Cells: cells}
				if err = damaged(ctx, err); err == nil {
					err = tidy(row)
				}
				if !yield(row, err) {
					return
				}
			}
		}
	}), nil
}

func (db database) links(ctx context.Context, table string, header []string) (links []sheet.Link, err error) {
	parts, err := db.texts(ctx, `SELECT seq, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id DESC, seq`, table)
	for _, part := range parts {
		if part[0] == "0" {
			links = append(links, sheet.Link{Table: part[1]})
		}
		link := &links[len(links)-1]
		link.Columns = append(link.Columns, slices.IndexFunc(header, func(name string) bool { return strings.EqualFold(name, part[2]) }))
		if part[3] != "" {
			link.Target = append(link.Target, part[3])
		}
	}
	return slices.DeleteFunc(links, func(link sheet.Link) bool { return slices.Contains(link.Columns, -1) }), err
}

func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// sqlType reads a declared type by the words in it, as SQLite does.
func sqlType(declared string) sheet.Type {
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(strings.ToLower(declared), part) })
	}
	switch {
	case has("bool", "bit"):
		return sheet.Boolean
	case has("date", "timestamp"):
		return sheet.Date
	case has("time"):
		return sheet.Time
	case has("year"):
		return sheet.Year
	case has("char", "clob", "text"):
		return sheet.Text
	case has("int", "real", "floa", "doub", "dec", "num", "money"):
		return sheet.Number
	}
	return sheet.Untyped
}
