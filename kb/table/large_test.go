package table

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// Columns with too many values to remember are profiled, surveyed and spelled by other code than the rest.
func TestColumnsWithVeryManyValues(t *testing.T) {
	const rows = 70_000
	var text strings.Builder
	text.WriteString("id,name,amount,seen,city\n")
	for i := range rows {
		amount, seen := fmt.Sprint(3*i), time.Unix(int64(i)*3600, 0).UTC().Format(time.DateTime)
		if i == rows-1 {
			amount = "lots"
		}
		fmt.Fprintf(&text, "%d,N%d,%s,%s,C%d\n", i+100, i/2, amount, seen, i%7)
	}
	d := must(Derive(t.Context(), Request{Files: sources("t.csv", text.String())}))(t)
	var got []string
	for _, c := range d.Schema.Tables[0].Columns {
		got = append(got, fmt.Sprint(c.Kind, " ", c.Filled, c.Distinct, c.Stray, c.Least, c.Greatest))
	}
	want := "id 70000 70000 0 100 70099; category 70000 35000 0 0 0; number 70000 70000 1 0 209994; date 70000 70000 0 1970 1977; category 70000 7 0 0 0"
	if strings.Join(got, "; ") != want {
		t.Errorf("the columns are\n%s, want\n%s", strings.Join(got, "; "), want)
	}
	spellings := 0
	for fact, err := range d.Facts(t.Context()) {
		if must(fact, err)(t).Term.Name == d.Schema.Tables[0].Columns[3].Spelling {
			spellings++
		}
	}
	if midnights := (rows + 23) / 24; spellings != midnights {
		t.Errorf("%d dates have a spelling, and %d are midnights", spellings, midnights)
	}
	for fact, err := range d.Facts(t.Context()) { // stopping early must not hang
		must(fact, err)(t)
		break
	}
}
