package nlu

import (
	"context"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/nlu/internal/datalog"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// tableBuilder joins the goals of some things and of their attributes.
type tableBuilder struct {
	*Model
	things *meaning.Meaning

	variables int
	thing     kb.Term
	goals     []kb.Term
	values    map[uint64]kb.Term // of the attributes that have been joined, by their hash
	key       *meaning.Meaning
	failed    bool
}

func list(items ...kb.Term) kb.Term { return kb.Compound("[]", items...) }

func (m *Model) newTableBuilder(things *meaning.Meaning) *tableBuilder {
	b := &tableBuilder{Model: m, things: things, values: map[uint64]kb.Term{}}
	b.thing, b.goals = b.write(things)
	isOpen := func(t kb.Term) bool { return t.Kind == kb.KindVar }
	if named := nameIn(things); named != nil && slices.ContainsFunc(named.Atoms[0].Const.Term.Args, isOpen) {
		// A name such as cityid(portland,_) must be bound to each thing that has it.
		b.goals = append(b.goals, kb.Compound(m.schema.Symbols[m.schema.Sorts[things.Shape.Sort].Class].Name, b.thing))
	}
	return b
}

// build returns the table form of a subject in a layout. find gives the attribute that a phrase names, or nil.
func (b *tableBuilder) build(ctx context.Context, s subject, l layout, find func(phrase string) *meaning.Meaning) (kb.Term, bool) {
	name, main := b.thing, b.thing
	var shown, beside []kb.Term
	if s.attribute != nil {
		main, b.key = b.join(s.attribute, false), s.attribute
	}
	switch {
	case s.figure != meaning.NoOperator:
		figure := kb.Compound("count", b.thing)
		if s.attribute != nil {
			figure = kb.Compound(s.figure.String(), main, b.thing)
		}
		name, main, b.key = b.join(find(l.group), false), b.fresh(), nil
		b.goals = []kb.Term{kb.Compound("group", list(name), list(kb.Compound("=", main, figure)), kb.And(b.goals...))}
		shown = []kb.Term{name, main}
	case s.attribute != nil:
		shown, beside = []kb.Term{main}, []kb.Term{b.thing}
	default:
		shown = []kb.Term{b.thing}
	}
	var attributes []*meaning.Meaning
	if l.everything {
		attributes = b.singleValued(ctx)
	}
	for _, phrase := range l.columns {
		attributes = append(attributes, find(phrase))
	}
	for _, attribute := range attributes {
		if value := b.join(attribute, true); !slices.ContainsFunc(shown, value.Equal) {
			shown = append(shown, value)
		}
	}

	var options []kb.Term
	if l.isSorted {
		switch {
		case l.order == byName || l.order != "" && l.order == l.group:
			main, b.key = name, nil
		case l.order != "":
			b.key = find(l.order)
			main, b.failed = b.join(b.key, l.top == 0), b.failed || s.figure != meaning.NoOperator
		}
		if !l.namesOnly && !slices.ContainsFunc(slices.Concat(shown, beside), main.Equal) {
			beside = append(beside, main)
		}
		options = append(options, kb.Compound("order", list(kb.Compound(map[string]string{ascending: "asc", descending: "desc"}[l.direction], main))))
	}
	if l.top > 0 {
		options = append(options, kb.Compound("top", kb.Number(float64(l.top))))
	}
	if len(beside) > 0 {
		options = append(options, kb.Compound("context", list(beside...)))
	}
	args := []kb.Term{list(shown...), kb.And(b.goals...)}
	if len(options) > 0 {
		args = append(args, list(options...))
	}
	return kb.Compound("table", args...), !b.failed
}

func (b *tableBuilder) fresh() kb.Term {
	const letters = 26
	n := b.variables
	b.variables++
	return kb.Var(string(rune('A'+n%letters)) + strings.Repeat("A", n/letters))
}

// owner stands in an attribute's meaning for the thing that has it.
var owner = meaning.NewConstant(kb.Atom("$owner"))

// write returns the variable and the goals of a meaning, in variables that are new but for that of the owner.
func (b *tableBuilder) write(meant *meaning.Meaning) (kb.Term, []kb.Term) {
	form, err := datalog.Write(b.schema, meant)
	if err != nil {
		b.failed = true
		return b.fresh(), nil
	}
	renamed := map[string]kb.Term{}
	goals := slices.DeleteFunc(form.Args[1].Conjuncts(), func(goal kb.Term) bool {
		isOwner := goal.Is("const", 2) && goal.Args[1].Equal(owner.Term)
		if isOwner {
			renamed[goal.Args[0].Name] = b.thing
		}
		return isOwner
	})
	var rename func(t kb.Term) kb.Term
	rename = func(t kb.Term) kb.Term {
		if t.Kind == kb.KindVar && t.Name != "_" {
			if _, ok := renamed[t.Name]; !ok {
				renamed[t.Name] = b.fresh()
			}
			return renamed[t.Name]
		}
		t.Args = slices.Clone(t.Args)
		for i, arg := range t.Args {
			t.Args[i] = rename(arg)
		}
		return t
	}
	variable := rename(form.Args[0])
	return variable, rename(kb.And(goals...)).Conjuncts()
}

// join adds the goals of an attribute, and returns the variable of its value. If it is optional, things that lack it stay.
func (b *tableBuilder) join(attribute *meaning.Meaning, optional bool) kb.Term {
	if attribute == nil {
		b.failed = true
		return b.fresh()
	}
	atoms := slices.Clone(attribute.Atoms)
	link := &atoms[len(atoms)-1]
	link.Child = meaning.OfConstant(b.things.Shape.Sort, owner)
	owned := meaning.New(attribute.Shape.Sort, atoms...)
	if value, ok := b.values[owned.Hash]; ok {
		return value
	}
	value, goals := b.write(owned)
	if optional {
		goals = []kb.Term{kb.Compound("if_any", kb.And(goals...))}
	}
	b.values[owned.Hash], b.goals = value, append(b.goals, goals...)
	return value
}

// singleValued returns the attributes of which some of the things have a value and none has two. Of several measures
// that have the same values, as a size may those of an area, it keeps the first.
func (b *tableBuilder) singleValued(ctx context.Context) (attributes []*meaning.Meaning) {
	sort, seen := b.things.Shape.Sort, map[string]bool{}
	all := meaning.New(sort, meaning.Atom{Kind: meaning.Property, Symbol: b.schema.Sorts[sort].Class})
	for _, id := range b.schema.Sorts[sort].Relations {
		symbol := &b.schema.Symbols[id]
		if symbol.Inverse || symbol.Flipped == 0 || len(symbol.Qualifiers) > 0 {
			continue
		}
		link, object := meaning.Atom{Kind: meaning.Edge, Symbol: symbol.Flipped, Child: all}, b.schema.Sorts[symbol.Object]
		attribute, key := meaning.New(symbol.Object, link), symbol.Name
		pairs, ok := b.pairsOf(ctx, b.things, attribute)
		if !ok && len(pairs) > 0 && object.Class != 0 {
			// A city is in several things, but always in one state.
			attribute, key = meaning.New(symbol.Object, link, meaning.Atom{Kind: meaning.Property, Symbol: object.Class}), key+" "+object.Name
			_, ok = b.pairsOf(ctx, all, attribute)
		} else if object.Ordered {
			key = list(pairs...).String()
		}
		if ok && !seen[key] {
			attributes, seen[key] = append(attributes, attribute), true
		}
	}
	return attributes
}

// pairsOf lists things with their values of an attribute, and reports whether there are some and no thing has two.
func (m *Model) pairsOf(ctx context.Context, things, attribute *meaning.Meaning) ([]kb.Term, bool) {
	b := m.newTableBuilder(things)
	value := b.join(attribute, false)
	pairs, err := m.world.Facts.Query(ctx, kb.Compound("answer", list(b.thing, value), kb.And(b.goals...)))
	owners := slices.CompactFunc(slices.Clone(pairs), func(p, q kb.Term) bool { return p.Args[0].Equal(q.Args[0]) })
	return pairs, err == nil && len(pairs) > 0 && len(owners) == len(pairs)
}
