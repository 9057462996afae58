package disk

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

// merge calls yield with each entry of some sorted lists, in order, and with the number of its list. The entry is
// valid only during the call.
func merge(lists []io.Reader, yield func(entry []byte, list int) error) error {
	const bufferBytes = 32 << 10
	var heap []*piece
	for i, list := range lists {
		heap = append(heap, &piece{in: bufio.NewReaderSize(list, bufferBytes), list: i})
	}
	for len(heap) > 0 {
		least := heap[0]
		if len(least.entry) > 0 { // Each piece starts with no entry, which sorts first.
			if err := yield(least.entry, least.list); err != nil {
				return err
			}
		}
		if err := least.advance(); errors.Is(err, io.EOF) {
			heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
		} else if err != nil {
			return err
		}
		siftDown(heap)
	}
	return nil
}

type piece struct {
	in    *bufio.Reader
	list  int
	entry []byte
	head  uint64 // its first bytes, which settle most comparisons
}

func (p *piece) advance() error {
	size, err := binary.ReadUvarint(p.in)
	if err != nil {
		return err
	}
	p.entry = slices.Grow(p.entry[:0], int(size))[:size]
	_, err = io.ReadFull(p.in, p.entry)
	p.head = headOf(p.entry)
	return err
}

func (p *piece) isBefore(other *piece) bool {
	return p.head < other.head || p.head == other.head && bytes.Compare(p.entry, other.entry) < 0
}

// siftDown puts the first of a heap in its place. Package heap would call an interface for each step.
func siftDown(heap []*piece) {
	for at, child := 0, 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].isBefore(heap[child]) {
			child++
		}
		if !heap[child].isBefore(heap[at]) {
			return
		}
		heap[at], heap[child] = heap[child], heap[at]
	}
}
