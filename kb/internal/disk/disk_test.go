package disk

import (
	"encoding/hex"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

func must(t interface{ Fatal(...any) }, err error) {
	if err != nil {
		t.Fatal(err)
	}
}

func unseal(sealed []byte) ([]string, bool) {
	packed, ok := checked(sealed)
	if !ok {
		return nil, false
	}
	return readEntries[string](packed, nil)
}

func oneName(add func([]byte) error) error { return add([]byte("a name")) }

// write stores rows of one cell each.
func write(t *testing.T, backend Memory, cells []value.Value) *Generation {
	w := NewWriter(t.Context(), backend, 1, relation.NewCache(1<<20))
	defer w.Close()
	for _, cell := range cells {
		must(t, w.Add(relation.Predicate{Name: "p", Arity: 1}, []byte(cell)))
	}
	g, err := w.Index()
	must(t, err)
	must(t, w.Commit([]value.Value{value.Atom("rule")}, oneName))
	return g
}

// If this test fails, stores on users' disks can no longer be read: add a format, and keep reading this one.
func TestTheFormatHasNotChanged(t *testing.T) {
	backend := Memory{}
	g := write(t, backend, []value.Value{value.Atom("b"), value.Atom("a")})
	var got strings.Builder
	for _, key := range slices.Sorted(maps.Keys(backend)) {
		entries, _ := unseal(backend[key])
		fmt.Fprintf(&got, "%x %q\n", key, entries)
	}
	const want = `6700000000000000010000000000000000 ["{\"format\":1,\"relations\":[{\"name\":\"p\",\"bytes\":6,\"rows\":{\"id\":1,\"entries\":2},\"columns\":[{\"index\":{\"id\":2,\"entries\":2},\"distinct\":2}],\"unique_pair\":false}],\"names\":{\"id\":3,\"entries\":1}}" "\x03rule\x00"]
6700000000000000010000000100000000 ["\x00\x00\x00\x00\x03b\x00" "\x00\x00\x00\x01\x03a\x00"]
67000000000000000100000001ffffffff ["\x00"]
6700000000000000010000000200000000 ["\x03a\x00\x00\x00\x00\x01" "\x03b\x00\x00\x00\x00\x00"]
67000000000000000100000002ffffffff ["\x03"]
6700000000000000010000000300000000 ["a name"]
67000000000000000100000003ffffffff ["a"]
`
	if got.String() != want {
		t.Errorf("got\n%s", &got)
	}
	sealed, err := hex.DecodeString("07180661206e616d656933ef9e")
	must(t, err)
	if entries, ok := unseal(sealed); !ok || !slices.Equal(entries, []string{"a name"}) {
		t.Errorf("a block reads as %q; it is now written %x", entries, backend[string(g.space.key(3, 0))])
	}
}

func TestLookUpsFindWhatAScanFinds(t *testing.T) {
	var cells []value.Value
	for i := range 6000 { // short and long values, some of them in many blocks
		name := strings.Repeat("x", i%5*20) + fmt.Sprint(i%7*(i%400))
		cells = append(cells, value.Compound("id", value.Atom(name), value.Number(float64(i%3))))
	}
	g := write(t, Memory{}, cells)
	must(t, g.Check(t.Context(), oneName))
	rapid.Check(t, func(t *rapid.T) {
		cell := rapid.SampledFrom(cells).Draw(t, "cell")
		key := relation.Key{Prefix: cell, Whole: true}
		if rapid.Bool().Draw(t, "partial") {
			key = relation.Key{Prefix: cell.Functor() + cell.Args()[0]}
		}
		other := func(v value.Value) bool { return !strings.HasPrefix(string(v), string(key.Prefix)) }
		var got []value.Value
		must(t, g.Relations[0].Scan(key, func(row []value.Value) bool {
			got = append(got, row[0])
			return true
		}))
		got, want := slices.DeleteFunc(got, other), slices.DeleteFunc(slices.Clone(cells), other)
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("%q: got %d rows, want %d", key.Prefix, len(got), len(want))
		}
	})
}

func TestCheckFindsAnyChangedOrMissingBlock(t *testing.T) {
	var cells []value.Value
	for i := range 1000 {
		cells = append(cells, value.Number(float64(i*i%977)))
	}
	whole := Memory{}
	write(t, whole, cells)
	for key, sealed := range whole {
		entries, _ := unseal(sealed)
		var shorter []byte
		for _, entry := range entries[1:] {
			shorter = appendEntry(shorter, entry)
		}
		wantDamageFound(t, whole, key, map[string][]byte{"shortened": seal(shorter)})
	}
}

// wantDamageFound replaces a block by each of some others, flips a bit of it, and removes it.
func wantDamageFound(t *testing.T, whole Memory, key string, damages map[string][]byte) {
	flipped := slices.Clone(whole[key])
	flipped[len(flipped)/2] ^= 1
	damages["flipped"], damages["missing"] = flipped, nil
	for what, damaged := range damages {
		backend := maps.Clone(whole)
		if backend[key] = damaged; damaged == nil {
			delete(backend, key)
		}
		g, err := Open(backend, 1, relation.NewCache(1<<20))
		if err == nil {
			err = g.Check(t.Context(), oneName)
		}
		if !errors.Is(err, fault.ErrDamaged) {
			t.Errorf("block %x %s: got %v", key, what, err)
		}
	}
}

func TestANewerFormatIsRefused(t *testing.T) {
	space := keyspace{generation: 1}
	backend := Memory{string(space.key(0, 0)): seal(appendEntry(nil, `{"format":3}`))}
	if _, err := Open(backend, 1, nil); err == nil || !strings.Contains(err.Error(), "stored in format 3") {
		t.Errorf("got %v", err)
	}
}

func TestSorterSortsWithAndWithoutSpilling(t *testing.T) {
	dir, ctx := t.TempDir(), t.Context()
	rapid.Check(t, func(t *rapid.T) {
		s := &sorter{ctx: ctx, dir: dir, reserve: Memory{}.reserveScratch, budget: rapid.IntRange(1, 1000).Draw(t, "budget")}
		defer s.reset()
		entries := rapid.SliceOf(rapid.StringMatching("(prefix)?[ab\x00]{1,12}")).Draw(t, "entries")
		for _, entry := range entries {
			must(t, s.add([]byte(entry)))
		}
		var got []string
		must(t, s.drain(func(entry []byte) error {
			got = append(got, string(entry))
			return nil
		}))
		if slices.Sort(entries); !slices.Equal(got, slices.Compact(entries)) {
			t.Fatalf("got %q", got)
		}
	})
}

func TestAFullDisk(t *testing.T) {
	dir, free := t.TempDir(), uint64(math.MaxUint64)
	open := func(dir string) (*Badger, error) {
		return openBadger(dir, slog.New(slog.DiscardHandler), func(string) (uint64, error) { return free, nil })
	}
	wantNoSpace := func(err error) {
		t.Helper()
		if !errors.Is(err, fault.ErrNoSpace) {
			t.Errorf("got %v", err)
		}
	}
	b, err := open(dir)
	must(t, err)
	stored := []pair{{generationPrefix(1), []byte("block")}}
	must(t, b.put(stored))
	db := b.db

	free = 0
	wantNoSpace(b.put(stored))
	wantNoSpace(b.Drop(1))
	must(t, b.Close())
	if db.IsClosed() {
		t.Error("closing flushed a memtable to a full disk")
	}
	must(t, db.Close())

	_, err = open(t.TempDir())
	wantNoSpace(err)
	b, err = open(dir)
	must(t, err)
	must(t, b.get(stored[0].key, func([]byte) {}))
	free = math.MaxUint64
	wantNoSpace(b.put(stored))
	must(t, b.Close())
}

func FuzzUnseal(f *testing.F) {
	f.Add(appendEntry(appendEntry(nil, "one"), "two"))
	f.Fuzz(func(t *testing.T, block []byte) {
		entries, ok := unseal(seal(block))
		if total := len(strings.Join(entries, "")) + len(entries); ok && total > len(block) {
			t.Fatalf("%q has the entries %q", block, entries)
		}
	})
}
