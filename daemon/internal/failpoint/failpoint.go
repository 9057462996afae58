// Package failpoint names the boundaries between commits, so that a test can fail or crash at each.
// Only Go code can arm a point: nothing in a user's environment does.
package failpoint

import "sync"

// A Point is a place where the daemon can be made to fail.
type Point string

// The points, in the order in which a change passes them.
const (
	// DiskSpace is each look at the free space before and during a write.
	DiskSpace Point = "disk-space"
	// Loading is partway through filling a new generation in Badger.
	Loading Point = "loading"
	// Loaded is after a new generation is synced, while the catalog still names the old one.
	Loaded Point = "loaded"
	// Committing is inside the catalog's transaction, with everything written and nothing committed.
	Committing Point = "committing"
	// Committed is after the catalog's commit, before the change is published or acknowledged.
	Committed Point = "committed"
	// Dropping is before a replaced generation is deleted.
	Dropping Point = "dropping"
	// Answering is the start of each question.
	Answering Point = "answering"
)

var armed sync.Map // Point -> func() error

// Arm makes action run at a point until disarm is called.
func Arm(p Point, action func() error) (disarm func()) {
	armed.Store(p, action)
	return func() { armed.Delete(p) }
}

// Reach runs the action armed at p, if any.
func (p Point) Reach() error {
	if action, ok := armed.Load(p); ok {
		return action.(func() error)()
	}
	return nil
}
