package main

import (
	"context"
	"strings"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

// lessonVerb is what tells teach from forget, which take the same words.
type lessonVerb struct {
	name, does string
	second     func(arg string) string // how a lesson's second argument is written in the usage
	lessons    func(*client.Client, context.Context, string, ...client.Lesson) (*client.Change, error)
	files      func(*client.Client, context.Context, string, []client.File, client.ProgressFunc) (*client.Change, error)
}

var (
	teach = lessonVerb{"teach", "Add", func(arg string) string { return arg },
		(*client.Client).Teach, (*client.Client).TeachFiles}
	forget = lessonVerb{"forget", "Remove", func(arg string) string { return "[" + arg + "]" },
		(*client.Client).Forget, (*client.Client).ForgetFiles}
)

var lessonKinds = []struct {
	kind          client.LessonKind
	first, second string
	what, details string
	examples      []string
}{
	{client.Word, "PHRASE", "MEANING", "a word or a name",
		`MEANING is a predicate or an entity. Give the phrase uninflected: its other forms follow.
The part of speech and the order of a relation's arguments are worked out from the types.`,
		[]string{`abut next_to`, `"lone star state" "stateid(texas)"`, `--pos verb --inverse host loc`}},
	{client.Synonym, "PHRASE", "KNOWN", "another word for a known one",
		"PHRASE has every meaning of the phrase KNOWN.",
		[]string{`waterway river`}},
	{client.Example, "QUESTION", "FORM", "a question and what it means",
		"A taught example wins for its question, and for the same wording with other names.",
		[]string{`"How big is Ohio?" "answer(A,(population(B,A),const(B,stateid(ohio))))"`}},
	{client.Answer, "QUESTION", "VALUE...", "a question and its right answer",
		`The most probable reading whose answer is exactly these values is shown, and taught as an example.
Check it: a wrong reading can have the right answer by chance. If no reading has it, nothing changes.`,
		[]string{`"Which states touch Maine?" "New Hampshire"`}},
	{client.Fact, "FACT", "", "a fact",
		"A name in a taught fact can be asked about at once.",
		[]string{`"major(cityid(burlington,vt))"`}},
	{client.Rule, "RULE", "", "a Datalog rule",
		"Once a rule defines a predicate, `teach word` can give it a name.",
		[]string{`"crowded(S) :- state(S), density(S,D), D > 500"`}},
}

func lessonCommands(verb lessonVerb) []command {
	var commands []command
	for _, k := range lessonKinds {
		c := command{
			name:    verb.name + " " + string(k.kind),
			args:    k.first,
			summary: verb.does + " " + k.what,
			details: k.details,
			setup:   func(flags *pflag.FlagSet) action { return verb.setupLesson(flags, k.kind) },
		}
		if k.second != "" {
			c.args += " " + verb.second(k.second)
		}
		if strings.Contains(c.args, "[") {
			c.details = "Without " + k.second + ", it forgets every meaning of the " + strings.ToLower(k.first) + "."
		}
		for _, example := range k.examples {
			c.examples = append(c.examples, c.name+" "+example)
		}
		commands = append(commands, c)
	}
	return append(commands, command{
		name:    verb.name + " file",
		args:    "FILE...",
		summary: verb.does + " all that files hold, as one change",
		details: `The files may mix lexicon entries (word/3, or parse/3 as in the paper's lexicons), examples (parse/2),
facts and rules. If one clause is refused, nothing changes. "-" is standard input.`,
		examples: []string{verb.name + " file words.pl examples.pl"},
		setup: reporting((*render.Printer).Change, func(ctx context.Context, a *app, args []string) (*client.Change, error) {
			return withFiles(args, func(files []client.File) (*client.Change, error) {
				return verb.files(a.client, ctx, a.domain, files, a.progress)
			})
		}),
	})
}

func (verb lessonVerb) setupLesson(flags *pflag.FlagSet, kind client.LessonKind) action {
	lesson := client.Lesson{Kind: kind}
	switch kind {
	case client.Fact, client.Rule:
		if verb.name == "teach" {
			flags.BoolVar(&lesson.New, "new", false, "take it as it stands, even if a name in it looks like a known one, mistyped")
		}
	case client.Word:
		flags.StringVar(&lesson.POS, "pos", "", "the part of speech, `POS`, such as noun, verb, adj, prep, participle or name")
		completeWith(flags, "pos", "noun", "verb", "adj", "participle", "prep", "wh", "feature", "unit", "hedge", "superlative", "name", "filler")
		flags.BoolVar(&lesson.Inverse, "inverse", false, "take the relation's arguments the other way round")
	}
	return reporting((*render.Printer).Change, func(ctx context.Context, a *app, args []string) (*client.Change, error) {
		lesson.Text, lesson.Meaning = args[0], strings.Join(args[1:], "\n")
		return verb.lessons(a.client, ctx, a.domain, lesson)
	})(flags)
}

var undoCommand = command{
	name:     "undo",
	summary:  "Reverse the latest teach or forget",
	details:  "Run it again to reverse the one before.",
	examples: []string{"undo"},
	setup: reporting((*render.Printer).Change, func(ctx context.Context, a *app, _ []string) (*client.Change, error) {
		return a.client.Undo(ctx, a.domain)
	}),
}

var historyCommand = command{
	name:     "history",
	summary:  "List a domain's changes, the newest first",
	examples: []string{"history", "-d staff history -n 5"},
	setup: func(flags *pflag.FlagSet) action {
		var limit int
		flags.VarP(atLeast{&limit, 1}, "limit", "n", "list only the latest `N`")
		return reporting((*render.Printer).History, func(ctx context.Context, a *app, _ []string) ([]client.Change, error) {
			return a.client.History(ctx, a.domain, limit)
		})(flags)
	},
}
