package domain

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

func TestQueryOutOfTimeIsOverALimit(t *testing.T) {
	base, err := kb.NewMemoryBase(kb.ReadClauses("facts", strings.NewReader("n(0). n(1). n(2). n(3). n(4). n(5). n(6). n(7). n(8). n(9).")), nil)
	if err != nil {
		t.Fatal(err)
	}
	const endless = "answer(A,(n(A),n(B),n(C),n(D),n(E),n(F),n(G),n(H),n(I),n(J),n(K),S is A+B+C+D+E+F+G+H+I+J+K,S < 0))"
	// The limit of ten seconds, brought forward.
	ctx, cancel := context.WithTimeoutCause(t.Context(), 20*time.Millisecond, errQueryTime)
	defer cancel()
	if _, err := (&Snapshot{World: nlu.World{Facts: base}}).Query(ctx, client.QueryRequest{Form: endless}); !errors.Is(err, client.ErrLimit) || !strings.Contains(err.Error(), "cancelled") {
		t.Errorf("got %v", err)
	}
}
