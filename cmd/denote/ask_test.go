package main

import (
	"bufio"
	"database/sql"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	_ "modernc.org/sqlite"

	"github.com/denote-db/denote/client"
)

const (
	capitalQuestion = "What is the capital of Texas?"
	neighboursForm  = "answer(A,(next_to(A,B),const(B,stateid(maine))))"
)

func TestAskForPeople(t *testing.T) {
	r := usa.run(t, "ask", "Which", "states", "border", "Texas?").exits(t, 0)
	contains(t, r.stdout, "Arkansas\nLouisiana\nNew Mexico\nOklahoma\n", "Understood: ", "Form:       answer(A,", "Confidence: ")
	equal(t, r.stderr, "")

	contains(t, usa.ok(t, "ask", "--explain", "-k", "3", "What is the population of New York?"), "└─ ", " 1. ", " 2. ", "→ ")
	contains(t, usa.run(t, "ask", "What is the populaton of Ohio?").stdout, `Corrected:  "populaton" to "population"`)
	contains(t, usa.run(t, "ask", "What is the capital of Narnia?").exits(t, exitFailure).stdout, "Unknown:")
}

func TestAskJSONHasTheFieldsThatScriptsRelyOn(t *testing.T) {
	line := usa.ok(t, "ask", "--json", capitalQuestion)
	fields := decode[map[string]any](t, line)
	for _, name := range strings.Fields("question status form answer names confidence optimal unknown_words corrections elapsed_ms") {
		if fields[name] == nil {
			t.Errorf("%s is missing from %s", name, line)
		}
	}
	contains(t, line, `"status":"answered"`, `"answer":["cityid(austin,tx)"]`, `"names":["Austin"]`)
}

func TestPipeGivesOneLineForEachInputAndGoesOnPastFailures(t *testing.T) {
	input := "\ufeff" + capitalQuestion + "\r\n\r\n  \n" + strings.Repeat("very ", 500) + "\n" +
		strings.Repeat("x", 2*maxLineBytes) + "\n" + capitalQuestion
	r := usa.pipe(t, input, "ask", "--json").exits(t, exitFailure)
	var got []client.Outcome
	for line := range strings.Lines(r.stdout) {
		reply := decode[client.Reply](t, line)
		equal(t, reply.Error != "", reply.Status == client.Failed)
		got = append(got, reply.Status)
	}
	if want := []client.Outcome{client.Answered, client.Failed, client.Failed, client.Answered}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	contains(t, r.stderr, "line 5: the line is longer")

	for _, command := range []string{"query", "say"} {
		r = usa.pipe(t, "answer(A,\n"+neighboursForm+"\n", command, "--json").exits(t, exitFailure)
		first, second, _ := strings.Cut(r.stdout, "\n")
		contains(t, first, `"form":"answer(A,"`, `"status":"error"`, `"error":"`)
		contains(t, second, map[string]string{"query": `"names":["New Hampshire"]`, "say": "Maine"}[command])
	}
}

func TestPipeAnswersEachLineBeforeTheNextAndStopsOnCtrlC(t *testing.T) {
	cmd := usa.command("morph", "analyze", "--json")
	stdin, err := cmd.StdinPipe()
	must(t, err)
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	start(t, cmd)
	replies := bufio.NewReader(stdout)
	for word, root := range map[string]string{"ran": "run", "mice": "mouse"} {
		_, err := io.WriteString(stdin, word+"\n")
		must(t, err)
		line, err := replies.ReadString('\n')
		must(t, err)
		contains(t, line, `"word":"`+word+`"`, `"root":"`+root+`"`, `"source":"builtin"`)
	}
	must(t, cmd.Process.Signal(os.Interrupt))
	_ = cmd.Wait() // the status is checked below
	equal(t, cmd.ProcessState.ExitCode(), exitFailure)
}

func TestQueryAndInflect(t *testing.T) {
	equal(t, usa.ok(t, "query", neighboursForm), "New Hampshire\n")
	equal(t, usa.ok(t, "morph", "inflect", "run", "verb", "PST"), "ran\n")
	r := usa.run(t, "query", "answer(A,planet(A))").exits(t, exitFailure)
	contains(t, r.stderr, "planet")
	equal(t, r.stdout, "")
	contains(t, usa.run(t, "ask", "-d", "nowhere", "hello").exits(t, exitFailure).stderr, "nowhere")
}

func TestCSV(t *testing.T) {
	equal(t, usa.ok(t, "ask", "--csv", capitalQuestion), "name,value\nAustin,\"cityid(austin,tx)\"\n")
	equal(t, usa.pipe(t, capitalQuestion, "ask", "--csv").stdout,
		"question,status,name,value\n"+capitalQuestion+",answered,Austin,\"cityid(austin,tx)\"\n")
}

func TestStoredTextStaysText(t *testing.T) {
	h := newHome(t)
	h.write(t, "notes.csv", "name,pages\n=1+1,3\nred\x1b[31m,4\nO'Neil :- halt.,5\n")
	h.ok(t, "-d", "notes", "import", "table", "notes.csv")
	const all = "answer(A,note(A))"
	contains(t, h.ok(t, "-d", "notes", "query", "--csv", all), "\n'=1+1,", "\nO'Neil :- halt.,")
	if out := h.ok(t, "-d", "notes", "query", all); strings.Contains(out, "\x1b") || strings.Count(out, "\n") != 3 {
		t.Errorf("got %q", out)
	}
}

const pairsForm = "table([S,N],(next_to(stateid(maine),S),area(S,N)))"

func TestWideAnswersAreTables(t *testing.T) {
	equal(t, usa.ok(t, "query", "--csv", pairsForm), "state,area\nNew Hampshire,9349\n")
	contains(t, usa.ok(t, "query", pairsForm), "state  ", "\nNew Hampshire  ")
	contains(t, usa.ok(t, "ask", "--json", "What is the population of Portland?"),
		`"rows":[[68408],[652503]]`, `"rows":[["Portland","Maine"],["Portland","Oregon"]]`, `"notes":[]`)
}

func TestLongAnswerIsCutOnlyOnATerminal(t *testing.T) {
	term := openPrompt(t, usa, "usa")
	term.press(":query answer(A,city(A))\r", "Aberdeen", "The first 50 of 390 rows.")
	term.press(":quit\r")
	must(t, term.cmd.Wait())
	equal(t, strings.Count(usa.ok(t, "query", "answer(A,city(A))"), "\n"), 390)
}

func TestDeclinedQuestionShowsNoRowsAndSaysWhereToGo(t *testing.T) {
	out := usa.run(t, "ask", "weather in Denver").exits(t, exitFailure).stdout
	contains(t, out, `"weather"`, "You can ask:\n")
	if strings.Contains(out, "Form:") || strings.Contains(out, "715,522") {
		t.Errorf("got %s", out)
	}
	h := withPets(t)
	contains(t, h.run(t, "ask", "What is the weight of Rex?").exits(t, exitFailure).stdout, `denote -d pets ask "What is the weight of Rex?"`)
}

func TestDescribe(t *testing.T) {
	h := withPets(t)
	h.ok(t, "-d", "pets", "teach", "synonym", "heft", "weight")
	out := h.ok(t, "-d", "pets", "describe")
	contains(t, out, "pets: 5 rows", "species", "dog", "Taught words:\n  heft", "You can ask:\n")
	equal(t, h.ok(t, "-d", "pets", "ask", "What can I ask?"), out)
	equal(t, decode[client.Description](t, h.ok(t, "-d", "pets", "describe", "--json")).Tables[0].Rows, 5)
}

func TestSQLGivesTheRows(t *testing.T) {
	h := withPets(t)
	database, err := sql.Open("sqlite", ":memory:")
	must(t, err)
	defer func() { must(t, database.Close()) }()
	_, err = database.Exec(`create table pets(name, species, weight);
		insert into pets values ('Rex','dog',30), ('Tom','cat',4), ('Fido','dog',12), ('Nibbles','rabbit',2), ('Luna','cat',5)`)
	must(t, err)
	for _, line := range []string{
		h.ok(t, "-d", "pets", "ask", "--json", "--sql", "What is the weight of Rex?"),
		h.ok(t, "-d", "pets", "query", "--json", "--sql", "table([S],(weight(P,W),W<6,species(P,S)),[context([P]),order([desc(W)])])"),
	} {
		table := decode[client.Table](t, line)
		rows, err := database.Query(table.SQL)
		must(t, err)
		var got, want []string
		for value := ""; rows.Next(); got = append(got, value) {
			must(t, rows.Scan(&value))
		}
		for _, row := range table.Rows {
			want = append(want, row[0].String())
		}
		if len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", table.SQL, got, want)
		}
	}
	contains(t, usa.run(t, "query", "--sql", neighboursForm).exits(t, 0).stderr, "There is no SQL")
}

// replies asks each question as a line of one pipe.
func (h home) replies(t *testing.T, questions []string, args ...string) (all []client.Reply) {
	r := h.pipe(t, strings.Join(questions, "\n"), append(args, "--json", "--english")...)
	for line := range strings.Lines(r.stdout) {
		all = append(all, decode[client.Reply](t, line))
	}
	if len(all) != len(questions) {
		t.Fatalf("got %+v", r)
	}
	return all
}

func TestAPipeConversesOnlyIfAsked(t *testing.T) {
	questions := []string{"Which states border Texas?", "weather in Denver", "and Maine?", "its capital", "What is the longest river?"}
	said := usa.replies(t, questions, "ask", "--conversation")
	equal(t, said[2].English, "Which state borders Maine?")
	for i, want := range map[int]string{2: "New Hampshire", 3: "Concord", 4: "Missouri"} {
		equal(t, said[i].Status, client.Answered)
		equal(t, strings.Join(said[i].Names, ";"), want)
	}
	for _, alone := range usa.replies(t, questions, "ask")[2:4] {
		equal(t, alone.Status != client.Answered, true)
	}

	said = withPets(t).replies(t, []string{"Which pets are dogs?", "What is their total weight?"}, "-d", "pets", "ask", "--conversation")
	equal(t, strings.Join(said[1].Names, ";"), "42")
}

func TestNowFixesTheClock(t *testing.T) {
	h := newHome(t)
	h.write(t, "visits.csv", "name,date\nAnn,2019-05-20\nBo,2020-02-28\nCy,2020-02-29\nDee,2020-03-01\n")
	h.ok(t, "-d", "visits", "import", "table", "visits.csv")
	for _, c := range []struct{ now, when, want string }{
		{"2020-03-01", "yesterday", "Cy"},
		{"2020-02-29", "yesterday", "Bo"},
		{"2020-03-15", "last month", "Bo;Cy"},
		{"2020-03-15", "last year", "Ann"},
		{"2021-03-15", "last year", "Bo;Cy;Dee"},
	} {
		reply := h.replies(t, []string{"List the names of the visits " + c.when}, "-d", "visits", "ask", "--now", c.now)[0]
		if got := strings.Join(reply.Names, ";"); got != c.want {
			t.Errorf("%s on %s: got %q by %s", c.when, c.now, got, reply.Form)
		}
	}
	contains(t, h.run(t, "ask", "--now", "soon", "hello").exits(t, exitUsage).stderr, "soon")
}
