package main

import (
	"context"
	"errors"
	"os"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
	"github.com/denote-db/denote/daemon"
)

var serveCommand = command{
	name:    "serve",
	summary: "Run the daemon in the foreground",
	details: `Other commands start a daemon when they need one, so this is for a service manager or for watching the log.
Ctrl-C or SIGTERM stops it once the requests in hand are done.`,
	examples: []string{"serve", "serve --idle 10m"},
	setup: func(flags *pflag.FlagSet) action {
		idle := flags.Duration("idle", 0, "exit after this `TIME` without a request (default never)")
		spawned := flags.Bool(spawnedFlag, false, "report the start on standard output, then keep quiet")
		flags.Lookup(spawnedFlag).Hidden = true
		return func(ctx context.Context, a *app, _ []string) error {
			if *idle < 0 {
				return usageError{"--idle cannot be negative", "serve"}
			}
			forgetPostgresEnvironment()
			options := daemon.Options{Home: a.client.Home(), Version: version, IdleTimeout: *idle}
			if *spawned {
				return serveSpawned(ctx, options)
			}
			options.Log = os.Stderr
			return daemon.Serve(ctx, options)
		}
	},
}

var statusCommand = command{
	name:     "status",
	summary:  "Describe the daemon, its stores, caches and latencies",
	examples: []string{"status", "status --json --no-start"},
	setup: func(flags *pflag.FlagSet) action {
		noStart := flags.Bool("no-start", false, "fail if no daemon is running, instead of starting one")
		return reporting((*render.Printer).Status, func(ctx context.Context, a *app, _ []string) (*client.Status, error) {
			status, err := a.client.Status(ctx)
			if *noStart || !errors.Is(err, client.ErrNotRunning) {
				return status, err
			}
			if err := a.client.Ping(ctx); err != nil {
				return nil, err
			}
			return a.client.Status(ctx)
		})(flags)
	},
}

var stopCommand = command{
	name:     "stop",
	summary:  "Stop the daemon",
	details:  "It returns once the stores are closed, and succeeds if no daemon is running.",
	examples: []string{"stop"},
	setup: noFlags(func(ctx context.Context, a *app, _ []string) error {
		err := a.client.Stop(ctx)
		if errors.Is(err, client.ErrNotRunning) {
			a.notes.Linef("No daemon is running.")
			return nil
		}
		return err
	}),
}
