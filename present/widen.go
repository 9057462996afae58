package present

import (
	"context"
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
)

// widening gathers the context that makes the values of answer(V,Goal) readable.
type widening struct {
	*bindings
	asked   kb.Term
	context []kb.Term
	added   []kb.Term // the goals that bind the context's new variables
}

// widen runs a form answer(V,Goal) again, as a table that says whose each value is and which figure ranked it. It
// returns the form and the result that it was given where there is nothing to add, or the values would differ.
func (p *presenter) widen(ctx context.Context, form kb.Term, plain *kb.Result) (kb.Term, *kb.Result) {
	if !isVariable(form.Args[0]) || len(plain.Rows) == 0 {
		return form, plain
	}
	w := widening{bindings: p.bindingsOf(form), asked: form.Args[0]}
	goals := p.exposed(form.Args[1])
	if w.isMeasure(plain.Rows[0][0]) {
		w.addOwner(w.asked, goals)
	}
	for _, goal := range goals {
		if s, ok := p.superlative(goal); ok && isVariable(s.ranked) {
			if w.heading(s.ranked).noun == "" {
				w.addOwner(s.ranked, goals)
			}
			w.addRanking(s)
		}
	}
	if len(w.context) == 0 {
		return form, plain
	}
	wide := kb.Compound("table", list(w.asked), kb.And(append(form.Args[1].Conjuncts(), w.added...)...),
		list(kb.Compound("context", list(w.context...))))
	result, err := p.Facts.Table(ctx, wide)
	if err != nil || !sortLike(result.Rows, plain.Rows) {
		return form, plain
	}
	return wide, result
}

// exposed returns the goals whose variables the whole form sees.
func (p *presenter) exposed(goal kb.Term) (goals []kb.Term) {
	for _, g := range goal.Conjuncts() {
		goals = append(goals, g)
		if s, ok := p.superlative(g); ok && !isVariable(s.counted) {
			goals = append(goals, p.exposed(s.goal)...)
		}
	}
	return goals
}

// isMeasure reports whether the values belong each to one thing, and are not things or categories themselves.
func (w *widening) isMeasure(first kb.Term) bool {
	h := w.heading(w.asked)
	if h.stored != nil {
		return h.kind != kb.CategoryColumn
	}
	return h.noun == "" && (first.Kind == kb.KindNumber || h.kind == kb.DateColumn)
}

func (w *widening) show(variable kb.Term) {
	if !variable.Equal(w.asked) && !has(w.context, variable) {
		w.context = append(w.context, variable)
	}
}

func (w *widening) bind(goal func(variable kb.Term) kb.Term) {
	variable := fresh(strconv.Itoa(len(w.added)))
	w.added = append(w.added, goal(variable))
	w.show(variable)
}

func (w *widening) addOwner(measure kb.Term, goals []kb.Term) {
	for _, goal := range goals {
		if _, isControl := w.subgoal(goal); isControl || len(goal.Args) != 2 || kb.IsBuiltin(goal.Name, 2) || !goal.Args[1].Equal(measure) {
			continue
		}
		if isVariable(goal.Args[0]) {
			w.show(goal.Args[0])
		}
		return
	}
}

func (w *widening) addRanking(s superlative) {
	w.show(s.ranked)
	switch ranked := w.heading(s.ranked); {
	case isVariable(s.counted):
		w.bind(func(n kb.Term) kb.Term { return groupOf(s.ranked, n, kb.Compound("count", s.counted), s.goal) })
	case ranked.noun != "" && !slices.ContainsFunc(w.goals, kb.Compound(s.ranking.Measure, s.ranked, w.asked).Equal):
		// A thing with several measures is ranked by its best.
		direction := "asc"
		if s.ranking.Max {
			direction = "desc"
		}
		w.bind(func(figure kb.Term) kb.Term {
			return kb.Compound("best", kb.Number(1), list(kb.Compound(direction, figure)), list(s.ranked), kb.Compound(s.ranking.Measure, s.ranked, figure))
		})
	}
}

func groupOf(key, result, figure, goal kb.Term) kb.Term {
	return kb.Compound("group", list(key), list(kb.Compound("=", result, figure)), goal)
}

// sortLike puts rows in the order of the values that they start with, and reports whether they have just those.
func sortLike(rows, values [][]kb.Term) bool {
	places := make(map[string]int, len(values))
	for i, row := range values {
		places[row[0].String()] = i
	}
	groups := make([][][]kb.Term, len(values))
	for _, row := range rows {
		i, ok := places[row[0].String()]
		if !ok {
			return false
		}
		groups[i] = append(groups[i], row)
	}
	copy(rows, slices.Concat(groups...))
	return !slices.ContainsFunc(groups, func(group [][]kb.Term) bool { return len(group) == 0 })
}
