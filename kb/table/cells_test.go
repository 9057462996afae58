package table

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

func TestCloserReadings(t *testing.T) {
	for _, c := range [][3]string{
		{"place", "1st|2nd (q)|T3rd|DNF", "number: 1; 2; 3; DNF"},
		{"term", "3 years|1 year|life", "number year: 3; 1; life"},
		{"gross", "$1.2 million[a]|$900,000|~$5", "number $: 1200000; 900000; 5"},
		{"crowd", "12,345[1]|900|n.a.|Bye", "number: 12345; 900; Bye"},
		{"rain", "30 mm|32-33 mm|4 mm", "number mm: 30; 32-33 mm; 4"},
		{"no.", "1.|2.|3.", "number: 1; 2; 3"},
		{"year", "1999|2011-12|2003[2]|present|2004", "year: 1999; 2011–12; 2003; present; 2004"},
		{"weight", "2 kg|3 lb", "text: 2 kg; 3 lb"},
		{"score", "2:1|0:3|10:15", "text: 2:1; 0:3; 10:15"},
		{"time", "1:02.5|58.4|DNS", "duration: 62.5; 58.4; DNS"},
		{"time", "3:36|4:07", "duration: 216; 247"},
		{"time", "08:54|17:15", "time: 32040; 62100"},
		{"time", "7:00 PM|12:05 am", "time: 68400; 300"},
		{"spent (h:mm)", "1:30|0:45", "duration: 5400; 2700"},
		{"runtime", "1h 30m|45m", "duration: 5400; 2700"},
		{"left office", "1886|June 1, 1947[3]|16 May 1950 (died)|Incumbent", "date: 1886; 1947-06-01; 1950-05-16; Incumbent"},
		{"created_at", "45000.25|45001", "date: 2023-03-15 06:00:00; 2023-03-16"},
		{"seen", "2021-03-04T10:00:00.25+01:00|March 5, 2021 at 3:15 pm", "date: 2021-03-04 10:00:00.25; 2021-03-05 15:15:00"},
		{"shipped", "45000|45001", "date: 2023-03-15; 2023-03-16"},
		{"shipped", "12000|45001", "number: 12000; 45001"},
		{"paid", "45000|45001", "number: 45000; 45001"},
		{"price", "1.10|1.1", "number: 1.1; 1.1"},
		{"GDP ($ millions)", "5|6", "number $ x1e+06: 5; 6"},
		{"Revenue ($m)", "5|6", "number $ x1e+06: 5; 6"},
		{"Passengers ('000)", "5|6", "number x1000: 5; 6"},
		{"Deaths per million", "5|6", "number: 5; 6"},
		{"Height (m)", "5|6", "number m: 5; 6"},
		{"duration_min", "5|6", "number min: 5; 6"},
		{"price_min", "5|6", "number: 5; 6"},
	} {
		text := fmt.Sprintf("name\t%s\n", c[0])
		for i, cell := range strings.Split(c[1], "|") {
			text += fmt.Sprintf("row%d\t%s\n", i, cell)
		}
		l := load(t, Request{Files: sources("t.tsv", text)})
		l.checkSchema(t)
		l.expectColumns(t, "t", c[0], c[2])
	}
}

func TestSpellingIsTheCommonestAndWrittenIsTheRowsOwn(t *testing.T) {
	l := load(t, Request{Files: sources("t.csv", "name,finish\na,1st (q)\nb,1st\nc,1st\nd,2\n")})
	c := l.Schema.Tables[0].Columns[1]
	l.expect(t, c.Spelling+"(B,A)", "1st", "name(B,a),"+c.Written+"(B,A)", "1st (q)")
}

func TestStrayCellsAreKeptAndReported(t *testing.T) {
	l := load(t, Request{Files: sources("t.csv", "name,age,start date\nAnn,30,2021-01-05\nBo,41,2021-02-30\nCy,old,2021-03-01\n")})
	l.checkSchema(t)
	l.expect(t, "age(A,N),N>0", "Ann; Bo", "age(A,old)", "Cy", "avg(N,age(B,N),A)", "35.5")
	if report := l.Report.String(); !strings.Contains(report, `"old"`) || !strings.Contains(report, `"2021-02-30"`) {
		t.Errorf("the report is\n%s", report)
	}
}

func TestCases(t *testing.T) {
	for _, c := range [][3]string{
		{"books", "title", `category: The "Long" Road; Short Walk`},
		{"checks", "diagnosis", "id: 250.1; 250.10; 401.9; 038.11; 250.10"},
		{"counties", "temp_min", "number: 12; 3; 15; -4; 8"},
		{"counties", "population_thousands", "number x1000: 120; 2500; 800; 45; 1300"},
		{"cp1251", "name", "text: Суги Вусаза; Bo Chen; Cy Diaz; Di Okafor"},
		{"employees", "hired", "date: 2019-03-24; 2022-11-03; 2021-01-15; 2023-07-01"},
		{"expenses", "amount", "number: 100; 250; 400; 200"},
		{"members", "", "category: Gold; Silver; Gold; Silver"},
		{"parts", "stock", "number: 10; 20; 30; 40"},
		{"tickets", "version", "id: 1.10; 1.1; 1.2; 1.20; 1.9"},
		{"tickets", "opened_at", "date: 2024-03-01 08:15:00; 2024-03-01 17:40:00; 2024-03-31 09:00:00; 2024-03-31 23:10:00; 2024-04-01 00:05:00"},
	} {
		l := load(t, Request{Files: Files("testdata/cases/" + c[0] + ".csv")})
		l.checkSchema(t)
		l.expectColumns(t, c[0], c[1], c[2])
	}
}

func TestOnlyRowsThatAddUpAreTotals(t *testing.T) {
	for text, want := range map[string]string{
		"film,n\nAlien,5\nHeat,7\nTotal Recall,9\n":                        "5; 7; 9",
		"item,n\nA,5\nB,7\nTotal north,12\nC,1\nD,2\nSubtotal,3\nE,4\n":    "5; 7; 1; 2; 4",
		"item,n\nTotal,12\nA,5\nB,7\n":                                     "5; 7",
		"firm,land,n\nShell,UK,5\nTotal,France,5\nEni,Italy,7\n":           "5; 5; 7",
		"item,n\nA,\"1,5\"\nB,\"2,25\"\nTotal of both,\"3,75\"\nC,\"1,0\"": "1.5; 2.25; 1",
	} {
		load(t, Request{Files: sources("t.csv", text)}).expectColumns(t, "t", "n", "number: "+want)
	}
}

func TestAFileOfTheFirstReleaseKeepsItsRows(t *testing.T) {
	stored := Files("testdata/cases/expenses.csv", "testdata/cases/members.csv")
	stored[0].Settings, stored[1].Settings = "{}", "{}"
	load(t, Request{Earlier: stored}).expect(t, "count(B,expense(B),A)", "6", "count(B,member_record(B),A)", "3")
}

func TestCodePages(t *testing.T) {
	for page, names := range map[string]string{
		"windows-1252": "José Núñez|Søren Åberg|Françoise Müller",
		"windows-1250": "Łukasz Wałęsa|Małgorzata Żółć|Paweł Dąbrowski",
		"iso-8859-2":   "Šťastný Jiří|Žižka Tomáš|Dvořák Miloš",
		"windows-1251": "Иван Петров|Ольга Смирнова",
		"koi8-r":       "Иван Петров|Ольга Смирнова",
		"gbk":          "王小明|李华|北京销售部|Málaga",
		"big5":         "王小明|陳美華|台北銷售部",
		"shift_jis":    "山田太郎|さとうはなこ|東京営業部",
		"euc-kr":       "김민준|이서연|서울영업부",
	} {
		text := must(must(htmlindex.Get(page))(t).NewEncoder().String("name\n" + strings.ReplaceAll(names, "|", "\n")))(t)
		for _, options := range []Options{{}, {Encoding: page}} {
			load(t, Request{Files: sources("t.csv", text), Options: options}).expectColumns(t, "t", "name", "text: "+strings.ReplaceAll(names, "|", "; "))
		}
	}
	if _, err := Load(t.Context(), Request{Files: sources("t.csv", "name\n\xb0\xb5\xb1\xb6\n")}); err == nil || !strings.Contains(err.Error(), "--encoding") {
		t.Errorf("a weak guess gives the error %v", err)
	}
}

func ExampleOpen() {
	db, err := Open(context.Background(), "testdata/cases/expenses.csv")
	if err != nil {
		panic(err)
	}
	for _, column := range db.Schema.Tables[0].Columns {
		fmt.Println(column.Name, column.Kind, column.Filled)
	}
	// Output:
	// item text 4
	// department category 4
	// amount number 4
}
