package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

var figureKinds = map[relation.Predicate]logic.FigureKind{
	{Name: "count", Arity: 1}: logic.FigureCount, {Name: "sum", Arity: 2}: logic.FigureSum, {Name: "avg", Arity: 2}: logic.FigureAverage,
	{Name: "median", Arity: 2}: logic.FigureMedian, {Name: "min", Arity: 1}: logic.FigureMin, {Name: "max", Arity: 1}: logic.FigureMax,
}

// group compiles group(Keys,Figures,G). The variables of G are numbered apart from those of the clause.
func (c *compiler) group(_ string, args []value.Value) *logic.Goal {
	keys := items(args[0], "the keys of group/3")
	s := &logic.Summary{Kind: logic.SummaryGroup, Keys: len(keys)}
	results, read := slices.Clone(keys), slices.Clone(keys)
	for _, item := range items(args[1], "the figures of group/3") {
		result, expression := equation(item, "a figure of group/3")
		pred, operands := structure(expression)
		kind, ok := figureKinds[pred]
		if !ok {
			fault.Abort(fault.Invalid("a figure of group/3 is count(X), sum(V,Each), avg(V,Each), median(V,Each), min(V) or max(V)"))
		}
		if last := len(operands) - 1; kind <= logic.FigureMedian {
			operands = append(operands[:last], oneOrItems(operands[last])...)
		}
		s.Figures = append(s.Figures, logic.Figure{Kind: kind, From: len(read), To: len(read) + len(operands)})
		results, read = append(results, result), append(read, operands...)
	}
	g := &logic.Goal{Op: logic.OpSummarize, Summary: s, Args: c.patterns(results)}
	outer := c.slots
	c.slots = map[value.Value]int{}
	g.Tuple, g.Subs = c.patterns(read), []*logic.Goal{c.goal(args[2])}
	c.slots = outer
	return g
}

// grouper works out the figures of a summary that is no ranking.
type grouper struct {
	*task
	*logic.Summary
	figures []logic.Figure
	groups  relation.Set
	seen    []relation.Set // by figure: the keys, and the cells that it reads
	tallies []logic.Tally  // by group, then by figure
	cells   []value.Value
}

const bytesPerTally = 64

func (t *task) newGrouper(s *logic.Summary, cells int) *grouper {
	g := &grouper{task: t, Summary: s, figures: s.FiguresOf(cells)}
	if g.seen = make([]relation.Set, len(g.figures)); s.Keys == 0 { // Without keys there is one group, even if it is empty.
		g.talliesOf(nil)
	}
	return g
}

func (g *grouper) talliesOf(keys []value.Value) []logic.Tally {
	i, added := g.insert(&g.groups, keys)
	if added {
		g.tallies = append(g.tallies, make([]logic.Tally, len(g.figures))...)
		g.reserve(bytesPerTally * len(g.figures))
	}
	return g.tallies[i*len(g.figures):]
}

func (g *grouper) add(tuple []value.Value) bool {
	tallies := g.talliesOf(tuple[:g.Keys])
	isNew := func(i int, cells []value.Value) bool {
		g.cells = append(append(g.cells[:0], tuple[:g.Keys]...), cells...)
		_, added := g.insert(&g.seen[i], g.cells)
		return added
	}
	for i, f := range g.figures {
		t, cells := &tallies[i], tuple[f.From:f.To]
		switch {
		case f.Kind == logic.FigureCount:
			if (g.Kind != logic.SummaryGroup || !slices.Contains(cells, value.Missing)) && isNew(i, cells) {
				t.Count++
			}
		case f.Kind >= logic.FigureMin:
			t.Offer(cells[0], f.Kind == logic.FigureMax)
		case cells[0].Kind() == value.KindNumber && isNew(i, cells):
			t.Add(cells[0].Float())
			if f.Kind == logic.FigureMedian {
				t.Numbers = append(t.Numbers, cells[0].Float())
			}
		}
	}
	return g.Kind != logic.SummaryWhether || g.Keys > 0
}

// held returns the bytes reserved for the grouper.
func (g *grouper) held() int {
	bytes := reserved(&g.groups) + bytesPerTally*len(g.tallies)
	for i := range g.seen {
		bytes += reserved(&g.seen[i])
	}
	return bytes
}

func (g *grouper) rows() *relation.Table { return g.Table(&g.groups, g.tallies) }
