package present

import (
	"cmp"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
)

// The kinds of column that no table stores.
const (
	monthKind   kb.ColumnKind = "month"
	weekdayKind kb.ColumnKind = "weekday"
)

// kindsOfTime are spelled in ways that do not sort.
var kindsOfTime = []kb.ColumnKind{kb.DateColumn, kb.TimeColumn, kb.DurationColumn, monthKind, weekdayKind}

// anyType is the type of everything.
const anyType = "e"

// heading says what a variable's values are.
type heading struct {
	name, unit string
	kind       kb.ColumnKind // "" until the values have been seen, where no schema or type gives it
	noun       string        // what one value is, if the values are things
	table      *kb.Table     // whose rows or cells they are
	stored     *kb.Column    // whose cells they are

	// Where a predicate of no table gives the values, relation is that goal, and typ what its signatures allow.
	relation kb.Term
	typ      string
}

// bindings holds the goals of a form that can give a variable its values.
type bindings struct {
	*presenter
	goals    []kb.Term
	visiting map[string]bool // the variables whose headings are being worked out
}

func (p *presenter) bindingsOf(form kb.Term) *bindings {
	b := &bindings{presenter: p, visiting: map[string]bool{}}
	b.collect(form.Args[1])
	return b
}

func (b *bindings) collect(goal kb.Term) {
	for _, g := range goal.Conjuncts() {
		if g.Is(";", 2) {
			b.collect(g.Args[0])
			b.collect(g.Args[1])
			continue
		}
		b.goals = append(b.goals, g)
		if inner, ok := b.subgoal(g); ok {
			b.collect(inner)
		}
	}
}

// heading describes a term by the goal that says most about it.
func (b *bindings) heading(t kb.Term) heading {
	if !isVariable(t) || b.visiting[t.Name] {
		return heading{name: "value"}
	}
	b.visiting[t.Name] = true
	defer delete(b.visiting, t.Name)
	for _, describe := range []func(goal, v kb.Term) (heading, bool){b.ofFigure, b.ofLink, b.ofTable, b.ofType, b.ofClass, b.ofRelation, b.ofEquation} {
		for _, goal := range b.goals {
			if h, ok := describe(goal, t); ok {
				return h
			}
		}
	}
	return heading{name: "value"}
}

// ofLink names a row by the link to it, where that says more than its table does: a manager, not an employee.
func (b *bindings) ofLink(goal, v kb.Term) (heading, bool) {
	link, ok := b.schema.links[goal.Name]
	if !ok || len(goal.Args) != 2 || !goal.Args[1].Equal(v) || link.name == "" || link.from != link.to {
		return heading{}, false
	}
	h := rowHeading(link.to)
	h.name = link.name
	return h, !slices.ContainsFunc(b.goals, kb.Compound(link.to.Class, v).Equal)
}

func (b *bindings) ofTable(goal, v kb.Term) (heading, bool) {
	place := slices.IndexFunc(goal.Args, v.Equal)
	if t := b.schema.classes[goal.Name]; t != nil && len(goal.Args) == 1 && place == 0 {
		return rowHeading(t), true
	}
	if len(goal.Args) != 2 || place < 0 {
		return heading{}, false
	}
	if link, ok := b.schema.links[goal.Name]; ok {
		return rowHeading([]*kb.Table{link.from, link.to}[place]), true
	}
	if c, ok := b.schema.columns[goal.Name]; ok && place == 0 {
		return rowHeading(c.table), true
	} else if ok {
		return cellHeading(c), true
	}
	if t := b.schema.places[goal.Name]; t != nil && place == 1 {
		return heading{name: "row number", kind: kb.NumberColumn}, true
	}
	return heading{}, false
}

func rowHeading(t *kb.Table) heading {
	h := heading{name: nounOf(t), noun: nounOf(t), kind: kb.TextColumn, table: t}
	if len(t.Label) == 1 {
		h.name = t.Columns[t.Label[0]].Name
	} else if len(t.Label) == 0 && len(t.Key) == 1 {
		h.name = t.Columns[t.Key[0]].Name
	}
	return h
}

func cellHeading(c storedColumn) heading {
	h := heading{name: c.Name, unit: c.Unit, kind: c.Kind, table: c.table, stored: c.Column}
	if c.Kind == kb.ListColumn {
		h.kind = kb.CategoryColumn
	}
	return h
}

// ofClass names a thing by a property that it has.
func (b *bindings) ofClass(goal, v kb.Term) (heading, bool) {
	ok := len(goal.Args) == 1 && goal.Args[0].Equal(v) && !kb.IsBuiltin(goal.Name, 1)
	noun := spaced(strings.TrimPrefix(goal.Name, "is_"))
	return heading{name: noun, noun: noun}, ok
}

// ofType prefers the property that names a type, so that major cities are cities.
func (b *bindings) ofType(goal, v kb.Term) (heading, bool) {
	h, ok := b.ofClass(goal, v)
	return h, ok && b.isClass(goal.Name)
}

// isClass reports whether a predicate holds for the things of the type of its name.
func (p *presenter) isClass(name string) bool {
	return slices.ContainsFunc(p.Types.Signatures(), func(s kb.Signature) bool { return s.Pred == name && slices.Equal(s.Args, []string{name}) })
}

func (b *bindings) ofRelation(goal, v kb.Term) (heading, bool) {
	place := slices.IndexFunc(goal.Args, v.Equal)
	if _, isControl := b.subgoal(goal); place < 0 || isControl || kb.IsBuiltin(goal.Name, len(goal.Args)) {
		return heading{}, false
	}
	h := heading{name: "value", typ: b.argumentType(goal, place)}
	switch {
	case len(goal.Args) == 2 && place == 1:
		h.name, h.relation = spaced(goal.Name), goal
	case h.typ == anyType:
		h.name = "name"
	case h.typ != "":
		h.name = spaced(h.typ)
	case len(v.Name) > 2: // a name that someone chose
		h.name = v.Name
	}
	switch {
	case h.typ == "":
	case b.Types.IsA(h.typ, "number"):
		h.kind = kb.NumberColumn
	case b.Types.IsA(h.typ, "date"):
		h.kind = kb.DateColumn
	case h.typ == anyType:
		h.noun = "thing"
	default:
		h.noun = spaced(h.typ)
	}
	return h, true
}

// argumentType returns the type that the signatures of a goal's predicate give an argument, or "" if it has none.
func (p *presenter) argumentType(goal kb.Term, place int) (typ string) {
	for _, s := range p.Types.Signatures() {
		switch {
		case !goal.Is(s.Pred, len(s.Args)):
		case typ == "" || p.Types.IsA(typ, s.Args[place]):
			typ = s.Args[place]
		case p.Types.IsA(typ, "number") && p.Types.IsA(s.Args[place], "number"):
			typ = "number"
		case !p.Types.IsA(s.Args[place], typ):
			typ = anyType
		}
	}
	return typ
}

func (b *bindings) ofEquation(goal, v kb.Term) (heading, bool) {
	place := slices.IndexFunc(goal.Args, v.Equal)
	if !goal.Is("=", 2) && !goal.Is("const", 2) || place < 0 || !isVariable(goal.Args[1-place]) {
		return heading{}, false
	}
	return b.heading(goal.Args[1-place]), true
}

// qualifyTwins puts the table's noun before a name that columns of different tables share.
func qualifyTwins(columns []column) {
	var twins []int
	for i, c := range columns {
		isTwin := func(other column) bool { return other.name == c.name && other.table != c.table }
		if c.table != nil && slices.ContainsFunc(columns, isTwin) {
			twins = append(twins, i)
		}
	}
	for _, i := range twins {
		if c := &columns[i]; c.name != nounOf(c.table) {
			c.name = nounOf(c.table) + " " + c.name
		}
	}
}

// thing returns what one value is called in a sentence.
func (h heading) thing() string { return cmp.Or(h.noun, h.name) }
