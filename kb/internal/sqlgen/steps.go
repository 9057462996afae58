package sqlgen

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// run adds the steps of a plan to q.
func (q *selection) run(steps []logic.Step) {
	for _, s := range steps {
		if !q.fails() {
			q.step(s)
		}
	}
}

// nested returns the subquery for some steps, which may read the tables of q.
func (q *selection) nested(steps []logic.Step) *selection {
	inner := q.newSelection(q)
	inner.run(steps)
	return inner
}

func (q *selection) step(s logic.Step) {
	switch s.Op {
	case logic.OpScan:
		q.scan(s)
	case logic.OpUnify:
		if s.Bound.Covers(s.Args[0]) && !s.Args[0].IsConstant() || !s.Bound.Covers(s.Args[1]) {
			q.match(s.Args[1], q.term(s.Args[0]))
		} else {
			q.match(s.Args[0], q.term(s.Args[1]))
		}
	case logic.OpTest:
		q.require(q.satisfies(q.operands(s.Args[0])[0], s.Test))
	case logic.OpCompare:
		q.compare(s.Formula, q.operands(s.Args...))
	case logic.OpIs:
		result := q.formula(s.Formula, append([]term{missing}, q.operands(s.Args[1:]...)...))
		q.requirePresent(result)
		q.match(s.Args[0], result)
	case logic.OpMember:
		q.disjunction(asDisjunction(s))
	case logic.OpOr:
		q.disjunction(s)
	case logic.OpExists:
		q.require(q.nested(s.Bodies[0]).hasRows())
	case logic.OpNot:
		q.negation(s.Bodies[0])
	case logic.OpOptional:
		q.optional(s)
	case logic.OpSummarize:
		q.summarize(s)
	}
}

func (q *selection) negation(body []logic.Step) {
	if len(body) == 1 && body[0].Op == logic.OpUnify && body[0].Args[1].Equal(logic.Constant(value.Missing)) {
		q.requirePresent(q.term(body[0].Args[0]))
		return
	}
	inner := q.nested(body)
	if len(inner.from) == 0 || inner.fails() {
		q.require(not(inner.hasRows()))
	} else {
		q.require("NOT " + inner.hasRows())
	}
}

// asDisjunction turns membership of a list into a choice of its items.
func asDisjunction(s logic.Step) logic.Step {
	functor, items := s.Args[1].Parts()
	if functor == "" {
		refuse("member/2 needs a list that is written out")
	}
	choice := logic.Step{Goal: &logic.Goal{Op: logic.OpOr, Shared: s.Args[:1]}, Bound: s.Bound}
	for i := 0; i < len(items) && functor.Name() == value.List; i++ {
		choice.Bodies = append(choice.Bodies, []logic.Step{{Goal: logic.Unify(s.Args[0], items[i]), Bound: s.Bound}})
	}
	return choice
}

// term returns the value of a pattern. A variable with none is a wildcard, or is in a query that fails.
func (q *selection) term(p logic.Pattern) term {
	switch {
	case p.IsConstant():
		return q.constant(p.Text)
	case !p.IsVariable():
		if row, ok := q.rowIn(p); ok {
			return row
		}
		return term{kind: kindCompound, functor: p.Text, parts: q.terms(p.Args)}
	}
	if t, bound := q.bindings[p.Slot]; bound {
		return q.refined(t)
	}
	return missing
}

// operands returns the values of patterns that are computed with.
func (q *selection) operands(patterns ...logic.Pattern) []term {
	terms := q.terms(patterns)
	requireValues(terms...)
	return terms
}

func (q *selection) terms(patterns []logic.Pattern) []term {
	terms := make([]term, len(patterns))
	for i, p := range patterns {
		terms[i] = q.term(p)
	}
	return terms
}

// match binds the variables of p that are free, and requires the rest of it to equal t.
func (q *selection) match(p logic.Pattern, t term) {
	_, bound := q.bindings[p.Slot]
	functor, args := p.Parts()
	switch {
	case p.IsVariable() && !bound:
		q.bindings[p.Slot] = t
	case args == nil:
		q.equate(t, q.term(p))
	case t.kind == kindRow:
		q.matchRow(p, t)
	case t.functor != functor || len(t.parts) != len(args):
		q.require(never)
	default:
		for i, arg := range args {
			q.match(arg, t.parts[i])
		}
	}
}

func (q *selection) matchAll(patterns []logic.Pattern, terms []term) {
	for i, p := range patterns {
		q.match(p, terms[i])
	}
}

func (q *selection) scan(s logic.Step) {
	switch rel := s.Rel.(type) {
	case *source:
		alias := q.addTable(rel)
		for i, p := range s.Args {
			if !p.IsVariable() || q.isRead[p.Slot] {
				q.match(p, q.argument(rel, alias, i))
			}
		}
	case *places:
		q.matchAll(s.Args, q.join(q.placesOf(rel.source)))
	case *items:
		q.matchAll(s.Args, q.join(q.itemsOf(rel)))
	case *logic.Recursion:
		q.matchAll(s.Args, q.join(q.recursion(rel)))
	default:
		q.storedFacts(s)
	}
}

// storedFacts writes out the facts that a scan may match.
func (q *selection) storedFacts(s logic.Step) {
	var rows [][]term
	var seen relation.Set
	fault.AbortIf(s.Rel.Scan(relation.Key{}, func(row []value.Value) bool {
		if !slices.EqualFunc(s.Args, row, func(p logic.Pattern, v value.Value) bool { return p.MayMatch(logic.Constant(v)) }) {
			return true
		}
		if _, added := seen.Add(value.AppendAll(nil, row)); !added {
			return true
		}
		if len(rows) == maxInlined {
			refuse("it reads more than %d facts that are in no table", maxInlined)
		}
		terms := make([]term, len(row))
		for i, v := range row {
			terms[i] = q.constant(v)
		}
		rows = append(rows, terms)
		return true
	}))
	switch len(rows) {
	case 0:
		q.require(never)
	case 1:
		q.matchAll(s.Args, rows[0])
	default:
		q.matchAll(s.Args, q.join(q.values(rows)))
	}
}

// noteReads records the variables that occur twice in a plan. No other cell of a table is worth writing, and one that
// SQL cannot read is then no obstacle.
func (g *Generator) noteReads(plan logic.Plan) {
	var seen logic.Vars
	note := func(patterns []logic.Pattern) {
		for _, p := range patterns {
			for _, v := range logic.VarsOf(p).Patterns() {
				g.isRead[v.Slot] = g.isRead[v.Slot] || seen.Has(v.Slot)
				seen.Add(v.Slot)
			}
		}
	}
	note(plan.Tuple)
	logic.Walk(plan.Steps, func(s logic.Step) {
		note(s.Args)
		note(s.Tuple)
		note(s.Shared)
	})
}
