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

// sortedHashes joins and sorts evenly spread numbers. It deals them into buckets by their top byte, and each bucket,
// which the processor's cache can hold, by its next two. That leaves few out of order.
func sortedHashes(pieces [][]uint64) []uint64 {
	if len(pieces) == 1 {
		slices.Sort(pieces[0])
		return pieces[0]
	}
	hashes, ends := deal(nil, 56, pieces...)
	var spare []uint64
	start := 0
	for _, end := range ends {
		bucket := hashes[start:end]
		spare, _ = deal(spare, 40, bucket)
		deal(bucket, 48, spare)
		sortNearlySorted(bucket)
		start = end
	}
	return hashes
}

// deal orders numbers by the byte at a shift, in the memory of out. It also returns where those of each byte end.
func deal(out []uint64, shift uint, pieces ...[]uint64) (_ []uint64, ends [256]int) {
	for _, piece := range pieces {
		for _, n := range piece {
			ends[byte(n>>shift)]++
		}
	}
	total := 0
	for b, count := range ends {
		ends[b], total = total, total+count
	}
	out = slices.Grow(out[:0], total)[:total]
	for _, piece := range pieces {
		for _, n := range piece {
			out[ends[byte(n>>shift)]] = n
			ends[byte(n>>shift)]++
		}
	}
	return out, ends
}

// sortNearlySorted finishes numbers that are in the order of their top three bytes.
func sortNearlySorted(numbers []uint64) {
	for start, end := 0, 0; start < len(numbers); start = end {
		for end = start + 1; end < len(numbers) && numbers[end]>>40 == numbers[start]>>40; {
			end++
		}
		if end-start > 1 {
			slices.Sort(numbers[start:end])
		}
	}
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
