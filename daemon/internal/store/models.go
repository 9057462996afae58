package store

import (
	"context"
	"fmt"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/statement"
)

// Models trains and scores the models of domains.
type Models struct {
	*jobs
	domains *Domains
}

// Train replaces a domain's model by one trained afresh.
func (m *Models) Train(ctx context.Context, name string, o client.TrainOptions, progress client.ProgressFunc) (*client.TrainReport, error) {
	return withWriter(ctx, m.jobs, name, progress, func(w *writer) (*client.TrainReport, error) {
		if err := w.refresh(ctx); err != nil {
			return nil, err
		}
		snapshot, err := w.train(ctx, &o, trainSummary(o))
		if err != nil {
			return nil, err
		}
		stats := snapshot.Model.Stats()
		return &client.TrainReport{Examples: stats.Examples, Derived: stats.Derived, Words: stats.Words}, nil
	})
}

func trainSummary(o client.TrainOptions) string {
	summary := "train"
	for _, option := range []struct {
		set  bool
		flag string
	}{
		{o.Seed != 0, fmt.Sprint("--seed ", o.Seed)}, {o.Iterations != 0, fmt.Sprint("--iterations ", o.Iterations)},
		{o.NoLexicon, "--no-lexicon"}, {o.NoTypes, "--no-types"}, {o.NoMorphology, "--no-morphology"}, {o.NoRerank, "--no-rerank"},
	} {
		if option.set {
			summary += " " + option.flag
		}
	}
	return summary
}

// Evaluate scores a domain's model on files of examples.
func (m *Models) Evaluate(ctx context.Context, name string, files Files, progress client.ProgressFunc) (*client.EvalReport, error) {
	defer m.janitor.consider()
	snapshot, err := m.domains.Snapshot(ctx, name)
	if err != nil {
		return nil, err
	}
	var reader statement.Reader
	for file, err := range files {
		if err == nil {
			err = reader.Read(catalog.Example, file.Name, file.Content)
		}
		if err != nil {
			return nil, err
		}
	}
	return snapshot.Evaluate(ctx, reader.Statements, progress)
}

// CrossValidate scores models trained on folds of a domain's examples.
func (m *Models) CrossValidate(ctx context.Context, name string, r client.CrossValidateRequest, progress client.ProgressFunc) (*client.EvalReport, error) {
	defer m.janitor.consider()
	snapshot, statements, err := m.domains.language(ctx, name, catalog.Word, catalog.Example)
	if err != nil {
		return nil, err
	}
	return snapshot.CrossValidate(ctx, statements, r, progress)
}
