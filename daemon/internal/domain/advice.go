package domain

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/nlu"
	"github.com/denote-db/denote/present"
)

const (
	maxChoices = 3
	// closeShare is the least probability of a reading, as a share of the best one's, for the two to be close.
	closeShare = 0.25
	choiceRows = 100 // by which the answers of two readings are compared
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

// choices returns the close readings whose answers differ, if there are several.
func (s *Snapshot) choices(ctx context.Context, readings []nlu.Reading) (choices []client.Choice) {
	var answers []*present.Answer
	for _, r := range readings {
		if len(choices) == maxChoices || len(readings) < 2 || min(r.Probability, readings[1].Probability) < closeShare*readings[0].Probability {
			break
		}
		answer, err := s.answer(ctx, r.Form, client.TableRequest{Limit: choiceRows})
		isSame := func(other *present.Answer) bool { return slices.Equal(other.Values, answer.Values) }
		if err == nil && !slices.ContainsFunc(answers, isSame) {
			answers, choices = append(answers, answer), append(choices, client.Choice{Reading: wireReading(r, answer, nil)})
		}
	}
	if len(choices) < 2 {
		return nil
	}
	wordings, headings := make([]string, len(choices)), make([]string, len(choices))
	for i, c := range choices {
		wordings[i], headings[i] = strings.TrimRight(c.English, "?."), headingsOf(answers[i].Table)
	}
	told := differences(wordings)
	if told == nil {
		told = differences(headings)
	}
	for i := range choices {
		if choices[i].Difference = cmp.Or(choices[i].English, choices[i].Form); told != nil {
			choices[i].Difference = told[i]
		}
	}
	return choices
}

func headingsOf(t client.Table) string {
	columns, _ := present.Flatten(t)
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return strings.Join(names, " and ")
}

// differences cuts from texts the words with which all begin and end, leaving at least two of each where it has them.
// It returns nil unless the texts all differ.
func differences(texts []string) []string {
	if slices.Contains(texts, "") || len(slices.Compact(slices.Sorted(slices.Values(texts)))) < len(texts) {
		return nil
	}
	split := make([][]string, len(texts))
	for i, text := range texts {
		split[i] = strings.Fields(text)
	}
	share := func(word func([]string) string) bool {
		return !slices.ContainsFunc(split, func(s []string) bool { return len(s) <= 2 || word(s) != word(split[0]) })
	}
	for share(func(s []string) string { return s[0] }) {
		for i, s := range split {
			split[i] = s[1:]
		}
	}
	for share(func(s []string) string { return s[len(s)-1] }) {
		for i, s := range split {
			split[i] = s[:len(s)-1]
		}
	}
	told := make([]string, len(texts))
	for i, s := range split {
		told[i] = strings.Join(s, " ")
	}
	return told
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
