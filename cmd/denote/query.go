package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

var queryCommand = command{
	name:    "query",
	args:    "[FORM]",
	summary: "Run a Datalog query",
	details: "With no form it reads one a line from standard input.",
	examples: []string{
		`query "answer(A,(state(A),next_to(A,B),const(B,stateid(texas))))"`,
		`query --csv "answer(A,river(A))" > rivers.csv`,
	},
	setup: func(flags *pflag.FlagSet) action {
		var request client.QueryRequest
		f := formatFlags(flags)
		sqlFlag(flags, &request.TableRequest)
		return func(ctx context.Context, a *app, args []string) error {
			handle := func(ctx context.Context, form string, several bool) error {
				request.Form = form
				return a.query(ctx, request, *f, several)
			}
			return filter{*f, "query", "form", handle}.run(ctx, a, args)
		}
	},
}

func (a *app) query(ctx context.Context, request client.QueryRequest, f format, several bool) error {
	if !f.json && !f.csv {
		request.Limit = a.out.RowLimit()
	}
	reply, err := a.client.QueryWith(ctx, a.domain, request)
	switch {
	case err != nil:
		return err
	case f.json:
		return a.out.JSON(reply)
	case f.csv && several:
		a.printCSV(render.Input{Field: "form", Text: request.Form, Status: string(client.Answered)}, reply.Form, reply.Table, reply.Answer, reply.Names)
	case f.csv:
		a.printCSV(render.Input{}, reply.Form, reply.Table, reply.Answer, reply.Names)
	default:
		if several {
			a.out.Linef("> %s", request.Form)
			defer a.out.Blank()
		}
		a.out.Result(reply.Table, reply.Answer, reply.Names)
		a.out.SQL(reply.SQL)
		a.notes.Notes(reply.Notes)
	}
	return nil
}

var sayCommand = command{
	name:    "say",
	args:    "[FORM]",
	summary: "Put a Datalog query into English",
	details: "With no form it reads one a line from standard input.",
	examples: []string{
		`say "answer(A,largest(A,state(A)))"`,
		`say -k 5 --sample "answer(A,count(B,river(B),A))"`,
	},
	setup: func(flags *pflag.FlagSet) action {
		var request client.SayRequest
		asJSON := jsonFlag(flags)
		flags.VarP(atLeast{&request.K, 1}, "sentences", "k", "print `N` sentences, the best first")
		flags.BoolVar(&request.Sample, "sample", false, "draw sentences at random")
		flags.Int64Var(&request.Seed, "seed", 0, "with --sample, draw the same ones for the same `N`")
		return func(ctx context.Context, a *app, args []string) error {
			handle := func(ctx context.Context, form string, _ bool) error {
				request.Form = form
				reply, err := a.client.Say(ctx, a.domain, request)
				if err != nil {
					return err
				}
				return show(a, *asJSON, reply, func(r *client.SayReply) { a.out.Lines(r.Sentences) })
			}
			return filter{format{json: *asJSON}, "say", "form", handle}.run(ctx, a, args)
		}
	},
}
