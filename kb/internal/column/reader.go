package column

import (
	"math"
	"slices"
	"sort"
	"strings"
	"sync/atomic"

	"github.com/denote-db/denote/kb/internal/value"
)

// cachedReads is how many pages of a column one query reads through the cache. A sample reads more that way, since the
// other readings of its question, and the next question's, want the same pages.
const cachedReads, cachedReadsOfSample = 48, 512

// Reader reads a column for one query, and keeps the pages that it reads out of order. It is safe for concurrent use.
type Reader struct {
	*Column
	Lists  [Parts]*List[uint32]
	Floats *List[float64] // by code; NaN for a text
	// Sampling may be set before the first read.
	Sampling bool

	budget *Budget
	texts  *List[value.Value] // by code
	reads  atomic.Int32
}

// NewReader returns a reader. With no budget it relies on the cache alone, which suits a few look-ups.
func NewReader(c *Column, budget *Budget) *Reader {
	r := &Reader{Column: c, budget: budget}
	for part := range Parts {
		r.Lists[part] = NewList(c.Length(part), PageShift, budget, func(page int) ([]uint32, int) { return r.pages().Integers(part, page, nil), 0 })
	}
	r.Floats = NewList(c.Len(), NumberShift, budget, func(page int) (numbers []float64, _ int) {
		if page<<NumberShift < c.Numbers {
			numbers = slices.Clip(r.pages().Numbers(page))
		}
		return append(numbers, slices.Repeat([]float64{math.NaN()}, min(1<<NumberShift, c.Len()-page<<NumberShift)-len(numbers))...), 0
	})
	r.texts = NewList(c.Len(), c.TextShift, budget, func(page int) (texts []value.Value, bytes int) {
		texts = r.readTexts(page)
		for _, text := range texts {
			bytes += len(text)
		}
		return texts, bytes
	})
	return r
}

func (r *Reader) pages() Pages {
	if reads := r.reads.Add(1); r.budget == nil || reads <= cachedReads || r.Sampling && reads <= cachedReadsOfSample {
		return r.Cached
	}
	return r.Direct
}

// readTexts returns a page of text, with an empty value for each number that it covers.
func (r *Reader) readTexts(page int) []value.Value {
	texts := r.pages().Texts(page)
	if numbers := r.Numbers - page<<r.TextShift; numbers > 0 {
		return append(make([]value.Value, numbers), texts...)
	}
	return texts
}

// CodePage returns a page of codes for a scan in order, and so does not keep it.
func (r *Reader) CodePage(page int, buffer []uint32) []uint32 {
	if kept := r.Lists[Codes].kept(page); kept != nil {
		return *kept
	}
	if r.Rows <= PageSize {
		return r.Lists[Codes].Page(page)
	}
	return r.Direct.Integers(Codes, page, buffer)
}

// CodesInOrder replaces rows by their codes. The rows mostly rise and will not come again, so no page is kept unless
// they are few.
func (r *Reader) CodesInOrder(rows, buffer []uint32) []uint32 {
	if len(rows) <= cachedReads {
		return r.Lists[Codes].Gather(rows, rows)
	}
	var codes []uint32
	page := -1
	for i, row := range rows {
		if int(row>>PageShift) != page {
			page = int(row >> PageShift)
			codes = r.CodePage(page, buffer)
		}
		rows[i] = codes[row%PageSize]
	}
	return rows
}

// CodeBounds returns the least and the greatest code of a page.
func (r *Reader) CodeBounds(page int) (least, greatest uint32) {
	return r.Lists[Bounds].At(2 * page), r.Lists[Bounds].At(2*page + 1)
}

// Start returns where the rows with a code start in the postings.
func (r *Reader) Start(code int) int { return int(r.Lists[Starts].At(code)) }

// Value returns the value of a code.
func (r *Reader) Value(code int) value.Value {
	if code < r.Numbers {
		return value.Number(r.Floats.At(code))
	}
	return r.texts.At(code)
}

// Values returns the values of the codes that a page of text covers, without keeping them.
func (r *Reader) Values(page int) []value.Value {
	first := page << r.TextShift
	values := make([]value.Value, min(1<<r.TextShift, r.Len()-first))
	numbers := min(len(values), max(0, r.Numbers-first))
	switch kept := r.texts.kept(page); {
	case kept != nil:
		copy(values, *kept)
	case numbers < len(values):
		copy(values, r.readTexts(page))
	}
	var encoded []byte
	for _, n := range r.Floats.Append(nil, first, first+numbers) {
		encoded = value.AppendNumber(encoded, n)
	}
	return value.Split(values[:0], string(encoded))[:len(values)]
}

// Seek returns the first code, from a given one, whose value is not below a value or a prefix of one.
func (r *Reader) Seek(v value.Value, from int) int {
	isBelow := func(code int) bool { return r.texts.At(code) < v }
	end := r.Len()
	if v.Kind() == value.KindNumber {
		n := v.Float()
		isBelow, end = func(code int) bool { return r.Floats.At(code) < n }, r.Numbers
	} else {
		from = max(from, r.Numbers)
	}
	// Where values are sought in order, the next is usually near.
	for stride := 1; from > 0 && from != r.Numbers && from+stride <= end; stride *= 2 {
		if !isBelow(from + stride - 1) {
			end = from + stride - 1
			break
		}
		from += stride
	}
	return from + sort.Search(end-from, func(i int) bool { return !isBelow(from + i) })
}

// Is reports whether a code is that of v.
func (r *Reader) Is(code int, v value.Value) bool {
	if v.Kind() == value.KindNumber {
		return code < r.Numbers && r.Floats.At(code) == v.Float()
	}
	return r.Numbers <= code && code < r.Len() && r.texts.At(code) == v
}

// Range returns the codes, from one up to another, of a whole value or of those that start with part of a compound.
func (r *Reader) Range(prefix value.Value, whole bool) (from, to int) {
	if prefix == value.Missing {
		return r.Numbers, r.FirstText()
	}
	from = r.Seek(prefix, 0)
	switch {
	case !whole:
		return from, from + sort.Search(r.Len()-from, func(i int) bool { return !strings.HasPrefix(string(r.texts.At(from+i)), string(prefix)) })
	case r.Is(from, prefix):
		return from, from + 1
	}
	return from, from
}

// RowsOf returns the rows whose codes are in a range.
func (r *Reader) RowsOf(from, to int) []uint32 {
	return r.Lists[Postings].Append(nil, r.Start(from), r.Start(to))
}

// Derive returns the list, by code, of something that convert works out from a page of values.
func Derive[T any](r *Reader, convert func(values []value.Value, results []T)) *List[T] {
	return NewList(r.Len(), r.TextShift, r.budget, func(page int) ([]T, int) {
		values := r.Values(page)
		results := make([]T, len(values))
		convert(values, results)
		return results, 0
	})
}
