package linker_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/linker"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
	"github.com/denote-db/denote/nlu/internal/query"
)

var files = map[string]string{
	"Student.csv": `StuID,Fname,LName,Sex,Age,dept_no,hireDate,GICS Sector,country,temp_min,temp_max,size_ha
1,Ann,Lee,F,20,7,2020-01-05,Health Care,France,1,9,2.5
2,Bo,Chen,M,31,8,2021-06-01,Real Estate,Norway,2,8,4
`,
	"ship.csv": "ship_id,title,code\n1,Northern Light,NL-1\n2,Sea Otter,SO-2\n",
	"port.csv": "port_id,city\n1,Oslo\n2,Bergen\n3,Hull\n",
	"voyage.csv": `voyage_id,ship_id,origin_port_id,destination_port_id,start_date,end_date
10,1,1,2,2023-01-01,2023-01-04
11,2,2,3,2023-02-01,2023-02-03
12,2,3,1,2023-03-01,2023-03-09
`,
}

// harbour links questions to the files, with a model that has learned nothing.
type harbour struct {
	*linker.Linker
	db     *query.Database
	scores *model.Scores
}

func open(t *testing.T) harbour {
	t.Helper()
	var paths []string
	for name, text := range files {
		paths = append(paths, filepath.Join(t.TempDir(), name))
		if err := os.WriteFile(paths[len(paths)-1], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	slices.Sort(paths)
	imported, err := table.Open(t.Context(), paths...)
	if err != nil {
		t.Fatal(err)
	}
	db := query.NewDatabase(imported.Schema)
	sample := model.NewSample(model.NewLayout(grammar.Tables()))
	return harbour{linker.New(db, imported.Facts, morph.Builtin()), db, model.NewScores(&meaning.Schema{Database: db}, []*model.Sample{sample})}
}

func (h harbour) link(question string) *linker.Lattice {
	lexicon := &linker.Lexicon{Common: map[string]bool{"minimum": true}}
	return h.Link(linker.Request{Question: question, Scores: h.scores, Lexicon: lexicon, Now: time.Now()})
}

// scores returns those of what the last words of a question are tied to: "ship", "Age" or "Sex=F". Guesses are left out.
func (h harbour) ties(question string, words int) map[string]float64 {
	l, scores := h.link(question), map[string]float64{}
	for _, m := range l.Matches {
		if m.Link == nil || m.Link.Tie == linker.Guess || m.Constant.Shape.Sort == 0 || m.End != len(l.Words) || m.End-m.Start != words {
			continue
		}
		name := h.db.Tables[m.Constant.Shape.Sort-1].Name
		if symbol := m.Constant.Shape.Symbol; symbol != 0 {
			name = h.db.Column(int(symbol) - 1).Name
		}
		if value := m.Constant.Atoms[0].Const; value != nil {
			name += "=" + value.Term.Name
		}
		scores[name] = m.Score
	}
	return scores
}

func TestPhrasesAreTiedToWhatTheyName(t *testing.T) {
	h := open(t)
	for phrase, want := range map[string]string{
		"first name": "Fname", "surname": "LName", "student id": "StuID", "department number": "dept_no", "hired": "hireDate",
		"minimum temperature": "temp_min", "sector": "GICS Sector", "oldest": "Age", "hectares": "size_ha", "ship code": "code",
		"gender": "Sex", "vessels": "ship", "pupils": "Student",
		"female": "Sex=F", "French": "country=France", "health": "GICS Sector=Health Care", "Norwya": "country=Norway", "Ann Lee": "Fname=Ann Lee",
	} {
		words := len(linker.Tokenize(phrase))
		if ties := h.ties("the "+phrase, words); ties[want] == 0 {
			t.Errorf("%q is not tied to %s, but to %v", phrase, want, ties)
		}
	}
}

func TestAValueThatTheDataLacksFitsItsKind(t *testing.T) {
	ties := open(t).ties("students in Spain", 1)
	if ties["country=Spain"] == 0 || ties["GICS Sector=Spain"] != 0 && ties["GICS Sector=Spain"] >= ties["country=Spain"] {
		t.Errorf("the ties are %v", ties)
	}
}

func TestTheWordsBeforeAValueSayWhichColumnHasIt(t *testing.T) {
	h := open(t)
	started, ended := h.ties("voyages that started in 2023", 1), h.ties("voyages that ended in 2023", 1)
	if started["start_date="] <= started["end_date="] || ended["end_date="] <= ended["start_date="] {
		t.Errorf("after started: %v; after ended: %v", started, ended)
	}
}

func TestEachValueGoesWithTheLinkBeforeIt(t *testing.T) {
	h := open(t)
	ports := h.db.Tables[slices.IndexFunc(h.db.Tables, func(t *query.Table) bool { return t.Name == "port" })]
	for _, question := range []string{"voyages from Oslo to Hull", "voyages to Hull from Oslo", "voyages arriving in Hull that leave Oslo"} {
		l := h.link(question)
		for city, want := range map[string]string{"Oslo": "origin_port_id", "Hull": "destination_port_id"} {
			if link := l.LinkTo(ports, kb.Atom(city)); link == nil || link.Columns[0].Name != want {
				t.Errorf("in %q, %s goes with %v", question, city, link)
			}
		}
	}
	if link := h.link("voyages of Oslo").LinkTo(ports, kb.Atom("Oslo")); link != nil {
		t.Errorf("no word speaks of %s", link.Columns[0].Name)
	}
}

func TestAMisspelledOperatorIsMendedAndReported(t *testing.T) {
	if l := open(t).link("the minumum age"); l.Words[1].Text != "minimum" || l.Misspelled[1] != "minumum" {
		t.Errorf("the word is %q, and the misspellings are %v", l.Words[1].Text, l.Misspelled)
	}
}
