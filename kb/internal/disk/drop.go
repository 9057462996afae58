package disk

import (
	"bytes"
	"errors"
	"sync"

	"github.com/dgraph-io/badger/v4"
)

// detour serves reads during a drop. Badger then holds a lock that every new read needs, but an iterator that was
// opened before has its tables already; and nothing is written meanwhile, so it misses nothing.
type detour struct {
	mu   sync.Mutex // guards keys
	keys *badger.Iterator
}

func (d *detour) get(key []byte, use func([]byte) error) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.keys.Seek(key); !d.keys.Valid() || !bytes.Equal(d.keys.Item().Key(), key) {
		return errMissing
	}
	return d.keys.Item().Value(use)
}

// divert waits for the reads under way, and sends later ones by a detour, or by none.
func (b *Badger) divert(d *detour) {
	b.diverting.Lock()
	defer b.diverting.Unlock()
	b.detour = d
}

// Drop deletes a generation and frees its space. Reads of others go on meanwhile.
func (b *Badger) Drop(number uint64) error {
	b.writing.Lock()
	defer b.writing.Unlock()
	if err := b.prepareWrite(spaceToDrop); err != nil {
		return err
	}
	return b.use(func(db *badger.DB) error {
		err := db.View(func(txn *badger.Txn) error {
			keys := txn.NewIterator(badger.IteratorOptions{})
			defer keys.Close()
			b.divert(&detour{keys: keys})
			defer b.divert(nil)
			return db.DropPrefix(generationPrefix(number))
		})
		for err == nil {
			err = db.RunValueLogGC(0.5)
		}
		if errors.Is(err, badger.ErrNoRewrite) {
			return nil
		}
		return err
	})
}
