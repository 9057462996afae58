package table

import (
	"cmp"
	"database/sql"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb"
)

const sqliteMagic = "SQLite format 3\x00"

// database returns the bytes of the SQLite file that some statements make.
func database(t testing.TB, statements string) string {
	path := filepath.Join(t.TempDir(), "made.sqlite")
	db := must(sql.Open("sqlite", path))(t)
	must(db.Exec("PRAGMA synchronous = OFF; PRAGMA page_size = 512;" + statements))(t)
	must(0, db.Close())(t)
	return string(must(os.ReadFile(path))(t))
}

func loadDatabase(t *testing.T, statements string) loaded {
	l := load(t, Request{Files: sources("made.sqlite", database(t, statements))})
	l.checkSchema(t)
	return l
}

// links returns each as "from.a+b>to.c+d", with a ? if it was inferred.
func (l loaded) links() string {
	var links []string
	columns := func(t kb.Table, indexes []int) string {
		var names []string
		for _, i := range indexes {
			names = append(names, t.Columns[i].Name)
		}
		return t.Name + "." + strings.Join(names, "+")
	}
	for _, t := range l.Schema.Tables {
		for _, link := range t.Links {
			arrow := map[bool]string{true: ">", false: "?>"}[link.Declared]
			links = append(links, columns(t, link.Columns)+arrow+columns(l.Schema.Tables[link.Table], link.Target))
		}
	}
	return strings.Join(links, " ")
}

const shopSQL = `
CREATE TABLE Customers (id INTEGER PRIMARY KEY, Fname TEXT, Lname TEXT, phone TEXT, zip TEXT, city TEXT, referrer INT REFERENCES customers);
INSERT INTO Customers VALUES (1, ' Ann ', 'Lee', '5551234', '0150', 'Oslo', NULL), (2, 'Bo', 'Chen', '5559876', '1234', 'OSLO', 1), (4, 'Bo', 'Chen', '', '9', 'n/a', 1);
CREATE TABLE "order ""lines""" (no INT PRIMARY KEY, buyer TEXT REFERENCES CUSTOMERS(ID), "unit price" TEXT, weight REAL, placed DATETIME, due TEXT, paid BOOL, photo BLOB);
INSERT INTO "order ""lines""" VALUES (10, '1', '2.50', 1.5, '2021-03-04 05:06:07', '03/04/2021', 1, x'00ff'), (11, '3', '10', 'heavy', '2021-3-5', '05/06/2021', 0, NULL),
	(12, '2', NULL, 2, NULL, NULL, NULL, NULL);
CREATE TABLE refunds (order_no INT REFERENCES "order ""lines"""(missing), amount REAL, cause INT REFERENCES nowhere(id));
CREATE VIEW big AS SELECT no, weight FROM "order ""lines""" WHERE weight = 2;
CREATE VIEW broken AS SELECT * FROM gone;`

func TestDatabase(t *testing.T) {
	l := loadDatabase(t, shopSQL)
	l.expectColumns(t, "Customers", "Fname", "category: Ann; Bo; Bo", "phone", "id: 5551234; 5559876", "zip", "id: 0150; 1234; 9", "city", "text: Oslo; OSLO; n/a")
	l.expectColumns(t, `order "lines"`, "unit price", "number: 2.5; 10", "weight", "number: 1.5; heavy; 2", "placed", "date: 2021-03-04 05:06:07; 2021-03-05",
		"due", "text: 03/04/2021; 05/06/2021", "paid", "yesno: yes; no", "photo", "text: x'00ff'")
	l.expectColumns(t, "refunds", "amount", "number: ")
	l.expectColumns(t, "big", "no", "id: 12")
	l.expect(t, "customers(A)", "Ann Lee; Bo Chen; Bo Chen", "customers_referrer(B,A)", "Ann Lee", "order_lines_buyer(order_lines(12),A)", "Bo Chen",
		`order_lines_buyer(A,B),\+ customers(B)`, "11", "placed_spelling('2021-03-05',A)", "2021-3-5", "paid_spelling(no,A),atom(A)", "0")
	if got, want := l.links(), `Customers.referrer>Customers.id order "lines".buyer>Customers.id refunds.order_no>order "lines".no`; got != want {
		t.Errorf("the links are\n%s, want\n%s", got, want)
	}
	if names, _ := l.base.Named("heavy"); len(names) != 1 || !strings.Contains(l.Report.String(), `"broken" is left out`) {
		t.Errorf("the stray cell has the names %v, and the report is\n%s", names, l.Report)
	}
	if strings.Contains(l.Rules, "count(") || strings.Contains(l.Rules, "avg(") {
		t.Errorf("a database has figures for groups:\n%s", l.Rules)
	}
}

func TestLinksOfADatabase(t *testing.T) {
	for want, statements := range map[string]string{
		"pets.StuID?>student.StuID": `CREATE TABLE student (StuID INT PRIMARY KEY, age INT); CREATE TABLE pets (id INT PRIMARY KEY, StuID INT, legs INT, room_id INT);
			INSERT INTO student VALUES (1, 2), (2, 1), (3, 3); INSERT INTO pets VALUES (1, 2, 2, 1), (2, 2, 3, 2), (3, 1, 1, 3)`,
		"routes.src_apid?>airports.apid routes.dst_apid?>airports.apid": `CREATE TABLE airports (apid INT PRIMARY KEY); CREATE TABLE routes (rid INT PRIMARY KEY, src_apid INT, dst_apid INT);
			INSERT INTO airports VALUES (1), (2), (3); INSERT INTO routes VALUES (1, 1, 2), (2, 1, 3)`,
		"employees.manager_id?>employees.id employees.dept_no?>departments.id": `CREATE TABLE employees (id INT PRIMARY KEY, manager_id INT, dept_no INT);
			CREATE TABLE departments (id INT PRIMARY KEY); INSERT INTO employees VALUES (1, NULL, 1), (2, 1, 1), (3, 1, 2); INSERT INTO departments VALUES (1), (2)`,
		"section.course_id>course.course_id takes.course_id+sec>section.course_id+sec takes.course_id?>course.course_id": `CREATE TABLE course (course_id INT PRIMARY KEY);
			CREATE TABLE section (course_id INT REFERENCES course, sec TEXT, PRIMARY KEY (course_id, sec));
			CREATE TABLE takes (course_id INT REFERENCES section(course_id), sec TEXT REFERENCES section(sec));
			INSERT INTO course VALUES (1), (2); INSERT INTO section VALUES (1, 'a'), (1, 'b'), (2, 'a'); INSERT INTO takes VALUES (1, 'b'), (1, 'b'), (2, 'a')`,
		"city.nation?>country.code": `CREATE TABLE country (code TEXT PRIMARY KEY); CREATE TABLE city (id INT PRIMARY KEY, nation TEXT);
			INSERT INTO country VALUES ('NO'), ('PE'), ('IT'); INSERT INTO city VALUES (1, 'NO'), (2, 'PE'), (3, 'IT'), (4, 'IT')`,
		"pupils.classroom?>teachers.classroom": `CREATE TABLE pupils (name TEXT, classroom INT); CREATE TABLE teachers (name TEXT, classroom INT);
			INSERT INTO pupils VALUES ('a', 101), ('b', 101), ('c', 102), ('d', 105), ('e', 105); INSERT INTO teachers VALUES ('x', 101), ('y', 102), ('z', 105), ('w', 105)`,
	} {
		if got := loadDatabase(t, statements).links(); got != want {
			t.Errorf("the links are\n%s, want\n%s", got, want)
		}
	}
}

func TestFlagsOfADatabaseAreRemembered(t *testing.T) {
	first := load(t, Request{Files: sources("shop.db", database(t, shopSQL)), Options: Options{
		Name: []string{"Customers.city"}, Link: []string{"referrer=none"}, Kind: []string{"photo=skip", "due=date"}, Dates: "dmy",
	}})
	l := load(t, Request{Earlier: first.Sources, Files: sources("visits.csv", "customer_id,minutes\n1,5\n1,6\n4,7\n")})
	l.checkSchema(t)
	l.expect(t, "visit_customers(B,A)", "Oslo; n/a", "due(B,A)", "2021-04-03; 2021-06-05")
	if strings.Contains(l.links(), "referrer") || strings.Contains(l.Rules, "photo") {
		t.Errorf("the links are %s, and the rules\n%s", l.links(), l.Rules)
	}
}

func TestEveryCellOfADatabaseComesBack(t *testing.T) {
	cells := []string{"1", "2", "007", "2.5", "-3", "2021", "yes", "no", "Oslo", "oslo", "n/a", "2021-03-04", "4 March 2021", "1:30", "3 kg", ""}
	rapid.Check(t, func(r *rapid.T) {
		header := rapid.SampledFrom([]string{"id", "name", "year", "count", "is_on", "date", "time", "%", "t_row"}).Draw(r, "header")
		declared := rapid.SampledFrom([]string{"", "TEXT", "TEXT UNIQUE ON CONFLICT IGNORE", "TEXT PRIMARY KEY ON CONFLICT IGNORE"}).Draw(r, "type")
		stock := rapid.SliceOfN(rapid.SampledFrom(cells), 1, 3).Draw(r, "stock")
		statements, want := fmt.Sprintf("CREATE TABLE t (%q %s);", header, declared), []string{}
		for _, text := range rapid.SliceOfN(rapid.SampledFrom(stock), 0, 12).Draw(r, "cells") {
			if statements += fmt.Sprintf("INSERT INTO t VALUES ('%s');", text); text != "" {
				want = append(want, text)
			}
		}
		l := loadDatabase(t, statements)
		c := l.Schema.Tables[0].Columns[0]
		spellings := map[string]string{}
		if c.Spelling != "" {
			for _, pair := range l.solutions(t, "%s(V,T),A=pair(V,T)", c.Spelling) {
				spellings[pair.Args[0].String()] = pair.Args[1].Name
			}
		}
		got := l.solutions(t, "%s(B,A)", c.Predicate)
		for _, value := range got {
			if text := cmp.Or(spellings[value.String()], value.Name, value.String()); !slices.Contains(want, text) {
				r.Errorf("%q is not among the cells %q", text, want)
			}
		}
		if slices.Sort(want); c.Kind != kb.DateColumn && c.Kind != kb.YesNoColumn && len(got) != len(slices.Compact(want)) {
			r.Errorf("the cells %q give the values %v", want, got)
		}
	})
}

func TestADatabaseInUseIsReadWithItsLog(t *testing.T) {
	path := filepath.Join(t.TempDir(), "live ?#%.db")
	db := must(sql.Open("sqlite", "file:"+(&url.URL{Path: path}).EscapedPath()))(t)
	defer func() { must(0, db.Close())(t) }()
	must(db.Exec("PRAGMA journal_mode = WAL; CREATE TABLE t (n INT); INSERT INTO t VALUES (1), (2)"))(t)
	if got := must(Open(t.Context(), path))(t).Schema.Tables[0].Rows; got != 2 {
		t.Errorf("there are %d rows", got)
	}
}
