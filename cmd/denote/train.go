package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

func trainFlags(flags *pflag.FlagSet) *client.TrainOptions {
	var o client.TrainOptions
	flags.Int64Var(&o.Seed, "seed", 0, "seed the sampler with `N`; the same seed gives the same model")
	flags.Var(atLeast{&o.Iterations, 1}, "iterations", "make `N` Gibbs passes over the examples")
	flags.BoolVar(&o.NoLexicon, "no-lexicon", false, "leave out the domain's word list")
	flags.BoolVar(&o.NoTypes, "no-types", false, "do not check the types of meanings")
	flags.BoolVar(&o.NoMorphology, "no-morphology", false, "treat each form of a word as a word of its own")
	flags.BoolVar(&o.NoRerank, "no-rerank", false, "rank readings by the grammar alone")
	return &o
}

var trainCommand = command{
	name:     "train",
	summary:  "Train a domain's model afresh",
	details:  "What was taught is kept. The old model answers until the new one is ready.",
	examples: []string{"train", "-d geoquery train --seed 2 --no-lexicon"},
	setup: func(flags *pflag.FlagSet) action {
		options := trainFlags(flags)
		return reporting((*render.Printer).Trained, func(ctx context.Context, a *app, _ []string) (*client.TrainReport, error) {
			return a.client.Train(ctx, a.domain, *options, a.progress)
		})(flags)
	},
}

var evalCommand = command{
	name:    "eval",
	args:    "[FILE...]",
	summary: "Score the model on files of examples, or cross-validate",
	details: `FILE holds parse/2 examples. With --folds, it scores the domain's own examples instead, each by a model
trained on the others, and takes the flags of train. It changes nothing.`,
	examples: []string{
		"-d geoquery eval geoqueries880_test geoqueries880_test_remaining",
		"-d geoquery eval --folds 10 --no-types --summary",
	},
	setup: func(flags *pflag.FlagSet) action {
		var folds int
		summary := flags.Bool("summary", false, "leave out the list of errors")
		flags.Var(atLeast{&folds, 2}, "folds", "cross-validate in `N` folds")
		options := trainFlags(flags)
		forPeople := func(p *render.Printer, report *client.EvalReport) {
			if !*summary {
				p.Mistakes(report)
			}
			p.Scores(report)
		}
		return reporting(forPeople, func(ctx context.Context, a *app, args []string) (*client.EvalReport, error) {
			switch {
			case (folds > 0) == (len(args) > 0):
				return nil, usageError{"eval needs either FILE or --folds", "eval"}
			case folds > 0:
				return a.client.CrossValidate(ctx, a.domain, client.CrossValidateRequest{Folds: folds, TrainOptions: *options}, a.progress)
			case *options != client.TrainOptions{}:
				return nil, usageError{"files are scored by the stored model: give training flags to `denote train` first", "eval"}
			}
			return withFiles(args, func(files []client.File) (*client.EvalReport, error) {
				return a.client.Eval(ctx, a.domain, files, a.progress)
			})
		})(flags)
	},
}
