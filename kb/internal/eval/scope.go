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
	case g.op == opSummarize && g.summary.ranks(), g.op == opAnd, g.op == opOr:
		for _, sub := range g.subs {
			v, b := exposure(sub)
			visible, bindable = visible.union(v), bindable.union(b)
		}
		return visible, bindable
	}
	visible = varsOf(g.args...)
	return visible, visible
}

// scope works out what each negation, disjunction and summary in g shares with the rest of the clause, in which
// the variables of visible occur and those of bindable may be bound.
func (c *compiler) scope(g *goal, visible, bindable varSet) *goal {
	switch g.op {
	case opAnd:
		c.scopeConjuncts(g.subs, visible, bindable)
	case opOr, opNot:
		var inside varSet
		g.addVariables(&inside)
		g.shared = inside.intersection(visible).patterns()
		if g.op == opNot {
			bindable = visible
		}
		for i, sub := range g.subs {
			g.subs[i] = c.scope(sub, visible, bindable)
		}
	case opSummarize:
		c.scopeSummary(g, visible, bindable)
	}
	return g
}

func (c *compiler) scopeConjuncts(goals []*goal, visible, bindable varSet) {
	if !slices.ContainsFunc(goals, func(g *goal) bool { return g.op == opOr || len(g.subs) > 0 }) {
		return
	}
	visibles, bindables := make([]varSet, len(goals)), make([]varSet, len(goals))
	for i, g := range goals {
		visibles[i], bindables[i] = exposure(g)
	}
	for i, g := range goals {
		if g.op != opOr && len(g.subs) == 0 {
			continue
		}
		c.spend(len(goals))
		v, b := visible, bindable
		for j := range goals {
			if j != i {
				v, b = v.union(visibles[j]), b.union(bindables[j])
			}
		}
		goals[i] = c.scope(g, v, b)
	}
}

// scopeSummary splits the variables of a summary's goal into those that it takes from the clause (shared), those
// that it passes out (keys), and its own. A ranking takes none: it solves its goal in isolation.
func (c *compiler) scopeSummary(g *goal, visible, bindable varSet) {
	var inside, shared, keys varSet
	s, body := g.summary, g.subs[0]
	body.addVariables(&inside)
	inside.addAll(g.tuple)
	solution := alwaysBound(body)
	if s.ranks() {
		keys = solution.intersection(visible)
	} else {
		outer := inside.intersection(visible).without(varsOf(g.tuple...)).without(varsOf(g.args...))
		shared, keys = outer.intersection(bindable), outer.without(bindable)
	}
	if s.kind == summarySum || s.kind == summaryAverage {
		own := solution.without(shared.union(keys).with(g.tuple...)).without(c.wildcards)
		g.tuple = append(g.tuple, own.patterns()...)
	}
	body = c.scope(body, shared.union(keys).with(g.tuple...), shared)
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
