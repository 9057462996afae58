package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/value"
)

// optional compiles if_any(G) and if_any(G,Defaults). Until it is scoped, its args are the variables with a default.
func (c *compiler) optional(_ string, args []value.Value) *logic.Goal {
	g := &logic.Goal{Op: logic.OpOptional, Subs: []*logic.Goal{c.goal(args[0])}}
	if len(args) == 1 {
		return g
	}
	for _, item := range items(args[1], "the second argument of if_any/2") {
		left, right := equation(item, "a default of if_any/2")
		target := c.pattern(left)
		if !target.IsVariable() || !c.pattern(right).IsConstant() {
			fault.Abort(fault.Invalid("a default of if_any/2 must give a variable a constant"))
		}
		g.Args, g.Defaults = append(g.Args, target), append(g.Defaults, right)
	}
	return g
}

// scopeOptional splits the variables of a left join into those that it takes (shared) and those that it passes out
// (args). The latter get new names inside (tuple), so that a value from outside cannot make the goal fail.
func (c *compiler) scopeOptional(g *logic.Goal, around surroundings) {
	var inside logic.Vars
	body := g.Subs[0]
	body.AddVariables(&inside)
	_, bindable := exposure(body)
	defaulted := logic.VarsOf(g.Args...)
	shared := inside.Intersection(around.bindable.Union(around.visible.Without(bindable))).Without(defaulted)
	passed := bindable.Intersection(around.mentioned).Without(shared).Without(defaulted).Patterns()
	g.Shared, g.Args = shared.Patterns(), slices.Concat(g.Args, passed)
	g.Defaults = append(g.Defaults, slices.Repeat([]value.Value{value.Missing}, len(passed))...)
	used := shared.With(g.Args...)
	c.scope(body, surroundings{used, used, shared})
	renamed := c.rewrite(&logic.Goal{Tuple: g.Args, Subs: g.Subs}, c.renaming(shared))
	g.Tuple, g.Subs = renamed.Tuple, renamed.Subs
}

// boundBeforeOptionals returns, for each left join of a conjunction, the variables that get their values before it.
// Left joins come after all else that can run: first those that share a variable with it, and then as written.
func (c *compiler) boundBeforeOptionals(goals []*logic.Goal, bound logic.Vars) map[*logic.Goal]logic.Vars {
	waiting := slices.DeleteFunc(slices.Clone(goals), func(g *logic.Goal) bool { return g.Op != logic.OpOptional })
	if len(waiting) == 0 {
		return nil
	}
	var defaulted logic.Vars
	for _, g := range waiting {
		defaulted.AddAll(g.Args)
	}
	before := map[*logic.Goal]logic.Vars{}
	for len(waiting) > 0 {
		for size := -1; size != bound.Len(); {
			size = bound.Len()
			c.spend(len(goals))
			for _, g := range goals {
				bound = bound.Union(c.givenBy(g, bound).Without(defaulted))
			}
		}
		i := max(0, slices.IndexFunc(waiting, func(g *logic.Goal) bool { return !alwaysBound(g).Intersection(bound).IsEmpty() }))
		before[waiting[i]], bound = bound, bound.Union(alwaysBound(waiting[i]))
		waiting = slices.Delete(waiting, i, i+1)
	}
	return before
}

// givenBy returns the variables that g binds ahead of any left join that is still to come.
func (c *compiler) givenBy(g *logic.Goal, bound logic.Vars) logic.Vars {
	switch g.Op {
	case logic.OpOptional:
		return nil
	case logic.OpUnify, logic.OpIs, logic.OpMember:
		testsForMissing := slices.ContainsFunc(g.Args, logic.Constant(value.Missing).Equal)
		if testsForMissing || !g.HasInputs(bound.Union(c.wildcards)) {
			return nil
		}
	}
	return alwaysBound(g)
}

func (f *frame) emitOptional(s logic.Step, live logic.Vars, next proc) (proc, logic.Vars) {
	outputs, wanted := matchers(s.Args, s.Bound, live), logic.VarsOf(s.Tuple...)
	pass := func(row []value.Value) bool { return !f.matchRow(outputs, row) || next() }
	found := false
	body, reads := f.emit(s.Bodies[0], wanted, f.collect(s.Tuple, wanted, func(row []value.Value) bool {
		found = true
		return pass(row)
	}), false)
	return func() bool {
		found = false
		return body() && (found || pass(s.Defaults))
	}, reads
}
