package store

import "sync"

// janitor sweeps in the background, and knows when the uses that began before a moment have ended.
type janitor struct {
	wake chan struct{}
	done chan struct{}

	mu         sync.Mutex      // guards users and candidates
	users      *sync.WaitGroup // the uses begun since the last call of outlast
	candidates []generation
}

// startJanitor runs sweep, on one goroutine, after each call of consider.
func startJanitor(sweep func(candidates []generation, outlast func())) *janitor {
	j := &janitor{wake: make(chan struct{}, 1), done: make(chan struct{}), users: &sync.WaitGroup{}}
	go func() {
		defer close(j.done)
		for range j.wake {
			j.mu.Lock()
			candidates := j.candidates
			j.candidates = nil
			j.mu.Unlock()
			sweep(candidates, j.outlast)
		}
	}()
	return j
}

// consider asks for a sweep, which deletes those of the generations that the catalog does not name.
func (j *janitor) consider(candidates ...generation) {
	j.mu.Lock()
	j.candidates = append(j.candidates, candidates...)
	j.mu.Unlock()
	select {
	case j.wake <- struct{}{}:
	default:
	}
}

func (j *janitor) enter() (leave func()) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.users.Add(1)
	return j.users.Done
}

// outlast waits for the uses that have begun, and not for any that begin meanwhile.
func (j *janitor) outlast() {
	j.mu.Lock()
	earlier := j.users
	j.users = &sync.WaitGroup{}
	j.mu.Unlock()
	earlier.Wait()
}

// stop finishes the sweeps that were asked for.
func (j *janitor) stop() {
	close(j.wake)
	<-j.done
}
