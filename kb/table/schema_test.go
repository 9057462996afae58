package table

import (
	"strings"
	"testing"
)

func TestColumnRoles(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"people.csv", "First Name,Surname,Title,zip,children,is_member\nAnn,Lee,Dr,01234,0,1\nBo,Chen,Mr,98765,1,0\n",
			"first name:name surname:name title:category zip:id children:number is_member:yesno"},
		{"books.csv", "isbn,title,author,published,pages,genres,\n9780000000002,1984,Ann,1949,1328,sf|satire,\n9780000000019,Dune,Bo,1965,1412,sf,\n",
			"isbn:key title:name author:category published:year pages:number genres:list"},
		{"orders.csv", "order no,customer name,date\n1,Ann,2020-01-01\n2,Bo,2020-01-02\n", "order no:key customer name:category date:date"},
		{"airports.csv", "code,city,opened\nOSL,Oslo,1998-10-08\nLIM,Lima,1960-10-29\n", "code:key city:category opened:date"},
		{"data.csv", "Country,Code,Note\nNamibia,NA,\nPeru,PE,\n", "country:name code:key note:skip"},
		{"parcels.csv", "name,weight,city\na,2 kg,\"Portland, OR\"\nb,3 lb,\"Salem, OR\"\n", "name:name weight:text city:category"},
	} {
		if got := load(t, Request{Files: sources(c.file, c.text)}).roles(); got != c.want {
			t.Errorf("%s has the roles\n%s, want\n%s", c.file, got, c.want)
		}
	}
}

func TestNounComesFromTheHeaderWhereTheFileSaysNothing(t *testing.T) {
	for _, file := range []string{"data.csv", "population.csv"} {
		load(t, Request{Files: sources(file, "Country,Population\nPeru,34\n")}).expect(t, "country(B),population(B,A)", "34")
	}
}

func TestEqualNamesStayDistinctAndEmptyIsAbsent(t *testing.T) {
	l := load(t, Request{Files: sources("pets.csv", "name,age\nRex,2\nRex,2\nRex,8\nTom,\n,4\n")})
	l.expect(t, "count(B,pet(B),A)", "5", "const(B,pet('Rex',_)),age(B,A)", "2; 8", "avg(V,age(B,V),A)", "4",
		"smallest(V,age(A,V))", "Rex; Rex", `pet(A),\+ age(A,V)`, "Tom", "age(A,4)", "unnamed pet")
	l.expect(t, "most(A,B,pet_name(B,A))", "Rex")
	load(t, Request{Files: sources("pets.csv", "id,name\n1,a\n2,b\n3,c\n4,d\n5,e\n6,f\n7,g\n8,h\n9,i\n9,i\n")}).expect(t, "count(B,pet(B),A)", "10")
}

func TestTextStaysText(t *testing.T) {
	const hostile = `x'). evil(y) :- z('`
	l := load(t, Request{Files: sources("count.csv", "name,answer,\"a).\n:- b(\",size\n"+hostile+",_,Xy,1\n")})
	l.expect(t, "count_record(A)", hostile, "count_answer(B,A)", "_", "a_b(B,A)", "Xy", "count_size(B,A)", "1")
	if got := len(clauses(t, l.factText(t))); got != l.base.Size() {
		t.Errorf("%d facts read back as %d", l.base.Size(), got)
	}
}

func TestTakenNamesAreAvoided(t *testing.T) {
	load(t, Request{Files: sources("rivers.csv", "name,len\nNile,6650\n"), Taken: []string{"river", "len"}}).expect(t, "river_record(B),river_len(B,A)", "6650")
}

const (
	employees   = "id,name,dept_id,boss_id,level\n1,Ann,2,,1\n2,Bo,1,1,2\n3,Cy,2,1,2\n4,Di,9,2,1\n"
	departments = "id,name,town\n1,Sales,oslo\n2,Legal,ROME\n3,Audit,Lima\n"
	towns       = "town_name,country\nOslo,Norway\nRome,Italy\nBern,Switzerland\n"
)

func TestLinks(t *testing.T) {
	l := load(t, Request{Files: sources("employees.csv", employees, "departments.csv", departments, "geo.csv", towns,
		"badges.csv", "employee_id,colour\n1,red\n3,blue\n", "skills.csv", "employee_id,skill\n1,Go\n1,SQL\n2,Go\n")})
	want := "id:key name:name dept_id:link boss_id:link level:number id:key name:name town:link town_name:name country:category " +
		"employee_id:link colour:category employee_id:link skill:category"
	if got := l.roles(); got != want {
		t.Errorf("the roles are\n%s, want\n%s", got, want)
	}
	l.expect(t,
		"department(A,department('Legal',_))", "Ann; Cy",
		"boss(employee('Di',_),B),boss(B,A)", "Ann",
		"department(employee('Di',_),A)", "9", // a dangling link is kept
		"town(A,geo('Lima',_))", "Audit",
		"employee_country(A,'Italy')", "Ann; Cy",
		"colour(employee('Cy',_),A)", "blue",
		"employee_skill(A,'Go')", "Ann; Bo",
		"employee_count(A,0)", "Audit",
		"average_level(department('Legal',_),A)", "1.5")
	if !strings.Contains(l.Report.String(), `1 of the 3 values of "dept_id" is not in departments.csv`) {
		t.Errorf("the dangling link is not reported:\n%s", l.Report)
	}
}

func TestFlagsOverrideGuesses(t *testing.T) {
	l := load(t, Request{Files: sources("employees.csv", employees, "departments.csv", departments), Options: Options{
		Noun: []string{"departments.csv=unit"}, Name: []string{"departments.town+name"}, Key: []string{"employees.none"},
		Kind: []string{"Boss ID=skip"}, Link: []string{"dept_id=none", "employees.level=departments.id"}, Missing: []string{"lima"},
	}})
	if got, want := l.roles(), "id:id name:name dept_id:id boss_id:skip level:link id:key name:name town:name"; got != want {
		t.Errorf("the roles are\n%s, want\n%s", got, want)
	}
	l.expect(t, "unit(A)", "Audit; ROME Legal; oslo Sales", "level(employee('Ann',1),A)", "oslo Sales")
}

func TestImportingAgain(t *testing.T) {
	first := load(t, Request{Files: sources("employees.csv", employees), Options: Options{Kind: []string{"level=category"}}})
	extended := load(t, Request{Earlier: first.Sources, Files: sources("departments.csv", departments)})
	extended.expect(t, "department(A,department('Sales',_))", "Bo")

	changed := load(t, Request{Earlier: extended.Sources, Files: sources("Employees (1).tsv", "level\tid\tname\tdept_id\n7\t5\tEd\t1\n2\t2\tBo\t1\n")})
	changed.expect(t, "department(A,department('Sales',_))", "Bo; Ed", "level(employee('Bo',2),A),atom(A)", "2", "count(B,employee(B),A)", "2")
	if len(changed.Sources) != 2 || changed.Sources[0].File != "Employees (1).tsv" {
		t.Errorf("the sources are %v", changed.Sources)
	}

	editions := load(t, Request{Files: sources("sales_2023.csv", "id,amount\n1,5\n", "sales_2024.csv", "id,amount\n1,7\n")})
	editions.expect(t, "count(B,(sale_2023(B);sale_2024(B)),A)", "2")
	if _, err := Derive(t.Context(), Request{Files: sources("pets.csv", "a\nb\n", "pet.tsv", "a\nb\n")}); err == nil {
		t.Error("two versions of one table in one import are accepted")
	}
}

func TestTerseAndUntidySchemas(t *testing.T) {
	for want, files := range map[string][]Source{
		"sid:key sname:name hcode:link hcode:key hname:name": sources(
			"sailors.csv", "sid,sname,hcode\n22,Ann,B\n31,Bo,A\n", "harbours.csv", "hcode,hname\nA,Lunde\nB,Kapel\n"),
		"mls id:key address:name beds:number":   sources("listings.csv", "mls id,address,beds\n7,1 Elm St,2\n9,4 Oak St,3\n"),
		"make:name model:name year:year":        sources("cars.csv", "make,model,year\nFord,Ka,1999\nFord,Ka,2004\nKia,Rio,2011\n"),
		"team:name season:category wins:number": sources("teams.csv", "team,season,wins\nA,2010-11,3\nB,2011-12,4\nC,2012-13,1\n"),
		"id:key name:name id:key home_team_id:link away_team_id:link winner_id:link": sources(
			"teams.csv", "id,name\n1,A\n2,B\n", "matches.csv", "id,home_team_id,away_team_id,winner_id\n1,1,2,2\n2,2,1,2\n3,1,2,1\n"),
	} {
		if got := load(t, Request{Files: files}).roles(); got != want {
			t.Errorf("the roles are\n%s, want\n%s", got, want)
		}
	}
}

func TestEventsRelateTheirParties(t *testing.T) {
	l := load(t, Request{Files: sources(
		"customers.csv", "id,name,country\n1,Ann,France\n2,Bo,Peru\n",
		"products.csv", "id,name\n1,Tea\n2,Jam\n3,Oil\n",
		"orders.csv", "id,customer_id,order_date,ship_date\n10,1,2023-05-01,2023-05-02\n11,1,2024-01-09,\n",
		"order_items.csv", "order_id,product_id,price,quantity\n10,1,2.5,4\n10,2,3,1\n11,1,2.5,2\n")})
	l.expect(t,
		"customer_product(customer('Ann',_),A)", "Jam; Tea",
		`product(A),\+ product_ordered(A)`, "Oil",
		"product_order_item_date(A,D),D=:='2024'", "Tea",
		"has_ship_date(A)", "10",
		"total_amount_by_product(product('Tea',_),A)", "15",
		"order_year(B,A)", "2023; 2024")
}
