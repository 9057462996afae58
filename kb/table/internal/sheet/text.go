package sheet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/denote-db/denote/internal/textio"
	"github.com/denote-db/denote/kb/table/internal/codepage"
)

// Opener returns a file's bytes from the start, each time it is called.
type Opener func() (io.ReadCloser, error)

// Open works out the layout of a delimited file from its first rows.
func Open(open Opener, format Format) (*Sheet, error) {
	encoding, err := FindEncoding(open, format)
	if err != nil {
		return nil, err
	}
	sample, err := io.ReadAll(encoding.Decode(bytes.NewReader(encoding.sample)))
	if err != nil {
		return nil, err
	}
	if end := bytes.LastIndexByte(sample, '\n'); encoding.cut && end > 0 {
		sample = sample[:end]
	}
	if isBinary(sample) {
		return nil, errors.New("this is neither text nor a format of tables that Denote reads; if it is a database, it may be encrypted or damaged")
	}
	if format.Delimiter == "" {
		format.Delimiter = findDelimiter(sample, format)
	}
	rows := slices.DeleteFunc(sampleRows(sample, format), Row.isMarkup)
	if _, err := newSplitter(bytes.NewReader(sample), format).next(); len(rows) == 0 && err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	s, err := New(textRecords(open, encoding.Decode, format), rows, format)
	if err == nil {
		s.Notes = append(s.Notes, encoding.Notes...)
	}
	return s, err
}

// readSample returns the start of the file, and whether more follows.
func readSample(open Opener) (raw []byte, cut bool, err error) {
	file, err := open()
	if err != nil {
		return nil, false, err
	}
	const size = 2*MaxRowBytes + 4 // a row that is too long, even in UTF-16
	raw, err = io.ReadAll(io.LimitReader(file, size))
	return raw, len(raw) == size, errors.Join(err, file.Close())
}

// Encoding is how a file's bytes stand for text.
type Encoding struct {
	Notes []string // what was assumed

	page   codepage.Page
	sample []byte // the start of the file
	cut    bool   // more follows it
}

// FindEncoding takes a file's encoding from the format, or else from its start.
func FindEncoding(open Opener, format Format) (e Encoding, err error) {
	if e.sample, e.cut, err = readSample(open); err != nil {
		return e, err
	}
	raw := e.sample
	if e.cut {
		raw = raw[:bytes.LastIndexAny(raw, "\r\n")+1]
	}
	switch {
	case format.Encoding != "":
		e.page, err = codepage.Named(format.Encoding)
		return e, err
	case utf8.Valid(raw) || bytes.IndexByte(raw, 0) >= 0 || isBinary(raw):
		return e, nil
	case format.Literal:
		e.page = codepage.Western
	default:
		e.page, err = codepage.Guess(raw)
	}
	e.Notes = []string{fmt.Sprintf("read as %s, since it is not UTF-8; if letters look wrong, pass --encoding", e.page.Name)}
	return e, err
}

// Decode returns the text of the file's bytes.
func (e Encoding) Decode(r io.Reader) io.Reader { return textio.Decode(e.page.Decode(r)) }

// isBinary reports whether control characters that no text has are common at the start of a file.
func isBinary(text []byte) bool {
	text = text[:min(len(text), 4096)]
	controls := 0
	for _, b := range text {
		if b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return controls > 8 && controls > len(text)/32
}

func textRecords(open Opener, decode func(io.Reader) io.Reader, format Format) Rows {
	return func(context.Context) iter.Seq2[Row, error] {
		return func(yield func(Row, error) bool) {
			file, err := open()
			if err != nil {
				yield(Row{}, err)
				return
			}
			defer file.Close() //nolint:errcheck // only read from
			for records := newSplitter(decode(file), format); ; {
				row, err := records.next()
				if err == io.EOF || !yield(row, err) || err != nil {
					return
				}
			}
		}
	}
}
