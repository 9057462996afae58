package corpus

import (
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

func write(t *testing.T, path, text string) {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func TestCasesAreGroupedBySource(t *testing.T) {
	shared := t.TempDir()
	write(t, filepath.Join(shared, "followups", "train.jsonl"), `
{"data": "tables/7/data.csv", "first": "Who won?", "follow_up": "And lost?", "whole": "Who lost?"}
{"data": "boats.sqlite", "question": "How many boats?", "reworded": "How many vessels?", "sql": "SELECT 1"}
{"data": "tables/7/data.csv", "question": "Who drew?", "values": ["Ann"]}
`)
	got, err := FollowUps(shared)
	want := []*Source{
		{Name: "7", Path: filepath.Join(shared, "followups", "tables", "7", "data.csv"), Cases: []Case{
			{Question: "Who lost?", First: "Who won?", FollowUp: "And lost?"}, {Question: "Who drew?", Values: []string{"Ann"}},
		}},
		{Name: "boats", Path: filepath.Join(shared, "followups", "boats.sqlite"), Cases: []Case{
			{Question: "How many boats?", Reworded: "How many vessels?", SQL: "SELECT 1"},
		}},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := Spider(shared); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing folder gave %v", err)
	}
}

func TestComparableCells(t *testing.T) {
	for text, want := range map[string]string{
		"3.0": "3", "03": "03", " Ann \t LEE ": "ann lee", "-0.0": "0", "1234567.5": "1.23457e+06", "1e3": "1000", "0x10": "0x10",
		"2021-03-04 00:00:00": "2021-03-04", "2021-03-04T09:30": "2021-03-04 09:30", "inf": "inf", ".50": "0.5",
	} {
		if got := textCell(text); got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"Zoë (captain)[3]": "zoe", "“1,234,567”": "1234567", "1990–95*": "1990-95", "*": "*", "1,23": "1,23", "Inc.": "inc",
	} {
		if got := plain(textCell(text)); got != want {
			t.Errorf("%q is plainly %q, want %q", text, got, want)
		}
	}
}

func openBoats(t *testing.T) *Source {
	s := &Source{Name: "boats", Path: filepath.Join(t.TempDir(), "boats.sqlite")}
	db, err := sql.Open("sqlite", s.Path)
	if err != nil {
		t.Fatal(err)
	}
	_, err = db.Exec(`
		CREATE TABLE boat(id INTEGER PRIMARY KEY, name TEXT, feet INTEGER, built DATE, sold TEXT);
		INSERT INTO boat VALUES (1,'Gull',30,'2001-02-03','3/14/2011'), (2,'Tern',30,'2002-03-04 05:06','8/20/2012'), (3,'Skua',20,NULL,NULL);`)
	if err := errors.Join(err, db.Close(), s.Open(t.Context())); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	return s
}

// result reads rows whose last cell is context.
func result(t *testing.T, width int, rows string) *kb.Result {
	list, err := kb.ParseTerm("[" + rows + "]")
	if err != nil {
		t.Fatal(err)
	}
	r := &kb.Result{Variables: make([]kb.Term, width+1), Context: 1}
	for _, row := range list.Args {
		r.Rows = append(r.Rows, append(row.Args, kb.Atom("context")))
	}
	return r
}

func TestJudging(t *testing.T) {
	s := openBoats(t)
	const wrong, right, strict = 0, 1, 2
	sorted, longest := Case{SQL: "SELECT name FROM boat ORDER BY feet DESC, id / 9"}, Case{SQL: "SELECT name FROM boat ORDER BY feet DESC LIMIT 1;"}
	counts := Case{SQL: "SELECT a.feet, count(*) FROM boat a JOIN boat b ON a.id = b.id GROUP BY a.feet"}
	for _, c := range []struct {
		Case
		width int
		rows  string
		want  int
	}{
		{Case{SQL: "SELECT feet FROM boat"}, 1, "[20],['30.0'],[30]", strict},
		{Case{SQL: "SELECT feet FROM boat"}, 1, "[20],[30]", right},
		{Case{SQL: "SELECT feet FROM boat"}, 1, "[30],[30]", wrong},
		{Case{SQL: "SELECT feet FROM boat"}, 2, "[20,20],[30,30]", wrong},
		{Case{SQL: "SELECT name, feet FROM boat WHERE id > 1"}, 2, "[20,skua],[30,boat(2)]", strict},
		{Case{SQL: "SELECT name, feet FROM boat WHERE id > 1"}, 2, "[30,skua],[20,tern]", wrong},
		{Case{SQL: "SELECT built FROM boat"}, 1, "['2001-02-03'],['2002-03-04T05:06'],['']", strict},
		{Case{SQL: "SELECT name FROM boat WHERE id > 5"}, 2, "", strict},
		{Case{SQL: "SELECT name FROM boat WHERE id > 5"}, 1, "[gull]", wrong},
		{sorted, 1, "[gull],[tern],[skua]", strict},
		{sorted, 1, "[tern],[gull],[skua]", right},
		{sorted, 1, "[gull],[skua],[tern]", wrong},
		{longest, 1, "[tern],[gull]", right},
		{longest, 1, "[tern]", wrong},
		{counts, 2, "[20,1],[25,0],[30,2]", right},
		{Case{SQL: "SELECT feet, count(*) FROM boat GROUP BY feet"}, 2, "[20,1],[25,0],[30,2]", wrong},
		{Case{Values: []string{"3 years"}}, 1, "[3]", strict},
		{Case{Values: []string{"Gull", "Tern (ii)"}}, 1, "[boat(1)],[tern]", strict},
		{Case{Values: []string{"Gull", "Tern"}}, 1, "[gull]", wrong},
		{Case{Values: []string{"Gull"}}, 1, "", wrong},
	} {
		gold, err := s.Gold(c.Case)
		if err != nil {
			t.Fatal(err)
		}
		if isRight, isStrict := gold.Judge(result(t, c.width, c.rows), nil); isRight != (c.want >= right) || isStrict != (c.want == strict) {
			t.Errorf("%+v: %s is right: %t, strict: %t", c.Case, c.rows, isRight, isStrict)
		}
	}
}

func TestDatesAreJudgedAsSpelled(t *testing.T) {
	s := openBoats(t)
	boat := s.Database.Tables[0]
	q := &query.Query{Sources: []query.Source{{Table: boat}}, Columns: []query.Expr{query.Apply(query.Maximum, query.CellOf(0, boat.Columns[4]))}}
	gold, err := s.Gold(Case{SQL: "SELECT sold FROM boat WHERE id = 2"})
	if err != nil {
		t.Fatal(err)
	}
	latest := result(t, 1, "['2012-08-20']")
	if right, _ := gold.Judge(latest, q); !right {
		t.Error("the date is not spelled as the source does")
	}
	if right, _ := gold.Judge(latest, nil); right {
		t.Error("the date is spelled without a query")
	}
	q.Columns[0] = query.Apply(query.Month, q.Columns[0])
	if gold, err = s.Gold(Case{Values: []string{"August"}}); err != nil {
		t.Fatal(err)
	}
	if right, _ := gold.Judge(result(t, 1, "[8]"), q); !right {
		t.Error("the month is not named")
	}
}
