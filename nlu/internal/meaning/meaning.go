// Package meaning holds what questions mean, as variable-free trees.
//
// A Meaning is a node: a set of atoms that are all true of one thing. An atom is a property, a constant, a
// ranking, or a link to further nodes. Conjunct order and variable names do not exist here, so equal meanings
// have one Hash. Transformation functions take a meaning apart for training and generation, and their inverses
// put one together for parsing. A Shape summarises a meaning by all that the model's probabilities look at.
package meaning

import (
	"cmp"
	"hash/fnv"
	"slices"

	"github.com/denote-db/denote/kb"
)

// Kind says what an Atom asserts.
type Kind uint8

// The kinds of atom. Those from Edge on are links.
const (
	None      Kind = iota // in a Shape: no atom, or several
	Property              // state(A)
	Const                 // const(A,stateid(texas))
	Pronoun               // A is the nearest ancestor of its sort: "with rivers running through it"
	Best                  // A has the most or least of a measure among the solutions of its node
	Edge                  // next_to(A,B), where Child describes B
	WideEdge              // an Edge whose Child's ranking has this node as its scope
	Most                  // A has the most or fewest such edges
	Tally                 // A has more than, fewer than or exactly Limit such edges
	Compare               // a measure of A against Child, a value or another thing with that measure
	Not                   // Child is false of A
	Or                    // Child or Other is true of A
	Aggregate             // A is the count, sum, ... of Child
)

var kindNames = [KindCount]string{
	"none", "property", "const", "pronoun", "best", "edge", "wide", "most", "tally", "compare", "not", "or", "aggregate",
	"rows", "field", "everything", "counting", "figure", "summary", "period", "formula", "share",
	"table mention", "column mention", "implied", "filter", "having", "bound", "denial", "alternative", "only", "neighbour",
	"top", "top group", "extreme", "sorting", "direction", "grouping", "quota", "ordinal", "distinct", "own", "asking",
	"literal", "operand",
}

func (k Kind) String() string { return kindNames[k] }

// Operator refines a Kind.
type Operator uint8

// Max and Min serve Best, Most and Aggregate; Greater to AtMost serve Compare and Tally; the rest serve Aggregate.
const (
	NoOperator Operator = iota
	Max
	Min
	Greater
	Less
	AtLeast
	AtMost
	Count
	Sum
	Average
	Whether
	// The rest serve only clauses.
	Median
	Equal
	Contains
	Starts
	Ends
	Between
	Missing
	Plus
	Minus
	Times
	Over
	Gap
	Year
	Quarter
	Month
	Day
	Weekday
	Hour
	First
	Last
	Commonest
	Rarest
	Whole // of a Field: with the other columns of its table's label
	OperatorCount
)

var operatorNames = [OperatorCount]string{
	"", "max", "min", ">", "<", ">=", "=<", "count", "sum", "avg", "whether",
	"median", "equal", "contains", "starts", "ends", "between", "missing", "plus", "minus", "times", "over", "gap",
	"year", "quarter", "month", "day", "weekday", "hour", "first", "last", "commonest", "rarest", "whole",
}

func (o Operator) String() string { return operatorNames[o] }

// Constant is an entity, a number or a date.
type Constant struct {
	Term    kb.Term
	Key     string // Term as text
	Unknown bool   // a name that the domain does not hold
	hash    uint64
}

// NewConstant returns the constant for a term.
func NewConstant(term kb.Term) *Constant {
	c := &Constant{Term: term, Key: term.String()}
	h := fnv.New64a()
	_, _ = h.Write([]byte(c.Key)) // a hash never fails to write
	c.hash = h.Sum64()
	return c
}

// Atom is one thing said of a node.
type Atom struct {
	Kind         Kind
	Op           Operator
	Late         bool     // holds outside the superlative around it
	Symbol       SymbolID // in a clause, a column: see ColumnSymbol
	Table        Sort     // of a clause: see TableSort
	Limit        int32    // of Best and Most: the N of "top N", or 0; of Tally: the count
	Const        *Constant
	Child, Other *Meaning
}

// Meaning is an immutable node. Two meanings of one schema are equal when their hashes are.
type Meaning struct {
	Atoms []Atom // in a canonical order
	Shape Shape
	Hash  uint64
}

// New returns the node with these atoms, which it keeps and reorders. They must be able to stand together.
func New(sort Sort, atoms ...Atom) *Meaning {
	if len(atoms) > 1 {
		slices.SortFunc(atoms, func(a, b Atom) int {
			if a.Kind != b.Kind || a.Symbol != b.Symbol || a.Op != b.Op {
				return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Symbol, b.Symbol), cmp.Compare(a.Op, b.Op))
			}
			return cmp.Compare(a.hash(), b.hash())
		})
	}
	m := &Meaning{Atoms: atoms, Shape: Shape{Sort: sort}, Hash: mix(0, uint64(sort)+1)}
	for i := range atoms {
		m.Shape = m.Shape.and(atoms[i].shape(sort, atoms[i].Child.shape()))
		m.Hash = mix(m.Hash, atoms[i].hash())
	}
	return m
}

func (m *Meaning) shape() Shape {
	if m == nil {
		return Shape{}
	}
	return m.Shape
}

func (a *Atom) hash() uint64 {
	h := uint64(a.Kind) | uint64(a.Op)<<8 | uint64(a.Symbol)<<16 | uint64(a.Limit)<<33
	if a.Late {
		h |= 1 << 32
	}
	if a.Table != 0 {
		h = mix(h, uint64(a.Table))
	}
	if a.Const != nil {
		h = mix(h, a.Const.hash)
	}
	if a.Child != nil {
		h = mix(h, a.Child.Hash)
	}
	if a.Other != nil {
		h = mix(h, a.Other.Hash)
	}
	return h
}

// mix folds a value into a hash with the finalizer of SplitMix64.
func mix(hash, value uint64) uint64 {
	x := hash*0x9e3779b97f4a7c15 + value + 0x632be59bd9b4e019
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Walk calls visit for each atom of the tree, parents first, with the node that holds it.
func (m *Meaning) Walk(visit func(node *Meaning, atom *Atom)) {
	if m == nil {
		return
	}
	for i := range m.Atoms {
		atom := &m.Atoms[i]
		visit(m, atom)
		atom.Child.Walk(visit)
		atom.Other.Walk(visit)
	}
}

// Map returns the tree with each atom replaced by what change makes of it.
func (m *Meaning) Map(change func(Atom) Atom) *Meaning {
	if m == nil {
		return nil
	}
	atoms := make([]Atom, len(m.Atoms))
	for i, atom := range m.Atoms {
		atom.Child, atom.Other = atom.Child.Map(change), atom.Other.Map(change)
		atoms[i] = change(atom)
	}
	return New(m.Shape.Sort, atoms...)
}

// Plain returns the meaning with every superlative's scope widened to its whole node, as the grammar words it.
// A yes-or-no question stays as it is: there the scope is what is asked.
func (m *Meaning) Plain() *Meaning {
	if m.Shape.Op == Whether {
		return m
	}
	return m.Map(func(a Atom) Atom {
		a.Late = false
		return a
	})
}

// OfConstant returns the node that is one constant.
func OfConstant(sort Sort, c *Constant) *Meaning { return New(sort, Atom{Kind: Const, Const: c}) }
