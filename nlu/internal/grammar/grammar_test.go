package grammar

import (
	"math"
	"strings"
	"testing"
)

const header = "open N by symbol\nphrase S\n"

func TestErrorsNameTheLineAndCause(t *testing.T) {
	for rules, want := range map[string]string{
		"S -> X:property":                "toy:3: X is no declared phrase",
		"S -> N:property\n\nT -> S":      "toy:5: T is not declared",
		"S -> N:propperty":               "toy:3: propperty is not a function",
		"S -> N":                         "toy:3: a production needs one item",
		"S -> S:some S:or":               `toy:3: "some" and "or" are not a pair`,
		"S -> N[odd]:property":           "toy:3: N[odd]",
		"S -> N:property *0":             "toy:3: *0 is not a positive weight",
		"phrase S":                       "toy:3: S is declared twice",
		"phrase T by colour":             `toy:3: unknown feature "colour"`,
		"variable n = n":                 "toy:3: n is repeated, or is none of the forms",
		"what is this":                   "toy:3: expected a rule",
		"S -> N:property\nS -> S:object": "can derive itself without a word",
		"phrase T\nS -> T":               "T has no production",
	} {
		if _, err := Parse("toy", header+rules); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", rules, err, want)
		}
	}
}

func TestOptionalItemsAndFreeVariablesMultiplyProductions(t *testing.T) {
	g, err := Parse("toy", header+"variable n = sg pl\nphrase NP\nS -> \"the\"? NP[n] *3\nS -> N:property\nNP[n] -> N[n]:property")
	if err != nil {
		t.Fatal(err)
	}
	s, np := g.Phrases[0].Productions, g.Phrases[1].Productions
	if len(s) != 5 || len(np) != 1 || s[0].Base != 3.0/16 || s[4].Base != 0.25 {
		t.Errorf("S has %d productions with bases from %v to %v, and NP has %d", len(s), s[0].Base, s[len(s)-1].Base, len(np))
	}
}

func TestFingerprintIgnoresLayout(t *testing.T) {
	fingerprint := func(rules string) string {
		g, err := Parse("toy", header+rules)
		if err != nil {
			t.Fatal(err)
		}
		return g.Fingerprint
	}
	if plain := fingerprint("S -> N:property"); plain != fingerprint("\r\n S  ->\tN:property # state\r\n") || plain == fingerprint("S ~> N:property") {
		t.Error("the fingerprint must follow the rules and nothing else")
	}
}

func checkCompiled(t *testing.T, g *Grammar) {
	for _, rule := range g.Rules {
		if rule.Right == NoSymbol && rule.Left >= rule.Parent {
			t.Errorf("%s comes before its child %s", g.Symbols[rule.Parent].Name, g.Symbols[rule.Left].Name)
		}
	}
	for _, phrase := range g.Phrases {
		total := 0.0
		for _, p := range phrase.Productions {
			total += p.Base
		}
		if len(phrase.Productions) > 0 && math.Abs(total-1) > 1e-9 {
			t.Errorf("the base distribution of %s sums to %v", phrase.Name, total)
		}
	}
}

func TestEnglishIsWellFormed(t *testing.T) {
	g := English()
	checkCompiled(t, g)
	used := map[Symbol]bool{g.Start: true}
	for _, rule := range g.Rules {
		used[rule.Left], used[rule.Right] = true, true
	}
	for symbol, info := range g.Symbols {
		if !used[Symbol(symbol)] {
			t.Errorf("no rule uses %s", info.Name)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(header + "variable n = sg pl\nclass A function = a | an\n | the\nS -> A? N[n]:property *2\nS ~> S:some \"of\" S:rest")
	f.Fuzz(func(t *testing.T, source string) {
		if g, err := Parse("fuzz", source); err == nil {
			checkCompiled(t, g)
		}
	})
}
