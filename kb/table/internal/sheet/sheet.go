// Package sheet reads a table as people save it: in any usual encoding, with any usual delimiter,
// under a title, with blank rows, among totals. It yields clean cells and knows nothing of what they mean.
package sheet

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Format holds the user's choices; a zero field is worked out from the file.
type Format struct {
	Delimiter  string
	Encoding   string
	HeaderLine int
	NoHeader   bool
	// Literal guesses no missing header, subtotal, escape, stray quote or code page.
	Literal bool
}

// Sheet is a table whose layout is known.
type Sheet struct {
	Format
	Name     string       // of a table in a file that holds several
	Comment  string       // the title above the header
	Header   []string     // one for each column; empty where the file gives no name
	Units    []string     // the row of units under the header, if there is one
	Notes    []string     // what was assumed
	Declared *Declaration // nil unless the source has types

	records  Rows
	dataLine int          // rows start after this line
	totals   map[int]bool // the lines that add up others
}

// Rows yields a table's rows from the start, each time it is called.
type Rows func(context.Context) iter.Seq2[Row, error]

// Row is one record of a file.
type Row struct {
	Line  int
	Cells []string
	Aside bool // no data: a repeated header, a total or a note under the table

	noTotal bool // it is known not to mention one
}

// RowError says what is wrong at a line.
type RowError struct {
	Line  int
	Cause string
}

func (e *RowError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// SampleRows is how many rows show the layout of a table.
const SampleRows = 200

// New works out the layout of some records, given the first that are not blank.
func New(records Rows, sample []Row, format Format) (*Sheet, error) {
	at, err := findHeader(sample, format)
	if err != nil {
		return nil, err
	}
	header := sample[at]
	if len(header.Cells) > MaxColumns && header.width() <= MaxColumns {
		header.Cells = header.Cells[:header.width()]
	}
	if len(header.Cells) > MaxColumns {
		return nil, &RowError{header.Line, fmt.Sprintf("%d columns are more than the %d allowed", len(header.Cells), MaxColumns)}
	}
	s := &Sheet{Format: format, Header: header.Cells, Comment: title(sample[:at]), records: records, dataLine: header.Line}
	s.HeaderLine = header.Line
	switch {
	case format.NoHeader || format.HeaderLine == 0 && !format.Literal && isData(sample[at:]):
		s.Header, s.dataLine = make([]string, len(header.Cells)), header.Line-1
		if !format.NoHeader {
			s.Notes = append(s.Notes, fmt.Sprintf("line %d is read as a row, since it has no column names; --header %[1]d takes it for them", header.Line))
		}
		s.NoHeader = true
	case at+2 < len(sample) && holdsUnits(sample[at+1]) && holdsValues(sample[at+2]):
		s.Units, s.dataLine = sample[at+1].Cells, sample[at+1].Line
	}
	return s, nil
}

// title returns the text of the first of the rows above a header.
func title(rows []Row) string {
	if len(rows) == 0 {
		return ""
	}
	return strings.Join(slices.Compact(slices.DeleteFunc(slices.Clone(rows[0].Cells), func(text string) bool { return text == "" })), ", ")
}

// Rows yields the rows under the header that are not blank, each as wide as the header and valid
// until the next. It goes on past a *RowError for a row of the wrong width, and stops at any other error.
func (s *Sheet) Rows(ctx context.Context) iter.Seq2[Row, error] {
	if s.Declared != nil {
		return s.records(ctx)
	}
	return func(yield func(Row, error) bool) {
		var held []Row // rows that are asides if no data follows them
		afterBlank := false
		for row, err := range s.records(ctx) {
			if err == nil && row.Line%1024 == 0 {
				err = ctx.Err()
			}
			switch {
			case err != nil:
				yield(Row{}, err)
				return
			case row.Line <= s.dataLine || row.isMarkup():
			case row.width() == 0:
				afterBlank = true
			case len(held) < 20 && (afterBlank || !row.noTotal) && s.mayBeFooter(row, afterBlank):
				held = append(held, row.Clone())
			default:
				for _, row := range held {
					if err := s.fit(&row); !yield(row, err) {
						return
					}
				}
				held, afterBlank = held[:0], false
				if err := s.fit(&row); !yield(row, err) {
					return
				}
			}
		}
		for _, row := range held {
			if row.Aside = true; !yield(row, nil) {
				return
			}
		}
	}
}

// mayBeFooter reports whether a row is a total, or a remark set off from the table by a blank row.
func (s *Sheet) mayBeFooter(row Row, afterBlank bool) bool {
	remark := afterBlank && len(s.Header) > 2 && row.width() == 1 && (len(row.Cells) == 1 || strings.Count(row.Cells[0], " ") > 2)
	return remark || len(s.Header) > 1 && (isTotal(row) || !s.Literal && isClosingTotal(row))
}

// fit makes a row as wide as the header, if that only adds or drops empty cells with no name.
func (s *Sheet) fit(row *Row) error {
	columns := len(s.Header)
	if cells := len(row.Cells); cells != columns && (row.width() > columns || cells < (Row{Cells: s.Header}).width() || s.NoHeader && cells < columns) {
		cause := fmt.Sprintf("the header has %d columns and this row %d", columns, len(row.Cells))
		if len(row.Cells) > columns && s.Delimiter != "" {
			cause += fmt.Sprintf("; a cell that holds %q needs quotes", s.Delimiter)
		}
		return &RowError{row.Line, cause}
	}
	for len(row.Cells) < columns {
		row.Cells = append(row.Cells, "")
	}
	row.Cells = row.Cells[:columns]
	row.Aside = columns > 1 && slices.EqualFunc(row.Cells, s.Header, strings.EqualFold) || s.totals[row.Line]
	return nil
}

// Clone returns a row that outlasts the next.
func (r Row) Clone() Row {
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
