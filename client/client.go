// Package client talks to a Denote daemon, and defines the JSON that the two exchange.
//
// The daemon serves HTTP under /v1/ on a Unix socket inside its data directory. A short request is one JSON
// object each way. Long work replies with JSON Lines: progress, then a result or an error. Files are always
// streamed by the client; the daemon never opens a path that a caller names. Cancelling a call's context
// cancels the work and leaves the store as it was.
//
// The package uses only the standard library.
package client

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"path/filepath"
	"time"
)

// DefaultDomain is the built-in domain. Every method reads an empty domain name as this one.
const DefaultDomain = "usa"

// VersionHeader carries Options.Version in a request, and the daemon's version in every reply.
const VersionHeader = "Denote-Version"

const (
	startTimeout = 30 * time.Second
	startPoll    = 5 * time.Millisecond
	idleConns    = 64
)

// Options configure a Client. The zero value reaches a running daemon of the default home.
type Options struct {
	// Home is the data directory. The default is DefaultHome.
	Home string
	// Start, if set, launches a daemon when none answers. The client then waits for the socket.
	// Status and Stop never call it.
	Start func(ctx context.Context) error
	// Version, if set, makes a daemon of any other version refuse all but Status and Stop with ErrVersion.
	Version string
}

// Client is a connection to one daemon. It is safe for concurrent use.
type Client struct {
	options  Options
	socket   string
	http     *http.Client
	starting chan struct{} // holds a token while one caller runs Options.Start
}

// New returns a client. It does not connect until the first call.
func New(o Options) (*Client, error) {
	var err error
	if o.Home == "" {
		o.Home, err = DefaultHome()
	} else {
		o.Home, err = filepath.Abs(o.Home)
	}
	if err != nil {
		return nil, err
	}
	c := &Client{options: o, socket: SocketPath(o.Home), starting: make(chan struct{}, 1)}
	c.http = &http.Client{Transport: &http.Transport{
		DialContext: func(ctx context.Context, _, _ string) (net.Conn, error) {
			conn, err := c.dial(ctx)
			if err != nil {
				return nil, dialError{err}
			}
			return conn, nil
		},
		MaxIdleConnsPerHost: idleConns,
		IdleConnTimeout:     30 * time.Second,
		DisableCompression:  true,
	}}
	return c, nil
}

// Home returns the daemon's data directory.
func (c *Client) Home() string { return c.options.Home }

// Socket returns the path of the daemon's socket.
func (c *Client) Socket() string { return c.socket }

// Close drops idle connections. The daemon keeps running.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// dialError is a failure to connect, as against the loss of a connection.
type dialError struct{ error }

// noStart marks the context of a call that must not start a daemon.
type noStart struct{}

func withoutStart(ctx context.Context) context.Context {
	return context.WithValue(ctx, noStart{}, true)
}

func (c *Client) dial(ctx context.Context) (net.Conn, error) {
	conn, err := c.connect(ctx)
	if !isAbsent(err) || c.options.Start == nil || ctx.Value(noStart{}) != nil {
		return conn, err
	}
	select {
	case c.starting <- struct{}{}:
		defer func() { <-c.starting }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if conn, err = c.connect(ctx); !isAbsent(err) {
		return conn, err
	}
	if err := c.options.Start(ctx); err != nil {
		return nil, fmt.Errorf("starting the daemon: %w", err)
	}
	for deadline := time.Now().Add(startTimeout); ; {
		if conn, err = c.connect(ctx); !isAbsent(err) || time.Now().After(deadline) {
			return conn, err
		}
		select {
		case <-time.After(startPoll):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}
