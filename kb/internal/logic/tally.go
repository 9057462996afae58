package logic

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/value"
)

// Tally is the state of one figure of one group.
type Tally struct {
	Total
	Numbers []float64   // of a median
	Extreme value.Value // of a minimum or a maximum
}

// Outdoes reports whether a is a better maximum, or minimum, than b.
func Outdoes(a, b value.Value, greatest bool) bool {
	if x, y := ClassOf(a), ClassOf(b); x != y {
		return x < y
	}
	return a != b && a > b == greatest
}

// Result returns the figure, which is missing if it has had no value.
func (t *Tally) Result(kind FigureKind) value.Value {
	n := t.Sum + t.Lost
	switch {
	case kind == FigureCount:
		return value.Number(float64(t.Count))
	case t.Extreme != "":
		return t.Extreme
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

// Total is a compensated (Neumaier) sum, so that the order of its terms hardly matters.
type Total struct {
	Count     int
	Sum, Lost float64
}

// Add adds a term.
func (t *Total) Add(n float64) {
	sum := t.Sum + n
	if math.Abs(t.Sum) >= math.Abs(n) {
		t.Lost += t.Sum - sum + n
	} else {
		t.Lost += n - sum + t.Sum
	}
	t.Count, t.Sum = t.Count+1, sum
}
