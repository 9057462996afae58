package chart

import (
	"math"
	"math/bits"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
)

var (
	logZero   = math.Inf(-1)
	logZero32 = float32(logZero)
)

// entry is a symbol over a span, with upper bounds on its inside and outside log probabilities whatever the meaning:
// the paper's I(A,i,j), and its counterpart for the rest of the sentence.
//
// A span is tight: it begins and ends with words that are used. Skipped tokens lie between the children of a rule,
// or outside the root. A padded score is the best of the symbol after any number of skipped tokens.
type entry struct {
	symbol                 grammar.Symbol
	inside, paddedInside   float32
	outside, paddedOutside float32
	from, to               int32 // its items, as a range of search.ranked
}

// span is a cell of the chart.
type span struct {
	// Its entries are those from first up to end. Those up to live have an inside, and are in the order of their symbols.
	first, live, end int32
	match            int32 // its first, or none
	// Its splits that can reach the threshold are those from firstSplit up to endSplit.
	firstSplit, endSplit int32
	needed               bool // some of its entries can
	cached               bool // its inside scores came from the cache
	key                  uint64
}

// bounds are the entries of every span. Few symbols can cover any one, so they are kept in lists.
type bounds struct {
	g       *grammar.Grammar
	rules   []float32
	lattice *lattice.Lattice
	n, size int       // tokens, symbols
	skipped []float64 // skipped[j]-skipped[i] is the log probability of skipping tokens i to j
	best    float64   // of the whole question

	spans     []span   // by cell
	entries   []entry  // span after span
	places    []uint16 // by cell, then symbol: its place among the span's entries from 1, or 0
	nextMatch []int32  // by match: the next of its span, or none
	splits    []split

	// These are by symbol, for the span in hand. Between spans they hold logZero32 and no bit.
	scores  []float32
	touched []uint64
}

func cell(i, j int) int { return j*(j-1)/2 + i }

func (b *bounds) span(i, j int) *span { return &b.spans[cell(i, j)] }

func (b *bounds) live(i, j int) []entry {
	s := b.span(i, j)
	return b.entries[s.first:s.live]
}

// row returns the entries of a span, and the place of each symbol among them from 1.
func (b *bounds) row(i, j int) ([]entry, []uint16) {
	at := cell(i, j)
	return b.entries[b.spans[at].first:b.spans[at].end], b.places[at*b.size : (at+1)*b.size]
}

// entry returns that of a symbol over a span, or nil.
func (b *bounds) entry(i, j int, symbol grammar.Symbol) *entry {
	at := cell(i, j)
	if place := b.places[at*b.size+int(symbol)]; place != 0 {
		return &b.entries[b.spans[at].first+int32(place)-1]
	}
	return nil
}

func (b *bounds) skip(i, j int) float64 { return b.skipped[j] - b.skipped[i] }

// around returns the log probability of skipping all but a span.
func (b *bounds) around(i, j int) float64 { return b.skip(0, i) + b.skip(j, b.n) }

func (b *bounds) reset(g *grammar.Grammar, rules []float32, l *lattice.Lattice) {
	b.g, b.rules, b.lattice, b.n, b.size, b.best = g, rules, l, len(l.Tokens), len(g.Symbols), logZero
	b.skipped = append(b.skipped[:0], 0)
	for i, skip := range l.Skip {
		b.skipped = append(b.skipped, b.skipped[i]+skip)
	}
	cells := cell(0, b.n+1)
	b.spans, b.entries, b.places = filled(b.spans, cells, span{match: none}), b.entries[:0], filled(b.places, cells*b.size, 0)
	b.scores, b.touched = filled(b.scores, b.size, logZero32), filled(b.touched, b.size/64+1, 0)
	b.nextMatch = filled(b.nextMatch, len(l.Matches), none)
	for i := len(l.Matches) - 1; i >= 0; i-- {
		s := b.span(l.Matches[i].Start, l.Matches[i].End)
		b.nextMatch[i], s.match = s.match, int32(i)
	}
}

// computeInside gives every span its entries. It takes from the cache those that it has, and returns the length of
// the longest.
func (b *bounds) computeInside(cache *Cache) (longestCached int) {
	var hits uint64
	for j := 1; j <= b.n; j++ {
		for i := j - 1; i >= 0; i-- {
			s := b.span(i, j)
			s.first = int32(len(b.entries))
			if known := cache.load(b, i, j); known != nil {
				for _, k := range known.scores {
					b.add(k.symbol, k.score, k.score)
				}
				hits, longestCached = hits+1, max(longestCached, j-i)
			} else {
				b.combine(i, j)
			}
			s.live = int32(len(b.entries))
			b.index(i, j)
			if root := b.entry(i, j, b.g.Start); root != nil {
				b.best = max(b.best, float64(root.inside)+b.around(i, j))
			}
		}
	}
	cache.count(hits, uint64(len(b.spans)))
	return longestCached
}

func (b *bounds) add(symbol grammar.Symbol, inside, padded float32) {
	b.entries = append(b.entries, entry{symbol: symbol, inside: inside, paddedInside: padded})
}

// raise makes a symbol's score over the span in hand at least this.
func (b *bounds) raise(symbol grammar.Symbol, score float32) {
	if score > b.scores[symbol] {
		b.scores[symbol] = score
		b.touched[symbol>>6] |= 1 << (symbol & 63)
	}
}

// takeScore returns a symbol's score over the span in hand, and resets it.
func (b *bounds) takeScore(symbol grammar.Symbol) float32 {
	score := b.scores[symbol]
	b.scores[symbol] = logZero32
	b.touched[symbol>>6] &^= 1 << (symbol & 63)
	return score
}

func (b *bounds) raiseParents(child grammar.Symbol, score float32) {
	for _, r := range b.g.Unary[child] {
		b.raise(r.Parent, score+b.rules[r.Index])
	}
}

// raiseFromParts gives a span the scores of its matches, and of binary rules over the spans within it.
func (b *bounds) raiseFromParts(i, j int) {
	for m := b.span(i, j).match; m != none; m = b.nextMatch[m] {
		b.raise(b.lattice.Matches[m].Terminal, float32(b.lattice.Matches[m].Bound()))
	}
	for k := i + 1; k < j; k++ {
		lefts := b.live(i, k)
		rights, places := b.row(k, j)
		for at := range lefts {
			for _, r := range b.g.Pairs[lefts[at].symbol] {
				if place := places[r.Right]; place != 0 {
					b.raise(r.Parent, lefts[at].inside+rights[place-1].paddedInside+b.rules[r.Index])
				}
			}
		}
	}
}

// combine adds the entries of a span.
func (b *bounds) combine(i, j int) {
	b.raiseFromParts(i, j)
	for word := range b.touched {
		for b.touched[word] != 0 { // The parent of a unary rule comes after its child.
			symbol := grammar.Symbol(64*word + bits.TrailingZeros64(b.touched[word]))
			score := b.takeScore(symbol)
			b.add(symbol, score, score)
			b.raiseParents(symbol, score)
		}
	}
}

// index notes the places of the span's entries, and pads it.
func (b *bounds) index(i, j int) {
	s := b.span(i, j)
	s.end = s.live
	own, places := b.row(i, j)
	for at := range own {
		places[own[at].symbol] = uint16(at + 1)
	}
	if j-i == 1 || i == 0 {
		return
	}
	shorter, _ := b.row(i+1, j)
	skip := float32(b.lattice.Skip[i])
	for at := range shorter {
		symbol, score := shorter[at].symbol, shorter[at].paddedInside+skip
		if place := places[symbol]; place != 0 {
			e := &b.entries[s.first+int32(place)-1]
			e.paddedInside = max(e.paddedInside, score)
		} else if b.g.Symbols[symbol].IsRight {
			b.add(symbol, logZero32, score)
			s.end++
			places[symbol] = uint16(s.end - s.first)
		}
	}
}

// filled returns buffer resized to n copies of value.
func filled[T any](buffer []T, n int, value T) []T {
	if cap(buffer) < n {
		buffer = make([]T, n)
	}
	buffer = buffer[:n]
	if n > 0 {
		buffer[0] = value
	}
	for done := 1; done < n; done *= 2 {
		copy(buffer[done:], buffer[:done])
	}
	return buffer
}
