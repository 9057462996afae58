package client

import (
	"archive/tar"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
)

// A domain's folder holds these files, any of which may be absent. One made from tables also holds them in
// tablesFolder, so that a changed table can still replace its own after a round trip.
var domainFiles = []string{"types.txt", "rules.pl", "lexicon.pl", "examples.pl", "facts.pl", "taught.pl", tablesManifest}

const (
	tablesManifest = "tables.json"
	tablesFolder   = "tables"
)

// ImportDomain creates or replaces a domain from the text files in dir: types.txt, rules.pl, lexicon.pl,
// examples.pl, facts.pl, and whatever else Export writes. It is all or nothing, and keeps what the domain was taught.
func (c *Client) ImportDomain(ctx context.Context, domain, dir string, progress ProgressFunc) (*ImportReport, error) {
	if _, err := os.ReadDir(dir); err != nil {
		return nil, err
	}
	names := slices.Clone(domainFiles)
	if _, err := os.Stat(filepath.Join(dir, tablesManifest)); err == nil {
		tables, err := os.ReadDir(filepath.Join(dir, tablesFolder))
		if err != nil {
			return nil, err
		}
		for _, table := range tables {
			if !table.IsDir() {
				names = append(names, path.Join(tablesFolder, table.Name()))
			}
		}
	}
	var files []File
	for _, name := range names {
		file, err := os.Open(filepath.Join(dir, name))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		defer closeQuietly(file)
		files = append(files, File{name, file})
	}
	return upload[ImportReport](ctx, c, domainPath(domain, "/import/domain"), struct{}{}, files, progress)
}

// Export writes a domain as text files in dir, which it creates if need be. Files of the same names are
// replaced, but only once all have arrived.
func (c *Client) Export(ctx context.Context, domain, dir string) (err error) {
	body, err := c.send(ctx, get(domainPath(domain, "/export")))
	if err != nil {
		return err
	}
	defer closeQuietly(body)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	staging, err := os.MkdirTemp(dir, ".export-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()
	names, err := unpack(download{body, ctx, c}, staging)
	if err != nil {
		return fmt.Errorf("receiving the export: %w", err)
	}
	// A manifest left by the export of another domain would be read back as this one's.
	if err := os.Remove(filepath.Join(dir, tablesManifest)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, name := range names {
		target := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
		if err := os.Rename(filepath.Join(staging, name), target); err != nil {
			return err
		}
	}
	return nil
}

// unpack writes the files of a domain's archive under dir and returns their names.
func unpack(r io.Reader, dir string) (names []string, err error) {
	if err := os.Mkdir(filepath.Join(dir, tablesFolder), 0o700); err != nil {
		return nil, err
	}
	for archive := tar.NewReader(r); ; {
		header, err := archive.Next()
		if err == io.EOF {
			return names, nil
		} else if err != nil {
			return nil, err
		}
		name := path.Clean(header.Name)
		if !slices.Contains(domainFiles, name) && path.Dir(name) != tablesFolder {
			return nil, fmt.Errorf("unexpected file %q", header.Name)
		}
		file, err := os.OpenFile(filepath.Join(dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if err != nil {
			return nil, err
		}
		_, err = io.Copy(file, archive)
		if err := errors.Join(err, file.Close()); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
}
