package disk

import (
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/dgraph-io/badger/v4"
	"pgregory.net/rapid"

	"github.com/denote-db/denote/internal/smallbadger"
	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// writeColumns stores rows by column, however few they are.
func writeColumns(t *testing.T, backend Memory, rows [][]value.Value) *Generation {
	w := NewWriter(t.Context(), backend, 1, relation.NewCache(1<<20))
	defer w.Close()
	w.IsLarge = func(_, _, _ int) bool { return true }
	for _, row := range rows {
		must(t, w.Add(relation.Predicate{Name: "p", Arity: len(row)}, value.AppendAll(nil, row)))
	}
	g, err := w.Index()
	must(t, err)
	must(t, w.Commit(nil, oneName))
	return g
}

// If this test fails, stores on users' disks can no longer be read: add a format, and keep reading this one.
func TestTheFormatOfColumnsHasNotChanged(t *testing.T) {
	backend := Memory{}
	writeColumns(t, backend, [][]value.Value{
		{value.Number(7), value.Atom("2021-03")}, {value.Number(1000), value.Number(0.25)},
		{value.Number(7), value.Missing}, {value.Number(8), value.Number(0.5)},
	})
	var got strings.Builder
	for _, key := range slices.Sorted(maps.Keys(backend)) {
		if run := key[12]; run == 0 || run >= 12 {
			entries, _ := unseal(backend[key])
			fmt.Fprintf(&got, "%x %q\n", key[9:], entries)
		} else {
			fmt.Fprintf(&got, "%x %x\n", key[9:], backend[key])
		}
	}
	const want = `0000000000000000 ["{\"format\":2,\"relations\":[{\"name\":\"p\",\"bytes\":65,\"rows\":{\"id\":0,\"entries\":4},\"columns\":null,\"paged\":[{\"numbers\":3,\"texts\":0,\"text_shift\":8,\"missing\":false,\"dates\":false,\"first_run\":1},{\"numbers\":2,\"texts\":2,\"text_shift\":8,\"missing\":true,\"dates\":true,\"first_run\":7}],\"unique_pair\":true}],\"names\":{\"id\":13,\"entries\":1}}"]
0000000100000000 0000000004000001000200018f688992
0000000200000000 000000000400000100020301bb8f210b
0000000300000000 0000000004000001000203048e7e3517
0000000400000000 000000000200000100027c2bb221
0000000500000000 010000000000001c40000000000300000200000100e103d218b1cd
0000000700000000 00000000040000010300020185606248
0000000800000000 000000000400000101030200224202b9
0000000900000000 000000000500010039edb1b6
0000000a00000000 000000000200000100038e403122
0000000b00000000 00000000000000d03f000000000000e03fe5e889c5
0000000c00000000 ["\x03\x00" "\x032021-03\x00"]
0000000d00000000 ["a name"]
0000000dffffffff ["a"]
`
	if got.String() != want {
		t.Errorf("got\n%s", &got)
	}
}

func TestTheFormatOfStepsHasNotChanged(t *testing.T) {
	const want = "00000000040002000164ac02e807"
	if got := hex.EncodeToString(appendPostings(nil, []uint32{1, 101, 401, 1401})); got != want {
		t.Errorf("got %s", got)
	}
}

func TestPagesReadBackAsWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		integers := rapid.SliceOfN(rapid.Uint32Max(1<<rapid.IntRange(0, 32).Draw(t, "bits")-1), 1, 40).Draw(t, "integers")
		base, rise := rapid.Uint32().Draw(t, "base"), rapid.Uint32Max(1).Draw(t, "rise")
		for i := range integers {
			integers[i] += base + rise*uint32(i)
		}
		if got, ok := readIntegers(appendIntegers(nil, integers), nil); !ok || !slices.Equal(got, integers) {
			t.Fatalf("got %v", got)
		}
		if rapid.Bool().Draw(t, "sorted") {
			slices.Sort(integers)
		}
		if got, ok := readIntegers(appendPostings(nil, integers), nil); !ok || !slices.Equal(got, integers) {
			t.Fatalf("as postings, got %v", got)
		}
		whole := rapid.Map(rapid.Int64Range(-1<<33, 1<<33), func(n int64) float64 { return float64(n) })
		numbers := rapid.SliceOfN(rapid.OneOf(whole, rapid.Float64()), 1, 6).Draw(t, "numbers")
		slices.Sort(numbers)
		if got, ok := readNumbers(appendNumbers(nil, numbers)); !ok || !slices.Equal(got, numbers) {
			t.Fatalf("got %v", got)
		}
	})
}

// mixedRows has a key, a column that mixes all kinds of value, and one with a few long texts.
func mixedRows(n int) (rows [][]value.Value) {
	for i := range n {
		mixed := []value.Value{
			value.Number(float64(i*7919%9001) / 4), value.Missing, value.Atom(fmt.Sprint("text ", i*31%700)),
			value.Compound("id", value.Atom(fmt.Sprint(i%50)), value.Number(float64(i%3))),
		}
		rows = append(rows, []value.Value{value.Number(float64(i)), mixed[i%7%4], value.Atom(strings.Repeat("long ", i%9000/8998*2000) + fmt.Sprint(i%90))})
	}
	return rows
}

func TestColumnsGiveBackTheirRows(t *testing.T) {
	rows := mixedRows(chunkRows + column.PageSize + 5)
	g := writeColumns(t, Memory{}, rows)
	must(t, g.Check(t.Context(), oneName))
	r := g.Relations[0]
	scan := func(key relation.Key) (found [][]value.Value) {
		must(t, r.Scan(key, func(row []value.Value) bool {
			found = append(found, slices.Clone(row))
			return true
		}))
		return found
	}
	if !slices.EqualFunc(scan(relation.Key{}), rows, slices.Equal) || !r.Unique(0) || r.Unique(1) {
		t.Error("the rows or their key differ")
	}
	partial := rows[3][1].Functor() + rows[3][1].Args()[0]
	keys := []relation.Key{{Column: 1, Prefix: partial}, {Column: 1, Prefix: value.Number(0.1), Whole: true}, {Column: 2, Prefix: value.Atom("z"), Whole: true}}
	for _, i := range []int{0, 1, 2, 3, 8998, len(rows) - 1} {
		for column, cell := range rows[i] {
			keys = append(keys, relation.Key{Column: column, Prefix: cell, Whole: true})
		}
	}
	for _, key := range keys {
		want := slices.DeleteFunc(slices.Clone(rows), func(row []value.Value) bool { return !strings.HasPrefix(string(row[key.Column]), string(key.Prefix)) })
		got := scan(key)
		slices.SortFunc(got, slices.Compare)
		if n, err := r.Count(key); err != nil || n != len(want) || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%.40q: %d rows, counted as %d (%v); want %d", key.Prefix, len(got), n, err, len(want))
		}
	}
}

func TestCellsThatAreNearlyAlikeStayApart(t *testing.T) {
	text := rapid.Map(rapid.StringMatching("(stem){0,5}[ab\x00]{0,3}"), value.Atom)
	number := rapid.Map(rapid.SampledFrom([]float64{0, 1, 1 + 1e-15, -1}), value.Number)
	rapid.Check(t, func(rt *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(rapid.OneOf(text, number), 2, 2), 1, 40).Draw(rt, "rows")
		var got [][]value.Value
		must(t, writeColumns(t, Memory{}, rows).Relations[0].Scan(relation.Key{}, func(row []value.Value) bool {
			got = append(got, slices.Clone(row))
			return true
		}))
		if !slices.EqualFunc(got, rows, slices.Equal) {
			rt.Fatalf("got %q", got)
		}
	})
}

func TestCheckFindsAnyChangedOrMissingPage(t *testing.T) {
	whole := Memory{}
	writeColumns(t, whole, mixedRows(2000))
	for key, sealed := range whole {
		damages := map[string][]byte{}
		page, _ := checked(sealed)
		if integers, ok := readIntegers(page, nil); ok {
			integers[0]++
			damages["rewritten"] = appendChecksum(appendIntegers(nil, integers))
		}
		wantDamageFound(t, whole, key, damages)
	}
}

// lockWatcher runs a function at the message that Badger logs while a drop holds its lock.
type lockWatcher struct {
	logger
	whileLocked func()
}

func (w *lockWatcher) Debugf(format string, _ ...any) {
	if format == "Flushing memtable" && w.whileLocked != nil {
		w.whileLocked()
	}
}

// A read that waited for the drop would wait for ever here.
func TestReadsGoOnDuringADrop(t *testing.T) {
	dir, watcher := t.TempDir(), &lockWatcher{}
	db, err := badger.Open(smallbadger.Options(dir).WithLogger(watcher))
	must(t, err)
	b := &Badger{dir: dir, db: db, freeBytes: func(string) (uint64, error) { return 1 << 40, nil }}
	kept, large := generationPrefix(2), strings.Repeat("in the value log ", 10_000)
	must(t, b.put([]pair{{generationPrefix(1), []byte("dropped")}, {kept, []byte(large)}}))
	var got string
	watcher.whileLocked = func() {
		must(t, b.get(kept, func(block []byte) { got = string(block) }))
		if err := b.get(append(generationPrefix(1), 0), func([]byte) {}); !errors.Is(err, errMissing) {
			t.Errorf("an absent key gives %v", err)
		}
	}
	must(t, b.Drop(1))
	watcher.whileLocked = nil
	if must(t, b.Close()); got != large {
		t.Errorf("read %d bytes during the drop", len(got))
	}
}
