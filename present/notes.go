package present

import (
	"context"
	"fmt"
	"slices"

	"github.com/denote-db/denote/kb"
)

// notes returns what the data gives a reader cause to know about an answer. It is not nil.
func (p *presenter) notes(ctx context.Context, form kb.Term, b *bindings, asked []column) []string {
	n := noter{bindings: b, form: form, notes: []string{}}
	for _, c := range asked {
		if n.isCell(c.variable) {
			n.lacking(count(c.terms, isMissing), nounOf(c.table), c.stored.Name)
		}
	}
	n.leftOut(ctx, form.Args[1])
	for _, goal := range b.goals {
		if c, ok := p.schema.columns[goal.Name]; ok && len(goal.Args) == 2 {
			n.aboutColumn(c, goal.Args[1])
		}
	}
	n.aboutPartialData(ctx)
	return n.notes
}

type noter struct {
	*bindings
	form  kb.Term
	notes []string
}

func (n *noter) add(note string) {
	if !slices.Contains(n.notes, note) {
		n.notes = append(n.notes, note)
	}
}

func count(terms []kb.Term, test func(kb.Term) bool) (n int) {
	for _, t := range terms {
		if test(t) {
			n++
		}
	}
	return n
}

// isCell reports whether a variable holds a stored cell, and not a figure or a key of groups.
func (n *noter) isCell(v kb.Term) bool {
	return n.heading(v).stored != nil && !slices.ContainsFunc(n.goals, func(goal kb.Term) bool {
		return goal.Is("group", 3) && occurrences(goal.Args[0], v)+occurrences(goal.Args[1], v) > 0 || n.testsForMissing(goal, v)
	})
}

func (n *noter) testsForMissing(goal, v kb.Term) bool {
	return goal.Is("=", 2) && has(goal.Args, v) && slices.ContainsFunc(goal.Args, isMissing)
}

func (n *noter) lacking(things int, noun, attribute string) {
	if things == 1 {
		n.add(fmt.Sprintf("1 %s has no %s.", noun, attribute))
	} else if things > 1 {
		n.add(fmt.Sprintf("%s %s have no %s.", numberText(float64(things)), plural(noun), attribute))
	}
}

// leftOut notes the things that take no part in a conjunction for want of a number or a date.
func (n *noter) leftOut(ctx context.Context, conjunction kb.Term) {
	goals := conjunction.Conjuncts()
	for _, goal := range goals {
		inner, isControl := n.subgoal(goal)
		switch {
		case goal.Is("if_any", 1) && len(inner.Args) == 2 && n.isComputedWith(inner.Args[1]):
			n.countLacking(ctx, inner, goals)
			fallthrough
		case isControl:
			n.leftOut(ctx, inner)
		case len(goal.Args) == 2 && !kb.IsBuiltin(goal.Name, 2):
			n.countLacking(ctx, goal, goals)
		}
	}
}

// isComputedWith reports whether a variable is more than shown.
func (n *noter) isComputedWith(v kb.Term) bool {
	shown := occurrences(n.form.Args[0], v) + occurrences(list(option(n.form, "context")...), v)
	return isVariable(v) && occurrences(n.form, v) > 1+shown
}

// countLacking notes how many of the things that pass the other goals have no value for a measure.
func (n *noter) countLacking(ctx context.Context, measure kb.Term, goals []kb.Term) {
	owner, value := measure.Args[0], measure.Args[1]
	if !isVariable(owner) || !isVariable(value) || slices.ContainsFunc(goals, func(g kb.Term) bool { return n.testsForMissing(g, value) }) {
		return
	}
	h := n.declared(n.heading(value))
	others := slices.DeleteFunc(slices.Clone(goals), func(g kb.Term) bool { return occurrences(g, value) > 0 })
	c, isStored := n.schema.columns[measure.Name]
	switch {
	case h.kind != kb.NumberColumn && h.kind != kb.YearColumn && !slices.Contains(kindsOfTime, h.kind):
		return
	case isStored && (c.Filled == c.table.Rows || len(others) == 0 && len(goals) == 1 && n.form.Name == "table"):
		return // a goal that stands alone in a table form is a left join, which its conjunction accounts for
	case isStored:
		others = append(others, kb.Compound(c.table.Class, owner))
	case !slices.ContainsFunc(others, func(g kb.Term) bool { _, ok := n.ofClass(g, owner); return ok }):
		return // without a class, the things may be of kinds that have no such measure
	}
	things := fresh("things")
	lack := kb.And(append(others, kb.Compound(`\+`, kb.Compound(measure.Name, owner, kb.Var("_"))))...)
	// It fails where the other goals cannot do without the measure, and then there is nothing to count.
	if found, _ := n.Facts.Query(ctx, kb.Compound("answer", things, kb.Compound("count", owner, lack, things))); len(found) == 1 {
		n.lacking(int(found[0].Num), n.heading(owner).thing(), h.name)
	}
}

var scaleWords = map[float64]string{100: "hundreds", 1e3: "thousands", 1e6: "millions", 1e9: "billions", 1e12: "trillions"}

func (n *noter) aboutColumn(c storedColumn, value kb.Term) {
	if word := scaleWords[c.Scale]; word != "" {
		n.add(fmt.Sprintf("The values of %s are in %s.", c.Name, word))
	} else if c.Scale != 0 && c.Scale != 1 {
		n.add(fmt.Sprintf("The values of %s are in units of %s.", c.Name, numberText(c.Scale)))
	}
	if c.Stray == 1 && n.isComputedWith(value) {
		n.add(fmt.Sprintf("1 cell of %s is not a %s, and takes no part in figures or comparisons.", c.Name, c.Kind))
	} else if c.Stray > 1 && n.isComputedWith(value) {
		n.add(fmt.Sprintf("%s cells of %s are not %ss, and take no part in figures or comparisons.", numberText(float64(c.Stray)), c.Name, c.Kind))
	}
}

// aboutPartialData passes on what the domain says by partial_data(Predicate,Note), for each predicate of the form.
func (n *noter) aboutPartialData(ctx context.Context) {
	for _, d := range n.declarations(ctx, "partial_data", 2) {
		if calls(n.form.Args[1], d.Args[0].Name) {
			n.add(d.Args[1].Name)
		}
	}
}

func calls(goal kb.Term, predicate string) bool {
	return goal.Kind == kb.KindCompound && goal.Name == predicate || slices.ContainsFunc(goal.Args, func(arg kb.Term) bool { return calls(arg, predicate) })
}
