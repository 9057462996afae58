package meaning

import (
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// Sort is a leaf type. Every node of a meaning has exactly one, so an ill-typed meaning cannot be built.
type Sort uint16

// The sorts of every schema.
const (
	NumberSort Sort = iota
	DateSort
	TruthSort
)

// SymbolID numbers a Symbol within its Schema; 0 is none.
type SymbolID uint16

// Limits of a schema.
const (
	sortBits   = 12
	symbolBits = 16
)

// Symbol is a predicate at one choice of sorts: a property of its subject, or a relation read in one direction.
type Symbol struct {
	Name            string
	Relation        bool
	Inverse         bool // the subject is the predicate's second argument
	Subject, Object Sort
	Qualifiers      []kb.Term // the arguments after the second
	Flipped         SymbolID  // the same relation read the other way
}

// Label names the symbol and its direction, whatever its sorts.
func (s *Symbol) Label() string {
	if s.Inverse {
		return s.Name + "<"
	}
	return s.Name
}

// Qualifier returns the arguments after the second as text.
func (s *Symbol) Qualifier() string {
	if len(s.Qualifiers) == 0 {
		return ""
	}
	return kb.And(s.Qualifiers...).String()
}

// SortInfo describes a Sort.
type SortInfo struct {
	Name       string
	Ordered    bool // its values are numbers or dates
	Date       bool
	Class      SymbolID   // the property named as the sort is, if any
	Properties []SymbolID // with this subject
	Relations  []SymbolID // with this subject
}

// Schema is what a domain's meanings are made of.
type Schema struct {
	Sorts    []SortInfo
	Symbols  []Symbol
	Rankings []kb.Ranking
	// Database is what clauses are about. A schema of clauses has nothing else.
	Database *query.Database
	byName   map[string][]SymbolID
	types    *kb.Types
	untyped  bool
}

// Declarations are what a Schema is built from.
type Declarations struct {
	Types    *kb.Types
	Rankings []kb.Ranking
	// Members lists the values of a type that stands after a predicate's second argument.
	Members func(typ string) []kb.Term
	// Untyped keeps only the difference between things, numbers and dates.
	Untyped bool
}

// NewSchema makes a symbol for each choice of leaf types that a signature allows.
func NewSchema(d Declarations) (*Schema, error) {
	s := &Schema{
		Sorts:    []SortInfo{{Name: "number", Ordered: true}, {Name: "date", Ordered: true, Date: true}, {Name: "yes or no"}},
		Symbols:  []Symbol{{}},
		Rankings: d.Rankings,
		byName:   map[string][]SymbolID{},
		types:    d.Types,
		untyped:  d.Untyped,
	}
	signatures := d.Types.Signatures()
	for _, signature := range signatures {
		for _, typ := range signature.Args[:min(2, len(signature.Args))] {
			for _, name := range s.leaves(typ) {
				s.addSort(name)
			}
		}
	}
	// Classes come first, so that the lowest property of a node is its head.
	for _, classes := range []bool{true, false} {
		for _, signature := range signatures {
			if len(signature.Args) == 1 && !s.isRanking(signature.Pred) {
				s.addProperty(signature, classes)
			}
		}
	}
	for _, signature := range signatures {
		if len(signature.Args) >= 2 && !s.isRanking(signature.Pred) {
			s.addRelation(signature, d.Members)
		}
	}
	if len(s.Sorts) >= 1<<sortBits || len(s.Symbols) >= 1<<symbolBits {
		return nil, fmt.Errorf("the types give %d leaf types and %d typed predicates; the limits are %d and %d",
			len(s.Sorts), len(s.Symbols), 1<<sortBits-1, 1<<symbolBits-1)
	}
	return s, nil
}

// Named returns the symbols of a predicate.
func (s *Schema) Named(name string) []SymbolID { return s.byName[name] }

// SortsOf returns the sorts under a type.
func (s *Schema) SortsOf(typ string) []Sort {
	var sorts []Sort
	for _, name := range s.leaves(typ) {
		if sort, ok := s.SortNamed(name); ok {
			sorts = append(sorts, sort)
		}
	}
	return sorts
}

// SortNamed returns the sort of that name, and whether there is one.
func (s *Schema) SortNamed(name string) (Sort, bool) {
	i := slices.IndexFunc(s.Sorts, func(info SortInfo) bool { return info.Name == name })
	return Sort(i), i >= 0
}

// IsMeasure reports whether the symbol relates a thing to a number or a date that it has.
func (s *Schema) IsMeasure(id SymbolID) bool {
	symbol := &s.Symbols[id]
	return symbol.Relation && !symbol.Inverse && len(symbol.Qualifiers) == 0 &&
		s.Sorts[symbol.Object].Ordered && !s.Sorts[symbol.Subject].Ordered
}

func (s *Schema) leaves(typ string) []string {
	switch {
	case typ == "number" || typ == "date":
		return []string{typ}
	case !s.untyped:
		return s.types.Leaves(typ)
	case s.types.IsA(typ, "number"):
		return []string{"number"}
	case s.types.IsA(typ, "date"):
		return []string{"date"}
	}
	return []string{"thing"}
}

func (s *Schema) addSort(name string) {
	if _, ok := s.SortNamed(name); !ok {
		date := s.types.IsA(name, "date")
		s.Sorts = append(s.Sorts, SortInfo{Name: name, Ordered: date || s.types.IsA(name, "number"), Date: date})
	}
}

func (s *Schema) isRanking(name string) bool {
	return slices.ContainsFunc(s.Rankings, func(r kb.Ranking) bool { return r.Name == name })
}

func (s *Schema) addProperty(signature kb.Signature, classes bool) {
	for _, sort := range s.SortsOf(signature.Args[0]) {
		info := &s.Sorts[sort]
		if (info.Name == signature.Pred) != classes {
			continue
		}
		if id := s.add(Symbol{Name: signature.Pred, Subject: sort}); id != 0 {
			info.Properties = append(info.Properties, id)
			if classes {
				info.Class = id
			}
		}
	}
}

func (s *Schema) addRelation(signature kb.Signature, members func(string) []kb.Term) {
	qualifiers := [][]kb.Term{nil}
	for _, typ := range signature.Args[2:] {
		var longer [][]kb.Term
		for _, member := range members(typ) {
			for _, prefix := range qualifiers {
				longer = append(longer, append(slices.Clip(prefix), member))
			}
		}
		qualifiers = longer
	}
	for _, first := range s.SortsOf(signature.Args[0]) {
		for _, second := range s.SortsOf(signature.Args[1]) {
			for _, q := range qualifiers {
				forward := s.add(Symbol{Name: signature.Pred, Relation: true, Subject: first, Object: second, Qualifiers: q})
				if forward == 0 {
					continue
				}
				backward := s.add(Symbol{Name: signature.Pred, Relation: true, Inverse: true, Subject: second, Object: first, Qualifiers: q})
				s.Symbols[forward].Flipped, s.Symbols[backward].Flipped = backward, forward
				s.Sorts[first].Relations = append(s.Sorts[first].Relations, forward)
				s.Sorts[second].Relations = append(s.Sorts[second].Relations, backward)
			}
		}
	}
}

// add returns the new symbol's number, or 0 if the schema has it already.
func (s *Schema) add(symbol Symbol) SymbolID {
	for _, id := range s.byName[symbol.Name] {
		if old := &s.Symbols[id]; old.Relation == symbol.Relation && old.Inverse == symbol.Inverse &&
			old.Subject == symbol.Subject && old.Object == symbol.Object && old.Qualifier() == symbol.Qualifier() {
			return 0
		}
	}
	id := SymbolID(len(s.Symbols))
	s.Symbols = append(s.Symbols, symbol)
	s.byName[symbol.Name] = append(s.byName[symbol.Name], id)
	return id
}
