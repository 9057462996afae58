package domain

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
)

// Limits on one question or form. nlu limits a question's words and its search's states, and kb a query's rows.
const (
	maxQuestionBytes = 2000
	maxReadings      = 50
	searchTime       = 2 * time.Second // after which a parse gives its best so far
	wordingTime      = 5 * time.Second
	queryTime        = 10 * time.Second // for all the queries of one request
)

var errQueryTime = errors.New("out of query time")

// Ask answers a question. It leaves ElapsedMS to the caller.
func (s *Snapshot) Ask(ctx context.Context, r client.AskRequest) (*client.Reply, error) {
	if err := errors.Join(checkQuestion(r.Question), checkK(r.K)); err != nil {
		return nil, err
	}
	searching, cancel := context.WithTimeout(ctx, searchTime)
	defer cancel()
	options := nlu.AskOptions{K: max(r.K, 1), Explain: r.Explain, Paraphrase: r.Paraphrase, NoCache: r.NoCache}
	result, err := s.Model.Parse(searching, r.Question, options)
	if err != nil {
		return nil, Classify(err)
	}
	reply := s.describe(r.Question, result)
	if len(result.Readings) == 0 {
		return reply, nil
	}

	querying, cancel := context.WithTimeoutCause(ctx, queryTime, errQueryTime)
	defer cancel()
	readings := make([]client.Reading, min(len(result.Readings), options.K))
	for i := range readings {
		readings[i] = s.run(querying, result.Readings[i])
	}
	best := readings[0]
	reply.Form, reply.English, reply.Derivation = best.Form, best.English, best.Derivation
	reply.Answer, reply.Names, reply.Error = best.Answer, best.Names, best.Error
	switch {
	case best.Error != "":
		reply.Status = client.Failed
	case result.Sure:
		reply.Status = client.Answered
	default:
		reply.Status = client.Unsure
	}
	if r.K > 1 {
		reply.Readings = readings
	}
	return reply, ctx.Err()
}

func checkQuestion(question string) error {
	if strings.TrimSpace(question) == "" {
		return errkind.Invalid("the question is empty")
	}
	if len(question) > maxQuestionBytes {
		return errkind.New(client.ErrLimit, "the question has %d bytes, and the limit is %d", len(question), maxQuestionBytes)
	}
	return nil
}

func checkK(k int) error {
	if k < 0 || k > maxReadings {
		return errkind.New(client.ErrLimit, "k is %d, and must be from 1 to %d", k, maxReadings)
	}
	return nil
}

// describe makes the reply to a question that has no reading.
func (s *Snapshot) describe(question string, result nlu.Result) *client.Reply {
	reply := &client.Reply{
		Question:     question,
		Status:       client.NotUnderstood,
		Answer:       []client.Value{},
		Names:        []string{},
		Confidence:   result.Confidence,
		Optimal:      result.Optimal,
		UnknownWords: append([]string{}, result.UnknownWords...),
		IgnoredWords: result.IgnoredWords,
		Corrections:  []client.Correction{},
	}
	for _, c := range result.Corrections {
		reply.Corrections = append(reply.Corrections, client.Correction{From: c.From, To: c.To})
	}
	for _, guess := range result.Guesses {
		suggestion := client.Suggestion{Word: guess.Word, POS: guess.POS, Meaning: guess.Meaning, Type: guess.Type}
		if guess.Meaning != "" {
			suggestion.Command = Command(s.Info.Name, "teach", "word", guess.Word, guess.Meaning)
		}
		reply.Suggestions = append(reply.Suggestions, suggestion)
	}
	return reply
}

func (s *Snapshot) run(ctx context.Context, r nlu.Reading) client.Reading {
	reading := client.Reading{Form: r.Form.String(), English: r.English, Probability: r.Probability, Derivation: wireDerivation(r.Derivation)}
	answer, err := s.query(ctx, r.Form)
	if err != nil {
		reading.Error = err.Error()
	}
	reading.Answer, reading.Names = s.values(answer)
	return reading
}

func wireDerivation(d *nlu.Derivation) *client.Derivation {
	if d == nil {
		return nil
	}
	node := &client.Derivation{Symbol: d.Symbol, Words: d.Words, Meaning: d.Meaning}
	for _, child := range d.Children {
		node.Children = append(node.Children, wireDerivation(child))
	}
	return node
}

// Query runs a form. It leaves ElapsedMS to the caller.
func (s *Snapshot) Query(ctx context.Context, text string) (*client.QueryReply, error) {
	form, err := parse("form", text)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, queryTime, errQueryTime)
	defer cancel()
	answer, err := s.query(ctx, form)
	if err != nil {
		return nil, withNearestPredicates(err, s.World.Facts, form)
	}
	reply := &client.QueryReply{Form: form.String()}
	reply.Answer, reply.Names = s.values(answer)
	return reply, nil
}

func (s *Snapshot) query(ctx context.Context, form kb.Term) ([]kb.Term, error) {
	answer, err := s.World.Facts.Query(ctx, form)
	return answer, Classify(overtime(ctx, err))
}

// overtime words an error that came of queryTime running out.
func overtime(ctx context.Context, err error) error {
	if err != nil && errors.Is(context.Cause(ctx), errQueryTime) {
		return errkind.New(client.ErrLimit, "evaluation was cancelled at the limit of %v", queryTime)
	}
	return err
}

// parse reads a term that a user typed; what says which argument it is.
func parse(what, text string) (kb.Term, error) {
	term, err := kb.ParseTerm(text)
	if err != nil {
		return term, errkind.Invalid("cannot read the %s: %w", what, err)
	}
	return term, nil
}
