package main

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
)

var analyzeCommand = command{
	name:    "morph analyze",
	args:    "[WORD]",
	summary: "Find the roots of a word",
	details: `Each line gives the word, a root, its part of speech, a tag, the source and any labels.
With no word it reads one a line from standard input.`,
	examples: []string{"morph analyze ran", "morph analyze --json < words.txt"},
	setup: func(flags *pflag.FlagSet) action {
		asJSON := jsonFlag(flags)
		return func(ctx context.Context, a *app, args []string) error {
			handle := func(ctx context.Context, word string, _ bool) error {
				reply, err := a.client.Analyze(ctx, word)
				if err != nil {
					return err
				}
				return show(a, *asJSON, reply, a.out.Analyses)
			}
			return filter{format{json: *asJSON}, "morph analyze", "word", handle}.run(ctx, a, args)
		}
	},
}

var inflectCommand = command{
	name:    "morph inflect",
	args:    "ROOT POS TAG",
	summary: "Find the forms of a root",
	details: `POS is noun, verb, adj, adv or name.
TAG is BASE, PL, 3SG, PRS.PTCP, PST, PST.PTCP, CMPR or SPRL.`,
	examples: []string{"morph inflect run verb PST", "morph inflect big adj SPRL"},
	setup: func(flags *pflag.FlagSet) action {
		asJSON := jsonFlag(flags)
		return func(ctx context.Context, a *app, args []string) error {
			reply, err := a.client.Inflect(ctx, args[0], args[1], args[2])
			if err != nil {
				return err
			}
			err = show(a, *asJSON, reply, func(r *client.InflectReply) { a.out.Lines(r.Forms) })
			if err == nil && len(reply.Forms) == 0 {
				return fmt.Errorf("the %s %q has no %s form", reply.POS, reply.Root, reply.Tag)
			}
			return err
		}
	},
}
