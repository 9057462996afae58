package domain

import (
	"math"
	"strconv"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
)

// values returns an answer as programs and as people read it. Neither is nil, so that JSON has [] for no answer.
func (s *Snapshot) values(answer []kb.Term) ([]client.Value, []string) {
	values, names := make([]client.Value, len(answer)), make([]string, len(answer))
	for i, term := range answer {
		if term.Kind == kb.KindNumber {
			values[i], names[i] = client.Value{Number: term.Num}, numberName(term.Num)
		} else {
			values[i], names[i] = client.Value{Entity: term.String()}, s.World.Facts.Label(term)
		}
	}
	return values, names
}

// numberName writes a number for a person. It groups thousands from 10,000 on, so that a year stays a year.
// It keeps the digits of a number that someone typed, and rounds the endless ones that come of a division.
func numberName(n float64) string {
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
