package kb

import (
	"bufio"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/denote-db/denote/internal/sqlitetest"
)

var orderCount = flag.Int("orders", 1_000_000, "rows of the table in BenchmarkAgainstSQLite")

const customerCount = 5000

type cost = sqlitetest.Cost

func costOf(b *testing.B, work func()) cost {
	start := time.Now()
	before, _ := resourceUse(b)
	work()
	after, _ := resourceUse(b)
	return cost{Clock: time.Since(start), CPU: after - before}
}

// sqlite3 runs a query, and returns its rows as shownRows does.
func sqlite3(b *testing.B, path, query string) ([]string, cost) {
	texts, c := sqlitetest.Run(b, path, query)
	rows := make([][]Term, len(texts))
	for i, row := range texts {
		for _, cell := range row {
			if n, err := strconv.ParseFloat(cell, 64); err == nil {
				rows[i] = append(rows[i], Number(n))
			} else {
				rows[i] = append(rows[i], Atom(cell))
			}
		}
	}
	return shownRows(rows), c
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
	sqlitetest.Require(b)
	const runs = 3
	database, store := filepath.Join(b.TempDir(), "orders.db"), newStore(b, b.TempDir())
	report := func(name string, ours, theirs cost) (clockRatio, cpuRatio float64) {
		clockRatio, cpuRatio = float64(ours.Clock)/float64(theirs.Clock), float64(ours.CPU)/float64(theirs.CPU)
		fmt.Printf("%-21s %9.2f ms %9.2f CPU-ms   SQLite %9.2f ms %9.2f CPU-ms   ratios %5.2f %5.2f\n", name,
			ours.Clock.Seconds()*1e3, ours.CPU.Seconds()*1e3, theirs.Clock.Seconds()*1e3, theirs.CPU.Seconds()*1e3, clockRatio, cpuRatio)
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
				sample = sample.Least(costOf(b, func() { _, _, err = base.Sample(b.Context(), term(b, q.form)) }))
				must(b, err)
				ours = ours.Least(costOf(b, func() { result, err = base.Table(b.Context(), term(b, q.form)) }))
				must(b, err)
				if theirs.CPU < time.Second { // a long run varies little
					var c cost
					want, c = sqlite3(b, database, q.sql+";")
					theirs = theirs.Least(c)
				}
			}
			if got := shownRows(result.Rows); !slices.Equal(got, want) {
				b.Errorf("%s: got %.200q, and SQLite %.200q", q.name, got, want)
			}
			clockRatio, cpuRatio := report(q.name, ours, theirs)
			clockLogs, cpuLogs, slowestSample.CPU = clockLogs+math.Log(clockRatio), cpuLogs+math.Log(cpuRatio), max(slowestSample.CPU, sample.CPU)
		}
		b.ReportMetric(math.Exp(clockLogs/float64(len(orderQueries))), "time-ratio")
		b.ReportMetric(math.Exp(cpuLogs/float64(len(orderQueries))), "cpu-ratio")
		b.ReportMetric(slowestSample.CPU.Seconds()*1e3, "slowest-sample-cpu-ms")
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
