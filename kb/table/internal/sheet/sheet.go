// Package sheet reads a CSV or TSV file as people save it: in any usual encoding, with any usual
// delimiter, under a title, with blank rows, above a total. It yields clean cells and knows
// nothing of what they mean.
package sheet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/denote-db/denote/internal/textio"
)

// Opener returns a file's bytes from the start, each time it is called.
type Opener func() (io.ReadCloser, error)

// Format holds the user's choices; a zero field is worked out from the file.
type Format struct {
	Delimiter  string
	HeaderLine int
}

// Sheet is a file whose layout is known.
type Sheet struct {
	Format
	Header   []string // one for each column; empty where the file gives no name
	Units    []string // the row of units under the header, if there is one
	CodePage bool     // the file is not Unicode, and is read as Windows-1252

	Name     string       // of a table in a file that holds several
	Comment  string       // the title above the header
	Declared *Declaration // nil unless the source has types

	rows     Rows
	dataLine int // rows start after this line
}

// Rows yields a table's rows from the start, each time it is called.
type Rows func(context.Context) iter.Seq2[Row, error]

// Row is one record of a file.
type Row struct {
	Line  int
	Cells []string
	Aside bool // no data: a repeated header, a total or a note under the table
}

// RowError says what is wrong at a line.
type RowError struct {
	Line  int
	Cause string
}

func (e *RowError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// Open works out a file's layout from its first rows.
func Open(open Opener, format Format) (*Sheet, error) {
	sample, codePage, err := readSample(open)
	if err != nil {
		return nil, err
	}
	if format.Delimiter == "" {
		format.Delimiter = findDelimiter(sample)
	}
	rows := slices.DeleteFunc(sampleRows(sample, format.Delimiter), Row.isMarkup)
	if _, err := newSplitter(bytes.NewReader(sample), format.Delimiter).next(); len(rows) == 0 && err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	at, err := findHeader(rows, format.HeaderLine)
	if err != nil {
		return nil, err
	}
	header := rows[at]
	if len(header.Cells) > MaxColumns && header.width() <= MaxColumns {
		header.Cells = header.Cells[:header.width()]
	}
	if len(header.Cells) > MaxColumns {
		return nil, &RowError{header.Line, fmt.Sprintf("%d columns are more than the %d allowed", len(header.Cells), MaxColumns)}
	}
	format.HeaderLine = header.Line
	s := &Sheet{Format: format, Header: header.Cells, CodePage: codePage, dataLine: header.Line}
	s.rows = func(ctx context.Context) iter.Seq2[Row, error] { return s.readRows(ctx, open) }
	if at+2 < len(rows) && holdsUnits(rows[at+1]) && holdsValues(rows[at+2]) {
		s.Units, s.dataLine = rows[at+1].Cells, rows[at+1].Line
	}
	return s, nil
}

// readSample returns the decoded start of the file, in whole lines, and whether it is in a code page.
func readSample(open Opener) (sample []byte, codePage bool, err error) {
	file, err := open()
	if err != nil {
		return nil, false, err
	}
	const size = 2*MaxRowBytes + 4 // a row that is too long, even in UTF-16
	raw, err := io.ReadAll(io.LimitReader(file, size))
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, false, err
	}
	for _, magic := range []string{"PK\x03\x04", "\xd0\xcf\x11\xe0", "SQLite format 3\x00", "%PDF-", "\x1f\x8b\x08"} {
		if bytes.HasPrefix(raw, []byte(magic)) {
			return nil, false, errors.New("this is a workbook, a database or an archive, not text; save each table as CSV")
		}
	}
	sample, err = io.ReadAll(textio.Decode(bytes.NewReader(raw)))
	if end := bytes.LastIndexByte(sample, '\n'); len(raw) == size && end > 0 {
		sample, raw = sample[:end], raw[:bytes.LastIndexAny(raw, "\r\n")+1]
	}
	return sample, !utf8.Valid(raw) && bytes.IndexByte(raw, 0) < 0, err
}

// Rows yields the rows under the header that are not blank, each as wide as the header and valid
// until the next. It goes on past a *RowError for a row of the wrong width, and stops at any other error.
func (s *Sheet) Rows(ctx context.Context) iter.Seq2[Row, error] { return s.rows(ctx) }

func (s *Sheet) readRows(ctx context.Context, open Opener) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		file, err := open()
		if err != nil {
			yield(Row{}, err)
			return
		}
		defer file.Close() //nolint:errcheck // only read from

		var held []Row // rows that are asides if no data follows them
		records, afterBlank := newSplitter(textio.Decode(file), s.Delimiter), false
		for {
			row, err := records.next()
			if err == nil && row.Line%1024 == 0 {
				err = ctx.Err()
			}
			switch {
			case errors.Is(err, io.EOF):
				for _, row := range held {
					if row.Aside = true; !yield(row, nil) {
						return
					}
				}
				return
			case err != nil:
				yield(Row{}, err)
				return
			case row.Line <= s.dataLine || row.isMarkup():
			case row.filled() == 0:
				afterBlank = true
			case len(held) < 20 && s.mayBeFooter(row, afterBlank):
				held = append(held, row.clone())
			default:
				for _, row := range held {
					if !yield(s.fit(row)) {
						return
					}
				}
				if held, afterBlank = held[:0], false; !yield(s.fit(row)) {
					return
				}
			}
		}
	}
}

// mayBeFooter reports whether a row is a total, or a remark set off from the table by a blank row.
func (s *Sheet) mayBeFooter(row Row, afterBlank bool) bool {
	remark := afterBlank && len(s.Header) > 2 && row.width() == 1 && (len(row.Cells) == 1 || strings.Count(row.Cells[0], " ") > 2)
	return remark || len(s.Header) > 1 && isTotal(row)
}

// fit makes a row as wide as the header, if that only adds or drops empty cells with no name.
func (s *Sheet) fit(row Row) (Row, error) {
	columns := len(s.Header)
	if row.width() > columns || len(row.Cells) < (Row{Cells: s.Header}).width() {
		cause := fmt.Sprintf("the header has %d columns and this row %d", columns, len(row.Cells))
		if len(row.Cells) > columns {
			cause += fmt.Sprintf("; a cell that holds %q needs quotes", s.Delimiter)
		}
		return row, &RowError{row.Line, cause}
	}
	for len(row.Cells) < columns {
		row.Cells = append(row.Cells, "")
	}
	row.Cells = row.Cells[:columns]
	row.Aside = columns > 1 && slices.EqualFunc(row.Cells, s.Header, strings.EqualFold)
	return row, nil
}

func (r Row) clone() Row {
	r.Cells = slices.Clone(r.Cells)
	return r
}

// filled counts the cells that are not empty.
func (r Row) filled() (n int) {
	for _, text := range r.Cells {
		if text != "" {
			n++
		}
	}
	return n
}

// width counts the cells up to the last that is not empty.
func (r Row) width() int {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1] == "" {
		n--
	}
	return n
}

// isMarkup reports whether a row is a code fence or a spreadsheet's note of the delimiter.
func (r Row) isMarkup() bool {
	return r.width() == 1 && (strings.HasPrefix(r.Cells[0], "```") || r.Line == 1 && strings.HasPrefix(r.Cells[0], "sep="))
}
