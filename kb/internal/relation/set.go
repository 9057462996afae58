package relation

import (
	"hash/maphash"
	"strings"
)

// The containers in this file hold no pointers, so a million entries cost the garbage collector nothing.
// Their zero values are empty, and they must not be copied after use.

const firstEntries = 12 // that there is room for

// List is a list of strings packed end to end.
type List struct {
	text strings.Builder
	ends []uint32
}

// Append adds a copy of b.
func (l *List) Append(b []byte) {
	if l.ends == nil {
		l.ends = make([]uint32, 0, firstEntries)
		l.text.Grow(min(firstEntries*len(b), 256))
	}
	l.text.Grow(len(b)) // doubles, where Write would grow by a quarter
	l.text.Write(b)
	l.ends = append(l.ends, uint32(l.text.Len()))
}

// Len returns the number of strings.
func (l *List) Len() int { return len(l.ends) }

// At returns string i.
func (l *List) At(i int) string {
	start := uint32(0)
	if i > 0 {
		start = l.ends[i-1]
	}
	return l.text.String()[start:l.ends[i]]
}

// Set numbers distinct strings in the order in which they are added.
type Set struct {
	list  List
	slots []slot // open addressing; the length is a power of two
}

type slot struct {
	hash   uint32
	number uint32 // from 1; 0 marks an empty slot
}

var seed = maphash.MakeSeed()

// Len returns the number of strings.
func (s *Set) Len() int { return s.list.Len() }

// At returns string i.
func (s *Set) At(i int) string { return s.list.At(i) }

// TextBytes returns the total length of the strings.
func (s *Set) TextBytes() int { return s.list.text.Len() }

// Add returns the number of b, and whether it is new.
func (s *Set) Add(b []byte) (int, bool) {
	if 4*s.Len() >= 3*len(s.slots) {
		s.grow()
	}
	hash := uint32(maphash.Bytes(seed, b))
	place := locate(s, hash, b)
	added := place.number == 0
	if added {
		s.list.Append(b)
		*place = slot{hash, uint32(s.Len())}
	}
	return int(place.number) - 1, added
}

// Reset empties the set, and keeps room for as much again.
func (s *Set) Reset() {
	room := s.list.text.Len()
	s.list = List{ends: s.list.ends[:0]}
	s.list.text.Grow(room)
	clear(s.slots)
}

// Find returns the number of text, or -1.
func (s *Set) Find(text string) int {
	if len(s.slots) == 0 {
		return -1
	}
	return int(locate(s, uint32(maphash.String(seed, text)), text).number) - 1
}

// locate returns the slot that holds text, or else the empty one where it belongs.
func locate[T string | []byte](s *Set, hash uint32, text T) *slot {
	for i := hash; ; i++ {
		place := &s.slots[i&uint32(len(s.slots)-1)]
		if place.number == 0 || place.hash == hash && s.At(int(place.number)-1) == string(text) {
			return place
		}
	}
}

func (s *Set) grow() {
	old := s.slots
	s.slots = make([]slot, max(16, 2*len(old)))
	mask := uint32(len(s.slots) - 1)
	for _, entry := range old {
		if entry.number != 0 {
			i := entry.hash & mask
			for s.slots[i].number != 0 {
				i = (i + 1) & mask
			}
			s.slots[i] = entry
		}
	}
}

// Groups is a hash index: it sorts the items 0, 1, 2... into groups by key.
type Groups struct {
	keys   Set
	groups []group
	before []int32 // for each item, the previous one of its group, or -1
}

type group struct{ last, size int32 }

// Add gives the next item its key.
func (g *Groups) Add(key []byte) {
	i, added := g.keys.Add(key)
	if added {
		g.groups = append(g.groups, group{last: -1})
	}
	g.before = append(g.before, g.groups[i].last)
	g.groups[i] = group{last: int32(len(g.before) - 1), size: g.groups[i].size + 1}
}

// Find returns the last item with this key, or -1, and the number of such items.
func (g *Groups) Find(key string) (last, size int) {
	if i := g.keys.Find(key); i >= 0 {
		return int(g.groups[i].last), int(g.groups[i].size)
	}
	return -1, 0
}

// Before returns the previous item of the same group, or -1.
func (g *Groups) Before(item int) int { return int(g.before[item]) }
