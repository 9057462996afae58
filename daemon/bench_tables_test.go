package daemon

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
)

// bigTable returns a table of ten columns, whose rows have these names.
func bigTable(names []string) client.File {
	random := rand.New(rand.NewPCG(1, 2))
	table := bytes.NewBufferString("id,name,email,title,city,salary,age,rating,hired,remote\n")
	for id, name := range names {
		fmt.Fprintf(table, "%d,%s,%[2]s@example.com,Title T%d,City C%d,%d,%d,%.1f,%d-%02d-%02d,%t\n", id, name,
			random.IntN(40), random.IntN(900), 30000+random.IntN(90000), 20+random.IntN(45), 5*random.Float64(),
			2000+random.IntN(25), 1+random.IntN(12), 1+random.IntN(28), random.IntN(3) == 0)
	}
	return client.File{Name: "employees.csv", Content: table}
}

// peakMB returns the most memory that an ended process had resident.
func (p *process) peakMB() float64 {
	peak := float64(p.command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e6
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}

// BenchmarkLargeTable imports a table, restarts, and looks rows up by name in English.
func BenchmarkLargeTable(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			p, names := spawn(b, b.TempDir()).ready(), madeUpWords(rows)
			report, err := p.ImportTables(ctx, "staff", []client.File{bigTable(names)}, client.TableOptions{}, nil)
			must(b, err)
			p.signal(syscall.SIGTERM)
			b.ReportMetric(report.ElapsedMS/1000, "import-s")
			b.ReportMetric(p.cpuSeconds(), "import-cpu-s")
			b.ReportMetric(p.peakMB(), "import-peak-MB")

			began := time.Now()
			s := spawn(b, p.Home()).ready().in("staff")
			var times []time.Duration
			for i := 0; i < rows; i += rows / 500 {
				if reply := s.ask("What is the salary of " + names[i] + "?"); len(reply.Answer) != 1 {
					b.Fatalf("got %+v", reply)
				}
				times, began = append(times, time.Since(began)), time.Now()
			}
			b.ReportMetric(float64(times[0].Milliseconds()), "restart-ms")
			reportLatency(b, times[1:])
			b.ReportMetric(float64(s.status().ResidentBytes)/1e6, "restarted-MB")
		})
	}
}

// BenchmarkRemoval asks one domain of tables without a pause, before and while a million rows of another are removed.
// Its sums read from the store each time.
func BenchmarkRemoval(b *testing.B) {
	const span = 2 * time.Second
	p := spawn(b, b.TempDir()).ready()
	kept := p.in("kept")
	kept.importFiles(writeShop(b, 100_000))
	p.in("large").importFiles(writeShop(b, 1_000_000))
	askForAWhile := func(label string) {
		var times []time.Duration
		for start := time.Now(); time.Since(start) < span; {
			began := time.Now()
			if reply := kept.ask("What is the total amount of all orders?"); len(reply.Rows) != 1 {
				b.Fatalf("got %+v", reply)
			}
			times = append(times, time.Since(began))
		}
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds()*1e3, label+"-median-ms")
		b.ReportMetric(times[len(times)-1].Seconds()*1e3, label+"-slowest-ms")
	}
	kept.ask("How many orders are there?")
	askForAWhile("before")
	stored := p.status().StoreBytes["facts"]
	removed := make(chan error)
	go func() { removed <- p.RemoveDomain(ctx, "large") }()
	askForAWhile("during")
	must(b, <-removed)
	if left := p.status().StoreBytes["facts"]; left > stored/2 {
		b.Fatalf("the removal took more than %v: %d of %d bytes are left", span, left, stored)
	}
	b.ReportMetric(0, "ns/op")
}
