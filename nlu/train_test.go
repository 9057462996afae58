package nlu

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/rank"
)

var dataSets = []string{"geoquery", "jobs"}

func TestTheSameSeedGivesTheSameModel(t *testing.T) {
	d := load(t, "usa")
	d.examples = d.examples[:80]
	first := d.train(Options{Seed: 7, Iterations: 3}).Records()
	if !reflect.DeepEqual(first, d.train(Options{Seed: 7, Iterations: 3}).Records()) {
		t.Error("two runs with one seed differ")
	}
	if reflect.DeepEqual(first[:20], d.train(Options{Seed: 8, Iterations: 3}).Records()[:20]) {
		t.Error("another seed gives the same seating")
	}
}

func TestMeaningsKeepTheAnswerOfEveryTrainingForm(t *testing.T) {
	for _, name := range append(dataSets, "usa") {
		t.Run(name, func(t *testing.T) {
			d := load(t, name)
			typed := must(Train(t.Context(), d.World, nil, nil, Options{}))
			untyped := must(Train(t.Context(), d.World, nil, nil, Options{NoTypes: true}))
			for _, x := range d.examples {
				m := typed
				read, err := m.readExactly(x.Form)
				if errors.Is(err, datalog.ErrIllTyped) { // each data set has one such form
					m = untyped
					read, err = m.readExactly(x.Form)
				}
				if err != nil {
					t.Errorf("%v: %v", x.Form, err)
				} else if written := must(datalog.Write(m.schema, read)); !kb.SameAnswer(answer(m, written), answer(m, x.Form)) {
					t.Errorf("%v came back as %v", x.Form, written)
				}
			}
		})
	}
}

func TestNearlyEveryExampleHasADerivation(t *testing.T) {
	for _, name := range append(dataSets, "usa") {
		t.Run(name, func(t *testing.T) {
			m := trained(t, name)
			if s := m.Stats(); s.Examples < 500 || 100*s.Derived < 99*s.Examples {
				t.Errorf("%d of %d examples have a derivation", s.Derived, s.Examples)
			}
			if err := m.Check(); err != nil {
				t.Error(err)
			}
		})
	}
}

// heldOut trains on three quarters of a data set, and returns the rest.
func heldOut(tb testing.TB, name string, o Options) (*Model, []Example) {
	tb.Helper()
	d := load(tb, name)
	seen, unseen := split(d.examples, 0, 4, 1)
	d.examples = seen
	return d.train(o), unseen
}

// The floors catch a regression. The published figures come from `make accuracy-paper`.
func TestAccuracyOnHeldOutQuestions(t *testing.T) {
	for _, c := range []struct {
		name           string
		options        Options
		forms, answers int // percent
	}{
		{"usa", Options{}, 85, 91},
		{"geoquery", Options{}, 85, 91},
		{"geoquery", Options{NoLexicon: true, NoMorphology: true, NoRerank: true}, 75, 82},
		{"jobs", Options{}, 86, 90},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, unseen := heldOut(t, c.name, c.options)
			r := must(m.Evaluate(t.Context(), unseen, nil))
			if 100*r.FormsCorrect < c.forms*r.Total || 100*r.AnswersCorrect < c.answers*r.Total || r.Optimal != r.Total || 100*r.SureCorrect < 95*r.Sure {
				t.Errorf("%+v: of %d, %d forms and %d answers are right, %d optimal, and %d of %d sure ones right",
					c.options, r.Total, r.FormsCorrect, r.AnswersCorrect, r.Optimal, r.SureCorrect, r.Sure)
			}
		})
	}
}

func TestTheThresholdIsAsStrictAsErrorsNeedAndCoverageAllows(t *testing.T) {
	calibration := rank.Calibration{1} // the confidence is the logistic of the first sign
	trials := func(n int, confidence float64, right bool) []rank.Trial {
		return slices.Repeat([]rank.Trial{{Evidence: rank.Evidence{math.Log(confidence / (1 - confidence))}, Right: right}}, n)
	}
	for _, c := range []struct {
		others []rank.Trial
		want   float64
	}{
		{trials(5, 0.85, true), 0.8},
		{trials(5, 0.85, false), 0.9},
		{trials(5, 0.95, false), 0.985},
		{trials(20, 0.95, false), 0.9},
		{trials(20, 0.85, false), 0.8},
	} {
		if got := threshold(&calibration, append(trials(100, 0.999, true), c.others...)); got != c.want {
			t.Errorf("with %d of %v it is %v, want %v", len(c.others), c.others[0], got, c.want)
		}
	}
}

func TestCrossValidationScoresEachExampleOnceWithoutTrainingOnIt(t *testing.T) {
	d := load(t, "usa")
	examples := append(d.examples[:11:11], Example{Question: "blorp", Form: form("answer(A,lake(A))"), Taught: true})
	r := must(CrossValidate(t.Context(), d.World, d.lexicon, examples, 3, Options{Iterations: 2}))
	missed := false
	for _, mistake := range r.Mistakes {
		missed = missed || mistake.Question == "blorp"
	}
	if r.Total != 12 || r.Trained != 24 || len(r.Latencies) != 12 || r.FormsCorrect+len(r.Mistakes) != 12 || !missed {
		t.Errorf("got %+v", r)
	}
}

func TestTrainingStopsWhenCancelled(t *testing.T) {
	d := load(t, "usa")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Train(ctx, d.World, d.lexicon, d.examples, Options{Progress: func(int, int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
