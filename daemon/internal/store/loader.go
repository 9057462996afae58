package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// errUnmade means that the built-in domain has not been made from this release's files, or that a domain's tables have no schema yet.
var errUnmade = errors.New("the built-in domain is not made yet")

// loader reads stored domains into memory.
type loader struct {
	directory *directory
	state     *state
	builtin   fs.FS  // the files of the built-in domain
	digest    string // of builtin
}

// load returns a slot's snapshot, which it reads from disk if need be. With anyRelease, a built-in domain made
// from another release's files will do.
func (l *loader) load(ctx context.Context, slot *slot, anyRelease bool) (*domain.Snapshot, error) {
	if snapshot := slot.snapshot.Load(); snapshot != nil {
		return snapshot, nil
	}
	slot.loading.Lock()
	defer slot.loading.Unlock()
	for {
		if snapshot := slot.snapshot.Load(); snapshot != nil {
			return snapshot, nil
		}
		version := l.state.versionOf(slot)
		snapshot, _, err := l.read(ctx, l.state.catalog, slot.name, anyRelease, catalog.Type, catalog.Fact, catalog.Rule)
		if err == nil {
			err = l.state.publishLoaded(slot, version, snapshot)
		}
		if err != nil {
			return nil, err
		}
	}
}

// read makes a snapshot of what a catalog holds, and returns its statements of some kinds. Those must include
// types, facts and rules.
func (l *loader) read(ctx context.Context, from *catalog.Catalog, name string, anyRelease bool, kinds ...catalog.Kind) (*domain.Snapshot, []catalog.Statement, error) {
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
		if !anyRelease && (l.isOutdated(info) || info.LacksSchema()) {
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
	world, err := l.world(ctx, info, statements)
	if err != nil {
		return nil, nil, err
	}
	snapshot, err := domain.Open(info, world, records)
	return snapshot, statements, err
}

func (l *loader) isOutdated(info catalog.Info) bool {
	return info.Source == catalog.FromBuiltin && info.Digest != l.digest
}

// world opens a domain's facts, rules and types.
func (l *loader) world(ctx context.Context, info catalog.Info, statements []catalog.Statement) (world nlu.World, err error) {
	base, err := l.directory.facts.Open(kb.Generation(info.Generation))
	if err == nil {
		world, err = domain.OpenWorld(ctx, base, statements, l.state.morphology.Load().lexicon)
	}
	world.Tables = info.Schema
	if err == nil && world.Facts.Size() != info.Counts.Facts {
		err = fmt.Errorf("there are %d of %d", world.Facts.Size(), info.Counts.Facts)
	}
	if err != nil && ctx.Err() == nil {
		err = errkind.Storage("the facts of %s cannot be read (%v): import it again, or restore a backup", info.Name, err)
	}
	return world, err
}

// stored returns what the catalog holds of a domain, less its model. Its Facts are left unset.
func (l *loader) stored(name string) (d importer.Earlier, err error) {
	err = l.state.view(name, func(stored catalog.Domain) (err error) {
		if d.Info, err = stored.Info(); err == nil {
			d.Statements, err = stored.Statements(catalog.Kinds...)
		}
		return err
	})
	for _, table := range d.Info.Tables {
		d.Tables = append(d.Tables, l.directory.blobFile(table.File, table.Blob))
	}
	d.Info.Name = name
	return d, err
}
