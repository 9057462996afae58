package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"sync"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
)

// maxJSONBytes bounds a request that is JSON.
const maxJSONBytes = 1 << 20

// body is a request's body, which must keep arriving.
type body struct {
	content io.Reader
	control *http.ResponseController
	stall   time.Duration

	mu          sync.Mutex // guards the rest, and the connection's read deadline
	ended       bool
	interrupted bool
	failed      error
}

func (b *body) Read(p []byte) (int, error) {
	b.mu.Lock()
	if !b.ended && !b.interrupted {
		b.setDeadline(time.Now().Add(b.stall))
	}
	b.mu.Unlock()
	n, err := b.content.Read(p)
	b.mu.Lock()
	defer b.mu.Unlock()
	switch {
	case err == io.EOF:
		// From here on the server reads only to learn whether the client has left, which may take any time.
		b.ended = true
		b.setDeadline(time.Time{})
	case errors.Is(err, os.ErrDeadlineExceeded):
		b.failed = errkind.New(client.ErrLimit, "the client sent nothing for %v, so nothing was changed", b.stall)
	case err != nil:
		b.failed = errkind.Invalid("the request was cut short, so nothing was changed: %v", err)
	}
	if b.failed != nil {
		return n, b.failed
	}
	return n, err
}

func (b *body) setDeadline(t time.Time) {
	_ = b.control.SetReadDeadline(t) // it fails only on a closed connection, as the next read will
}

// interrupt makes every wait for more of the body fail.
func (b *body) interrupt() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.ended && !b.interrupted {
		b.interrupted = true
		b.setDeadline(time.Now())
	}
}

func (b *body) hasEnded() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.ended
}

func (b *body) failure() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.failed
}

// decode reads all of r as one JSON value. Nothing at all is the zero value.
func decode[T any](r io.Reader) (value T, err error) {
	text, err := io.ReadAll(io.LimitReader(r, maxJSONBytes+1))
	if err != nil {
		return value, errkind.Or(client.ErrInvalid, err)
	}
	if len(text) > maxJSONBytes {
		return value, errkind.New(client.ErrLimit, "the request is over the limit of %d MiB of JSON", maxJSONBytes>>20)
	}
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&value); err != nil && err != io.EOF {
		return value, errkind.Invalid("cannot read the request's JSON: %w", err)
	}
	if _, err := decoder.Token(); err != io.EOF {
		return value, errkind.Invalid("the request holds more than one JSON value")
	}
	return value, nil
}
