package store

import (
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// During an import the heap may outgrow its live part by this share, or by these bytes if that is more. Most of a large
// heap has no pointers, so collecting it often costs little; a small one would be collected all the time.
const (
	importGCPercent = 40
	importHeadroom  = 32 << 20
)

// collector is the process's garbage collector, as imports steer it.
var collector struct {
	mu      sync.Mutex // guards the fields below
	imports int
	usual   int
}

// steerCollector bounds the garbage that an import leaves lying, until its result is called.
func steerCollector() (restore func()) {
	collector.mu.Lock()
	defer collector.mu.Unlock()
	if collector.imports++; collector.imports == 1 {
		collector.usual = debug.SetGCPercent(percentForImport())
	}
	done := make(chan struct{})
	var steering sync.WaitGroup
	steering.Go(func() {
		for ticks := time.Tick(50 * time.Millisecond); ; {
			select {
			case <-ticks:
				debug.SetGCPercent(percentForImport())
			case <-done:
				return
			}
		}
	})
	return func() {
		close(done)
		steering.Wait()
		collector.mu.Lock()
		defer collector.mu.Unlock()
		if collector.imports--; collector.imports == 0 {
			debug.SetGCPercent(collector.usual)
		}
	}
}

func percentForImport() int {
	const smallHeap = 16 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return max(importGCPercent, int(100*importHeadroom/max(smallHeap, live[0].Value.Uint64())))
}
