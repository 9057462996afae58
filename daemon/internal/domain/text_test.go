package domain

import (
	"os/exec"
	"strings"
	"testing"
)

func TestShellReadsSuggestedWordsBack(t *testing.T) {
	words := []string{"abut", "lone star", "stateid('new york')", `say "no"`, "$HOME", "it's `1`!", `a\b`, "c++", "*", ""}
	out, err := exec.Command("sh", "-c", `printf '%s\n' `+shellWords(words...)).Output()
	if want := strings.Join(words, "\n") + "\n"; err != nil || string(out) != want {
		t.Errorf("got %q, %v", out, err)
	}
}

func TestDifferences(t *testing.T) {
	for texts, want := range map[string]string{
		"What is the area of the largest state|What is the population of the largest state": "area of|population of",
		"Which rivers are in Ohio|Which rivers are in the Ohio River":                       "in Ohio|in the Ohio River",
		"How big is it|How big is it":                                                       "",
	} {
		if got := strings.Join(differences(strings.Split(texts, "|")), "|"); got != want {
			t.Errorf("%s: got %q", texts, got)
		}
	}
}
