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
	"strings"

	"github.com/google/shlex"
	"github.com/peterh/liner"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/atomicfile"
	"github.com/denote-db/denote/internal/textio"
)

const promptHistory = "prompt_history" // in the data directory

const promptHelp = `Type a question, which may follow on from the last, or one of these:
  :new          start a new conversation
  :describe     show what can be asked
  :wrong        list the readings of the last question, and learn the one you pick
  :explain      draw the derivation of the last question
  :use DOMAIN   switch to another domain
  :COMMAND      run a denote command, such as  :teach word abut next_to  or  :undo
  :quit         leave, as Ctrl-D does
The arrow keys edit and recall lines, Ctrl-R searches them, and Tab completes a name or a command.`

var promptWords = []string{"new", "wrong", "explain", "use", "quit"}

// prompt is a conversation on a terminal.
type prompt struct {
	*app
	editor       *liner.State
	request      client.AskRequest // holds the last question
	conversation string            // for the next question
	offer        offer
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
		line, err := p.read()
		switch {
		case errors.Is(err, io.EOF):
			a.out.Blank()
			return nil
		case err != nil:
			return err
		case line == ":quit" || line == ":q" || line == "quit" || line == "exit":
			return nil
		case line == "":
			p.offer = offer{}
		default:
			p.remember(withoutPasswords(line))
			lineCtx, release := signal.NotifyContext(ctx, os.Interrupt)
			a.finish(lineCtx, p.handle(lineCtx, line))
			release()
			a.out.Blank()
		}
	}
}

// read returns a trimmed line, which is empty if Ctrl-C dropped it.
func (p *prompt) read() (string, error) {
	label := p.domain + "> "
	if len(p.offer.readings) > 0 {
		label = "Which did you mean? (a number, or just go on) "
	}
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
	if picked, err := p.pick(ctx, line); picked {
		return err
	}
	if line == "help" || line == "?" {
		line = ":help"
	}
	commandLine, isCommand := strings.CutPrefix(line, ":")
	if !isCommand { // a reply offers whole commands to paste
		commandLine, isCommand = strings.CutPrefix(line, "denote ")
	}
	if !isCommand {
		return p.answer(ctx, line)
	}
	args, err := shlex.Split(commandLine)
	if err != nil {
		return errors.New("a quotation mark is not closed")
	}
	switch first := strings.Join(args[:min(1, len(args))], ""); {
	case first == "" || first == "help" && len(args) == 1:
		p.out.Text(promptHelp)
		return nil
	case first == "new":
		p.conversation = ""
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
	p.domain, p.request.Question, p.conversation = domain, "", ""
	if len(questions) > 0 {
		p.out.Linef("Ask about %s, for example: %s", domain, questions[0])
	}
	return nil
}

func (p *prompt) answer(ctx context.Context, question string) error {
	p.request.Question, p.request.Conversation = question, p.conversation
	reply, err := p.client.Ask(ctx, p.domain, p.request)
	if err != nil {
		return err
	}
	p.conversation = reply.Conversation
	lacksData := len(reply.Names) == 0 && len(reply.Notes) > 0 && len(reply.Advice.Choices) == 0
	if reply.Status != client.Unsure || reply.Declined || reply.Advice.Domain != "" || lacksData {
		p.out.Reply(reply)
		return p.outcome(reply)
	}
	reply.Readings = nil // they are about to be listed
	p.out.Reply(reply)
	if len(reply.Advice.Choices) > 0 {
		p.offerChoices(reply.Advice)
		return nil
	}
	p.out.Blank()
	return p.revisit(ctx, false)
}

// completeLine returns the lines that finish the last word of a command, or the last name of a question.
func (p *prompt) completeLine(ctx context.Context, line string) []string {
	typed, isCommand := strings.CutPrefix(line, ":")
	if !isCommand {
		var lines []string
		completions, _ := p.client.Complete(ctx, p.domain, line) // a failure offers none
		for _, c := range completions {
			if textio.Escape(c.Text) == c.Text {
				lines = append(lines, c.Text)
			}
		}
		return lines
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
