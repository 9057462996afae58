package domain

import (
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestNumberName(t *testing.T) {
	for n, want := range map[float64]string{
		0: "0", 2020: "2020", 10000: "10,000", -1234567.5: "-1,234,567.5", 3.14159: "3.14159", 1e15: "1,000,000,000,000,000",
		100.0 / 3: "33.33", 2.0 / 3000: "0.0006667", 1e6 / 7: "142,857.14", 99999.9999999999: "100,000", 0.30000000000000004: "0.3",
	} {
		if got := numberName(n); got != want {
			t.Errorf("%v is written %s, want %s", n, got, want)
		}
	}
}

// The oracle is the definition, by recursion.
func TestEditDistance(t *testing.T) {
	var slow func(a, b string) int
	slow = func(a, b string) int {
		if a == "" || b == "" {
			return len(a) + len(b)
		}
		best := 1 + min(slow(a[1:], b), slow(a, b[1:]), slow(a[1:], b[1:]))
		if a[0] == b[0] {
			best = min(best, slow(a[1:], b[1:]))
		}
		if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
			best = min(best, 1+slow(a[2:], b[2:]))
		}
		return best
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.StringMatching("[abc]{0,5}").Draw(t, "a"), rapid.StringMatching("[abc]{0,5}").Draw(t, "b")
		if got, want := editDistance(a, b), slow(a, b); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}

func TestShellReadsSuggestedWordsBack(t *testing.T) {
	words := []string{"abut", "lone star", "stateid('new york')", `say "no"`, "$HOME", "it's `1`!", `a\b`, "c++", "*", ""}
	out, err := exec.Command("sh", "-c", `printf '%s\n' `+shellWords(words...)).Output()
	if want := strings.Join(words, "\n") + "\n"; err != nil || string(out) != want {
		t.Errorf("got %q, %v", out, err)
	}
}
