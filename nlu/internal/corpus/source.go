package corpus

import (
	"context"
	"database/sql"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"sync"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
	"github.com/denote-db/denote/nlu/internal/query"
)

// Source is a SQLite file or the script that makes one, a CSV file or a folder of CSV files, and the questions about it.
type Source struct {
	Name, Path string
	Cases      []Case

	// These are set from Open until Close.
	Base     *kb.Base
	Types    *kb.Types
	Schema   *kb.Schema
	Database *query.Database

	sqlite    *sql.DB
	spellings map[string]map[stored]string // by predicate

	mu     sync.Mutex        // guards the two maps
	golds  map[string]*Gold  // by statement
	labels map[string]string // comparable cells, by the entity's text
}

// Open imports the file into memory, as a user would with no flags.
func (s *Source) Open(ctx context.Context) error {
	paths, _ := filepath.Glob(filepath.Join(s.Path, "*.csv")) // the pattern is well formed
	isFolder := len(paths) > 0
	if !isFolder {
		paths = []string{s.Path}
	}
	if filepath.Ext(s.Path) == ".sql" {
		folder, err := os.MkdirTemp("", "denote-corpus")
		if err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(folder) }() // it is only a temporary copy
		paths[0] = filepath.Join(folder, s.Name+".sqlite")
		if s.sqlite, err = runScript(s.Path, paths[0]); err != nil {
			return fmt.Errorf("%s: %w", s.Path, err)
		}
	}
	imported, err := table.Open(ctx, paths...)
	if err != nil {
		return fmt.Errorf("%s: %w", s.Name, err)
	}
	s.Base, s.Types, s.Schema, s.Database = imported.Facts, imported.Types, imported.Schema, query.NewDatabase(imported.Schema)
	s.golds, s.labels = map[string]*Gold{}, map[string]string{}
	if s.spellings, err = readSpellings(ctx, s.Database, s.Base); err == nil && isFolder {
		s.sqlite, err = copyToSQLite(paths)
	}
	if err != nil || filepath.Ext(s.Path) != ".sqlite" {
		return err
	}
	path, err := filepath.Abs(s.Path)
	if err != nil {
		return err
	}
	s.sqlite, err = sql.Open("sqlite", (&url.URL{Scheme: "file", Path: path, RawQuery: "mode=ro&immutable=1"}).String())
	return err
}

// Close frees all that Open and Gold took. The source can be opened again.
func (s *Source) Close() (err error) {
	if s.sqlite != nil {
		err = s.sqlite.Close()
	}
	*s = Source{Name: s.Name, Path: s.Path, Cases: s.Cases}
	return err
}
