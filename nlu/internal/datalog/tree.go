package datalog

import (
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// unsortedNode is a node of a meaning before its sorts are chosen.
type unsortedNode struct {
	parent *unsortedNode
	atoms  []*unsortedAtom
	sort   meaning.Sort // while sorts are being tried
}

type unsortedAtom struct {
	kind         meaning.Kind
	op           meaning.Operator
	name         string
	inverse      bool
	qualifiers   []kb.Term
	constant     kb.Term
	limit        int32
	child, other *unsortedNode
	antecedent   *unsortedNode
	within       *scope // of the literal that it came from
	late         bool
}

// scope is a superlative of the form.
type scope struct {
	goal    kb.Term
	outer   *scope
	limit   int32
	ranked  string // the variable that it ranks
	counted string // of most and fewest
}

func (s *scope) inside(outer *scope) bool { return s != nil && (s == outer || s.outer.inside(outer)) }

// literal is a conjunct, with the superlatives around it peeled off.
type literal struct {
	goal   kb.Term
	within *scope
	used   bool
}

// conjunction is a goal being hung, literal by literal, on the tree of its variables.
type conjunction struct {
	schema   *meaning.Schema
	literals []*literal
	scopes   []*scope
	nodes    map[string]*unsortedNode
}

// tree returns the node of variable v in goal, all of which must hang from it.
func tree(s *meaning.Schema, goal kb.Term, v string, parent *unsortedNode) (*unsortedNode, error) {
	c := conjunction{schema: s, nodes: map[string]*unsortedNode{}}
	c.flatten(goal, nil)
	root, err := c.node(v, parent)
	if err != nil {
		return nil, err
	}
	for _, l := range c.literals {
		if !l.used {
			return nil, fmt.Errorf("%v is not linked to the answer variable as a tree", l.goal)
		}
	}
	for _, s := range slices.Backward(c.scopes) {
		if err := c.rank(s, root); err != nil {
			return nil, err
		}
	}
	return root, nil
}

func (c *conjunction) flatten(goal kb.Term, within *scope) {
	for _, g := range goal.Conjuncts() {
		if g.Is(`\+`, 1) && g.Args[0].Is(`\+`, 1) { // as countedOnce writes it
			c.flatten(g.Args[0].Args[0], within)
			continue
		}
		args, s := g.Args, &scope{goal: g, outer: within}
		if len(args) > 2 && args[0].Kind == kb.KindNumber {
			s.limit, args = int32(args[0].Num), args[1:]
		}
		_, declared := findRanking(c.schema, g.Name, false)
		switch {
		case len(args) == 3 && (g.Name == "most" || g.Name == "fewest"):
			s.counted = args[1].Name
		case len(args) != 2 || !declared && g.Name != "largest" && g.Name != "smallest":
			c.literals = append(c.literals, &literal{goal: g, within: within})
			continue
		}
		s.ranked = args[0].Name
		c.scopes = append(c.scopes, s)
		c.flatten(args[len(args)-1], s)
	}
}

func (c *conjunction) node(v string, parent *unsortedNode) (*unsortedNode, error) {
	d := &unsortedNode{parent: parent}
	c.nodes[v] = d
	for _, l := range c.literals {
		if l.used || !mentions(l.goal, v) {
			continue
		}
		l.used = true
		atom, err := c.atom(l.goal, v, d)
		if err != nil {
			return nil, err
		}
		atom.within = l.within
		d.atoms = append(d.atoms, atom)
	}
	return d, nil
}

func (c *conjunction) atom(g kb.Term, v string, d *unsortedNode) (atom *unsortedAtom, err error) {
	atom = &unsortedAtom{name: g.Name}
	op := operatorNamed(g.Name)
	switch {
	case g.Is(`\+`, 1):
		atom.kind = meaning.Not
		atom.child, err = tree(c.schema, g.Args[0], v, d)
	case g.Is(";", 2):
		atom.kind = meaning.Or
		if atom.child, err = tree(c.schema, g.Args[0], v, d); err == nil {
			atom.other, err = tree(c.schema, g.Args[1], v, d)
		}
	case (g.Is("const", 2) || g.Is("=:=", 2)) && isVariable(g.Args[0], v) && g.Args[1].Kind != kb.KindVar:
		atom.kind, atom.constant = meaning.Const, g.Args[1]
	case op == meaning.Whether && len(g.Args) == 2 && isVariable(g.Args[1], v):
		atom.kind, atom.op = meaning.Aggregate, op
		atom.child, err = tree(c.schema, g.Args[0], subjectOf(g.Args[0]), d)
	case op >= meaning.Count && len(g.Args) == 3 && isVariable(g.Args[2], v):
		atom.kind, atom.op = meaning.Aggregate, op
		atom.child, err = tree(c.schema, g.Args[1], g.Args[0].Name, d)
	case g.Is("count", 3):
		return c.tally(g, v, d)
	case len(g.Args) == 1 && isVariable(g.Args[0], v):
		atom.kind = meaning.Property
	case len(g.Args) >= 2 && (isVariable(g.Args[0], v) || isVariable(g.Args[1], v)):
		err = c.link(atom, g, v, d)
	default:
		err = fmt.Errorf("%v has no place in a meaning", g)
	}
	return atom, err
}

// tally reads count(B,(edge(V,B),...),N) together with the test of N against a whole number.
func (c *conjunction) tally(g kb.Term, v string, d *unsortedNode) (*unsortedAtom, error) {
	counted, err := tree(c.schema, g.Args[1], v, d.parent)
	if err != nil {
		return nil, err
	}
	for _, l := range c.literals {
		op := operatorNamed(l.goal.Name)
		if l.used || len(l.goal.Args) != 2 || !isVariable(l.goal.Args[0], g.Args[2].Name) || op > meaning.AtMost ||
			op == meaning.NoOperator && l.goal.Name != "=:=" {
			continue
		}
		if n := l.goal.Args[1].Num; n >= 1 && n == float64(int32(n)) && len(counted.atoms) == 1 && counted.atoms[0].kind == meaning.Edge {
			atom := counted.atoms[0]
			l.used, atom.kind, atom.op, atom.limit, atom.child.parent = true, meaning.Tally, op, int32(n), d
			return atom, nil
		}
	}
	return nil, fmt.Errorf("%v must count the ends of one relation, and be compared with a whole number", g)
}

// link makes atom an edge, or a comparison if g is one.
func (c *conjunction) link(atom *unsortedAtom, g kb.Term, v string, d *unsortedNode) (err error) {
	atom.kind, atom.qualifiers = meaning.Edge, g.Args[2:]
	far := g.Args[1]
	if atom.inverse = !isVariable(g.Args[0], v); atom.inverse {
		far = g.Args[0]
	}
	if op := operatorNamed(g.Name); op >= meaning.Greater && op <= meaning.AtMost {
		atom.kind, atom.op, atom.name = meaning.Compare, op, ""
	} else if r, ok := findRanking(c.schema, g.Name, true); ok {
		atom.kind, atom.op, atom.name = meaning.Compare, meaning.Less, r.Measure
		if r.Max {
			atom.op = meaning.Greater
		}
	}
	if atom.kind == meaning.Compare && atom.inverse {
		atom.op, atom.inverse = mirrored[atom.op], false
	}
	switch {
	case far.Kind != kb.KindVar:
		atom.child = &unsortedNode{parent: d, atoms: []*unsortedAtom{{kind: meaning.Const, constant: far}}}
	case far.Name == "_":
		atom.child = &unsortedNode{parent: d}
	case c.nodes[far.Name] != nil:
		atom.child = &unsortedNode{parent: d, atoms: []*unsortedAtom{{kind: meaning.Pronoun, antecedent: c.nodes[far.Name]}}}
	default:
		atom.child, err = c.node(far.Name, d)
	}
	return err
}

var mirrored = map[meaning.Operator]meaning.Operator{
	meaning.Greater: meaning.Less, meaning.Less: meaning.Greater, meaning.AtLeast: meaning.AtMost, meaning.AtMost: meaning.AtLeast,
}

// rank marks the tree with a superlative.
func (c *conjunction) rank(s *scope, root *unsortedNode) error {
	node := c.nodes[s.ranked]
	if node == nil {
		return fmt.Errorf("%s ranks a variable that nothing describes", s.goal.Name)
	}
	r, declared := findRanking(c.schema, s.goal.Name, false)
	op := meaning.Min
	if r.Max || s.goal.Name == "largest" || s.goal.Name == "most" {
		op = meaning.Max
	}
	best := &unsortedAtom{kind: meaning.Best, op: op, name: r.Measure, limit: s.limit, within: s}
	switch edge := edgeTo(node); {
	case s.counted != "":
		counted := c.nodes[s.counted]
		if counted == nil || counted.parent != node {
			return fmt.Errorf("%s counts a variable that is not linked to the one it ranks", s.goal.Name)
		}
		edge = edgeTo(counted)
		edge.kind, edge.op, edge.limit = meaning.Most, op, s.limit
		markLate(node, s)
		return nil
	case edge != nil && len(node.atoms) == 0 && !edge.inverse && c.isMeasure(edge.name):
		node, best.name = node.parent, edge.name
		node.atoms = slices.DeleteFunc(node.atoms, func(a *unsortedAtom) bool { return a == edge })
	case slices.ContainsFunc(node.atoms, func(a *unsortedAtom) bool { return a.inverse && c.isMeasure(a.name) }):
		if s.limit > 0 {
			return fmt.Errorf("%s ranks the top values, where a meaning can rank only the top things", s.goal.Name)
		}
		values := &unsortedNode{parent: node, atoms: node.atoms}
		node.atoms = []*unsortedAtom{{kind: meaning.Aggregate, op: op, child: values, within: s.outer}}
		return nil
	case !declared:
		return fmt.Errorf("the domain declares no measure for %s", s.goal.Name)
	}
	node.atoms = append(node.atoms, best)
	if edge := edgeTo(node); node != root && edge.kind == meaning.Edge && edge.within.inside(s) {
		edge.kind, node = meaning.WideEdge, node.parent
	}
	markLate(node, s)
	return nil
}

func (c *conjunction) isMeasure(name string) bool {
	return slices.ContainsFunc(c.schema.Named(name), c.schema.IsMeasure)
}

// markLate flags the atoms under node that the form leaves outside the superlative.
func markLate(node *unsortedNode, s *scope) {
	for _, atom := range node.atoms {
		switch {
		case atom.kind == meaning.Pronoun || atom.kind == meaning.Const && atom.name == "": // written inside their edge
		case !atom.within.inside(s):
			atom.late = true
		case atom.kind >= meaning.Edge && atom.kind <= meaning.Compare && atom.kind != meaning.Tally:
			markLate(atom.child, s)
		}
	}
}

func edgeTo(node *unsortedNode) *unsortedAtom {
	if node.parent != nil {
		for _, atom := range node.parent.atoms {
			if atom.child == node {
				return atom
			}
		}
	}
	return nil
}

func findRanking(s *meaning.Schema, name string, comparative bool) (kb.Ranking, bool) {
	for _, r := range s.Rankings {
		if r.Name == name && r.Comparative == comparative {
			return r, true
		}
	}
	return kb.Ranking{}, false
}

func operatorNamed(name string) meaning.Operator {
	for op := meaning.Greater; op <= meaning.Whether; op++ {
		if op.String() == name {
			return op
		}
	}
	return meaning.NoOperator
}

func isVariable(t kb.Term, name string) bool { return t.Kind == kb.KindVar && t.Name == name }

func mentions(t kb.Term, v string) bool {
	return isVariable(t, v) || slices.ContainsFunc(t.Args, func(arg kb.Term) bool { return mentions(arg, v) })
}

// subjectOf returns the variable that a yes-or-no question is about: the first that is not a ranked value.
func subjectOf(goal kb.Term) string {
	for _, g := range goal.Conjuncts() {
		if last := len(g.Args) - 1; last >= 0 && g.Args[last].Kind == kb.KindCompound && !g.Is("const", 2) {
			return subjectOf(g.Args[last])
		}
		for _, arg := range g.Args {
			if arg.Kind == kb.KindVar {
				return arg.Name
			}
		}
	}
	return ""
}
