package eval

import (
	"cmp"
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
	"github.com/denote-db/denote/kb/internal/vector"
)

// summarizer takes the tuples of a summary's goal, and then gives its rows.
type summarizer interface {
	// add takes one tuple and reports whether more could matter.
	add(tuple []value.Value) bool
	rows() *relation.Table
}

// summarize returns the rows of a summary that has no inputs.
func (f *frame) summarize(s *logic.Summary, plan logic.Plan) *relation.Table {
	before := f.bytes
	rows := f.summaryRows(s, plan)
	f.bytes = before
	f.reserve(rows.Bytes())
	return rows
}

func (f *frame) summaryRows(s *logic.Summary, plan logic.Plan) *relation.Table {
	cells := len(plan.Tuple)
	var rows summarizer
	var cut *logic.Cut
	switch byColumn := vector.Suits(plan); {
	case s.Kind == logic.SummarySuperlative:
		rows = &superlativeRanker{podium: podium{f.task, s}, seen: &relation.Set{}}
		cut = &logic.Cut{Top: s.Top, Key: cells - 1, Descending: s.Max, EntryTo: cells - 1}
	case s.Kind == logic.SummaryFrequency:
		ranker := &frequencyRanker{podium: podium{f.task, s}}
		if rows = ranker; byColumn && ranker.countByColumn(plan) {
			return ranker.rows()
		}
	case s.Ranks():
		rows = &bestRanker{task: f.task, Summary: s, class: logic.ClassText, seen: &relation.Set{}}
		cut = &logic.Cut{
			Top: s.Top, Key: s.Keys, Descending: s.Order[0], Dense: s.Kind == logic.SummaryNth,
			EntryTo: cells, WithinFrom: s.Keys + len(s.Order), WithinTo: cells,
		}
	case byColumn:
		return f.columns().Summarize(plan, s)
	default:
		rows = f.newGrouper(s, cells)
	}
	f.run(plan, cut, rows.add)
	return rows.rows()
}

// podium orders the entries of a ranking.
type podium struct {
	*task
	*logic.Summary
}

type entry struct {
	tuple string // starts with the keys
	score value.Value
}

// overhead returns the memory that keeping an entry takes, besides its place in a set.
func (e entry) overhead() int { return len(e.tuple) + 4*bytesPerEntry }

// order is negative if score a is better than b.
func (p podium) order(a, b value.Value) int {
	if p.Max {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}

// cut sorts entries and keeps the top ones with their ties.
func (p podium) cut(entries []entry) []entry {
	slices.SortFunc(entries, func(a, b entry) int { return p.order(a.score, b.score) })
	n := min(p.Top, len(entries))
	for n < len(entries) && entries[n].score == entries[n-1].score {
		n++
	}
	return entries[:n]
}

// table returns the keys and the rank of each sorted entry. Ties share a rank.
func (p podium) table(entries []entry) *relation.Table {
	var cells []value.Value
	var rank value.Value
	for i, e := range entries {
		if i == 0 || e.score != entries[i-1].score {
			rank = value.Number(float64(i + 1))
		}
		cells = append(value.Split(cells, e.tuple)[:i*(p.Keys+1)+p.Keys], rank)
	}
	return relation.NewTable(p.Keys+1, len(entries), cells)
}

// superlativeRanker streams: it keeps only the entries that are still in the running.
type superlativeRanker struct {
	podium
	seen    *relation.Set // numbers the entries
	entries []entry
	worst   value.Value // the score to equal, once enough entries are known
	kept    int         // entries after the last pruning
}

func (r *superlativeRanker) add(tuple []value.Value) bool {
	score := tuple[len(tuple)-1]
	if !logic.IsMeasure.Holds(score) || r.worst != "" && r.order(score, r.worst) > 0 {
		return true
	}
	// An entity with several measures takes part once, with its best.
	if i, added := r.insert(r.seen, tuple[:len(tuple)-1]); added {
		r.entries = append(r.entries, entry{r.seen.At(i), score})
		r.reserve(r.entries[i].overhead())
	} else if r.order(score, r.entries[i].score) < 0 {
		r.entries[i].score = score
	}
	if len(r.entries) > 2*max(r.Top, r.kept)+8 {
		r.prune()
	}
	return true
}

func (r *superlativeRanker) prune() {
	kept := r.cut(r.entries)
	for _, e := range r.entries[len(kept):] {
		r.reserve(-e.overhead())
	}
	r.reserve(-reserved(r.seen))
	r.entries, r.seen = kept, &relation.Set{}
	r.kept, r.worst = len(kept), kept[len(kept)-1].score
	for i, e := range kept {
		r.insert(r.seen, []value.Value{value.Value(e.tuple)})
		kept[i].tuple = r.seen.At(i) // so that the old set can be freed
	}
}

func (r *superlativeRanker) rows() *relation.Table { return r.table(r.cut(r.entries)) }

// frequencyRanker ranks items by their numbers of distinct values.
type frequencyRanker struct {
	podium
	items, pairs, passed relation.Set
	counts               []int // by item
	owners               []int // the item of each tuple of passed
}

func (r *frequencyRanker) add(tuple []value.Value) bool {
	item, added := r.insert(&r.items, tuple[r.Keys:r.Keys+1])
	if added {
		r.counts = append(r.counts, 0)
	}
	if _, added := r.insert(&r.pairs, tuple[r.Keys:]); added {
		r.counts[item]++
	}
	if _, added := r.insert(&r.passed, tuple[:r.Keys+1]); added {
		r.owners = append(r.owners, item)
	}
	return true
}

// countByColumn takes all the solutions of a plan at once, if each item has one value of the keys.
func (r *frequencyRanker) countByColumn(plan logic.Plan) bool {
	if known, _ := logic.Determine(plan.Steps, logic.VarsOf(plan.Tuple[r.Keys])); !known.Covers(plan.Tuple[:r.Keys]...) {
		return false
	}
	counts := r.columns().Summarize(plan, &logic.Summary{Kind: logic.SummaryCount, Keys: r.Keys + 1})
	for item := range counts.Len() {
		row := counts.Row(item)
		r.insert(&r.passed, row[:r.Keys+1])
		r.counts, r.owners = append(r.counts, int(row[r.Keys+1].Float())), append(r.owners, item)
	}
	return true
}

func (r *frequencyRanker) rows() *relation.Table {
	if len(r.counts) == 0 {
		return r.table(nil)
	}
	sorted := slices.Sorted(slices.Values(r.counts))
	if r.Max {
		slices.Reverse(sorted)
	}
	worst := sorted[min(r.Top, len(sorted))-1]
	var entries []entry
	for i, item := range r.owners {
		if n := r.counts[item]; n == worst || n > worst == r.Max {
			entries = append(entries, entry{r.passed.At(i), value.Number(float64(n))})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return r.order(a.score, b.score) })
	return r.table(entries)
}
