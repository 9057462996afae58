package domain

import (
	"os/exec"
	"strings"
	"testing"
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

func TestShellReadsSuggestedWordsBack(t *testing.T) {
	words := []string{"abut", "lone star", "stateid('new york')", `say "no"`, "$HOME", "it's `1`!", `a\b`, "c++", "*", ""}
	out, err := exec.Command("sh", "-c", `printf '%s\n' `+shellWords(words...)).Output()
	if want := strings.Join(words, "\n") + "\n"; err != nil || string(out) != want {
		t.Errorf("got %q, %v", out, err)
	}
}
