package disk

import (
	"bufio"
	"bytes"
	"context"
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
	spanSorter
	file   *os.File
	pieces []int64 // where each ends in the file
}

func (s *sorter) add(entry []byte) error {
	if len(s.spans) == cap(s.spans) { // Doubling copies less than append would.
		s.spans, s.text = slices.Grow(s.spans, len(s.spans)), slices.Grow(s.text, len(s.text))
	}
	s.spans = append(s.spans, span{start: uint32(len(s.text)), end: uint32(len(s.text) + len(entry))})
	s.text = append(s.text, entry...)
	if s.dir != "" && len(s.text)+2*spanBytes*len(s.spans) > s.budget {
		return s.spill()
	}
	return nil
}

func (s *sorter) entry(at span) []byte { return s.text[at.start:at.end] }

// createScratch returns a file that goes with the process.
func createScratch(dir string) (*os.File, error) {
	file, err := os.CreateTemp(dir, "*"+scratchSuffix)
	if err != nil {
		return nil, noSpace(err)
	}
	if err := os.Remove(file.Name()); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

func (s *sorter) spill() (err error) {
	if err := s.reserve(s.budget); err != nil {
		return err
	}
	if s.file == nil {
		if s.file, err = createScratch(s.dir); err != nil {
			return err
		}
	}
	s.sort(s.text)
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
	s.sort(s.text)
	for _, at := range s.spans {
		if err := distinct(s.entry(at)); err != nil {
			return err
		}
	}
	return nil
}

func (s *sorter) merge(yield func(entry []byte) error) error {
	var lists []io.Reader
	start := int64(0)
	for _, end := range s.pieces {
		lists, start = append(lists, io.NewSectionReader(s.file, start, end-start)), end
	}
	return merge(lists, func(entry []byte, _ int) error { return yield(entry) })
}
