// Package chart finds the k most probable meanings of a question by branch-and-bound.
//
// It works in three steps. The first computes inside and outside bounds that ignore meaning. The second searches
// sets of derivations, one for each symbol, span and Shape, and discards a set as soon as its exact inside score plus
// its outside bound falls below a threshold; the threshold drops until the best derivation is a margin above it.
// Each search can lend the next its inside scores as tighter bounds, and through a Cache, later questions too.
// Since all probabilities depend on shapes alone, no derivation within that margin is lost. The third step builds
// the meanings of what is left, and adds up the derivations of each.
package chart

import (
	"cmp"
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
	// Overestimate is about how far the bound of a question lies above its best derivation, for each token; 1 if 0.
	Overestimate float64
	// Tighten makes the inside scores that one search finds the bounds of the next. Readings that tie exactly then come
	// in another order, which does not depend on the bounds. A Cache is used only with it.
	Tighten bool
	Cache   *Cache
}

// Result is what a search found.
type Result struct {
	Readings []Reading // by their best derivations, the best first
	Optimal  bool      // false if a limit narrowed the search
	Steps    int       // the work done: about the rules tried
}

const (
	// firstGap is how far the first threshold lies below the bound of the question, besides Options.Overestimate.
	firstGap = 6
	// cachedRelief is how much less a bound overestimates, for the tokens of a cached span.
	cachedRelief = 0.4
	// A search with more edges than one to so many entries is worth tightening the bounds by.
	entriesPerEdge = 6
)

// maxPooledTokens keeps the large tables of a long question from staying in memory.
const maxPooledTokens = 24

var searches = sync.Pool{New: func() any { return new(search) }}

// Parse searches a lattice. When ctx ends or the states run out, it returns the best that a beam soon finds,
// which may be nothing.
func Parse(ctx context.Context, scores *model.Scores, l *lattice.Lattice, o Options) Result {
	if len(l.Tokens) == 0 {
		return Result{Optimal: true}
	}
	if !o.Tighten {
		o.Cache = nil
	}
	s := searches.Get().(*search)
	s.limits, s.model, s.stableTies = limits{ctx: ctx, maxStates: o.MaxStates}, scores, o.Tighten
	defer func() {
		if s.release(); len(l.Tokens) <= maxPooledTokens {
			searches.Put(s)
		}
	}()
	s.edges = s.edges[:0]
	s.reset(scores.Grammar, scores.RuleBounds(), l)
	cachedTokens := s.computeInside(o.Cache)
	if s.best == logZero {
		return Result{Optimal: true}
	}
	// No derivation can score less than skipping everything and paying dearly for every word besides.
	floor := s.skip(0, s.n) - 60*float64(s.n)
	gap := firstGap + cmp.Or(o.Overestimate, 1)*(float64(s.n)-cachedRelief*float64(cachedTokens))
	threshold := s.best - gap
	for {
		found := s.run(threshold)
		switch {
		case found-o.Margin >= threshold || s.narrowed && found > logZero:
			if !s.narrowed {
				o.Cache.store(s)
			}
			readings := s.readings(found, o)
			return Result{readings, !s.narrowed, s.steps}
		case found > logZero:
			threshold = found - o.Margin
		case threshold < floor || s.stopped:
			return Result{Optimal: !s.narrowed, Steps: s.steps}
		default:
			gap *= 1.5
			threshold = s.best - gap
		}
		if o.Tighten && !s.narrowed && entriesPerEdge*len(s.edges) > len(s.entries) {
			s.tighten()
		}
	}
}
