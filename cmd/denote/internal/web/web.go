// Package web serves the page of `denote web`: embedded files, and the few calls they make to the daemon.
//
// The daemon's socket is guarded by file permissions, but a TCP port is open to every local user and, through
// the browser, to every web site. So the server listens on loopback only, keeps everything under a path that
// holds a random token, and refuses a request that names another host or comes from another origin.
package web

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"net"
	"net/http"
	"path"
	"time"

	"github.com/denote-db/denote/client"
)

//go:embed page
var page embed.FS

// Options configure Serve.
type Options struct {
	// Port is the port on 127.0.0.1; 0 takes the one used last, or else any free one.
	Port int
	// Domain is the one selected when the page opens. The default is client.DefaultDomain.
	Domain string
	// AddressFile, if set, keeps the port and the token from one start to the next.
	AddressFile string
	// NewAddress replaces the kept token, so that earlier addresses no longer work.
	NewAddress bool
	// Ready, if set, is called once the server listens, with the page's address. That holds the token.
	Ready func(url string)
}

// Serve runs the server until ctx is done, and then returns nil.
func Serve(ctx context.Context, c *client.Client, o Options) error {
	return serve(ctx, c, o)
}

func serve(ctx context.Context, b backend, o Options) error {
	listener, err := listen(o)
	if err != nil {
		return fmt.Errorf("serving the page: %w", err)
	}
	defer listener.release()
	if o.Domain == "" {
		o.Domain = client.DefaultDomain
	}
	routes := api{backend: b, selected: o.Domain}.routes()
	routes.HandleFunc("GET /{$}", serveFile)
	routes.HandleFunc("GET /{file}", serveFile)

	server := &http.Server{
		Handler:           guard{token: listener.token, reused: listener.reused, next: routes},
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		IdleTimeout:       time.Minute,
	}
	// Nothing needs draining: the daemon makes each change whole or not at all.
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if o.Ready != nil {
		o.Ready(fmt.Sprintf("http://%s/%s/", listener.Addr(), listener.token))
	}
	if err := server.Serve(listener.Listener); !errors.Is(err, http.ErrServerClosed) {
		return fmt.Errorf("serving the page: %w", err)
	}
	return nil
}

func serveFile(w http.ResponseWriter, r *http.Request) {
	http.ServeFileFS(w, r, page, path.Join("page", path.Clean("/"+r.PathValue("file"))))
}
