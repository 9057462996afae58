package nlu

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/parallel"
	"github.com/denote-db/denote/nlu/internal/rank"
)

const (
	// rehearsalFolds is into how many parts the examples are cut, to be forgotten one part at a time.
	rehearsalFolds = 10
	// maxRehearsed bounds the examples that are parsed.
	maxRehearsed = 800
	// minRehearsed is the fewest examples worth fitting weights to.
	minRehearsed = 50

	// mostErrors is the share of the rehearsal's sure answers that may be wrong. It is half of what is aimed at on new
	// questions, since a few hundred trials measure so small a share loosely.
	mostErrors = 0.0025
	// leastCoverage is the share of the rehearsal that a threshold must leave sure.
	leastCoverage = 0.88
	// nearlySure is the most confidence of a reply that falls short of the threshold.
	nearlySure = 0.75
)

// thresholds are the confidences from which a reply may be made sure.
var thresholds = []float64{sureConfidence, 0.9, 0.985}

// rehearsal is what the model made of an example while it had forgotten it.
type rehearsal struct {
	understanding
	right []bool // by reading: whether its answer, or where it was not run its form, is the example's
}

// rehearse fits the reranker and the calibration. A model parses its own examples far too well to show its mistakes,
// so each is parsed by a copy whose HDPs have lost that example's customers.
func (m *Model) rehearse(ctx context.Context, examples []Example, lessons []lesson, rerank bool, step func()) error {
	if len(examples) < minRehearsed {
		return nil
	}
	rehearsals := make([]rehearsal, len(examples))
	stride := (len(examples) + maxRehearsed - 1) / maxRehearsed
	if err := parallel.Each(ctx, rehearsalFolds, func(fold int) error {
		e := m.edit()
		for i := fold; i < len(examples); i += rehearsalFolds {
			for index, sample := range e.samples {
				sample.Remove(e.rng, lessons[i].draws(index)...)
			}
		}
		e.setSamples(e.samples)
		for i := fold; i < len(examples) && ctx.Err() == nil; i += rehearsalFolds {
			if step(); i/rehearsalFolds%stride == 0 && lessons[i].given != nil {
				rehearsals[i] = e.rehearseOne(ctx, examples[i])
			}
		}
		return nil
	}); err != nil {
		return err
	}
	m.fit(slices.DeleteFunc(rehearsals, func(r rehearsal) bool { return len(r.readings) == 0 }), rerank)
	return nil
}

func (m *Model) rehearseOne(ctx context.Context, x Example) rehearsal {
	r := rehearsal{understanding: m.understand(ctx, lattice.Tokenize(x.Question), AskOptions{NoCache: true})}
	gold, outcome := m.run(ctx, x.Form)
	for i := range r.readings {
		reading := &r.readings[i]
		reading.Correct = kb.SameForm(reading.form, x.Form)
		r.right = append(r.right, reading.Correct || outcome > rank.Failed && reading.outcome > rank.Failed && kb.SameAnswer(reading.answer, gold))
	}
	return r
}

// fit fits the reranker to all the rehearsals, and the calibration to each as reranked without its help.
func (m *Model) fit(rehearsals []rehearsal, rerank bool) {
	const folds = 4
	fitWithout := func(fold int) rank.Reranker {
		var lists [][]rank.Candidate
		for i, r := range rehearsals {
			if rerank && i%folds != fold {
				lists = append(lists, r.candidates())
			}
		}
		return rank.Fit(lists)
	}
	rerankers := make([]rank.Reranker, folds+1)
	parallel.Do(len(rerankers), func(fold int) { rerankers[fold] = fitWithout(fold) })
	var trials []rank.Trial
	for i, r := range rehearsals {
		order, _, audit := r.decide(rerankers[i%folds])
		trials = append(trials, rank.Trial{Evidence: audit.Evidence, Right: r.right[order[0]]})
	}
	m.reranker, m.calibration = rerankers[folds], rank.Calibrate(trials)
	m.header.Threshold = threshold(&m.calibration, trials)
}

// threshold returns the lowest at which few enough of the trials are wrong, or else the highest that leaves enough sure.
func threshold(calibration *rank.Calibration, trials []rank.Trial) float64 {
	chosen := thresholds[0]
	for _, candidate := range thresholds {
		sure, wrong := 0, 0
		for _, trial := range trials {
			if calibration.Confidence(trial.Evidence) >= candidate {
				sure, wrong = sure+1, wrong+one(!trial.Right)
			}
		}
		if float64(sure) < leastCoverage*float64(len(trials)) {
			break
		}
		if chosen = candidate; float64(wrong) <= mostErrors*float64(sure) {
			break
		}
	}
	return chosen
}
