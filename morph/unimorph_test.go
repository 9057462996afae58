package morph

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
)

var unimorphTags = map[string]Tag{"V;3;SG;PRS": Third, "V;V.PTCP;PRS": PresentParticiple, "V;PST": Past, "V;V.PTCP;PST": PastParticiple}

type tally struct{ right, total int }

func (t *tally) count(right bool) {
	t.total++
	if right {
		t.right++
	}
}

func (t tally) percent() float64 { return 100 * float64(t.right) / float64(t.total) }

// TestUniMorphVerbs reports the accuracy of the built-in lexicon; run it with -v.
func TestUniMorphVerbs(t *testing.T) {
	data, err := os.ReadFile(sharedtest.Path(t, "wiktionary/unimorph-eng-verbs.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	type cell struct {
		root string
		tag  Tag
	}
	gold, rootsOf := map[cell][]string{}, map[string][]string{}
	for line := range strings.Lines(string(data)) {
		if row := strings.Split(strings.TrimSpace(line), "\t"); len(row) == 3 && unimorphTags[row[2]] != "" {
			c := cell{row[0], unimorphTags[row[2]]}
			gold[c] = append(gold[c], row[1])
			rootsOf[row[1]] = append(rootsOf[row[1]], row[0])
		}
	}
	l := Builtin()
	var inflected, everyday, recalled, first tally
	for c, forms := range gold {
		right := slices.Contains(forms, append(l.Inflect(c.root, Verb, c.tag), "")[0])
		inflected.count(right)
		if l.IsWord(c.root) {
			everyday.count(right)
		}
		for _, form := range forms {
			analyses := slices.DeleteFunc(l.Analyze(form), func(a Analysis) bool { return a.POS != Verb || a.Tag != c.tag })
			recalled.count(slices.ContainsFunc(analyses, func(a Analysis) bool { return strings.EqualFold(a.Root, c.root) }))
			first.count(len(analyses) > 0 && slices.ContainsFunc(rootsOf[form], func(root string) bool { return strings.EqualFold(root, analyses[0].Root) }))
		}
	}
	for _, result := range []struct {
		what  string
		tally tally
		floor float64
	}{
		{"the first form is right", inflected, 95},
		{"the first form is right, for verbs in the word list", everyday, 97},
		{"the root is among the analyses", recalled, 96},
		{"the first root for the tag is right", first, 88},
	} {
		t.Logf("%s: %.2f%% of %d", result.what, result.tally.percent(), result.tally.total)
		if result.tally.percent() < result.floor {
			t.Errorf("%s: want at least %.0f%%", result.what, result.floor)
		}
	}
}
