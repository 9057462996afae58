// Package dataset knows the published files of GeoQuery and Jobs: where they are, and which may be trained on.
package dataset

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/denote-db/denote/client"
)

// role says what an import does with a file.
type role int

const (
	required role = iota
	test          // only ever scored
	unused        // belongs to the paper's own implementation
)

// file is one published file.
type file struct {
	name   string
	role   role
	path   string // under the origin: repository, commit and path
	sha256 string
}

// Set is one data set.
type Set struct {
	Name   string
	Credit string
	send   func(*client.Client, context.Context, string, []client.File, client.ProgressFunc) (*client.ImportReport, error)
	files  []file
}

// Import makes a domain from the files in dir. Test files are not even opened.
func (s Set) Import(ctx context.Context, c *client.Client, domain, dir string, progress client.ProgressFunc) (*client.ImportReport, error) {
	if _, err := os.ReadDir(dir); err != nil {
		return nil, err
	}
	var files []client.File
	var lacking []string
	for _, f := range s.files {
		if f.role != required {
			continue
		}
		content, err := os.Open(filepath.Join(dir, f.name))
		switch {
		case err == nil:
			defer func() { _ = content.Close() }() // only read
			files = append(files, client.File{Name: content.Name(), Content: content})
		case errors.Is(err, fs.ErrNotExist):
			lacking = append(lacking, f.name)
		default:
			return nil, err
		}
	}
	if len(lacking) > 0 {
		return nil, fmt.Errorf("%s lacks %s; without a folder, `denote import %s` downloads the files",
			dir, strings.Join(lacking, ", "), s.Name)
	}
	return s.send(c, ctx, domain, files, progress)
}

// TestSplit returns the paths of the test files in dir, or nil unless all are there.
func (s Set) TestSplit(dir string) []string {
	var paths []string
	for _, f := range s.files {
		if f.role != test {
			continue
		}
		path := filepath.Join(dir, f.name)
		if _, err := os.Stat(path); err != nil {
			return nil
		}
		paths = append(paths, path)
	}
	return paths
}

// DownloadDir returns the folder of a data directory that keeps the set's downloads.
func (s Set) DownloadDir(home string) string { return filepath.Join(home, "downloads", s.Name) }
