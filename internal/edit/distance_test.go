package edit

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func naive(a, b string) int {
	if a == "" || b == "" {
		return len(a) + len(b)
	}
	best := 1 + min(naive(a[1:], b), naive(a, b[1:]), naive(a[1:], b[1:]))
	if a[0] == b[0] {
		best = min(best, naive(a[1:], b[1:]))
	}
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		best = min(best, 1+naive(a[2:], b[2:]))
	}
	return best
}

func TestDistanceEqualsItsDefinition(t *testing.T) {
	word := rapid.StringMatching(`[abc]{0,5}`)
	rapid.Check(t, func(t *rapid.T) {
		a, b, limit := word.Draw(t, "a"), word.Draw(t, "b"), rapid.IntRange(0, 5).Draw(t, "limit")
		if got, want := min(Distance(a, b, limit), limit+1), min(naive(a, b), limit+1); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}

func TestNearest(t *testing.T) {
	if got := Nearest("nxt_to", []string{"loc", "next_to", "next_to", "net"}, 2); !slices.Equal(got, []string{"next_to", "net"}) {
		t.Errorf("got %v", got)
	}
}
