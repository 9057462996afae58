package main

import (
	"bufio"
	"errors"
	"io"
	"net/http"
	"os"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
)

func TestRacingCommandsShareOneDaemon(t *testing.T) {
	h := newHome(t)
	h.run(t, "status", "--no-start").exits(t, exitFailure)
	results := make([]result, 8)
	var racers sync.WaitGroup
	for i := range results {
		racers.Go(func() { results[i] = h.run(t, "status", "--json") })
	}
	racers.Wait()
	first := decode[client.Status](t, results[0].exits(t, 0).stdout)
	for _, r := range results {
		equal(t, decode[client.Status](t, r.exits(t, 0).stdout).PID, first.PID)
	}
	equal(t, first.Socket, client.SocketPath(h.path("data")))
	contains(t, h.run(t, "serve").exits(t, exitFailure).stderr, "already running")

	h.ok(t, "stop")
	h.run(t, "status", "--no-start").exits(t, exitFailure)
}

func TestCommandSaysWhyNoDaemonCanStart(t *testing.T) {
	h := home(t.TempDir())
	h.write(t, "data", "a file where the data directory should be")
	contains(t, h.run(t, "domains").exits(t, exitFailure).stderr, h.path("data"), "not a directory")
}

func TestStartedDaemonHoldsNoPipeOfTheCommand(t *testing.T) {
	reader, writer, err := os.Pipe()
	must(t, err)
	cmd := newHome(t).command("backup", "/dev/fd/3")
	cmd.ExtraFiles = []*os.File{writer}
	start(t, cmd)
	must(t, writer.Close())
	must(t, reader.SetReadDeadline(time.Now().Add(patience)))
	saved, err := io.ReadAll(reader)
	must(t, errors.Join(err, reader.Close(), cmd.Wait()))
	equal(t, len(saved) > 0, true)
}

func TestServeEndsCleanlyAndACommandReplacesAKilledDaemon(t *testing.T) {
	h := newHome(t)
	for signal, status := range map[syscall.Signal]int{syscall.SIGTERM: 0, syscall.SIGKILL: -1} {
		serve := h.command("serve")
		log, err := serve.StderrPipe()
		must(t, err)
		start(t, serve)
		for lines := bufio.NewScanner(log); lines.Scan() && !strings.Contains(lines.Text(), ".sock"); {
		}
		equal(t, decode[client.Status](t, h.ok(t, "status", "--json", "--no-start")).PID, serve.Process.Pid)
		must(t, serve.Process.Signal(signal))
		_, _ = io.Copy(io.Discard, log)
		_ = serve.Wait() // the status is checked below
		equal(t, serve.ProcessState.ExitCode(), status)
		contains(t, h.ok(t, "domains"), "usa")
		h.ok(t, "stop")
	}
	h.ok(t, "serve", "--idle", "50ms")
}

func TestBackupRestoreAndCheck(t *testing.T) {
	h := withPets(t)
	h.ok(t, "backup", "saved")
	saved, err := os.ReadFile(h.path("saved"))
	must(t, err)
	h.ok(t, "domains", "remove", "pets")

	h.pipe(t, string(saved[:len(saved)/2]), "restore", "-").exits(t, exitFailure)
	h.run(t, "-d", "pets", "history").exits(t, exitFailure)

	contains(t, h.ok(t, "restore", "saved"), "pets")
	contains(t, h.ok(t, "-d", "pets", "ask", "What is the weight of Rex?"), "30\n")
	contains(t, h.ok(t, "check"), "No problems found.")
	contains(t, h.ok(t, "status"), "pets", "CACHE HITS", "P99")
	contains(t, h.run(t, "backup", "no/such/folder").exits(t, exitFailure).stderr, "no/such/folder")
}

func TestWebPrintsAnAddressAndStopsOnCtrlC(t *testing.T) {
	web := usa.command("web")
	stdout, err := web.StdoutPipe()
	must(t, err)
	start(t, web)
	address, err := bufio.NewReader(stdout).ReadString('\n')
	must(t, err)
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("the address is %q", address)
	}
	page, err := http.Get(strings.TrimSpace(address))
	must(t, err)
	must(t, page.Body.Close())
	equal(t, page.StatusCode, http.StatusOK)
	must(t, web.Process.Signal(os.Interrupt))
	must(t, web.Wait())
}

func TestDaemonThatCannotGrowAFileSaysWhy(t *testing.T) {
	needs(t, "bash")
	cmd := newHome(t).program("bash", "-c", `ulimit -f 2000; exec "$0" serve --idle 1s`, binary)
	contains(t, capture(t, cmd).exits(t, exitFailure).stderr, "denote: cannot grow a file in ", "ulimit -f")
}
