// Package chart finds the k most probable meanings of a question by branch-and-bound.
//
// It works in three steps. The first computes inside and outside bounds that ignore meaning. The second searches
// sets of derivations, one for each symbol, span and Shape, and discards a set as soon as its exact inside score plus
// its outside bound falls below a threshold; the threshold drops until the best derivation is a margin above it.
// Since all probabilities depend on shapes alone, no derivation within that margin is lost. The third step builds
// the meanings of what is left, and adds up the derivations of each.
package chart

import (
	"context"
	"sync"

	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Options steer one search.
type Options struct {
	K         int     // the most readings to return
	Margin    float64 // how far below the best, in log probability, a reading may be
	MaxStates int     // past this many rule applications, the search narrows to a beam
	Cache     *Cache
}

// Result is what a search found.
type Result struct {
	Readings []Reading // by their best derivations, the best first
	Optimal  bool      // false if a limit narrowed the search
}

// The first threshold lies this far below the bound of the whole question: about what the bound overestimates.
const (
	firstGap        = 6
	firstGapPerWord = 1
)

// maxPooledTokens keeps the large tables of a long question from staying in memory.
const maxPooledTokens = 24

var searches = sync.Pool{New: func() any { return new(search) }}

// Parse searches a lattice. When ctx ends or the states run out, it returns the best that a beam can find.
func Parse(ctx context.Context, scores *model.Scores, l *lattice.Lattice, o Options) Result {
	if len(l.Tokens) == 0 {
		return Result{Optimal: true}
	}
	s := searches.Get().(*search)
	s.ctx, s.scores, s.lattice, s.maxStates, s.states, s.narrowed = ctx, scores, l, o.MaxStates, 0, false
	defer func() {
		if s.release(); len(l.Tokens) <= maxPooledTokens {
			searches.Put(s)
		}
	}()
	s.compute(scores.Grammar, scores.RuleBounds(), l, o.Cache)
	if s.best == logZero {
		return Result{Optimal: true}
	}
	// No derivation can score less than skipping everything and paying dearly for every word besides.
	floor := s.skip(0, s.n) - 60*float64(s.n)
	gap := firstGap + firstGapPerWord*float64(s.n)
	threshold := s.best - gap
	for {
		found := s.run(threshold)
		switch {
		case found-o.Margin >= threshold || s.narrowed && found > logZero:
			return Result{s.readings(found, o), !s.narrowed}
		case found > logZero:
			threshold = found - o.Margin
		case threshold < floor:
			return Result{Optimal: !s.narrowed}
		default:
			gap *= 1.5
			threshold = s.best - gap
		}
	}
}
