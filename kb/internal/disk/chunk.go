package disk

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"io"
	"math/bits"
	"math/rand/v2"
	"os"
	"slices"
	"sync"
	"unsafe"

	"github.com/denote-db/denote/kb/internal/value"
)

// The size of a chunk. Its codes take two bytes.
const (
	chunkRows  = 1 << 16
	chunkBytes = 8 << 20
)

// chunk is some rows of a relation on their way to being stored by column. For each column it has a code for each
// row, and then the values that the codes number, in order.
type chunk struct {
	rows    int
	data    io.ReaderAt
	starts  []int64 // of each column in data, and then the end
	longest []int   // by column: the bytes of a value
}

func (c *chunk) codes(column int, buffer []byte) ([]byte, error) {
	codes := slices.Grow(buffer[:0], 2*c.rows)[:2*c.rows]
	_, err := c.data.ReadAt(codes, c.starts[column])
	return codes, err
}

func (c *chunk) values(column int) io.Reader {
	start := c.starts[column] + 2*int64(c.rows)
	return io.NewSectionReader(c.data, start, c.starts[column+1]-start)
}

// transposer turns rows into a chunk, in memory that it reuses.
type transposer struct {
	positions []uint32 // by row: where its next cell starts
	numbers   []uint16 // by row: which of values it has
	codes     []uint16 // for each of values
	values    spanSorter
	keys      []cellKey // likewise
	slots     []uint32  // a hash table of values: each one's place from 1, under the top bits of its hash
	out       []byte
}

// cellKey is all of a short cell, padded with zeros, or the hash of a longer one.
type cellKey struct{ low, high uint64 }

const shortCellBytes = 16

var (
	seed  = maphash.MakeSeed()
	salts = cellKey{rand.Uint64(), rand.Uint64()}
)

// number returns the place among values of a cell, which it adds if it is new. The tuples must have room for a short
// cell after their end.
func (t *transposer) number(tuples []byte, start, end uint32) uint16 {
	const placeMask = 2*chunkRows - 1
	var key cellKey
	size := end - start
	if size <= shortCellBytes {
		padded := tuples[start : start+shortCellBytes]
		key.low = binary.LittleEndian.Uint64(padded) & (1<<(8*size) - 1)
		key.high = binary.LittleEndian.Uint64(padded[8:]) & (1<<(8*max(size, 8)-64) - 1)
	} else {
		key.high = maphash.Bytes(seed, tuples[start:end]) // No short cell starts with a zero.
	}
	high, low := bits.Mul64(key.low^salts.low, key.high^salts.high)
	hash := uint32((high ^ low) * 0x9e3779b97f4a7c15 >> 32)
	for at := hash; ; at++ {
		slot := &t.slots[at&uint32(len(t.slots)-1)]
		if *slot == 0 {
			t.values.spans, t.keys = append(t.values.spans, span{start: start, end: end, number: uint32(len(t.keys))}), append(t.keys, key)
			*slot = hash&^placeMask | uint32(len(t.keys))
			return uint16(len(t.keys) - 1)
		}
		if place := *slot&placeMask - 1; (*slot^hash)&^placeMask == 0 && t.keys[place] == key {
			if v := &t.values.spans[place]; size <= shortCellBytes || bytes.Equal(tuples[v.start:v.end], tuples[start:end]) {
				return uint16(place)
			}
		}
	}
}

// transpose fills in a chunk from the tuples that start at some positions. Its data is valid until the next call.
func (t *transposer) transpose(c *chunk, arity int, tuples []byte, starts []uint32) []byte {
	tuples = slices.Grow(tuples, shortCellBytes)
	text := unsafe.String(unsafe.SliceData(tuples), len(tuples)) // nothing writes to tuples meanwhile
	t.positions, t.out = append(t.positions[:0], starts...), t.out[:0]
	slots := 2 << bits.Len(uint(len(starts)-1))
	t.slots, t.values.spans = slices.Grow(t.slots[:0], slots)[:slots], slices.Grow(t.values.spans[:0], len(starts))
	t.out = slices.Grow(t.out, len(tuples)/2)
	for range arity {
		clear(t.slots)
		t.numbers, t.values.spans, t.keys = t.numbers[:0], t.values.spans[:0], t.keys[:0]
		longest := 0
		for row, start := range t.positions {
			end := start + uint32(value.Len(text[start:]))
			t.numbers, t.positions[row] = append(t.numbers, t.number(tuples, start, end)), end
			longest = max(longest, int(end-start))
		}
		t.values.sort(tuples)
		t.codes = append(t.codes[:0], make([]uint16, len(t.values.spans))...)
		for code, at := range t.values.spans {
			t.codes[at.number] = uint16(code)
		}
		c.starts, c.longest = append(c.starts, int64(len(t.out))), append(c.longest, longest)
		for _, number := range t.numbers {
			t.out = binary.LittleEndian.AppendUint16(t.out, t.codes[number])
		}
		for _, at := range t.values.spans {
			t.out = appendEntry(t.out, tuples[at.start:at.end])
		}
	}
	c.starts = append(c.starts, int64(len(t.out)))
	return t.out
}

// spool keeps the data of chunks until all rows have come. It is safe for concurrent use.
type spool struct {
	backend Backend

	mu   sync.Mutex // guards the fields below
	file *os.File
	size int64
}

func (s *spool) keep(data []byte) (_ io.ReaderAt, err error) {
	dir := s.backend.scratchDir()
	if dir == "" {
		return bytes.NewReader(bytes.Clone(data)), nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := s.backend.reserveScratch(len(data)); err != nil {
		return nil, err
	}
	if s.file == nil {
		if s.file, err = createScratch(dir); err != nil {
			return nil, err
		}
	}
	if _, err := s.file.Write(data); err != nil {
		return nil, noSpace(err)
	}
	s.size += int64(len(data))
	return io.NewSectionReader(s.file, s.size-int64(len(data)), int64(len(data))), nil
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // nothing in it is needed
	}
	s.file, s.size = nil, 0
}
