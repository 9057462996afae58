package disk

import (
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/denote-db/denote/kb/internal/fault"
)

// Badger writes through memory maps, where a full disk is a SIGBUS and not an error. So each operation first asks
// for room for what it may set off: flushing memtables and compacting.
const (
	spaceToOpen  = 1 << 20
	spaceToDrop  = 16 << 20
	spaceToWrite = 64 << 20
)

func requireSpace(dir string, bytes uint64) error {
	var fs syscall.Statfs_t
	if err := syscall.Statfs(dir, &fs); err != nil {
		return &os.PathError{Op: "statfs", Path: dir, Err: err}
	}
	if free := fs.Bavail * uint64(fs.Bsize); free < bytes && fs.Blocks > 0 {
		return fmt.Errorf("%w: %s has %d MiB free and needs %d MiB", fault.ErrNoSpace, dir, free>>20, bytes>>20)
	}
	return nil
}

// noSpace marks an error that is due to a full disk.
func noSpace(err error) error {
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) {
		return fmt.Errorf("%w: %w", fault.ErrNoSpace, err)
	}
	return err
}

// DiskBytes returns the space that the store's files take, without the holes of sparse ones.
func (b *Badger) DiskBytes() (bytes int64) {
	const statBlockBytes = 512
	files, _ := os.ReadDir(b.dir) // an estimate can do without the files that it cannot see
	for _, file := range files {
		if info, err := file.Info(); err == nil {
			bytes += min(info.Size(), info.Sys().(*syscall.Stat_t).Blocks*statBlockBytes)
		}
	}
	return bytes
}
