package store

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/filesys"
	"github.com/denote-db/denote/kb/postgres"
)

// secretsDir holds the passwords of databases. It is outside the catalog, and so in no backup.
const secretsDir = "passwords"

// secrets is a folder with a file for each domain that has a password.
type secrets struct{ dir string }

// path depends on the whole address, so that a restored backup cannot send a password to another server, or unencrypted.
func (s secrets) path(domain string, address postgres.Address) string {
	return filepath.Join(s.dir, fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %q", domain, map[string]string(address)))))
}

func (s secrets) read(domain string, address postgres.Address) (secret postgres.Secret, err error) {
	data, err := os.ReadFile(s.path(domain, address))
	if errors.Is(err, fs.ErrNotExist) {
		return secret, nil
	}
	if err != nil || json.Unmarshal(data, &secret) != nil {
		return secret, errkind.Storage("the password of %s cannot be read from %s: connect again with its URL", domain, s.dir)
	}
	return secret, nil
}

func (s secrets) write(domain string, address postgres.Address, secret postgres.Secret) error {
	path := s.path(domain, address)
	if secret == (postgres.Secret{}) {
		return ignoreMissing(os.Remove(path))
	}
	data, err := json.Marshal(secret)
	if err = errors.Join(err, os.MkdirAll(s.dir, 0o700)); err == nil {
		err = errors.Join(os.WriteFile(path+".new", data, 0o600), filesys.Sync(path+".new"))
	}
	if err == nil {
		err = errors.Join(filesys.Rename(path+".new", path), filesys.Sync(filepath.Dir(s.dir)))
	}
	if err != nil {
		return errkind.Storage("keeping the password: %w", err)
	}
	return nil
}

// keepOnly deletes all but the secrets of some domains' addresses.
func (s secrets) keepOnly(addresses map[string]postgres.Address) error {
	used := map[string]bool{}
	for domain, address := range addresses {
		used[s.path(domain, address)] = true
	}
	entries, err := os.ReadDir(s.dir)
	for _, entry := range entries {
		if path := filepath.Join(s.dir, entry.Name()); !used[path] {
			err = errors.Join(err, os.Remove(path))
		}
	}
	return ignoreMissing(err)
}

func ignoreMissing(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
