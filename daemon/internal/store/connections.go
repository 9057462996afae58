package store

import (
	"cmp"
	"context"
	"io"
	"maps"
	"reflect"
	"sync"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/kb/postgres"
	"github.com/denote-db/denote/kb/table"
)

// maxQueryTime is the longest timeout that PostgreSQL takes, near enough.
const maxQueryTime = 24 * 24 * time.Hour

// Connections makes the domains whose rows are in live databases.
type Connections struct{ *jobs }

// Connect makes a domain from a database, or reads the schema of one again.
func (cs *Connections) Connect(ctx context.Context, name string, r client.ConnectRequest, progress client.ProgressFunc) (*client.ImportReport, error) {
	if _, err := cs.state.slot(name, true); err != nil {
		return nil, err
	}
	defer cs.Tidy()
	return withWriter(ctx, cs.jobs, name, progress, func(w *writer) (*client.ImportReport, error) {
		earlier, err := w.earlier(ctx)
		if err != nil {
			return nil, err
		}
		settings, secret, err := cs.settle(earlier, r)
		if err != nil {
			return nil, err
		}
		server, err := postgres.Open(settings, secret)
		if err != nil {
			return nil, errkind.Or(client.ErrInvalid, err)
		}
		defer func() { go server.Close() }() // which waits for a server that has stalled
		options := table.Options{Noun: r.Noun, Name: r.Name, Key: r.Key, Kind: r.Kind, Link: r.Link}
		update, decisions, err := importer.Database(ctx, w.env(), earlier, server, options)
		if err != nil {
			return nil, err
		}
		report := &client.ImportReport{Derived: update.Snapshot.Model.Stats().Derived, Warnings: update.Warnings}
		if report.Questions, err = update.Snapshot.Questions(ctx, update.Statements, questionsToTry); err != nil {
			return nil, err
		}
		err = cs.servers.keep(name, settings.Address, secret, func() error {
			return w.replace(ctx, update, "import", "connect "+settings.Address.String())
		})
		decisions.Questions = report.Questions
		report.Domain, report.Text = cs.state.describe(update.Snapshot.Info), decisions.String()
		return report, err
	})
}

// settle lays a request over what a domain remembers of the same database.
func (cs *Connections) settle(earlier importer.Earlier, r client.ConnectRequest) (s postgres.Settings, secret postgres.Secret, err error) {
	name, before := earlier.Info.Name, earlier.Info.Connection
	switch {
	case before == nil && (name == client.DefaultDomain || hasOwnData(earlier)):
		return s, secret, errkind.Invalid("%s holds imported data, which a database would replace: choose another name with -d, or remove it first", name)
	case r.TimeoutMS < 0 || r.TimeoutMS > maxQueryTime.Milliseconds() || r.MaxRows < 0 || r.MaxRows > maxAnswerRows:
		return s, secret, errkind.Invalid("the timeout must be from 1 ms to 24 days, and the most rows from 1 to %d", maxAnswerRows)
	case r.URL != "":
		s.Address, secret, err = postgres.Resolve(r.URL, r.Environment)
	case before == nil:
		return s, secret, errkind.Invalid("%s is not connected yet, so give the database's URL: postgres://USER@HOST:PORT/DATABASE", name)
	default:
		s.Address = before.Address
		secret, err = cs.servers.secrets.read(name, s.Address)
		secret.Password = cmp.Or(r.Environment["PGPASSWORD"], secret.Password)
	}
	if before != nil && before.Address.String() == s.Address.String() {
		address := s.Address
		s, s.Address = *before, address
	}
	for given, setting := range map[*[]string]*[]string{&r.Schemas: &s.Schemas, &r.Tables: &s.Tables, &r.Exclude: &s.Exclude} {
		if len(*given) > 0 {
			*setting = *given
		}
	}
	s.Timeout, s.MaxRows = cmp.Or(time.Duration(r.TimeoutMS)*time.Millisecond, s.Timeout), cmp.Or(r.MaxRows, s.MaxRows)
	return s, secret, errkind.Or(client.ErrInvalid, err)
}

const maxAnswerRows = 1_000_000

// hasOwnData reports whether a domain holds more than lessons.
func hasOwnData(d importer.Earlier) bool {
	facts := d.Info.Counts.Facts
	for _, s := range d.Statements {
		if s.Kind == catalog.Fact && s.InForce() {
			facts--
		} else if s.Imported && s.Mark == catalog.Unmarked {
			return true
		}
	}
	return facts > 0
}

// Attach returns a snapshot that can reach its database, if it has one.
func (cs *Connections) Attach(s *domain.Snapshot) (*domain.Snapshot, error) {
	return cs.servers.attach(s)
}

// Export writes the lessons of a connected domain to w, and reports whether the domain is one.
func (cs *Connections) Export(name string, w io.Writer) (connected bool, err error) {
	d, err := cs.loader.stored(name)
	if err != nil || d.Info.Connection == nil {
		return false, nil //nolint:nilerr // the usual export reports it
	}
	return true, importer.ExportLessons(w, d)
}

// Tidy closes the connections and deletes the passwords that no domain has any longer.
func (cs *Connections) Tidy() {
	if err := cs.servers.tidy(cs.state.catalog); err != nil {
		cs.log.Error("deleting unused passwords", "error", err)
	}
}

// servers holds the connections of each domain that has been asked.
type servers struct {
	secrets secrets
	mu      sync.Mutex // guards open, and orders changes to secrets
	open    map[string]*postgres.Server
}

func (ss *servers) attach(s *domain.Snapshot) (*domain.Snapshot, error) {
	settings, name := s.Info.Connection, s.Info.Name
	if settings == nil {
		return s, nil
	}
	ss.mu.Lock()
	defer ss.mu.Unlock()
	if server := ss.open[name]; server == nil || !reflect.DeepEqual(server.Settings(), *settings) {
		secret, err := ss.secrets.read(name, settings.Address)
		if err != nil {
			return nil, err
		}
		if server, err = postgres.Open(*settings, secret); err != nil {
			return nil, errkind.Or(client.ErrDatabase, err)
		}
		ss.close(name)
		ss.open[name] = server
	}
	attached := *s
	attached.Server = ss.open[name]
	return &attached, nil
}

// close lets the queries in hand finish. The caller holds mu.
func (ss *servers) close(name string) {
	if server := ss.open[name]; server != nil {
		// A question may have taken the server, and not yet sent its query.
		time.AfterFunc(2*server.Timeout(), server.Close)
	}
	delete(ss.open, name)
}

// keep stores a secret before the commit that needs it.
func (ss *servers) keep(name string, address postgres.Address, secret postgres.Secret, commit func() error) error {
	ss.mu.Lock()
	defer ss.mu.Unlock()
	if err := ss.secrets.write(name, address, secret); err != nil {
		return err
	}
	ss.close(name)
	return commit()
}

func (ss *servers) tidy(c *catalog.Catalog) error {
	ss.mu.Lock()
	defer ss.mu.Unlock()
	infos, err := infosOf(c)
	if err != nil {
		return err
	}
	used := map[string]postgres.Address{}
	for _, info := range infos {
		if info.Connection != nil {
			used[info.Name] = info.Connection.Address
		}
	}
	for name := range maps.Keys(ss.open) {
		if used[name] == nil {
			ss.close(name)
		}
	}
	return ss.secrets.keepOnly(used)
}

// closeAll starts to close every connection. It waits for none, since a server may have stalled.
func (ss *servers) closeAll() {
	ss.mu.Lock()
	defer ss.mu.Unlock()
	for _, server := range ss.open {
		go server.Close()
	}
	clear(ss.open)
}
