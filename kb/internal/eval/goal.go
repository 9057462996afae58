package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

type opcode uint8

const (
	opAnd       opcode = iota // of subs; true if there is none
	opOr                      // of subs; false if there is none
	opNot                     // of subs[0]
	opCall                    // pred(args...), until expand replaces it
	opScan                    // args match a row of rel
	opUnify                   // args[0] = args[1]
	opTest                    // test holds of args[0]
	opCompare                 // formula holds; args are its operands
	opIs                      // args[0] is the value of formula; the other args are its operands
	opMember                  // args[0] is in the list args[1]
	opSummarize               // args match a row of summary, made from the tuples of subs[0]
	opOptional                // args match the tuple of each solution of subs[0], or defaults if it has none
)

// goal is a node of a query or of a rule's body. Once its clause is compiled, nothing changes it.
type goal struct {
	op     opcode
	args   []pattern
	subs   []*goal
	shared []pattern // the variables of subs that also occur outside; a summary's are bound before it runs
	tuple  []pattern // what a summary or a left join takes from each solution

	pred     relation.Predicate // the one called, or the built-in one as written
	optional bool               // of a call: fails, instead of being an error, if pred is unknown
	rel      relation.Relation
	test     valueTest
	formula  *formula
	summary  *summary
	defaults []value.Value
}

func and(subs ...*goal) *goal  { return &goal{op: opAnd, subs: subs} }
func unify(a, b pattern) *goal { return &goal{op: opUnify, args: []pattern{a, b}} }

func or(shared []pattern, subs ...*goal) *goal {
	if len(subs) == 1 {
		return subs[0]
	}
	return &goal{op: opOr, subs: subs, shared: shared}
}

func scan(rel relation.Relation, args []pattern) *goal {
	return &goal{op: opScan, rel: rel, args: args}
}

// withSubs returns a copy of g that has other subgoals.
func (g *goal) withSubs(subs []*goal) *goal {
	copied := *g
	copied.subs = subs
	return &copied
}

// conjuncts appends the goals of a nest of conjunctions.
func (g *goal) conjuncts(list []*goal) []*goal {
	if g.op != opAnd {
		return append(list, g)
	}
	for _, sub := range g.subs {
		list = sub.conjuncts(list)
	}
	return list
}

// calls visits each call in g. It is negative if more rows for it can take solutions away from g.
func (g *goal) calls(negative bool, visit func(call *goal, negative bool)) {
	if g.op == opCall {
		visit(g, negative)
	}
	for _, sub := range g.subs {
		sub.calls(negative || g.op == opNot || g.op == opSummarize || g.op == opOptional, visit)
	}
}

// addVariables adds to s every variable in g.
func (g *goal) addVariables(s *varSet) {
	s.addAll(g.args)
	s.addAll(g.tuple)
	for _, sub := range g.subs {
		sub.addVariables(s)
	}
}

// effort bounds the work of compiling and planning, which a hostile form can make exponential.
type effort int

const maxEffort = 4_000_000

func (e *effort) spend(n int) {
	if *e += effort(n); *e > maxEffort {
		abort(fault.Limit("the query, with the rules that it uses, is too complex to plan"))
	}
}

// substitution gives what replaces a variable, if anything does.
type substitution func(slot int) (pattern, bool)

// rewrite applies s to g. It shares whatever does not change.
func (e *effort) rewrite(g *goal, s substitution) *goal {
	e.spend(1)
	args, a := e.rewriteAll(g.args, s)
	shared, b := e.rewriteAll(g.shared, s)
	tuple, c := e.rewriteAll(g.tuple, s)
	subs, d := g.subs, false
	for i, sub := range g.subs {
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
	g = g.withSubs(subs)
	g.args, g.shared, g.tuple = args, shared, tuple
	return g
}

func (e *effort) rewriteAll(patterns []pattern, s substitution) (_ []pattern, changed bool) {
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

func (e *effort) rewritePattern(p pattern, s substitution) (_ pattern, changed bool) {
	if p.isVariable() {
		if q, ok := s(p.slot); ok {
			e.spend(len(q.text) / 16)
			return q, true
		}
	} else if p.args != nil {
		e.spend(len(p.args))
		if args, ok := e.rewriteAll(p.args, s); ok {
			return compound(p.text, args), true
		}
	}
	return p, false
}

// outcome returns the variables that are bound after g, and whether g can run when just those of bound are.
// If strict, a disjunction can run only where each branch binds all that it shares with other goals.
func (e *effort) outcome(g *goal, bound varSet, strict bool) (varSet, bool) {
	e.spend(1)
	switch g.op {
	case opAnd:
		after, stuck := e.advance(g.conjuncts(nil), bound, strict)
		return after, len(stuck) == 0
	case opOr:
		after := bound.with(g.shared...)
		for _, branch := range g.subs {
			afterBranch, ok := e.outcome(branch, bound, strict)
			if !ok || strict && !afterBranch.covers(g.shared...) {
				return bound, false
			}
			after = after.intersection(afterBranch)
		}
		return after, true
	}
	if !g.hasInputs(bound) {
		return bound, false
	}
	return bound.with(g.args...), true
}

// hasInputs reports whether a goal other than a conjunction or disjunction can run.
func (g *goal) hasInputs(bound varSet) bool {
	switch g.op {
	case opUnify:
		return bound.covers(g.args[0]) || bound.covers(g.args[1])
	case opTest, opCompare:
		return bound.covers(g.args...)
	case opIs, opMember:
		return bound.covers(g.args[1:]...)
	}
	return bound.covers(g.shared...)
}

// advance runs goals in any order that works, and returns those that never can. It reuses the slice.
func (e *effort) advance(goals []*goal, bound varSet, strict bool) (after varSet, stuck []*goal) {
	for before := -1; len(goals) != before && len(goals) > 0; {
		before = len(goals)
		goals = slices.DeleteFunc(goals, func(g *goal) bool {
			after, ok := e.outcome(g, bound, strict)
			if ok {
				bound = after
			}
			return ok
		})
	}
	return bound, goals
}
