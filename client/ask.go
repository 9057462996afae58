package client

import "context"

// AskRequest is a question in English.
type AskRequest struct {
	Question   string `json:"question"`
	K          int    `json:"k,omitempty"`          // how many readings to list, with their answers; 0 or 1 lists none
	Explain    bool   `json:"explain,omitempty"`    // include derivations
	Paraphrase bool   `json:"paraphrase,omitempty"` // word each reading in English
	NoCache    bool   `json:"no_cache,omitempty"`   // parse without the cache; the reply is the same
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

// Reply answers a question. Form, Answer, Names, English and Derivation are those of the best reading.
type Reply struct {
	Question     string       `json:"question"`
	Status       Outcome      `json:"status"`
	Error        string       `json:"error,omitempty"`
	Form         string       `json:"form,omitempty"`
	English      string       `json:"english,omitempty"` // with AskRequest.Paraphrase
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
	ElapsedMS    float64      `json:"elapsed_ms"`
}

// Reading is one way to understand a question.
type Reading struct {
	Form        string      `json:"form"`
	English     string      `json:"english,omitempty"`
	Probability float64     `json:"probability"`
	Answer      []Value     `json:"answer"`
	Names       []string    `json:"names"`
	Error       string      `json:"error,omitempty"` // why Form could not be run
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
}

// QueryReply is the answer of a form.
type QueryReply struct {
	Form      string   `json:"form"`
	Answer    []Value  `json:"answer"`
	Names     []string `json:"names"`
	ElapsedMS float64  `json:"elapsed_ms"`
}

// Query runs a Datalog form such as "answer(A,state(A))".
func (c *Client) Query(ctx context.Context, domain, form string) (*QueryReply, error) {
	return call[QueryReply](ctx, c, post(domainPath(domain, "/query"), QueryRequest{form}))
}

// SayRequest is a form to word in English.
type SayRequest struct {
	Form   string `json:"form"`
	K      int    `json:"k,omitempty"`      // how many sentences; the default is 1
	Sample bool   `json:"sample,omitempty"` // draw them at random instead of finding the most probable
	Seed   int64  `json:"seed,omitempty"`   // for Sample; 0 picks one
}

// SayReply holds the wordings of a form, the best first.
type SayReply struct {
	Form      string   `json:"form"`
	Sentences []string `json:"sentences"`
}

// Say words a form in English.
func (c *Client) Say(ctx context.Context, domain string, r SayRequest) (*SayReply, error) {
	return call[SayReply](ctx, c, post(domainPath(domain, "/say"), r))
}
