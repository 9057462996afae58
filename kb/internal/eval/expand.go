package eval

import (
	"errors"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// A derived predicate is listed once, and cached, if it rests on few facts and listing it takes few steps.
const (
	maxListedFacts = 4096
	maxListedSteps = 100_000
)

// expand replaces each call in g by scans, and each summary that needs no input by a scan of its rows.
func (f *frame) expand(g *logic.Goal) *logic.Goal {
	switch {
	case g.Op == logic.OpCall:
		return f.expandCall(g)
	case g.Op == logic.OpSummarize && len(g.Shared) == 0 && f.external == nil:
		rows := f.summaries[g.Summary]
		if rows == nil {
			rows = f.summarize(g.Summary, f.planFor(f.expand(g.Subs[0]), g.Tuple))
			f.summaries[g.Summary] = rows
		}
		return &logic.Goal{Op: logic.OpScan, Rel: rows, Args: g.Args, Summary: g.Summary}
	case len(g.Subs) == 0:
		return g
	}
	subs := make([]*logic.Goal, len(g.Subs))
	for i, sub := range g.Subs {
		subs[i] = f.expand(sub)
	}
	return reduce(g.WithSubs(subs))
}

// reduce drops the branches of g that fail, and makes a semi-join of a double negation.
func reduce(g *logic.Goal) *logic.Goal {
	switch g.Op {
	case logic.OpAnd:
		if i := slices.IndexFunc(g.Subs, (*logic.Goal).Fails); i >= 0 {
			return g.Subs[i]
		}
	case logic.OpOr:
		return logic.Or(g.Shared, slices.DeleteFunc(g.Subs, (*logic.Goal).Fails)...)
	case logic.OpNot:
		if inner := g.Subs[0]; inner.Op == logic.OpNot {
			g.Op, g.Subs = logic.OpExists, inner.Subs
		}
	}
	return g
}

func (f *frame) expandCall(call *logic.Goal) *logic.Goal {
	f.tick()
	if f.external != nil {
		if leaf := f.external.leaves(call, f.fresh); leaf != nil {
			return leaf
		}
	}
	d := f.program.definitions[call.Pred]
	if d == nil {
		if !call.Optional && f.facts.Size(call.Pred) == 0 {
			fault.Abort(f.unknown(call.Pred))
		}
		return logic.Or(call.Args, f.factsOf(call)...)
	}
	if f.external != nil {
		return f.expandExternal(d, call)
	}
	if rows := f.rowsOf(d); rows != nil {
		return logic.Scan(rows, call.Args)
	}
	return f.expand(f.unfold(d, call))
}

// factsOf returns a scan of the stored facts that call could match, if there are any.
func (f *frame) factsOf(call *logic.Goal) []*logic.Goal {
	if f.facts.Size(call.Pred) == 0 {
		return nil
	}
	return []*logic.Goal{logic.Scan(f.storedRows(call.Pred), call.Args)}
}

func (t *task) storedRows(pred relation.Predicate) relation.Relation {
	rel, seen := t.stored[pred]
	if !seen {
		var err error
		rel, err = t.facts.Relation(pred)
		fault.AbortIf(err)
		t.stored[pred] = rel
	}
	return rel
}

// unfold returns the disjunction of the facts and the rules that call could match.
func (f *frame) unfold(d *definition, call *logic.Goal) *logic.Goal {
	branches := f.alternatives(d, call, func(c *clause) *logic.Goal { return f.resolve(c, call) })
	return logic.Or(call.Args, append(f.factsOf(call), branches...)...)
}

// alternatives returns the goals, other than nil, that branch makes of the clauses that call may match. As only one
// of them runs at a time, they have the same slots.
func (f *frame) alternatives(d *definition, call *logic.Goal, branch func(*clause) *logic.Goal) (goals []*logic.Goal) {
	first, end := f.slots, f.slots
	for _, c := range d.clauses {
		if !slices.EqualFunc(c.head, call.Args, logic.Pattern.MayMatch) {
			continue
		}
		f.slots = first
		if g := branch(c); g != nil {
			goals = append(goals, g)
		}
		end = max(end, f.slots)
	}
	f.slots = end
	return goals
}

// resolve returns what must hold for c to answer call.
func (f *frame) resolve(c *clause, call *logic.Goal) *logic.Goal {
	head, body := f.instance(c)
	goals := make([]*logic.Goal, 0, len(head)+1)
	for i, p := range head {
		goals = append(goals, logic.Unify(p, call.Args[i]))
	}
	return logic.And(append(goals, body)...)
}

// generalCall returns a new frame with a call of pred on distinct variables.
func (t *task) generalCall(pred relation.Predicate) (*frame, *logic.Goal) {
	call := &logic.Goal{Op: logic.OpCall, Pred: pred, Args: make([]logic.Pattern, pred.Arity), Optional: true}
	for i := range call.Args {
		call.Args[i] = logic.Variable(i)
	}
	return &frame{task: t, slots: pred.Arity}, call
}

// rowsOf returns all the rows of a derived predicate, or nil if it is better unfolded where it is called.
func (t *task) rowsOf(d *definition) relation.Relation {
	rows, seen := t.derived[d]
	if seen || d.open && d.cycle == nil {
		return rows
	}
	key := relation.CacheKey{Owner: t.cacheID, Item: d.number}
	table, err := relation.Cached(t.cache, key, func() (table *relation.Table, bytes int, err error) {
		if d.cycle != nil {
			table = t.fixedPoint(d)
		} else {
			table, err = t.list(d)
		}
		if table != nil {
			bytes = table.Bytes()
		}
		return table, bytes, err
	})
	fault.AbortIf(err)
	if table != nil {
		rows = table
	}
	t.derived[d] = rows
	return rows
}

// list returns the rows of a predicate that is not recursive, or nil if that would cost too much.
func (t *task) list(d *definition) (*relation.Table, error) {
	facts := 0
	for pred := range d.reaches {
		facts += t.facts.Size(pred)
	}
	if facts > maxListedFacts {
		return nil, nil
	}
	for pred := range d.reaches {
		if t.facts.Size(pred) > 0 && relation.IsStoredByColumn(t.storedRows(pred)) {
			return nil, nil
		}
	}
	var rows relation.Set
	trial := t.newTask(t.ctx)
	trial.maxSteps = maxListedSteps
	err := fault.Attempt(func() {
		f, call := trial.generalCall(d.pred)
		f.solve(f.unfold(d, call), call.Args, func(row []value.Value) bool {
			trial.insert(&rows, row)
			return true
		})
	})
	switch {
	case err == nil:
		return relation.TableOf(d.pred.Arity, &rows), nil
	case errors.Is(err, errTooCostly), errors.Is(err, fault.ErrLimit):
		return nil, nil
	}
	return nil, err
}
