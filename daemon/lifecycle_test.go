package daemon

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/failpoint"
)

func TestStopFinishesChangesAndCancelsLongWork(t *testing.T) {
	d := start(t)
	d.ask(quillsBooks)
	started := make(chan struct{})
	importing := background(func() (*client.ImportReport, error) {
		report := sync.OnceFunc(func() { close(started) })
		return d.ImportTables(ctx, "staff", []client.File{stalling(t, "employees.csv", staff)}, client.TableOptions{}, func(client.Progress) { report() })
	})
	<-started
	arrived, resume := pause(t, failpoint.Committing)
	teaching := background(func() (*client.Change, error) { return d.Teach(ctx, "", word("tome", "book")) })
	<-arrived
	d.cancel()
	wantError(t, <-importing, client.ErrBusy, "stopping")
	resume()
	must(t, <-teaching)
	d.wait()
	d.launch()
	d.wantAnswer(quillsTomes, quillsAnswer)
}

func TestSecondDaemonIsRefused(t *testing.T) {
	d := start(t)
	wantError(t, Serve(ctx, d.options), ErrRunning, "denote stop")
	d.status()
	must(t, d.Stop(ctx))
	_, err := d.Status(ctx)
	wantError(t, err, client.ErrNotRunning, d.Socket(), "denote serve")
	d.wait()
}

func TestStaleSocketAndDeepHome(t *testing.T) {
	for _, depth := range []int{1, 120} {
		home := filepath.Join(t.TempDir(), strings.Repeat("d", depth))
		socket := client.SocketPath(home)
		must(t, os.MkdirAll(filepath.Dir(socket), 0o755))
		must(t, os.WriteFile(socket, nil, 0o600))
		d := startWith(t, Options{Home: home, builtin: os.DirFS(libraryDir)})
		d.teach(word("tome", "book"))
		for _, path := range []string{home, filepath.Dir(socket), socket, filepath.Join(home, "catalog.db"), filepath.Join(home, logFile)} {
			if info, err := os.Stat(path); err != nil || info.Mode().Perm()&0o077 != 0 {
				t.Errorf("%s is open to others: %v, %v", path, info.Mode(), err)
			}
		}
		d.stop()
		if _, err := os.Stat(socket); err == nil {
			t.Error("the socket outlived its daemon")
		}
	}
}

func TestDaemonEndsWhenIdleOrUnreachable(t *testing.T) {
	idle := startWith(t, Options{IdleTimeout: 50 * time.Millisecond})
	idle.wait()
	unreachable := start(t)
	must(t, os.Remove(unreachable.Socket()))
	unreachable.wait()
	for d, reason := range map[*running]string{idle: "idle", unreachable: "the socket was deleted"} {
		if log, err := os.ReadFile(filepath.Join(d.Home(), logFile)); err != nil || !bytes.Contains(log, []byte(`"reason":"`+reason)) {
			t.Errorf("the log is %s (%v)", log, err)
		}
	}
}

func TestDaemonOfAnotherVersionCanOnlyBeStopped(t *testing.T) {
	d := startWith(t, Options{Version: "1.0"})
	newer, err := client.New(client.Options{Home: d.Home(), Version: "2.0"})
	must(t, err)
	_, err = newer.Teach(ctx, "", word("tome", "book"))
	wantError(t, err, client.ErrVersion, "1.0", "2.0", "denote stop")
	_, err = newer.Status(ctx)
	must(t, errors.Join(err, newer.Stop(ctx)))
	d.wait()
}
