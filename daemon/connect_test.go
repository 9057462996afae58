package daemon

import (
	"bytes"
	"fmt"
	"io"
	"net"
	"strings"
	"sync"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/postgrestest"
)

func (s caller) connectTo(r client.ConnectRequest) *client.ImportReport {
	s.t.Helper()
	report, err := s.Connect(ctx, s.domain, r, nil)
	must(s.t, err)
	return report
}

func (s caller) wantFailure(question string, phrases ...string) {
	s.t.Helper()
	reply := s.ask(question)
	for _, phrase := range phrases {
		if reply.Status != client.Failed || !strings.Contains(reply.Error, phrase) {
			s.t.Errorf("%s is %s with the error %q, want %q", question, reply.Status, reply.Error, phrase)
		}
	}
}

func TestConnectedDomain(t *testing.T) {
	db, d := postgrestest.Start(t), start(t)
	db.Load("shop", 0)
	db.Exec(`CREATE USER ann PASSWORD 'x'; GRANT SELECT ON ALL TABLES IN SCHEMA public TO ann; ALTER USER ann SET log_statement = 'all'`)
	shop := d.in("shop")
	shop.connectTo(client.ConnectRequest{URL: db.URLFor("ann:x"), Kind: []string{"employees.grade=category"}})
	queries := func() int { return strings.Count(db.Log(), "BEGIN READ ONLY") }

	// One query answers a question, and a comment is words for its column.
	before := queries()
	shop.wantAnswer("Which customers live in Bergen?", "Cy O'Neil; Di Diaz")
	shop.wantAnswer("What is the borrowing ceiling of Bo Chen?", "250.5")
	shop.wantAnswer("What is the average salary of the employees?", "68,000")
	if sent := queries() - before; sent != 3 {
		t.Errorf("3 questions sent %d queries", sent)
	}
	reply, err := shop.Ask(ctx, "shop", client.AskRequest{Question: "How many gold customers are there?", TableRequest: client.TableRequest{SQL: true}})
	if must(t, err); fmt.Sprint(db.Exec(reply.SQL), reply.Rows) != "[2] [[2]]" {
		t.Errorf("%s gives other rows than %v", reply.SQL, reply.Rows)
	}

	// New rows count at once, even with a gap where the sample had none.
	db.Exec(`INSERT INTO employees VALUES (4, 'Ann Park', 1, 71000), (5, 'Zed Quin', 1, NULL)`)
	shop.wantAnswer("What is the salary of Ann Park?", "71,000")
	if reply := shop.ask("List the name and salary of each employee."); len(reply.Rows) != 5 {
		t.Errorf("the rows are %v", reply.Rows)
	}

	// Lessons.
	shop.teach(rule("above(X,Y) :- employees_manager(X,Y) ; employees_manager(X,Z), above(Z,Y)"), fact("mentor(employees(5),employees(3))"), word("wage", "salary"))
	shop.teach(client.Lesson{Kind: client.Answer, Text: "How many hands are there?", Meaning: "5"})
	lessonsHold := func() {
		t.Helper()
		shop.wantRows("(mentor(_,M),above(M,A))", "Eve Park; Fay Wu")
		shop.wantAnswer("What is the wage of Gus Roy?", "50,000")
		shop.wantAnswer("How many hands are there?", "5")
	}
	lessonsHold()
	for lesson, reason := range map[client.Lesson]string{
		fact("salary(employees(2),1)"):                                          "stays in the database",
		fact("employees_row(9,a,b,c,d,e)"):                                      "stays in the database",
		rule("salary(X,0) :- employees(X)"):                                     "stays in the database",
		fact("busiest(visits(1))"):                                              "no declared key",
		rule("chain(X,Y) :- employees_manager(X,Y) ; (chain(X,Z), chain(Z,Y))"): "uses it twice",
	} {
		_, err := shop.Teach(ctx, "shop", lesson)
		wantError(t, err, client.ErrInvalid, reason)
	}

	// The schema changes.
	db.Exec(`ALTER TABLE employees DROP COLUMN started, ADD COLUMN age integer DEFAULT 30`)
	_, err = shop.Query(ctx, "shop", "answer(A,started(_,A))")
	wantError(t, err, client.ErrDatabase, "started does not exist", "`denote -d shop connect`")
	if report := shop.connectTo(client.ConnectRequest{}); !strings.Contains(strings.Join(strings.Fields(report.Text), " "), "grade category") {
		t.Errorf("a flag was forgotten:\n%s", report.Text)
	}
	shop.wantAnswer("What is the age of Zed Quin?", "30")
	d.restart()
	shop = d.in("shop")
	lessonsHold()

	// A backup and an export keep the lessons, and the sample never passes for the rows.
	var backup bytes.Buffer
	_, err = d.Backup(ctx, &backup)
	must(t, err)
	_, err = d.Restore(ctx, client.File{Name: "backup", Content: &backup}, nil)
	must(t, err)
	lessonsHold()
	dir := t.TempDir()
	must(t, shop.Export(ctx, "shop", dir))
	shop = d.in("copy")
	if report := shop.importDir(dir); report.Domain.Facts != 1 {
		t.Errorf("the export has %d facts, want the one that was taught", report.Domain.Facts)
	}
	shop.connectTo(client.ConnectRequest{URL: db.URL})
	lessonsHold()

	_, err = d.ImportTables(ctx, "shop", []client.File{{Name: "pets.csv", Content: strings.NewReader("name\nRex\n")}}, client.TableOptions{}, nil)
	wantError(t, err, client.ErrInvalid, "connected to a database")
	d.in("pets").importTables("pets.csv", "name\nRex\n")
	_, err = d.Connect(ctx, "pets", client.ConnectRequest{URL: db.URL}, nil)
	wantError(t, err, client.ErrInvalid, "holds imported data")
}

// relay passes connections on to a port, and holds their bytes back while it is locked.
type relay struct {
	sync.RWMutex
	address string
}

func startRelay(t *testing.T, port int) *relay {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { must(t, listener.Close()) })
	r := &relay{address: listener.Addr().String()}
	pass := func(to, from net.Conn) {
		_, _ = io.Copy(writerFunc(func(p []byte) (int, error) { // it ends when either side leaves
			r.RLock()
			defer r.RUnlock()
			return to.Write(p)
		}), from)
		_, _ = to.Close(), from.Close()
	}
	go func() {
		for near, err := listener.Accept(); err == nil; near, err = listener.Accept() {
			if far, err := net.Dial("tcp", fmt.Sprint("127.0.0.1:", port)); err != nil {
				_ = near.Close()
			} else {
				go pass(far, near)
				go pass(near, far)
			}
		}
	}()
	return r
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestConnectedDomainOutlastsFaults(t *testing.T) {
	const question, answer = "How many customers are there?", "5"
	db, d := postgrestest.Start(t), start(t)
	db.Load("shop", 0)
	db.Exec(`CREATE USER ann PASSWORD 'x'; GRANT SELECT ON customers TO ann;
		CREATE TABLE naps AS SELECT 0 AS seconds; CREATE VIEW sleepers AS SELECT seconds FROM naps, pg_sleep(seconds); GRANT SELECT ON sleepers TO ann`)
	network, shop, pets := startRelay(t, db.Port), d.in("shop"), d.in("pets")
	pets.importTables("pets.csv", "name\nRex\n")
	shop.connectTo(client.ConnectRequest{URL: "postgres://ann:x@" + network.address + "/postgres?connect_timeout=2", TimeoutMS: 1000})
	shop.wantAnswer(question, answer)

	db.Stop()
	db.Resume()
	shop.wantAnswer(question, answer)

	db.Stop()
	shop.wantFailure(question, "cannot reach the database ann@"+network.address)
	_, err := shop.Connect(ctx, "shop", client.ConnectRequest{}, nil)
	wantError(t, err, client.ErrDatabase, "cannot reach")
	db.Resume()
	shop.wantAnswer(question, answer)

	db.Exec(`REVOKE SELECT ON customers FROM ann`)
	shop.wantFailure(question, "permission denied for table customers")
	db.Exec(`GRANT SELECT ON customers TO ann; UPDATE naps SET seconds = 600`)
	_, err = shop.Query(ctx, "shop", "answer(A,seconds(_,A))")
	wantError(t, err, client.ErrLimit, "limit of 1s", "--timeout")
	shop.wantAnswer(question, answer)

	// More questions wait for a stalled server than the daemon has turns.
	network.Lock()
	var waiting sync.WaitGroup
	for range 40 {
		waiting.Go(func() {
			if reply, err := shop.Ask(ctx, "shop", client.AskRequest{Question: question}); err == nil && reply.Status != client.Failed {
				t.Errorf("a stalled server gave %v", reply.Rows)
			} else if err != nil {
				wantError(t, err, client.ErrBusy, "waiting for the database of shop")
			}
		})
	}
	pets.wantAnswer("How many pets are there?", "1")
	waiting.Wait()
	network.Unlock()
	shop.wantAnswer(question, answer)
}
