package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// delta returns a goal that has the solutions of g that use something new, or nil if none can. It applies the
// product rule; leaf gives the delta of each goal that is no conjunction or disjunction.
func delta(g *logic.Goal, leaf func(*logic.Goal) *logic.Goal) *logic.Goal {
	if g.Op != logic.OpAnd && g.Op != logic.OpOr {
		return leaf(g)
	}
	var branches []*logic.Goal
	for i, sub := range g.Subs {
		if changed := delta(sub, leaf); changed != nil && g.Op == logic.OpOr {
			branches = append(branches, changed)
		} else if changed != nil {
			others := slices.Clone(g.Subs)
			others[i] = changed
			branches = append(branches, logic.And(others...))
		}
	}
	if branches == nil {
		return nil
	}
	if g.Op == logic.OpOr {
		return logic.Or(g.Shared, branches...)
	}
	var shared logic.Vars
	for _, sub := range g.Conjuncts(nil) {
		shared.AddAll(sub.Args)
		shared.AddAll(sub.Shared)
	}
	return logic.Or(shared.Patterns(), branches...)
}

// growing is a recursive relation on its way to the fixed point.
type growing struct {
	tuples relation.Set
	cells  []value.Value
	rows   int             // in cells
	fresh  *relation.Table // the rows of the last round
}

// fixedPoint evaluates the cycle that d is on semi-naively: each round joins only what the last one found.
func (t *task) fixedPoint(d *definition) *relation.Table {
	relations, settled := map[relation.Predicate]*growing{}, false
	for _, member := range d.cycle {
		relations[member.pred] = &growing{}
		t.derived[member] = relation.NewTable(member.pred.Arity, 0, nil)
	}
	lastRound := func(g *logic.Goal) *logic.Goal {
		if r := relations[g.Pred]; g.Op == logic.OpCall && r != nil {
			return logic.Scan(r.fresh, g.Args)
		}
		return nil
	}
	for round := 0; !settled; round++ {
		if t.check(); round > MaxRounds {
			fault.Abort(fault.Limit("the recursion of %s has not ended within the limit of %d rounds", d.pred, MaxRounds))
		}
		for _, member := range d.cycle {
			f, call := t.generalCall(member.pred)
			g := f.unfold(member, call)
			if round > 0 {
				g = delta(g, lastRound)
			}
			tuples := &relations[member.pred].tuples
			f.solve(g, call.Args, func(row []value.Value) bool {
				if _, added := t.insert(tuples, row); added {
					t.reserve(len(t.scratch) + 2*bytesPerEntry*len(row)) // for its cells and their indexes
				}
				return true
			})
		}
		settled = true
		for _, member := range d.cycle {
			r := relations[member.pred]
			t.derived[member] = r.endRound(member.pred.Arity)
			settled = settled && r.fresh.Len() == 0
		}
	}
	return t.derived[d].(*relation.Table)
}

// endRound makes the tuples of this round the fresh ones, and returns all so far.
func (r *growing) endRound(arity int) *relation.Table {
	old := r.rows
	for ; r.rows < r.tuples.Len(); r.rows++ {
		r.cells = value.Split(r.cells, r.tuples.At(r.rows))
	}
	r.fresh = relation.NewTable(arity, r.rows-old, r.cells[old*arity:])
	return relation.NewTable(arity, r.rows, r.cells)
}

// Difference is what one engine has and another lacks.
type Difference struct {
	Facts map[relation.Predicate]*relation.Table
	Rules map[value.Value]bool
	// Touched holds each predicate whose facts or rules differ, in either direction.
	Touched map[relation.Predicate]bool
}

// affected returns a goal with every solution of the leaf g that may be due to diff, or nil if none may.
func (f *frame) affected(g *logic.Goal, diff Difference) *logic.Goal {
	touched := false
	g.Calls(false, func(call *logic.Goal, _ bool) {
		d := f.program.definitions[call.Pred]
		for pred := range diff.Touched {
			touched = touched || pred == call.Pred || d != nil && d.reaches[pred]
		}
	})
	d := f.program.definitions[g.Pred]
	switch {
	case !touched:
		return nil
	case g.Op != logic.OpCall, d != nil && d.cycle != nil:
		return g // Under a negation, a summary or a recursion, any solution may have changed.
	}
	var branches []*logic.Goal
	if d != nil {
		branches = f.alternatives(d, g, func(c *clause) *logic.Goal {
			if diff.Rules[c.source] {
				return f.resolve(c, g)
			}
			return delta(f.resolve(c, g), func(leaf *logic.Goal) *logic.Goal { return f.affected(leaf, diff) })
		})
	}
	if rows := diff.Facts[g.Pred]; rows != nil {
		branches = append(branches, logic.Scan(rows, g.Args))
	}
	return logic.Or(g.Args, branches...)
}
