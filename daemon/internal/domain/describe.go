package domain

import (
	"context"
	"regexp"
	"slices"
	"sync"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
)

// Describe says what the domain holds. It leaves Words and Questions to the caller.
func (s *Snapshot) Describe(ctx context.Context) (*client.Description, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, queryTime, errQueryTime)
	defer cancel()
	tables, err := s.data().Describe(ctx)
	if err == nil && s.IsConnected() {
		describeLive(s.World.Tables, tables)
	}
	return &client.Description{Domain: s.Info.Name, Tables: tables}, Classify(overtime(ctx, err))
}

// TaughtWords returns those of some words that were taught, and are in force.
func TaughtWords(statements []catalog.Statement) ([]client.TaughtWord, error) {
	taught := []client.TaughtWord{}
	for _, s := range statements {
		if s.Mark != catalog.Taught || !s.InForce() {
			continue
		}
		entry, err := statement.Word(s)
		if err != nil {
			return nil, err
		}
		if word := (client.TaughtWord{Phrase: entry.Phrase, Meaning: entry.Meaning.String()}); !slices.Contains(taught, word) {
			taught = append(taught, word)
		}
	}
	return taught, nil
}

var aboutTheDomain = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(what (else |(kinds? of |sorts? of )?(questions|things) )?(can|could|may|should) (i|we) ask( you)?( about)?( here)?` +
		`|what (can|do) you (do|answer|know)( about)?|what (data|tables) (do you have|is there|are there)` +
		`|(what is in|describe) (the|this) (data|database|dataset|data set|domain))$`)
})

// AsksWhatCanBeAsked reports whether a question is about the domain itself.
func AsksWhatCanBeAsked(question string) bool {
	return len(question) <= maxQuestionBytes && aboutTheDomain().MatchString(words.Key(question))
}

// Overview answers such a question. Its values are the questions to try.
func Overview(r client.AskRequest, d *client.Description) *client.Reply {
	reply := blankReply(r)
	reply.Status, reply.Confidence, reply.Optimal, reply.Description = client.Answered, 1, true, d
	reply.Columns, reply.Rows = []client.Column{{Name: "question", Kind: string(kb.TextColumn)}}, [][]client.Cell{}
	for _, question := range d.Questions {
		reply.Answer, reply.Names = append(reply.Answer, client.Value{Entity: kb.Atom(question).String()}), append(reply.Names, question)
		reply.Rows = append(reply.Rows, []client.Cell{{Text: question}})
	}
	return reply
}
