package kb

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb/internal/disk"
	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

const keyEnd = "\x00"

// nameIndex is the rows of named/3 in the order of their keys: those stored with a generation, less those hidden
// since, plus those added. An entry is a key, keyEnd, and the row.
type nameIndex struct {
	stored *disk.Generation
	hidden map[string]bool
	added  []string // sorted; none is also stored
}

// appendNameEntry appends the entry for a row of named/3, or nothing if it has no words.
func appendNameEntry(b []byte, row []value.Value) []byte {
	if row[1].Kind() != value.KindAtom {
		return b
	}
	key := words.Key(textOf(row[2]))
	if key == "" || strings.Contains(key, keyEnd) {
		return b
	}
	return value.AppendAll(append(append(b, key...), keyEnd...), row)
}

// nameEntries streams the entries for the rows of named/3, or for those that a difference may affect.
func nameEntries(ctx context.Context, engine *eval.Engine, diff *eval.Difference) disk.NameSource {
	return func(add func(entry []byte) error) error {
		const maxRecent = 1 << 16
		var recent relation.Set // A category is named by each row that has it.
		var buffer []byte
		var addErr error
		err := engine.Rows(ctx, namedPredicate, diff, func(row []value.Value) bool {
			if recent.Len() == maxRecent {
				recent.Reset()
			}
			buffer = value.AppendAll(buffer[:0], row)
			if _, isNew := recent.Add(buffer); isNew {
				if buffer = appendNameEntry(buffer[:0], row); len(buffer) > 0 {
					addErr = add(buffer)
				}
			}
			return addErr == nil
		})
		return cmp.Or(addErr, err)
	}
}

// scan calls yield with each entry at or after from, until it returns false.
func (x nameIndex) scan(from string, yield func(entry string) bool) error {
	start, _ := slices.BinarySearch(x.added, from)
	added, more := x.added[start:], true
	err := x.stored.ScanNames(from, func(entry string) bool {
		for ; more && len(added) > 0 && added[0] < entry; added = added[1:] {
			more = yield(added[0])
		}
		more = more && (x.hidden[entry] || yield(entry))
		return more
	})
	for ; err == nil && more && len(added) > 0; added = added[1:] {
		more = yield(added[0])
	}
	return err
}

// change returns the index for the engine after, given that x is the one for before. It looks only at the rows of
// named/3 that the differences can affect. A row that has lost one derivation stays if it has another.
func (x nameIndex) change(ctx context.Context, before, after *eval.Engine, lost, gained *eval.Difference) (nameIndex, error) {
	var doubtful, certain relation.Set
	collectIn := func(set *relation.Set) func([]byte) error {
		return func(entry []byte) error {
			if set.Add(entry); set.TextBytes() > eval.MaxBytes {
				return fault.Limit("the change affects more than %d MiB of names", eval.MaxBytes>>20)
			}
			return nil
		}
	}
	err := nameEntries(ctx, before, lost)(collectIn(&doubtful))
	if err == nil {
		err = nameEntries(ctx, after, gained)(collectIn(&certain))
	}
	present := map[string]bool{} // the entries whose presence may change
	for i := 0; err == nil && i < certain.Len(); i++ {
		present[certain.At(i)] = true
	}
	for i := 0; err == nil && i < doubtful.Len(); i++ {
		if entry := doubtful.At(i); !present[entry] {
			present[entry], err = isDerived(ctx, after, entry)
		}
	}
	if err != nil || len(present) == 0 {
		return x, err
	}
	return x.with(ctx, present)
}

// with returns x with each of some entries present or absent.
func (x nameIndex) with(ctx context.Context, present map[string]bool) (nameIndex, error) {
	next := nameIndex{stored: x.stored, hidden: map[string]bool{}}
	maps.Copy(next.hidden, x.hidden)
	older := x.added
	for _, entry := range slices.Sorted(maps.Keys(present)) {
		stored := false
		err := x.stored.ScanNames(entry, func(found string) bool {
			stored = found == entry
			return false
		})
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return x, err
		}
		i, found := slices.BinarySearch(older, entry)
		if next.added, older = append(next.added, older[:i]...), older[i:]; found {
			older = older[1:]
		}
		switch {
		case stored && present[entry]:
			delete(next.hidden, entry)
		case stored:
			next.hidden[strings.Clone(entry)] = true
		case present[entry]:
			next.added = append(next.added, strings.Clone(entry))
		}
	}
	next.added = append(next.added, older...)
	return next, nil
}

// isDerived reports whether the row of an entry is one of named/3.
func isDerived(ctx context.Context, engine *eval.Engine, entry string) (derived bool, err error) {
	if !engine.Knows(namedPredicate) {
		return false, nil
	}
	_, tuple, _ := strings.Cut(entry, keyEnd)
	row, entity := value.Split(nil, tuple), value.Var("Entity")
	// Giving the entity would let it match a wildcard, so it is found by its name and compared.
	err = engine.Each(ctx, entity, value.Compound(namedPredicate.Name, entity, row[1], row[2]), func(found value.Value) bool {
		derived = found == row[0]
		return !derived
	})
	return derived, err
}
