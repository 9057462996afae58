package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/denote-db/denote/client"
)

// play reports a quarter of a dump every six seconds, then the start of another stage.
func play(columns int) string {
	var out strings.Builder
	clock := time.Unix(1, 0)
	m := New(&out, columns)
	m.now = func() time.Time { return clock }
	for done := range int64(3) {
		m.Update(client.Progress{Stage: "reading", Done: done * 1e6, Total: 4e6, Unit: "bytes"})
		clock = clock.Add(6 * time.Second)
	}
	m.Update(client.Progress{Stage: "sorting"})
	m.Clear()
	return out.String()
}

func TestBarShowsTheTimeLeft(t *testing.T) {
	want := strings.Join([]string{
		"",
		"reading [                        ] 0%",
		"reading [======                  ] 25%, 1.0 MB, 18s left",
		"reading [============            ] 50%, 2.0 MB, 12s left",
		"sorting ",
		"",
	}, eraseLine)
	if got := play(80); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBarFitsANarrowTerminal(t *testing.T) {
	for line := range strings.SplitSeq(play(20), eraseLine) {
		if len(line) >= 20 {
			t.Errorf("%q would wrap", line)
		}
	}
}

func TestLogGetsOccasionalPlainLines(t *testing.T) {
	if got, want := play(0), "reading: 0%\nreading: 50%, 2.0 MB, 12s left\nsorting\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoticeAppearsOnlyDuringALongSilence(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for silence, want := range map[time.Duration]string{
			awaitAfter / 2: "done",
			awaitAfter * 2: eraseLine + "waiting " + eraseLine + "done",
		} {
			var out strings.Builder
			m := New(&out, 80)
			m.Await("waiting")
			time.Sleep(silence)
			_, err := m.Clearing(&out).Write([]byte("done"))
			time.Sleep(time.Minute)
			if err != nil || out.String() != want {
				t.Errorf("after %s: got %q, %v", silence, out.String(), err)
			}
		}
	})
}
