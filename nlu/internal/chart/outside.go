package chart

import "github.com/denote-db/denote/nlu/internal/grammar"

// split is a binary rule over a span, whose left child ends at a token.
type split struct {
	grammar.Pair
	left int32 // the child's entry
	at   int32
}

// computeOutside gives an outside bound to each entry that can reach the threshold, and lists the splits that can.
func (b *bounds) computeOutside(threshold float32) {
	for at := range b.entries {
		e := &b.entries[at]
		e.outside, e.paddedOutside, e.from, e.to = logZero32, logZero32, 0, 0
	}
	b.splits = b.splits[:0]
	for i := range b.n {
		for j := b.n; j > i; j-- {
			s := b.span(i, j)
			s.firstSplit = int32(len(b.splits))
			if s.needed = b.settleOutside(i, j, threshold); s.needed {
				b.passDown(i, j, threshold)
			}
			s.endSplit = int32(len(b.splits))
		}
	}
}

// settleOutside finishes the outside bounds of a span, once those around it have given theirs. It leaves them in
// scores too, and reports whether there is any.
func (b *bounds) settleOutside(i, j int, threshold float32) (needed bool) {
	entries, _ := b.row(i, j)
	live, skip := len(b.live(i, j)), float32(b.lattice.Skip[i])
	if root := b.entry(i, j, b.g.Start); root != nil {
		root.outside = max(root.outside, float32(b.around(i, j)))
	}
	for at := len(entries) - 1; at >= 0; at-- {
		e := &entries[at]
		best := e.outside
		if e.paddedOutside != logZero32 {
			if best = max(best, e.paddedOutside); j-i > 1 {
				if shorter := b.entry(i+1, j, e.symbol); shorter != nil {
					shorter.paddedOutside = max(shorter.paddedOutside, e.paddedOutside+skip)
				}
			}
		}
		if needed && at < live {
			for _, r := range b.g.Unary[e.symbol] {
				if score := b.scores[r.Parent] + b.rules[r.Index]; score > best {
					best = score
				}
			}
		}
		if e.outside = logZero32; best+e.inside >= threshold {
			e.outside, b.scores[e.symbol], needed = best, best, true
		}
	}
	return needed
}

// passDown gives the children of a span's splits their outside bounds.
func (b *bounds) passDown(i, j int, threshold float32) {
	for k := i + 1; k < j; k++ {
		first, lefts := b.span(i, k).first, b.live(i, k)
		rights, places := b.row(k, j)
		for at := range lefts {
			left := &lefts[at]
			for _, r := range b.g.Pairs[left.symbol] {
				above := b.scores[r.Parent]
				if above == logZero32 || places[r.Right] == 0 {
					continue
				}
				right := &rights[places[r.Right]-1]
				if above += b.rules[r.Index]; above+left.inside+right.paddedInside >= threshold {
					left.outside, right.paddedOutside = max(left.outside, above+right.paddedInside), max(right.paddedOutside, above+left.inside)
					b.splits = append(b.splits, split{r, first + int32(at), int32(k)})
				}
			}
		}
	}
	b.clearScores(i, j)
}

func (b *bounds) clearScores(i, j int) {
	live := b.live(i, j)
	for at := range live {
		b.scores[live[at].symbol] = logZero32
	}
}
