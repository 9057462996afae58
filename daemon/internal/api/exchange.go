package api

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/metrics"
)

// progressInterval is the least time between two reports of one stage.
const progressInterval = 100 * time.Millisecond

var statusCodes = map[string]int{
	client.ErrInvalid.Code:  http.StatusBadRequest,
	client.ErrNotFound.Code: http.StatusNotFound,
	client.ErrVersion.Code:  http.StatusConflict,
	client.ErrLimit.Code:    http.StatusUnprocessableEntity,
	client.ErrInternal.Code: http.StatusInternalServerError,
	client.ErrDatabase.Code: http.StatusBadGateway,
	client.ErrBusy.Code:     http.StatusServiceUnavailable,
	client.ErrStorage.Code:  http.StatusInsufficientStorage,
}

func kindOf(err error) *client.Error {
	if kind := errkind.Of(err); kind != nil {
		return kind
	}
	return client.ErrInternal
}

// exchange is one request and its reply, which is a JSON value, lines of progress and then a result, or a file.
type exchange struct {
	ctx     context.Context
	request *http.Request
	body    *body
	writer  http.ResponseWriter
	control *http.ResponseController
	stall   time.Duration
	began   time.Time

	hijacked bool
	sending  bool  // a file has begun
	unheard  error // why the client could not be written to

	mu       sync.Mutex // guards the rest and the writer, since training reports from several goroutines
	lines    bool       // lines have begun
	stage    string
	reported time.Time
}

func newExchange(w http.ResponseWriter, r *http.Request, stall time.Duration) *exchange {
	x := &exchange{ctx: r.Context(), request: r, writer: w, control: http.NewResponseController(w), stall: stall, began: time.Now()}
	x.body = &body{content: r.Body, control: x.control, stall: stall, ended: r.ContentLength == 0}
	// So that progress can be sent while a file arrives. It fails only on HTTP/2, which the socket does not speak.
	_ = x.control.EnableFullDuplex()
	return x
}

func (x *exchange) domain() string { return x.request.PathValue("domain") }

func (x *exchange) elapsedMS() float64 { return metrics.Milliseconds(time.Since(x.began)) }

// limit reads the query parameter of that name.
func (x *exchange) limit(byDefault int) (int, error) {
	text := x.request.URL.Query().Get("limit")
	if text == "" {
		return byDefault, nil
	}
	limit, err := strconv.Atoi(text)
	if err != nil || limit < 0 {
		return 0, errkind.Invalid("the limit %.40q is not a whole number from 0 up", text)
	}
	return limit, nil
}

// Write sends bytes of the reply, and gives up on a client that does not take them.
func (x *exchange) Write(p []byte) (n int, err error) {
	if err = x.control.SetWriteDeadline(time.Now().Add(x.stall)); err == nil {
		n, err = x.writer.Write(p)
	}
	if err != nil {
		x.unheard = err
	}
	return n, err
}

// file returns a writer for a reply that is a file.
func (x *exchange) file(contentType string) io.Writer {
	x.writer.Header().Set("Content-Type", contentType)
	return writerFunc(func(p []byte) (int, error) {
		x.sending = true
		return x.Write(p)
	})
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func encode[T any](value T) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return text.Bytes(), err
}

// send writes a whole reply.
func send[T any](x *exchange, status int, value T) error {
	text, err := encode(value)
	if err != nil {
		return err
	}
	header := x.writer.Header()
	header.Set("Content-Type", "application/json")
	header.Set("Content-Length", strconv.Itoa(len(text)))
	x.writeHeader(status)
	_, err = x.Write(text)
	return err
}

func (x *exchange) writeHeader(status int) {
	if !x.body.hasEnded() {
		x.writer.Header().Set("Connection", "close")
	}
	x.writer.WriteHeader(status)
}

// sendLine writes a line of the reply to long work. The caller holds mu.
func sendLine[T any](x *exchange, value T) error {
	text, err := encode(value)
	if err != nil {
		return err
	}
	if !x.lines {
		x.lines = true
		x.writer.Header().Set("Content-Type", "application/x-ndjson")
		x.writeHeader(http.StatusOK)
	}
	if _, err := x.Write(text); err != nil {
		return err
	}
	return x.control.Flush()
}

// progress reports the start and the end of each stage, and now and then its middle.
func (x *exchange) progress(p client.Progress) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if p.Stage == x.stage && (p.Total == 0 || p.Done < p.Total) && time.Since(x.reported) < progressInterval {
		return
	}
	x.stage, x.reported = p.Stage, time.Now()
	// A failed write cancels the request's context, which is what stops the work.
	_ = sendLine(x, map[string]client.Progress{"progress": p})
}

// explain replaces an error that comes of the client's leaving or stalling by one that says so.
func (x *exchange) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case x.body.failure() != nil:
		return x.body.failure()
	case x.unheard != nil, x.ctx.Err() != nil && (errors.Is(err, context.Canceled) || errkind.Of(err) == nil):
		return errkind.Invalid("the client left, or stopped reading")
	}
	return err
}

// finish sends the error, if there is one, in whatever way the reply so far allows.
func (x *exchange) finish(err error) {
	if x.hijacked {
		return
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	defer x.body.interrupt()
	if err != nil {
		// Where the error cannot be sent, nobody is left to tell.
		refusal := client.Error{Code: kindOf(err).Code, Message: err.Error()}
		switch {
		case x.sending:
			panic(http.ErrAbortHandler) // cuts the connection, so that half a file is not taken for a whole one
		case x.lines:
			_ = sendLine(x, refusal)
		default:
			_ = send(x, statusCodes[refusal.Code], refusal)
		}
	}
	_ = x.control.Flush()
}
