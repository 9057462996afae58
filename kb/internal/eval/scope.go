package eval

import "slices"

// exposure returns the variables that g lets other goals see, and those of them that it may bind.
func exposure(g *goal) (visible, bindable varSet) {
	switch {
	case g.op == opNot:
		return nil, nil
	case g.op == opCompare:
		return varsOf(g.args...), nil
	case g.op == opIs, g.op == opMember:
		return varsOf(g.args...), varsOf(g.args[0])
	case g.op == opSummarize && g.summary.ranks(), g.op == opAnd, g.op == opOr, g.op == opOptional:
		for _, sub := range g.subs {
			v, b := exposure(sub)
			visible, bindable = visible.union(v), bindable.union(b)
		}
		return visible, bindable
	}
	visible = varsOf(g.args...)
	return visible, visible
}

// surroundings holds the variables of the rest of a clause, as one goal sees them.
type surroundings struct {
	mentioned varSet // anywhere
	visible   varSet // outside negations and aggregates
	bindable  varSet // where they may get a value
}

// scope works out what each negation, disjunction and summary in g shares with the rest of the clause.
func (c *compiler) scope(g *goal, around surroundings) {
	var inside varSet
	switch g.op {
	case opAnd:
		c.scopeConjuncts(g.subs, around)
	case opOr:
		g.addVariables(&inside)
		exposed, _ := exposure(g)
		g.shared = inside.intersection(around.visible).union(exposed.intersection(around.mentioned)).patterns()
		for _, branch := range g.subs {
			c.scope(branch, around)
		}
	case opNot:
		g.addVariables(&inside)
		shared := inside.intersection(around.visible)
		g.shared = shared.patterns()
		c.scope(g.subs[0], surroundings{shared, shared, shared})
	case opSummarize:
		c.scopeSummary(g, around)
	case opOptional:
		c.scopeOptional(g, around)
	}
}

func (c *compiler) scopeConjuncts(goals []*goal, outer surroundings) {
	if !slices.ContainsFunc(goals, func(g *goal) bool { return len(g.subs) > 0 }) {
		return
	}
	beforeOptional := c.boundBeforeOptionals(goals, outer.bindable)
	each := make([]surroundings, len(goals))
	for i, g := range goals {
		g.addVariables(&each[i].mentioned)
		each[i].visible, each[i].bindable = exposure(g)
	}
	for i, g := range goals {
		if len(g.subs) == 0 {
			continue
		}
		c.spend(len(goals))
		around := outer
		for j, other := range each {
			if j != i {
				around.mentioned = around.mentioned.union(other.mentioned)
				around.visible = around.visible.union(other.visible)
				around.bindable = around.bindable.union(other.bindable)
			}
		}
		if g.op == opOptional {
			around.bindable = beforeOptional[g]
		}
		c.scope(g, around)
	}
}

// scopeSummary splits the variables of a summary's goal into those that it takes from the clause (shared), those
// that it passes out (keys), and its own. A ranking takes none: it solves its goal in isolation.
func (c *compiler) scopeSummary(g *goal, around surroundings) {
	var inside, shared, keys varSet
	s, body := g.summary, g.subs[0]
	if s.kind == summaryGroup {
		used := varsOf(g.tuple...)
		c.scope(body, surroundings{mentioned: used, visible: used})
		return
	}
	body.addVariables(&inside)
	inside.addAll(g.tuple)
	solution := alwaysBound(body)
	if s.ranks() {
		keys = solution.intersection(around.mentioned)
	} else {
		outer := inside.intersection(around.visible).without(varsOf(g.tuple...)).without(varsOf(g.args...))
		shared, keys = outer.intersection(around.bindable), outer.without(around.bindable)
	}
	if s.kind == summarySum || s.kind == summaryAverage {
		own := solution.without(shared.union(keys).with(g.tuple...)).without(c.wildcards)
		g.tuple = append(g.tuple, own.patterns()...)
	}
	used := shared.union(keys).with(g.tuple...)
	c.scope(body, surroundings{used, used, shared})
	if s.kind == summarySuperlative {
		measure := c.fresh("_")
		body = and(body, measureOf(g.tuple[0], measure, s.measure))
		g.tuple = append(g.tuple, measure)
	}
	s.keys = len(keys.patterns())
	g.shared, g.args = shared.patterns(), slices.Concat(keys.patterns(), g.args)
	renamed := c.rewrite(&goal{tuple: slices.Concat(keys.patterns(), g.tuple), subs: []*goal{body}}, c.renaming(shared))
	g.tuple, g.subs = renamed.tuple, renamed.subs
}

// alwaysBound returns the variables that have a value in every solution of g, before it is scoped.
func alwaysBound(g *goal) (bound varSet) {
	switch {
	case g.op == opOr:
		for i, branch := range g.subs {
			if inBranch := alwaysBound(branch); i == 0 {
				bound = inBranch
			} else {
				bound = bound.intersection(inBranch)
			}
		}
	case g.op == opAnd, g.op == opSummarize && g.summary.ranks():
		for _, sub := range g.subs {
			bound = bound.union(alwaysBound(sub))
		}
	default:
		_, bound = exposure(g)
	}
	return bound
}

// renaming returns a substitution that gives a new slot to each variable not kept.
func (c *compiler) renaming(kept varSet) substitution {
	renamed := map[int]pattern{}
	return func(slot int) (pattern, bool) {
		p, seen := renamed[slot]
		if !seen && !kept.has(slot) {
			p, seen = c.fresh(c.names[slot]), true
			if renamed[slot] = p; c.wildcards.has(slot) {
				c.wildcards.add(p.slot)
			}
		}
		return p, seen
	}
}
