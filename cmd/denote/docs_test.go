package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/denote-db/denote/internal/sharedtest"
)

// The console blocks of the README and the manual run here, page by page, each page in a fresh home.
// "$ " starts a command, and the lines under it are its output and errors, compared with white space squeezed.
// In them "..." stands for any text; with no lines, the output is not compared. A command must succeed unless
// it ends in a comment such as "# exit 1".

var (
	hereDocument = regexp.MustCompile(`<<-?\s*['"]?(\w+)`)
	exitComment  = regexp.MustCompile(`# exit (\d)\s*$`)
)

// step is one command of a page.
type step struct {
	line            int
	command, output string
}

func steps(page string) []step {
	var found []step
	inBlock := false
	lines := strings.Split(page, "\n")
	for i := 0; i < len(lines); i++ {
		command, isCommand := strings.CutPrefix(lines[i], "$ ")
		switch {
		case strings.HasPrefix(lines[i], "```"):
			inBlock = lines[i] == "```console"
		case inBlock && isCommand:
			s := step{line: i + 1, command: command}
			ended := func() bool { return !strings.HasSuffix(lines[i], `\`) }
			if match := hereDocument.FindStringSubmatch(command); match != nil {
				ended = func() bool { return lines[i] == match[1] }
			}
			for !ended() && i+1 < len(lines) {
				i++
				s.command += "\n" + lines[i]
			}
			found = append(found, s)
		case inBlock && len(found) > 0:
			found[len(found)-1].output += lines[i] + "\n"
		}
	}
	return found
}

func matchesOutput(got, want string) bool {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	parts := strings.Split(want, "...")
	for i, part := range parts {
		parts[i] = regexp.QuoteMeta(squeeze(part))
	}
	return squeeze(want) == "" || regexp.MustCompile("^"+strings.Join(parts, ".*")+"$").MatchString(squeeze(got))
}

func TestDocumentationExamples(t *testing.T) {
	root := sharedtest.ModuleRoot(t)
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	must(t, err)
	for _, path := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			page, err := os.ReadFile(path)
			must(t, err)
			h := newHome(t)
			for _, folder := range []string{"docs", "examples"} {
				must(t, os.Symlink(filepath.Join(root, folder), h.path(folder)))
			}
			h.followAll(t, steps(string(page)))
		})
	}
}

// followAll runs the steps from the first that reads published data as a test of their own, which alone may be skipped.
func (h home) followAll(t *testing.T, all []step) {
	for i, s := range all {
		if strings.Contains(s.command, "../shared") {
			t.Run("published", func(t *testing.T) {
				for _, s := range all[i:] {
					h.follow(t, s)
				}
			})
			return
		}
		h.follow(t, s)
	}
}

func (h home) follow(t *testing.T, s step) {
	command := strings.ReplaceAll(s.command, "go run ./cmd/denote", "denote")
	if strings.Contains(command, "../shared") {
		command = strings.ReplaceAll(command, "../shared", strconv.Quote(sharedtest.Path(t, "")))
	}
	status := 0
	if match := exitComment.FindStringSubmatch(command); match != nil {
		status = int(match[1][0] - '0')
	}
	const prelude = "exec 2>&1; denote() { command denote --quiet \"$@\"; }\n"
	if r := capture(t, h.program("bash", "-c", prelude+command)); r.status != status || !matchesOutput(r.stdout, s.output) {
		t.Errorf("line %d: $ %s\nexits with %d and prints:\n%s\nwant %d and:\n%s", s.line, s.command, r.status, r.stdout, status, s.output)
	}
}

func TestDocumentationReader(t *testing.T) {
	got := steps("```sh\n$ skipped\n```\n```console\n$ cat <<EOF\n$ x\nEOF\n$ a \\\n  b\none ...\nend\n```\nprose\n")
	if len(got) != 2 || got[0] != (step{5, "cat <<EOF\n$ x\nEOF", ""}) || got[1] != (step{8, "a \\\n  b", "one ...\nend\n"}) {
		t.Fatalf("got %+v", got)
	}
	equal(t, matchesOutput("one  two\nthree\nend\n", got[1].output), true)
	equal(t, matchesOutput("one two\nend\nmore\n", got[1].output), false)
}
