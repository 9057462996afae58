package vector

import (
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// search compiles a filter that has to look for a solution. A long search is made once for each value of its inputs.
func (w *worker) search(s logic.Step, next operator) operator {
	var start *batch
	settle := func(b *batch) {
		for _, row := range w.listedRowsIn(b, start) {
			start.settled[row] = true
		}
	}
	var alternatives []operator
	if s.Op == logic.OpNot || s.Op == logic.OpExists || s.Op == logic.OpOr {
		for _, body := range s.Bodies {
			alternatives = append(alternatives, w.inside(logic.Plan{Steps: body}, settle))
		}
	} else {
		w.depth++
		alternatives = append(alternatives, w.compileBinding(s, nil, settle, false))
		w.depth--
	}
	find := func(b *batch) []bool {
		start = b.some(nil)
		start.settled = fill(w.flags.take(b.n), false)
		for _, alternative := range alternatives {
			w.scoped(func() { w.keep(start.some(nil), start.settled, false, alternative) })
		}
		return start.settled
	}
	want := s.Op != logic.OpNot
	if logic.ExpectedWork([]logic.Step{s}) <= worthSkipping {
		return func(b *batch) { w.keep(b, find(b), want, next) }
	}
	inputs, seen := s.Inputs().Patterns(), w.ownNumbering()
	var found []bool // for each of seen
	return func(b *batch) {
		if w.isFull(seen) {
			w.keep(b, find(b), want, next)
			return
		}
		numbers, fresh := seen.number(w, b.n, w.buildAll(b, inputs))
		if len(fresh) > 0 {
			found = append(found, find(b.some(fresh))...)
		}
		w.keep(b, pick(found, numbers, w.flags.take(b.n)), want, next)
	}
}

func (w *worker) optional(s logic.Step, next operator) operator {
	body, pass := s.Body().Inline(), w.matcher(s.Args, s.Bound, next)
	defaults := make([]vector, len(s.Defaults))
	for i, v := range s.Defaults {
		defaults[i] = constant(v)
	}
	var start *batch
	var found []bool
	solve := w.inside(body, func(b *batch) {
		for _, row := range w.listedRowsIn(b, start) {
			found[row] = true
		}
		pass(b, w.buildAll(b, body.Tuple)...)
	})
	return func(b *batch) {
		start, found = b.some(nil), fill(w.flags.take(b.n), false)
		w.scoped(func() { solve(start.some(nil)) })
		w.keep(b, found, false, func(b *batch) { pass(b, defaults...) })
	}
}

// aggregate compiles a summary that has inputs. It is worked out once for each value of them.
func (w *worker) aggregate(s logic.Step, next operator) operator {
	const bytesPerResult = 64
	body, pass := s.Body().Inline(), w.matcher(s.Args, s.Bound, next)
	shape := newGroupShape(body, s.Summary, s.Bound)
	var start *batch
	var groups *grouper
	solve := w.inside(body, func(b *batch) { groups.add(w, b, w.listedRowsIn(b, start)) })
	inputs, seen := s.Inputs().Patterns(), w.ownNumbering()
	var results [][]value.Value // for each of seen: the cells of its rows
	return func(b *batch) {
		numbers, fresh := seen.number(w, b.n, w.buildAll(b, inputs))
		if len(fresh) > 0 {
			start, groups = b.some(fresh), w.newGrouper(shape, 0)
			start.settled = fill(w.flags.take(start.n), false) // an enclosing search must not cut this short
			w.scoped(func() { solve(start.some(nil)) })
			results = append(results, groups.rowsByOrigin(start.n)...)
			w.reserve(start.n*bytesPerResult - groups.reserved())
		}
		w.expand(b, len(s.Args), pass, func(row int) []value.Value { return results[numbers[row]] })
	}
}
