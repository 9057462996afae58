package disk

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"

	"github.com/denote-db/denote/kb/internal/column"
)

const (
	integerHeaderBytes = 8
	numberBytes        = 8
)

// The first byte of a page of numbers.
const (
	anyNumbers = iota
	wholeNumbers
)

// What is added to the base and the remainder of an integer.
const (
	plusNothing = iota
	plusPlace
	plusPrevious // the integer before it
)

func appendChecksum(page []byte) []byte {
	return binary.BigEndian.AppendUint32(page, crc32.Checksum(page, castagnoli))
}

// checked returns a page without its checksum, or false if that is wrong.
func checked(sealed []byte) ([]byte, bool) {
	end := len(sealed) - crc32.Size
	if end < 0 || crc32.Checksum(sealed[:end], castagnoli) != binary.BigEndian.Uint32(sealed[end:]) {
		return nil, false
	}
	return sealed[:end], true
}

// appendIntegers appends a page of integers. Each is a base, plus its place if the page rises, plus a remainder of 0
// to 4 bytes; so a column that counts its rows takes no room.
func appendIntegers(page []byte, integers []uint32) []byte {
	return narrowest(integers).append(page, integers)
}

// packing is the header of a page of integers.
type packing struct {
	base, plus uint32
	width      int
}

func narrowest(integers []uint32) packing {
	pack := func(plus int64) packing {
		least, greatest := int64(math.MaxInt64), int64(math.MinInt64)
		for i, n := range integers {
			least, greatest = min(least, int64(n)-plus*int64(i)), max(greatest, int64(n)-plus*int64(i))
		}
		return packing{uint32(least), uint32(plus), (bits.Len64(uint64(greatest-least)) + 7) / 8}
	}
	level, rising := pack(plusNothing), pack(plusPlace)
	if rising.width < level.width {
		return rising
	}
	return level
}

// appendHeader also makes room for a body of some size, and a checksum.
func (p packing) appendHeader(page []byte, count, size int) []byte {
	page = slices.Grow(page, integerHeaderBytes+size+2*crc32.Size)
	page = binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint32(page, p.base), uint16(count))
	return append(page, byte(p.plus), byte(p.width))
}

func (p packing) append(page []byte, integers []uint32) []byte {
	page = p.appendHeader(page, len(integers), len(integers)*p.width)
	for i, n := range integers {
		page = binary.LittleEndian.AppendUint32(page, n-p.base-p.plus*uint32(i))[:len(page)+p.width]
	}
	return page
}

// appendPostings is appendIntegers for rows that mostly rise. Where it is shorter, each is the varint of its step.
func appendPostings(page []byte, rows []uint32) []byte {
	size, previous := 0, uint32(0)
	for _, row := range rows {
		size, previous = size+(bits.Len32((row-previous)|1)+6)/7, row
	}
	if p := narrowest(rows); p.width*len(rows) <= size {
		return p.append(page, rows)
	}
	page, previous = packing{plus: plusPrevious}.appendHeader(page, len(rows), size), 0
	for _, row := range rows {
		page, previous = binary.AppendUvarint(page, uint64(row-previous)), row
	}
	return page
}

func readSteps(steps []byte, out []uint32) bool {
	previous := uint32(0)
	for i := range out {
		step, size := binary.Uvarint(steps)
		if size <= 0 {
			return false
		}
		previous += uint32(step)
		out[i], steps = previous, steps[size:]
	}
	return len(steps) == 0
}

// readIntegers decodes a page of integers, into buffer if it has room.
func readIntegers(page []byte, buffer []uint32) ([]uint32, bool) {
	if len(page) < integerHeaderBytes {
		return nil, false
	}
	base, count := binary.LittleEndian.Uint32(page), int(binary.LittleEndian.Uint16(page[4:]))
	rise, width, rest := uint32(page[6]), int(page[7]), page[integerHeaderBytes:]
	if count > column.PageSize {
		return nil, false
	}
	out := slices.Grow(buffer[:0], count)[:count]
	switch {
	case rise == plusPrevious:
		return out, readSteps(rest, out)
	case width > 4 || len(rest) != count*width:
		return nil, false
	case width == 0:
		for i := range out {
			out[i], base = base, base+rise
		}
	case width == 1:
		for i, b := range rest[:len(out)] {
			out[i], base = base+uint32(b), base+rise
		}
	default:
		for i := range out { // The four bytes that end with a remainder may start in the header.
			word := binary.LittleEndian.Uint32(page[integerHeaderBytes+(i+1)*width-4:])
			out[i], base = base+word>>((32-8*width)&31), base+rise
		}
	}
	return out, true
}

// appendNumbers appends a page of numbers that are in increasing order.
func appendNumbers(page []byte, numbers []float64) []byte {
	first, offsets := numbers[0], make([]uint32, 0, len(numbers))
	for _, n := range numbers {
		if n-first > math.MaxUint32 || first+float64(uint32(n-first)) != n {
			page = append(page, anyNumbers)
			for _, n := range numbers {
				page = binary.LittleEndian.AppendUint64(page, math.Float64bits(n))
			}
			return page
		}
		offsets = append(offsets, uint32(n-first))
	}
	return appendIntegers(binary.LittleEndian.AppendUint64(append(page, wholeNumbers), math.Float64bits(first)), offsets)
}

func readNumbers(page []byte) ([]float64, bool) {
	if len(page) < 1+numberBytes {
		return nil, false
	}
	at := func(i int) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(page[1+i*numberBytes:])) }
	if page[0] == anyNumbers {
		numbers := make([]float64, len(page)/numberBytes)
		for i := range numbers {
			numbers[i] = at(i)
		}
		return numbers, len(page)%numberBytes == 1
	}
	var buffer [1 << column.NumberShift]uint32
	offsets, ok := readIntegers(page[1+numberBytes:], buffer[:])
	first, numbers := at(0), make([]float64, len(offsets))
	for i, offset := range offsets {
		numbers[i] = first + float64(offset)
	}
	return numbers, ok
}
