package main

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/atomicfile"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

var backupCommand = command{
	name:     "backup",
	args:     "FILE",
	summary:  "Write all domains and word forms to one file",
	details:  `The daemon keeps serving. FILE is replaced only by a complete backup. "-" is standard output.`,
	examples: []string{"backup denote.backup"},
	setup:    noFlags(backup),
}

func backup(ctx context.Context, a *app, args []string) error {
	var size int64
	write := func(w io.Writer) error {
		_, err := a.client.Backup(ctx, observedWriter{w, func(n int) {
			size += int64(n)
			a.progress(client.Progress{Stage: "backing up", Done: size, Unit: "bytes"})
		}})
		return err
	}
	path := args[0]
	if path == "-" && isTerminal(os.Stdout) {
		return usageError{"a backup is binary: name a file, or redirect standard output", "backup"}
	} else if path == "-" {
		return write(os.Stdout)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // a pipe or a device must not be replaced
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(file), file.Close())
	}
	if err := atomicfile.Write(path, write); err != nil {
		return err
	}
	a.out.Linef("Wrote %s to %s.", render.Bytes(size), path)
	return nil
}

// observedWriter tells how many bytes each write took.
type observedWriter struct {
	io.Writer
	wrote func(n int)
}

func (w observedWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	w.wrote(n)
	return n, err
}

var restoreCommand = command{
	name:     "restore",
	args:     "FILE",
	summary:  "Replace all data by a backup",
	details:  `The backup is verified before anything is replaced. "-" is standard input.`,
	examples: []string{"restore denote.backup"},
	setup: reporting(func(p *render.Printer, report *client.RestoreReport) {
		p.Linef("Restored %s.", render.Count(len(report.Domains), "domain"))
		p.Domains(report.Domains)
	}, func(ctx context.Context, a *app, args []string) (*client.RestoreReport, error) {
		return withFiles(args, func(files []client.File) (*client.RestoreReport, error) {
			return a.client.Restore(ctx, files[0], a.progress)
		})
	}),
}

var checkCommand = command{
	name:     "check",
	summary:  "Verify the stores and the models",
	details:  "It recomputes each model's counts from its derivations. The exit status is 1 if it finds a problem.",
	examples: []string{"check"},
	setup: func(flags *pflag.FlagSet) action {
		asJSON := jsonFlag(flags)
		return func(ctx context.Context, a *app, _ []string) error {
			report, err := a.client.Check(ctx, a.progress)
			if err != nil {
				return err
			}
			if err := show(a, *asJSON, report, a.out.Checked); err != nil || len(report.Problems) == 0 {
				return err
			}
			return errors.New("found " + render.Count(len(report.Problems), "problem"))
		}
	},
}
