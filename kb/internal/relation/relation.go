// Package relation holds sets of rows: the interface that the evaluator reads, its implementations in memory,
// and the cache that keeps hot ones there.
package relation

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb/internal/value"
)

// Predicate identifies a relation.
type Predicate struct {
	Name  string
	Arity int
}

func (p Predicate) String() string { return p.Name + "/" + strconv.Itoa(p.Arity) }

// Key selects the rows whose cell in one column starts with a prefix. The zero Key selects all.
type Key struct {
	Column int
	Prefix value.Value
	Whole  bool // the prefix is a complete value
}

// Relation is an immutable list of rows, which may repeat. It is safe for concurrent use.
type Relation interface {
	Len() int
	// InMemory reports whether a look-up costs no more than reading a row.
	InMemory() bool
	// Distinct estimates the number of different values in a column.
	Distinct(column int) int
	// Unique reports true only if no two rows agree on the column.
	Unique(column int) bool
	// UniquePair reports true only if no two rows agree on both of the first two columns, which it must have.
	// A table whose names repeat has such a key: the name and its ordinal.
	UniquePair() bool
	// Count estimates the number of rows that a key selects.
	Count(Key) (int, error)
	// Scan calls yield until it returns false, with each row that the key selects and perhaps a few others.
	// The slice is valid only during the call. All rows come in the order in which they were added.
	Scan(key Key, yield func(row []value.Value) bool) error
}

// Occurrences returns how many rows of r equal row.
func Occurrences(r Relation, row []value.Value) (int, error) {
	if len(row) == 0 {
		return r.Len(), nil
	}
	n := 0
	err := r.Scan(narrowest(r, row, 0, len(row)), func(found []value.Value) bool {
		if slices.Equal(found, row) {
			n++
		}
		return true
	})
	return n, err
}

// narrowest returns the key for the cell of row, in a range of columns, that is likely to select the fewest rows.
func narrowest(r Relation, row []value.Value, from, to int) Key {
	best := from
	for column := from + 1; column < to; column++ {
		if r.Distinct(column) > r.Distinct(best) {
			best = column
		}
	}
	return Key{Column: best, Prefix: row[best], Whole: true}
}
