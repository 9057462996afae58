package fromsql

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
	"github.com/denote-db/denote/nlu/internal/corpus"
	"github.com/denote-db/denote/nlu/internal/query"
)

var listMisses = flag.Bool("misses", false, "list the Spider statements whose query does not give the gold answer")

// statement is a gold query of Spider's training set.
type statement struct {
	source    *corpus.Source
	sql       string
	questions int // how many have it
	q         *query.Query
	err       error
}

func spiderStatements(tb testing.TB) (statements []*statement) {
	sources, err := corpus.Spider(sharedtest.Path(tb, "."))
	if err != nil {
		tb.Fatal(err)
	}
	for _, source := range sources {
		if err := source.Open(tb.Context()); err != nil {
			tb.Fatal(err)
		}
		tb.Cleanup(func() { _ = source.Close() })
		seen := map[string]*statement{}
		for _, c := range source.Cases {
			if seen[c.SQL] == nil {
				s := &statement{source: source, sql: c.SQL}
				s.q, s.err = Convert(source.Database, source.Base, c.SQL)
				seen[c.SQL], statements = s, append(statements, s)
			}
			seen[c.SQL].questions++
		}
	}
	return statements
}

func TestSpider(t *testing.T) {
	statements := spiderStatements(t)
	t.Run("Answers", func(t *testing.T) { testAnswers(t, statements) })
	t.Run("ReadBack", func(t *testing.T) { testReadBack(t, statements) })
}

func testAnswers(t *testing.T, statements []*statement) {
	var total, converted, right, strict float64
	for _, s := range statements {
		n := float64(s.questions)
		if total += n; s.err != nil {
			s.miss(s.err.Error())
			continue
		}
		converted += n
		gold, err := s.source.Gold(corpus.Case{SQL: s.sql})
		if err != nil {
			t.Fatal(err)
		}
		result, err := s.source.Base.Table(t.Context(), s.q.Form())
		if err != nil {
			t.Errorf("%s: %s: %v", s.source.Name, s.q.Form(), err)
			continue
		}
		isRight, isStrict := gold.Judge(result, s.q)
		if isRight {
			right += n
		} else {
			s.miss(fmt.Sprintf("%s\n\t%d rows: %v\n\t%d gold: %q", s.q, len(result.Rows), head(result.Rows), len(gold.Rows), head(gold.Rows)))
		}
		if isStrict {
			strict += n
		}
	}
	t.Logf("of %.0f questions, %.2f%% converted, %.2f%% right, %.2f%% strict", total, 100*converted/total, 100*right/total, 100*strict/total)
	if right < 0.95*total {
		t.Error("under 95% are right")
	}
}

func testReadBack(t *testing.T, statements []*statement) {
	for _, s := range statements {
		if s.err != nil {
			continue
		}
		form := s.q.Form()
		read, err := query.Read(s.source.Database, form)
		if err != nil {
			t.Errorf("%s: %v", form, err)
		} else if !read.Form().Equal(form) && !slices.Equal(s.rows(t, read), s.rows(t, s.q)) {
			t.Errorf("%s\nis read as %s, which has other rows", form, read)
		}
	}
}

// rows returns those of a query, without their context and sorted.
func (s *statement) rows(t *testing.T, q *query.Query) (rows []string) {
	result, err := s.source.Base.Table(t.Context(), q.Form())
	if err != nil {
		t.Fatalf("%s: %v", q.Form(), err)
	}
	for _, row := range result.Rows {
		rows = append(rows, fmt.Sprint(row[:len(q.Columns)]))
	}
	slices.Sort(rows)
	return rows
}

func head[T any](rows []T) []T { return rows[:min(len(rows), 4)] }

func (s *statement) miss(reason string) {
	if *listMisses {
		fmt.Printf("%s, %d: %s\n\t%s\n", s.source.Name, s.questions, s.sql, reason)
	}
}

func BenchmarkSpider(b *testing.B) {
	var statements []*statement
	for _, s := range spiderStatements(b) {
		if s.err == nil {
			statements = append(statements, s)
		}
	}
	measure := func(name string, do func(s *statement)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for _, s := range statements {
					do(s)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(statements)), "ns/query")
		})
	}
	measure("Clauses", func(s *statement) { s.q.Clauses() })
	measure("Form", func(s *statement) { s.q.Form() })
	measure("Table", func(s *statement) {
		if _, err := s.source.Base.Table(b.Context(), s.q.Form()); err != nil {
			b.Fatal(err)
		}
	})
}
