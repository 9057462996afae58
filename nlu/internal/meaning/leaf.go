package meaning

// Leaf is a kind of meaning that one word expresses whole.
type Leaf uint8

// The kinds of leaf.
const (
	ConstantLeaf  Leaf = iota // "Texas", "5"
	PropertyLeaf              // "state", "major"
	AbsenceLeaf               // a denied property: "inexperienced"
	RankingLeaf               // "longest"
	AttributeLeaf             // an attribute of nothing in particular: "salary" in "the average salary"
	UnvaluedLeaf              // having an attribute at all: "manager" in "with no manager"
	PronounLeaf               // "it"
	NothingLeaf               // a node with no atom, whose sort alone is named: "cuisine"
	LeafCount
)

// LeafNames are the names that grammar files use, indexed by Leaf.
var LeafNames = []string{"constant", "property", "absence", "ranking", "attribute", "unvalued", "pronoun", "nothing"}

// Meanings lists the leaves of this kind. Constants are too many to list: they come from names.
func (l Leaf) Meanings(s *Schema) []*Meaning {
	var all []*Meaning
	for i := range s.Sorts {
		sort, info := Sort(i), &s.Sorts[i]
		switch l {
		case PropertyLeaf:
			for _, id := range info.Properties {
				all = append(all, New(sort, Atom{Kind: Property, Symbol: id}))
			}
		case AbsenceLeaf:
			for _, id := range info.Properties {
				if id != info.Class {
					all = append(all, New(sort, Atom{Kind: Not, Child: New(sort, Atom{Kind: Property, Symbol: id})}))
				}
			}
		case RankingLeaf:
			for _, id := range info.Relations {
				if s.IsMeasure(id) {
					all = append(all, New(sort, Atom{Kind: Best, Symbol: id, Op: Max}), New(sort, Atom{Kind: Best, Symbol: id, Op: Min}))
				}
			}
		case AttributeLeaf:
			for _, id := range info.Relations {
				if symbol := &s.Symbols[id]; symbol.Inverse && len(symbol.Qualifiers) == 0 {
					all = append(all, New(sort, Atom{Kind: Edge, Symbol: id, Child: New(symbol.Object)}))
					if class := s.Sorts[symbol.Object].Class; class != 0 {
						owner := New(symbol.Object, Atom{Kind: Property, Symbol: class})
						all = append(all, New(sort, Atom{Kind: Edge, Symbol: id, Child: owner}))
					}
				}
			}
		case UnvaluedLeaf:
			for _, id := range info.Relations {
				if symbol := &s.Symbols[id]; !symbol.Inverse && len(symbol.Qualifiers) == 0 {
					all = append(all, New(sort, Atom{Kind: Edge, Symbol: id, Child: New(symbol.Object)}))
				}
			}
		case PronounLeaf:
			if !info.Ordered && len(info.Relations) > 0 {
				all = append(all, New(sort, Atom{Kind: Pronoun}))
			}
		case NothingLeaf:
			if len(info.Relations) > 0 {
				all = append(all, New(sort))
			}
		}
	}
	return all
}
