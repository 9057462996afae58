package disk

import (
	"bufio"
	"bytes"
	"cmp"
	"container/heap"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"slices"
)

// sortBytes is how much a sorter holds in memory.
const sortBytes = 24 << 20

// sorter sorts any number of entries in bounded memory, by merging sorted pieces from a scratch file.
type sorter struct {
	ctx     context.Context
	dir     string // for the scratch file; "" to stay in memory
	reserve func(bytes int) error
	budget  int
	text    []byte
	spans   []span
	file    *os.File
	pieces  []int64 // where each ends in the file
}

// span locates an entry. Most comparisons need only head, which saves a cache miss in text.
type span struct {
	head       uint64 // 8 bytes from where the entries start to differ
	start, end uint32
}

const spanBytes = 16

func (s *sorter) add(entry []byte) error {
	s.spans = append(s.spans, span{start: uint32(len(s.text)), end: uint32(len(s.text) + len(entry))})
	s.text = append(s.text, entry...)
	if s.dir != "" && len(s.text)+spanBytes*len(s.spans) > s.budget {
		return s.spill()
	}
	return nil
}

func (s *sorter) entry(at span) []byte { return s.text[at.start:at.end] }

func (s *sorter) sort() {
	if len(s.spans) == 0 {
		return
	}
	common := s.entry(s.spans[0])
	for _, at := range s.spans {
		for !bytes.HasPrefix(s.entry(at), common) {
			common = common[:len(common)-1]
		}
	}
	for i, at := range s.spans {
		var head [8]byte
		copy(head[:], s.entry(at)[len(common):])
		s.spans[i].head = binary.BigEndian.Uint64(head[:])
	}
	slices.SortFunc(s.spans, func(a, b span) int {
		if a.head != b.head {
			return cmp.Compare(a.head, b.head)
		}
		return bytes.Compare(s.entry(a), s.entry(b))
	})
}

func (s *sorter) spill() (err error) {
	if err := s.reserve(s.budget); err != nil {
		return err
	}
	if s.file == nil {
		if s.file, err = os.CreateTemp(s.dir, "*"+scratchSuffix); err != nil {
			return noSpace(err)
		}
		if err := os.Remove(s.file.Name()); err != nil { // so that it goes with the process
			return err
		}
	}
	s.sort()
	w := bufio.NewWriterSize(s.file, 64<<10)
	for _, at := range s.spans {
		if _, err := w.Write(appendEntry(w.AvailableBuffer(), s.entry(at))); err != nil {
			return noSpace(err)
		}
	}
	if err := w.Flush(); err != nil {
		return noSpace(err)
	}
	end, err := s.file.Seek(0, io.SeekCurrent)
	s.pieces, s.text, s.spans = append(s.pieces, end), s.text[:0], s.spans[:0]
	return errors.Join(err, s.ctx.Err())
}

// reset empties the sorter, keeping its memory.
func (s *sorter) reset() {
	if s.file != nil {
		_ = s.file.Close() // nothing in it is needed
	}
	s.file, s.pieces, s.text, s.spans = nil, nil, s.text[:0], s.spans[:0]
}

// drain calls yield with each distinct entry, in order. The entry is valid only during the call.
func (s *sorter) drain(yield func(entry []byte) error) error {
	var last []byte
	n := 0
	distinct := func(entry []byte) error {
		if n++; n%4096 == 0 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		if bytes.Equal(entry, last) {
			return nil
		}
		last = append(last[:0], entry...)
		return yield(entry)
	}
	if s.file != nil {
		if err := s.spill(); err != nil {
			return err
		}
		return s.merge(distinct)
	}
	s.sort()
	for _, at := range s.spans {
		if err := distinct(s.entry(at)); err != nil {
			return err
		}
	}
	return nil
}

func (s *sorter) merge(yield func(entry []byte) error) error {
	var pieces pieceHeap
	start := int64(0)
	for _, end := range s.pieces {
		pieces = append(pieces, &piece{in: bufio.NewReaderSize(io.NewSectionReader(s.file, start, end-start), 64<<10)})
		start = end
	}
	for len(pieces) > 0 {
		least := pieces[0]
		if len(least.entry) > 0 { // Each piece starts with no entry, which sorts first.
			if err := yield(least.entry); err != nil {
				return err
			}
		}
		switch err := least.advance(); {
		case errors.Is(err, io.EOF):
			heap.Pop(&pieces)
		case err != nil:
			return err
		default:
			heap.Fix(&pieces, 0)
		}
	}
	return nil
}

type piece struct {
	in    *bufio.Reader
	entry []byte
}

func (p *piece) advance() error {
	size, err := binary.ReadUvarint(p.in)
	if err != nil {
		return err
	}
	p.entry = slices.Grow(p.entry[:0], int(size))[:size]
	_, err = io.ReadFull(p.in, p.entry)
	return err
}

type pieceHeap []*piece

func (h pieceHeap) Len() int           { return len(h) }
func (h pieceHeap) Less(i, j int) bool { return bytes.Compare(h[i].entry, h[j].entry) < 0 }
func (h pieceHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *pieceHeap) Push(p any)        { *h = append(*h, p.(*piece)) }
func (h *pieceHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}
