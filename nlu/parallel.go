package nlu

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"

	"golang.org/x/sync/errgroup"
)

// workerPanic carries a panic to the goroutine that asked for the work, where it can be recovered.
type workerPanic struct{ report string }

func (p *workerPanic) Error() string { return p.report }

// inParallel calls work for 0 to n-1 on all cores, until one call fails or ctx ends.
func inParallel(ctx context.Context, n int, work func(i int) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < n && running.Err() == nil; i++ {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = &workerPanic{fmt.Sprintf("%v\n%s", cause, debug.Stack())}
				}
			}()
			return work(i)
		})
	}
	if err := group.Wait(); err != nil {
		if crash, ok := errors.AsType[*workerPanic](err); ok {
			panic(crash)
		}
		return err
	}
	return ctx.Err()
}

// meter reports the progress of concurrent work.
type meter struct {
	mu          sync.Mutex // guards done, and calls of report
	done, total int
	report      func(done, total int)
}

func newMeter(report func(done, total int), total int) *meter {
	return &meter{report: report, total: total}
}

func (m *meter) add(n int) {
	if m.report != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.done = min(m.done+n, m.total)
		m.report(m.done, m.total)
	}
}
