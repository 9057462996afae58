package nlu

import (
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb"
)

func TestNoneIsToldFromNotKnown(t *testing.T) {
	small := trained(t, "usa")
	// Lake Vostok has no area.
	change := kb.Change{AddFacts: []kb.Term{form("lake(lakeid(vostok))"), form("named(lakeid(vostok), lake, vostok)")}}
	for _, padding := range []int{0, maxFactsToRun} {
		for i := range padding {
			change.AddFacts = append(change.AddFacts, kb.Compound("padding", kb.Number(float64(i))))
		}
		world := small.world
		world.Facts = must(world.Facts.Apply(t.Context(), change))
		m := must(small.WithWorld(world))
		for question, note := range map[string]string{
			"capital of Houston":                  `Houston under "capital"`,
			"lakes larger than Vostok":            "no size for Vostok",
			"What is the area of Vostok?":         "no area for Vostok",
			"Is Vostok larger than Lake Erie?":    "no size for Vostok",
			"Which states border Hawaii?":         "",
			"lakes larger than Lake Superior":     "",
			"Is Houston a capital?":               "",
			"How many mountains are in Delaware?": "",
		} {
			r := ask(m, question)
			notes := r.Readings[0].Notes
			if r.Sure != (note == "") || r.Sure != (len(notes) == 0) || slices.ContainsFunc(notes, func(n string) bool { return !strings.Contains(n, note) }) {
				t.Errorf("%q among %d facts: read at %.2f as %v, with notes %q", question, world.Facts.Size(), r.Confidence, r.Readings[0].Form, notes)
			}
		}
	}
}
