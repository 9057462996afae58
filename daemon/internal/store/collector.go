package store

import (
	"runtime/debug"
	"sync"
)

// importGCPercent is how far the heap may outgrow its live part during an import. Most of what an import holds has
// no pointers, so collecting it more often costs little.
const importGCPercent = 40

// collector is the process's garbage collector, as imports steer it.
var collector struct {
	mu      sync.Mutex // guards the fields below
	imports int
	usual   int
}

// collectOften lowers the peak of memory until its result is called.
func collectOften() (restore func()) {
	collector.mu.Lock()
	defer collector.mu.Unlock()
	if collector.imports++; collector.imports == 1 {
		collector.usual = debug.SetGCPercent(importGCPercent)
	}
	return func() {
		collector.mu.Lock()
		defer collector.mu.Unlock()
		if collector.imports--; collector.imports == 0 {
			debug.SetGCPercent(collector.usual)
		}
	}
}
