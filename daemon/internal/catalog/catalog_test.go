package catalog

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func must(t interface{ Fatalf(string, ...any) }, err error) {
	if err != nil {
		t.Fatalf("%v", err)
	}
}

func open(t *testing.T) *Catalog {
	t.Helper()
	c, err := Open(filepath.Join(t.TempDir(), "catalog.db"))
	must(t, err)
	t.Cleanup(func() { must(t, c.Close()) })
	return c
}

func (c *Catalog) inDomain(use func(Domain) error) error {
	return c.Update(func(tx Tx) error {
		d, err := tx.EnsureDomain("d")
		if err != nil {
			return err
		}
		return errors.Join(d.SetInfo(Info{Name: "d"}), use(d))
	})
}

func TestFormatHasAMigrationFromEachEarlierOne(t *testing.T) {
	if len(migrations) != Format-1 {
		t.Errorf("format %d has %d migrations", Format, len(migrations))
	}
}

func TestMigrationsRunOnceAndAllOrNone(t *testing.T) {
	c := open(t)
	var ran int
	step := func(tx Tx) error {
		ran++
		return tx.SetMorphology(Morphology{Generation: uint64(ran)})
	}
	broken := errors.New("broken")
	if err := c.migrate(slices.Concat(migrations, []migration{step, func(Tx) error { return broken }})); !errors.Is(err, broken) {
		t.Fatalf("got %v", err)
	}
	must(t, c.migrate(migrations)) // still of today's format

	later := slices.Concat(migrations, []migration{step, step})
	must(t, errors.Join(c.migrate(later), c.migrate(later)))
	if ran != 3 {
		t.Errorf("%d steps ran, want the one that was rolled back and two more", ran)
	}

	must(t, c.Close())
	if _, err := Open(c.path); err == nil || !strings.Contains(err.Error(), "from a newer Denote") {
		t.Errorf("opening a newer format gives %v", err)
	}
}

func TestStatementsComeBackInOrder(t *testing.T) {
	c := open(t)
	statement := rapid.Custom(func(t *rapid.T) Statement {
		return Statement{
			Kind: Word, Subject: SubjectOf(rapid.StringMatching("[ab]").Draw(t, "subject")), Text: rapid.String().Draw(t, "text"),
			Mark: Mark(rapid.IntRange(1, 2).Draw(t, "mark")), Imported: rapid.Bool().Draw(t, "imported"),
			FromTable: rapid.Bool().Draw(t, "table"), Dormant: rapid.Bool().Draw(t, "dormant"), Built: rapid.Bool().Draw(t, "built"),
		}
	})
	rollBack := errors.New("roll back")
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOf(statement).Draw(t, "statements")
		var all, some []Statement
		err := c.inDomain(func(d Domain) (err error) {
			must(t, d.PutStatements(want))
			all, err = d.Statements(Kinds...)
			must(t, err)
			some, err = d.About(Word, SubjectOf("a"))
			must(t, err)
			return rollBack
		})
		for i := range want {
			want[i].Serial = uint64(i + 1)
		}
		if !errors.Is(err, rollBack) || !slices.Equal(all, want) ||
			!slices.Equal(some, slices.DeleteFunc(want, func(s Statement) bool { return s.Subject != SubjectOf("a") })) {
			t.Fatalf("got %+v and %+v (%v)", all, some, err)
		}
	})
}

func TestCompactGivesSpaceBackAndKeepsTheRest(t *testing.T) {
	c := open(t)
	var records []Record
	for i := range 2000 {
		records = append(records, Record{strconv.Itoa(i), make([]byte, 2000)})
	}
	kept := []Statement{{Kind: Rule, Text: "a.", Imported: true}}
	must(t, c.inDomain(func(d Domain) error { return d.PutModel(records) }))
	must(t, c.inDomain(func(d Domain) error { return errors.Join(d.Clear(), d.PutStatements(kept)) }))
	must(t, c.Compact())
	if info, err := os.Stat(c.path); err != nil || info.Size() > 1<<20 {
		t.Errorf("the file has %d bytes (%v)", info.Size(), err)
	}
	must(t, c.inDomain(func(d Domain) error {
		must(t, d.PutStatements(kept))
		got, err := d.Statements(Rule)
		if len(got) != 2 || got[1].Serial != 2 {
			t.Errorf("got %+v", got)
		}
		return err
	}))
	must(t, errors.Join(c.Check()...))
}

// A changed byte must give an error or change nothing that is read. The one exception is a statement that goes
// missing, which the counts of its domain reveal.
func FuzzDamage(f *testing.F) {
	path := filepath.Join(f.TempDir(), "catalog.db")
	c, err := Open(path)
	must(f, err)
	var written []Statement
	for i := range 150 {
		text := "word(noun, thing" + strconv.Itoa(i) + ", thing)"
		written = append(written, Statement{Kind: Word, Subject: SubjectOf(text), Serial: uint64(i + 1), Text: text, Mark: Taught})
	}
	must(f, errors.Join(c.inDomain(func(d Domain) error { return d.PutStatements(written) }), c.Close()))
	sound, err := os.ReadFile(path)
	must(f, err)
	for at := 0; at < len(sound); at += os.Getpagesize() {
		for offset := 0; offset < 32; offset += 2 { // of the page's header and first element
			f.Add(uint32(at+offset), byte(1))
		}
	}
	f.Fuzz(func(t *testing.T, at uint32, flip byte) {
		damaged := slices.Clone(sound)
		damaged[int(at)%len(damaged)] ^= flip
		path := filepath.Join(t.TempDir(), "catalog.db")
		must(t, os.WriteFile(path, damaged, 0o600))
		c, err := Open(path)
		if err != nil {
			return
		}
		defer func() { must(t, c.Close()) }()
		var read []Statement
		err = c.View(func(tx Tx) (err error) {
			if d, ok := tx.Domain("d"); ok {
				read, err = d.Statements(Word)
			}
			return err
		})
		if problems := c.Check(); err != nil && len(problems) == 0 {
			t.Errorf("check misses what reading finds: %v", err)
		}
		for _, s := range read {
			if !slices.Contains(written, s) {
				t.Errorf("%+v was never written", s)
			}
		}
	})
}
