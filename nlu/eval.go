package nlu

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/parallel"
)

// Report scores a model on examples. Every example counts, whether or not it was parsed.
type Report struct {
	Total, Parsed     int
	FormsCorrect      int // equal up to variable names and the order of conjuncts
	AnswersCorrect    int
	GoldInBest, K     int // how often the gold form is among the K best readings
	Optimal           int
	Sure, SureCorrect int // replies that were sure, and those of them with the right answer
	Trained, Derived  int // training examples, and those of them with a derivation
	Latencies         []time.Duration
	Mistakes          []Mistake
}

// Mistake is an example whose best reading is not its form.
type Mistake struct {
	Question, Gold, Got string
	AnswerCorrect       bool
	GoldRank            int // from 1; 0 if it is not among the K best
}

// Evaluate parses and runs each example. progress may be nil.
func (m *Model) Evaluate(ctx context.Context, examples []Example, progress func(done, total int)) (Report, error) {
	r := Report{K: searchedReadings, Trained: m.header.Examples, Derived: m.header.Derived}
	meter := newMeter(progress, len(examples))
	for _, x := range examples {
		if err := m.score(ctx, x, &r); err != nil {
			return Report{}, err
		}
		meter.add(1)
	}
	return r, nil
}

func (m *Model) score(ctx context.Context, x Example, r *Report) error {
	start := time.Now()
	result, err := m.Parse(ctx, x.Question, AskOptions{K: r.K})
	if err != nil && !errors.Is(err, ErrTooLong) {
		return err
	}
	mistake, answer, ran := Mistake{Question: x.Question, Gold: x.Form.String()}, []kb.Term(nil), false
	if len(result.Readings) > 0 {
		answer, err = m.world.Facts.Query(ctx, result.Readings[0].Form)
		mistake.Got, ran = result.Readings[0].Form.String(), err == nil
	}
	r.Latencies = append(r.Latencies, time.Since(start))
	gold, err := m.world.Facts.Query(ctx, x.Form)
	if err != nil {
		return fmt.Errorf("the form of %q: %w", x.Question, err)
	}
	mistake.GoldRank = 1 + slices.IndexFunc(result.Readings, func(reading Reading) bool { return kb.SameForm(reading.Form, x.Form) })
	mistake.AnswerCorrect = ran && kb.SameAnswer(answer, gold)
	if mistake.GoldRank != 1 {
		r.Mistakes = append(r.Mistakes, mistake)
	}
	r.add(Report{
		Total: 1, Parsed: one(len(result.Readings) > 0), FormsCorrect: one(mistake.GoldRank == 1), AnswersCorrect: one(mistake.AnswerCorrect),
		GoldInBest: one(mistake.GoldRank > 0), Optimal: one(result.Optimal), Sure: one(result.Sure), SureCorrect: one(result.Sure && mistake.AnswerCorrect),
	})
	return nil
}

func one(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (r *Report) add(s Report) {
	r.Total, r.Parsed, r.Optimal = r.Total+s.Total, r.Parsed+s.Parsed, r.Optimal+s.Optimal
	r.FormsCorrect, r.AnswersCorrect, r.GoldInBest = r.FormsCorrect+s.FormsCorrect, r.AnswersCorrect+s.AnswersCorrect, r.GoldInBest+s.GoldInBest
	r.Sure, r.SureCorrect = r.Sure+s.Sure, r.SureCorrect+s.SureCorrect
	r.Trained, r.Derived = r.Trained+s.Trained, r.Derived+s.Derived
	r.Latencies, r.Mistakes = append(r.Latencies, s.Latencies...), append(r.Mistakes, s.Mistakes...)
}

// CrossValidate trains on all folds but one and scores that one, for each in turn. The seed deals the folds.
func CrossValidate(ctx context.Context, w World, lexicon []Entry, examples []Example, folds int, o Options) (Report, error) {
	if folds < 2 || folds > len(examples) {
		return Report{}, fmt.Errorf("cannot make %d folds of %d examples", folds, len(examples))
	}
	reports, meter := make([]Report, folds), newMeter(o.Progress, folds)
	o.Progress = nil
	meter.add(0)
	if err := parallel.Each(ctx, folds, func(fold int) error {
		seen, unseen := split(examples, fold, folds, o.Seed)
		m, err := Train(ctx, w, lexicon, seen, o)
		if err == nil {
			reports[fold], err = m.Evaluate(ctx, unseen, nil)
		}
		meter.add(1)
		return err
	}); err != nil {
		return Report{}, err
	}
	total := Report{K: searchedReadings}
	for _, r := range reports {
		total.add(r)
	}
	return total, nil
}

func split(examples []Example, fold, folds int, seed int64) (seen, unseen []Example) {
	for i, place := range rand.New(rand.NewPCG(uint64(seed), 0)).Perm(len(examples)) {
		if place%folds == fold {
			unseen = append(unseen, examples[i])
		} else {
			seen = append(seen, examples[i])
		}
	}
	return seen, unseen
}
