package morph

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// describe writes analyses as "root pos TAG[labels]", with a star on those from a table.
func describe(analyses []Analysis) string {
	var parts []string
	for _, a := range analyses {
		part := fmt.Sprintf("%s %s %s", a.Root, a.POS, a.Tag)
		if len(a.Labels) > 0 {
			part += fmt.Sprint(a.Labels)
		}
		if a.Source == sourceWiktionary {
			part = "*" + part
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "; ")
}

func TestInflect(t *testing.T) {
	// Each paradigm is a root and then its usual form for each tag, "-" where there is none.
	for pos, paradigms := range map[POS][]string{
		Noun: {
			"city,cities", "day,days", "box,boxes", "church,churches", "stomach,stomachs", "quiz,quizzes", "hero,heroes",
			"piano,pianos", "child,children", "person,people", "salesperson,salespeople", "chairman,chairmen", "human,humans",
			"german,germans", "analysis,analyses", "bookshelf,bookshelves", "series,series", "status,statuses",
			"population density,population densities", "point of sale,points of sale", "Child,Children", "GDP,GDPs",
		},
		Name: {"Kennedy,Kennedys", "Jones,Joneses"},
		Verb: {
			"border,borders,bordering,bordered,bordered", "refer,refers,referring,referred,referred",
			"stop,stops,stopping,stopped,stopped", "visit,visits,visiting,visited,visited", "fix,fixes,fixing,fixed,fixed",
			"hire,hires,hiring,hired,hired", "tie,ties,tying,tied,tied", "agree,agrees,agreeing,agreed,agreed",
			"carry,carries,carrying,carried,carried", "panic,panics,panicking,panicked,panicked", "be,is,being,was,been",
			"quit,quits,quitting,quit,quit", "undergo,undergoes,undergoing,underwent,undergone",
			"relay,relays,relaying,relayed,relayed", "behave,behaves,behaving,behaved,behaved",
			"run through,runs through,running through,ran through,run through",
			"double-check,double-checks,double-checking,double-checked,double-checked",
		},
		Adj: {
			"large,larger,largest", "big,bigger,biggest", "low,lower,lowest", "heavy,heavier,heaviest", "good,better,best",
			"narrow,narrower,narrowest", "simple,simpler,simplest", "pricey,pricier,priciest",
			"populous,-,-", "major,-,-", "expensive,-,-",
		},
		Adv: {"well,better,best", "quickly,-,-"},
	} {
		for _, paradigm := range paradigms {
			root, _, _ := strings.Cut(paradigm, ",")
			var got []string
			for _, tag := range pos.Tags() {
				got = append(got, append(Builtin().Inflect(root, pos, tag), "-")[0])
			}
			if strings.Join(got, ",") != paradigm {
				t.Errorf("%s %s: got %v, want %s", pos, root, got, paradigm)
			}
		}
	}
	if forms := Builtin().Inflect("city", Noun, Past); forms != nil {
		t.Errorf("a noun has the past forms %v", forms)
	}
}

func TestLikeliestAnalysisComesFirst(t *testing.T) {
	for word, want := range map[string]string{
		"cities": "city noun PL", "Rivers": "river noun PL", "ran": "run verb PST", "largest": "large adj SPRL",
		"hoping": "hope verb PRS.PTCP", "hopping": "hop verb PRS.PTCP", "bordered": "border verb PST",
		"thing": "thing noun BASE", "corner": "corner noun BASE",
		"uses": "use noun PL", "texas": "texas noun BASE", "flows through": "flow through verb 3SG",
	} {
		if got := describe(Builtin().Analyze(word)[:1]); got != want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}

func TestLookupLeavesOutWildGuesses(t *testing.T) {
	for word, want := range map[string]string{
		"ran":      "run verb PST",
		"bordered": "border verb PST; border verb PST.PTCP",
		"river":    "river noun BASE; river verb BASE; river adj BASE",
		"saw":      "see verb PST; saw noun BASE; saw verb BASE; saw adj BASE",
		"blorps":   "blorp noun PL; blorp verb 3SG; blorps noun BASE; blorps verb BASE; blorps adj BASE",
		" ":        "",
	} {
		if got, err := Builtin().Lookup(word); describe(got) != want || err != nil {
			t.Errorf("%q: got %s, %v; want %s", word, describe(got), err, want)
		}
	}
}

func checkInverse(t rapid.TB, root string) {
	for _, pos := range guessedAs {
		for _, tag := range pos.Tags() {
			for _, form := range Builtin().Inflect(root, pos, tag) {
				analyses := Builtin().Analyze(form)
				if !slices.ContainsFunc(analyses, func(a Analysis) bool { return sameReading(a, Analysis{Root: root, POS: pos, Tag: tag}) }) {
					t.Fatalf("%q is the %s %s of %q, but is analysed as %s", form, pos, tag, root, describe(analyses))
				}
			}
		}
	}
	for _, a := range Builtin().Analyze(root) {
		if forms := Builtin().Inflect(a.Root, a.POS, a.Tag); !slices.Contains(forms, root) {
			t.Fatalf("%q is analysed as %+v, which inflects to %q", root, a, forms)
		}
	}
}

func TestAnalyzeInvertsInflect(t *testing.T) {
	piece := rapid.OneOf(
		rapid.StringMatching(`[a-z]{1,3}`),
		rapid.SampledFrom(strings.Fields("re un over go run lie man child sis e y ey ie o ch ic z l qu é 3 - ed ing er s")),
	)
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			checkInverse(t, strings.Join(rapid.SliceOfN(piece, 1, 4).Draw(t, "root"), ""))
		}
	})
}

func FuzzAnalyze(f *testing.F) {
	for _, seed := range []string{"city", "undergo", "point of sale", "flow through", "x-", "ies", "𐐷"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, root string) {
		if root == strings.ToLower(root) {
			checkInverse(t, root)
		}
		if _, err := Builtin().Lookup(root); err != nil {
			t.Fatal(err)
		}
	})
}

func TestIsWord(t *testing.T) {
	for word, want := range map[string]bool{"river": true, "rivers": true, "france": true, "oslo": true, "cafe": true, "rivr": false, "": false} {
		if Builtin().IsWord(word) != want {
			t.Errorf("IsWord(%q) is not %v", word, want)
		}
	}
}

func TestRare(t *testing.T) {
	for label, want := range map[string]bool{"archaic": true, "now rare": true, "chiefly Dialectal": true, "UK": false, "updated": false} {
		if (Analysis{Labels: []string{label}}).Rare() != want {
			t.Errorf("the rarity of %q is not %v", label, want)
		}
	}
}

func TestParseInflection(t *testing.T) {
	if pos, tag, err := ParseInflection("Verb", "pst.ptcp"); pos != Verb || tag != PastParticiple || err != nil {
		t.Errorf("got %s %s %v", pos, tag, err)
	}
	for _, c := range [][3]string{{"thing", "PL", "noun verb adj"}, {"noun", "PST", "BASE PL"}} {
		if _, _, err := ParseInflection(c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s %s: the error %v does not offer %s", c[0], c[1], err, c[2])
		}
	}
}

var questionWords = strings.Fields("what are the largest cities in states bordering texas that the longest river runs through")

func benchmarkAnalyze(b *testing.B, l *Lexicon) {
	l.Analyze("warming")
	for i := 0; b.Loop(); i++ {
		l.Analyze(questionWords[i%len(questionWords)])
	}
}

func BenchmarkAnalyzeBuiltin(b *testing.B) { benchmarkAnalyze(b, Builtin()) }
