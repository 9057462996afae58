// Package postgrestest starts a PostgreSQL server for a test.
package postgrestest

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
)

// Start runs a server on loopback, in a temporary folder, until the test ends, and returns its URL. It skips the test
// where PostgreSQL is not installed.
func Start(tb testing.TB) string {
	tb.Helper()
	bin := programs(tb)
	dir, err := os.MkdirTemp("", "postgres") // the server's user could not enter tb.TempDir
	check(tb, err)
	tb.Cleanup(func() { check(tb, os.RemoveAll(dir)) })
	owner := ownerOf(tb, dir)
	run := func(program string, args ...string) {
		tb.Helper()
		cmd := exec.Command(filepath.Join(bin, program), append(args, "--pgdata", filepath.Join(dir, "data"))...)
		cmd.Dir, cmd.SysProcAttr = dir, &syscall.SysProcAttr{Credential: owner}
		if output, err := cmd.CombinedOutput(); err != nil {
			tb.Fatalf("%s: %v\n%s", program, err, output)
		}
	}
	run("initdb", "--username=test", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync")
	port := freePort(tb)
	settings := fmt.Sprintf("-c listen_addresses=127.0.0.1 -c port=%d -c unix_socket_directories='' -c fsync=off -c jit=off", port)
	run("pg_ctl", "start", "--wait", "--log", filepath.Join(dir, "log"), "--options", settings)
	tb.Cleanup(func() { run("pg_ctl", "stop", "--wait", "--mode=immediate") })
	return fmt.Sprintf("postgres://test@127.0.0.1:%d/postgres?sslmode=disable", port)
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// programs returns the folder of the server's programs, which Debian keeps off the path.
func programs(tb testing.TB) string {
	tb.Helper()
	if path, err := exec.LookPath("initdb"); err == nil {
		return filepath.Dir(path)
	}
	folders, err := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if check(tb, err); len(folders) == 0 {
		tb.Skip("needs a PostgreSQL server (Debian's postgresql)")
	}
	return filepath.Dir(folders[len(folders)-1])
}

// ownerOf gives a folder to a user that the server will run as: nil for this one, unless it is root.
func ownerOf(tb testing.TB, dir string) *syscall.Credential {
	tb.Helper()
	if os.Geteuid() != 0 {
		return nil
	}
	account, err := user.Lookup("postgres")
	if err != nil {
		tb.Skipf("PostgreSQL does not run as root, and needs its own user: %v", err)
	}
	uid, err := strconv.Atoi(account.Uid)
	check(tb, err)
	gid, err := strconv.Atoi(account.Gid)
	check(tb, err)
	check(tb, os.Chown(dir, uid, gid))
	return &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
}

func freePort(tb testing.TB) int {
	tb.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(tb, err)
	check(tb, listener.Close())
	return listener.Addr().(*net.TCPAddr).Port
}
