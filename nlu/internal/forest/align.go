package forest

import (
	"math"
	"math/bits"
	"slices"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/hdp"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// aligner intersects a Graph with a lattice. Sets of positions are bit masks.
type aligner struct {
	Forest
	scores  *model.Scores
	graph   Graph
	n       int
	words   [][]*lattice.Match // by vertex
	ends    []uint64           // by vertex, then start: where the vertex can end
	items   map[[3]int32]int32
	indexes map[drawKey]int32
	drawn   [][]int32 // by vertex, then arc: the draw of its production
}

type drawKey struct {
	hdp.Observation
	hdp model.HDP
}

// New returns the derivations of m that yield the lattice's tokens, or nil if there are none.
func New(scores *model.Scores, l *lattice.Lattice, m *meaning.Meaning) *Forest {
	a := aligner{scores: scores, n: len(l.Tokens), items: map[[3]int32]int32{}, indexes: map[drawKey]int32{}}
	a.graph = build(scores, m, usableSymbols(scores.Grammar, l), contiguity(l, m))
	a.drawn = make([][]int32, len(a.graph))
	for _, token := range l.Tokens {
		a.fillers = append(a.fillers, a.index(model.FillerDraw(token.Text)))
	}
	a.matchWords(l)
	a.findSpans()
	var roots []hyperedge
	for i := range a.n {
		for j := range positions(a.ends[i]) {
			leading := a.add([]hyperedge{{left: a.item(0, i, j), right: none, draw: none, channel: 1, gapEnd: uint8(i)}})
			roots = append(roots, hyperedge{left: leading, right: none, draw: none, channel: 1, gapStart: uint8(j), gapEnd: uint8(a.n)})
		}
	}
	if len(roots) == 0 {
		return nil
	}
	a.add(roots)
	return &Forest{Draws: a.Draws, fillers: a.fillers, edges: slices.Clone(a.edges), lastEdge: slices.Clone(a.lastEdge)}
}

func positions(mask uint64) func(func(int) bool) {
	return func(yield func(int) bool) {
		for ; mask != 0 && yield(bits.TrailingZeros64(mask)); mask &= mask - 1 {
			continue
		}
	}
}

// usableSymbols reports the symbols that can be made of the lattice's terminals.
func usableSymbols(g *grammar.Grammar, l *lattice.Lattice) []bool {
	usable := make([]bool, len(g.Symbols))
	for _, m := range l.Matches {
		usable[m.Terminal] = true
	}
	for changed := true; changed; {
		changed = false
		for i := range g.Rules {
			if r := &g.Rules[i]; !usable[r.Parent] && usable[r.Left] && (r.Right == grammar.NoSymbol || usable[r.Right]) {
				usable[r.Parent], changed = true, true
			}
		}
	}
	return usable
}

// contiguity returns a test that rules out parts of m whose constants have another constant between them in the
// question: no phrase can hold those alone. It keeps a node of n links from having 2^n parts.
func contiguity(l *lattice.Lattice, m *meaning.Meaning) func(*meaning.Meaning) bool {
	places := map[string]uint64{} // the tokens of each constant that has one place
	m.Walk(func(_ *meaning.Meaning, atom *meaning.Atom) {
		if atom.Kind != meaning.Const {
			return
		}
		place := ^uint64(0)
		for _, match := range l.Matches {
			if match.Constant != nil && match.Constant.Atoms[0].Const.Key == atom.Const.Key {
				place &= 1<<match.End - 1<<match.Start
			}
		}
		if _, repeated := places[atom.Const.Key]; repeated || place == ^uint64(0) {
			place = 0
		}
		places[atom.Const.Key] = place
	})
	covered := func(m *meaning.Meaning) (mask uint64) {
		m.Walk(func(_ *meaning.Meaning, atom *meaning.Atom) {
			if atom.Kind == meaning.Const {
				mask |= places[atom.Const.Key]
			}
		})
		return mask
	}
	all := covered(m)
	return func(part *meaning.Meaning) bool {
		mask := covered(part)
		return mask == 0 || (1<<bits.Len64(mask)-1<<bits.TrailingZeros64(mask))&all == mask
	}
}

func (a *aligner) index(d model.Draw) int32 {
	key := drawKey{hdp.Observation{Path: hdp.PathKey(d.Path), Value: d.Value}, d.HDP}
	id, ok := a.indexes[key]
	if !ok {
		id = int32(len(a.Draws))
		a.indexes[key], a.Draws = id, append(a.Draws, d)
	}
	return id
}

// draw returns the draw of a match for a terminal vertex, and whether the match fits the vertex.
func (a *aligner) draw(v *Vertex, m *lattice.Match) (model.Draw, bool) {
	if m.Constant != nil {
		return model.NamingDraw(a.scores.Schema, m.Constant, m.Root), m.Constant.Hash == v.Meaning.Hash
	}
	return a.scores.WordDraw(a.scores.Schema, a.scores.Grammar.Symbols[v.Symbol].Class, v.Sense, m.Root)
}

func (a *aligner) matchWords(l *lattice.Lattice) {
	matches := make([][]*lattice.Match, a.scores.Grammar.Terminals)
	for i := range l.Matches {
		matches[l.Matches[i].Terminal] = append(matches[l.Matches[i].Terminal], &l.Matches[i])
	}
	a.words, a.ends = make([][]*lattice.Match, len(a.graph)), make([]uint64, len(a.graph)*a.n)
	for id := range a.graph {
		if v := &a.graph[id]; int(v.Symbol) < len(matches) {
			for _, m := range matches[v.Symbol] {
				if _, ok := a.draw(v, m); ok {
					a.words[id] = append(a.words[id], m)
					a.ends[id*a.n+m.Start] |= 1 << m.End
				}
			}
		}
	}
}

// findSpans computes, from the last start to the first, where each vertex can end.
func (a *aligner) findSpans() {
	padded := make([]uint64, len(a.graph)*(a.n+1)) // the ends from a start or any later one
	for i := a.n - 1; i >= 0; i-- {
		for changed := true; changed; {
			changed = false
			for v := len(a.graph) - 1; v >= 0; v-- {
				ends := a.ends[v*a.n+i]
				for _, arc := range a.graph[v].Arcs {
					switch left := a.ends[int(arc.Left)*a.n+i]; {
					case arc.Right == NoVertex:
						ends |= left
					case left != 0:
						ends |= padded[int(arc.Right)*(a.n+1)+bits.TrailingZeros64(left)]
					}
				}
				if ends != a.ends[v*a.n+i] {
					a.ends[v*a.n+i], changed = ends, true
				}
			}
		}
		for v := range a.graph {
			padded[v*(a.n+1)+i] = padded[v*(a.n+1)+i+1] | a.ends[v*a.n+i]
		}
	}
}

func (a *aligner) spans(v int32, i, j int) bool { return a.ends[int(v)*a.n+i]&(1<<j) != 0 }

// item returns the item of a vertex over a span that it can have, adding it after its descendants.
func (a *aligner) item(v int32, i, j int) int32 {
	key := [3]int32{v, int32(i), int32(j)}
	if id, ok := a.items[key]; ok {
		return id
	}
	vertex := &a.graph[v]
	var edges []hyperedge
	for _, w := range a.words[v] {
		if w.Start == i && w.End == j {
			edge := hyperedge{left: none, right: none, draw: none, channel: float32(math.Exp(w.Channel + a.repurposing(vertex, w)))}
			if d, _ := a.draw(vertex, w); w.Root != "" { // a number is spelled out by its value
				edge.draw = a.index(d)
			}
			edges = append(edges, edge)
		}
	}
	for index, arc := range vertex.Arcs {
		if arc.Right == NoVertex {
			if a.spans(arc.Left, i, j) {
				edges = append(edges, hyperedge{left: a.item(arc.Left, i, j), right: none, draw: a.production(v, index), channel: 1})
			}
			continue
		}
		for k := range positions(a.ends[int(arc.Left)*a.n+i] & (1<<j - 1)) {
			for from := k; from < j; from++ {
				if a.spans(arc.Right, from, j) {
					edges = append(edges, hyperedge{
						left: a.item(arc.Left, i, k), right: a.item(arc.Right, from, j), draw: a.production(v, index),
						channel: 1, gapStart: uint8(k), gapEnd: uint8(from),
					})
				}
			}
		}
	}
	a.items[key] = a.add(edges)
	return a.items[key]
}

// repurposed is the log probability that a word which the lexicon explains has yet another meaning. Without it, a word
// that an example's form ignores would be adopted by whichever optional class stands near.
const repurposed = -4

func (a *aligner) repurposing(v *Vertex, m *lattice.Match) float64 {
	class := a.scores.Grammar.Symbols[v.Symbol].Class
	if !class.Open || !a.scores.Serves(model.OpenWords, m.Root) {
		return 0
	}
	if m.Constant == nil {
		if word := a.scores.Word(class, m.Root); word != nil && !math.IsInf(float64(word.Log[v.Sense]), -1) {
			return 0
		}
	}
	return repurposed
}

func (a *aligner) production(v int32, arc int) int32 {
	vertex := &a.graph[v]
	if vertex.Arcs[arc].Rule.Production == nil {
		return none
	}
	if a.drawn[v] == nil {
		a.drawn[v] = slices.Repeat([]int32{none}, len(vertex.Arcs))
	}
	if a.drawn[v][arc] == none {
		a.drawn[v][arc] = a.index(model.ProductionDraw(a.scores.Schema, vertex.Arcs[arc].Rule.Production, vertex.Meaning.Shape))
	}
	return a.drawn[v][arc]
}
