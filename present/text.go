package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/textio"
	"github.com/denote-db/denote/kb"
)

const (
	gap            = "  "
	narrowestCut   = 10 // a column of text is not cut to less
	missingMark    = "-"
	ruleCharacter  = "─"
	ellipsisOfText = "…"
)

// Layout bounds a table's text. A zero field sets no bound.
type Layout struct {
	Width int // of a line; texts are cut to fit it where they can be, and numbers never
	Rows  int
}

// Flatten returns a table's columns and rows with its context among them, in reading order: whose a value is comes
// before it, and a figure that ranked it after.
func Flatten(t client.Table) ([]client.Column, [][]client.Cell) {
	if t.Context == nil {
		return t.Columns, t.Rows
	}
	var before, after []int
	namesAsked := slices.ContainsFunc(t.Columns, func(c client.Column) bool { return c.Kind == string(kb.TextColumn) })
	for i, c := range t.Context.Columns {
		if namesAsked || c.Kind == string(kb.NumberColumn) {
			after = append(after, i)
		} else {
			before = append(before, i)
		}
	}
	rows := make([][]client.Cell, len(t.Rows))
	for i, row := range t.Rows {
		rows[i] = slices.Concat(pick(t.Context.Rows[i], before), row, pick(t.Context.Rows[i], after))
	}
	return slices.Concat(pick(t.Context.Columns, before), t.Columns, pick(t.Context.Columns, after)), rows
}

func pick[T any](items []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = items[place]
	}
	return picked
}

// Title returns a column's name with its unit.
func Title(c client.Column) string {
	if c.Unit == "" || strings.Contains(c.Name, "("+c.Unit+")") {
		return c.Name
	}
	return c.Name + " (" + c.Unit + ")"
}

// Lines lays a table out: its titles, a rule, its rows, and how many rows were left out if any were. The notes are
// not among them. No line holds a control character.
func Lines(t client.Table, l Layout) []string {
	columns, rows := Flatten(t)
	total := len(rows) + t.Omitted
	if l.Rows > 0 {
		rows = rows[:min(len(rows), l.Rows)]
	}
	texts, widths := make([][]string, len(columns)), make([]int, len(columns))
	for j, c := range columns {
		texts[j] = columnTexts(c, rows, j)
		for _, text := range texts[j] {
			widths[j] = max(widths[j], runewidth.StringWidth(text))
		}
	}
	narrow(widths, columns, l.Width)
	lines, fields := make([]string, 0, len(rows)+3), make([]string, len(columns))
	for i := range len(rows) + 1 {
		for j, c := range columns {
			if isNumeric(c) {
				fields[j] = runewidth.FillLeft(texts[j][i], widths[j])
			} else {
				fields[j] = runewidth.FillRight(runewidth.Truncate(texts[j][i], widths[j], ellipsisOfText), widths[j])
			}
		}
		lines = append(lines, strings.TrimRight(strings.Join(fields, gap), " "))
	}
	for j, width := range widths {
		fields[j] = strings.Repeat(ruleCharacter, width)
	}
	lines = slices.Insert(lines, 1, strings.Join(fields, gap))
	if total > len(rows) {
		lines = append(lines, fmt.Sprintf("The first %s of %s rows.", numberText(float64(len(rows))), numberText(float64(total))))
	}
	return lines
}

func isNumeric(c client.Column) bool { return c.Kind == string(kb.NumberColumn) }

// columnTexts returns a column's title and cells. In a column of numbers, all or none have their thousands
// grouped, and the decimal points line up.
func columnTexts(c client.Column, rows [][]client.Cell, place int) []string {
	texts := []string{textio.Escape(Title(c))}
	grouped, decimals := false, 0
	fraction := func(text string) int { return len(text) - strings.IndexByte(text+".", '.') }
	for _, row := range rows {
		text := textio.Escape(CellText(row[place], c))
		if row[place].IsMissing() {
			text = missingMark
		} else if row[place].IsNumber {
			grouped, decimals = grouped || strings.Contains(text, ","), max(decimals, fraction(text))
		}
		texts = append(texts, text)
	}
	for i, row := range rows {
		if text := &texts[i+1]; isNumeric(c) && row[place].IsNumber {
			if whole := len(*text) - fraction(*text); grouped && len(strings.TrimPrefix((*text)[:whole], "-")) == 4 {
				*text = (*text)[:whole-3] + "," + (*text)[whole-3:]
			}
			*text += strings.Repeat(" ", decimals-fraction(*text))
		}
	}
	return texts
}

// narrow takes from the widest columns of text until a line fits.
func narrow(widths []int, columns []client.Column, limit int) {
	excess := len(gap)*(len(widths)-1) - limit
	for _, width := range widths {
		excess += width
	}
	for ; limit > 0 && excess > 0; excess-- {
		widest := -1
		for j, width := range widths {
			isText := columns[j].Kind == string(kb.TextColumn) || columns[j].Kind == string(kb.CategoryColumn)
			if isText && width > narrowestCut && (widest < 0 || width > widths[widest]) {
				widest = j
			}
		}
		if widest < 0 {
			return
		}
		widths[widest]--
	}
}
