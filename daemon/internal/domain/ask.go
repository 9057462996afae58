package domain

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
	"github.com/denote-db/denote/present"
)

// Limits on one question or form. nlu limits a question's words and its search's states, and kb a query's rows.
const (
	maxQuestionBytes = 2000
	maxReadings      = 50
	searchTime       = 2 * time.Second // after which a parse gives its best so far
	wordingTime      = 5 * time.Second
	adviceTime       = 2 * time.Second  // for finding the readings to choose from
	queryTime        = 10 * time.Second // for all the queries of one request, and the naming of their results
)

const (
	// usefulConfidence is the least at which an answer is worth showing as a guess.
	usefulConfidence = 0.2
	// usefulGuessConfidence is the same for an answer that guesses at an unknown word.
	usefulGuessConfidence = 0.5
	// maxPreviewFacts is the size of domain up to which a form can be run at each keystroke.
	maxPreviewFacts = 20_000
)

// outOfTime is the cause with which the queries of a request are cancelled.
type outOfTime time.Duration

func (outOfTime) Error() string { return "out of query time" }

const errQueryTime = outOfTime(queryTime)

// Ask answers a question. It leaves ElapsedMS and Advice to the caller.
func (s *Snapshot) Ask(ctx context.Context, r client.AskRequest) (*client.Reply, error) {
	if err := errors.Join(checkQuestion(r.Question), checkK(r.K), checkLimit(r.Limit)); err != nil {
		return nil, err
	}
	result, notes, failure, err := s.parseLive(ctx, r)
	if err != nil {
		return nil, err
	}
	reply := s.unanswered(r, result)
	if len(result.Readings) == 0 {
		if reply.Notes = notes; failure != nil {
			reply.Status, reply.Error = client.Failed, failure.Error()
		}
		return reply, nil
	}
	best := result.Readings[0]
	reply.Form, reply.English, reply.Derivation = best.Form.String(), best.English, wireDerivation(best.Derivation)
	reply.Parts, reply.Declined = wireParts(best.Parts), !isWorthShowing(result)
	if reply.Status = client.Unsure; result.Sure {
		reply.Status = client.Answered
	}
	if r.Preview && (s.IsConnected() || s.World.Facts.Size() > maxPreviewFacts) {
		return reply, nil
	}

	querying, cancel := s.withQueryTime(ctx)
	defer cancel()
	s = s.linked(failure)
	answer, err := s.answer(querying, best.Form, r.TableRequest)
	reply.Table, reply.Answer, reply.Names = answer.Table, answer.Values, answer.Names
	reply.Notes = slices.Insert(reply.Notes, 0, slices.Concat(best.Notes, notes)...)
	if err != nil {
		reply.Status, reply.Error = client.Failed, err.Error()
	} else if !reply.Declined {
		reply.Conversation = result.Conversation
	}
	if r.K > 1 {
		reply.Readings = []client.Reading{wireReading(best, answer, err)}
		for _, other := range result.Readings[1:] {
			answer, err := s.answer(querying, other.Form, client.TableRequest{Limit: r.Limit})
			reply.Readings = append(reply.Readings, wireReading(other, answer, err))
		}
	}
	return reply, ctx.Err()
}

func isWorthShowing(r nlu.Result) bool {
	return r.Confidence >= usefulGuessConfidence || r.Confidence >= usefulConfidence && len(r.UnknownWords) == 0
}

func (s *Snapshot) parse(ctx context.Context, r client.AskRequest) (nlu.Result, error) {
	ctx, cancel := context.WithTimeout(ctx, searchTime)
	defer cancel()
	result, err := s.Model.Parse(ctx, r.Question, nlu.AskOptions{
		K: max(r.K, 1), Explain: r.Explain, Paraphrase: r.Paraphrase, NoCache: r.NoCache, Conversation: r.Conversation, Now: r.Now,
	})
	return result, Classify(err)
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

func checkLimit(rows int) error {
	if rows < 0 {
		return errkind.Invalid("the limit %d is not a whole number from 0 up", rows)
	}
	return nil
}

// Query runs a form. It leaves ElapsedMS to the caller.
func (s *Snapshot) Query(ctx context.Context, r client.QueryRequest) (*client.QueryReply, error) {
	form, err := parse("form", r.Form)
	if err = errors.Join(err, checkLimit(r.Limit)); err != nil {
		return nil, err
	}
	ctx, cancel := s.withQueryTime(ctx)
	defer cancel()
	answer, err := s.answer(ctx, form, r.TableRequest)
	if err != nil {
		return nil, withNearestPredicates(err, s.World.Facts, form)
	}
	return &client.QueryReply{Form: form.String(), Table: answer.Table, Answer: answer.Values, Names: answer.Names}, nil
}

func (s *Snapshot) data() present.Data {
	return present.Data{Facts: s.World.Facts, Types: s.World.Types, Tables: s.World.Tables}
}

// answer runs a form. With an error it returns an answer whose lists are empty, so that JSON has [] for them.
func (s *Snapshot) answer(ctx context.Context, form kb.Term, r client.TableRequest) (*present.Answer, error) {
	data := s.data()
	if s.IsConnected() {
		data.Facts = data.Facts.Through(cmp.Or(s.link, &link{Snapshot: s}), data.Tables)
	}
	answer, err := data.Answer(ctx, form, present.Options{Limit: r.Limit, SortKeys: r.SortKeys, SQL: r.SQL})
	if err != nil {
		empty := client.Table{Columns: []client.Column{}, Rows: [][]client.Cell{}, Notes: []string{}}
		return &present.Answer{Table: empty, Values: []client.Value{}, Names: []string{}}, Classify(overtime(ctx, err))
	}
	if s.IsConnected() {
		answer.Notes = append(answer.Notes, s.liveNotes(form)...)
	}
	return answer, nil
}

// overtime words an error that came of queryTime running out.
func overtime(ctx context.Context, err error) error {
	if limit, ok := errors.AsType[outOfTime](context.Cause(ctx)); ok && err != nil {
		return errkind.New(client.ErrLimit, "evaluation was cancelled at the limit of %v", time.Duration(limit))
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
