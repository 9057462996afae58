package eval

import (
	"errors"
	"slices"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// A derived predicate is listed once, and cached, if it rests on few facts and listing it takes few steps.
const (
	maxListedFacts = 4096
	maxListedSteps = 100_000
)

// expand replaces each call in g by scans, and each summary that needs no input by a scan of its rows.
func (f *frame) expand(g *goal) *goal {
	switch {
	case g.op == opCall:
		return f.expandCall(g)
	case g.op == opSummarize && len(g.shared) == 0:
		rows := f.summaries[g.summary]
		if rows == nil {
			before, summarizer := f.bytes, f.newSummarizer(g.summary)
			f.solve(g.subs[0], g.tuple, summarizer.add)
			rows = summarizer.rows()
			f.summaries[g.summary], f.bytes = rows, before
			f.reserve(rows.Bytes())
		}
		return scan(rows, g.args)
	case len(g.subs) == 0:
		return g
	}
	subs := make([]*goal, len(g.subs))
	for i, sub := range g.subs {
		subs[i] = f.expand(sub)
	}
	return g.withSubs(subs)
}

func (f *frame) expandCall(call *goal) *goal {
	f.tick()
	d := f.program.definitions[call.pred]
	if d == nil {
		if !call.optional && f.facts.Size(call.pred) == 0 {
			abort(f.unknown(call.pred))
		}
		return or(call.args, f.factsOf(call)...)
	}
	if rows := f.rowsOf(d); rows != nil {
		return scan(rows, call.args)
	}
	return f.expand(f.unfold(d, call))
}

// factsOf returns a scan of the stored facts that call could match, if there are any.
func (f *frame) factsOf(call *goal) []*goal {
	rel, seen := f.stored[call.pred]
	if !seen {
		if f.facts.Size(call.pred) == 0 {
			return nil
		}
		var err error
		rel, err = f.facts.Relation(call.pred)
		abortIf(err)
		f.stored[call.pred] = rel
	}
	return []*goal{scan(rel, call.args)}
}

// unfold returns the disjunction of the facts and the rules that call could match.
func (f *frame) unfold(d *definition, call *goal) *goal {
	branches := f.alternatives(d, call, func(c *clause) *goal { return f.resolve(c, call) })
	return or(call.args, append(f.factsOf(call), branches...)...)
}

// alternatives returns the goals, other than nil, that branch makes of the clauses that call may match. As only one
// of them runs at a time, they have the same slots.
func (f *frame) alternatives(d *definition, call *goal, branch func(*clause) *goal) (goals []*goal) {
	first, end := f.slots, f.slots
	for _, c := range d.clauses {
		if !slices.EqualFunc(c.head, call.args, pattern.mayMatch) {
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
func (f *frame) resolve(c *clause, call *goal) *goal {
	head, body := f.instance(c)
	goals := make([]*goal, 0, len(head)+1)
	for i, p := range head {
		goals = append(goals, unify(p, call.args[i]))
	}
	return and(append(goals, body)...)
}

// generalCall returns a new frame with a call of pred on distinct variables.
func (t *task) generalCall(pred relation.Predicate) (*frame, *goal) {
	call := &goal{op: opCall, pred: pred, args: make([]pattern, pred.Arity), optional: true}
	for i := range call.args {
		call.args[i] = variable(i)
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
	abortIf(err)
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
	var rows relation.Set
	trial := t.newTask(t.ctx)
	trial.maxSteps = maxListedSteps
	err := attempt(func() {
		f, call := trial.generalCall(d.pred)
		f.solve(f.unfold(d, call), call.args, func(row []value.Value) bool {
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
