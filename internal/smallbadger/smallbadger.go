// Package smallbadger sizes Badger for a small daemon. Its defaults suit a server: they map gigabytes, and hold
// 85 MiB when empty.
package smallbadger

import (
	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
)

// Options returns those of a store in dir that has one writer at a time, and whose user does its own caching.
// They neither sync nor log.
func Options(dir string) badger.Options {
	return badger.DefaultOptions(dir).WithLogger(nil).WithMetricsEnabled(false).WithDetectConflicts(false).
		WithMemTableSize(8 << 20).WithNumMemtables(2).WithNumCompactors(2).
		WithValueThreshold(64 << 10).WithValueLogFileSize(16 << 20).
		WithCompression(options.None).WithBlockCacheSize(0)
}
