// Package daemon serves Denote's domains over HTTP on a Unix socket. Package client speaks to it.
package daemon

import (
	"context"
	"errors"
	"io"
	"time"
)

// ErrRunning means that another daemon serves the same data directory.
var ErrRunning = errors.New("a daemon is already running")

// Options configure Serve.
type Options struct {
	// Home is the data directory, which is created if need be. The default is client.DefaultHome.
	Home string
	// Version is what status reports, and what clients that name a version must match.
	Version string
	// IdleTimeout, if not zero, ends the daemon once it has had no request for that long.
	IdleTimeout time.Duration
	// Log, if set, gets a copy of what goes to the log file in Home.
	Log io.Writer
	// Ready, if set, is called once requests are being served.
	Ready func(socket string)
}

// Serve runs a daemon until ctx is done, a client stops it, or it has been idle too long; then it finishes
// the requests in hand, closes the stores and returns nil.
func Serve(ctx context.Context, o Options) error {
	return errors.New("the daemon is not built yet")
}
