package domain

import (
	"context"
	"fmt"
	"slices"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/fault"
	"github.com/denote-db/denote/daemon/internal/statement"
)

// maxListed is how many clauses of a change its history spells out.
const maxListed = 20

// Lookup reads a domain's stored statements.
type Lookup interface {
	Statements(...catalog.Kind) ([]catalog.Statement, error)
	About(catalog.Kind, catalog.Subject) ([]catalog.Statement, error)
}

// Draft gathers the marks of one atomic change. It reads only the statements concerned, so its cost does not
// grow with the domain. After an error it is of no further use, and nothing has changed.
type Draft struct {
	env      Env
	lookup   Lookup
	snapshot Snapshot // with the marks settled so far
	subjects map[subjectKey][]*entry
	touched  []*entry // in the order first marked
	records  []catalog.Record
	folded   bool

	bulk      bool // the change may be large, so it has no time limit, and its names are not searched for slips
	trusted   bool // what looks like a slip is meant
	restoring bool // the marks were accepted once, and come with their signatures and names
}

// entry follows one statement through a draft.
type entry struct {
	stored, settled, now catalog.Statement
	touched              bool
}

// NewDraft starts a change to a snapshot.
func NewDraft(env Env, s *Snapshot, lookup Lookup) *Draft {
	return &Draft{env: env, lookup: lookup, snapshot: *s, subjects: map[subjectKey][]*entry{}}
}

// about returns the entries of a subject.
func (d *Draft) about(kind catalog.Kind, subject catalog.Subject) ([]*entry, error) {
	key := subjectKey{kind, subject}
	if entries, ok := d.subjects[key]; ok {
		return entries, nil
	}
	stored, err := d.lookup.About(kind, subject)
	d.subjects[key] = nil
	for _, s := range stored {
		d.subjects[key] = append(d.subjects[key], &entry{stored: s, settled: s, now: s})
	}
	return d.subjects[key], err
}

// find returns the entries that say the same as s, or else a new one for it.
func (d *Draft) find(s catalog.Statement) (found []*entry, err error) {
	entries, err := d.about(s.Kind, s.Subject)
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		if statement.Same(e.now, s) {
			e.now.Origin, found = s.Origin, append(found, e)
		}
	}
	if found != nil {
		return found, nil
	}
	s.Mark = catalog.Unmarked
	if s.Kind == catalog.Fact {
		term, err := statement.Term(s)
		if err != nil {
			return nil, err
		}
		if s.Imported, err = d.snapshot.World.Facts.Has(term); err != nil {
			return nil, Classify(s.Origin.Blame(err))
		}
		s.Built = s.Imported
	}
	e := &entry{stored: s, settled: s, now: s}
	d.subjects[subjectKey{s.Kind, s.Subject}] = append(entries, e)
	return []*entry{e}, nil
}

func (d *Draft) mark(e *entry, mark catalog.Mark) {
	if e.now.Mark, e.now.Dormant = mark, false; !e.touched {
		e.touched, d.touched = true, append(d.touched, e)
	}
}

// erase takes an entry out of force, and reports whether there was anything to take.
func (d *Draft) erase(e *entry) bool {
	switch {
	case !e.now.InForce() && !e.now.Dormant:
		return false
	case e.now.Imported:
		d.mark(e, catalog.Forgotten)
	default:
		d.mark(e, catalog.Unmarked)
	}
	return true
}

// teach marks a statement as taught. An example takes the place of those taught for the same question.
func (d *Draft) teach(s catalog.Statement) error {
	found, err := d.find(s)
	if err != nil {
		return err
	}
	if s.Kind == catalog.Example {
		for _, rival := range d.subjects[subjectKey{s.Kind, s.Subject}] {
			if rival.now.Mark == catalog.Taught && !slices.Contains(found, rival) {
				d.mark(rival, catalog.Unmarked)
			}
		}
	}
	for _, e := range found {
		d.mark(e, catalog.Taught)
	}
	return nil
}

// forget takes a statement out of force, and reports whether it was there.
func (d *Draft) forget(s catalog.Statement) (erased bool, err error) {
	found, err := d.find(s)
	for _, e := range found {
		erased = d.erase(e) || erased
	}
	if s.Kind == catalog.Fact && !erased && err == nil {
		// A file of rules may hold facts, such as superlative/3.
		if s, err = statement.FromText(catalog.Rule, s.Text); err == nil {
			return d.forget(s)
		}
	}
	return erased, err
}

// TeachAll teaches the statements of files.
func (d *Draft) TeachAll(statements []catalog.Statement) error {
	d.bulk = true
	for _, s := range statements {
		if err := d.teach(s); err != nil {
			return err
		}
	}
	return nil
}

// ForgetAll forgets the statements of files, all of which the domain must hold.
func (d *Draft) ForgetAll(statements []catalog.Statement) error {
	d.bulk = true
	for _, s := range statements {
		found, err := d.find(s)
		if err != nil {
			return err
		}
		repeated := found[0].touched
		if erased, err := d.forget(s); err != nil {
			return err
		} else if !erased && !repeated {
			return s.Origin.Blame(notHeld(s.Kind, s.Text))
		}
	}
	return nil
}

func notHeld(kind fmt.Stringer, text string) error {
	return fault.New(client.ErrNotFound, "there is no %s %s to forget", kind, text)
}

// Restore gives statements back the marks that a change took from them.
func (d *Draft) Restore(reversal []catalog.Step) error {
	d.bulk, d.restoring = true, true
	for _, step := range reversal {
		s, err := statement.FromText(step.Kind, step.Text)
		if err != nil {
			return err
		}
		found, err := d.find(s)
		if err != nil {
			return err
		}
		for _, e := range found {
			d.mark(e, step.Mark)
		}
	}
	return nil
}

// Finish checks the change and returns its update, its description and the steps that reverse it. There are no
// steps if it changes nothing.
func (d *Draft) Finish(ctx context.Context) (*Update, client.Change, []catalog.Step, error) {
	var change client.Change
	if err := d.settle(ctx); err != nil {
		return nil, change, nil, err
	}
	if err := d.fold(ctx); err != nil {
		return nil, change, nil, Classify(err)
	}
	snapshot := d.snapshot
	update := &Update{Snapshot: &snapshot, Records: d.records, Folded: d.folded}
	snapshot.Info.Counts.Facts = snapshot.World.Facts.Size()
	var reversal []catalog.Step
	for _, e := range d.touched {
		if e.now.Mark == e.stored.Mark && e.now.Dormant == e.stored.Dormant {
			continue
		}
		update.Statements = append(update.Statements, e.now)
		reversal = append(reversal, catalog.Step{Kind: e.now.Kind, Text: e.now.Text, Mark: e.stored.Mark})
		count(&snapshot.Info.Counts, e.stored, -1)
		count(&snapshot.Info.Counts, e.now, 1)
		list, total := &change.Removed, &change.RemovedCount
		if e.now.Mark == catalog.Taught || e.now.InForce() && !e.stored.InForce() {
			list, total = &change.Added, &change.AddedCount
		}
		if *total++; *total <= maxListed {
			*list = append(*list, e.now.Text)
		}
	}
	return update, change, reversal, nil
}
