package present

import (
	"context"
	"slices"
	"strconv"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
)

// sampled is how many values of a column are looked at to tell what they are.
const sampled = 12

// sample returns places spread over n values.
func sample(n int) []int {
	places := make([]int, min(n, sampled))
	for i := range places {
		places[i] = i * (n - 1) / max(len(places)-1, 1)
	}
	return places
}

// refine completes, from its values, the heading of a column that no schema describes.
func (p *presenter) refine(ctx context.Context, b *bindings, c *column, result *kb.Result) {
	if c.table != nil {
		return
	}
	if c.kind == "" {
		c.kind = kb.TextColumn
		isText := func(t kb.Term) bool { return t.Kind != kb.KindNumber && !isMissing(t) }
		if len(c.terms) > 0 && !slices.ContainsFunc(c.terms, isText) {
			c.kind = kb.NumberColumn
		}
	}
	if len(c.relation.Args) == 2 {
		if owner := slices.IndexFunc(result.Variables, c.relation.Args[0].Equal); owner >= 0 && c.kind == kb.NumberColumn {
			c.relation.Name = p.particular(ctx, c.relation.Name, termsAt(result.Rows, owner), c.terms)
			c.name = spaced(c.relation.Name)
		}
	}
	if named := slices.ContainsFunc(b.goals, func(goal kb.Term) bool { _, ok := b.ofClass(goal, c.variable); return ok }); !named {
		if typ := p.commonType(c.terms); typ != "" {
			c.name, c.noun = spaced(typ), spaced(typ)
		}
	}
	c.heading = p.declared(c.heading)
}

// declarations returns the solutions of a predicate by which a domain says something of its data, if it has any.
func (d Data) declarations(ctx context.Context, predicate string, arity int) []kb.Term {
	args := make([]kb.Term, arity)
	for i := range args {
		args[i] = fresh(strconv.Itoa(i))
	}
	found, _ := d.Facts.Query(ctx, kb.Compound("answer", list(args...), kb.Compound(predicate, args...))) // fails for an unknown one
	return found
}

// declared applies what the domain says of a relation by column_heading(Predicate,Name,Unit).
func (p *presenter) declared(h heading) heading {
	for _, d := range p.headings {
		if len(h.relation.Args) > 0 && d.Args[0].Name == h.relation.Name {
			h.name, h.unit = d.Args[1].Name, d.Args[2].Name
		}
	}
	return h
}

// particular returns the measure that a general one stands for in these rows: a state's size is its area.
func (p *presenter) particular(ctx context.Context, general string, owners, values []kb.Term) string {
	var candidates []string
	for _, rule := range p.Facts.Rules() {
		if !rule.Term.Is(":-", 2) || !rule.Term.Args[0].Is(general, 2) {
			continue
		}
		for _, goal := range rule.Term.Args[1].Conjuncts() {
			if slices.EqualFunc(goal.Args, rule.Term.Args[0].Args, kb.Term.Equal) && !slices.Contains(candidates, goal.Name) {
				candidates = append(candidates, goal.Name)
			}
		}
	}
	if len(candidates) < 2 || len(owners) == 0 {
		return general
	}
	for _, candidate := range candidates {
		var goals []kb.Term
		for _, i := range sample(len(owners)) {
			goals = append(goals, kb.Compound(candidate, owners[i], values[i]))
		}
		if held, _ := p.Facts.Query(ctx, kb.Compound("answer", kb.Atom("yes"), kb.And(goals...))); len(held) > 0 {
			return candidate
		}
	}
	return general
}

// commonType returns the type that the names of some entities give them all, or "".
func (p *presenter) commonType(entities []kb.Term) (common string) {
	for _, i := range sample(len(entities)) {
		if entities[i].Kind != kb.KindCompound {
			return ""
		}
		names, _ := p.Facts.Named(words.Key(p.Facts.Label(entities[i])))
		at := slices.IndexFunc(names, func(n kb.Name) bool { return n.Entity.Name == entities[i].Name })
		if at < 0 || common != "" && names[at].Type != common {
			return ""
		}
		common = names[at].Type
	}
	return common
}
