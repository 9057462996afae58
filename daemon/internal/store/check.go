package store

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// Check verifies what is on disk, whatever is in memory.
func (s *Store) Check(ctx context.Context, progress client.ProgressFunc) (*client.CheckReport, error) {
	defer s.jobs.janitor.consider()
	report := &client.CheckReport{Checked: []string{}, Problems: []string{}}
	note := func(subject, found string, problems ...error) {
		if errors.Join(problems...) == nil {
			report.Checked = append(report.Checked, subject+": "+found)
		}
		for _, problem := range problems {
			if problem != nil {
				report.Problems = append(report.Problems, subject+": "+problem.Error())
			}
		}
	}
	progress(client.Progress{Stage: "checking"})
	infos, err := infosOf(s.jobs.state.catalog)
	note("catalog", "pages and checksums", append(s.jobs.state.catalog.Check(), err)...)
	for i, info := range infos {
		progress(client.Progress{Stage: "checking", Done: int64(i + 1), Total: int64(len(infos) + 2)})
		// A domain that was removed meanwhile is no problem.
		if found, err := s.jobs.loader.checkDomain(ctx, s.jobs.state.catalog, info); !errors.Is(err, client.ErrNotFound) && !errors.Is(err, errUnmade) {
			note(info.Name, found, err)
		}
	}
	if m := s.jobs.state.morphology.Load(); m.table != nil {
		note("morphology", fmt.Sprintf("%d forms, in both directions", m.Forms), m.table.Check(ctx))
	} else if m.failure != nil {
		note("morphology", "", m.failure)
	}
	return report, ctx.Err()
}

// checkDomain verifies a domain of a catalog, and says what it found sound.
func (l *loader) checkDomain(ctx context.Context, from *catalog.Catalog, info catalog.Info) (string, error) {
	if err := l.directory.facts.Check(ctx, kb.Generation(info.Generation)); err != nil {
		return "", err
	}
	for _, table := range info.Tables {
		content, err := l.directory.blobFile(table.File, table.Blob).Open()
		if err == nil {
			_, err = io.Copy(io.Discard, content)
			err = errors.Join(err, content.Close())
		}
		if err != nil {
			return "", err
		}
	}
	found := fmt.Sprintf("%d facts with their indexes", info.Counts.Facts)
	snapshot, statements, err := l.read(ctx, from, info.Name, true, catalog.Kinds...)
	if errors.Is(err, nlu.ErrStale) {
		return found + "; its model is of another grammar, and is trained again at its next use", nil
	} else if err != nil {
		return "", err
	}
	return fmt.Sprintf("%s; HDP counts recomputed from %d derivations", found, snapshot.Model.Stats().Derived), snapshot.Check(statements)
}
