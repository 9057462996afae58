package format

import (
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

const gzipMagic = "\x1f\x8b\x08"

// Beyond freeBytes, a file may unpack to maxRatio times its size. Real tables stay far below that.
const (
	freeBytes = 32 << 20
	maxRatio  = 200
)

var errBomb = fmt.Errorf("it unpacks to more than %d times its size; if that is right, unpack it and import the result", maxRatio)

// gunzipped returns the content of a gzip file.
func gunzipped(open sheet.Opener) sheet.Opener {
	return func() (io.ReadCloser, error) {
		packed, err := open()
		if err != nil {
			return nil, err
		}
		r := &gzipReader{Closer: packed, packed: counter{Reader: packed}}
		if r.unpacked.Reader, err = gzip.NewReader(&r.packed); err != nil {
			return nil, errors.Join(fmt.Errorf("the gzip file is damaged: %w", err), packed.Close())
		}
		return r, nil
	}
}

type gzipReader struct {
	io.Closer
	packed, unpacked counter
}

func (r *gzipReader) Read(p []byte) (int, error) {
	n, err := r.unpacked.Read(p)
	switch {
	case r.unpacked.bytes > freeBytes && r.unpacked.bytes > maxRatio*r.packed.bytes:
		return 0, errBomb
	case err != nil && err != io.EOF:
		return n, fmt.Errorf("the gzip file is damaged: %w", err)
	}
	return n, err
}

// counter counts the bytes read.
type counter struct {
	io.Reader
	bytes int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.bytes += int64(n)
	return n, err
}
