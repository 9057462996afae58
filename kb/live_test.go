package kb

import (
	"context"
	"database/sql"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/internal/postgrestest"
	"github.com/denote-db/denote/kb/internal/sqlgen"
)

// textServer is a Server over database/sql, which remembers its last query.
type textServer struct {
	db   *sql.DB
	last string
}

func (*textServer) MaxRows() int { return 10_000 }

func (s *textServer) Run(ctx context.Context, query *Statement) (table [][]string, err error) {
	s.last = query.Printable
	rows, err := s.db.QueryContext(ctx, query.Text, query.Arguments...)
	if err != nil {
		return nil, err
	}
	columns, err := rows.Columns()
	for err == nil && rows.Next() {
		cells, targets, row := make([]sql.NullString, len(columns)), make([]any, len(columns)), make([]string, len(columns))
		for i := range cells {
			targets[i] = &cells[i]
		}
		err = rows.Scan(targets...)
		for i, cell := range cells {
			row[i] = cell.String
		}
		table = append(table, row)
	}
	return table, errors.Join(err, rows.Err(), rows.Close())
}

// live draws a way for a database to hold the shop. Where cells may be strays, their columns are text.
func (s shop) live(t *rapid.T, strays bool) *Schema {
	types := [][]string{{"int4", "text", "int4"}, {"varchar", "int4", "int4", "int8", "float8", "int4", "timestamp", "text"}, {"int4", "int4", "text"}}
	if clerks := &s.tables[1]; strays {
		types[1][5], types[1][6] = "text", "text"
		clerks.declaration = strings.NewReplacer(`"order" integer`, `"order" text`, "timestamp", "text").Replace(clerks.declaration)
	}
	schema := s.schema()
	schema.Tables[1].Key = []int{0, 1} // as its entities have it
	identities := []Identity{ByKey, oneOf(t, ByKey, ByKey, ByLocation, ByNumber), ByLocation}
	for i := range schema.Tables {
		table := &schema.Tables[i]
		table.Type, table.Remote = table.Class, &RemoteTable{
			Schema: "public", Name: table.Name, Identity: identities[i], Estimate: oneOf[int64](t, 0, 1e6), ShardKey: oneOf(t, "", table.Columns[1].Name),
		}
		for j := range table.Columns {
			c := &table.Columns[j]
			if c.Kind == TextColumn && oneOf(t, false, true) {
				c.Kind = CategoryColumn
			}
			c.Remote = &RemoteColumn{Name: c.Name, Type: types[i][j], NotNull: c.Name == "id"}
		}
	}
	return schema
}

func TestLiveDatabaseAgreesWithEvaluator(t *testing.T) {
	server := &textServer{db: openDatabase(t, "pgx", postgrestest.Start(t).URL)}
	for _, strays := range []bool{false, true} {
		checkForms(t, strays, func(t *rapid.T, s shop, b *Base) func(*formWriter, Term) ([]string, bool) {
			schema := s.live(t, strays)
			s.store(t, server.db, PostgreSQL)
			return func(w *formWriter, form Term) ([]string, bool) {
				result, err := b.Through(server, schema).Table(context.Background(), form)
				if w.sql = server.last; sqlgen.IsRefusal(err) && strings.Contains(err.Error(), " key") {
					return nil, false // it names a clerk in a way that only an import can follow
				} else if err != nil {
					t.Fatalf("%s\n%s\n%v", form, w.sql, err)
				}
				// Namesakes in a view are in no order.
				isClerk := func(cell Term) bool { return cell.Name == "clerk" }
				showsClerks := slices.ContainsFunc(result.Rows, func(row []Term) bool { return slices.ContainsFunc(row, isClerk) })
				return shownRows(result.Rows), !showsClerks || schema.Tables[1].Remote.Identity != ByNumber
			}
		})
	}
}
