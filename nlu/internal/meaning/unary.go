package meaning

import "slices"

// Unary is a transformation function that passes a part of the meaning to a rule's only phrase.
type Unary uint8

// The unary functions, by what they give the child.
const (
	Identity   Unary = iota // the meaning itself
	Answer                  // the meaning of a whole question
	Quantity                // the meaning itself, if it is of a number or a date
	Thing                   // the meaning itself, if it is of anything else
	Unnamed                 // all but the class: "what borders Texas" leaves out "state"
	Object                  // the far end of the only edge
	Value                   // the same, where it is a plain value that the thing has
	Counted                 // what a Most counts
	Tallied                 // what a Tally counts
	Compared                // what a Compare compares with
	Negated                 // what a Not denies
	Aggregated              // what is counted, added, averaged or ranked
	Enumerated              // the same, if it is counted
	Summed                  // the same, if it is added
	Asserted                // what a yes-or-no question asks about
	// firstWrapper is the first of the functions of clauses, which wrappers lists.
	firstWrapper
)

// UnaryNames are the names that grammar files use, indexed by Unary.
var UnaryNames = append([]string{
	"identity", "answer", "quantity", "thing", "unnamed", "object", "value", "counted", "tallied", "compared", "negated",
	"aggregated", "enumerated", "summed", "asserted",
}, wrapperNames()...)

// Parent is one way to invert a unary function: the atom to put around, or beside, the child.
type Parent struct {
	Atom  Atom // without its Child; of Kind None where the parent is the child
	Shape Shape
}

// Build returns the parent meaning of child.
func (p *Parent) Build(child *Meaning) *Meaning {
	if child.Shape.IsClause() {
		return p.buildClause(child)
	}
	switch atom := p.Atom; atom.Kind {
	case None:
		return child
	case Property:
		return New(p.Shape.Sort, append(slices.Clip(child.Atoms), atom)...)
	default:
		atom.Child = child
		return New(p.Shape.Sort, atom)
	}
}

// Apply returns what the function gives the child of m, or nil where it fails.
func (f Unary) Apply(s *Schema, m *Meaning) *Meaning {
	child := m
	switch {
	case f == Unnamed && m.Shape.Head != 0:
		child = New(m.Shape.Sort, slices.Clone(m.Atoms[1:])...)
	case f > Unnamed && m.Shape.Lone >= Edge:
		child = m.Atoms[0].Child
	}
	if slices.ContainsFunc(f.Parents(s, child.Shape), func(p Parent) bool { return p.Shape == m.Shape && p.Build(child).Hash == m.Hash }) {
		return child
	}
	return nil
}

// Parents inverts the function: it returns every well-typed way to have been given a child of this shape.
// This is how a relation that no word expresses is found.
func (f Unary) Parents(s *Schema, child Shape) []Parent {
	if f.IsOfClauses() {
		return wrappers[f-firstWrapper].parents(child)
	}
	var parents []Parent
	add := func(sort Sort, kind Kind, symbol SymbolID, ops ...Operator) {
		for _, op := range ops {
			atom := Atom{Kind: kind, Symbol: symbol, Op: op}
			parents = append(parents, Parent{atom, atom.shape(sort, child)})
		}
	}
	info := &s.Sorts[child.Sort]
	plain := child.Lone != Aggregate && child.Lone != Pronoun
	switch f {
	case Identity:
		return []Parent{{Shape: child}}
	case Answer:
		if !child.Empty() && child.Lone != Pronoun && (!info.Ordered || !child.Has(Named)) {
			return []Parent{{Shape: child}}
		}
	case Quantity, Thing:
		if info.Ordered == (f == Quantity) {
			return []Parent{{Shape: child}}
		}
	case Unnamed:
		if class := (Atom{Kind: Property, Symbol: info.Class}); info.Class != 0 && child.Head != info.Class && plain && !child.Has(Named) {
			return []Parent{{class, class.shape(child.Sort, Shape{}).and(child)}}
		}
	case Object, Value, Counted, Tallied:
		for _, back := range info.Relations {
			id, subject := s.Symbols[back].Flipped, s.Symbols[back].Object
			countable := plain && !info.Ordered && child.Rank == None && child.Lone != Const
			switch {
			case child.Lone == Aggregate, f == Value && (s.Symbols[id].Inverse || info.Class != 0), f >= Counted && !countable:
			case f == Counted:
				add(subject, Most, id, Max, Min)
			case f == Tallied:
				add(subject, Tally, id, NoOperator, Greater, Less, AtLeast, AtMost)
			case child.Rank == Best && !s.Sorts[subject].Ordered:
				add(subject, WideEdge, id, NoOperator)
				fallthrough
			default:
				add(subject, Edge, id, NoOperator)
			}
		}
	case Compared:
		for id := range s.Symbols {
			switch measure := &s.Symbols[id]; {
			case !s.IsMeasure(SymbolID(id)) || child.Empty() || child.Lone == Pronoun:
			case measure.Object == child.Sort || s.measures(info, measure.Name):
				add(measure.Subject, Compare, SymbolID(id), Greater, Less, AtLeast, AtMost)
			}
		}
	case Negated:
		if plain && !child.Empty() && child.Lone != Not && !info.Ordered {
			add(child.Sort, Not, 0, NoOperator)
		}
	case Aggregated, Enumerated, Summed:
		switch {
		case !plain || child.Empty() || child.Lone == Const || f == Enumerated && info.Ordered:
		case f == Summed:
			if info.Ordered && !info.Date {
				add(child.Sort, Aggregate, 0, Sum)
			}
		case info.Date:
			add(child.Sort, Aggregate, 0, Max, Min)
		case info.Ordered:
			add(child.Sort, Aggregate, 0, Max, Min, Sum, Average)
		default:
			add(NumberSort, Aggregate, 0, Count)
		}
	case Asserted:
		if plain && !child.Empty() {
			add(TruthSort, Aggregate, 0, Whether)
		}
	}
	return parents
}

// measures reports whether things of a sort have the measure of that name.
func (s *Schema) measures(sort *SortInfo, name string) bool {
	return slices.ContainsFunc(sort.Relations, func(id SymbolID) bool { return s.Symbols[id].Name == name && s.IsMeasure(id) })
}

// Relevant returns the child's shape without what neither Parents nor the prior looks at, so that more children can
// share one result.
func (f Unary) Relevant(child Shape) Shape {
	if f >= Object && f != Negated && !f.IsOfClauses() {
		child.Symbol, child.Op, child.Flags = 0, NoOperator, child.Flags&^(Least|Countable)
	}
	return child
}
