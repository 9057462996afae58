package nlu

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/denote-db/denote/internal/sharedtest"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lattice"
)

func eachDataSet(b *testing.B, run func(b *testing.B, name string)) {
	for _, name := range dataSets {
		b.Run(name, func(b *testing.B) { run(b, name) })
	}
}

func reportTimes(b *testing.B, label string, times []time.Duration) {
	var total time.Duration
	for _, t := range times {
		total += t
	}
	slices.Sort(times)
	b.ReportMetric(total.Seconds()*1000/float64(len(times)), label+"mean-ms")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, label+"median-ms")
}

func percent(n, of int) float64 { return 100 * float64(n) / float64(of) }

func BenchmarkTrain(b *testing.B) {
	for _, name := range append(dataSets, "usa") {
		b.Run(name, func(b *testing.B) {
			d := load(b, name)
			for b.Loop() {
				d.train(Options{})
			}
		})
	}
}

// unseenQuestions drops the examples whose words repeat a training question or an earlier example.
func unseenQuestions(b *testing.B, name string) (*Model, []Example) {
	m, unseen := heldOut(b, name, Options{})
	trainedOn, _ := split(load(b, name).examples, 0, 4, 1)
	asked := map[string]bool{}
	for _, x := range trainedOn {
		asked[words.Key(x.Question)] = true
	}
	return m, slices.DeleteFunc(unseen, func(x Example) bool {
		repeats := asked[words.Key(x.Question)]
		asked[words.Key(x.Question)] = true
		return repeats
	})
}

// BenchmarkAsk times text to answer. Each round asks every held-out question once, of a model that has cached nothing.
func BenchmarkAsk(b *testing.B) {
	eachDataSet(b, func(b *testing.B, name string) {
		m, unseen := unseenQuestions(b, name)
		var total Report
		for b.Loop() {
			total.add(must(must(m.WithWorld(m.world)).Evaluate(b.Context(), unseen, nil)))
		}
		reportTimes(b, "", total.Latencies)
		b.ReportMetric(percent(total.Optimal, total.Total), "%optimal")
	})
}

// BenchmarkInsideCache times held-out questions in four ways, and takes the least time of each over the rounds. Fresh is
// with a model that has worked out no probability. In the others the model has parsed the training questions and the
// earlier new ones: without the cache; with it; and with it, just after the question less its last word.
// A search is from text to meanings. A parse also writes, runs and ranks them.
func BenchmarkInsideCache(b *testing.B) {
	stages := map[string]func(*Model, string, AskOptions){
		"search": func(m *Model, question string, o AskOptions) { m.search(b.Context(), lattice.Tokenize(question), o) },
		"parse":  func(m *Model, question string, o AskOptions) { must(m.Parse(b.Context(), question, o)) },
	}
	eachDataSet(b, func(b *testing.B, name string) {
		m, unseen := unseenQuestions(b, name)
		earlier, _ := split(load(b, name).examples, 0, 4, 1)
		for _, stage := range slices.Sorted(maps.Keys(stages)) {
			run := stages[stage]
			for _, way := range []string{"fresh", "off", "on", "typed"} {
				b.Run(stage+"/"+way, func(b *testing.B) {
					least := slices.Repeat([]time.Duration{time.Hour}, len(unseen))
					for b.Loop() {
						own, o := must(m.WithWorld(m.world)), AskOptions{NoCache: way == "off"}
						for i := 0; i < len(earlier) && way != "fresh"; i++ {
							run(own, earlier[i].Question, o)
						}
						for i, x := range unseen {
							if typed := strings.Fields(strings.TrimRight(x.Question, " ?.")); way == "typed" {
								run(own, strings.Join(typed[:len(typed)-1], " "), o)
							} else if way == "fresh" {
								own.setSamples(m.scores.Samples)
							}
							start := time.Now()
							run(own, x.Question, o)
							least[i] = min(least[i], time.Since(start))
						}
					}
					reportTimes(b, "", least)
				})
			}
		}
	})
}

// BenchmarkLength parses ever deeper questions: every clause can attach to each noun before it.
func BenchmarkLength(b *testing.B) {
	m := trained(b, "geoquery")
	clauses := []string{"the states that border", "the states next to", "the states that neighbor"}
	for _, length := range []int{8, 12, 20, 32, 40} {
		question := "which rivers run through"
		for i := 0; len(strings.Fields(question)) < length-4; i++ {
			question += " " + clauses[i%len(clauses)]
		}
		question += " the state of texas"
		b.Run(fmt.Sprint(length, "words"), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(one(must(m.Parse(b.Context(), question, AskOptions{NoCache: true})).Optimal)), "optimal")
			}
		})
	}
}

// eachFold calls use with the parts of each of ten folds, one call at a time.
func eachFold(d domain, use func(d domain, unseen []Example)) {
	for fold := range 10 {
		part := d
		seen, unseen := split(d.examples, fold, 10, 1)
		part.examples = seen
		use(part, unseen)
	}
}

// BenchmarkCrossValidated reports what `eval` does not: how many forms keep their answer through English, how far
// confidence is from accuracy, and the accuracy of a model taught its last 100 examples one at a time.
func BenchmarkCrossValidated(b *testing.B) {
	eachDataSet(b, func(b *testing.B, name string) {
		for b.Loop() {
			var whole, taught Report
			var excess [10]float64 // by tenth of confidence: confidence less correctness, summed
			kept := 0
			eachFold(load(b, name), func(d domain, unseen []Example) {
				m := d.train(Options{})
				whole.add(must(m.Evaluate(b.Context(), unseen, nil)))
				kept += keptAnswers(m, unseen)
				for _, x := range unseen {
					if r := ask(m, x.Question); len(r.Readings) > 0 {
						right := kb.SameAnswer(answer(m, r.Readings[0].Form), answer(m, x.Form))
						excess[min(9, int(10*r.Confidence))] += r.Confidence - float64(one(right))
					}
				}
				taught.add(must(teachLast(d, 100).Evaluate(b.Context(), unseen, nil)))
			})
			calibrationError := 0.0
			for _, sum := range excess {
				calibrationError += math.Abs(sum) / float64(whole.Total)
			}
			b.ReportMetric(percent(kept, whole.Total), "%round-trip")
			b.ReportMetric(100*calibrationError, "%calibration-error")
			b.ReportMetric(percent(whole.FormsCorrect, whole.Total), "%forms-trained")
			b.ReportMetric(percent(taught.FormsCorrect, taught.Total), "%forms-taught")
			b.ReportMetric(percent(whole.AnswersCorrect, whole.Total), "%answers-trained")
			b.ReportMetric(percent(taught.AnswersCorrect, taught.Total), "%answers-taught")
		}
	})
}

// teachLast trains on all but the last n examples, and teaches those one at a time. Any that is refused stays out.
func teachLast(d domain, n int) *Model {
	last := d.examples[len(d.examples)-n:]
	d.examples = d.examples[:len(d.examples)-n]
	m := d.train(Options{})
	for _, x := range last {
		x.Taught = true
		if next, _, err := m.Apply(context.Background(), Change{AddExamples: []Example{x}}); err == nil {
			m = next
		}
	}
	return m
}

// BenchmarkNoExamples scores the training questions with the grammar, the lexicon and the types alone.
func BenchmarkNoExamples(b *testing.B) {
	eachDataSet(b, func(b *testing.B, name string) {
		d := load(b, name)
		for b.Loop() {
			r := must(must(Train(b.Context(), d.World, d.lexicon, nil, Options{})).Evaluate(b.Context(), d.examples, nil))
			b.ReportMetric(percent(r.FormsCorrect, r.Total), "%forms")
			b.ReportMetric(percent(r.AnswersCorrect, r.Total), "%answers")
			b.ReportMetric(percent(r.GoldInBest, r.Total), "%gold-in-best")
			b.ReportMetric(percent(r.Sure, r.Total), "%sure")
			b.ReportMetric(percent(r.SureCorrect, r.Sure), "%right-when-sure")
		}
	})
}

// BenchmarkParaphrases scores crowd workers' rewordings of GeoQuery questions.
func BenchmarkParaphrases(b *testing.B) {
	m := trained(b, "geoquery")
	var examples []Example
	for line := range bytes.Lines(must(os.ReadFile(sharedtest.Path(b, "geoquery/paraphrases.jsonl")))) {
		var x struct{ Question, Form string }
		if err := json.Unmarshal(line, &x); err != nil {
			b.Fatal(err)
		}
		examples = append(examples, Example{Question: x.Question, Form: form(x.Form)})
	}
	for b.Loop() {
		r := must(m.Evaluate(b.Context(), examples, nil))
		b.ReportMetric(percent(r.AnswersCorrect, r.Total), "%answers")
	}
}
