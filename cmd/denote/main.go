// Denote answers English questions from stored facts.
//
// This command is both the daemon ("denote serve") and its client. Every other command turns its arguments into
// calls of package client and prints the replies; it starts a daemon if none is running.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, release) // a second Ctrl-C ends the process at once
	a := newApp(release)
	os.Exit(a.finish(ctx, a.run(ctx, os.Args[1:])))
}
