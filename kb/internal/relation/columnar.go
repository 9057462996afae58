package relation

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/value"
)

// Columnar is a relation that can be read a column at a time.
type Columnar interface {
	Relation
	Column(i int) *column.Column
}

// Piece is some of the rows of a relation.
type Piece struct {
	Columnar
	Hidden []uint32 // the rows that do not count, in order
}

// Pieces returns the rows of r as columns, or nil if they are stored by row. It aborts if it cannot read.
func Pieces(r Relation) []Piece {
	switch r := r.(type) {
	case Columnar:
		return []Piece{{Columnar: r}}
	case *Overlay:
		if stored, ok := r.stored.(Columnar); ok {
			return []Piece{{stored, r.hiddenNumbers(stored)}, {Columnar: r.added}}
		}
	}
	return nil
}

// IsStoredByColumn reports whether the rows of r are on disk as columns.
func IsStoredByColumn(r Relation) bool {
	if o, ok := r.(*Overlay); ok {
		r = o.stored
	}
	_, ok := r.(Columnar)
	return ok && !r.InMemory()
}

func (o *Overlay) hiddenNumbers(stored Columnar) []uint32 {
	if known := o.hiddenList.Load(); known != nil {
		return *known
	}
	var hidden []uint32
	for tuple := range o.hidden {
		row := value.Split(nil, tuple)
		key := narrowest(stored, row, 0, len(row))
		index := column.NewReader(stored.Column(key.Column), nil)
		numbers := index.RowsOf(index.Range(key.Prefix, true))
		for i, cell := range row {
			r := column.NewReader(stored.Column(i), nil)
			code, _ := r.Range(cell, true)
			numbers = slices.DeleteFunc(numbers, func(n uint32) bool { return int(r.Lists[column.Codes].At(int(n))) != code })
		}
		hidden = append(hidden, numbers...)
	}
	slices.Sort(hidden)
	o.hiddenList.Store(&hidden)
	return hidden
}

// Column implements Columnar.
func (t *Table) Column(i int) *column.Column {
	index := &t.indexes[i]
	index.columnOnce.Do(func() {
		groups := t.hashed(i)
		order := make([]int, groups.keys.Len())
		for number := range order {
			order[number] = number
		}
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(groups.keys.At(a), groups.keys.At(b)) })
		dictionary, codes := make([]value.Value, len(order)), make([]uint32, t.rows)
		for code, number := range order {
			dictionary[code] = value.Value(groups.keys.At(number))
			for row := int(groups.groups[number].last); row >= 0; row = groups.Before(row) {
				codes[row] = uint32(code)
			}
		}
		index.column = column.InMemory(dictionary, codes)
	})
	return index.column
}
