package disk

import (
	"cmp"
	"context"
	"encoding/json"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Limits on one generation.
const (
	MaxFacts      = 50_000_000
	MaxPredicates = 10_000
	maxIndexes    = 100_000 // arguments, over all predicates
	maxRuleBytes  = 8 << 20
)

// A relation up to this size, and a page of rows, is stored by row, to be read whole when first used.
const (
	MaxSmallCells = 128 << 10
	MaxSmallBytes = 2 << 20
)

// The memory that a writer takes.
const (
	maxWaitingBytes = 32 << 20  // for rows that are in no chunk yet
	maxTransposers  = 3         // each with a chunk
	maxColumnBytes  = 128 << 20 // for the columns being written, unless one needs more
)

// NameSource calls add with each entry of a name index, in any order and perhaps repeatedly.
type NameSource func(add func(entry []byte) error) error

// Writer builds a generation in three steps: Add for each fact, Index, and Commit.
type Writer struct {
	// IsLarge says which relations to store by column, given their rows, cells and bytes.
	IsLarge func(rows, cells, bytes int) bool

	ctx        context.Context
	generation *Generation
	catalog    catalog
	sorter     *sorter
	runs       uint32
	arrivals   []*arrival
	byName     map[relation.Predicate]*arrival
	latest     *arrival
	facts      int
	indexes    int
	waiting    int // bytes

	spool       spool
	transposers chan *transposer // idle
	spares      chan batchOfRows // memory to fill again
	transposing *errgroup.Group
	failed      context.Context // done once a transposer has failed
}

// arrival is the facts of one predicate that have been added.
type arrival struct {
	pred        relation.Predicate
	rows, bytes int
	chunks      []*chunk
	batchOfRows // the rest
}

type batchOfRows struct {
	tuples []byte
	starts []uint32 // of each tuple
}

// NewWriter starts the generation of that number, which must be unused.
func NewWriter(ctx context.Context, backend Backend, number uint64, cache *relation.Cache) *Writer {
	g := &Generation{space: keyspace{backend: backend, generation: number, batch: &batch{}}, cache: cache}
	w := &Writer{
		IsLarge: func(rows, cells, bytes int) bool {
			return rows > column.PageSize || cells > MaxSmallCells || bytes > MaxSmallBytes
		},
		ctx: ctx, generation: g, sorter: g.newSorter(ctx), spool: spool{backend: backend},
		catalog: catalog{Format: rowFormat}, byName: map[relation.Predicate]*arrival{},
	}
	cores := min(maxTransposers, runtime.GOMAXPROCS(0))
	w.transposers, w.spares = make(chan *transposer, cores), make(chan batchOfRows, cores)
	for range cores {
		w.transposers <- &transposer{}
	}
	w.transposing, w.failed = errgroup.WithContext(ctx)
	return w
}

// Close releases what the writer holds. It does not remove what it wrote.
func (w *Writer) Close() {
	_ = w.transposing.Wait() // Add, Index or Commit has reported an error that matters
	_ = w.generation.space.batch.putting.Wait()
	w.spool.close()
	w.sorter.reset()
}

// Add appends a fact, given as the tuple of its arguments.
func (w *Writer) Add(pred relation.Predicate, tuple []byte) error {
	a := w.latest
	if a == nil || a.pred != pred {
		a = w.byName[pred]
	}
	if a == nil {
		if w.indexes += pred.Arity; len(w.arrivals) == MaxPredicates || w.indexes > maxIndexes {
			return fault.Limit("a domain can have facts for at most %d predicates, with %d arguments in all", MaxPredicates, maxIndexes)
		}
		a = &arrival{pred: pred}
		w.byName[pred], w.arrivals = a, append(w.arrivals, a)
	}
	w.latest = a
	if w.facts++; w.facts > MaxFacts {
		return fault.Limit("a domain can have at most %d facts", MaxFacts)
	}
	if a.rows++; pred.Arity == 0 {
		return nil
	}
	room := cap(a.tuples)
	if room == 0 && a.chunks != nil {
		select {
		case spare := <-w.spares:
			a.batchOfRows = batchOfRows{spare.tuples[:0], spare.starts[:0]}
		default:
			a.tuples = make([]byte, 0, min(a.bytes/len(a.chunks), chunkBytes)*9/8)
		}
	}
	a.starts, a.tuples = append(a.starts, uint32(len(a.tuples))), append(a.tuples, tuple...)
	a.bytes, w.waiting = a.bytes+len(tuple), w.waiting+cap(a.tuples)-room
	switch {
	case (len(a.starts) == chunkRows || len(a.tuples) >= chunkBytes) && w.isLarge(a):
		return w.cut(a)
	case w.waiting > maxWaitingBytes:
		return w.cut(slices.MaxFunc(w.arrivals, func(a, b *arrival) int { return cmp.Compare(cap(a.tuples), cap(b.tuples)) }))
	}
	return nil
}

func (w *Writer) isLarge(a *arrival) bool {
	return a.chunks != nil || a.pred.Arity > 0 && w.IsLarge(a.rows, a.rows*a.pred.Arity, a.bytes)
}

// cut makes a chunk of the rows that wait, on another core while more come.
func (w *Writer) cut(a *arrival) error {
	c, rows, t := &chunk{rows: len(a.starts)}, a.batchOfRows, <-w.transposers
	a.chunks, a.batchOfRows, w.waiting = append(a.chunks, c), batchOfRows{}, w.waiting-cap(rows.tuples)
	w.transposing.Go(func() (err error) {
		c.data, err = w.spool.keep(t.transpose(c, a.pred.Arity, rows.tuples, rows.starts))
		select {
		case w.spares <- rows:
		default:
		}
		w.transposers <- t
		return err
	})
	return context.Cause(w.failed)
}

// Index writes and indexes every column. It returns the generation, which can be read but has no names until Commit.
func (w *Writer) Index() (*Generation, error) {
	for _, a := range w.arrivals {
		if len(a.starts) > 0 && w.isLarge(a) {
			if err := w.cut(a); err != nil {
				return nil, err
			}
		}
	}
	if err := w.transposing.Wait(); err != nil {
		return nil, err
	}
	w.transposers, w.spares = nil, nil
	for _, a := range w.arrivals {
		write := w.writeByRow
		if a.chunks != nil {
			write, w.catalog.Format = w.writeByColumn, columnFormat
		}
		info := relationInfo{Name: a.pred.Name, Bytes: a.bytes}
		if err := write(a, &info); err != nil {
			return nil, err
		}
		w.catalog.Relations, *a = append(w.catalog.Relations, info), arrival{}
	}
	w.spool.close()
	w.generation.attach(w.catalog)
	return w.generation, w.generation.space.flush()
}

func (w *Writer) writeByColumn(a *arrival, info *relationInfo) (err error) {
	const bytesPerRow = 12 // its code, its posting and perhaps a start
	info.Rows.Entries, info.Paged = a.rows, make([]pagedColumn, a.pred.Arity)
	writers, ctx := errgroup.WithContext(w.ctx)
	cores := max(1, min(runtime.GOMAXPROCS(0), maxColumnBytes/(bytesPerRow*a.rows)))
	idle := make(chan *column.Lists, cores)
	for range cores {
		idle <- &column.Lists{}
	}
	for i := range info.Paged {
		paged, lists := &info.Paged[i], <-idle
		paged.FirstRun, w.runs = w.runs+1, w.runs+runsPerColumn
		writers.Go(func() (err error) {
			defer func() { idle <- lists }()
			paged.Shape, err = writeColumn(ctx, w.generation.space, a.chunks, i, paged.FirstRun, lists)
			return err
		})
	}
	if err := cmp.Or(writers.Wait(), w.generation.space.flush()); err != nil {
		return err
	}
	info.UniquePair, err = w.generation.openColumns(*info).findUniquePair()
	return err
}

// Commit writes the name index and then the catalog. When it returns, the generation is durable.
func (w *Writer) Commit(rules []value.Value, names NameSource) (err error) {
	g, index := w.generation, w.newRun()
	if err := names(w.sorter.add); err != nil {
		return err
	}
	if err := w.sorter.drain(index.add); err != nil {
		return err
	}
	if w.catalog.Names, err = index.close(); err != nil {
		return err
	}
	text, err := json.Marshal(w.catalog)
	if err != nil {
		return err
	}
	var ruleEntries []byte
	for _, rule := range rules {
		ruleEntries = appendEntry(ruleEntries, string(rule))
	}
	if len(ruleEntries) > maxRuleBytes {
		return fault.Limit("the rules of a domain can take at most %d MiB", maxRuleBytes>>20)
	}
	if err := g.space.write(0, 0, append(appendEntry(nil, text), ruleEntries...)); err != nil {
		return err
	}
	g.names, g.Rules = g.openRun(w.catalog.Names), rules
	return g.space.flush()
}
