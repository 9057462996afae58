package vector

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/denote-db/denote/kb/internal/column"
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// Each calls yield with the tuples of a plan, one at a time, until it returns false. They come in no order and may
// repeat. Given a cut, it leaves out many of those that the cut would drop.
func (s *Session) Each(plan logic.Plan, cut *logic.Cut, yield func([]value.Value) bool) bool {
	plan = plan.Inline()
	if len(plan.Steps) == 1 && plan.Steps[0].Op == logic.OpOr {
		for _, branch := range plan.Steps[0].Bodies {
			if !s.Each(logic.Plan{Steps: branch, Tuple: plan.Tuple}, cut, yield) {
				return false
			}
		}
		return true
	}
	if s.Sampling && cut == nil && scansVeryMany(plan) {
		yield = s.sampleOf(yield)
	}
	out := &output{run: s.newRun(plan), tuple: plan.Tuple, yield: yield}
	variables := logic.VarsOf(plan.Tuple...).Patterns()
	_, once := logic.Determine(plan.Steps, logic.VarsOf(variables...))
	last := func(w *worker) operator {
		if once {
			return out.sink(w)
		}
		return w.distinct(logic.Fewest(plan.Steps, variables), out.sink(w))
	}
	switch {
	case cut != nil && isSafe(plan, cut):
		out.executeWithCut(plan, cut, last)
	case len(variables) == 1 && out.expected > batchSize:
		out.executeByCode(plan, variables[0], last)
	default:
		out.execute(plan, last)
	}
	return !out.stopped.Load()
}

// A sample of a relation of over veryManyRows gives only sampledTuples. Its dictionaries are so large that nearly each
// cell costs a page of its own.
const veryManyRows, sampledTuples = 200_000, 128

func scansVeryMany(plan logic.Plan) bool {
	return slices.ContainsFunc(plan.Steps, func(s logic.Step) bool { return s.Op == logic.OpScan && s.Rel.Len() > veryManyRows })
}

// sampleOf returns a yield that stops early, once rows are being left out anyway.
func (s *Session) sampleOf(yield func([]value.Value) bool) func([]value.Value) bool {
	tuples := 0
	return func(tuple []value.Value) bool {
		tuples++
		return yield(tuple) && (tuples < sampledTuples || !s.IsPartial())
	}
}

// output passes tuples from the workers to their caller.
type output struct {
	*run
	tuple []logic.Pattern

	mu    sync.Mutex // held for yield
	yield func([]value.Value) bool
}

func (out *output) sink(w *worker) operator {
	var row []value.Value
	return func(b *batch) {
		vectors := w.buildAll(b, out.tuple)
		out.mu.Lock()
		defer out.mu.Unlock()
		for i := 0; i < b.n && !out.stopped.Load(); i++ {
			if row = rowOf(row, vectors, i); !out.yield(row) {
				out.stopped.Store(true)
			}
		}
	}
}

// executeByCode runs a plan whose tuple has one variable. It notes which codes occur, and then reads their values in
// order, so that a dictionary need not fit in memory.
func (out *output) executeByCode(plan logic.Plan, variable logic.Pattern, uncoded func(*worker) operator) {
	noted := make([]map[*column.Reader][]uint64, len(out.workers))
	out.execute(plan, func(w *worker) operator {
		sets, next := map[*column.Reader][]uint64{}, uncoded(w)
		noted[w.number] = sets
		return func(b *batch) {
			v := w.build(b, variable)
			if v.kind != codedVector {
				next(b)
				return
			}
			if sets[v.dictionary] == nil {
				sets[v.dictionary] = make([]uint64, v.dictionary.Len()/64+1)
			}
			set := sets[v.dictionary]
			for _, code := range v.codes {
				set[code/64] |= 1 << (code % 64)
			}
		}
	})
	all := map[*column.Reader][]uint64{}
	for _, sets := range noted {
		for dictionary, set := range sets {
			for i, word := range all[dictionary] {
				set[i] |= word
			}
			all[dictionary] = set
		}
	}
	for dictionary, set := range all {
		out.yieldCodes(dictionary, set, variable)
	}
}

func (out *output) yieldCodes(dictionary *column.Reader, set []uint64, variable logic.Pattern) {
	w := out.workers[0]
	sink, values := out.sink(w), make([]value.Value, 0, batchSize)
	flush := func() {
		w.scoped(func() { sink(&batch{n: len(values), known: []binding{{variable.Slot, plain(values)}}}) })
		values = values[:0]
		fault.AbortIf(out.ctx.Err())
	}
	var page []value.Value
	pageNumber := -1
	for i := 0; i < len(set) && !out.stopped.Load(); i++ {
		for word := set[i]; word != 0; word &= word - 1 {
			code := 64*i + bits.TrailingZeros64(word)
			if code>>dictionary.TextShift != pageNumber {
				pageNumber = code >> dictionary.TextShift
				page = dictionary.Values(pageNumber)
			}
			if values = append(values, page[code-pageNumber<<dictionary.TextShift]); len(values) == cap(values) {
				flush()
			}
		}
	}
	flush()
}
