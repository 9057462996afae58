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
		path[i] = feature.Value(s, shape)
	}
	return path
}

// Value returns that of the feature for a shape.
func (f Feature) Value(s *meaning.Schema, shape meaning.Shape) string {
	switch {
	case f == ClauseFeature:
		return shape.Lone.String()
	case f == OperatorFeature && shape.Symbol != 0:
		return shape.Op.String() + " of a column"
	case f == OperatorFeature:
		return shape.Op.String()
	case f == StuffFeature:
		return shape.Of.String()
	case f == FormFeature:
		return Outline(shape)
	case f == TopicFeature && shape.Head != 0:
		return s.Symbols[shape.Head].Name
	case f == TopicFeature && shape.Symbol != 0, f == SymbolFeature:
		return s.Symbols[shape.Symbol].Label()
	case f == ObjectFeature:
		return s.Sorts[s.Symbols[shape.Symbol].Object].Name
	}
	return s.Sorts[shape.Sort].Name
}

// Code returns the parts of a shape that Value looks at, as a number. Shapes with one code have one value.
func (f Feature) Code(shape meaning.Shape) uint32 {
	const field = 16
	switch {
	case f == ClauseFeature:
		return uint32(shape.Lone)
	case f == OperatorFeature:
		return uint32(shape.Op)<<1 | uint32(min(1, shape.Symbol))
	case f == StuffFeature:
		return uint32(shape.Of)
	case f == FormFeature && shape.Lone == meaning.Aggregate:
		return uint32(shape.Lone) | uint32(shape.Op)<<8
	case f == FormFeature:
		return uint32(shape.Lone) | uint32(shape.Rank)<<8 | uint32(shape.Flags&(meaning.Named|meaning.Limited))<<field |
			uint32(shape.Properties)<<24 | uint32(shape.Links)<<28
	case f == TopicFeature && shape.Head != 0:
		return 1<<field | uint32(shape.Head)
	case f == TopicFeature && shape.Symbol != 0, f == SymbolFeature, f == ObjectFeature:
		return 2<<field | uint32(shape.Symbol)
	}
	return uint32(shape.Sort)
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
