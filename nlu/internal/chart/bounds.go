package chart

import (
	"math"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
)

var (
	logZero   = math.Inf(-1)
	logZero32 = float32(logZero)
)

// bounds are upper bounds on the inside and outside log probabilities of each symbol over each span, whatever the
// meaning: the paper's I(A,i,j), and its counterpart for the rest of the sentence.
//
// A span is tight: it begins and ends with words that are used. Skipped tokens lie between the children of a rule,
// or outside the root. A padded score is the best of the symbol after any number of skipped tokens.
type bounds struct {
	g       *grammar.Grammar
	rules   []float32
	n, size int       // tokens, symbols
	skipped []float64 // skipped[j]-skipped[i] is the log probability of skipping tokens i to j
	best    float64   // of the whole question

	inside, paddedInside, outside, paddedOutside []float32 // by cell, then symbol
	live                                         []int32   // the symbols with an inside, cell after cell
	liveRange                                    [][2]int32
}

func cell(i, j int) int { return j*(j-1)/2 + i }

func (b *bounds) row(table []float32, i, j int) []float32 {
	at := cell(i, j) * b.size
	return table[at : at+b.size]
}

func (b *bounds) liveAt(i, j int) []int32 {
	r := b.liveRange[cell(i, j)]
	return b.live[r[0]:r[1]]
}

func (b *bounds) skip(i, j int) float64 { return b.skipped[j] - b.skipped[i] }

// around returns the log probability of skipping all but a span.
func (b *bounds) around(i, j int) float64 { return b.skip(0, i) + b.skip(j, b.n) }

func (b *bounds) compute(g *grammar.Grammar, rules []float32, l *lattice.Lattice, cache *Cache) {
	b.g, b.rules, b.n, b.size = g, rules, len(l.Tokens), len(g.Symbols)
	b.skipped = append(b.skipped[:0], 0)
	for i, skip := range l.Skip {
		b.skipped = append(b.skipped, b.skipped[i]+skip)
	}
	cells := cell(0, b.n+1)
	for _, table := range []*[]float32{&b.inside, &b.paddedInside, &b.outside, &b.paddedOutside} {
		*table = filled(*table, cells*b.size, logZero32)
	}
	b.live, b.liveRange = b.live[:0], filled(b.liveRange, cells, [2]int32{})
	for i := range l.Matches {
		m := &l.Matches[i]
		row := b.row(b.inside, m.Start, m.End)
		row[m.Terminal] = max(row[m.Terminal], float32(m.Bound()))
	}
	b.best = logZero
	for length := 1; length <= b.n; length++ {
		for i, j := 0, length; j <= b.n; i, j = i+1, j+1 {
			key := cache.key(l, i, j)
			if !cache.load(key, b.row(b.inside, i, j)) {
				b.computeInside(i, j)
				cache.store(key, b.row(b.inside, i, j))
			}
			b.index(i, j, float32(l.Skip[i]))
			b.best = max(b.best, float64(b.row(b.inside, i, j)[g.Start])+b.around(i, j))
		}
	}
	for length := b.n; length >= 1; length-- {
		for i, j := 0, length; j <= b.n; i, j = i+1, j+1 {
			b.computeOutside(i, j)
		}
	}
}

func (b *bounds) computeInside(i, j int) {
	inside := b.row(b.inside, i, j)
	for k := i + 1; k < j; k++ {
		left, right := b.row(b.inside, i, k), b.row(b.paddedInside, k, j)
		for _, s := range b.liveAt(i, k) {
			for _, r := range b.g.Pairs[s] {
				if score := left[s] + right[r.Right] + b.rules[r.Index]; score > inside[r.Parent] {
					inside[r.Parent] = score
				}
			}
		}
	}
	for s, child := range inside {
		if child == logZero32 {
			continue
		}
		for _, r := range b.g.Unary[s] {
			if score := child + b.rules[r.Index]; score > inside[r.Parent] {
				inside[r.Parent] = score
			}
		}
	}
}

// index lists the cell's live symbols and pads it.
func (b *bounds) index(i, j int, skip float32) {
	padded, start := b.row(b.paddedInside, i, j), int32(len(b.live))
	if j-i > 1 {
		for s, score := range b.row(b.paddedInside, i+1, j) {
			padded[s] = score + skip
		}
	}
	for s, score := range b.row(b.inside, i, j) {
		if score != logZero32 {
			b.live = append(b.live, int32(s))
			if score > padded[s] {
				padded[s] = score
			}
		}
	}
	b.liveRange[cell(i, j)] = [2]int32{start, int32(len(b.live))}
}

func (b *bounds) computeOutside(i, j int) {
	outside, padded, live := b.row(b.outside, i, j), b.row(b.paddedOutside, i, j), b.liveAt(i, j)
	if i > 0 {
		skip := float32(b.skip(i-1, i))
		for s, score := range b.row(b.paddedOutside, i-1, j) {
			if score += skip; score > padded[s] {
				padded[s] = score
			}
		}
	}
	outside[b.g.Start] = float32(b.around(i, j))
	for at := len(live) - 1; at >= 0; at-- {
		s := live[at]
		best := outside[s]
		if padded[s] > best {
			best = padded[s]
		}
		for _, r := range b.g.Unary[s] {
			if score := outside[r.Parent] + b.rules[r.Index]; score > best {
				best = score
			}
		}
		outside[s] = best
	}
	for k := i + 1; k < j; k++ {
		left, right := b.row(b.inside, i, k), b.row(b.paddedInside, k, j)
		leftOutside, rightOutside := b.row(b.outside, i, k), b.row(b.paddedOutside, k, j)
		for _, s := range b.liveAt(i, k) {
			for _, r := range b.g.Pairs[s] {
				above := outside[r.Parent] + b.rules[r.Index]
				if score := above + right[r.Right]; score > leftOutside[s] {
					leftOutside[s] = score
				}
				if score := above + left[s]; score > rightOutside[r.Right] {
					rightOutside[r.Right] = score
				}
			}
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
