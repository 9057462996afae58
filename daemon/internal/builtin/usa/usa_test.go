// Package usa_test checks the built-in domain's data: its facts against each other, and its examples against the facts.
package usa_test

import (
	"bytes"
	"iter"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
)

// helperRules serve the invariants.
const helperRules = `
	banks(R, S) :- traverse(R, S), state(S).
	joined(R, S, S) :- banks(R, S).
	joined(R, S, U) :- joined(R, S, T), next_to(T, U), banks(R, U).
	city_dwellers(S, Total) :- state(S), sum(N, (city(C), loc(C, S), population(C, N)), Total).
	elevations(P, Count) :- place(P), count(N, elevation(P, N), Count).
`

func clauses(t *testing.T, file string) iter.Seq2[kb.Clause, error] {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return kb.ReadClauses(file, bytes.NewReader(text))
}

func collect(t *testing.T, all iter.Seq2[kb.Clause, error]) []kb.Clause {
	t.Helper()
	var list []kb.Clause
	for clause, err := range all {
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, clause)
	}
	return list
}

func load(t *testing.T) *kb.Base {
	t.Helper()
	rules := slices.Concat(collect(t, clauses(t, "rules.pl")), collect(t, kb.ReadClauses("helpers", strings.NewReader(helperRules))))
	base, err := kb.NewMemoryBase(clauses(t, "facts.pl"), rules)
	if err != nil {
		t.Fatal(err)
	}
	return base
}

// solve returns the values of X for which a goal holds.
func solve(t *testing.T, base *kb.Base, goal string) []kb.Term {
	t.Helper()
	form, err := kb.ParseTerm("answer(X,(" + goal + "))")
	if err != nil {
		t.Fatal(err)
	}
	values, err := base.Query(t.Context(), form)
	if err != nil {
		t.Fatalf("%s: %v", goal, err)
	}
	return values
}

func TestFactsAgree(t *testing.T) {
	base := load(t)
	for invariant, counterexample := range map[string]string{
		"borders are mutual":                  `next_to(X,Y), \+ next_to(Y,X)`,
		"no state borders itself":             `next_to(X,X)`,
		"every capital is a city":             `capital(X), \+ (city(X), population(X,_))`,
		"a capital is in its state":           `capital(S,X), \+ loc(X,S)`,
		"a city has its state's abbreviation": `city(S,A,X,_), \+ state(S,A,_,_,_,_)`,
		"things are in regions that exist":    `loc(_,X), \+ population(X,_)`,
		"everything is in the country":        `leaf_type(X,_), \+ country(X), \+ loc(X,countryid(usa))`,
		"everything has one type":             `leaf_type(X,A), leaf_type(X,B), A \= B`,
		"everything has one size":             `size(X,A), size(X,B), A > B`,
		"a place has one elevation":           `elevations(X,C), C =\= 1`,
		"a state has all its attributes":      `state(X), \+ (density(X,_), high_point(X,_), low_point(X,_), abbreviation(X,_), capital(X,_))`,
		"land is part of the area":            `land_area(X,L), area(X,A), L > A`,
		"cities fit in their state":           `city_dwellers(X,C), population(X,S), C > S`,
		"a high point is in its state":        `high_point(S,X), \+ loc(X,S)`,
		"a low point is in its state":         `low_point(S,X), \+ loc(X,S)`,
		"nothing is above the high point":     `high_point(S,P), loc(X,S), higher(X,P)`,
		"nothing is below the low point":      `low_point(S,P), loc(X,S), lower(X,P)`,
		"a river's states are connected":      `banks(X,S), banks(X,T), \+ joined(X,S,T)`,
		"other names are of things":           `(alias(X,_) ; spelling(X,_)), \+ leaf_type(X,_)`,
	} {
		if found := solve(t, base, counterexample); len(found) > 0 {
			t.Errorf("%s, except for %v", invariant, found)
		}
	}
}

func TestKnownAnswers(t *testing.T) {
	base := load(t)
	for goal, want := range map[string]string{
		`count(S,state(S),X)`:                            "50",
		`count(C,capital(C),X)`:                          "51",
		`count(C,state_capital(C),X)`:                    "50",
		`count(S,coastal(S),X)`:                          "23",
		`count(L,(great_lake(L),lake(L)),X)`:             "5",
		`count(S,(admitted(S,D),D<'1791'),X)`:            "13",
		`sum(N,state(_,_,_,N,_,_),X), population(_,X)`:   "331449281",
		`capital(countryid(usa),X)`:                      "Washington",
		`high_point(countryid(usa),X)`:                   "Denali",
		`low_point(countryid(usa),X)`:                    "Death Valley",
		`smallest(X,state(X))`:                           "Rhode Island",
		`largest(X,lake(X))`:                             "Lake Superior",
		`most(X,Y,next_to(X,Y))`:                         "Missouri, Tennessee",
		`next_to(X,stateid(maryland)), \+ state(X)`:      "District of Columbia",
		`population(X,301578), loc(X,stateid(missouri))`: "St. Louis",
	} {
		var got []string
		for _, value := range solve(t, base, goal) {
			if value.Kind == kb.KindNumber {
				got = append(got, value.String())
			} else {
				got = append(got, base.Label(value))
			}
		}
		slices.Sort(got)
		if strings.Join(got, ", ") != want {
			t.Errorf("%s gives %q, want %s", goal, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	base := load(t)
	denotes := func(text string, entities ...string) {
		t.Helper()
		names, _ := base.Named(words.Key(text))
		if !slices.ContainsFunc(names, func(n kb.Name) bool { return slices.Contains(entities, n.Entity.String()) }) {
			t.Errorf("%q names %v, not %s", text, names, entities[0])
		}
	}
	for text, entity := range map[string]string{
		"U.S.":             "countryid(usa)",
		"America":          "countryid(usa)",
		"TX":               "stateid(texas)",
		"Portland":         "cityid(portland,_)",
		"Portland, Maine":  "cityid(portland,me)",
		"Portland, OR":     "cityid(portland,or)",
		"Washington, D.C.": "cityid(washington,dc)",
		"New York City":    "cityid('new york',ny)",
		"Saint Louis":      "cityid('st. louis',_)",
		"Mt. McKinley":     "mountainid(denali)",
		"Mississippi":      "riverid(mississippi)",
	} {
		denotes(text, entity)
	}
	// Whatever an answer prints can be asked about.
	for _, entity := range solve(t, base, "leaf_type(X,_)") {
		denotes(base.Label(entity), entity.String(), kb.Compound(entity.Name, entity.Args[0], kb.Var("_")).String())
	}
}

func TestExamplesHaveAnswers(t *testing.T) {
	base := load(t)
	rightlyEmpty := []string{"Which states border Hawaii?"}
	seen := map[string]bool{}
	for _, clause := range collect(t, clauses(t, "examples.pl")) {
		question, form := clause.Term.Args[0].Name, clause.Term.Args[1]
		if seen[words.Key(question)] {
			t.Errorf("line %d: %q is there twice", clause.Line, question)
		}
		seen[words.Key(question)] = true
		answer, err := base.Query(t.Context(), form)
		if err != nil || (len(answer) == 0) != slices.Contains(rightlyEmpty, question) {
			t.Errorf("line %d: %q gives %v, %v", clause.Line, question, answer, err)
		}
	}
	if len(seen) < 300 {
		t.Errorf("only %d examples", len(seen))
	}
}
