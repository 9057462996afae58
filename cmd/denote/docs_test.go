package main

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/creack/pty"

	"github.com/denote-db/denote/internal/sharedtest"
)

// The console blocks of the README and the manual run here on a terminal, page by page, each page in a fresh home.
// "$ " starts a command, and the lines under it are what it prints: all of that, or its first paragraphs, or none.
// A command must succeed, unless what is shown of it is a complaint.

var update = flag.Bool("update", false, "write what the manual's commands print into its pages")

var (
	hereDocument = regexp.MustCompile(`<<-?\s*['"]?(\w+)`)
	complaint    = regexp.MustCompile(`(?m)^(denote: |Not sure|Not understood)|"status":"error"`)
	// varying is what differs from run to run, or from one training to the next.
	varying = regexp.MustCompile(`Confidence: \d+%|"(confidence|elapsed_ms|time)":[^,}]+|\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)?`)
)

// step is one command of a page.
type step struct {
	command    string
	start, end int // the lines of its output
}

func steps(lines []string) (found []step) {
	inBlock := false
	for i := 0; i < len(lines); i++ {
		command, isCommand := strings.CutPrefix(lines[i], "$ ")
		switch {
		case strings.HasPrefix(lines[i], "```"):
			inBlock = lines[i] == "```console"
		case inBlock && isCommand:
			ended := func() bool { return !strings.HasSuffix(lines[i], `\`) }
			if match := hereDocument.FindStringSubmatch(command); match != nil {
				ended = func() bool { return lines[i] == match[1] }
			}
			for !ended() && i+1 < len(lines) {
				i++
				command += "\n" + lines[i]
			}
			found = append(found, step{command, i + 1, i + 1})
		case inBlock && len(found) > 0:
			found[len(found)-1].end = i + 1
		}
	}
	return found
}

// asShown cuts some output to as many paragraphs as a page shows of it.
func asShown(output, shown string) string {
	if shown == "" {
		return ""
	}
	paragraphs := strings.Split(strings.TrimSpace(output), "\n\n")
	return strings.Join(paragraphs[:min(len(paragraphs), 1+strings.Count(shown, "\n\n"))], "\n\n")
}

func steady(output string) string { return varying.ReplaceAllString(output, "") }

func TestDocumentationExamples(t *testing.T) {
	root := sharedtest.ModuleRoot(t)
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	must(t, err)
	for _, path := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page, err := os.ReadFile(path)
			must(t, err)
			h, lines := newHome(t), strings.Split(string(page), "\n")
			var updated []string
			copied := 0
			for _, s := range steps(lines) {
				shown := strings.Join(lines[s.start:s.end], "\n")
				output, status := h.onTerminal(t, s.command)
				got := asShown(output, shown)
				if *update && steady(got) != steady(shown) {
					updated, copied, shown = append(slices.Concat(updated, lines[copied:s.start]), got), s.end, got
				}
				if steady(got) != steady(shown) || (status != 0) != complaint.MatchString(shown) {
					t.Errorf("line %d: $ %s\nexits with %d and prints:\n%s\nThe page has this, which -update would replace:\n%s", s.start, s.command, status, output, shown)
				}
			}
			if updated != nil {
				must(t, os.WriteFile(path, []byte(strings.Join(append(updated, lines[copied:]...), "\n")), 0o600))
			}
		})
	}
}

var lineEnd = regexp.MustCompile(` *\r\n`)

// onTerminal runs a shell command, and returns what a terminal shows of it but for progress.
func (h home) onTerminal(t *testing.T, command string) (output string, status int) {
	cmd := h.program("bash", "-c", "denote() { command denote --quiet \"$@\"; }\n"+command)
	cmd.Env = append(cmd.Env, "NO_COLOR=1")
	reader, screen, err := pty.Open()
	must(t, err)
	defer func() { must(t, reader.Close()) }()
	must(t, pty.Setsize(reader, &pty.Winsize{Rows: 40, Cols: 120}))
	cmd.Stdout, cmd.Stderr = screen, screen
	start(t, cmd)
	must(t, screen.Close())
	shown, _ := io.ReadAll(reader) // a terminal ends in an error
	_ = cmd.Wait()                 // the status is returned
	return lineEnd.ReplaceAllString(string(shown), "\n"), cmd.ProcessState.ExitCode()
}

func TestDocumentationReader(t *testing.T) {
	got := steps(strings.Split("```sh\n$ skipped\n```\n```console\n$ cat <<EOF\n$ x\nEOF\n$ a \\\n  b\none\nend\n```\nprose\n", "\n"))
	if !slices.Equal(got, []step{{"cat <<EOF\n$ x\nEOF", 7, 7}, {"a \\\n  b", 9, 11}}) {
		t.Fatalf("got %+v", got)
	}
	equal(t, asShown("one\ntwo\n\nthree\n\nfour\n", "one"), "one\ntwo")
	equal(t, asShown("one\n\nthree\n\nfour\n", "one\n\nother"), "one\n\nthree")
}
