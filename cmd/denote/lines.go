package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
	"github.com/denote-db/denote/internal/textio"
)

const maxLineBytes = 1 << 20

var errLongLine = &client.Error{Code: client.ErrLimit.Code, Message: fmt.Sprintf("the line is longer than %d bytes", maxLineBytes)}

// format is how a command prints its replies.
type format struct{ json, csv bool }

func formatFlags(flags *pflag.FlagSet) *format {
	var f format
	flags.BoolVar(&f.json, "json", false, "print JSON, one line for each input")
	flags.BoolVar(&f.csv, "csv", false, "print CSV")
	return &f
}

// filter is a command that handles its arguments as one input, or else each line of standard input.
type filter struct {
	format
	name  string // of the command
	field string // of JSON and CSV that holds the input
	// handle prints the reply to one input, which may be one of several.
	handle func(ctx context.Context, input string, several bool) error
}

// run goes on past an input that fails, and fails itself at the end.
func (f filter) run(ctx context.Context, a *app, args []string) error {
	if f.json && f.csv {
		return usageError{"choose --json or --csv, not both", f.name}
	}
	if len(args) > 0 {
		input := strings.Join(args, " ")
		if f.csv {
			defer a.out.CSVHeader(render.Input{})
		}
		err := f.handle(ctx, input, false)
		if f.json && isUnreported(ctx, err) {
			return errors.Join(err, f.printFailure(a, input, err))
		}
		return err
	}
	if a.inPrompt {
		return usageError{f.name + " needs a " + f.field, f.name}
	}
	if f.csv {
		defer a.out.CSVHeader(render.Input{Field: f.field})
	}
	if isTerminal(os.Stdin) {
		a.notes.Linef("Type one %s a line; Ctrl-D ends.", f.field)
	}
	return f.runLines(ctx, a, readLines(os.Stdin))
}

func (f filter) runLines(ctx context.Context, a *app, lines <-chan line) error {
	var outcome error
	for {
		if err := a.flush(); err != nil { // before waiting, since the writer may be waiting for this reply
			return err
		}
		var l line
		select {
		case <-ctx.Done():
			return ctx.Err()
		case l = <-lines:
		}
		err := l.err
		switch {
		case errors.Is(err, io.EOF):
			return outcome
		case err == nil:
			err = f.handle(ctx, l.text, true)
		case !errors.Is(err, errLongLine):
			return fmt.Errorf("reading standard input: %w", err)
		}
		if err != nil {
			outcome = errReported
		}
		if !isUnreported(ctx, err) {
			continue
		}
		if !f.json && !errors.Is(err, client.ErrInvalid) && !errors.Is(err, client.ErrLimit) {
			return err // not this line's fault, so every other would fail too
		}
		a.complain(fmt.Errorf("line %d: %w", l.number, err))
		if err := f.printFailure(a, l.text, err); err != nil {
			return err
		}
	}
}

func isUnreported(ctx context.Context, err error) bool {
	return err != nil && !errors.Is(err, errReported) && ctx.Err() == nil
}

// printFailure keeps the place of a failed input in JSON or CSV output.
func (f filter) printFailure(a *app, input string, failure error) error {
	switch {
	case f.json && f.name == "ask":
		return a.out.JSON(client.Reply{
			Question: input, Status: client.Failed, Error: failure.Error(),
			Answer: []client.Value{}, Names: []string{}, UnknownWords: []string{}, Corrections: []client.Correction{},
		})
	case f.json:
		return a.out.JSON(map[string]string{f.field: input, "status": string(client.Failed), "error": failure.Error()})
	case f.csv:
		a.out.CSVAnswer(render.Input{Field: f.field, Text: input, Status: string(client.Failed)}, nil, nil)
	}
	return nil
}

// line is a non-blank line of input, or the error that stands in its place.
type line struct {
	number int
	text   string
	err    error
}

// readLines reads on a goroutine of its own, so that Ctrl-C need not wait for the next line. The last line it
// sends has an error other than errLongLine.
func readLines(r io.Reader) <-chan line {
	lines := make(chan line)
	go func() {
		reader := bufio.NewReaderSize(textio.Decode(r), maxLineBytes+1)
		for number := 1; ; number++ {
			text, err := reader.ReadSlice('\n')
			l := line{number: number, text: strings.TrimSpace(string(text))}
			for errors.Is(err, bufio.ErrBufferFull) {
				l.text, l.err = fmt.Sprintf("%.80s", l.text), errLongLine
				_, err = reader.ReadSlice('\n')
			}
			if l.text != "" || l.err != nil {
				lines <- l
			}
			if err != nil {
				lines <- line{err: err}
				return
			}
		}
	}()
	return lines
}
