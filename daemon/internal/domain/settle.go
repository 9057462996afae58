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

// settle applies the marks made since the last call to the draft's snapshot. Words and examples leave before
// the knowledge changes and arrive after, so that the model never names what the knowledge lacks.
func (d *Draft) settle(ctx context.Context) error {
	var leaving, arriving, knowledge []catalog.Statement
	retyped := false
	for _, e := range d.touched {
		before, now := e.settled, e.now
		e.settled = now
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
	if err := d.learn(ctx, remove); err != nil {
		return Classify(err)
	}
	if retyped || len(knowledge) > 0 {
		if err := d.changeWorld(ctx, knowledge); err != nil {
			return Classify(err)
		}
	}
	if err := d.learn(ctx, add); err != nil {
		return locate(err, d.snapshot.Model, arriving)
	}
	return nil
}

func (d *Draft) learn(ctx context.Context, c nlu.Change) error {
	if len(c.AddWords)+len(c.RemoveWords)+len(c.AddExamples)+len(c.RemoveExamples) == 0 {
		return nil
	}
	model, records, err := d.snapshot.Model.Apply(ctx, c)
	if err == nil {
		d.snapshot.Model, d.records = model, append(d.records, catalogRecords(records)...)
	}
	return err
}

// changeWorld adds and removes facts and rules, checks the new ones, and keeps the signatures in step.
func (d *Draft) changeWorld(ctx context.Context, knowledge []catalog.Statement) (err error) {
	if !d.bulk {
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
	world := d.snapshot.World
	base, err := apply(ctx, world.Facts, change)
	if err != nil {
		return d.blame(ctx, err, knowledge)
	}
	if world.Types, err = d.types(base); err != nil {
		return err
	}
	if world.Facts = base; !d.restoring {
		if world, err = d.admit(ctx, world, knowledge); err != nil {
			return err
		}
	}
	return d.setWorld(world)
}

func (d *Draft) setWorld(world nlu.World) (err error) {
	d.snapshot.World = world
	d.snapshot.Model, err = d.snapshot.Model.WithWorld(world)
	return err
}

// blame adds to kb's refusal of a change the place of the clause at fault, and the names that it may have meant.
func (d *Draft) blame(ctx context.Context, refusal error, knowledge []catalog.Statement) error {
	if !isRefusal(refusal) {
		return refusal
	}
	base := d.snapshot.World.Facts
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
func (d *Draft) types(base *kb.Base) (*kb.Types, error) {
	all, err := d.lookup.Statements(catalog.Type)
	if err != nil {
		return nil, err
	}
	for _, e := range d.touched {
		if e.now.Kind == catalog.Type && e.now.Serial == 0 {
			all = append(all, e.now)
		}
	}
	defined := base.Predicates()
	for i, s := range all {
		if _, seen := d.subjects[subjectKey{s.Kind, s.Subject}]; !seen && s.Mark != catalog.Taught {
			continue
		}
		found, err := d.find(s)
		if err != nil {
			return nil, err
		}
		e := found[0]
		if e.now.Mark == catalog.Taught && e.now.InForce() && isOrphan(s, defined) {
			d.erase(e)
		}
		all[i], e.settled = e.now, e.now
	}
	return statement.Types(all)
}

// fold writes a new generation once so many facts have changed that replaying them would slow each start.
func (d *Draft) fold(ctx context.Context) error {
	world := d.snapshot.World
	if world.Facts.Pending() <= maxPendingFacts {
		return nil
	}
	base, err := d.env.Load(ctx, world.Facts.Facts(ctx), world.Facts.Rules())
	if err != nil {
		return fmt.Errorf("storing the facts: %w", err)
	}
	world.Facts, d.folded, d.snapshot.Info.Generation = base, true, uint64(base.Generation())
	return d.setWorld(world)
}
