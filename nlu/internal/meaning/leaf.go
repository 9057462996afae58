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
	PluralityLeaf             // having the most or fewest of an attribute: "neighbors" in "the most neighbors"
	MultitudeLeaf             // having some number of an attribute: likewise in "more than five neighbors"
	AverageLeaf               // a measure above or below its average: "average" in "above average"
	PronounLeaf               // "it"
	KindLeaf                  // a node with no atom, of a sort with no class: "cuisine"
	NothingLeaf               // a node with no atom: "one"
	// firstMarker is the first of the leaves of clauses, which markers lists.
	firstMarker
)

// LeafNames are the names that grammar files use, indexed by Leaf.
var LeafNames = append([]string{
	"constant", "property", "absence", "ranking", "attribute", "unvalued", "plurality", "multitude", "average", "pronoun",
	"kind", "nothing",
}, markerNames()...)

// Meanings lists the leaves of this kind. Constants are too many to list: they come from names.
func (l Leaf) Meanings(s *Schema) (all []*Meaning) {
	if l >= firstMarker {
		return markers[l-firstMarker].meanings()
	}
	for i := range s.Sorts {
		sort, info := Sort(i), &s.Sorts[i]
		var atoms []Atom
		for _, id := range info.Properties {
			property := Atom{Kind: Property, Symbol: id}
			if l == PropertyLeaf {
				atoms = append(atoms, property)
			} else if l == AbsenceLeaf && id != info.Class {
				atoms = append(atoms, Atom{Kind: Not, Child: New(sort, property)})
			}
		}
		for _, id := range info.Relations {
			atoms = append(atoms, l.links(s, id)...)
		}
		if l == PronounLeaf && !info.Ordered && len(info.Relations) > 0 {
			atoms = append(atoms, Atom{Kind: Pronoun})
		}
		for _, atom := range atoms {
			all = append(all, New(sort, atom))
		}
		if (l == NothingLeaf || l == KindLeaf && info.Class == 0) && len(info.Relations) > 0 {
			all = append(all, New(sort))
		}
	}
	return all
}

// links returns the atoms of the leaves of this kind that have a relation. Its far end is bare, or just its class.
func (l Leaf) links(s *Schema, id SymbolID) (atoms []Atom) {
	symbol := &s.Symbols[id]
	add := func(kind Kind, ops ...Operator) {
		ends := []*Meaning{New(symbol.Object)}
		if class := s.Sorts[symbol.Object].Class; class != 0 && l != UnvaluedLeaf {
			ends = append(ends, New(symbol.Object, Atom{Kind: Property, Symbol: class}))
		}
		for _, op := range ops {
			for _, end := range ends {
				atoms = append(atoms, Atom{Kind: kind, Op: op, Symbol: id, Child: end})
			}
		}
	}
	countable := !s.Sorts[symbol.Object].Ordered
	switch {
	case len(symbol.Qualifiers) > 0:
	case l == RankingLeaf && s.IsMeasure(id):
		return []Atom{{Kind: Best, Symbol: id, Op: Max}, {Kind: Best, Symbol: id, Op: Min}}
	case l == AverageLeaf && s.IsMeasure(id) && !s.Sorts[symbol.Object].Date:
		values := AttributeLeaf.links(s, symbol.Flipped)
		average := New(symbol.Object, Atom{Kind: Aggregate, Op: Average, Child: New(symbol.Object, values[len(values)-1])})
		return []Atom{{Kind: Compare, Symbol: id, Op: Greater, Child: average}, {Kind: Compare, Symbol: id, Op: Less, Child: average}}
	case l == AttributeLeaf && symbol.Inverse, l == UnvaluedLeaf && !symbol.Inverse:
		add(Edge, NoOperator)
	case l == PluralityLeaf && countable:
		add(Most, Max, Min)
	case l == MultitudeLeaf && countable:
		add(Tally, Greater, Less, AtLeast, AtMost)
	}
	return atoms
}
