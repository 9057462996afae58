package store

import (
	"cmp"
	"errors"
	"io"
	"iter"
	"os"

	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/filesys"
	"github.com/denote-db/denote/daemon/internal/importer"
)

// Limits on the files of one request that are kept on disk while it runs.
const (
	maxUploadBytes = 16 << 30
	maxUploadFiles = 1000
)

// spaceInterval is how many bytes are written between looks at the free space.
const spaceInterval = 1 << 20

// A file is kept as a stream of S2, in blocks of this size. One that starts with zstdMagic is Zstandard, which is
// smaller but takes a sixth of the time of an import.
const (
	blobBlockBytes = 256 << 10
	zstdMagic      = "\x28\xb5\x2f\xfd"
)

// Files is the files of a request, each to be read before the next.
type Files = iter.Seq2[client.File, error]

// newBlob writes a synced file among the blobs.
func (j *job) newBlob(write func(io.Writer) error) (id uint64, err error) {
	if err := j.directory.ensureDir(blobsDir); err != nil {
		return 0, err
	}
	id = j.directory.lastID.Add(1)
	j.involved = append(j.involved, generation{dir: blobsDir, id: id})
	file, err := os.OpenFile(j.directory.pathOf(blobsDir, id), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return 0, errkind.Or(client.ErrStorage, err)
	}
	if err = write(&guardedWriter{to: file, dir: j.directory.dir}); err == nil {
		err = errors.Join(file.Sync(), filesys.Sync(j.directory.path(blobsDir)))
	}
	return id, errors.Join(err, file.Close())
}

// guardedWriter stops short of the disk's reserve.
type guardedWriter struct {
	to        io.Writer
	dir       string
	allowance int
}

func (w *guardedWriter) Write(p []byte) (int, error) {
	if w.allowance -= len(p); w.allowance < 0 {
		if err := filesys.CheckSpace(w.dir); err != nil {
			return 0, err
		}
		w.allowance = spaceInterval
	}
	return w.to.Write(p)
}

// receive keeps a request's files on disk, compressed. So they can be read twice, and no lock is held while
// a slow client sends them.
func (j *job) receive(files Files) (received []importer.File, err error) {
	encoder := s2.NewWriter(nil, s2.WriterBlockSize(blobBlockBytes), s2.WriterConcurrency(2))
	var total int64
	for file, err := range files {
		if err != nil {
			return nil, err
		}
		j.progress(client.Progress{Stage: "receiving", Done: total, Unit: "bytes"})
		id, err := j.newBlob(func(w io.Writer) error {
			encoder.Reset(w)
			n, err := io.Copy(encoder, io.LimitReader(file.Content, maxUploadBytes-total+1))
			total += n
			return cmp.Or(err, encoder.Close())
		})
		if err != nil {
			return nil, err
		}
		if received = append(received, j.directory.blobFile(file.Name, id)); total > maxUploadBytes || len(received) > maxUploadFiles {
			return nil, errkind.New(client.ErrLimit, "one import takes at most %d files and %d GiB", maxUploadFiles, maxUploadBytes>>30)
		}
	}
	return received, nil
}

// blobFile returns the file that receive put in a blob.
func (d *directory) blobFile(name string, id uint64) importer.File {
	return importer.File{Name: name, Blob: id, Open: func() (io.ReadCloser, error) {
		file, err := os.Open(d.pathOf(blobsDir, id))
		if err != nil {
			return nil, errkind.Storage("the stored copy of %s is lost: %w", name, err)
		}
		var magic [len(zstdMagic)]byte
		if _, _ = file.ReadAt(magic[:], 0); string(magic[:]) != zstdMagic { // an error comes again in reading
			return blobReader{name, file, io.NopCloser(s2.NewReader(file, s2.ReaderMaxBlockSize(blobBlockBytes)))}, nil
		}
		decoder, err := zstd.NewReader(file, zstd.WithDecoderConcurrency(1))
		if err != nil {
			return nil, errors.Join(err, file.Close())
		}
		return blobReader{name, file, decoder.IOReadCloser()}, nil
	}}
}

type blobReader struct {
	name    string
	file    *os.File
	decoder io.ReadCloser
}

func (r blobReader) Read(p []byte) (int, error) {
	n, err := r.decoder.Read(p)
	if err != nil && err != io.EOF {
		err = errkind.Storage("the stored copy of %s is damaged: %v", r.name, err)
	}
	return n, err
}

func (r blobReader) Close() error {
	return errors.Join(r.decoder.Close(), r.file.Close())
}
