package nlu

import "sync"

// meter reports the progress of concurrent work.
type meter struct {
	mu          sync.Mutex // guards done, and calls of report
	done, total int
	report      func(done, total int)
}

func newMeter(report func(done, total int), total int) *meter {
	return &meter{report: report, total: total}
}

func (m *meter) add(n int) {
	if m.report != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.done = min(m.done+n, m.total)
		m.report(m.done, m.total)
	}
}
