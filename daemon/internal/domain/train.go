package domain

import (
	"context"
	"fmt"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/catalog"
	"github.com/denote-db/denote/daemon/internal/errkind"
	"github.com/denote-db/denote/daemon/internal/statement"
	"github.com/denote-db/denote/nlu"
)

// maxIterations keeps a slip of the finger from holding a domain's changes up for days.
const maxIterations = 10_000

// Train makes a model afresh from all of a domain's statements, with the options in info.
func Train(ctx context.Context, info catalog.Info, world nlu.World, statements []catalog.Statement, progress client.ProgressFunc) (*Update, error) {
	options, err := trainOptions(info.Training, "training", progress)
	if err != nil {
		return nil, err
	}
	update := &Update{Whole: true, Statements: statements}
	if err := update.sift(ctx, world, info.Source == catalog.FromFiles); err != nil {
		return nil, Classify(err)
	}
	info.Counts = tally(world, statements)
	lexicon, examples, err := language(statements)
	if err != nil {
		return nil, err
	}
	model, err := nlu.Train(ctx, world, lexicon, examples, options)
	if err != nil {
		return nil, Classify(err)
	}
	update.Snapshot = &Snapshot{Info: info, World: world, Model: model}
	update.Records = catalogRecords(model.Records())
	return update, nil
}

// sift sets aside the taught words and examples that do not fit a world. Training passes over imported ones
// that do not; those that a user has just written deserve a warning.
func (u *Update) sift(ctx context.Context, world nlu.World, usersFiles bool) error {
	blank, err := nlu.Train(ctx, world, nil, nil, nlu.Options{})
	for i := 0; err == nil && i < len(u.Statements); i++ {
		switch s := &u.Statements[i]; {
		case s.Kind != catalog.Word && s.Kind != catalog.Example:
		case s.Mark == catalog.Taught:
			err = u.setDormant(s, fits(blank, *s))
		case usersFiles && s.InForce() && s.Origin.File != "":
			if refusal := fits(blank, *s); refusal != nil {
				u.warn("%v", s.Origin.Blame(fmt.Errorf("this %s does not fit the domain: %w", s.Kind, refusal)))
			}
		}
	}
	return err
}

func trainOptions(o client.TrainOptions, stage string, progress client.ProgressFunc) (nlu.Options, error) {
	if o.Iterations < 0 || o.Iterations > maxIterations {
		return nlu.Options{}, errkind.New(client.ErrLimit, "%d iterations: the number must be from 1 to %d", o.Iterations, maxIterations)
	}
	return nlu.Options{
		Seed: o.Seed, Iterations: o.Iterations,
		NoLexicon: o.NoLexicon, NoTypes: o.NoTypes, NoMorphology: o.NoMorphology, NoRerank: o.NoRerank,
		Progress: steps(progress, stage, ""),
	}, nil
}

func steps(progress client.ProgressFunc, stage, unit string) func(done, total int) {
	return func(done, total int) {
		progress(client.Progress{Stage: stage, Done: int64(done), Total: int64(total), Unit: unit})
	}
}

// language returns the words and examples that are in force among statements.
func language(statements []catalog.Statement) (lexicon []nlu.Entry, examples []nlu.Example, err error) {
	for _, s := range statements {
		switch {
		case !s.InForce():
		case s.Kind == catalog.Word:
			lexicon = append(lexicon, nlu.Entry{})
			lexicon[len(lexicon)-1], err = statement.Word(s)
		case s.Kind == catalog.Example:
			examples = append(examples, nlu.Example{})
			examples[len(examples)-1], err = statement.Example(s)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return lexicon, examples, nil
}

// fits says why a model cannot take a word or an example, if it cannot.
func fits(model *nlu.Model, s catalog.Statement) error {
	switch s.Kind {
	case catalog.Word:
		entry, err := statement.Word(s)
		if err != nil {
			return err
		}
		return model.CheckEntry(entry)
	case catalog.Example:
		example, err := statement.Example(s)
		if err != nil {
			return err
		}
		return model.CheckExample(example)
	}
	return nil
}

// locate turns a model's refusal of many statements into that of the first at fault, with its file and line.
func locate(refusal error, model *nlu.Model, statements []catalog.Statement) error {
	if isRefusal(refusal) {
		for _, s := range statements {
			if s.InForce() && s.Origin.File != "" {
				if err := fits(model, s); err != nil {
					return Classify(s.Origin.Blame(err))
				}
			}
		}
	}
	return Classify(refusal)
}

// maxWarnings is how many warnings of an update are spelled out.
const maxWarnings = 20

func (u *Update) warn(format string, args ...any) {
	switch {
	case len(u.Warnings) < maxWarnings:
		u.Warnings = append(u.Warnings, fmt.Sprintf(format, args...))
	case len(u.Warnings) == maxWarnings:
		u.Warnings = append(u.Warnings, "there are more warnings like these")
	}
}

// setDormant sets a taught statement aside if it was refused, and wakes it if not. It returns any other error.
func (u *Update) setDormant(s *catalog.Statement, refusal error) error {
	if refusal != nil && !isRefusal(refusal) {
		return Classify(refusal)
	}
	if s.Dormant = refusal != nil; s.Dormant {
		u.warn("the taught %s %s no longer fits, and is set aside until it does: %v", s.Kind, s.Text, refusal)
	}
	return nil
}
