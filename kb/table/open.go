package table

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/denote-db/denote/kb"
)

// Database is some tables, in memory and ready to be queried.
type Database struct {
	Facts  *kb.Base
	Types  *kb.Types
	Schema *kb.Schema
	Report Report
}

// Open reads the files at some paths, and guesses all that Options could say.
func Open(ctx context.Context, paths ...string) (*Database, error) {
	return Load(ctx, Request{Files: Files(paths...)})
}

// Files returns the sources at some paths.
func Files(paths ...string) []Source {
	sources := make([]Source, len(paths))
	for i, path := range paths {
		sources[i] = Source{File: filepath.Base(path), Open: func() (io.ReadCloser, error) { return os.Open(path) }}
	}
	return sources
}

// Load reads the files of a request into memory.
func Load(ctx context.Context, r Request) (*Database, error) {
	d, err := Derive(ctx, r)
	if err != nil {
		return nil, err
	}
	db, err := d.load(ctx)
	return db, errors.Join(err, d.Close())
}

func (d *Domain) load(ctx context.Context) (*Database, error) {
	var rules []kb.Clause
	for rule, err := range kb.ReadClauses("derived rules.pl", strings.NewReader(d.Rules)) {
		if err != nil {
			return nil, err
		}
		rules = append(rules, rule)
	}
	types, err := kb.ReadTypes("derived types.txt", strings.NewReader(d.Types))
	if err != nil {
		return nil, err
	}
	facts, err := kb.NewMemoryBase(d.Facts(ctx), rules)
	if err != nil {
		return nil, err
	}
	return &Database{Facts: facts, Types: types, Schema: d.Schema, Report: d.Report}, nil
}
