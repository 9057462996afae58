package morph

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
)

// flushBytes is how many bytes of records a writer holds before it sends them to Badger.
const flushBytes = 1 << 20

// A Writer fills an empty table in constant memory. It holds nothing open between calls, so one that is abandoned
// needs no closing; discard its table. It is not safe for concurrent use.
type Writer struct {
	table   *Table
	pending []byte // each run's family and records, in the order they came
	runs    []run
	batch   uint32
	written summary
	record  []byte
}

// A run is a series of records of one family, as offsets into Writer.pending.
type run struct {
	order               uint64 // the family's first bytes, which settle most comparisons
	start, records, end int32
}

func (w *Writer) familyOf(r run) []byte { return w.pending[r.start:r.records] }

// NewWriter returns a writer for the table, which must be empty.
func (t *Table) NewWriter() *Writer { return &Writer{table: t} }

// Add files an entry in both directions. The forms of a root rank in the order they are added.
func (w *Writer) Add(e Entry) error {
	if err := e.Validate(); err != nil {
		return err
	}
	w.record = appendRecord(w.record[:0], e)
	w.written.add(w.record)
	root := family(e.Root)
	w.file(root)
	if form := family(e.Form); form != root {
		w.file(form)
	}
	if len(w.pending) >= flushBytes {
		return w.flush()
	}
	return nil
}

func (w *Writer) file(family string) {
	if len(w.runs) == 0 || string(w.familyOf(w.runs[len(w.runs)-1])) != family {
		var first [8]byte
		copy(first[:], family)
		start := int32(len(w.pending))
		w.runs = append(w.runs, run{order: binary.BigEndian.Uint64(first[:]), start: start, records: start + int32(len(family))})
		w.pending = append(w.pending, family...)
	}
	w.pending = append(w.pending, w.record...)
	w.runs[len(w.runs)-1].end = int32(len(w.pending))
}

// flush writes one key for each pending family. Sorted keys also spare Badger's skip list most cache misses.
func (w *Writer) flush() error {
	slices.SortFunc(w.runs, func(a, b run) int {
		if a.order != b.order {
			return cmp.Compare(a.order, b.order)
		}
		return cmp.Or(bytes.Compare(w.familyOf(a), w.familyOf(b)), cmp.Compare(a.start, b.start))
	})
	batch := w.table.db.NewWriteBatch()
	defer batch.Cancel()
	prefix := w.table.key(wordKey)
	out := make([]byte, 0, len(w.pending)+len(w.runs)*(len(prefix)+1+batchBytes)) // every key and value
	for runs := w.runs; len(runs) > 0; {
		family, keyStart := w.familyOf(runs[0]), len(out)
		out = binary.BigEndian.AppendUint32(append(append(append(out, prefix...), family...), 0), w.batch)
		keyEnd := len(out)
		for ; len(runs) > 0 && bytes.Equal(w.familyOf(runs[0]), family); runs = runs[1:] {
			out = append(out, w.pending[runs[0].records:runs[0].end]...)
		}
		if err := batch.Set(slices.Clip(out[keyStart:keyEnd]), slices.Clip(out[keyEnd:])); err != nil {
			return fmt.Errorf("storing morphology: %w", err)
		}
	}
	if err := batch.Flush(); err != nil {
		return fmt.Errorf("storing morphology: %w", err)
	}
	w.pending, w.runs = w.pending[:0], w.runs[:0]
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
