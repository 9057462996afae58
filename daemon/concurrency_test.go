package daemon

import (
	"sync"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/failpoint"
)

// pause holds each arrival at a point until resume is called. arrived is closed at the first.
func pause(t *testing.T, p failpoint.Point) (arrived <-chan struct{}, resume func()) {
	here, gate := make(chan struct{}), make(chan struct{})
	arrive := sync.OnceFunc(func() { close(here) })
	disarm := failpoint.Arm(p, func() error {
		arrive()
		<-gate
		return nil
	})
	resume = sync.OnceFunc(func() { disarm(); close(gate) })
	t.Cleanup(resume)
	return here, resume
}

// background runs a call, and delivers its error.
func background[T any](call func() (T, error)) <-chan error {
	done := make(chan error, 1)
	go func() {
		_, err := call()
		done <- err
	}()
	return done
}

func TestReadersDoNotWaitForWriters(t *testing.T) {
	d := start(t)
	d.ask(quillsBooks)
	next := saved(t, libraryWith(t, "facts.pl", "volume(thistledown, quill, 90)."))
	for _, point := range []failpoint.Point{failpoint.Loaded, failpoint.Committing} {
		arrived, resume := pause(t, point)
		before := sorted(d.ask(quillsBooks).Names)
		done := background(func() (*client.ImportReport, error) { return d.ImportDomain(ctx, "", next, nil) })
		<-arrived
		d.wantAnswer(quillsBooks, before)
		d.status()
		resume()
		must(t, <-done)
		d.wantAnswer(quillsBooks, quillsAnswer+"; Thistledown")
	}
}

func TestReplacedFactsOutlastTheirReaders(t *testing.T) {
	d := start(t)
	d.teach(word("tome", "book"))
	d.restart() // so that no fact is cached
	arrived, resume := pause(t, failpoint.Answering)
	done := background(func() (*client.QueryReply, error) { return d.Query(ctx, "", quillsBooksIs) })
	<-arrived
	must(t, d.RemoveDomain(ctx, "usa"))
	d.in("other").importDir(libraryDir)
	resume()
	must(t, <-done)
}

func TestChangeOvertakenByARestoreIsRefused(t *testing.T) {
	d := start(t)
	d.ask(quillsBooks)
	empty := start(t).backup()
	arrived, resume := pause(t, failpoint.Loaded)
	done := background(func() (*client.ImportReport, error) { return d.ImportDomain(ctx, "", libraryDir, nil) })
	<-arrived
	must(t, d.restore(empty))
	resume()
	wantError(t, <-done, client.ErrBusy, "restored")
}
