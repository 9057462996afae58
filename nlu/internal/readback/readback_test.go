package readback_test

import (
	"strings"
	"testing"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/corpus"
	"github.com/denote-db/denote/nlu/internal/fromsql"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/readback"
)

func open(t *testing.T, source *corpus.Source) readback.Writer {
	t.Helper()
	if err := source.Open(t.Context()); err != nil {
		t.Fatal(err)
	}
	return readback.Writer{Names: linker.New(source.Database, source.Base, morph.Builtin()), Morphology: morph.Builtin()}
}

func TestSentences(t *testing.T) {
	source := &corpus.Source{Path: "../../../kb/table/testdata/schemas/staff"}
	w := open(t, source)
	for sql, want := range map[string]string{
		"SELECT salary FROM employees WHERE job_title='Engineer'":                              `Show the salary of the employees whose job title is "Engineer".`,
		"SELECT DISTINCT level FROM employees WHERE remote='yes'":                              "Show the different levels of the employees whose remote is yes.",
		"SELECT level,avg(age) FROM employees GROUP BY level ORDER BY avg(age) DESC":           "Show the level and average age of the employees for each level, sorted by average age descending.",
		"SELECT e.id FROM employees e JOIN employees m ON e.manager_id=m.id WHERE e.age>m.age": "Show the id of the employees whose age is more than their manager's age.",
	} {
		q, err := fromsql.Convert(source.Database, source.Base, sql)
		if err != nil {
			t.Fatal(err)
		}
		if got := w.Sentence(q); got != want {
			t.Errorf("%s reads %q, want %q", sql, got, want)
		}
	}
}

// Each column that a query shows, tests or sorts by, and each text that it compares with, must be there to be seen.
func TestNothingIsLeftOut(t *testing.T) {
	sources, err := corpus.Labelled("../learn/examples", "../../../kb/table/testdata/schemas")
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range sources {
		w := open(t, source)
		for _, c := range source.Cases {
			q, err := fromsql.Convert(source.Database, source.Base, c.SQL)
			if err != nil {
				continue // the trainer reports it as not expressible
			}
			sentence := w.Sentence(q)
			q.Walk(func(e *query.Expr) {
				want := e.Value.Name
				if e.Column != nil && !strings.Contains(sentence, "everything about") {
					want = strings.TrimSuffix(w.Names.Words(e.Column.Table, e.Column), "y")
				}
				if !strings.Contains(sentence, want) {
					t.Errorf("%q lacks the %q of %s", sentence, want, q)
				}
			})
		}
	}
}
