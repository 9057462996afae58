package domain

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/kb"
)

// Say words a form.
func (s *Snapshot) Say(ctx context.Context, r client.SayRequest) (*client.SayReply, error) {
	form, err := parse("form", r.Form)
	if err = errors.Join(err, checkK(r.K)); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, wordingTime)
	defer cancel()
	reply := &client.SayReply{Form: form.String()}
	if r.Sample {
		reply.Sentences, err = s.sample(ctx, form, max(r.K, 1), r.Seed)
	} else {
		reply.Sentences, err = s.Model.Say(ctx, form, max(r.K, 1))
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return nil, errkind.New(client.ErrLimit, "no wording was found within the limit of %v", wordingTime)
	case err == nil && len(reply.Sentences) == 0:
		return nil, errkind.Invalid("the grammar has no wording for %s", form)
	case err == nil && r.Converse:
		reply.Parts, reply.Conversation = wireParts(s.Model.Parts(ctx, form)), s.conversationOf(ctx, reply.Sentences[0], form)
	}
	return reply, Classify(err)
}

// conversationOf returns the conversation that a form's wording starts. It is empty if the wording is read as
// something with another answer, on which a follow-up would then build.
func (s *Snapshot) conversationOf(ctx context.Context, wording string, form kb.Term) string {
	result, err := s.parse(ctx, client.AskRequest{Question: wording})
	if err != nil || len(result.Readings) == 0 {
		return ""
	}
	if read := result.Readings[0].Form; !kb.SameForm(read, form) {
		want, wantErr := s.answer(ctx, form, client.TableRequest{Limit: choiceRows})
		got, gotErr := s.answer(ctx, read, client.TableRequest{Limit: choiceRows})
		if wantErr != nil || gotErr != nil || len(want.Rows) == 0 || !looksSame(got, want) {
			return ""
		}
	}
	return result.Conversation
}

// drawsPerSentence bounds the search for different sentences, of which a form may have few.
const drawsPerSentence = 20

// sample returns up to n different sentences.
func (s *Snapshot) sample(ctx context.Context, form kb.Term, n int, seed int64) (sentences []string, err error) {
	if seed == 0 {
		seed = rand.Int64()
	}
	for i := 0; i < drawsPerSentence*n && len(sentences) < n; i++ {
		sentence, err := s.Model.Sample(ctx, form, seed+int64(i))
		if errors.Is(err, context.DeadlineExceeded) && len(sentences) > 0 {
			break
		} else if err != nil {
			return nil, err
		}
		if !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	return sentences, nil
}
