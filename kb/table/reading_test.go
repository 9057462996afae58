package table

import (
	"context"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const cleanStaff = `id,name,city,salary,bonus,hired,remote
007,José Núñez,Málaga,52000.5,12.5,2021-03-04,yes
012,Ann Lee,Oslo,1250000,,2019-11-23,no
013,Bo Chen,Oslo,,3,2020-01-15,yes
`

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := load(t, Request{Files: sources("staff.csv", cleanStaff)})
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanStaff) }
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + cleanStaff,
		"UTF-16 and tabs": must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(replace(",", "\t", "\n", "\r\n")))(t),
		"Windows-1252":    must(charmap.Windows1252.NewEncoder().String(cleanStaff))(t),
		"old line ends":   replace("\n", "\r"),
		"decimal commas":  replace("52000.5", "52.000,5", "1250000", "1.250.000", "12.5", "12,5", ",", ";"),
		"currency":        replace("52000.5", `"$52,000.50"`, "1250000", `"$1,250,000"`, "12.5", "12.5%", ",3,", ",3%,"),
		"title and gaps":  "Staff list,,,,,,\n\n" + replace("\n012", "\n,,,,,,\n012") + "\n\n",
		"spaces and case": replace("salary", " SALARY ", "Oslo,,", " OSLO ,,", "yes", "Yes", "Ann Lee", "Ann  Lee"),
		"days first":      replace("2021-03-04", "04/03/2021", "2019-11-23", "23/11/2019", "2020-01-15", "15/01/2020"),
		"months first":    replace("2021-03-04", "3/4/21", "2019-11-23", "11/23/19", "2020-01-15", "1/15/20"),
		"month names":     replace("2021-03-04", `"March 4, 2021"`, "2019-11-23", "23-Nov-2019", "2020-01-15", "15 Jan 2020 00:00"),
		"missing values":  replace("1250000,,", "1250000,n/a,", "Oslo,,", "Oslo,NULL,"),
		"guarded zeros":   replace("007", `="007"`, "012", "'012"),
	} {
		got := load(t, Request{Files: sources("Staff.CSV", text)})
		if got.rowText(t) != clean.rowText(t) || got.roles() != clean.roles() {
			t.Errorf("%s gives\n%s%s", name, got.factText(t), got.Report)
		}
	}
	clean.expect(t, "id(B,A)", "007; 012; 013", "avg(S,salary(B,S),A)", "651000.25", "remote(A)", "Bo Chen; José Núñez")
}

func TestRefusals(t *testing.T) {
	const people = "name,age\nAnn,30\nBo,41\n"
	for _, c := range []struct {
		text    string
		options Options
		want    []string
	}{
		{"name,born\nAnn,01/01/2001\nBo,03/04/2025\n", Options{}, []string{`t.csv:3: "03/04/2025" in column "born"`, "--dates dmy or --dates mdy"}},
		{"name;pay\nAnn;1.234\n", Options{}, []string{`t.csv:2: "1.234"`, "--decimal point or --decimal comma"}},
		{people + "Cy\nDi,5,6\n", Options{}, []string{"t.csv:4: the header has 2 columns and this row 1", "t.csv:5: the header has 2 columns and this row 3"}},
		{"name,age\n", Options{}, []string{"t.csv: there are no rows"}},
		{people, Options{Kind: []string{"age=yesno"}}, []string{`t.csv:2: "30" in column "age" is not yes or no`}},
		{people, Options{Kind: []string{"height=number"}}, []string{`--kind "height=number": there is no column "height", only name, age`}},
		{people, Options{Kind: []string{"age=integer"}}, []string{"the kinds are number date"}},
		{people, Options{Link: []string{"age=teams"}}, []string{`there is no table "teams", only t.csv`}},
		{people, Options{Dates: "us"}, []string{`--dates "us": use dmy or mdy or ymd`}},
		{people, Options{Header: 9}, []string{"--header 9"}},
	} {
		_, err := Derive(t.Context(), Request{Files: sources("t.csv", c.text), Options: c.options})
		for _, want := range c.want {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q with %+v: got %v, want %q", c.text, c.options, err, want)
			}
		}
	}
}

func TestAmbiguityIsSettled(t *testing.T) {
	const text = "name;born;pay\nAnn;03/04/2025;1.234\n"
	load(t, Request{Files: sources("t.csv", text), Options: Options{Dates: "mdy", Decimal: "comma"}}).expect(t, "born(B,A)", "2025-03-04", "pay(B,A)", "1234")
	load(t, Request{Files: sources("t.csv", text), Options: Options{Dates: "dmy", Decimal: "point"}}).expect(t, "born(B,A)", "2025-04-03", "pay(B,A)", "1.234")
	byOtherColumns := "name;born;died;pay;tax\nAnn;03/04/1925;12/31/2001;1.234;0,5\n"
	load(t, Request{Files: sources("t.csv", byOtherColumns)}).expect(t, "born(B,A)", "1925-03-04", "pay(B,A)", "1234")
	if l := load(t, Request{Files: sources("t.csv", "name,pay\nAnn,\"1,234\"\n")}); !strings.Contains(l.Report.String(), "is read as 1234; --decimal comma") {
		t.Errorf("a convention is followed in silence:\n%s", l.Report)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Derive(ctx, Request{Files: sources("t.csv", "name,n\n"+strings.Repeat("Ann,1\n", 5000))}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// FuzzImport checks that whatever is not refused gives a domain that keeps the contract of its Schema.
func FuzzImport(f *testing.F) {
	f.Add("staff.csv", cleanStaff, "name,country\nOslo,Norway\nMálaga,Spain\n")
	f.Add("count.csv", "answer;size;tags;is\n'a':-b.;1,5;a|b;x\n=1+1;2;b|c;\n", "count_id,e\n1,2\n")
	f.Fuzz(func(t *testing.T, file, text, other string) {
		r := Request{Files: sources(file, text, "cities.csv", other)}
		if _, err := Derive(t.Context(), r); err != nil {
			return
		}
		l := load(t, r)
		l.checkSchema(t)
	})
}
