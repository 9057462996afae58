package kb

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func readTypes(tb testing.TB, text string) *Types {
	tb.Helper()
	types, err := ReadTypes("types.txt", strings.NewReader(text))
	must(tb, err)
	return types
}

func TestHierarchy(t *testing.T) {
	types := readTypes(t, `
		peak <: place  % two supertypes
		peak <: nature
		lake <: nature
		height <: i
		tall : peak -> t
		tall : peak -> i -> t
		peakid : peak -> peak
		'K 2' : peak`)
	for got, want := range map[string]string{
		fmt.Sprint(types.Leaves("nature"), types.Leaves("lake"), types.Leaves("number")): "[lake peak] [lake] [height]",
		fmt.Sprint(types.Leaves("e")):                                                           "[date height lake peak]",
		fmt.Sprint(types.Signatures()):                                                          "[{tall [peak]} {tall [peak number]}]",
		fmt.Sprint(types.TypesOf(Atom("K 2")), types.TypesOf(Atom("k2"))):                       "[peak] []",
		fmt.Sprint(types.IsA("peak", "place"), types.IsA("lake", "place"), types.IsA("x", "e")): "true false true",
		types.Constants().String():                                                              "'K 2' : peak\n",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if merged, err := types.Merge(types); err != nil || merged.String() != types.String() {
		t.Errorf("merging with itself gave %v, %v", merged, err)
	}
	if _, err := types.Merge(readTypes(t, "nature <: peak")); err == nil {
		t.Error("a merge made a cycle")
	}
}

func TestBadTypeFilesSayWhereAndWhy(t *testing.T) {
	for text, want := range map[string]string{
		"a <: b\nb <: c\nc <: a": "types.txt:3:1: c <: a makes a cycle",
		"a b":                    `types.txt:1:3: expected ":" or "<:"`,
		"p : a ->\nq : t":        "types.txt:1:1: declaration ends before its last type",
		"p : a b":                "types.txt:1:7: expected the end of the line",
		"p : A -> t":             "types.txt:1:5: expected the name of a type",
		"IBM : company":          "types.txt:1:1: IBM is a variable",
		"f(x) <: a":              "cannot name a type",
	} {
		if _, err := ReadTypes("types.txt", strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzReadTypes(f *testing.F) {
	f.Add("a <: b % c\np\t: a -> i -> t\n'X y' : a\nf(1) : b.")
	f.Fuzz(func(t *testing.T, text string) {
		types, err := ReadTypes("types.txt", strings.NewReader(text))
		if _, ok := errors.AsType[*syntaxError](err); err != nil && !ok {
			t.Fatalf("%v is no syntax error", err)
		} else if err == nil && readTypes(t, types.String()).String() != types.String() {
			t.Fatalf("%s does not read back", types)
		}
	})
}

const firmTypes = `
	money <: number
	years <: number
	person : person -> t
	unit : unit -> t
	works_in : person -> unit -> t
	pay : person -> money -> t
	hired : person -> date -> t
	near : person -> person -> t
	near : unit -> unit -> t`

func TestCheckFact(t *testing.T) {
	types, b := readTypes(t, firmTypes), memoryBase(t, firmFacts, firmRules)
	for _, fact := range []string{
		"works_in(p(ann),lab)", "works_in(p(newcomer),new_unit)", "pay(p(bo),5)", "hired(p(bo),'2020-01')", "near(lab,mail)", "raw(1,x)",
	} {
		if err := types.CheckFact(t.Context(), b, term(t, fact)); err != nil {
			t.Errorf("%s: %v", fact, err)
		}
	}
	for fact, words := range map[string]string{
		"works_in(lab,p(ann))":  "lab cannot be argument 1 of works_in/2, which takes (person, unit)",
		"works_in(ann,lab)":     "ann cannot be argument 1",
		"works_in(p(ann),7)":    "7 cannot be argument 2",
		"pay(p(bo),lots)":       "lots cannot be argument 2",
		"hired(p(bo),tomorrow)": "tomorrow cannot be argument 2",
		"near(lab,p(bo))":       "takes (person, person) or (unit, unit)",
	} {
		wantError(t, types.CheckFact(t.Context(), b, term(t, fact)), ErrInvalid, words)
	}
}

func TestInfer(t *testing.T) {
	types, base := readTypes(t, firmTypes), memoryBase(t, firmFacts+"near(lab,mail).", firmRules)
	for clause, want := range map[string]string{
		"rich(P) :- pay(P,N), N > 60":                                               "rich : person -> t\n",
		"budget(U,N) :- near(U,V), unit(V), pay(_,N)":                               "budget : unit -> money -> t\n",
		"thing(X) :- person(X) ; unit(X)":                                           "thing : person -> t\nthing : unit -> t\n",
		"team(U,N) :- unit(U), count(P,works_in(P,U),N)":                            "team : unit -> number -> t\n",
		"team(U,N) :- unit(U), if_any(group([U],[N=count(P)],works_in(P,U)),[N=0])": "team : unit -> number -> t\n",
		"peak(U,N) :- group([U],[N=max(M)],(works_in(P,U),pay(P,M))), unit(P)":      "peak : unit -> money -> t\n",
		"odd(P) :- best(1,[desc(N)],[],pay(P,N)), unit(P)":                          "unit(P) is ill-typed",
		"star(P) :- richest(P,person(P))":                                           "star : person -> t\n",
		"leader(p(P)) :- boss(_,P)":                                                 "leader : person -> t\n",
		"floor(lab,3)":                                                              "floor : unit -> number -> t\n",
		"motto(lab,'Try again')":                                                    "motto : unit -> motto -> t\n",
		"person(p(P)) :- boss(P,_)":                                                 "",
		"named(U,unit,[the,U]) :- unit(U)":                                          "",
		"odd(X) :- person(X), unit(X)":                                              "unit(X) is ill-typed: X is of type person, but unit/1 takes (unit)",
		"unit(X) :- person(X)":                                                      "unit(X) is ill-typed",
		`odd(X) :- unit(X), \+ pay(X,_)`:                                            "pay(X,_) is ill-typed",
	} {
		b, err := base.Apply(t.Context(), Change{AddRules: terms(t, clause+".")})
		must(t, err)
		inferred, err := types.Infer(t.Context(), b, term(t, clause))
		if strings.Contains(want, "ill-typed") {
			wantError(t, err, ErrInvalid, want)
		} else if err != nil || inferred.String() != types.String()+want {
			t.Errorf("%s: got %q, %v; want %q", clause, strings.TrimPrefix(inferred.String(), types.String()), err, want)
		}
	}
}
