package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
)

// effort bounds the work of compiling and planning, which a hostile form can make exponential.
type effort int

const maxEffort = 4_000_000

func (e *effort) spend(n int) {
	if *e += effort(n); *e > maxEffort {
		fault.Abort(fault.Limit("the query, with the rules that it uses, is too complex to plan"))
	}
}

// substitution gives what replaces a variable, if anything does.
type substitution func(slot int) (logic.Pattern, bool)

// rewrite applies s to g. It shares whatever does not change.
func (e *effort) rewrite(g *logic.Goal, s substitution) *logic.Goal {
	e.spend(1)
	args, a := e.rewriteAll(g.Args, s)
	shared, b := e.rewriteAll(g.Shared, s)
	tuple, c := e.rewriteAll(g.Tuple, s)
	subs, d := g.Subs, false
	for i, sub := range g.Subs {
		if rewritten := e.rewrite(sub, s); rewritten != sub {
			if !d {
				subs, d = slices.Clone(subs), true
			}
			subs[i] = rewritten
		}
	}
	if !a && !b && !c && !d {
		return g
	}
	g = g.WithSubs(subs)
	g.Args, g.Shared, g.Tuple = args, shared, tuple
	return g
}

func (e *effort) rewriteAll(patterns []logic.Pattern, s substitution) (_ []logic.Pattern, changed bool) {
	for i, p := range patterns {
		if q, ok := e.rewritePattern(p, s); ok {
			if !changed {
				patterns, changed = slices.Clone(patterns), true
			}
			patterns[i] = q
		}
	}
	return patterns, changed
}

func (e *effort) rewritePattern(p logic.Pattern, s substitution) (_ logic.Pattern, changed bool) {
	if p.IsVariable() {
		if q, ok := s(p.Slot); ok {
			e.spend(len(q.Text) / 16)
			return q, true
		}
	} else if p.Args != nil {
		e.spend(len(p.Args))
		if args, ok := e.rewriteAll(p.Args, s); ok {
			return logic.Compound(p.Text, args), true
		}
	}
	return p, false
}

// outcome returns the variables that are bound after g, and whether g can run when just those of bound are.
// If strict, a disjunction can run only where each branch binds all that it shares with other goals.
func (e *effort) outcome(g *logic.Goal, bound logic.Vars, strict bool) (logic.Vars, bool) {
	e.spend(1)
	switch g.Op {
	case logic.OpAnd:
		after, stuck := e.advance(g.Conjuncts(nil), bound, strict)
		return after, len(stuck) == 0
	case logic.OpOr:
		after := bound.With(g.Shared...)
		for _, branch := range g.Subs {
			afterBranch, ok := e.outcome(branch, bound, strict)
			if !ok || strict && !afterBranch.Covers(g.Shared...) {
				return bound, false
			}
			after = after.Intersection(afterBranch)
		}
		return after, true
	}
	if !g.HasInputs(bound) {
		return bound, false
	}
	return bound.With(g.Args...), true
}

// advance runs goals in any order that works, and returns those that never can. It reuses the slice.
func (e *effort) advance(goals []*logic.Goal, bound logic.Vars, strict bool) (after logic.Vars, stuck []*logic.Goal) {
	for before := -1; len(goals) != before && len(goals) > 0; {
		before = len(goals)
		goals = slices.DeleteFunc(goals, func(g *logic.Goal) bool {
			after, ok := e.outcome(g, bound, strict)
			if ok {
				bound = after
			}
			return ok
		})
	}
	return bound, goals
}
