// Package store keeps the domains of a data directory: it loads them, commits their changes, and frees what
// they no longer use.
//
// The catalog is the only commit point. All that is large (facts, morphology, the files of tables) is written
// as a new immutable generation, synced, and then named in one transaction of the catalog. So a crash leaves
// either the old state or the new, and perhaps a generation that nothing names, which the next start deletes.
//
// Readers take a domain's current snapshot, which a commit swaps. They wait for no writer once it is loaded.
package store

import (
	"cmp"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/builtin"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/disk"
	"github.com/denote-db/denote/daemon/internal/fault"
	"github.com/denote-db/denote/kb"
)

// What a data directory holds.
const (
	catalogFile   = "catalog.db"
	factsDir      = "facts"
	morphologyDir = "morphology" // a Badger directory for each generation
	blobsDir      = "files"      // uploads, and those of them that are tables
)

// Store is an open data directory. It is safe for concurrent use. Bracket each use with Enter.
type Store struct {
	dir     string
	log     *slog.Logger
	builtin fs.FS
	digest  string // of builtin
	catalog *catalog.Catalog
	facts   *kb.Store
	janitor *janitor
	lastID  atomic.Uint64 // the highest number given to a blob or a morphology

	// commits is held from a commit in the catalog until memory agrees with it. It guards each slot's
	// version, and every write of a slot's snapshot or of morphology.
	commits    sync.Mutex
	slots      sync.Map // domain name -> *slot
	morphology atomic.Pointer[morphology]
}

// Open opens the stores in dir, which the caller has locked. The built-in domain is made from the files of
// builtinFiles when it is first used.
func Open(dir string, builtinFiles fs.FS, log *slog.Logger) (*Store, error) {
	s := &Store{dir: dir, log: log, builtin: builtinFiles}
	var err error
	if s.digest, err = builtin.Digest(builtinFiles); err != nil {
		return nil, err
	}
	// First, so that a store of a newer format is refused before anything in it is touched.
	if s.catalog, err = catalog.Open(s.path(catalogFile)); err != nil {
		return nil, s.advise(err)
	}
	if s.facts, err = s.openFacts(); err != nil {
		return nil, errors.Join(s.advise(err), s.catalog.Close())
	}
	found, err := s.generations()
	if err == nil {
		err = s.openMorphology()
	}
	if err != nil {
		return nil, errors.Join(s.advise(err), s.facts.Close(), s.catalog.Close())
	}
	s.janitor = startJanitor(s.sweep)
	s.janitor.consider(found...)
	return s, nil
}

// openFacts opens Badger. On some full file systems even reading its mapped log faults, which kb then takes
// for damage.
func (s *Store) openFacts() (*kb.Store, error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	facts, err := kb.OpenStore(s.path(factsDir), s.log)
	if errors.Is(err, kb.ErrDamaged) {
		err = cmp.Or(disk.CheckSpace(s.dir), err)
	}
	return facts, fault.Or(client.ErrStorage, err)
}

// advise says what to do about a store that is too damaged to open.
func (s *Store) advise(err error) error {
	if errors.Is(err, catalog.ErrDamaged) || errors.Is(err, kb.ErrDamaged) {
		return fault.Storage("%w\nNothing was changed. Move %s aside, then run `denote restore FILE` with a backup", err, s.dir)
	}
	return err
}

// Close closes the stores, once every use has ended.
func (s *Store) Close() error {
	s.janitor.stop()
	return errors.Join(s.morphology.Load().close(), s.facts.Close(), s.catalog.Close())
}

// Enter starts a use of the store. Until leave is called, nothing that the use could see is deleted.
func (s *Store) Enter() (leave func()) { return s.janitor.enter() }

// Usage returns the disk space of each store.
func (s *Store) Usage() map[string]int64 {
	return map[string]int64{
		"catalog":    disk.Usage(s.path(catalogFile)),
		"facts":      disk.Usage(s.path(factsDir)) + disk.Usage(s.path(blobsDir)),
		"morphology": disk.Usage(s.path(morphologyDir)),
	}
}

// FactCache counts the look-ups in the cache of facts.
func (s *Store) FactCache() (hits, misses uint64) { return s.facts.CacheStats() }

func (s *Store) path(names ...string) string { return filepath.Join(s.dir, filepath.Join(names...)) }

// ensureDir makes one of the store's directories, durably.
func (s *Store) ensureDir(name string) error {
	if err := os.Mkdir(s.path(name), 0o700); errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		return fault.Or(client.ErrStorage, err)
	}
	return disk.Sync(s.dir)
}
