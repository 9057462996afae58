package generate

import (
	"math"
	"testing"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/nlutest"
)

func wording(t *testing.T, goal string) (*Wording, *nlutest.Toy) {
	toy := nlutest.NewToy(t, nlutest.Attachment, 1).Train(nlutest.AttachmentExamples...)
	name := func(constant *meaning.Meaning) string { return constant.Atoms[0].Const.Key }
	g := Generator{Scores: toy.Scores, Morphology: morph.Builtin(), Name: name, Uninflected: true}
	return g.Word(toy.Meaning(goal)), toy
}

// enumerate finishes a derivation in every way; the toy grammar has no cycle.
func (w *Wording) enumerate(s state, log float64, visit func(sentence string, log float64)) {
	if s.open == nil {
		visit(polish(s.words), log)
		return
	}
	for _, o := range w.options[s.open.head] {
		w.enumerate(s.expand(o), log+o.log, visit)
	}
}

const goal = "largest(A,(city(A),loc(A,B),state(B),borders(B,C),const(C,nj)))"

func TestSentencesComeInTheOrderOfExhaustiveSearch(t *testing.T) {
	w, _ := wording(t, goal)
	best := map[string]float64{}
	w.enumerate(state{open: &list[int32]{}}, 0, func(sentence string, log float64) {
		if old, ok := best[sentence]; !ok || log > old {
			best[sentence] = log
		}
	})
	previous, count := 0.0, 0
	for sentence, log := range w.Sentences() {
		if count++; math.Abs(log-best[sentence]) > 1e-9 || log > previous+1e-9 {
			t.Fatalf("%q came at %f after %f; its best derivation has %f", sentence, log, previous, best[sentence])
		}
		previous = log
	}
	if count != len(best) || count < 10 {
		t.Errorf("the search gave %d sentences of %d", count, len(best))
	}
}

func TestSamplesFollowTheirProbabilities(t *testing.T) {
	const samples = 5000
	w, toy := wording(t, goal)
	exact, total := map[string]float64{}, 0.0
	w.enumerate(state{open: &list[int32]{}}, 0, func(sentence string, log float64) {
		exact[sentence] += math.Exp(log)
		total += math.Exp(log)
	})
	for range samples {
		exact[w.Sample(toy.Rand)] -= total / samples
	}
	for sentence, difference := range exact {
		if math.Abs(difference/total) > 0.025 {
			t.Errorf("the frequency of %q is off by %.3f", sentence, difference/total)
		}
	}
}

func TestArticleFollowsSound(t *testing.T) {
	for next, want := range map[string]string{
		"lake": "a", "area": "an", "hour": "an", "university": "a", "MBA": "an", "BSCS": "a", "80,000": "an", "Oslo office": "an",
	} {
		if got := article(next); got != want {
			t.Errorf("%s %s, want %s", got, next, want)
		}
	}
}
