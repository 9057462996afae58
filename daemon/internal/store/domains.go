package store

import (
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/statement"
)

// Domains describes every domain, by name. It loads none.
func (s *Store) Domains() (domains []client.Domain, err error) {
	infos, err := infosOf(s.catalog)
	if err != nil {
		return nil, err
	}
	for _, info := range withBuiltin(infos) {
		domains = append(domains, s.describe(info))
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

func (s *Store) describe(info catalog.Info) client.Domain {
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

// language returns a domain's snapshot, and its statements of some kinds.
func (s *Store) language(ctx context.Context, name string, kinds ...catalog.Kind) (*domain.Snapshot, []catalog.Statement, error) {
	snapshot, err := s.Snapshot(ctx, name)
	if err != nil {
		return nil, nil, err
	}
	statements, err := lookup{s, name}.Statements(kinds...)
	return snapshot, statements, err
}

// Questions returns up to limit of a domain's example questions.
func (s *Store) Questions(ctx context.Context, name string, limit int) ([]string, error) {
	_, examples, err := s.language(ctx, name, catalog.Example)
	if err != nil {
		return nil, err
	}
	return domain.Questions(examples, limit)
}

// Evaluate scores a domain's model on files of examples.
func (s *Store) Evaluate(ctx context.Context, name string, files Files, progress client.ProgressFunc) (*client.EvalReport, error) {
	defer s.janitor.consider()
	snapshot, err := s.Snapshot(ctx, name)
	if err != nil {
		return nil, err
	}
	var reader statement.Reader
	for file, err := range files {
		if err == nil {
			err = reader.Read(catalog.Example, file.Name, file.Content)
		}
		if err != nil {
			return nil, err
		}
	}
	return snapshot.Evaluate(ctx, reader.Statements, progress)
}

// CrossValidate scores models trained on folds of a domain's examples.
func (s *Store) CrossValidate(ctx context.Context, name string, r client.CrossValidateRequest, progress client.ProgressFunc) (*client.EvalReport, error) {
	defer s.janitor.consider()
	snapshot, statements, err := s.language(ctx, name, catalog.Word, catalog.Example)
	if err != nil {
		return nil, err
	}
	return snapshot.CrossValidate(ctx, statements, r, progress)
}
