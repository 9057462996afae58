package sheet

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

// mentionsTotal is a quick test that nearly every row fails.
func mentionsTotal(row Row) bool {
	return !row.noTotal && slices.ContainsFunc(row.Cells, func(text string) bool {
		return isSum(text) || len(text) >= len("total") && len(text) < 64 && hasTotal(text)
	})
}

func hasTotal(text string) bool {
	return strings.Contains(text, "otal") || strings.Contains(text, "OTAL")
}

func isSum(text string) bool {
	return (len(text) == len("sum") || len(text) == len("sum:")) && text[0]|' ' == 's' && strings.EqualFold(strings.TrimSuffix(text, ":"), "sum")
}

// isTotal reports whether a row is the word "total" and numbers.
func isTotal(row Row) bool {
	if !mentionsTotal(row) {
		return false
	}
	labelled := false
	for _, text := range row.Cells {
		switch folded := strings.TrimSuffix(cell.Fold(text), ":"); folded {
		case "total", "totals", "grand total", "sum":
			labelled = true
		default:
			if _, ok := cell.ParseNumber(folded); !ok && !cell.IsNull(folded) {
				return false
			}
		}
	}
	return labelled
}

// totalLabel returns the index of a cell that starts or ends with the word "total", or -1, and whether it ends so.
func totalLabel(row Row) (at int, ends bool) {
	if !mentionsTotal(row) {
		return -1, false
	}
	isWord := func(word string) bool {
		return slices.Contains([]string{"total", "totals", "subtotal", "subtotals", "sub-total"}, strings.Trim(word, ":*"))
	}
	for at, text := range row.Cells {
		if words := strings.Fields(cell.StripNotes(cell.Fold(text))); len(words) > 0 && (isWord(words[0]) || isWord(words[len(words)-1])) {
			return at, isWord(words[len(words)-1])
		}
	}
	return -1, false
}

// isClosingTotal reports whether a row would be a total at the end of a table: it starts with a
// label such as "Career total", and all else in it has a figure.
func isClosingTotal(row Row) bool {
	at, ends := totalLabel(row)
	if !ends || (Row{Cells: row.Cells[:at]}).filled() > 0 {
		return false
	}
	rest := slices.DeleteFunc(slices.Clone(row.Cells), func(text string) bool { return text == row.Cells[at] || cell.IsNull(cell.Fold(text)) })
	return len(rest) > 0 && !slices.ContainsFunc(rest, func(text string) bool { return !strings.ContainsAny(text, "0123456789") })
}

// MayBeTotal reports whether FindTotals could set a row aside.
func (s *Sheet) MayBeTotal(row Row) bool {
	if row.noTotal || s.Declared != nil || s.Literal || s.totals != nil {
		return false
	}
	at, _ := totalLabel(row)
	return at >= 0
}

// sums adds up each column of some rows, under each decimal mark.
type sums struct {
	rows    int
	columns [][2]float64
}

func (s *sums) add(numbers []cell.Number) {
	if s.rows++; s.columns == nil {
		s.columns = make([][2]float64, len(numbers))
	}
	for i, n := range numbers {
		s.columns[i][cell.Point] += n.Value[cell.Point]
		s.columns[i][cell.Comma] += n.Value[cell.Comma]
	}
}

// match reports whether the sums are among the numbers: in one column for several rows, and in all for one.
func (s *sums) match(numbers []cell.Number) bool {
	equal, unequal := 0, 0
	for i, sum := range s.columns {
		n := numbers[i]
		near := func(mark cell.Mark) bool {
			return n.Valid[mark] && math.Abs(sum[mark]-n.Value[mark]) <= 1e-4*math.Abs(n.Value[mark])
		}
		switch {
		case n.Value == [2]float64{}:
		case near(cell.Point) || near(cell.Comma):
			equal++
		default:
			unequal++
		}
	}
	return equal > 0 && (unequal == 0 || s.rows > 1 && 3*equal >= unequal)
}

// FindTotals reads the rows, and sets aside those that are labelled as totals and do add up others:
// all those above, those since the last total, or all those below. It reports whether there are any.
func (s *Sheet) FindTotals(ctx context.Context) (bool, error) {
	totals := map[int]bool{}
	var all, block sums
	var top Row
	var topNumbers []cell.Number
	for row, err := range s.Rows(ctx) {
		if err != nil {
			return false, err
		}
		if row.Aside {
			continue
		}
		numbers := make([]cell.Number, len(row.Cells))
		for i, text := range row.Cells {
			if n, ok := cell.LooseNumber(cell.Fold(text)); ok {
				numbers[i] = n
			}
		}
		switch at, ends := totalLabel(row); {
		case at >= 0 && (block.match(numbers) && (block.rows > 1 || ends && (len(totals) > 0 || row.filled() < len(row.Cells))) || all.rows > 1 && all.match(numbers)):
			totals[row.Line], block = true, sums{}
		case at >= 0 && all.rows == 0 && topNumbers == nil:
			top, topNumbers = row, numbers
		default:
			all.add(numbers)
			block.add(numbers)
		}
	}
	if topNumbers != nil && all.rows > 1 && all.match(topNumbers) {
		totals[top.Line] = true
	}
	s.totals = totals
	return len(totals) > 0, nil
}
