package wiktionary

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/denote-db/denote/morph"
)

// readParts reads texts as the files part1, part2 and so on.
func readParts(t *testing.T, options Options, texts ...string) (string, Report, error) {
	var entries []morph.Entry
	report, err := ReadParts(t.Context(), func(yield func(Part, error) bool) {
		for i, text := range texts {
			if !yield(Part{fmt.Sprint("part", i+1), strings.NewReader(text)}, nil) {
				return
			}
		}
	}, options, func(e morph.Entry) error {
		entries = append(entries, e)
		return nil
	})
	return paradigm(entries), report, err
}

var (
	englishPart = export("MediaWiki 1.45.0-wmf.25", article("finch", "==English==\n{{en-noun}}\n{{en-verb|%}}"))
	frenchPart  = export("MediaWiki 1.45.0-wmf.25", article("chat", "==French==\n{{fr-noun|m}}"))
)

func TestPartsAreOneDump(t *testing.T) {
	const rawExtract = `{"title":"Ox","redirect":"ox","pos":"hard-redirect"}
{"word":"chat","pos":"noun","lang_code":"fr","forms":[{"form":"chats","tags":["plural"]}]}
{"word":"ox","pos":"noun","lang_code":"en","forms":[{"form":"oxen","tags":["plural"]}]}`
	var last Progress
	got, report, err := readParts(t, Options{Progress: func(p Progress) { last = p }}, frenchPart, englishPart, rawExtract)
	if err != nil || got != "finches, oxen" {
		t.Fatalf("got %s, %v", got, err)
	}
	if report.Format != "XML and JSON Lines" || report.Era != "C" || report.Pages != 5 || report.EnglishPages != 2 || report.Unreadable != 1 {
		t.Errorf("the report is %+v", report)
	}
	if size := len(frenchPart + englishPart + rawExtract); last.Bytes != int64(size) {
		t.Errorf("progress ended at %d of %d bytes", last.Bytes, size)
	}
}

func TestEraOfALaterPart(t *testing.T) {
	stale := strings.Replace(article("arch", "==English==\n{{en-noun}}"), "<text", "<timestamp>2015-01-01T00:00:00Z</timestamp><text", 1)
	for generator, want := range map[string]string{"": "finches, arches; C", "MediaWiki 1.25wmf17": "finches, archs; C and A"} {
		if got, report, err := readParts(t, Options{}, englishPart, export(generator, stale)); err != nil || got+"; "+report.Era != want {
			t.Errorf("generator %q: got %s; %s, %v, want %s", generator, got, report.Era, err, want)
		}
	}
}

func TestABadPartIsNamed(t *testing.T) {
	for want, texts := range map[string][]string{
		"part2: cannot read the Wiktionary dump: line 5":            {englishPart, frenchPart[:strings.Index(frenchPart, "<ns>")], englishPart},
		"cannot read the Wiktionary dump: no file":                  {},
		"part2: cannot read the Wiktionary dump: it is empty":       {englishPart, ""},
		"part1, part2: cannot read the Wiktionary dump: its 2 page": {frenchPart, frenchPart},
	} {
		_, _, err := readParts(t, Options{}, texts...)
		if !errors.Is(err, ErrBadDump) || !strings.HasPrefix(err.Error(), want) || strings.Contains(err.Error(), "finch") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAPartThatNeverArrivesFailsTheRead(t *testing.T) {
	lost := errors.New("the connection was lost")
	_, err := ReadParts(t.Context(), func(yield func(Part, error) bool) {
		_ = yield(Part{Content: strings.NewReader(englishPart)}, nil) && yield(Part{}, lost)
	}, Options{}, func(morph.Entry) error { return nil })
	if !errors.Is(err, lost) {
		t.Errorf("got %v", err)
	}
}
