// Testrun runs `go test` with its arguments, and ends by saying how many tests were skipped and why, which `go test`
// shows only among the lines of -v.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

func main() {
	cmd := exec.Command("go", append([]string{"test", "-json"}, os.Args[1:]...)...)
	cmd.Stderr = os.Stderr
	events, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil {
		err = errors.Join(report(os.Stdout, events), events.Close(), cmd.Wait())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "go test:", err)
		os.Exit(1)
	}
}

// event is a line of `go test -json`. Test is empty for a whole package.
type event struct{ Action, Package, Test, Output string }

// skipMessage finds what a test logged, up to any detail after a colon.
var skipMessage = regexp.MustCompile(`\.go:\d+: (.*?)(?:: |\n)`)

// report prints each package's result, the output of what failed, and the counts.
func report(w io.Writer, events io.Reader) error {
	type test struct{ pkg, name string }
	outputs, counts, reasons := map[test][]string{}, map[string]int{}, map[string]int{}
	var text strings.Builder
	for decoder := json.NewDecoder(events); decoder.More(); {
		var e event
		if err := decoder.Decode(&e); err != nil {
			return err
		}
		key := test{e.Package, e.Test}
		lines := outputs[key]
		switch {
		case e.Action == "build-output":
			text.WriteString(e.Output)
		case e.Action == "output" && !strings.HasPrefix(e.Output, "=== "):
			outputs[key] = append(lines, e.Output)
		case e.Action == "fail" && e.Test == "":
			// A test that a panic or a timeout cut short has no result of its own.
			for other, unfinished := range outputs {
				if other.pkg == e.Package && other != key {
					text.WriteString(strings.Join(unfinished, ""))
				}
			}
			fallthrough
		case e.Action == "fail":
			text.WriteString(strings.Join(lines, ""))
		case e.Action == "pass" && e.Test == "" && len(lines) > 0:
			text.WriteString(lines[len(lines)-1])
		case e.Action == "skip" && e.Test != "":
			reason := "no reason given"
			if logged := skipMessage.FindAllStringSubmatch(strings.Join(lines, ""), -1); logged != nil {
				reason = logged[len(logged)-1][1]
			}
			reasons[reason]++
		}
		if e.Test != "" && slices.Contains([]string{"pass", "fail", "skip"}, e.Action) {
			counts[e.Action]++
			delete(outputs, key)
		}
		if _, err := io.WriteString(w, text.String()); err != nil {
			return err
		}
		text.Reset()
	}
	fmt.Fprintf(&text, "%d tests passed, %d failed, %d skipped\n", counts["pass"], counts["fail"], counts["skip"])
	for _, reason := range slices.Sorted(maps.Keys(reasons)) {
		fmt.Fprintf(&text, "%5d skipped: %s\n", reasons[reason], reason)
	}
	_, err := io.WriteString(w, text.String())
	return err
}
