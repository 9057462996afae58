package kb

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/denote-db/denote/internal/sharedtest"
)

// timeForms returns the microseconds that each form takes, at best in so many runs.
func timeForms(b *testing.B, base *Base, gold []goldForm, runs int) []float64 {
	b.Helper()
	times := make([]float64, len(gold))
	for i, g := range gold {
		for run := range runs {
			start := time.Now()
			_, err := base.Query(b.Context(), g.form)
			if took := float64(time.Since(start)) / 1e3; run == 0 || took < times[i] {
				times[i] = took
			}
			must(b, err)
		}
	}
	return times
}

func reportTimes(b *testing.B, name string, times []float64) {
	slices.Sort(times)
	sum := 0.0
	for _, t := range times {
		sum += t
	}
	b.ReportMetric(times[len(times)/2], name+"median-µs")
	b.ReportMetric(sum/float64(len(times)), name+"mean-µs")
	b.ReportMetric(times[len(times)-1], name+"max-µs")
}

// BenchmarkGoldForms times each gold form once on a store just opened, and then with its relations cached.
// Answers are never cached.
func BenchmarkGoldForms(b *testing.B) {
	for _, d := range []dataSet{geoQuery, jobs} {
		b.Run(d.name, func(b *testing.B) {
			base, gold := d.load(b), d.gold(b)
			first := timeForms(b, base, gold, 1)
			var times []float64
			for b.Loop() {
				times = timeForms(b, base, gold, 3)
			}
			reportTimes(b, "first-", first)
			reportTimes(b, "", times)
		})
	}
}

// BenchmarkAgainstProlog runs GeoQuery's gold forms here and in SWI-Prolog, on the same facts and rules.
func BenchmarkAgainstProlog(b *testing.B) {
	if _, err := exec.LookPath("swipl"); err != nil {
		b.Skip("needs SWI-Prolog (Debian's swi-prolog-nox)")
	}
	base, gold := geoQuery.load(b), geoQuery.gold(b)
	program, err := os.ReadFile("testdata/evaluator.pl")
	must(b, err)
	facts, err := os.ReadFile(sharedtest.Path(b, geoQuery.facts))
	must(b, err)
	program = append(program, facts...)
	for _, rule := range base.Rules() {
		program = append(program, "\n"+rule.Term.String()+"."...)
	}
	for _, g := range gold {
		program = append(program, "\n"+Compound("form", g.form).String()+"."...)
	}
	path := filepath.Join(b.TempDir(), "geoquery.pl")
	must(b, os.WriteFile(path, program, 0o600))

	var ours, theirs []float64
	for b.Loop() {
		ours, theirs = timeForms(b, base, gold, 3), nil
		output, err := exec.CommandContext(b.Context(), "swipl", "-q", "-O", "-g", "main", "-t", "halt", path).Output()
		must(b, err)
		for line, err := range ReadClauses("swipl", bytes.NewReader(output)) {
			must(b, err)
			if g := gold[len(theirs)]; !SameAnswer(line.Term.Args[1].Args, g.answer) {
				b.Errorf("Prolog answers %s with %s", g.form, line.Term.Args[1])
			}
			theirs = append(theirs, line.Term.Args[0].Num)
		}
	}
	reportTimes(b, "denote-", ours)
	reportTimes(b, "prolog-", theirs)
}

// BenchmarkSmallChange times Apply on Jobs, followed by a query that must see it.
func BenchmarkSmallChange(b *testing.B) {
	base, form := jobs.load(b), term(b, "answer(J,(language(J,L),const(L,zig)))")
	for name, c := range map[string]Change{
		"add-fact":    {AddFacts: terms(b, "language(j1,zig).")},
		"remove-fact": {RemoveFacts: terms(b, "language('89ljtl$ig6$267@news.gate.net',vb).")},
		"add-rule":    {AddRules: terms(b, "entry_level(J) :- job(J), \\+ req_exp(J).")},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				next, err := base.Apply(b.Context(), c)
				must(b, err)
				_, err = next.Query(b.Context(), form)
				must(b, err)
			}
		})
	}
}

func BenchmarkNamed(b *testing.B) {
	base := geoQuery.load(b)
	for _, key := range []string{"springfield", "what"} {
		b.Run(key, func(b *testing.B) {
			for b.Loop() {
				base.Named(key)
			}
		})
	}
}
