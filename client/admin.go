package client

import (
	"context"
	"io"
	"net/http"
	"time"
)

// Status describes a running daemon.
type Status struct {
	PID           int       `json:"pid"`
	Socket        string    `json:"socket"`
	Home          string    `json:"home"`
	Version       string    `json:"version"`
	FormatVersion int       `json:"format_version"`
	Started       time.Time `json:"started"`
	Domains       []Domain  `json:"domains"`
	// WiktionaryForms counts the imported word forms; with none, morphology is the built-in one.
	WiktionaryForms int64 `json:"wiktionary_forms"`
	// StoreBytes is the disk space of each store: "catalog", "facts" and "morphology".
	StoreBytes      map[string]int64 `json:"store_bytes"`
	FactCacheHits   uint64           `json:"fact_cache_hits"`
	FactCacheMisses uint64           `json:"fact_cache_misses"`
	HeapBytes       uint64           `json:"heap_bytes"`
	ResidentBytes   uint64           `json:"resident_bytes"`
	Goroutines      int              `json:"goroutines"`
	Routes          []RouteStats     `json:"routes"` // those used since the start
}

// RouteStats counts the requests of one kind. Its median and p99 are of the latest few thousand.
type RouteStats struct {
	Route    string  `json:"route"` // such as "ask"
	Requests uint64  `json:"requests"`
	Errors   uint64  `json:"errors"`
	Latency  Latency `json:"latency"`
}

// Status describes the daemon. It never starts one.
func (c *Client) Status(ctx context.Context) (*Status, error) {
	return call[Status](withoutStart(ctx), c, get("/v1/status"))
}

// Ping checks that the daemon serves this client, and starts it if Options.Start is set and none runs.
func (c *Client) Ping(ctx context.Context) error {
	_, err := call[struct{}](ctx, c, get("/v1/ping"))
	return err
}

// Stop ends the daemon, and returns once it has closed its stores. It never starts one.
func (c *Client) Stop(ctx context.Context) error {
	_, err := call[struct{}](withoutStart(ctx), c, request{method: http.MethodPost, path: "/v1/stop"})
	c.Close()
	return err
}

// CheckReport lists what Check verified. The store is sound if there is no problem.
type CheckReport struct {
	Checked  []string `json:"checked"`
	Problems []string `json:"problems"`
}

// Check verifies the stores, and recomputes each model's counts from its derivations.
func (c *Client) Check(ctx context.Context, progress ProgressFunc) (*CheckReport, error) {
	return follow[CheckReport](ctx, c, request{method: http.MethodPost, path: "/v1/check"}, progress)
}

// Backup writes a consistent copy of the whole store to w while the daemon serves, and returns its size.
// After an error, what was written is incomplete, and Restore refuses it.
func (c *Client) Backup(ctx context.Context, w io.Writer) (int64, error) {
	body, err := c.send(ctx, get("/v1/backup"))
	if err != nil {
		return 0, err
	}
	defer closeQuietly(body)
	return io.Copy(w, download{body, ctx, c})
}

// RestoreReport describes a restored store.
type RestoreReport struct {
	Domains []Domain `json:"domains"`
}

// Restore replaces the whole store by a backup, which it verifies before it changes anything.
func (c *Client) Restore(ctx context.Context, backup File, progress ProgressFunc) (*RestoreReport, error) {
	return upload[RestoreReport](ctx, c, "/v1/restore", struct{}{}, []File{backup}, progress)
}
