package nlu_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

func TestARowOfATableTooLargeForNamesCanBeAskedForAndNamed(t *testing.T) {
	const rows = 200_001
	var text strings.Builder
	text.WriteString("id,amount\n")
	for id := 1; id <= rows; id++ {
		fmt.Fprintf(&text, "%d,%d\n", id, id%1000)
	}
	s := sheetOf(t, "orders.csv", text.String())
	order := func(id float64) kb.Term { return kb.Compound("order", kb.Number(id)) }
	if _, err := s.Define("the lost one", order(rows+1), "", false); err == nil {
		t.Error("a row that does not exist was named")
	}
	entries, err := s.Define("jumbo", order(4321), "", false)
	if err == nil {
		s.Model, _, err = s.Apply(t.Context(), nlu.Change{AddWords: entries})
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, question := range []string{"What is the amount of order 4321?", "What is the amount of jumbo?"} {
		if _, got := s.ask(t, question, ""); got != "321" {
			t.Errorf("%s gave %.80q", question, got)
		}
	}
}
