package nlu

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
	"github.com/denote-db/denote/kb"
)

// domain is what a model is trained from.
type domain struct {
	World
	lexicon  []Entry
	examples []Example
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func clauses(paths ...string) (all []kb.Clause) {
	for _, path := range paths {
		// Three examples of Jobs stand in a comment, but belong to its training split.
		text := bytes.ReplaceAll(bytes.TrimPrefix(must(os.ReadFile(path)), []byte("/*parse")), []byte(").*/"), []byte(")."))
		if bytes.HasPrefix(text, []byte("(")) {
			text = append([]byte("parse"), text...)
		}
		for clause, err := range kb.ReadClauses(path, bytes.NewReader(text)) {
			all = append(all, must(clause, err))
		}
	}
	return all
}

func readTypes(path string) *kb.Types {
	return must(kb.ReadTypes(path, bytes.NewReader(must(os.ReadFile(path)))))
}

func newDomain(facts, rules []kb.Clause, types *kb.Types, lexicon, examples []kb.Clause) domain {
	d := domain{World: World{Types: types, Facts: must(kb.NewMemoryBase(func(yield func(kb.Clause, error) bool) {
		for _, fact := range facts {
			if !yield(fact, nil) {
				return
			}
		}
	}, rules))}}
	for _, clause := range lexicon {
		if entry, ok, err := ReadEntry(clause.Term); must(ok, err) {
			d.lexicon = append(d.lexicon, entry)
		}
	}
	for _, clause := range examples {
		d.examples = append(d.examples, must(ReadExample(clause.Term)))
	}
	return d
}

// load reads usa, geoquery or jobs.
func load(tb testing.TB, name string) domain {
	tb.Helper()
	shipped := func(file string) string {
		return filepath.Join(sharedtest.ModuleRoot(tb), "daemon", "internal", "builtin", name, file)
	}
	rules, types := clauses(shipped("rules.pl")), readTypes(shipped("types.txt"))
	if name == "usa" {
		return newDomain(clauses(shipped("facts.pl")), rules, types, clauses(shipped("lexicon.pl")), clauses(shipped("examples.pl")))
	}
	facts, prefix := "geoquery/geobase", "geoquery/geoqueries880_"
	if name == "jobs" {
		facts, prefix = "jobs/jobdata", "jobs/jobqueries640_"
		types = must(types.Merge(readTypes(sharedtest.Path(tb, prefix+"types")).Constants()))
	}
	return newDomain(clauses(sharedtest.Path(tb, facts)), rules, types,
		clauses(shipped("lexicon.pl"), sharedtest.Path(tb, prefix+"lexicon")),
		clauses(sharedtest.Path(tb, prefix+"train"), sharedtest.Path(tb, prefix+"train_remaining")))
}

func (d domain) train(o Options) *Model {
	return must(Train(context.Background(), d.World, d.lexicon, d.examples, o))
}

var models sync.Map

// trained returns a domain's model with the default options, which tests share.
func trained(tb testing.TB, name string) *Model {
	tb.Helper()
	m, ok := models.Load(name)
	if !ok {
		m = load(tb, name).train(Options{})
		models.Store(name, m)
	}
	return m.(*Model)
}

func form(text string) kb.Term { return must(kb.ParseTerm(text)) }
