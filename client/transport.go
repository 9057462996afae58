package client

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
)

// Progress tells how far one stage of long work has come.
type Progress struct {
	Stage string `json:"stage"`          // such as "loading facts" or "training"
	Done  int64  `json:"done"`           // in Unit
	Total int64  `json:"total"`          // 0 where unknown
	Unit  string `json:"unit,omitempty"` // "bytes", "rows", "facts" or "questions"; empty for plain steps
}

// ProgressFunc receives the progress of a call, on the goroutine that made the call. It may be nil.
type ProgressFunc func(Progress)

// event is one line of the reply to long work. The last has a result or an error.
type event[T any] struct {
	Progress *Progress `json:"progress"`
	Result   *T        `json:"result"`
	Error
}

// request is an HTTP request to the daemon, less its address.
type request struct {
	method, path string
	contentType  string
	body         io.Reader
	err          error // from preparing the body
}

func get(path string) request { return request{method: http.MethodGet, path: path} }

func post[T any](path string, body T) request {
	data, err := json.Marshal(body)
	return request{method: http.MethodPost, path: path, contentType: "application/json", body: bytes.NewReader(data), err: err}
}

func domainPath(domain, action string) string {
	if domain == "" {
		domain = DefaultDomain
	}
	// Dots are escaped too, or "." and ".." would lead to other routes.
	return "/v1/domains/" + strings.ReplaceAll(url.PathEscape(domain), ".", "%2E") + action
}

// send makes a request and returns the body of a successful reply, which the caller must close.
func (c *Client) send(ctx context.Context, r request) (io.ReadCloser, error) {
	if r.err != nil {
		return nil, r.err
	}
	req, err := http.NewRequestWithContext(ctx, r.method, "http://denote"+r.path, r.body)
	if err != nil {
		return nil, err
	}
	if r.contentType != "" {
		req.Header.Set("Content-Type", r.contentType)
	}
	if c.options.Version != "" {
		req.Header.Set(VersionHeader, c.options.Version)
	}
	resp, err := c.http.Do(req)
	if err != nil {
		return nil, c.transportError(ctx, err)
	}
	if resp.StatusCode == http.StatusOK {
		return resp.Body, nil
	}
	defer closeQuietly(resp.Body)
	var refusal Error
	if json.NewDecoder(resp.Body).Decode(&refusal) != nil || refusal.Code == "" {
		return nil, &Error{ErrInternal.Code, fmt.Sprintf("unexpected reply from %s: %s", c.socket, resp.Status)}
	}
	return nil, &refusal
}

// transportError words a failure to reach the daemon or to hear it out.
func (c *Client) transportError(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if failed, ok := errors.AsType[dialError](err); ok {
		return failed.error
	}
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err
	}
	return fmt.Errorf("lost the daemon at %s (its log is in %s): %w", c.socket, c.options.Home, err)
}

// call makes a request whose reply is one JSON value.
func call[T any](ctx context.Context, c *Client, r request) (*T, error) {
	body, err := c.send(ctx, r)
	if err != nil {
		return nil, err
	}
	defer closeQuietly(body)
	data, err := io.ReadAll(body)
	if err != nil {
		return nil, c.transportError(ctx, err)
	}
	var reply T
	if err := json.Unmarshal(data, &reply); err != nil {
		return nil, fmt.Errorf("unexpected reply from %s: %w", c.socket, err)
	}
	return &reply, nil
}

// follow makes a request for long work, passes on its progress, and returns its result.
func follow[T any](ctx context.Context, c *Client, r request, progress ProgressFunc) (*T, error) {
	body, err := c.send(ctx, r)
	if err != nil {
		return nil, err
	}
	defer closeQuietly(body)
	for lines := json.NewDecoder(body); ; {
		var e event[T]
		switch err := lines.Decode(&e); {
		case err != nil:
			return nil, c.transportError(ctx, err)
		case e.Code != "":
			return nil, &e.Error
		case e.Result != nil:
			return e.Result, nil
		case e.Progress != nil && progress != nil:
			progress(*e.Progress)
		}
	}
}

// download is a reply that is a file. The daemon breaks one off if it fails midway, and logs why.
type download struct {
	body   io.Reader
	ctx    context.Context
	client *Client
}

func (d download) Read(p []byte) (int, error) {
	n, err := d.body.Read(p)
	if err != nil && err != io.EOF {
		err = d.client.transportError(d.ctx, err)
	}
	return n, err
}

// closeQuietly closes something that was only read, where a failure loses nothing.
func closeQuietly(c io.Closer) { _ = c.Close() }
