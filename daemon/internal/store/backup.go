package store

import (
	"archive/zip"
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/kb"
)

// A backup is a zip file, which has a checksum for each member and cannot be read at all if it is cut short.
// It holds the catalog, and each generation that the catalog names.
func factsMember(id uint64) string { return fmt.Sprintf("facts/%d.pl", id) }
func rulesMember(id uint64) string { return fmt.Sprintf("rules/%d.pl", id) }
func blobMember(id uint64) string  { return fmt.Sprintf("files/%d.zst", id) }

const morphologyMember = "morphology"

// Backups copies a whole data directory to a file, and back.
type Backups struct{ *jobs }

// Write writes all that the store holds at one moment. It holds no lock meanwhile: the catalog is copied to
// memory, and the generations that it names are immutable and outlast this use of the store.
func (b *Backups) Write(ctx context.Context, w io.Writer) error {
	defer b.janitor.consider()
	var infos []catalog.Info
	var file []byte
	b.state.commits.Lock()
	morphology := b.state.morphology.Load()
	err := b.state.catalog.View(func(tx catalog.Tx) (err error) {
		if infos, err = tx.Infos(); err == nil {
			file, err = tx.Copy()
		}
		return err
	})
	b.state.commits.Unlock()
	if err = errors.Join(err, morphology.failure); err != nil {
		return err
	}

	archive := backupWriter{zip.NewWriter(w)}
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	err = archive.add(catalogFile, func(w io.Writer) error {
		_, err := w.Write(file)
		return err
	})
	for i := 0; err == nil && i < len(infos); i++ {
		err = b.backupDomain(ctx, archive, infos[i])
	}
	if err == nil && morphology.table != nil {
		err = archive.add(morphologyMember, func(w io.Writer) error { return morphology.table.Backup(ctx, w) })
	}
	if err != nil {
		return err
	}
	return archive.Close()
}

type backupWriter struct{ *zip.Writer }

func (b backupWriter) add(name string, write func(io.Writer) error) error {
	member, err := b.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
	if err != nil {
		return err
	}
	return write(member)
}

func (b *Backups) backupDomain(ctx context.Context, archive backupWriter, info catalog.Info) error {
	base, err := b.directory.facts.Open(kb.Generation(info.Generation))
	if err == nil {
		err = archive.add(factsMember(info.Generation), func(w io.Writer) error { return importer.WriteClauses(w, base.Facts(ctx)) })
	}
	if err == nil {
		err = archive.add(rulesMember(info.Generation), func(w io.Writer) error {
			return importer.WriteClauses(w, func(yield func(kb.Clause, error) bool) {
				for _, rule := range base.Rules() {
					if !yield(rule, nil) {
						return
					}
				}
			})
		})
	}
	for i := 0; err == nil && i < len(info.Tables); i++ {
		err = archive.add(blobMember(info.Tables[i].Blob), func(w io.Writer) error {
			blob, err := os.Open(b.directory.pathOf(blobsDir, info.Tables[i].Blob))
			if err != nil {
				return err
			}
			_, err = io.Copy(w, blob)
			return errors.Join(err, blob.Close())
		})
	}
	if err != nil {
		return fmt.Errorf("backing up %s: %w", info.Name, err)
	}
	return nil
}
