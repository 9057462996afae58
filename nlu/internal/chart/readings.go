package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Reading is one meaning of a question.
type Reading struct {
	Meaning    *meaning.Meaning
	Best       float64 // log probability of the meaning and its best derivation
	Sum        float64 // the same over all the derivations that the search kept
	Derivation *Node   // the best
}

// Node is a rule application or, where Match is set, a word. A word's Meaning is the one that it sees.
type Node struct {
	Rule        *grammar.Rule
	Match       *lattice.Match
	Meaning     *meaning.Meaning
	Start, End  int
	Left, Right *Node
}

// Walk visits the node and its descendants, parents first and words from left to right.
func (n *Node) Walk(visit func(*Node)) {
	if n != nil {
		visit(n)
		n.Left.Walk(visit)
		n.Right.Walk(visit)
	}
}

// candidate is one meaning of an item, with its best derivation.
type candidate struct {
	meaning     *meaning.Meaning
	best, sum   float64
	edge        int32
	left, right int32 // the candidates of the edge's children, or none for a word
}

// extraction builds meanings bottom-up along the edges that lie within the margin. An item keeps its k best, which is
// enough: a parent's meaning differs whenever one child's does and the other stays the same.
type extraction struct {
	*search
	k          int
	floor      float64
	outer      []float64 // by item: its exact outside score
	candidates []candidate
	lists      [][]int32 // by item
	trimmed    []bool
}

func (s *search) readings(best float64, o Options) []Reading {
	x := extraction{
		search: s, k: o.K, floor: best - o.Margin - 1e-9, outer: filled(nil, len(s.items), logZero),
		lists: make([][]int32, len(s.items)+1), trimmed: make([]bool, len(s.items)+1),
	}
	var roots []int32
	for j := 1; j <= s.n; j++ {
		for i := range j {
			for _, root := range s.group(i, j, s.g.Start) {
				roots, x.outer[root] = append(roots, root), s.around(i, j)
			}
		}
	}
	for _, e := range slices.Backward(x.withinMargin()) {
		x.extend(e)
	}
	whole := int32(len(s.items)) // stands for the question, whatever span its root has
	for _, root := range roots {
		for _, id := range x.list(root) {
			c := x.candidates[id]
			if c.best, c.sum = c.best+x.outer[root], c.sum+x.outer[root]; c.best >= x.floor {
				x.offer(whole, c)
			}
		}
	}
	var readings []Reading
	for _, id := range x.list(whole) {
		c := &x.candidates[id]
		readings = append(readings, Reading{c.meaning, c.best, c.sum, x.node(c)})
	}
	return readings
}

// withinMargin computes outside scores, and returns the edges of derivations that reach the floor, parents first.
func (x *extraction) withinMargin() (edges []int32) {
	for id := len(x.edges) - 1; id >= 0; id-- {
		e := &x.edges[id]
		above := x.outer[e.parent] + e.weight
		if above == logZero {
			continue
		}
		left, right := x.inner(e.left), x.inner(e.right)
		if above+left+right < x.floor {
			continue
		}
		edges = append(edges, int32(id))
		x.outer[e.left] = max(x.outer[e.left], above+right)
		if e.right != none {
			x.outer[e.right] = max(x.outer[e.right], above+left)
		}
	}
	return edges
}

func (x *extraction) isPhrase(item int32) bool { return item != none && x.items[item].match == none }

// inner returns what a child adds to its edge's weight.
func (x *extraction) inner(item int32) float64 {
	if !x.isPhrase(item) {
		return 0
	}
	return x.items[item].score
}

var noCandidate = []int32{none}

// list returns an item's candidates, the best first, once all its edges are extended.
func (x *extraction) list(item int32) []int32 {
	if !x.trimmed[item] {
		list := x.lists[item]
		slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(x.candidates[b].best, x.candidates[a].best) })
		x.lists[item], x.trimmed[item] = list[:min(len(list), x.k)], true
	}
	return x.lists[item]
}

func (x *extraction) childList(item int32) []int32 {
	if !x.isPhrase(item) {
		return noCandidate
	}
	return x.list(item)
}

func (x *extraction) extend(id int32) {
	e := &x.edges[id]
	for i, left := range x.childList(e.left) {
		for j, right := range x.childList(e.right) {
			c := candidate{best: e.weight, sum: e.weight, edge: id, left: left, right: right}
			var children [2]*meaning.Meaning
			for side, child := range [2]int32{left, right} {
				if child != none {
					from := &x.candidates[child]
					children[side], c.best, c.sum = from.meaning, c.best+from.best, c.sum+from.sum
				}
			}
			if c.best+x.outer[e.parent] < x.floor || i+j >= x.k {
				break
			}
			c.meaning = x.build(e, children[0], children[1])
			x.offer(e.parent, c)
		}
	}
}

func (x *extraction) build(e *edge, left, right *meaning.Meaning) *meaning.Meaning {
	switch rule := &x.g.Rules[e.rule]; {
	case rule.Step == grammar.WordLeftStep:
		return right
	case rule.Step == grammar.WordRightStep, rule.Step == grammar.UnaryStep && rule.Unary == meaning.Identity:
		return left
	case rule.Step == grammar.UnaryStep:
		return x.scores.Parents(rule.Unary, left.Shape)[e.choice].Build(left)
	case rule.Step == grammar.JoinStep && rule.Swapped:
		return rule.Binary.Join(right, left)
	case rule.Step == grammar.JoinStep:
		return rule.Binary.Join(left, right)
	case rule.Leaf == meaning.ConstantLeaf:
		return x.lattice.Matches[x.items[e.left].match].Constant
	default:
		return x.scores.Leaves(rule.Leaf)[e.choice].Meaning
	}
}

// offer adds a candidate to an item, or its probability to the candidate with the same meaning.
func (x *extraction) offer(item int32, c candidate) {
	for _, id := range x.lists[item] {
		if old := &x.candidates[id]; old.meaning.Hash == c.meaning.Hash {
			sum := LogAdd(old.sum, c.sum)
			if c.best > old.best {
				*old = c
			}
			old.sum = sum
			return
		}
	}
	x.lists[item], x.candidates = append(x.lists[item], int32(len(x.candidates))), append(x.candidates, c)
}

func (x *extraction) node(c *candidate) *Node {
	e := &x.edges[c.edge]
	parent := &x.items[e.parent]
	child := func(item, candidate int32) *Node {
		switch {
		case item == none:
			return nil
		case candidate != none:
			return x.node(&x.candidates[candidate])
		}
		m := &x.lattice.Matches[x.items[item].match]
		return &Node{Match: m, Meaning: c.meaning, Start: m.Start, End: m.End}
	}
	return &Node{
		Rule: &x.g.Rules[e.rule], Meaning: c.meaning, Start: int(parent.start), End: int(parent.end),
		Left: child(e.left, c.left), Right: child(e.right, c.right),
	}
}

// LogAdd returns log(exp(a) + exp(b)).
func LogAdd(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if b == logZero {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}
