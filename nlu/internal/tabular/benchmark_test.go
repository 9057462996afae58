package tabular_test

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/denote-db/denote/internal/sharedtest"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/corpus"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/query"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

const schemas = "../../../kb/table/testdata/schemas"

// timer collects the times of questions from text to verdict.
type timer []time.Duration

func (times *timer) ask(b *testing.B, schema *kb.Schema, facts *kb.Base, cases []corpus.Case) {
	shared, err := tabular.Shipped()
	if err != nil {
		b.Fatal(err)
	}
	db := query.NewDatabase(schema)
	p := tabular.NewParser(db, facts, linker.New(db, facts, morph.Builtin()), shared, shared.Sample)
	for _, c := range cases {
		start := time.Now()
		if u := p.Parse(b.Context(), c.Question, tabular.Options{Now: start}); len(u.Readings) > 0 {
			u.Judge(shared)
		}
		*times = append(*times, time.Since(start))
	}
}

func (times timer) report(b *testing.B, label string) {
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, label+"median-ms")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, label+"p99-ms")
}

func BenchmarkSpider(b *testing.B) {
	sources, err := corpus.Spider(filepath.Dir(sharedtest.Path(b, "spider")))
	if err != nil {
		b.Fatal(err)
	}
	var times timer
	for b.Loop() {
		for i := 0; i < len(sources); i += 5 {
			if err := sources[i].Open(b.Context()); err != nil {
				b.Fatal(err)
			}
			times.ask(b, sources[i].Schema, sources[i].Base, sources[i].Cases)
		}
	}
	times.report(b, "")
}

// BenchmarkWideSchema asks the project's own questions of their own CSV files, and then of all those as one database.
func BenchmarkWideSchema(b *testing.B) {
	sources, err := corpus.Labelled("../learn/examples", schemas)
	if err != nil {
		b.Fatal(err)
	}
	var paths []string
	sources = slices.DeleteFunc(sources, func(s *corpus.Source) bool {
		own, _ := filepath.Glob(s.Path + "/*.csv") // the pattern is well formed
		if _, err := table.Open(b.Context(), slices.Concat(paths, own)...); err != nil || len(own) == 0 {
			return true // its tables have the names of others
		}
		paths = append(paths, own...)
		return false
	})
	all, err := table.Open(b.Context(), paths...)
	if err != nil {
		b.Fatal(err)
	}
	var narrow, wide timer
	for b.Loop() {
		var cases []corpus.Case
		for _, source := range sources {
			if err := source.Open(b.Context()); err != nil {
				b.Fatal(err)
			}
			some := source.Cases[:min(30, len(source.Cases))]
			narrow.ask(b, source.Schema, source.Base, some)
			cases = append(cases, some...)
		}
		wide.ask(b, all.Schema, all.Facts, cases)
	}
	narrow.report(b, "own-")
	wide.report(b, "wide-")
	b.ReportMetric(float64(len(query.NewDatabase(all.Schema).Columns)), "columns")
}
