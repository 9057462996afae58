// Package diskspace measures the room left on a file system.
package diskspace

import (
	"math"
	"os"
	"syscall"
)

// Free returns the bytes that this user may still write under dir. A file system that reports no size, as some
// FUSE and network ones do, is taken to have no limit.
func Free(dir string) (uint64, error) {
	var fs syscall.Statfs_t
	if err := syscall.Statfs(dir, &fs); err != nil {
		return 0, &os.PathError{Op: "statfs", Path: dir, Err: err}
	}
	return free(&fs), nil
}

func free(fs *syscall.Statfs_t) uint64 {
	if fs.Blocks == 0 {
		return math.MaxUint64
	}
	return fs.Bavail * uint64(fs.Bsize)
}
