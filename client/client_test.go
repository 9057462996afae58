package client

import (
	"archive/tar"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// serve stands in for the daemon of a home.
func serve(t *testing.T, home string, handler http.HandlerFunc) error {
	if err := os.MkdirAll(filepath.Dir(SocketPath(home)), 0o700); err != nil {
		return err
	}
	listener, err := net.Listen("unix", SocketPath(home))
	if err != nil {
		return err
	}
	server := &http.Server{Handler: handler}
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { must(t, server.Close()) })
	return nil
}

func clientOf(t *testing.T, handler http.HandlerFunc) *Client {
	home := t.TempDir()
	must(t, serve(t, home, handler))
	c, err := New(Options{Home: home})
	must(t, err)
	return c
}

func replying(text string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, text) }
}

func TestImportsOnlyTheStandardLibrary(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	must(t, err)
	for _, path := range pkg.Imports {
		if first, _, _ := strings.Cut(path, "/"); strings.Contains(first, ".") {
			t.Errorf("package client imports %s", path)
		}
	}
}

func TestDefaultHome(t *testing.T) {
	t.Setenv("HOME", "/home/ann")
	for _, c := range []struct{ denote, xdg, want string }{
		{"/data", "/xdg", "/data"}, {"", "/xdg", "/xdg/denote"}, {"", "relative", "/home/ann/.local/share/denote"},
	} {
		t.Setenv("DENOTE_HOME", c.denote)
		t.Setenv("XDG_DATA_HOME", c.xdg)
		if got, err := DefaultHome(); err != nil || got != c.want {
			t.Errorf("%+v: got %s, %v", c, got, err)
		}
	}
}

func TestEachHomeHasOneSocket(t *testing.T) {
	dir := t.TempDir()
	deep, link := filepath.Join(dir, strings.Repeat("d", 120)), filepath.Join(dir, "link")
	before := SocketPath(deep)
	must(t, errors.Join(os.Mkdir(deep, 0o700), os.Symlink(deep, link)))
	if got := SocketPath(link + "/."); got != before || len(got) > maxSocketPath || got == SocketPath(deep+"x") {
		t.Errorf("got %s and %s", before, got)
	}
}

func TestStartsOneDaemonAndWaitsForIt(t *testing.T) {
	home, started := t.TempDir(), make(chan error, 1)
	var starts atomic.Int32
	c, err := New(Options{Home: home, Start: func(context.Context) error {
		starts.Add(1)
		time.AfterFunc(20*time.Millisecond, func() { started <- serve(t, home, replying("{}")) })
		return nil
	}})
	must(t, err)
	if _, err := c.Status(t.Context()); !errors.Is(err, ErrNotRunning) || !errors.Is(c.Stop(t.Context()), ErrNotRunning) {
		t.Errorf("with no daemon, Status gives %v", err)
	}
	var calls sync.WaitGroup
	for range 8 {
		calls.Go(func() {
			if err := c.Ping(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
	calls.Wait()
	if must(t, <-started); starts.Load() != 1 {
		t.Errorf("%d daemons were started", starts.Load())
	}
}

func TestFailureToStartIsPassedOn(t *testing.T) {
	damaged := errors.New("damaged")
	c, err := New(Options{Home: t.TempDir(), Start: func(context.Context) error { return damaged }})
	must(t, err)
	if err := c.Ping(t.Context()); !errors.Is(err, damaged) {
		t.Errorf("got %v", err)
	}
}

func TestLongWorkEndsInAResultOrAnError(t *testing.T) {
	const progress = `{"progress":{"stage":"training","done":1,"total":2}}` + "\n"
	var seen []Progress
	train := func(reply string) (*TrainReport, error) {
		return clientOf(t, replying(progress+reply)).Train(t.Context(), "", TrainOptions{}, func(p Progress) { seen = append(seen, p) })
	}
	if report, err := train(`{"result":{"examples":3}}`); err != nil || report.Examples != 3 || !slices.Equal(seen, []Progress{{"training", 1, 2, ""}}) {
		t.Errorf("got %+v, %v after %+v", report, err, seen)
	}
	if _, err := train(`{"code":"storage","error":"full"}`); !errors.Is(err, ErrStorage) || errors.Is(err, ErrInvalid) || err.Error() != "full" {
		t.Errorf("got %v", err)
	}
	if _, err := train(""); err == nil || !strings.Contains(err.Error(), "lost the daemon") {
		t.Errorf("a reply that breaks off gives %v", err)
	}
}

func TestBrokenExportReplacesNothing(t *testing.T) {
	for _, second := range []string{"../outside", "tables/../../outside", "rules.pl"} {
		c := clientOf(t, func(w http.ResponseWriter, _ *http.Request) {
			archive := tar.NewWriter(w)
			_ = archive.WriteHeader(&tar.Header{Name: "facts.pl"})
			_ = archive.WriteHeader(&tar.Header{Name: second})
			_ = http.NewResponseController(w).Flush()
			panic(http.ErrAbortHandler)
		})
		parent := t.TempDir()
		dir := filepath.Join(parent, "export")
		must(t, errors.Join(os.Mkdir(dir, 0o700), os.WriteFile(filepath.Join(dir, "facts.pl"), []byte("old."), 0o600)))
		err := c.Export(t.Context(), "", dir)
		old, _ := os.ReadFile(filepath.Join(dir, "facts.pl"))
		inside, _ := os.ReadDir(dir)
		beside, _ := os.ReadDir(parent)
		if err == nil || string(old) != "old." || len(inside) != 1 || len(beside) != 1 {
			t.Errorf("%s: got %v, and then %q among %v beside %v", second, err, old, inside, beside)
		}
	}
}

func TestValuesAreTextOrNumbers(t *testing.T) {
	const text = `["stateid('new york')",1.5,0,"'7'"]`
	var values []Value
	must(t, json.Unmarshal([]byte(text), &values))
	again, err := json.Marshal(values)
	if err != nil || string(again) != text || fmt.Sprint(values) != "[stateid('new york') 1.5 0 '7']" || values[3].IsNumber() {
		t.Errorf("got %v and %s, %v", values, again, err)
	}
}
