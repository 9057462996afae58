package chart

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/nlu/internal/grammar"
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
	productions *model.Choice
	shape       meaning.Shape
	match       int32 // or none
	best        int32 // the first edge that gives its score; of a match, its number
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
	limits
	model      *model.Scores
	stableTies bool // go by an item's best edge, which no pruning removes, rather than by its first

	threshold float64
	items     []item
	edges     []edge  // children before parents
	ranked    []int32 // finished items, grouped by cell and symbol, the best of a group first

	// The span being filled, whose outside bounds are in bounds.scores.
	start, end int
	first      []int32 // by symbol: its latest item
	byShape    index   // its items, by symbol and shape

	extraction extraction
}

func (s *search) release() {
	s.ctx, s.model, s.lattice = nil, nil, nil
	s.extraction.nodes = nil
	clear(s.items)
	clear(s.extraction.candidates)
}

func (s *search) itemsOf(e *entry) []int32 {
	if e == nil {
		return nil
	}
	return s.ranked[e.from:e.to]
}

// run finds every derivation whose log probability reaches threshold, and returns that of the best.
func (s *search) run(threshold float64) (best float64) {
	s.states += len(s.edges)
	s.threshold, s.items, s.edges, s.ranked = threshold-slack, s.items[:0], s.edges[:0], s.ranked[:0]
	s.first, best = filled(s.first, s.size, none), logZero
	s.computeOutside(float32(s.threshold - slack))
	s.spend(len(s.entries) + len(s.splits))
	for length := 1; length <= s.n; length++ {
		for i, j := 0, length; j <= s.n; i, j = i+1, j+1 {
			if !s.span(i, j).needed {
				continue
			}
			if s.check(); s.stopped {
				return best
			}
			s.fill(i, j)
			if roots := s.itemsOf(s.entry(i, j, s.g.Start)); len(roots) > 0 {
				best = max(best, s.items[roots[0]].score+s.around(i, j))
			}
		}
	}
	return best
}

func (s *search) fill(i, j int) {
	span, live := s.span(i, j), s.live(i, j)
	s.start, s.end = i, j
	s.byShape.reset()
	for at := range live {
		s.scores[live[at].symbol] = live[at].outside
	}
	for index := span.match; index != none; index = s.nextMatch[index] {
		if m := &s.lattice.Matches[index]; m.Bound() >= s.least(m.Terminal) {
			s.newItem(m.Terminal, item{score: m.Bound(), match: index, best: index})
		}
	}
	for _, split := range s.splits[span.firstSplit:span.endSplit] {
		s.applySplit(split)
	}
	for at := range live {
		if s.first[live[at].symbol] == none {
			continue
		}
		children := s.finish(&live[at])
		for _, rule := range s.g.Unary[live[at].symbol] {
			for _, child := range children {
				if s.items[child].score+float64(s.rules[rule.Index]) < s.least(rule.Parent) {
					break
				}
				s.spend(1)
				s.applyUnary(rule, child)
			}
		}
	}
	s.clearScores(i, j)
}

// least returns the lowest inside score with which a symbol over the current span can reach the threshold.
func (s *search) least(symbol grammar.Symbol) float64 { return s.threshold - float64(s.scores[symbol]) }

// finish ranks the items of an entry, once no rule can add to them.
func (s *search) finish(e *entry) []int32 {
	from := len(s.ranked)
	for id := s.first[e.symbol]; id != none; id = s.items[id].next {
		s.ranked = append(s.ranked, id)
	}
	s.first[e.symbol] = none
	if len(s.ranked)-from > 1 {
		slices.SortFunc(s.ranked[from:], func(a, b int32) int {
			if order := cmp.Compare(s.items[b].score, s.items[a].score); order != 0 {
				return order
			}
			if s.stableTies {
				return int(s.items[a].best - s.items[b].best)
			}
			return int(a - b)
		})
	}
	if s.narrowed {
		s.ranked = s.ranked[:min(len(s.ranked), from+beamWidth)]
	}
	e.from, e.to = int32(from), int32(len(s.ranked))
	return s.ranked[from:]
}

// applySplit applies a binary rule to a left child, and to each right child that follows it after any skipped tokens.
func (s *search) applySplit(split split) {
	lefts := s.itemsOf(&s.entries[split.left])
	if len(lefts) == 0 {
		return
	}
	k, bestLeft, least := int(split.at), s.items[lefts[0]].score, s.least(split.Parent)-float64(s.rules[split.Index])
	for from := k; from < s.end; from++ {
		right := s.entry(from, s.end, split.Right)
		if right == nil || bestLeft+s.skip(k, from)+float64(right.paddedInside) < least {
			return
		}
		if rights := s.itemsOf(right); len(rights) > 0 {
			s.applyToPairs(&s.g.Rules[split.Index], lefts, rights, s.skip(k, from), least)
		}
	}
}

// applyToPairs applies a rule to each pair of children whose scores, with the gap between them, reach least.
func (s *search) applyToPairs(rule *grammar.Rule, lefts, rights []int32, gap, least float64) {
	for _, left := range lefts {
		needed := least - gap - s.items[left].score
		if s.stopped || s.items[rights[0]].score < needed {
			return
		}
		for _, right := range rights {
			if s.items[right].score < needed {
				break
			}
			s.spend(1)
			s.applyBinary(rule, edge{left: left, right: right, weight: gap})
		}
	}
}
