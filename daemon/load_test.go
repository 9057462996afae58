package daemon

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/metrics"
)

const loadClients = 64

var loadTime = flag.Duration("load", 0, "run the load test on GeoQuery for this long, and not briefly on a tiny domain")

// askAll has many clients ask questions in turn, uncached, until the time is up. It returns each one's latency.
func askAll(s caller, questions []string, duration time.Duration) []time.Duration {
	deadline, latencies := time.Now().Add(duration), make([][]time.Duration, loadClients)
	var asking sync.WaitGroup
	for c := range loadClients {
		own := connect(s.t, s.Home())
		asking.Go(func() {
			defer own.Close()
			for i := c * len(questions) / loadClients; time.Now().Before(deadline); i++ {
				began := time.Now()
				reply, err := own.Ask(ctx, s.domain, client.AskRequest{Question: questions[i%len(questions)], NoCache: true})
				if err == nil && reply.Status == client.Failed {
					err = errors.New(reply.Error)
				}
				if err != nil {
					s.t.Errorf("%s: %v", questions[i%len(questions)], err)
					return
				}
				latencies[c] = append(latencies[c], time.Since(began))
			}
		})
	}
	asking.Wait()
	return slices.Concat(latencies...)
}

// keepChanging teaches the domain and imports into another, each without a pause, until stop is called.
func keepChanging(s caller, noun string) (stop func() (lessons, imports int)) {
	going, cancel := context.WithCancel(ctx)
	var changing sync.WaitGroup
	loop := func(count *int, change func(n int) error) {
		changing.Go(func() {
			for ; going.Err() == nil; *count++ {
				if err := change(*count); err != nil {
					s.t.Errorf("%v", err)
					return
				}
			}
		})
	}
	var lessons, imports int
	loop(&lessons, func(n int) error {
		_, err := s.Teach(ctx, s.domain, word(letters(n), noun))
		if err == nil {
			_, err = s.Undo(ctx, s.domain)
		}
		return err
	})
	tables := importingTables()
	loop(&imports, func(n int) error { return tables.change(s.in(tables.name), n) })
	return func() (int, int) {
		cancel()
		changing.Wait()
		return lessons, imports
	}
}

func liveHeap() uint64 {
	runtime.GC()
	runtime.GC() // the first only moves what pools hold
	heap, _ := metrics.Memory()
	return heap
}

func TestLoad(t *testing.T) {
	d := start(t)
	s, noun, duration := d.caller, "town", time.Second
	if *loadTime > 0 {
		s, noun, duration = d.in("geoquery"), "river", *loadTime
		s.importGeoQuery(t)
	}
	questions := s.allQuestions()
	round := func(duration time.Duration) string {
		stop := keepChanging(s, noun)
		latencies := askAll(s, questions, duration)
		lessons, imports := stop()
		d.Close()
		return fmt.Sprintf("%.0f questions a second, %+v, beside %d lessons and %d imports",
			float64(len(latencies))/duration.Seconds(), metrics.Summarize(latencies), lessons, imports)
	}

	goroutines := runtime.NumGoroutine()
	round(duration / 4) // fills the caches
	heap := liveHeap()
	t.Log(round(duration))
	eventually(t, "the goroutines of the load have ended", func() bool { return runtime.NumGoroutine() <= goroutines })
	const slack = 16 << 20
	// For a moment after an import, dropping the old generation holds spare memtables.
	eventually(t, "the memory of the load is given back", func() bool { return liveHeap() <= heap+slack })
	t.Logf("the live heap went from %d to %d MiB", heap>>20, liveHeap()>>20)
}
