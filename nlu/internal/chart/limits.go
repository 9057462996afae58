package chart

import "context"

const (
	// overtime is how many steps a search may take once its time is up, a few hundredths of a second: enough for a
	// beam to finish any ordinary question.
	overtime        = 200_000
	stepsPerMeaning = 10 // that is built
	// stepsPerCheck is how many are taken between looks at the clock.
	stepsPerCheck = 1024
)

// limits bound a search. At either limit it narrows to a beam, and if that too runs out, it stops.
type limits struct {
	ctx               context.Context
	states, maxStates int // edges, of the runs before this one
	steps, nextCheck  int // about the rules tried
	lastStep          int // 0 until the time is up

	narrowed, stopped bool
}

// spend counts some steps of a search.
func (s *search) spend(steps int) {
	if s.steps += steps; s.steps >= s.nextCheck {
		s.check()
	}
}

func (s *search) check() {
	if s.nextCheck = s.steps + stepsPerCheck; s.lastStep == 0 && s.ctx.Err() != nil {
		s.lastStep = s.steps + overtime
	}
	states, isLate := s.states+len(s.edges), s.lastStep > 0
	s.narrowed = s.narrowed || isLate || states > s.maxStates
	s.stopped = isLate && s.steps > s.lastStep || states > 2*s.maxStates+overtime
}
