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
	next        int32 // the item's candidate before this one, or none
}

// shortlist is the candidates of an item.
type shortlist struct {
	last     int32 // or none
	from, to int32 // once it is trimmed, a range of extraction.kept
	trimmed  bool
}

// extraction builds meanings bottom-up along the edges that lie within the margin. An item keeps its k best, which is
// enough: a parent's meaning differs whenever one child's does and the other stays the same.
type extraction struct {
	*search
	k          int
	floor      float64
	outer      []float64 // by item: its exact outside score
	useful     []int32   // the edges of derivations that reach the floor, parents first
	candidates []candidate
	lists      []shortlist // by item
	kept       []int32
	byMeaning  index
	nodes      []Node // to hand out
}

func (s *search) readings(best float64, o Options) []Reading {
	x := &s.extraction
	x.search, x.k, x.floor, x.nodes = s, o.K, best-o.Margin-1e-9, nil
	x.outer, x.lists = filled(x.outer, len(s.items), logZero), filled(x.lists, len(s.items)+1, shortlist{last: none})
	x.candidates, x.kept = x.candidates[:0], x.kept[:0]
	x.byMeaning.reset()
	var roots []int32
	for j := 1; j <= s.n; j++ {
		for i := range j {
			for _, root := range s.itemsOf(s.entry(i, j, s.g.Start)) {
				roots, x.outer[root] = append(roots, root), s.around(i, j)
			}
		}
	}
	x.findUseful()
	for _, e := range slices.Backward(x.useful) {
		if x.stopped { // Only the best derivation is built.
			if x.k = 1; x.items[x.edges[e].parent].best != e {
				continue
			}
		}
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
	readings := make([]Reading, 0, len(x.list(whole)))
	for _, id := range x.list(whole) {
		c := &x.candidates[id]
		readings = append(readings, Reading{c.meaning, c.best, c.sum, x.node(c)})
	}
	return readings
}

// findUseful computes outside scores, and lists the useful edges.
func (x *extraction) findUseful() {
	x.useful = x.useful[:0]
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
		x.useful = append(x.useful, int32(id))
		x.outer[e.left] = max(x.outer[e.left], above+right)
		if e.right != none {
			x.outer[e.right] = max(x.outer[e.right], above+left)
		}
	}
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
	l := &x.lists[item]
	if !l.trimmed {
		from := len(x.kept)
		for id := l.last; id != none; id = x.candidates[id].next {
			x.kept = append(x.kept, id)
		}
		slices.SortFunc(x.kept[from:], func(a, b int32) int { return cmp.Or(cmp.Compare(x.candidates[b].best, x.candidates[a].best), int(a-b)) })
		x.kept = x.kept[:min(len(x.kept), from+x.k)]
		l.from, l.to, l.trimmed = int32(from), int32(len(x.kept)), true
	}
	return x.kept[l.from:l.to]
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
			x.spend(stepsPerMeaning)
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
		return x.model.Parents(rule.Unary, left.Shape)[e.choice].Build(left)
	case rule.Step == grammar.JoinStep && rule.Swapped:
		return rule.Binary.Join(right, left)
	case rule.Step == grammar.JoinStep:
		return rule.Binary.Join(left, right)
	case rule.Leaf == meaning.ConstantLeaf:
		return x.lattice.Matches[x.items[e.left].match].Constant
	default:
		return x.model.Leaves(rule.Leaf)[e.choice].Meaning
	}
}

// offer adds a candidate to an item, or its probability to the candidate with the same meaning.
func (x *extraction) offer(item int32, c candidate) {
	slot := x.byMeaning.slot(c.meaning.Hash, uint64(item))
	if slot.id == none {
		c.next, slot.id = x.lists[item].last, int32(len(x.candidates))
		x.lists[item].last, x.candidates = slot.id, append(x.candidates, c)
		return
	}
	old := &x.candidates[slot.id]
	sum := LogAdd(old.sum, c.sum)
	if c.next = old.next; c.best > old.best {
		*old = c
	}
	old.sum = sum
}

// newNode allocates nodes some at a time.
func (x *extraction) newNode(n Node) *Node {
	if len(x.nodes) == cap(x.nodes) {
		x.nodes = make([]Node, 0, 32)
	}
	x.nodes = append(x.nodes, n)
	return &x.nodes[len(x.nodes)-1]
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
		return x.newNode(Node{Match: m, Meaning: c.meaning, Start: m.Start, End: m.End})
	}
	return x.newNode(Node{
		Rule: &x.g.Rules[e.rule], Meaning: c.meaning, Start: int(parent.start), End: int(parent.end),
		Left: child(e.left, c.left), Right: child(e.right, c.right),
	})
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
