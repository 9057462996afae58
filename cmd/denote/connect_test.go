package main

import (
	"archive/zip"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io/fs"
	"math/big"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/denote-db/denote/internal/postgrestest"
)

const password = "hunter2"

// shell returns a command as another shell would run it, with its own home and settings for PostgreSQL.
func (h home) shell(variables []string, args ...string) *exec.Cmd {
	cmd := h.command(args...)
	cmd.Env = slices.Concat(slices.DeleteFunc(cmd.Env, isPostgresVariable), []string{"HOME=" + string(h)}, variables)
	return cmd
}

func certify(t *testing.T) (certificate, key string) {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(t, err)
	template := &x509.Certificate{SerialNumber: big.NewInt(1), NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	must(t, err)
	encoded, err := x509.MarshalPKCS8PrivateKey(private)
	must(t, err)
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed})), string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: encoded}))
}

// filesWith returns the files that have a text in them.
func filesWith(t *testing.T, files fs.FS, text string) (paths []string) {
	must(t, fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		data, err := fs.ReadFile(files, path)
		if strings.Contains(string(data), text) {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

func TestConnect(t *testing.T) {
	db, h := postgrestest.Start(t), newHome(t)
	db.Load("shop", 0)
	db.Exec(`CREATE USER ann PASSWORD '` + password + `'; CREATE TABLE naps AS SELECT 0 AS minutes;
		CREATE VIEW sleepers AS SELECT minutes AS doze FROM naps, pg_sleep(60 * minutes); GRANT SELECT ON ALL TABLES IN SCHEMA public TO ann`)
	var printed strings.Builder
	run := func(status int, variables []string, args ...string) string {
		t.Helper()
		r := capture(t, h.shell(variables, append([]string{"-q", "-d", "shop"}, args...)...)).exits(t, status)
		printed.WriteString(r.stdout + r.stderr)
		return r.stdout + r.stderr
	}
	works := func() {
		t.Helper()
		equal(t, strings.HasPrefix(run(0, nil, "ask", "How many customers are there?"), "5\n"), true)
	}
	url, withPassword := db.URLFor("ann"), []string{"PGPASSWORD=" + password}

	// The shell that starts the daemon has no say.
	run(0, append(withPassword, "PGSSLMODE=require", "PGSERVICE=absent"), "domains")
	contains(t, run(exitFailure, nil, "connect", url), "password authentication failed", "PGPASSWORD", ".pgpass")
	contains(t, run(exitFailure, append(withPassword, "PGSSLMODE=require"), "connect", url), "refused TLS")
	contains(t, run(0, withPassword, "connect", url), "public.customers: 5 customers")
	run(0, nil, "stop")
	works()

	// A file of passwords is read at each connection, if only its owner can.
	h.write(t, ".pgpass", fmt.Sprintf("127.0.0.1:%d:*:ann:%s\n", db.Port, password))
	must(t, os.Chmod(h.path(".pgpass"), 0o644))
	contains(t, run(exitFailure, nil, "connect", url), "chmod 600")
	works()
	must(t, os.Chmod(h.path(".pgpass"), 0o600))
	run(0, nil, "connect", url)
	works()
	must(t, os.Remove(h.path(".pgpass")))

	certificate, key := certify(t)
	other, _ := certify(t)
	db.Write("server.crt", certificate)
	db.Write("server.key", key)
	db.Write("postgresql.auto.conf", "ssl = on\n")
	db.Stop()
	db.Resume()
	h.write(t, "right.crt", certificate)
	h.write(t, "wrong.crt", other)
	contains(t, run(exitFailure, append(withPassword, "PGSSLROOTCERT=wrong.crt"), "connect", url+"?sslmode=verify-full"), "certificate")
	run(0, []string{"PGSSLROOTCERT=right.crt", "PGSSLMODE=verify-full"}, "connect", db.URLFor("ann:"+password))
	works()
	equal(t, fmt.Sprint(db.Exec(`SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE usename = 'ann'`)), "[t]")

	// Ctrl-C cancels on the server.
	run(0, nil, "connect", "--timeout", "10m")
	db.Exec(`UPDATE naps SET minutes = 10`)
	awaitSleepers := func(count string) {
		for began := time.Now(); db.Exec(`SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)[0] != count; time.Sleep(20 * time.Millisecond) {
			if time.Since(began) > patience {
				t.Fatalf("the server never had %s queries in hand", count)
			}
		}
	}
	asking := h.shell(nil, "-d", "shop", "query", "answer(A,doze(_,A))")
	start(t, asking)
	awaitSleepers("1")
	must(t, asking.Process.Signal(os.Interrupt))
	awaitSleepers("0")
	equal(t, asking.Wait() != nil, true)
	db.Exec(`UPDATE naps SET minutes = 0`)

	// The password is in its own file and nowhere else, and goes with the domain.
	term := openPrompt(t, h, "shop")
	term.press(":connect "+db.URLFor("ann:"+password)+"\r", "public.customers", "shop> ")
	term.press("\x04")
	must(t, term.cmd.Wait())
	run(exitUsage, nil, "connect", url, db.URLFor("ann:"+password))
	for _, args := range [][]string{{"history", "--json"}, {"status", "--json"}, {"describe", "--json"}, {"export", "export"}, {"backup", "backup"}, {"stop"}} {
		run(0, nil, args...)
	}
	backup, err := zip.OpenReader(h.path("backup"))
	must(t, err)
	equal(t, len(filesWith(t, backup, password)), 0)
	equal(t, len(filesWith(t, backup, "ann@127.0.0.1")), 1)
	must(t, backup.Close())
	equal(t, strings.Contains(printed.String(), password), false)
	holders := filesWith(t, os.DirFS(string(h)), password)
	if len(holders) != 1 || !strings.HasPrefix(holders[0], "data/passwords/") {
		t.Fatalf("the password is in %q", holders)
	}
	run(0, nil, "domains", "remove", "shop")
	_, err = os.Stat(h.path(holders[0]))
	equal(t, os.IsNotExist(err), true)
}
