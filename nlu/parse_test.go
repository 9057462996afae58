package nlu

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/nlutest"
)

func ask(m *Model, question string) Result {
	return must(m.Parse(context.Background(), question, AskOptions{K: 5, Explain: true}))
}

func answer(m *Model, form kb.Term) []kb.Term {
	values, err := m.world.Facts.Query(context.Background(), form)
	if err != nil {
		panic(fmt.Errorf("%v: %w", form, err))
	}
	return values
}

// expect checks that a question gets the answer of a goal about A, and returns the result.
func expect(t *testing.T, m *Model, question, goal string) Result {
	t.Helper()
	r, want := ask(m, question), answer(m, form("answer(A,("+goal+"))"))
	if len(want) == 0 {
		t.Fatalf("%s has no answer, so any wrong reading might pass", goal)
	}
	if len(r.Readings) == 0 {
		t.Errorf("%q was not understood", question)
	} else if !kb.SameAnswer(answer(m, r.Readings[0].Form), want) {
		t.Errorf("%q was read as %v", question, r.Readings[0].Form)
	}
	return r
}

// The examples use few of these constructions.
func TestEnglishBeyondTheExamples(t *testing.T) {
	const (
		ohio     = "const(B,stateid(ohio))"
		crossed  = "state(A),traverse(B,A),const(B,riverid(red))"
		bordered = "state(A),next_to(A,B)," + ohio
	)
	goals := map[string]string{
		"Across which states does the Red River run?":              crossed,
		"Which states is the Red River in?":                        crossed,
		"The Red River flows through which states?":                crossed,
		"Which states are crossed by the Red?":                     crossed,
		"states crossed by the red river":                          crossed,
		"Which states bordered Ohio?":                              bordered,
		"WHAT’S NEXT TO OHIO":                                      bordered,
		"Ohio's neighbors":                                         bordered,
		"Ohio borders how many states?":                            "count(C,(state(C),next_to(C,B)," + ohio + "),A)",
		"How many neighbors does Ohio have?":                       "count(C,(state(C),next_to(C,B)," + ohio + "),A)",
		"What is Ohio's capital?":                                  "capital(B,A)," + ohio,
		"What is Ohio's largest city's population?":                "population(C,A),largest(C,(city(C),loc(C,B)," + ohio + "))",
		"In Ohio, what is the largest city?":                       "largest(A,(city(A),loc(A,B)," + ohio + "))",
		"Tell me how long the river Red is":                        "len(B,A),const(B,riverid(red))",
		"Which states are larger than Texas?":                      "const(A,stateid(alaska))",
		"Which rivers are longer than 2000?":                       "river(A),len(A,B),B>2000",
		"cities with more than a million people":                   "city(A),population(A,B),B>1000000",
		"Which states have a population between 2 and 2.5 million": "state(A),population(A,B),B>=2000000,B=<2500000",
		"Which states border Ohio and Illinois?":                   bordered + ",next_to(A,C),const(C,stateid(illinois))",
		"Which states border both Ohio and Illinois?":              bordered + ",next_to(A,C),const(C,stateid(illinois))",
		"What is the total area of the states with lakes?":         `sum(B,(area(C,B),state(C),\+ \+ (loc(D,C),lake(D))),A)`,
		"Which rivers flow through neither Ohio nor Utah?":         `river(A),\+ (traverse(A,B),(` + ohio + ";const(B,stateid(utah))))",
		"Which rivers flow through Ohio or Utah?":                  "traverse(A,B),(" + ohio + ";const(B,stateid(utah)))",
		"Which states border Ohio but not Indiana?":                bordered + `,\+ (next_to(A,C),const(C,stateid(indiana)))`,
		"What are the three longest rivers?":                       "longest(3,A,river(A))",
		"Which state has the most neighbors?":                      "most(A,B,next_to(A,B))",
		"Which states border more than seven states?":              "most(A,B,next_to(A,B))",
		"Which is larger, Ohio or Utah?":                           "const(A,stateid(utah))",
		"What is the average area of the states?":                  "avg(B,(area(C,B),state(C)),A)",
	}
	for _, name := range []string{"usa", "geoquery"} {
		t.Run(name, func(t *testing.T) {
			for question, goal := range goals {
				expect(t, trained(t, name), question, goal)
			}
		})
	}
}

func TestYesOrNoQuestionsDoNotNarrowASuperlative(t *testing.T) {
	m := trained(t, "usa")
	for question, want := range map[string]string{
		"Is Houston the largest city in Texas?":       "yes",
		"Is Austin the largest city in Texas?":        "no",
		"Does the longest river run through Montana?": "yes",
		"Does the longest river run through Texas?":   "no",
	} {
		expect(t, m, question, "const(A,"+want+")")
	}
}

func TestAnOrdinalPicksOneRank(t *testing.T) {
	expect(t, trained(t, "usa"), "What is the second largest state?", "const(A,stateid(texas))")
}

func TestADecadeIsARange(t *testing.T) {
	expect(t, trained(t, "usa"), "Which states were admitted in the 1950s?", "const(A,stateid(alaska));const(A,stateid(hawaii))")
}

func TestJobsConstructions(t *testing.T) {
	m := trained(t, "jobs")
	for question, goal := range map[string]string{
		"Which jobs use Perl or COBOL?":          "job(A),((language(A,B),const(B,perl));(language(A,C),const(C,cobol)))",
		"C++ jobs in TCP/IP that are not on AIX": `job(A),language(A,B),const(B,'c++'),area(A,C),const(C,'tcp/ip'),\+ (platform(A,D),const(D,aix))`,
		"jobs paying $60k":                       "job(A),salary_greater_than(A,60000,year)",
		"jobs paying fifty thousand a year":      "job(A),salary_greater_than(A,50000,year)",
		"What jobs pay less than 30 an hour?":    "job(A),salary_less_than(A,30,hour)",
	} {
		if r, want := ask(m, question), form("answer(A,("+goal+"))"); len(r.Readings) == 0 || !kb.SameForm(r.Readings[0].Form, want) {
			t.Errorf("%q was read as %v", question, r.Readings)
		}
	}
}

func TestAnUnknownWordIsReportedAsTyped(t *testing.T) {
	if r := ask(trained(t, "usa"), "How high is Mount Everest?"); !slices.Equal(r.UnknownWords, []string{"mount", "everest"}) {
		t.Errorf("got %+v", r)
	}
}

func TestSpellingIsCorrectedAndShown(t *testing.T) {
	m := trained(t, "usa")
	r := expect(t, m, "populaton of missisipi", "population(B,A),const(B,stateid(mississippi))")
	if want := []Correction{{"populaton", "population"}, {"missisipi", "mississippi"}}; !r.Sure || !slices.Equal(r.Corrections, want) {
		t.Errorf("got %+v", r)
	}
	expect(t, m, "wich states are bordring new hamshire", "next_to(A,B),const(B,stateid('new hampshire'))")
}

func TestWhatTheDomainLacksIsNeverSure(t *testing.T) {
	m := trained(t, "usa")
	for question, word := range map[string]string{
		"What is the capital of France?":            "france",
		"What is the population of India?":          "india",
		"Which states border Mexico?":               "mexico",
		"What is the rainfall of Texas?":            "rainfall",
		"Which rivers in Texas are polluted?":       "polluted",
		"What was the population of Texas in 1900?": "1900",
		"What is the largest city in each state?":   "each",
		"Which rivers flow through all states?":     "all",
		"Which states border only Texas?":           "only",
		"Which cities are near Dallas?":             "near",
		"xqzv wrrtk":                                "xqzv",
	} {
		r := ask(m, question)
		if r.Sure || len(r.Corrections) > 0 || !slices.Contains(append(r.UnknownWords, r.IgnoredWords...), word) {
			t.Errorf("%q: sure is %v, unknown %q, ignored %q, corrections %v", question, r.Sure, r.UnknownWords, r.IgnoredWords, r.Corrections)
		}
	}
}

func TestAMissingValueIsNeverSure(t *testing.T) {
	if r := ask(trained(t, "usa"), "What is the area of Dallas?"); r.Sure || len(r.Readings) == 0 {
		t.Errorf("got %+v", r)
	}
}

func TestAnUnknownWordIsGuessedFromItsPlace(t *testing.T) {
	m := trained(t, "usa")
	for question, want := range map[string]Guess{
		"Which states abut Texas?":           {Word: "abut", POS: "verb", Meaning: "next_to"},
		"Which rivers meander through Utah?": {Word: "meander", POS: "verb", Meaning: "traverse"},
		"What is the capital of Ruritania?":  {Word: "ruritania", POS: "name", Type: "state"},
	} {
		if r := ask(m, question); !slices.Equal(r.Guesses, []Guess{want}) {
			t.Errorf("%q: guessed %+v", question, r.Guesses)
		}
	}
}

func TestLimits(t *testing.T) {
	m, question := trained(t, "usa"), "Which rivers run through the states that border Ohio?"
	if _, err := m.Parse(t.Context(), strings.Repeat("state ", MaxWords+1), AskOptions{}); !errors.Is(err, ErrTooLong) {
		t.Errorf("a long question gave %v", err)
	}
	r := must(m.Parse(t.Context(), question, AskOptions{MaxStates: 1}))
	if r.Optimal || r.Sure || !kb.SameAnswer(answer(m, r.Readings[0].Form), answer(m, ask(m, question).Readings[0].Form)) {
		t.Errorf("out of states: %+v", r)
	}
}

func TestASearchStopsSoonAfterItsTime(t *testing.T) {
	m := trained(t, "usa")
	expired, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	for _, word := range []string{"state", "stats"} {
		l := m.lattices().Question(words.Tokenize(strings.Repeat(word+" ", MaxWords)))
		if r := chart.Parse(expired, m.scores, l, chart.Options{K: 10, Margin: margin, MaxStates: 1 << 30}); r.Optimal || r.Steps > 1_000_000 {
			t.Errorf("%q over and over took %d steps, and optimal is %v", word, r.Steps, r.Optimal)
		}
	}
}

func TestTheScoresOfSpansSpareALaterSearchWork(t *testing.T) {
	m, cache := trained(t, "usa"), chart.NewCache()
	steps := func(question string, c *chart.Cache) int {
		o := chart.Options{K: 10, Margin: margin, MaxStates: defaultMaxStates, Tighten: true, Cache: c}
		return chart.Parse(t.Context(), m.scores, m.lattices().Question(words.Tokenize(question)), o).Steps
	}
	const question = "which rivers run through the largest state that borders the states with major cities in ohio"
	steps(question, cache)
	if with, without := steps(question+" please", cache), steps(question+" please", nil); with >= without {
		t.Errorf("%d steps with the cache, and %d without", with, without)
	}
}

func TestSearchEqualsExhaustiveSearchOnShortQuestions(t *testing.T) {
	for _, name := range []string{"usa", "geoquery", "jobs"} {
		t.Run(name, func(t *testing.T) {
			m := trained(t, name)
			// The meanings of four words already run to millions, so longer questions give their last three.
			for i, x := range load(t, name).examples {
				tokens := words.Tokenize(x.Question)
				if len(tokens) > 3 && i%20 != 0 {
					continue
				}
				l, o := m.lattices().Question(tokens[max(0, len(tokens)-3):]), chart.Options{K: 10, Margin: 20, MaxStates: defaultMaxStates}
				if err := nlutest.Compare(m.schema, chart.Parse(t.Context(), m.scores, l, o), nlutest.Exhaustive(m.scores, l), o); err != nil {
					t.Errorf("%q: %v", x.Question, err)
				}
			}
		})
	}
}

// Questions are spliced from two examples, so that phrases recur in new surroundings.
func TestCacheChangesNoResult(t *testing.T) {
	m, examples := trained(t, "usa"), rapid.SampledFrom(load(t, "usa").examples)
	rapid.Check(t, func(t *rapid.T) {
		first, second := strings.Fields(examples.Draw(t, "first").Question), strings.Fields(examples.Draw(t, "second").Question)
		question := strings.Join(slices.Concat(first[:rapid.IntRange(0, len(first)).Draw(t, "cut")], second[rapid.IntRange(0, len(second)).Draw(t, "join"):]), " ")
		without := must(m.Parse(context.Background(), question, AskOptions{K: 5, Explain: true, NoCache: true}))
		if with := ask(m, question); !reflect.DeepEqual(with, without) {
			t.Fatalf("%q with the cache: %+v\nwithout: %+v", question, with, without)
		}
	})
	if m.Stats().CacheHits == 0 {
		t.Error("the cache was never hit")
	}
}

func FuzzParse(f *testing.F) {
	m := trained(f, "usa")
	for _, seed := range []string{"", "?", "top 3 of 2.5 million or not", "Texas's's's", "whcih rivres é 😀 in 2021-03-04", "it has it"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, question string) {
		r, err := m.Parse(t.Context(), question, AskOptions{K: 3, Explain: true, MaxStates: 20_000})
		if err != nil && !errors.Is(err, ErrTooLong) || r.Sure && len(r.Readings) == 0 || r.Confidence < 0 || r.Confidence > 1 {
			t.Fatalf("%+v, %v", r, err)
		}
		for _, reading := range r.Readings {
			if reread, err := kb.ParseTerm(reading.Form.String()); err != nil || !kb.SameForm(reread, reading.Form) {
				t.Fatalf("%v does not read back: %v", reading.Form, err)
			}
		}
	})
}

func TestOnlyAWordThatCouldWidenAQuestionGetsItASecondParse(t *testing.T) {
	m := trained(t, "usa")
	for question, want := range map[string]bool{
		"What are the population and area of Texas?": true, "Rank the states by area": true,
		"What is the third longest river?": true, "Which rivers begin with C?": true, "the names and heights of the mountains": true,
		"Which splendid rivers run through Ohio?": false, "Which states border only Ohio?": false,
	} {
		r := m.parseRelations(t.Context(), question, AskOptions{})
		if len(r.IgnoredWords)+len(r.UnknownWords) == 0 || r.mayBeWide != want {
			t.Errorf("%q drops %v and %v, and may be wide: %v", question, r.IgnoredWords, r.UnknownWords, r.mayBeWide)
		}
	}
}
