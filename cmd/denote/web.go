package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/cmd/denote/internal/web"
)

var webCommand = command{
	name:     "web",
	summary:  "Serve a page that shows how questions are understood",
	details:  "It listens on 127.0.0.1 only, and prints an address that holds the token of this run.",
	examples: []string{"web", "-d staff web --port 8080"},
	setup: func(flags *pflag.FlagSet) action {
		var port int
		flags.Var(atLeast{&port, 0}, "port", "listen on port `N` (default any free one)")
		return func(ctx context.Context, a *app, _ []string) error {
			if err := a.client.Ping(ctx); err != nil {
				return err
			}
			return web.Serve(ctx, a.client, web.Options{Port: port, Domain: a.domain, Ready: func(url string) {
				a.out.Linef("%s", url)
				a.notes.Linef("Open this address in a browser. Ctrl-C stops the page.")
				_ = a.flush() // the failure stays in the printer, and ends the command later
			}})
		}
	},
}
