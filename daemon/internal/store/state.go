package store

import (
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/importer"
)

const maxNameLength = 64

// isValidName is no regular expression, since compiling one of all letters would slow the start of every command.
func isValidName(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsNumber(r) && (i == 0 || !strings.ContainsRune("_.-", r)) {
			return false
		}
	}
	return name != "" && utf8.RuneCountInString(name) <= maxNameLength
}

// state is what has been committed: the catalog, and the snapshots and morphology in memory that agree with it.
type state struct {
	catalog *catalog.Catalog

	// commits is held from a commit in the catalog until memory agrees with it. It guards each slot's
	// version, and every write of a slot's snapshot or of morphology.
	commits    sync.Mutex
	slots      sync.Map // domain name -> *slot
	morphology atomic.Pointer[morphology]
}

// slot is a domain's place in memory.
type slot struct {
	name     string
	snapshot atomic.Pointer[domain.Snapshot] // nil until loaded
	version  uint64                          // counts the commits that concern the domain
	loading  sync.Mutex                      // held by the one request that reads the domain from disk
	writing  chan struct{}                   // holds a token while a writer has the domain
}

// slot returns a domain's slot. Unless create is set, the domain must exist.
func (s *state) slot(name string, create bool) (*slot, error) {
	if found, ok := s.slots.Load(name); ok {
		return found.(*slot), nil
	}
	if !isValidName(name) {
		return nil, errkind.Invalid("%.80q cannot name a domain: use up to 64 letters, digits, '_', '-' and '.', starting with a letter or digit", name)
	}
	if !create {
		if err := s.viewAny(name, func(catalog.Domain) error { return nil }); err != nil {
			return nil, err
		}
	}
	found, _ := s.slots.LoadOrStore(name, &slot{name: name, writing: make(chan struct{}, 1)})
	return found.(*slot), nil
}

func (s *state) allSlots(yield func(*slot) bool) {
	s.slots.Range(func(_, found any) bool { return yield(found.(*slot)) })
}

// view reads a domain's part of the catalog.
func (s *state) view(name string, read func(catalog.Domain) error) error {
	return s.catalog.View(func(tx catalog.Tx) error {
		if d, ok := tx.Domain(name); ok {
			return read(d)
		}
		return noDomain(tx, name)
	})
}

// viewAny is like view, but takes a built-in domain that is not made yet for an empty one.
func (s *state) viewAny(name string, read func(catalog.Domain) error) error {
	err := s.view(name, read)
	if name == client.DefaultDomain && errors.Is(err, client.ErrNotFound) {
		return nil
	}
	return err
}

func noDomain(tx catalog.Tx, name string) error {
	if name == importer.GeoQuery.Name || name == importer.Jobs.Name {
		return errkind.New(client.ErrNotFound, "there is no domain %q yet: `denote import %[1]s` makes it", name)
	}
	infos, err := tx.Infos()
	if err != nil {
		return err
	}
	var names []string
	for _, info := range withBuiltin(infos) {
		names = append(names, info.Name)
	}
	return errkind.New(client.ErrNotFound, "there is no domain %q; there are: %s", name, strings.Join(names, ", "))
}

func (s *state) versionOf(slot *slot) uint64 {
	s.commits.Lock()
	defer s.commits.Unlock()
	return slot.version
}

// publishLoaded publishes a snapshot read from disk, unless a commit has overtaken it.
func (s *state) publishLoaded(slot *slot, version uint64, snapshot *domain.Snapshot) error {
	s.commits.Lock()
	defer s.commits.Unlock()
	snapshot, err := snapshot.WithMorphology(s.morphology.Load().lexicon)
	if err == nil && slot.version == version {
		slot.snapshot.Store(snapshot)
	}
	return err
}

// named returns the generations that the catalog names.
func (s *state) named() (named []generation, err error) {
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

func (s *state) describe(info catalog.Info) client.Domain {
	c := info.Counts
	d := client.Domain{
		Name: info.Name, Source: info.Source, Trained: info.Generation != 0,
		Facts: c.Facts, Rules: c.Rules, Words: c.Words, Examples: c.Examples, Taught: c.Taught,
	}
	if found, ok := s.slots.Load(info.Name); ok {
		if snapshot := found.(*slot).snapshot.Load(); snapshot != nil {
			stats := snapshot.Model.Stats()
			d.Loaded, d.CacheHits, d.CacheMisses = true, stats.CacheHits, stats.CacheMisses
		}
	}
	return d
}
