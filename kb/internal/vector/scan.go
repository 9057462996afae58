package vector

import (
	"slices"
	"sync/atomic"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

const (
	// rowsPerPosting is about how many rows a scan in order reads in the time that it takes to follow one posting.
	rowsPerPosting = 16
	// SampleRows is about how many rows a sample reads at a step. The first scan takes them in a few stretches.
	SampleRows      = 2048
	sampleStretches = 8
	// noCode stands for a value that a dictionary lacks.
	noCode = ^uint32(0)
)

// source is a piece of a relation as one scan reads it.
type source struct {
	relation.Piece
	session *Session
	slots   []int // by column
	readers []*column.Reader
}

func (s *source) reader(i int) *column.Reader {
	if s.readers[i] == nil {
		c := s.Column(i)
		s.readers[i] = s.session.readers.get(c, func() *column.Reader {
			r := column.NewReader(c, s.session.budget)
			r.Sampling = s.session.Sampling
			return r
		})
	}
	return s.readers[i]
}

// scanner matches a scan's arguments with the rows of one piece.
type scanner struct {
	*worker
	*source
	step      logic.Step
	next      operator
	firstOnly bool // one row is as good as many
	allowance int  // rows left to a sample

	// What has been looked up for keys that have no dictionary: two codes for each.
	keys   *numbering
	ranges []uint32
}

func (w *worker) scan(s logic.Step, live logic.Vars, next operator, first bool) operator {
	var operators []operator
	for _, piece := range relation.Pieces(s.Rel) {
		if piece.Len() > 0 {
			operators = append(operators, w.scanPiece(s, piece, live, next, first))
		}
	}
	return func(b *batch) {
		for _, scan := range operators {
			scan(b)
		}
	}
}

func (w *worker) scanPiece(s logic.Step, piece relation.Piece, live logic.Vars, next operator, first bool) operator {
	sc := &scanner{worker: w, step: s, allowance: SampleRows}
	sc.source = &source{Piece: piece, session: w.Session, readers: make([]*column.Reader, len(s.Args))}
	var prefix []logic.Pattern
	whole, from, to := false, 0, piece.Len()
	if s.Column >= 0 {
		prefix, whole = s.Args[s.Column].KnownPrefix(nil, s.Bound)
	}
	isConstant := !slices.ContainsFunc(prefix, logic.Pattern.IsVariable)
	if prefix != nil && isConstant {
		index := sc.reader(s.Column)
		from, to = index.Range(concatenate(prefix, nil), whole)
		if from, to = index.Start(from), index.Start(to); first && !w.Sampling && (to-from)*rowsPerPosting > piece.Len() {
			prefix, whole, from, to = nil, false, 0, piece.Len()
		}
	}
	patterns := slices.Clone(s.Args)
	if whole { // The look-up matches it.
		patterns = slices.Delete(patterns, s.Column, s.Column+1)
	}
	sc.slots, sc.next = w.match(patterns, s.Bound, next)
	sc.firstOnly = piece.Hidden == nil && !slices.ContainsFunc(sc.slots, func(slot int) bool { return slot < 0 || live.Has(slot) })
	if whole {
		sc.slots = slices.Insert(sc.slots, s.Column, w.newSlot())
	}
	switch {
	case !isConstant:
		return func(b *batch) { sc.join(b, prefix, whole) }
	case first:
		w.drivers++
		claimed := w.claims.get(w.drivers, func() *atomic.Int64 { return new(atomic.Int64) })
		return func(b *batch) { sc.drive(b, from, to, prefix != nil, claimed) }
	}
	return func(b *batch) {
		sc.follow(b, fill(w.integers.take(b.n), uint32(from)), fill(w.integers.take(b.n), uint32(to)), prefix != nil)
	}
}

// concatenate joins the pieces of a prefix, taking the values of its variables in order.
func concatenate(pieces []logic.Pattern, values []value.Value) value.Value {
	var text []byte
	for _, p := range pieces {
		if p.IsVariable() {
			p.Text, values = values[0], values[1:]
		}
		text = value.AppendChecked(text, p.Text)
	}
	return value.Value(text)
}

// drive reads a range of rows, or of postings, in stretches that the workers claim. Each lies within a page.
func (sc *scanner) drive(root *batch, from, to int, indexed bool, claimed *atomic.Int64) {
	if sc.firstOnly {
		to = min(to, from+1)
	}
	size, stride := batchSize, 1
	for size > SampleRows/sampleStretches && len(sc.workers) > 1 && (to-from)/size < 4*len(sc.workers) {
		size /= 2
	}
	switch {
	case sc.isSampled() && indexed:
		to = from + sc.sampleOf(to-from, SampleRows)
	case sc.isSampled() && to-from > SampleRows:
		size, stride = SampleRows/sampleStretches, (to-from+SampleRows-1)/SampleRows
		sc.partial.Store(true)
	}
	for {
		start := from + int(claimed.Add(1)-1)*stride*size
		if start >= to {
			return
		}
		sc.scoped(func() {
			n := min(size, to-start)
			b := &batch{n: n, parent: root, from: zeros[:n], first: start}
			if indexed {
				b.rows = sc.postings().Append(sc.integers.take(n)[:0], start, start+n)
				b.rising = slices.IsSorted(b.rows)
			}
			sc.emit(b)
		})
	}
}

var zeros [batchSize]uint32

func (sc *scanner) isSampled() bool { return sc.Sampling && !sc.InMemory() }

// sampleOf returns how many of some postings a sample follows. They are in the order of their rows, so the first few
// lead to few pages.
func (sc *scanner) sampleOf(postings, most int) int {
	const samplePages = 128
	n := min(postings, most, max(samplePages, postings*samplePages*column.PageSize/sc.Len()))
	if n < postings {
		sc.partial.Store(true)
	}
	return n
}

func (sc *scanner) postings() *column.List[uint32] {
	return sc.reader(sc.step.Column).Lists[column.Postings]
}

func (sc *scanner) emit(b *batch) {
	sc.check()
	sc.rowsRead.Add(int64(b.n))
	if b.source = sc.source; sc.Hidden == nil {
		sc.next(b)
		return
	}
	rows, hidden := b.rows, sc.flags.take(b.n)
	if rows == nil {
		rows = counting(sc.integers.take(b.n), b.first)
	}
	for i, row := range rows {
		_, hidden[i] = slices.BinarySearch(sc.Hidden, row)
	}
	sc.keep(b, hidden, false, sc.next)
}

// follow extends each row of b by a range of rows, or of postings.
func (sc *scanner) follow(b *batch, starts, ends []uint32, indexed bool) {
	isSampled, share := sc.isSampled(), max(1, sc.allowance/b.n)
	from, places := sc.integers.take(batchSize)[:0], sc.integers.take(batchSize)[:0]
	flush := func() {
		if sc.allowance -= len(from); indexed {
			sc.postings().Gather(places, places)
		}
		sc.scoped(func() { sc.emit(&batch{n: len(from), parent: b, from: from, rows: places}) })
		from, places = from[:0], places[:0]
	}
	for row := range b.n {
		place, end := starts[row], ends[row]
		if sc.firstOnly {
			end = min(end, place+1)
		} else if isSampled {
			end = place + uint32(sc.sampleOf(int(end-place), share))
		}
		for ; place < end; place++ {
			if from, places = append(from, uint32(row)), append(places, place); len(from) == batchSize {
				if flush(); b.isSettled(row) {
					break
				}
			}
		}
	}
	if len(from) > 0 {
		flush()
	}
}
