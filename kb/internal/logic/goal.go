package logic

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Op is the kind of a goal.
type Op uint8

// The kinds of goal.
const (
	OpAnd       Op = iota // of Subs; true if there is none
	OpOr                  // of Subs; false if there is none
	OpNot                 // Subs[0] has no solution
	OpExists              // Subs[0] has a solution
	OpCall                // Pred(Args...), which no plan has
	OpScan                // Args match a row of Rel, which holds the rows of Summary if there is one
	OpUnify               // Args[0] = Args[1]
	OpTest                // Test holds of Args[0]
	OpCompare             // Formula holds; Args are its operands
	OpIs                  // Args[0] is the value of Formula; the other Args are its operands
	OpMember              // Args[0] is in the list Args[1]
	OpSummarize           // Args match a row of Summary, made from the tuples of Subs[0]
	OpOptional            // Args match the tuple of each solution of Subs[0], or Defaults if it has none
)

// Goal is a node of a query or of a rule's body. Once its clause is compiled, nothing changes it.
type Goal struct {
	Op     Op
	Args   []Pattern
	Subs   []*Goal
	Shared []Pattern // the variables of Subs that also occur outside; a summary's are bound before it runs
	Tuple  []Pattern // what a summary or a left join takes from each solution

	Pred     relation.Predicate // the one called, or the built-in one as written
	Optional bool               // of a call: fails, instead of being an error, if Pred is unknown
	Rel      relation.Relation
	Test     Test
	Formula  *Formula
	Summary  *Summary
	Defaults []value.Value
}

// And returns a conjunction.
func And(subs ...*Goal) *Goal { return &Goal{Op: OpAnd, Subs: subs} }

// Unify returns an equation.
func Unify(a, b Pattern) *Goal { return &Goal{Op: OpUnify, Args: []Pattern{a, b}} }

// Or returns a disjunction, or its only branch.
func Or(shared []Pattern, subs ...*Goal) *Goal {
	if len(subs) == 1 {
		return subs[0]
	}
	return &Goal{Op: OpOr, Subs: subs, Shared: shared}
}

// Scan returns the goal that args match a row of rel.
func Scan(rel relation.Relation, args []Pattern) *Goal {
	return &Goal{Op: OpScan, Rel: rel, Args: args}
}

// Fails reports whether g is the empty disjunction.
func (g *Goal) Fails() bool { return g.Op == OpOr && len(g.Subs) == 0 }

// WithSubs returns a copy of g that has other subgoals.
func (g *Goal) WithSubs(subs []*Goal) *Goal {
	copied := *g
	copied.Subs = subs
	return &copied
}

// Conjuncts appends the goals of a nest of conjunctions.
func (g *Goal) Conjuncts(list []*Goal) []*Goal {
	if g.Op != OpAnd {
		return append(list, g)
	}
	list = slices.Grow(list, len(g.Subs))
	for _, sub := range g.Subs {
		list = sub.Conjuncts(list)
	}
	return list
}

// Calls visits each call in g. It is negative if more rows for it can take solutions away from g.
func (g *Goal) Calls(negative bool, visit func(call *Goal, negative bool)) {
	if g.Op == OpCall {
		visit(g, negative)
	}
	for _, sub := range g.Subs {
		sub.Calls(negative || g.Op == OpNot || g.Op == OpSummarize || g.Op == OpOptional, visit)
	}
}

// AddVariables adds to s every variable in g.
func (g *Goal) AddVariables(s *Vars) {
	s.AddAll(g.Args)
	s.AddAll(g.Tuple)
	for _, sub := range g.Subs {
		sub.AddVariables(s)
	}
}

// HasInputs reports whether a goal other than a conjunction or disjunction can run.
func (g *Goal) HasInputs(bound Vars) bool {
	switch g.Op {
	case OpUnify:
		return bound.Covers(g.Args[0]) || bound.Covers(g.Args[1])
	case OpTest, OpCompare:
		return bound.Covers(g.Args...)
	case OpIs, OpMember:
		return bound.Covers(g.Args[1:]...)
	}
	return bound.Covers(g.Shared...)
}
