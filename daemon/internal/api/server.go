// Package api serves a store over HTTP. Its handlers only translate; what is common to them is here: admission,
// deadlines for clients that stall, errors, panics, logs and metrics.
package api

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/metrics"
	"github.com/denote-db/denote/daemon/internal/store"
)

// Limits on concurrent work.
const (
	maxRequests = 512 // in hand at once, running or waiting for a turn
	maxJobs     = 4   // imports, trainings and other long work
)

const (
	maxHeaderBytes = 64 << 10
	keepAlive      = 2 * time.Minute  // of an idle connection; longer than package client keeps one
	stopGrace      = 10 * time.Second // for short requests to finish once the server stops
)

var errStopping = errkind.New(client.ErrBusy, "the daemon is stopping, so nothing was changed: try again")

// Config is what a Server needs to know.
type Config struct {
	Store                 *store.Store
	Log                   *slog.Logger
	Home, Socket, Version string
	// StallTimeout is how long a client may go without sending or taking a byte that is due.
	StallTimeout time.Duration
}

// Server serves one store.
type Server struct {
	Config
	http     *http.Server
	started  time.Time
	requests metrics.Requests
	turns    chan struct{} // a token for each question, query or wording that is running
	queues   sync.Map      // the name of a connected domain -> *queue
	jobs     chan struct{} // a token for each long piece of work

	inHand   atomic.Int64 // requests whose replies are not yet sent
	lastUsed atomic.Int64 // when the latest request ended, as a time since started

	stopping  context.Context // done once no new work is taken
	beginStop context.CancelFunc

	mu       sync.Mutex     // guards stoppers, and orders additions to handlers before the stop
	handlers sync.WaitGroup // those that may be using the store
	stoppers []net.Conn     // the connections that asked for the stop, and wait for its end
}

// New returns a server that is not yet serving.
func New(c Config) *Server {
	s := &Server{
		Config:  c,
		started: time.Now(),
		turns:   make(chan struct{}, max(8, 2*runtime.GOMAXPROCS(0))),
		jobs:    make(chan struct{}, maxJobs),
	}
	s.stopping, s.beginStop = context.WithCancel(context.Background())
	mux := http.NewServeMux()
	for _, r := range s.routes() {
		mux.HandleFunc(r.pattern, func(w http.ResponseWriter, req *http.Request) { s.serve(r, w, req) })
	}
	s.http = &http.Server{
		Handler:           mux,
		ReadHeaderTimeout: c.StallTimeout,
		IdleTimeout:       keepAlive,
		MaxHeaderBytes:    maxHeaderBytes,
		ErrorLog:          slog.NewLogLogger(c.Log.Handler(), slog.LevelWarn),
	}
	return s
}

// Serve serves until the listener is closed.
func (s *Server) Serve(listener net.Listener) error {
	if err := s.http.Serve(lingering{listener}); !errors.Is(err, net.ErrClosed) && !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// StopRequested is closed once a client has asked the daemon to stop.
func (s *Server) StopRequested() <-chan struct{} { return s.stopping.Done() }

// Idle returns how long the server has had no request.
func (s *Server) Idle() time.Duration {
	if s.inHand.Load() > 0 {
		return 0
	}
	return time.Since(s.started) - time.Duration(s.lastUsed.Load())
}

// Drain cancels long work, lets short requests finish, and returns once nothing uses the store. The listener
// must have been closed.
func (s *Server) Drain() {
	s.mu.Lock()
	s.beginStop()
	s.mu.Unlock()
	hangUp := func() { _ = s.http.Close() } // its only error is that of closing the listener again
	impatience := time.AfterFunc(stopGrace, hangUp)
	s.handlers.Wait()
	impatience.Stop()
	hangUp()
}

// admit lets a request use the store, unless the server is stopping.
func (s *Server) admit() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stopping.Err() != nil {
		return false
	}
	s.handlers.Add(1)
	return true
}

// serve is every request's way in and out.
func (s *Server) serve(r route, w http.ResponseWriter, req *http.Request) {
	x := newExchange(w, req, s.StallTimeout)
	w.Header().Set(client.VersionHeader, s.Version)
	inHand := s.inHand.Add(1)
	defer func() {
		if r.class != passive {
			s.lastUsed.Store(int64(time.Since(s.started)))
		}
		s.inHand.Add(-1)
	}()
	var err error
	switch wanted := req.Header.Get(client.VersionHeader); {
	case r.class == final:
		err = r.handle(x)
	case !s.admit():
		err = errStopping
	default:
		defer s.handlers.Done()
		switch {
		case r.class != passive && wanted != "" && wanted != s.Version:
			err = errkind.New(client.ErrVersion, "the running daemon is version %s, and this command is version %.40s: run `denote stop`, and try again", s.Version, wanted)
		case r.class != passive && inHand > maxRequests:
			err = errkind.New(client.ErrBusy, "the daemon has its limit of %d requests in hand: try again", maxRequests)
		default:
			err = s.run(r, x)
		}
	}
	s.record(r, x, err)
	x.finish(err)
}

// run gives a request its turn and calls its handler. A panic ends only the request.
func (s *Server) run(r route, x *exchange) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.Log.Error("panic", "route", r.name, "cause", fmt.Sprint(cause), "stack", string(debug.Stack()))
			err = errkind.New(client.ErrInternal, "internal error (%v): the log in %s has the details", cause, s.Home)
		}
	}()
	if r.class == long {
		select {
		case s.jobs <- struct{}{}:
			defer func() { <-s.jobs }()
		default:
			return errkind.New(client.ErrBusy, "the daemon has its limit of %d long jobs in hand: try again when one has ended", maxJobs)
		}
		ctx, cancel := context.WithCancel(x.ctx)
		defer cancel()
		defer context.AfterFunc(s.stopping, func() { cancel(); x.body.interrupt() })()
		x.ctx = ctx
	}
	defer s.Store.Enter()()
	if err = r.handle(x); err != nil && s.stopping.Err() != nil && x.ctx.Err() != nil {
		return errStopping
	}
	return x.explain(err)
}

// takeTurn waits until few enough questions are running. So each runs at full speed, within a bound on memory.
func (s *Server) takeTurn(ctx context.Context) (end func(), err error) {
	select {
	case s.turns <- struct{}{}:
		return func() { <-s.turns }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// record counts a request, and logs it unless it only read. Questions are never logged.
func (s *Server) record(r route, x *exchange, err error) {
	took := time.Since(x.began)
	s.requests.Record(r.name, took, err != nil)
	level := slog.LevelInfo
	if kind := kindOf(err); err != nil && (kind == client.ErrInternal || kind == client.ErrStorage) {
		level = slog.LevelError
	} else if r.class != long && r.class != change {
		return
	}
	attributes := []any{"route", r.name, "domain", x.domain(), "elapsed_ms", metrics.Milliseconds(took)}
	if err != nil {
		attributes = append(attributes, "error", fmt.Sprintf("%.500s", err))
	}
	s.Log.Log(x.ctx, level, "request", attributes...)
}

// stop takes over its connection, so that Farewell can answer when the server is long gone.
func (s *Server) stop(x *exchange) error {
	conn, _, err := x.control.Hijack()
	if err != nil {
		return err
	}
	x.hijacked = true
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stoppers = append(s.stoppers, conn)
	s.beginStop()
	return nil
}

// Farewell tells those who asked for the stop that it is done.
func (s *Server) Farewell() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, conn := range s.stoppers {
		// One who has left needs no answer.
		_, _ = fmt.Fprint(conn, "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: 3\r\nConnection: close\r\n\r\n{}\n")
		_ = conn.Close()
	}
}
