package daemon

import (
	"bufio"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/sqlitetest"
)

var orderCount = flag.Int("orders", 1_000_000, "rows of the table in BenchmarkAgainstSQLite")

const shopTables = `
CREATE TABLE customers (id integer primary key, name text, city text, credit integer);
CREATE TABLE orders (id integer primary key, customer_id integer, product text, status text, quantity integer, amount real, date text);
`

// shopQuestions has English of each kind, and the SQL that a person would write for it.
var shopQuestions = []struct{ name, english, sql string }{
	{"look-up", "What is the amount of the order with id 4321?", `SELECT amount FROM orders WHERE id = 4321`},
	{"count", "How many orders have the status paid and an amount over 500?", `SELECT count(*) FROM orders WHERE status = 'paid' AND amount > 500`},
	{"date-range", "How many orders have a date between 2021-03-01 and 2021-12-28?", `SELECT count(*) FROM orders WHERE date BETWEEN '2021-03-01' AND '2021-12-28'`},
	{"substring", `How many orders have a product containing "ka"?`, `SELECT count(*) FROM orders WHERE product LIKE '%ka%'`},
	{"sum", "What is the total amount of all orders?", `SELECT sum(amount) FROM orders`},
	{"filtered-sum", "What is the total quantity of returned orders?", `SELECT sum(quantity) FROM orders WHERE status = 'returned'`},
	{"distinct", "How many different products are there?", `SELECT count(DISTINCT product) FROM orders`},
	{"group", "What is the average amount for each product?", `SELECT product, avg(amount) FROM orders GROUP BY 1`},
	{"group-by-year", "How many orders are there in each year?", `SELECT substr(date, 1, 4), count(*) FROM orders GROUP BY 1`},
	{
		"top-5", "Which 5 products have the highest total amount?",
		`SELECT product FROM orders GROUP BY 1 ORDER BY sum(amount) DESC LIMIT 5`,
	},
	{
		"top-rows", "What are the ids of the 5 orders with the highest amount?",
		`SELECT id FROM orders WHERE amount >= (SELECT min(amount) FROM (SELECT amount FROM orders ORDER BY 1 DESC LIMIT 5))`,
	},
	{
		"join", "What is the total amount of orders of customers with a credit over 5000?",
		`SELECT sum(amount) FROM orders JOIN customers c ON c.id = customer_id WHERE credit > 5000`,
	},
	{
		"join-and-group", "Which city has the most orders?",
		`SELECT city FROM orders JOIN customers c ON c.id = customer_id GROUP BY 1 ORDER BY count(*) DESC LIMIT 1`,
	},
	{
		"negation", "How many customers have no orders with an amount over 999?",
		`SELECT count(*) FROM customers WHERE id NOT IN (SELECT customer_id FROM orders WHERE amount > 999)`,
	},
	{
		"correlated-average", "How many orders have an amount above the average amount of their product?",
		`SELECT count(*) FROM orders JOIN (SELECT product, avg(amount) AS mean FROM orders GROUP BY 1) USING (product) WHERE amount > mean`,
	},
}

// writeShop writes 5,000 customers and their orders as CSV, and returns the paths.
func writeShop(b *testing.B, orders int) (paths []string) {
	const customers, products, cities = 5000, 200, 100
	dir, random, words := b.TempDir(), rand.New(rand.NewPCG(1, 2)), madeUpWords(customers+products+cities)
	write := func(file, header string, rows int, row func(id int) string) {
		paths = append(paths, filepath.Join(dir, file))
		f, err := os.Create(paths[len(paths)-1])
		must(b, err)
		w := bufio.NewWriter(f)
		_, _ = fmt.Fprintln(w, header) // Flush reports an error
		for id := 1; id <= rows; id++ {
			_, _ = fmt.Fprintf(w, "%d,%s\n", id, row(id))
		}
		must(b, w.Flush())
		must(b, f.Close())
	}
	write("customers.csv", "id,name,city,credit", customers, func(id int) string {
		return fmt.Sprintf("%s,%s,%d", words[id-1], words[customers+products+random.IntN(cities)], 100*random.IntN(100))
	})
	write("orders.csv", "id,customer_id,product,status,quantity,amount,date", orders, func(int) string {
		return fmt.Sprintf("%d,%s,%s,%d,%.2f,%d-%02d-%02d", 1+random.IntN(customers), words[customers+random.IntN(products)],
			[]string{"paid", "open", "returned"}[random.IntN(3)], 1+random.IntN(9), float64(100+random.IntN(99_900))/100,
			2020+random.IntN(5), 1+random.IntN(12), 1+random.IntN(28))
	})
	return paths
}

func (s caller) importFiles(paths []string) {
	var files []client.File
	for _, path := range paths {
		f, err := os.Open(path)
		must(s.t, err)
		defer f.Close() //nolint:errcheck // only read from
		files = append(files, client.File{Name: filepath.Base(path), Content: f})
	}
	_, err := s.ImportTables(ctx, s.domain, files, client.TableOptions{}, nil)
	must(s.t, err)
}

// asSet returns rows in order, with their cells in order and their numbers to nine digits.
func asSet[Cell any](rows [][]Cell) (lines []string) {
	for _, row := range rows {
		var cells []string
		for _, cell := range row {
			text := fmt.Sprint(cell)
			if n, err := strconv.ParseFloat(text, 64); err == nil {
				text = strconv.FormatFloat(n, 'g', 9, 64)
			}
			cells = append(cells, text)
		}
		lines = append(lines, sorted(cells))
	}
	slices.Sort(lines)
	return lines
}

// BenchmarkAgainstSQLite imports two CSV files here and into the sqlite3 program, restarts, and compares the best of a
// few runs of each question, from its text to its rows. Only SQLite's primary keys are indexed.
func BenchmarkAgainstSQLite(b *testing.B) {
	sqlitetest.Require(b)
	const runs = 3
	paths, database := writeShop(b, *orderCount), filepath.Join(b.TempDir(), "shop.db")
	report := func(name string, ours, theirs time.Duration) float64 {
		fmt.Printf("%-20s %9.1f ms   SQLite %9.1f ms   ratio %5.2f\n", name, ours.Seconds()*1e3, theirs.Seconds()*1e3, ours.Seconds()/theirs.Seconds())
		return ours.Seconds() / theirs.Seconds()
	}

	p := spawn(b, b.TempDir()).ready()
	began := time.Now()
	p.in("shop").importFiles(paths)
	importing := time.Since(began)
	p.signal(syscall.SIGTERM)
	_, theirs := sqlitetest.Run(b, database, shopTables+fmt.Sprintf(".import --csv --skip 1 %s customers\n.import --csv --skip 1 %s orders", paths[0], paths[1]))
	importRatio, importPeak := report("import", importing, theirs.Clock), p.peakMB()
	report("import, CPU", time.Duration(p.cpuSeconds()*float64(time.Second)), theirs.CPU)

	p = spawn(b, p.Home()).ready()
	for b.Loop() {
		var logRatios, logTimes float64
		for _, q := range shopQuestions {
			var ours, theirs sqlitetest.Cost
			var reply *client.Reply
			var want [][]string
			for range runs {
				began := time.Now()
				reply = p.in("shop").ask(q.english)
				if ours = ours.Least(sqlitetest.Cost{Clock: time.Since(began)}); theirs.Clock < time.Second { // a long run varies little
					var c sqlitetest.Cost
					want, c = sqlitetest.Run(b, database, q.sql+";")
					theirs = theirs.Least(c)
				}
			}
			if got := asSet(reply.Rows); !slices.Equal(got, asSet(want)) {
				b.Errorf("%s was read as %s%s\ngot %.60q, and SQLite %.60q", q.english, reply.Form, reply.Error, got[:min(len(got), 9)], want[:min(len(want), 9)])
			}
			logRatios += math.Log(report(q.name, ours.Clock, theirs.Clock))
			logTimes += math.Log(ours.Clock.Seconds() * 1e3)
		}
		b.ReportMetric(math.Exp(logRatios/float64(len(shopQuestions))), "time-ratio")
		b.ReportMetric(math.Exp(logTimes/float64(len(shopQuestions))), "geometric-mean-ms")
	}
	p.signal(syscall.SIGTERM)
	b.ReportMetric(importRatio, "import-ratio")
	b.ReportMetric(importPeak, "import-peak-MB")
	b.ReportMetric(p.peakMB(), "asking-peak-MB")
}
