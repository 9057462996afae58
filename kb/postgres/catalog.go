package postgres

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
)

// The kinds of relation, as pg_class has them.
const (
	plainTable       = "r"
	partitionedTable = "p"
	materializedView = "m"
	foreignTable     = "f"
)

// relation is a table or a view, as the catalog describes it and then as it is sampled.
type relation struct {
	ID                 int64
	Schema, Name, Kind string
	Comment            string
	Readable           bool
	Searched           bool // its schema is on the user's search path

	Inherited    bool   // other tables add their rows to it
	PartitionKey string // if that is one column
	Columns      []*column
	Keys         []key
	Links        []link
	Parts        []part // where its rows are: itself, or its partitions

	title    string // unique among those that are read
	rows     [][]string
	estimate int64 // as in kb.RemoteTable
	notes    []string
}

type column struct {
	kb.RemoteColumn
	Comment  string
	Spelled  string // its type, as SQL writes it
	Readable bool

	kind kb.ColumnKind // that it must have, if any
}

// key is some columns that no two rows share.
type key struct {
	Columns []string
	Primary bool
}

type link struct {
	Table           int64
	Columns, Target []string
}

type part struct {
	Schema, Name, Kind string
	Readable           bool
	Locates            bool    // it can say where it keeps each row
	Pages              float64 // that it has now
	Rows               float64 // when it was last analysed; not positive if never
}

// relationsQuery lists the tables and views that are no partitions, and belong neither to PostgreSQL nor to an extension.
const relationsQuery = `
SELECT json_build_object('id', c.oid::int8, 'schema', n.nspname, 'name', c.relname, 'kind', c.relkind,
	'comment', obj_description(c.oid, 'pg_class'), 'searched', n.nspname = ANY (current_schemas(false)),
	'readable', has_schema_privilege(n.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT'))
FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
WHERE c.relkind IN ('r', 'p', 'm', 'f', 'v') AND NOT c.relispartition AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
	AND NOT EXISTS (SELECT FROM pg_catalog.pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e')
ORDER BY array_position(current_schemas(false), n.nspname), n.nspname, c.oid`

// detailsQuery describes the relations of some ids, in their order. A column of a type that cannot be asked about has none.
const detailsQuery = `
WITH RECURSIVE base(id, root) AS (
	SELECT oid, oid FROM pg_catalog.pg_type WHERE typtype <> 'd'
	UNION ALL SELECT t.oid, b.root FROM pg_catalog.pg_type t JOIN base b ON t.typbasetype = b.id
), usable(id, root, name) AS (
	SELECT b.id, b.root, CASE
		WHEN t.typtype = 'e' AND b.id = b.root THEN 'enum'
		WHEN t.typname IN ('int2', 'int4', 'int8', 'numeric', 'float4', 'float8', 'money', 'bool', 'uuid', 'json', 'jsonb', 'text', 'varchar',
			'bpchar', 'date', 'timestamp', 'timestamptz', 'time', 'timetz', 'interval') THEN t.typname::text
		WHEN t.typcategory = 'A' AND (e.typcategory IN ('S', 'E', 'N', 'D', 'I', 'B') OR e.typname = 'uuid') THEN 'array'
		WHEN t.typcategory IN ('S', 'E', 'I', 'R', 'V') OR t.typname IN ('macaddr', 'macaddr8', 'ltree') THEN 'other' END
	FROM base b JOIN pg_catalog.pg_type t ON t.oid = b.root LEFT JOIN pg_catalog.pg_type e ON e.oid = t.typelem
), attribute AS (SELECT * FROM pg_catalog.pg_attribute WHERE attrelid = ANY ($1::oid[]) AND attnum > 0 AND NOT attisdropped)
SELECT json_build_object('inherited', c.relkind = 'r' AND c.relhassubclass,
	'partitionKey', (SELECT attname FROM pg_catalog.pg_partitioned_table p JOIN attribute a ON a.attrelid = p.partrelid
		WHERE p.partrelid = c.oid AND p.partnatts = 1 AND a.attnum = p.partattrs[0]),
	'columns', (SELECT json_agg(json_build_object('name', a.attname, 'type', u.name, 'not_null', a.attnotnull,
			'spelled', format_type(a.atttypid, NULL), 'comment', col_description(c.oid, a.attnum),
			'readable', has_column_privilege(c.oid, a.attnum, 'SELECT'),
			'labels', (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_catalog.pg_enum WHERE enumtypid = a.atttypid),
			'indexed', EXISTS (SELECT FROM pg_catalog.pg_index i JOIN pg_catalog.pg_class x ON x.oid = i.indexrelid JOIN pg_catalog.pg_am m ON m.oid = x.relam
				WHERE i.indrelid = c.oid AND i.indkey[0] = a.attnum AND i.indisvalid AND i.indpred IS NULL AND m.amname IN ('btree', 'hash'))
		) ORDER BY a.attnum) FROM attribute a JOIN usable u ON u.id = a.atttypid WHERE a.attrelid = c.oid),
	'keys', (SELECT json_agg(json_build_object('primary', i.indisprimary, 'columns',
			(SELECT json_agg(attname ORDER BY attnum) FROM attribute WHERE attrelid = c.oid AND attnum = ANY (i.indkey[0:i.indnkeyatts - 1]))))
		FROM pg_catalog.pg_index i WHERE i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL),
	'links', (SELECT json_agg(json_build_object('table', f.confrelid::int8,
			'columns', (SELECT json_agg(attname ORDER BY array_position(f.conkey, attnum)) FROM attribute WHERE attrelid = c.oid AND attnum = ANY (f.conkey)),
			'target', (SELECT json_agg(attname ORDER BY array_position(f.confkey, attnum)) FROM attribute WHERE attrelid = f.confrelid AND attnum = ANY (f.confkey))
		) ORDER BY f.oid) FROM pg_catalog.pg_constraint f WHERE f.conrelid = c.oid AND f.contype = 'f'),
	'parts', (SELECT json_agg(json_build_object('schema', n.nspname, 'name', p.relname, 'kind', p.relkind, 'rows', p.reltuples,
			'readable', has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(p.oid, 'SELECT'),
			'pages', pg_relation_size(p.oid) / current_setting('block_size')::int,
			'locates', has_table_privilege(c.oid, 'SELECT') AND (p.relkind IN ('r', 'm') OR p.relispartition AND EXISTS (
				SELECT FROM pg_catalog.pg_foreign_table t JOIN pg_catalog.pg_foreign_server s ON s.oid = t.ftserver
				JOIN pg_catalog.pg_foreign_data_wrapper w ON w.oid = s.srvfdw WHERE t.ftrelid = p.oid AND w.fdwname = 'postgres_fdw'))))
		FROM pg_catalog.pg_class p JOIN pg_catalog.pg_namespace n ON n.oid = p.relnamespace
		WHERE p.oid = ANY (ARRAY(SELECT relid::oid FROM pg_partition_tree(c.oid) WHERE isleaf) || c.oid) AND p.relkind <> 'p'))
FROM pg_catalog.pg_class c WHERE c.oid = ANY ($1::oid[]) ORDER BY array_position($1::oid[], c.oid)`

// readCatalog returns the chosen relations, and notes on what it leaves out.
func (s *Server) readCatalog(ctx context.Context) (chosen []*relation, notes []string, err error) {
	rows, err := s.run(ctx, max(s.Timeout(), defaultTimeout), relationsQuery)
	if err != nil {
		return nil, nil, err
	}
	all := make([]*relation, len(rows))
	for i, row := range rows {
		if err := json.Unmarshal([]byte(row[0]), &all[i]); err != nil {
			return nil, nil, err
		}
	}
	if chosen, notes, err = s.settings.choose(all); err != nil {
		return nil, nil, err
	}
	var ids []string
	for _, r := range chosen {
		ids = append(ids, fmt.Sprint(r.ID))
	}
	if rows, err = s.run(ctx, max(s.Timeout(), defaultTimeout), detailsQuery, array(ids)); err != nil {
		return nil, nil, err
	}
	if len(rows) != len(chosen) {
		return nil, nil, errors.New("a table was dropped while the catalog was read: try again")
	}
	for i, r := range chosen {
		if err := json.Unmarshal([]byte(rows[i][0]), r); err != nil {
			return nil, nil, err
		}
		if r.title = r.Name; slices.ContainsFunc(chosen[:i], func(other *relation) bool { return strings.EqualFold(other.title, r.Name) }) {
			r.title = r.Schema + " " + r.Name
		}
		r.leaveOutColumns()
	}
	return chosen, notes, nil
}

// choose picks the relations that the settings ask for.
func (s Settings) choose(all []*relation) (chosen []*relation, notes []string, err error) {
	for _, schema := range s.Schemas {
		if !slices.ContainsFunc(all, func(r *relation) bool { return matches(schema, r.Schema) }) {
			return nil, nil, fmt.Errorf("--schema %q: there is no table in such a schema", schema)
		}
	}
	var elsewhere, forbidden []string
	used := map[string]bool{}
	for _, r := range all {
		inSchema := len(s.Schemas) == 0 && r.Searched || slices.ContainsFunc(s.Schemas, func(schema string) bool { return matches(schema, r.Schema) })
		names := func(pattern string) bool {
			return inSchema && matches(pattern, r.Name) || strings.Contains(pattern, ".") && matches(pattern, r.Schema+"."+r.Name)
		}
		wanted := inSchema && len(s.Tables) == 0
		for _, pattern := range s.Tables {
			if names(pattern) {
				wanted, used[pattern] = true, true
			}
		}
		switch {
		case !wanted && len(s.Schemas)+len(s.Tables) == 0 && r.Readable:
			elsewhere = append(elsewhere, r.Schema)
		case !wanted, slices.ContainsFunc(s.Exclude, names):
		case !r.Readable:
			forbidden = append(forbidden, r.Name)
		default:
			chosen = append(chosen, r)
		}
	}
	if at := slices.IndexFunc(s.Tables, func(pattern string) bool { return !used[pattern] }); at >= 0 {
		return nil, nil, fmt.Errorf("--table %q: there is no such table or view", s.Tables[at])
	}
	if len(elsewhere) > 0 {
		notes = append(notes, "left out, since they are not on the search path: the schemas "+strings.Join(slices.Compact(elsewhere), ", ")+"; --schema NAME chooses")
	}
	if len(forbidden) > 0 {
		notes = append(notes, "left out, since the user may not read them: "+strings.Join(forbidden, ", "))
	}
	if len(chosen) > table.MaxTables {
		err = fmt.Errorf("%d tables are more than the %d that a domain can hold: choose some with --schema, --table or --exclude", len(chosen), table.MaxTables)
	}
	return chosen, notes, err
}

// matches reports whether a name is a pattern, or fits it in any letter case.
func matches(pattern, name string) bool {
	fits, _ := path.Match(strings.ToLower(pattern), strings.ToLower(name)) // a malformed one fits only itself
	return fits || pattern == name || pattern == "*"
}

func (r *relation) leaveOutColumns() {
	r.Columns = slices.DeleteFunc(r.Columns, func(c *column) bool {
		switch {
		case !c.Readable:
			r.notef("%q is left out, since the user may not read it", c.Name)
		case c.Type == "":
			r.notef("%q is left out, since its type is %s", c.Name, c.Spelled)
		}
		return !c.Readable || c.Type == ""
	})
}

func (r *relation) notef(format string, args ...any) {
	r.notes = append(r.notes, r.title+": "+fmt.Sprintf(format, args...))
}

// indexesOf returns the places of some columns, or nil if one is left out.
func (r *relation) indexesOf(names []string) (indexes []int) {
	for _, name := range names {
		at := slices.IndexFunc(r.Columns, func(c *column) bool { return c.Name == name && c.Field == "" })
		if at < 0 {
			return nil
		}
		indexes = append(indexes, at)
	}
	return indexes
}

func (r *relation) primaryKey() []int {
	if at := slices.IndexFunc(r.Keys, func(k key) bool { return k.Primary }); at >= 0 {
		return r.indexesOf(r.Keys[at].Columns)
	}
	return nil
}

func (r *relation) isSharded() bool {
	return r.Kind == partitionedTable && slices.ContainsFunc(r.Parts, func(p part) bool { return p.Kind == foreignTable })
}
