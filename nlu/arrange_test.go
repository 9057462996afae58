package nlu

import (
	"fmt"
	"strings"
	"testing"
)

// rowsOf gives the columns that a result's first reading asks for, in their order.
func rowsOf(t *testing.T, m *Model, r Result) string {
	if len(r.Readings) == 0 {
		return "not understood"
	}
	table := must(m.world.Facts.Table(t.Context(), r.Readings[0].Form))
	var rows []string
	for _, row := range table.Rows {
		rows = append(rows, fmt.Sprint(row))
	}
	return strings.Join(rows, " ")
}

func TestLayouts(t *testing.T) {
	const (
		neighbours = "Which states border Washington? | "
		byArea     = "table([A],(state(A),next_to(A,stateid(%s)),area(A,N)),[order([%s(N)]),top(%d),context([N])])"
		capitals   = "table([A,C],(state(A),next_to(A,stateid(washington)),capital(A,C)))"
		counts     = "table([S,N],group([S],[N=count(C)],(city(C),state(S),loc(C,S))),[order([desc(N)]),top(3)])"
	)
	m := trained(t, "usa")
	for questions, want := range map[string]string{
		"Which states border Texas? | sort by area":                                        fmt.Sprintf(byArea, "texas", "asc", 50),
		"Which states border Texas? | sort them by area | largest first":                   fmt.Sprintf(byArea, "texas", "desc", 50),
		"Which states border Texas? | by area | top 2":                                     fmt.Sprintf(byArea, "texas", "desc", 2),
		"Which states border Texas? | bottom 2 by area | and Utah?":                        fmt.Sprintf(byArea, "utah", "asc", 2),
		"states bordering Ohio, sorted by area in descending order":                        fmt.Sprintf(byArea, "ohio", "desc", 50),
		"Which states border Ohio? | " + strings.Repeat("by area | top 3 | ", 5) + "top 2": fmt.Sprintf(byArea, "ohio", "desc", 2),
		"Which states border Ohio? | top 2 by area | their capitals":                       "answer(C,(capital(A,C),largest(2,A,(state(A),next_to(A,stateid(ohio))))))",
		neighbours + "also show the capital":                                               capitals,
		"states that border Washington and their capitals":                                 capitals,
		neighbours + "also show the capital | just the names":                              "answer(A,(state(A),next_to(A,stateid(washington))))",
		"How many cities are there? | by state | top 3":                                    counts,
		"number of cities per state, top 3":                                                counts,
		"tell me about Houston":                                                            "table([A,C,S,N],(const(A,cityid(houston,tx)),country(C),const(S,stateid(texas)),population(A,N)))",
	} {
		got := converse(t, m, questions)
		if rows := rowsOf(t, m, got); !got.Sure || rows != rowsOf(t, m, Result{Readings: []Reading{{Form: form(want)}}}) {
			t.Errorf("%q gave %s, at %.2f", questions, rows, got.Confidence)
		} else if again := rowsOf(t, m, converse(t, m, got.Readings[0].English)); again != rows {
			t.Errorf("%q was read back as %q, which gives %s", questions, got.Readings[0].English, again)
		}
	}
}

func TestALayoutThatIsNotUnderstoodIsNotSure(t *testing.T) {
	m := trained(t, "usa")
	for _, questions := range []string{
		"sort by area", "top 3", "Which states border Texas? | sort by rainfall", "Which states border Texas? | also show the governor",
		"Which rivers are in Ohio? | also show the population", "states bordering Ohio sorted by rainfall", "Is Austin a capital? | top 3",
		"Which states border Texas? | what is their median population?",
	} {
		if r := converse(t, m, questions); r.Sure {
			t.Errorf("%q was read as %v", questions, r.Readings[0].Form)
		}
	}
}
