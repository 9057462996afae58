package store

import (
	"context"
	"fmt"
	"path"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/fault"
	"github.com/denote-db/denote/daemon/internal/statement"
)

// maxSummaryBytes bounds a line of history.
const maxSummaryBytes = 300

// edit is a change to a domain's marks.
type edit struct {
	action, summary string
	draft           func(*domain.Draft) error
	undoes          *client.Change
}

// Teach adds lessons as one change.
func (s *Store) Teach(ctx context.Context, name string, lessons []client.Lesson) (*client.Change, error) {
	return s.edit(ctx, name, nil, edit{action: "teach", summary: domain.Summary("teach", lessons), draft: func(d *domain.Draft) error {
		return d.Teach(ctx, lessons)
	}})
}

// Forget removes lessons as one change.
func (s *Store) Forget(ctx context.Context, name string, lessons []client.Lesson) (*client.Change, error) {
	return s.edit(ctx, name, nil, edit{action: "forget", summary: domain.Summary("forget", lessons), draft: func(d *domain.Draft) error {
		return d.Forget(ctx, lessons)
	}})
}

// TeachFiles adds the clauses of files as one change.
func (s *Store) TeachFiles(ctx context.Context, name string, files Files, progress client.ProgressFunc) (*client.Change, error) {
	return s.editFiles(ctx, name, "teach", (*domain.Draft).TeachAll, files, progress)
}

// ForgetFiles removes the clauses of files as one change.
func (s *Store) ForgetFiles(ctx context.Context, name string, files Files, progress client.ProgressFunc) (*client.Change, error) {
	return s.editFiles(ctx, name, "forget", (*domain.Draft).ForgetAll, files, progress)
}

func (s *Store) editFiles(ctx context.Context, name, action string, draft func(*domain.Draft, []catalog.Statement) error,
	files Files, progress client.ProgressFunc) (*client.Change, error) {
	defer s.janitor.consider()
	var reader statement.Reader
	var names []string
	for file, err := range files {
		if err == nil {
			err = reader.ReadMixed(file.Name, file.Content)
		}
		if err != nil {
			return nil, err
		}
		names = append(names, path.Base(file.Name))
	}
	if len(reader.Statements) == 0 {
		return nil, fault.Invalid("there is nothing to %s in %s", action, strings.Join(names, ", "))
	}
	summary := action + " file " + strings.Join(names, " ")
	return s.edit(ctx, name, progress, edit{action: action, summary: summary, draft: func(d *domain.Draft) error {
		return draft(d, reader.Statements)
	}})
}

// Undo reverses the latest teaching or forgetting that is still in force.
func (s *Store) Undo(ctx context.Context, name string) (*client.Change, error) {
	return withWriter(ctx, s, name, nil, func(w *writer) (*client.Change, error) {
		var last client.Change
		var reversal []catalog.Step
		err := w.viewAny(name, func(d catalog.Domain) (err error) {
			last, reversal, err = d.Undoable()
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(reversal) == 0 {
			return nil, fault.New(client.ErrNotFound, "there is nothing to undo in %s: only teach and forget can be undone", name)
		}
		summary := fmt.Sprintf("undo %d: %s", last.ID, last.Summary)
		change, err := w.edit(ctx, edit{action: "undo", summary: summary, undoes: &last, draft: func(d *domain.Draft) error {
			return d.Restore(reversal)
		}})
		if err != nil {
			return nil, fmt.Errorf("cannot %s: %w", summary, err)
		}
		return change, nil
	})
}

func (s *Store) edit(ctx context.Context, name string, progress client.ProgressFunc, e edit) (*client.Change, error) {
	return withWriter(ctx, s, name, progress, func(w *writer) (*client.Change, error) { return w.edit(ctx, e) })
}

func (w *writer) edit(ctx context.Context, e edit) (*client.Change, error) {
	snapshot, err := w.snapshot(ctx)
	if err != nil {
		return nil, err
	}
	draft := domain.NewDraft(w.env(), snapshot, lookup{w.Store, w.slot.name})
	if err := e.draft(draft); err != nil {
		return nil, err
	}
	update, change, reversal, err := draft.Finish(ctx)
	if err != nil {
		return nil, err
	}
	change.Time, change.Action, change.Summary = time.Now(), e.action, e.summary
	if len(e.summary) > maxSummaryBytes {
		change.Summary = strings.ToValidUTF8(e.summary[:maxSummaryBytes], "") + "..."
	}
	if len(reversal) == 0 && e.undoes == nil {
		return &change, nil
	}
	return &change, w.commit(ctx, update, func(d catalog.Domain) error {
		if e.undoes == nil {
			return d.Record(&change, reversal)
		}
		if err := d.MarkUndone(*e.undoes); err != nil {
			return err
		}
		return d.Record(&change, nil)
	})
}

// lookup reads a domain's statements, each time in a transaction of its own so that none stays open while
// the model works.
type lookup struct {
	store *Store
	name  string
}

func (l lookup) Statements(kinds ...catalog.Kind) (statements []catalog.Statement, err error) {
	err = l.store.view(l.name, func(d catalog.Domain) (err error) {
		statements, err = d.Statements(kinds...)
		return err
	})
	return statements, err
}

func (l lookup) About(kind catalog.Kind, subject catalog.Subject) (statements []catalog.Statement, err error) {
	err = l.store.view(l.name, func(d catalog.Domain) (err error) {
		statements, err = d.About(kind, subject)
		return err
	})
	return statements, err
}

// History returns a domain's latest changes, the newest first.
func (s *Store) History(name string, limit int) ([]client.Change, error) {
	changes := []client.Change{}
	err := s.viewAny(name, func(d catalog.Domain) (err error) {
		changes, err = d.History(limit)
		return err
	})
	return changes, err
}
