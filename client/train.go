package client

import "context"

// TrainOptions set how a model is trained. The zero value is the default.
type TrainOptions struct {
	Seed         int64 `json:"seed,omitempty"`
	Iterations   int   `json:"iterations,omitempty"`
	NoLexicon    bool  `json:"no_lexicon,omitempty"`
	NoTypes      bool  `json:"no_types,omitempty"`
	NoMorphology bool  `json:"no_morphology,omitempty"`
	NoRerank     bool  `json:"no_rerank,omitempty"`
}

// TrainReport describes a new model.
type TrainReport struct {
	Examples  int     `json:"examples"`
	Derived   int     `json:"derived"` // examples for which the grammar has a derivation
	Words     int     `json:"words"`
	ElapsedMS float64 `json:"elapsed_ms"`
}

// Train replaces a domain's model by one trained afresh on its lexicon and examples, taught ones included.
// Questions are answered by the old model meanwhile.
func (c *Client) Train(ctx context.Context, domain string, o TrainOptions, progress ProgressFunc) (*TrainReport, error) {
	return follow[TrainReport](ctx, c, post(domainPath(domain, "/train"), o), progress)
}

// CrossValidateRequest asks for a cross-validation on a domain's own examples.
type CrossValidateRequest struct {
	Folds int `json:"folds"`
	TrainOptions
}

// EvalReport scores a model on examples. Ratios run from 0 to 1.
type EvalReport struct {
	Total          int `json:"total"`
	Parsed         int `json:"parsed"`
	FormsCorrect   int `json:"forms_correct"`
	AnswersCorrect int `json:"answers_correct"`
	GoldInBest     int `json:"gold_in_best"` // questions whose gold form is among the K best readings
	K              int `json:"k"`
	Optimal        int `json:"optimal"`  // searches that proved their result
	Answered       int `json:"answered"` // replies with the status "answered"
	AnsweredRight  int `json:"answered_right"`
	Trained        int `json:"trained"` // training examples, summed over the folds
	Derived        int `json:"derived"` // those of them that got a derivation

	Precision float64 `json:"precision"` // FormsCorrect / Parsed
	Recall    float64 `json:"recall"`    // FormsCorrect / Total
	F1        float64 `json:"f1"`
	Accuracy  float64 `json:"accuracy"` // AnswersCorrect / Total

	Latency   Latency   `json:"latency"`
	Mistakes  []Mistake `json:"mistakes"`
	ElapsedMS float64   `json:"elapsed_ms"`
}

// Latency summarises durations.
type Latency struct {
	MeanMS   float64 `json:"mean_ms"`
	MedianMS float64 `json:"median_ms"`
	P99MS    float64 `json:"p99_ms"`
	MaxMS    float64 `json:"max_ms"`
}

// Mistake is an example whose best reading is not its gold form.
type Mistake struct {
	Question      string `json:"question"`
	Gold          string `json:"gold"`
	Got           string `json:"got"` // empty where there was no reading
	AnswerCorrect bool   `json:"answer_correct"`
	GoldRank      int    `json:"gold_rank"` // from 1; 0 where the gold form is not among the K best
}

// Eval scores a domain's model on files of parse/2 examples. It changes nothing.
func (c *Client) Eval(ctx context.Context, domain string, files []File, progress ProgressFunc) (*EvalReport, error) {
	return upload[EvalReport](ctx, c, domainPath(domain, "/eval"), struct{}{}, files, progress)
}

// CrossValidate trains and scores a model for each fold of a domain's examples. It changes nothing.
func (c *Client) CrossValidate(ctx context.Context, domain string, r CrossValidateRequest, progress ProgressFunc) (*EvalReport, error) {
	return follow[EvalReport](ctx, c, post(domainPath(domain, "/crossvalidate"), r), progress)
}
