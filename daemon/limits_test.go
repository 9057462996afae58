package daemon

import (
	"strings"
	"sync"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/failpoint"
)

func TestOversizedRequestsAreRefused(t *testing.T) {
	d := start(t)
	for says, request := range map[string]client.AskRequest{
		"words": {Question: strings.Repeat("book ", 100)},
		"bytes": {Question: strings.Repeat("b", 3000)},
		"1 MiB": {Question: strings.Repeat("b", 5<<20)},
		"k is":  {Question: quillsBooks, K: 1000},
	} {
		_, err := d.Ask(ctx, "", request)
		wantError(t, err, client.ErrLimit, says)
	}
	_, err := d.Query(ctx, "", strings.Repeat("f(", 100_000))
	wantError(t, err, client.ErrInvalid, "500")
	_, err = d.Train(ctx, "", client.TrainOptions{Iterations: 1e9}, nil)
	wantError(t, err, client.ErrLimit, "iterations")
	_, err = d.TeachFiles(ctx, "", files("big.pl", "f('"+strings.Repeat("x", 20<<20)+"')."), nil)
	wantError(t, err, client.ErrInvalid, "big.pl:1")
}

func TestRunawayRulesAreCancelled(t *testing.T) {
	d := start(t)
	d.teachFile("upward(0).\nupward(N) :- upward(M), N is M + 1.")
	_, err := d.Query(ctx, "", "answer(A, upward(A))")
	wantError(t, err, client.ErrLimit)
	_, err = d.Teach(ctx, "", rule("named(bookid(N), book, N) :- upward(N)"))
	wantError(t, err, client.ErrLimit)
}

func TestTooMuchWorkIsRefusedAtOnce(t *testing.T) {
	d := start(t)
	d.ask(quillsBooks)
	// burst makes n calls that cannot end, and expects those past the limit to be refused meanwhile.
	burst := func(point failpoint.Point, n, limit int, call func() error) {
		_, resume := pause(t, point)
		errs := make(chan error, n)
		var calls sync.WaitGroup
		for range n {
			calls.Go(func() { errs <- call() })
		}
		for range n - limit {
			wantError(t, <-errs, client.ErrBusy, "limit")
		}
		d.status()
		resume()
		calls.Wait()
		for range limit {
			must(t, <-errs)
		}
	}
	burst(failpoint.Loaded, 6, 4, func() error {
		_, err := d.ImportDomain(ctx, "shelf", libraryDir, nil)
		return err
	})
	burst(failpoint.Answering, 515, 512, func() error {
		_, err := d.Query(ctx, "", quillsBooksIs)
		return err
	})
}

func TestDotsCannotNameADomain(t *testing.T) {
	d := start(t)
	for _, name := range []string{".", ".."} {
		_, err := d.Query(ctx, name, "answer(A,book(A))")
		wantError(t, err, client.ErrInvalid, "cannot name a domain")
	}
	if got := d.in("shelf.2").importDir(libraryDir).Domain.Name; got != "shelf.2" {
		t.Errorf("a dot inside a name gives %q", got)
	}
}
