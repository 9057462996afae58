package nlu

import (
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
)

// converse asks questions that are separated by " | ", and returns the last result.
func converse(t *testing.T, m *Model, questions string) (r Result) {
	for question := range strings.SplitSeq(questions, " | ") {
		r = must(m.Parse(t.Context(), question, AskOptions{Conversation: r.Conversation, Paraphrase: true}))
	}
	return r
}

func TestAFollowUpMeansItsWholeQuestion(t *testing.T) {
	const neighbours = "Which states border Texas? | "
	for _, name := range []string{"usa", "geoquery"} {
		t.Run(name, func(t *testing.T) {
			m := trained(t, name)
			for questions, whole := range map[string]string{
				"What is the capital of Texas? | and Nevada?":                        "What is the capital of Nevada?",
				"What is the capital of Texas? | and Nevada? | Ohio?":                "What is the capital of Ohio?",
				"How many rivers are in Ohio? | what about Indiana?":                 "How many rivers are in Indiana?",
				"How many rivers are in Ohio? | in Utah?":                            "How many rivers are in Utah?",
				"How many rivers are in Ohio? | what about cities?":                  "How many cities are in Ohio?",
				"How many rivers are in Ohio? | which ones?":                         "Which rivers are in Ohio?",
				"How many rivers are in Ohio? | list them":                           "Which rivers are in Ohio?",
				"What is the population of Texas? | and Houston?":                    "What is the population of Houston?",
				"What is the population of Texas? | and the area?":                   "What is the area of Texas?",
				"What is the population of Texas? | What is its capital?":            "What is the capital of Texas?",
				"What is the population of Texas? | Which states border it?":         "Which states border Texas?",
				"What is the capital of Texas? | How many people live there?":        "How many people live in Austin?",
				"What is the largest city in Texas? | the smallest instead":          "What is the smallest city in Texas?",
				"What is the largest city in Texas? | What is its population?":       "What is the population of Houston?",
				"What is the largest city? | what about in Ohio?":                    "What is the largest city in Ohio?",
				"What is the longest river in Texas? | How long is it?":              "How long is the Rio Grande?",
				"What is the largest state? | Which rivers run through that state?":  "Which rivers run through Alaska?",
				"What is the most populous state? | the least populous instead":      "What is the least populous state?",
				"What is the smallest state? | What is the capital of that one?":     "What is the capital of the smallest state?",
				"Which cities are in Ohio? | only the major ones":                    "What are the major cities in Ohio?",
				"Which rivers are in Texas? | Which states do they run through?":     "Which states do the rivers in Texas run through?",
				neighbours + "their capitals":                                        "What are the capitals of the states that border Texas?",
				neighbours + "their capitals | and Nevada?":                          "What are the capitals of the states that border Nevada?",
				neighbours + "how many is that?":                                     "How many states border Texas?",
				neighbours + "which of those border Colorado?":                       "Which states border Texas and border Colorado?",
				neighbours + "how many of them border Colorado?":                     "How many states border Texas and border Colorado?",
				neighbours + "which of those is the largest?":                        "What is the largest state that borders Texas?",
				neighbours + "which one is the largest? | the smallest instead":      "What is the smallest state that borders Texas?",
				neighbours + "What is the largest city in those states?":             "What is the largest city in the states that border Texas?",
				neighbours + "What is its capital?":                                  "What is the capital of Texas?",
				neighbours + "What is the longest river?":                            "What is the longest river?",
				neighbours + "and what is the capital of Ohio?":                      "What is the capital of Ohio?",
				neighbours + "Which states have rivers running through them?":        "Which states have rivers?",
				"What is the population of Texas? | and its capital?":                "What is the capital of Texas?",
				neighbours + "without Oklahoma":                                      "Which states except Oklahoma border Texas?",
				neighbours + "which is the smallest?":                                "What is the smallest state that borders Texas?",
				neighbours + "the largest 2":                                         "What are the 2 largest states that border Texas?",
				neighbours + "which has the largest population?":                     "What is the most populous state that borders Texas?",
				neighbours + "what is their total area?":                             "What is the total area of the states that border Texas?",
				neighbours + "their populations | just the names":                    "Which states border Texas?",
				"What are the 5 largest states? | top 3":                             "What are the 3 largest states?",
				"What is the area of Texas? | and Nevada and Utah?":                  "What are the areas of Nevada and Utah?",
				neighbours + strings.Repeat("and Utah? | Iowa? | ", 6) + "and Ohio?": "Which states border Ohio?",

				"What are the 3 largest states? | which of those border Oregon?": "Which states border Oregon and border Arizona and have Sacramento?",
			} {
				got, want := converse(t, m, questions), answer(m, ask(m, whole).Readings[0].Form)
				if len(got.Readings) == 0 {
					t.Errorf("%q was not understood", questions)
				} else if r := got.Readings[0]; !kb.SameAnswer(answer(m, r.Form), want) || got.Confidence <= strangerConfidence || r.English == "" {
					t.Errorf("%q was read at %.2f as %v, %q", questions, got.Confidence, r.Form, r.English)
				}
			}
		})
	}
}

func TestAFollowUpIsReadBackWhole(t *testing.T) {
	r := converse(t, trained(t, "usa"), "What is the capital of Texas? | and Nevada?")
	if got := r.Readings[0].English; !r.Sure || got != "What is the capital of Nevada?" {
		t.Errorf("read back as %q, at %.2f", got, r.Confidence)
	}
}

func TestAFollowUpBuildsOnWhatWasTaught(t *testing.T) {
	taught := Example{"Which states are near Utah?", form("answer(A,(state(A),next_to(A,B),const(B,stateid(maine))))"), true}
	m := apply(t, trained(t, "usa"), Change{AddExamples: []Example{taught}})
	r := converse(t, m, taught.Question+" | their capitals")
	if got := answer(m, r.Readings[0].Form); !r.Sure || !kb.SameAnswer(got, []kb.Term{form("cityid(concord,nh)")}) {
		t.Errorf("got %v at %.2f", got, r.Confidence)
	}
}

func TestAFragmentWithNothingToCompleteIsNotAnswered(t *testing.T) {
	m := trained(t, "usa")
	for _, questions := range []string{
		"and Nevada?", "what about Indiana?", "their capitals", "which of those border Ohio?", "how many is that?",
		"the smallest instead", "How long is it?", "How long is the Ohio River? | and Houston?",
		"by state", "also show the capital", "without Texas", "and Nevada and Utah?",
	} {
		if r := converse(t, m, questions); r.Confidence > strangerConfidence {
			t.Errorf("%q was read at %.2f as %v", questions, r.Confidence, r.Readings[0].Form)
		}
	}
}

func TestWholeQuestionsAreNotTakenForFollowUps(t *testing.T) {
	for _, name := range []string{"usa", "geoquery", "jobs"} {
		t.Run(name, func(t *testing.T) {
			m, examples, taken := trained(t, name), load(t, name).examples, 0
			for i, x := range examples[1:] {
				if asked := m.lastTurn(t.Context(), []string{examples[i].Question, x.Question}, AskOptions{}); asked.follows || asked.ceiling < 1 || asked.arranged != nil {
					t.Log(x.Question)
					taken++
				}
			}
			if t.Logf("%d of %d", taken, len(examples)-1); 200*taken > len(examples) {
				t.Fail()
			}
		})
	}
}
