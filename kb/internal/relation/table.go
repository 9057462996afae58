package relation

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/value"
)

// Table is a relation in memory. It indexes a column when first asked about it.
type Table struct {
	rows    int
	cells   []value.Value
	indexes []columnIndex

	pairOnce   sync.Once
	uniquePair bool
}

type columnIndex struct {
	hashOnce, sortOnce, columnOnce sync.Once
	groups                         Groups  // for whole values
	order                          []int32 // for prefixes: row numbers, sorted by cell
	column                         *column.Column
}

// NewTable returns the table that has these cells, row after row. It keeps the slice.
func NewTable(arity, rows int, cells []value.Value) *Table {
	return &Table{rows: rows, cells: cells, indexes: make([]columnIndex, arity)}
}

// TableOf returns the table with a row for each tuple of a set.
func TableOf(arity int, tuples *Set) *Table {
	cells := make([]value.Value, 0, arity*tuples.Len())
	for i := range tuples.Len() {
		cells = value.Split(cells, tuples.At(i))
	}
	return NewTable(arity, tuples.Len(), cells)
}

// Copy reads all of r into a table.
func Copy(arity int, r Relation) (*Table, error) {
	t := NewTable(arity, 0, make([]value.Value, 0, arity*r.Len()))
	err := r.Scan(Key{}, func(row []value.Value) bool {
		t.rows, t.cells = t.rows+1, append(t.cells, row...)
		return true
	})
	return t, err
}

// Bytes estimates the memory that the table takes, with some of its indexes built.
func (t *Table) Bytes() int {
	const bytesPerCell, bytesPerColumn = 32, 200
	n := bytesPerCell*len(t.cells) + bytesPerColumn*len(t.indexes)
	for _, cell := range t.cells {
		n += len(cell)
	}
	return n
}

// Row returns row i, which the caller must not change.
func (t *Table) Row(i int) []value.Value { return t.cells[i*len(t.indexes):][:len(t.indexes)] }

// Len implements Relation.
func (t *Table) Len() int { return t.rows }

// InMemory implements Relation.
func (t *Table) InMemory() bool { return true }

// Distinct implements Relation.
func (t *Table) Distinct(column int) int { return t.hashed(column).keys.Len() }

// Unique implements Relation.
func (t *Table) Unique(column int) bool { return t.Distinct(column) == t.rows }

// UniquePair implements Relation.
func (t *Table) UniquePair() bool {
	t.pairOnce.Do(func() {
		var pairs Set
		var pair []byte
		for i := range t.rows {
			pair = value.AppendAll(pair[:0], t.Row(i)[:2])
			pairs.Add(pair)
		}
		t.uniquePair = pairs.Len() == t.rows
	})
	return t.uniquePair
}

// Count implements Relation.
func (t *Table) Count(key Key) (int, error) {
	if key.Whole {
		_, size := t.hashed(key.Column).Find(string(key.Prefix))
		return size, nil
	}
	return len(t.starting(key)), nil
}

// Scan implements Relation.
func (t *Table) Scan(key Key, yield func([]value.Value) bool) error {
	switch {
	case key.Prefix == "":
		for i := 0; i < t.rows && yield(t.Row(i)); {
			i++
		}
	case key.Whole:
		groups := t.hashed(key.Column)
		for i, _ := groups.Find(string(key.Prefix)); i >= 0 && yield(t.Row(i)); {
			i = groups.Before(i)
		}
	default:
		for rows := t.starting(key); len(rows) > 0 && yield(t.Row(int(rows[0]))); {
			rows = rows[1:]
		}
	}
	return nil
}

func (t *Table) hashed(column int) *Groups {
	index := &t.indexes[column]
	index.hashOnce.Do(func() {
		var key []byte
		for i := range t.rows {
			key = append(key[:0], t.Row(i)[column]...)
			index.groups.Add(key)
		}
	})
	return &index.groups
}

// starting returns the numbers of the rows that key selects.
func (t *Table) starting(key Key) []int32 {
	index := &t.indexes[key.Column]
	cell := func(row int32) string { return string(t.Row(int(row))[key.Column]) }
	index.sortOnce.Do(func() {
		index.order = make([]int32, t.rows)
		for i := range index.order {
			index.order[i] = int32(i)
		}
		slices.SortFunc(index.order, func(a, b int32) int { return cmp.Compare(cell(a), cell(b)) })
	})
	prefix := string(key.Prefix)
	rows := index.order[sort.Search(t.rows, func(i int) bool { return cell(index.order[i]) >= prefix }):]
	return rows[:sort.Search(len(rows), func(i int) bool { return !strings.HasPrefix(cell(rows[i]), prefix) })]
}
