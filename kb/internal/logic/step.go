// Package logic is the logical plan of a query, and the meaning of each of its parts.
//
// A Plan is a list of steps: goals over numbered variables, with rules unfolded, in an order in which each has its
// inputs. Package eval makes plans and runs them a row at a time, package vector runs them a column at a time, and
// package sqlgen writes them as SQL. What a comparison, a function, an order or a figure means is defined here, once.
package logic

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Plan gives a tuple for each solution of its steps. Tuples may repeat.
type Plan struct {
	Steps []Step
	Tuple []Pattern
}

// Step is a goal in its place in a plan.
type Step struct {
	*Goal
	Bound  Vars     // before the step
	Rows   float64  // solutions expected each time that it runs
	Reads  float64  // of a scan: the rows that it is expected to read for those
	Column int      // of a scan: the one to look up, or -1 to read every row
	Bodies [][]Step // a plan for each of Subs, which may read any bound variable
}

// Layout says how the tuples of a plan become the rows of a table. A tuple starts with the keys of the order. The
// rest of it tells rows apart, and starts with the cells that are shown.
type Layout struct {
	Order Ordering
	Shown int
	Top   int // 0 for all rows
}

// Cut says that only the first few entries of each partition are wanted, and those that tie with the last. Its numbers
// are places in the tuple.
type Cut struct {
	Top                  int
	Key                  int // the first of the order
	Descending           bool
	Dense                bool // entries that tie take one place
	EntryFrom, EntryTo   int  // what tells entries apart
	WithinFrom, WithinTo int  // the partition
}

// Recursion is a recursive predicate in a plan for another system: the least relation that has the tuples of its
// plans. The recursive ones scan it.
type Recursion struct {
	relation.Outline
	Pred            relation.Predicate
	Base, Recursive []Plan
}

// Body returns the plan of a summary or a left join.
func (s Step) Body() Plan { return Plan{s.Bodies[0], s.Tuple} }

// IsFilter reports whether s binds nothing, so that one solution of it is as good as many.
func (s Step) IsFilter() bool { return s.Bound.Covers(s.Args...) && s.Bound.Covers(s.Shared...) }

// Inputs returns the variables that s, or a step inside it, reads and that are bound before it.
func (s Step) Inputs() Vars {
	var mentioned Vars
	Walk([]Step{s}, func(inner Step) {
		mentioned.AddAll(inner.Args)
		mentioned.AddAll(inner.Tuple)
	})
	return mentioned.Intersection(s.Bound)
}

// Walk visits each step, and then the steps inside it.
func Walk(steps []Step, visit func(Step)) {
	for _, s := range steps {
		visit(s)
		for _, body := range s.Bodies {
			Walk(body, visit)
		}
	}
}

// ExpectedWork returns the number of rows that steps are expected to read, each time that they run.
func ExpectedWork(steps []Step) (work float64) {
	runs := 1.0
	for _, s := range steps {
		for _, body := range s.Bodies {
			work += runs * ExpectedWork(body)
		}
		if s.Op == OpScan {
			work += runs * max(1, s.Reads)
		}
		runs *= max(1, s.Rows)
	}
	return work
}

// Inline returns p without the last steps that only name a term. The tuple has the terms in their place.
func (p Plan) Inline() Plan {
	for ; len(p.Steps) > 0; p.Steps = p.Steps[:len(p.Steps)-1] {
		s := p.Steps[len(p.Steps)-1]
		if s.Op != OpUnify || !s.Args[0].IsVariable() || s.Bound.Covers(s.Args[0]) {
			break
		}
		p.Tuple = replace(p.Tuple, func(v Pattern) Pattern {
			if v.Slot == s.Args[0].Slot {
				return s.Args[1].Closed(s.Bound)
			}
			return v
		})
	}
	return p
}

// Closed returns p with the wildcard for each variable that is not bound.
func (p Pattern) Closed(bound Vars) Pattern {
	return replace([]Pattern{p}, func(v Pattern) Pattern {
		if bound.Has(v.Slot) {
			return v
		}
		return Constant(value.Wildcard)
	})[0]
}

func replace(patterns []Pattern, with func(variable Pattern) Pattern) []Pattern {
	patterns = slices.Clone(patterns)
	for i, p := range patterns {
		if p.IsVariable() {
			patterns[i] = with(p)
		} else if p.Args != nil {
			patterns[i] = Compound(p.Text, replace(p.Args, with))
		}
	}
	return patterns
}
