package kb

import (
	"strings"
	"testing"
)

const crewFacts = `
	staff(ann, sales, 90, '2021-03-04 09:30:00', 'W 21-14').
	staff(bo, sales, 90, '2020-12-31', '1,234.5 km').
	staff(cy, sales, 64, '2019-07', 'Loss (-3)').
	staff(di, lab, 'n/a', unknown, 7).
	staff(ed, lab, 70, '2021-03-04T18:00', '').
	staff(flo, '', '', '', 'Émile').
	department(sales). department(lab). department(shop).
	floor(sales, 2).`

const crewRules = `
	employee(E) :- staff(E,_,_,_,_).
	works_in(E,D) :- staff(E,D,_,_,_), D \= ''.
	salary(E,S) :- staff(E,_,S,_,_), S \= ''.
	hired(E,D) :- staff(E,_,_,D,_), D \= ''.
	note(E,T) :- staff(E,_,_,_,T).
	headcount(D,N) :- department(D), if_any(group([D],[N=count(E)],works_in(E,D)),[N=0]).`

func rowsText(rows [][]Term) string {
	var texts []string
	for _, row := range rows {
		texts = append(texts, strings.Trim(list(row), "[]"))
	}
	return strings.Join(texts, " ")
}

func TestTableForms(t *testing.T) {
	b := memoryBase(t, crewFacts, crewRules)
	for form, want := range map[string]string{
		`table([S],salary(E,S))`:                                              `64 70 90 'n/a'`,
		`table([S],salary(E,S),[each([E])])`:                                  `64 70 90 90 'n/a'`,
		`table([S],(works_in(E,sales),salary(E,S)),[context([E])])`:           `64,cy 90,ann 90,bo`,
		`table([E],(employee(E),if_any(salary(E,S))),[order([desc(S)])])`:     `ann bo ed cy di flo`,
		`table([E],(employee(E),if_any(salary(E,S))),[order([asc(S)])])`:      `cy ed ann bo di flo`,
		`table([E],salary(E,S),[order([desc(S)]),top(1)])`:                    `ann bo`,
		`table([E],salary(E,S),[order([desc(S),desc(E)]),top(1)])`:            `bo`,
		`table([E],employee(E),[top(2)])`:                                     `ann bo`,
		`table([D],(works_in(E,D),salary(E,S)),[order([asc(S)]),top(2)])`:     `sales lab`,
		`answer([D,N],headcount(D,N))`:                                        `lab,2 sales,3 shop,0`,
		`answer(D,headcount(D,0))`:                                            `shop`,
		`table([E],(employee(E),if_any(salary(E,S)),S=''))`:                   `flo`,
		`table([E],(employee(E),if_any(salary(E,S),[S=0]),S=0))`:              `flo`,
		`table([F],(if_any(floor(D,F)),employee(E),if_any(works_in(E,D))))`:   `2 ''`,
		`table([T],(employee(E),if_any(salary(E,S)),T is S*2))`:               `128 140 180`,
		`table([D,N],group([D],[N=count(E)],staff(E,D,_,_,_)))`:               `lab,2 sales,3 '',1`,
		`table([N,M],group([],[N=count(S),M=count([E,S])],staff(E,_,S,_,_)))`: `4,5`,

		`table([T,A,M,L,G],group([],[T=sum(S,E),A=avg(S,[E]),M=median(S,E),L=min(S),G=max(S)],salary(E,S)))`: `314,78.5,80,64,90`,
		`table([N,T,G],group([],[N=count(E),T=sum(S,E),G=max(S)],(salary(E,S),S>99)))`:                       `0,'',''`,
		`table([G],group([],[G=max(D)],hired(_,D)))`:                                                         `'2021-03-04T18:00'`,
		`table([E],(works_in(E,D),salary(E,S),group([D],[A=avg(S,E)],(works_in(E,D),salary(E,S))),S>A))`:     `ann bo`,

		`table([E],best(1,[desc(S)],[D],(works_in(E,D),salary(E,S))))`: `ann bo ed`,
		`table([E],best(3,[desc(S)],[],salary(E,S)))`:                  `ann bo ed`,
		`table([S],best(2,[desc(S)],[],salary(_,S)))`:                  `70 90`,
		`table([E],nth(2,[desc(S)],[],salary(E,S)))`:                   `ed`,
		`table([E],nth(4,[desc(S)],[],salary(E,S)))`:                   ``,
		`table([E],best(1,[desc(D)],[],hired(E,D)))`:                   `ed`,

		`table([E],(note(E,T),text_contains(T,'KM')))`:        `bo`,
		`table([E],(note(E,T),text_starts(T,'éM')))`:          `flo`,
		`table([E],(note(E,T),text_ends(T,14)))`:              `ann`,
		`table([E],(note(E,T),text_equals(T,'7')))`:           `di`,
		`table([E],(note(E,T),text_contains(T,'')))`:          ``,
		`table([N],(note(_,T),N is number_in(T,1)))`:          `-3 7 21 1234.5`,
		`table([N],(note(_,T),N is number_in(T,2)))`:          `14`,
		`table([N],(note(flo,T),N is length(T)))`:             `5`,
		`table([N],(hired(_,D),N is quarter(D)))`:             `1 3 4`,
		`table([N],(hired(_,D),N is day(D)))`:                 `4 31`,
		`table([N],(hired(_,D),N is hour(D)))`:                `9 18`,
		`table([N],(hired(_,D),N is weekday(D)))`:             `4`,
		`table([N],(hired(ed,D),N is days(D)))`:               `18690.75`,
		`table([E],(hired(E,D),year(D)+month(D)=:=2026))`:     `cy`,
		`table([E],(hired(E,D),D<'2021-03-04 19:00',D>2020))`: `ann ed`,
	} {
		if got, err := b.Table(t.Context(), term(t, form)); err != nil {
			t.Errorf("%s: %v", form, err)
		} else if rowsText(got.Rows) != want {
			t.Errorf("%s\n got %s\nwant %s", form, rowsText(got.Rows), want)
		}
	}
}

func TestQueryOfTableForms(t *testing.T) {
	b := memoryBase(t, crewFacts, crewRules)
	wantAnswer(t, b, `table([S],salary(E,S),[context([E])])`, `[64,70,90,'n/a']`)
	wantAnswer(t, b, `table([S],salary(E,S),[each([E]),order([desc(S)])])`, `[90,70,64,'n/a']`)
	wantAnswer(t, b, `table([D,N],headcount(D,N))`, `[[lab,2],[sales,3],[shop,0]]`)
}

func TestMalformedTableForms(t *testing.T) {
	b := memoryBase(t, crewFacts, crewRules)
	for form, words := range map[string]string{
		`table(E,employee(E))`:                               "must be a list",
		`table([],employee(E))`:                              "needs a column",
		`table([E],employee(E),[limit(1)])`:                  "options of a table",
		`table([E],employee(E),[top(1),top(2)])`:             "twice",
		`table([E],employee(E),[top(0)])`:                    "above 0",
		`table([E],employee(E),[order([E])])`:                "asc(Variable)",
		`table([E],employee(E),[order([asc(S)])])`:           "unsafe variable S",
		`table([E],group([],[N=count(E)],employee(E)))`:      "unsafe variable E",
		`table([N],group([],[N=mode(E)],employee(E)))`:       "a figure of group/3",
		`table([N],group([D],[N=count(E)],employee(E)))`:     "unsafe variable D",
		`table([E],best(1,[],[],employee(E)))`:               "needs a key",
		`table([S],(employee(E),if_any(salary(E,S),[S=E])))`: "a constant",
	} {
		_, err := b.Table(t.Context(), term(t, form))
		wantError(t, err, ErrInvalid, words)
	}
	_, err := NewMemoryBase(source("q(a)."), clauses(t, "p(X,Y) :- q(X), if_any(p(X,Y))."))
	wantError(t, err, ErrInvalid, "depends on itself")
}

func TestDomainKeepsItsOwnPredicates(t *testing.T) {
	b := memoryBase(t, "group(a,b,c).", "best(X,X,X,X) :- group(X,_,_). first(X) :- best(X,_,_,_).")
	wantAnswer(t, b, "answer(X,(first(X),text_equals(X,'A')))", "[a]")
	b, err := b.Apply(t.Context(), Change{AddFacts: terms(t, "text_equals(b,'A').")})
	must(t, err)
	wantAnswer(t, b, "answer(X,text_equals(X,'A'))", "[b]")
}
