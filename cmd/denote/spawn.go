package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/denote-db/denote/daemon"
)

// A spawned daemon reports on a pipe, which it then closes: startedWord, or why it could not start.
const (
	spawnedFlag = "spawned"
	startedWord = "started"
	spawnedIdle = "30m"
	crashLog    = "crash.log"
)

// startDaemon runs "denote serve" detached from this process and its terminal, and waits for its report.
func (a *app) startDaemon(ctx context.Context) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	reports, reporter, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = reports.Close() }() // only read
	defer context.AfterFunc(ctx, func() { _ = reports.Close() })()

	withholdFiles()
	serve := exec.Command(self, "serve", "--idle", spawnedIdle, "--"+spawnedFlag)
	serve.Dir = "/"
	serve.Env = append(slices.DeleteFunc(os.Environ(), isPostgresVariable), "DENOTE_HOME="+a.client.Home())
	serve.Stdout = reporter
	serve.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if err := errors.Join(serve.Start(), reporter.Close()); err != nil {
		return err
	}
	exit := make(chan error, 1)
	go func() { exit <- serve.Wait() }()

	report, err := io.ReadAll(reports)
	switch text := strings.TrimSpace(string(report)); {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil || text == startedWord:
		return err
	case text == "":
		return fmt.Errorf("it ended without a word (%v); see the logs in %s", <-exit, a.client.Home())
	default:
		return errors.New(text)
	}
}

// withholdFiles keeps the daemon from inheriting files that the shell passed to this process. Whoever reads such a
// pipe, as gzip does in "denote backup >(gzip)", would wait for its end as long as the daemon ran.
func withholdFiles() {
	open, _ := os.ReadDir("/dev/fd") // what cannot be listed stays inherited
	for _, entry := range open {
		if fd, err := strconv.Atoi(entry.Name()); err == nil && fd > syscall.Stderr {
			syscall.CloseOnExec(fd)
		}
	}
}

// serveSpawned is the other end of startDaemon.
func serveSpawned(ctx context.Context, options daemon.Options) error {
	signal.Ignore(syscall.SIGPIPE) // the command that waits for the report may have been interrupted
	report := func(text string) {
		_, _ = io.WriteString(os.Stdout, text) // likewise
		_ = os.Stdout.Close()
	}
	options.Ready = func(string) {
		keepCrashes(options.Home)
		report(startedWord)
	}
	err := daemon.Serve(ctx, options)
	if errors.Is(err, daemon.ErrRunning) { // another command won the race, and its daemon serves both
		report(startedWord)
	} else if err != nil {
		report(err.Error())
	}
	return err
}

// keepCrashes saves the trace of a fatal error, which a detached daemon has no standard error to show.
func keepCrashes(home string) {
	file, err := os.OpenFile(filepath.Join(home, crashLog), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err == nil { // the daemon serves just as well without
		_ = debug.SetCrashOutput(file, debug.CrashOptions{})
		_ = file.Close()
	}
}
