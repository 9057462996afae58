package store

import (
	"cmp"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"sync/atomic"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/daemon/internal/filesys"
	"github.com/denote-db/denote/kb"
)

// What a data directory holds.
const (
	catalogFile   = "catalog.db"
	factsDir      = "facts"
	morphologyDir = "morphology" // a Badger directory for each generation
	blobsDir      = "files"      // uploads, and those of them that are tables
)

// directory holds the generations of a data directory.
type directory struct {
	dir    string
	facts  *kb.Store
	lastID atomic.Uint64 // the highest number given to a blob or a morphology
}

// openFacts opens Badger. On some full file systems even reading its mapped log faults, which kb then takes
// for damage.
func (d *directory) openFacts(log *slog.Logger) (*kb.Store, error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	facts, err := kb.OpenStore(d.path(factsDir), log)
	if errors.Is(err, kb.ErrDamaged) {
		err = cmp.Or(filesys.CheckSpace(d.dir), err)
	}
	return facts, errkind.Or(client.ErrStorage, filesys.ExplainGrowth(d.dir, err))
}

// advise says what to do about a store that is too damaged to open.
func (d *directory) advise(err error) error {
	if errors.Is(err, catalog.ErrDamaged) || errors.Is(err, kb.ErrDamaged) {
		return errkind.Storage("%w\nNothing was changed. Move %s aside, then run `denote restore FILE` with a backup", err, d.dir)
	}
	return err
}

func (d *directory) path(names ...string) string {
	return filepath.Join(d.dir, filepath.Join(names...))
}

func (d *directory) pathOf(dir string, id uint64) string {
	return d.path(dir, strconv.FormatUint(id, 10))
}

// ensureDir makes one of the store's directories, durably.
func (d *directory) ensureDir(name string) error {
	if err := os.Mkdir(d.path(name), 0o700); errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		return errkind.Or(client.ErrStorage, err)
	}
	return filesys.Sync(d.dir)
}

// generations lists all that are on disk, finished or not, and starts lastID above them.
func (d *directory) generations() (found []generation, err error) {
	ids, err := d.facts.Generations()
	if err != nil {
		return nil, err
	}
	for _, id := range ids {
		found = append(found, generation{dir: factsDir, id: uint64(id)})
	}
	for _, dir := range []string{morphologyDir, blobsDir} {
		entries, err := os.ReadDir(d.path(dir))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, entry := range entries {
			if id, err := strconv.ParseUint(entry.Name(), 10, 64); err == nil {
				found = append(found, generation{dir: dir, id: id})
				d.lastID.Store(max(d.lastID.Load(), id))
			}
		}
	}
	return found, nil
}

func (d *directory) drop(g generation) error {
	err := failpoint.Dropping.Reach()
	if g.close != nil {
		err = errors.Join(err, g.close())
	}
	if err != nil {
		return err
	}
	if g.dir == factsDir {
		return d.facts.Drop(kb.Generation(g.id))
	}
	return os.RemoveAll(d.pathOf(g.dir, g.id))
}
