package schema

import "slices"

// multiset counts hashes. It takes eight bytes for each add, and must be closed before it is read.
type multiset struct {
	filled [][]uint64     // until it is closed, the hashes before those below
	hashes []uint64       // sorted and distinct once closed
	more   map[uint64]int // how many more than one there are of each
}

func (m *multiset) add(hash uint64, count int) {
	const piece = 1 << 14 // Growing one list would copy it again and again.
	if len(m.hashes) == piece {
		m.filled, m.hashes = append(m.filled, m.hashes), make([]uint64, 0, piece)
	}
	if m.hashes = append(m.hashes, hash); count > 1 {
		m.repeat(hash, count-1)
	}
}

func (m *multiset) repeat(hash uint64, count int) {
	if m.more == nil {
		m.more = map[uint64]int{}
	}
	m.more[hash] += count
}

// close sorts the hashes, and returns how many differ.
func (m *multiset) close() int {
	m.filled, m.hashes = nil, sortedHashes(append(m.filled, m.hashes))
	distinct := m.hashes[:0]
	for start, end := 0, 0; start < len(m.hashes); start = end {
		for end < len(m.hashes) && m.hashes[end] == m.hashes[start] {
			end++
		}
		if distinct = append(distinct, m.hashes[start]); end-start > 1 {
			m.repeat(m.hashes[start], end-start-1)
		}
	}
	if m.hashes = distinct; 2*len(distinct) < cap(distinct) {
		m.hashes = slices.Clone(distinct)
	}
	return len(distinct)
}

// sortedHashes deals many evenly spread numbers into buckets by their top bits, which leaves little to sort.
func sortedHashes(pieces [][]uint64) []uint64 {
	const bits = 16
	if len(pieces) == 1 {
		slices.Sort(pieces[0])
		return pieces[0]
	}
	ends := make([]uint32, 1<<bits+1)
	for _, piece := range pieces {
		for _, hash := range piece {
			ends[hash>>(64-bits)+1]++
		}
	}
	for i := range 1 << bits {
		ends[i+1] += ends[i]
	}
	hashes := make([]uint64, ends[1<<bits])
	for _, piece := range pieces {
		for _, hash := range piece {
			hashes[ends[hash>>(64-bits)]] = hash
			ends[hash>>(64-bits)]++
		}
	}
	start := uint32(0)
	for _, end := range ends[:1<<bits] {
		slices.Sort(hashes[start:end])
		start = end
	}
	return hashes
}

func (m *multiset) has(hash uint64) bool {
	_, found := slices.BinarySearch(m.hashes, hash)
	return found
}

// overlap counts the different values of one column, and its cells, that are also in another.
type overlap struct{ values, cells int }

func (c *Column) overlap(other *Column) (o overlap) {
	own, theirs := &c.profile.values, &other.profile.values
	fewer, more := own, theirs
	if len(own.hashes) > len(theirs.hashes) {
		fewer, more = theirs, own
	}
	for _, hash := range fewer.hashes {
		if more.has(hash) {
			o.values++
			o.cells += 1 + own.more[hash]
		}
	}
	return o
}
