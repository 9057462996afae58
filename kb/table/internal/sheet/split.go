package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

// MaxRowBytes bounds one row, line breaks inside quotes included.
const MaxRowBytes = 1 << 20

// splitter cuts text into records as RFC 4180 does. It stands in for encoding/csv, which either
// refuses the quote in 5" nail or lets a quote that is never closed swallow the rest of the file.
type splitter struct {
	Format
	blocks  *bufio.Scanner // of whole lines
	block   string         // the lines that are left of the last
	noTotal bool           // that block lacks the word
	line    int            // the last one read
	cells   []string
	width   int      // of the last record
	spanned []string // the lines of the record being read
	pending []Row    // rows that a stray quote had swallowed
}

func newSplitter(text io.Reader, format Format) *splitter {
	blocks := bufio.NewScanner(text)
	blocks.Buffer(make([]byte, 64<<10), MaxRowBytes)
	blocks.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := bytes.LastIndexByte(data, '\n') + 1
		if atEOF {
			end = len(data)
		}
		if end == 0 {
			return 0, nil, nil
		}
		return end, data[:end], nil
	})
	return &splitter{Format: format, blocks: blocks}
}

// next returns the next record with its cells cleaned, valid until the next call, or io.EOF.
func (s *splitter) next() (Row, error) {
	if len(s.pending) > 0 {
		row := s.pending[0]
		s.pending = s.pending[1:]
		return row, nil
	}
	s.spanned = s.spanned[:0]
	line, err := s.readLine()
	if err != nil {
		return Row{}, err
	}
	if cells, plain := s.splitPlain(line); plain {
		if len(cells) > 1 {
			s.width = len(cells)
		}
		return Row{Line: s.line, Cells: cells, noTotal: s.noTotal && !slices.ContainsFunc(cells, isSum)}, nil
	}
	row := Row{Line: s.line, Cells: s.unescaped(line)}
	if row.Cells == nil {
		row, err = s.split(line)
		if s.pending = s.swallowed(err != nil); s.pending != nil {
			return s.next()
		}
	}
	if len(row.Cells) > 1 {
		s.width = len(row.Cells)
	}
	return row, err
}

// splitPlain splits a line of printable ASCII with no quote, no backslash and no space to clean, as most are.
func (s *splitter) splitPlain(line string) (cells []string, plain bool) {
	if len(s.Delimiter) != 1 {
		return nil, false
	}
	cells, start, delimiter := s.cells[:0], 0, s.Delimiter[0]
	for i := range len(line) {
		switch c := line[i]; {
		case c == delimiter:
			cells, start = append(cells, line[start:i]), i+1
		case c > '\'' && c < 0x7f && c != '\\':
		case c == ' ' && (i == start || i+1 == len(line) || line[i+1] == ' ' || line[i+1] == delimiter),
			c < ' ' || c >= 0x7f || c == '"' || c == '\\' || c == '\'' && i == start:
			return nil, false
		}
	}
	s.cells = append(cells, line[start:])
	return s.cells, true
}

func (s *splitter) split(rest string) (row Row, err error) {
	row = Row{Line: s.line, Cells: s.cells[:0]}
	for more := true; more; {
		var text string
		if opened := strings.TrimLeft(rest, " "); strings.HasPrefix(opened, `"`) && s.Delimiter != " " {
			var quoted string
			if quoted, rest, err = s.readQuoted(opened[1:]); err != nil {
				return Row{}, err
			}
			text, rest, more = strings.Cut(rest, s.Delimiter)
			if strings.TrimSpace(text) != "" { // "Weird Al" Yankovic: the quotes are part of the text
				if s.line != row.Line {
					return Row{}, &RowError{row.Line, "a quote opens here and is not closed"}
				}
				quoted = `"` + quoted + `"`
			}
			text = quoted + text
		} else {
			text, rest, more = strings.Cut(rest, s.Delimiter)
		}
		row.Cells = append(row.Cells, cell.Clean(text))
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
			s.spanned = nil
			return "", "", &RowError{start, "a quote opens here and is not closed"}
		}
		if err != nil {
			return "", "", err
		}
	}
}

func (s *splitter) readLine() (string, error) {
	if s.block == "" && s.blocks.Scan() {
		s.block = s.blocks.Text()
		s.noTotal = !hasTotal(s.block)
	}
	if s.block != "" {
		var line string
		line, s.block, _ = strings.Cut(s.block, "\n")
		line = strings.TrimSuffix(line, "\r")
		s.line, s.spanned = s.line+1, append(s.spanned, line)
		return line, nil
	}
	switch err := s.blocks.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return "", &RowError{s.line + 1, fmt.Sprintf("the line is longer than %d bytes", MaxRowBytes)}
	case err != nil:
		return "", err
	}
	return "", io.EOF
}

// unescaped returns the cells of a line that is well formed only if backslashes escape its quotes and delimiters, or else nil.
func (s *splitter) unescaped(line string) []string {
	if s.Literal || !strings.Contains(line, `\`) || !strings.Contains(line, `\"`) && !strings.Contains(line, `\`+s.Delimiter) {
		return nil
	}
	fits := func(cells []string) bool { return cells != nil && (s.width == 0 || len(cells) == s.width) }
	if cells := splitStrictly(line, s.Delimiter, true); fits(cells) && !fits(splitStrictly(line, s.Delimiter, false)) {
		return cells
	}
	return nil
}

// splitStrictly returns the cells of one line, or nil if a quoted one is left open or has text after it.
func splitStrictly(line, delimiter string, escapes bool) (cells []string) {
	var text strings.Builder
	quoted, closed := false, false
	for i := 0; i < len(line); i++ {
		switch rest := line[i:]; {
		case !quoted && strings.HasPrefix(rest, delimiter):
			cells, closed = append(cells, cell.Clean(text.String())), false
			text.Reset()
			i += len(delimiter) - 1
		case closed && rest[0] != ' ':
			return nil
		case escapes && rest[0] == '\\' && len(rest) > 1 && (rest[1] == '"' || rest[1] == '\\' || rest[1] == delimiter[0]),
			quoted && strings.HasPrefix(rest, `""`):
			i++
			text.WriteByte(line[i])
		case rest[0] == '"' && (quoted || text.Len() == 0):
			quoted, closed = !quoted, quoted
		default:
			text.WriteByte(rest[0])
		}
	}
	if quoted {
		return nil
	}
	return append(cells, cell.Clean(text.String()))
}

// swallowed returns the lines of the last record as rows, if a stray quote joined them: each is as
// wide as the row before, and all have a number in one column, or else the quote that ends them is suspect.
func (s *splitter) swallowed(malformed bool) (rows []Row) {
	if s.Literal || len(s.spanned) < 2 {
		return nil
	}
	before, _, _ := strings.Cut(s.spanned[len(s.spanned)-1], `"`)
	suspect := malformed || strings.TrimRight(before, "0123456789") != before // the inches of 12"
	for i, line := range s.spanned {
		row := Row{Line: s.line - len(s.spanned) + 1 + i, Cells: splitStrictly(line, s.Delimiter, false)}
		if row.Cells == nil {
			row.Cells = strings.Split(line, s.Delimiter)
			for i, text := range row.Cells {
				row.Cells[i] = cell.Clean(text)
			}
		}
		if rows = append(rows, row); len(row.Cells) != s.width || !sameFigures(rows[0], row) ||
			!holdsValues(row) && (!suspect || strings.Contains(line, s.Delimiter+" ")) {
			return nil
		}
	}
	return rows
}

// sameFigures reports whether two rows of one width have a plain number in the same column, or neither has any.
func sameFigures(a, b Row) bool {
	isNumeral := func(text string) bool { _, ok := cell.Numeral(text); return ok }
	for i, text := range a.Cells {
		if isNumeral(text) && isNumeral(b.Cells[i]) {
			return true
		}
	}
	return !slices.ContainsFunc(a.Cells, isNumeral) && !slices.ContainsFunc(b.Cells, isNumeral)
}
