package render

import (
	"encoding/csv"
	"encoding/json"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/client"
)

func printed(print func(*Printer)) string {
	var out strings.Builder
	p := NewPrinter(&out, Screen{})
	print(p)
	_ = p.Flush() // a Builder cannot fail
	return out.String()
}

func check(t *testing.T, got, want string) {
	t.Helper()
	if want = strings.TrimPrefix(want, "\n"); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestReplyShowsAllThatWasNotTakenAsTyped(t *testing.T) {
	reply := &client.Reply{
		Status: client.Unsure, Form: "answer(A,city(A))", English: "What are the cities?", Confidence: 0.419, Optimal: true,
		Answer:       []client.Value{{Entity: "cityid(salem,or)"}, {Entity: "cityid(salem,ma)"}, {Entity: "cityid(reno,nv)"}},
		Names:        []string{"Salem", "Salem", "Reno"},
		Corrections:  []client.Correction{{From: "citys", To: "cities"}},
		UnknownWords: []string{"burg", "narnia"}, IgnoredWords: []string{"nice"},
		Suggestions: []client.Suggestion{
			{Word: "burg", Meaning: "city", Command: "denote teach word burg city"}, {Word: "narnia", Type: "state"},
		},
		Derivation: &client.Derivation{Symbol: "S", Meaning: "city", Children: []*client.Derivation{
			{Symbol: "NP", Children: []*client.Derivation{{Symbol: "WH", Words: "which"}}},
			{Symbol: "N", Words: "cities", Meaning: "city"},
		}},
		Readings: []client.Reading{
			{English: "What are the cities?", Form: "answer(A,city(A))", Probability: 0.999, Names: strings.Fields("a b c d e f g")},
			{Form: "answer(A,lake(A))", Probability: 0.001},
		},
	}
	check(t, printed(func(p *Printer) { p.Reply(reply) }), `
Not sure: this answer is only a guess.
Salem  cityid(salem,or)
Salem  cityid(salem,ma)
Reno

Understood: What are the cities?
Form:       answer(A,city(A))
Confidence: 41%
Corrected:  "citys" to "cities"
Unknown:    "burg", "narnia"
Ignored:    "nice"
If "burg" means city, run: denote teach word burg city
This domain has no state named "narnia".

S                 city
├─ NP
│  └─ WH "which"
└─ N "cities"     city

 1. What are the cities?  (99%)
    answer(A,city(A))
    → a; b; c; d; e and 2 more
 2. answer(A,lake(A))  (<1%)
    → (none)
`)
}

func TestCSVNeutralisesFormulasButNotNumbers(t *testing.T) {
	values := []client.Value{{Entity: "a"}, {Entity: "b"}, {Entity: "c(1,2)"}, {Entity: "d"}, {Number: -1500.5}}
	names := []string{"=1+1", " @SUM(A1)", "two\nlines", "\x1b[31m\t", "-1,500.5"}
	check(t, printed(func(p *Printer) {
		p.CSVAnswer(Input{}, values, names)
		p.CSVAnswer(Input{"question", "+question", "unsure"}, nil, nil)
		p.CSVTable(Input{}, []client.Column{{Name: "=a"}, {Name: "b"}}, [][]client.Cell{texts("x;=1+1", "x;=1+1")})
	}), `
name,value
'=1+1,a
' @SUM(A1),b
"two
lines","c(1,2)"
\x1b[31m\t,d
-1500.5,-1500.5

question,status,name,value
'+question,unsure,,

'=a,b
"x;=1+1","x;'=1+1"
`)
}

func TestTextStaysText(t *testing.T) {
	awkward := rapid.RuneFrom([]rune("a é東,\"'=+-@ \t\r\n\x00\x07\x1b\x7f\u009b\u202e\u2066"))
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(awkward).Draw(t, "text")
		values, names := []client.Value{{Entity: "e"}}, []string{text}
		forPeople := printed(func(p *Printer) { p.Answer(values, names) })
		asCSV := printed(func(p *Printer) { p.CSVAnswer(Input{}, values, names) })
		asJSON := printed(func(p *Printer) {
			if err := p.JSON(text); err != nil {
				t.Fatal(err)
			}
		})
		if all := forPeople + asCSV + asJSON; strings.ContainsAny(all, "\t\r\x00\x07\x1b\x7f\u009b\u202e\u2066") {
			t.Fatalf("a control character got through: %q", all)
		}
		if strings.Count(forPeople+asJSON, "\n") != 2 {
			t.Fatalf("one value took several lines: %q", forPeople+asJSON)
		}
		var decoded string
		if err := json.Unmarshal([]byte(asJSON), &decoded); err != nil || decoded != text {
			t.Fatalf("JSON gives back %q: %v", decoded, err)
		}
		rows, err := csv.NewReader(strings.NewReader(asCSV)).ReadAll()
		if err != nil || len(rows) != 2 || strings.IndexAny(strings.TrimSpace(rows[1][0]), "=+-@") == 0 {
			t.Fatalf("CSV gives back %q: %v", rows, err)
		}
	})
}

func TestScoresDivideByTheRightTotals(t *testing.T) {
	report := &client.EvalReport{
		Total: 10, Parsed: 8, FormsCorrect: 6, F1: 2.0 / 3, AnswersCorrect: 7, GoldInBest: 8, K: 5, Answered: 5, AnsweredRight: 4,
		Optimal: 10, Latency: client.Latency{MeanMS: 1.5, MedianMS: 0.25, P99MS: 12.4, MaxMS: 1500},
		Mistakes: []client.Mistake{{Question: "why ?", Gold: "answer(A,river(A))"}},
	}
	check(t, printed(func(p *Printer) { p.Mistakes(report); p.Scores(report) }), `
why ?
  gold: answer(A,river(A))
  got:  no reading
  wrong answer; gold is not among the 5 best

Parsed                 80.0%  8 of 10
Form precision         75.0%  6 of 8
Form recall            60.0%  6 of 10
Form F1                66.7%
Answers right          70.0%  7 of 10
Gold among 5 best      80.0%  8 of 10
Answered, not unsure   50.0%  5 of 10
Right when answered    80.0%  4 of 5
Proved optimal        100.0%  10 of 10

Latency: mean 1.50 ms, median 0.25 ms, p99 12 ms, max 1.5 s
`)
}
