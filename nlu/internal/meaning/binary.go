package meaning

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

// Binary is a pair of transformation functions that share a meaning between a rule's two phrases.
type Binary uint8

// The pairs of functions, by what they give the first and the second child.
const (
	Conjunction Binary = iota // some of the atoms, and the rest
	Parallel                  // edges of one relation: "Texas and Ohio"
	Disjunction               // the two sides of an Or
	Range                     // the lower and the upper bound on one measure
	Predication               // what a yes-or-no question is about, and what it asks; neither narrows the other's ranking
	Limit                     // the N of "top N", and the ranking without it; likewise a Tally's count

	// The rest serve clauses.
	Sequence // the clauses so far, and the next
	Scope    // the first clause of a part, and those that go with it
	Choice   // the two sides of an Alternative
	Test     // an expression, and the Bound on it
	Interval // the two ends of a range
	Compute  // an expression, and the Operand that is applied to it
)

// BinaryNames are the names that grammar files use for the two children, indexed by Binary.
var BinaryNames = [][2]string{
	{"some", "rest"}, {"this", "those"}, {"either", "or"}, {"lower", "upper"}, {"subject", "predicate"}, {"limit", "unlimited"},
	{"before", "after"}, {"head", "tail"}, {"one", "other"}, {"tested", "test"}, {"from", "to"}, {"first", "second"},
}

// maxAtoms bounds the atoms of a node that is split, since a node has 2^n parts.
const maxAtoms = 10

// JoinShapes returns the shape that Join gives, and whether the children can be joined.
func (f Binary) JoinShapes(a, b Shape) (Shape, bool) {
	if f >= Sequence {
		return f.joinClauseShapes(a, b)
	}
	switch f {
	case Limit:
		ok := a.Has(Countable) && (b.Rank == Best || b.Rank == Most || b.Lone == Tally) && !b.Has(Limited)
		b.Flags |= Limited
		return b, ok
	case Disjunction:
		or := Atom{Kind: Or}
		return or.shape(a.Sort, a), a.Sort == b.Sort && a.Rank == None && b.Rank == None && !a.Empty() && !b.Empty() &&
			a.Lone != Aggregate && b.Lone != Aggregate && a.Lone != Pronoun && b.Lone != Pronoun
	case Parallel:
		if a.Lone != Edge || b.Links == 0 || a.Symbol != b.Symbol {
			return Shape{}, false
		}
	case Range:
		if a.Op != AtLeast || b.Op != AtMost || a.Symbol != b.Symbol {
			return Shape{}, false
		}
	}
	if a.Empty() || !a.canConjoin(b) {
		return Shape{}, false
	}
	return a.and(b), true
}

// Join inverts the functions. JoinShapes must allow the children.
func (f Binary) Join(a, b *Meaning) *Meaning {
	if f >= Sequence {
		return f.joinClauses(a, b)
	}
	switch f {
	case Limit:
		return withLimit(b, int32(a.Atoms[0].Const.Term.Num))
	case Disjunction:
		return New(a.Shape.Sort, Atom{Kind: Or, Child: a, Other: b})
	case Predication:
		a, b = withLate(a, b.Shape.Rank != None), withLate(b, a.Shape.Rank != None)
	}
	return New(a.Shape.Sort, slices.Concat(a.Atoms, b.Atoms)...)
}

// Split returns every pair of children that Join makes m of.
func (f Binary) Split(m *Meaning) [][2]*Meaning {
	var pairs [][2]*Meaning
	add := func(a, b *Meaning) {
		if f == Predication {
			a, b = withLate(a, false), withLate(b, false)
		}
		if _, ok := f.JoinShapes(a.Shape, b.Shape); ok && (f != Predication || f.Join(a, b).Hash == m.Hash) {
			pairs = append(pairs, [2]*Meaning{a, b})
		}
	}
	switch {
	case f == Limit:
		for _, atom := range m.Atoms {
			if atom.Limit > 0 && (atom.Kind != Tally || len(m.Atoms) == 1) {
				add(OfConstant(NumberSort, NewConstant(kb.Number(float64(atom.Limit)))), withLimit(m, 0))
			}
		}
	case f == Disjunction:
		if m.Shape.Lone == Or {
			add(m.Atoms[0].Child, m.Atoms[0].Other)
		}
	case len(m.Atoms) <= maxAtoms && (f == Conjunction || f == Predication || m.Shape.Links == 2 && m.Shape.Symbol != 0):
		parts := make([]*Meaning, 1<<len(m.Atoms))
		for mask := range parts {
			var atoms []Atom
			for i, atom := range m.Atoms {
				if mask&(1<<i) != 0 {
					atoms = append(atoms, atom)
				}
			}
			parts[mask] = New(m.Shape.Sort, atoms...)
		}
		seen := map[uint64]bool{}
		for mask, part := range parts {
			if !seen[part.Hash] {
				seen[part.Hash] = true
				add(part, parts[len(parts)-1-mask])
			}
		}
	}
	return pairs
}

func withLimit(m *Meaning, limit int32) *Meaning {
	atoms := slices.Clone(m.Atoms)
	for i := range atoms {
		if atoms[i].Kind == Best || atoms[i].Kind == Most || len(atoms) == 1 {
			atoms[i].Limit = limit
		}
	}
	return New(m.Shape.Sort, atoms...)
}

func withLate(m *Meaning, late bool) *Meaning {
	atoms := slices.Clone(m.Atoms)
	for i := range atoms {
		atoms[i].Late = late
	}
	return New(m.Shape.Sort, atoms...)
}
