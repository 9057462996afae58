package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

type figureKind uint8

const (
	figureCount figureKind = iota
	figureSum
	figureAverage
	figureMedian
	figureMin
	figureMax
)

var figureKinds = map[relation.Predicate]figureKind{
	{Name: "count", Arity: 1}: figureCount, {Name: "sum", Arity: 2}: figureSum, {Name: "avg", Arity: 2}: figureAverage,
	{Name: "median", Arity: 2}: figureMedian, {Name: "min", Arity: 1}: figureMin, {Name: "max", Arity: 1}: figureMax,
}

// figure is one result of a group. It reads the cells from:to of each tuple: the value, then what it is taken for.
type figure struct {
	kind     figureKind
	from, to int
}

// group compiles group(Keys,Figures,G). The variables of G are numbered apart from those of the clause.
func (c *compiler) group(_ string, args []value.Value) *goal {
	keys := items(args[0], "the keys of group/3")
	s := &summary{kind: summaryGroup, keys: len(keys)}
	results, read := slices.Clone(keys), slices.Clone(keys)
	for _, item := range items(args[1], "the figures of group/3") {
		result, expression := equation(item, "a figure of group/3")
		pred, operands := structure(expression)
		kind, ok := figureKinds[pred]
		if !ok {
			abort(fault.Invalid("a figure of group/3 is count(X), sum(V,Each), avg(V,Each), median(V,Each), min(V) or max(V)"))
		}
		if last := len(operands) - 1; kind <= figureMedian {
			operands = append(operands[:last], oneOrItems(operands[last])...)
		}
		s.figures = append(s.figures, figure{kind, len(read), len(read) + len(operands)})
		results, read = append(results, result), append(read, operands...)
	}
	g := &goal{op: opSummarize, summary: s, args: c.patterns(results)}
	outer := c.slots
	c.slots = map[value.Value]int{}
	g.tuple, g.subs = c.patterns(read), []*goal{c.goal(args[2])}
	c.slots = outer
	return g
}

// grouper works out the figures of each group.
type grouper struct {
	*task
	*summary
	groups  relation.Set
	seen    []relation.Set // by figure: the keys, and the cells that it reads
	tallies []tally        // by group, then by figure
	cells   []value.Value
}

// tally is the state of one figure of one group.
type tally struct {
	total
	numbers []float64   // of a median
	extreme value.Value // of a minimum or a maximum
}

func (t *task) newGrouper(s *summary) *grouper {
	g := &grouper{task: t, summary: s, seen: make([]relation.Set, len(s.figures))}
	if s.keys == 0 {
		g.talliesOf(nil)
	}
	return g
}

func (g *grouper) talliesOf(keys []value.Value) []tally {
	const bytesPerTally = 64
	i, added := g.insert(&g.groups, keys)
	if added {
		g.tallies = append(g.tallies, make([]tally, len(g.figures))...)
		g.reserve(bytesPerTally * len(g.figures))
	}
	return g.tallies[i*len(g.figures):]
}

func (g *grouper) add(tuple []value.Value) bool {
	tallies := g.talliesOf(tuple[:g.keys])
	isNew := func(i int, cells []value.Value) bool {
		g.cells = append(append(g.cells[:0], tuple[:g.keys]...), cells...)
		_, added := g.insert(&g.seen[i], g.cells)
		return added
	}
	for i, f := range g.figures {
		t, cells := &tallies[i], tuple[f.from:f.to]
		switch {
		case f.kind == figureCount:
			if !slices.Contains(cells, value.Missing) && isNew(i, cells) {
				t.count++
			}
		case f.kind >= figureMin:
			if v := cells[0]; v != value.Missing && (t.extreme == "" || outdoes(v, t.extreme, f.kind == figureMax)) {
				t.extreme = v
			}
		case cells[0].Kind() == value.KindNumber && isNew(i, cells):
			t.add(cells[0].Float())
			if f.kind == figureMedian {
				t.numbers = append(t.numbers, cells[0].Float())
			}
		}
	}
	return true
}

// outdoes reports whether a is a better maximum, or minimum, than b.
func outdoes(a, b value.Value, greatest bool) bool {
	if x, y := classOf(a), classOf(b); x != y {
		return x < y
	}
	return a != b && a > b == greatest
}

func (g *grouper) rows() *relation.Table {
	var cells []value.Value
	for i := range g.groups.Len() {
		cells = value.Split(cells, g.groups.At(i))
		for j, f := range g.figures {
			cells = append(cells, g.tallies[i*len(g.figures)+j].result(f.kind))
		}
	}
	return relation.NewTable(g.keys+len(g.figures), g.groups.Len(), cells)
}

func (t *tally) result(kind figureKind) value.Value {
	n := t.sum + t.lost
	switch {
	case kind == figureCount:
		return value.Number(float64(t.count))
	case t.extreme != "":
		return t.extreme
	case t.count == 0:
		return value.Missing
	case kind == figureAverage:
		n /= float64(t.count)
	case kind == figureMedian:
		slices.Sort(t.numbers)
		n = t.numbers[(t.count-1)/2]/2 + t.numbers[t.count/2]/2
	}
	if !isFinite(n) {
		return value.Missing
	}
	return value.Number(n)
}
