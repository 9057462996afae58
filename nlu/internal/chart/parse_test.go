package chart_test

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/nlu/internal/chart"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/nlutest"
)

const unlimited = 1 << 30

func sentences(vocabulary string, most int) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(strings.Fields(vocabulary)), 1, most), func(words []string) string {
		return strings.Join(words, " ")
	})
}

var attachmentSentences = sentences("states cities bordering holding largest in by not or pa nj york erie blorp", 6)

func TestSearchEqualsExhaustiveSearch(t *testing.T) {
	figure1 := nlutest.NewToy(t, nlutest.Figure1, 1).Train(
		"pa borders nj = const(A,pa),borders(A,B),const(B,nj)", "phelps swims = const(A,phelps),swims(A)",
		"york has erie = const(A,york),loc(B,A),const(B,erie)")
	attachment := nlutest.NewToy(t, nlutest.Attachment, 1).Train(nlutest.AttachmentExamples...)
	for name, c := range map[string]struct {
		toy       *nlutest.Toy
		sentences *rapid.Generator[string]
	}{
		"figure 1":   {figure1, sentences("pa nj york erie phelps borders swims has blorp", 5)},
		"attachment": {attachment, attachmentSentences},
	} {
		cache := chart.NewCache()
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			l := c.toy.Question(c.sentences.Draw(t, "sentence"))
			o := chart.Options{K: rapid.IntRange(1, 12).Draw(t, "k"), Margin: rapid.Float64Range(0, 30).Draw(t, "margin"), MaxStates: unlimited}
			o.Tighten, o.Cache = rapid.Bool().Draw(t, "tighten"), cache
			got := chart.Parse(context.Background(), c.toy.Scores, l, o)
			if err := nlutest.Compare(c.toy.Schema, got, nlutest.Exhaustive(c.toy.Scores, l), o); err != nil {
				t.Fatal(err)
			}
		}))
	}
}

func TestSumIsExactWhenNothingIsPruned(t *testing.T) {
	toy := nlutest.NewToy(t, nlutest.Attachment, 2).Train(nlutest.AttachmentExamples...)
	l := toy.Question("largest nj cities in pa")
	got := chart.Parse(t.Context(), toy.Scores, l, chart.Options{K: 1000, Margin: 300, MaxStates: unlimited}).Readings[0]
	want := nlutest.Exhaustive(toy.Scores, l)[0]
	if math.Abs(got.Sum-want.Sum) > 1e-9 || got.Sum < got.Best+0.1 {
		t.Errorf("the derivations sum to %f, the best being %f; want %f", got.Sum, got.Best, want.Sum)
	}
}

func TestCacheChangesNothing(t *testing.T) {
	toy, cache := nlutest.NewToy(t, nlutest.Attachment, 3).Train(nlutest.AttachmentExamples...), chart.NewCache()
	rapid.Check(t, func(t *rapid.T) {
		l, o := toy.Question(attachmentSentences.Draw(t, "sentence")), chart.Options{K: 5, Margin: 8, MaxStates: unlimited, Tighten: true}
		without := chart.Parse(context.Background(), toy.Scores, l, o)
		o.Cache = cache
		for range 2 {
			if with := chart.Parse(context.Background(), toy.Scores, l, o); with.Optimal != without.Optimal || !reflect.DeepEqual(with.Readings, without.Readings) {
				t.Fatalf("with the cache: %+v\nwithout: %+v", with, without)
			}
		}
	})
	if cache.Hits.Load() == 0 {
		t.Error("the cache was never hit")
	}
}

func TestLimitsReturnTheBestSoFar(t *testing.T) {
	toy := nlutest.NewToy(t, nlutest.Attachment, 4).Train(nlutest.AttachmentExamples...)
	l := toy.Question("cities in states bordering states bordering pa")
	expired, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	for name, result := range map[string]chart.Result{
		"states": chart.Parse(t.Context(), toy.Scores, l, chart.Options{K: 3, Margin: 8, MaxStates: 1}),
		"time":   chart.Parse(expired, toy.Scores, l, chart.Options{K: 3, Margin: 8, MaxStates: unlimited}),
	} {
		const want = "city(A),loc(A,B),state(B),borders(B,C),state(C),borders(C,D),const(D,pa)"
		if result.Optimal || len(result.Readings) == 0 || result.Readings[0].Meaning.Hash != toy.Meaning(want).Hash {
			t.Errorf("out of %s: optimal is %v", name, result.Optimal)
			for _, r := range result.Readings {
				t.Log(datalog.Describe(toy.Schema, r.Meaning))
			}
		}
	}
}
