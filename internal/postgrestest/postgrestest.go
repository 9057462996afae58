// Package postgrestest starts a PostgreSQL server for a test.
package postgrestest

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"
)

// Server is a server whose superuser, test, needs no password. Every other user does.
type Server struct {
	URL  string // of the database postgres, for test
	Port int
	Dir  string // of its data

	tb       testing.TB
	programs string
	owner    *syscall.Credential
	running  bool
}

// Start runs a server on loopback, in a temporary folder, until the test ends. It skips the test where PostgreSQL
// is not installed.
func Start(tb testing.TB) *Server {
	tb.Helper()
	s := &Server{tb: tb, programs: programs(tb), Port: freePort(tb)}
	dir, err := os.MkdirTemp("", "postgres") // the server's user could not enter tb.TempDir
	check(tb, err)
	tb.Cleanup(func() {
		s.Stop()
		check(tb, os.RemoveAll(dir))
	})
	s.Dir, s.owner, s.URL = dir, ownerOf(tb, dir), s.URLFor("test")
	s.run("initdb", "--username=test", "--auth=trust", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync")
	s.Write("pg_hba.conf", "host all test 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n")
	s.Resume()
	return s
}

// URLFor returns the URL for a user, who may be given as NAME:PASSWORD.
func (s *Server) URLFor(user string) string {
	return fmt.Sprintf("postgres://%s@127.0.0.1:%d/postgres", user, s.Port)
}

func (s *Server) run(program string, args ...string) {
	s.tb.Helper()
	cmd := exec.Command(filepath.Join(s.programs, program), append(args, "--pgdata", s.Dir)...)
	cmd.Dir, cmd.SysProcAttr = s.Dir, &syscall.SysProcAttr{Credential: s.owner}
	if output, err := cmd.CombinedOutput(); err != nil {
		s.tb.Fatalf("%s: %v\n%s", program, err, output)
	}
}

// Write puts a file among the server's own.
func (s *Server) Write(name, content string) {
	s.tb.Helper()
	path := filepath.Join(s.Dir, name)
	if check(s.tb, os.WriteFile(path, []byte(content), 0o600)); s.owner != nil {
		check(s.tb, os.Chown(path, int(s.owner.Uid), int(s.owner.Gid)))
	}
}

// Stop ends the server at once, as a crash would.
func (s *Server) Stop() {
	s.tb.Helper()
	if s.running {
		s.running = false
		s.run("pg_ctl", "stop", "--wait", "--mode=immediate")
	}
}

// Resume starts a server that is stopped.
func (s *Server) Resume() {
	s.tb.Helper()
	settings := fmt.Sprintf("-c listen_addresses=127.0.0.1 -c port=%d -c unix_socket_directories='' -c fsync=off -c jit=off", s.Port)
	s.run("pg_ctl", "start", "--wait", "--log", filepath.Join(s.Dir, "log"), "--options", settings)
	s.running = true
}

// Exec runs statements as the superuser, and returns the first cell of each row of the last.
func (s *Server) Exec(script string) (cells []string) {
	s.tb.Helper()
	ctx := context.Background()
	conn, err := pgconn.Connect(ctx, s.URL)
	check(s.tb, err)
	results, err := conn.Exec(ctx, script).ReadAll()
	check(s.tb, errors.Join(err, conn.Close(ctx)))
	for _, row := range results[len(results)-1].Rows {
		cells = append(cells, string(row[0]))
	}
	return cells
}

// Load runs one of the scripts of this package: shop, or large with the number of its orders.
func (s *Server) Load(name string, rows int) {
	s.tb.Helper()
	script, err := scripts.ReadFile(name + ".sql")
	check(s.tb, err)
	s.Exec(strings.ReplaceAll(string(script), ":rows", strconv.Itoa(rows)))
}

//go:embed *.sql
var scripts embed.FS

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

// Log returns what the server has logged.
func (s *Server) Log() string {
	s.tb.Helper()
	text, err := os.ReadFile(filepath.Join(s.Dir, "log"))
	check(s.tb, err)
	return string(text)
}
