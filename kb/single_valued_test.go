package kb

import "testing"

func TestStoredFactHidesDerivedValueOfSingleValuedPredicate(t *testing.T) {
	b := memoryBase(t, "row(a, 1). row(b, 2).", `
		single_valued(weight).
		weight(X, N) :- row(X, N).
		weight(c, 3).
		named(X, thing, X) :- weight(X, N), N < 5.`)
	change := func(c Change) {
		t.Helper()
		var err error
		b, err = b.Apply(t.Context(), c)
		must(t, err)
	}
	want := func(weights string, names int) {
		t.Helper()
		wantAnswer(t, b, "answer(S, sum(N, weight(_, N), S))", weights)
		if got := b.NameKeys("", 10); len(got) != names {
			t.Errorf("the names are %v, want %d", got, names)
		}
	}
	want("[6]", 3)
	change(Change{AddFacts: terms(t, "weight(a, 10).")})
	want("[15]", 2)
	change(Change{AddFacts: terms(t, "weight(c, 30).")})
	want("[42]", 1)
	change(Change{RemoveFacts: terms(t, "weight(a, 10).")})
	want("[33]", 2)
	change(Change{RemoveRules: terms(t, "single_valued(weight).")})
	want("[36]", 3)
	change(Change{AddFacts: terms(t, "single_valued(weight).")})
	want("[33]", 2)
}
