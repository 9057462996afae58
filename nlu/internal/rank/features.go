// Package rank reorders a question's k best readings, and says how far to trust the first.
//
// Both are log-linear models, fitted to what the generative model makes of training questions that it is made to
// forget. They see what its independence assumptions hide: words far from the atoms that they signal, the
// labelling habits of a data set, and what running each reading returns.
package rank

import (
	"strconv"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Feature is a named quantity. The name is hashed; weights are stored by that hash.
type Feature struct {
	ID    uint64
	Value float64
}

// Outcome is what running a reading gave.
type Outcome uint8

// The outcomes.
const (
	NotRun Outcome = iota
	Failed
	Empty // or a count of 0
	Single
	Several
)

// Prior returns what the outcome adds to a reading's log probability before any weight is fitted: people mostly ask
// for things that exist. It is evidence and never a filter, since some questions rightly have no answer.
func (o Outcome) Prior() float64 { return [...]float64{Failed: -10, Empty: -1.5, Several: 0}[o] }

// Seed is the hash of nothing.
const Seed = 14695981039346656037

// Hash adds the parts of a feature's name to a hash, with FNV-1a.
func Hash(h uint64, parts ...string) uint64 {
	for _, part := range parts {
		for i := range len(part) {
			h = (h ^ uint64(part[i])) * 1099511628211
		}
		h = (h ^ 0xff) * 1099511628211
	}
	return h
}

// pairValue scales the features that pair any word with any atom. They are many and mostly chance, so a smaller
// value holds their weights closer to zero.
const pairValue = 0.4

type extractor struct {
	scores   *model.Scores
	lattice  *lattice.Lattice
	features []Feature
	labels   []string // of the meaning's atoms
}

func (x *extractor) add(value float64, parts ...string) {
	x.features = append(x.features, Feature{Hash(Seed, parts...), value})
}

// Features returns the reranker's features of a reading.
func Features(scores *model.Scores, l *lattice.Lattice, r *chart.Reading, outcome Outcome) []Feature {
	x := extractor{scores: scores, lattice: l, features: make([]Feature, 0, 64+16*len(l.Tokens)), labels: make([]string, 0, 16)}
	x.node(r.Meaning, "answer", 0)
	x.derivation(r.Derivation)
	result := strconv.Itoa(int(outcome))
	x.add(1, "outcome", result)
	x.add(1, "outcome", result, l.Tokens[0].Text)
	for _, label := range x.labels {
		x.add(1, "opening", l.Tokens[0].Text, label)
		for _, token := range l.Tokens {
			x.add(pairValue, "word", token.Text, label)
		}
	}
	return x.features
}

func (x *extractor) node(m *meaning.Meaning, above string, depth int) {
	schema := x.scores.Schema
	sort, head, outline := schema.Sorts[m.Shape.Sort].Name, schema.Symbols[m.Shape.Head].Name, grammar.Outline(m.Shape)
	level := strconv.Itoa(min(depth, 1))
	x.add(1, "node", outline, level)
	x.add(1, "node", above, sort, head, outline)
	if depth == 0 {
		x.labels = append(x.labels, "answer "+sort)
	}
	for i := range m.Atoms {
		atom := &m.Atoms[i]
		label := atom.Kind.String() + atom.Op.String() + schema.Symbols[atom.Symbol].Label()
		if atom.Kind == meaning.Const {
			label += sort
			x.add(1, "constant", atom.Const.Key, above)
			x.add(1, "constant", atom.Const.Key, sort)
		}
		x.labels = append(x.labels, label)
		x.add(1, "kind", atom.Kind.String(), level)
		x.add(1, "atom", label)
		x.add(1, "atom", label, head, level)
		x.add(1, "under", label, above)
		for _, sibling := range m.Atoms[:i] {
			x.add(1, "beside", label, sibling.Kind.String(), schema.Symbols[sibling.Symbol].Label())
		}
		for _, child := range [2]*meaning.Meaning{atom.Child, atom.Other} {
			if child != nil {
				x.node(child, label, depth+1)
			}
		}
	}
}

func (x *extractor) derivation(root *chart.Node) {
	schema, used := x.scores.Schema, uint64(0)
	root.Walk(func(n *chart.Node) {
		symbol := schema.Symbols[n.Meaning.Shape.Symbol].Label()
		switch {
		case n.Match != nil:
			used |= 1<<n.End - 1<<n.Start
			x.word(n, symbol)
		case n.Rule.Production != nil:
			p := n.Rule.Production
			x.add(0.5, "production", p.Phrase.Name, p.Key)
			x.add(0.5, "production", p.Phrase.Name, p.Key, n.Meaning.Shape.Lone.String(), symbol)
		}
	})
	for i, token := range x.lattice.Tokens {
		if used&(1<<i) == 0 {
			x.add(1, "skip")
			x.add(1, "skip", token.Text)
		}
	}
}

func (x *extractor) word(n *chart.Node, symbol string) {
	m, tokens := n.Match, x.lattice.Tokens
	info := &x.scores.Grammar.Symbols[m.Terminal]
	if m.Constant == nil {
		if info.Class.View != grammar.NoView {
			depth := m.Word.Depth[info.Sense(x.scores.Schema, n.Meaning.Shape)]
			x.add(1, "seen", info.Class.Name, strconv.Itoa(int(depth)))
			x.add(1, "sense", m.Root, symbol)
		}
		return
	}
	sort := x.scores.Schema.Sorts[m.Constant.Shape.Sort].Name
	x.add(float64(m.End-m.Start-1), "name length")
	if m.Start > 0 {
		x.add(1, "before name", tokens[m.Start-1].Text, sort)
	}
	if m.End < len(tokens) {
		x.add(1, "after name", tokens[m.End].Text, sort)
	}
}
