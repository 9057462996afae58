package table

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
)

// testdata/released.zip has the facts, rules and types that the first release derived from each fixture.
// Stored forms depend on them, so it is never made again.
func TestReleasedPredicatesKeepTheirAnswers(t *testing.T) {
	archive := must(zip.OpenReader("testdata/released.zip"))(t)
	defer func() { must(0, archive.Close())(t) }()
	for _, dir := range fixtures(t) {
		t.Run(filepath.Base(dir), func(t *testing.T) {
			load(t, Request{Files: folder(t, dir)}).checkReleased(t, must(fs.Sub(archive, filepath.Base(dir)))(t))
		})
	}
}

// checkReleased checks that the domain has all that is in a folder, and that only names and labels have gained solutions.
func (l loaded) checkReleased(t *testing.T, folder fs.FS) {
	read := func(name string) string { return string(must(fs.ReadFile(folder, name))(t)) }
	for file, text := range map[string]string{"types.txt": l.Types, "rules.pl": l.Rules} {
		for line := range strings.Lines(read(file)) {
			if !strings.Contains("\n"+text, "\n"+line) {
				t.Errorf("%s has lost %s", file, line)
			}
		}
	}
	old := must(kb.NewMemoryBase(kb.ReadClauses("facts.pl", strings.NewReader(read("facts.pl"))), clauses(t, read("rules.pl"))))(t)
	for _, pred := range old.Predicates() {
		var args []kb.Term
		for i := range pred.Arity {
			args = append(args, kb.Var(fmt.Sprint("V", i)))
		}
		form := kb.Compound("answer", kb.Compound("row", args...), kb.Compound(pred.Name, args...))
		want, got := must(old.Query(t.Context(), form))(t), must(l.base.Query(t.Context(), form))(t)
		if pred.Name == "named" || pred.Name == "label" {
			got = slices.DeleteFunc(got, func(row kb.Term) bool { return !slices.ContainsFunc(want, row.Equal) })
		}
		if !slices.EqualFunc(got, want, kb.Term.Equal) {
			t.Errorf("%s/%d has the solutions\n%.300s\nand had\n%.300s", pred.Name, pred.Arity, fmt.Sprint(got), fmt.Sprint(want))
		}
		if slices.ContainsFunc(l.base.Predicates(), func(p kb.Predicate) bool { return p.Name == pred.Name && !slices.Contains(old.Predicates(), p) }) {
			t.Errorf("%s has gained an arity, so a word that means it is ambiguous", pred.Name)
		}
	}
}
