package store

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/daemon/internal/filesys"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

// restoration is the job of restoring a backup.
type restoration struct {
	*job
	archive *zip.Reader
	staged  *catalog.Catalog // the backup's, changed to name the generations made from it
}

// Restore replaces all that the store holds by a backup. It makes new generations from it and checks them and
// its catalog, beside the present ones, and then commits by renaming that catalog into place.
func (b *Backups) Restore(ctx context.Context, backup client.File, progress client.ProgressFunc) error {
	r := restoration{job: b.newJob(progress)}
	defer r.end()
	r.progress(client.Progress{Stage: "receiving"})
	id, err := r.newBlob(copyFrom(backup.Content))
	if err != nil {
		return err
	}
	archive, err := zip.OpenReader(b.directory.pathOf(blobsDir, id))
	if err != nil {
		return errkind.Invalid("%s is not a whole Denote backup, so nothing was changed: %v", backup.Name, err)
	}
	defer func() { _ = archive.Close() }() // it was only read
	r.archive = &archive.Reader

	m, err := r.stage(ctx)
	if r.staged != nil {
		defer func() { _ = r.staged.Close() }() // a failure to commit has been reported already
	}
	if err == nil {
		return r.commit(ctx, m)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if errors.Is(err, filesys.ErrFull) || errors.Is(err, kb.ErrNoSpace) || errkind.IsDiskFailure(err) {
		return errkind.Or(client.ErrStorage, err)
	}
	return errkind.Invalid("%s cannot be restored, so nothing was changed: %v", backup.Name, err)
}

func copyFrom(content io.Reader) func(io.Writer) error {
	return func(w io.Writer) error {
		n, err := io.Copy(w, io.LimitReader(content, maxUploadBytes+1))
		if n > maxUploadBytes {
			return errkind.New(client.ErrLimit, "the file is over the limit of %d GiB", maxUploadBytes>>30)
		}
		return err
	}
}

// member passes a member of the backup to use, and then verifies its checksum.
func (r *restoration) member(name string, use func(io.Reader) error) error {
	content, err := r.archive.Open(name)
	if err != nil {
		return err
	}
	if err = use(content); err == nil {
		_, err = io.Copy(io.Discard, content)
	}
	if err = errors.Join(err, content.Close()); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (r *restoration) extract(name string) (id uint64, err error) {
	err = r.member(name, func(content io.Reader) (err error) {
		id, err = r.newBlob(copyFrom(content))
		return err
	})
	return id, err
}

// stage readies the backup's catalog and generations, and returns its morphology.
func (r *restoration) stage(ctx context.Context) (*morphology, error) {
	id, err := r.extract(catalogFile)
	if err != nil {
		return nil, err
	}
	if r.staged, err = catalog.Open(r.directory.pathOf(blobsDir, id)); err != nil {
		return nil, err
	}
	if problems := r.staged.Check(); len(problems) > 0 {
		return nil, problems[0]
	}
	infos, err := infosOf(r.staged)
	if err != nil {
		return nil, err
	}
	for i, info := range infos {
		r.progress(client.Progress{Stage: "restoring", Done: int64(i), Total: int64(len(infos))})
		if err := r.stageDomain(ctx, info); err != nil {
			return nil, fmt.Errorf("%s: %w", info.Name, err)
		}
	}
	return r.stageMorphology(ctx)
}

func (r *restoration) stageDomain(ctx context.Context, info catalog.Info) error {
	var rules []kb.Clause
	err := r.member(rulesMember(info.Generation), func(content io.Reader) error {
		for rule, err := range kb.ReadClauses("", content) {
			if err != nil {
				return err
			}
			rules = append(rules, rule)
		}
		return nil
	})
	if err != nil {
		return err
	}
	err = r.member(factsMember(info.Generation), func(content io.Reader) error {
		base, err := r.loadFacts(ctx, kb.ReadClauses("", content), rules)
		if err == nil {
			info.Generation = uint64(base.Generation())
		}
		return err
	})
	for i := 0; err == nil && i < len(info.Tables); i++ {
		info.Tables[i].Blob, err = r.extract(blobMember(info.Tables[i].Blob))
	}
	if err != nil {
		return err
	}
	err = r.staged.Update(func(tx catalog.Tx) error {
		d, err := tx.EnsureDomain(info.Name)
		if err != nil {
			return err
		}
		return d.SetInfo(info)
	})
	if err != nil {
		return err
	}
	_, err = r.loader.checkDomain(ctx, r.staged, info)
	return err
}

func (r *restoration) stageMorphology(ctx context.Context) (*morphology, error) {
	stored, err := storedMorphology(r.staged)
	if err != nil || stored.Generation == 0 {
		return builtinMorphology(stored, nil), err
	}
	r.progress(client.Progress{Stage: "restoring morphology"})
	m, err := r.newMorphology(func(table *morph.Table) error {
		return r.member(morphologyMember, func(content io.Reader) error {
			return table.Restore(ctx, io.TeeReader(content, &guardedWriter{to: io.Discard, dir: r.directory.dir}))
		})
	})
	if err != nil {
		return nil, err
	}
	return m, r.staged.Update(func(tx catalog.Tx) error { return tx.SetMorphology(m.Morphology) })
}

func (r *restoration) commit(ctx context.Context, m *morphology) error {
	r.state.commits.Lock()
	defer r.state.commits.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	// Those that a damaged catalog cannot name are found by the next start.
	replaced, _ := r.state.named()
	if err := r.state.catalog.Replace(r.staged); err != nil {
		return errkind.Or(client.ErrStorage, err)
	}
	err := failpoint.Committed.Reach()
	r.involved = append(append(r.involved, r.state.morphology.Swap(m).generation()), replaced...)
	for slot := range r.state.allSlots {
		slot.version++
		slot.snapshot.Store(nil)
	}
	return err
}
