// Package vector runs a logical plan a column at a time, on all cores.
//
// Solutions travel through the steps in batches. A batch holds no cells of its own at first: it says which row of the
// batch before each of its rows extends, and which row of a relation it has matched. A step that needs a variable
// gathers it as a vector of dictionary codes, so a column that nothing reads is never loaded. A test is made once for
// each value of a dictionary, and a page whose least and greatest code decide it is not read at all. A join
// translates codes from one dictionary to the other, and follows the postings. A step with a plan inside runs it on the
// distinct values of its inputs. Each core runs the whole plan, on the pages of the first scan that it claims.
//
// An error aborts, as in package fault.
package vector

import (
	"math"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/value"
)

// batchSize is the most rows in a batch.
const batchSize = column.PageSize

type vectorKind uint8

const (
	constantVector vectorKind = iota
	codedVector
	numberVector
	plainVector
	compoundVector
	symbolVector // small numbers that stand for values, for a numbering only
)

// vector is a value for each row of a batch. Nothing changes it once it is made.
type vector struct {
	kind       vectorKind
	text       value.Value // a constant, or the functor of a compound
	dictionary *column.Reader
	codes      []uint32
	numbers    []float64
	values     []value.Value
	parts      []vector // of a compound
}

func constant(v value.Value) vector { return vector{text: v} }

func coded(dictionary *column.Reader, codes []uint32) vector {
	return vector{kind: codedVector, dictionary: dictionary, codes: codes}
}

func numbered(symbols []uint32) vector { return vector{kind: symbolVector, codes: symbols} }

func plain(values []value.Value) vector { return vector{kind: plainVector, values: values} }

func (v *vector) at(row int) value.Value {
	switch v.kind {
	case codedVector:
		return v.dictionary.Value(int(v.codes[row]))
	case numberVector:
		return value.Number(v.numbers[row])
	case plainVector:
		return v.values[row]
	case compoundVector:
		text := append(make([]byte, 0, 64), v.text...)
		for i := range v.parts {
			text = value.AppendChecked(text, v.parts[i].at(row))
		}
		return value.Value(append(text, value.End))
	}
	return v.text
}

// rowOf fills row with the values that some vectors have for one row.
func rowOf(row []value.Value, vectors []vector, i int) []value.Value {
	row = row[:0]
	for j := range vectors {
		row = append(row, vectors[j].at(i))
	}
	return row
}

func pick[T any](items []T, rows []uint32, out []T) []T {
	out = out[:len(rows)]
	for i, row := range rows {
		out[i] = items[row]
	}
	return out
}

// gather returns some rows of v; nil stands for all.
func (w *worker) gather(v vector, rows []uint32) vector {
	if rows == nil {
		return v
	}
	switch v.kind {
	case codedVector:
		v.codes = pick(v.codes, rows, w.integers.take(len(rows)))
	case numberVector:
		v.numbers = pick(v.numbers, rows, w.floats.take(len(rows)))
	case plainVector:
		v.values = pick(v.values, rows, w.values.take(len(rows)))
	case compoundVector:
		parts := make([]vector, len(v.parts))
		for i, part := range v.parts {
			parts[i] = w.gather(part, rows)
		}
		v.parts = parts
	}
	return v
}

// numbersOf returns the numbers of the n rows of v, with NaN for any other value.
func (w *worker) numbersOf(v vector, n int) []float64 {
	if v.kind == numberVector {
		return v.numbers
	}
	out := w.floats.take(n)
	switch v.kind {
	case codedVector:
		return v.dictionary.Floats.Gather(v.codes, out)
	case plainVector:
		for i, cell := range v.values {
			out[i] = numberOf(cell)
		}
		return out
	}
	return fill(out, numberOf(v.text))
}

func numberOf(v value.Value) float64 {
	if v.Kind() == value.KindNumber {
		return v.Float()
	}
	return math.NaN()
}

func fill[T any](out []T, item T) []T {
	for i := range out {
		out[i] = item
	}
	return out
}

// stack hands out buffers, and takes back all since a mark at once.
type stack[T any] struct {
	buffers [][]T
	used    int
}

func (s *stack[T]) take(n int) []T {
	if s.used == len(s.buffers) {
		s.buffers = append(s.buffers, nil)
	}
	buffer := &s.buffers[s.used]
	if s.used++; *buffer == nil || cap(*buffer) < n {
		*buffer = make([]T, n, max(n, min(2*cap(*buffer), batchSize)))
	}
	return (*buffer)[:n]
}

// arena is the memory of the batches that a worker has under way.
type arena struct {
	integers stack[uint32]
	floats   stack[float64]
	flags    stack[bool]
	values   stack[value.Value]
}

// scoped runs work, and then takes back the buffers that it took.
func (a *arena) scoped(work func()) {
	integers, floats, flags, values := a.integers.used, a.floats.used, a.flags.used, a.values.used
	work()
	a.integers.used, a.floats.used, a.flags.used, a.values.used = integers, floats, flags, values
}
