// Package catalog is the bbolt store, and the daemon's only commit point. It holds all that is small and names
// the generations of all that is large:
//
//	meta/format                   the format version
//	meta/morphology               which generation of morphology is current
//	domains/NAME/info             the domain's generation of facts, its tables and its counts
//	domains/NAME/statements/...   its types, rules, words and examples, and the facts taught or forgotten
//	domains/NAME/model/...        HDP seating, derivations and weights
//	domains/NAME/history/...      its changes, for people
//	domains/NAME/undo/...         how to reverse each that is still in force
//
// bbolt does not notice a changed byte in a value, so each value ends in a checksum of itself and its key.
package catalog

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime/debug"
	"sync"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/daemon/internal/filesys"
)

// ErrDamaged means that the catalog's file does not hold what was written to it.
var ErrDamaged = errors.New("the catalog is damaged")

const (
	lockTimeout  = time.Second
	minReclaimed = 1 << 20  // free bytes below which compacting is not worth a rewrite
	compactBatch = 16 << 20 // bytes copied in each transaction of a compaction
)

// Catalog is an open catalog. It is safe for concurrent use.
type Catalog struct {
	path string
	// writing is held by whoever changes the file or replaces it, so that no commit goes to a replaced one.
	writing sync.Mutex
	mu      sync.RWMutex // guards db against being closed under a transaction
	db      *bolt.DB
}

// Open opens the catalog at path, creating or migrating it if need be.
func Open(path string) (*Catalog, error) {
	if err := os.Remove(path + ".new"); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, errkind.Storage("cannot write beside %s: %w", path, err)
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = create(path)
	case err == nil && info.Size() == 0: // which bbolt would take for a new store
		err = damaged("%s is empty", path)
	}
	if err != nil {
		return nil, err
	}
	db, err := openBolt(path)
	if err != nil {
		return nil, err
	}
	c := &Catalog{path: path, db: db}
	if err := c.migrate(migrations); err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

// create builds the file under another name, so that a crash cannot leave half of one.
func create(path string) error {
	db, err := openBolt(path + ".new")
	if err != nil {
		return err
	}
	err = db.Update(func(tx *bolt.Tx) error {
		for _, name := range [][]byte{metaBucket, domainsBucket} {
			if _, err := tx.CreateBucket(name); err != nil {
				return err
			}
		}
		return putJSON(tx.Bucket(metaBucket), formatKey, Format)
	})
	if err = errors.Join(err, db.Close()); err == nil {
		err = filesys.Rename(path+".new", path)
	}
	if err != nil {
		return errkind.Storage("creating %s: %w", path, err)
	}
	return nil
}

func openBolt(path string) (db *bolt.DB, err error) {
	var file *os.File
	defer func() {
		if db == nil && file != nil { // bbolt has closed it, unless it panicked
			_, _ = syscall.Flock(int(file.Fd()), syscall.LOCK_UN), file.Close()
		}
	}()
	defer recoverDamage(&err, debug.SetPanicOnFault(true))
	db, err = bolt.Open(path, 0o600, &bolt.Options{
		Timeout: lockTimeout, FreelistType: bolt.FreelistMapType,
		OpenFile: func(name string, flags int, mode fs.FileMode) (_ *os.File, err error) {
			file, err = os.OpenFile(name, flags, mode)
			return file, err
		},
	})
	if _, system := errors.AsType[*fs.PathError](err); system || errors.Is(err, bolterrors.ErrTimeout) || errkind.Of(err) != nil {
		return nil, errkind.Storage("cannot open the catalog for writing: %w", err)
	} else if err != nil {
		return nil, damaged("%s: %w", path, err)
	}
	if err := checkPages(db, file); err != nil {
		return nil, errors.Join(damaged("%s: %w", path, err), db.Close())
	}
	return db, nil
}

// recoverDamage turns the panics and memory faults with which bbolt meets a bad page into errors.
func recoverDamage(err *error, panicOnFault bool) {
	debug.SetPanicOnFault(panicOnFault)
	if cause := recover(); cause != nil {
		*err = damaged("%v", cause)
	}
}

func damaged(format string, args ...any) error {
	return errkind.Storage("%w: %w", ErrDamaged, fmt.Errorf(format, args...))
}

// Close closes the file.
func (c *Catalog) Close() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.db.Close()
}

// View runs read in a transaction. It must be brief, since a writer that grows the file waits for it.
func (c *Catalog) View(read func(Tx) error) (err error) {
	c.mu.RLock()
	defer c.mu.RUnlock()
	defer recoverDamage(&err, debug.SetPanicOnFault(true))
	return c.db.View(func(tx *bolt.Tx) error { return read(Tx{tx}) })
}

// Update runs write in a transaction, which is durable once Update returns nil.
func (c *Catalog) Update(write func(Tx) error) (err error) {
	c.writing.Lock()
	defer c.writing.Unlock()
	c.mu.RLock()
	defer c.mu.RUnlock()
	defer recoverDamage(&err, debug.SetPanicOnFault(true))
	err = c.db.Update(func(tx *bolt.Tx) error {
		if err := write(Tx{tx}); err != nil {
			return err
		}
		return failpoint.Committing.Reach()
	})
	if err != nil {
		return errkind.Storage("the change was not saved in %s: %w", c.path, err)
	}
	return nil
}

// Replace makes another catalog's file this one's, atomically, and closes the other.
func (c *Catalog) Replace(other *Catalog) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	if err := other.Close(); err != nil {
		return err
	}
	if err := failpoint.Committing.Reach(); err != nil {
		return err
	}
	return c.adopt(other.path)
}

func (c *Catalog) adopt(path string) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if err := c.db.Close(); err != nil {
		return err
	}
	moved := filesys.Rename(path, c.path)
	db, err := openBolt(c.path)
	if err == nil {
		c.db = db
	}
	return errors.Join(moved, err)
}

// Compact rewrites the file if most of it is free, since bbolt reuses pages but never gives them back.
func (c *Catalog) Compact() (err error) {
	c.writing.Lock()
	defer c.writing.Unlock()
	defer recoverDamage(&err, debug.SetPanicOnFault(true))
	stats := c.db.Stats()
	free := int64(stats.FreePageN+stats.PendingPageN) * int64(c.db.Info().PageSize)
	if free < minReclaimed || free < filesys.Usage(c.path)/2 {
		return nil
	}
	path := c.path + ".new"
	compacted, err := openBolt(path)
	if err == nil {
		err = errors.Join(bolt.Compact(compacted, c.db, compactBatch), compacted.Close())
	}
	if err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return c.adopt(path)
}
