package metrics

import (
	"fmt"
	"os"
	"runtime/metrics"
)

// Memory returns the bytes of the heap's objects, and of the process's resident set. Where the system does not
// tell the latter, it is what the Go runtime holds.
func Memory() (heap, resident uint64) {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	heap, resident = samples[0].Value.Uint64(), samples[1].Value.Uint64()-samples[2].Value.Uint64()
	if statm, err := os.ReadFile("/proc/self/statm"); err == nil {
		var size, pages uint64
		if _, err := fmt.Sscan(string(statm), &size, &pages); err == nil {
			resident = pages * uint64(os.Getpagesize())
		}
	}
	return heap, resident
}
