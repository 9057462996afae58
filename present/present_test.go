package present

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func dataOf(facts, rules, types string, tables *kb.Schema) Data {
	var clauses []kb.Clause
	for clause, err := range kb.ReadClauses("rules", strings.NewReader(rules)) {
		clauses = append(clauses, must(clause, err))
	}
	base := must(kb.NewMemoryBase(kb.ReadClauses("facts", strings.NewReader(facts)), clauses))
	return Data{base, must(kb.ReadTypes("types", strings.NewReader(types))), tables}
}

var atlas = dataOf(`
	st(maine, 35, 10). st(oregon, 98, 40). st(utah, 85, 40). st(guam, 1, '').
	town(portland, maine, 68). town(portland, oregon, 650). town(salem, oregon, 170).
	partial_data(town, 'Only large towns are listed.').
	column_heading(area, area, 'sq mi').`, `
	state(stateid(S)) :- st(S,_,_).
	city(cityid(C,S)) :- town(C,S,_).
	loc(cityid(C,S), stateid(S)) :- town(C,S,_).
	loc(C, countryid(usa)) :- city(C).
	area(stateid(S), N) :- st(S,N,_).
	population(stateid(S), N) :- st(S,_,N), number(N).
	population(cityid(C,S), N) :- town(C,S,N).
	size(X,N) :- area(X,N).
	size(X,N) :- city(X), population(X,N).
	named(stateid(S), state, S) :- st(S,_,_).
	named(cityid(C,_), city, C) :- town(C,_,_).`, `
	state <: region
	state : state -> t
	city : city -> t
	loc : city -> region -> t
	area : state -> number -> t
	population : e -> number -> t
	size : e -> number -> t`, nil)

const staffRules = `
	employee(e(I)) :- row(I,_,_,_,_).
	id(e(I),I) :- row(I,_,_,_,_).
	name(e(I),V) :- row(I,V,_,_,_).
	team(e(I),V) :- row(I,_,V,_,_).
	salary(e(I),V) :- row(I,_,_,V,_), V \= ''.
	hired(e(I),V) :- row(I,_,_,_,V).
	label(E,N) :- name(E,N).`

var staffSchema = &kb.Schema{Tables: []kb.Table{{
	Name: "employees", Type: "employee", Class: "employee", Rows: 6, Key: []int{0}, Label: []int{1},
	Columns: []kb.Column{
		{Name: "ID", Kind: kb.IDColumn, Predicate: "id", Filled: 6},
		{Name: "Name", Kind: kb.TextColumn, Predicate: "name", Filled: 6},
		{Name: "Team", Kind: kb.CategoryColumn, Predicate: "team", Filled: 6},
		{Name: "Salary", Kind: kb.NumberColumn, Unit: "$", Scale: 1000, Predicate: "salary", Filled: 5, Stray: 1},
		{Name: "Hired", Kind: kb.DateColumn, Predicate: "hired", Spelling: "hired_text", Filled: 6},
	},
}}}

var staff = dataOf(`
	row(10001,'Ann',lab,90,'2021-03-04'). row(10002,'Bo',lab,90,'2020-12-31'). row(10003,'Cy',lab,'','2021-03-04').
	row(10004,'Ann',shop,64.5,'2020-12-31'). row(10005,'Di',shop,tbc,'2021-03-04'). row(10006,'Ed',desk,9,'2021-03-04').
	hired_text('2021-03-04','4/3/21'). hired_text('2020-12-31','31/12/20').`, staffRules, "", staffSchema)

// summary writes a table as "asked | context" for its titles and each row, and then its notes.
func summary(t client.Table) string {
	join := func(asked, context []string) string {
		return strings.TrimSuffix(strings.Join(asked, ",")+"|"+strings.Join(context, ","), "|")
	}
	titles := func(columns []client.Column) (texts []string) {
		for _, c := range columns {
			texts = append(texts, Title(c))
		}
		return texts
	}
	cells := func(rows [][]client.Cell, i int) (texts []string) {
		for j := 0; i < len(rows) && j < len(rows[i]); j++ {
			texts = append(texts, rows[i][j].String())
		}
		return texts
	}
	if t.Context == nil {
		t.Context = new(client.Context)
	}
	lines := []string{join(titles(t.Columns), titles(t.Context.Columns))}
	for i := range t.Rows {
		lines = append(lines, join(cells(t.Rows, i), cells(t.Context.Rows, i)))
	}
	return strings.Join(append(lines, t.Notes...), "; ")
}

func answerOf(t testing.TB, d Data, form string, o Options) *Answer {
	t.Helper()
	answer, err := d.Answer(t.Context(), must(kb.ParseTerm(form)), o)
	if err != nil {
		t.Fatalf("%s: %v", form, err)
	}
	return answer
}

func wantTables(t *testing.T, d Data, cases map[string]string) {
	t.Helper()
	for form, want := range cases {
		if got := summary(answerOf(t, d, form, Options{}).Table); got != want {
			t.Errorf("%s\n got %s\nwant %s", form, got, want)
		}
	}
}

func TestNoNumberStandsWithoutItsOwner(t *testing.T) {
	wantTables(t, atlas, map[string]string{
		`answer(A,(population(B,A),state(B)))`:                    "population|state; 10|Maine; 40|Oregon; 40|Utah; 1 state has no population.",
		`answer(A,(population(B,A),const(B,cityid(portland,_))))`: "population|city,state; 68|Portland,Maine; 650|Portland,Oregon",
		`answer(A,(size(B,A),const(B,stateid(utah))))`:            "area (sq mi)|state; 85|Utah",
		`answer(A,(size(B,A),const(B,cityid(salem,_))))`:          "population|city; 170|Salem",
		`answer(A,largest(2,A,state(A)))`:                         "state|area (sq mi); Oregon|98; Utah|85",
		`answer(A,smallest(B,(city(A),population(A,B))))`:         "city|population; Portland|68",
		`answer(A,most(A,B,(state(A),loc(B,A),city(B))))`:         "state|number of cities; Oregon|2",
		`answer(A,count(B,city(B),A))`:                            "number of cities; 3",
		`answer(A,sum(B,(state(C),area(C,B)),A))`:                 "total area (sq mi); 219",
		`answer(A,(loc(B,A),const(B,cityid(salem,_)),state(A)))`:  "state; Oregon",
		`answer([S,N],area(S,N))`:                                 "state,area (sq mi); Guam,1; Maine,35; Oregon,98; Utah,85",
		`answer(A,(state(A),const(A,stateid(S)),\+ town(_,S,_)))`: "state; Guam; Utah; Only large towns are listed.",
		`answer(A,whether(state(stateid(utah)),A))`:               "answer; yes",
	})
}

func TestTablesAreShownInTheirSourcesWords(t *testing.T) {
	const scale, stray = "The values of Salary are in thousands.", "1 cell of Salary is not a number, and takes no part in figures or comparisons."
	wantTables(t, staff, map[string]string{
		`table([S],(employee(E),team(E,lab),if_any(salary(E,S))),[context([E])])`:          "Salary ($)|Name; 90|Ann; 90|Bo; |Cy; 1 employee has no Salary.; " + scale,
		`answer(S,(team(E,lab),salary(E,S)))`:                                              "Salary ($)|Name; 90|Ann; 90|Bo; 1 employee has no Salary.; " + scale,
		`table([A],group([],[A=avg(S,E)],(employee(E),team(E,lab),if_any(salary(E,S)))))`:  "average Salary ($); 90; 1 employee has no Salary.; " + scale + "; " + stray,
		`table([A],group([],[A=sum(S,E)],(employee(E),team(E,desk),if_any(salary(E,S)))))`: "total Salary ($); 9; " + scale + "; " + stray,
		`table([T,N],group([T],[N=count(E)],(employee(E),team(E,T))),[order([desc(N)])])`:  "Team,number of employees; lab,3; shop,2; desk,1",
		`table([L,G],group([],[L=min(D),G=max(D)],hired(_,D)))`:                            "earliest Hired,latest Hired; 31/12/20,4/3/21",
		`table([M,W],(hired(_,D),M is month(D),W is weekday(D)))`:                          "month of Hired,weekday of Hired; March,Thursday; December,Thursday",
		`table([E],name(E,'Ann'))`:                                                         "Name|ID; Ann|10001; Ann|10004",
		`table([P],(count(E,team(E,lab),N),count(F,employee(F),M),P is 100*N/M))`:          "share of number of employees (%); 50",
		`table([X],(salary(e(10001),S),salary(e(10006),T),X is abs(S-T)))`:                 "difference in Salary ($); 81; " + scale + "; " + stray,
	})
}

func TestValuesAreDistinctAndRowsAreNot(t *testing.T) {
	a := answerOf(t, staff, `table([S],(team(E,lab),if_any(salary(E,S))),[each([E])])`, Options{})
	if len(a.Rows) != 3 || !slices.Equal(a.Values, []client.Value{{Number: 90}}) {
		t.Errorf("got %v and %v", a.Rows, a.Values)
	}
	a = answerOf(t, staff, `table([T,D],(team(E,T),hired(E,D)),[each([E])])`, Options{Limit: 2, SortKeys: true})
	if a.Omitted != 4 || a.Values[0].Entity != "[desk,'2021-03-04']" || a.Names[0] != "desk, 4/3/21" || a.Columns[1].SortKeys[0].Text != "2021-03-04" {
		t.Errorf("got %+v", a)
	}
}

func TestLinesAlignAndSayWhatIsCut(t *testing.T) {
	number := func(n float64) client.Cell { return client.Cell{Number: n, IsNumber: true} }
	table := client.Table{
		Columns: []client.Column{{Name: "pay", Kind: "number", Unit: "$"}},
		Rows:    [][]client.Cell{{number(12000.5)}, {number(-1500)}, {{}}, {number(1)}},
		Context: &client.Context{
			Columns: []client.Column{{Name: "name", Kind: "text"}},
			Rows:    [][]client.Cell{{{Text: "東京"}}, {{Text: "a\x1bb"}}, {{Text: "a very long name indeed"}}, {{Text: "cut"}}},
		},
	}
	want := []string{
		"name           pay ($)",
		"────────────  ────────",
		"東京          12,000.5",
		`a\x1bb        -1,500`,
		"a very long…         -",
		"The first 3 of 4 rows.",
	}
	if got := Lines(table, Layout{Width: 22, Rows: 3}); !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

func TestNumberText(t *testing.T) {
	for n, want := range map[float64]string{
		0: "0", 2020: "2020", 10000: "10,000", -1234567.5: "-1,234,567.5", 3.14159: "3.14159", 1e15: "1,000,000,000,000,000",
		100.0 / 3: "33.33", 2.0 / 3000: "0.0006667", 1e6 / 7: "142,857.14", 99999.9999999999: "100,000", 0.30000000000000004: "0.3",
	} {
		if got := numberText(n); got != want {
			t.Errorf("%v is written %s, want %s", n, got, want)
		}
	}
}

func TestDescribe(t *testing.T) {
	tables := must(staff.Describe(t.Context()))
	if salary := tables[0].Columns[3]; len(tables) != 1 || salary.Empty != 1 || salary.Unit != "$" || !tables[0].Columns[1].IsLabel {
		t.Errorf("got %+v", tables)
	}
	if first := answerOf(t, staff, tables[0].FirstRows, Options{}); len(first.Rows) != 6 || len(first.Columns) != 5 {
		t.Errorf("the first rows are %s", summary(first.Table))
	}
	kinds := must(atlas.Describe(t.Context()))
	want := client.ColumnDescription{Name: "area", Kind: "number", Unit: "sq mi", Predicate: "area", Samples: []string{"1", "35", "98"}}
	if len(kinds) != 2 || kinds[0].Name != "states" || kinds[0].Rows != 4 || !reflect.DeepEqual(kinds[0].Columns[1], want) {
		t.Errorf("got %+v", kinds)
	}
}

func BenchmarkLargeAnswer(b *testing.B) {
	var facts strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&facts, "row(%d,'Person %[1]d',team%d,%d,'2021-03-04').\n", i, i%7, i%5000)
	}
	d := dataOf(facts.String()+"hired_text('2021-03-04','4/3/21').", staffRules, "", staffSchema)
	for b.Loop() {
		answerOf(b, d, `table([T,S,D],(employee(E),team(E,T),salary(E,S),hired(E,D)),[context([E])])`, Options{})
	}
}

func TestNouns(t *testing.T) {
	for typ, want := range map[string]string{
		"locations": "location, locations", "member_record": "member, members", "class": "class, classes", "status": "status, statuses",
		"business": "business, businesses", "school_bus": "school bus, school buses", "city": "city, cities",
	} {
		if noun := nounOf(&kb.Table{Name: "t", Type: typ}); noun+", "+plural(noun) != want {
			t.Errorf("%s: got %s and %s", typ, noun, plural(noun))
		}
	}
}

func TestACodeComesWithTheNameThatItStandsFor(t *testing.T) {
	db := must(table.Open(t.Context(), "../kb/table/testdata/schemas/staff/departments.csv", "../kb/table/testdata/schemas/staff/employees.csv"))
	employees := db.Schema.Tables[1]
	code := employees.Columns[slices.IndexFunc(employees.Columns, func(c kb.Column) bool { return c.Name == "dept_id" })]
	a := answerOf(t, Data{db.Facts, db.Types, db.Schema}, "table([D],("+code.Predicate+"(_,D),D<25),[order([asc(D)])])", Options{})
	if a.Context == nil || fmt.Sprint(a.Rows, a.Context.Rows) != "[[10] [20]] [[Engineering] [Sales]]" {
		t.Errorf("the answer is %s", summary(a.Table))
	}
}
