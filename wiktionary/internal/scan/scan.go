// Package scan cuts a dump into its units, MediaWiki pages or lines, in memory bounded by the largest unit.
//
// It does not use encoding/xml, which is slower than bzip2 and so would set the pace of an import. MediaWiki escapes
// every "<" in text, so the reader here hops from tag to tag, checks their nesting, and decodes only what is asked for.
package scan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxUnitBytes limits a page or a line. MediaWiki caps a page at 2 MiB, which escaping can make 12.
const MaxUnitBytes = 32 << 20

const initialBytes = 256 << 10

// An Error says where the decompressed text is not a dump.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// A window holds the input from the start of the current unit.
type window struct {
	r      io.Reader
	buffer []byte
	start  int   // of the unread part of buffer
	lines  int   // before buffer
	err    error // from r, which is not read again
}

func (w *window) unread() []byte { return w.buffer[w.start:] }

// fault returns an error at an offset in the unread input.
func (w *window) fault(offset int, format string, args ...any) error {
	return &Error{Line: w.lines + 1 + bytes.Count(w.buffer[:w.start+offset], []byte("\n")), Cause: fmt.Sprintf(format, args...)}
}

// extend adds to the unread input, or returns io.EOF. It fills the buffer, and doubles one that a single unit
// fills, so that scanning a unit again from its start costs linear time in all.
func (w *window) extend(unit string) error {
	if w.err != nil {
		return w.err
	}
	unread := w.unread()
	if len(unread) >= MaxUnitBytes {
		return w.fault(0, "a %s is longer than the limit of %d MiB", unit, MaxUnitBytes>>20)
	}
	w.lines += bytes.Count(w.buffer[:w.start], []byte("\n"))
	if len(unread) == cap(w.buffer) {
		w.buffer = make([]byte, 0, max(initialBytes, 2*len(unread)))
	}
	w.buffer, w.start = append(w.buffer[:0], unread...), 0
	for len(w.buffer) < cap(w.buffer) && w.err == nil {
		var n int
		n, w.err = w.r.Read(w.buffer[len(w.buffer):cap(w.buffer)])
		w.buffer = w.buffer[:len(w.buffer)+n]
	}
	// A decompressor's complaint explains whatever is wrong with the text it gave.
	if w.err != nil && !errors.Is(w.err, io.EOF) {
		return w.err
	}
	if i := bytes.IndexByte(w.buffer[len(unread):], 0); i >= 0 {
		w.err = w.fault(len(unread)+i, "the text holds a zero byte, so it is corrupt or not text")
		return w.err
	}
	return nil
}

// Lines reads lines.
type Lines struct {
	window
	Number int // of the line last returned
}

// NewLines returns a reader of the lines of r.
func NewLines(r io.Reader) *Lines { return &Lines{window: window{r: r}} }

// Next returns the next line without its end, or io.EOF. The line is valid until the next call.
func (l *Lines) Next() ([]byte, error) {
	for {
		line, _, found := bytes.Cut(l.unread(), []byte("\n"))
		if found || errors.Is(l.err, io.EOF) && len(line) > 0 {
			l.start = min(l.start+len(line)+1, len(l.buffer))
			l.Number++
			return line, nil
		}
		if err := l.extend("line"); err != nil {
			return nil, err
		}
	}
}
