package postgres

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/denote-db/denote/internal/postgrestest"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// connected is a database with its sample in memory.
type connected struct {
	*Server
	t      *testing.T
	sample *kb.Base
	schema *kb.Schema
	report string
}

func open(t *testing.T, address string, settings Settings) *Server {
	t.Helper()
	a, secret, err := Resolve(address, map[string]string{"HOME": t.TempDir(), "PGTZ": "UTC"})
	must(t, err)
	settings.Address = a
	s, err := Open(settings, secret)
	must(t, err)
	t.Cleanup(s.Close)
	return s
}

func connect(t *testing.T, address string, settings Settings, o table.Options, taught string) connected {
	t.Helper()
	c := connected{Server: open(t, address, settings), t: t}
	d, err := c.Derive(t.Context(), table.Request{Options: o})
	must(t, err)
	var rules []kb.Clause
	for rule, err := range kb.ReadClauses("rules", strings.NewReader(d.Rules+taught)) {
		must(t, err)
		rules = append(rules, rule)
	}
	c.sample, err = kb.NewMemoryBase(d.Facts(t.Context()), rules)
	must(t, errors.Join(err, d.Close()))
	c.schema, c.report = d.Schema, strings.Join(strings.Fields(d.Report.String()), " ")
	return c
}

func (c connected) form(text string) kb.Term {
	c.t.Helper()
	form, err := kb.ParseTerm(text)
	must(c.t, err)
	return form
}

// want checks the rows of each form, or the words of its error after "error: ".
func (c connected) want(formsAndRows ...string) {
	c.t.Helper()
	for i := 0; i < len(formsAndRows); i += 2 {
		result, err := c.sample.Through(c.Server, c.schema).Table(c.t.Context(), c.form(formsAndRows[i]))
		words, fails := strings.CutPrefix(formsAndRows[i+1], "error: ")
		if fails && (err == nil || !strings.Contains(err.Error(), words)) || !fails && err != nil {
			c.t.Errorf("%s\ngives the error %v, want %s", formsAndRows[i], err, formsAndRows[i+1])
		} else if !fails && fmt.Sprint(result.Rows) != words {
			c.t.Errorf("%s\ngives %v\n want %s", formsAndRows[i], result.Rows, words)
		}
	}
}

func (c connected) wantReport(parts ...string) {
	c.t.Helper()
	for _, part := range parts {
		if !strings.Contains(c.report, part) {
			c.t.Errorf("%q is missing from: %s", part, c.report)
		}
	}
}

func (c connected) explain(form string) string {
	c.t.Helper()
	query, err := c.sample.SQL(c.t.Context(), c.form(form), c.schema, kb.PostgreSQL)
	must(c.t, err)
	query.Text = "EXPLAIN (VERBOSE, COSTS OFF) " + query.Text
	lines, err := c.Run(c.t.Context(), query)
	must(c.t, err)
	return fmt.Sprintln(lines)
}

func TestShop(t *testing.T) {
	db := postgrestest.Start(t)
	db.Load("shop", 0)
	c := connect(t, db.URL, Settings{}, table.Options{}, "above(X,Y) :- employees_manager(X,Y) ; employees_manager(X,Z), above(Z,Y).")

	t.Run("the report names what is read and what is left out", func(t *testing.T) {
		c.t = t
		c.wantReport("public.visits: 4 visits", "public.cities: 2 cities", "customer_id link", "tier category", "tags list", "details.visits number",
			`"photo" is left out, since its type is bytea`, "the schemas archive", "nested or rare", `"started" is taken as it is stored`)
		if strings.Contains(c.report, "visits_2024") {
			t.Errorf("a partition is listed: %s", c.report)
		}
	})
	t.Run("values keep their digits", func(t *testing.T) {
		c.t = t
		c.want(
			`answer(X,crd_lm(customers(1),X))`, `[['12345678901234567890.0123456789']]`,
			`answer(C,crd_lm(C,'12345678901234567890.0123456789'))`, `[[customers(1)]]`,
			`table([S],group([],[S=sum(X,C)],crd_lm(C,X)))`, `[['12345678901234568250.5123456789']]`,
			`answer(X,amount(orders('9007199254740993'),X))`, `[[19.99]]`,
			`answer(X,(orders_id(O,'9007199254740992'),amount(O,X)))`, `[[5.01]]`,
			`answer(X,amount(orders(9.007199254740993e15),X))`, `error: put it in quotes`,
			`answer(X,details_card(_,X))`, `[['12345678901234567890123']]`,
			`table([P,W,F,T,D],(reference(O,'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'),placed(O,P),weight(O,W),fee(O,F),pickup(O,T),wait(O,D)))`,
			`[['2024-01-05 09:30:00.123456+00' 0.1 1.5 34200 93600]]`,
			`answer(O,reference(O,'no uuid'))`, `[]`,
			`answer(C,tier(C,diamond))`, `[]`,
			`answer(C,(active(C,no),tier(C,gold)))`, `[[customers(3)]]`,
			`answer(T,tags(_,T))`, `[[coffee] ['rum, dark'] [tea]]`,
			`table([G],grade(_,G),[order([desc(G)])])`, `[[10] [3] [2]]`,
		)
	})
	t.Run("rows with no key are told apart", func(t *testing.T) {
		c.t = t
		c.want(
			`table([N],group([],[N=sum(S,V)],seconds(V,S)))`, `[[70]]`,
			`table([P],(page(V,P),seconds(V,10)),[each([V])])`, `[[home] [home] [home]]`,
			`table([N,R],(best(1,[desc(R)],[],residents(C,R)),cities_name(C,N)))`, `[['Oslo' 3]]`,
		)
	})
	t.Run("a recursive rule runs on the server", func(t *testing.T) {
		c.t = t
		db.Exec(`INSERT INTO employees VALUES (4, 'Hal Ito', 3)`)
		c.want(`answer(N,(above(employees(4),B),employees_name(B,N)))`, `[['Eve Park'] ['Fay Wu'] ['Gus Roy']]`)
	})
	t.Run("values and names cannot end the query", func(t *testing.T) {
		c.t = t
		c.want(
			`answer(C,name(C,'Robert\'); DROP TABLE customers; --'))`, `[[customers(5)]]`,
			`answer(C,name(C,'\' OR 1=1; /* \\'))`, `[]`,
			`answer(N,(note_1(_,N),text_contains(N,'/* FINE')))`, `[['it\'s /* fine */']]`,
		)
		found, _, err := c.LookUp(t.Context(), c.schema, []string{`"},{\`, "robert'); drop table customers; --", "Platinum", "COFFEE", "hal ito"}, true)
		must(t, err)
		var values []string
		for _, f := range found {
			values = append(values, f.Column.Name+"="+f.Value)
		}
		if got := strings.Join(values, " "); got != "tier=platinum name=Robert'); DROP TABLE customers; -- tags=coffee name=Hal Ito" {
			t.Errorf("found %s", got)
		}
	})
	t.Run("nothing is written, even by a view", func(t *testing.T) {
		db.Exec(`CREATE SCHEMA trap; CREATE TABLE trap.log (n integer); CREATE VIEW trap.plain AS SELECT 1 AS n;
			CREATE FUNCTION trap.bump() RETURNS integer LANGUAGE sql AS 'INSERT INTO trap.log VALUES (1) RETURNING n';
			CREATE VIEW trap.writer AS SELECT trap.bump() AS n`)
		connect(t, db.URL, Settings{Schemas: []string{"trap"}}, table.Options{}, "").wantReport("writer: left out", "read-only transaction")
	})
	t.Run("flags choose tables", func(t *testing.T) {
		chosen := connect(t, db.URL, Settings{Schemas: []string{"public", "archive"}, Tables: []string{"ord*", "c*"}, Exclude: []string{"public.cities"}}, table.Options{}, "")
		var names []string
		for _, table := range chosen.schema.Tables {
			names = append(names, table.Name)
		}
		if got := strings.Join(names, ", "); got != "customers, orders, archive orders" {
			t.Errorf("the tables are %s", got)
		}
		if _, err := open(t, db.URL, Settings{Tables: []string{"order"}}).Derive(t.Context(), table.Request{}); err == nil {
			t.Error("a table that is not there was accepted")
		}
	})
	t.Run("a user sees what they may read", func(t *testing.T) {
		db.Exec(`CREATE USER ann PASSWORD 'x'; GRANT SELECT (id, name) ON employees TO ann; GRANT SELECT (page) ON visits TO ann`)
		limited := connect(t, db.URLFor("ann:x"), Settings{MaxRows: 3}, table.Options{}, "")
		limited.wantReport("may not read them: customers, orders, cities", `"salary" is left out, since the user may not read it`)
		limited.want(`answer(P,page(_,P))`, `[[cart] [home]]`, `answer(N,name(_,N))`, `error: more than the limit of 3 rows`)
	})
}

func TestLargeTableIsSampled(t *testing.T) {
	const rows = 100_000
	db := postgrestest.Start(t)
	db.Exec(`CREATE TABLE parts WITH (fillfactor = 10, autovacuum_enabled = false) AS
		SELECT i AS id, 'Part ' || i AS name, 'batch ' || (i / 10001) AS batch, (i - 1) / 1000 AS price FROM generate_series(1, 100000) AS i;
		ALTER TABLE parts ADD PRIMARY KEY (id); CREATE INDEX ON parts (name);
		CREATE TABLE uses AS SELECT i AS id, i * 97 AS part_id FROM generate_series(1, 1000) AS i`)
	// A session reports what it has read by the time that it ends.
	rowsScanned := func() int {
		for db.Exec(`SELECT count(*) FROM pg_stat_activity WHERE backend_type IN ('client backend', 'parallel worker')`)[0] != "1" {
			time.Sleep(10 * time.Millisecond)
		}
		n, err := strconv.Atoi(db.Exec(`SELECT seq_tup_read FROM pg_stat_user_tables WHERE relname = 'parts'`)[0])
		must(t, err)
		return n
	}
	before := rowsScanned()
	c := connect(t, db.URL, Settings{}, table.Options{}, "")
	found, _, err := c.LookUp(t.Context(), c.schema, []string{"part 54321"}, true)
	if must(t, err); len(found) != 1 || found[0].Value != "Part 54321" {
		t.Errorf("found %v", found)
	}
	c.pool.Reset()
	if read := rowsScanned() - before; read == 0 || read > rows*2/3 {
		t.Errorf("%d of the %d rows were scanned", read, rows)
	}
	if parts := c.schema.Tables[0]; parts.Rows > 2*maxSampleRows || parts.Remote.Estimate < rows*9/10 || parts.Remote.Estimate > rows*11/10 {
		t.Errorf("the sample has %d rows of an estimated %d", parts.Rows, parts.Remote.Estimate)
	}
	c.wantReport("batch category batch/2 10 values", "part_id link")
	c.want(
		`table([N],group([],[N=count(P)],best(1,[desc(X)],[],price(P,X))))`, `[[1000]]`, // more ties than are looked among at first
		`table([I],id(_,I),[order([desc(I)]),top(2)])`, `[[100000] [99999]]`,
	)
}

// The set-up is that of docs/postgres.md.
func TestShardsFilterAndAggregate(t *testing.T) {
	front := postgrestest.Start(t)
	front.Exec(`CREATE EXTENSION postgres_fdw; CREATE TABLE orders (id bigint, region text, product text, amount numeric) PARTITION BY LIST (region)`)
	for _, region := range []string{"north", "south", "west"} {
		shard := postgrestest.Start(t)
		shard.Exec(`CREATE TABLE orders (id bigint, region text, product text, amount numeric)`)
		front.Exec(fmt.Sprintf(`CREATE SERVER %[1]s FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '127.0.0.1', port '%d', dbname 'postgres');
			CREATE USER MAPPING FOR CURRENT_USER SERVER %[1]s OPTIONS (user 'test');
			CREATE FOREIGN TABLE orders_%[1]s PARTITION OF orders FOR VALUES IN ('%[1]s') SERVER %[1]s OPTIONS (table_name 'orders')`, region, shard.Port))
		shard.Exec(fmt.Sprintf(`INSERT INTO orders SELECT %d + i, '%s', (ARRAY['tea', 'rum', '', NULL])[1 + i %% 4], i %% 100 FROM generate_series(1, 12000) AS i`,
			1_000_000*int(region[0]), region))
	}
	front.Exec(`ANALYZE orders, orders_north, orders_south, orders_west`)
	c := connect(t, front.URL, Settings{}, table.Options{}, "")
	c.wantReport("public.orders: 36000 orders", "region category region/2 3 values")

	for _, q := range []struct {
		form, rows, remote string
		shards             int
	}{
		{`table([N],group([],[N=count(O)],(orders(O),amount(O,A),A>89)))`, `[[3600]]`, `count(*)`, 3},
		{`table([N],group([],[N=sum(A,O)],(region(O,south),amount(O,A))))`, `[[594000]]`, `sum(amount)`, 1},
		{`table([R,N],group([R],[N=max(A)],(region(O,R),amount(O,A))))`, `[[north 99] [south 99] [west 99]]`, `max(amount)`, 3},
		{`table([P,N],group([P],[N=avg(A,O)],(amount(O,A),if_any(product(O,P)))))`, `[[rum 49] [tea 48] ['' 50.5]]`, `sum(amount), count(amount)`, 3},
		{`table([O,P],(id(O,119000001),product(O,P)))`, `[[orders(119000001) rum]]`, `id = 119000001`, 3},
	} {
		c.want(q.form, q.rows)
		plan, sent := c.explain(q.form), 0
		for _, remote := range strings.Split(plan, "Remote SQL: ")[1:] {
			if remote, _, _ = strings.Cut(remote, "] ["); strings.Contains(remote, q.remote) {
				sent++
			}
		}
		if sent != q.shards || strings.Count(plan, "Remote SQL") != q.shards || strings.Contains(plan, "Filter:") {
			t.Errorf("%s does not run on %d shards:\n%s", q.form, q.shards, strings.ReplaceAll(plan, "] [", "\n"))
		}
	}
}

func TestThinningKeepsEveryCategory(t *testing.T) {
	r := &relation{Columns: make([]*column, 2)}
	for i := range maxSampleRows {
		r.rows = append(r.rows, []string{fmt.Sprint("name ", i), fmt.Sprint("kind ", max(0, i-9700))})
	}
	r.thin()
	kinds := map[string]bool{}
	for _, row := range r.rows {
		kinds[row[1]] = true
	}
	if len(kinds) != 300 || len(r.rows) < thinnedRows || len(r.rows) > thinnedRows+300 {
		t.Errorf("%d rows have %d kinds", len(r.rows), len(kinds))
	}
}
