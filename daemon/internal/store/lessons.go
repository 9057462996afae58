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
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
)

// maxSummaryBytes bounds a line of history.
const maxSummaryBytes = 300

// Lessons teaches domains, and keeps the history of their changes.
type Lessons struct{ *jobs }

// edit is one teaching, forgetting or undoing.
type edit struct {
	action, summary string
	revise          func(*domain.Revision) error
	undoes          *client.Change
}

// Teach adds lessons as one change.
func (ls *Lessons) Teach(ctx context.Context, name string, lessons []client.Lesson) (*client.Change, error) {
	return ls.edit(ctx, name, nil, edit{action: "teach", summary: domain.Summary("teach", lessons), revise: func(d *domain.Revision) error {
		return d.Teach(ctx, lessons)
	}})
}

// Forget removes lessons as one change.
func (ls *Lessons) Forget(ctx context.Context, name string, lessons []client.Lesson) (*client.Change, error) {
	return ls.edit(ctx, name, nil, edit{action: "forget", summary: domain.Summary("forget", lessons), revise: func(d *domain.Revision) error {
		return d.Forget(ctx, lessons)
	}})
}

// TeachFiles adds the clauses of files as one change.
func (ls *Lessons) TeachFiles(ctx context.Context, name string, files Files, progress client.ProgressFunc) (*client.Change, error) {
	return ls.editFiles(ctx, name, "teach", (*domain.Revision).TeachAll, files, progress)
}

// ForgetFiles removes the clauses of files as one change.
func (ls *Lessons) ForgetFiles(ctx context.Context, name string, files Files, progress client.ProgressFunc) (*client.Change, error) {
	return ls.editFiles(ctx, name, "forget", (*domain.Revision).ForgetAll, files, progress)
}

func (ls *Lessons) editFiles(ctx context.Context, name, action string, revise func(*domain.Revision, []catalog.Statement) error,
	files Files, progress client.ProgressFunc) (*client.Change, error) {
	defer ls.janitor.consider()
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
		return nil, errkind.Invalid("there is nothing to %s in %s", action, strings.Join(names, ", "))
	}
	summary := action + " file " + strings.Join(names, " ")
	return ls.edit(ctx, name, progress, edit{action: action, summary: summary, revise: func(d *domain.Revision) error {
		return revise(d, reader.Statements)
	}})
}

// Undo reverses the latest teaching or forgetting that is still in force.
func (ls *Lessons) Undo(ctx context.Context, name string) (*client.Change, error) {
	return withWriter(ctx, ls.jobs, name, nil, func(w *writer) (*client.Change, error) {
		var last client.Change
		var reversal []catalog.Step
		err := w.state.viewAny(name, func(d catalog.Domain) (err error) {
			last, reversal, err = d.Undoable()
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(reversal) == 0 {
			return nil, errkind.New(client.ErrNotFound, "there is nothing to undo in %s: only teach and forget can be undone", name)
		}
		summary := fmt.Sprintf("undo %d: %s", last.ID, last.Summary)
		change, err := w.edit(ctx, edit{action: "undo", summary: summary, undoes: &last, revise: func(d *domain.Revision) error {
			return d.Restore(reversal)
		}})
		if err != nil {
			return nil, fmt.Errorf("cannot %s: %w", summary, err)
		}
		return change, nil
	})
}

func (ls *Lessons) edit(ctx context.Context, name string, progress client.ProgressFunc, e edit) (*client.Change, error) {
	return withWriter(ctx, ls.jobs, name, progress, func(w *writer) (*client.Change, error) { return w.edit(ctx, e) })
}

func (w *writer) edit(ctx context.Context, e edit) (*client.Change, error) {
	snapshot, err := w.snapshot(ctx)
	if err == nil {
		snapshot, err = w.servers.attach(snapshot)
	}
	if err != nil {
		return nil, err
	}
	revision := domain.NewRevision(w.env(), snapshot, lookup{w.state, w.slot.name})
	if err := e.revise(revision); err != nil {
		return nil, err
	}
	update, change, reversal, err := revision.Finish(ctx)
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
	state *state
	name  string
}

func (l lookup) Statements(kinds ...catalog.Kind) (statements []catalog.Statement, err error) {
	err = l.state.view(l.name, func(d catalog.Domain) (err error) {
		statements, err = d.Statements(kinds...)
		return err
	})
	return statements, err
}

func (l lookup) About(kind catalog.Kind, subject catalog.Subject) (statements []catalog.Statement, err error) {
	err = l.state.view(l.name, func(d catalog.Domain) (err error) {
		statements, err = d.About(kind, subject)
		return err
	})
	return statements, err
}

// History returns a domain's latest changes, the newest first.
func (ls *Lessons) History(name string, limit int) ([]client.Change, error) {
	changes := []client.Change{}
	err := ls.state.viewAny(name, func(d catalog.Domain) (err error) {
		changes, err = d.History(limit)
		return err
	})
	return changes, err
}

// Words returns the words that a domain has been taught.
func (ls *Lessons) Words(name string) ([]client.TaughtWord, error) {
	words, err := lookup{ls.state, name}.Statements(catalog.Word)
	if err != nil {
		return nil, err
	}
	return domain.TaughtWords(words)
}
