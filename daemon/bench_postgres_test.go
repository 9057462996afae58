package daemon

import (
	"flag"
	"fmt"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/postgrestest"
)

var liveOrders = flag.Int("live-orders", 10_000_000, "rows of the table in BenchmarkAgainstPostgreSQL")

// liveQuestions has English of each kind, and the SQL that a person would write for it. The name in one is in no sample.
var liveQuestions = []struct{ name, english, sql string }{
	{"look-up", "What is the quantity of the order with id 4321?", `SELECT quantity FROM orders WHERE id = 4321`},
	{"name", "How many orders does Zed Quinlan have?", `SELECT count(*) FROM orders JOIN customers c ON c.id = customer_id WHERE name = 'Zed Quinlan'`},
	{"latest", "What is the latest placed date?", `SELECT max(placed) FROM orders`},
	{"date-range", "How many orders were placed in March 2023?", `SELECT count(*) FROM orders WHERE placed >= '2023-03-01' AND placed < '2023-04-01'`},
	{"count", "How many orders have the status paid and an amount over 500?", `SELECT count(*) FROM orders WHERE status = 'paid' AND amount > 500`},
	{"filtered-sum", "What is the total quantity of orders in the North?", `SELECT sum(quantity) FROM orders WHERE region = 'North'`},
	{"group", "What is the average amount for each region?", `SELECT region, avg(amount) FROM orders GROUP BY 1`},
	{"group-by-enum", "What is the total amount for each status?", `SELECT status, sum(amount) FROM orders GROUP BY 1`},
	{"group-by-year", "How many orders are there in each year?", `SELECT extract(year FROM placed), count(*) FROM orders GROUP BY 1`},
	{"top-rows", "What are the ids of the 5 orders with the highest amount?", `SELECT id FROM orders ORDER BY amount DESC LIMIT 5`},
	{
		"join-and-group", "Which city has the most orders?",
		`SELECT city FROM orders JOIN customers c ON c.id = customer_id GROUP BY 1 ORDER BY count(*) DESC FETCH FIRST ROW WITH TIES`,
	},
	{"negation", "How many customers have no orders?", `SELECT count(*) FROM customers c WHERE NOT EXISTS (SELECT FROM orders WHERE customer_id = c.id)`},
}

// BenchmarkAgainstPostgreSQL connects to a large database, and compares the best of a few runs of each question, from
// its text to its rows, with that of SQL on an open connection. The two take turns. The share is that of the time
// allowed: 1.2 times the SQL's, and 10 ms.
func BenchmarkAgainstPostgreSQL(b *testing.B) {
	const runs = 5
	db := postgrestest.Start(b)
	db.Load("large", *liveOrders)
	db.Exec("VACUUM ANALYZE")
	conn, err := pgconn.Connect(ctx, db.URL)
	must(b, err)
	p := spawn(b, b.TempDir()).ready()
	began := time.Now()
	p.in("shop").connectTo(client.ConnectRequest{URL: db.URL, TimeoutMS: time.Hour.Milliseconds()})
	connecting := time.Since(began)
	db.Exec(`UPDATE customers SET name = 'Zed Quinlan' WHERE id = 7`)

	for b.Loop() {
		worst := 0.0
		for _, q := range liveQuestions {
			var ours, theirs []time.Duration
			for first := time.Now(); len(ours) < runs || time.Since(first) < time.Second; {
				began := time.Now()
				reply := p.in("shop").ask(q.english)
				ours, began = append(ours, time.Since(began)), time.Now()
				result := conn.ExecParams(ctx, q.sql, nil, nil, nil, nil).Read()
				theirs = append(theirs, time.Since(began))
				must(b, result.Err)
				want := make([][]string, len(result.Rows))
				for i, row := range result.Rows {
					for _, cell := range row {
						want[i] = append(want[i], string(cell))
					}
				}
				if !slices.Equal(asSet(reply.Rows), asSet(want)) {
					b.Fatalf("%s was read as %s%s\ngot %v, want %v", q.english, reply.Form, reply.Error, reply.Rows, want)
				}
			}
			asked, written := slices.Min(ours).Seconds()*1e3, slices.Min(theirs).Seconds()*1e3
			share := asked / (1.2*written + 10)
			fmt.Printf("%-15s %8.1f ms (first %8.1f)   SQL %8.1f ms   share %4.2f\n", q.name, asked, ours[0].Seconds()*1e3, written, share)
			worst = max(worst, share)
		}
		b.ReportMetric(worst, "worst-share")
	}
	b.ReportMetric(connecting.Seconds(), "connect-s")
	must(b, conn.Close(ctx))
	p.signal(syscall.SIGTERM)
}
