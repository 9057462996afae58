package sheet

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

// MaxRowBytes bounds one row, line breaks inside quotes included.
const MaxRowBytes = 1 << 20

// splitter cuts text into records as RFC 4180 does. It stands in for encoding/csv, which either
// refuses the quote in 5" nail or lets a quote that is never closed swallow the rest of the file.
type splitter struct {
	lines     *bufio.Scanner
	delimiter string
	line      int // the last one read
	cells     []string
}

func newSplitter(text io.Reader, delimiter string) *splitter {
	lines := bufio.NewScanner(text)
	lines.Buffer(make([]byte, 64<<10), MaxRowBytes)
	return &splitter{lines: lines, delimiter: delimiter}
}

// next returns the next record with its cells cleaned, valid until the next call, or io.EOF.
func (s *splitter) next() (Row, error) {
	rest, err := s.readLine()
	if err != nil {
		return Row{}, err
	}
	row := Row{Line: s.line, Cells: s.cells[:0]}
	for more := true; more; {
		var quoted, text string
		if opened := strings.TrimLeft(rest, " "); strings.HasPrefix(opened, `"`) && s.delimiter != " " {
			if quoted, rest, err = s.readQuoted(opened[1:]); err != nil {
				return Row{}, err
			}
			text, rest, more = strings.Cut(rest, s.delimiter)
			if strings.TrimSpace(text) != "" { // "Weird Al" Yankovic: the quotes are part of the text
				if s.line != row.Line {
					return Row{}, &RowError{row.Line, "a quote opens here and is not closed"}
				}
				quoted = `"` + quoted + `"`
			}
		} else {
			text, rest, more = strings.Cut(rest, s.delimiter)
		}
		row.Cells = append(row.Cells, cell.Clean(quoted+text))
	}
	s.cells = row.Cells
	return row, nil
}

// readQuoted reads up to the closing quote, over line ends if need be.
func (s *splitter) readQuoted(text string) (quoted, rest string, err error) {
	var held strings.Builder
	for start := s.line; ; {
		before, after, found := strings.Cut(text, `"`)
		if found && !strings.HasPrefix(after, `"`) {
			return held.String() + before, after, nil
		}
		held.WriteString(before)
		if found {
			held.WriteByte('"')
			text = after[1:]
			continue
		}
		held.WriteByte('\n')
		text, err = s.readLine()
		if errors.Is(err, io.EOF) || held.Len() > MaxRowBytes {
			return "", "", &RowError{start, "a quote opens here and is not closed"}
		}
		if err != nil {
			return "", "", err
		}
	}
}

func (s *splitter) readLine() (string, error) {
	if s.lines.Scan() {
		s.line++
		return s.lines.Text(), nil
	}
	switch err := s.lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return "", &RowError{s.line + 1, fmt.Sprintf("the line is longer than %d bytes", MaxRowBytes)}
	case err != nil:
		return "", err
	}
	return "", io.EOF
}
