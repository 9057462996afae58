package grammar

import (
	"cmp"

	"github.com/denote-db/denote/nlu/internal/meaning"
)

// View is the part of a meaning that a class's words depend on. It has finitely many values, called senses.
type View uint8

// The views.
const (
	NoView         View = iota
	SymbolView          // the property or relation: "border"
	SortView            // the leaf type: "cuisine", "years"
	QualifierView       // a relation's later arguments: "(per) hour"
	ScaleView           // a measure and a direction on it: "long", "cheap"
	ChronologyView      // a direction on a date: "earliest"
	ComparisonView      // the operator of a comparison: "at least"
	CardinalView        // nothing; the word is any small number: "(all) fifty (states)"
	AggregateView       // the operator of an aggregate: "total"
	OperatorView        // the operator of a clause, and what its values are: "at least", "latest"
	ClauseView          // the kind of a clause: "whose", "of"
	NameView            // a name; the word carries its constant
	NumberView          // a number or a date; likewise
	LinkerView          // a table, a column or a value; likewise
)

var viewNames = []string{"none", "symbol", "sort", "qualifier", "scale", "chronology", "comparison", "cardinal", "aggregate", "operator", "clause", "name", "number", "linker"}

// Turn reverses what a word sees.
type Turn uint8

// The turns.
const (
	Straight Turn = iota
	Inverse       // the relation from its other end
	Opposite      // the other direction on a scale
)

var turnNames = []string{"", "inverse", "opposite"}

const comparisons = int(meaning.AtMost-meaning.Greater) + 1

// Senses returns how many senses the view has.
func (v View) Senses(s *meaning.Schema) int {
	switch v {
	case SymbolView, QualifierView:
		return len(s.Symbols)
	case SortView:
		return len(s.Sorts)
	case ScaleView, ChronologyView:
		return 2 * len(s.Symbols)
	case ComparisonView:
		return comparisons * len(s.Symbols)
	case AggregateView:
		return int(meaning.Whether) + 1
	case OperatorView:
		return int(meaning.OperatorCount) * int(meaning.StuffCount)
	case ClauseView:
		return 2 * int(meaning.KindCount-meaning.Rows)
	}
	return 1
}

// Sense returns the sense that a terminal sees in a shape, or -1 if it sees none.
func (t *SymbolInfo) Sense(s *meaning.Schema, shape meaning.Shape) int {
	symbol := shape.Symbol
	if t.Turn == Inverse {
		if symbol = s.Symbols[symbol].Flipped; symbol == 0 {
			return -1
		}
	}
	switch t.Class.View {
	case SymbolView, QualifierView:
		if symbol == 0 {
			return int(shape.Head)
		}
		return int(symbol)
	case SortView:
		return int(shape.Sort)
	case ScaleView, ChronologyView:
		if shape.Op == meaning.AtLeast || shape.Op == meaning.AtMost {
			return -1
		}
		if shape.Rank != meaning.None && shape.Lone == meaning.None {
			symbol = 0 // it is a link's, not the ranking's
		}
		return ScaleSense(symbol, (shape.Has(meaning.Least) || shape.Op == meaning.Less) != (t.Turn == Opposite))
	case ComparisonView:
		if shape.Op < meaning.Greater || shape.Op > meaning.AtMost {
			return -1
		}
		return comparisons*int(symbol) + int(shape.Op-meaning.Greater)
	case AggregateView:
		return int(shape.Op)
	case OperatorView:
		return int(shape.Op)*int(meaning.StuffCount) + int(shape.Of)
	case ClauseView:
		if shape.Op == meaning.Equal {
			return 2*int(shape.Lone-meaning.Rows) + 1
		}
		return 2 * int(shape.Lone-meaning.Rows)
	}
	return 0
}

// ScaleSense returns the sense of more, or less, of a measure.
func ScaleSense(measure meaning.SymbolID, less bool) int {
	if less {
		return 2*int(measure) + 1
	}
	return 2 * int(measure)
}

// Context returns where a word of the class is drawn for a sense: the key of a closed class's list, and the path
// in the HDP. Open classes share one HDP, whose first level is the predicate or type alone, so that a word seen
// as a verb is plausible as a noun. ok is false if the class cannot express the sense.
func (c *Class) Context(s *meaning.Schema, sense int) (key string, path []string, ok bool) {
	var concept, direction, detail string
	switch c.View {
	case SymbolView:
		symbol := &s.Symbols[sense]
		concept, detail = symbol.Name, s.Sorts[symbol.Subject].Name
		if symbol.Relation {
			direction, detail = ">", detail+" "+s.Sorts[symbol.Object].Name
		}
		if symbol.Inverse {
			direction = "<"
		}
		if c.Negative {
			concept = "not " + concept
		}
		if !c.Open {
			return "", []string{concept + direction, detail}, true
		}
		return "", []string{concept, c.Name + direction, detail}, sense != 0 && (!c.Measure || symbol.Relation && s.Sorts[symbol.Object].Ordered)
	case SortView:
		return "", []string{s.Sorts[sense].Name, c.Name}, true
	case QualifierView:
		concept = s.Symbols[sense].Qualifier()
		return "", []string{concept, c.Name}, concept != ""
	case ScaleView, ChronologyView:
		measure := meaning.SymbolID(sense / 2)
		symbol := &s.Symbols[measure]
		key = [...]string{"more", "less"}[sense%2]
		if c.Open {
			return "", []string{key + " " + symbol.Name, c.Name, s.Sorts[symbol.Subject].Name}, s.IsMeasure(measure)
		}
		path, ok = []string{symbol.Name}, true
		if date := s.IsMeasure(measure) && s.Sorts[symbol.Object].Date; date && c.Measure || !date && c.View == ChronologyView {
			ok = measure == 0
		}
	case ComparisonView:
		measure := meaning.SymbolID(sense / comparisons)
		symbol := &s.Symbols[measure]
		key = (meaning.Greater + meaning.Operator(sense%comparisons)).String()
		if s.Sorts[symbol.Object].Date {
			key = "date" + key
		}
		path, ok = []string{symbol.Name}, symbol.Relation
	case AggregateView:
		key, ok = cmp.Or(meaning.Operator(sense).String(), "exactly"), true
	case OperatorView:
		op, stuff := meaning.Operator(sense/int(meaning.StuffCount)), meaning.Stuff(sense%int(meaning.StuffCount))
		key, path, ok = op.String(), []string{stuff.String()}, true
	case ClauseView:
		return "", []string{(meaning.Rows + meaning.Kind(sense/2)).String(), [...]string{"", "equal"}[sense%2]}, true
	default:
		if c.Open {
			path = []string{"", c.Name}
		}
		return "", path, true
	}
	return key, path, ok && len(c.Words[key]) > 0
}
