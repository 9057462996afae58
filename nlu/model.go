// Package nlu understands and words English questions with a probabilistic generative grammar, after Saparov's
// "A Probabilistic Generative Grammar for Semantic Parsing".
//
// A meaning is drawn from a prior, and a derivation from a grammar whose rule probabilities come from hierarchical
// Dirichlet processes indexed by the meaning. For tables those come trained, in a model that all databases share, so
// Train needs no example; for other facts it infers derivations from questions paired with Datalog forms;
// Parse and Say search by branch-and-bound; Apply teaches without retraining. A Model never changes, so any number
// of goroutines may use one.
package nlu

import (
	"context"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/cow"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/lexicon"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/rank"
	"github.com/denote-db/denote/nlu/internal/tabular"
)

// World is what a model talks about.
type World struct {
	Facts      *kb.Base
	Types      *kb.Types
	Morphology *morph.Lexicon
	Tables     *kb.Schema // nil where no fact comes from a table
}

// Model is a trained grammar for one domain.
type Model struct {
	world       World
	header      header
	schema      *meaning.Schema
	relational  bool // what hasRelations says of the world
	scores      *model.Scores
	sources     cow.Map[[]byte] // the records of examples, words, names and corrections
	corrections []correction
	reranker    rank.Reranker
	calibration rank.Calibration
	cache       *chart.Cache
	phrases     *lattice.Cache
	resolved    *lru.Cache[string, resolution] // by the text of the term; it depends on the world alone

	// These are made when first needed.
	database func() database
	tables   func() (*tableParser, error)
}

// Stats describes a model.
type Stats struct {
	Examples, Derived, Words int    // Derived counts the examples that have a derivation
	CacheHits, CacheMisses   uint64 // of the inside cache, since this model was made
}

var english = sync.OnceValue(func() *model.Layout { return model.NewLayout(grammar.English()) })

// Preload unpacks the grammars and the shared model, which the first question about tables would otherwise wait for.
func Preload() {
	english()
	_, _ = tabular.Shipped() // that question reports an error
	morph.Builtin().Analyze("rows")
}

// Stats returns the model's counts.
func (m *Model) Stats() Stats {
	return Stats{m.header.Examples, m.header.Derived, m.header.Words, m.cache.Hits.Load(), m.cache.Misses.Load()}
}

// WithWorld returns the same grammar over other facts, types or morphology.
func (m *Model) WithWorld(w World) (*Model, error) {
	next := *m
	if err := next.setWorld(w); err != nil {
		return nil, err
	}
	next.setSamples(m.scores.Samples)
	return &next, nil
}

func (m *Model) setWorld(w World) (err error) {
	if w.Morphology == nil {
		w.Morphology = morph.Builtin()
	}
	m.world = w
	m.resolved, _ = lru.New[string, resolution](resolvedNames) // fails only for a size below 1
	m.schema, err = meaning.NewSchema(meaning.Declarations{
		Types: w.Types, Rankings: w.Facts.Rankings(), Untyped: m.header.NoTypes,
		Members: func(typ string) []kb.Term {
			// A type with no predicate of its name has no members, and its relations stay out of the language.
			members, _ := w.Facts.Query(context.Background(), kb.Compound("answer", kb.Var("X"), kb.Compound(typ, kb.Var("X"))))
			return members
		},
	})
	m.relational = err == nil && m.hasRelations()
	m.resetTables(true)
	return err
}

// setSamples gives the model a seating, with nothing remembered from another.
func (m *Model) setSamples(samples []*model.Sample) {
	m.scores, m.cache, m.phrases = model.NewScores(m.schema, samples), chart.NewCache(), lattice.NewCache()
	m.resetTables(false)
}

func (m *Model) lattices() *lattice.Builder {
	return &lattice.Builder{Scores: m.scores, Names: names{m}, Morphology: m.world.Morphology, Uninflected: m.header.NoMorphology}
}

func (m *Model) compiler() *lexicon.Compiler {
	return &lexicon.Compiler{Layout: english(), Schema: m.schema, Morphology: m.world.Morphology}
}

// read returns the meaning of a form, as the grammar would word it.
func (m *Model) read(form kb.Term) (*meaning.Meaning, error) {
	read, err := m.readExactly(form)
	if err != nil {
		return nil, err
	}
	return read.Plain(), nil
}

func (m *Model) readExactly(form kb.Term) (*meaning.Meaning, error) {
	return datalog.Read(m.schema, form, names{m}.sorts)
}
