package store

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"sync"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/daemon/internal/filesys"
	"github.com/denote-db/denote/internal/smallbadger"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary"
)

// entriesPerSpaceCheck is how many entries of a dump are written between looks at the free space.
const entriesPerSpaceCheck = 16384

var tablePrefix = []byte{'m'}

// morphology is one generation of it, open. Each has a Badger directory to itself, which is closed before it
// is committed and read-only after. So no crash can harm it, and deleting it frees its space at once.
type morphology struct {
	catalog.Morphology
	lexicon *morph.Lexicon
	table   *morph.Table // nil for the built-in morphology
	close   func() error
	failure error // why the generation could not be opened, so that the built-in one stands in
}

func builtinMorphology(stored catalog.Morphology, failure error) *morphology {
	return &morphology{Morphology: stored, lexicon: morph.Builtin(), close: func() error { return nil }, failure: failure}
}

func (m *morphology) generation() generation {
	return generation{dir: morphologyDir, id: m.Generation, close: m.close}
}

func badgerOptions(dir string) badger.Options {
	return smallbadger.Options(dir).WithChecksumVerificationMode(options.OnBlockRead)
}

// openMorphology opens the generation that the catalog names. One that is damaged does not stop the daemon:
// domains work without it, and a new import replaces it.
func (d *directory) openMorphology(c *catalog.Catalog, log *slog.Logger) (*morphology, error) {
	stored, err := storedMorphology(c)
	if err != nil {
		return nil, err
	}
	m, err := d.readMorphology(stored)
	if err != nil {
		log.Error("using the built-in morphology", "error", err)
		m = builtinMorphology(stored, err)
	}
	return m, nil
}

func (d *directory) readMorphology(stored catalog.Morphology) (*morphology, error) {
	if stored.Generation == 0 {
		return builtinMorphology(stored, nil), nil
	}
	db, err := badger.Open(badgerOptions(d.pathOf(morphologyDir, stored.Generation)).WithReadOnly(true))
	if err != nil {
		return nil, unreadableMorphology(err)
	}
	m := &morphology{Morphology: stored, table: morph.NewTable(db, tablePrefix), close: sync.OnceValue(db.Close)}
	if m.lexicon, err = m.table.Lexicon(); err != nil {
		return nil, errors.Join(unreadableMorphology(err), db.Close())
	}
	m.Forms = int64(m.lexicon.Size())
	return m, nil
}

func storedMorphology(c *catalog.Catalog) (stored catalog.Morphology, err error) {
	err = c.View(func(tx catalog.Tx) (err error) {
		stored, err = tx.Morphology()
		return err
	})
	return stored, err
}

func unreadableMorphology(err error) error {
	return errkind.Storage("the imported morphology cannot be read (%v): `denote import wiktionary FILE` replaces it", err)
}

// newMorphology writes a generation and opens it. Fill must commit the table.
func (j *job) newMorphology(fill func(*morph.Table) error) (*morphology, error) {
	if err := errors.Join(j.directory.ensureDir(morphologyDir), filesys.CheckSpace(j.directory.dir)); err != nil {
		return nil, err
	}
	id := j.directory.lastID.Add(1)
	dir := j.directory.pathOf(morphologyDir, id)
	j.involved = append(j.involved, generation{dir: morphologyDir, id: id})
	if err := os.Mkdir(dir, 0o700); err != nil {
		return nil, errkind.Or(client.ErrStorage, err)
	}
	db, err := badger.Open(badgerOptions(dir))
	if err != nil {
		return nil, errkind.Or(client.ErrStorage, err)
	}
	if err := errors.Join(fill(morph.NewTable(db, tablePrefix)), db.Close()); err != nil {
		return nil, err
	}
	if err := errors.Join(filesys.Sync(dir), filesys.Sync(j.directory.path(morphologyDir))); err != nil {
		return nil, err
	}
	m, err := j.directory.readMorphology(catalog.Morphology{Generation: id})
	if err != nil {
		return nil, err
	}
	j.involved[len(j.involved)-1] = m.generation()
	return m, failpoint.Loaded.Reach()
}

// Morphologies gives and replaces the word forms that all domains share.
type Morphologies struct{ *jobs }

// ImportWiktionary replaces the morphology of all domains by that of a dump, in one part or several.
func (ms *Morphologies) ImportWiktionary(ctx context.Context, parts Files, o client.WiktionaryOptions, progress client.ProgressFunc) (*client.WiktionaryReport, error) {
	j := ms.newJob(progress)
	defer j.end()
	var read wiktionary.Report
	m, err := j.newMorphology(func(table *morph.Table) (err error) {
		read, err = j.readDump(ctx, table, parts, o)
		return err
	})
	if errors.Is(err, wiktionary.ErrBadDump) {
		return nil, errkind.Or(client.ErrInvalid, err)
	}
	if err == nil {
		err = j.switchMorphology(ctx, m)
	}
	if err != nil {
		return nil, err
	}
	report := &client.WiktionaryReport{
		Format: read.Format, Era: read.Era, Pages: int64(read.Pages), Entries: int64(read.EnglishPages),
		Forms: m.Forms, Unreadable: int64(read.Unreadable),
	}
	for _, problem := range read.Problems {
		report.Problems = append(report.Problems, problem.String())
	}
	return report, nil
}

func (j *job) readDump(ctx context.Context, table *morph.Table, files Files, o client.WiktionaryOptions) (wiktionary.Report, error) {
	writer, written := table.NewWriter(), 0
	reading := wiktionary.Options{Era: o.Era, Progress: func(p wiktionary.Progress) {
		j.progress(client.Progress{Stage: "reading the dump", Done: p.Bytes, Total: o.Size, Unit: "bytes"})
	}}
	parts := func(yield func(wiktionary.Part, error) bool) {
		files(func(file client.File, err error) bool { return yield(wiktionary.Part(file), err) })
	}
	report, err := wiktionary.ReadParts(ctx, parts, reading, func(e morph.Entry) error {
		if written++; written%entriesPerSpaceCheck == 0 {
			if err := filesys.CheckSpace(j.directory.dir); err != nil {
				return err
			}
		}
		return errkind.Or(client.ErrStorage, writer.Add(e))
	})
	if err != nil {
		return report, domain.Classify(err)
	}
	if err := failpoint.Loading.Reach(); err != nil {
		return report, err
	}
	return report, errkind.Or(client.ErrStorage, writer.Commit())
}

// switchMorphology commits a generation and gives it to every loaded domain.
func (j *job) switchMorphology(ctx context.Context, m *morphology) (err error) {
	j.state.commits.Lock()
	defer j.state.commits.Unlock()
	next := map[*slot]*domain.Snapshot{}
	for slot := range j.state.allSlots {
		if snapshot := slot.snapshot.Load(); snapshot != nil {
			if next[slot], err = snapshot.WithMorphology(m.lexicon); err != nil {
				return err
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := j.state.catalog.Update(func(tx catalog.Tx) error { return tx.SetMorphology(m.Morphology) }); err != nil {
		return err
	}
	err = failpoint.Committed.Reach()
	j.involved = append(j.involved, j.state.morphology.Swap(m).generation())
	for slot, snapshot := range next {
		slot.snapshot.Store(snapshot)
	}
	return err
}

// WiktionaryForms counts the imported word forms.
func (ms *Morphologies) WiktionaryForms() int64 { return ms.state.morphology.Load().Forms }

// Lexicon returns the morphology of all domains.
func (ms *Morphologies) Lexicon() (*morph.Lexicon, error) {
	m := ms.state.morphology.Load()
	return m.lexicon, m.failure
}
