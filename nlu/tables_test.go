package nlu_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/denote-db/denote/kb/table"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu"
	"github.com/denote-db/denote/present"
)

const casesFolder = "../kb/table/testdata/cases"

// sheet is a model of some CSV files.
type sheet struct {
	*nlu.Model
	data present.Data
}

func openSheet(t *testing.T, paths ...string) (sheet, error) {
	db, err := table.Open(t.Context(), paths...)
	if err != nil {
		return sheet{}, err
	}
	model, err := nlu.Train(t.Context(), nlu.World{Facts: db.Facts, Types: db.Types, Tables: db.Schema, Morphology: morph.Builtin()}, nil, nil, nlu.Options{})
	return sheet{model, present.Data{Facts: db.Facts, Types: db.Types, Tables: db.Schema}}, err
}

func sheetOf(t *testing.T, name, text string) sheet {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := openSheet(t, path)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// ask returns the result of a question, and its first reading's rows as "a b; c d", sorted.
func (s sheet) ask(t *testing.T, question, conversation string) (nlu.Result, string) {
	t.Helper()
	now := time.Date(2024, time.May, 20, 12, 0, 0, 0, time.UTC)
	result, err := s.Parse(t.Context(), question, nlu.AskOptions{Conversation: conversation, Now: now, Paraphrase: true})
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Readings) == 0 {
		return result, ""
	}
	answer, err := s.data.Answer(t.Context(), result.Readings[0].Form, present.Options{})
	if err != nil {
		t.Fatal(err)
	}
	encoded, err := json.Marshal(answer.Rows)
	if err != nil {
		t.Fatal(err)
	}
	return result, rowsText(t, encoded)
}

func rowsText(t *testing.T, encoded []byte) string {
	t.Helper()
	var rows [][]any // cells of JSON
	if err := json.Unmarshal(encoded, &rows); err != nil {
		t.Fatal(err)
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.TrimSpace(fmt.Sprintln(row...))
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func TestCasesAreRight(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(casesFolder, "cases.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		var c struct {
			Kind, Data, Question string
			Rows                 json.RawMessage
			MayDecline           bool `json:"may_decline"`
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Kind, func(t *testing.T) {
			s, err := openSheet(t, filepath.Join(casesFolder, c.Data))
			if err != nil {
				if !c.MayDecline {
					t.Error(err)
				}
				return
			}
			result, got := s.ask(t, c.Question, "")
			if want := rowsText(t, c.Rows); (got != want || !result.Sure) && (result.Sure || !c.MayDecline) {
				t.Errorf("%s gives %q at %.2f, want %q", c.Question, got, result.Confidence, want)
			}
		})
	}
}

const peaks = `peak,country,height (m),visitors (thousands),summit_rate,rank,first_climbed
Arvel,Norway,2400,120,0.82,3,1901-07-14
Brisk,Norway,1100,15,0.97,4,1888-08-02
Corno,Italy,3900,1500,0.41,2,1925-06-30
Dente,Italy,4400,40,0.07,1,2024-05-02
`

func TestAssumptionsAreNoted(t *testing.T) {
	s := sheetOf(t, "peaks.csv", peaks)
	for _, c := range []struct{ question, rows, note string }{
		{"Which peaks have a height over 10000 feet?", "Corno; Dente", "3048 m"},
		{"Which peaks have more than 1 million visitors?", "Corno", "compared as 1000"},
		{"Which peaks have a summit rate of at most 7%?", "Dente", "0.07"},
		{"What is the height of Arvel in km?", "2.4", "from m to km"},
		{"What was the previous height of Arvel?", "2400", `"previous" was not used`},
		{"Which peak has the highest rank?", "Dente", "1 was taken as the top"},
	} {
		result, rows := s.ask(t, c.question, "")
		if rows != c.rows || !strings.Contains(strings.Join(result.Readings[0].Notes, " "), c.note) {
			t.Errorf("%s gives %q, want %q with a note of %q: %+v", c.question, rows, c.rows, c.note, result.Readings)
		}
	}
}

func TestDatesAreRelativeToTheClock(t *testing.T) {
	if _, rows := sheetOf(t, "peaks.csv", peaks).ask(t, "Which peaks were first climbed in the past 30 days?", ""); rows != "Dente" {
		t.Errorf("got %q", rows)
	}
}

func TestConversationGoesOnAndStartsAfresh(t *testing.T) {
	s, conversation := sheetOf(t, "peaks.csv", peaks), ""
	for _, turn := range [][2]string{
		{"Which peaks are in Norway?", "Arvel; Brisk"},
		{"What about Italy?", "Corno; Dente"},
		{"What are their heights?", "3900; 4400"},
		{"Only those with a height over 4000", "4400"},
		{"How many peaks are there?", "4"},
	} {
		result, rows := s.ask(t, turn[0], conversation)
		if conversation = result.Conversation; rows != turn[1] {
			t.Fatalf("%s gives %q, want %q", turn[0], rows, turn[1])
		}
	}
}

func TestWhatIsNotUnderstoodIsNotSure(t *testing.T) {
	s := sheetOf(t, "peaks.csv", peaks)
	for _, question := range []string{
		"What about Italy?", "Which volcanic peaks are in Italy?", "Who is the mayor of Oslo?", "What is the rainfall of Arvel?",
		"Which peaks have erupted?", "How many peaks were fenced off?", "What is the estimated height of Arvel?", "Who surveyed Arvel?",
		"How many huts are in Italy?",
	} {
		if result, rows := s.ask(t, question, ""); result.Sure {
			t.Errorf("%s is sure of %q", question, rows)
		}
	}
}

func TestAQuestionIsLearnedFromItsAnswer(t *testing.T) {
	s := sheetOf(t, "peaks.csv", peaks)
	const question = "What is the zorble of Corno?"
	reading, err := s.Solve(t.Context(), question, []string{"3,900"})
	if err != nil || !strings.Contains(reading.English, "height") {
		t.Fatalf("the reading is %q: %v", reading.English, err)
	}
	if s.Model, _, err = s.Apply(t.Context(), nlu.Change{AddExamples: []nlu.Example{{Question: question, Form: reading.Form, Taught: true}}}); err != nil {
		t.Fatal(err)
	}
	for question, want := range map[string]string{"What is the zorble of Arvel?": "2400", "Which peak has the lowest zorble?": "Brisk"} {
		if result, rows := s.ask(t, question, ""); rows != want || len(result.UnknownWords) > 0 {
			t.Errorf("%s gives %q, want %q; unknown: %q", question, rows, want, result.UnknownWords)
		}
	}
	if _, err := s.Solve(t.Context(), question, []string{"7"}); !errors.Is(err, nlu.ErrNoReading) {
		t.Errorf("a wrong answer gives %v", err)
	}
}

func TestSuggestedQuestionsHaveAnswers(t *testing.T) {
	s := sheetOf(t, "peaks.csv", peaks)
	questions := s.Questions(t.Context(), 4)
	if len(questions) != 4 {
		t.Errorf("the questions are %q", questions)
	}
	for _, question := range questions {
		if result, rows := s.ask(t, question, ""); !result.Sure || rows == "" {
			t.Errorf("%s gives %q at %.2f", question, rows, result.Confidence)
		}
	}
}
