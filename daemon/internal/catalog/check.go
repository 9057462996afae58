package catalog

import (
	"errors"
	"os"
	"slices"

	bolt "go.etcd.io/bbolt"
)

// Check verifies the tree of pages and every value's checksum, and returns what is wrong.
func (c *Catalog) Check() (problems []error) {
	// bbolt's check reads the list of free pages, which a writer changes.
	c.writing.Lock()
	defer c.writing.Unlock()
	file, err := os.Open(c.path)
	if err != nil {
		return []error{err}
	}
	if err := errors.Join(checkPages(c.db, file), file.Close()); err != nil {
		return []error{damaged("%w", err)}
	}
	err = c.View(func(tx Tx) error {
		if err := tx.checkValues(); err != nil {
			return err
		}
		for err := range tx.bolt.Check() {
			problems = append(problems, damaged("%w", err))
		}
		return nil
	})
	if err != nil {
		problems = append(problems, err)
	}
	return problems
}

// checkValues verifies every checksum, and the names of the buckets, which have none.
func (tx Tx) checkValues() error {
	if err := tx.bolt.ForEach(func(_ []byte, b *bolt.Bucket) error { return checkValues(b) }); err != nil {
		return err
	}
	return tx.bolt.Bucket(domainsBucket).ForEach(func(name, _ []byte) error {
		d, ok := tx.Domain(string(name))
		if !ok || slices.ContainsFunc(domainParts, func(part []byte) bool { return d.bucket.Bucket(part) == nil }) {
			return damaged("a part of the domain %.64q is missing", name)
		}
		info, err := d.Info()
		if err == nil && info.Name != string(name) {
			err = damaged("the domain %s is filed under %.64q", info.Name, name)
		}
		return err
	})
}

func checkValues(b *bolt.Bucket) error {
	return b.ForEach(func(key, sealed []byte) error {
		if sealed == nil {
			return checkValues(b.Bucket(key))
		}
		_, err := unseal(key, sealed)
		return err
	})
}
