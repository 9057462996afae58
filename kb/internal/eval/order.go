package eval

import (
	"cmp"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/value"
)

// ordering says, for each key of a sort, whether it descends.
type ordering []bool

// readOrder takes apart a list of asc(V) and desc(V).
func readOrder(list value.Value) (keys []value.Value, o ordering) {
	for _, item := range items(list, "an order") {
		pred, args := structure(item)
		if pred.Arity != 1 || pred.Name != "asc" && pred.Name != "desc" {
			abort(fault.Invalid("each key of an order is asc(Variable) or desc(Variable)"))
		}
		keys, o = append(keys, args[0]), append(o, pred.Name == "desc")
	}
	return keys, o
}

// compare orders two rows that start with the keys.
func (o ordering) compare(a, b []value.Value) int {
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

func ascending(a, b value.Value) int { return compareCells(a, b, false) }

// class is what sort of value a cell holds. Of the cells of a column, only those of the first class are ranked.
type class uint8

const (
	classNumber class = iota
	classDate
	classText
	classMissing
)

func classOf(v value.Value) class {
	if v.Kind() == value.KindNumber {
		return classNumber
	}
	if _, ok := v.Date(); ok {
		return classDate
	}
	if v == value.Missing {
		return classMissing
	}
	return classText
}

// withTies returns how many of some sorted rows are among the first n, or tie with the last of those.
func (o ordering) withTies(rows [][]value.Value, n int) int {
	n = min(n, len(rows))
	for n < len(rows) && o.compare(rows[n], rows[n-1]) == 0 {
		n++
	}
	return n
}
