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
	badgeroptions "github.com/dgraph-io/badger/v4/options"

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
	db, err := badger.Open(badger.DefaultOptions(tb.TempDir()).WithLogger(nil).WithMetricsEnabled(false).WithDetectConflicts(false).
		WithMemTableSize(8 << 20).WithNumMemtables(2).WithNumCompactors(2).WithValueThreshold(64 << 10).WithValueLogFileSize(16 << 20).
		WithBlockCacheSize(8 << 20).WithChecksumVerificationMode(badgeroptions.OnBlockRead))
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

// quarterMeans returns the mean of each quarter of a series.
func quarterMeans(series []float64) (means [4]float64) {
	for quarter := range means {
		part := series[quarter*len(series)/4 : (quarter+1)*len(series)/4]
		for _, x := range part {
			means[quarter] += x / float64(len(part))
		}
	}
	return means
}

// BenchmarkImport compares an import into Badger with merely decompressing the same dump. DENOTE_DUMP_MB sets the
// dump's size before compression, and DENOTE_DUMP_ENGLISH the percentage of English pages, 13 in a real one. Decoding
// bzip2 slows severalfold when something else uses the processor's cache, so each side counts its best round.
func BenchmarkImport(b *testing.B) {
	path := generatedDump(b, setting(b, "DENOTE_DUMP_MB", 32), setting(b, "DENOTE_DUMP_ENGLISH", 13))
	best := map[string]cost{}
	importDump := func(r io.Reader) error {
		var heaps []float64
		heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		_, report := importInto(b, r, Options{Progress: func(Progress) {
			metrics.Read(heap)
			heaps = append(heaps, float64(heap[0].Value.Uint64())/1e6)
		}})
		if len(best) == 0 { // nothing else has raised the process's peak yet
			_, peak := usage(b, syscall.RUSAGE_SELF)
			b.ReportMetric(peak, "peak-RSS-MB")
			b.Logf("%d pages, %d entries; mean live heap by quarter of the import: %.0f MB", report.Pages, report.Entries, quarterMeans(heaps))
		}
		return nil
	}
	sides := []struct {
		name string
		work func(io.Reader) error
	}{
		{"import", importDump},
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
	}
	for b.Loop() {
		for _, side := range sides {
			c := measure(b, path, side.work)
			if old, ok := best[side.name]; ok {
				c = cost{min(c.wall, old.wall), min(c.cpu, old.cpu)}
			}
			best[side.name] = c
		}
	}
	imported := best["import"]
	b.ReportMetric(float64(imported.wall), "ns/op")
	for _, side := range sides[1:] {
		b.ReportMetric(imported.wall.Seconds()/best[side.name].wall.Seconds(), "x-"+side.name)
		b.ReportMetric(imported.cpu.Seconds()/best[side.name].cpu.Seconds(), "cpu-x-"+side.name)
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
