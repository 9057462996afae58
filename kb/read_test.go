package kb

import (
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/internal/sharedtest"
)

func TestReadsThePublishedFiles(t *testing.T) {
	for name, want := range map[string]int{
		"geoquery/geobase": 698, "geoquery/geoqueries880_train": 558, "geoquery/geoqueries880_train_remaining": 42,
		"geoquery/geoqueries880_lexicon": 141, "geoquery/geoqueries880_beliefs": 108,
		"jobs/jobdata": 32198, "jobs/jobqueries640_train": 429, "jobs/jobqueries640_train_remaining": 68, "jobs/jobqueries640_lexicon": 180,
	} {
		got := 0
		for clause, err := range ReadClauses(name, openShared(t, name)) {
			if err != nil {
				t.Fatal(err)
			}
			if again, err := ParseTerm(clause.Term.String()); err != nil || !again.Equal(clause.Term) {
				t.Fatalf("%s:%d: %s reads back as %s, %v", name, clause.Line, clause.Term, again, err)
			}
			got++
		}
		if got != want {
			t.Errorf("%s has %d clauses, want %d", name, got, want)
		}
	}
	for _, name := range []string{"geoquery/geoqueries880_types", "jobs/jobqueries640_types"} {
		if types, err := ReadTypes(name, openShared(t, name)); err != nil || len(types.Signatures()) < 10 {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func openShared(tb testing.TB, name string) *os.File {
	tb.Helper()
	f, err := os.Open(sharedtest.Path(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = f.Close() })
	return f
}

func TestReadsAndPrints(t *testing.T) {
	for text, want := range map[string]string{
		`answer(A, (p(A), \+(q(A,B), r(B)))).`: `answer(A,(p(A),\+ (q(A,B),r(B))))`,
		`\+ p(A), \+ \+ q`:                     `\+p(A),\+ (\+ q)`,
		`f((a,b;c,d;e))`:                       `f(((a,b);(c,d);e))`,
		`f(a;b)`:                               `f((a;b))`,
		`p(X):-q(X,Y),Y>=-5,X is Y-1*(2+3)`:    `p(X) :- q(X,Y),Y>= -5,X is Y - 1 * (2 + 3)`,
		`[3894.0e+3, 1.50, 007, -0, 1e21]`:     `[3894000,1.5,7,0,1.0e+21]`,
		`['abc', "Two words", 'it''s', [], é]`: `[abc,'Two words','it\'s',[],'é']`,
		`[3d,c++,c#,'tcp/ip',.,?]`:             `['3d','c++','c#','tcp/ip','.',?]`,
		`'MS \ BS'`:                            `'MS \\ BS'`,
		`'a\nb\x1b\[0m\x202e\'`:                `'a\nb\x1b\[0m\x202e\'`,
		`d(2/03/00, 2021-03-04, 2021 - 3)`:     `d('2/03/00','2021-03-04',2021 - 3)`,
		`sum(B,(),A) /* c */ % d`:              `sum(B,true,A)`,
		`\+(is)`:                               `\+ 'is'`,
		`- 1 + -(1) + -X`:                      `'-'(1) + '-'(1) + '-'(X)`,
	} {
		if got := term(t, text).String(); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestSyntaxErrorsSayWhereAndWhy(t *testing.T) {
	for text, want := range map[string]string{
		"a.\nb(c d).":            `test.pl:2:5: expected "," or ")", found "d"`,
		"a.\r\n\r\n  b('é', c":   `test.pl:3:11: expected "," or ")", found the end of the text`,
		"a\nb.":                  `test.pl:2:1: expected an operator or a full stop, found "b"`,
		"a('b).\nc.":             `test.pl:1:3: quoted text has no closing '`,
		"a. /* b.":               `test.pl:1:4: comment has no closing */`,
		"a(‘b’).":                `test.pl:1:3: curly quote`,
		"State(x).":              `test.pl:1:1: "State" is a variable`,
		"a :- X <= 3.":           `test.pl:1:8: expected =<`,
		"a([H|T]).":              `test.pl:1:5: lists have no tails`,
		"a({b}).":                `test.pl:1:3: unexpected character '{'`,
		"a(1e999).":              `test.pl:1:3: number 1e999 is too large`,
		"id(12345678901234567).": `test.pl:1:4: number 12345678901234567 is too large to keep exactly`,
		`a('\xd800\').`:          `is not a character`,

		strings.Repeat("(", 1e6):                          "nested deeper",
		"a" + strings.Repeat("+a", maxDepth) + ".":        "nested deeper",
		"a('" + strings.Repeat("x", maxClauseBytes) + "'": "longer than the limit",
	} {
		var last error
		for _, last = range source(text) {
			continue
		}
		if _, ok := errors.AsType[*syntaxError](last); !ok || !strings.Contains(last.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, last, want)
		}
	}
}

func TestClausesKeepTheirLinesAndSkipDirectives(t *testing.T) {
	got := clauses(t, "\uFEFF:- module(m,[a/1]).\r\n:- dynamic a/1, b/2.\r\n% note\r\na('caf\xe9',\r\n  2).b.\r\nc.")
	want := []Clause{{term(t, "a(café,2)"), 4}, {Atom("b"), 5}, {Atom("c"), 6}}
	if !slices.EqualFunc(got, want, func(a, b Clause) bool { return a.Line == b.Line && a.Term.Equal(b.Term) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAFailedReadIsNoEndOfFile(t *testing.T) {
	var last error
	for _, last = range ReadClauses("cut", io.MultiReader(strings.NewReader("a.\nb.\n"), iotest.ErrReader(io.ErrUnexpectedEOF))) {
		continue
	}
	wantError(t, last, io.ErrUnexpectedEOF, "cut")
}

func anyTerm(depth int) *rapid.Generator[Term] {
	names := rapid.OneOf(rapid.String(), rapid.SampledFrom(strings.Fields(`a [] , ; :- \+ - + * / = > is mod ** ? . dynamic true`)))
	return rapid.Custom(func(t *rapid.T) Term {
		switch rapid.IntRange(0, 2+4*min(1, depth)).Draw(t, "kind") {
		case 0:
			return Atom(names.Draw(t, "atom"))
		case 1:
			return Number(rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(t, "number"))
		case 2:
			return Var(rapid.SampledFrom([]string{"_", "X", "_y"}).Draw(t, "variable"))
		}
		return Compound(names.Draw(t, "functor"), rapid.SliceOfN(anyTerm(depth-1), 1, 3).Draw(t, "args")...)
	})
}

func checkRoundTrip(tb failer, want Term) {
	tb.Helper()
	text := want.String()
	if strings.ContainsFunc(text, unicode.IsControl) {
		tb.Fatalf("%q has a control character", text)
	}
	if got := terms(tb, "t(("+text+"))."); !got[0].Args[0].Equal(want) {
		tb.Fatalf("%s reads from a file as %s", text, got)
	}
	if got := term(tb, text+"."); !got.Equal(want) {
		tb.Fatalf("%s reads as %#v, want %#v", text, got, want)
	}
	v, err := encode(want)
	if err != nil || !decode(v).Equal(want) {
		tb.Fatalf("%s is stored as %q, %v", text, v, err)
	}
}

func TestEveryTermSurvivesPrintingAndStoring(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkRoundTrip(t, anyTerm(3).Draw(t, "term")) })
}

func FuzzReadClauses(f *testing.F) {
	for _, seed := range []string{
		`p(X) :- q(X,'a\n''b'), \+ (r([1,-2.5e3,c++]) ; X >= - 1 - 2). % c`, ":- dynamic a/1.\nd(2/03/00,\"x\",()).", "\xff\xfea\x00.\x00",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for c, err := range source(text) {
			if _, ok := errors.AsType[*syntaxError](err); err != nil && !ok {
				t.Fatalf("%v is no syntax error", err)
			} else if err == nil && !c.Term.deeperThan(maxDepth-1) {
				checkRoundTrip(t, c.Term)
			}
		}
	})
}
