// Package sharedtest finds the published data sets that tests and benchmarks read but the project does not ship.
package sharedtest

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a file or folder of the shared data, which lives in $DENOTE_SHARED or else in
// "shared" beside the checkout. Where it is absent the test is skipped, or fails if CI is set.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	root := os.Getenv("DENOTE_SHARED")
	if root == "" {
		root = filepath.Join(ModuleRoot(tb), "..", "shared")
	}
	path := filepath.Join(root, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") != "" {
			tb.Fatalf("CI needs the shared data: %v", err)
		}
		tb.Skipf("needs the shared data (set DENOTE_SHARED to its folder): %v", err)
	}
	return path
}

// ModuleRoot returns the folder that holds go.mod.
func ModuleRoot(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if filepath.Dir(dir) == dir {
			tb.Fatal("no go.mod above the working directory")
		}
		dir = filepath.Dir(dir)
	}
}
