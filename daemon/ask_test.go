package daemon

import (
	"encoding/json"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
)

const (
	quillsBooks   = "Which books did Quill write?"
	quillsAnswer  = "Lanterns; Salt Road"
	quillsBooksIs = "answer(A,(book(A),wrote(B,A),const(B,authorid(quill))))"
)

func TestShippedDomainAnswersOnFirstUse(t *testing.T) {
	d := startWith(t, Options{})
	if usa := d.status().Domains[0]; usa.Name != "usa" || usa.Trained {
		t.Errorf("before its first use the domain is %+v", usa)
	}
	d.wantAnswer("Which states border Texas?", "Arkansas; Louisiana; New Mexico; Oklahoma")
	d.teach(fact("state(stateid(atlantis))"), fact("next_to(stateid(atlantis),stateid(maine))"))
	d.wantAnswer("Which states border Maine?", "Atlantis; New Hampshire")
	d.restart()
	if reply := d.ask("What is the population of Atlantis?"); !strings.Contains(reply.Form, "stateid(atlantis)") {
		t.Errorf("a new name is read as %s", reply.Form)
	}
}

func TestReplyHasThePromisedFields(t *testing.T) {
	d := start(t)
	status, text := d.http("POST", "/v1/domains/usa/ask", `{"question": "What is the length of Embers?"}`)
	var reply map[string]json.RawMessage
	must(t, json.Unmarshal([]byte(text), &reply))
	for field, want := range map[string]string{
		"question": `"What is the length of Embers?"`, "status": `"answered"`, "answer": "[600]", "names": `["600"]`,
		"form": `"answer(A,(len(B,A),const(B,bookid(embers))))"`, "optimal": "true", "unknown_words": "[]", "corrections": "[]",
		"rows": "[[600]]", "context": `{"columns":[{"name":"book","kind":"text"}],"rows":[["Embers"]]}`, "notes": "[]",
	} {
		if got := string(reply[field]); got != want {
			t.Errorf("%s is %s, want %s", field, got, want)
		}
	}
	if status != http.StatusOK || reply["confidence"] == nil || reply["elapsed_ms"] == nil {
		t.Errorf("got %d %s", status, text)
	}
}

func TestAskShowsItsWorkWhenAsked(t *testing.T) {
	d := start(t)
	reply, err := d.Ask(ctx, "", client.AskRequest{Question: quillsBooks, K: 3, Explain: true, Paraphrase: true})
	must(t, err)
	if len(reply.Readings) == 0 || len(reply.Readings) > 3 || reply.Readings[0].Form != reply.Form {
		t.Errorf("the readings are %+v", reply.Readings)
	}
	if !strings.Contains(reply.English, "Quill") || reply.Derivation == nil || len(reply.Derivation.Children) == 0 {
		t.Errorf("the English is %q and the derivation %+v", reply.English, reply.Derivation)
	}
	if plain := d.ask(quillsBooks); plain.Readings != nil || plain.English != "" || plain.Derivation != nil {
		t.Errorf("unasked, the reply is %+v", plain)
	}
}

func TestUnknownWordComesWithTheCommandThatTeachesIt(t *testing.T) {
	d := start(t).in("shelf")
	d.importDir(libraryDir)
	const question = "Which tomes did Quill write?"
	d.wantUnknown(question, "tomes")
	suggestions := d.ask(question).Suggestions
	if !slices.ContainsFunc(suggestions, func(s client.Suggestion) bool {
		return strings.HasPrefix(s.Command, "denote -d shelf teach word tome")
	}) {
		t.Errorf("the suggestions are %+v", suggestions)
	}
}

func TestRestartAnswersAsBeforeWithoutTraining(t *testing.T) {
	d := start(t)
	d.teach(word("tome", "book"))
	before, changes := d.ask("Which tomes did Quill write?"), len(d.history())
	d.restart()
	if d.status().Domains[0].Loaded {
		t.Error("a domain was loaded before its first use")
	}
	after := d.ask(before.Question)
	if after.ElapsedMS = before.ElapsedMS; !reflect.DeepEqual(before, after) || len(d.history()) != changes {
		t.Errorf("before: %+v\nafter: %+v\nhistory: %+v", before, after, d.history())
	}
}

func TestQueryAndSay(t *testing.T) {
	d := start(t)
	reply, err := d.Query(ctx, "", "answer(A, (wrote(A, B), const(B, bookid('salt road'))))")
	must(t, err)
	if !slices.Equal(reply.Answer, []client.Value{{Entity: "authorid(quill)"}}) || sorted(reply.Names) != "Quill" {
		t.Errorf("got %+v", reply)
	}
	_, err = d.Query(ctx, "", "answer(A, auther(A))")
	wantError(t, err, client.ErrInvalid, "auther/1", "author/1")
	_, err = d.Query(ctx, "", "answer(A, book(A)")
	wantError(t, err, client.ErrInvalid, "column")
	_, err = d.Query(ctx, "nowhere", "answer(A, book(A))")
	wantError(t, err, client.ErrNotFound, "nowhere", "usa")

	said, err := d.Say(ctx, "", client.SayRequest{Form: quillsBooksIs, K: 2})
	must(t, err)
	d.wantAnswer(said.Sentences[0], quillsAnswer)
	sample := client.SayRequest{Form: quillsBooksIs, Sample: true, Seed: 7, K: 2}
	first, err := d.Say(ctx, "", sample)
	must(t, err)
	second, err := d.Say(ctx, "", sample)
	must(t, err)
	if len(first.Sentences) != 2 || !slices.Equal(first.Sentences, second.Sentences) {
		t.Errorf("one seed gives %q and %q", first.Sentences, second.Sentences)
	}
}

func TestQuestionsToTryAreAnswered(t *testing.T) {
	d := start(t)
	questions, err := d.Questions(ctx, "", 4)
	must(t, err)
	if len(questions) != 4 {
		t.Fatalf("got %q", questions)
	}
	for _, question := range questions {
		if len(d.ask(question).Answer) == 0 {
			t.Errorf("%q has no answer", question)
		}
	}
}

func TestEvalScoresAndChangesNothing(t *testing.T) {
	d := start(t)
	before := d.ask(quillsBooks).Confidence
	report, err := d.Eval(ctx, "", files("test.pl", `parse("`+quillsBooks+`", `+quillsBooksIs+`).
		parse("List the books.", answer(A,town(A))).`), nil)
	must(t, err)
	if report.Total != 2 || report.Accuracy != 0.5 || report.Recall != 0.5 || len(report.Mistakes) != 1 {
		t.Errorf("got %+v", report)
	}
	var last client.Progress
	report, err = d.CrossValidate(ctx, "", client.CrossValidateRequest{Folds: 2}, func(p client.Progress) { last = p })
	must(t, err)
	if report.Total != 12 || report.Trained != 12 || last.Total == 0 {
		t.Errorf("got %+v after the progress %+v", report, last)
	}
	_, err = d.CrossValidate(ctx, "", client.CrossValidateRequest{Folds: 13}, nil)
	wantError(t, err, client.ErrInvalid, "12 examples")
	if after := d.ask(quillsBooks).Confidence; after != before || len(d.history()) != 1 {
		t.Errorf("the confidence went from %v to %v, with the history %+v", before, after, d.history())
	}
}

func TestStatusAndMetricsCountRequests(t *testing.T) {
	d := start(t)
	d.ask(quillsBooks)
	d.ask(quillsBooks)
	status := d.status()
	if usa := status.Domains[0]; usa.Facts != 8 || usa.Examples != 12 || usa.CacheHits == 0 || status.StoreBytes["catalog"] == 0 {
		t.Errorf("got %+v", status)
	}
	_, page := d.http("GET", "/metrics", "")
	for _, line := range []string{`denote_request_duration_seconds_count{route="ask"} 2`, `denote_domain_items{domain="usa",kind="facts"} 8`} {
		if !strings.Contains(page, line+"\n") {
			t.Errorf("no line %s in\n%s", line, page)
		}
	}
}

func TestQuestionThatIsNotUnderstoodKeepsTheConversation(t *testing.T) {
	reply, err := start(t).Ask(ctx, "", client.AskRequest{Question: "xyzzy plugh", Conversation: "earlier", Advise: true})
	must(t, err)
	if reply.Conversation != "earlier" || len(reply.Advice.Questions) == 0 {
		t.Errorf("got %+v with %+v", reply, reply.Advice)
	}
}

func TestCompletionFinishesTheLastWords(t *testing.T) {
	completions, err := start(t).Complete(ctx, "", "Who wrote salt r")
	must(t, err)
	if want := []client.Completion{{Text: "Who wrote Salt Road", Role: "value", Meaning: "book"}}; !slices.Equal(completions, want) {
		t.Errorf("got %+v", completions)
	}
}
