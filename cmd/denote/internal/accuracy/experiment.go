package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/dataset"
)

// setting is one row of a table.
type setting struct {
	name    string
	options client.TrainOptions
}

var allSettings = []setting{
	{"default", client.TrainOptions{}},
	{"no-types", client.TrainOptions{NoTypes: true}},
	{"no-lexicon", client.TrainOptions{NoLexicon: true}},
	{"no-lexicon-no-types", client.TrainOptions{NoLexicon: true, NoTypes: true}},
	{"no-morphology", client.TrainOptions{NoMorphology: true}},
	{"no-rerank", client.TrainOptions{NoRerank: true}},
}

func chooseSettings(names string) ([]setting, error) {
	if names == "" {
		return allSettings, nil
	}
	var chosen []setting
	for name := range strings.SplitSeq(names, ",") {
		i := slices.IndexFunc(allSettings, func(s setting) bool { return s.name == name })
		if i < 0 {
			return nil, fmt.Errorf("unknown setting %q", name)
		}
		chosen = append(chosen, allSettings[i])
	}
	return chosen, nil
}

// columns are the percentages of a row.
var columns = []struct {
	title string
	ratio func(*client.EvalReport) float64
}{
	{"Precision", func(r *client.EvalReport) float64 { return r.Precision }},
	{"Recall (forms)", func(r *client.EvalReport) float64 { return r.Recall }},
	{"F1", func(r *client.EvalReport) float64 { return r.F1 }},
	{"Answers", func(r *client.EvalReport) float64 { return r.Accuracy }},
	{"Gold in k best", func(r *client.EvalReport) float64 { return ratio(r.GoldInBest, r.Total) }},
	{"Answered", func(r *client.EvalReport) float64 { return ratio(r.Answered, r.Total) }},
	{"Right when answered", func(r *client.EvalReport) float64 { return ratio(r.AnsweredRight, r.Answered) }},
	{"Optimal", func(r *client.EvalReport) float64 { return ratio(r.Optimal, r.Total) }},
}

func ratio(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

type experiment struct {
	client       *client.Client
	settings     []setting
	folds, seeds int
	print        func(line string)
}

func (e experiment) measure(ctx context.Context, set dataset.Set, dir string) error {
	if _, err := set.Import(ctx, e.client, set.Name, dir, nil); err != nil {
		return err
	}
	title := fmt.Sprintf("%s, %d-fold cross-validation on the training split", set.Name, e.folds)
	err := e.table(title, func(o client.TrainOptions) (*client.EvalReport, error) {
		return e.client.CrossValidate(ctx, set.Name, client.CrossValidateRequest{Folds: e.folds, TrainOptions: o}, nil)
	})
	if err != nil {
		return err
	}
	paths := set.TestSplit(dir)
	if paths == nil {
		e.print(fmt.Sprintf("The test split of %s is not in %s; `denote import %[1]s` downloads it.\n", set.Name, dir))
		return nil
	}
	return e.table(set.Name+", test split", func(o client.TrainOptions) (*client.EvalReport, error) {
		if _, err := e.client.Train(ctx, set.Name, o, nil); err != nil {
			return nil, err
		}
		var files []client.File
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			files = append(files, client.File{Name: path, Content: bytes.NewReader(content)})
		}
		return e.client.Eval(ctx, set.Name, files, nil)
	})
}

// table prints each setting's mean over the seeds as soon as it is known.
func (e experiment) table(title string, score func(client.TrainOptions) (*client.EvalReport, error)) error {
	header := "| Setting |"
	for _, column := range columns {
		header += " " + column.title + " |"
	}
	e.print(fmt.Sprintf("%s: per cent, mean of seeds 1 to %d\n", title, e.seeds))
	e.print(header)
	e.print("|" + strings.Repeat("---|", len(columns)+1))
	for _, s := range e.settings {
		sums := make([]float64, len(columns))
		for seed := range int64(e.seeds) {
			s.options.Seed = seed + 1
			report, err := score(s.options)
			if err != nil {
				return err
			}
			for i, column := range columns {
				sums[i] += column.ratio(report)
			}
		}
		row := "| " + s.name + " |"
		for _, sum := range sums {
			row += fmt.Sprintf(" %.1f |", 100*sum/float64(e.seeds))
		}
		e.print(row)
	}
	e.print("")
	return nil
}
