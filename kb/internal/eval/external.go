package eval

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Leaves gives the goal that stands for a call in a plan for another system, or nil to unfold the call as usual.
// It gets new variables from fresh, and may abort.
type Leaves func(call *logic.Goal, fresh func() logic.Pattern) *logic.Goal

// external is the state of a task that plans for another system, and so evaluates nothing.
type external struct {
	leaves     Leaves
	recursions map[*definition]*logic.Recursion
	unfolding  []*definition // the recursive definitions being unfolded, outermost first
}

// Plan returns the plan of a form, for another system to run.
func (e *Engine) Plan(ctx context.Context, form value.Value, leaves Leaves) (plan logic.Plan, arrangement logic.Layout, err error) {
	err = fault.Attempt(func() {
		args := form.Args()
		l := layout{columns: oneOrItems(args[0])}
		if form.Name() == "table" {
			l = readLayout(args)
		}
		f, c := e.start(ctx, l.tuple(), args[1])
		f.external = &external{leaves: leaves, recursions: map[*definition]*logic.Recursion{}}
		tuple := c.head
		arrangement = l.logical()
		if rank, listed := rankOf(c); listed && form.Name() != "table" {
			tuple, arrangement.Order = append([]logic.Pattern{rank}, tuple...), logic.Ordering{false}
		}
		plan = f.planFor(f.expand(c.body), tuple)
	})
	return plan, arrangement, err
}

// Reaches reports whether the rows of pred depend on those of other, or it is the same.
func (e *Engine) Reaches(pred, other relation.Predicate) bool {
	d := e.program.definitions[pred]
	return pred == other || d != nil && d.reaches[other]
}

func (f *frame) fresh() logic.Pattern {
	f.slots++
	return logic.Variable(f.slots - 1)
}

// expandExternal expands a call of a predicate that has rules, without listing any.
func (f *frame) expandExternal(d *definition, call *logic.Goal) *logic.Goal {
	x := f.external
	first := slices.IndexFunc(x.unfolding, func(outer *definition) bool { return slices.Contains(d.cycle, outer) })
	switch {
	case d.cycle == nil:
		return f.expand(f.unfold(d, call))
	case first < 0 || x.unfolding[first] == d:
		return logic.Scan(f.recursion(d), call.Args)
	case slices.Contains(x.unfolding, d):
		fault.Abort(fault.Invalid("SQL cannot say this: %s recurs inside the recursion of %s", d.pred, x.unfolding[first].pred))
	}
	return f.expandWithin(d, call)
}

// expandWithin unfolds a recursive definition once. The others on its cycle become part of the first.
func (f *frame) expandWithin(d *definition, call *logic.Goal) *logic.Goal {
	x := f.external
	x.unfolding = append(x.unfolding, d)
	defer func() { x.unfolding = x.unfolding[:len(x.unfolding)-1] }()
	return f.expand(f.unfold(d, call))
}

func (t *task) recursion(d *definition) *logic.Recursion {
	const guessedRows = 1000
	if r := t.external.recursions[d]; r != nil {
		return r
	}
	r := &logic.Recursion{Outline: relation.Outline{Rows: guessedRows}, Pred: d.pred}
	t.external.recursions[d] = r
	f, call := t.generalCall(d.pred)
	for _, branch := range f.branches(f.expandWithin(d, call), r) {
		if plan := f.planFor(branch, call.Args); scansOf(branch, r) {
			r.Recursive = append(r.Recursive, plan)
		} else {
			r.Base = append(r.Base, plan)
		}
	}
	return r
}

func scansOf(g *logic.Goal, rel relation.Relation) bool {
	return g.Rel == rel || slices.ContainsFunc(g.Subs, func(sub *logic.Goal) bool { return scansOf(sub, rel) })
}

// branches splits g into alternatives in which no disjunction scans rel.
func (f *frame) branches(g *logic.Goal, rel relation.Relation) (alternatives []*logic.Goal) {
	goals := g.Conjuncts(nil)
	f.spend(len(goals))
	i := slices.IndexFunc(goals, func(g *logic.Goal) bool { return g.Op == logic.OpOr && scansOf(g, rel) })
	if i < 0 {
		return []*logic.Goal{g}
	}
	for _, branch := range goals[i].Subs {
		chosen := slices.Clone(goals)
		chosen[i] = branch
		alternatives = append(alternatives, f.branches(logic.And(chosen...), rel)...)
	}
	return alternatives
}
