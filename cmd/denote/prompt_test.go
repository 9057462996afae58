package main

import (
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// terminal is the user's side of a pseudo-terminal on which "denote ask" runs.
type terminal struct {
	t      *testing.T
	cmd    *exec.Cmd
	keys   *os.File
	unread string
}

func openPrompt(t *testing.T, h home, domain string) *terminal {
	cmd := h.command("-d", domain, "ask")
	cmd.Env = append(cmd.Env, "TERM=xterm", "NO_COLOR=1")
	keys, screen, err := pty.Open()
	must(t, err)
	must(t, pty.Setsize(keys, &pty.Winsize{Rows: 40, Cols: 200}))
	t.Cleanup(func() { must(t, keys.Close()) })
	cmd.Stdin, cmd.Stdout, cmd.Stderr = screen, screen, screen
	start(t, cmd)
	must(t, screen.Close())
	term := &terminal{t: t, cmd: cmd, keys: keys}
	term.expect(domain + "> ")
	return term
}

// expect reads the screen until each text has appeared, in order.
func (term *terminal) expect(texts ...string) {
	term.t.Helper()
	for _, text := range texts {
		for chunk := make([]byte, 4096); !strings.Contains(term.unread, text); {
			n, err := term.keys.Read(chunk)
			if err != nil {
				term.t.Fatalf("%q did not appear (%v) in:\n%s", text, err, term.unread)
			}
			term.unread += string(chunk[:n])
		}
		_, term.unread, _ = strings.Cut(term.unread, text)
	}
}

func (term *terminal) press(keys string, expected ...string) {
	term.t.Helper()
	_, err := io.WriteString(term.keys, keys)
	must(term.t, err)
	term.expect(expected...)
}

func TestPromptEditsRecallsAndLearnsThePickedReading(t *testing.T) {
	const up, left, ctrlC, ctrlD, ready = "\x1b[A", "\x1b[D", "\x03", "\x04", "\npets> "
	h := withPets(t)
	term := openPrompt(t, h, "pets")
	term.press("half a line", "half a line") // once the editor echoes, Ctrl-C is a key and no signal
	term.press(ctrlC, ready)
	term.press("What is the weight of Rx?"+left+left+"e\r", "weight", "Rex", "30\r\n", ready)
	term.press("What is the weight of Nib\t\r", "Nibbles", "2\r\n", ready)
	term.press(":expl\t\r", "└─ ", ready)

	term.press("What is the zorble of Rex?\r", "Unknown:")
	term.press(":wrong\r", " 1. ", "Which did you mean?")
	term.press("How many pets are there?\r", "number of pets", "5\r\n", ready)
	term.press("What is the zorble of Rex?\r", "Unknown:")
	term.press(":wrong\r", " 1. ", "Which did you mean?")
	term.press("99\r", "Type a number", "Which did you mean?")
	term.press("1\r", "Learned.", ready)
	term.press(":history -n 1\r", "teach example", ready)
	term.press(":use nowhere\r", "denote: ", ready)
	term.press("What is the zorble of Rex?\r", "Confidence", ready)
	term.press(ctrlD)
	must(t, term.cmd.Wait())

	term = openPrompt(t, h, "pets")
	term.press(up, "What is the zorble of Rex?")
	term.press(ctrlC, ready)
	term.press(":quit\r")
	must(t, term.cmd.Wait())
	h.ok(t, "-d", "pets", "ask", "What is the zorble of Rex?")
}

func TestPromptAsksWhichOfCloseReadingsWasMeant(t *testing.T) {
	const ready = "\nusa> "
	term := openPrompt(t, newHome(t), "usa")
	term.press("What is the largest\r", "Not sure", "It could mean:", " 2. largest ", "Which did you mean?")
	term.press(":version\r", "denote 0.", ready)
	term.press("What is the largest\r", "Which did you mean?")
	term.press("2\r", "Learned.", "Confidence: 99%", ready)
	term.press(":quit\r")
	must(t, term.cmd.Wait())
}
