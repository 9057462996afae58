package kb

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
)

const (
	firmFacts = `
		staff(ann, sales, 50, '2019-05-01'). staff(bo, sales, 50, '2020-11-30'). staff(cy, lab, 70, '2021-03').
		staff(di, lab, 20, '2021-03-04T09:30'). staff(ed, mail, '', '').
		unit(sales). unit(lab). unit(mail). unit(empty).
		boss(ann, bo). boss(bo, cy). boss(di, cy).`
	firmRules = `
		person(p(P)) :- staff(P,_,_,_).
		works_in(p(P),U) :- staff(P,U,_,_).
		pay(p(P),N) :- staff(P,_,N,_), number(N).
		hired(p(P),D) :- staff(P,_,_,D), D \= ''.
		headcount(U,N) :- unit(U), count(P,works_in(P,U),N).
		payroll(U,T) :- sum(N,(works_in(P,U),pay(P,N)),T).
		above(X,Y) :- boss(X,Y) ; boss(X,Z), above(Z,Y).
		paid_over(P,N) :- number(N), pay(P,M), M > N.
		nobody(_) :- fail.
		superlative(richest, pay, max). superlative(newest, hired, max). comparative(richer, pay, max).
		named(p(P), person, P) :- staff(P,_,_,_).
		named(U, unit, U) :- unit(U).`
)

var firmAnswers = map[string]string{
	`answer(N,count(P,person(P),N))`:                                  `[5]`,
	`answer(N,count(P,nobody(P),N))`:                                  `[0]`,
	`answer(T,sum(N,pay(P,N),T))`:                                     `[190]`,
	`answer(T,sum(N,staff(_,_,N,_),T))`:                               `[190]`,
	`answer(T,sum(N,(staff(P,sales,N,_);staff(P,lab,N,_)),T))`:        `[190]`,
	`answer(T,avg(N,pay(P,N),T))`:                                     `[47.5]`,
	`answer(T,avg(N,(pay(P,N),nobody(P)),T))`:                         `[]`,
	`answer([U,N],headcount(U,N))`:                                    `[[empty,0],[lab,2],[mail,1],[sales,2]]`,
	`answer([U,N],payroll(U,N))`:                                      `[[lab,90],[sales,100]]`,
	`answer(U,(unit(U),count(P,works_in(P,U),N),N>1))`:                `[lab,sales]`,
	`answer(P,(pay(P,N),N>M,avg(N,pay(Q,N),M)))`:                      `[p(ann),p(bo),p(cy)]`,
	`answer(A,whether(works_in(p(ann),lab),A))`:                       `[no]`,
	`answer(A,whether(works_in(p(_),lab),A))`:                         `[yes]`,
	`answer(P,richest(P,person(P)))`:                                  `[p(cy)]`,
	`answer(P,richest(P,works_in(P,sales)))`:                          `[p(ann),p(bo)]`,
	`answer(P,(works_in(P,sales),richest(P,person(P))))`:              `[]`,
	`answer(U,(unit(U),richest(P,person(P)),\+works_in(P,U)))`:        `[empty,mail,sales]`,
	`answer(P,richest(2,P,person(P)))`:                                `[p(cy),p(ann),p(bo)]`,
	`answer(N,largest(2,N,pay(P,N)))`:                                 `[70,50]`,
	`answer(P,smallest(9,N,pay(P,N)))`:                                `[p(di),p(ann),p(bo),p(cy)]`,
	`answer(P,newest(P,person(P)))`:                                   `[p(di)]`,
	`answer(P,smallest(D,hired(P,D)))`:                                `[p(ann)]`,
	`answer(U,most(U,P,works_in(P,U)))`:                               `[lab,sales]`,
	`answer(U,fewest(2,U,P,(unit(U),works_in(P,U))))`:                 `[mail,lab,sales]`,
	`answer(P,richer(P,p(bo)))`:                                       `[p(cy)]`,
	`answer(P,(hired(P,D),D=:='2021'))`:                               `[p(cy),p(di)]`,
	`answer(P,(hired(P,D),D>'2019',D=<2020))`:                         `[p(bo)]`,
	`answer(P,(staff(P,_,N,_),N<60))`:                                 `[ann,bo,di]`,
	`answer(Y,above(ann,Y))`:                                          `[bo,cy]`,
	`answer(P,(paid_over(P,N),pay(p(ann),N)))`:                        `[p(cy)]`,
	`answer(U,((boss(P,bo);boss(bo,P)),unit(U),\+staff(P,U,_,_)))`:    `[empty,lab,mail,sales]`,
	`answer(X,member(X,[b,f(a),10,-2,a,9.5,b]))`:                      `[-2,9.5,10,a,b,f(a)]`,
	`answer(X,X is -7 mod 3+7//2*2**3-abs(-1)+max(1,round(sqrt(5))))`: `[27]`,
	`answer(X,X is 1/0)`:                                              `[]`,
	`answer(X,const(X,p(ann,_)))`:                                     `[p(ann,_)]`,
	`answer(X,(unit(X),X=f(X)))`:                                      `[]`,
}

func TestQueries(t *testing.T) {
	inMemory, onDisk := memoryBase(t, firmFacts, firmRules), memoryBase(t, firmFacts, firmRules)
	keepOnDisk(onDisk)
	for form, want := range firmAnswers {
		wantAnswer(t, inMemory, form, want)
		wantAnswer(t, onDisk, form, want)
	}
}

func TestBadFormsAreNamed(t *testing.T) {
	b := memoryBase(t, firmFacts, firmRules)
	for form, words := range map[string]string{
		`person(P)`:                           "a form is answer(Variable,Goal)",
		`answer(P,persn(P))`:                  "unknown predicate persn/1",
		`answer(P,(fail,pay(P)))`:             "unknown predicate pay/1 (there is pay/2)",
		`answer(P,\+person(P))`:               "unsafe variable P",
		`answer(P,(person(P),N>3))`:           "unsafe variable N: >/2",
		`answer(P,(person(P);unit(U)))`:       "unsafe variable P",
		`answer(N,count(X,person(P),N))`:      "unsafe variable X: count/3",
		`answer(P,(person(P),G))`:             "the variable G cannot be a goal",
		`answer(X,X is log(2))`:               "unknown arithmetic function log/1",
		`answer(P,richest(0,P,person(P)))`:    "whole number above 0",
		`answer(P,paid_over(P,N))`:            "without a number that it needs",
		`answer(P,(person(P),\+ \+ nope(P)))`: "unknown predicate nope/1",
	} {
		_, err := b.Query(t.Context(), term(t, form))
		wantError(t, err, ErrInvalid, words)
	}
}

func TestBadRulesAreNamed(t *testing.T) {
	for rules, words := range map[string]string{
		"\np(X,Y) :- unit(X).":                           "unsafe variable Y: the head needs its value, but no positive goal gives it one, in the rule on line 2: p(X,Y) :- unit(X)",
		`p(X) :- \+ unit(X).`:                            "unsafe variable X",
		`p(X) :- X > 1.`:                                 "unsafe variable X",
		`p(_) :- unit(lab).`:                             "unsafe variable _",
		`p(X) :- unit(X), q(X).`:                         "unknown predicate q/1, in the rule on line 1",
		`p(X) :- unit(X), \+ q(X). q(X) :- p(X).`:        "p/1 depends on itself through a negation",
		`p(N) :- count(X,p(X),N).`:                       "p/1 depends on itself",
		`p(N) :- number(N), M is N - 1, p(M).`:           "p/1 is recursive",
		`count(a,b,c).`:                                  "count/3 is built in",
		`superlative(top,pay,max).`:                      "the measure of top: unknown predicate pay/2",
		`superlative(top,boss,best).`:                    "expected a fact such as superlative(name, measure, max)",
		`superlative(boss,boss,max).`:                    "boss/2 is built in",
		`superlative(a,boss,max). superlative(a,b,max).`: "a already goes by boss",
		`3 :- unit(lab).`:                                "the number 3 cannot be a rule's head",
	} {
		_, err := NewMemoryBase(source(firmFacts), clauses(t, rules))
		wantError(t, err, ErrInvalid, words)
	}
}

func numbers(n int) string {
	var facts strings.Builder
	for i := range n {
		fmt.Fprintf(&facts, "n(%d).\n", i)
	}
	return facts.String()
}

func TestRunawayQueriesAreStopped(t *testing.T) {
	b := memoryBase(t, numbers(1100), `
		nat(0). nat(N) :- nat(M), N is M + 1.
		tree(a). tree(f(X,X)) :- tree(X).
		busy(A) :- n(A), n(B), n(C), n(D), A + B + C + D < 0.`)
	for _, form := range []string{"answer(A,busy(A))", "answer(N,count(X,nat(X),N))"} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err := b.Query(ctx, term(t, form))
		wantError(t, err, context.DeadlineExceeded, "")
		cancel()
	}
	doubling, choices := "X0=a", "n(0)"
	for i := range 60 {
		doubling += fmt.Sprintf(",X%d=f(X%d,X%[2]d)", i+1, i)
		choices += fmt.Sprintf(",(A%d=f(_);A%[1]d=g(_)),\\+n(A%[1]d)", i)
	}
	for form, words := range map[string]string{
		"answer(X,nat(X))":               "the recursion of nat/1",
		"answer(X,tree(X))":              "builds a row larger",
		"answer(A-B,(n(A),n(B)))":        "more than the limit of 1000000 rows",
		"answer(X60,(" + doubling + "))": "too complex",
		"answer(a,(" + choices + "))":    "too complex",
		"answer(N,count(f(A,B,'" + strings.Repeat("x", 1<<16) + "'),(n(A),n(B)),N))": "MiB of memory",
	} {
		_, err := b.Query(t.Context(), term(t, form))
		wantError(t, err, ErrLimit, words)
	}
	deep := Atom("a")
	for range maxDepth {
		deep = Compound("f", deep)
	}
	_, err := b.Query(t.Context(), Compound("answer", deep, Atom("true")))
	wantError(t, err, ErrLimit, "nested deeper")
}

func TestATypeTestFailsOnAnEntityWithAWildcard(t *testing.T) {
	b := memoryBase(t, "pop(city(a,x),1). pop(city(b,x),2). pop(city(c,y),3).", "size(X,N) :- pop(X,N). size(N,N) :- number(N).")
	wantAnswer(t, b, "answer(A,(size(A,B),pop(A,_),B>C,size(D,C),const(D,city(b,_))))", "[city(c,y)]")
	wantAnswer(t, b, "answer(A,whether((size(city(b,_),B),size(city(a,_),C),B>C),A))", "[yes]")
}

func TestALongChainOfJoinsDoesNotRepeatItself(t *testing.T) {
	b, goals := memoryBase(t, numbers(30), "link(A,B) :- n(A), n(B)."), "n(X0)"
	for i := range 20 { // 30^21 paths
		goals += fmt.Sprintf(",link(X%d,X%d)", i, i+1)
	}
	wantAnswer(t, b, "answer(N,count(X0-X20,("+goals+"),N))", "[900]")
}

func FuzzQuery(f *testing.F) {
	for form := range firmAnswers {
		f.Add(form, "q(X) :- unit(X), \\+ boss(X,_)")
	}
	base := memoryBase(f, firmFacts, firmRules)
	f.Fuzz(func(t *testing.T, formText, ruleText string) {
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		check := func(err error) bool {
			if err != nil && !errors.Is(err, ErrInvalid) && !errors.Is(err, ErrLimit) && ctx.Err() == nil {
				t.Fatalf("unexpected kind of error: %v", err)
			}
			return err == nil
		}
		b := base
		if rule, err := ParseTerm(ruleText); err == nil {
			if next, err := b.Apply(ctx, Change{AddRules: []Term{rule}}); check(err) {
				b = next
				_, err = new(Types).Infer(ctx, b, rule)
				check(err)
			}
		}
		if form, err := ParseTerm(formText); err == nil {
			answer, err := b.Query(ctx, form)
			check(err)
			for _, entity := range answer[:min(3, len(answer))] {
				b.Label(entity)
			}
		}
	})
}
