package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/shlex"
)

func TestWrongUsageExitsWithTwoAndStartsNothing(t *testing.T) {
	h := newHome(t)
	for line, want := range map[string]string{
		``:                                 "no command given",
		`asc`:                              `unknown command "asc"`,
		`"Which states border Texas?"`:     `denote ask "Which states border Texas?"`,
		`--frob ask`:                       "--frob",
		`-d`:                               "needs an argument",
		`-d "" ask hello`:                  "empty",
		`ask --frob`:                       "--frob",
		`ask -k 0 hello`:                   "1 or more",
		`ask --json --csv hello`:           "not both",
		`teach`:                            "word, synonym, example, answer, fact, rule, file",
		`teach word abut`:                  "needs MEANING",
		`teach word lone star stateid(tx)`: "put quotes around",
		`import tables a.csv`:              `unknown command "import tables"`,
		`import table a.csv`:               "-d mydata",
		`domains remove`:                   "needs NAME",
		`domains remove ""`:                "empty",
		`eval`:                             "FILE or --folds",
		`eval --folds 3 file`:              "FILE or --folds",
		`eval --folds 1`:                   "2 or more",
		`eval --no-types file`:             "denote train",
		`morph inflect run verb`:           "needs TAG",
		`completion csh`:                   "bash, zsh, fish",
		`help frob`:                        "unknown command",
	} {
		args, err := shlex.Split(line)
		must(t, err)
		r := h.run(t, args...).exits(t, exitUsage)
		contains(t, r.stderr, want, "denote help")
		equal(t, r.stdout, "")
	}
	if _, err := os.Stat(h.path("data")); err == nil {
		t.Error("the data directory was created")
	}
}

func TestEveryCommandHasHelpWithExamplesThatParse(t *testing.T) {
	overview := usa.ok(t, "--help")
	for _, c := range under("") {
		contains(t, overview, c.synopsis())
		contains(t, usa.ok(t, append(strings.Fields(c.name), "--help")...), "Usage: denote "+c.name, "Examples:\n  denote ")
		for _, example := range c.examples {
			args, err := shlex.Split(example)
			must(t, err)
			if i := slices.IndexFunc(args, func(arg string) bool { return arg == "<" || arg == ">" }); i >= 0 {
				args = args[:i]
			}
			a := new(app)
			name, args, err := a.findName(args, new(bool))
			must(t, err)
			equal(t, name, c.name)
			flags := a.globalFlags(new(bool))
			c.setup(flags)
			must(t, flags.Parse(args))
			must(t, c.checkCount(flags.Args()))
		}
	}
}

func TestManualNamesEveryCommandAndFlag(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	must(t, err)
	for _, c := range under("") {
		contains(t, string(manual), "`"+strings.Replace(c.name, "forget ", "teach ", 1))
		contains(t, string(manual), flagNames(c.name)...)
	}
}

func TestVersion(t *testing.T) {
	contains(t, usa.ok(t, "--version"), "denote "+version+" (")
}

func TestCompletionOfFlagValues(t *testing.T) {
	h := newHome(t)
	for line, want := range map[string]string{
		"teach word --pos v":             "verb\n",
		"import table a.csv --dates ":    "dmy\nmdy\nymd\n",
		"import table --decimal = c":     "comma\n",
		"import table --dates dmy --dat": "--dates\n",
	} {
		equal(t, h.ok(t, append([]string{completeWord}, strings.Split(line, " ")...)...), want)
	}
}

func TestCompletionInEachShell(t *testing.T) {
	// Each script completes "denote -d usa import g" and "denote train --no-l".
	for shell, script := range map[string]string{
		"bash": `source <(denote completion bash)
			try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _denote; echo "${COMPREPLY[@]}"; }
			try denote -d usa import g; try denote train --no-l`,
		"zsh": `compdef() { :; }; compadd() { print -l -- ${(P)2}; }; source <(denote completion zsh)
			try() { words=("$@"); CURRENT=$#; _denote; }
			try denote -d usa import g; try denote train --no-l`,
		"fish": `denote completion fish | source
			complete -C "denote -d usa import g"; complete -C "denote train --no-l"`,
	} {
		t.Run(shell, func(t *testing.T) {
			needs(t, shell)
			h := newHome(t)
			cmd := h.program(shell, "-c", script)
			cmd.Env = append(cmd.Env, "HOME="+string(h))
			equal(t, capture(t, cmd).exits(t, 0).stdout, "geoquery\n--no-lexicon\n")
		})
	}
}
