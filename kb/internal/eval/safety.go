package eval

import "github.com/denote-db/denote/kb/internal/fault"

// checkSafety makes sure that some order of the goals gives every variable a value before one is needed.
func (c *compiler) checkSafety() {
	bound, _ := c.advance(c.body.conjuncts(nil), c.wildcards, false)
	for _, g := range c.body.conjuncts(nil) {
		if g.op == opTest && g.test == isNumber && g.args[0].isVariable() {
			c.inputs = c.inputs.union(varsOf(g.args[0]).intersection(varsOf(c.head...)).without(bound))
		}
	}
	c.checkGoal(c.body, c.wildcards.union(c.inputs), c.head, "the head")
}

// checkGoal checks that g, given bound, can run and binds the variables of results.
func (c *compiler) checkGoal(g *goal, bound varSet, results []pattern, user string) {
	goals := g.conjuncts(nil)
	after, stuck := c.advance(g.conjuncts(nil), bound, false)
	for _, g := range stuck {
		switch g.op {
		case opOr:
			for _, branch := range g.subs {
				c.checkGoal(branch, after, nil, "")
			}
		case opIs, opMember:
			c.require(after, g.args[1:], g.pred.String())
		case opNot, opSummarize, opOptional:
			c.require(after, g.shared, g.pred.String())
		default:
			c.require(after, g.args, g.pred.String())
		}
	}
	for _, g := range goals {
		if g.op == opOr && len(g.subs) == 0 {
			return // nothing is needed of goals that have no solution
		}
	}
	for _, g := range goals {
		for _, sub := range g.subs {
			c.checkGoal(sub, after.intersection(varsOf(g.shared...)).union(c.wildcards), g.tuple, g.pred.String())
		}
	}
	c.require(after, results, user)
}

func (c *compiler) require(bound varSet, patterns []pattern, user string) {
	if missing := varsOf(patterns...).without(bound).patterns(); len(missing) > 0 {
		abort(fault.Invalid("unsafe variable %s: %s needs its value, but no positive goal gives it one",
			c.names[missing[0].slot], user))
	}
}
