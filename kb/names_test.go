package kb

import (
	"fmt"
	"testing"
)

func wantNamed(t *testing.T, b *Base, key, want string) {
	t.Helper()
	if got := fmt.Sprint(b.Named(key)); got != want {
		t.Errorf("%q names %s, want %s", key, got, want)
	}
}

func TestNamesFollowChanges(t *testing.T) {
	b := memoryBase(t, "town('St. Paul',mn). town('st paul',mn). town(york,pa). town(york,me). town(yorktown,va). town('',xx).", `
		named(town(T,_), town, T) :- town(T,_).
		named(town(T,S), town, [T,S]) :- town(T,S), S \= xx.
		named(S, state, S) :- town(_,S).
		named(S, state, [S,'!']) :- town(_,S).`)
	wantNamed(t, b, "york", "[{town(york,_) town}] true")
	wantNamed(t, b, "york me", "[{town(york,me) town}] false")
	wantNamed(t, b, "st paul", "[{town('St. Paul',_) town} {town('st paul',_) town}] true")
	wantNamed(t, b, "mn", "[{mn state}] false")
	wantNamed(t, b, "st", "[] true")
	wantNamed(t, b, "yor", "[] false")
	wantNamed(t, b, "", "[] false")
	if got := fmt.Sprintf("%q", b.NameKeys("yo", 4)); got != `["york" "york me" "york pa" "yorktown"]` {
		t.Errorf("keys are %s", got)
	}

	one, err := b.Apply(t.Context(), Change{RemoveFacts: terms(t, "town(york,pa)."), AddFacts: terms(t, "town(zion,il).")})
	must(t, err)
	none, err := one.Apply(t.Context(), Change{RemoveFacts: terms(t, "town(york,me). town(zion,il).")})
	must(t, err)
	wantNamed(t, b, "york pa", "[{town(york,pa) town}] false")
	wantNamed(t, one, "york pa", "[] false")
	wantNamed(t, one, "york", "[{town(york,_) town}] true")
	wantNamed(t, one, "zion", "[{town(zion,_) town}] true")
	wantNamed(t, none, "york", "[] false")
	wantNamed(t, none, "zion", "[] false")
}

func TestLabel(t *testing.T) {
	b := memoryBase(t, "title(7,'Cook').", "label(job(J),[T,J]) :- title(J,T). label(person(N,_),N).")
	for entity, want := range map[string]string{
		"job(7)": "Cook 7", "job(8)": "8", "person(ann,2)": "ann", "person(ann,_)": "ann", "'c++'": "c++", "2.50": "2.5",
		"id('isle of man',x)": "Isle of Man", "id('winston-salem')": "Winston-Salem", "id(iPhone)": "iPhone",
	} {
		if got := b.Label(term(t, entity)); got != want {
			t.Errorf("%s is labelled %q, want %q", entity, got, want)
		}
	}
}

func TestShippedNamesAndLabels(t *testing.T) {
	geo := geoQuery.load(t)
	wantNamed(t, geo, "mississippi", "[{riverid(mississippi) river} {stateid(mississippi) state}] true")
	wantNamed(t, geo, "juneau", "[{cityid(juneau,_) city}] true")
	wantNamed(t, geo, "austin tx", "[{cityid(austin,tx) city}] false")
	wantNamed(t, geo, "lake superior", "[{lakeid(superior) lake} {placeid('lake superior') place}] false")
	postings := jobs.load(t)
	wantNamed(t, postings, "c++", "[{'c++' language}] false")
	wantNamed(t, postings, "n a", "[] false")
	if got, want := postings.Label(Atom("89ljtl$ig6$267@news.gate.net")), "Software Engineer - 89ljtl$ig6$267@news.gate.net"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	wantAnswer(t, postings, "answer(N,count(J,job(J),N))", "[4031]") // 4236 facts, less 199 for '' and 6 repeats
}
