package kb

import (
	"context"
	"slices"

	"github.com/denote-db/denote/kb/internal/eval"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Change is a set of edits to a Base. Removals come first. Adding what is there or removing what is not does
// nothing, so a change can be replayed. Rules match up to the names of their variables.
type Change struct {
	AddFacts, RemoveFacts, AddRules, RemoveRules []Term
}

// Apply returns b with all of a change made, or an error. It leaves b as it is, and writes nothing to disk.
func (b *Base) Apply(ctx context.Context, c Change) (*Base, error) {
	remove, err := newFactBatch(c.RemoveFacts)
	if err != nil {
		return nil, err
	}
	add, err := newFactBatch(c.AddFacts)
	if err != nil {
		return nil, err
	}
	touched, rules := map[relation.Predicate]bool{}, map[value.Value]bool{}
	for _, pred := range slices.Concat(remove.order, add.order) {
		touched[pred] = true
	}
	lost := &eval.Difference{Facts: remove.tables(), Rules: rules, Touched: touched}
	gained := &eval.Difference{Facts: add.tables(), Rules: rules, Touched: touched}

	next := &Base{rules: b.rules}
	if next.facts, err = b.facts.change(ctx, remove, add); err != nil {
		return nil, err
	}
	switch {
	case len(c.AddRules)+len(c.RemoveRules) > 0:
		added := make([]Clause, len(c.AddRules))
		for i, rule := range c.AddRules {
			added[i].Term = rule
		}
		if next.rules, err = b.rules.change(c.RemoveRules, added); err != nil {
			return nil, err
		}
	case !touched[superlativePredicate] && !touched[comparativePredicate] &&
		!slices.ContainsFunc(slices.Concat(remove.order, add.order), eval.IsExtension):
		next.program, next.compiled, next.overriding = b.program, b.compiled, b.overriding
	}
	if err := next.link(); err != nil {
		return nil, err
	}
	if next.compiled != b.compiled {
		b.compiled.markMissing(next.compiled, rules, touched)
		next.compiled.markMissing(b.compiled, rules, touched)
	}
	for _, pred := range next.overriding {
		if touched[pred] {
			touched[storedPart(pred)] = true
		}
	}
	for _, r := range slices.Concat(b.program.Rankings(), next.program.Rankings()) {
		if slices.Contains(b.program.Rankings(), r) == slices.Contains(next.program.Rankings(), r) {
			continue
		}
		// Rules that rank by it now mean something else, and they all call its measure.
		touched[relation.Predicate{Name: r.Measure, Arity: 2}] = true
		if r.Comparative {
			touched[relation.Predicate{Name: r.Name, Arity: 2}] = true
			rules[eval.ComparativeRule(r)] = true
		}
	}
	if next.names, err = b.names.change(ctx, b.engine, next.engine, lost, gained); err != nil {
		return nil, err
	}
	return next, nil
}
