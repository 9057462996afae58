package wiktionary

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
	"github.com/denote-db/denote/morph"
)

// sharedRows returns the rows of a shared TSV file, less its header.
func sharedRows(t *testing.T, name string) (rows [][]string) {
	t.Helper()
	data, err := os.ReadFile(sharedtest.Path(t, "wiktionary/"+name))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows[1:]
}

func readShared(t *testing.T, name string) ([]morph.Entry, Report) {
	t.Helper()
	data, err := os.ReadFile(sharedtest.Path(t, "wiktionary/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return mustRead(t, string(data), Options{})
}

func TestExpectedForms(t *testing.T) {
	dumps := map[string][]morph.Entry{}
	found, total := 0, 0
	for _, row := range sharedRows(t, "expected_forms.tsv") {
		file, root, pos, tag, form, note := row[0], row[1], morph.POS(row[2]), morph.Tag(row[3]), row[4], row[6]
		if note != "" {
			continue
		}
		if dumps[file] == nil {
			dumps[file], _ = readShared(t, file)
		}
		total++
		if slices.ContainsFunc(dumps[file], func(e morph.Entry) bool { return e.Root == root && e.POS == pos && e.Tag == tag && e.Form == form }) {
			found++
		} else {
			t.Logf("missing: %v", row)
		}
	}
	t.Logf("%d of %d expected forms", found, total)
	if total == 0 || found*100 < total*99 {
		t.Errorf("found %d of %d expected forms, want 99%%", found, total)
	}
}

func TestRealDumps(t *testing.T) {
	for file, want := range map[string]struct{ format, era, entry string }{
		"enwiktionary-20080613.xml":                                {"XML", "A", "placing<place verb PRS.PTCP"},
		"enwiktionary-20150224-pages-articles-multistream.xml.bz2": {"XML, bzip2", "A", "crew<crow verb PST[UK]"},
		"enwiktionary-202511-assembled.xml":                        {"XML", "C", "spade<spay verb PST.PTCP[obsolete]"},
		"en-2024-11-yomitan.jsonl":                                 {"JSON Lines", "", "broughten<bring verb PST.PTCP[dialectal,rare]"},
		"en-2026-07-yomitan.jsonl":                                 {"JSON Lines", "", "wains<wain noun PL[archaic]"},
		"en-2026-07-dictionary.jsonl":                              {"JSON Lines", "", "dictionaries<dictionary noun PL"},
	} {
		entries, report := readShared(t, file)
		if report.Format != want.format || report.Era != want.era || report.Unreadable > 0 {
			t.Errorf("%s: %+v, want %+v and nothing unreadable", file, report, want)
		}
		if !slices.Contains(describe(entries), want.entry) {
			t.Errorf("%s lacks %s", file, want.entry)
		}
	}
}

func TestTemplateExamples(t *testing.T) {
	rows := sharedRows(t, "template_examples.tsv")
	for _, row := range rows {
		era, title, call, want := row[0], row[1], row[2], row[3]
		entries, report := mustRead(t, export("", article(title, "==English==\n"+call)), Options{Era: era})
		var slots []string
		for _, tag := range entries[0].POS.Tags()[1:] {
			var forms []string
			for _, e := range entries {
				if e.Tag == tag && e.Root == title {
					forms = append(forms, e.Form)
				}
			}
			if len(forms) == 0 {
				forms = []string{"none"}
			}
			slots = append(slots, strings.Join(forms, ", "))
		}
		got := strings.Join(slots, " / ")
		if got == "none / none" {
			got = "none"
		}
		if got != want || report.Unreadable > 0 {
			t.Errorf("era %s, %s, %s: got %s %v, want %s", era, title, call, got, report.Problems, want)
		}
	}
	t.Logf("%d examples", len(rows))
}
