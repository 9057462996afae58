package eval

import (
	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
)

// checkSafety makes sure that some order of the goals gives every variable a value before one is needed.
func (c *compiler) checkSafety() {
	bound, _ := c.advance(c.body.Conjuncts(nil), c.wildcards, false)
	for _, g := range c.body.Conjuncts(nil) {
		if g.Op == logic.OpTest && g.Test == logic.IsNumber && g.Args[0].IsVariable() {
			c.inputs = c.inputs.Union(logic.VarsOf(g.Args[0]).Intersection(logic.VarsOf(c.head...)).Without(bound))
		}
	}
	c.checkGoal(c.body, c.wildcards.Union(c.inputs), c.head, "the head")
}

// checkGoal checks that g, given bound, can run and binds the variables of results.
func (c *compiler) checkGoal(g *logic.Goal, bound logic.Vars, results []logic.Pattern, user string) {
	goals := g.Conjuncts(nil)
	after, stuck := c.advance(g.Conjuncts(nil), bound, false)
	for _, g := range stuck {
		switch g.Op {
		case logic.OpOr:
			for _, branch := range g.Subs {
				c.checkGoal(branch, after, nil, "")
			}
		case logic.OpIs, logic.OpMember:
			c.require(after, g.Args[1:], g.Pred.String())
		case logic.OpNot, logic.OpSummarize, logic.OpOptional:
			c.require(after, g.Shared, g.Pred.String())
		default:
			c.require(after, g.Args, g.Pred.String())
		}
	}
	for _, g := range goals {
		if g.Fails() {
			return // nothing is needed of goals that have no solution
		}
	}
	for _, g := range goals {
		for _, sub := range g.Subs {
			c.checkGoal(sub, after.Intersection(logic.VarsOf(g.Shared...)).Union(c.wildcards), g.Tuple, g.Pred.String())
		}
	}
	c.require(after, results, user)
}

func (c *compiler) require(bound logic.Vars, patterns []logic.Pattern, user string) {
	if missing := logic.VarsOf(patterns...).Without(bound).Patterns(); len(missing) > 0 {
		fault.Abort(fault.Invalid("unsafe variable %s: %s needs its value, but no positive goal gives it one",
			c.names[missing[0].Slot], user))
	}
}
