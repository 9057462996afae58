package table

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// writeStaff writes a table of ten columns to a new folder.
func writeStaff(b *testing.B, rows int) (dir string) {
	dir = b.TempDir()
	file := must(os.Create(filepath.Join(dir, "employees.csv")))(b)
	w, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	must(fmt.Fprintln(w, "id,name,email,title,city,salary,age,rating,hired,remote"))(b)
	for id := range rows {
		_, _ = fmt.Fprintf(w, "%d,Person N%d,p%d@example.com,Title T%d,City C%d,%d,%d,%.1f,%d-%02d-%02d,%t\n", id, id, id,
			random.IntN(40), random.IntN(900), 30000+random.IntN(90000), 20+random.IntN(45), 5*random.Float64(),
			2000+random.IntN(25), 1+random.IntN(12), 1+random.IntN(28), random.IntN(3) == 0) // Flush reports an error
	}
	must(0, w.Flush())(b)
	must(0, file.Close())(b)
	return dir
}

// BenchmarkDerive measures this package's share of an import: deciding, and streaming the facts.
func BenchmarkDerive(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			files := folder(b, writeStaff(b, rows))
			for b.Loop() {
				for fact, err := range must(Derive(b.Context(), Request{Files: files}))(b).Facts(b.Context()) {
					if err != nil {
						b.Fatal(fact, err)
					}
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapSys)/1e6, "peak-heap-MB")
		})
	}
}
