package domain

import (
	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu"
	"github.com/denote-db/denote/present"
)

// blankReply is the reply to a question of which nothing is known. It leaves the conversation where it was.
func blankReply(r client.AskRequest) *client.Reply {
	return &client.Reply{
		Question: r.Question, Status: client.NotUnderstood, Conversation: r.Conversation,
		Answer: []client.Value{}, Names: []string{}, UnknownWords: []string{}, Corrections: []client.Correction{},
	}
}

// unanswered makes the part of a reply that needs no reading.
func (s *Snapshot) unanswered(r client.AskRequest, result nlu.Result) *client.Reply {
	reply := blankReply(r)
	reply.Confidence, reply.Optimal, reply.IgnoredWords = result.Confidence, result.Optimal, result.IgnoredWords
	reply.UnknownWords = append(reply.UnknownWords, result.UnknownWords...)
	for _, c := range result.Corrections {
		reply.Corrections = append(reply.Corrections, client.Correction{From: c.From, To: c.To})
	}
	for _, m := range result.Marks {
		reply.Marks = append(reply.Marks, client.Mark{Start: m.Start, End: m.End, Role: m.Role, Meaning: m.Meaning})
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

func wireReading(r nlu.Reading, answer *present.Answer, failure error) client.Reading {
	reading := client.Reading{
		Form: r.Form.String(), English: r.English, Probability: r.Probability, Derivation: wireDerivation(r.Derivation),
		Answer: answer.Values, Names: answer.Names, Omitted: answer.Omitted,
	}
	if failure != nil {
		reading.Error = failure.Error()
	}
	return reading
}

func wireParts(parts []nlu.Part) (wire []client.Part) {
	for _, p := range parts {
		part := client.Part{Role: p.Role, Text: p.Text}
		if p.Without.Kind == kb.KindCompound {
			part.Without = p.Without.String()
		}
		wire = append(wire, part)
	}
	return wire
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
