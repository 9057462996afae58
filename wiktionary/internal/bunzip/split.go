package bunzip

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

const (
	blockMark   = 0x314159265359
	endMark     = 0x177245385090
	markBits    = 48
	crcBits     = 32
	headerBytes = len("BZh9")
	// maxPieceBytes is above the longest coding of a block, 900,000 symbols of 20 bits.
	maxPieceBytes = 3 << 20
)

// HasHeader reports whether b starts as a bzip2 stream does.
func HasHeader(b []byte) bool {
	return len(b) >= headerBytes && string(b[:3]) == "BZh" && '1' <= b[3] && b[3] <= '9'
}

// A piece is the input from one mark up to the next.
type piece struct {
	mark       uint64
	start, end int64  // in bits from the start of the input
	data       []byte // every byte that holds one of those bits
	last       bool
}

func (p *piece) fault(cause string) error { return &Error{Offset: p.start / 8, Cause: cause} }

// crc returns the checksum that follows either mark.
func (p *piece) crc() uint32 {
	var b [8]byte
	copy(b[:], p.data[markBits/8:])
	return uint32(binary.BigEndian.Uint64(b[:]) << (p.start % 8) >> crcBits)
}

func (p *piece) join(next piece) {
	p.data = append(p.data[:next.start/8-p.start/8], next.data...)
	p.end = next.end
}

// checkEnd checks a stream's trailer, and that only the next stream's header follows it.
func (p *piece) checkEnd(streamCRC uint32) error {
	trailerBytes := int(p.start%8+markBits+crcBits+7) / 8
	if len(p.data) < trailerBytes {
		return p.fault("the stream's checksum is cut short")
	}
	after := p.data[trailerBytes:]
	switch {
	case p.crc() != streamCRC:
		return p.fault("the stream fails its checksum")
	case p.last && len(after) == 0, !p.last && len(after) == headerBytes && HasHeader(after):
		return nil
	}
	return p.fault("what follows this stream is cut short or is not bzip2")
}

// asStream wraps a block as a whole stream, whose checksum is that of its only block.
func (p *piece) asStream() []byte {
	shift, length := uint(p.start%8), int(p.end-p.start)
	out := append(make([]byte, 0, len(p.data)+16), "BZh9"...)
	shifted := func(i int) byte {
		if i+1 == len(p.data) {
			return p.data[i] << shift
		}
		return p.data[i]<<shift | p.data[i+1]>>(8-shift)
	}
	for i := range (length + 7) / 8 {
		out = append(out, shifted(i))
	}
	trailer := binary.BigEndian.AppendUint64(nil, endMark)[2:]
	trailer = binary.BigEndian.AppendUint32(trailer, p.crc())
	used := length % 8 // bits of the last byte
	if used == 0 {
		return append(out, trailer...)
	}
	out[len(out)-1] &^= 0xff >> used
	for _, b := range trailer {
		out[len(out)-1] |= b >> used
		out = append(out, b<<(8-used))
	}
	return out
}

// mayEndMark holds the 16 values that bits 8 to 23 of the latest input take when a mark ends in the latest byte.
var mayEndMark = func() (set [1 << 16 / 8]byte) {
	for shift := range 8 {
		for _, mark := range []uint64{blockMark, endMark} {
			pair := uint16(mark << shift >> 8)
			set[pair/8] |= 1 << (pair % 8)
		}
	}
	return set
}()

// split cuts the input into pieces. It returns io.EOF after the last, or when yield returns false.
func split(r io.Reader, yield func(piece) bool) error {
	var (
		current piece
		pending []byte // from the byte where current starts
		recent  uint64 // the last eight bytes scanned
		chunk   = make([]byte, 64<<10)
	)
	for {
		n, err := r.Read(chunk)
		offset := current.start/8 + int64(len(pending))
		pending = append(pending, chunk[:n]...)
		for i, b := range chunk[:n] {
			recent = recent<<8 | uint64(b)
			if pair := uint16(recent >> 8); mayEndMark[pair/8]&(1<<(pair%8)) == 0 {
				continue
			}
			for shift := range int64(8) {
				mark, start := recent>>shift&(1<<markBits-1), (offset+int64(i)+1)*8-shift-markBits
				if mark != blockMark && mark != endMark || start < 0 || current.mark != 0 && start < current.start+markBits {
					continue
				}
				current.end, current.data = start, bytes.Clone(pending[:(start+7)/8-current.start/8])
				if current.mark == 0 && (start != int64(headerBytes)*8 || !HasHeader(current.data)) {
					return current.fault("the header is corrupt")
				}
				if current.mark != 0 && !yield(current) {
					return io.EOF
				}
				pending = pending[:copy(pending, pending[start/8-current.start/8:])]
				current = piece{mark: mark, start: start}
			}
		}
		switch {
		case len(pending) > maxPieceBytes:
			return current.fault("the block has no end")
		case errors.Is(err, io.EOF) && current.mark == 0:
			return current.fault("the header is corrupt or cut short")
		case errors.Is(err, io.EOF):
			current.end, current.data, current.last = (offset+int64(n))*8, pending, true
			yield(current)
			return io.EOF
		case err != nil:
			return err
		}
	}
}
