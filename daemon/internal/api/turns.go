package api

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
)

// Limits on the questions of one connected domain.
const (
	liveTurns   = 8
	liveWaiting = 120
)

// queue admits the questions of one connected domain. They take none of the server's turns, and only a part of the
// requests in hand, so a database that stalls holds up no other domain.
type queue struct {
	turns   chan struct{}
	waiting atomic.Int64
}

// turnIn waits until a domain may run a question.
func (s *Server) turnIn(ctx context.Context, d *domain.Snapshot) (end func(), err error) {
	if !d.IsConnected() {
		return s.takeTurn(ctx)
	}
	found, _ := s.queues.LoadOrStore(d.Info.Name, &queue{turns: make(chan struct{}, liveTurns)})
	q := found.(*queue)
	defer q.waiting.Add(-1)
	if q.waiting.Add(1) <= liveWaiting {
		select {
		case q.turns <- struct{}{}:
			return func() { <-q.turns }, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(d.Server.Timeout()):
		}
	}
	return nil, errkind.New(client.ErrBusy, "too many questions are waiting for the database of %s: try again", d.Info.Name)
}
