// Package filesys holds what the stores share about files: durable renames, sizes and free space.
package filesys

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/internal/diskspace"
)

// Reserve is the free space, in bytes, below which bulk writes stop. Badger writes through memory maps, where a
// full disk ends the process instead of returning an error, and it needs room to compact what it has been given.
const Reserve = 128 << 20

// ErrFull means that the free space is down to Reserve.
var ErrFull = errors.New("the disk is full")

// CheckSpace refuses a bulk write under dir once the free space is down to Reserve.
func CheckSpace(dir string) error {
	if err := failpoint.DiskSpace.Reach(); err != nil {
		return err
	}
	free, err := diskspace.Free(dir)
	if err != nil {
		return errkind.Storage("measuring the free space: %w", err)
	}
	if free < Reserve {
		return errkind.Storage("%w: %s has %d MiB free, and Denote keeps %d MiB in reserve", ErrFull, dir, free>>20, Reserve>>20)
	}
	return nil
}

// growthAdvice gives what to do about each reason for which a file cannot grow.
var growthAdvice = map[syscall.Errno]string{
	syscall.EFBIG:  "Raise the limit on the size of a file (ulimit -f)",
	syscall.ENOSPC: "Free some space",
	syscall.EDQUOT: "Free some space, or raise the quota",
}

// ExplainGrowth rewords an error that came of a file under dir being unable to grow, and returns any other as it is.
// Badger keeps only the text of a system error, so that is what is matched.
func ExplainGrowth(dir string, err error) error {
	for errno, advice := range growthAdvice {
		if err != nil && strings.Contains(err.Error(), ": "+errno.Error()) {
			return errkind.Storage("cannot grow a file in %s: %w. %s, or set DENOTE_HOME to another directory", dir, errno, advice)
		}
	}
	return err
}

// Rename moves a synced file into place, durably.
func Rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	return Sync(filepath.Dir(to))
}

// Sync makes a file's content or a directory's entries durable.
func Sync(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

// Usage returns the bytes that a file or tree takes on disk, which for Badger's sparse files is less than their size.
func Usage(path string) (bytes int64) {
	// Files come and go during a walk; those that cannot be measured count for nothing.
	_ = filepath.Walk(path, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			if stat, ok := info.Sys().(*syscall.Stat_t); ok {
				bytes += stat.Blocks * 512
			}
		}
		return nil
	})
	return bytes
}
