package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// These tests run the real binary against real daemons, each in a temporary data directory.

// patience bounds each wait for something that must happen. It is no test of speed.
const patience = 2 * time.Minute

var (
	binary string
	// usa is shared by the tests that only read the built-in domain, so that it is trained once.
	usa home
)

func TestMain(m *testing.M) {
	status, err := runWithBinary(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

func runWithBinary(m *testing.M) (status int, err error) {
	dir, err := os.MkdirTemp("", "denote-test-")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	binary, usa = filepath.Join(dir, "bin", "denote"), home(dir)
	if out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("building denote: %w\n%s", err, out)
	}
	status = m.Run()
	return status, usa.command("stop").Run()
}

// home is a working directory for commands, which holds their data directory.
type home string

func newHome(t *testing.T) home {
	h := home(t.TempDir())
	t.Cleanup(func() { h.ok(t, "stop") })
	return h
}

// withPets returns a home whose domain "pets" is made from a small table.
func withPets(t *testing.T) home {
	h := newHome(t)
	h.write(t, "pets.csv", "name,species,weight\nRex,dog,30\nTom,cat,4\nFido,dog,12\nNibbles,rabbit,2\nLuna,cat,5\n")
	h.ok(t, "-d", "pets", "import", "table", "pets.csv")
	return h
}

func (h home) path(name string) string { return filepath.Join(string(h), name) }

func (h home) write(t *testing.T, name, content string) {
	t.Helper()
	must(t, os.WriteFile(h.path(name), []byte(content), 0o600))
}

// program prepares any program to run in h, with denote on its path.
func (h home) program(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = string(h)
	cmd.Env = append(cmd.Environ(), "DENOTE_HOME="+h.path("data"), "PATH="+filepath.Dir(binary)+":"+os.Getenv("PATH"))
	return cmd
}

func (h home) command(args ...string) *exec.Cmd { return h.program(binary, args...) }

type result struct {
	stdout, stderr string
	status         int
}

func capture(t *testing.T, cmd *exec.Cmd) result {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Errorf("%v: %v", cmd.Args, err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func (h home) run(t *testing.T, args ...string) result {
	t.Helper()
	return capture(t, h.command(args...))
}

func (h home) pipe(t *testing.T, input string, args ...string) result {
	t.Helper()
	cmd := h.command(args...)
	cmd.Stdin = strings.NewReader(input)
	return capture(t, cmd)
}

// ok runs a command that must succeed and returns its output.
func (h home) ok(t *testing.T, args ...string) string {
	t.Helper()
	return h.run(t, args...).exits(t, 0).stdout
}

func (r result) exits(t *testing.T, status int) result {
	t.Helper()
	if r.status != status {
		t.Fatalf("exit status %d, want %d\nstdout: %s\nstderr: %s", r.status, status, r.stdout, r.stderr)
	}
	return r
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func equal[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func decode[T any](t *testing.T, line string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(line), &value); err != nil {
		t.Fatalf("%v in %q", err, line)
	}
	return value
}

// start runs a command in the background, and kills it if the test leaves it running or waits too long for it.
func start(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	must(t, cmd.Start())
	kill := func() { _ = cmd.Process.Kill() } // fails if it has ended
	watchdog := time.AfterFunc(patience, kill)
	t.Cleanup(func() {
		watchdog.Stop()
		kill()
	})
}

// needs skips a test for want of a program, except in CI.
func needs(t *testing.T, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}
