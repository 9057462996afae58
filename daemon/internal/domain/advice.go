package domain

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/words"
)

// Advise says whether the question of a reply follows on from the one before, and which readings are close.
func (s *Snapshot) Advise(ctx context.Context, r client.AskRequest, reply *client.Reply) (*client.Advice, error) {
	advice := new(client.Advice)
	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	if r.Conversation != "" && reply.Form != "" {
		alone, err := s.parse(ctx, client.AskRequest{Question: r.Question, Now: r.Now})
		if err != nil {
			return nil, err
		}
		advice.FollowsOn = len(alone.Readings) == 0 || alone.Readings[0].Form.String() != reply.Form
	}
	if reply.Status != client.Unsure || reply.Declined {
		return advice, nil
	}
	r.K, r.Paraphrase, r.Explain = 2*maxChoices, true, false
	result, err := s.parse(ctx, r)
	if err == nil {
		advice.Choices = s.choices(ctx, result.Readings)
	}
	return advice, err
}

// NearestQuestions returns the few candidates that share the most words with a question, rare words counting for more.
func NearestQuestions(question string, candidates []string) []string {
	asked := strings.Fields(words.Key(question))
	scores := map[string]float64{}
	keys := make([][]string, len(candidates))
	for i, candidate := range candidates {
		keys[i] = strings.Fields(words.Key(candidate))
	}
	for _, word := range asked {
		var holders []int
		for i, key := range keys {
			if slices.Contains(key, word) {
				holders = append(holders, i)
			}
		}
		for _, i := range holders {
			scores[candidates[i]] += 1 / float64(len(holders))
		}
	}
	nearest := slices.Clone(candidates)
	slices.SortStableFunc(nearest, func(a, b string) int { return cmp.Or(cmp.Compare(scores[b], scores[a]), len(a)-len(b)) })
	return nearest[:min(len(nearest), maxNearest)]
}

// Fits reports whether the domain is sure of a reading of a question.
func (s *Snapshot) Fits(ctx context.Context, question string) bool {
	result, err := s.parse(ctx, client.AskRequest{Question: question})
	return err == nil && result.Sure
}
