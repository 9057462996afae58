package vector

import (
	"math"
	"math/bits"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// numbering numbers the distinct tuples of vectors from 0, in the order in which it meets them.
type numbering struct {
	account
	expected  int // rows
	count     int
	alphabets []*alphabet // by place in the tuple
	pairs     []*intMap   // each numbers a tuple's start with one more symbol
	direct    []uint32    // of tuples with one symbol: its number, plus 1
}

// account is the memory that something has reserved.
type account struct {
	run   *run
	bytes int
}

func (a *account) reserve(n int) {
	a.bytes += n
	a.run.reserve(n)
}

func (r *run) newNumbering(expected int) *numbering {
	return &numbering{account: account{run: r}, expected: expected}
}

// ownNumbering returns a numbering for the worker's share of the rows.
func (w *worker) ownNumbering() *numbering { return w.newNumbering(w.expected / len(w.workers)) }

// isFull reports whether a numbering that only saves work has had the worker's share of memory.
func (w *worker) isFull(t *numbering) bool {
	const maxRemembered = 1 << 21
	return t.count > maxRemembered/len(w.workers)
}

// number returns the number of each of n rows, and the rows that have the first of each new one.
func (t *numbering) number(w *worker, n int, vectors []vector) (numbers, fresh []uint32) {
	symbols := make([][]uint32, len(vectors))
	for i, v := range vectors {
		if i == len(t.alphabets) {
			t.alphabets = append(t.alphabets, &alphabet{account: &t.account, main: v.dictionary})
		}
		symbols[i] = t.alphabets[i].symbols(w, v, n)
	}
	return t.numberSymbols(w, n, symbols)
}

func (t *numbering) numberSymbols(w *worker, n int, symbols [][]uint32) (numbers, fresh []uint32) {
	numbers, fresh = w.integers.take(n), w.integers.take(n)[:0]
	switch {
	case len(symbols) == 0:
		if t.count == 0 {
			t.count, fresh = 1, append(fresh, 0)
		}
		return zeros[:n], fresh
	case len(symbols) == 1 && t.isDirect():
		for i, symbol := range symbols[0] {
			if int(symbol) >= len(t.direct) {
				t.growDirect(int(symbol))
			}
			if t.direct[symbol] == 0 {
				t.count++
				t.direct[symbol], fresh = uint32(t.count), append(fresh, uint32(i))
			}
			numbers[i] = t.direct[symbol] - 1
		}
		return numbers, fresh
	case len(symbols) == 1:
		symbols = append(symbols, zeros[:n])
	}
	start := symbols[0]
	for j, next := range symbols[1:] {
		if j == len(t.pairs) {
			t.pairs = append(t.pairs, &intMap{account: &t.account})
		}
		for i, pairs := 0, t.pairs[j]; i < n; i++ {
			numbers[i] = pairs.number(uint64(start[i])<<32 | uint64(next[i]))
		}
		start = numbers
	}
	for i, number := range numbers {
		if int(number) == t.count {
			t.count, fresh = t.count+1, append(fresh, uint32(i))
		}
	}
	return numbers, fresh
}

// isDirect reports whether a list with a place for each symbol is worth its memory.
func (t *numbering) isDirect() bool {
	main := t.alphabets[0].main
	return main == nil || main.Len() <= max(batchSize, 2*t.expected)
}

func (t *numbering) growDirect(symbol int) {
	more := symbol + 1 + len(t.direct)/4 - len(t.direct)
	if main := t.alphabets[0].main; main != nil {
		more = max(more, main.Len()-len(t.direct))
	}
	t.reserve(4 * more)
	t.direct = append(t.direct, make([]uint32, more)...)
}

// alphabet gives each value one small number, whichever kind of vector it comes in. Those of the first dictionary that
// it met are its codes.
type alphabet struct {
	*account
	main   *column.Reader // may be nil
	others relation.Set
	known  []uint32 // for each of others

	// Shortcuts, so that a value is put together only when first met.
	shortcuts map[shortcutKey]*shortcut
}

type shortcutKey struct {
	dictionary *column.Reader
	functor    value.Value
	arity      int
}

type shortcut struct {
	integers intMap
	parts    *numbering
	symbols  []uint32
}

func (a *alphabet) symbols(w *worker, v vector, n int) []uint32 {
	if v.kind == symbolVector || v.kind == codedVector && v.dictionary == a.main {
		return v.codes
	}
	out := w.integers.take(n)
	switch v.kind {
	case constantVector:
		return fill(out, a.symbol(v.text))
	case plainVector:
		for i, cell := range v.values {
			out[i] = a.symbol(cell)
		}
		return out
	}
	s := a.shortcut(shortcutKey{v.dictionary, v.text, len(v.parts)})
	switch v.kind {
	case codedVector:
		for i, code := range v.codes {
			out[i] = s.integers.number(uint64(code))
		}
	case numberVector:
		for i, number := range v.numbers {
			out[i] = s.integers.number(math.Float64bits(number))
		}
	default:
		before := s.parts.bytes
		numbers, _ := s.parts.number(w, n, v.parts)
		a.bytes += s.parts.bytes - before
		copy(out, numbers)
	}
	for i, number := range out {
		if int(number) == len(s.symbols) {
			s.symbols = append(s.symbols, a.symbol(v.at(i)))
		}
		out[i] = s.symbols[number]
	}
	return out
}

func (a *alphabet) shortcut(key shortcutKey) *shortcut {
	if a.shortcuts == nil {
		a.shortcuts = map[shortcutKey]*shortcut{}
	}
	if a.shortcuts[key] == nil {
		a.shortcuts[key] = &shortcut{integers: intMap{account: a.account}, parts: a.run.newNumbering(0)}
	}
	return a.shortcuts[key]
}

func (a *alphabet) symbol(v value.Value) uint32 {
	const bytesPerEntry = 24
	if i := a.others.Find(string(v)); i >= 0 {
		return a.known[i]
	}
	symbol, _ := a.others.Add([]byte(v))
	a.reserve(len(v) + bytesPerEntry)
	if a.main != nil {
		symbol += a.main.Len()
		if from, to := a.main.Range(v, true); from < to {
			symbol = from
		}
	}
	a.known = append(a.known, uint32(symbol))
	return uint32(symbol)
}

// intMap numbers distinct integers from 0, in the order in which it meets them.
type intMap struct {
	*account
	slots []intSlot // open addressing; the length is a power of two
	shift uint
	count uint32
}

type intSlot struct {
	low, high uint32
	number    uint32 // from 1; 0 marks an empty slot
}

func (m *intMap) number(key uint64) uint32 {
	if 2*int(m.count) >= len(m.slots) {
		m.grow()
	}
	slot := m.locate(key)
	if slot.number == 0 {
		m.count++
		*slot = intSlot{uint32(key), uint32(key >> 32), m.count}
	}
	return slot.number - 1
}

func (m *intMap) locate(key uint64) *intSlot {
	const golden = 0x9e3779b97f4a7c15
	for i := (key ^ key>>29) * golden >> (m.shift & 63); ; i++ {
		slot := &m.slots[i&uint64(len(m.slots)-1)]
		if slot.number == 0 || slot.low == uint32(key) && slot.high == uint32(key>>32) {
			return slot
		}
	}
}

func (m *intMap) grow() {
	const slotBytes = 12
	old := m.slots
	size := max(64, 2*len(old))
	m.reserve(slotBytes * (size - len(old)))
	m.slots, m.shift = make([]intSlot, size), uint(bits.LeadingZeros64(uint64(size-1)))
	for _, slot := range old {
		if slot.number != 0 {
			*m.locate(uint64(slot.high)<<32 | uint64(slot.low)) = slot
		}
	}
}
