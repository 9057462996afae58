package eval

import (
	"context"
	"errors"

	"github.com/denote-db/denote/kb/internal/fault"
	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
	"github.com/denote-db/denote/kb/internal/vector"
)

// Limits on one query.
const (
	MaxAnswers = 1_000_000
	MaxBytes   = 256 << 20 // of rows held at one time
	MaxRounds  = 100_000   // of one recursion

	bytesPerEntry = 24 // what a set needs besides the tuple
)

var errTooCostly = errors.New("out of steps")

// task is the state of one request: its limits, and the relations that it has worked out so far.
type task struct {
	*Engine
	ctx               context.Context
	steps, maxSteps   int // no limit if maxSteps is 0
	bytes             int
	scratch           []byte
	external          *external       // nil unless the plan is for another system
	session           *vector.Session // nil until a plan runs by column
	sampling, partial bool            // large relations are to be read only in part; one has been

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
		fault.Abort(fault.Memory(MaxBytes))
	}
}

// insert adds a tuple to a set, and returns its number and whether it is new.
func (t *task) insert(set *relation.Set, tuple []value.Value) (int, bool) {
	t.scratch = t.scratch[:0]
	for _, v := range tuple {
		t.scratch = value.AppendChecked(t.scratch, v)
	}
	i, added := set.Add(t.scratch)
	if added {
		t.reserve(len(t.scratch) + bytesPerEntry)
	}
	return i, added
}

// reserved returns the bytes that insert has reserved for a set.
func reserved(set *relation.Set) int { return set.TextBytes() + set.Len()*bytesPerEntry }

// frame is a space of variables, in which one goal is expanded, planned and run.
type frame struct {
	*task
	effort
	slots  int
	driver relation.Relation // what the plan being made should scan first, if anything
	env    []value.Value     // by slot. The plan knows which are bound at each step, so nothing is ever unbound.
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
