package metrics

import (
	"testing"
	"time"

	"github.com/denote-db/denote/client"
)

func TestQuantilesAreOfTheLatestRequests(t *testing.T) {
	var r Requests
	for range window {
		r.Record("ask", 3*time.Second, true)
	}
	for range window {
		r.Record("ask", time.Second, false)
	}
	want := client.RouteStats{Route: "ask", Requests: 2 * window, Errors: window,
		Latency: client.Latency{MeanMS: 2000, MedianMS: 1000, P99MS: 1000, MaxMS: 3000}}
	if got := r.Stats(); len(got) != 1 || got[0] != want {
		t.Errorf("got %+v", got)
	}
}

func TestSummarize(t *testing.T) {
	var durations []time.Duration
	for ms := range 200 {
		durations = append(durations, time.Duration(200-ms)*time.Millisecond)
	}
	if got := Summarize(durations); got != (client.Latency{MeanMS: 100.5, MedianMS: 100, P99MS: 198, MaxMS: 200}) {
		t.Errorf("got %+v", got)
	}
}
