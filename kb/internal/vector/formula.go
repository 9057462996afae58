package vector

import (
	"math"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// formula returns the value of an expression for each row, with NaN where it has none.
func (w *worker) formula(b *batch, f *logic.Formula, args []logic.Pattern) []float64 {
	switch {
	case f.Operands == nil:
		return w.numbersOf(w.build(b, args[f.Arg]), b.n)
	case f.Read != nil:
		return w.reading(b, f, args)
	}
	x := w.formula(b, f.Operands[0], args)
	y, out := x, w.floats.take(b.n)
	if len(f.Operands) > 1 {
		y = w.formula(b, f.Operands[1], args)
	}
	for i := range out {
		if out[i] = f.Apply(x[i], y[i]); !logic.IsFinite(out[i]) || math.IsNaN(x[i]) || math.IsNaN(y[i]) {
			out[i] = math.NaN()
		}
	}
	return out
}

type readingKey struct {
	function   string
	operand    uint64 // the bits of the second
	dictionary *column.Reader
}

// reading works out a function of a date or a text: once for each value of a dictionary, if it can.
func (w *worker) reading(b *batch, f *logic.Formula, args []logic.Pattern) []float64 {
	read := func(v value.Value, n float64) float64 {
		if result, ok := f.Read(v, n); ok && !math.IsNaN(n) {
			return result
		}
		return math.NaN()
	}
	subject := vector{kind: numberVector}
	if first := f.Operands[0]; first.Operands == nil {
		subject = w.build(b, args[first.Arg])
	} else {
		subject.numbers = w.formula(b, first, args)
	}
	places, isFixed := fill(w.floats.take(b.n), 0), true
	if second := f.Operands[len(f.Operands)-1]; len(f.Operands) > 1 {
		places, isFixed = w.formula(b, second, args), second.Operands == nil && args[second.Arg].IsConstant()
	}
	out := w.floats.take(b.n)
	if place := places[0]; subject.kind == codedVector && isFixed {
		return w.results.get(readingKey{f.Name, math.Float64bits(place), subject.dictionary}, func() *column.List[float64] {
			return column.Derive(subject.dictionary, func(values []value.Value, results []float64) {
				for i, v := range values {
					results[i] = read(v, place)
				}
			})
		}).Gather(subject.codes, out)
	}
	for i := range out {
		if out[i] = math.NaN(); subject.kind != numberVector || !math.IsNaN(subject.numbers[i]) {
			out[i] = read(subject.at(i), places[i])
		}
	}
	return out
}
