package vector

import (
	"math"
	"slices"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/logic"
)

// maxTop is the longest list of leaders that is worth keeping in order.
const maxTop = 1024

// isSafe reports whether n different keys are sure to belong to n different entries.
func isSafe(plan logic.Plan, cut *logic.Cut) bool {
	known, _ := logic.Determine(plan.Steps, logic.VarsOf(plan.Tuple[cut.EntryFrom:cut.EntryTo]...))
	return plan.Tuple[cut.Key].IsVariable() && cut.Top <= maxTop && (cut.Top == 1 || known.Covers(plan.Tuple[cut.Key]))
}

// executeWithCut drops the rows that enough others are known to beat. In partitions, most rows lead for a while, so the
// plan first runs only to find the leaders.
func (out *output) executeWithCut(plan logic.Plan, cut *logic.Cut, last func(*worker) operator) {
	_, once := logic.Determine(plan.Steps, logic.VarsOf(plan.Tuple[cut.EntryFrom:cut.EntryTo]...))
	within := logic.Fewest(plan.Steps, logic.VarsOf(plan.Tuple[cut.WithinFrom:cut.WithinTo]...).Patterns())
	races := make([]*race, len(out.workers))
	for i, w := range out.workers {
		races[i] = &race{
			worker: w, Cut: cut, key: plan.Tuple[cut.Key], within: within, countsTies: once && !cut.Dense,
			partitions: w.ownNumbering(), leaders: map[heat][]float64{},
		}
	}
	isTwice := len(within) > 0
	if isTwice {
		out.execute(plan, func(w *worker) operator { return func(b *batch) { races[w.number].judge(b, true) } })
	}
	out.execute(plan, func(w *worker) operator {
		// A worker that got few rows the first time knows few leaders, so it goes on noting them, unless a row could count twice.
		next, race := last(w), races[w.number]
		mayEnter := !isTwice || cut.Top == 1 || !race.countsTies
		return func(b *batch) { w.keep(b, race.judge(b, mayEnter), true, next) }
	})
}

// race keeps the best few scores of each partition. A lower score is better.
type race struct {
	*worker
	*logic.Cut
	key        logic.Pattern
	within     []logic.Pattern
	countsTies bool // each row is an entry of its own
	partitions *numbering
	leaders    map[heat][]float64 // Top scores for each partition, in order
}

// heat is the rows whose scores can be compared: computed numbers, or the codes of one class in one dictionary.
type heat struct {
	dictionary *column.Reader
	class      logic.Class
}

// judge reports which rows of b can still be among the best. With mayEnter, they first join the race.
func (r *race) judge(b *batch, mayEnter bool) []bool {
	v, inRunning := r.build(b, r.key), fill(r.flags.take(b.n), true)
	if v.kind != codedVector && v.kind != numberVector {
		return inRunning
	}
	partitions, _ := r.partitions.number(r.worker, b.n, r.buildAll(b, r.within))
	scores, classes := r.scores(v, b.n)
	var leaders [logic.ClassMissing + 1][]float64
	for class := range logic.ClassMissing {
		leaders[class] = r.leadersOf(heat{v.dictionary, class})
	}
	for i := 0; mayEnter && i < b.n; i++ {
		if all := leaders[classes[i]]; all != nil && scores[i] < all[int(partitions[i]+1)*r.Top-1] {
			r.enter(all[int(partitions[i])*r.Top:][:r.Top], scores[i])
		}
	}
	for i, partition := range partitions {
		last := int(partition+1)*r.Top - 1
		if all := leaders[classes[i]]; all != nil {
			inRunning[i] = scores[i] <= all[last]
		} else if logic.Class(classes[i]) == logic.ClassMissing { // Any value beats it.
			inRunning[i] = !slices.ContainsFunc(leaders[:], func(all []float64) bool { return all != nil && !math.IsInf(all[last], 1) })
		}
	}
	return inRunning
}

func (r *race) scores(v vector, n int) (scores []float64, classes []uint32) {
	sign, scores := 1.0, r.floats.take(n)
	if r.Descending {
		sign = -1
	}
	if v.kind == numberVector {
		for i, number := range v.numbers {
			scores[i] = sign * number
		}
		return scores, zeros[:n]
	}
	for i, code := range v.codes {
		scores[i] = sign * float64(code)
	}
	if v.dictionary.Texts == 0 {
		return scores, zeros[:n]
	}
	return scores, r.classes(v)
}

// leadersOf returns the leaders of every partition so far, or nil if the heat can have no rows.
func (r *race) leadersOf(h heat) []float64 {
	if d := h.dictionary; h.class != logic.ClassNumber && (d == nil || d.FirstText() == d.Len()) {
		return nil
	}
	more := r.partitions.count*r.Top - len(r.leaders[h])
	r.reserve(8 * more)
	r.leaders[h] = append(r.leaders[h], slices.Repeat([]float64{math.Inf(1)}, more)...)
	return r.leaders[h]
}

func (r *race) enter(leaders []float64, score float64) {
	if place, ties := slices.BinarySearch(leaders, score); !ties || r.countsTies {
		copy(leaders[place+1:], leaders[place:])
		leaders[place] = score
	}
}
