// Package nlutest has what the tests of several packages share: toy models, and an exhaustive parser as the oracle
// of the fast one.
package nlutest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/train"
)

// Figure1 is the grammar of the paper's first figure.
const Figure1 = `
open N by name
open V by symbol
phrase ROOT
phrase S
phrase VP by symbol object
ROOT -> S:answer
S -> N:constant,rest VP:some
VP -> V N:constant,object
VP -> V:property
`

// Attachment is a grammar with ambiguous attachment, unspoken relations, negation, disjunction and rankings.
const Attachment = `
open NAME by name
open N by symbol
open V by symbol flexible
open EST by scale
class P by symbol flexible function = in | by
phrase ROOT
phrase NP by form topic
phrase MOD by form symbol
ROOT -> NP:answer
NP -> N:property
NP -> NAME:constant
NP -> NP:rest MOD:some
NP -> NAME:constant,object,some NP:rest
NP -> EST:ranking,some NP:rest
MOD -> P NP:object
MOD -> V NP:object
MOD -> "not" MOD:negated
MOD -> MOD:either "or" MOD:or
`

const toyTypes = `
state : state -> t
city : city -> t
coastal : state -> t
swims : person -> t
borders : state -> state -> t
loc : city -> state -> t
lives : person -> state -> t
size : state -> number -> t
size : city -> number -> t
`

// toyNames gives each name its types. One name has two.
var toyNames = map[string][]string{"pa": {"state"}, "nj": {"state"}, "york": {"state", "city"}, "erie": {"city"}, "phelps": {"person"}}

// Toy is a small model to train and parse with.
type Toy struct {
	*model.Scores
	Rand *rand.Rand
	tb   testing.TB
}

// NewToy returns an untrained model of a grammar over a few states, cities and people.
func NewToy(tb testing.TB, source string, seed uint64) *Toy {
	tb.Helper()
	g, err := grammar.Parse("toy", source)
	if err != nil {
		tb.Fatal(err)
	}
	types, err := kb.ReadTypes("toy", strings.NewReader(toyTypes))
	if err != nil {
		tb.Fatal(err)
	}
	rankings := []kb.Ranking{{Name: "largest", Measure: "size", Max: true}, {Name: "smallest", Measure: "size"}}
	schema, err := meaning.NewSchema(meaning.Declarations{Types: types, Rankings: rankings})
	if err != nil {
		tb.Fatal(err)
	}
	return &Toy{model.NewScores(schema, []*model.Sample{model.NewSample(model.NewLayout(g))}), rand.New(rand.NewPCG(seed, 0)), tb}
}

func (t *Toy) sorts(entity kb.Term) (sorts []meaning.Sort) {
	for _, typ := range toyNames[entity.Name] {
		sorts = append(sorts, t.Schema.SortsOf(typ)...)
	}
	return sorts
}

// Named implements lattice.Names.
func (t *Toy) Named(key string) (constants []*meaning.Meaning, longer bool) {
	for _, sort := range t.sorts(kb.Atom(key)) {
		constants = append(constants, meaning.OfConstant(sort, meaning.NewConstant(kb.Atom(key))))
	}
	return constants, false
}

// Keys implements lattice.Names.
func (t *Toy) Keys(string, int) []string { return nil }

// Meaning reads a goal about A.
func (t *Toy) Meaning(goal string) *meaning.Meaning {
	t.tb.Helper()
	form, err := kb.ParseTerm("answer(A,(" + goal + "))")
	if err != nil {
		t.tb.Fatal(err)
	}
	m, err := datalog.Read(t.Schema, form, t.sorts)
	if err != nil {
		t.tb.Fatal(err)
	}
	return m
}

func (t *Toy) lattices() *lattice.Builder {
	return &lattice.Builder{Scores: t.Scores, Names: t, Morphology: morph.Builtin(), Uninflected: true}
}

// Question returns the lattice of a question.
func (t *Toy) Question(text string) *lattice.Lattice {
	return t.lattices().Question(words.Tokenize(text))
}

// Forest returns the derivations of a sentence with a goal about A, or nil.
func (t *Toy) Forest(text, goal string) *forest.Forest {
	m := t.Meaning(goal)
	return forest.New(t.Scores, t.lattices().Example(words.Tokenize(text), m), m)
}

// Train learns from examples written "sentence = goal".
func (t *Toy) Train(examples ...string) *Toy {
	t.tb.Helper()
	var data train.Data
	for _, example := range examples {
		text, goal, _ := strings.Cut(example, " = ")
		f := t.Forest(text, goal)
		if f == nil {
			t.tb.Fatalf("%q has no derivation", example)
		}
		data.Forests, data.Given = append(data.Forests, f), append(data.Given, model.PriorDraws(t.Schema, t.Meaning(goal))...)
	}
	data.Hint = train.Cooccurrence(data.Forests)
	chain := train.Chain{Sample: model.NewSample(t.Layout), Rand: t.Rand}
	if _, err := chain.Run(t.tb.Context(), data, 10, func() {}); err != nil {
		t.tb.Fatal(err)
	}
	t.Scores = model.NewScores(t.Schema, []*model.Sample{chain.Sample})
	return t
}

// AttachmentExamples train the Attachment grammar.
var AttachmentExamples = []string{
	"states = state(A)",
	"cities = city(A)",
	"states bordering pa = state(A),borders(A,B),const(B,pa)",
	"states bordering nj = state(A),borders(A,B),const(B,nj)",
	"states by nj = state(A),borders(A,B),const(B,nj)",
	"cities in pa = city(A),loc(A,B),const(B,pa)",
	"nj cities = city(A),loc(A,B),const(B,nj)",
	"cities in states bordering nj = city(A),loc(A,B),state(B),borders(B,C),const(C,nj)",
	"states holding erie = state(A),loc(B,A),const(B,erie)",
	"states holding cities = state(A),loc(B,A),city(B)",
	"largest cities = largest(A,city(A))",
	"largest states = largest(A,state(A))",
	"cities not in pa = city(A),\\+ (loc(A,B),const(B,pa))",
	"cities in pa or in nj = city(A),((loc(A,B),const(B,pa));(loc(A,C),const(C,nj)))",
}
