package query

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
)

// sparseShop is a shop where only ages and cities can be missing.
func sparseShop() *Database {
	db := NewDatabase(shopSchema())
	for _, c := range db.Columns {
		if c.Table.Rows = 1; c.Name != "age" && c.Name != "city" {
			c.Filled = 1
		}
	}
	return db
}

// Each form is exactly what Form writes for the query that it is read as.
func TestFormsAndTheirQueries(t *testing.T) {
	db := sparseShop()
	for form, want := range map[string]string{
		`table([A],(person(B),city(B,'Oslo'),name(B,A)),[each([B])])`: `show:person.name where:person.city = 'Oslo'`,
		`table([A],(person(B),if_any(age(B,A))),[context([B])])`:      `show:person.age`,
		`table([A],(person(B),if_any(city(B,A))))`:                    `show:person.city distinct`,
		`table([A],(person(A),age(A,B)))`:                             `show:person where:person.age present `,
		`table([A],(person(A),team(A,B),team(B)))`:                    `show:person join:person.team`,

		`table([A],(person(A),boss(A,B),age(A,C),age(B,D),C>D))`:                                `show:person join:person.boss where:person.age > person'.age`,
		`table([A],(team(A),\+team(B,A)))`:                                                      `show:team where:not(team = {show:team join:person.team})`,
		`table([A],(person(A),(city(A,'Oslo');city(A,'Rome'))))`:                                `show:person where:or(person.city = 'Oslo', person.city = 'Rome')`,
		`table([A],(person(A),born(A,B),month(B)=:=3))`:                                         `show:person where:month(person.born) = 3`,
		`table([A],(person(A),person_place(A,B)),[order([asc(B)]),top(2)])`:                     `show:person top:2`,
		`answer(A,whether((sale(B),item(B,C),text_contains(C,tea)),A))`:                         `show:sale where:sale.item contains tea whether`,
		`table([A],best(3,[desc(B)],[],(team(A),budget(A,B))),[order([desc(B)]),context([B])])`: `show:team best:3-team.budget`,

		`table([A],group([],[A=avg(B,C)],(person(C),age(C,B))))`:                                               `show:avg(person.age)`,
		`table([A,B],group([A],[B=sum(C,D)],(sale(D),item(D,A),amount(D,C))))`:                                 `show:sale.item show:sum(sale.amount) group:sale.item`,
		`table([A],(group([A],[B=count(C)],(team(A),team(C,A))),B>2))`:                                         `show:team group:team join:person.team where:count(person) > 2`,
		`table([A],(team(A),if_any(group([A],[B=count(C)],team(C,A)),[B=0]),B<2))`:                             `show:team group:team join:person.team where:count(person) < 2`,
		`table([A],(person(A),age(A,B),group([],[C=avg(D,E)],(person(E),age(E,D))),B>C))`:                      `show:person where:person.age > {show:avg(person.age)}`,
		`table([A],(sale(A),amount(A,B),item(A,C),group([C],[D=max(E)],(sale(F),item(F,C),amount(F,E))),B<D))`: `show:sale where:sale.amount < {show:max(sale.amount) show:sale.item group:sale.item}(sale.item)`,
	} {
		q, err := Read(db, term(form))
		if err != nil {
			t.Errorf("%s: %v", form, err)
		} else if q.String() != want || !q.Form().Equal(term(form)) {
			t.Errorf("%s\n got %s\nwant %s\nform %s", form, q, want, q.Form())
		}
	}
}

func TestFormsThatAreNoQuery(t *testing.T) {
	db := sparseShop()
	for form, words := range map[string]string{
		`person(A)`:                                                    "neither answer",
		`table([],person(A))`:                                          "neither answer",
		`table([A],person(A),[limit(1)])`:                              "option limit(1)",
		`table([A],person(A),[order([A])])`:                            "neither asc",
		`answer(A,river(A))`:                                           "river/1 reads no table",
		`answer(A,true)`:                                               "reads no table",
		`answer(B,person(A))`:                                          "nothing gives B",
		`answer(A,(person(A),B>1))`:                                    "nothing gives B",
		`answer(B,(sale(A),amount(A,C),B is sqrt(C)))`:                 "no function sqrt/1",
		`answer(A,largest(A,team(A)))`:                                 "no measure",
		`answer(T,(tags(A,T),text_starts(T,r),person(A)))`:             "several values",
		`answer(N,sum(B,(team(A),budget(A,B),team(P,A)),N))`:           "each row once",
		`table([N],group([],[N=mode(A)],person(A)))`:                   "figure mode",
		`table([A],best(1,[asc(B),asc(A)],[],(person(A),age(A,B))))`:   "one key",
		`table([B],(person(A),if_any((age(A,B),B>1))),[context([A])])`: "has conditions",
	} {
		if _, err := Read(db, term(form)); !errors.Is(err, ErrNoQuery) || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: got %v, want an error with %q", form, err, words)
		}
	}
}

func openStaff(t *testing.T) *table.Database {
	var paths []string
	for name, text := range map[string]string{
		"employees.csv": `id,name,job_title,dept_id,salary,remote
1,Ann Lee,Engineer,10,91000,yes
2,Bo Chen,Engineer,10,78500,no
3,Cy Diaz,Analyst,20,64000,yes
4,Di Okafor,Analyst,10,,no
`,
		"departments.csv": "id,name,city\n10,Research,Oslo\n20,Sales,Rome\n30,Legal,Oslo\n",
	} {
		paths = append(paths, filepath.Join(t.TempDir(), name))
		if err := os.WriteFile(paths[len(paths)-1], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	staff, err := table.Open(t.Context(), paths...)
	if err != nil {
		t.Fatal(err)
	}
	return staff
}

func TestReleasedFormsKeepTheirAnswers(t *testing.T) {
	staff := openStaff(t)
	db := NewDatabase(staff.Schema)
	base, err := staff.Facts.Apply(t.Context(), kb.Change{AddRules: terms(`
		(well_off(E) :- salary(E,S), S > 80000), (notable(E) :- well_off(E)), (notable(E) :- job_title(E,'Analyst')),
		(above(X,Y) :- department(X,Y)), (above(X,Y) :- above(X,Z), above(Z,Y))`)})
	if err != nil {
		t.Fatal(err)
	}
	for form, want := range map[string]string{
		`answer(A,(salary(B,A),const(B,employee('Ann Lee',_))))`:          `show:employees.salary where:employees.name = 'Ann Lee' where:employees.salary present `,
		`answer(A,department(employee('Cy Diaz',3),A))`:                   ``,
		`answer(A,(employee(A),remote(A)))`:                               `show:employees where:employees.remote = yes`,
		`answer(A,(employee(A),not(remote(A))))`:                          `show:employees where:not(employees.remote = yes)`,
		`answer(A,(S>70000,salary(A,S)))`:                                 `show:employees where:employees.salary > 70000`,
		`answer(A,(employee(A),notable(A)))`:                              ``,
		`answer(A,(remote(A);well_off(A)))`:                               ``,
		`answer(A,(department(A),\+ (employee(B),department(B,A))))`:      ``,
		`answer(N,count(A,(employee(A),job_title(A,'Engineer')),N))`:      `show:count(employees) where:employees.job_title = 'Engineer'`,
		`answer(N,sum(S,(employee(A),salary(A,S)),N))`:                    `show:sum(employees.salary)`,
		`answer(N,avg(S,(department(A,D),city(D,'Oslo'),salary(A,S)),N))`: ``,
		`answer(A,largest(S,(employee(A),salary(A,S))))`:                  `show:employees best:1-employees.salary`,
		`answer(A,smallest(2,S,(employee(A),salary(A,S))))`:               `show:employees best:2+employees.salary`,
		`answer(D,(department(A,D),largest(S,salary(A,S))))`:              ``,
		`answer(A,(remote(A),smallest(S,(job_title(A,_),salary(A,S)))))`:  ``,
		`answer(D,most(D,A,(department(D),department(A,D))))`:             `show:departments group:departments join:employees.dept_id best:1-count(employees)`,
		`answer(D,fewest(D,A,(department(D),department(A,D))))`:           ``,
		`answer(C,most(D,A,(city(D,C),department(A,D))))`:                 ``,
		`answer(D,(department(D),count(A,department(A,D),0)))`:            ``,
		`answer(D,(department(D),employee_count(D,N),N<2))`:               ``,
		`answer(D,smallest(N,(department(D),employee_count(D,N))))`:       ``,
		`answer(D,largest(N,(department(D),average_salary(D,N))))`:        ``,
		`answer([D,N],average_salary(D,N))`:                               ``,
		`answer(A,(salary(A,S),avg(T,(employee(B),salary(B,T)),M),S>M))`:  `show:employees where:employees.salary > {show:avg(employees.salary)}`,
		`answer(Y,whether((const(A,employee('Bo Chen',_)),remote(A)),Y))`: `show:employees where:employees.name = 'Bo Chen' where:employees.remote = yes whether`,
	} {
		q, err := ReadWith(db, base, term(form))
		if err != nil {
			t.Errorf("%s: %v", form, err)
			continue
		}
		if want != "" && q.String() != want {
			t.Errorf("%s\n got %s\nwant %s", form, q, want)
		}
		released, releasedErr := base.Query(t.Context(), term(form))
		got, err := base.Query(t.Context(), q.Form())
		if err := errors.Join(releasedErr, err); err != nil || len(got) == 0 || !slices.EqualFunc(got, released, kb.Term.Equal) {
			t.Errorf("%s\n%s\n got %v, %v\nwant %v", form, q.Form(), got, err, released)
		}
	}
	if _, err := ReadWith(db, base, term(`answer(A,above(A,_))`)); !errors.Is(err, ErrNoQuery) || !strings.Contains(err.Error(), "recursive") {
		t.Errorf("a recursive rule gave %v", err)
	}
}
