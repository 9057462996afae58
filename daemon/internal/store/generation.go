package store

import (
	"errors"
	"io/fs"
	"os"
	"runtime/debug"
	"slices"
	"strconv"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/kb"
)

// generation is something large and immutable, outside the catalog. Its number is not used twice by one daemon.
type generation struct {
	dir   string // factsDir, morphologyDir or blobsDir
	id    uint64
	close func() error // if set, to call before it is deleted
}

func (s *Store) pathOf(dir string, id uint64) string { return s.path(dir, strconv.FormatUint(id, 10)) }

// generationsOf returns what a domain names.
func generationsOf(info catalog.Info) []generation {
	named := []generation{{dir: factsDir, id: info.Generation}}
	for _, table := range info.Tables {
		named = append(named, generation{dir: blobsDir, id: table.Blob})
	}
	return named
}

// generations lists all that are on disk, finished or not, and starts lastID above them.
func (s *Store) generations() (found []generation, err error) {
	ids, err := s.facts.Generations()
	if err != nil {
		return nil, err
	}
	for _, id := range ids {
		found = append(found, generation{dir: factsDir, id: uint64(id)})
	}
	for _, dir := range []string{morphologyDir, blobsDir} {
		entries, err := os.ReadDir(s.path(dir))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, entry := range entries {
			if id, err := strconv.ParseUint(entry.Name(), 10, 64); err == nil {
				found = append(found, generation{dir: dir, id: id})
				s.lastID.Store(max(s.lastID.Load(), id))
			}
		}
	}
	return found, nil
}

// named returns the generations that the catalog names.
func (s *Store) named() (named []generation, err error) {
	err = s.catalog.View(func(tx catalog.Tx) error {
		infos, err := tx.Infos()
		if err != nil {
			return err
		}
		for _, info := range infos {
			named = append(named, generationsOf(info)...)
		}
		m, err := tx.Morphology()
		named = append(named, generation{dir: morphologyDir, id: m.Generation})
		return err
	})
	return named, err
}

// sweep gives back the disk and memory that large work has left unused. What it fails to delete, the next start
// finds again.
func (s *Store) sweep(candidates []generation, outlast func()) {
	s.commits.Lock()
	named, err := s.named()
	s.commits.Unlock()
	if err != nil {
		s.log.Error("nothing is deleted while the catalog cannot be read", "error", err)
		return
	}
	debug.FreeOSMemory()
	candidates = slices.DeleteFunc(candidates, func(g generation) bool {
		return g.id == 0 || slices.ContainsFunc(named, func(n generation) bool { return n.dir == g.dir && n.id == g.id })
	})
	if len(candidates) > 0 {
		outlast()
	}
	for _, g := range candidates {
		if err := s.drop(g); err != nil {
			s.log.Error("deleting an unused generation", "of", g.dir, "generation", g.id, "error", err)
		}
	}
	if err := s.catalog.Compact(); err != nil {
		s.log.Error("compacting the catalog", "error", err)
	}
	if len(candidates) > 0 {
		debug.FreeOSMemory()
	}
}

func (s *Store) drop(g generation) error {
	err := failpoint.Dropping.Reach()
	if g.close != nil {
		err = errors.Join(err, g.close())
	}
	if err != nil {
		return err
	}
	if g.dir == factsDir {
		return s.facts.Drop(kb.Generation(g.id))
	}
	return os.RemoveAll(s.pathOf(g.dir, g.id))
}
