package main

import (
	"context"
	"os"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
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
		},
		setup: func(flags *pflag.FlagSet) action {
			var request client.AskRequest
			f := formatFlags(flags)
			flags.VarP(atLeast{&request.K, 1}, "readings", "k", "list the `N` best readings")
			flags.BoolVar(&request.Explain, "explain", false, "draw the derivation tree")
			flags.BoolVar(&request.Paraphrase, "english", false, "with --json, word each reading in English too")
			return func(ctx context.Context, a *app, args []string) error {
				if !f.json && !f.csv {
					request.Paraphrase = true
					if len(args) == 0 && !a.inPrompt && isTerminal(os.Stdin) && isTerminal(os.Stdout) {
						return a.converse(ctx, request)
					}
				}
				handle := func(ctx context.Context, question string, several bool) error {
					request.Question = question
					return a.ask(ctx, request, *f, several)
				}
				return filter{*f, "ask", "question", handle}.run(ctx, a, args)
			}
		},
	}
}

func (a *app) ask(ctx context.Context, request client.AskRequest, f format, several bool) error {
	reply, err := a.client.Ask(ctx, a.domain, request)
	if err != nil {
		return err
	}
	switch {
	case f.json:
		if err := a.out.JSON(reply); err != nil {
			return err
		}
	case f.csv && several:
		a.out.CSVAnswer(reply.Answer, reply.Names, reply.Question, string(reply.Status))
	case f.csv:
		a.out.CSVAnswer(reply.Answer, reply.Names)
		a.notes.Verdict(reply)
		a.notes.Caveats(reply)
	case several:
		a.out.Linef("> %s", reply.Question)
		a.out.Reply(reply)
		a.out.Blank()
	default:
		a.out.Reply(reply)
	}
	return a.outcome(reply)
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
