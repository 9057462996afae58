// Package sqlitetest runs the sqlite3 program, which benchmarks are measured against.
package sqlitetest

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// Cost is the time that some work has taken, by the clock and on all cores.
type Cost struct{ Clock, CPU time.Duration }

// Least returns the lesser of each time. The zero Cost is of no run.
func (c Cost) Least(other Cost) Cost {
	if c.Clock == 0 {
		return other
	}
	return Cost{min(c.Clock, other.Clock), min(c.CPU, other.CPU)}
}

// Require skips a benchmark unless the program is installed.
func Require(tb testing.TB) {
	if _, err := exec.LookPath("sqlite3"); err != nil {
		tb.Skip("needs the sqlite3 program (Debian's sqlite3)")
	}
}

// Run runs a script, and returns its rows and its cost. That of a query is by the program's own timer, which leaves
// out starting it.
func Run(tb testing.TB, database, script string) (rows [][]string, c Cost) {
	cmd := exec.CommandContext(tb.Context(), "sqlite3", "-bail", database)
	cmd.Stdin = strings.NewReader(".timer on\n" + script + "\n")
	start := time.Now()
	output, err := cmd.CombinedOutput()
	if err != nil {
		tb.Fatalf("%s: %v\n%s", script, err, output)
	}
	c = Cost{time.Since(start), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	seconds := func(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
	for line := range strings.Lines(string(output)) {
		var clock, user, system float64
		if n, _ := fmt.Sscanf(line, "Run Time: real %f user %f sys %f", &clock, &user, &system); n != 3 {
			rows = append(rows, strings.Split(strings.TrimSpace(line), "|"))
		} else if strings.HasPrefix(script, "SELECT") { // The clock is given in whole milliseconds.
			c = Cost{seconds(max(clock, user+system)), seconds(user + system)}
		}
	}
	return rows, c
}
