package store

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/nlu"
)

// Domains finds, lists and removes domains.
type Domains struct{ *jobs }

// Snapshot returns a domain as it is now. The first use loads it, and trains it if it is the built-in one, or if
// its model was made by another grammar.
func (ds *Domains) Snapshot(ctx context.Context, name string) (*domain.Snapshot, error) {
	slot, err := ds.state.slot(name, false)
	if err != nil {
		return nil, err
	}
	snapshot, err := ds.loader.load(ctx, slot, false)
	if !errors.Is(err, errUnmade) && !errors.Is(err, nlu.ErrStale) {
		return snapshot, err
	}
	return withWriter(ctx, ds.jobs, name, nil, func(w *writer) (*domain.Snapshot, error) { return w.snapshot(ctx) })
}

// List describes every domain, by name. It loads none.
func (ds *Domains) List() (domains []client.Domain, err error) {
	infos, err := infosOf(ds.state.catalog)
	if err != nil {
		return nil, err
	}
	for _, info := range withBuiltin(infos) {
		domains = append(domains, ds.state.describe(info))
	}
	return domains, nil
}

func infosOf(c *catalog.Catalog) (infos []catalog.Info, err error) {
	err = c.View(func(tx catalog.Tx) (err error) {
		infos, err = tx.Infos()
		return err
	})
	return infos, err
}

// withBuiltin adds the built-in domain to a sorted list, if it is not made yet.
func withBuiltin(infos []catalog.Info) []catalog.Info {
	at, made := slices.BinarySearchFunc(infos, client.DefaultDomain, func(info catalog.Info, name string) int {
		return strings.Compare(info.Name, name)
	})
	if made {
		return infos
	}
	return slices.Insert(infos, at, catalog.Info{Name: client.DefaultDomain, Source: catalog.FromBuiltin})
}

// language returns a domain's snapshot, and its statements of some kinds.
func (ds *Domains) language(ctx context.Context, name string, kinds ...catalog.Kind) (*domain.Snapshot, []catalog.Statement, error) {
	snapshot, err := ds.Snapshot(ctx, name)
	if err != nil {
		return nil, nil, err
	}
	statements, err := lookup{ds.state, name}.Statements(kinds...)
	return snapshot, statements, err
}

// Questions returns up to limit of a domain's example questions.
func (ds *Domains) Questions(ctx context.Context, name string, limit int) ([]string, error) {
	snapshot, examples, err := ds.language(ctx, name, catalog.Example)
	if err != nil {
		return nil, err
	}
	return snapshot.Questions(ctx, examples, limit)
}

// Remove deletes a domain. The built-in one is made again at its next use.
func (ds *Domains) Remove(ctx context.Context, name string) error {
	_, err := withWriter(ctx, ds.jobs, name, nil, func(w *writer) (done struct{}, err error) {
		exists := false
		if err := ds.state.viewAny(name, func(catalog.Domain) error { exists = true; return nil }); !exists {
			return done, err
		}
		w.state.commits.Lock()
		defer w.state.commits.Unlock()
		return done, w.transact(ctx, nil, func(tx catalog.Tx) error {
			w.retire(tx)
			return tx.RemoveDomain(name)
		})
	})
	return err
}
