package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// version is the release. A command talks only to a daemon of the same one.
var version = "0.1.0"

var versionCommand = command{
	name:     "version",
	summary:  "Print the version",
	details:  "`denote --version` does the same.",
	examples: []string{"version"},
	offline:  true,
	setup: noFlags(func(_ context.Context, a *app, _ []string) error {
		build := runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH
		if info, ok := debug.ReadBuildInfo(); ok {
			for _, setting := range info.Settings {
				if setting.Key == "vcs.revision" {
					build = fmt.Sprintf("commit %.12s, %s", setting.Value, build)
				}
			}
		}
		a.out.Linef("denote %s (%s)", version, build)
		return nil
	}),
}

func helpCommand() command {
	return command{
		name:     "help",
		args:     "[COMMAND...]",
		summary:  "Describe a command, with examples",
		examples: []string{"help import table"},
		offline:  true,
		setup: noFlags(func(_ context.Context, a *app, args []string) error {
			return a.help(strings.Join(args, " "))
		}),
	}
}

// help describes a command, a group of commands, or with an empty name all of them.
func (a *app) help(name string) error {
	commands := under(name)
	switch {
	case name == "":
		a.overview()
	case len(commands) == 0:
		return unknownCommand("", []string{name})
	case commands[0].name == name:
		a.describe(commands[0])
	default:
		a.out.Linef("Usage:")
		var rows [][]string
		var examples []string
		for _, c := range commands {
			rows = append(rows, []string{"denote " + c.synopsis(), c.summary})
			examples = append(examples, c.examples[0])
		}
		a.out.Table("  ", rows)
		a.examples(examples)
		a.out.Blank()
		a.out.Linef("Run `denote help %s` and so on for flags and details.", commands[0].name)
	}
	return nil
}

func (a *app) overview() {
	a.out.Text("Denote answers English questions from stored facts.\n\nUsage: denote [-d DOMAIN] COMMAND")
	var rows [][]string
	for _, s := range sections() {
		rows = append(rows, nil, []string{s.title + ":"})
		for _, c := range s.commands {
			rows = append(rows, []string{"  " + c.synopsis(), c.summary})
		}
	}
	a.out.Table("", rows)
	a.listFlags("Flags of every command:", new(app).globalFlags(new(bool)))
	a.examples([]string{
		`ask "Which states border Texas?"`,
		`-d staff import table employees.csv departments.csv`,
		`-d staff ask "Which department has the most employees?"`,
	})
	a.out.Text("\nData lives in $DENOTE_HOME, by default ~/.local/share/denote.")
}

func (a *app) describe(c command) {
	a.out.Text(fmt.Sprintf("Usage: denote %s\n\n%s.", c.synopsis(), c.summary))
	if c.details != "" {
		a.out.Text("\n" + c.details)
	}
	flags := newFlags()
	if c.setup(flags); flags.HasAvailableFlags() {
		a.listFlags("Flags:", flags)
	}
	a.examples(c.examples)
}

func (a *app) listFlags(title string, flags *pflag.FlagSet) {
	var rows [][]string
	flags.VisitAll(func(f *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(f)
		name := "    --" + f.Name
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", --" + f.Name
		}
		if f.Value.Type() != "bool" {
			name += " " + value
		}
		if !f.Hidden {
			rows = append(rows, []string{name, usage})
		}
	})
	a.out.Text("\n" + title)
	a.out.Table("  ", rows)
}

func (a *app) examples(lines []string) {
	a.out.Text("\nExamples:")
	for _, line := range lines {
		a.out.Linef("  denote %s", line)
	}
}

func (c command) synopsis() string { return strings.TrimSpace(c.name + " " + c.args) }

// usageError is a command line that cannot be carried out as it stands.
type usageError struct {
	message string
	topic   string // the command or group concerned
}

func (e usageError) Error() string { return e.message }

func (e usageError) hint() string {
	hint := fmt.Sprintf("Run `%s` for more.", strings.TrimSpace("denote help "+e.topic))
	if c, ok := lookup(e.topic); ok {
		return "Usage: denote " + c.synopsis() + "\n" + hint
	}
	return hint
}

// unknownCommand words the failure to find a command of a group, or of the empty group, at the start of args.
func unknownCommand(group string, args []string) error {
	choices := strings.Join(nextWords(group), ", ")
	switch {
	case len(args) == 0 && group == "":
		return usageError{`no command given; try: denote ask "Which states border Texas?"`, ""}
	case len(args) == 0:
		return usageError{fmt.Sprintf("%s needs one of: %s", group, choices), group}
	case group == "" && strings.Contains(args[0], " "):
		return usageError{fmt.Sprintf("unknown command; for a question, run: denote ask %q", args[0]), ""}
	}
	return usageError{fmt.Sprintf("unknown command %q; choose from: %s", strings.TrimSpace(group+" "+args[0]), choices), group}
}

// nextWords returns the words that can follow name in the name of a command.
func nextWords(name string) []string {
	var words []string
	for _, c := range under(name) {
		if rest := strings.Fields(strings.TrimPrefix(c.name, name)); len(rest) > 0 {
			words = append(words, rest[0])
		}
	}
	return slices.Compact(words)
}
