package vector

import (
	"math"
	"slices"
	"sync"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// groupShape is how to work out the figures of a summary from the solutions of its plan.
type groupShape struct {
	summary     *logic.Summary
	keys        []logic.Pattern
	identifying []logic.Pattern // the fewest variables that fix the keys
	figures     []figureShape
}

type figureShape struct {
	kind     logic.FigureKind
	operands []logic.Pattern
	// If solutions can repeat a group's operands, distinctBy has the fewest variables that tell those apart.
	repeats    bool
	distinctBy []logic.Pattern
}

// newGroupShape reads a summary whose solutions all agree on the given variables.
func newGroupShape(plan logic.Plan, s *logic.Summary, given logic.Vars) *groupShape {
	keys := slices.Clip(plan.Tuple[:s.Keys])
	shape := &groupShape{summary: s, keys: keys, identifying: logic.Fewest(plan.Steps, logic.VarsOf(keys...).Patterns())}
	for _, f := range s.FiguresOf(len(plan.Tuple)) {
		figure := figureShape{kind: f.Kind, operands: plan.Tuple[f.From:f.To]}
		_, once := logic.Determine(plan.Steps, given.With(keys...).With(figure.operands...))
		if figure.repeats = !once && f.Kind < logic.FigureMin; figure.repeats {
			figure.distinctBy = logic.Fewest(plan.Steps, logic.VarsOf(figure.operands...).Patterns())
		}
		shape.figures = append(shape.figures, figure)
	}
	return shape
}

// grouper works out figures.
type grouper struct {
	*groupShape
	account
	mu       sync.Mutex // held to add, where workers share it
	groups   *numbering
	keyCells []value.Value   // of each group
	origins  []uint32        // likewise
	seen     []*numbering    // by figure
	tallies  [][]logic.Tally // by figure, then by group
	extremes [][]candidate   // likewise
}

func (r *run) newGrouper(shape *groupShape, expected int) *grouper {
	n := len(shape.figures)
	g := &grouper{groupShape: shape, account: account{run: r}, groups: r.newNumbering(expected)}
	g.tallies, g.extremes = make([][]logic.Tally, n), make([][]candidate, n)
	for range n {
		g.seen = append(g.seen, r.newNumbering(expected))
	}
	return g
}

func (g *grouper) reserved() int {
	bytes := g.bytes + g.groups.bytes
	for _, seen := range g.seen {
		bytes += seen.bytes
	}
	return bytes
}

// Summarize returns the rows of a summary that is no ranking, given its plan.
func (s *Session) Summarize(plan logic.Plan, summary *logic.Summary) *relation.Table {
	plan = plan.Inline()
	r, shape := s.newRun(plan), newGroupShape(plan, summary, nil)
	// Only one grouper can tell that a value has been counted before, and very many groups fit in memory only once.
	const manyGroups = 1 << 17
	isShared := slices.ContainsFunc(shape.figures, func(f figureShape) bool { return f.repeats }) ||
		slices.ContainsFunc(shape.identifying, func(key logic.Pattern) bool { return logic.MostValues(plan.Steps, key) > manyGroups })
	var groupers []*grouper
	r.execute(plan, func(w *worker) operator {
		if groupers == nil || !isShared {
			groupers = append(groupers, r.newGrouper(shape, r.expected))
		}
		g := groupers[len(groupers)-1]
		return func(b *batch) {
			if g.add(w, b, nil); summary.Kind == logic.SummaryWhether && summary.Keys == 0 {
				r.stopped.Store(true)
			}
		}
	})
	return shape.merge(groupers)
}

// add takes some solutions. If they have origins, those of different ones are in different groups.
func (g *grouper) add(w *worker, b *batch, origins []uint32) {
	const bytesPerTally = 64
	identifying := w.buildAll(b, g.identifying)
	if origins != nil {
		identifying = append(identifying, numbered(origins))
	}
	for _, f := range g.figures {
		w.buildAll(b, f.distinctBy) // before taking the lock
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	groups, fresh := g.groups.number(w, b.n, identifying)
	if len(fresh) > 0 {
		keys, bytes := w.buildAll(b.some(fresh), g.keys), bytesPerTally*len(fresh)*len(g.figures)
		for i, row := range fresh {
			if origins != nil {
				g.origins = append(g.origins, origins[row])
			}
			for j := range keys {
				cell := keys[j].at(i)
				g.keyCells, bytes = append(g.keyCells, cell), bytes+len(cell)+16
			}
		}
		g.reserve(bytes)
	}
	for i, f := range g.figures {
		g.tallies[i] = append(g.tallies[i], make([]logic.Tally, len(fresh))...)
		counted, theirGroups := b, groups
		if f.repeats {
			rows := g.firstOfEach(w, b, i, groups)
			counted, theirGroups = b.some(rows), pick(groups, rows, w.integers.take(len(rows)))
		}
		if counted.n > 0 {
			g.tally(w, counted, i, theirGroups)
		}
	}
}

// firstOfEach returns the rows whose operands for a figure are new to their group.
func (g *grouper) firstOfEach(w *worker, b *batch, figure int, groups []uint32) []uint32 {
	vectors := w.buildAll(b, g.figures[figure].distinctBy)
	if len(g.identifying) > 0 || g.origins != nil {
		vectors = append(vectors, numbered(groups))
	}
	_, fresh := g.seen[figure].number(w, b.n, vectors)
	return fresh
}

func (g *grouper) tally(w *worker, b *batch, figure int, groups []uint32) {
	f, tallies := g.figures[figure], g.tallies[figure]
	switch f.kind {
	case logic.FigureCount:
		for _, p := range f.operands {
			if missing := w.missing(b, p); missing != nil && g.summary.Kind == logic.SummaryGroup {
				rows := w.selected(missing, false)
				b, groups = b.some(rows), pick(groups, rows, w.integers.take(len(rows)))
			}
		}
		if len(tallies) == 1 {
			tallies[0].Count += len(groups)
			return
		}
		for _, group := range groups {
			tallies[group].Count++
		}
	case logic.FigureMin, logic.FigureMax:
		g.extremes[figure] = append(g.extremes[figure], make([]candidate, len(tallies)-len(g.extremes[figure]))...)
		w.noteExtremes(w.build(b, f.operands[0]), groups, f.kind == logic.FigureMax, g.extremes[figure], tallies)
	default:
		numbers := w.numbersOf(w.build(b, f.operands[0]), b.n)
		for i, n := range numbers {
			if !math.IsNaN(n) {
				tallies[groups[i]].Add(n)
			}
		}
		if f.kind == logic.FigureMedian {
			g.reserve(8 * len(numbers))
			for i, n := range numbers {
				if t := &tallies[groups[i]]; !math.IsNaN(n) {
					t.Numbers = append(t.Numbers, n)
				}
			}
		}
	}
}

// missing reports for each row whether a pattern is the missing value, or returns nil if it cannot be.
func (w *worker) missing(b *batch, p logic.Pattern) []bool {
	if p.IsVariable() {
		if dictionary, _, _ := b.codeBounds(p.Slot); dictionary != nil && !dictionary.Missing {
			return nil
		}
	}
	if p.Args != nil {
		return nil
	}
	return w.equal(w.build(b, p), constant(value.Missing), b.n)
}

// talliesOf appends the finished tallies of a group.
func (g *grouper) talliesOf(tallies []logic.Tally, group int) []logic.Tally {
	for i, f := range g.figures {
		t := g.tallies[i][group]
		if group < len(g.extremes[i]) {
			g.extremes[i][group].offerTo(&t, f.kind == logic.FigureMax)
		}
		tallies = append(tallies, t)
	}
	return tallies
}

// merge returns the rows of the groups of all workers.
func (shape *groupShape) merge(groupers []*grouper) *relation.Table {
	width, keys := len(shape.figures), len(shape.keys)
	var groups relation.Set
	var tallies, theirs []logic.Tally
	var tuple []byte
	if keys == 0 { // Without keys there is one group, even if it is empty.
		groups.Add(nil)
		tallies = make([]logic.Tally, width)
	}
	for _, g := range groupers {
		for group := range g.groups.count {
			tuple, theirs = value.AppendAll(tuple[:0], g.keyCells[group*keys:][:keys]), g.talliesOf(theirs[:0], group)
			number, added := groups.Add(tuple)
			if added {
				tallies = append(tallies, theirs...)
				continue
			}
			for i, f := range shape.figures {
				tallies[number*width+i].Merge(theirs[i], f.kind)
			}
		}
	}
	return shape.summary.Table(&groups, tallies)
}

// rowsByOrigin returns the cells of the summary's rows for each of n origins.
func (g *grouper) rowsByOrigin(n int) [][]value.Value {
	rows, keys := make([][]value.Value, n), len(g.keys)
	for i := 0; i < n && g.summary.Keys == 0; i++ {
		rows[i] = g.summary.AppendRow(nil, nil, make([]logic.Tally, len(g.figures)))
	}
	for group := range g.groups.count {
		row := &rows[g.origins[group]]
		if g.summary.Keys == 0 {
			*row = nil
		}
		*row = g.summary.AppendRow(*row, g.keyCells[group*keys:][:keys], g.talliesOf(nil, group))
	}
	return rows
}
