// Package daemon serves Denote's domains over HTTP on a Unix socket. Package client speaks to it.
//
// Its parts are under internal: home holds the data directory and the socket, api translates HTTP, store commits
// changes, catalog is the bbolt file, importer reads and writes domains as files, and domain is where nlu, kb
// and morph meet.
package daemon

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"gopkg.in/natefinch/lumberjack.v2"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/api"
	"github.com/denote-db/denote/daemon/internal/builtin"
	"github.com/denote-db/denote/daemon/internal/home"
	"github.com/denote-db/denote/daemon/internal/store"
)

// ErrRunning means that another daemon serves the same data directory.
var ErrRunning = home.ErrHeld

const (
	logFile      = "denote.log"
	logMegabytes = 5 // of the log, and of the one older log that is kept

	stallTimeout  = 2 * time.Minute
	watchInterval = time.Second
)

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

	// Tests replace these.
	builtin      fs.FS
	stallTimeout time.Duration
}

// Serve runs a daemon until ctx is done, a client stops it, or it has been idle too long; then it finishes
// the requests in hand, closes the stores and returns nil.
func Serve(ctx context.Context, o Options) (err error) {
	if o, err = o.withDefaults(); err != nil {
		return err
	}
	h, err := home.Acquire(ctx, o.Home)
	if err != nil {
		return err
	}
	logs := &lumberjack.Logger{Filename: filepath.Join(h.Dir, logFile), MaxSize: logMegabytes, MaxBackups: 1}
	log := slog.New(slog.NewMultiHandler(slog.NewJSONHandler(logs, nil), slog.NewTextHandler(o.Log, nil)))
	server, err := serve(ctx, o, h, log)
	if err != nil {
		log.Error("failed", "error", err)
	}
	err = errors.Join(err, logs.Close(), h.Release())
	if server != nil {
		server.Farewell()
	}
	return err
}

func (o Options) withDefaults() (_ Options, err error) {
	if o.Log == nil {
		o.Log = io.Discard
	}
	if o.stallTimeout == 0 {
		o.stallTimeout = stallTimeout
	}
	if o.builtin == nil {
		o.builtin, err = builtin.Files(client.DefaultDomain)
	}
	if o.Home == "" && err == nil {
		o.Home, err = client.DefaultHome()
	}
	return o, err
}

// serve runs while the data directory is held. It returns the server if there was one.
func serve(ctx context.Context, o Options, h *home.Home, log *slog.Logger) (*api.Server, error) {
	// Listening first makes clients that come early wait for the stores, instead of finding no daemon.
	listener, err := h.Listen()
	if err != nil {
		return nil, err
	}
	s, err := store.Open(h.Dir, o.builtin, log)
	if err != nil {
		return nil, errors.Join(err, listener.Close())
	}
	server := api.New(api.Config{Store: s, Log: log, Home: h.Dir, Socket: h.Socket, Version: o.Version, StallTimeout: o.stallTimeout})
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	log.Info("serving", "socket", h.Socket, "pid", os.Getpid(), "version", o.Version)
	if o.Ready != nil {
		o.Ready(h.Socket)
	}

	reason, err := watch(ctx, o, h, server, failed)
	log.Info("stopping", "reason", reason)
	err = errors.Join(err, listener.Close())
	server.Drain()
	return server, errors.Join(err, s.Close())
}

// watch waits for a reason to stop.
func watch(ctx context.Context, o Options, h *home.Home, server *api.Server, failed <-chan error) (string, error) {
	interval := watchInterval
	if o.IdleTimeout > 0 {
		interval = min(interval, o.IdleTimeout)
	}
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return "signal", nil
		case <-server.StopRequested():
			return "asked to", nil
		case err := <-failed:
			return "the socket failed", err
		case <-ticker.C:
			if o.IdleTimeout > 0 && server.Idle() >= o.IdleTimeout {
				return "idle", nil
			}
			if !h.Reachable() {
				return "the socket was deleted", nil
			}
		}
	}
}
