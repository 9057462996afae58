package main

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/parallel"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// whole is the index, after the folds, of the model that is learned from every database.
const whole = folds

// trainer holds a model for each fold, learned without it, and the whole one.
type trainer struct {
	dbs      []*database
	examples []*example
	models   [folds + 1]*tabular.Shared
	seed     uint64
	unseated bool // the HDPs are to learn nothing
}

func newTrainer(dbs []*database, seed uint64) *trainer {
	t := &trainer{dbs: dbs, seed: seed}
	seen := make([]sightings, len(dbs))
	parallel.Do(len(dbs), func(i int) { seen[i] = dbs[i].sightings() })
	for fold := range t.models {
		var others []sightings
		for i, db := range dbs {
			if db.fold != fold {
				others = append(others, seen[i])
			}
		}
		t.models[fold] = &tabular.Shared{Lexicon: lexiconOf(others), Sample: model.NewSample(tabular.Layout())}
	}
	t.index()
	return t
}

func (t *trainer) index() {
	t.examples = nil
	for _, db := range t.dbs {
		for _, x := range db.examples {
			x.index, t.examples = len(t.examples), append(t.examples, x)
		}
	}
}

// eachExample calls work for every example of some sets, with a parser that has learned nothing from its database.
func (t *trainer) eachExample(sets set, work func(p *tabular.Parser, x *example)) {
	dbs := slices.Clone(t.dbs)
	slices.SortStableFunc(dbs, func(a, b *database) int { return cmp.Compare(len(b.examples), len(a.examples)) })
	parallel.Do(len(dbs), func(i int) {
		db, shared := dbs[i], t.models[dbs[i].fold]
		if !slices.ContainsFunc(db.examples, func(x *example) bool { return x.sets&sets != 0 }) {
			return
		}
		p := tabular.NewParser(db.view, db.Base, db.linker, shared, shared.Sample)
		for _, x := range db.examples {
			if x.sets&sets != 0 {
				work(p, x)
			}
		}
		// Trials keep their parser, but need none of the scores that it has cached.
		*p = *tabular.NewParser(db.view, db.Base, db.linker, shared, shared.Sample)
	})
}

// idleClause is the log of how much less a derivation is drawn for each clause that changes nothing. Such a clause is
// no evidence for what its words mean, and would only confirm itself.
const idleClause = 2

// derive looks for a right derivation of each example of some sets that has at most so many words, and seats those that
// it finds. Derivations are latent: of the readings that have the gold answer, one is drawn by its probability.
func (t *trainer) derive(round int, sets set, words int) {
	t.eachExample(sets, func(p *tabular.Parser, x *example) {
		if len(linker.Tokenize(x.question)) > words || x.gold == nil && x.query == nil {
			return
		}
		o := x.options(p)
		if x.query != nil {
			o.Only = tabular.Within(x.db.view, x.query)
		}
		u := p.Generate(context.Background(), x.question, o)
		if u.Describe(); p.Shared.Weights != nil {
			u.Sift(p.Shared.Weights.Score, len(u.Readings))
		}
		readings := u.Readings
		if x.query == nil {
			readings = readings[:min(len(readings), unguidedReadings)]
		}
		right := x.best(readings)
		if len(right) == 0 {
			return
		}
		r := draw(right, rand.New(rand.NewPCG(t.seed, uint64(x.index<<8|round))))
		x.draws, x.spans, x.idle = p.Draws(r), u.Spans(r), u.IdleWords(r)
		for _, m := range u.Mentions(r) {
			if m.Value != nil && m.Column != nil && m.Tie == linker.Same {
				x.value, x.typed = m, u.Typed(m)
			}
		}
	})
	t.seat()
}

// unguidedReadings is among how many readings a derivation is looked for where only the answer is known. Further down,
// most that have it have it by chance.
const unguidedReadings = 25

// options returns those of an example, with the first reading of the question before it, if there is one.
func (x *example) options(p *tabular.Parser) tabular.Options {
	o := tabular.Options{Now: today}
	if x.before != "" {
		o.Previous = firstReading(p, x.before)
	}
	return o
}

// firstReading returns the best reading of the last of some lines, by as much of the model as has been learned, or nil.
func firstReading(p *tabular.Parser, conversation string) (first *tabular.Reading) {
	for question := range strings.SplitSeq(conversation, "\n") {
		u := p.Generate(context.Background(), question, tabular.Options{Now: today, Previous: first})
		if u.Describe(); len(u.Readings) == 0 {
			return nil
		}
		if p.Shared.Weights != nil {
			u.Sift(p.Shared.Weights.Score, 0)
		}
		first = u.Readings[0]
	}
	return first
}

func draw(readings []*tabular.Reading, rng *rand.Rand) *tabular.Reading {
	weight := func(r *tabular.Reading) float64 {
		if r.Probability > 0 {
			return r.Probability * math.Exp(-idleClause*float64(r.Idle))
		}
		return math.Exp(r.Log - readings[0].Log - idleClause*float64(r.Idle))
	}
	total := 0.0
	for _, r := range readings {
		total += weight(r)
	}
	pick := rng.Float64() * total
	for _, r := range readings {
		if pick -= weight(r); pick < 0 {
			return r
		}
	}
	return readings[0]
}

// seatingSweeps is how often the concentrations are resampled while the customers come in.
const seatingSweeps = 8

// seat makes each model's HDPs, and its idleness of words, afresh from the derivations of its examples.
func (t *trainer) seat() {
	parallel.Do(len(t.models), func(fold int) {
		rng, sample := rand.New(rand.NewPCG(t.seed, uint64(fold))), model.NewSample(tabular.Layout())
		seen, idle := map[string]float32{}, map[string]float32{}
		for n, i := range rng.Perm(len(t.examples)) {
			if x := t.examples[i]; x.db.fold != fold {
				for copies := 0; copies < x.weight() && !t.unseated; copies++ {
					sample.Add(rng, x.draws...)
				}
				for word, isIdle := range x.idle {
					if seen[word]++; isIdle {
						idle[word]++
					}
				}
			}
			if (n+1)%(len(t.examples)/seatingSweeps+1) == 0 {
				sample.ResampleConcentrations(rng)
			}
		}
		shared := t.models[fold]
		shared.Sample, shared.Idleness = sample, map[string]float32{}
		for word := range shared.Lexicon.Common {
			shared.Idleness[word] = (idle[word] + 0.5) / (seen[word] + 2)
		}
	})
}
