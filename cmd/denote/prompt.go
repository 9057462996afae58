package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/google/shlex"
	"github.com/peterh/liner"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/atomicfile"
)

const (
	promptHistory = "prompt_history" // in the data directory
	promptChoices = 5                // readings offered to pick from
)

const promptHelp = `Type a question, or one of these:
  :wrong        list the readings of the last question, and learn the one you pick
  :explain      draw the derivation of the last question
  :use DOMAIN   switch to another domain
  :COMMAND      run a denote command, such as  :teach word abut next_to  or  :undo
  :quit         leave, as Ctrl-D does
The arrow keys edit and recall lines, Ctrl-R searches them, and Tab completes a command.`

var promptWords = []string{"wrong", "explain", "use", "quit"}

// prompt is a conversation on a terminal.
type prompt struct {
	*app
	editor  *liner.State
	request client.AskRequest // holds the last question
}

// converse answers questions until the user leaves.
func (a *app) converse(ctx context.Context, request client.AskRequest) (err error) {
	p := prompt{app: a, request: request}
	if err := p.use(ctx, cmp.Or(a.domain, client.DefaultDomain)); err != nil {
		return err
	}
	a.out.Linef("Type :help for help, Ctrl-D to leave.")

	// From here on Ctrl-C cancels one line, not the conversation.
	a.freeSignals()
	ctx = context.WithoutCancel(ctx)
	p.editor = liner.NewLiner()
	defer func() { err = errors.Join(err, p.editor.Close()) }()
	p.editor.SetCtrlCAborts(true)
	p.editor.SetMultiLineMode(true)
	p.editor.SetTabCompletionStyle(liner.TabPrints)
	p.editor.SetCompleter(func(line string) []string { return p.completeLine(ctx, line) })
	p.loadHistory()

	for {
		line, err := p.read(a.domain + "> ")
		switch {
		case errors.Is(err, io.EOF):
			a.out.Blank()
			return nil
		case err != nil:
			return err
		case line == ":quit" || line == ":q" || line == "quit" || line == "exit":
			return nil
		case line != "":
			p.remember(line)
			lineCtx, release := signal.NotifyContext(ctx, os.Interrupt)
			a.finish(lineCtx, p.handle(lineCtx, line))
			release()
			a.out.Blank()
		}
	}
}

// read returns a trimmed line, which is empty if Ctrl-C dropped it.
func (p *prompt) read(label string) (string, error) {
	if err := p.flush(); err != nil {
		return "", err
	}
	line, err := p.editor.Prompt(label)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", nil
	}
	return strings.TrimSpace(line), err
}

func (p *prompt) handle(ctx context.Context, line string) error {
	if line == "help" || line == "?" {
		line = ":help"
	}
	commandLine, isCommand := strings.CutPrefix(line, ":")
	if !isCommand { // a reply offers whole commands to paste
		commandLine, isCommand = strings.CutPrefix(line, "denote ")
	}
	if !isCommand {
		p.request.Question = line
		return p.answer(ctx)
	}
	args, err := shlex.Split(commandLine)
	if err != nil {
		return errors.New("a quotation mark is not closed")
	}
	switch first := strings.Join(args[:min(1, len(args))], ""); {
	case first == "" || first == "help" && len(args) == 1:
		p.out.Text(promptHelp)
		return nil
	case first == "use" && len(args) == 2:
		return p.use(ctx, args[1])
	case first == "use":
		return errors.New(":use needs the name of a domain; :domains lists them")
	case first == "wrong" || first == "explain":
		return p.revisit(ctx, first == "explain")
	}
	inner := *p.app // so that a -d on this line does not outlast it
	inner.inPrompt = true
	return inner.run(ctx, args)
}

// use switches to a domain, and offers a question that it can answer.
func (p *prompt) use(ctx context.Context, domain string) error {
	questions, err := p.client.Questions(ctx, domain, 1)
	if err != nil {
		return err
	}
	p.domain, p.request.Question = domain, ""
	if len(questions) > 0 {
		p.out.Linef("Ask about %s, for example: %s", domain, questions[0])
	}
	return nil
}

func (p *prompt) answer(ctx context.Context) error {
	reply, err := p.client.Ask(ctx, p.domain, p.request)
	if err != nil {
		return err
	}
	if reply.Status != client.Unsure {
		p.out.Reply(reply)
		return p.outcome(reply)
	}
	reply.Readings = nil // they are about to be listed
	p.out.Reply(reply)
	p.out.Blank()
	return p.revisit(ctx, false)
}

// revisit asks the last question again, to draw its derivation or else to offer its readings.
func (p *prompt) revisit(ctx context.Context, explain bool) error {
	if p.request.Question == "" {
		return errors.New("ask a question first")
	}
	request := p.request
	request.Explain, request.K = explain, max(request.K, promptChoices)
	reply, err := p.client.Ask(ctx, p.domain, request)
	switch {
	case err != nil:
		return err
	case len(reply.Readings) == 0:
		return errors.New("that question has no reading; `:teach example QUESTION FORM` gives it one")
	case explain && reply.Derivation != nil:
		p.out.Tree(reply.Derivation)
		return nil
	}
	return p.learn(ctx, reply)
}

// learn lists the readings of a question and teaches the one that the user picks.
func (p *prompt) learn(ctx context.Context, reply *client.Reply) error {
	p.out.Readings(reply.Readings)
	for {
		choice, err := p.read("Which did you mean? (number, or Enter for none) ")
		if errors.Is(err, io.EOF) {
			p.out.Blank()
			return nil
		} else if err != nil || choice == "" {
			return err
		}
		n, err := strconv.Atoi(choice)
		if err != nil || n < 1 || n > len(reply.Readings) {
			p.out.Linef("Type a number from 1 to %d.", len(reply.Readings))
			continue
		}
		reading := reply.Readings[n-1]
		lesson := client.Lesson{Kind: client.Example, Text: reply.Question, Meaning: reading.Form}
		if _, err := p.client.Teach(ctx, p.domain, lesson); err != nil {
			return err
		}
		p.out.Answer(reading.Answer, reading.Names)
		p.out.Linef("Learned. :undo takes it back.")
		return nil
	}
}

// completeLine returns the lines that finish the last word of a command.
func (p *prompt) completeLine(ctx context.Context, line string) []string {
	typed, isCommand := strings.CutPrefix(line, ":")
	if !isCommand {
		return nil
	}
	cut := strings.LastIndexByte(typed, ' ') + 1
	before, prefix := strings.Fields(typed[:cut]), typed[cut:]
	if slices.Equal(before, []string{"use"}) {
		before = []string{"--domain"}
	}
	words := p.completions(ctx, before, prefix)
	if len(before) == 0 {
		words = append(words, startingWith(prefix, promptWords)...)
	}
	for i, word := range words {
		words[i] = ":" + typed[:cut] + word + " "
	}
	return words
}

func (p *prompt) historyPath() string { return filepath.Join(p.client.Home(), promptHistory) }

// loadHistory recalls the lines of earlier conversations, if there are any that can be read.
func (p *prompt) loadHistory() {
	if text, err := os.ReadFile(p.historyPath()); err == nil {
		_, _ = p.editor.ReadHistory(strings.NewReader(string(text)))
	}
}

func (p *prompt) remember(line string) {
	p.editor.AppendHistory(line)
	err := atomicfile.Write(p.historyPath(), func(w io.Writer) error {
		_, err := p.editor.WriteHistory(w)
		return err
	})
	if err != nil {
		p.complain(fmt.Errorf("saving the history: %w", err))
	}
}
