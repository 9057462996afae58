// Package metrics counts requests and their latencies in constant space, and writes a status for Prometheus.
package metrics

import (
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/denote-db/denote/client"
)

// window is how many of a route's latest durations its quantiles are taken from.
const window = 4096

// Requests counts requests by route. The zero value is ready, and is safe for concurrent use.
type Requests struct {
	mu     sync.Mutex // guards routes and what it points to
	routes map[string]*route
}

type route struct {
	requests, errors uint64
	total, longest   time.Duration
	latest           []time.Duration // a ring once it holds window of them
}

// Record counts one request.
func (r *Requests) Record(name string, took time.Duration, failed bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.routes == nil {
		r.routes = map[string]*route{}
	}
	counts := r.routes[name]
	if counts == nil {
		counts = &route{}
		r.routes[name] = counts
	}
	if len(counts.latest) < window {
		counts.latest = append(counts.latest, took)
	} else {
		counts.latest[counts.requests%window] = took
	}
	counts.requests++
	counts.total += took
	counts.longest = max(counts.longest, took)
	if failed {
		counts.errors++
	}
}

// Stats returns the counts of each route that has been used, by name.
func (r *Requests) Stats() []client.RouteStats {
	r.mu.Lock()
	defer r.mu.Unlock()
	stats := []client.RouteStats{}
	for _, name := range slices.Sorted(maps.Keys(r.routes)) {
		counts := r.routes[name]
		latency := Summarize(counts.latest)
		latency.MeanMS = Milliseconds(counts.total / time.Duration(counts.requests))
		latency.MaxMS = Milliseconds(counts.longest)
		stats = append(stats, client.RouteStats{Route: name, Requests: counts.requests, Errors: counts.errors, Latency: latency})
	}
	return stats
}

// Summarize returns the mean and the nearest-rank quantiles of durations.
func Summarize(durations []time.Duration) client.Latency {
	if len(durations) == 0 {
		return client.Latency{}
	}
	sorted := slices.Sorted(slices.Values(durations))
	percentile := func(p int) float64 { return Milliseconds(sorted[(p*len(sorted)+99)/100-1]) }
	var total time.Duration
	for _, d := range sorted {
		total += d
	}
	return client.Latency{
		MeanMS:   Milliseconds(total / time.Duration(len(sorted))),
		MedianMS: percentile(50),
		P99MS:    percentile(99),
		MaxMS:    percentile(100),
	}
}

// Milliseconds converts a duration, to the microsecond.
func Milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }
