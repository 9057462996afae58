package kb

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb/internal/disk"
)

var seeds = flag.Uint64("seeds", 200, "number of random domains that each property test tries")

// ballast is enough facts to stop rules that reach them from being listed, so that they are unfolded.
func ballast() string {
	return strings.Repeat("bag(none,[]).\n", 4100)
}

// keepOnDisk makes b read its facts through their stored indexes, as it does large ones.
func keepOnDisk(b *Base) {
	for pred := range b.facts.relations {
		b.facts.large[pred] = true
	}
}

func TestEvaluatorAgreesWithOracle(t *testing.T) {
	answered := 0
	for seed := range *seeds {
		r := newInventor(seed)
		facts, texts := r.facts(), r.strata()
		var strata [][]Term
		var rules []Clause
		for _, text := range texts {
			strata = append(strata, terms(t, text))
			for _, rule := range terms(t, text) {
				if seed%2 == 1 { // This goal always holds, and makes the rule reach the ballast.
					rule = Compound(":-", rule.Args[0], And(rule.Args[1], term(t, "bag(a,_)")))
				}
				rules = append(rules, Clause{Term: r.shuffle(rule)})
			}
		}
		o, stored := newOracle(terms(t, facts), strata), facts
		if seed%2 == 1 {
			stored += ballast()
		}
		b := loadInto(t, disk.Memory{}, seed%3 == 1, source(stored), rules)
		if seed%3 == 0 {
			keepOnDisk(b)
		}
		for range 15 {
			form := term(t, r.form())
			want, shuffled := o.answer(form), r.shuffle(form)
			if got, err := b.Query(t.Context(), shuffled); err != nil || !SameAnswer(got, want) {
				t.Fatalf("seed %d\n%s%s\n%s\n%s\n got %s, %v\nwant %s", seed, facts, strings.Join(texts, ""), form, shuffled, list(got), err, list(want))
			}
			answered += min(1, len(want))
		}
	}
	if answered < int(*seeds) {
		t.Errorf("only %d forms have answers: the test shows too little", answered)
	}
}

// describeBase lists the facts, names and answers of b.
func describeBase(t *testing.T, b *Base, forms []Term) (lines []string) {
	t.Helper()
	for fact, err := range b.Facts(t.Context()) {
		must(t, err)
		lines = append(lines, fact.Term.String())
	}
	slices.Sort(lines)
	lines = slices.Compact(lines)
	for _, key := range b.NameKeys("", 1000) {
		names, _ := b.Named(key)
		for _, name := range names {
			lines = append(lines, key+": "+name.Entity.String()+" "+name.Type)
		}
	}
	for _, form := range forms {
		answer, err := b.Query(t.Context(), form)
		must(t, err)
		lines = append(lines, form.String()+" = "+list(answer))
	}
	return lines
}

func TestChangesGiveWhatLoadingAfreshGives(t *testing.T) {
	const fixed = "node(z). link(z,z). size(z,9). row(z,9,9,z).\n" // so that no predicate loses its last fact
	for seed := range *seeds / 2 {
		r := newInventor(seed)
		facts, rules := terms(t, fixed+r.facts()), strings.Join(r.strata(), "")
		optional := terms(t, `
			named(X,node,X) :- node(X).
			named(p(X,_),pair,X) :- link(p(X,_),_).
			named(X,lonely,[lone,X]) :- size(X,_), \+ link(X,_).
			named(X,biggest,big) :- largest(X,node(X)).
			superlative(largest,fanout,min).
			named(X,linked,[X,N]) :- link(X,Y), size(Y,N).
			link(X,Y) :- row(X,_,_,Y).`)
		if last := r.relations[len(r.relations)-1]; strings.HasPrefix(last, "rule") {
			optional = append(optional, term(t, "named(X,derived,Y) :- "+strings.Fields(last)[0]+"(X,Y)"))
		}
		rules += "fanout(X,N) :- node(X), count(Y,link(X,Y),N).\n"
		forms := []Term{term(t, r.form()), term(t, r.form())}
		var present []Term
		fresh := func() *Base {
			return memoryBase(t, clauseText(facts), rules+clauseText(present))
		}
		present = slices.DeleteFunc(slices.Clone(optional), func(Term) bool { return r.IntN(3) == 0 })
		b := fresh()
		switch seed % 3 {
		case 0:
			keepOnDisk(b)
		case 1:
			b = loadInto(t, disk.Memory{}, true, source(clauseText(facts)), b.Rules())
		}
		for range 6 {
			c := Change{
				AddFacts:    terms(t, r.fact(pick(r, r.relations[:4]...))+r.fact(pick(r, r.relations[:4]...))),
				RemoveFacts: append(terms(t, r.fact("link EE")), pick(r, facts[4:]...)),
			}
			c.RemoveFacts = slices.DeleteFunc(c.RemoveFacts, func(fact Term) bool { return fact.Name == "bag" })
			if r.IntN(2) == 0 {
				c.AddRules, c.RemoveRules = []Term{pick(r, optional...)}, []Term{pick(r, optional...)}
			}
			before := describeBase(t, b, forms)
			next, err := b.Apply(t.Context(), c)
			must(t, err)
			replayed, err := next.Apply(t.Context(), c)
			must(t, err)
			facts, present = changed(facts, c.RemoveFacts, c.AddFacts), changed(present, c.RemoveRules, c.AddRules)
			want := describeBase(t, fresh(), forms)
			for _, got := range [][]string{describeBase(t, next, forms), describeBase(t, replayed, forms)} {
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d: %v\n%s%s\n got %q\nwant %q", seed, c, rules, clauseText(present), got, want)
				}
			}
			if !slices.Equal(describeBase(t, b, forms), before) {
				t.Fatalf("seed %d: %v changed the old snapshot", seed, c)
			}
			b = next
		}
	}
}

func changed(items, remove, add []Term) []Term {
	kept := slices.DeleteFunc(slices.Clone(items), func(t Term) bool { return slices.ContainsFunc(remove, t.Equal) })
	return append(kept, add...)
}

func clauseText(clauses []Term) (text string) {
	for _, c := range clauses {
		text += c.String() + ".\n"
	}
	return text
}
