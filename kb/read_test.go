package kb

import (
	"os"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
)

func TestReadsThePublishedFiles(t *testing.T) {
	for name, want := range map[string]int{
		"geoquery/geobase": 698, "geoquery/geoqueries880_train": 558, "geoquery/geoqueries880_train_remaining": 42,
		"geoquery/geoqueries880_lexicon": 141, "geoquery/geoqueries880_beliefs": 108,
		"jobs/jobdata": 32198, "jobs/jobqueries640_train": 429, "jobs/jobqueries640_train_remaining": 68, "jobs/jobqueries640_lexicon": 180,
	} {
		got := 0
		for clause, err := range ReadClauses(name, openShared(t, name)) {
			if err != nil {
				t.Fatal(err)
			}
			if again, err := ParseTerm(clause.Term.String()); err != nil || !again.Equal(clause.Term) {
				t.Fatalf("%s:%d: %s reads back as %s, %v", name, clause.Line, clause.Term, again, err)
			}
			got++
		}
		if got != want {
			t.Errorf("%s has %d clauses, want %d", name, got, want)
		}
	}
	for _, name := range []string{"geoquery/geoqueries880_types", "jobs/jobqueries640_types"} {
		if types, err := ReadTypes(name, openShared(t, name)); err != nil || len(types.Signatures()) < 10 {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func openShared(tb testing.TB, name string) *os.File {
	tb.Helper()
	f, err := os.Open(sharedtest.Path(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = f.Close() })
	return f
}
