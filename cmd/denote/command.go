package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/cmd/denote/internal/render"
)

// action runs a command on the arguments that are not flags.
type action func(ctx context.Context, a *app, args []string) error

// command is one entry of the table from which dispatch, help and completion all work.
type command struct {
	name     string // one word, or a group and a word
	args     string // such as "PHRASE [MEANING]" or "FILE..."; also gives how many it takes
	summary  string
	details  string
	examples []string // without "denote"
	offline  bool     // needs no data directory
	// setup declares the command's flags and returns the action that reads them.
	setup func(flags *pflag.FlagSet) action
}

// section is a heading of the help and its commands.
type section struct {
	title    string
	commands []command
}

func sections() []section {
	return []section{
		{"Ask", []command{askCommand(), describeCommand, queryCommand, sayCommand, webCommand, mcpCommand}},
		{"Teach", slices.Concat(lessonCommands(teach), lessonCommands(forget), []command{historyCommand, undoCommand})},
		{"Domains", slices.Concat(importCommands(), []command{connectCommand, exportCommand, domainsCommand, removeDomainCommand})},
		{"Language", []command{trainCommand, evalCommand, analyzeCommand, inflectCommand}},
		{"Daemon", []command{serveCommand, statusCommand, stopCommand, backupCommand, restoreCommand, checkCommand}},
		{"Help", []command{helpCommand(), completionCommand, versionCommand}},
	}
}

// under returns the commands whose names start with the given words.
func under(name string) []command {
	var found []command
	for _, s := range sections() {
		for _, c := range s.commands {
			if name == "" || strings.HasPrefix(c.name+" ", name+" ") {
				found = append(found, c)
			}
		}
	}
	return found
}

func lookup(name string) (command, bool) {
	if found := under(name); len(found) > 0 && found[0].name == name {
		return found[0], true
	}
	return command{}, false
}

// noFlags is the setup of a command that has none.
func noFlags(run action) func(*pflag.FlagSet) action {
	return func(*pflag.FlagSet) action { return run }
}

// reporting is the setup of a command that makes one request and prints its report, for people or as JSON.
func reporting[T any](forPeople func(*render.Printer, T), request func(context.Context, *app, []string) (T, error)) func(*pflag.FlagSet) action {
	return func(flags *pflag.FlagSet) action {
		asJSON := jsonFlag(flags)
		return func(ctx context.Context, a *app, args []string) error {
			report, err := request(ctx, a, args)
			if err != nil {
				return err
			}
			return show(a, *asJSON, report, func(report T) { forPeople(a.out, report) })
		}
	}
}

// run carries out one command line.
func (a *app) run(ctx context.Context, args []string) error {
	if len(args) > 0 && args[0] == completeWord {
		return a.complete(ctx, args[1:])
	}
	if len(args) > 0 && args[0] == "--version" {
		args = []string{versionCommand.name}
	}
	var wantsHelp bool
	name, args, err := a.findName(args, &wantsHelp)
	if err != nil {
		return err
	}
	c, found := lookup(name)
	if !found && wantsHelp {
		return a.help(name)
	} else if !found {
		return unknownCommand(name, args)
	}
	flags := a.globalFlags(&wantsHelp)
	run := c.setup(flags)
	if err := flags.Parse(args); err != nil {
		return usageError{err.Error(), name}
	}
	if wantsHelp {
		return a.help(name)
	}
	if err := c.checkCount(flags.Args()); err != nil {
		return err
	}
	if !c.offline {
		if err := a.connect(); err != nil {
			return err
		}
		if !a.quiet && name != serveCommand.name {
			a.meter.Await("waiting for the daemon") // which trains the built-in domain at its first use
		}
	}
	return run(ctx, a, flags.Args())
}

// findName takes from args the words that name a command or a group, and the global flags among them.
func (a *app) findName(args []string, wantsHelp *bool) (name string, rest []string, err error) {
	for len(under(name)) > 1 {
		flags := a.globalFlags(wantsHelp)
		flags.SetInterspersed(false)
		if err := flags.Parse(args); err != nil {
			if _, isCommand := lookup(name); isCommand {
				break // the flag may be its own
			}
			return "", nil, usageError{err.Error(), name}
		}
		args = flags.Args()
		if len(args) == 0 || args[0] == "" {
			break
		}
		longer := strings.TrimSpace(name + " " + args[0])
		if len(under(longer)) == 0 {
			break
		}
		name, args = longer, args[1:]
	}
	return name, args, nil
}

func (c command) checkCount(args []string) error {
	names := strings.Fields(c.args)
	if len(args) < len(names) && !strings.HasPrefix(names[len(args)], "[") {
		return usageError{fmt.Sprintf("%s needs %s", c.name, strings.TrimSuffix(names[len(args)], "...")), c.name}
	}
	if len(args) > len(names) && !strings.Contains(c.args, "...") {
		message := fmt.Sprintf("unexpected argument %q", args[len(names)])
		if len(names) > 0 {
			message += "; put quotes around an argument of several words"
		}
		return usageError{message, c.name}
	}
	return nil
}
