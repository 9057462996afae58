package disk

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

const (
	rowNumberBytes = 4
	maxIndexed     = 64             // bytes of a cell that an index holds
	keptOfLong     = maxIndexed - 8 // of a longer cell; a hash of it all fills the rest
)

// rowRelation is the facts of a predicate, stored by row. It implements Relation.
type rowRelation struct {
	info    relationInfo
	rows    *run
	indexes []*run
}

func (r *rowRelation) Predicate() relation.Predicate {
	return relation.Predicate{Name: r.info.Name, Arity: len(r.info.Columns)}
}

func (r *rowRelation) Bytes() int { return r.info.Bytes }

func (r *rowRelation) Len() int { return r.rows.Entries }

func (r *rowRelation) InMemory() bool { return false }

func (r *rowRelation) Distinct(column int) int { return r.info.Columns[column].Distinct }

func (r *rowRelation) Unique(column int) bool { return r.Distinct(column) == r.Len() }

func (r *rowRelation) UniquePair() bool { return r.info.UniquePair }

func (r *rowRelation) Count(key relation.Key) (int, error) {
	return r.indexes[key.Column].count(indexPrefix(key))
}

func (r *rowRelation) Scan(key relation.Key, yield func([]value.Value) bool) error {
	row := make([]value.Value, 0, len(r.indexes))
	visit := func(entry string) bool { return yield(value.Split(row, entry[rowNumberBytes:])) }
	if key.Prefix == "" {
		return r.rows.scan("", visit)
	}
	prefix, rows := indexPrefix(key), cursor{run: r.rows}
	var rowErr error
	err := r.indexes[key.Column].scan(prefix, func(posting string) bool {
		if !strings.HasPrefix(posting, prefix) {
			return false
		}
		var entry string
		entry, rowErr = rows.find(posting[len(posting)-rowNumberBytes:])
		return rowErr == nil && visit(entry)
	})
	if rowErr != nil {
		return rowErr
	}
	return err
}

// appendIndexed appends what an index holds of a cell.
func appendIndexed(b []byte, cell string) []byte {
	if len(cell) <= maxIndexed {
		return append(b, cell...)
	}
	return binary.BigEndian.AppendUint64(append(b, cell[:keptOfLong]...), xxhash.Sum64String(cell))
}

func indexPrefix(key relation.Key) string {
	prefix := string(key.Prefix)
	switch {
	case !key.Whole:
		return prefix[:min(len(prefix), keptOfLong)]
	case len(prefix) > maxIndexed:
		return string(appendIndexed(nil, prefix))
	}
	return prefix
}

// postings gives s the entries of an index on width columns, starting at this one.
func (r *rowRelation) postings(column, width int, s *sorter) error {
	var posting []byte
	var addErr error
	err := r.rows.scan("", func(entry string) bool {
		cells := entry[rowNumberBytes:]
		for range column {
			cells = cells[value.Len(cells):]
		}
		posting = posting[:0]
		for range width {
			n := value.Len(cells)
			posting, cells = appendIndexed(posting, cells[:n]), cells[n:]
		}
		posting = append(posting, entry[:rowNumberBytes]...)
		addErr = s.add(posting)
		return addErr == nil
	})
	return errors.Join(err, addErr, s.ctx.Err())
}

// drainPostings drains s like sorter.drain, and counts the distinct cells.
func drainPostings(s *sorter, yield func(posting []byte) error) (distinct int, err error) {
	var last []byte
	err = s.drain(func(posting []byte) error {
		if cell := posting[:len(posting)-rowNumberBytes]; !bytes.Equal(cell, last) {
			distinct, last = distinct+1, append(last[:0], cell...)
		}
		return yield(posting)
	})
	return distinct, err
}

// findUniquePair works out UniquePair, once the columns' numbers of distinct values are known.
func (r *rowRelation) findUniquePair(s *sorter) (bool, error) {
	if len(r.info.Columns) < 2 || r.Distinct(0)*r.Distinct(1) < r.Len() {
		return false, nil
	}
	if r.Unique(0) || r.Unique(1) {
		return true, nil
	}
	defer s.reset()
	if err := r.postings(0, 2, s); err != nil {
		return false, err
	}
	distinct, err := drainPostings(s, func([]byte) error { return nil })
	return distinct == r.Len(), err
}
