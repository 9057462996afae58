package table

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu"
)

// trained is a domain that answers questions.
type trained struct {
	loaded
	model *nlu.Model
}

func train(t testing.TB, files []Source) trained {
	t.Helper()
	l := load(t, Request{Files: files})
	world := nlu.World{Facts: l.base, Types: l.types, Morphology: morph.Builtin()}
	return trained{l, must(nlu.Train(t.Context(), world, l.entries(t), l.examples(t), nlu.Options{Seed: 1}))(t)}
}

func (l loaded) entries(t testing.TB) (lexicon []nlu.Entry) {
	for _, clause := range clauses(t, l.Lexicon) {
		entry, _, err := nlu.ReadEntry(clause.Term)
		lexicon = append(lexicon, must(entry, err)(t))
	}
	return lexicon
}

func (l loaded) examples(t testing.TB) (examples []nlu.Example) {
	for _, clause := range clauses(t, l.Examples) {
		examples = append(examples, must(nlu.ReadExample(clause.Term))(t))
	}
	return examples
}

// ask returns the labels of the best reading's answer.
func (d trained) ask(t testing.TB, question string) (nlu.Result, []string) {
	t.Helper()
	result := must(d.model.Parse(t.Context(), question, nlu.AskOptions{K: 1}))(t)
	if len(result.Readings) == 0 {
		return result, nil
	}
	return result, d.labels(must(d.base.Query(t.Context(), result.Readings[0].Form))(t))
}

// score counts the questions of a schema.
type score struct{ asked, right, sure, sureAndRight int }

// measure asks a schema's questions, compares the answers with SQLite's, and logs the wrong ones.
func (d trained) measure(t testing.TB, dir string) (s score) {
	t.Helper()
	for line := range bytes.Lines(must(os.ReadFile(filepath.Join(dir, "answers.jsonl")))(t)) {
		var gold struct {
			Question string
			Answer   []json.RawMessage
		}
		must(0, json.Unmarshal(line, &gold))(t)
		var want []string
		for _, value := range gold.Answer {
			text := string(value)
			if value[0] == '"' {
				must(0, json.Unmarshal(value, &text))(t)
			}
			want = append(want, text)
		}
		result, got := d.ask(t, gold.Question)
		right := len(result.Readings) > 0 && slices.Equal(asSet(got), asSet(want))
		s.add(right, result.Sure)
		if !right {
			form := "no reading"
			if len(result.Readings) > 0 {
				form = result.Readings[0].Form.String()
			}
			t.Logf("%s\n  %s sure=%t unknown=%q ignored=%q", gold.Question, form, result.Sure, result.UnknownWords, result.IgnoredWords)
		}
	}
	return s
}

func (s *score) add(right, sure bool) {
	s.asked++
	if right {
		s.right++
	}
	if sure {
		s.sure++
	}
	if right && sure {
		s.sureAndRight++
	}
}

// asSet sorts values and drops repeats, ignoring case and the last digits of a number.
func asSet(values []string) (set []string) {
	for _, value := range values {
		if n, err := strconv.ParseFloat(value, 64); err == nil {
			value = fmt.Sprintf("%.9g", n)
		}
		set = append(set, strings.ToLower(value))
	}
	slices.Sort(set)
	return slices.Compact(set)
}

// BenchmarkAccuracy scores each schema under testdata. With -v it lists the mistakes.
func BenchmarkAccuracy(b *testing.B) {
	for _, answers := range must(filepath.Glob("testdata/schemas/*/answers.jsonl"))(b) {
		dir := filepath.Dir(answers)
		b.Run(filepath.Base(dir), func(b *testing.B) {
			var s score
			for b.Loop() {
				s = train(b, folder(b, dir)).measure(b, dir)
			}
			b.ReportMetric(float64(s.asked), "questions")
			b.ReportMetric(float64(s.right), "right")
			b.ReportMetric(float64(s.sure), "sure")
			b.ReportMetric(float64(s.sureAndRight), "sure-and-right")
		})
	}
}

// TestAnswers guards the whole path from files to answers. BenchmarkAccuracy measures it.
func TestAnswers(t *testing.T) {
	const dir = "testdata/schemas/lodging"
	d := train(t, folder(t, dir))
	if s := d.measure(t, dir); 100*s.right < 85*s.asked {
		t.Errorf("%d of %d answers are right", s.right, s.asked)
	}
	if stats := d.model.Stats(); 100*stats.Derived < 95*stats.Examples {
		t.Errorf("the grammar derives %d of the %d generated examples", stats.Derived, stats.Examples)
	}
	for _, question := range d.Questions {
		if result, answer := d.ask(t, question); !result.Sure || len(answer) == 0 {
			t.Errorf("the suggested question %q gets %q, with confidence %.2f", question, answer, result.Confidence)
		}
	}
}

func TestExamplesAreRepeatableAndRun(t *testing.T) {
	for _, dir := range []string{"shop", "staff", "trails"} {
		r := Request{Files: folder(t, filepath.Join("testdata/schemas", dir))}
		l, again := load(t, r), load(t, r)
		if l.Lexicon != again.Lexicon || l.Examples != again.Examples {
			t.Errorf("%s: two imports differ", dir)
		}
		for _, example := range clauses(t, l.Examples) {
			if _, err := l.base.Query(t.Context(), example.Term.Args[1]); err != nil {
				t.Errorf("%s: %s: %v", dir, example.Term, err)
			}
		}
	}
}
