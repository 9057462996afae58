package daemon

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/failpoint"
)

func TestFullDiskRefusesChangesAndKeepsAnswering(t *testing.T) {
	d := start(t)
	d.fill()
	backup := d.backup()
	full := func() error { return &os.PathError{Op: "write", Path: d.Home(), Err: syscall.ENOSPC} }
	for _, point := range []failpoint.Point{failpoint.DiskSpace, failpoint.Loading, failpoint.Committing} {
		disarm := failpoint.Arm(point, full)
		t.Cleanup(disarm)
		_, err := d.ImportTables(ctx, "staff", files("employees.csv", changedStaff), client.TableOptions{}, nil)
		wantError(t, err, client.ErrStorage, "no space left")
		_, err = d.ImportWiktionary(ctx, file("dump", dumpLine("wug", "wugi")), client.WiktionaryOptions{}, nil)
		wantError(t, err, client.ErrStorage, "no space left")
		wantError(t, d.restore(backup), client.ErrStorage, "no space left")
		if point == failpoint.Committing {
			_, err = d.Forget(ctx, "", word("tome", ""))
			wantError(t, err, client.ErrStorage, "not saved")
		}
		d.wantOneOfEach()
		d.backup()
		d.export(t)
		disarm()
	}
	d.wantFilled()
}

func TestPanicEndsOnlyItsRequest(t *testing.T) {
	d := start(t)
	d.ask(quillsBooks)
	for _, point := range []failpoint.Point{failpoint.Answering, failpoint.Loaded} {
		defer failpoint.Arm(point, func() error { panic("on purpose") })()
	}
	_, err := d.Query(ctx, "", quillsBooksIs)
	wantError(t, err, client.ErrInternal, "on purpose")
	_, err = d.ImportDomain(ctx, "", libraryDir, nil)
	wantError(t, err, client.ErrInternal, "on purpose")
	d.teach(word("tome", "book"))
	if log, err := os.ReadFile(filepath.Join(d.Home(), logFile)); err != nil || !bytes.Contains(log, []byte(`"msg":"panic"`)) {
		t.Errorf("the log is %s (%v)", log, err)
	}
}

func TestClientThatLeavesCancelsItsWork(t *testing.T) {
	d := start(t)
	arrived, resume := pause(t, failpoint.Loaded)
	leaving, leave := context.WithCancel(ctx)
	done := background(func() (*client.ImportReport, error) { return d.ImportDomain(leaving, "shelf", libraryDir, nil) })
	<-arrived
	leave()
	wantError(t, <-done, context.Canceled)
	d.status() // by when the daemon has seen the connection close
	time.Sleep(100 * time.Millisecond)
	resume()
	eventually(t, "the import has ended", func() bool {
		_, page := d.http("GET", "/metrics", "")
		return strings.Contains(page, `denote_request_errors_total{route="import_domain"} 1`)
	})
	if domains := d.status().Domains; len(domains) != 1 {
		t.Errorf("the domains are %+v", domains)
	}
}

// stalling returns a file that gives some text and then nothing until the test ends.
func stalling(t *testing.T, name, text string) client.File {
	reader, writer := io.Pipe()
	t.Cleanup(func() { must(t, writer.Close()) })
	return client.File{Name: name, Content: io.MultiReader(strings.NewReader(text), reader)}
}

func TestClientThatStallsIsCutOffAndBlocksNobody(t *testing.T) {
	d := startWith(t, Options{builtin: os.DirFS(libraryDir), stallTimeout: time.Second})
	done := background(func() (*client.ImportReport, error) {
		return d.ImportTables(ctx, "", []client.File{stalling(t, "employees.csv", staff)}, client.TableOptions{}, nil)
	})
	d.teach(word("tome", "book"))
	wantError(t, <-done, client.ErrLimit, "sent nothing")
	_, err := d.Query(ctx, "", "answer(A,employee(A))")
	wantError(t, err, client.ErrInvalid, "unknown predicate")
}

func TestFileThatCannotBeReadIsNotTakenForAShortOne(t *testing.T) {
	d := start(t)
	broken := errors.New("the medium failed")
	content := io.MultiReader(strings.NewReader("person(wren, camelot).\n"), iotest.ErrReader(broken))
	_, err := d.TeachFiles(ctx, "", []client.File{{Name: "more.pl", Content: content}}, nil)
	wantError(t, err, broken, "more.pl")
	d.wantRows("person(A, camelot)", "")
}

func TestDamagedCatalogIsReportedAndLeftAlone(t *testing.T) {
	d := start(t)
	d.teach(word("tome", "book"))
	d.stop()
	path := filepath.Join(d.Home(), "catalog.db")
	sound, err := os.ReadFile(path)
	must(t, err)
	for _, bad := range [][]byte{{}, sound[:100], sound[:3*4096], bytes.Repeat([]byte("junk"), len(sound)/4)} {
		must(t, os.WriteFile(path, bad, 0o600))
		wantError(t, Serve(ctx, d.options), catalog.ErrDamaged, "denote restore")
		if after, err := os.ReadFile(path); err != nil || !bytes.Equal(after, bad) {
			t.Errorf("a damaged catalog of %d bytes was changed (%v)", len(bad), err)
		}
	}

	// A changed letter is found by check, and by whatever reads it. A backup mends it.
	must(t, os.WriteFile(path, sound, 0o600))
	d.launch()
	backup := d.backup()
	d.stop()
	must(t, os.WriteFile(path, bytes.ReplaceAll(sound, []byte("word(noun,tome"), []byte("word(noun,tomb")), 0o600))
	d.launch()
	if report, err := d.Check(ctx, nil); err != nil || len(report.Problems) == 0 {
		t.Errorf("got %+v, %v", report, err)
	}
	wantError(t, d.Export(ctx, "", t.TempDir()), client.ErrStorage, "checksum")
	_, err = d.Backup(ctx, io.Discard)
	wantError(t, err, client.ErrStorage, "checksum")
	must(t, d.restore(backup))
	d.wantAnswer(quillsTomes, quillsAnswer)
}

func TestDamagedGenerationsAreReportedAndCanBeReplaced(t *testing.T) {
	d := start(t)
	d.importDir(libraryDir)
	d.teach(word("tome", "book"))
	d.importDump(dumpLine("wug", "wuggen"))
	d.stop()
	must(t, errors.Join(os.RemoveAll(filepath.Join(d.Home(), "facts")), os.RemoveAll(filepath.Join(d.Home(), "morphology"))))
	d.launch()
	if report, err := d.Check(ctx, nil); err != nil || len(report.Problems) != 2 {
		t.Errorf("got %+v, %v", report, err)
	}
	_, err := d.Query(ctx, "", quillsBooksIs)
	wantError(t, err, client.ErrStorage, "import it again")
	_, err = d.Analyze(ctx, "wuggen")
	wantError(t, err, client.ErrStorage, "import wiktionary")
	d.importDir(libraryDir)
	d.importDump(dumpLine("wug", "wuggen"))
	d.wantAnswer(quillsTomes, quillsAnswer)
}

func TestReadOnlyHomeIsReported(t *testing.T) {
	home := t.TempDir()
	if os.Getuid() == 0 { // whom no permission stops, but who cannot write to a directory as to a file either
		must(t, os.Mkdir(filepath.Join(home, "lock"), 0o700))
	} else {
		must(t, os.Chmod(home, 0o500))
	}
	if err := Serve(ctx, Options{Home: home}); err == nil || !strings.Contains(err.Error(), "must be writable") {
		t.Errorf("got %v", err)
	}
}

func TestMalformedRequestsGetJSONErrors(t *testing.T) {
	d := start(t)
	for _, c := range []struct {
		method, path, body string
		status             int
		says               string
	}{
		{"POST", "/v1/domains/usa/ask", `{"question": `, http.StatusBadRequest, "JSON"},
		{"POST", "/v1/domains/usa/ask", `{"questoin": "x"}`, http.StatusBadRequest, "questoin"},
		{"POST", "/v1/domains/usa/ask", `{} {}`, http.StatusBadRequest, "more than one"},
		{"POST", "/v1/domains/usa/ask", ``, http.StatusBadRequest, "empty"},
		{"POST", "/v1/domains/usa/import/domain", `{"dir": "testdata/library"}`, http.StatusBadRequest, "multipart"},
		{"GET", "/v1/domains/usa/history?limit=all", ``, http.StatusBadRequest, "limit"},
		{"GET", "/v1/domains/usa/ask", ``, http.StatusNotFound, "no route GET"},
		{"GET", "/v1/domains/geoquery/export", ``, http.StatusNotFound, "denote import geoquery"},
	} {
		if status, text := d.http(c.method, c.path, c.body); status != c.status || !strings.HasPrefix(text, `{"code":`) || !strings.Contains(text, c.says) {
			t.Errorf("%s %s %s: got %d %s", c.method, c.path, c.body, status, text)
		}
	}
}
