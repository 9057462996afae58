package store

import (
	"context"
	"errors"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// writer is a job's exclusive right to change one domain.
type writer struct {
	*job
	slot    *slot
	version uint64 // the slot's, which meanwhile only a restore can change
}

// withWriter waits for the right to change a domain, and runs work as a job.
func withWriter[T any](ctx context.Context, js *jobs, name string, progress client.ProgressFunc, work func(*writer) (T, error)) (result T, err error) {
	slot, err := js.state.slot(name, false)
	if err != nil {
		return result, err
	}
	select {
	case slot.writing <- struct{}{}:
		defer func() { <-slot.writing }()
	case <-ctx.Done():
		return result, ctx.Err()
	}
	w := &writer{job: js.newJob(progress), slot: slot, version: js.state.versionOf(slot)}
	defer w.end()
	return work(w)
}

// snapshot returns the domain, after making or retraining it if this release cannot use what is stored.
func (w *writer) snapshot(ctx context.Context) (*domain.Snapshot, error) {
	if err := w.refresh(ctx); err != nil {
		return nil, err
	}
	snapshot, err := w.loader.load(ctx, w.slot, true)
	if errors.Is(err, nlu.ErrStale) {
		return w.train(ctx, nil, "train for this release's grammar")
	}
	return snapshot, err
}

// refresh brings a domain that is not loaded up to this release. If that fails, the domain that an earlier
// release made goes on serving.
func (w *writer) refresh(ctx context.Context) error {
	if w.slot.snapshot.Load() != nil {
		return nil
	}
	if err := w.refreshBuiltin(ctx); err != nil {
		return err
	}
	earlier, err := w.earlier(ctx)
	if err != nil || !earlier.Info.LacksSchema() {
		return err
	}
	update, err := importer.AddSchema(ctx, w.env(), earlier)
	if err == nil {
		err = w.replace(ctx, update, "import", "read the tables again for this release")
	}
	if err != nil && ctx.Err() == nil {
		w.log.Error("keeping the tables as an earlier release read them", "domain", w.slot.name, "error", err)
		return nil
	}
	return err
}

// refreshBuiltin makes the built-in domain from this release's files, unless it was.
func (w *writer) refreshBuiltin(ctx context.Context) error {
	if w.slot.name != client.DefaultDomain {
		return nil
	}
	earlier, err := w.earlier(ctx)
	exists := earlier.Info.Source != ""
	if err != nil || exists && !w.loader.isOutdated(earlier.Info) {
		return err
	}
	update, err := importer.Builtin(ctx, w.env(), earlier, w.loader.builtin)
	if err == nil {
		err = w.replace(ctx, update, "import", "import the built-in data")
	}
	if err != nil && exists && ctx.Err() == nil {
		w.log.Error("keeping the built-in domain of an earlier release", "error", err)
		return nil
	}
	return err
}

// earlier returns the domain for an import to replace, which is empty if there is none.
func (w *writer) earlier(ctx context.Context) (importer.Earlier, error) {
	d, err := w.loader.stored(w.slot.name)
	if errors.Is(err, client.ErrNotFound) {
		err = nil
	}
	d.Facts = func(yield func(kb.Clause, error) bool) {
		if world, err := w.loader.world(ctx, d.Info, d.Statements); err != nil {
			yield(kb.Clause{}, err)
		} else {
			domain.ImportedFacts(ctx, world.Facts, d.Statements)(yield)
		}
	}
	return d, err
}

// train replaces the model, without reading the old one. Nil options are those it was last trained with.
func (w *writer) train(ctx context.Context, options *client.TrainOptions, summary string) (*domain.Snapshot, error) {
	d, err := w.loader.stored(w.slot.name)
	if err != nil {
		return nil, err
	}
	world, err := w.loader.world(ctx, d.Info, d.Statements)
	if err != nil {
		return nil, err
	}
	if options != nil {
		d.Info.Training = *options
	}
	update, err := domain.Train(ctx, d.Info, world, d.Statements, w.progress)
	if err != nil {
		return nil, err
	}
	return update.Snapshot, w.replace(ctx, update, "train", summary)
}

// replace commits a whole new domain, and notes it in the history.
func (w *writer) replace(ctx context.Context, update *domain.Update, action, summary string) error {
	for _, warning := range update.Warnings {
		w.log.Warn(warning, "domain", w.slot.name)
	}
	return w.commit(ctx, update, func(d catalog.Domain) error {
		return d.Record(&client.Change{Time: time.Now(), Action: action, Summary: summary}, nil)
	})
}

// commit stores an update together with whatever record writes, and then publishes its snapshot.
func (w *writer) commit(ctx context.Context, update *domain.Update, record func(catalog.Domain) error) error {
	w.state.commits.Lock()
	defer w.state.commits.Unlock()
	snapshot, err := update.Snapshot.WithMorphology(w.state.morphology.Load().lexicon)
	if err != nil {
		return err
	}
	return w.transact(ctx, snapshot, func(tx catalog.Tx) error {
		if update.Whole || update.Folded {
			w.retire(tx)
		}
		d, err := tx.EnsureDomain(w.slot.name)
		if err == nil && update.Whole {
			err = d.Clear()
		}
		if err != nil {
			return err
		}
		err = errors.Join(d.SetInfo(snapshot.Info), d.PutStatements(update.Statements), d.PutModel(update.Records), record(d))
		if err == nil && update.Folded {
			err = d.Fold()
		}
		return err
	})
}

// retire has the domain's present generations deleted if the transaction leaves them unnamed.
func (w *writer) retire(tx catalog.Tx) {
	if d, ok := tx.Domain(w.slot.name); ok {
		// Those of a damaged description are found by the next start.
		info, _ := d.Info()
		w.involved = append(w.involved, generationsOf(info)...)
	}
}

// transact is the commit point. The caller holds commits.
func (w *writer) transact(ctx context.Context, next *domain.Snapshot, write func(catalog.Tx) error) error {
	if w.slot.version != w.version {
		return errkind.New(client.ErrBusy, "a backup was restored meanwhile, so nothing was changed: try again")
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := w.state.catalog.Update(write); err != nil {
		return err
	}
	err := failpoint.Committed.Reach()
	w.slot.version++
	w.version++
	w.slot.snapshot.Store(next)
	return err
}
