package schema

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// gatherer counts the cells of a column by their text, so that each text is read once and not once for each row.
type gatherer struct {
	column *Column
	places map[string]int // in seen; nil once the column has too many values, and cells are read as they come
	seen   []sighting     // with the cells since the last flush
}

func (g *gatherer) add(line int, text string) {
	if g.places == nil {
		g.column.observe(sighting{line, text, 1})
		return
	}
	at, known := g.places[text]
	if !known {
		text = strings.Clone(text) // or it holds on to its line
		if len(g.seen) == cap(g.seen) {
			g.seen = slices.Grow(g.seen, len(g.seen)) // doubles, where append would grow by a quarter
		}
		at, g.seen = len(g.seen), append(g.seen, sighting{line: line, text: text})
		g.places[text] = at
	}
	if g.seen[at].cells++; !known && len(g.seen)%(maxSpellings+1) == 0 {
		g.flush()
	}
}

func (g *gatherer) flush() {
	p := g.column.profile
	p.dropHopeless()
	for i, at := range g.seen {
		if at.cells > 0 {
			g.column.observe(at)
			g.seen[i].cells = 0
		}
	}
	if p.spellings == nil {
		g.places, g.seen = nil, nil
	}
	p.dropHopeless()
}

// counter tells whether a column numbers its rows one by one.
type counter struct {
	first, rows int
}

func (c *counter) add(text string, place int) {
	if c.rows != place-1 {
		return
	}
	if place == 1 {
		c.first, _ = strconv.Atoi(text)
	}
	var digits [20]byte
	if text == string(strconv.AppendInt(digits[:0], int64(c.first+c.rows), 10)) {
		c.rows++
	}
}

// CountsFrom returns the column's first value, and whether each after it is one more, to the last row.
func (c *Column) CountsFrom() (first int, counts bool) {
	return c.counter.first, c.Numeric && c.counter.rows == c.Table.Rows && !c.Reading.Closer && c.Filled == c.Table.Rows
}

// readProfiles makes the first pass over the table, and another if that shows totals among the rows.
func (t *Table) readProfiles(ctx context.Context) error {
	asides, labelled, err := t.scan(ctx)
	if err == nil && labelled {
		if labelled, err = t.sheet.FindTotals(ctx); err != nil {
			err = Locate(t.Origin(), err)
		} else if labelled {
			asides, _, err = t.scan(ctx)
		}
	}
	if err != nil {
		return err
	}
	if t.Rows == 0 && t.IsWholeFile() && !t.Typed() {
		return fmt.Errorf("%s: there are no rows under the header on line %d", t.File, t.sheet.HeaderLine)
	}
	if len(asides) > 0 {
		t.notef("left out as a total, a remark or a repeated header: line %s", strings.Join(asides, ", "))
	}
	var counting errgroup.Group
	counting.SetLimit(2) // each holds a column twice
	for _, c := range t.Columns {
		counting.Go(func() error {
			p := c.profile
			if c.Filled, c.Distinct = p.filled, p.values.close(); t.Typed() {
				c.Distinct, p.exact = p.exact.close(), multiset{}
			}
			return nil
		})
	}
	return counting.Wait()
}

// Rows are gathered a batch at a time. Batches double from the first until they have so many cells.
const firstBatchRows, batchCells = 1024, 16 << 10

// batch is some rows, with their cells end to end.
type batch struct {
	before int // rows
	lines  []int
	cells  []string
}

func (b *batch) isFull() bool {
	rows := len(b.lines)
	return rows >= firstBatchRows && rows&(rows-1) == 0 && (rows >= b.before || len(b.cells) >= batchCells)
}

// gather takes in a column of a batch, and at each doubling of the rows finds out what is hopeless.
func (g *gatherer) gather(b *batch, width int) {
	c := g.column
	for i, line := range b.lines {
		text := b.cells[i*width+c.index]
		if c.counter.add(text, b.before+i+1); text != "" {
			g.add(line, text)
		}
	}
	if rows := b.before + len(b.lines); rows&(rows-1) == 0 || !b.isFull() {
		g.flush()
	}
}

// scan returns the first lines that are set aside, and whether some row is labelled as a total.
// While it reads one batch, the columns of the one before are shared out among the processors.
func (t *Table) scan(ctx context.Context) (asides []string, labelled bool, err error) {
	gatherers := make([]gatherer, len(t.Columns))
	for i, c := range t.Columns {
		c.profile, c.counter, gatherers[i] = newProfile(), counter{}, gatherer{column: c, places: map[string]int{}}
	}
	var gathering sync.WaitGroup
	var taken atomic.Int64
	defer gathering.Wait()
	filling, full := &batch{}, &batch{}
	work := func() {
		for i := int(taken.Add(1)) - 1; i < len(gatherers); i = int(taken.Add(1)) - 1 {
			gatherers[i].gather(full, len(gatherers))
		}
	}
	// next finishes the full batch, and puts the one being filled in its place.
	next := func() {
		work()
		gathering.Wait()
		filling, full = &batch{before: filling.before + len(filling.lines), lines: full.lines[:0], cells: full.cells[:0]}, filling
		taken.Store(0)
	}
	var problems []error
	for row, err := range t.sheet.Rows(ctx) {
		switch {
		case err != nil && len(problems) == maxListed:
			return nil, false, errors.Join(append(problems, fmt.Errorf("%s: and more bad rows", t.Origin()))...)
		case err != nil:
			problems = append(problems, Locate(t.Origin(), err))
		case row.Aside && len(asides) < maxListed:
			asides = append(asides, strconv.Itoa(row.Line))
		case !row.Aside:
			labelled = labelled || t.sheet.MayBeTotal(row)
			filling.lines, filling.cells = append(filling.lines, row.Line), append(filling.cells, row.Cells...)
			if filling.isFull() {
				next()
				for range min(runtime.GOMAXPROCS(0)-1, len(gatherers)) {
					gathering.Go(work)
				}
			}
		}
	}
	next()
	work()
	t.Rows = filling.before // only now, since the gatherers read the table's other fields for each cell
	return asides, labelled, errors.Join(problems...)
}
