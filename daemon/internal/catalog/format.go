package catalog

import (
	"fmt"

	"github.com/denote-db/denote/daemon/internal/errkind"
)

// Format is the version of everything in a data directory and in a backup. To change what is stored, raise it,
// append to migrations, and add a fixture of the new format beside the old ones in daemon/testdata.
const Format = 1

// A migration brings a store from one format to the next.
type migration func(Tx) error

// migrations[i] turns format i+1 into format i+2.
var migrations []migration

// migrate runs the migrations that the store lacks, in one transaction.
func (c *Catalog) migrate(steps []migration) error {
	var found int
	err := c.View(func(tx Tx) error {
		meta := tx.bolt.Bucket(metaBucket)
		if meta == nil || tx.bolt.Bucket(domainsBucket) == nil {
			return damaged("%s is not a Denote catalog", c.path)
		}
		return getJSON(meta, formatKey, &found)
	})
	current := len(steps) + 1
	switch {
	case err != nil || found == current:
		return err
	case found < 1:
		return damaged("%s has no format version", c.path)
	case found > current:
		return errkind.Storage("the store has format %d, from a newer Denote, and this one reads up to %d: upgrade Denote", found, current)
	}
	return c.Update(func(tx Tx) error {
		for ; found < current; found++ {
			if err := steps[found-1](tx); err != nil {
				return fmt.Errorf("migrating from format %d: %w", found, err)
			}
		}
		return putJSON(tx.bolt.Bucket(metaBucket), formatKey, current)
	})
}
