package relation

import (
	"errors"

	"github.com/denote-db/denote/kb/internal/value"
)

// Outline is a relation whose rows are elsewhere. It has what planning needs, and cannot be read.
type Outline struct {
	Rows  int
	Keyed bool // the first column identifies a row
}

// rowsPerValue is the guess for a column that is no key.
const rowsPerValue = 16

// Len implements Relation.
func (o Outline) Len() int { return o.Rows }

// InMemory implements Relation.
func (Outline) InMemory() bool { return true }

// Distinct implements Relation.
func (o Outline) Distinct(column int) int {
	if o.Unique(column) {
		return o.Rows
	}
	return max(1, o.Rows/rowsPerValue)
}

// Unique implements Relation.
func (o Outline) Unique(column int) bool { return o.Keyed && column == 0 }

// UniquePair implements Relation.
func (o Outline) UniquePair() bool { return o.Keyed }

// Count implements Relation.
func (o Outline) Count(key Key) (int, error) { return o.Rows / o.Distinct(key.Column), nil }

// Scan implements Relation.
func (Outline) Scan(Key, func([]value.Value) bool) error {
	return errors.New("the rows of an outline cannot be read")
}
