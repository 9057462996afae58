package api

import (
	"os"
	"runtime"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/metrics"
	"github.com/denote-db/denote/daemon/internal/store"
)

func ping(*exchange, none) (none, error) { return none{}, nil }

func unknown(x *exchange) error {
	return errkind.New(client.ErrNotFound, "there is no route %.20s %.200s", x.request.Method, x.request.URL.Path)
}

func (s *Server) domains(*exchange, none) ([]client.Domain, error) { return s.Store.Domains.List() }

func (s *Server) status(*exchange, none) (*client.Status, error) {
	domains, err := s.Store.Domains.List()
	status := &client.Status{
		PID: os.Getpid(), Socket: s.Socket, Home: s.Home, Version: s.Version, FormatVersion: catalog.Format,
		Started: s.started, Domains: domains, WiktionaryForms: s.Store.Morphologies.WiktionaryForms(), StoreBytes: s.Store.Usage(),
		Goroutines: runtime.NumGoroutine(), Routes: s.requests.Stats(),
	}
	status.FactCacheHits, status.FactCacheMisses = s.Store.FactCache()
	status.HeapBytes, status.ResidentBytes = metrics.Memory()
	return status, err
}

func (s *Server) metrics(x *exchange) error {
	status, err := s.status(x, none{})
	if err == nil {
		_, err = x.file("text/plain; version=0.0.4; charset=utf-8").Write(metrics.Prometheus(status))
	}
	return err
}

func (s *Server) check(x *exchange, _ none) (*client.CheckReport, error) {
	return s.Store.Check(x.ctx, x.progress)
}

func (s *Server) backup(x *exchange) error {
	return s.Store.Backups.Write(x.ctx, x.file("application/zip"))
}

func (s *Server) restore(x *exchange, _ none, files store.Files) (*client.RestoreReport, error) {
	return withOnlyFile(files, func(backup client.File) (*client.RestoreReport, error) {
		if err := s.Store.Backups.Restore(x.ctx, backup, x.progress); err != nil {
			return nil, err
		}
		domains, err := s.Store.Domains.List()
		return &client.RestoreReport{Domains: domains}, err
	})
}
