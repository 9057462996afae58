package mapping

import (
	"slices"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

var emptyCell = kb.Atom("")

// layOut finds a slot for each column and for the place, in the store's facts if they have it.
func (m *Mapping) layOut(t *table) {
	t.own = &fact{}
	if t.main = t.own; t.shared {
		stored := t.store.Fact()
		t.main, t.arity = &stored, t.store.EntityArity()
	}
	t.own.Arity, t.needOwn = t.arity, !t.shared
	if first, counts := t.countsFrom(); counts {
		t.place, t.first = slot{fact: t.main, at: t.arity - 1}, first
	} else {
		t.place, t.first, t.needOwn = t.newSlot(), 1, true
	}
	for _, c := range t.columns {
		switch slot, found := m.storedSlot(c); {
		case found:
			c.slot = slot
		case c == t.keyed:
			c.slot.fact = t.own
		case c.Filled == 0 && t.shared: // it needs no slot
		case c.out.Kind == kb.ListColumn:
			c.items = &fact{Name: m.predicates.Claim(t.arity+1, t.phrase+" "+c.phrase()+" item"), Arity: t.arity + 1}
			c.slot.fact, c.slot.at = c.items, t.arity
		default:
			c.slot, t.stored, t.needOwn = t.newSlot(), append(t.stored, c), true
			c.slot.empty = []kb.Term{emptyCell}
		}
	}
	if t.needOwn && t.store == nil {
		t.own.Name = m.predicates.Claim(t.own.Arity, t.phrase+" row")
	} else if t.needOwn {
		t.own.Name = m.predicates.Claim(t.own.Arity, t.phrase+" cells")
	}
}

func (t *table) newSlot() slot {
	t.own.Arity++
	return slot{fact: t.own, at: t.own.Arity - 1}
}

// countsFrom reports whether the last argument that identifies a row counts the rows, and from what.
func (t *table) countsFrom() (first int, counts bool) {
	switch {
	case t.keyed != nil:
		return t.keyed.CountsFrom()
	case t.shared && t.Key != nil:
		return t.Key.CountsFrom()
	}
	return 1, !t.shared || t.Extends == nil && len(t.Name) == 0
}

// storedSlot returns where the store's facts have a column's values, if they do.
func (m *Mapping) storedSlot(c *column) (slot, bool) {
	t := c.table
	if !t.shared || c.Reading.Closer {
		return slot{}, false
	}
	if items := t.store.Items(c.Column); items != "" {
		return slot{fact: &fact{Name: items, Arity: t.arity + 1}, at: t.arity}, true
	}
	at, stored := t.store.Position(c.Column)
	if c.Link != nil { // the fact has the name and the key of the row linked to
		to := c.Link.To
		offset, found := entitySlot(to, m.released.StoreOf(to.Table).EntityArity())
		found = found && (stored || c.Column == t.Extends) && to.Numeric == c.Numeric && !c.HasPlaceholders() &&
			(c.Link.Dangling == 0 || !c.Numeric) && c.Kind != schema.List
		return slot{t.main, at + offset, []kb.Term{emptyCell}}, found
	}
	if stored && at >= t.arity {
		return slot{t.main, at, []kb.Term{emptyCell}}, true
	}
	at, found := entitySlot(c.Column, t.arity)
	if at < t.arity-1 && c.Filled < t.Rows {
		return slot{t.main, at, []kb.Term{kb.Atom(t.Unnamed())}}, found
	}
	return slot{fact: t.main, at: at}, found
}

// entitySlot returns which of the arguments that identify a sheet's row is its value in a column, if one is.
func entitySlot(c *schema.Column, arity int) (int, bool) {
	t := c.Table
	switch {
	case c.Reading.Closer || t.Extends != nil:
		return 0, false
	case c == t.Key && c.Unique():
		return arity - 1, c.Reading.Filled == t.Rows
	}
	textual := slices.Contains([]schema.Kind{schema.Text, schema.Category, schema.ID}, c.Kind) && !c.Numeric
	return 0, len(t.Name) == 1 && c == t.Name[0] && textual
}

var anything = kb.Var("_")

// variables returns those for the arguments that identify a row.
func (t *table) variables(prefix string) []kb.Term {
	return []kb.Term{kb.Var(prefix + "Name"), kb.Var(prefix + "Key")}[2-t.arity:]
}

func (t *table) entity(prefix string) kb.Term { return kb.Compound(t.out.Type, t.variables(prefix)...) }

// body builds the goals of a rule, with one goal for each fact of a row that it reads.
type body struct {
	goals, tests []kb.Term
	matched      map[match]kb.Term
}

type match struct {
	fact   *fact
	prefix string
}

// row matches a fact of the row whose variables have the prefix.
func (b *body) row(t *table, f *fact, prefix string) kb.Term {
	goal, found := b.matched[match{f, prefix}]
	if !found {
		args := slices.Repeat([]kb.Term{anything}, f.Arity)
		copy(args, t.variables(prefix))
		if goal = kb.Compound(f.Name, args...); b.matched == nil {
			b.matched = map[match]kb.Term{}
		}
		b.goals, b.matched[match{f, prefix}] = append(b.goals, goal), goal
	}
	return goal
}

// read returns the variable that holds the filled cell in a slot: the given one, unless another does already.
func (b *body) read(t *table, s slot, prefix string, variable kb.Term) kb.Term {
	if s.fact == nil {
		b.tests = append(b.tests, kb.Atom("fail"))
		return b.row(t, t.main, prefix).Args[0]
	}
	args := b.row(t, s.fact, prefix).Args
	if args[s.at].Equal(anything) {
		args[s.at] = variable
	}
	for _, empty := range s.empty {
		if test := kb.Compound(`\=`, args[s.at], empty); !slices.ContainsFunc(b.tests, test.Equal) {
			b.tests = append(b.tests, test)
		}
	}
	return args[s.at]
}

func (b *body) all() []kb.Term { return slices.Concat(b.goals, b.tests) }
