package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// delta returns a goal that has the solutions of g that use something new, or nil if none can. It applies the
// product rule; leaf gives the delta of each goal that is no conjunction or disjunction.
func delta(g *goal, leaf func(*goal) *goal) *goal {
	if g.op != opAnd && g.op != opOr {
		return leaf(g)
	}
	var branches []*goal
	for i, sub := range g.subs {
		if changed := delta(sub, leaf); changed != nil && g.op == opOr {
			branches = append(branches, changed)
		} else if changed != nil {
			others := slices.Clone(g.subs)
			others[i] = changed
			branches = append(branches, and(others...))
		}
	}
	if branches == nil {
		return nil
	}
	if g.op == opOr {
		return or(g.shared, branches...)
	}
	var shared varSet
	for _, sub := range g.conjuncts(nil) {
		shared.addAll(sub.args)
		shared.addAll(sub.shared)
	}
	return or(shared.patterns(), branches...)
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
	lastRound := func(g *goal) *goal {
		if r := relations[g.pred]; g.op == opCall && r != nil {
			return scan(r.fresh, g.args)
		}
		return nil
	}
	for round := 0; !settled; round++ {
		if t.check(); round > MaxRounds {
			abort(fault.Limit("the recursion of %s has not ended within the limit of %d rounds", d.pred, MaxRounds))
		}
		for _, member := range d.cycle {
			f, call := t.generalCall(member.pred)
			g := f.unfold(member, call)
			if round > 0 {
				g = delta(g, lastRound)
			}
			tuples := &relations[member.pred].tuples
			f.solve(g, call.args, func(row []value.Value) bool {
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
func (f *frame) affected(g *goal, diff Difference) *goal {
	touched := false
	g.calls(false, func(call *goal, _ bool) {
		d := f.program.definitions[call.pred]
		for pred := range diff.Touched {
			touched = touched || pred == call.pred || d != nil && d.reaches[pred]
		}
	})
	d := f.program.definitions[g.pred]
	switch {
	case !touched:
		return nil
	case g.op != opCall, d != nil && d.cycle != nil:
		return g // Under a negation, a summary or a recursion, any solution may have changed.
	}
	var branches []*goal
	if d != nil {
		branches = f.alternatives(d, g, func(c *clause) *goal {
			if diff.Rules[c.source] {
				return f.resolve(c, g)
			}
			return delta(f.resolve(c, g), func(leaf *goal) *goal { return f.affected(leaf, diff) })
		})
	}
	if rows := diff.Facts[g.pred]; rows != nil {
		branches = append(branches, scan(rows, g.args))
	}
	return or(g.args, branches...)
}
