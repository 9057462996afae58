package meaning

import "github.com/denote-db/denote/kb"

// maxLimit is the largest N of "top N".
const maxLimit = 1000

// Shape is all that the model's features see of a meaning. A parent's shape follows from its children's, so the
// parser can search over shapes, of which there are few, and leave meanings until the end.
type Shape struct {
	Sort       Sort
	Head       SymbolID // the lowest property
	Symbol     SymbolID // that all its links share; with no link, that of its only atom
	Lone       Kind     // of its only atom
	Op         Operator // of its only atom
	Rank       Kind     // Best, Most or WideEdge, if it has such an atom
	Properties uint8    // 0, 1, or 2 for more
	Links      uint8    // 0, 1, or 2 for more
	Flags      Flags
	Of         Stuff // what a clause's values are
}

// Flags are the yes-or-no parts of a Shape.
type Flags uint8

// The flags of a shape.
const (
	Named     Flags = 1 << iota // it has a constant or a pronoun
	Least                       // its ranking takes the least
	Limited                     // its ranking takes the top N, or its lone Tally has its count
	Countable                   // it is a lone number that can be the N of "top N"
	Showing                     // some clause so far asks for a column
	Ranking                     // some clause so far ranks or sorts
)

// Has reports whether the shape has a flag.
func (s Shape) Has(flag Flags) bool { return s.Flags&flag != 0 }

// Empty reports whether the node has no atom.
func (s Shape) Empty() bool {
	return s.Properties == 0 && s.Links == 0 && s.Rank == None && !s.Has(Named)
}

// Key returns the shape as integers, which no other shape has. The second is below 1<<48.
func (s *Shape) Key() (low, high uint64) {
	return uint64(s.Sort) | uint64(s.Head)<<16 | uint64(s.Symbol)<<32 | uint64(s.Lone)<<48 | uint64(s.Op)<<56,
		uint64(s.Rank) | uint64(s.Properties)<<8 | uint64(s.Links)<<16 | uint64(s.Flags)<<24 | uint64(s.Of)<<32
}

// shape returns the shape of a node that has this atom alone.
func (a *Atom) shape(sort Sort, child Shape) Shape {
	s := Shape{Sort: sort, Symbol: a.Symbol, Lone: a.Kind, Op: a.Op}
	if a.Kind >= Edge {
		s.Links = 1
	}
	switch a.Kind {
	case Property:
		s.Head, s.Properties = a.Symbol, 1
	case Pronoun:
		s.Flags = Named
	case Const:
		s.Flags = Named
		if t := a.Const.Term; sort == NumberSort && t.Kind == kb.KindNumber && t.Num >= 1 && t.Num <= maxLimit && t.Num == float64(int(t.Num)) {
			s.Flags |= Countable
		}
	case WideEdge:
		s.Rank = WideEdge
	case Best, Most:
		s.Rank = a.Kind
		if a.Op == Min {
			s.Flags |= Least
		}
		if a.Limit > 0 {
			s.Flags |= Limited
		}
	case Tally:
		if a.Limit > 0 {
			s.Flags |= Limited
		}
	case Not, Or:
		s.Symbol = child.Symbol
	}
	return s
}

// canConjoin reports whether the atoms of two nodes can stand in one.
func (s Shape) canConjoin(t Shape) bool {
	return s.Sort == t.Sort && s.Flags&t.Flags&Named == 0 && (s.Rank == None || t.Rank == None) &&
		s.Lone != Aggregate && t.Lone != Aggregate && s.Lone != Pronoun && t.Lone != Pronoun
}

// and returns the shape of the node that has the atoms of both.
func (s Shape) and(t Shape) Shape {
	if s.Empty() {
		return t
	}
	if t.Empty() {
		return s
	}
	both := Shape{
		Sort:       s.Sort,
		Head:       s.Head,
		Rank:       max(s.Rank, t.Rank),
		Properties: min(2, s.Properties+t.Properties),
		Links:      min(2, s.Links+t.Links),
		Flags:      s.lasting() | t.lasting(),
	}
	if s.Head == 0 || t.Head != 0 && t.Head < s.Head {
		both.Head = t.Head
	}
	switch {
	case s.Links > 0 && (t.Links == 0 || s.Symbol == t.Symbol):
		both.Symbol = s.Symbol
	case s.Links == 0 && t.Links > 0:
		both.Symbol = t.Symbol
	}
	return both
}

// lasting returns the flags that still hold once other atoms stand beside the node's.
func (s Shape) lasting() Flags {
	if s.Lone == Tally {
		return 0
	}
	return s.Flags &^ Countable
}
