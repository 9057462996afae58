package main

import (
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
)

func TestTeachForgetAndUndo(t *testing.T) {
	h := withPets(t)
	pets := func(args ...string) result { return h.run(t, append([]string{"-d", "pets"}, args...)...) }
	const question = "What is the zorble of Rex?"

	contains(t, pets("ask", question).exits(t, exitFailure).stdout, `"zorble"`)
	contains(t, pets("teach", "word", "--pos", "noun", "zorble", "weight").exits(t, 0).stdout, "+ word(noun,")
	contains(t, pets("ask", question).exits(t, 0).stdout, "30\n")
	contains(t, pets("forget", "word", "zorble").exits(t, 0).stdout, "- word(noun,")
	pets("ask", question).exits(t, exitFailure)
	pets("undo").exits(t, 0)
	pets("ask", question).exits(t, 0)

	contains(t, pets("history").exits(t, 0).stdout, "forget word", "(undone)")
	equal(t, len(decode[[]client.Change](t, pets("history", "--json", "-n", "2").stdout)), 2)
	contains(t, pets("teach", "word", "bulk", "wieght").exits(t, exitFailure).stderr, "weight")

	pets("train", "--seed", "2", "--iterations", "2").exits(t, 0)
	pets("export", "out").exits(t, 0)
	h.ok(t, "-d", "copy", "import", "domain", "out")
	contains(t, h.ok(t, "-d", "copy", "ask", question), "30\n")
}

func TestFileIsOneChange(t *testing.T) {
	h := withPets(t)
	h.write(t, "good.pl", "word(noun, critter, pet).\nword(noun, zorble, weight).\n")
	h.write(t, "bad.pl", "\nword(noun, tint, colour).\n")
	contains(t, h.run(t, "-d", "pets", "teach", "file", "good.pl", "bad.pl").exits(t, exitFailure).stderr, "bad.pl:2", "colour")
	for _, verb := range []string{"teach", "forget"} {
		change := decode[client.Change](t, h.ok(t, "-d", "pets", verb, "file", "--json", "good.pl"))
		equal(t, change.AddedCount+change.RemovedCount, 2)
	}
}

func TestEvalListsErrorsAndScores(t *testing.T) {
	examples := `parse("Which states border Maine?", answer(A,(state(A),next_to(A,B),const(B,stateid(maine))))).
		parse("Which states border Ohio?", answer(A,lake(A))).`
	out := usa.pipe(t, examples, "eval", "-").exits(t, 0).stdout
	contains(t, strings.Join(strings.Fields(out), " "), "gold: answer(A,lake(A))", "Answers right 50.0% 1 of 2", "Latency: ")
	equal(t, decode[client.EvalReport](t, usa.pipe(t, examples, "eval", "--json", "-").stdout).Total, 2)
}

func TestTeachAnswerShowsTheReadingThatItLearned(t *testing.T) {
	h := withPets(t)
	const question = "What is the zorble of Rex?"
	contains(t, h.run(t, "-d", "pets", "teach", "answer", question, "31").exits(t, exitFailure).stderr, "no reading")
	contains(t, h.ok(t, "-d", "pets", "teach", "answer", question, "30"), "Learned as:", "weight")
	contains(t, h.ok(t, "-d", "pets", "ask", "What is the zorble of Fido?"), "12\n")
	h.ok(t, "-d", "pets", "forget", "answer", question)
	h.run(t, "-d", "pets", "ask", question).exits(t, exitFailure)
}
