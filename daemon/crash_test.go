package daemon

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/failpoint"
)

// committedBy reports whether a change that reached a point is durable.
func committedBy(point failpoint.Point) bool {
	return point == failpoint.Committed || point == failpoint.Dropping
}

// crashAt makes a change in a process that dies at a point, and then starts the test's daemon again.
func (d *running) crashAt(t *testing.T, point failpoint.Point, change func(caller) error) {
	t.Helper()
	d.stop()
	p := spawnCrashing(t, d.Home(), point).ready()
	// Only the deletion of what was replaced can come after the acknowledgement.
	if err := change(p.caller); err == nil && point != failpoint.Dropping {
		t.Fatalf("the change did not pass %s", point)
	}
	<-p.ended
	d.launch()
	d.check()
}

func TestCrashAtEachFailurePoint(t *testing.T) {
	for _, w := range ownWorkloads(t) {
		t.Run(w.name, func(t *testing.T) {
			d, edition := start(t), 0
			w.prepare(d.caller)
			for _, point := range w.points {
				d.crashAt(t, point, func(s caller) error { return w.change(s.in(w.name), edition+1) })
				if committedBy(point) {
					edition++
				}
				if got := w.edition(d.caller); got != edition {
					t.Fatalf("after a crash at %s the edition is %d, want %d", point, got, edition)
				}
			}
			d.stop()
			for _, dir := range []string{"morphology", "files"} {
				if entries, _ := os.ReadDir(filepath.Join(d.Home(), dir)); len(entries) > map[string]int{"morphology": 1, "files": 1}[dir] {
					t.Errorf("the crashes left %v in %s", entries, dir)
				}
			}
		})
	}
}

func TestCrashDuringRestore(t *testing.T) {
	d, workloads := start(t), []workload{teaching(), importingWiktionary()}
	for _, w := range workloads {
		w.prepare(d.caller)
	}
	backup := d.backup()
	for _, point := range bulkChange {
		for _, w := range workloads {
			if w.edition(d.caller) == 0 {
				must(t, w.change(d.in(w.name), 1))
			}
		}
		d.crashAt(t, point, func(s caller) error { return s.restore(backup) })
		for _, w := range workloads {
			if restored := w.edition(d.caller) == 0; restored != committedBy(point) {
				t.Errorf("after a crash at %s, %s is restored: %t", point, w.name, restored)
			}
		}
	}
}

func setting(t *testing.T, variable string, byDefault int) int {
	t.Helper()
	if os.Getenv(variable) == "" {
		return byDefault
	}
	n, err := strconv.Atoi(os.Getenv(variable))
	must(t, err)
	return n
}

// TestKill kills the real command while it makes two kinds of change at once, and now and then as it starts.
// DENOTE_KILL_ROUNDS and DENOTE_KILL_SEED set how often and when.
func TestKill(t *testing.T) {
	t.Run("own", func(t *testing.T) { killDuring(t, ownWorkloads(t)) })
	t.Run("published", func(t *testing.T) {
		killDuring(t, []workload{
			importingDataSet(t, "geoquery", (*client.Client).ImportGeoQuery), importingDataSet(t, "jobs", (*client.Client).ImportJobs),
		})
	})
}

// killDuring takes an even number of workloads, and runs two in each round.
func killDuring(t *testing.T, workloads []workload) {
	rounds, seed := setting(t, "DENOTE_KILL_ROUNDS", len(workloads)/2), setting(t, "DENOTE_KILL_SEED", 1)
	random, home := rand.New(rand.NewPCG(uint64(seed), 0)), t.TempDir()

	p := spawn(t, home).ready()
	editions, durations := make([]int, len(workloads)), make([]time.Duration, len(workloads))
	for i, w := range workloads {
		began := time.Now()
		w.prepare(p.caller)
		durations[i] = time.Since(began)
	}
	var order []int
	changes, unacknowledged := 0, 0
	for round := range rounds {
		if len(order) == 0 {
			order = random.Perm(len(workloads))
		}
		pair := order[:2]
		order = order[2:]
		var changing sync.WaitGroup
		for _, i := range pair {
			changing.Go(func() { editions[i] = workloads[i].repeat(p.caller, editions[i], func(int) {}) })
		}
		time.Sleep(time.Duration(random.Float64() * 2 * float64(durations[pair[0]]+durations[pair[1]])))
		p.kill()
		changing.Wait()
		if random.IntN(4) == 0 {
			starting := spawn(t, home)
			time.Sleep(time.Duration(random.IntN(60)) * time.Millisecond)
			starting.kill()
		}

		p = spawn(t, home).ready()
		p.check()
		changes = 0
		for i, w := range workloads {
			got := w.edition(p.caller)
			if got == editions[i]+1 && (i == pair[0] || i == pair[1]) {
				unacknowledged++
			} else if got != editions[i] {
				t.Fatalf("seed %d, round %d: %s is at edition %d, and %d was acknowledged", seed, round, w.name, got, editions[i])
			}
			editions[i] = got
			changes += got
		}
		if t.Failed() {
			t.Fatalf("seed %d, round %d failed", seed, round)
		}
	}
	t.Logf("%d kills among %d changes; %d fell between a commit and its acknowledgement", rounds, changes, unacknowledged)
}
