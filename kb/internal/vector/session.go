package vector

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
)

const (
	pageBudget    = 384 << 20
	rowsPerWorker = 2 * batchSize // less work than this is not worth another core
)

// errStopped ends a worker whose results are no longer wanted.
var errStopped = errors.New("stopped")

// Session runs the plans of one query, one after another.
type Session struct {
	// Sampling makes each scan of a large relation read a bounded number of its rows.
	Sampling bool

	ctx      context.Context
	maxBytes int
	budget   *column.Budget
	rowsRead atomic.Int64
	partial  atomic.Bool

	readers      memo[*column.Column, *column.Reader]
	translations memo[[2]*column.Reader, *column.List[uint32]]
}

// NewSession returns a session in which a plan may hold so many bytes, besides pages of columns.
func NewSession(ctx context.Context, maxBytes int) *Session {
	return &Session{ctx: ctx, maxBytes: maxBytes, budget: column.NewBudget(pageBudget)}
}

// RowsRead returns how many rows the scans have given, which measures the work done.
func (s *Session) RowsRead() int { return int(s.rowsRead.Load()) }

// IsPartial reports whether Sampling has left rows out.
func (s *Session) IsPartial() bool { return s.partial.Load() }

// Suits reports whether a plan reads a relation that is stored by column, and none that cannot be read so.
func Suits(plan logic.Plan) bool {
	some, all := false, true
	logic.Walk(plan.Steps, func(s logic.Step) {
		if s.Op == logic.OpScan {
			byColumn := relation.IsStoredByColumn(s.Rel)
			_, inMemory := s.Rel.(*relation.Table)
			some, all = some || byColumn, all && (byColumn || inMemory)
		}
	})
	return some && all
}

// memo makes each value once, for all workers.
type memo[K comparable, V any] struct {
	mu    sync.Mutex // guards items
	items map[K]V
}

func (m *memo[K, V]) get(key K, create func() V) V {
	m.mu.Lock()
	defer m.mu.Unlock()
	item, ok := m.items[key]
	if !ok {
		if item = create(); m.items == nil {
			m.items = map[K]V{}
		}
		m.items[key] = item
	}
	return item
}

// run is what the workers on one plan share.
type run struct {
	*Session
	expected int // rows of work
	workers  []*worker
	stopped  atomic.Bool
	bytes    atomic.Int64

	constants   memo[constantKey, [2]uint32]
	textClasses memo[*column.Reader, *column.List[logic.Class]]
	claims      memo[int, *atomic.Int64] // by first scan: how many stretches the workers have taken
	verdicts    memo[verdictKey, *verdicts]
	results     memo[readingKey, *column.List[float64]]
}

// worker runs a plan on one core.
type worker struct {
	*run
	arena
	number    int
	drivers   int // first scans compiled, which every worker does in the same order
	temporary int // the last slot made up, which is below 0
	depth     int // how many searches, left joins and summaries the steps being compiled are inside
}

func (s *Session) newRun(plan logic.Plan) *run {
	const maxExpected = 1 << 40
	r := &run{Session: s, expected: int(min(logic.ExpectedWork(plan.Steps), maxExpected))}
	workers := min(runtime.GOMAXPROCS(0), 1+r.expected/rowsPerWorker)
	if s.Sampling {
		r.expected, workers = min(r.expected, SampleRows), 1
	}
	for number := range workers {
		r.workers = append(r.workers, &worker{run: r, number: number})
	}
	return r
}

// execute runs a plan on each worker, with the operator that sink gives it at the end.
func (r *run) execute(plan logic.Plan, sink func(*worker) operator) {
	errs := make([]error, len(r.workers))
	panics := make([]any, len(r.workers))
	var group sync.WaitGroup
	for i, w := range r.workers {
		start := w.compile(plan.Steps, logic.VarsOf(plan.Tuple...), sink(w), true)
		work := func() {
			defer func() { // A panic goes on in the caller, who may recover it.
				if panics[i] = recover(); panics[i] != nil || errs[i] != nil {
					r.stopped.Store(true)
				}
			}()
			errs[i] = fault.Attempt(func() { w.scoped(func() { start(&batch{n: 1}) }) })
		}
		if i < len(r.workers)-1 {
			group.Go(work)
		} else {
			work()
		}
	}
	group.Wait()
	for i, err := range errs {
		if panics[i] != nil {
			panic(panics[i])
		} else if !errors.Is(err, errStopped) {
			fault.AbortIf(err)
		}
	}
}

// check aborts if the work is no longer wanted.
func (r *run) check() {
	if fault.AbortIf(r.ctx.Err()); r.stopped.Load() {
		fault.Abort(errStopped)
	}
}

// reserve accounts for n more bytes.
func (r *run) reserve(n int) {
	if r.bytes.Add(int64(n)) > int64(r.maxBytes) {
		fault.Abort(fault.Memory(r.maxBytes))
	}
}
