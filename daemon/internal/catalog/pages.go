package catalog

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	bolt "go.etcd.io/bbolt"
)

// The layout of bbolt's file, which is of its version 2 and in the machine's byte order. A page starts with its
// number (8 bytes), flags (2), count of elements (2) and count of further pages that it fills (4). A branch's
// element has the offset and size of its key (4 each) and a page's number (8). A leaf's has flags, the offset of
// its key, and the sizes of its key and value (4 each). A bucket's value has its root's number and its sequence
// (8 each), and then, if that number is 0, the root itself.
const (
	pageHeaderBytes   = 16
	elementBytes      = 16
	bucketHeaderBytes = 16

	branchPage    = 1
	leafPage      = 2
	bucketElement = 1
)

var native = binary.NativeEndian

// checkPages verifies that the pages make a tree and hold what they say. bbolt trusts that, also in its own
// check, and on a damaged file can descend until memory runs out.
func checkPages(db *bolt.DB, file io.ReaderAt) error {
	return db.View(func(tx *bolt.Tx) error {
		size := uint64(db.Info().PageSize)
		w := pageWalk{file: file, pageSize: size, seen: make([]bool, uint64(tx.Size())/size)}
		return w.visit(uint64(tx.Cursor().Bucket().Root()))
	})
}

type pageWalk struct {
	file     io.ReaderAt
	pageSize uint64
	seen     []bool   // for each page of the file
	spare    [][]byte // buffers to use again
}

func (w *pageWalk) visit(number uint64) error {
	if number >= uint64(len(w.seen)) || w.seen[number] {
		return fmt.Errorf("page %d is outside the file, or reached twice", number)
	}
	w.seen[number] = true
	var page []byte
	if last := len(w.spare) - 1; last >= 0 {
		page, w.spare = w.spare[last], w.spare[:last]
	}
	page, err := w.read(page, number, 1)
	if err != nil {
		return err
	}
	if pages := 1 + uint64(native.Uint32(page[12:])); native.Uint64(page) != number || number+pages > uint64(len(w.seen)) {
		return fmt.Errorf("page %d has a bad header", number)
	} else if pages > 1 {
		if page, err = w.read(page, number, pages); err != nil {
			return err
		}
	}
	err = w.elements(page, false)
	w.spare = append(w.spare, page)
	return err
}

func (w *pageWalk) read(buffer []byte, number, pages uint64) ([]byte, error) {
	size := int(pages * w.pageSize)
	buffer = slices.Grow(buffer[:0], size)[:size]
	if _, err := w.file.ReadAt(buffer, int64(number*w.pageSize)); err != nil {
		return nil, fmt.Errorf("page %d: %w", number, err)
	}
	return buffer, nil
}

var errBadPage = errors.New("a page does not hold what its header says")

// elements visits what a page points to. An inline page, which is inside a bucket's value, must be a plain leaf.
func (w *pageWalk) elements(page []byte, inline bool) error {
	if len(page) < pageHeaderBytes {
		return errBadPage
	}
	flags, count := native.Uint16(page[8:]), int(native.Uint16(page[10:]))
	if flags != leafPage && (flags != branchPage || inline || count == 0) || pageHeaderBytes+count*elementBytes > len(page) {
		return errBadPage
	}
	for i := range count {
		rest := page[pageHeaderBytes+i*elementBytes:] // offsets count from the element
		field := func(n int) uint64 { return uint64(native.Uint32(rest[4*n:])) }
		var err error
		switch valueStart := field(1) + field(2); {
		case flags == branchPage && field(0)+field(1) <= uint64(len(rest)):
			err = w.visit(native.Uint64(rest[8:]))
		case flags == branchPage || valueStart+field(3) > uint64(len(rest)):
			err = errBadPage
		case field(0)&bucketElement != 0:
			err = w.bucket(rest[valueStart:valueStart+field(3)], inline)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *pageWalk) bucket(value []byte, inline bool) error {
	switch {
	case inline || len(value) < bucketHeaderBytes:
		return errBadPage
	case native.Uint64(value) == 0:
		return w.elements(value[bucketHeaderBytes:], true)
	}
	return w.visit(native.Uint64(value))
}
