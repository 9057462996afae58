package eval

import (
	"slices"

	"github.com/denote-db/denote/kb/internal/logic"
	"github.com/denote-db/denote/kb/internal/relation"
	"github.com/denote-db/denote/kb/internal/value"
)

const (
	// A step that reads fewer rows than this for each input has too many inputs to list.
	leastRowsPerInput = 32
	// rowsPerJump is about how many rows of a column a scan reads in the time of one that a look-up leads to.
	rowsPerJump = 4
)

// decorrelate replaces each negation, semi-join and aggregate that would look up much of a large relation, input by
// input, with a look-up in its results for all inputs, which one scan gives.
func (f *frame) decorrelate(steps []logic.Step) {
	reached := 1.0
	for i, s := range steps {
		if s.Op == logic.OpNot || s.Op == logic.OpExists || s.Op == logic.OpSummarize {
			if g := f.forAllInputs(s, reached); g != nil {
				steps[i] = f.plan([]*logic.Goal{g}, s.Bound, nil, nil)[0]
			}
		}
		reached *= max(1, s.Rows)
	}
}

// forAllInputs returns the goal that replaces a step which runs so many times, or nil if it is better as it is.
func (f *frame) forAllInputs(s logic.Step, runs float64) *logic.Goal {
	work, largest := logic.ExpectedWork(s.Bodies[0]), 0
	logic.Walk(s.Bodies[0], func(inner logic.Step) {
		if inner.Op == logic.OpScan && relation.IsStoredByColumn(inner.Rel) {
			largest = max(largest, inner.Rel.Len())
		}
	})
	if largest == 0 || work < leastRowsPerInput || runs < leastRowsPerInput {
		return nil
	}
	inputs := logic.VarsOf(s.Shared...).Intersection(s.Bound).Patterns()
	if bound, stuck := f.advance(s.Subs[0].Conjuncts(nil), nil, true); len(inputs) == 0 || len(stuck) > 0 || !bound.Covers(inputs...) {
		return nil
	}
	plan := f.order(s.Subs[0], slices.Concat(inputs, s.Tuple))
	if logic.ExpectedWork(plan.Steps) > rowsPerJump*min(runs*work, float64(largest)) {
		return nil
	}
	f.decorrelate(plan.Steps)
	all := &logic.Summary{Kind: logic.SummaryGroup, Keys: len(inputs)}
	if s.Op == logic.OpSummarize {
		all.Kind, all.Keys = s.Summary.Kind, all.Keys+s.Summary.Keys
	}
	scan := &logic.Goal{Op: logic.OpScan, Rel: f.summarize(all, plan), Summary: all, Args: slices.Concat(inputs, s.Args)}
	switch {
	case s.Op != logic.OpSummarize:
		return &logic.Goal{Op: s.Op, Shared: inputs, Subs: []*logic.Goal{scan}}
	case s.Summary.Keys > 0:
		return scan
	}
	ofNone := s.Summary.AppendRow([]value.Value{}, nil, make([]logic.Tally, 1))
	if len(ofNone) == 0 {
		return scan
	}
	result := f.fresh()
	scan.Args[len(inputs)] = result
	return &logic.Goal{Op: logic.OpOptional, Shared: inputs, Subs: []*logic.Goal{scan}, Tuple: []logic.Pattern{result}, Args: s.Args, Defaults: ofNone}
}
