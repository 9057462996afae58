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
	"errors"
	"io/fs"
	"log/slog"

	"github.com/denote-db/denote/daemon/internal/builtin"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/filesys"
	"github.com/denote-db/denote/kb/postgres"
)

// Store is an open data directory. It and its parts are safe for concurrent use. Bracket each use with Enter.
type Store struct {
	Domains      *Domains
	Lessons      *Lessons
	Imports      *Imports
	Connections  *Connections
	Models       *Models
	Morphologies *Morphologies
	Backups      *Backups

	jobs *jobs
}

// Open opens the stores in dir, which the caller has locked. The built-in domain is made from the files of
// builtinFiles when it is first used.
func Open(dir string, builtinFiles fs.FS, log *slog.Logger) (*Store, error) {
	digest, err := builtin.Digest(builtinFiles)
	if err != nil {
		return nil, err
	}
	d, st := &directory{dir: dir}, &state{}
	// First, so that a store of a newer format is refused before anything in it is touched.
	if st.catalog, err = catalog.Open(d.path(catalogFile)); err != nil {
		return nil, d.advise(err)
	}
	if d.facts, err = d.openFacts(log); err != nil {
		return nil, errors.Join(d.advise(err), st.catalog.Close())
	}
	var m *morphology
	found, err := d.generations()
	if err == nil {
		m, err = d.openMorphology(st.catalog, log)
	}
	if err != nil {
		return nil, errors.Join(d.advise(err), d.facts.Close(), st.catalog.Close())
	}
	st.morphology.Store(m)
	js := &jobs{
		directory: d, state: st, log: log,
		loader:  &loader{directory: d, state: st, builtin: builtinFiles, digest: digest},
		servers: &servers{secrets: secrets{d.path(secretsDir)}, open: map[string]*postgres.Server{}},
		janitor: startJanitor((&sweeper{directory: d, state: st, log: log}).sweep),
	}
	js.janitor.consider(found...)
	domains, connections := &Domains{js}, &Connections{js}
	connections.Tidy()
	return &Store{
		Domains: domains, Lessons: &Lessons{js}, Imports: &Imports{js, domains}, Models: &Models{js, domains},
		Morphologies: &Morphologies{js}, Backups: &Backups{js}, Connections: connections, jobs: js,
	}, nil
}

// Close closes the stores, once every use has ended.
func (s *Store) Close() error {
	s.jobs.janitor.stop()
	s.jobs.servers.closeAll()
	st := s.jobs.state
	return errors.Join(st.morphology.Load().close(), s.jobs.directory.facts.Close(), st.catalog.Close())
}

// Enter starts a use of the store. Until leave is called, nothing that the use could see is deleted.
func (s *Store) Enter() (leave func()) { return s.jobs.janitor.enter() }

// Usage returns the disk space of each store.
func (s *Store) Usage() map[string]int64 {
	d := s.jobs.directory
	return map[string]int64{
		"catalog":    filesys.Usage(d.path(catalogFile)),
		"facts":      filesys.Usage(d.path(factsDir)) + filesys.Usage(d.path(blobsDir)),
		"morphology": filesys.Usage(d.path(morphologyDir)),
	}
}

// FactCache counts the look-ups in the cache of facts.
func (s *Store) FactCache() (hits, misses uint64) { return s.jobs.directory.facts.CacheStats() }
