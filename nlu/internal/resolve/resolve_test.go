package resolve_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/corpus"
	"github.com/denote-db/denote/nlu/internal/fromsql"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// A check is a conversation, its turns parted by " / ", and the SQL of its last turn. These tests ask only that some
// reading has that answer, so they hold however the readings are ranked.
type check struct{ conversation, sql string }

func open(t *testing.T, schema string) (*tabular.Parser, *corpus.Source) {
	t.Helper()
	source := &corpus.Source{Path: "../../../kb/table/testdata/schemas/" + schema}
	if err := source.Open(t.Context()); err != nil {
		t.Fatal(err)
	}
	shared, err := tabular.Shipped()
	if err != nil {
		t.Fatal(err)
	}
	return tabular.NewParser(source.Database, source.Base, linker.New(source.Database, source.Base, morph.Builtin()), shared, shared.Sample), source
}

func run(t *testing.T, schema string, checks []check) {
	t.Helper()
	p, source := open(t, schema)
	for _, c := range checks {
		q, err := fromsql.Convert(source.Database, source.Base, c.sql)
		if err != nil {
			t.Fatalf("%s: %v", c.sql, err)
		}
		want, err := source.Base.Query(t.Context(), q.Form())
		if err != nil || len(want) == 0 {
			t.Fatalf("%s has no rows to tell readings apart by: %v", c.sql, err)
		}
		var u *tabular.Understanding
		var o tabular.Options
		for question := range strings.SplitSeq(c.conversation, " / ") {
			if u = p.Parse(t.Context(), question, o); len(u.Readings) > 0 {
				o.Previous = u.Readings[0]
			}
		}
		if !slices.ContainsFunc(u.Readings, func(r *tabular.Reading) bool {
			got, err := source.Base.Query(t.Context(), r.Query.Form())
			return err == nil && kb.SameAnswer(got, want)
		}) {
			t.Errorf("no reading of %q is %s", c.conversation, q)
		}
	}
}

const staff = " FROM employees e JOIN departments d ON e.dept_id=d.dept_id "

func TestGroupsAndFigures(t *testing.T) {
	run(t, "staff", []check{
		{"the city and the average salary", "SELECT city,avg(salary)" + staff + "GROUP BY city"},
		{"the minimum and maximum age for each level", "SELECT level,min(age),max(age) FROM employees GROUP BY level"},
		{"levels with more than 12 employees", "SELECT level FROM employees GROUP BY level HAVING count(*)>12"},
		{"the city with the highest total salary of Engineers", "SELECT city" + staff + "WHERE job_title='Engineer' GROUP BY city ORDER BY sum(salary) DESC LIMIT 1"},
		{"how many levels have more than 12 employees", "SELECT count(*) FROM (SELECT level FROM employees GROUP BY level HAVING count(*)>12)"},
		{"ids of employees older than average", "SELECT id FROM employees WHERE age>(SELECT avg(age) FROM employees)"},
		{"ids of employees who earn more than their manager", "SELECT e.id FROM employees e JOIN employees m ON e.manager_id=m.id WHERE e.salary>m.salary"},
		{"average age, Designers vs Engineers", "SELECT job_title,avg(age) FROM employees WHERE job_title IN ('Designer','Engineer') GROUP BY job_title"},
		{"how many non-remote employees are there", "SELECT count(*) FROM employees WHERE remote='no'"},
		{"Which departments have Designers? Give their cities.", "SELECT city" + staff + "WHERE job_title='Designer'"},
	})
}

func TestScopes(t *testing.T) {
	const bought = "SELECT c.Email FROM customers c JOIN orders o ON c.CustomerID=o.CustomerID WHERE Status="
	run(t, "shop", []check{
		{"emails of customers with both shipped and cancelled orders", bought + "'shipped' INTERSECT " + bought + "'cancelled'"},
		{"emails of customers with shipped orders but no cancelled orders", bought + "'shipped' EXCEPT " + bought + "'cancelled'"},
		{"emails of customers in Paris, France or Porto, Portugal", "SELECT Email FROM customers WHERE City='Paris' AND Country='France' OR City='Porto' AND Country='Portugal'"},
	})
}

func TestTwoLinksToOneTable(t *testing.T) {
	const flights = " FROM flights f JOIN airports o ON f.origin=o.iata JOIN airports d ON f.destination=d.iata "
	run(t, "flights", []check{
		{"fares of flights to Bergen from London", "SELECT fare" + flights + "WHERE o.city='London' AND d.city='Bergen'"},
		{"fares of flights to Spain / only those from London", "SELECT fare" + flights + "WHERE o.city='London' AND d.country='Spain'"},
		{"flights of more than 1000 miles / their aircraft", "SELECT aircraft FROM flights WHERE distance_km>1609.344"},
	})
}

func TestFollowUps(t *testing.T) {
	run(t, "staff", []check{
		{"ids of employees who are not Designers / what about Engineers", "SELECT id FROM employees WHERE job_title!='Engineer'"},
		{"the average salary for each level / age instead", "SELECT level,avg(age) FROM employees GROUP BY level"},
		{"the number of employees for each level / which has the most", "SELECT level FROM employees GROUP BY level ORDER BY count(*) DESC LIMIT 1"},
		{"the average salary / ids of employees who earn more than that", "SELECT id FROM employees WHERE salary>(SELECT avg(salary) FROM employees)"},
		{"the total salary in Berlin / how about other cities", "SELECT sum(salary)" + staff + "WHERE city!='Berlin'"},
		{"departments in Madrid / the ages of the employees in those departments", "SELECT age" + staff + "WHERE city='Madrid'"},
	})
}

func TestFollowUpsThatGoOnFromAnAnswer(t *testing.T) {
	const busiest = "(SELECT level FROM employees GROUP BY level ORDER BY count(*) DESC LIMIT 1)"
	const has = "SELECT city" + staff + "WHERE job_title="
	run(t, "staff", []check{
		{"which level has the most employees / the ids of the employees of that level", "SELECT id FROM employees WHERE level=" + busiest},
		{"the cities with Designers / what about Analysts / which have both", has + "'Designer' INTERSECT " + has + "'Analyst'"},
		{"ids of employees older than 50 / and less", "SELECT id FROM employees WHERE age<50"},
		{"how many Designers / how about other job titles", "SELECT count(*) FROM employees WHERE job_title!='Designer'"},
		{"ids of employees hired after 2020 / what about before 2020", "SELECT id FROM employees WHERE hire_date<'2020'"},
		{"the ids of Designers / and show the age", "SELECT id,age FROM employees WHERE job_title='Designer'"},
		{"ids of employees with age under 40 / what if the age is exactly 45", "SELECT id FROM employees WHERE age=45"},
		{"the id and age of Designers / salary instead of age", "SELECT id,salary FROM employees WHERE job_title='Designer'"},
	})
}

func TestACutOfAnUnsaidTotal(t *testing.T) {
	run(t, "spending", []check{{"amount by category / top 2", "SELECT Category,sum(Amount) FROM expenses GROUP BY 1 ORDER BY sum(Amount) DESC LIMIT 2"}})
}

func TestAFollowUpKeepsEachChoiceOfTheQuestionBefore(t *testing.T) {
	p, _ := open(t, "shop")
	before := p.Parse(t.Context(), "the number of products for each customer", tabular.Options{Finalists: 40})
	tried := 0
	for _, r := range before.Readings {
		if len(r.Choices) < 2 || len(r.Query.Where) > 0 {
			continue
		}
		tried++
		after := p.Parse(t.Context(), "only in France", tabular.Options{Previous: r, Finalists: 40})
		if !slices.ContainsFunc(after.Readings, func(next *tabular.Reading) bool {
			return len(next.Query.Where) == 1 && !slices.ContainsFunc(r.Query.Clauses(), func(clause string) bool { return !slices.Contains(next.Query.Clauses(), clause) })
		}) {
			t.Errorf("no follow-up keeps %s", r.Text)
		}
	}
	if tried < 2 {
		t.Fatalf("only %d readings make several choices", tried)
	}
}
