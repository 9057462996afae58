package chart

import "slices"

// index finds an item or a candidate by two integers. It is an open-addressed hash table that empties in constant
// time, which a map does not; that of items is emptied for every span.
type index struct {
	slots, spare []slot
	used         int
	epoch        uint32
}

type slot struct {
	low, high uint64
	epoch     uint32 // the slot is free unless this is the table's
	id        int32
}

// reset empties the index, and makes it small enough again to stay in the processor's cache.
func (t *index) reset() {
	const size = 128
	if t.used, t.epoch = 0, t.epoch+1; t.slots == nil || t.epoch == 0 {
		t.slots, t.spare, t.epoch = make([]slot, size), nil, 1
	}
	t.slots = t.slots[:size]
}

// slot returns the slot for a key, with the id none if it is new. It is valid until the next call.
func (t *index) slot(low, high uint64) *slot {
	if 2*t.used > len(t.slots) {
		t.grow()
	}
	s := t.probe(low, high)
	if s.epoch != t.epoch {
		*s = slot{low, high, t.epoch, none}
		t.used++
	}
	return s
}

func (t *index) grow() {
	old, size := t.slots, 4*len(t.slots)
	t.slots, t.spare = slices.Grow(t.spare[:0], size)[:size], old
	for i := range old {
		if s := &old[i]; s.epoch == t.epoch {
			*t.probe(s.low, s.high), s.epoch = *s, 0
		}
	}
}

func (t *index) probe(low, high uint64) *slot {
	for at := int(mix(low*0x632be59bd9b4e019, high) >> 40); ; at++ {
		if s := &t.slots[at&(len(t.slots)-1)]; s.epoch != t.epoch || s.low == low && s.high == high {
			return s
		}
	}
}
