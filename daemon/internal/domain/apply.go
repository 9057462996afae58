package domain

import (
	"context"
	"fmt"
	"slices"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// maxPendingFacts is how many changed facts may lie over a generation, in memory, before they go into a new one.
const maxPendingFacts = 10_000

// applyPending updates the snapshot with what was taught and forgotten since the last call. Words and examples are
// removed before the facts and rules change and added after, so that the model never names a missing predicate.
func (r *Revision) applyPending(ctx context.Context) error {
	if !r.restoring {
		if err := r.keepDeclarations(ctx); err != nil {
			return Classify(err)
		}
	}
	var leaving, arriving, knowledge []catalog.Statement
	retyped := false
	for _, e := range r.touched {
		before, now := e.applied, e.now
		e.applied = now
		if before.InForce() == now.InForce() && (now.Kind != catalog.Example || before.Mark == now.Mark) {
			continue
		}
		switch now.Kind {
		case catalog.Type:
			retyped = true
		case catalog.Fact, catalog.Rule:
			knowledge = append(knowledge, now)
		default:
			leaving, arriving = append(leaving, before), append(arriving, now)
		}
	}
	var remove, add nlu.Change
	var err error
	if remove.RemoveWords, remove.RemoveExamples, err = language(leaving); err != nil {
		return err
	}
	if add.AddWords, add.AddExamples, err = language(arriving); err != nil {
		return err
	}
	if err := r.learn(ctx, remove); err != nil {
		return Classify(err)
	}
	if retyped || len(knowledge) > 0 {
		if err := r.changeWorld(ctx, knowledge); err != nil {
			return Classify(err)
		}
	}
	if err := r.learn(ctx, add); err != nil {
		return locate(err, r.snapshot.Model, arriving)
	}
	return nil
}

func (r *Revision) learn(ctx context.Context, c nlu.Change) error {
	if len(c.AddWords)+len(c.RemoveWords)+len(c.AddExamples)+len(c.RemoveExamples) == 0 {
		return nil
	}
	model, records, err := r.snapshot.Model.Apply(ctx, c)
	if err == nil {
		r.snapshot.Model, r.records = model, append(r.records, catalogRecords(records)...)
	}
	return err
}

// changeWorld adds and removes facts and rules, checks the new ones, and keeps the signatures in step.
func (r *Revision) changeWorld(ctx context.Context, knowledge []catalog.Statement) (err error) {
	if !r.bulk {
		var cancel func()
		ctx, cancel = context.WithTimeoutCause(ctx, queryTime, errQueryTime)
		defer cancel()
		defer func() { err = overtime(ctx, err) }()
	}
	var change kb.Change
	for _, s := range knowledge {
		if err := addToChange(&change, s); err != nil {
			return err
		}
	}
	world := r.snapshot.World
	base, err := apply(ctx, world.Facts, change)
	if err != nil {
		return r.blame(ctx, err, knowledge)
	}
	if r.snapshot.IsConnected() && !r.restoring {
		if err := r.snapshot.checkLive(ctx, base, knowledge); err != nil {
			return err
		}
	}
	if world.Types, err = r.types(base); err != nil {
		return err
	}
	if world.Facts = base; !r.restoring {
		if world, err = r.admit(ctx, world, knowledge); err != nil {
			return err
		}
	}
	return r.setWorld(world)
}

func (r *Revision) setWorld(world nlu.World) (err error) {
	r.snapshot.World = world
	r.snapshot.Model, err = r.snapshot.Model.WithWorld(world)
	return err
}

// blame adds to kb's refusal of a change the place of the clause at fault, and the names that it may have meant.
func (r *Revision) blame(ctx context.Context, refusal error, knowledge []catalog.Statement) error {
	if !isRefusal(refusal) {
		return refusal
	}
	base := r.snapshot.World.Facts
	for _, s := range knowledge {
		term, err := statement.Term(s)
		if err != nil || !s.InForce() || s.Kind == catalog.Fact && isGround(term) {
			continue
		}
		var alone kb.Change
		if addToChange(&alone, s) != nil {
			continue
		}
		if _, err := base.Apply(ctx, alone); err != nil && err.Error() == refusal.Error() {
			return s.Origin.Blame(withNearestPredicates(refusal, base, term))
		}
	}
	return refusal
}

func isGround(t kb.Term) bool {
	return t.Kind != kb.KindVar && !slices.ContainsFunc(t.Args, func(arg kb.Term) bool { return !isGround(arg) })
}

// types returns the declarations now in force, after dropping the taught signatures whose predicates base lacks.
func (r *Revision) types(base *kb.Base) (*kb.Types, error) {
	all, err := r.lookup.Statements(catalog.Type)
	if err != nil {
		return nil, err
	}
	for _, e := range r.touched {
		if e.now.Kind == catalog.Type && e.now.Serial == 0 {
			all = append(all, e.now)
		}
	}
	defined := base.Predicates()
	for i, s := range all {
		if _, seen := r.subjects[subjectKey{s.Kind, s.Subject}]; !seen && s.Mark != catalog.Taught {
			continue
		}
		found, err := r.find(s)
		if err != nil {
			return nil, err
		}
		e := found[0]
		if e.now.Mark == catalog.Taught && e.now.InForce() && isOrphan(s, defined) {
			r.erase(e)
		}
		all[i], e.applied = e.now, e.now
	}
	return statement.Types(all)
}

// fold writes a new generation once so many facts have changed that replaying them would slow each start.
func (r *Revision) fold(ctx context.Context) error {
	world := r.snapshot.World
	if world.Facts.Pending() <= maxPendingFacts {
		return nil
	}
	base, err := r.env.Load(ctx, world.Facts.Facts(ctx), world.Facts.Rules())
	if err != nil {
		return fmt.Errorf("storing the facts: %w", err)
	}
	world.Facts, r.folded, r.snapshot.Info.Generation = base, true, uint64(base.Generation())
	return r.setWorld(world)
}
