package main

import (
	"bufio"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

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
