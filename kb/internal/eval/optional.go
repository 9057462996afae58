package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/value"
)

// optional compiles if_any(G) and if_any(G,Defaults). Until it is scoped, its args are the variables with a default.
func (c *compiler) optional(_ string, args []value.Value) *goal {
	g := &goal{op: opOptional, subs: []*goal{c.goal(args[0])}}
	if len(args) == 1 {
		return g
	}
	for _, item := range items(args[1], "the second argument of if_any/2") {
		left, right := equation(item, "a default of if_any/2")
		target := c.pattern(left)
		if !target.isVariable() || !c.pattern(right).isConstant() {
			abort(fault.Invalid("a default of if_any/2 must give a variable a constant"))
		}
		g.args, g.defaults = append(g.args, target), append(g.defaults, right)
	}
	return g
}

// scopeOptional splits the variables of a left join into those that it takes (shared) and those that it passes out
// (args). The latter get new names inside (tuple), so that a value from outside cannot make the goal fail.
func (c *compiler) scopeOptional(g *goal, around surroundings) {
	var inside varSet
	body := g.subs[0]
	body.addVariables(&inside)
	_, bindable := exposure(body)
	defaulted := varsOf(g.args...)
	shared := inside.intersection(around.bindable.union(around.visible.without(bindable))).without(defaulted)
	passed := bindable.intersection(around.mentioned).without(shared).without(defaulted).patterns()
	g.shared, g.args = shared.patterns(), slices.Concat(g.args, passed)
	g.defaults = append(g.defaults, slices.Repeat([]value.Value{value.Missing}, len(passed))...)
	used := shared.with(g.args...)
	c.scope(body, surroundings{used, used, shared})
	renamed := c.rewrite(&goal{tuple: g.args, subs: g.subs}, c.renaming(shared))
	g.tuple, g.subs = renamed.tuple, renamed.subs
}

// boundBeforeOptionals returns, for each left join of a conjunction, the variables that get their values before it.
// Left joins come after all else that can run: first those that share a variable with it, and then as written.
func (c *compiler) boundBeforeOptionals(goals []*goal, bound varSet) map[*goal]varSet {
	waiting := slices.DeleteFunc(slices.Clone(goals), func(g *goal) bool { return g.op != opOptional })
	if len(waiting) == 0 {
		return nil
	}
	var defaulted varSet
	for _, g := range waiting {
		defaulted.addAll(g.args)
	}
	before := map[*goal]varSet{}
	for len(waiting) > 0 {
		for size := -1; size != bound.len(); {
			size = bound.len()
			c.spend(len(goals))
			for _, g := range goals {
				bound = bound.union(c.givenBy(g, bound).without(defaulted))
			}
		}
		i := max(0, slices.IndexFunc(waiting, func(g *goal) bool { return !alwaysBound(g).intersection(bound).isEmpty() }))
		before[waiting[i]], bound = bound, bound.union(alwaysBound(waiting[i]))
		waiting = slices.Delete(waiting, i, i+1)
	}
	return before
}

// givenBy returns the variables that g binds ahead of any left join that is still to come.
func (c *compiler) givenBy(g *goal, bound varSet) varSet {
	switch g.op {
	case opOptional:
		return nil
	case opUnify, opIs, opMember:
		testsForMissing := slices.ContainsFunc(g.args, constant(value.Missing).equal)
		if testsForMissing || !g.hasInputs(bound.union(c.wildcards)) {
			return nil
		}
	}
	return alwaysBound(g)
}

func (f *frame) emitOptional(s step, live varSet, next proc) (proc, varSet) {
	outputs, wanted := matchers(s.args, s.bound, live), varsOf(s.tuple...)
	pass := func(row []value.Value) bool { return !f.matchRow(outputs, row) || next() }
	found := false
	body, reads := f.emit(s.bodies[0], wanted, f.collect(s.tuple, wanted, func(row []value.Value) bool {
		found = true
		return pass(row)
	}), false)
	return func() bool {
		found = false
		return body() && (found || pass(s.defaults))
	}, reads
}
