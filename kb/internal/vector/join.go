package vector

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// join extends each row of b by the rows whose cell starts with a prefix that has variables.
func (sc *scanner) join(b *batch, prefix []logic.Pattern, whole bool) {
	index := sc.reader(sc.step.Column)
	keys := sc.buildAll(b, slices.DeleteFunc(slices.Clone(prefix), logic.Pattern.IsConstant))
	starts, ends := sc.integers.take(b.n), sc.integers.take(b.n)
	if len(prefix) > 1 || keys[0].kind != codedVector {
		sc.lookUp(keys, prefix, whole, starts, ends)
	} else if codes := sc.translate(keys[0], index); index.Len() == index.Rows {
		sc.joinKey(b, codes)
		return
	} else {
		for i, code := range codes {
			if starts[i], ends[i] = code, code+1; code == noCode {
				starts[i] = 0
			}
		}
	}
	index.Lists[column.Starts].Gather(starts, starts)
	index.Lists[column.Starts].Gather(ends, ends)
	sc.follow(b, starts, ends, true)
}

// joinKey joins on a column that has each value once, so that a code is its own place in the postings.
func (sc *scanner) joinKey(b *batch, codes []uint32) {
	extended := b.some(nil)
	if slices.Contains(codes, noCode) {
		found := sc.flags.take(b.n)
		for i, code := range codes {
			found[i] = code != noCode
		}
		extended = b.some(sc.selected(found, true))
		codes = pick(codes, extended.from, sc.integers.take(extended.n))
	}
	if extended.n > 0 {
		extended.rows = sc.postings().Gather(codes, sc.integers.take(extended.n))
		sc.emit(extended)
	}
}

// lookUp finds the range of codes for each row. It searches the dictionary once for each distinct key.
func (sc *scanner) lookUp(keys []vector, prefix []logic.Pattern, whole bool, from, to []uint32) {
	if sc.keys == nil {
		sc.keys = sc.ownNumbering()
	}
	numbers, fresh := sc.keys.number(sc.worker, len(from), keys)
	var values []value.Value
	for _, row := range fresh {
		values = rowOf(values, keys, int(row))
		first, end := sc.reader(sc.step.Column).Range(concatenate(prefix, values), whole)
		sc.ranges = append(sc.ranges, uint32(first), uint32(end))
	}
	for i, number := range numbers {
		from[i], to[i] = sc.ranges[2*number], sc.ranges[2*number+1]
	}
}

// translate returns the codes that the values of a coded vector have in another dictionary.
func (w *worker) translate(v vector, to *column.Reader) []uint32 {
	if v.dictionary == to {
		return v.codes
	}
	translation := w.translations.get([2]*column.Reader{v.dictionary, to}, func() *column.List[uint32] {
		return column.Derive(v.dictionary, func(values []value.Value, codes []uint32) {
			code := 0
			for i, v := range values {
				if code, codes[i] = to.Seek(v, code), noCode; to.Is(code, v) {
					codes[i] = uint32(code)
				}
			}
		})
	})
	return translation.Gather(v.codes, w.integers.take(len(v.codes)))
}

// keepEqual passes on the rows in which a slot has the value of a pattern.
func (w *worker) keepEqual(b *batch, slot int, p logic.Pattern, next operator) {
	if dictionary, least, greatest := b.codeBounds(slot); dictionary != nil && p.IsConstant() {
		if from, to := w.codesOf(dictionary, p.Text); from == to || from < least || from > greatest {
			return
		}
	}
	w.keep(b, w.equal(w.get(b, slot), w.build(b, p), b.n), true, next)
}

type constantKey struct {
	dictionary *column.Reader
	value      value.Value
}

// codesOf returns the range that has the code of a constant, or is empty.
func (w *worker) codesOf(dictionary *column.Reader, v value.Value) (from, to uint32) {
	codes := w.constants.get(constantKey{dictionary, v}, func() [2]uint32 {
		from, to := dictionary.Range(v, true)
		return [2]uint32{uint32(from), uint32(to)}
	})
	return codes[0], codes[1]
}

// equal reports, for each of n rows, whether two vectors have the same value.
func (w *worker) equal(a, b vector, n int) []bool {
	if b.kind == codedVector && (a.kind != codedVector || b.dictionary.Len() > a.dictionary.Len()) {
		a, b = b, a
	}
	same := w.flags.take(n)
	switch {
	case a.kind == codedVector && b.kind == codedVector:
		for i, code := range w.translate(b, a.dictionary) {
			same[i] = a.codes[i] == code
		}
	case a.kind == codedVector && b.kind == constantVector:
		from, to := w.codesOf(a.dictionary, b.text)
		inRange(a.codes, from, to, same)
	case a.kind == numberVector, b.kind == numberVector:
		x, y := w.numbersOf(a, n), w.numbersOf(b, n)
		for i := range same {
			same[i] = x[i] == y[i]
		}
	case a.kind == compoundVector && b.kind == compoundVector:
		fill(same, a.text == b.text && len(a.parts) == len(b.parts))
		for j := range min(len(a.parts), len(b.parts)) {
			for i, partIsSame := range w.equal(a.parts[j], b.parts[j], n) {
				same[i] = same[i] && partIsSame
			}
		}
	case a.kind == compoundVector && b.kind == constantVector && b.text.Kind() != value.KindCompound:
		clear(same)
	default:
		for i := range same {
			same[i] = a.at(i) == b.at(i)
		}
	}
	return same
}

func inRange(codes []uint32, from, to uint32, out []bool) {
	out = out[:len(codes)]
	for i, code := range codes {
		out[i] = code-from < to-from
	}
}
