// Package forest holds all the derivations of a known meaning, found top-down by the transformation functions.
// A Graph has them for any words, which is what generation needs. A Forest has those that yield a given question,
// and draws one by inside-outside sampling.
package forest

import (
	"slices"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// NoVertex is the right child of a unary arc.
const NoVertex = -1

// maxVertices bounds a graph; a meaning that needs more is left without the rest of its derivations.
const maxVertices = 200_000

// Vertex is a symbol with a meaning. A terminal has no arcs.
type Vertex struct {
	Symbol  grammar.Symbol
	Meaning *meaning.Meaning
	Sense   int // of a terminal
	Arcs    []Arc
}

// Arc is a rule applied to a Vertex.
type Arc struct {
	Rule        *grammar.Rule
	Left, Right int32
}

// Graph is the vertices that the start symbol reaches, itself first. It can have cycles, through rules that add a word.
type Graph []Vertex

type vertexKey struct {
	symbol  grammar.Symbol
	meaning uint64 // its hash; of a word, its sense
}

type functionKey struct {
	function uint8
	meaning  uint64
}

type builder struct {
	scores   *model.Scores
	usable   []bool // by symbol
	allows   func(*meaning.Meaning) bool
	graph    Graph
	vertices map[vertexKey]int32
	children map[functionKey]*meaning.Meaning
	splits   map[functionKey][][2]*meaning.Meaning
}

// NewGraph returns the graph of a meaning.
func NewGraph(scores *model.Scores, m *meaning.Meaning) Graph {
	usable := slices.Repeat([]bool{true}, len(scores.Grammar.Symbols))
	return build(scores, m, usable, func(*meaning.Meaning) bool { return true })
}

func build(scores *model.Scores, m *meaning.Meaning, usable []bool, allows func(*meaning.Meaning) bool) Graph {
	b := builder{
		scores: scores, usable: usable, allows: allows, vertices: map[vertexKey]int32{},
		children: map[functionKey]*meaning.Meaning{}, splits: map[functionKey][][2]*meaning.Meaning{},
	}
	b.vertex(scores.Grammar.Start, m)
	for v := 0; v < len(b.graph) && len(b.graph) < maxVertices; v++ {
		var arcs []Arc
		for _, rule := range scores.Grammar.ByParent[b.graph[v].Symbol] {
			if usable[rule.Left] && (rule.Right == grammar.NoSymbol || usable[rule.Right]) {
				arcs = b.apply(arcs, rule, b.graph[v].Meaning)
			}
		}
		b.graph[v].Arcs = arcs
	}
	return b.graph.productive(scores.Grammar)
}

// vertex returns the vertex of a symbol with a meaning, or NoVertex for a word that sees nothing in it.
func (b *builder) vertex(symbol grammar.Symbol, m *meaning.Meaning) int32 {
	v, key := Vertex{Symbol: symbol, Meaning: m}, vertexKey{symbol, m.Hash}
	if info := &b.scores.Grammar.Symbols[symbol]; info.Class != nil && info.Class.View < grammar.NameView {
		if v.Sense = info.Sense(b.scores.Schema, m.Shape); v.Sense < 0 {
			return NoVertex
		}
		key.meaning = uint64(v.Sense)
	}
	id, ok := b.vertices[key]
	if !ok {
		id = int32(len(b.graph))
		b.vertices[key], b.graph = id, append(b.graph, v)
	}
	return id
}

func (b *builder) apply(arcs []Arc, rule *grammar.Rule, m *meaning.Meaning) []Arc {
	add := func(left, right *meaning.Meaning) {
		arc := Arc{rule, b.vertex(rule.Left, left), NoVertex}
		if right != nil {
			arc.Right = b.vertex(rule.Right, right)
		}
		if arc.Left != NoVertex && (right == nil || arc.Right != NoVertex) {
			arcs = append(arcs, arc)
		}
	}
	switch rule.Step {
	case grammar.LeafStep:
		isLeaf := func(leaf model.Leaf) bool { return leaf.Meaning.Hash == m.Hash }
		if rule.Leaf == meaning.ConstantLeaf && m.Shape.Lone == meaning.Const || len(m.Atoms) < 2 && slices.ContainsFunc(b.scores.Leaves(rule.Leaf), isLeaf) {
			add(m, nil)
		}
	case grammar.UnaryStep:
		if child := b.child(rule.Unary, m); child != nil {
			add(child, nil)
		}
	case grammar.JoinStep:
		for _, pair := range b.split(rule.Binary, m) {
			if rule.Swapped {
				add(pair[1], pair[0])
			} else {
				add(pair[0], pair[1])
			}
		}
	default:
		add(m, m)
	}
	return arcs
}

func (b *builder) child(f meaning.Unary, m *meaning.Meaning) *meaning.Meaning {
	if f == meaning.Identity {
		return m
	}
	key := functionKey{uint8(f), m.Hash}
	child, ok := b.children[key]
	if !ok {
		child = f.Apply(b.scores.Schema, m)
		b.children[key] = child
	}
	return child
}

func (b *builder) split(f meaning.Binary, m *meaning.Meaning) [][2]*meaning.Meaning {
	key := functionKey{uint8(f), m.Hash}
	pairs, ok := b.splits[key]
	if !ok {
		pairs = slices.DeleteFunc(f.Split(m), func(pair [2]*meaning.Meaning) bool { return !b.allows(pair[0]) || !b.allows(pair[1]) })
		b.splits[key] = pairs
	}
	return pairs
}

// productive drops the arcs that lead to no words.
func (g Graph) productive(gr *grammar.Grammar) Graph {
	yields := make([]bool, len(g))
	live := func(a Arc) bool { return yields[a.Left] && (a.Right == NoVertex || yields[a.Right]) }
	for changed := true; changed; {
		changed = false
		for v := len(g) - 1; v >= 0; v-- {
			if !yields[v] && (int(g[v].Symbol) < gr.Terminals || slices.ContainsFunc(g[v].Arcs, live)) {
				yields[v], changed = true, true
			}
		}
	}
	for v := range g {
		g[v].Arcs = slices.DeleteFunc(g[v].Arcs, func(a Arc) bool { return !live(a) })
	}
	return g.reachable()
}

// reachable renumbers the vertices that the root still reaches.
func (g Graph) reachable() Graph {
	renumbered, kept := slices.Repeat([]int32{NoVertex}, len(g)), Graph{g[0]}
	renumbered[0] = 0
	for v := 0; v < len(kept); v++ {
		for i := range kept[v].Arcs {
			arc := &kept[v].Arcs[i]
			for _, child := range [2]*int32{&arc.Left, &arc.Right} {
				if *child == NoVertex {
					continue
				}
				if renumbered[*child] == NoVertex {
					renumbered[*child], kept = int32(len(kept)), append(kept, g[*child])
				}
				*child = renumbered[*child]
			}
		}
	}
	return kept
}
