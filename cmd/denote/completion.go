package main

import (
	"context"
	"embed"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
)

// completeWord is the hidden command through which the shells' scripts ask what may be typed next.
const completeWord = "__complete"

//go:embed shell
var shellScripts embed.FS

var completionCommand = command{
	name:    "completion",
	args:    "SHELL",
	summary: "Print the completion script for bash, zsh or fish",
	examples: []string{
		"completion bash > ~/.local/share/bash-completion/completions/denote",
		`completion zsh > "${fpath[1]}/_denote"`,
		"completion fish > ~/.config/fish/completions/denote.fish",
	},
	offline: true,
	setup: noFlags(func(_ context.Context, a *app, args []string) error {
		script, err := shellScripts.ReadFile("shell/denote." + args[0])
		if err != nil {
			return usageError{fmt.Sprintf("unknown shell %q; choose from: bash, zsh, fish", args[0]), "completion"}
		}
		a.out.Text(string(script))
		return nil
	}),
}

// complete prints the words that start with the last of typed and can follow the others.
func (a *app) complete(ctx context.Context, typed []string) error {
	if last := len(typed) - 1; last >= 0 {
		a.out.Lines(a.completions(ctx, typed[:last], typed[last]))
	}
	return nil
}

func (a *app) completions(ctx context.Context, before []string, prefix string) []string {
	// Bash cuts --flag=value into three words.
	if prefix == "=" {
		prefix = ""
	} else if n := len(before); n > 0 && before[n-1] == "=" {
		before = before[:n-1]
	}
	return startingWith(prefix, a.candidates(ctx, before, strings.HasPrefix(prefix, "-")))
}

func startingWith(prefix string, words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.HasPrefix(word, prefix) })
}

func (a *app) candidates(ctx context.Context, before []string, wantsFlag bool) []string {
	if n := len(before); n > 0 && (before[n-1] == "-d" || before[n-1] == "--domain") {
		return a.domainNames(ctx)
	}
	if values := flagValues(before); values != nil {
		return values
	}
	name, args, err := new(app).findName(before, new(bool))
	switch {
	case err != nil:
		return nil
	case wantsFlag:
		return flagNames(name)
	case name == "help":
		return nextWords(strings.Join(args, " "))
	case len(args) > 0:
		return nil
	case name == "domains remove":
		return a.domainNames(ctx)
	case name == "completion":
		return []string{"bash", "zsh", "fish"}
	}
	return nextWords(name)
}

func flagsOf(name string) *pflag.FlagSet {
	flags := new(app).globalFlags(new(bool))
	if c, ok := lookup(name); ok {
		c.setup(flags)
	}
	return flags
}

// valuesAnnotation is the key under which a flag lists the values to complete.
const valuesAnnotation = "values"

// completeWith has the shells complete a flag with some values, though it may take others.
func completeWith(flags *pflag.FlagSet, name string, values ...string) {
	flags.Lookup(name).Annotations = map[string][]string{valuesAnnotation: values}
}

// flagValues returns the values of the flag that ends a command line, if it has a list of them.
func flagValues(line []string) []string {
	last := len(line) - 1
	if last < 0 || !strings.HasPrefix(line[last], "--") {
		return nil
	}
	name, _, err := new(app).findName(line[:last], new(bool))
	flag := flagsOf(name).Lookup(line[last][2:])
	if err != nil || flag == nil {
		return nil
	}
	if value, ok := flag.Value.(oneOf); ok {
		return value.choices
	}
	return flag.Annotations[valuesAnnotation]
}

func flagNames(name string) []string {
	var names []string
	flagsOf(name).VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			names = append(names, "--"+f.Name)
		}
	})
	return names
}

// domainNames asks only a daemon that is already running: pressing Tab should start nothing.
func (a *app) domainNames(ctx context.Context) []string {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	if a.connect() != nil {
		return nil
	}
	status, err := a.client.Status(ctx)
	if err != nil {
		return []string{client.DefaultDomain}
	}
	var names []string
	for _, d := range status.Domains {
		names = append(names, d.Name)
	}
	return names
}
