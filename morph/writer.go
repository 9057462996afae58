package morph

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// flushBytes is how many bytes of records a writer holds before it sends them to Badger.
const flushBytes = 1 << 20

// A Writer fills an empty table in constant memory. It holds nothing open between calls, so one that is abandoned
// needs no closing; drop its table. It is not safe for concurrent use.
type Writer struct {
	table   *Table
	pending map[string][]byte // records by lower-case word
	bytes   int               // in pending
	batch   uint32
	written summary
	record  []byte
}

// NewWriter returns a writer for the table, which must be empty.
func (t *Table) NewWriter() *Writer {
	return &Writer{table: t, pending: map[string][]byte{}}
}

// Add files an entry in both directions. The forms of a root rank in the order they are added.
func (w *Writer) Add(e Entry) error {
	if err := e.Validate(); err != nil {
		return err
	}
	w.record = appendRecord(w.record[:0], e)
	w.written.add(w.record)
	w.file(e.Root)
	if e.Tag != Base {
		w.record[0] |= byFormFlag
		w.file(e.Form)
	}
	if w.bytes >= flushBytes {
		return w.flush()
	}
	return nil
}

func (w *Writer) file(word string) {
	// The word may be a slice of a whole page, which the map must not keep alive.
	word = strings.Clone(strings.ToLower(word))
	w.pending[word] = append(w.pending[word], w.record...)
	w.bytes += len(w.record)
}

func (w *Writer) flush() error {
	batch := w.table.db.NewWriteBatch()
	defer batch.Cancel()
	prefix := w.table.key(wordKey)
	// Sorted keys walk Badger's skip list in order, which spares it most cache misses.
	for _, word := range slices.Sorted(maps.Keys(w.pending)) {
		key := make([]byte, 0, len(prefix)+len(word)+1+batchBytes)
		key = binary.BigEndian.AppendUint32(append(append(append(key, prefix...), word...), 0), w.batch)
		if err := batch.Set(key, w.pending[word]); err != nil {
			return fmt.Errorf("storing morphology: %w", err)
		}
	}
	if err := batch.Flush(); err != nil {
		return fmt.Errorf("storing morphology: %w", err)
	}
	clear(w.pending)
	w.bytes = 0
	w.batch++
	return nil
}

// Commit finishes the table and syncs it to disk.
func (w *Writer) Commit() error {
	if err := w.flush(); err != nil {
		return err
	}
	db := w.table.db
	txn := db.NewTransaction(true)
	defer txn.Discard()
	err := txn.Set(w.table.key(summaryKey), w.written.encode())
	if err == nil {
		err = txn.Commit()
	}
	if err == nil && !db.Opts().InMemory {
		err = db.Sync()
	}
	if err != nil {
		return fmt.Errorf("finishing the morphology table: %w", err)
	}
	return nil
}
