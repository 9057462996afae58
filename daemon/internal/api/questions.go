package api

import (
	"cmp"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/domain"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/failpoint"
	"github.com/denote-db/denote/morph"
)

const defaultQuestions = 10

// inTurn runs work on the request's domain once it is its turn. Loading a domain takes no turn, so that
// it holds up no other domain's questions.
func inTurn[T any](s *Server, x *exchange, work func(*domain.Snapshot) (T, error)) (result T, err error) {
	snapshot, err := s.Store.Domains.Snapshot(x.ctx, x.domain())
	if err == nil {
		snapshot, err = s.Store.Connections.Attach(snapshot)
	}
	if err != nil {
		return result, err
	}
	end, err := s.turnIn(x.ctx, snapshot)
	if err != nil {
		return result, err
	}
	defer end()
	if err := failpoint.Answering.Reach(); err != nil {
		return result, err
	}
	return work(snapshot)
}

func (s *Server) ask(x *exchange, r client.AskRequest) (reply *client.Reply, err error) {
	if domain.AsksWhatCanBeAsked(r.Question) {
		description, err := s.describe(x, none{})
		if err != nil {
			return nil, err
		}
		reply = domain.Overview(r, description)
	} else if reply, err = s.answer(x, r); err != nil {
		return nil, err
	}
	reply.ElapsedMS = x.elapsedMS()
	return reply, nil
}

func (s *Server) answer(x *exchange, r client.AskRequest) (*client.Reply, error) {
	reply, err := inTurn(s, x, func(d *domain.Snapshot) (*client.Reply, error) {
		reply, err := d.Ask(x.ctx, r)
		if err == nil && r.Advise {
			reply.Advice, err = d.Advise(x.ctx, r, reply)
		}
		return reply, err
	})
	if err == nil && r.Advise {
		err = s.Store.Domains.Redirect(x.ctx, x.domain(), reply)
	}
	return reply, err
}

func (s *Server) describe(x *exchange, _ none) (*client.Description, error) {
	description, err := inTurn(s, x, func(d *domain.Snapshot) (*client.Description, error) { return d.Describe(x.ctx) })
	if err != nil {
		return nil, err
	}
	if description.Words, err = s.Store.Lessons.Words(x.domain()); err != nil {
		return nil, err
	}
	description.Questions, err = s.Store.Domains.Questions(x.ctx, x.domain(), defaultQuestions)
	return description, err
}

func (s *Server) complete(x *exchange, _ none) ([]client.Completion, error) {
	return inTurn(s, x, func(d *domain.Snapshot) ([]client.Completion, error) {
		return d.Complete(x.request.URL.Query().Get("typed"))
	})
}

func (s *Server) query(x *exchange, r client.QueryRequest) (*client.QueryReply, error) {
	reply, err := inTurn(s, x, func(d *domain.Snapshot) (*client.QueryReply, error) { return d.Query(x.ctx, r) })
	if err == nil {
		reply.ElapsedMS = x.elapsedMS()
	}
	return reply, err
}

func (s *Server) say(x *exchange, r client.SayRequest) (*client.SayReply, error) {
	return inTurn(s, x, func(d *domain.Snapshot) (*client.SayReply, error) { return d.Say(x.ctx, r) })
}

func (s *Server) questions(x *exchange, _ none) ([]string, error) {
	limit, err := x.limit(0)
	if err != nil {
		return nil, err
	}
	return s.Store.Domains.Questions(x.ctx, x.domain(), cmp.Or(limit, defaultQuestions))
}

// word reads a query parameter that must hold a word.
func (x *exchange) word(parameter string) (string, error) {
	word := strings.TrimSpace(x.request.URL.Query().Get(parameter))
	if word == "" {
		return "", errkind.Invalid("the %s is empty", parameter)
	}
	return word, nil
}

func (s *Server) analyze(x *exchange, _ none) (*client.AnalyzeReply, error) {
	word, err := x.word("word")
	if err != nil {
		return nil, err
	}
	lexicon, err := s.Store.Morphologies.Lexicon()
	if err != nil {
		return nil, err
	}
	analyses, err := lexicon.Lookup(word)
	reply := &client.AnalyzeReply{Word: word, Analyses: []client.Analysis{}}
	for _, a := range analyses {
		reply.Analyses = append(reply.Analyses, client.Analysis{
			Root: a.Root, POS: string(a.POS), Tag: string(a.Tag), Labels: append([]string{}, a.Labels...), Source: a.Source,
		})
	}
	return reply, errkind.Or(client.ErrStorage, err)
}

func (s *Server) inflect(x *exchange, _ none) (*client.InflectReply, error) {
	root, err := x.word("root")
	if err != nil {
		return nil, err
	}
	query := x.request.URL.Query()
	pos, tag, err := morph.ParseInflection(query.Get("pos"), query.Get("tag"))
	if err != nil {
		return nil, errkind.Or(client.ErrInvalid, err)
	}
	lexicon, err := s.Store.Morphologies.Lexicon()
	if err != nil {
		return nil, err
	}
	entries, _, err := lexicon.Forms(root, pos, tag)
	reply := &client.InflectReply{Root: root, POS: string(pos), Tag: string(tag), Forms: []string{}}
	for _, entry := range entries {
		reply.Forms = append(reply.Forms, entry.Form)
	}
	return reply, errkind.Or(client.ErrStorage, err)
}
