package model

import (
	"math"
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// The prior generates a meaning from the top. A node draws its head (class, constant, both or neither) and its
// outline (how many links, and whether it is ranked) given the link above it. Each link then draws its kind and its
// relation given the node's sort. A Schema holds only well-typed symbols, so ill-typed meanings have no mass.
//
// Every factor depends on shapes alone, so the parser can pay each one at the rule that completes it.

// exactValue is the log probability of a number or a date among those of its magnitude.
const exactValue = -2

// magnitude returns the digits in a number's whole part, or the precision of a date.
func magnitude(value kb.Term) string {
	if value.Kind != kb.KindNumber {
		return "date " + strconv.Itoa(len(value.Name))
	}
	return strconv.Itoa(len(strconv.FormatFloat(math.Abs(value.Num), 'f', 0, 64)))
}

// prior collects the draws that generate a meaning.
type prior struct {
	*meaning.Schema
	draws  []Draw
	labels []string // of their paths, end to end
	// uniform is the log probability of choices among equals, such as among the tables that one link reaches.
	uniform float64
}

// PriorDraws returns the draws that generate the meaning of a question.
func PriorDraws(s *meaning.Schema, m *meaning.Meaning) []Draw {
	p := prior{Schema: s}
	p.inner(m)
	p.answer(m.Shape)
	return p.draws
}

func (p *prior) draw(id HDP, value string, path ...string) {
	if p.labels == nil {
		p.draws, p.labels = slices.Grow(p.draws, 6), make([]string, 0, 16)
	}
	p.labels = append(p.labels, path...)
	p.draws = append(p.draws, Draw{id, slices.Clip(p.labels[len(p.labels)-len(path):]), value})
}

// inner generates all of a node that does not depend on what is above it.
func (p *prior) inner(m *meaning.Meaning) {
	for i := range m.Atoms {
		atom := &m.Atoms[i]
		var children [2]meaning.Shape
		for j, child := range []*meaning.Meaning{atom.Child, atom.Other} {
			if child != nil {
				p.inner(child)
				children[j] = child.Shape
			}
		}
		if atom.Kind != meaning.Property || i > 0 {
			p.atom(m.Shape.Sort, atom, children[0], children[1])
		}
	}
}

func (p *prior) answer(shape meaning.Shape) {
	p.draw(sortPrior, p.Sorts[shape.Sort].Name, "answer")
	p.node(shape, "answer", "")
}

// atom generates an atom other than the head property, and the heads and outlines of its children.
func (p *prior) atom(of meaning.Sort, atom *meaning.Atom, child, other meaning.Shape) {
	sort, symbol := &p.Sorts[of], &p.Symbols[atom.Symbol]
	kind := atom.Kind.String()
	if atom.Kind >= meaning.Edge {
		label := kind
		if atom.Kind != meaning.Most {
			label += atom.Op.String()
		}
		p.draw(kindPrior, label, strconv.FormatBool(sort.Ordered), sort.Name)
	}
	if symbol.Relation {
		p.draw(symbolPrior, symbol.Label()+" "+p.Sorts[symbol.Object].Name+symbol.Qualifier(), sort.Name, kind)
	}
	switch atom.Kind {
	case meaning.Property:
		p.draw(propertyPrior, symbol.Name, sort.Name)
	case meaning.Const:
		if sort.Ordered {
			p.draw(magnitudePrior, magnitude(atom.Const.Term), sort.Name)
		} else {
			p.draw(constantPrior, atom.Const.Key, sort.Name)
		}
	case meaning.Edge, meaning.WideEdge, meaning.Most, meaning.Tally:
		p.node(child, kind, symbol.Label())
	case meaning.Compare:
		p.draw(sortPrior, strconv.FormatBool(p.Sorts[child.Sort].Ordered), kind)
		p.node(child, kind, symbol.Label())
	case meaning.Aggregate:
		if child.Sort != of {
			p.draw(sortPrior, p.Sorts[child.Sort].Name, atom.Op.String())
		}
		p.node(child, atom.Op.String(), "")
	case meaning.Or:
		p.node(other, kind, "")
		fallthrough
	case meaning.Not:
		p.node(child, kind, "")
	}
}

// node generates the head and outline of a node, given its role and the relation to it.
func (p *prior) node(shape meaning.Shape, role, relation string) {
	sort := &p.Sorts[shape.Sort]
	var head, group string
	switch shape.Head {
	case 0:
	case sort.Class:
		head, group = "class", "class"
	default:
		head, group = p.Symbols[shape.Head].Name, "class"
	}
	if shape.Properties > 1 {
		head += "+"
	}
	if shape.Lone == meaning.Pronoun {
		head, group = "pronoun", "const"
	} else if shape.Has(meaning.Named) {
		head, group = head+" const", "const"
	}
	outline := strconv.Itoa(int(shape.Links))
	if shape.Rank == meaning.Best {
		outline += " best"
	}
	if shape.Has(meaning.Limited) && shape.Lone != meaning.Tally {
		outline += " top"
	}
	p.draw(headPrior, head, role, sort.Name, relation)
	p.draw(outlinePrior, outline, group, role, sort.Name)
}

// unary generates what a unary function's inverse adds to its child.
func (p *prior) unary(f meaning.Unary, parent *meaning.Parent, child meaning.Shape) {
	switch {
	case f.IsOfClauses():
		p.wrapped(f, parent, child)
	case f == meaning.Answer:
		p.answer(child)
	case f == meaning.Unnamed:
		p.displace(parent.Atom.Symbol, child.Head)
	case parent.Atom.Kind != meaning.None:
		p.atom(parent.Shape.Sort, &parent.Atom, child, meaning.Shape{})
	}
}

// displace generates the one of two heads that stops being a head when their nodes are joined.
func (p *prior) displace(a, b meaning.SymbolID) {
	if a != 0 && b != 0 {
		p.atom(p.Symbols[a].Subject, &meaning.Atom{Kind: meaning.Property, Symbol: max(a, b)}, meaning.Shape{}, meaning.Shape{})
	}
}
