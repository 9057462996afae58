package query

import (
	"database/sql"
	"fmt"
	"slices"
	"strings"

	_ "modernc.org/sqlite"
	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb"
)

// cellPools holds what the cells of each column can be. The pools are small, so that rows tie and share values.
var cellPools = map[string][]kb.Term{
	"name":   terms("'Ann', 'Bo', 'Cy', 'Di', 'Ed'"),
	"city":   terms("'Oslo', 'Rome', 'Lima'"),
	"item":   terms("tea, rum, 'Tea 2', 'rum 12'"),
	"tags":   terms("red, green, blue"),
	"budget": terms("0, 1, 2, 3"),
	"age":    terms("1, 2, 3, 5"),
	"amount": terms("-1, 0, 2, 3"),
	"born":   terms("'2020-03-01 09:00:00', '2020-03-15 18:00:00', '2020-11-02 09:00:00', '2021-03-01 00:00:00'"),
}

func terms(text string) []kb.Term { return term("[" + text + "]").Args }

func term(text string) kb.Term {
	t, err := kb.ParseTerm(text)
	if err != nil {
		panic(err)
	}
	return t
}

// shopSchema has a self-link, two links between the same tables, a link back, and a table with no key.
func shopSchema() *kb.Schema {
	kinds := map[string]kb.ColumnKind{
		"name": kb.TextColumn, "city": kb.CategoryColumn, "item": kb.CategoryColumn, "tags": kb.ListColumn, "born": kb.DateColumn,
		"budget": kb.NumberColumn, "age": kb.NumberColumn, "amount": kb.NumberColumn, "id": kb.IDColumn,
	}
	targets := map[string]int{"lead": 1, "team": 0, "former": 0, "boss": 1, "seller": 1}
	schema := &kb.Schema{}
	for _, line := range []string{"team id name city budget lead", "person id name city age born tags team former boss", "sale item amount seller"} {
		words := strings.Fields(line)
		t := kb.Table{Name: words[0], Class: words[0], Place: words[0] + "_place"}
		if words[1] == "id" {
			t.Key, t.Label = []int{0}, []int{1}
		}
		for i, name := range words[1:] {
			c := kb.Column{Name: name, Kind: kinds[name], Predicate: name}
			if target, ok := targets[name]; ok {
				c.Kind, c.Predicate = kb.IDColumn, name+"_id"
				t.Links = append(t.Links, kb.Link{Columns: []int{i}, Table: target, Target: []int{0}, Predicate: name, Declared: true})
			}
			c.Numeric = c.Kind == kb.NumberColumn || c.Kind == kb.IDColumn
			t.Columns = append(t.Columns, c)
		}
		schema.Tables = append(schema.Tables, t)
	}
	return schema
}

// shop is one set of rows, in a Base and in SQLite. There each table has its row's number in n, and the items of
// lists are in the table tags.
type shop struct {
	*Database
	base   *kb.Base
	script string
}

// drawShop fills the tables. Some are empty, some columns lack cells, and some links lead to no row.
func drawShop(t *rapid.T) shop {
	db := NewDatabase(shopSchema())
	var facts, rules []kb.Clause
	script := "CREATE TABLE tags(n, tag);"
	declare := func(head string) { rules = append(rules, kb.Clause{Term: term(head + " :- fail")}) }
	state := func(name string, args ...kb.Term) { facts = append(facts, kb.Clause{Term: kb.Compound(name, args...)}) }
	for _, table := range db.Tables {
		table.Rows = pick(t, 6, 5, 4, 3, 7, 6, 5, 1, 0)
	}
	for _, table := range db.Tables {
		declare(table.Class + "(_)")
		declare(table.Place + "(_,_)")
		header, sparse := "n", map[*Column]bool{}
		for _, c := range table.Columns {
			declare(c.Predicate + "(_,_)")
			if c.Link != nil {
				declare(c.Link.Predicate + "(_,_)")
			}
			c.Distinct = pick(t, table.Rows, 0) // it may change how a form is written, but not its answer
			header, sparse[c] = header+", "+c.Name, !c.IsKey() && chance(t, 2)
		}
		script += fmt.Sprintf("CREATE TABLE %s(%s);", table.Name, header)
		for n := 1; n <= table.Rows; n++ {
			number := kb.Number(float64(n))
			row, cells := kb.Compound(table.Name, number), []string{number.String()}
			state(table.Class, row)
			state(table.Place, row, number)
			for _, c := range table.Columns {
				if sparse[c] && chance(t, 3) {
					cells = append(cells, "NULL")
					continue
				}
				v := number
				if c.Link != nil {
					v = kb.Number(float64(1 + below(t, c.Link.To.Rows+1)))
					state(c.Link.Predicate, row, kb.Compound(c.Link.To.Name, v))
				} else if !c.IsKey() {
					v = pick(t, cellPools[c.Name]...)
				}
				if c.Kind == kb.ListColumn {
					other := pick(t, cellPools[c.Name]...)
					state(c.Predicate, row, other)
					script += fmt.Sprintf("INSERT INTO tags VALUES(%d,%s),(%d,%s);", n, literal(v), n, literal(other))
				}
				c.Filled++
				state(c.Predicate, row, v)
				cells = append(cells, literal(v))
			}
			script += fmt.Sprintf("INSERT INTO %s VALUES(%s);", table.Name, strings.Join(cells, ","))
		}
	}
	base, err := kb.NewMemoryBase(func(yield func(kb.Clause, error) bool) {
		_ = slices.ContainsFunc(facts, func(fact kb.Clause) bool { return !yield(fact, nil) })
	}, rules)
	if err != nil {
		t.Fatal(err)
	}
	return shop{db, base, script}
}

func (s shop) openSQLite(t *rapid.T) *sql.DB {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	db.SetMaxOpenConns(1)
	if _, err := db.Exec(s.script); err != nil {
		t.Fatal(err)
	}
	return db
}

func literal(v kb.Term) string {
	if v.Kind == kb.KindNumber {
		return "(" + v.String() + ")"
	}
	return "'" + v.Name + "'"
}

// below draws evenly from 0 to n-1, where rapid's own ranges favour the ends. It shrinks to 0.
func below(t *rapid.T, n int) int {
	const spread = 0x9E3779B97F4A7C15
	return int((rapid.Uint64().Draw(t, "choice") * spread >> 32) % uint64(n))
}

func chance(t *rapid.T, oneIn int) bool { return below(t, oneIn) == oneIn-1 }

func pick[T any](t *rapid.T, options ...T) T { return options[below(t, len(options))] }
