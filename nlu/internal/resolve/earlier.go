package resolve

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/query"
)

// This file carries into a follow-up what the words of the earlier turns said besides their clauses.

// goOnFrom keeps the choices, units and hints of the question before.
func (r *resolver) goOnFrom(previous *Resolution) {
	r.earlier, r.words = slices.Clone(previous.settled), bothTurns{r.words, previous.words}
	r.salience = slices.Clone(r.salience)
	for table, salience := range previous.salience {
		r.salience[table] = max(r.salience[table], salience)
	}
	for _, unit := range previous.units {
		unit.Start, unit.End = 0, 0
		r.units = append(slices.Clip(r.units), unit)
	}
}

// bothTurns is the words of a follow-up, and those of the turns before it.
type bothTurns struct{ now, before Words }

func (w bothTurns) Says(roots ...string) bool { return w.now.Says(roots...) || w.before.Says(roots...) }

func (w bothTurns) SaysExactly(word string) bool {
	return w.now.SaysExactly(word) || w.before.SaysExactly(word)
}

func (w bothTurns) Role(link *query.Link) (hasRole, isSaid bool) {
	hasRole, now := w.now.Role(link)
	_, before := w.before.Role(link)
	return hasRole, now || before
}

func (w bothTurns) LinkTo(t *query.Table, value kb.Term) *query.Link {
	if link := w.now.LinkTo(t, value); link != nil {
		return link
	}
	return w.before.LinkTo(t, value)
}
