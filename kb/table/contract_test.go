package table

import (
	"fmt"
	"slices"
	"testing"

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
