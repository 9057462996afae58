package vector

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/logic"
)

// batch is some solutions of the steps so far. The first has one row, and no parent.
type batch struct {
	n      int
	parent *batch
	from   []uint32 // the row of parent that each extends; nil if it is the same
	known  []binding

	// Of one that a scan made: the piece, and its rows. Those are a list, or else run on from first within a page.
	source *source
	rows   []uint32
	first  int
	rising bool // the list is in order, and its rows come only once

	settled []bool // of one that a search starts from: the rows that have a solution already
}

type binding struct {
	slot int
	vector
}

// operator takes the batches that come to one step.
type operator func(*batch)

// some returns the batch of some rows of b; nil stands for all.
func (b *batch) some(rows []uint32) *batch {
	if rows == nil {
		return &batch{n: b.n, parent: b}
	}
	return &batch{n: len(rows), parent: b, from: rows}
}

// isSettled reports whether the search that a row is part of has succeeded.
func (b *batch) isSettled(row int) bool {
	for ; b != nil; b = b.parent {
		if b.settled != nil {
			return b.settled[row]
		}
		if b.from != nil {
			row = int(b.from[row])
		}
	}
	return false
}

// selected returns the rows whose flag is as wanted.
func (w *worker) selected(flags []bool, want bool) []uint32 {
	rows, n := w.integers.take(len(flags)), 0
	for i, flag := range flags {
		rows[n] = uint32(i)
		n += count(flag == want)
	}
	return rows[:n]
}

// keep passes on the rows of b whose flag is as wanted.
func (w *worker) keep(b *batch, flags []bool, want bool, next operator) {
	switch rows := w.selected(flags, want); len(rows) {
	case 0:
	case b.n:
		next(b)
	default:
		next(b.some(rows))
	}
}

// rowsIn returns the row of an ancestor that each row of b extends, or nil if it is the same.
func (w *worker) rowsIn(b, ancestor *batch) (rows []uint32) {
	for ; b != ancestor; b = b.parent {
		switch {
		case b.from == nil:
		case rows == nil:
			rows = b.from
		default:
			rows = pick(b.from, rows, w.integers.take(len(rows)))
		}
	}
	return rows
}

// listedRowsIn is rowsIn, but never nil.
func (w *worker) listedRowsIn(b, ancestor *batch) []uint32 {
	if rows := w.rowsIn(b, ancestor); rows != nil {
		return rows
	}
	return counting(w.integers.take(b.n), 0)
}

func counting(out []uint32, first int) []uint32 {
	for i := range out {
		out[i] = uint32(first + i)
	}
	return out
}

// holder returns the nearest batch that has a variable, and either its vector or the column that it is a cell of.
func (b *batch) holder(slot int) (*batch, *vector, *column.Reader) {
	for ; ; b = b.parent {
		for i := range b.known {
			if b.known[i].slot == slot {
				return b, &b.known[i].vector, b.known[i].dictionary
			}
		}
		if b.source != nil {
			if i := slices.Index(b.source.slots, slot); i >= 0 {
				return b, nil, b.source.reader(i)
			}
		}
	}
}

// get returns the values of a variable.
func (w *worker) get(b *batch, slot int) vector {
	holder, known, cells := b.holder(slot)
	if holder == b && known != nil {
		return *known
	}
	var v vector
	switch rows := w.rowsIn(b, holder); {
	case known != nil:
		v = w.gather(*known, rows)
	case holder.rows == nil:
		page := cells.CodePage(holder.first/column.PageSize, w.integers.take(column.PageSize))
		v = w.gather(coded(cells, page[holder.first%column.PageSize:][:holder.n]), rows)
	case holder.rising:
		rows = pick(holder.rows, w.listedRowsIn(b, holder), w.integers.take(b.n))
		v = coded(cells, cells.CodesInOrder(rows, w.integers.take(column.PageSize)))
	case rows == nil:
		v = coded(cells, cells.Lists[column.Codes].Gather(holder.rows, w.integers.take(b.n)))
	default:
		rows = pick(holder.rows, rows, w.integers.take(b.n))
		v = coded(cells, cells.Lists[column.Codes].Gather(rows, rows))
	}
	b.known = append(b.known, binding{slot, v})
	return v
}

// build returns the values of a pattern whose variables are all bound.
func (w *worker) build(b *batch, p logic.Pattern) vector {
	switch {
	case p.IsVariable():
		return w.get(b, p.Slot)
	case p.IsConstant():
		return constant(p.Text)
	}
	return vector{kind: compoundVector, text: p.Text, parts: w.buildAll(b, p.Args)}
}

func (w *worker) buildAll(b *batch, patterns []logic.Pattern) []vector {
	vectors := make([]vector, len(patterns))
	for i, p := range patterns {
		vectors[i] = w.build(b, p)
	}
	return vectors
}

// codeBounds returns the dictionary of a variable, if it has one, and a range that its codes are in. It loads no cell.
func (b *batch) codeBounds(slot int) (dictionary *column.Reader, least, greatest uint32) {
	holder, known, dictionary := b.holder(slot)
	switch {
	case dictionary == nil:
		return nil, 0, 0
	case known == nil && holder.rows == nil:
		least, greatest = dictionary.CodeBounds(holder.first / column.PageSize)
		return dictionary, least, greatest
	}
	return dictionary, 0, uint32(dictionary.Len() - 1)
}
