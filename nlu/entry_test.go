package nlu

import (
	"strings"
	"testing"
)

func TestEntriesAndExamplesReadBack(t *testing.T) {
	for text, want := range map[string]string{
		"word(verb,'flow through',traverse)":           "word(verb,'flow through',traverse)",
		"parse(N_CONSTANT, [new,york], 'new york')":    "word(name,'new york','new york')",
		"parse(ADJ, [tallest], highest(A,()))":         "word(superlative,tallest,highest)",
		"parse([windows,95,jobs,?], answer(A,job(A)))": "parse('windows 95 jobs ?',answer(A,job(A)))",
		`taught("What's there?", answer(A,job(A)))`:    `taught('What\'s there?',answer(A,job(A)))`,
	} {
		for _, term := range []string{text, want} {
			got := form(term)
			if len(got.Args) == 2 {
				got = must(ReadExample(got)).Term()
			} else if entry, ok, err := ReadEntry(got); must(ok, err) {
				got = entry.Term()
			}
			if !got.Equal(form(want)) {
				t.Errorf("%s was read as %v", term, got)
			}
		}
	}
}

func TestBadEntriesSayWhy(t *testing.T) {
	for text, want := range map[string]string{
		"word(nown,town,city)": "no part of speech", "word(noun,'',city)": "empty", "word(town,city)": "expected word(", "parse(V,[go],loc)": "none of the paper's",
	} {
		if _, _, err := ReadEntry(form(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
