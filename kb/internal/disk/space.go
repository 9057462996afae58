package disk

import (
	"errors"
	"fmt"
	"os"
	"strings"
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

func (b *Badger) requireSpace(bytes uint64) error {
	free, err := b.freeBytes(b.dir)
	if err == nil && free < bytes {
		return fmt.Errorf("%w: %s has %d MiB free and needs %d MiB", fault.ErrNoSpace, b.dir, free>>20, bytes>>20)
	}
	return err
}

// spaceToFlush returns the room needed to turn the memtables into tables, as opening and closing do.
func (b *Badger) spaceToFlush() uint64 { return spaceToOpen + 2*uint64(b.bytesIn(".mem")) }

func (b *Badger) prepareWrite(bytes uint64) error {
	if err := b.requireSpace(bytes); err != nil {
		return err
	}
	if b.readOnly {
		return fmt.Errorf("%w when the fact store was opened, so it is read-only until a restart", fault.ErrNoSpace)
	}
	b.written.Store(true)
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
func (b *Badger) DiskBytes() int64 { return b.bytesIn("") }

func (b *Badger) bytesIn(suffix string) (bytes int64) {
	const statBlockBytes = 512
	files, _ := os.ReadDir(b.dir) // an estimate can do without the files that it cannot see
	for _, file := range files {
		if info, err := file.Info(); err == nil && strings.HasSuffix(file.Name(), suffix) {
			bytes += min(info.Size(), info.Sys().(*syscall.Stat_t).Blocks*statBlockBytes)
		}
	}
	return bytes
}
