package column

import (
	"sync/atomic"
	"unsafe"
)

// Budget is the memory that one query may keep pages in. Past it, a page is worked out each time that it is needed.
type Budget struct{ left atomic.Int64 }

// NewBudget returns a budget of that many bytes.
func NewBudget(bytes int) *Budget {
	b := &Budget{}
	b.left.Store(int64(bytes))
	return b
}

// List is a long list whose pages are read, or worked out, when first needed. It is safe for concurrent use.
type List[T any] struct {
	shift  int
	fill   func(page int) (items []T, extraBytes int)
	budget *Budget
	length int
	pages  []atomic.Pointer[[]T]
	whole  atomic.Pointer[[]T] // of a short list that is much read
}

// NewList returns a list with pages of 1<<shift items. With no budget it keeps none.
func NewList[T any](length, shift int, budget *Budget, fill func(page int) (items []T, extraBytes int)) *List[T] {
	l := &List[T]{length: length, shift: shift, fill: fill, budget: budget}
	if budget != nil {
		l.pages = make([]atomic.Pointer[[]T], length>>shift+1)
	}
	return l
}

// kept returns a page, or nil if it has not been kept.
func (l *List[T]) kept(n int) *[]T {
	if l.budget == nil {
		return nil
	}
	return l.pages[n].Load()
}

// Page returns a page, which must not be changed.
func (l *List[T]) Page(n int) []T {
	if page := l.kept(n); page != nil {
		return *page
	}
	page, extra := l.fill(n)
	if l.budget != nil && l.budget.left.Add(-int64(extra+len(page)*int(unsafe.Sizeof(page[0])))) >= 0 {
		l.pages[n].Store(&page)
	}
	return page
}

// At returns one item.
func (l *List[T]) At(i int) T { return l.Page(i >> l.shift)[i&(1<<l.shift-1)] }

// Gather fills out with the items at some places.
func (l *List[T]) Gather(places []uint32, out []T) []T {
	out = out[:len(places)]
	if whole := l.inOnePiece(len(places)); whole != nil {
		for i, place := range places {
			out[i] = whole[place]
		}
		return out
	}
	shift := uint(l.shift) & 31
	mask := uint32(1)<<shift - 1
	var spare []T // the last page that was not kept
	spareNumber := -1
	for i, place := range places {
		n := int(place >> shift)
		if page := l.kept(n); page != nil {
			out[i] = (*page)[place&mask]
			continue
		}
		if n != spareNumber {
			spare, spareNumber = l.Page(n), n
		}
		out[i] = spare[place&mask]
	}
	return out
}

// inOnePiece returns all the items, if they are few beside the number about to be read.
func (l *List[T]) inOnePiece(reads int) []T {
	const itemsPerRead = 16
	if whole := l.whole.Load(); whole != nil {
		return *whole
	}
	if l.budget == nil || l.length > itemsPerRead*reads || reads <= PageSize/4 && l.length > reads {
		return nil
	}
	whole := l.Append(make([]T, 0, l.length), 0, l.length)
	l.whole.Store(&whole)
	return whole
}

// Append appends the items from one place up to another.
func (l *List[T]) Append(out []T, from, to int) []T {
	for from < to {
		rest := l.Page(from >> l.shift)[from&(1<<l.shift-1):]
		rest = rest[:min(len(rest), to-from)]
		out, from = append(out, rest...), from+len(rest)
	}
	return out
}
