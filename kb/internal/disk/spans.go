package disk

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// span locates an entry in a text.
type span struct {
	head       uint64 // 8 bytes from where the entries being sorted start to differ
	start, end uint32
	number     uint32 // for the caller
}

const spanBytes = 24

// headOf returns the first 8 bytes of an entry as a number, taking one that is shorter to go on with zeros.
func headOf(entry []byte) uint64 {
	if len(entry) >= 8 {
		return binary.BigEndian.Uint64(entry)
	}
	var head [8]byte
	copy(head[:], entry)
	return binary.BigEndian.Uint64(head[:])
}

// spanSorter sorts entries by radix, eight bytes at a time, which saves most cache misses in their text.
type spanSorter struct{ spans, spare []span }

func (s *spanSorter) sort(text []byte) {
	s.spare = slices.Grow(s.spare[:0], len(s.spans))[:len(s.spans)]
	sortFrom(text, s.spans, s.spare, 0)
}

// sortFrom sorts entries that agree up to a depth.
func sortFrom(text []byte, spans, spare []span, depth uint32) {
	const fewSpans, maxDepth = 48, 256
	compare := func(a, b span) int { return bytes.Compare(text[a.start:a.end], text[b.start:b.end]) }
	if len(spans) <= fewSpans || depth > maxDepth {
		slices.SortFunc(spans, compare)
		return
	}
	var differing uint64
	inOrder := true
	for i := range spans {
		at := &spans[i]
		at.head = headOf(text[min(at.start+depth, at.end):at.end])
		differing, inOrder = differing|(at.head^spans[0].head), inOrder && spans[max(0, i-1)].head <= at.head
	}
	if !inOrder {
		sortByHead(spans, spare[:len(spans)], differing)
	}
	for len(spans) > 0 {
		n := 1
		for n < len(spans) && spans[n].head == spans[0].head {
			n++
		}
		if n > 1 {
			sortFrom(text, spans[:n], spare, depth+8)
		}
		spans = spans[n:]
	}
}

// sortByHead makes a counting sort by each byte in which some heads differ, from the last.
func sortByHead(spans, spare []span, differing uint64) {
	from, to := spans, spare
	for shift := 0; shift < 64; shift += 8 {
		if byte(differing>>shift) == 0 {
			continue
		}
		var places [256]int
		for i := range from {
			places[byte(from[i].head>>shift)]++
		}
		next := 0
		for b, count := range places {
			places[b], next = next, next+count
		}
		for i := range from {
			b := byte(from[i].head >> shift)
			to[places[b]] = from[i]
			places[b]++
		}
		from, to = to, from
	}
	copy(spans, from)
}
