package main

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/sharedtest"
)

func TestImportGeoQueryLeavesTestFilesAlone(t *testing.T) {
	published := sharedtest.Path(t, "geoquery")
	h := newHome(t)
	contains(t, h.run(t, "import", "geoquery", ".").exits(t, exitFailure).stderr, "lacks geobase, ", "geoqueries880_train_remaining")

	for _, name := range []string{"geobase", "geoqueries880_train", "geoqueries880_train_remaining", "geoqueries880_lexicon"} {
		must(t, os.Symlink(filepath.Join(published, name), h.path(name)))
	}
	h.write(t, "geoqueries880_test", "parse([name,every,lake,'.'], answer(A,lake(A))).\n")
	r := h.run(t, "import", "geoquery", "--json", ".").exits(t, 0)
	equal(t, decode[client.ImportReport](t, r.stdout).Domain.Examples, 600)
	contains(t, r.stderr, "training")
	contains(t, h.ok(t, "-d", "geoquery", "ask", "What is the capital of the largest state?"), "Juneau\n")
}

func TestImportRefusesADownloadWithTheWrongChecksum(t *testing.T) {
	mirror := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, "job(1).\n")
	}))
	defer mirror.Close()
	h := newHome(t)
	r := h.run(t, "import", "jobs", "--mirror", mirror.URL).exits(t, exitFailure)
	contains(t, r.stderr, "wrong checksum", h.path("data/downloads/jobs"), "jobdata  from  "+mirror.URL)
}

const dumpLine = `{"word":"zorble","pos":"verb","lang":"English","lang_code":"en","forms":[{"form":"zarbled","tags":["past"]}]}` + "\n"

func TestImportWiktionaryFromAPipeAndCtrlCKeepsTheOldForms(t *testing.T) {
	h := newHome(t)
	h.pipe(t, dumpLine, "import", "wiktionary", "-").exits(t, 0)

	cmd := h.command("import", "wiktionary", "-")
	stdin, err := cmd.StdinPipe()
	must(t, err)
	stderr, err := cmd.StderrPipe()
	must(t, err)
	start(t, cmd)
	// A pipe holds far less than this, so the import is under way when the write returns.
	_, err = io.WriteString(stdin, strings.Repeat(strings.ReplaceAll(dumpLine, "z", "v"), 20_000))
	must(t, err)
	must(t, cmd.Process.Signal(os.Interrupt))
	said, err := io.ReadAll(stderr)
	must(t, err)
	_ = cmd.Wait() // the status is checked below
	equal(t, cmd.ProcessState.ExitCode(), exitFailure)
	contains(t, string(said), "interrupted")
	contains(t, h.ok(t, "morph", "analyze", "--json", "zarbled"), `"root":"zorble"`, `"source":"wiktionary"`)
}

func TestImportTableFlagsReachTheImporter(t *testing.T) {
	h := newHome(t)
	h.write(t, "data.csv", "name;born\nAda;03/04/2021\nBob;05/06/2022\n")
	contains(t, h.run(t, "-d", "x", "import", "table", "data.csv").exits(t, exitFailure).stderr, "--dates")
	contains(t, h.run(t, "-d", "x", "import", "table", "--dates", "zz", "data.csv").exits(t, exitUsage).stderr, "dmy or mdy")
	h.ok(t, "-d", "x", "import", "table", "--dates", "dmy", "--noun", "kitten", "data.csv")
	equal(t, h.ok(t, "-d", "x", "query", "answer(A,(kitten(A),born(A,'2021-04-03')))"), "Ada\n")
	contains(t, h.run(t, "-d", "x", "import", "table", "absent.csv").exits(t, exitFailure).stderr, "absent.csv")
}

func TestImportRefusesADatabaseWithChangesInItsLog(t *testing.T) {
	h := newHome(t)
	h.write(t, "shop.db", "SQLite format 3\x00")
	h.write(t, "shop.db-wal", "changes")
	contains(t, h.run(t, "-d", "shop", "import", "table", "shop.db").exits(t, exitFailure).stderr, "shop.db-wal", ".backup")
	must(t, os.Symlink("shop.db", h.path("link.db")))
	contains(t, h.run(t, "-d", "shop", "import", "table", "link.db").exits(t, exitFailure).stderr, "shop.db-wal")
}
