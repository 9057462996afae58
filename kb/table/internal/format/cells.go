package format

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/denote-db/denote/kb/table/internal/cell"
	"github.com/denote-db/denote/kb/table/internal/sheet"
)

// formatFloat writes a number as cell.Numeral reads it. What is not a number is an empty cell.
func formatFloat(n float64, bits int) string {
	switch {
	case math.IsNaN(n):
		return ""
	case math.Abs(n) >= 1<<53 || n != 0 && math.Abs(n) < 1e-9:
		return strconv.FormatFloat(n, 'e', -1, bits)
	}
	return strconv.FormatFloat(n+0, 'f', -1, bits)
}

// maxCodeBytes is the longest binary value that is written out, since it may be a key.
const maxCodeBytes = 32

func formatBytes(data []byte) string {
	switch {
	case utf8.Valid(data) && !slices.ContainsFunc(data, func(b byte) bool { return b < '\t' }):
		return string(data)
	case len(data) <= maxCodeBytes:
		return fmt.Sprintf("x'%x'", data)
	}
	return fmt.Sprintf("(%d bytes)", len(data))
}

// tidy tidies a row's cells in place, and refuses one that is too long.
func tidy(row sheet.Row) error {
	size := 0
	for i, text := range row.Cells {
		if size += len(text); size > sheet.MaxRowBytes {
			return &sheet.RowError{Line: row.Line, Cause: fmt.Sprintf("the row is longer than %d bytes", sheet.MaxRowBytes)}
		}
		row.Cells[i] = cell.Tidy(text)
	}
	return nil
}
