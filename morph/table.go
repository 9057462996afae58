package morph

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"
	"github.com/dgraph-io/badger/v4"
	lru "github.com/hashicorp/golang-lru/v2"
)

// A Table is one generation of entries in Badger, written once and then only read. Its keys, after its prefix, are
//
//	"s"                     the summary, written last
//	"w" family, 0, batch    the records of one batch whose form or root is of that family
//
// so one short scan finds a word in both directions, and loading never reads.
type Table struct {
	db     *badger.DB
	prefix []byte
}

const (
	summaryKey  = 's'
	wordKey     = 'w'
	batchBytes  = 4 // of the batch number that ends a word's key
	tableFormat = 1
)

// NewTable returns the table under a key prefix. No other key in db may start with that prefix.
func NewTable(db *badger.DB, prefix []byte) *Table {
	return &Table{db: db, prefix: bytes.Clone(prefix)}
}

// Lexicon returns a lexicon over the table, which must have been committed. It is valid while the store is open.
func (t *Table) Lexicon() (*Lexicon, error) {
	s, err := t.summary()
	if err != nil {
		return nil, err
	}
	cache, err := lru.New[string, *wordInfo](cachedWords)
	if err != nil {
		return nil, err
	}
	return &Lexicon{table: t, size: int(s.count), cache: cache}, nil
}

// Check verifies that every entry is well formed, filed under the right words in both directions, and one of
// those that were written. It takes one pass and constant memory.
func (t *Table) Check(ctx context.Context) error {
	want, err := t.summary()
	if err != nil {
		return err
	}
	var byRoot, byForm summary
	var record []byte
	err = t.scan(ctx, t.key(wordKey), func(key string, e Entry) error {
		record = appendRecord(record[:0], e)
		underRoot, underForm := family(e.Root) == key, family(e.Form) == key
		if underRoot {
			byRoot.add(record)
		}
		if underForm {
			byForm.add(record)
		}
		if e.Validate() != nil || !underRoot && !underForm {
			return fmt.Errorf("%w: the entry for %q under %q is invalid", errDamaged, e.Form, key)
		}
		return nil
	})
	if err == nil && (byRoot != want || byForm != want) {
		err = fmt.Errorf("%w: the %d entries by root and %d by form are not the %d that were written", errDamaged, byRoot.count, byForm.count, want.count)
	}
	return err
}

func (t *Table) key(kind byte) []byte { return append(slices.Clip(t.prefix), kind) }

// read returns the entries that have a lower-case word as their form, and those that have it as their root.
func (t *Table) read(word string) (asForm, asRoot []Entry, err error) {
	prefix := append(append(t.key(wordKey), family(word)...), 0)
	err = t.scan(context.Background(), prefix, func(_ string, e Entry) error {
		if strings.ToLower(e.Form) == word {
			asForm = append(asForm, e)
		}
		if strings.ToLower(e.Root) == word {
			asRoot = append(asRoot, e)
		}
		return nil
	})
	return asForm, asRoot, err
}

// scan visits the records under a key prefix, each with the family it is filed under.
func (t *Table) scan(ctx context.Context, prefix []byte, visit func(family string, e Entry) error) error {
	return t.db.View(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{Prefix: prefix})
		defer it.Close()
		for it.Rewind(); it.Valid(); it.Next() {
			if err := ctx.Err(); err != nil {
				return err
			}
			key := it.Item().Key()[len(t.prefix)+1:]
			if len(key) < 1+batchBytes {
				return fmt.Errorf("%w: the key %q is cut short", errDamaged, key)
			}
			family := string(key[:len(key)-1-batchBytes])
			err := it.Item().Value(func(records []byte) error {
				return readRecords(records, func(e Entry) error { return visit(family, e) })
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// A summary identifies a collection of records whatever their order.
type summary struct{ count, hashSum uint64 }

const summaryBytes = 1 + 8 + 8

func (s *summary) add(record []byte) {
	s.count++
	s.hashSum += xxhash.Sum64(record)
}

func (s summary) encode() []byte {
	return binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64([]byte{tableFormat}, s.count), s.hashSum)
}

func decodeSummary(b []byte) (summary, error) {
	if len(b) > 0 && b[0] > tableFormat {
		return summary{}, fmt.Errorf("the morphology table has format %d and this version reads up to %d: upgrade, or import the dump again", b[0], tableFormat)
	}
	if len(b) != summaryBytes {
		return summary{}, fmt.Errorf("%w: its summary has %d bytes", errDamaged, len(b))
	}
	return summary{binary.BigEndian.Uint64(b[1:]), binary.BigEndian.Uint64(b[9:])}, nil
}

func (t *Table) summary() (s summary, err error) {
	err = t.db.View(func(txn *badger.Txn) error {
		item, err := txn.Get(t.key(summaryKey))
		if errors.Is(err, badger.ErrKeyNotFound) {
			return fmt.Errorf("%w: it is missing or was never finished", errDamaged)
		} else if err != nil {
			return err
		}
		return item.Value(func(b []byte) (err error) {
			s, err = decodeSummary(b)
			return err
		})
	})
	return s, err
}
