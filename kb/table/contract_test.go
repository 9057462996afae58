package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb"
)

// solutions returns the distinct values of A in a goal.
func (l loaded) solutions(t testing.TB, format string, names ...string) []kb.Term {
	t.Helper()
	var atoms []any
	for _, name := range names {
		atoms = append(atoms, kb.Atom(name))
	}
	goal := fmt.Sprintf(format, atoms...)
	answer, err := l.base.Query(t.Context(), must(kb.ParseTerm("answer(A,("+goal+"))"))(t))
	if err != nil {
		t.Fatalf("%s: %v", goal, err)
	}
	return answer
}

// checkSchema checks by queries all that a kb.Schema says.
func (l loaded) checkSchema(t testing.TB) {
	t.Helper()
	count := func(want int, format string, names ...string) {
		t.Helper()
		if got := len(l.solutions(t, format, names...)); got != want {
			t.Errorf("%s with %q has %d solutions, want %d", format, names, got, want)
		}
	}
	signed := func(pred string, args ...string) {
		t.Helper()
		if !slices.ContainsFunc(l.types.Signatures(), func(s kb.Signature) bool {
			return s.Pred == pred && len(s.Args) >= len(args) && slices.Equal(s.Args[:len(args)], args)
		}) {
			t.Errorf("%s has no signature that starts with %q", pred, args)
		}
	}
	for _, table := range l.Schema.Tables {
		signed(table.Class, table.Type)
		signed(table.Place, table.Type)
		count(table.Rows, "%s(A)", table.Class)
		count(table.Rows, "%s(B),%s(B,A),A>=1,A=<"+fmt.Sprint(table.Rows), table.Class, table.Place)
		for _, c := range table.Columns {
			signed(c.Predicate, table.Type, c.Type)
			if c.Kind != kb.ListColumn {
				count(c.Filled, "%s(A),%s(A,V)", table.Class, c.Predicate)
			}
			count(0, `%s(A,V),\+ %s(A)`, c.Predicate, table.Class)
			if c.Numeric {
				count(c.Stray, `%s(A,V),\+ number(V)`, c.Predicate)
				count(0, fmt.Sprintf("%%s(A,V),(V< %s;V> %s)", kb.Number(c.Least), kb.Number(c.Greatest)), c.Predicate)
			}
			if c.Spelling != "" {
				signed(c.Spelling, c.Type)
				count(0, `%s(A,T),\+ %s(B,A)`, c.Spelling, c.Predicate)
			}
		}
		for _, link := range table.Links {
			to := l.Schema.Tables[link.Table]
			signed(link.Predicate, table.Type, to.Type)
			equal, names := "", []string{}
			for i, c := range link.Columns {
				equal += fmt.Sprintf("%%s(A,V%d),%%s(B,V%d),", i, i)
				names = append(names, table.Columns[c].Predicate, to.Columns[link.Target[i]].Predicate)
			}
			count(0, equal+`\+ (%s(A,C),%s(C))`, append(names, link.Predicate, to.Class)...)
		}
	}
}

func TestFixturesKeepTheContractOfTheSchema(t *testing.T) {
	for _, dir := range fixtures(t) {
		t.Run(dir, func(t *testing.T) { load(t, Request{Files: folder(t, dir)}).checkSchema(t) })
	}
}

func TestUntidyTablesKeepTheContractOfTheSchema(t *testing.T) {
	file := rapid.SampledFrom(strings.Fields("employees teams orders badges data"))
	header := rapid.SampledFrom(strings.Split("id,name,title,first name,last name,employee_id,team_id,team,manager_id,date,year,time,tags,price,code,version,is_on,", ","))
	cells := rapid.SampledFrom([]string{
		"1 2 3 4 5", "1 1 2 9", "0042 012 3", "1.0 2 3.10", "Ann Bo Cy Di Ed", "Ann ann ANN. Bo", "a|b b c|a", "1st 2nd DNF", "yes no x", "1:30 2:05.5 9:00pm",
		"2021-03-04 2021-03-05T10:00 Bye", "1999 2001 2001-02", "44000 44001.5", "1 2 unknown ? n/a", "$5 $6k 7%", "Total 3 -",
	})
	rapid.Check(t, func(r *rapid.T) {
		var files []string
		for _, name := range rapid.SliceOfNDistinct(file, 1, 3, rapid.ID).Draw(r, "files") {
			lines := make([][]string, rapid.IntRange(2, 7).Draw(r, "lines"))
			for _, title := range rapid.SliceOfN(header, 1, 5).Draw(r, "headers") {
				stock := append(strings.Fields(cells.Draw(r, "cells")), "")
				lines[0] = append(lines[0], title)
				for i := range lines[1:] {
					lines[i+1] = append(lines[i+1], stock[i%len(stock)])
				}
			}
			var text strings.Builder
			for _, line := range lines {
				text.WriteString(strings.Join(line, ",") + "\n")
			}
			files = append(files, name+".csv", text.String())
		}
		request := Request{Files: sources(files...), Options: Options{Delimiter: "comma"}}
		if _, err := Derive(t.Context(), request); err == nil {
			if load(t, request).checkSchema(t); t.Failed() {
				t.Fatal(strings.Join(files, "\n"))
			}
		}
	})
}
