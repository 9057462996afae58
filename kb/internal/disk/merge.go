package disk

import (
	"bufio"
	"bytes"
	"container/heap"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

// merge calls yield with each entry of some sorted lists, in order, and with the number of its list. The entry is
// valid only during the call.
func merge(lists []io.Reader, yield func(entry []byte, list int) error) error {
	const bufferBytes = 32 << 10
	var pieces pieceHeap
	for i, list := range lists {
		pieces = append(pieces, &piece{in: bufio.NewReaderSize(list, bufferBytes), list: i})
	}
	for len(pieces) > 0 {
		least := pieces[0]
		if len(least.entry) > 0 { // Each piece starts with no entry, which sorts first.
			if err := yield(least.entry, least.list); err != nil {
				return err
			}
		}
		switch err := least.advance(); {
		case err == nil:
			heap.Fix(&pieces, 0)
		case errors.Is(err, io.EOF):
			heap.Pop(&pieces)
		default:
			return err
		}
	}
	return nil
}

type piece struct {
	in    *bufio.Reader
	list  int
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
