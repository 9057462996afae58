package eval

import (
	"context"
	"errors"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

// Limits on one query.
const (
	MaxAnswers = 1_000_000
	MaxBytes   = 256 << 20 // of rows held at one time
	MaxRounds  = 100_000   // of one recursion

	maxTermBytes  = 4 << 20
	bytesPerEntry = 24 // what a set needs besides the tuple
)

var errTooCostly = errors.New("out of steps")

// task is the state of one request: its limits, and the relations that it has worked out so far.
type task struct {
	*Engine
	ctx             context.Context
	steps, maxSteps int // no limit if maxSteps is 0
	bytes           int
	scratch         []byte
	external        *external // nil unless the plan is for another system

	stored    map[relation.Predicate]relation.Relation
	derived   map[*definition]relation.Relation // nil for one that is unfolded
	summaries map[*logic.Summary]*relation.Table
}

func (e *Engine) newTask(ctx context.Context) *task {
	return &task{
		Engine: e, ctx: ctx, stored: map[relation.Predicate]relation.Relation{},
		derived: map[*definition]relation.Relation{}, summaries: map[*logic.Summary]*relation.Table{},
	}
}

// tick counts a step of work, and now and then checks whether to go on.
func (t *task) tick() {
	if t.steps++; t.steps%512 == 0 {
		t.check()
	}
}

func (t *task) check() {
	fault.AbortIf(t.ctx.Err())
	if t.maxSteps > 0 && t.steps > t.maxSteps {
		fault.Abort(errTooCostly)
	}
}

// reserve accounts for n more bytes of rows.
func (t *task) reserve(n int) {
	if t.bytes += n; t.bytes > MaxBytes {
		fault.Abort(fault.Limit("the query needs more than the limit of %d MiB of memory", MaxBytes>>20))
	}
}

// insert adds a tuple to a set, and returns its number and whether it is new.
func (t *task) insert(set *relation.Set, tuple []value.Value) (int, bool) {
	t.scratch = t.scratch[:0]
	for _, v := range tuple {
		t.scratch = appendChecked(t.scratch, v)
	}
	i, added := set.Add(t.scratch)
	if added {
		t.reserve(len(t.scratch) + bytesPerEntry)
	}
	return i, added
}

// reserved returns the bytes that insert has reserved for a set.
func reserved(set *relation.Set) int { return set.TextBytes() + set.Len()*bytesPerEntry }

func appendChecked(b []byte, v value.Value) []byte {
	if len(b)+len(v) > maxTermBytes {
		fault.Abort(fault.Limit("the query builds a row larger than the limit of %d MiB", maxTermBytes>>20))
	}
	return append(b, v...)
}

// frame is a space of variables, in which one goal is expanded, planned and run.
type frame struct {
	*task
	effort
	slots int
	env   []value.Value // by slot. The plan knows which are bound at each step, so nothing is ever unbound.
}

// instance returns the head and body of c, with variables that are new to the frame.
func (f *frame) instance(c *clause) ([]logic.Pattern, *logic.Goal) {
	offset := f.slots
	if f.slots += len(c.names); offset == 0 {
		return c.head, c.body
	}
	f.spend(len(c.names) * (1 + f.slots/1024)) // sets of variables grow with the frame
	shift := func(slot int) (logic.Pattern, bool) { return logic.Variable(slot + offset), true }
	head, _ := f.rewriteAll(c.head, shift)
	return head, f.rewrite(c.body, shift)
}

// planFor plans a goal that has been expanded.
func (f *frame) planFor(g *logic.Goal, tuple []logic.Pattern) logic.Plan {
	return logic.Plan{Steps: f.plan(g.Conjuncts(nil), nil, logic.VarsOf(tuple...), nil), Tuple: tuple}
}

// solve calls yield with the values of tuple for each solution of g, until it returns false. Tuples may repeat.
func (f *frame) solve(g *logic.Goal, tuple []logic.Pattern, yield func([]value.Value) bool) {
	plan, wanted := f.planFor(f.expand(g), tuple), logic.VarsOf(tuple...)
	f.env = append(f.env, make([]value.Value, f.slots-len(f.env))...)
	start, _ := f.emit(plan.Steps, wanted, f.collect(tuple, wanted, yield), true)
	start()
}
