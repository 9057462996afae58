package main

import (
	"context"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

func askCommand() command {
	return command{
		name:    "ask",
		args:    "[QUESTION...]",
		summary: "Answer a question in English",
		details: `With no question it reads one a line from a pipe, or opens a prompt on a terminal.
The exit status is 1 if a question was not understood or its answer is unsure.`,
		examples: []string{
			`ask "Which states border Texas?"`,
			`ask -k 3 --explain "What is the population of New York?"`,
			`ask --json < questions.txt`,
			`ask --conversation < questions.txt`,
		},
		setup: func(flags *pflag.FlagSet) action {
			var request client.AskRequest
			f := formatFlags(flags)
			flags.VarP(atLeast{&request.K, 1}, "readings", "k", "list the `N` best readings")
			flags.BoolVar(&request.Explain, "explain", false, "draw the derivation tree")
			flags.BoolVar(&request.Paraphrase, "english", false, "with --json, put each reading into English too")
			sqlFlag(flags, &request.TableRequest)
			converse := flags.Bool("conversation", false, "let each line of a pipe follow on from the one before")
			flags.Var(moment{&request.Now}, "now", "take \"today\" to be `DATE`")
			return func(ctx context.Context, a *app, args []string) error {
				if !f.json && !f.csv {
					request.Paraphrase, request.Advise, request.Limit = true, true, a.out.RowLimit()
					if len(args) == 0 && !a.inPrompt && isTerminal(os.Stdin) && isTerminal(os.Stdout) {
						return a.converse(ctx, request)
					}
				}
				handle := func(ctx context.Context, question string, several bool) error {
					request.Question = question
					reply, err := a.client.Ask(ctx, a.domain, request)
					if err != nil {
						return err
					}
					if *converse {
						request.Conversation = reply.Conversation
					}
					return a.printReply(reply, *f, several)
				}
				return filter{*f, "ask", "question", handle}.run(ctx, a, args)
			}
		},
	}
}

func (a *app) printReply(reply *client.Reply, f format, several bool) error {
	switch {
	case f.json:
		if err := a.out.JSON(reply); err != nil {
			return err
		}
	case f.csv && several:
		a.printCSV(render.Input{Field: "question", Text: reply.Question, Status: string(reply.Status)}, reply.Form, reply.Table, reply.Answer, reply.Names)
	case f.csv:
		a.printCSV(render.Input{}, reply.Form, reply.Table, reply.Answer, reply.Names)
		a.notes.Verdict(reply)
		a.notes.Caveats(reply)
	default:
		if several {
			a.out.Linef("> %s", reply.Question)
			defer a.out.Blank()
		}
		if a.out.Reply(reply); a.out.IsPlain(reply.Table) && !reply.Declined {
			a.notes.Notes(reply.Notes)
		}
	}
	return a.outcome(reply)
}

// printCSV writes a table form of several columns as it stands, and any other answer as names and values.
func (a *app) printCSV(in render.Input, form string, t client.Table, values []client.Value, names []string) {
	if len(t.Columns) > 1 && strings.HasPrefix(form, "table(") {
		a.out.CSVTable(in, t.Columns, t.Rows)
	} else {
		a.out.CSVAnswer(in, values, names)
	}
	a.notes.Notes(t.Notes)
	a.notes.SQL(t.SQL)
}

// outcome fails unless a question was answered.
func (a *app) outcome(reply *client.Reply) error {
	if reply.Status == client.Answered {
		return nil
	}
	if reply.Error != "" {
		a.notes.Text("denote: " + reply.Error)
	}
	return errReported
}
