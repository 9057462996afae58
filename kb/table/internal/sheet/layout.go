package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/hint"
)

// MaxColumns bounds the width of a table.
const MaxColumns = 250

// delimiters are tried in this order, and the first wins a tie: text and numbers often hold
// commas, and seldom tabs.
var delimiters = []string{"\t", ";", "|", ","}

// findDelimiter returns the delimiter under which most of the sample's rows are equally wide.
func findDelimiter(sample []byte, format Format) string {
	first, _, _ := bytes.Cut(sample, []byte("\n"))
	if declared, ok := strings.CutPrefix(strings.Trim(string(first), `"`), "sep="); ok && declared != "" {
		return declared[:1]
	}
	best, bestRows := ",", 0
	for _, delimiter := range delimiters {
		format.Delimiter = delimiter
		rows := sampleRows(sample, format)
		width, count := commonest(rows, func(r Row) int { return len(r.Cells) })
		if width < 2 {
			continue
		}
		// A separator of lists inside one column, unlike a delimiter, is missing from the header.
		if header := slices.IndexFunc(rows, func(r Row) bool { return len(r.Cells) == width }); holdsValues(rows[header]) {
			count--
		}
		if count > bestRows {
			best, bestRows = delimiter, count
		}
	}
	return best
}

// sampleRows returns the rows that are not blank, up to the first that cannot be read.
func sampleRows(sample []byte, format Format) []Row {
	var rows []Row
	for s := newSplitter(bytes.NewReader(sample), format); len(rows) < SampleRows; {
		row, err := s.next()
		if err != nil {
			break
		}
		if row.filled() > 0 {
			rows = append(rows, row.Clone())
		}
	}
	return rows
}

// commonest returns the measure that most rows have, the greater on a tie, and how many have it.
func commonest(rows []Row, measure func(Row) int) (value, count int) {
	counts := map[int]int{}
	for _, row := range rows {
		m := measure(row)
		if counts[m]++; counts[m] > count || counts[m] == count && m > value {
			value, count = m, counts[m]
		}
	}
	return value, count
}

// findHeader returns the index of the first row that is about as full as the table is wide,
// which passes over titles and export details. Where that row is data, the table has no header.
func findHeader(rows []Row, format Format) (int, error) {
	if len(rows) == 0 {
		return 0, errors.New("the file is empty")
	}
	if line := format.HeaderLine; line > 0 {
		at := slices.IndexFunc(rows, func(r Row) bool { return r.Line == line })
		if at < 0 {
			return 0, fmt.Errorf("--header %d: no row starts at that line near the top of the file", line)
		}
		return at, nil
	}
	width, _ := commonest(rows, Row.width)
	if cells, _ := commonest(rows, func(r Row) int { return len(r.Cells) }); width == 1 && cells > 1 {
		width = 2
	}
	full := func(r Row) bool { return 2*r.filled() > width }
	first := max(0, slices.IndexFunc(rows, full))
	for at := first; at < min(first+6, len(rows)); at++ {
		row := rows[at]
		if format.NoHeader {
			break
		}
		if !full(row) || holdsValues(row) || strings.HasSuffix(row.Cells[0], ":") && row.filled() == 2 {
			continue
		}
		// A title with a comma in it is narrower than the names that follow it.
		if next := at + 1; row.width() < width && next < len(rows) && rows[next].filled() >= width && !holdsValues(rows[next]) &&
			slices.ContainsFunc(rows[next:], holdsValues) {
			continue
		}
		if at == first || row.filled() >= width && rows[first].filled() <= 2 {
			return at, nil
		}
	}
	return first, nil
}

// isData reports whether the first row is like those under it, and so no header: it has figures
// just where they do, or, where it has none, values that they repeat and no usual name of a column.
func isData(rows []Row) bool {
	first, repeated := rows[0], 0
	for i, text := range first.Cells {
		figures, others, again := 0, 0, false
		for _, row := range rows[1:] {
			if i < len(row.Cells) && !cell.IsNull(cell.Fold(row.Cells[i])) {
				again = again || row.Cells[i] == text && !slices.Equal(row.Cells, first.Cells)
				if others++; isFigure(row.Cells[i]) {
					figures++
				}
			}
		}
		if text != "" && others > 0 && isFigure(text) != (2*figures > others) {
			return false
		}
		if again {
			repeated++
		}
	}
	if holdsValues(first) {
		return 2*countValues(first) >= first.filled() && !slices.ContainsFunc(first.Cells, hint.IsUsualHeader) || sameShape(rows) && !countsUp(first)
	}
	return repeated > 0 && 3*repeated >= len(first.Cells) && len(first.Cells) > 1 && !slices.ContainsFunc(first.Cells, hint.IsUsualHeader)
}

// countsUp reports whether a row is a usual header followed by numbers in order, as the head of a grid is.
func countsUp(row Row) bool {
	var numbers []float64
	for _, text := range row.Cells {
		if n, ok := cell.ParseNumber(cell.Fold(text)); ok {
			numbers = append(numbers, n.Value[cell.Point])
		}
	}
	return len(numbers) > 2 && slices.IsSorted(numbers) && hint.IsUsualHeader(row.Cells[0])
}

func isFigure(text string) bool {
	_, number := cell.ParseNumber(cell.Fold(text))
	return number || isValue(text)
}

// sameShape reports whether the first row has numbers and dates just where the next has them.
func sameShape(rows []Row) bool {
	return len(rows) > 1 && slices.EqualFunc(rows[0].Cells, rows[1].Cells, func(a, b string) bool {
		return isValue(a) == isValue(b) || a == "" || b == ""
	})
}

func holdsValues(row Row) bool { return countValues(row) > 0 }

// countValues counts the numbers and dates of a row, but for years and months, which head columns too.
func countValues(row Row) (n int) {
	for _, text := range row.Cells {
		if isValue(text) {
			n++
		}
	}
	return n
}

func isValue(text string) bool {
	folded := cell.Fold(text)
	if number, ok := cell.ParseNumber(folded); ok {
		return len(text) != 4 || number.Value[cell.Point] < 1800 || number.Value[cell.Point] > 2200
	}
	date, ok := cell.ParseDate(folded)
	return ok && len(date.ISO[cell.DMY]) != len("2021-03")
}

// holdsUnits reports whether a row has nothing but units, such as "kg" or "(per year)".
func holdsUnits(row Row) bool {
	return !slices.ContainsFunc(row.Cells, func(text string) bool {
		bare := strings.Trim(text, "()[]")
		bracketed := len(bare) == len(text)-2 && !isValue(bare)
		return !cell.IsNull(cell.Fold(text)) && !bracketed && !cell.IsUnit(cell.Fold(text))
	})
}
