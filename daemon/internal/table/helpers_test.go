package table

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
)

type (
	Source  = table.Source
	Request = table.Request
)

// sources takes file names, each followed by its text.
func sources(namesAndTexts ...string) (files []Source) {
	for i := 0; i < len(namesAndTexts); i += 2 {
		files = append(files, Source{File: namesAndTexts[i], Open: func() (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader(namesAndTexts[i+1])), nil
		}})
	}
	return files
}

// folder returns the CSV files that kb/table keeps in a folder.
func folder(t testing.TB, dir string) (files []Source) {
	t.Helper()
	for _, path := range must(filepath.Glob(filepath.Join("../../../kb/table", dir, "*.csv")))(t) {
		files = append(files, Source{File: filepath.Base(path), Open: func() (io.ReadCloser, error) { return os.Open(path) }})
	}
	return files
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func clauses(t testing.TB, text string) (all []kb.Clause) {
	t.Helper()
	for clause, err := range kb.ReadClauses("generated", strings.NewReader(text)) {
		all = append(all, must(clause, err)(t))
	}
	return all
}

func (l loaded) labels(answer []kb.Term) (labels []string) {
	for _, value := range answer {
		labels = append(labels, l.base.Label(value))
	}
	return labels
}

// loaded is a domain whose facts and rules can be queried.
type loaded struct {
	English
	base  *kb.Base
	types *kb.Types
}

func load(t testing.TB, r Request) loaded {
	t.Helper()
	d := must(table.Derive(t.Context(), r))(t)
	return loaded{
		must(Word(t.Context(), d, nil))(t), must(kb.NewMemoryBase(d.Facts(t.Context()), clauses(t, d.Rules)))(t),
		must(kb.ReadTypes("types.txt", strings.NewReader(d.Types)))(t),
	}
}
