// Package importer makes a domain from files: a folder of its text, a published data set, or tables. It also
// writes a domain out as such a folder.
package importer

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
)

// File is a file that can be read more than once.
type File struct {
	Name string
	Blob uint64 // where the store keeps it; 0 for a shipped file
	Open func() (io.ReadCloser, error)
}

func (f File) base() string { return path.Base(f.Name) }

// read passes the file's content to use.
func (f File) read(use func(io.Reader) error) error {
	content, err := f.Open()
	if err != nil {
		return err
	}
	return errors.Join(use(content), content.Close())
}

// statements adds to r the file's statements, which are of one kind.
func (f File) statements(r *statement.Reader, kind catalog.Kind) error {
	return f.read(func(content io.Reader) error { return r.Read(kind, f.Name, content) })
}

// facts streams the file's facts.
func (f File) facts(yield func(kb.Clause, error) bool) {
	stopped := false
	err := f.read(func(content io.Reader) error {
		for clause, err := range kb.ReadClauses(f.Name, content) {
			if err != nil {
				return errkind.Or(client.ErrInvalid, err)
			}
			if stopped = !yield(clause, nil); stopped {
				break
			}
		}
		return nil
	})
	if err != nil && !stopped {
		yield(kb.Clause{}, err)
	}
}

// embedded returns the files of a shipped folder.
func embedded(folder fs.FS) ([]File, error) {
	entries, err := fs.ReadDir(folder, ".")
	files := make([]File, len(entries))
	for i, entry := range entries {
		files[i] = File{Name: entry.Name(), Open: func() (io.ReadCloser, error) { return folder.Open(entry.Name()) }}
	}
	return files, err
}

// Earlier is the domain that an import replaces. For a new one, only Info.Name is set.
type Earlier struct {
	Info       catalog.Info
	Statements []catalog.Statement
	Facts      domain.Facts // those of its lower layer; read only if some are to be kept
	Tables     []File       // the files of Info.Tables
}

// marks returns the statements that a user has marked.
func (e Earlier) marks() []catalog.Statement {
	return slices.DeleteFunc(slices.Clone(e.Statements), func(s catalog.Statement) bool { return s.Mark == catalog.Unmarked })
}

// keep adds to an import the part of the earlier lower layer that came from tables, or else all the rest.
func (e Earlier) keep(in *domain.Import, fromTables bool) {
	for _, s := range e.Statements {
		if s.Imported && s.Kind != catalog.Fact && s.FromTable == fromTables {
			s.Mark = catalog.Unmarked
			in.Statements = append(in.Statements, s)
		}
	}
	in.Facts = concat(in.Facts, e.sift(e.Facts, fromTables))
}

// sift returns the facts whose predicates are those of the earlier tables, or else all the rest.
func (e Earlier) sift(facts domain.Facts, ofTables bool) domain.Facts {
	return func(yield func(kb.Clause, error) bool) {
		for clause, err := range facts {
			if (err != nil || slices.Contains(e.Info.TablePredicates, clause.Term.Name) == ofTables) && !yield(clause, err) {
				return
			}
		}
	}
}

// keepTables carries the earlier domain's tables over into an import that brings none.
func (e Earlier) keepTables(in *domain.Import) {
	if len(e.Info.Tables) > 0 {
		in.Info.Tables, in.Info.TablePredicates, in.Info.Schema = e.Info.Tables, e.Info.TablePredicates, e.Info.Schema
		e.keep(in, true)
	}
}

// concat joins streams of facts, skipping those that are nil.
func concat(streams ...domain.Facts) domain.Facts {
	return func(yield func(kb.Clause, error) bool) {
		for _, stream := range streams {
			if stream == nil {
				continue
			}
			for clause, err := range stream {
				if !yield(clause, err) {
					return
				}
			}
		}
	}
}
