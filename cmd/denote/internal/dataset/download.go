package dataset

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/atomicfile"
)

const (
	maxFileBytes = 64 << 20 // the largest is a few megabytes
	stallTimeout = 30 * time.Second
	attempts     = 3 // at a transfer that was cut
)

var (
	errCut     = errors.New("the transfer was cut")
	errStalled = fmt.Errorf("the server sent nothing for %s", stallTimeout)
)

// Download fetches from origin the files that dir lacks, and keeps only those whose checksums match.
// Its error says which files to fetch by other means.
func (s Set) Download(ctx context.Context, origin, dir string, progress client.ProgressFunc) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	lacking := slices.DeleteFunc(slices.Clone(s.files), func(f file) bool { return f.isIn(dir) })
	for i, f := range lacking {
		err := errCut
		for try := 0; try < attempts && errors.Is(err, errCut); try++ {
			err = f.download(ctx, origin, dir, progress)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			return fmt.Errorf("downloading %s: %w\n%s", f.name, err, s.advice(lacking[i:], origin, dir))
		}
	}
	return nil
}

func (s Set) advice(lacking []file, origin, dir string) string {
	lines := []string{fmt.Sprintf("Save these files in %s and run `denote import %s` again:", dir, s.Name)}
	for _, f := range lacking {
		lines = append(lines, fmt.Sprintf("  %s  from  %s", f.name, f.address(origin)))
	}
	return strings.Join(lines, "\n")
}

func (f file) address(origin string) string { return strings.TrimSuffix(origin, "/") + "/" + f.path }

func (f file) isIn(dir string) bool {
	content, err := os.ReadFile(filepath.Join(dir, f.name))
	return err == nil && checksum(content) == f.sha256
}

func checksum(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

func (f file) download(ctx context.Context, origin, dir string, progress client.ProgressFunc) error {
	content, err := fetch(ctx, f.address(origin), func(done, total int64) {
		progress(client.Progress{Stage: "downloading " + f.name, Done: done, Total: total, Unit: "bytes"})
	})
	if err != nil {
		return err
	}
	if sum := checksum(content); sum != f.sha256 {
		return fmt.Errorf("wrong checksum: its SHA-256 is %s, not %s", sum, f.sha256)
	}
	return atomicfile.Write(filepath.Join(dir, f.name), func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func fetch(ctx context.Context, address string, progress func(done, total int64)) ([]byte, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(stallTimeout, func() { cancel(errStalled) })
	defer watchdog.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }() // only read
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server answered %s", response.Status)
	}
	var content []byte
	for chunk := make([]byte, 32<<10); len(content) <= maxFileBytes; {
		n, err := response.Body.Read(chunk)
		content = append(content, chunk[:n]...)
		watchdog.Reset(stallTimeout)
		progress(int64(len(content)), max(response.ContentLength, 0))
		if errors.Is(err, io.EOF) {
			return content, nil
		} else if err != nil {
			return nil, fmt.Errorf("%w after %d bytes: %w", errCut, len(content), err)
		}
	}
	return nil, fmt.Errorf("the server sent more than %d bytes", maxFileBytes)
}
