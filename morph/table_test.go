package morph

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dgraph-io/badger/v4"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func openStore(tb testing.TB) *badger.DB {
	db, err := badger.Open(badger.DefaultOptions(tb.TempDir()).WithLogger(nil).WithMemTableSize(8 << 20).
		WithValueThreshold(64 << 10).WithValueLogFileSize(16 << 20).WithBlockCacheSize(8 << 20))
	must(tb, err)
	tb.Cleanup(func() { must(tb, db.Close()) })
	return db
}

// fill writes entries given as "form,root,pos,TAG,labels...", with a leading "+" on secondary ones.
func fill(tb testing.TB, table *Table, lines ...string) *Lexicon {
	tb.Helper()
	w := table.NewWriter()
	for _, line := range lines {
		line, secondary := strings.CutPrefix(line, "+")
		f := strings.Split(line, ",")
		must(tb, w.Add(Entry{f[0], f[1], POS(f[2]), Tag(f[3]), f[4:], secondary}))
	}
	must(tb, w.Commit())
	must(tb, table.Check(tb.Context()))
	l, err := table.Lexicon()
	must(tb, err)
	return l
}

var sample = []string{
	"+wrought,work,verb,PST", "work,work,verb,BASE", "worked,work,verb,PST", "wrought,work,verb,PST,archaic",
	"awe,awe,noun,BASE", "Germany,Germany,name,BASE", "Germanies,Germany,name,PL",
	"populous,populous,adj,BASE", "more populous,populous,adj,CMPR",
	"persons,person,noun,PL", "people,person,noun,PL", "octopodes,octopus,noun,PL", "+kine,cow,noun,PL,archaic",
	"rivers,river,verb,3SG,obsolete", "crew,crow,verb,PST,obsolete", "crew,crow,verb,PST,UK",
}

func TestLookupInTable(t *testing.T) {
	l := fill(t, NewTable(openStore(t), []byte("m1")), sample...)
	for word, want := range map[string]string{
		"wrought":   "*work verb PST[archaic]",
		"worked":    "*work verb PST; work verb PST.PTCP",
		"work":      "*work verb BASE",
		"GERMANIES": "*Germany name PL",
		"crew":      "*crow verb PST[UK]",
		"ran":       "run verb PST",
	} {
		if got, err := l.Lookup(word); describe(got) != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", word, describe(got), err, want)
		}
	}
	if l.Size() != len(sample) {
		t.Errorf("the size is %d, want %d", l.Size(), len(sample))
	}
}

func TestInflectAndFormsInTable(t *testing.T) {
	l := fill(t, NewTable(openStore(t), []byte("m1")), sample...)
	for _, c := range []struct {
		root           string
		pos            POS
		tag            Tag
		inflect, forms string
	}{
		{"work", Verb, Past, "[worked wrought]", "wiktionary [worked wrought]"},
		{"awe", Noun, Plural, "[awes]", "wiktionary []"},
		{"populous", Adj, Comparative, "[]", "wiktionary [more populous]"},
		{"expensive", Adj, Superlative, "[]", "builtin [most expensive]"},
		{"person", Noun, Plural, "[people persons]", "wiktionary [persons people]"},
		{"octopus", Noun, Plural, "[octopodes]", "wiktionary [octopodes]"},
		{"cow", Noun, Plural, "[cows kine]", "wiktionary [kine]"},
		{"city", Noun, Plural, "[cities]", "builtin [cities]"},
	} {
		if got := fmt.Sprint(l.Inflect(c.root, c.pos, c.tag)); got != c.inflect {
			t.Errorf("Inflect(%s, %s) = %s, want %s", c.root, c.tag, got, c.inflect)
		}
		entries, source, err := l.Forms(c.root, c.pos, c.tag)
		must(t, err)
		var forms []string
		for _, e := range entries {
			forms = append(forms, e.Form)
		}
		if got := fmt.Sprint(source, " ", forms); got != c.forms {
			t.Errorf("Forms(%s, %s) = %s, want %s", c.root, c.tag, got, c.forms)
		}
	}
}

func TestTableNeverTakesOrDemotesAnAnalysis(t *testing.T) {
	l := fill(t, NewTable(openStore(t), []byte("m1")), sample...)
	for _, word := range []string{"rivers", "worked", "people", "awe", "absent", "a\x00b", strings.Repeat("long", 20000)} {
		for _, want := range Builtin().Analyze(word) {
			if !slices.ContainsFunc(l.Analyze(word), func(a Analysis) bool { return sameReading(a, want) && !a.Rare() }) {
				t.Errorf("%.20q lost %.40v", word, want.Root)
			}
		}
	}
}

func TestEntriesKeepTheirOrderAcrossBatches(t *testing.T) {
	lines := []string{"zebras,zebra,noun,PL"}
	for i := range flushBytes / 100 {
		lines = append(lines, fmt.Sprintf("%050ds,%050d,noun,PL", i, i))
	}
	l := fill(t, NewTable(openStore(t), []byte("m1")), append(lines, "zebra,zebra,noun,PL")...)
	if got := fmt.Sprint(l.Inflect("zebra", Noun, Plural), l.Inflect(fmt.Sprintf("%050d", 77), Noun, Plural)); got != fmt.Sprintf("[zebras zebra] [%050ds]", 77) {
		t.Errorf("got %s", got)
	}
}

func TestGenerationsAreIndependent(t *testing.T) {
	db := openStore(t)
	old, unfinished, current := NewTable(db, []byte("m1")), NewTable(db, []byte("m2")), NewTable(db, []byte("m3"))
	fill(t, old, "kine,cow,noun,PL")
	w := unfinished.NewWriter()
	must(t, w.Add(Entry{Form: "eyen", Root: "eye", POS: Noun, Tag: Plural}))
	must(t, w.flush())
	if _, err := unfinished.Lexicon(); !errors.Is(err, errDamaged) {
		t.Errorf("an unfinished table opens with %v", err)
	}
	l := fill(t, current, "shoon,shoe,noun,PL")
	must(t, errors.Join(old.Check(t.Context()), current.Check(t.Context())))
	if got := describe(slices.Concat(l.Analyze("shoon")[:1], l.Analyze("kine")[:1])); got != "*shoe noun PL; kine noun BASE" {
		t.Errorf("got %s", got)
	}
}

func keys(t *testing.T, db *badger.DB) (all [][]byte) {
	must(t, db.View(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{})
		defer it.Close()
		for it.Rewind(); it.Valid(); it.Next() {
			all = append(all, it.Item().KeyCopy(nil))
		}
		return nil
	}))
	return all
}

func TestCheckFindsAnyLostOrChangedKey(t *testing.T) {
	db := openStore(t)
	table := NewTable(db, []byte("m1"))
	fill(t, table, sample...)
	for _, key := range keys(t, db) {
		var value []byte
		must(t, db.Update(func(txn *badger.Txn) error {
			item, err := txn.Get(key)
			must(t, err)
			value, err = item.ValueCopy(nil)
			return errors.Join(err, txn.Delete(key))
		}))
		changed := bytes.Clone(value)
		changed[len(changed)-1]++
		for _, next := range [][]byte{changed, value[:len(value)-1], value} {
			if err := table.Check(t.Context()); !errors.Is(err, errDamaged) {
				t.Errorf("after damage to %q, Check gave %v", key, err)
			}
			must(t, db.Update(func(txn *badger.Txn) error { return txn.Set(key, next) }))
		}
	}
	must(t, table.Check(t.Context()))
}

func TestLookupReportsAClosedStore(t *testing.T) {
	db := openStore(t)
	l := fill(t, NewTable(db, []byte("m1")), sample...)
	must(t, db.Close())
	if _, err := l.Lookup("worked"); err == nil {
		t.Error("Lookup gave no error")
	}
	if got := describe(l.Analyze("worked")[:1]); got != "work verb PST" {
		t.Errorf("Analyze gave %s, want the built-in analysis", got)
	}
}

func TestInvalidEntriesAreRefused(t *testing.T) {
	w := NewTable(openStore(t), []byte("m1")).NewWriter()
	for _, e := range []Entry{
		{Form: "a", Root: "b", POS: Noun, Tag: Past},
		{Form: "a", Root: "b", POS: Noun, Tag: Base},
		{Form: "", Root: "b", POS: Noun, Tag: Plural},
		{Form: "a\x00", Root: "b", POS: Noun, Tag: Plural},
		{Form: "a", Root: "\xff", POS: Noun, Tag: Plural},
		{Form: strings.Repeat("a", maxWordBytes+1), Root: "b", POS: Noun, Tag: Plural},
	} {
		if err := w.Add(e); !errors.Is(err, errInvalidEntry) {
			t.Errorf("%.60v: got %v", e.Form, err)
		}
	}
}

func backup(tb testing.TB, table *Table) []byte {
	var stream bytes.Buffer
	must(tb, table.Backup(tb.Context(), &stream))
	return stream.Bytes()
}

func TestBackupAndRestore(t *testing.T) {
	db := openStore(t)
	original, restored := NewTable(db, []byte("m1")), NewTable(db, []byte("m2"))
	fill(t, original, sample...)
	stream := backup(t, original)
	for i := range stream {
		flipped := bytes.Clone(stream)
		flipped[i] ^= 2
		for _, damaged := range [][]byte{stream[:i], flipped} {
			if restored.Restore(t.Context(), bytes.NewReader(damaged)) == nil {
				t.Fatalf("a backup damaged at byte %d was restored", i)
			}
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := restored.Restore(cancelled, bytes.NewReader(stream)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled restore gave %v", err)
	}
	must(t, restored.Restore(t.Context(), bytes.NewReader(stream)))
	must(t, restored.Check(t.Context()))
	if !bytes.Equal(backup(t, restored), stream) {
		t.Error("the restored table differs")
	}
}

func FuzzRestore(f *testing.F) {
	db := openStore(f)
	seed := NewTable(db, []byte("seed"))
	fill(f, seed, sample[:3]...)
	f.Add(backup(f, seed))
	generation := 0
	f.Fuzz(func(t *testing.T, stream []byte) {
		generation++
		if table := NewTable(db, fmt.Appendf(nil, "m%d/", generation)); table.Restore(t.Context(), bytes.NewReader(stream)) == nil {
			must(t, table.Check(t.Context()))
		}
	})
}

func BenchmarkAnalyzeCached(b *testing.B) {
	benchmarkAnalyze(b, fill(b, NewTable(openStore(b), []byte("m1")), sample...))
}
