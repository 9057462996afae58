package relation

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/denote-db/denote/kb/internal/value"
)

// Overlay is a stored relation with a few rows hidden and a few added. Changing it makes a new Overlay over the
// same stored rows, so earlier ones stay valid.
type Overlay struct {
	stored     Relation
	hidden     map[string]int // by tuple: the number of stored rows that equal it
	hiddenRows int
	added      *Table        // distinct rows, none of them stored
	unique     []func() bool // by column
	uniquePair func() bool
	cacheID    uint64
	hiddenList atomic.Pointer[[]uint32] // the numbers of the hidden rows, once a query has needed them
}

// NewOverlay returns an overlay that changes nothing.
func NewOverlay(arity int, stored Relation) *Overlay {
	return newOverlay(stored, map[string]int{}, NewTable(arity, 0, nil))
}

func newOverlay(stored Relation, hidden map[string]int, added *Table) *Overlay {
	o := &Overlay{stored: stored, hidden: hidden, added: added, cacheID: NewCacheID()}
	for _, n := range hidden {
		o.hiddenRows += n
	}
	for column := range added.indexes {
		o.unique = append(o.unique, sync.OnceValue(func() bool {
			return stored.Unique(column) && added.Unique(column) && o.addedDiffer(column, column+1)
		}))
	}
	o.uniquePair = sync.OnceValue(func() bool { return stored.UniquePair() && added.UniquePair() && o.addedDiffer(0, 2) })
	return o
}

// Change returns the overlay without the tuples of remove and then with those of add. Removing an absent tuple,
// or adding a present one, does nothing. It calls check, which can stop it, before each tuple.
func (o *Overlay) Change(remove, add *Set, check func() error) (*Overlay, error) {
	stored, arity := o.stored, len(o.added.indexes)
	hidden := maps.Clone(o.hidden)
	var added Set
	var tuple []byte
	for i := range o.added.rows {
		if tuple = value.AppendAll(tuple[:0], o.added.Row(i)); remove.Find(string(tuple)) < 0 {
			added.Add(tuple)
		}
	}
	for _, set := range []*Set{remove, add} {
		for i := range set.Len() {
			if err := check(); err != nil {
				return nil, err
			}
			tuple := set.At(i)
			n, err := Occurrences(stored, value.Split(nil, tuple))
			switch {
			case err != nil:
				return nil, err
			case set == remove && n > 0:
				hidden[tuple] = n
			case set == add && n > 0:
				delete(hidden, tuple)
			case set == add:
				added.Add([]byte(tuple))
			}
		}
	}
	return newOverlay(stored, hidden, TableOf(arity, &added)), nil
}

// Pending returns the number of rows hidden or added.
func (o *Overlay) Pending() int { return o.hiddenRows + o.added.rows }

// Hot returns a copy of the overlay in memory, which it keeps in cache.
func (o *Overlay) Hot(cache *Cache) (*Table, error) {
	return Cached(cache, CacheKey{Owner: o.cacheID}, func() (*Table, int, error) {
		t, err := Copy(len(o.added.indexes), o)
		return t, t.Bytes(), err
	})
}

// Len implements Relation.
func (o *Overlay) Len() int { return o.stored.Len() - o.hiddenRows + o.added.rows }

// InMemory implements Relation.
func (o *Overlay) InMemory() bool { return o.stored.InMemory() }

// Distinct implements Relation.
func (o *Overlay) Distinct(column int) int {
	return max(o.stored.Distinct(column), o.added.Distinct(column))
}

// Unique implements Relation.
func (o *Overlay) Unique(column int) bool { return o.unique[column]() }

// UniquePair implements Relation.
func (o *Overlay) UniquePair() bool { return o.uniquePair() }

// addedDiffer reports whether no added row agrees with a visible stored one on a range of columns.
func (o *Overlay) addedDiffer(from, to int) bool {
	differ := true
	for i := 0; differ && i < o.added.rows; i++ {
		row := o.added.Row(i)
		err := o.scanStored(narrowest(o.stored, row, from, to), func(stored []value.Value) bool {
			differ = !slices.Equal(stored[from:to], row[from:to])
			return differ
		})
		differ = differ && err == nil
	}
	return differ
}

// Count implements Relation.
func (o *Overlay) Count(key Key) (int, error) {
	added, _ := o.added.Count(key) // a table cannot fail
	stored, err := o.stored.Count(key)
	return stored + added, err
}

// Scan implements Relation.
func (o *Overlay) Scan(key Key, yield func([]value.Value) bool) error {
	if o.added.rows == 0 {
		return o.scanStored(key, yield)
	}
	more := true
	err := o.scanStored(key, func(row []value.Value) bool {
		more = yield(row)
		return more
	})
	if err != nil || !more {
		return err
	}
	return o.added.Scan(key, yield)
}

func (o *Overlay) scanStored(key Key, yield func([]value.Value) bool) error {
	if len(o.hidden) == 0 {
		return o.stored.Scan(key, yield)
	}
	var tuple []byte
	return o.stored.Scan(key, func(row []value.Value) bool {
		tuple = value.AppendAll(tuple[:0], row)
		return o.hidden[string(tuple)] > 0 || yield(row)
	})
}
