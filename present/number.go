package present

import (
	"math"
	"strconv"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
)

// CellText returns a cell as a person reads it. That of a missing value is empty.
func CellText(cell client.Cell, column client.Column) string {
	if cell.IsNumber && column.Kind != string(kb.IDColumn) {
		return numberText(cell.Number)
	}
	return cell.String()
}

// numberText writes a number for a person. It groups thousands from 10,000 on, so that a year stays a year.
// It keeps the digits of a number that someone typed, and rounds the endless ones that come of a division.
func numberText(n float64) string {
	const typedDigits, roundedDigits = 10, 4
	size := math.Abs(n)
	text := strconv.FormatFloat(size, 'f', -1, 64)
	if size != math.Trunc(size) && len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "0")) > typedDigits {
		decimals := max(2, roundedDigits-1-int(math.Floor(math.Log10(size))))
		text = strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(size, 'f', decimals, 64), "0"), ".")
	}
	if whole := strings.IndexByte(text+".", '.'); whole > 4 {
		for at := whole - 3; at > 0; at -= 3 {
			text = text[:at] + "," + text[at:]
		}
	}
	if n < 0 {
		return "-" + text
	}
	return text
}
