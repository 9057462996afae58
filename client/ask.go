package client

import (
	"context"
	"time"
)

// AskRequest is a question in English.
type AskRequest struct {
	Question   string `json:"question"`
	K          int    `json:"k,omitempty"`          // how many readings to list, with their answers; 0 or 1 lists none
	Explain    bool   `json:"explain,omitempty"`    // include derivations
	Paraphrase bool   `json:"paraphrase,omitempty"` // word each reading in English
	NoCache    bool   `json:"no_cache,omitempty"`   // parse without the cache; the reply is the same
	// Conversation is that of the reply before, if the question may follow on from it.
	Conversation string    `json:"conversation,omitempty"`
	Now          time.Time `json:"now,omitzero"` // what "today" means; by default the present
	// Advise adds Reply.Advice, which may take loading one other domain.
	Advise bool `json:"advise,omitempty"`
	// Preview is for a question that is still being typed: its reading is run only where the domain is small.
	Preview bool `json:"preview,omitempty"`
	TableRequest
}

// TableRequest steers the table of a reply.
type TableRequest struct {
	Limit    int  `json:"limit,omitempty"`     // the most rows and values to give; 0 for all
	SortKeys bool `json:"sort_keys,omitempty"` // fill Column.SortKeys
	SQL      bool `json:"sql,omitempty"`       // fill Table.SQL
}

// Outcome says how far a Reply can be trusted.
type Outcome string

// The outcomes of a question.
const (
	Answered      Outcome = "answered"
	Unsure        Outcome = "unsure"         // the best reading is given but should not be trusted
	NotUnderstood Outcome = "not_understood" // there is no reading
	Failed        Outcome = "error"          // Reply.Error says why
)

// Reply answers a question. Form, Table, Answer, Names, English and Derivation are those of the best reading.
type Reply struct {
	Question string  `json:"question"`
	Status   Outcome `json:"status"`
	Error    string  `json:"error,omitempty"`
	Form     string  `json:"form,omitempty"`
	English  string  `json:"english,omitempty"` // with AskRequest.Paraphrase
	Table
	Answer       []Value      `json:"answer"`
	Names        []string     `json:"names"` // Answer as a person reads it, in the same order
	Confidence   float64      `json:"confidence"`
	Optimal      bool         `json:"optimal"` // false where a limit stopped the search before it proved its result
	UnknownWords []string     `json:"unknown_words"`
	IgnoredWords []string     `json:"ignored_words,omitempty"` // words to which the reading gives no meaning
	Corrections  []Correction `json:"corrections"`
	Suggestions  []Suggestion `json:"suggestions,omitempty"`
	Readings     []Reading    `json:"readings,omitempty"`   // with AskRequest.K over 1: all of them, the best first
	Derivation   *Derivation  `json:"derivation,omitempty"` // with AskRequest.Explain
	// Declined means that the confidence is too low for the rows to be worth showing.
	Declined bool    `json:"declined,omitempty"`
	Advice   *Advice `json:"advice,omitempty"` // with AskRequest.Advise
	Marks    []Mark  `json:"marks,omitempty"`
	Parts    []Part  `json:"parts,omitempty"` // with AskRequest.Paraphrase, in a domain of tables
	// Description answers "What can I ask?", which has no form.
	Description *Description `json:"description,omitempty"`
	// Conversation is what to send with the next question, so that it can follow on from this one. It is opaque.
	Conversation string  `json:"conversation,omitempty"`
	ElapsedMS    float64 `json:"elapsed_ms"`
}

// Advice helps a person on from a reply.
type Advice struct {
	// Choices are the likeliest readings, the best first, where several are close and differ in their answer.
	Choices []Choice `json:"choices,omitempty"`
	// Questions can be asked instead of one that was declined or not understood.
	Questions []string `json:"questions,omitempty"`
	Domain    string   `json:"domain,omitempty"`  // another that fits the question better
	Command   string   `json:"command,omitempty"` // the shell command that asks it there
	// FollowsOn means that the question leans on the one before, and so cannot be taught as an example.
	FollowsOn bool `json:"follows_on,omitempty"`
}

// Choice is a reading, with a few words that tell it from the other choices.
type Choice struct {
	Difference string `json:"difference"`
	Reading
}

// Mark is some words of a question and what they stand for.
type Mark struct {
	Start   int    `json:"start"` // in bytes
	End     int    `json:"end"`
	Role    string `json:"role"` // table, column, value or operator
	Meaning string `json:"meaning"`
}

// Part is one clause of a reading.
type Part struct {
	Role    string `json:"role"` // what, filter, grouping or order
	Text    string `json:"text"`
	Without string `json:"without,omitempty"` // the form that lacks this part, if it can be left out
}

// Reading is one way to understand a question.
type Reading struct {
	Form        string      `json:"form"`
	English     string      `json:"english,omitempty"`
	Probability float64     `json:"probability"`
	Answer      []Value     `json:"answer"`
	Names       []string    `json:"names"`
	Omitted     int         `json:"omitted_rows,omitempty"` // how many were past the request's limit
	Error       string      `json:"error,omitempty"`        // why Form could not be run
	Derivation  *Derivation `json:"derivation,omitempty"`
}

// Derivation is a node of a parse tree.
type Derivation struct {
	Symbol   string        `json:"symbol"`
	Words    string        `json:"words"`
	Meaning  string        `json:"meaning"`
	Children []*Derivation `json:"children,omitempty"`
}

// Correction is a misspelt word and how it was read.
type Correction struct {
	From string `json:"from"`
	To   string `json:"to"`
}

// Suggestion is what an unknown word could mean, judging by its place in the question.
type Suggestion struct {
	Word    string `json:"word"`
	POS     string `json:"pos,omitempty"`
	Meaning string `json:"meaning,omitempty"` // empty where the word seems to be a name that the domain lacks
	Type    string `json:"type,omitempty"`    // of that name
	Command string `json:"command,omitempty"` // the shell command that would teach Meaning
}

// Ask answers a question. One that is unsure or not understood is a Reply, not an error, and so is one whose
// best reading could not be run.
func (c *Client) Ask(ctx context.Context, domain string, r AskRequest) (*Reply, error) {
	return call[Reply](ctx, c, post(domainPath(domain, "/ask"), r))
}

// QueryRequest is a Datalog form to run.
type QueryRequest struct {
	Form string `json:"form"`
	TableRequest
}

// QueryReply is the answer of a form.
type QueryReply struct {
	Form string `json:"form"`
	Table
	Answer    []Value  `json:"answer"`
	Names     []string `json:"names"`
	ElapsedMS float64  `json:"elapsed_ms"`
}

// Query runs a Datalog form such as "answer(A,state(A))".
func (c *Client) Query(ctx context.Context, domain, form string) (*QueryReply, error) {
	return c.QueryWith(ctx, domain, QueryRequest{Form: form})
}

// QueryWith is Query with options.
func (c *Client) QueryWith(ctx context.Context, domain string, r QueryRequest) (*QueryReply, error) {
	return call[QueryReply](ctx, c, post(domainPath(domain, "/query"), r))
}

// SayRequest is a form to word in English.
type SayRequest struct {
	Form   string `json:"form"`
	K      int    `json:"k,omitempty"`      // how many sentences; the default is 1
	Sample bool   `json:"sample,omitempty"` // draw them at random instead of finding the most probable
	Seed   int64  `json:"seed,omitempty"`   // for Sample; 0 picks one
	// Converse fills SayReply.Parts and Conversation, so that a reading which the user picked can be followed on from.
	Converse bool `json:"converse,omitempty"`
}

// SayReply holds the wordings of a form, the best first.
type SayReply struct {
	Form      string   `json:"form"`
	Sentences []string `json:"sentences"`
	Parts     []Part   `json:"parts,omitempty"` // in a domain of tables
	// Conversation is that of a reply with this form. It is empty if the first sentence is read as another question.
	Conversation string `json:"conversation,omitempty"`
}

// Say words a form in English.
func (c *Client) Say(ctx context.Context, domain string, r SayRequest) (*SayReply, error) {
	return call[SayReply](ctx, c, post(domainPath(domain, "/say"), r))
}
