package logic

// FigureKind is what a figure works out.
type FigureKind uint8

// The kinds of figure.
const (
	FigureCount FigureKind = iota
	FigureSum
	FigureAverage
	FigureMedian
	FigureMin
	FigureMax
)

// Figure is one result of a group. It reads the cells From:To of each tuple: the value, then what it is taken for.
type Figure struct {
	Kind     FigureKind
	From, To int
}

// SummaryKind is what a summary works out.
type SummaryKind uint8

// Each kind of summary, with what follows the keys in the tuples that it reads and in the rows that it makes.
const (
	SummaryWhether     SummaryKind = iota // nothing -> yes or no
	SummaryCount                          // value -> number of distinct ones
	SummarySum                            // value, the other variables of the solution -> total
	SummaryAverage                        // the same -> mean
	SummaryGroup                          // what each figure reads -> the figures
	SummarySuperlative                    // value, measure -> rank
	SummaryFrequency                      // item, value -> rank of the item by its number of values
	SummaryBest                           // the keys of the order, the partition -> nothing
	SummaryNth                            // the same
)

// Summary is an aggregate or a superlative: a relation made from all the solutions of a goal.
type Summary struct {
	Kind   SummaryKind
	Keys   int  // how many variables of the goal it passes out; they start each tuple and each row
	Max    bool // of a ranking: the greatest is best
	Top    int  // of a ranking: how many to keep, besides ties
	Listed bool // of a ranking: it orders the answer
	// Measure is the predicate that a superlative ranks entities by.
	Measure string
	Figures []Figure // of a group
	Order   Ordering // of best and nth
}

// KeyCells returns how many cells, from the first, identify a row. An entry of a ranking may have several ranks.
func (s *Summary) KeyCells() int {
	if s.Kind == SummarySuperlative || s.Kind == SummaryFrequency {
		return s.Keys + 1
	}
	return s.Keys
}

// Ranks reports whether s keeps some of the solutions of its goal, and so passes out their variables.
func (s *Summary) Ranks() bool { return s.Kind >= SummarySuperlative }
