// Package builtin embeds the domain files that Denote ships: all of usa, and the rules, types and words of
// geoquery and jobs.
package builtin

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
)

//go:embed */*.pl */*.txt
var files embed.FS

// Files returns the files of a shipped domain.
func Files(domain string) (fs.FS, error) { return fs.Sub(files, domain) }

// Digest identifies the content of a domain's files, so that a release can tell that it ships other data than
// a store was made from.
func Digest(domain fs.FS) (string, error) {
	entries, err := fs.ReadDir(domain, ".")
	if err != nil {
		return "", err
	}
	var sums []byte
	for _, entry := range entries {
		content, err := fs.ReadFile(domain, entry.Name())
		if err != nil {
			return "", err
		}
		sums = fmt.Appendf(sums, "%s %x\n", entry.Name(), sha256.Sum256(content))
	}
	return fmt.Sprintf("%x", sha256.Sum256(sums)), nil
}
