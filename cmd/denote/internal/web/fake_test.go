package web

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/denote-db/denote/client"
)

const (
	bordersForm = "answer(A,(state(A),next_to(A,B),const(B,stateid(texas))))"
	riversForm  = "answer(A,(river(A),loc(A,B),const(B,stateid(texas))))"
	markup      = `<img src=x onerror="document.title='run'"><b>bold</b>`
)

// fakeDaemon has a reply of each kind that the page draws, and records what it is taught.
type fakeDaemon struct {
	mu      sync.Mutex // guards the rest
	calls   int
	lessons []client.Lesson
}

func (f *fakeDaemon) called() (calls int, lessons []client.Lesson) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.calls, slices.Clone(f.lessons)
}

func (f *fakeDaemon) Domains(context.Context) ([]client.Domain, error) {
	return []client.Domain{{Name: "staff", Facts: 1, Words: 2}, {Name: "usa", Facts: 1200, Words: 150}}, nil
}

func (f *fakeDaemon) Questions(_ context.Context, domain string, _ int) ([]string, error) {
	if domain == "staff" {
		return []string{markup}, nil
	}
	return []string{"Which states border Texas?"}, nil
}

func (f *fakeDaemon) Ask(_ context.Context, domain string, r client.AskRequest) (*client.Reply, error) {
	_, lessons := f.called()
	reply := bordersReply(r)
	switch {
	case domain == "staff":
		return markupReply(r), nil
	case domain != "usa":
		return nil, &client.Error{Code: client.ErrNotFound.Code, Message: "no domain " + domain}
	case strings.Contains(r.Question, "Abut") && len(lessons) == 0:
		reply.Status, reply.Confidence = client.Unsure, 0.4
		reply.UnknownWords = []string{"abut"}
		reply.Corrections = []client.Correction{{From: "texsa", To: "texas"}}
		reply.Suggestions = []client.Suggestion{{Word: "abut", POS: "verb", Meaning: "next_to"}}
	case r.Question == "gibberish":
		reply = &client.Reply{Question: r.Question, Status: client.NotUnderstood, UnknownWords: []string{"gibberish"}}
	case r.Question == "everything":
		reply.Answer, reply.Names = nil, nil
		for n := range 250 {
			reply.Answer = append(reply.Answer, client.Value{Number: float64(1000000 + n)})
			reply.Names = append(reply.Names, fmt.Sprint(1000000+n))
		}
	}
	return reply, nil
}

func (f *fakeDaemon) Teach(_ context.Context, _ string, lessons ...client.Lesson) (*client.Change, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.calls++
	if lessons[0].Meaning == "nonsense" {
		return nil, &client.Error{Code: client.ErrInvalid.Code, Message: "unknown word nonsense"}
	}
	f.lessons = append(f.lessons, lessons...)
	return &client.Change{ID: 1, Action: "teach", Summary: "teach " + lessons[0].Text}, nil
}

func (f *fakeDaemon) Undo(context.Context, string) (*client.Change, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.calls++
	f.lessons = nil
	return &client.Change{ID: 2, Action: "undo"}, nil
}

// bordersReply has only the parts that were asked for, as the daemon's replies do.
func bordersReply(r client.AskRequest) *client.Reply {
	reply := &client.Reply{
		Question: r.Question, Status: client.Answered, Form: bordersForm, Confidence: 0.97, Optimal: true,
		Answer: []client.Value{{Entity: "stateid(arkansas)"}, {Entity: "stateid('new mexico')"}},
		Names:  []string{"Arkansas", "New Mexico"},
	}
	if r.Paraphrase {
		reply.English = "What states border Texas?"
	}
	if r.K > 1 {
		reply.Readings = []client.Reading{
			{Form: bordersForm, Probability: 0.97},
			{Form: riversForm, Probability: 0.03, Answer: []client.Value{{Entity: "riverid(red)"}}, Names: []string{"Red"}},
		}
	}
	if r.Explain {
		reply.Derivation = &client.Derivation{Symbol: "S", Meaning: bordersForm, Children: []*client.Derivation{
			{Symbol: "N", Words: "states", Meaning: "state"},
			{Symbol: "V", Words: "border", Meaning: "next_to"},
			{Symbol: "NP", Words: "texas", Meaning: "stateid(texas)", Children: []*client.Derivation{
				{Symbol: "NAME", Words: "texas", Meaning: "stateid(texas)"},
			}},
		}}
	}
	return reply
}

// markupReply has HTML wherever a reply has text.
func markupReply(r client.AskRequest) *client.Reply {
	answer, names := []client.Value{{Entity: markup}}, []string{markup}
	reading := client.Reading{Form: markup, English: markup, Answer: answer, Names: names}
	return &client.Reply{
		Question: r.Question, Status: client.Unsure, Form: markup, English: markup, Answer: answer, Names: names,
		UnknownWords: names, IgnoredWords: names, Corrections: []client.Correction{{From: markup, To: markup}},
		Suggestions: []client.Suggestion{{Word: markup, Meaning: markup}, {Word: markup, Type: markup}},
		Readings:    []client.Reading{reading, reading},
		Derivation:  &client.Derivation{Symbol: markup, Words: markup, Meaning: markup},
	}
}

// start serves the page until the test ends, and returns its address.
func start(t *testing.T, b backend) string {
	t.Helper()
	ready, stopped := make(chan string, 1), make(chan error, 1)
	go func() { stopped <- serve(t.Context(), b, Options{Ready: func(url string) { ready <- url }}) }()
	select {
	case err := <-stopped:
		t.Fatal(err)
		return ""
	case url := <-ready:
		t.Cleanup(func() {
			if err := <-stopped; err != nil {
				t.Errorf("stopping: %v", err)
			}
		})
		return url
	}
}
