package logic

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Total is a compensated sum (by Knuth's TwoSum), so that the order of its terms hardly matters.
type Total struct {
	Count     int
	sum, lost float64
}

// Add adds a term.
func (t *Total) Add(n float64) {
	sum := t.sum + n
	share := sum - t.sum
	t.lost += (t.sum - (sum - share)) + (n - share)
	t.Count, t.sum = t.Count+1, sum
}

// Tally is the state of one figure of one group.
type Tally struct {
	Total
	Numbers []float64   // of a median
	extreme value.Value // of a minimum or a maximum
}

// Offer gives a value to a maximum, or else a minimum.
func (t *Tally) Offer(v value.Value, greatest bool) {
	switch class := ClassOf(v); {
	case class == ClassMissing:
	case t.extreme == "", class < ClassOf(t.extreme), class == ClassOf(t.extreme) && v > t.extreme == greatest:
		t.extreme = v
	}
}

// Merge adds what another tally of the same figure has had.
func (t *Tally) Merge(other Tally, kind FigureKind) {
	count := t.Count + other.Count
	t.Add(other.sum)
	t.Count, t.lost, t.Numbers = count, t.lost+other.lost, append(t.Numbers, other.Numbers...)
	if other.extreme != "" {
		t.Offer(other.extreme, kind == FigureMax)
	}
}

// result returns the figure, which is missing if it has had no value.
func (t *Tally) result(kind FigureKind) value.Value {
	n := t.sum + t.lost
	switch {
	case kind == FigureCount:
		return value.Number(float64(t.Count))
	case t.extreme != "":
		return t.extreme
	case t.Count == 0:
		return value.Missing
	case kind == FigureAverage:
		n /= float64(t.Count)
	case kind == FigureMedian:
		slices.Sort(t.Numbers)
		n = t.Numbers[(t.Count-1)/2]/2 + t.Numbers[t.Count/2]/2
	}
	if !IsFinite(n) {
		return value.Missing
	}
	return value.Number(n)
}

var aggregateFigures = [...]FigureKind{SummarySum: FigureSum, SummaryAverage: FigureAverage}

// FiguresOf returns the figures of a summary that is no ranking, given the length of its tuples.
func (s *Summary) FiguresOf(cells int) []Figure {
	if s.Kind == SummaryGroup {
		return s.Figures
	}
	return []Figure{{aggregateFigures[s.Kind], s.Keys, cells}}
}

// AppendRow appends the row of one group, if it has one, given a tally for each of FiguresOf.
func (s *Summary) AppendRow(cells, keys []value.Value, tallies []Tally) []value.Value {
	if s.Kind == SummaryGroup {
		cells = append(cells, keys...)
		for i, f := range s.Figures {
			cells = append(cells, tallies[i].result(f.Kind))
		}
		return cells
	}
	result := tallies[0].result(aggregateFigures[s.Kind])
	switch isEmpty := tallies[0].Count == 0; {
	case s.Kind == SummaryWhether && isEmpty:
		result = value.Atom("no")
	case s.Kind == SummaryWhether:
		result = value.Atom("yes")
	case s.Kind == SummarySum && isEmpty:
		result = value.Number(0)
	case result == value.Missing:
		return cells
	}
	return append(append(cells, keys...), result)
}

// Table returns the rows of some groups, given the tuples of their keys and then the tallies of each in turn.
func (s *Summary) Table(groups *relation.Set, tallies []Tally) *relation.Table {
	figures, rows := len(s.FiguresOf(0)), 0
	var keys []value.Value
	cells := make([]value.Value, 0, groups.Len()*(s.Keys+figures))
	for i := range groups.Len() {
		before := len(cells)
		keys = value.Split(keys[:0], groups.At(i))
		if cells = s.AppendRow(cells, keys, tallies[i*figures:]); len(cells) > before || s.Kind == SummaryGroup {
			rows++
		}
	}
	return relation.NewTable(s.Keys+figures, rows, cells)
}
