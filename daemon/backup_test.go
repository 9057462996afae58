package daemon

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
)

var writeFixture = flag.Bool("write-fixture", false, "write the fixture of the current format, which must not exist")

// fill gives a store something of each kind that it can hold.
func (s caller) fill() {
	s.t.Helper()
	s.teachOneOfEach()
	s.in("staff").importTables("employees.csv", staff)
	s.importDump(dumpLine("wug", "wuggen"))
}

func (s caller) wantFilled() {
	s.t.Helper()
	s.wantOneOfEach()
	s.in("staff").importTables("offices.csv", offices) // which reads the first table again
	s.in("staff").wantRows(staffNames, "Ann Lee; Bo Diaz; Cy Wu")
	if got := s.plural("wug"); got != "wuggen" {
		s.t.Errorf("the plural is %q", got)
	}
	s.undo()
	s.wantRows("len(A, 600)", "Embers")
}

func (s caller) backup() []byte {
	s.t.Helper()
	var backup bytes.Buffer
	_, err := s.Backup(ctx, &backup)
	must(s.t, err)
	return backup.Bytes()
}

func (s caller) restore(backup []byte) error {
	_, err := s.Restore(ctx, client.File{Name: "saved.zip", Content: bytes.NewReader(backup)}, nil)
	return err
}

func TestRestoreReplacesEverything(t *testing.T) {
	from, to := start(t), start(t)
	from.fill()
	to.teach(fact("person(wren, camelot)"))
	to.in("other").importDir(libraryDir)
	to.importDump(dumpLine("wug", "wugi"))

	must(t, to.restore(from.backup()))
	to.wantRows("home(A, townid(camelot))", "")
	_, err := to.Query(ctx, "other", quillsBooksIs)
	wantError(t, err, client.ErrNotFound)
	to.wantOneOfEach()
	to.restart()
	to.wantFilled()
}

func TestBackupIsOfOneMoment(t *testing.T) {
	from, to := start(t), start(t)
	from.ask(quillsBooks)
	done := make(chan error, 1)
	go func() {
		var err error
		for i := 0; i < 30 && err == nil; i++ {
			_, err = from.Teach(ctx, "", fact(fmt.Sprintf("person(p%d, camelot)", i)), fact(fmt.Sprintf("volume(b%d, p%[1]d, 7)", i)))
			if err == nil && i%5 == 0 {
				_, err = from.ImportDomain(ctx, "", libraryDir, nil)
			}
		}
		done <- err
	}()
	for len(done) == 0 {
		must(t, to.restore(from.backup()))
		to.wantRows("volume(_, A, 7)", to.rows("person(A, camelot)"))
	}
	must(t, <-done)
}

// rezipped returns a backup with one member changed, and all its checksums right.
func rezipped(t *testing.T, backup []byte, prefix string, change func([]byte) []byte) []byte {
	t.Helper()
	reader, err := zip.NewReader(bytes.NewReader(backup), int64(len(backup)))
	must(t, err)
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, member := range reader.File {
		content, err := fs.ReadFile(reader, member.Name)
		must(t, err)
		if strings.HasPrefix(member.Name, prefix) {
			content = change(content)
		}
		w, err := writer.Create(member.Name)
		must(t, err)
		_, err = w.Write(content)
		must(t, err)
	}
	must(t, writer.Close())
	return out.Bytes()
}

func TestBadBackupIsRefusedAndChangesNothing(t *testing.T) {
	d := start(t)
	d.fill()
	backup := d.backup()
	d.teach(fact("person(wren, camelot)"))
	flipped := bytes.Clone(backup)
	flipped[len(flipped)/3] ^= 1
	halve := func(content []byte) []byte { return content[:len(content)/2] }
	for name, bad := range map[string][]byte{
		"empty": nil, "text": []byte("hello"), "cut": backup[:len(backup)-1], "flipped": flipped,
		"a fact short":    rezipped(t, backup, "facts/", func(text []byte) []byte { return text[bytes.IndexByte(text, '\n'):] }),
		"half a catalog":  rezipped(t, backup, "catalog", halve),
		"half a table":    rezipped(t, backup, "files/", halve),
		"half morphology": rezipped(t, backup, "morphology", halve),
		"a changed word":  rezipped(t, backup, "catalog", func(db []byte) []byte { return bytes.ReplaceAll(db, []byte("tome"), []byte("tomb")) }),
	} {
		t.Run(name, func(t *testing.T) {
			wantError(t, d.restore(bad), client.ErrInvalid, "saved.zip", "nothing was changed")
		})
	}
	d.wantRows("home(A, townid(camelot))", "Wren")
	d.wantOneOfEach()
}

// Each fixture is a data directory of one format, made by fill, with a backup of it inside.
func TestStoresOfEveryFormatOpen(t *testing.T) {
	fixture := func(format int) string { return fmt.Sprintf("testdata/format%d.zip", format) }
	if *writeFixture {
		saveFixture(t, fixture(catalog.Format))
	}
	for format := 1; format <= catalog.Format; format++ {
		archive, err := zip.OpenReader(fixture(format))
		must(t, err)
		home := saved(t, archive)
		must(t, archive.Close())
		backup, err := os.ReadFile(filepath.Join(home, "backup.zip"))
		must(t, err)

		d := startWith(t, Options{Home: home, builtin: os.DirFS(libraryDir)})
		d.check()
		d.wantFilled()
		must(t, d.restore(backup))
		d.wantFilled()
	}
}

func saveFixture(t *testing.T, path string) {
	d := start(t)
	d.fill()
	must(t, os.WriteFile(filepath.Join(d.Home(), "backup.zip"), d.backup(), 0o600))
	d.stop()
	home := folder(t, d.Home())
	delete(home, logFile)
	delete(home, "lock")
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	must(t, writer.AddFS(home))
	must(t, writer.Close())
	fixture, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	must(t, err)
	_, err = io.Copy(fixture, &out)
	must(t, err)
	must(t, fixture.Close())
}
