package chart

import (
	"cmp"
	"context"
	"slices"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

const (
	// slack covers the rounding of the bounds, which are single precision.
	slack = 0.01
	// beamWidth is how many shapes of a symbol and span a narrowed search keeps.
	beamWidth = 12
	none      = -1
)

// item is the set of derivations of one symbol over one span whose meanings have one shape; or one match.
type item struct {
	score       float64 // of its best derivation; of a match, an upper bound
	productions []float64
	shape       meaning.Shape
	match       int32 // or none
	next        int32 // of the same symbol, while the span is being filled
	start, end  uint8
}

// edge is one way to derive an item.
type edge struct {
	parent, left, right int32
	rule                int32
	choice              int32 // which of the rule's leaves or parents
	weight              float64
}

type search struct {
	bounds
	ctx               context.Context
	scores            *model.Scores
	lattice           *lattice.Lattice
	states, maxStates int
	narrowed          bool

	threshold float64
	items     []item
	edges     []edge     // children before parents
	ranked    []int32    // finished items, grouped by cell and symbol, the best of a group first
	groups    [][2]int32 // by cell, then symbol: a range of ranked
	filled    [][]int32  // by cell: the symbols that have items

	// The span being filled.
	start, end int
	above      []float32 // its outside bounds
	first      []int32   // by symbol: its latest item
	shapes     shapeTable
}

func (s *search) release() {
	s.ctx, s.scores, s.lattice = nil, nil, nil
	clear(s.items)
}

func (s *search) group(i, j int, symbol grammar.Symbol) []int32 {
	r := s.groups[cell(i, j)*s.size+int(symbol)]
	return s.ranked[r[0]:r[1]]
}

// run finds every derivation whose log probability reaches threshold, and returns that of the best.
func (s *search) run(threshold float64) (best float64) {
	cells := cell(0, s.n+1)
	s.threshold, s.items, s.edges, s.ranked = threshold-slack, s.items[:0], s.edges[:0], s.ranked[:0]
	s.groups, s.first = filled(s.groups, cells*s.size, [2]int32{}), filled(s.first, s.size, none)
	for len(s.filled) < cells {
		s.filled = append(s.filled, nil)
	}
	best = logZero
	for length := 1; length <= s.n; length++ {
		for i, j := 0, length; j <= s.n; i, j = i+1, j+1 {
			s.narrowed = s.narrowed || s.states+len(s.edges) > s.maxStates || s.ctx.Err() != nil
			s.fill(i, j)
			if roots := s.group(i, j, s.g.Start); len(roots) > 0 {
				best = max(best, s.items[roots[0]].score+s.around(i, j))
			}
		}
	}
	s.states += len(s.edges)
	return best
}

func (s *search) fill(i, j int) {
	s.start, s.end, s.above = i, j, s.row(s.outside, i, j)
	s.shapes.reset()
	for index := range s.lattice.Matches {
		if m := &s.lattice.Matches[index]; m.Start == i && m.End == j && m.Bound() >= s.least(m.Terminal) {
			s.newItem(m.Terminal, item{score: m.Bound(), match: int32(index)})
		}
	}
	for k := i + 1; k < j; k++ {
		s.split(i, k, j)
	}
	symbols := s.filled[cell(i, j)][:0]
	for _, symbol := range s.liveAt(i, j) {
		if s.first[symbol] == none {
			continue
		}
		symbols = append(symbols, symbol)
		children := s.finish(symbol)
		for _, rule := range s.g.Unary[symbol] {
			for _, child := range children {
				if s.items[child].score+float64(s.rules[rule.Index]) < s.least(rule.Parent) {
					break
				}
				s.applyUnary(rule, child)
			}
		}
	}
	s.filled[cell(i, j)] = symbols
}

// least returns the lowest inside score with which a symbol over the current span can reach the threshold.
func (s *search) least(symbol grammar.Symbol) float64 { return s.threshold - float64(s.above[symbol]) }

// finish ranks the items of a symbol, once no rule can add to them.
func (s *search) finish(symbol int32) []int32 {
	from := len(s.ranked)
	for id := s.first[symbol]; id != none; id = s.items[id].next {
		s.ranked = append(s.ranked, id)
	}
	s.first[symbol] = none
	if len(s.ranked)-from > 1 {
		slices.SortFunc(s.ranked[from:], func(a, b int32) int {
			if order := cmp.Compare(s.items[b].score, s.items[a].score); order != 0 {
				return order
			}
			return int(a - b)
		})
	}
	if s.narrowed {
		s.ranked = s.ranked[:min(len(s.ranked), from+beamWidth)]
	}
	s.groups[cell(s.start, s.end)*s.size+int(symbol)] = [2]int32{int32(from), int32(len(s.ranked))}
	return s.ranked[from:]
}

// split applies the binary rules whose left child spans i to k.
func (s *search) split(i, k, j int) {
	padded := s.row(s.paddedInside, k, j)
	for _, symbol := range s.filled[cell(i, k)] {
		pairs := s.g.Pairs[symbol]
		if len(pairs) == 0 {
			continue
		}
		lefts := s.group(i, k, grammar.Symbol(symbol))
		bestLeft := s.items[lefts[0]].score
		for _, pair := range pairs {
			least := s.least(pair.Parent) - float64(s.rules[pair.Index])
			if !(bestLeft+float64(padded[pair.Right]) >= least) {
				continue
			}
			for from := k; from < j && bestLeft+s.skip(k, from) >= least; from++ {
				if rights := s.group(from, j, pair.Right); len(rights) > 0 {
					s.combine(&s.g.Rules[pair.Index], lefts, rights, s.skip(k, from), least)
				}
			}
		}
	}
}

// combine applies a rule to each pair of children whose scores, with the gap between them, reach least.
func (s *search) combine(rule *grammar.Rule, lefts, rights []int32, gap, least float64) {
	for _, left := range lefts {
		needed := least - gap - s.items[left].score
		if s.items[rights[0]].score < needed {
			return
		}
		for _, right := range rights {
			if s.items[right].score < needed {
				break
			}
			s.applyBinary(rule, edge{left: left, right: right, weight: gap})
		}
	}
}
