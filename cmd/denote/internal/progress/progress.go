// Package progress shows how far long work has come: as a bar on a terminal, and as an occasional line elsewhere.
package progress

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/mattn/go-runewidth"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
	"github.com/denote-db/denote/internal/textio"
)

const (
	redrawEvery   = 100 * time.Millisecond
	logEvery      = 10 * time.Second
	estimateAfter = 500 * time.Millisecond // a rate measured over less is noise
	awaitAfter    = time.Second
	barWidth      = 24
	eraseLine     = "\r\x1b[K"
)

// Meter shows the progress of one piece of work.
type Meter struct {
	w       io.Writer
	columns int // of the terminal; 0 if w is none
	now     func() time.Time

	mu      sync.Mutex      // guards the rest, against the timer
	waiting *time.Timer     // set by Await
	first   client.Progress // the first report of the current stage
	started time.Time       // when that came
	shown   time.Time
}

// New returns a Meter that writes to w, which is a terminal if columns is not zero.
func New(w io.Writer, columns int) *Meter {
	return &Meter{w: w, columns: columns, now: time.Now}
}

// Await shows a notice on a terminal unless Update or Clear is called soon, so that silent work does not look stuck.
func (m *Meter) Await(notice string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.columns == 0 {
		return
	}
	m.waiting = time.AfterFunc(awaitAfter, func() {
		m.mu.Lock()
		defer m.mu.Unlock()
		if m.waiting != nil && m.started.IsZero() {
			m.show(client.Progress{Stage: notice})
		}
	})
}

// Update takes a report, and shows it if it starts a stage or the last was shown long enough ago.
func (m *Meter) Update(p client.Progress) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.show(p)
}

func (m *Meter) show(p client.Progress) {
	now, interval := m.now(), logEvery
	if m.columns > 0 {
		interval = redrawEvery
	}
	if m.started.IsZero() || p.Stage != m.first.Stage || p.Done < m.first.Done {
		m.first, m.started = p, now
	} else if now.Sub(m.shown) < interval {
		return
	}
	m.shown = now
	stage, details := textio.Escape(p.Stage), m.details(p, now.Sub(m.started))
	if m.columns == 0 {
		m.write(strings.TrimSuffix(stage+": "+details, ": ") + "\n")
		return
	}
	if p.Total > 0 {
		filled := int(barWidth * fraction(p))
		stage += " [" + strings.Repeat("=", filled) + strings.Repeat(" ", barWidth-filled) + "]"
	}
	m.write(eraseLine + runewidth.Truncate(stage+" "+details, m.columns-1, ""))
}

// Clear takes the bar off the screen.
func (m *Meter) Clear() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.waiting != nil {
		m.waiting.Stop()
		m.waiting = nil
	}
	if m.columns > 0 && !m.started.IsZero() {
		m.write(eraseLine)
	}
	m.started = time.Time{}
}

// Clearing returns a writer that takes the bar off the screen before it writes to w.
func (m *Meter) Clearing(w io.Writer) io.Writer { return clearing{m, w} }

type clearing struct {
	meter *Meter
	w     io.Writer
}

func (c clearing) Write(p []byte) (int, error) {
	c.meter.Clear()
	return c.w.Write(p)
}

func (m *Meter) details(p client.Progress, elapsed time.Duration) string {
	var parts []string
	if p.Total > 0 {
		parts = append(parts, fmt.Sprintf("%d%%", int(100*fraction(p))))
	}
	switch {
	case p.Done == 0:
	case p.Unit == "bytes":
		parts = append(parts, render.Bytes(p.Done))
	case p.Unit != "":
		parts = append(parts, render.Count(p.Done, strings.TrimSuffix(p.Unit, "s")))
	}
	if gained := p.Done - m.first.Done; gained > 0 && p.Done < p.Total && elapsed >= estimateAfter {
		left := time.Duration(float64(elapsed) * float64(p.Total-p.Done) / float64(gained))
		parts = append(parts, max(left.Round(time.Second), time.Second).String()+" left")
	}
	return strings.Join(parts, ", ")
}

func fraction(p client.Progress) float64 { return min(1, max(0, float64(p.Done)/float64(p.Total))) }

func (m *Meter) write(text string) {
	_, _ = io.WriteString(m.w, text) // losing a progress report is no reason to stop the work
}
