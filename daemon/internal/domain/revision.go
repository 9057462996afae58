package domain

import (
	"context"
	"fmt"
	"slices"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
)

// maxListed is how many clauses of a change its history spells out.
const maxListed = 20

// Lookup reads a domain's stored statements.
type Lookup interface {
	Statements(...catalog.Kind) ([]catalog.Statement, error)
	About(catalog.Kind, catalog.Subject) ([]catalog.Statement, error)
}

// Revision gathers what one atomic change teaches and forgets. It reads only the statements concerned, so its cost does not
// grow with the domain. After an error it is of no further use, and nothing has changed.
type Revision struct {
	env      Env
	lookup   Lookup
	snapshot Snapshot // as of the last applyPending
	subjects map[subjectKey][]*entry
	touched  []*entry // in the order first marked
	records  []catalog.Record
	folded   bool

	understood []string // the readings learned from answers

	bulk      bool // the change may be large, so it has no time limit, and its names are not checked for typing mistakes
	trusted   bool // a name close to a known one is meant as typed
	restoring bool // the marks were accepted once, and come with their signatures and names
}

// entry follows one statement through a revision.
type entry struct {
	stored, applied, now catalog.Statement
	touched              bool
}

// NewRevision starts a change to a snapshot.
func NewRevision(env Env, s *Snapshot, lookup Lookup) *Revision {
	return &Revision{env: env, lookup: lookup, snapshot: *s, subjects: map[subjectKey][]*entry{}}
}

// about returns the entries of a subject.
func (r *Revision) about(kind catalog.Kind, subject catalog.Subject) ([]*entry, error) {
	key := subjectKey{kind, subject}
	if entries, ok := r.subjects[key]; ok {
		return entries, nil
	}
	stored, err := r.lookup.About(kind, subject)
	r.subjects[key] = nil
	for _, s := range stored {
		r.subjects[key] = append(r.subjects[key], &entry{stored: s, applied: s, now: s})
	}
	return r.subjects[key], err
}

// find returns the entries that say the same as s, or else a new one for it.
func (r *Revision) find(s catalog.Statement) (found []*entry, err error) {
	entries, err := r.about(s.Kind, s.Subject)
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
		if s.Imported, err = r.snapshot.World.Facts.Has(term); err != nil {
			return nil, Classify(s.Origin.Blame(err))
		}
		s.Built = s.Imported
	}
	e := &entry{stored: s, applied: s, now: s}
	r.subjects[subjectKey{s.Kind, s.Subject}] = append(entries, e)
	return []*entry{e}, nil
}

func (r *Revision) mark(e *entry, mark catalog.Mark) {
	if e.now.Mark, e.now.Dormant = mark, false; !e.touched {
		e.touched, r.touched = true, append(r.touched, e)
	}
}

// erase takes an entry out of force, and reports whether there was anything to take.
func (r *Revision) erase(e *entry) bool {
	switch {
	case !e.now.InForce() && !e.now.Dormant:
		return false
	case e.now.Imported:
		r.mark(e, catalog.Forgotten)
	default:
		r.mark(e, catalog.Unmarked)
	}
	return true
}

// teach marks a statement as taught. An example takes the place of those taught for the same question.
func (r *Revision) teach(s catalog.Statement) error {
	found, err := r.find(s)
	if err != nil {
		return err
	}
	if s.Kind == catalog.Example {
		for _, rival := range r.subjects[subjectKey{s.Kind, s.Subject}] {
			if rival.now.Mark == catalog.Taught && !slices.Contains(found, rival) {
				r.mark(rival, catalog.Unmarked)
			}
		}
	}
	for _, e := range found {
		r.mark(e, catalog.Taught)
	}
	return nil
}

// forget takes a statement out of force, and reports whether it was there.
func (r *Revision) forget(s catalog.Statement) (erased bool, err error) {
	found, err := r.find(s)
	for _, e := range found {
		erased = r.erase(e) || erased
	}
	if s.Kind == catalog.Fact && !erased && err == nil {
		// A file of rules may hold facts, such as superlative/3.
		if s, err = statement.FromText(catalog.Rule, s.Text); err == nil {
			return r.forget(s)
		}
	}
	return erased, err
}

// TeachAll teaches the statements of files.
func (r *Revision) TeachAll(statements []catalog.Statement) error {
	r.bulk = true
	for _, s := range statements {
		if err := r.teach(s); err != nil {
			return err
		}
	}
	return nil
}

// ForgetAll forgets the statements of files, all of which the domain must hold.
func (r *Revision) ForgetAll(statements []catalog.Statement) error {
	r.bulk = true
	for _, s := range statements {
		found, err := r.find(s)
		if err != nil {
			return err
		}
		repeated := found[0].touched
		if erased, err := r.forget(s); err != nil {
			return err
		} else if !erased && !repeated {
			return s.Origin.Blame(notHeld(s.Kind, s.Text))
		}
	}
	return nil
}

func notHeld(kind fmt.Stringer, text string) error {
	return errkind.New(client.ErrNotFound, "there is no %s %s to forget", kind, text)
}

// Restore gives statements back the marks that a change took from them.
func (r *Revision) Restore(reversal []catalog.Step) error {
	r.bulk, r.restoring = true, true
	for _, step := range reversal {
		s, err := statement.FromText(step.Kind, step.Text)
		if err != nil {
			return err
		}
		found, err := r.find(s)
		if err != nil {
			return err
		}
		for _, e := range found {
			r.mark(e, step.Mark)
		}
	}
	return nil
}

// Finish checks the change and returns its update, its description and the steps that reverse it. There are no
// steps if it changes nothing.
func (r *Revision) Finish(ctx context.Context) (*Update, client.Change, []catalog.Step, error) {
	change := client.Change{Understood: r.understood}
	if err := r.applyPending(ctx); err != nil {
		return nil, change, nil, err
	}
	if err := r.fold(ctx); err != nil {
		return nil, change, nil, Classify(err)
	}
	snapshot := r.snapshot
	update := &Update{Snapshot: &snapshot, Records: r.records, Folded: r.folded}
	snapshot.Info.Counts.Facts = snapshot.World.Facts.Size()
	var reversal []catalog.Step
	for _, e := range r.touched {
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
