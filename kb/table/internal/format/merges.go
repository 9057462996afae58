package format

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// area is some merged cells. Columns count from 0, and lines from 1.
type area struct {
	left, right, top, bottom int
	text                     string
}

// merges holds the areas that are still to come or in progress, by their top lines.
type merges struct{ coming, open []area }

func readMerges(book *excelize.File, name string) (m merges, err error) {
	merged, err := book.GetMergeCells(name, true)
	for _, cells := range merged {
		left, top, startErr := excelize.CellNameToCoordinates(cells.GetStartAxis())
		right, bottom, endErr := excelize.CellNameToCoordinates(cells.GetEndAxis())
		if startErr == nil && endErr == nil && left <= sheet.MaxColumns {
			m.coming = append(m.coming, area{left: left - 1, right: min(right, sheet.MaxColumns) - 1, top: top, bottom: bottom})
		}
	}
	slices.SortFunc(m.coming, func(a, b area) int { return a.top - b.top })
	return m, err
}

func widen(cells []string, width int) []string {
	return append(cells, make([]string, max(0, width-len(cells)))...)
}

// fill repeats in a line the cells that are merged down into it, and puts before each the name of its group.
func (m *merges) fill(line int, cells, groups []string) []string {
	m.open = slices.DeleteFunc(m.open, func(a area) bool { return a.bottom < line })
	for ; len(m.coming) > 0 && m.coming[0].top <= line; m.coming = m.coming[1:] {
		if a := m.coming[0]; a.left < len(cells) && cells[a.left] != "" {
			a.text = cells[a.left]
			m.open = append(m.open, a)
		}
	}
	for _, a := range m.open {
		cells = widen(cells, a.left+1)
		cells[a.left] = a.text
	}
	cells = widen(cells, len(groups))
	for i, group := range groups {
		if cells[i] != group {
			cells[i] = strings.TrimSpace(group + " " + cells[i])
		}
	}
	return cells
}

// groupsColumns reports whether a row is the upper one of a header: it has a cell across several columns,
// and is no title, which would stand alone at the left.
func (m *merges) groupsColumns(row sheet.Row) bool {
	filled := len(slices.DeleteFunc(slices.Clone(row.Cells), func(text string) bool { return text == "" }))
	return !slices.ContainsFunc(row.Cells, isFigure) && slices.ContainsFunc(m.open, func(a area) bool {
		return a.bottom == row.Line && a.right > a.left && (filled > 1 || a.left > 1)
	})
}

// spread returns a row's cells, with each that is merged in all of its columns.
func (m *merges) spread(row sheet.Row) []string {
	cells := row.Cells
	for _, a := range m.open {
		cells = widen(cells, a.right+1)
		for i := a.left; i <= a.right; i++ {
			cells[i] = a.text
		}
	}
	return cells
}
