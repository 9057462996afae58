package kb

import (
	"context"
	"errors"
	"iter"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb/internal/disk"
	"github.com/denote-db/denote/kb/internal/relation"
)

// failer is what *testing.T, *testing.B and *rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(tb failer, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatalf("%v", err)
	}
}

func term(tb failer, text string) Term {
	tb.Helper()
	t, err := ParseTerm(text)
	if err != nil {
		tb.Fatalf("%s: %v", text, err)
	}
	return t
}

func source(text string) iter.Seq2[Clause, error] {
	return ReadClauses("test.pl", strings.NewReader(text))
}

func clauses(tb failer, text string) (list []Clause) {
	tb.Helper()
	for c, err := range source(text) {
		must(tb, err)
		list = append(list, c)
	}
	return list
}

func terms(tb failer, text string) (list []Term) {
	tb.Helper()
	for _, c := range clauses(tb, text) {
		list = append(list, c.Term)
	}
	return list
}

func list(items []Term) string { return Compound("[]", items...).String() }

func memoryBase(tb failer, facts, rules string) *Base {
	tb.Helper()
	b, err := NewMemoryBase(source(facts), clauses(tb, rules))
	must(tb, err)
	return b
}

// loadInto loads a Base with its relations all stored by column, or all by row, whatever their size.
func loadInto(tb failer, backend disk.Memory, byColumn bool, facts iter.Seq2[Clause, error], rules []Clause) *Base {
	tb.Helper()
	ctx, cache := context.Background(), relation.NewCache(cacheBytes)
	w := disk.NewWriter(ctx, backend, 1, cache)
	w.IsLarge = func(_, _, _ int) bool { return byColumn }
	b, err := load(ctx, w, cache, facts, rules)
	must(tb, err)
	return b
}

func newStore(tb testing.TB, dir string) *Store {
	tb.Helper()
	store, err := OpenStore(dir, nil)
	must(tb, err)
	tb.Cleanup(func() { must(tb, store.Close()) })
	return store
}

// wantAnswer checks the answer to a form, order included.
func wantAnswer(tb testing.TB, b *Base, form, want string) {
	tb.Helper()
	if got, err := b.Query(tb.Context(), term(tb, form)); err != nil || list(got) != want {
		tb.Errorf("%s\n got %s, %v\nwant %s", form, list(got), err, want)
	}
}

// wantError checks the kind of an error, and that its message has some words.
func wantError(tb testing.TB, err, kind error, words string) {
	tb.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), words) {
		tb.Errorf("got error %v; want %q with %q", err, kind, words)
	}
}
