package daemon

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/failpoint"
)

// crashVariable makes the test binary a daemon that kills itself at the failure point it names.
const crashVariable = "DENOTE_TEST_CRASH_AT"

var (
	binaryDir string
	// binary builds the real command, once.
	binary = sync.OnceValues(func() (string, error) {
		path := filepath.Join(binaryDir, "denote")
		if out, err := exec.Command("go", "build", "-o", path, "../cmd/denote").CombinedOutput(); err != nil {
			return "", fmt.Errorf("building the command: %w\n%s", err, out)
		}
		return path, nil
	})
)

func TestMain(m *testing.M) {
	if point := os.Getenv(crashVariable); point != "" {
		failpoint.Arm(failpoint.Point(point), func() error {
			if err := syscall.Kill(os.Getpid(), syscall.SIGKILL); err != nil {
				panic(err)
			}
			select {}
		})
		panic(Serve(ctx, Options{builtin: os.DirFS(libraryDir), IdleTimeout: time.Minute}))
	}
	var err error
	if binaryDir, err = os.MkdirTemp("", "denote-test-"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(binaryDir) }()
	m.Run()
}

// process is a daemon outside the test's process.
type process struct {
	caller
	command *exec.Cmd
	output  bytes.Buffer
	ended   chan struct{}
}

// spawn starts `denote serve`.
func spawn(t testing.TB, home string) *process {
	t.Helper()
	path, err := binary()
	must(t, err)
	return launchProcess(t, home, exec.Command(path, "serve"))
}

// spawnCrashing starts a daemon that dies at a failure point.
func spawnCrashing(t testing.TB, home string, point failpoint.Point) *process {
	t.Helper()
	return launchProcess(t, home, exec.Command(os.Args[0]), crashVariable+"="+string(point))
}

func launchProcess(t testing.TB, home string, command *exec.Cmd, environment ...string) *process {
	t.Helper()
	p := &process{caller: connect(t, home), command: command, ended: make(chan struct{})}
	command.Env = append(append(os.Environ(), "DENOTE_HOME="+home), environment...)
	command.Stderr = &p.output
	must(t, command.Start())
	go func() {
		defer close(p.ended)
		_ = command.Wait() // tests read ProcessState
	}()
	t.Cleanup(p.kill)
	return p
}

// ready waits until the daemon answers.
func (p *process) ready() *process {
	p.t.Helper()
	for {
		err := p.Ping(ctx)
		if err == nil {
			return p
		}
		select {
		case <-p.ended:
			p.t.Fatalf("the daemon did not start: %v\n%s", err, &p.output)
		case <-time.After(time.Millisecond):
		}
	}
}

func (p *process) signal(signal os.Signal) {
	if err := p.command.Process.Signal(signal); !errors.Is(err, os.ErrProcessDone) {
		must(p.t, err)
	}
	<-p.ended
	p.Close()
}

func (p *process) kill() { p.signal(syscall.SIGKILL) }

// cpuSeconds returns the processor time that an ended process took.
func (p *process) cpuSeconds() float64 {
	return (p.command.ProcessState.UserTime() + p.command.ProcessState.SystemTime()).Seconds()
}

func TestSIGTERMKeepsWhatWasAcknowledged(t *testing.T) {
	home, w := t.TempDir(), teaching()
	p := spawn(t, home).ready()
	w.prepare(p.caller)
	acknowledged, done := make(chan int, 1), make(chan int)
	go func() {
		done <- w.repeat(p.caller, 0, func(edition int) {
			if edition == 3 {
				acknowledged <- edition
			}
		})
	}()
	<-acknowledged
	p.signal(syscall.SIGTERM)
	if last := <-done; !p.command.ProcessState.Success() || w.edition(spawn(t, home).ready().caller) != last {
		t.Errorf("after %d changes the daemon ended with %v\n%s", last, p.command.ProcessState, &p.output)
	}
}

func TestStatusNamesTheProcess(t *testing.T) {
	p := spawn(t, t.TempDir()).ready()
	if status := p.status(); status.PID != p.command.Process.Pid || status.Socket != client.SocketPath(p.Home()) {
		t.Errorf("got %+v", status)
	}
}
