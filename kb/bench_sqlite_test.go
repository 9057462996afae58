package kb

import (
	"bufio"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

var orderCount = flag.Int("orders", 1_000_000, "rows of the table in BenchmarkAgainstSQLite")

const customerCount = 5000

// cost is the least time, by the clock and on all cores, that some work has taken.
type cost struct{ clock, cpu time.Duration }

func (c cost) least(other cost) cost {
	if c.clock == 0 {
		return other
	}
	return cost{min(c.clock, other.clock), min(c.cpu, other.cpu)}
}

func costOf(b *testing.B, work func()) cost {
	start := time.Now()
	before, _ := resourceUse(b)
	work()
	after, _ := resourceUse(b)
	return cost{time.Since(start), after - before}
}

// sqlite3 runs a script, and returns its rows and its cost. That of a query is by the program's own timer.
func sqlite3(b *testing.B, path, script string) (rows []string, c cost) {
	cmd := exec.CommandContext(b.Context(), "sqlite3", "-bail", path)
	cmd.Stdin = strings.NewReader(".timer on\n" + script + "\n")
	start := time.Now()
	output, err := cmd.CombinedOutput()
	if err != nil {
		b.Fatalf("%s: %v\n%s", script, err, output)
	}
	c = cost{time.Since(start), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	for line := range strings.Lines(string(output)) {
		var clock, user, system float64
		if n, _ := fmt.Sscanf(line, "Run Time: real %f user %f sys %f", &clock, &user, &system); n == 3 {
			seconds := func(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
			if strings.HasPrefix(script, "SELECT") { // The clock is given in whole milliseconds.
				c = cost{seconds(max(clock, user+system)), seconds(user + system)}
			}
			continue
		}
		var cells []Term
		for cell := range strings.SplitSeq(strings.TrimSpace(line), "|") {
			if n, err := strconv.ParseFloat(cell, 64); err == nil {
				cells = append(cells, Number(n))
			} else {
				cells = append(cells, Atom(cell))
			}
		}
		rows = append(rows, shownRows([][]Term{cells})...)
	}
	return rows, c
}

// importOrders writes the tables as CSV, and returns the cost of importing them into SQLite.
func importOrders(b *testing.B, database string) cost {
	script, files := orderTables, map[string]*bufio.Writer{}
	for _, table := range []string{"customer", "order"} {
		file, err := os.Create(filepath.Join(b.TempDir(), table))
		must(b, err)
		b.Cleanup(func() { must(b, file.Close()) })
		files[table+"_row"], script = bufio.NewWriter(file), script+fmt.Sprintf(".import --csv %s %ss\n", file.Name(), table)
	}
	for fact, err := range orderFacts(customerCount, *orderCount) {
		must(b, err)
		var cells []string
		for i, cell := range fact.Term.Args {
			if cell.Kind == KindNumber {
				cells = append(cells, cell.String())
			} else if i != 1 { // the customer's name
				cells = append(cells, cell.Name)
			}
		}
		_, err = fmt.Fprintln(files[fact.Term.Name], strings.Join(cells, ","))
		must(b, err)
	}
	for _, file := range files {
		must(b, file.Flush())
	}
	_, c := sqlite3(b, database, script)
	sqlite3(b, database, "UPDATE orders SET amount = NULL WHERE amount = '';")
	return c
}

// BenchmarkAgainstSQLite loads orders and customers here and into the sqlite3 program, and compares the best of a few
// runs of each query. Only SQLite's primary keys are indexed.
func BenchmarkAgainstSQLite(b *testing.B) {
	if _, err := exec.LookPath("sqlite3"); err != nil {
		b.Skip("needs the sqlite3 program (Debian's sqlite3)")
	}
	const runs = 3
	database, store := filepath.Join(b.TempDir(), "orders.db"), newStore(b, b.TempDir())
	report := func(name string, ours, theirs cost) (clockRatio, cpuRatio float64) {
		clockRatio, cpuRatio = float64(ours.clock)/float64(theirs.clock), float64(ours.cpu)/float64(theirs.cpu)
		fmt.Printf("%-21s %9.2f ms %9.2f CPU-ms   SQLite %9.2f ms %9.2f CPU-ms   ratios %5.2f %5.2f\n", name,
			ours.clock.Seconds()*1e3, ours.cpu.Seconds()*1e3, theirs.clock.Seconds()*1e3, theirs.cpu.Seconds()*1e3, clockRatio, cpuRatio)
		return clockRatio, cpuRatio
	}
	var base *Base
	var err error
	loading := costOf(b, func() {
		base, err = store.Load(b.Context(), orderFacts(customerCount, *orderCount), clauses(b, orderRules))
	})
	must(b, err)
	_, peak := resourceUse(b)
	report("load", loading, importOrders(b, database))
	for b.Loop() {
		var clockLogs, cpuLogs float64
		var slowestSample cost
		for _, q := range orderQueries {
			var ours, theirs, sample cost
			var result *Result
			var want []string
			for range runs {
				sample = sample.least(costOf(b, func() { _, _, err = base.Sample(b.Context(), term(b, q.form)) }))
				must(b, err)
				ours = ours.least(costOf(b, func() { result, err = base.Table(b.Context(), term(b, q.form)) }))
				must(b, err)
				if theirs.cpu < time.Second { // a long run varies little
					var c cost
					want, c = sqlite3(b, database, q.sql+";")
					theirs = theirs.least(c)
				}
			}
			if got := shownRows(result.Rows); !slices.Equal(got, want) {
				b.Errorf("%s: got %.200q, and SQLite %.200q", q.name, got, want)
			}
			clockRatio, cpuRatio := report(q.name, ours, theirs)
			clockLogs, cpuLogs, slowestSample.cpu = clockLogs+math.Log(clockRatio), cpuLogs+math.Log(cpuRatio), max(slowestSample.cpu, sample.cpu)
		}
		b.ReportMetric(math.Exp(clockLogs/float64(len(orderQueries))), "time-ratio")
		b.ReportMetric(math.Exp(cpuLogs/float64(len(orderQueries))), "cpu-ratio")
		b.ReportMetric(slowestSample.cpu.Seconds()*1e3, "slowest-sample-cpu-ms")
	}
	b.ReportMetric(peak, "load-peak-MiB")
	_, peak = resourceUse(b)
	b.ReportMetric(peak, "peak-MiB")
}

// BenchmarkOrders times each query alone, on small tables and on large, for profiling.
func BenchmarkOrders(b *testing.B) {
	for _, size := range [][2]int{{10, 50}, {50, 500}, {customerCount, *orderCount}} {
		b.Run(strconv.Itoa(size[1]), func(b *testing.B) {
			base, err := newStore(b, b.TempDir()).Load(b.Context(), orderFacts(size[0], size[1]), clauses(b, orderRules))
			must(b, err)
			for _, q := range orderQueries {
				form := term(b, q.form)
				measured(b, q.name, func(b *testing.B) {
					_, err := base.Table(b.Context(), form)
					must(b, err)
				})
			}
		})
	}
}
