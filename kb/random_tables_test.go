package kb

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// shopRules read the facts of a shop as the rules of imported tables do. The rest are what a user might teach.
var shopRules = []string{`
	unit(unit(K)) :- unit_row(K,_,_).
	unit_id(unit(K),K) :- unit_row(K,_,_).
	unit_name(unit(K),V) :- unit_row(K,V,_), V \= ''.
	floor(unit(K),V) :- unit_row(K,_,V), V \= ''.
	clerk(clerk(N,K)) :- clerk_row(N,K,_,_,_,_,_,_,_).
	clerk_name(clerk(N,K),N) :- clerk_row(N,K,_,_,_,_,_,_,_).
	clerk_id(clerk(N,K),K) :- clerk_row(N,K,_,_,_,_,_,_,_).
	works_in(clerk(N,K),unit(V)) :- clerk_row(N,K,V,_,_,_,_,_,_), V \= ''.
	boss(clerk(N,K),clerk(M,J)) :- clerk_row(N,K,_,M,J,_,_,_,_), J \= ''.
	pay(clerk(N,K),V) :- clerk_row(N,K,_,_,_,V,_,_,_), V \= ''.
	grade(clerk(N,K),V) :- clerk_row(N,K,_,_,_,_,V,_,_), V \= ''.
	hired(clerk(N,K),V) :- clerk_row(N,K,_,_,_,_,_,V,_), V \= ''.
	remark(clerk(N,K),V) :- clerk_row(N,K,_,_,_,_,_,_,V), V \= ''.
	sale(sale(K)) :- sale_row(K,_,_,_).
	sale_place(sale(K),K) :- sale_row(K,_,_,_).
	sold_by(sale(K),clerk(N,J)) :- sale_row(K,J,_,_), clerk_row(N,J,_,_,_,_,_,_,_).
	amount(sale(K),V) :- sale_row(K,_,V,_), V \= ''.
	outlet(sale(K),V) :- sale_row(K,_,_,V), V \= ''.
	sold_at(sale(K),unit(J)) :- sale_row(K,_,_,V), unit_row(J,V,_), V \= ''.
	above(X,Y) :- boss(X,Y) ; boss(X,Z), above(Z,Y).
	linked(X,Y) :- boss(X,Y).
	linked(X,Y) :- linked(X,Z), boss(Z,Y).
	linked(X,Y) :- linked(X,Z), boss(Y,Z).
	odd_above(X,Y) :- boss(X,Y) ; boss(X,Z), even_above(Z,Y).
	even_above(X,Y) :- boss(X,Z), odd_above(Z,Y).
	figure(X,V) :- pay(X,V).
	figure(X,V) :- sold_by(S,X), amount(S,V).`, `
	takings(X,V) :- clerk(X), if_any(group([X],[V=sum(A,S)],(sold_by(S,X),amount(S,A))),[V=0]).`,
}

const taughtFacts = "bonus(clerk('Ann',1),3). bonus(clerk('Bo',2),5). bonus(clerk('Bo',2),1).\n"

// shopTable is one table of a random shop.
type shopTable struct {
	Table
	declaration string   // of its columns, in SQL
	rows        [][]Term // as the database has them
}

// shop is three linked tables. Their names need quoting, and their cells may be missing.
type shop struct {
	tables []shopTable
	facts  string
}

var clerkNames = []string{1: "Ann", "Bo", "Bo", "O'Neil", "ann", "Émile", "Ann"}

func oneOf[T any](t *rapid.T, items ...T) T { return rapid.SampledFrom(items).Draw(t, "") }

// drawShop makes up the rows. Strays are text in a column of numbers, and dates that are coarse or no dates.
func drawShop(t *rapid.T, strays bool) shop {
	cell := func(texts ...string) Term { return term(t, oneOf(t, texts...)) }
	grades, dates := []string{"1", "2", "3", "''"}, []string{"'2020-12-31 18:00:00'", "'2021-03-04 09:30:00'", "'2021-11-07 00:00:00'", "''"}
	if strays {
		grades, dates = append(grades, "'n/a'", "'1e'"), append(dates, "'2021-03'", "'2021-03-04T09:30'", "'2019'", "unknown")
	}
	s := shop{facts: taughtFacts}
	var units, clerks, sales [][]Term
	add := func(name string, args ...Term) { s.facts += Compound(name, args...).String() + ".\n" }
	for id := range rapid.IntRange(1, 3).Draw(t, "units") {
		units = append(units, []Term{Number(float64(id + 1)), cell("north", "'North'", "south", "''"), cell("1", "2", "2020", "''")})
		add("unit_row", units[id]...)
	}
	size := rapid.IntRange(2, len(clerkNames)-1).Draw(t, "clerks")
	drawClerk := func() (name, id Term) {
		if n := rapid.IntRange(0, size).Draw(t, "clerk"); n > 0 {
			return Atom(clerkNames[n]), Number(float64(n))
		}
		return Atom(""), Atom("")
	}
	for id := 1; id <= size; id++ {
		bossName, bossID := drawClerk()
		row := []Term{
			Atom(clerkNames[id]), Number(float64(id)), cell("1", "2", "3", "''"), bossID, cell("10", "2.5", "-4", "0", "10", "''"),
			cell(grades...), cell(dates...), cell("north", "'W 21-14'", "'1,234.5 km (-3)'", "'50% É_'", "'2020-05'", "''"),
		}
		clerks = append(clerks, row)
		add("clerk_row", slices.Insert(slices.Clone(row), 3, bossName)...)
	}
	for place := range rapid.IntRange(1, 8).Draw(t, "sales") {
		_, clerk := drawClerk()
		sales = append(sales, []Term{clerk, cell("1", "2", "2", "7", "''"), cell("north", "south", "east", "''")})
		add("sale_row", append([]Term{Number(float64(place + 1))}, sales[place]...)...)
	}
	s.tables = shopTables(units, clerks, sales)
	return s
}

func shopTables(units, clerks, sales [][]Term) []shopTable {
	numbers := func(name, predicate string) Column {
		return Column{Name: name, Predicate: predicate, Kind: NumberColumn, Numeric: true}
	}
	texts := func(name, predicate string) Column { return Column{Name: name, Predicate: predicate, Kind: TextColumn} }
	tables := []shopTable{{
		Table{Name: `unit"; --`, Class: "unit", Key: []int{0}, Columns: []Column{numbers("id", "unit_id"), texts("name", "unit_name"), numbers("floor\n?1 $1", "floor")}},
		"id integer primary key, name text, \"floor\n?1 $1\" integer", units,
	}, {
		Table{
			Name: "Clerks", Class: "clerk", Key: []int{1}, Label: []int{0},
			Columns: []Column{
				texts("name", "clerk_name"), numbers("id", "clerk_id"), numbers("unit", ""), numbers("boss", ""), numbers("pay", "pay"),
				numbers("order", "grade"), {Name: "hired", Predicate: "hired", Kind: DateColumn}, texts("it's {x}", "remark"),
			},
			Links: []Link{{Columns: []int{2}, Target: []int{0}, Predicate: "works_in"}, {Columns: []int{3}, Table: 1, Target: []int{1}, Predicate: "boss"}},
		},
		`name varchar(20), id integer primary key, unit integer, boss bigint, pay float8, "order" integer, hired timestamp, "it's {x}" text`, clerks,
	}, {
		Table{
			Name: "sales", Class: "sale", Place: "sale_place", Columns: []Column{numbers("clerk", ""), numbers("amount", "amount"), texts("outlet", "outlet")},
			Links: []Link{{Columns: []int{0}, Table: 1, Target: []int{1}, Predicate: "sold_by"}, {Columns: []int{2}, Target: []int{1}, Predicate: "sold_at"}},
		},
		"clerk integer, amount integer, outlet text", sales,
	}}
	for i := range tables {
		t := &tables[i]
		t.Rows = len(t.rows)
		for _, row := range t.rows {
			for j, cell := range row {
				c := &t.Columns[j]
				if cell.Is("", 0) {
					continue
				}
				if c.Filled++; c.Numeric && cell.Kind != KindNumber || c.Kind == DateColumn && cell.Name == "unknown" {
					c.Stray++
				}
			}
		}
	}
	return tables
}

func (s shop) schema() *Schema {
	schema := &Schema{}
	for _, t := range s.tables {
		schema.Tables = append(schema.Tables, t.Table)
	}
	return schema
}

func (s shop) base(t failer) *Base {
	return memoryBase(t, s.facts, strings.Join(shopRules, ""))
}

// shown is a cell as a reader sees it: a clerk by name, a unit by its key, and a number to nine digits.
func shown(t Term) string {
	switch t.Kind {
	case KindCompound:
		return shown(t.Args[0])
	case KindNumber:
		return fmt.Sprintf("%.9g", t.Num)
	}
	return t.String()
}

func shownRows(rows [][]Term) (lines []string) {
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = shown(cell)
		}
		lines = append(lines, strings.Join(cells, ","))
	}
	return lines
}
