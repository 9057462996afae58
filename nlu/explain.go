package nlu

import (
	"strings"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Derivation is a node of a derivation tree. Words that mean nothing have no leaf.
type Derivation struct {
	Symbol   string
	Words    string // that it spans
	Meaning  string // of a phrase, as a goal about A; of a leaf, its root
	Children []*Derivation
}

// explain returns a derivation with one node for each production, as the grammar file has them.
func explain(g *grammar.Grammar, l *lattice.Lattice, root *chart.Node, describe func(*meaning.Meaning) string) *Derivation {
	var nodes func(n *chart.Node) []*Derivation
	nodes = func(n *chart.Node) []*Derivation {
		switch {
		case n == nil:
			return nil
		case n.Match != nil:
			symbol, _, _ := strings.Cut(g.Symbols[n.Match.Terminal].Name, ":")
			leaf := &Derivation{Symbol: symbol, Words: l.Text(n.Start, n.End)}
			if constant := n.Match.Constant; constant != nil && constant.Atoms[0].Const != nil {
				leaf.Meaning = constant.Atoms[0].Const.Key
			} else if constant != nil {
				leaf.Meaning = describe(constant)
			} else if n.Match.Root != leaf.Words && !g.Symbols[n.Match.Terminal].Class.Any {
				leaf.Meaning = n.Match.Root
			}
			return []*Derivation{leaf}
		}
		children := append(nodes(n.Left), nodes(n.Right)...)
		if n.Rule.Production == nil {
			return children
		}
		return []*Derivation{{g.Symbols[n.Rule.Parent].Name, l.Text(n.Start, n.End), describe(n.Meaning), children}}
	}
	return nodes(root)[0]
}
