package domain

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/denote-db/denote/nlu"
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

func TestDifferingParts(t *testing.T) {
	for readings, want := range map[string]string{
		"the orders;of 2025;for each city|the orders;for each city": `of 2025|without "of 2025"`,
		"the total;of 2025|the average;of 2025":                     "the total|the average",
		"the orders;of 2025|the orders;of 2025":                     "",
	} {
		var all [][]nlu.Part
		for reading := range strings.SplitSeq(readings, "|") {
			var parts []nlu.Part
			for text := range strings.SplitSeq(reading, ";") {
				parts = append(parts, nlu.Part{Text: text})
			}
			all = append(all, parts)
		}
		if got := strings.Join(differingParts(all), "|"); got != want {
			t.Errorf("%s: got %q", readings, got)
		}
	}
}
