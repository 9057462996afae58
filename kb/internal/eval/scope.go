package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
)

// exposure returns the variables that g lets other goals see, and those of them that it may bind.
func exposure(g *logic.Goal) (visible, bindable logic.Vars) {
	switch {
	case g.Op == logic.OpNot:
		return nil, nil
	case g.Op == logic.OpCompare:
		return logic.VarsOf(g.Args...), nil
	case g.Op == logic.OpIs, g.Op == logic.OpMember:
		return logic.VarsOf(g.Args...), logic.VarsOf(g.Args[0])
	case g.Op == logic.OpSummarize && g.Summary.Ranks(), g.Op == logic.OpAnd, g.Op == logic.OpOr, g.Op == logic.OpOptional:
		for _, sub := range g.Subs {
			v, b := exposure(sub)
			visible, bindable = visible.Union(v), bindable.Union(b)
		}
		return visible, bindable
	}
	visible = logic.VarsOf(g.Args...)
	return visible, visible
}

// surroundings holds the variables of the rest of a clause, as one goal sees them.
type surroundings struct {
	mentioned logic.Vars // anywhere
	visible   logic.Vars // outside negations and aggregates
	bindable  logic.Vars // where they may get a value
}

// scope works out what each negation, disjunction and summary in g shares with the rest of the clause.
func (c *compiler) scope(g *logic.Goal, around surroundings) {
	var inside logic.Vars
	switch g.Op {
	case logic.OpAnd:
		c.scopeConjuncts(g.Subs, around)
	case logic.OpOr:
		g.AddVariables(&inside)
		exposed, _ := exposure(g)
		g.Shared = inside.Intersection(around.visible).Union(exposed.Intersection(around.mentioned)).Patterns()
		for _, branch := range g.Subs {
			c.scope(branch, around)
		}
	case logic.OpNot:
		g.AddVariables(&inside)
		shared := inside.Intersection(around.visible)
		g.Shared = shared.Patterns()
		c.scope(g.Subs[0], surroundings{shared, shared, shared})
	case logic.OpSummarize:
		c.scopeSummary(g, around)
	case logic.OpOptional:
		c.scopeOptional(g, around)
	}
}

func (c *compiler) scopeConjuncts(goals []*logic.Goal, outer surroundings) {
	if !slices.ContainsFunc(goals, func(g *logic.Goal) bool { return len(g.Subs) > 0 }) {
		return
	}
	beforeOptional := c.boundBeforeOptionals(goals, outer.bindable)
	each := make([]surroundings, len(goals))
	for i, g := range goals {
		g.AddVariables(&each[i].mentioned)
		each[i].visible, each[i].bindable = exposure(g)
	}
	for i, g := range goals {
		if len(g.Subs) == 0 {
			continue
		}
		c.spend(len(goals))
		around := outer
		for j, other := range each {
			if j != i {
				around.mentioned = around.mentioned.Union(other.mentioned)
				around.visible = around.visible.Union(other.visible)
				around.bindable = around.bindable.Union(other.bindable)
			}
		}
		if g.Op == logic.OpOptional {
			around.bindable = beforeOptional[g]
		}
		c.scope(g, around)
	}
}

// scopeSummary splits the variables of a summary's goal into those that it takes from the clause (shared), those
// that it passes out (keys), and its own. A ranking takes none: it solves its goal in isolation.
func (c *compiler) scopeSummary(g *logic.Goal, around surroundings) {
	var inside, shared, keys logic.Vars
	s, body := g.Summary, g.Subs[0]
	if s.Kind == logic.SummaryGroup {
		used := logic.VarsOf(g.Tuple...)
		c.scope(body, surroundings{mentioned: used, visible: used})
		return
	}
	body.AddVariables(&inside)
	inside.AddAll(g.Tuple)
	solution := alwaysBound(body)
	if s.Ranks() {
		keys = solution.Intersection(around.mentioned)
	} else {
		outer := inside.Intersection(around.visible).Without(logic.VarsOf(g.Tuple...)).Without(logic.VarsOf(g.Args...))
		shared, keys = outer.Intersection(around.bindable), outer.Without(around.bindable)
	}
	if s.Kind == logic.SummarySum || s.Kind == logic.SummaryAverage {
		own := solution.Without(shared.Union(keys).With(g.Tuple...)).Without(c.wildcards)
		g.Tuple = append(g.Tuple, own.Patterns()...)
	}
	used := shared.Union(keys).With(g.Tuple...)
	c.scope(body, surroundings{used, used, shared})
	if s.Kind == logic.SummarySuperlative {
		measure := c.fresh("_")
		body = logic.And(body, measureOf(g.Tuple[0], measure, s.Measure))
		g.Tuple = append(g.Tuple, measure)
	}
	s.Keys = len(keys.Patterns())
	g.Shared, g.Args = shared.Patterns(), slices.Concat(keys.Patterns(), g.Args)
	renamed := c.rewrite(&logic.Goal{Tuple: slices.Concat(keys.Patterns(), g.Tuple), Subs: []*logic.Goal{body}}, c.renaming(shared))
	g.Tuple, g.Subs = renamed.Tuple, renamed.Subs
}

// alwaysBound returns the variables that have a value in every solution of g, before it is scoped.
func alwaysBound(g *logic.Goal) (bound logic.Vars) {
	switch {
	case g.Op == logic.OpOr:
		for i, branch := range g.Subs {
			if inBranch := alwaysBound(branch); i == 0 {
				bound = inBranch
			} else {
				bound = bound.Intersection(inBranch)
			}
		}
	case g.Op == logic.OpAnd, g.Op == logic.OpSummarize && g.Summary.Ranks():
		for _, sub := range g.Subs {
			bound = bound.Union(alwaysBound(sub))
		}
	default:
		_, bound = exposure(g)
	}
	return bound
}

// renaming returns a substitution that gives a new slot to each variable not kept.
func (c *compiler) renaming(kept logic.Vars) substitution {
	renamed := map[int]logic.Pattern{}
	return func(slot int) (logic.Pattern, bool) {
		p, seen := renamed[slot]
		if !seen && !kept.Has(slot) {
			p, seen = c.fresh(c.names[slot]), true
			if renamed[slot] = p; c.wildcards.Has(slot) {
				c.wildcards.Add(p.Slot)
			}
		}
		return p, seen
	}
}
