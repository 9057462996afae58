package daemon

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
)

// libraryDir holds a tiny domain, which most tests use as the built-in one.
const libraryDir = "testdata/library"

// tester is what the harness needs of *testing.T, *testing.B and *rapid.T.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
	Errorf(format string, args ...any)
}

// caller is a client whose methods end the test on an error, and work on one domain.
type caller struct {
	*client.Client
	t      tester
	domain string
}

// running is a daemon in the test's process.
type running struct {
	caller
	options Options
	cancel  func()
	ended   chan error
}

var ctx = context.Background()

func must(t tester, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// start runs a daemon on a new home, with the library as its built-in domain.
func start(t testing.TB) *running {
	return startWith(t, Options{builtin: os.DirFS(libraryDir)})
}

// startWith runs a daemon until the test ends, and then checks its store.
func startWith(t testing.TB, o Options) *running {
	t.Helper()
	if o.Home == "" {
		o.Home = t.TempDir()
	}
	d := &running{caller: connect(t, o.Home), options: o}
	d.launch()
	t.Cleanup(func() {
		if d.ended != nil {
			defer d.stop()
			d.check()
		}
	})
	return d
}

func connect(t tester, home string) caller {
	t.Helper()
	c, err := client.New(client.Options{Home: home})
	must(t, err)
	return caller{Client: c, t: t}
}

func (d *running) launch() {
	d.t.Helper()
	ready, ended, o := make(chan struct{}), make(chan error, 1), d.options
	o.Ready = func(string) { close(ready) }
	life, cancel := context.WithCancel(ctx)
	d.cancel = cancel
	go func() { ended <- Serve(life, o) }()
	select {
	case <-ready:
		d.ended = ended
	case err := <-ended:
		d.t.Fatalf("the daemon did not start: %v", err)
	}
}

func (d *running) stop() {
	d.t.Helper()
	d.cancel()
	d.wait()
}

// wait returns once the daemon has ended of itself.
func (d *running) wait() {
	d.t.Helper()
	err := <-d.ended
	d.ended = nil
	d.Close()
	must(d.t, err)
}

func (d *running) restart() {
	d.t.Helper()
	d.stop()
	d.launch()
}

func (s caller) in(domain string) caller {
	s.domain = domain
	return s
}

func (s caller) check() {
	s.t.Helper()
	report, err := s.Check(ctx, nil)
	must(s.t, err)
	if len(report.Problems) > 0 {
		s.t.Errorf("check finds problems: %q", report.Problems)
	}
}

func (s caller) status() *client.Status {
	s.t.Helper()
	status, err := s.Status(ctx)
	must(s.t, err)
	return status
}

func (s caller) ask(question string) *client.Reply {
	s.t.Helper()
	reply, err := s.Ask(ctx, s.domain, client.AskRequest{Question: question})
	must(s.t, err)
	return reply
}

func sorted(names []string) string { return strings.Join(slices.Sorted(slices.Values(names)), "; ") }

// wantAnswer expects a question's names, in sorted order and joined by "; ".
func (s caller) wantAnswer(question, want string) {
	s.t.Helper()
	if reply := s.ask(question); sorted(reply.Names) != want || reply.Form == "" {
		s.t.Errorf("%s: got %q (%s, %s), want %q", question, sorted(reply.Names), reply.Status, reply.Form, want)
	}
}

func (s caller) wantUnknown(question, word string) {
	s.t.Helper()
	if reply := s.ask(question); reply.Status == client.Answered || !slices.Contains(reply.UnknownWords, word) {
		s.t.Errorf("%s: %s with the unknown words %q, want %q unknown", question, reply.Status, reply.UnknownWords, word)
	}
}

// rows returns the names of the values of A for which a goal holds.
func (s caller) rows(goal string) string {
	s.t.Helper()
	reply, err := s.Query(ctx, s.domain, "answer(A,("+goal+"))")
	must(s.t, err)
	return sorted(reply.Names)
}

func (s caller) wantRows(goal, want string) {
	s.t.Helper()
	if got := s.rows(goal); got != want {
		s.t.Errorf("%s: got %q, want %q", goal, got, want)
	}
}

func word(phrase, meaning string) client.Lesson {
	return client.Lesson{Kind: client.Word, Text: phrase, Meaning: meaning}
}

func example(question, form string) client.Lesson {
	return client.Lesson{Kind: client.Example, Text: question, Meaning: form}
}

func fact(text string) client.Lesson { return client.Lesson{Kind: client.Fact, Text: text} }
func rule(text string) client.Lesson { return client.Lesson{Kind: client.Rule, Text: text} }

func (s caller) teach(lessons ...client.Lesson) *client.Change {
	s.t.Helper()
	change, err := s.Teach(ctx, s.domain, lessons...)
	must(s.t, err)
	return change
}

func (s caller) forget(lessons ...client.Lesson) {
	s.t.Helper()
	_, err := s.Forget(ctx, s.domain, lessons...)
	must(s.t, err)
}

func (s caller) undo() {
	s.t.Helper()
	_, err := s.Undo(ctx, s.domain)
	must(s.t, err)
}

func (s caller) train() {
	s.t.Helper()
	_, err := s.Train(ctx, s.domain, client.TrainOptions{}, nil)
	must(s.t, err)
}

func (s caller) teachFile(text string) {
	s.t.Helper()
	_, err := s.TeachFiles(ctx, s.domain, files("more.pl", text), nil)
	must(s.t, err)
}

func (s caller) history() []client.Change {
	s.t.Helper()
	changes, err := s.History(ctx, s.domain, 0)
	must(s.t, err)
	return changes
}

func (s caller) importDir(dir string) *client.ImportReport {
	s.t.Helper()
	report, err := s.ImportDomain(ctx, s.domain, dir, nil)
	must(s.t, err)
	return report
}

func (s caller) importTables(namesAndTexts ...string) *client.ImportReport {
	s.t.Helper()
	report, err := s.ImportTables(ctx, s.domain, files(namesAndTexts...), client.TableOptions{}, nil)
	must(s.t, err)
	return report
}

func (s caller) importDump(dump string) {
	s.t.Helper()
	_, err := s.ImportWiktionary(ctx, file("dump.jsonl", dump), client.WiktionaryOptions{}, nil)
	must(s.t, err)
}

// plural returns the forms that the morphology gives a noun's plural.
func (s caller) plural(noun string) string {
	s.t.Helper()
	reply, err := s.Inflect(ctx, noun, "noun", "PL")
	must(s.t, err)
	return sorted(reply.Forms)
}

// wantError expects an error of a kind, whose message has each of the phrases.
func wantError(t tester, err error, kind error, phrases ...string) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Fatalf("got the error %v, want one of the kind %q", err, kind)
	}
	for _, phrase := range phrases {
		if !strings.Contains(err.Error(), phrase) {
			t.Errorf("the error %q does not say %q", err, phrase)
		}
	}
}

// eventually waits for what the daemon does in the background.
func eventually(t tester, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("still waiting until %s", what)
		}
	}
}

// http makes a request as curl would, and returns the reply's status and body.
func (s caller) http(method, path, body string) (int, string) {
	s.t.Helper()
	transport := &http.Transport{DisableKeepAlives: true, DialContext: func(context.Context, string, string) (net.Conn, error) {
		return net.Dial("unix", s.Socket())
	}}
	request, err := http.NewRequest(method, "http://denote"+path, strings.NewReader(body))
	must(s.t, err)
	response, err := transport.RoundTrip(request)
	must(s.t, err)
	text, err := io.ReadAll(response.Body)
	must(s.t, errors.Join(err, response.Body.Close()))
	return response.StatusCode, string(text)
}
