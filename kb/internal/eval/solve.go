package eval

import (
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
	"github.com/denote-db/denote/kb/internal/vector"
)

// solve calls yield with the values of tuple for each solution of g, until it returns false. Tuples may repeat.
func (f *frame) solve(g *logic.Goal, tuple []logic.Pattern, yield func([]value.Value) bool) {
	f.run(f.planFor(f.expand(g), tuple), nil, yield)
}

// planFor plans a goal that has been expanded.
func (f *frame) planFor(g *logic.Goal, tuple []logic.Pattern) logic.Plan {
	plan := f.order(g, tuple)
	if !f.sampling && f.external == nil {
		f.decorrelate(plan.Steps)
	}
	return plan
}

// order puts goals in order. If the plan would reach much of a relation that is stored by column
// through look-ups, it is made again to scan that first: reading in order is quicker, and every core can take part.
func (f *frame) order(g *logic.Goal, tuple []logic.Pattern) logic.Plan {
	const rowsPerLookUp = 16
	wanted := logic.VarsOf(tuple...)
	steps := f.plan(g.Conjuncts(nil), nil, wanted, nil)
	runs, most := 1.0, 0.0
	for i, s := range steps {
		if reads := runs * s.Reads; reads > most && !f.sampling {
			if most = reads; i > 0 && relation.IsStoredByColumn(s.Rel) && reads*rowsPerLookUp > float64(s.Rel.Len()) {
				f.driver = s.Rel
			}
		}
		runs *= max(1, s.Rows)
	}
	if f.driver != nil {
		steps = f.plan(g.Conjuncts(nil), nil, wanted, nil)
	}
	return logic.Plan{Steps: steps, Tuple: tuple}
}

// run is solve for a plan. It may leave out tuples that a cut, which may be nil, would drop.
func (f *frame) run(plan logic.Plan, cut *logic.Cut, yield func([]value.Value) bool) {
	if vector.Suits(plan) {
		f.columns().Each(plan, cut, yield)
		return
	}
	wanted := logic.VarsOf(plan.Tuple...)
	f.env = append(f.env, make([]value.Value, f.slots-len(f.env))...)
	start, _ := f.emit(plan.Steps, wanted, f.collect(plan.Tuple, wanted, yield), true)
	start()
}

func (t *task) columns() *vector.Session {
	if t.session == nil {
		t.session = vector.NewSession(t.ctx, MaxBytes)
		t.session.Sampling = t.sampling
	}
	return t.session
}

// Effort says how an answer was found.
type Effort struct {
	Steps   int  // mostly rows read
	Partial bool // a sample has left rows out
}

func (t *task) effortSoFar() Effort {
	if t.session == nil {
		return Effort{t.steps, t.partial}
	}
	return Effort{t.steps + t.session.RowsRead(), t.partial || t.session.IsPartial()}
}
