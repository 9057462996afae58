// Package eval answers Datalog queries over indexed relations.
//
// A query goes through four stages. Compile numbers its variables, finds their scopes and checks that it is safe.
// Expand replaces calls: a predicate over few facts is listed once and cached, a recursive one is evaluated
// semi-naively, a superlative becomes a table of its winners, and every other rule is unfolded in place. Plan solves
// the equations, merges scans that must meet the same row, and orders the rest by expected rows. Emit turns the
// plan into nested closures, which know in advance what is bound and so need no trail. A plan that reads a relation
// stored by column goes to package vector instead.
//
// Inside the package an error aborts by panic, and each entry point recovers it: see fault.Attempt.
package eval

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Facts is an immutable set of stored relations.
type Facts interface {
	// Predicates lists those that have facts.
	Predicates() []relation.Predicate
	// Size returns the number of facts of a predicate, without reading them.
	Size(relation.Predicate) int
	// Relation returns the facts of a predicate that has some.
	Relation(relation.Predicate) (relation.Relation, error)
}

// Engine evaluates a program over facts. It is safe for concurrent use.
type Engine struct {
	program *Program
	facts   Facts
	cache   *relation.Cache
	cacheID uint64
}

// New checks that every predicate that the program calls has facts or rules.
func New(program *Program, facts Facts, cache *relation.Cache) (*Engine, error) {
	e := &Engine{program: program, facts: facts, cache: cache, cacheID: relation.NewCacheID()}
	for _, pred := range facts.Predicates() {
		if err := program.CheckDefinable(pred); err != nil {
			return nil, err
		}
	}
	for _, r := range program.rankings {
		if measure := (relation.Predicate{Name: r.Measure, Arity: 2}); r.Measure != defaultMeasure && !e.Knows(measure) {
			return nil, fault.Invalid("the measure of %s: %v", r.Name, e.unknown(measure))
		}
	}
	for _, d := range program.order {
		for _, c := range d.clauses {
			if err := e.checkCalls(c); err != nil {
				return nil, &RuleError{Rule: c.source, Err: err}
			}
		}
	}
	return e, nil
}

// Knows reports whether pred has facts or rules.
func (e *Engine) Knows(pred relation.Predicate) bool {
	return e.program.definitions[pred] != nil || e.facts.Size(pred) > 0
}

func (e *Engine) checkCalls(c *clause) (err error) {
	c.body.Calls(false, func(call *logic.Goal, _ bool) {
		if err == nil && !call.Optional && !e.Knows(call.Pred) {
			err = e.unknown(call.Pred)
		}
	})
	return err
}

func (e *Engine) unknown(pred relation.Predicate) error {
	var others []string
	for _, other := range slices.Concat(e.facts.Predicates(), e.program.Defined()) {
		if other.Name == pred.Name && !slices.Contains(others, other.String()) {
			others = append(others, other.String())
		}
	}
	if others != nil {
		return fault.Invalid("unknown predicate %s (there is %s)", pred, strings.Join(others, ", "))
	}
	return fault.Invalid("unknown predicate %s", pred)
}

// answer returns the distinct values of the head of a query. They are sorted, and best first if it asks for the top N
// of a ranking.
func (f *frame) answer(c *clause) [][]value.Value {
	tuple := c.head
	rank, listed := rankOf(c)
	if listed {
		tuple = append(tuple, rank)
	}
	var found relation.Set
	var ranks []value.Value // the best of each, if the answer is listed by them
	f.solve(c.body, tuple, func(row []value.Value) bool {
		switch i, added := f.insert(&found, row[:1]); {
		case listed && added:
			ranks = append(ranks, row[1])
		case listed:
			ranks[i] = min(ranks[i], row[1])
		}
		checkAnswers(found.Len())
		return true
	})
	rows, cells := make([][]value.Value, found.Len()), make([]value.Value, found.Len())
	for i := range cells {
		cells[i], rows[i] = value.Value(found.At(i)), cells[i:i+1]
	}
	if !listed {
		slices.Sort(cells)
		return rows
	}
	slices.SortFunc(rows, func(a, b []value.Value) int {
		return cmp.Or(cmp.Compare(ranks[found.Find(string(a[0]))], ranks[found.Find(string(b[0]))]), cmp.Compare(a[0], b[0]))
	})
	return rows
}

// rankOf returns the rank that orders the answer, if the query asks for the top N of a ranking.
func rankOf(c *clause) (logic.Pattern, bool) {
	for _, g := range c.body.Conjuncts(nil) {
		if g.Op == logic.OpSummarize && g.Summary.Listed {
			return g.Args[g.Summary.Keys], true
		}
	}
	return logic.Pattern{}, false
}

// start compiles a query, and returns it with the frame to solve it in.
func (e *Engine) start(ctx context.Context, head []value.Value, body value.Value) (*frame, *clause) {
	fault.AbortIf(ctx.Err())
	c := e.program.compileClause(head, 0, body)
	return &frame{task: e.newTask(ctx), slots: len(c.names)}, c
}

// Each calls yield with template for the solutions of body, in no order and perhaps repeatedly, until it returns false.
func (e *Engine) Each(ctx context.Context, template, body value.Value, yield func(value.Value) bool) error {
	return fault.Attempt(func() {
		f, c := e.start(ctx, []value.Value{template}, body)
		f.solve(c.body, c.head, func(row []value.Value) bool { return yield(row[0]) })
	})
}

// Rows streams the rows of pred like Each. Given a difference, it gives only some: at least those that the other
// engine lacks.
func (e *Engine) Rows(ctx context.Context, pred relation.Predicate, diff *Difference, yield func([]value.Value) bool) error {
	return fault.Attempt(func() {
		f, call := e.newTask(ctx).generalCall(pred)
		g := call
		if diff != nil {
			g = f.affected(call, *diff)
		}
		if g != nil {
			f.solve(g, call.Args, yield)
		}
	})
}
