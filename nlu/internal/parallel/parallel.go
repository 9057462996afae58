// Package parallel spreads work over all cores.
package parallel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// workerPanic carries a panic to the goroutine that asked for the work, where it can be recovered.
type workerPanic struct{ report string }

func (p *workerPanic) Error() string { return p.report }

// Each calls work for 0 to n-1 on all cores, until one call fails or ctx ends.
func Each(ctx context.Context, n int, work func(i int) error) error {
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

// Do is Each for work that cannot fail or be stopped.
func Do(n int, work func(i int)) {
	_ = Each(context.Background(), n, func(i int) error { // no call fails
		work(i)
		return nil
	})
}
