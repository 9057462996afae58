package web

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/denote-db/denote/client"
)

const (
	bordersForm = "answer(A,(state(A),next_to(A,B),const(B,stateid(texas))))"
	riversForm  = "answer(A,(river(A),loc(A,B),const(B,stateid(texas))))"
	statesForm  = "answer(A,state(A))"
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

func (f *fakeDaemon) Describe(_ context.Context, domain string) (*client.Description, error) {
	d := &client.Description{Domain: domain, Words: []client.TaughtWord{}, Questions: []string{"Which states border Texas?"}, Tables: []client.TableDescription{{
		Name: "states", Rows: 50, Columns: []client.ColumnDescription{{Name: "area", Kind: "number", Unit: "sq mi", Samples: []string{"665,384"}}},
	}}}
	if domain == "staff" {
		d.Questions, d.Words = []string{markup}, []client.TaughtWord{{Phrase: markup, Meaning: markup}}
		d.Tables = []client.TableDescription{{Name: markup, Columns: []client.ColumnDescription{{Name: markup, Samples: []string{markup}}}}}
	}
	return d, nil
}

func (f *fakeDaemon) Complete(_ context.Context, _, typed string) ([]client.Completion, error) {
	if strings.HasSuffix(typed, "Tex") {
		return []client.Completion{{Text: typed + "as", Role: "value", Meaning: "state"}}, nil
	}
	return []client.Completion{}, nil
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
		reply.Advice = &client.Advice{Choices: []client.Choice{
			{Difference: "states border", Reading: client.Reading{Form: bordersForm, Names: reply.Names}},
			{Difference: "rivers are in", Reading: riversReading},
		}}
	case r.Question == "weather":
		reply.Status, reply.Declined, reply.UnknownWords = client.Unsure, true, []string{"weather"}
		reply.Conversation, reply.Advice = r.Conversation, &client.Advice{Questions: []string{"Which states border Texas?"}}
	case r.Question == "and Utah?":
		reply.English, reply.Advice = "What states border Utah, after "+r.Conversation, &client.Advice{FollowsOn: true}
	case r.Question == "everything" && !r.Preview:
		reply.Table = client.Table{Columns: []client.Column{{Name: "x", Kind: "number"}, {Name: "y", Kind: "number"}}}
		for n := range 100_000 {
			reply.Rows = append(reply.Rows, []client.Cell{number(1_000_000 + n), number(n * n % 9973)})
		}
	}
	return reply, nil
}

func number(n int) client.Cell { return client.Cell{Number: float64(n), IsNumber: true} }

var riversReading = client.Reading{Form: riversForm, English: "What rivers are in Texas?", Probability: 0.03, Names: []string{"Red"}}

func (f *fakeDaemon) QueryWith(_ context.Context, _ string, r client.QueryRequest) (*client.QueryReply, error) {
	return &client.QueryReply{Form: r.Form, Table: client.Table{
		Columns: []client.Column{{Name: "form", Kind: "text"}}, Rows: [][]client.Cell{{{Text: r.Form}}, {{Text: "=1+1"}}},
	}}, nil
}

func (f *fakeDaemon) Say(_ context.Context, _ string, r client.SayRequest) (*client.SayReply, error) {
	return &client.SayReply{Sentences: []string{"The wording of " + r.Form}, Conversation: "<" + r.Form + ">"}, nil
}

func (f *fakeDaemon) ImportTables(context.Context, string, []client.File, client.TableOptions, client.ProgressFunc) (*client.ImportReport, error) {
	return nil, client.ErrInvalid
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
		Names:  []string{"Arkansas", "New Mexico"}, Conversation: "<" + r.Question + ">",
		Table: client.Table{
			Columns: []client.Column{{Name: "state", Kind: "text"}}, Rows: [][]client.Cell{{{Text: "Arkansas"}}, {{Text: "New Mexico"}}},
			Context: &client.Context{
				Columns: []client.Column{{Name: "area", Kind: "number", Unit: "sq mi"}}, Rows: [][]client.Cell{{number(53179)}, {number(121590)}},
			},
			Notes: []string{"1 state has no area."},
		},
	}
	if r.Paraphrase {
		reply.English = "What states border Texas?"
		reply.Parts = []client.Part{{Role: "what", Text: "states"}, {Role: "filter", Text: "border Texas", Without: statesForm}}
	}
	if at := strings.Index(r.Question, "states"); at >= 0 {
		reply.Marks = []client.Mark{{Start: at, End: at + len("states"), Role: "table", Meaning: "the table of states"}}
	}
	if r.K > 1 {
		reply.Readings = []client.Reading{
			{Form: bordersForm, Probability: 0.97},
			riversReading,
		}
	}
	if r.Explain {
		reply.Derivation = &client.Derivation{Symbol: "S", Meaning: bordersForm, Children: []*client.Derivation{
			{Symbol: "N", Words: "states", Meaning: "state"},
			{Symbol: "REL", Words: "that happen to", Meaning: "nothing_at_all"},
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
		Readings:    []client.Reading{reading, {English: markup, Names: names}},
		Parts:       []client.Part{{Role: "filter", Text: markup, Without: markup}},
		Table: client.Table{
			Columns: []client.Column{{Name: markup, Kind: "text"}, {Name: markup, Kind: "number", Unit: markup}},
			Rows:    [][]client.Cell{{{Text: markup}, number(1)}, {{Text: "b"}, number(2)}}, Notes: names,
		},
		Derivation: &client.Derivation{Symbol: markup, Words: markup, Meaning: markup},
	}
}

// start serves the page until the test ends, and returns its address.
func start(t *testing.T, b backend) string { return startWith(t, b, Options{}) }

func startWith(t *testing.T, b backend, o Options) string {
	t.Helper()
	ready, stopped := make(chan string, 1), make(chan error, 1)
	o.Ready = func(url string) { ready <- url }
	go func() { stopped <- serve(t.Context(), b, o) }()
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
