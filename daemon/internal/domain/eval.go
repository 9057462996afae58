package domain

import (
	"context"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/metrics"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/nlu"
)

// Evaluate scores the model on examples.
func (s *Snapshot) Evaluate(ctx context.Context, statements []catalog.Statement, progress client.ProgressFunc) (*client.EvalReport, error) {
	if len(statements) == 0 {
		return nil, errkind.Invalid("there is no example to score: each is written parse(Question, Form)")
	}
	examples := make([]nlu.Example, len(statements))
	for i := range statements {
		var err error
		if examples[i], err = statement.Example(statements[i]); err != nil {
			return nil, err
		}
	}
	report, err := s.Model.Evaluate(ctx, examples, steps(progress, "scoring", "questions"))
	return wireReport(report), Classify(err)
}

// CrossValidate trains and scores a model for each fold of the examples among the domain's statements.
func (s *Snapshot) CrossValidate(ctx context.Context, statements []catalog.Statement, r client.CrossValidateRequest, progress client.ProgressFunc) (*client.EvalReport, error) {
	options, err := trainOptions(r.TrainOptions, "cross-validating", progress)
	if err != nil {
		return nil, err
	}
	lexicon, examples, err := language(statements)
	if err != nil {
		return nil, err
	}
	if r.Folds < 2 || r.Folds > len(examples) {
		return nil, errkind.Invalid("%d folds: there must be at least 2, and no more than the domain's %d examples", r.Folds, len(examples))
	}
	report, err := nlu.CrossValidate(ctx, s.World, lexicon, examples, r.Folds, options)
	return wireReport(report), Classify(err)
}

func wireReport(r nlu.Report) *client.EvalReport {
	report := &client.EvalReport{
		Total: r.Total, Parsed: r.Parsed, FormsCorrect: r.FormsCorrect, AnswersCorrect: r.AnswersCorrect,
		GoldInBest: r.GoldInBest, K: r.K, Optimal: r.Optimal, Answered: r.Sure, AnsweredRight: r.SureCorrect,
		Trained: r.Trained, Derived: r.Derived,
		Precision: ratio(r.FormsCorrect, r.Parsed),
		Recall:    ratio(r.FormsCorrect, r.Total),
		F1:        ratio(2*r.FormsCorrect, r.Parsed+r.Total),
		Accuracy:  ratio(r.AnswersCorrect, r.Total),
		Latency:   metrics.Summarize(r.Latencies),
		Mistakes:  []client.Mistake{},
	}
	for _, m := range r.Mistakes {
		report.Mistakes = append(report.Mistakes, client.Mistake{
			Question: m.Question, Gold: m.Gold, Got: m.Got, AnswerCorrect: m.AnswerCorrect, GoldRank: m.GoldRank,
		})
	}
	return report
}

func ratio(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}
