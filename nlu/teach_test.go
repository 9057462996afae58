package nlu

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb"
)

func apply(tb testing.TB, m *Model, c Change) *Model {
	next, _, err := m.Apply(context.Background(), c)
	if err == nil {
		err = next.Check()
	}
	if err != nil {
		tb.Fatal(err)
	}
	return next
}

func TestATaughtWordWorksInEveryInflectionUntilForgotten(t *testing.T) {
	const bordering = "next_to(A,B),const(B,stateid(utah))"
	before := trained(t, "usa")
	for _, c := range []struct {
		phrase, meaning, pos, goal string
		questions                  []string
	}{
		{"flank", "next_to", "verb", bordering, []string{"Which states flank Utah?", "states flanking Utah", "What flanked Utah?", "states flanked by Utah"}},
		{"burgs", "city", "noun", "city(A),loc(A,B),const(B,stateid(utah))", []string{"burgs in Utah", "Name every burg in Utah"}},
		{"meander through", "traverse", "verb", "traverse(A,B),const(B,stateid(utah))", []string{"Which rivers meander through Utah?"}},
		{"huge", "major", "adj", "major(A),city(A),loc(A,B),const(B,stateid(utah))", []string{"huge cities in Utah"}},
		{"roomy", "more(area)", "adj", "const(A,stateid(alaska))", []string{"What is the roomiest state?", "Which states are roomier than Texas?"}},
		{"headcount figure", "population", "noun", "population(B,A),const(B,stateid(utah))", []string{"What is Utah's headcount figure?"}},
		{"beehive state", "stateid(utah)", "name", bordering, []string{"Which states border the Beehive State?"}},
	} {
		entries := must(before.Define(c.phrase, form(c.meaning), "", false))
		if entries[0].POS != c.pos {
			t.Errorf("%q was taken for a %s", c.phrase, entries[0].POS)
		}
		taught := apply(t, before, Change{AddWords: entries})
		forgotten := apply(t, taught, Change{RemoveWords: entries})
		for _, question := range c.questions {
			if r := expect(t, taught, question, c.goal); len(r.UnknownWords)+len(r.IgnoredWords) > 0 {
				t.Errorf("%q: unknown %q, ignored %q", question, r.UnknownWords, r.IgnoredWords)
			}
			if ask(before, question).Sure || ask(forgotten, question).Sure {
				t.Errorf("%q is sure without its word", question)
			}
		}
	}
}

func TestAWordForANewPredicateIsNeitherDroppedNorDenied(t *testing.T) {
	m := trained(t, "usa")
	world, rule := m.world, form("vast(S) :- state(S), area(S,N), N > 200000")
	world.Facts = must(world.Facts.Apply(t.Context(), kb.Change{AddRules: []kb.Term{rule}}))
	world.Types = must(world.Types.Infer(t.Context(), world.Facts, rule))
	m = must(m.WithWorld(world))
	m = apply(t, m, Change{AddWords: must(m.Define("sprawling", form("vast"), "", false))})
	m.header.Threshold = slices.Max(thresholds)
	for question, goal := range map[string]string{
		"Which states are sprawling?":                     "vast(A)",
		"sprawling states that border Kansas or Oklahoma": "const(A,stateid(texas))",
	} {
		if r := expect(t, m, question, goal); !r.Sure {
			t.Errorf("%q: %+v", question, r)
		}
	}
}

func TestSynonymsAndArgumentOrder(t *testing.T) {
	m := trained(t, "usa")
	encompass := must(m.Define("encompass", form("loc"), "", false))
	if !encompass[0].Meaning.Equal(form("inverse(loc)")) {
		t.Errorf("encompass means %v", encompass[0].Meaning)
	}
	m = apply(t, m, Change{AddWords: slices.Concat(encompass, must(m.Synonym("watercourse", "rivers")), must(m.Synonym("Tejas", "Texas")))})
	if r := expect(t, m, "Which watercourses does Tejas encompass?", "river(A),loc(A,B),const(B,stateid(texas))"); !r.Sure {
		t.Errorf("got %+v", r)
	}
}

func TestBadMeaningsAreRefusedWithTheNearest(t *testing.T) {
	m := trained(t, "usa")
	define := func(meaning, pos string) error {
		_, err := m.Define("blorp", form(meaning), pos, false)
		return err
	}
	_, synonym := m.Synonym("blorp", "rivver")
	example := func(text string) error { return m.CheckExample(Example{Question: "blorp", Form: form(text)}) }
	for i, c := range []struct {
		err  error
		want string
	}{
		{define("nextto", ""), "next_to"},
		{define("stateid(texaz)", ""), "stateid(texas)"},
		{define("more(next_to)", ""), "ill-typed"},
		{define("state", "prep"), "cannot be the meaning"},
		{synonym, "river"},
		{example("answer(A,rivr(A))"), "river"},
		{example("answer(A,(river(A),population(A,B)))"), "population(state, headcount)"},
		{example("answer(A,(next_to(A,B),const(B,stateid(ohia))))"), "stateid(ohio)"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: got %v, want a mention of %q", i, c.err, c.want)
		}
	}
}

func TestACorrectionWinsForItsWordingWithOtherNames(t *testing.T) {
	before := trained(t, "usa")
	x := Example{"How big is Texas?", form("answer(A,(population(B,A),const(B,stateid(texas))))"), true}
	m := apply(t, before, Change{AddExamples: []Example{x}})
	expect(t, m, "how big is texas", "population(B,A),const(B,stateid(texas))")
	expect(t, m, "How big is New Mexico?", "population(B,A),const(B,stateid('new mexico'))")
	expect(t, m, "How big is Lake Erie?", "area(B,A),const(B,lakeid(erie))")

	later := Example{"How big is Ohio?", form("answer(A,(density(B,A),const(B,stateid(ohio))))"), true}
	both := apply(t, m, Change{AddExamples: []Example{later}})
	expect(t, both, "How big is Utah?", "density(B,A),const(B,stateid(utah))")
	expect(t, both, "How big is Texas?", "population(B,A),const(B,stateid(texas))")
	expect(t, apply(t, m, Change{RemoveExamples: []Example{x}}), "How big is Texas?", "area(B,A),const(B,stateid(texas))")
}

func TestACorrectionThatCannotBeReadGivesWayToTheNext(t *testing.T) {
	m := apply(t, trained(t, "usa"), Change{AddExamples: []Example{
		{"How big is Texas?", form("answer(A,(population(B,A),const(B,stateid(texas))))"), true},
		{"How big is Ohio?", form("answer(A,(density(B,A),const(B,stateid(ohio))))"), true},
	}})
	w, text := m.world, string(must(os.ReadFile("../daemon/internal/builtin/usa/types.txt")))
	w.Types = must(kb.ReadTypes("types.txt", strings.NewReader(regexp.MustCompile(`(?m)^density .*$`).ReplaceAllString(text, ""))))
	expect(t, must(m.WithWorld(w)), "How big is Utah?", "population(B,A),const(B,stateid(utah))")
}

type store map[string][]byte

func (s store) write(records []Record) store {
	for _, r := range records {
		if s[r.Key] = r.Value; r.Value == nil {
			delete(s, r.Key)
		}
	}
	return s
}

func (s store) load(w World) (*Model, error) {
	return Load(w, func(yield func(Record) bool) {
		for key, value := range s {
			if !yield(Record{key, value}) {
				return
			}
		}
	})
}

func TestChangedRecordsKeepTheStoreEqualToTheModel(t *testing.T) {
	d := load(t, "usa")
	entries, examples := d.lexicon, d.examples
	d.lexicon, d.examples = entries[:40], examples[:20]
	start := d.train(Options{Iterations: 2})
	rapid.Check(t, func(t *rapid.T) {
		m, stored := start, store{}.write(start.Records())
		someWords, someExamples := rapid.SliceOfN(rapid.SampledFrom(entries), 0, 3), rapid.SliceOfN(rapid.SampledFrom(examples[:30]), 0, 1)
		for range 3 {
			c := Change{someWords.Draw(t, "add"), someWords.Draw(t, "remove"), someExamples.Draw(t, "add"), someExamples.Draw(t, "remove")}
			for i := range c.AddExamples {
				c.AddExamples[i].Taught = rapid.Bool().Draw(t, "taught")
			}
			next, records, err := m.Apply(context.Background(), c)
			if err != nil {
				t.Fatal(err)
			}
			m = next
			stored.write(records)
		}
		loaded := must(stored.load(d.World))
		if err := errors.Join(loaded.Check(), start.Check()); err != nil {
			t.Fatal(err)
		}
		if question := examples[25].Question; !maps.EqualFunc(stored, store{}.write(m.Records()), bytes.Equal) || !reflect.DeepEqual(ask(loaded, question), ask(m, question)) {
			t.Fatal("the stored model differs from the one in memory")
		}
	})
}

func TestDamageIsNoticed(t *testing.T) {
	m := trained(t, "usa")
	records := m.Records()
	first := func(prefix string) string {
		return records[slices.IndexFunc(records, func(r Record) bool { return strings.HasPrefix(r.Key, prefix) })].Key
	}
	damaged := func(key string, value []byte) (*Model, error) {
		return store{}.write(records).write([]Record{{key, value}}).load(m.world)
	}
	if must(damaged(first(sourceRecord), nil)).Check() == nil || must(damaged(first(dishRecord), nil)).Check() == nil {
		t.Error("Check missed a lost record")
	}
	if _, err := damaged(first(dishRecord), []byte{9}); !errors.Is(err, kb.ErrDamaged) {
		t.Errorf("a cut record gave %v", err)
	}
	if _, err := damaged(headerRecord, []byte(`{"Version":"0"}`)); !errors.Is(err, ErrStale) {
		t.Errorf("another version gave %v", err)
	}
}
