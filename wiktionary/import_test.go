//go:build unix

package wiktionary

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/cosnicolaou/pbzip2"
	"github.com/dgraph-io/badger/v4"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/wiktionary/internal/bunzip"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// importInto loads a dump as the daemon does, into a store with options like its own.
func importInto(tb testing.TB, dump io.Reader, options Options) (*morph.Table, Report) {
	db, err := badger.Open(badger.DefaultOptions(tb.TempDir()).WithLogger(nil).WithMemTableSize(8 << 20).WithNumMemtables(2).
		WithValueThreshold(64 << 10).WithValueLogFileSize(16 << 20).WithBlockCacheSize(16 << 20).WithNumCompactors(2).WithDetectConflicts(false))
	must(tb, err)
	tb.Cleanup(func() { must(tb, db.Close()) })
	table := morph.NewTable(db, []byte("morph/1/"))
	w := table.NewWriter()
	report, err := Read(tb.Context(), dump, options, w.Add)
	must(tb, err)
	must(tb, w.Commit())
	return table, report
}

func TestEveryEntryIsFoundInBothDirections(t *testing.T) {
	var dump strings.Builder
	must(t, newGenerator().writeDump(&dump, 2<<20, 50))
	table, report := importInto(t, strings.NewReader(dump.String()), Options{})
	must(t, table.Check(t.Context()))
	lexicon, err := table.Lexicon()
	must(t, err)
	entries, _ := mustRead(t, dump.String(), Options{})
	if report.Unreadable > 0 || lexicon.Size() != len(entries) {
		t.Fatalf("%+v, and a table of %d for %d entries", report, lexicon.Size(), len(entries))
	}
	for _, e := range entries {
		analyses, lookupErr := lexicon.Lookup(e.Form)
		forms, _, formsErr := lexicon.Forms(e.Root, e.POS, e.Tag)
		must(t, errors.Join(lookupErr, formsErr))
		if !strings.Contains(fmt.Sprint(analyses), fmt.Sprintf("{%s %s %s ", e.Root, e.POS, e.Tag)) || !strings.Contains(fmt.Sprint(forms), "{"+e.Form+" ") {
			t.Fatalf("%+v is not among %v and %v", e, analyses, forms)
		}
	}
}

func setting(b *testing.B, name string, fallback int) int {
	if os.Getenv(name) == "" {
		return fallback
	}
	n, err := strconv.Atoi(os.Getenv(name))
	must(b, err)
	return n
}

// generatedDump returns the path of a compressed dump, which is kept in the temporary directory for later runs.
func generatedDump(b *testing.B, mebibytes, englishPercent int) string {
	if _, err := exec.LookPath("bzip2"); err != nil {
		b.Skip("needs the bzip2 program")
	}
	path := filepath.Join(os.TempDir(), fmt.Sprintf("denote-dump-%d-%d.xml.bz2", mebibytes, englishPercent))
	if _, err := os.Stat(path); err == nil {
		return path
	}
	file, err := os.CreateTemp("", "denote-dump-")
	must(b, err)
	text, w := io.Pipe()
	go func() { w.CloseWithError(newGenerator().writeDump(w, mebibytes<<20, englishPercent)) }()
	command := exec.Command("bzip2")
	command.Stdin, command.Stdout = text, file
	must(b, errors.Join(command.Run(), file.Close()))
	must(b, os.Rename(file.Name(), path))
	return path
}

func usage(b *testing.B, who int) (cpu time.Duration, peakMB float64) {
	var u syscall.Rusage
	must(b, syscall.Getrusage(who, &u))
	if peakMB = float64(u.Maxrss) / 1e6; runtime.GOOS != "darwin" {
		peakMB *= 1024
	}
	return time.Duration(u.Utime.Nano() + u.Stime.Nano()), peakMB
}

type cost struct{ wall, cpu time.Duration }

func measure(b *testing.B, path string, work func(io.Reader) error) cost {
	file, err := os.Open(path)
	must(b, err)
	cpu := func() time.Duration {
		self, _ := usage(b, syscall.RUSAGE_SELF)
		children, _ := usage(b, syscall.RUSAGE_CHILDREN)
		return self + children
	}
	start, startCPU := time.Now(), cpu()
	must(b, errors.Join(work(file), file.Close()))
	return cost{time.Since(start), cpu() - startCPU}
}

func drain(r io.Reader) error {
	_, err := io.Copy(io.Discard, r)
	return err
}

// BenchmarkImport compares an import into Badger with merely decompressing the same dump. DENOTE_DUMP_MB sets the
// dump's size before compression, and DENOTE_DUMP_ENGLISH the percentage of English pages, 13 in a real one.
func BenchmarkImport(b *testing.B) {
	mebibytes := setting(b, "DENOTE_DUMP_MB", 32)
	path := generatedDump(b, mebibytes, setting(b, "DENOTE_DUMP_ENGLISH", 13))
	b.SetBytes(int64(mebibytes) << 20)
	var imported cost
	var heaps []float64
	for b.Loop() {
		heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		heaps = nil
		imported = measure(b, path, func(r io.Reader) error {
			_, report := importInto(b, r, Options{Progress: func(Progress) {
				metrics.Read(heap)
				heaps = append(heaps, float64(heap[0].Value.Uint64())/1e6)
			}})
			b.ReportMetric(float64(report.Entries), "entries")
			return nil
		})
	}
	_, peak := usage(b, syscall.RUSAGE_SELF)
	b.ReportMetric(peak, "peak-RSS-MB")
	var meanHeap [4]float64
	for quarter := range meanHeap {
		part := heaps[quarter*len(heaps)/4 : (quarter+1)*len(heaps)/4]
		for _, heap := range part {
			meanHeap[quarter] += heap / float64(len(part))
		}
	}
	b.Logf("mean live heap in each quarter of the import: %.0f MB", meanHeap)
	for _, baseline := range []struct {
		name string
		work func(io.Reader) error
	}{
		{"pbzip2", func(r io.Reader) error { return drain(pbzip2.NewReader(b.Context(), r)) }},
		{"own-decoder", func(r io.Reader) error {
			z := bunzip.NewReader(r)
			defer z.Close()
			return drain(z)
		}},
		{"bzip2-dc", func(r io.Reader) error {
			command := exec.Command("bzip2", "-dc")
			command.Stdin = r
			return command.Run()
		}},
	} {
		base := measure(b, path, baseline.work)
		b.ReportMetric(imported.wall.Seconds()/base.wall.Seconds(), "x-"+baseline.name)
		b.ReportMetric(imported.cpu.Seconds()/base.cpu.Seconds(), "cpu-x-"+baseline.name)
	}
}

// BenchmarkReadUncompressed measures all but the decompressor and the store.
func BenchmarkReadUncompressed(b *testing.B) {
	var dump strings.Builder
	must(b, newGenerator().writeDump(&dump, 16<<20, setting(b, "DENOTE_DUMP_ENGLISH", 13)))
	b.SetBytes(int64(dump.Len()))
	for b.Loop() {
		_, err := Read(b.Context(), strings.NewReader(dump.String()), Options{}, func(morph.Entry) error { return nil })
		must(b, err)
	}
}
