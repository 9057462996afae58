package store

import (
	"log/slog"
	"runtime/debug"
	"slices"

	"github.com/denote-db/denote/daemon/internal/catalog"
)

// generation is something large and immutable, outside the catalog. Its number is not used twice by one daemon.
type generation struct {
	dir   string // factsDir, morphologyDir or blobsDir
	id    uint64
	close func() error // if set, to call before it is deleted
}

// generationsOf returns what a domain names.
func generationsOf(info catalog.Info) []generation {
	named := []generation{{dir: factsDir, id: info.Generation}}
	for _, table := range info.Tables {
		named = append(named, generation{dir: blobsDir, id: table.Blob})
	}
	return named
}

// sweeper deletes the generations that the catalog does not name.
type sweeper struct {
	directory *directory
	state     *state
	log       *slog.Logger
}

// sweep gives back the disk and memory that large work has left unused. What it fails to delete, the next start
// finds again.
func (s *sweeper) sweep(candidates []generation, outlast func()) {
	s.state.commits.Lock()
	named, err := s.state.named()
	s.state.commits.Unlock()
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
		if err := s.directory.drop(g); err != nil {
			s.log.Error("deleting an unused generation", "of", g.dir, "generation", g.id, "error", err)
		}
	}
	if err := s.state.catalog.Compact(); err != nil {
		s.log.Error("compacting the catalog", "error", err)
	}
	if len(candidates) > 0 {
		debug.FreeOSMemory()
	}
}
