package assistant

import (
	"fmt"
	"strings"

	"github.com/denote-db/denote/client"
)

// result is what ask and query give.
type result struct {
	Status     client.Outcome `json:"status" jsonschema:"answered, unsure, not_understood or error"`
	Verdict    string         `json:"verdict" jsonschema:"how far the rows can be trusted; pass any warning on to the user"`
	Understood string         `json:"understood,omitempty" jsonschema:"the question that was actually run"`
	Confidence float64        `json:"confidence,omitempty"`
	Form       string         `json:"form,omitempty" jsonschema:"the Datalog query that was run"`
	client.Table
	Alternatives []alternative `json:"alternatives,omitempty" jsonschema:"close readings with other answers; query runs their forms"`
	Questions    []string      `json:"questions,omitempty" jsonschema:"questions that can be asked instead"`
	Conversation string        `json:"conversation,omitempty" jsonschema:"send this with a question that follows on"`
}

type alternative struct {
	English string `json:"english"`
	Form    string `json:"form"`
}

func resultOf(reply *client.Reply) result {
	r := result{Status: reply.Status, Verdict: verdict(reply), Confidence: reply.Confidence, Conversation: reply.Conversation}
	if !reply.Declined {
		r.Understood, r.Form, r.Table = reply.English, reply.Form, reply.Table
	}
	if reply.Advice != nil {
		r.Questions = reply.Advice.Questions
		for _, choice := range reply.Advice.Choices {
			r.Alternatives = append(r.Alternatives, alternative{choice.English, choice.Form})
		}
	}
	return r
}

func verdict(r *client.Reply) string {
	sentences := []string{"Answered."}
	switch {
	case r.Status == client.Failed:
		sentences[0] = "FAILED: " + r.Error + "."
	case r.Status == client.NotUnderstood || r.Declined:
		sentences[0] = "NOT ANSWERED: the question was not understood, so there are no rows. That does not mean that there are none in the data."
	case r.Status == client.Unsure:
		sentences[0] = "NOT SURE: these rows are only a guess. Do not state them as fact; reword the question, or tell the user."
	}
	for _, c := range r.Corrections {
		sentences = append(sentences, fmt.Sprintf("%q was read as %q.", c.From, c.To))
	}
	if len(r.UnknownWords) > 0 {
		sentences = append(sentences, "Unknown words: "+strings.Join(r.UnknownWords, ", ")+".")
	}
	if len(r.IgnoredWords) > 0 {
		sentences = append(sentences, "Ignored words: "+strings.Join(r.IgnoredWords, ", ")+".")
	}
	if r.Advice != nil && r.Advice.Domain != "" {
		sentences = append(sentences, fmt.Sprintf("The question fits the domain %q.", r.Advice.Domain))
	}
	return strings.Join(sentences, " ")
}

func partialRows(t client.Table) string {
	return fmt.Sprintf("PARTIAL: these are the first %d of %d rows, so do not count or total them.", len(t.Rows), len(t.Rows)+t.Omitted)
}
