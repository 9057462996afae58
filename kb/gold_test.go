package kb

import (
	"compress/gzip"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
)

// dataSet is a published data set, with the rules that Denote ships for it.
type dataSet struct {
	name, facts, answers string
	forms                int
}

var (
	geoQuery = dataSet{"geoquery", "geoquery/geobase", "geoquery/answers.jsonl", 600}
	jobs     = dataSet{"jobs", "jobs/jobdata", "jobs/answers.jsonl.gz", 500}
)

func (d dataSet) rules(tb testing.TB) []Clause {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(sharedtest.ModuleRoot(tb), "daemon/internal/builtin", d.name, "rules.pl"))
	must(tb, err)
	return clauses(tb, string(text))
}

// load stores the data set in Badger and opens it afresh, as a restarted daemon would.
func (d dataSet) load(tb testing.TB) *Base {
	tb.Helper()
	store := newStore(tb, tb.TempDir())
	loaded, err := store.Load(tb.Context(), ReadClauses(d.facts, openShared(tb, d.facts)), d.rules(tb))
	must(tb, err)
	must(tb, store.Check(tb.Context(), loaded.Generation()))
	b, err := store.Open(loaded.Generation())
	must(tb, err)
	return b
}

type goldForm struct {
	form   Term
	answer []Term
}

func (d dataSet) gold(tb testing.TB) (gold []goldForm) {
	tb.Helper()
	var r io.Reader = openShared(tb, d.answers)
	if strings.HasSuffix(d.answers, ".gz") {
		unzipped, err := gzip.NewReader(r)
		must(tb, err)
		r = unzipped
	}
	for lines := json.NewDecoder(r); lines.More(); {
		var line struct {
			Form   string
			Answer []json.RawMessage
		}
		must(tb, lines.Decode(&line))
		g := goldForm{form: term(tb, line.Form)}
		for _, raw := range line.Answer {
			text := string(raw)
			if raw[0] == '"' {
				must(tb, json.Unmarshal(raw, &text))
			}
			g.answer = append(g.answer, term(tb, text))
		}
		gold = append(gold, g)
	}
	if len(gold) != d.forms {
		tb.Fatalf("%s has %d forms, want %d", d.answers, len(gold), d.forms)
	}
	return gold
}

func TestGoldFormsGiveTheirAnswers(t *testing.T) {
	for _, d := range []dataSet{geoQuery, jobs} {
		t.Run(d.name, func(t *testing.T) {
			b := d.load(t)
			for _, g := range d.gold(t) {
				if got, err := b.Query(t.Context(), g.form); err != nil || !SameAnswer(got, g.answer) {
					t.Errorf("%s\n got %.200s, %v\nwant %.200s", g.form, list(got), err, list(g.answer))
				}
			}
		})
	}
}
