package store

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/fault"
	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

var (
	validName = regexp.MustCompile(`^[\pL\pN][\pL\pN_.-]{0,63}$`)

	// errUnmade means that the built-in domain has not been made from this release's files.
	errUnmade = errors.New("the built-in domain is not made yet")
)

// slot is a domain's place in memory.
type slot struct {
	name     string
	snapshot atomic.Pointer[domain.Snapshot] // nil until loaded
	version  uint64                          // counts the commits that concern the domain
	loading  sync.Mutex                      // held by the one request that reads the domain from disk
	writing  chan struct{}                   // holds a token while a writer has the domain
}

// slot returns a domain's slot. Unless create is set, the domain must exist.
func (s *Store) slot(name string, create bool) (*slot, error) {
	if found, ok := s.slots.Load(name); ok {
		return found.(*slot), nil
	}
	if !validName.MatchString(name) {
		return nil, fault.Invalid("%.80q cannot name a domain: use up to 64 letters, digits, '_', '-' and '.', starting with a letter or digit", name)
	}
	if !create {
		if err := s.viewAny(name, func(catalog.Domain) error { return nil }); err != nil {
			return nil, err
		}
	}
	found, _ := s.slots.LoadOrStore(name, &slot{name: name, writing: make(chan struct{}, 1)})
	return found.(*slot), nil
}

func (s *Store) allSlots(yield func(*slot) bool) {
	s.slots.Range(func(_, found any) bool { return yield(found.(*slot)) })
}

// view reads a domain's part of the catalog.
func (s *Store) view(name string, read func(catalog.Domain) error) error {
	return s.catalog.View(func(tx catalog.Tx) error {
		if d, ok := tx.Domain(name); ok {
			return read(d)
		}
		return noDomain(tx, name)
	})
}

// viewAny is like view, but takes a built-in domain that is not made yet for an empty one.
func (s *Store) viewAny(name string, read func(catalog.Domain) error) error {
	err := s.view(name, read)
	if name == client.DefaultDomain && errors.Is(err, client.ErrNotFound) {
		return nil
	}
	return err
}

func noDomain(tx catalog.Tx, name string) error {
	if name == importer.GeoQuery.Name || name == importer.Jobs.Name {
		return fault.New(client.ErrNotFound, "there is no domain %q yet: `denote import %[1]s` makes it", name)
	}
	infos, err := tx.Infos()
	if err != nil {
		return err
	}
	var names []string
	for _, info := range withBuiltin(infos) {
		names = append(names, info.Name)
	}
	return fault.New(client.ErrNotFound, "there is no domain %q; there are: %s", name, strings.Join(names, ", "))
}

// Snapshot returns a domain as it is now. The first use loads it, and trains it if it is the built-in one, or if
// its model was made by another grammar.
func (s *Store) Snapshot(ctx context.Context, name string) (*domain.Snapshot, error) {
	slot, err := s.slot(name, false)
	if err != nil {
		return nil, err
	}
	snapshot, err := s.load(ctx, slot, false)
	if !errors.Is(err, errUnmade) && !errors.Is(err, nlu.ErrStale) {
		return snapshot, err
	}
	return withWriter(ctx, s, name, nil, func(w *writer) (*domain.Snapshot, error) { return w.snapshot(ctx) })
}

// load returns a slot's snapshot, which it reads from disk if need be. With anyRelease, a built-in domain made
// from another release's files will do.
func (s *Store) load(ctx context.Context, slot *slot, anyRelease bool) (*domain.Snapshot, error) {
	if snapshot := slot.snapshot.Load(); snapshot != nil {
		return snapshot, nil
	}
	slot.loading.Lock()
	defer slot.loading.Unlock()
	for {
		if snapshot := slot.snapshot.Load(); snapshot != nil {
			return snapshot, nil
		}
		version := s.versionOf(slot)
		snapshot, _, err := s.read(ctx, s.catalog, slot.name, anyRelease, catalog.Type, catalog.Fact, catalog.Rule)
		if err == nil {
			err = s.publishLoaded(slot, version, snapshot)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (s *Store) versionOf(slot *slot) uint64 {
	s.commits.Lock()
	defer s.commits.Unlock()
	return slot.version
}

// publishLoaded publishes a snapshot read from disk, unless a commit has overtaken it.
func (s *Store) publishLoaded(slot *slot, version uint64, snapshot *domain.Snapshot) error {
	s.commits.Lock()
	defer s.commits.Unlock()
	snapshot, err := snapshot.WithMorphology(s.morphology.Load().lexicon)
	if err == nil && slot.version == version {
		slot.snapshot.Store(snapshot)
	}
	return err
}

// read makes a snapshot of what a catalog holds, and returns its statements of some kinds. Those must include
// types, facts and rules.
func (s *Store) read(ctx context.Context, from *catalog.Catalog, name string, anyRelease bool, kinds ...catalog.Kind) (*domain.Snapshot, []catalog.Statement, error) {
	var info catalog.Info
	var statements []catalog.Statement
	var records []catalog.Record
	err := from.View(func(tx catalog.Tx) (err error) {
		d, ok := tx.Domain(name)
		switch {
		case !ok && name == client.DefaultDomain:
			return errUnmade
		case !ok:
			return noDomain(tx, name)
		}
		if info, err = d.Info(); err != nil {
			return err
		}
		if !anyRelease && s.isOutdated(info) {
			return errUnmade
		}
		if statements, err = d.Statements(kinds...); err != nil {
			return err
		}
		if records, err = d.Model(); err != nil {
			return fmt.Errorf("%w, in the model of %s: `%s` makes it afresh", err, name, domain.Command(name, "train"))
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	world, err := s.world(ctx, info, statements)
	if err != nil {
		return nil, nil, err
	}
	snapshot, err := domain.Open(info, world, records)
	return snapshot, statements, err
}

func (s *Store) isOutdated(info catalog.Info) bool {
	return info.Source == catalog.FromBuiltin && info.Digest != s.digest
}

// world opens a domain's facts, rules and types.
func (s *Store) world(ctx context.Context, info catalog.Info, statements []catalog.Statement) (world nlu.World, err error) {
	base, err := s.facts.Open(kb.Generation(info.Generation))
	if err == nil {
		world, err = domain.OpenWorld(ctx, base, statements, s.morphology.Load().lexicon)
	}
	if err == nil && world.Facts.Size() != info.Counts.Facts {
		err = fmt.Errorf("there are %d of %d", world.Facts.Size(), info.Counts.Facts)
	}
	if err != nil && ctx.Err() == nil {
		err = fault.Storage("the facts of %s cannot be read (%v): import it again, or restore a backup", info.Name, err)
	}
	return world, err
}

// stored returns what the catalog holds of a domain, less its model. Its Facts are left unset.
func (s *Store) stored(name string) (d importer.Earlier, err error) {
	err = s.view(name, func(stored catalog.Domain) (err error) {
		if d.Info, err = stored.Info(); err == nil {
			d.Statements, err = stored.Statements(catalog.Kinds...)
		}
		return err
	})
	for _, table := range d.Info.Tables {
		d.Tables = append(d.Tables, s.blobFile(table.File, table.Blob))
	}
	d.Info.Name = name
	return d, err
}
