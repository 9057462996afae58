package logic

import (
	"cmp"

	"github.com/denote-db/denote/kb/internal/value"
)

// Ordering says, for each key of a sort, whether it descends.
type Ordering []bool

// Compare orders two rows that start with the keys.
func (o Ordering) Compare(a, b []value.Value) int {
	for i, descending := range o {
		if a[i] != b[i] {
			return compareCells(a[i], b[i], descending)
		}
	}
	return 0
}

// compareCells puts numbers first and the missing value last, in either direction.
func compareCells(a, b value.Value, descending bool) int {
	place := func(v value.Value) int {
		switch {
		case v.Kind() == value.KindNumber:
			return 0
		case v == value.Missing:
			return 2
		}
		return 1
	}
	if order := place(a) - place(b); order != 0 {
		return order
	}
	if descending {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}

// Ascending orders cells: numbers, then text, then the missing value.
func Ascending(a, b value.Value) int { return compareCells(a, b, false) }

// Class is what sort of value a cell holds. Of the cells of a column, only those of the first class are ranked.
type Class uint8

// The classes, in the order in which they are preferred.
const (
	ClassNumber Class = iota
	ClassDate
	ClassText
	ClassMissing
)

// ClassOf returns the class of a cell.
func ClassOf(v value.Value) Class {
	if v.Kind() == value.KindNumber {
		return ClassNumber
	}
	if _, ok := v.Date(); ok {
		return ClassDate
	}
	if v == value.Missing {
		return ClassMissing
	}
	return ClassText
}

// WithTies returns how many of some sorted rows are among the first n, or tie with the last of those.
func (o Ordering) WithTies(rows [][]value.Value, n int) int {
	n = min(n, len(rows))
	for n < len(rows) && o.Compare(rows[n], rows[n-1]) == 0 {
		n++
	}
	return n
}
