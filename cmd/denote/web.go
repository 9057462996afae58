package main

import (
	"context"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/cmd/denote/internal/web"
)

const webAddress = "web_address" // in the data directory

var webCommand = command{
	name:     "web",
	summary:  "Serve a page for importing files, asking, and charting answers",
	details:  "It listens on 127.0.0.1 only, and prints an address that holds a secret. The address stays the same, so it can be bookmarked.",
	examples: []string{"web", "-d staff web --port 8080"},
	setup: func(flags *pflag.FlagSet) action {
		var o web.Options
		flags.Var(atLeast{&o.Port, 0}, "port", "listen on port `N` (default the one used last, or any free one)")
		flags.BoolVar(&o.NewAddress, "new-address", false, "change the secret, so that earlier addresses stop working")
		return func(ctx context.Context, a *app, _ []string) error {
			if err := a.client.Ping(ctx); err != nil {
				return err
			}
			o.Domain, o.AddressFile = a.domain, filepath.Join(a.client.Home(), webAddress)
			o.Ready = func(url string) {
				a.out.Linef("%s", url)
				a.notes.Linef("Open this address in a browser. Ctrl-C stops the page.")
				_ = a.flush() // the failure stays in the printer, and ends the command later
			}
			return web.Serve(ctx, a.client, o)
		}
	},
}
