package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
)

// semiJoin takes out of goals those that are tied to first by unbound variables, if none of these is wanted. One
// solution of them is then enough, and it returns the goal that says so.
func semiJoin(first *logic.Goal, goals []*logic.Goal, bound, wanted logic.Vars) (exists *logic.Goal, rest []*logic.Goal) {
	mentioned := logic.VarsOf(first.Args...).With(first.Shared...)
	tied, rest := []*logic.Goal{first}, slices.Clone(goals)
	for before := 0; before != len(tied); {
		if !mentioned.Without(bound).Intersection(wanted).IsEmpty() {
			return nil, goals
		}
		before = len(tied)
		rest = slices.DeleteFunc(rest, func(g *logic.Goal) bool {
			own := logic.VarsOf(g.Args...).With(g.Shared...)
			isTied := !own.Without(bound).Intersection(mentioned).IsEmpty()
			if isTied {
				tied, mentioned = append(tied, g), mentioned.Union(own)
			}
			return isTied
		})
	}
	return &logic.Goal{Op: logic.OpExists, Subs: []*logic.Goal{logic.And(tied...)}, Shared: mentioned.Intersection(bound).Patterns()}, rest
}

// emitTest emits a negation or a semi-join. If its search is long, it is made once for each value of its inputs.
func (f *frame) emitTest(s logic.Step, live logic.Vars, next proc) (proc, logic.Vars) {
	search, reads := f.emit(s.Bodies[0], nil, func() bool { return false }, false)
	want := s.Op == logic.OpExists
	if logic.ExpectedWork(s.Bodies[0]) <= worthSkipping {
		return func() bool { return search() == want || next() }, live.Union(reads)
	}
	const maxRemembered = 1 << 18
	var seen relation.Set
	var failed []bool // for each of seen
	inputs := f.builder(reads.Patterns(), reads)
	return func() bool {
		if seen.Len() == maxRemembered {
			return search() == want || next()
		}
		i, added := f.insert(&seen, inputs())
		if added {
			failed = append(failed, search())
		}
		return failed[i] == want || next()
	}, live.Union(reads)
}
