package grammar

import "github.com/denote-db/denote/nlu/internal/meaning"

// Feature is one of the paper's semantic feature functions. A phrase's features, in order, give the path to the
// restaurant that its productions are drawn from.
type Feature uint8

// The features.
const (
	FormFeature   Feature = iota // the kind of the only atom, or else how many atoms there are of each kind
	TopicFeature                 // the head property, or else the symbol, or else the sort
	SymbolFeature                // the relation that its links share
	SortFeature
	ObjectFeature   // the sort at the far end of that relation
	ClauseFeature   // the kind of a clause
	OperatorFeature // its operator, and whether its column is known
	StuffFeature    // what its values are
)

var featureNames = []string{"form", "topic", "symbol", "sort", "object", "clause", "operator", "stuff"}

// Path returns the values of the phrase's features for a shape.
func (p *Phrase) Path(s *meaning.Schema, shape meaning.Shape) []string {
	path := make([]string, len(p.Features))
	for i, feature := range p.Features {
		switch {
		case feature == ClauseFeature:
			path[i] = shape.Lone.String()
		case feature == OperatorFeature && shape.Symbol != 0:
			path[i] = shape.Op.String() + " of a column"
		case feature == OperatorFeature:
			path[i] = shape.Op.String()
		case feature == StuffFeature:
			path[i] = shape.Of.String()
		case feature == FormFeature:
			path[i] = Outline(shape)
		case feature == TopicFeature && shape.Head != 0:
			path[i] = s.Symbols[shape.Head].Name
		case feature == TopicFeature && shape.Symbol != 0, feature == SymbolFeature:
			path[i] = s.Symbols[shape.Symbol].Label()
		case feature == ObjectFeature:
			path[i] = s.Sorts[s.Symbols[shape.Symbol].Object].Name
		default:
			path[i] = s.Sorts[shape.Sort].Name
		}
	}
	return path
}

// Outline returns the value of FormFeature.
func Outline(shape meaning.Shape) string {
	var outline string
	switch {
	case shape.Lone == meaning.Aggregate:
		return shape.Op.String()
	case shape.Lone != meaning.None:
		outline = shape.Lone.String()
	default:
		outline = string([]byte{'p', '0' + shape.Properties, 'l', '0' + shape.Links})
		if shape.Has(meaning.Named) {
			outline += " const"
		}
		if shape.Rank != meaning.None {
			outline += " " + shape.Rank.String()
		}
	}
	if shape.Has(meaning.Limited) {
		outline += " top"
	}
	return outline
}
