package disk

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/dgraph-io/badger/v4"

	"github.com/denote-db/denote/internal/diskspace"
	"github.com/denote-db/denote/internal/smallbadger"
	"github.com/denote-db/denote/kb/internal/fault"
)

const scratchSuffix = ".sort"

var (
	nextGenerationKey = []byte("next")
	errClosed         = errors.New("the fact store is closed")
)

// Badger is a Backend in a directory of its own.
type Badger struct {
	dir string
	log *slog.Logger
	// freeBytes is a field so that tests can fill the disk.
	freeBytes func(dir string) (uint64, error)
	readOnly  bool // it was opened on a full disk

	writing sync.Mutex   // held for each write, since Badger refuses writes during a drop
	open    sync.RWMutex // guards db; Close, which unmaps its files, holds it exclusively
	db      *badger.DB
	written atomic.Bool // since it was opened, so closing has a memtable to flush

	diverting sync.RWMutex // guards detour, and is held for each read
	detour    *detour
}

// OpenBadger opens the store in dir, creating it if need be. On a full disk, a store that was closed cleanly
// opens for reading only.
func OpenBadger(dir string, log *slog.Logger) (*Badger, error) {
	return openBadger(dir, log, diskspace.Free)
}

func openBadger(dir string, log *slog.Logger, freeBytes func(string) (uint64, error)) (_ *Badger, err error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	if err := removeLeftovers(dir); err != nil {
		return nil, err
	}
	b := &Badger{dir: dir, log: log, freeBytes: freeBytes}
	spaceErr := b.requireSpace(b.spaceToFlush())
	b.readOnly = spaceErr != nil
	defer func() { // Badger panics on some damaged tables.
		if r := recover(); r != nil {
			err = fault.Damaged("%s: %.200v", dir, r)
		}
	}()
	// Badger wastes memory on a value that is larger than its own blocks.
	options := smallbadger.Options(dir).WithBlockSize(64 << 10)
	// No key is written twice, so compacting gains little, and a load of a million rows does without it.
	options = options.WithNumLevelZeroTables(16).WithNumLevelZeroTablesStall(32).WithBaseTableSize(8 << 20)
	b.db, err = badger.Open(options.WithReadOnly(b.readOnly).WithSyncWrites(true).WithLogger(logger{log}))
	switch {
	case err != nil:
		return nil, fmt.Errorf("opening the fact store in %s: %w", dir, cmp.Or(spaceErr, err))
	case b.readOnly:
		log.Warn("the fact store is open for reading only", "reason", spaceErr)
	}
	return b, nil
}

// removeLeftovers deletes what a crash can leave: scratch files, and empty logs on which Badger would fail.
func removeLeftovers(dir string) error {
	files, err := os.ReadDir(dir)
	for _, file := range files {
		info, infoErr := file.Info()
		empty, suffix := infoErr == nil && info.Size() == 0, filepath.Ext(file.Name())
		if suffix == scratchSuffix || empty && (suffix == ".mem" || suffix == ".vlog") {
			err = errors.Join(err, os.Remove(filepath.Join(dir, file.Name())))
		}
	}
	return err
}

// Close waits for the reads and writes under way. Later ones fail.
func (b *Badger) Close() error {
	b.open.Lock()
	defer b.open.Unlock()
	db := b.db
	if b.db = nil; db == nil {
		return nil
	}
	if err := b.requireSpace(b.spaceToFlush()); err != nil && b.written.Load() {
		// Every write is in a synced log, which the next Open replays.
		b.log.Warn("the fact store is left open until the process ends", "reason", err)
		return nil
	}
	return db.Close()
}

func (b *Badger) use(work func(*badger.DB) error) error {
	b.open.RLock()
	defer b.open.RUnlock()
	if b.db == nil {
		return errClosed
	}
	return work(b.db)
}

// read runs work that only reads.
func (b *Badger) read(work func(*badger.DB) error) (err error) {
	defer func() { // Badger trusts the offsets in its tables.
		if r := recover(); r != nil {
			err = fault.Damaged("%.200v", r)
		}
	}()
	return b.use(work)
}

func (b *Badger) view(read func(*badger.Txn) error) error {
	return b.read(func(db *badger.DB) error { return db.View(read) })
}

func (b *Badger) update(write func(*badger.Txn) error) error {
	b.writing.Lock()
	defer b.writing.Unlock()
	if err := b.prepareWrite(spaceToWrite); err != nil {
		return err
	}
	return noSpace(b.use(func(db *badger.DB) error { return db.Update(write) }))
}

func (b *Badger) get(key []byte, use func([]byte)) error {
	take := func(sealed []byte) error {
		use(sealed)
		return nil
	}
	return b.read(func(db *badger.DB) error {
		b.diverting.RLock()
		defer b.diverting.RUnlock()
		if b.detour != nil {
			return b.detour.get(key, take)
		}
		return db.View(func(txn *badger.Txn) error {
			item, err := txn.Get(key)
			if errors.Is(err, badger.ErrKeyNotFound) {
				return errMissing
			} else if err != nil {
				return err
			}
			return item.Value(take)
		})
	})
}

func (b *Badger) put(pairs []pair) error {
	return b.update(func(txn *badger.Txn) error {
		for _, p := range pairs {
			if err := txn.Set(p.key, p.value); err != nil {
				return err
			}
		}
		return nil
	})
}

func (b *Badger) scratchDir() string { return b.dir }

func (b *Badger) reserveScratch(bytes int) error { return b.requireSpace(spaceToWrite + uint64(bytes)) }

// NewGeneration returns a number that no generation has had, from 1.
func (b *Badger) NewGeneration() (uint64, error) {
	number := uint64(1)
	err := b.update(func(txn *badger.Txn) error {
		item, err := txn.Get(nextGenerationKey)
		if err == nil {
			err = item.Value(func(next []byte) error {
				_, err := binary.Decode(next, binary.BigEndian, &number)
				return err
			})
		}
		if err != nil && !errors.Is(err, badger.ErrKeyNotFound) {
			return err
		}
		return txn.Set(nextGenerationKey, binary.BigEndian.AppendUint64(nil, number+1))
	})
	return number, err
}

// Generations lists, in order, those that have any block.
func (b *Badger) Generations() (numbers []uint64, err error) {
	err = b.view(func(txn *badger.Txn) error {
		keys := txn.NewIterator(badger.IteratorOptions{Prefix: generationPrefix(0)[:1]})
		defer keys.Close()
		for keys.Rewind(); keys.Valid(); keys.Seek(generationPrefix(numbers[len(numbers)-1] + 1)) {
			numbers = append(numbers, binary.BigEndian.Uint64(keys.Item().Key()[1:]))
		}
		return nil
	})
	return numbers, err
}

// logger passes Badger's warnings and errors to slog.
type logger struct{ *slog.Logger }

func (l logger) Errorf(format string, args ...any)   { l.Error(logMessage(format, args)) }
func (l logger) Warningf(format string, args ...any) { l.Warn(logMessage(format, args)) }
func (logger) Infof(string, ...any)                  {}
func (logger) Debugf(string, ...any)                 {}

func logMessage(format string, args []any) string {
	return "badger: " + strings.TrimSpace(fmt.Sprintf(format, args...))
}
