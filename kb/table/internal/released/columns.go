package released

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/naming"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// MaxNamedValues bounds the different values of a text column that questions can quote, and the
// rows that have a name such as "order 1001". Each is an entry in the index of names.
const MaxNamedValues = 200_000

// IsQuotable reports whether questions can quote the values of a text column.
func IsQuotable(c *schema.Column) bool {
	return !c.Prose && (c.Distinct <= MaxNamedValues || c.Kind == schema.Category || c.Kind == schema.List)
}

func (o *Ontology) addClass(t *schema.Table) {
	name := t.Noun + " " + t.Edition
	class := &Type{Name: o.typeNames.Claim(0, name, name+" record"), Sort: Rows, Nouns: t.Sense.Nouns, Traits: t.Sense.Traits, Table: t}
	if asColumn, _ := hint.Lookup(hint.Text, t.Noun, hint.Person); asColumn.Has(hint.Kind) && !t.Sense.Has(hint.Group|hint.Event) {
		class.Class = o.claimKindClass(class.Name)
	} else {
		class.Class = o.predicates.Claim(1, name, name+" record")
	}
	if t.Edition != "" {
		class.Nouns = hint.Union([]string{t.Edition + " " + t.Noun}, class.Nouns)
	}
	o.types, o.Classes = append(o.types, class), append(o.Classes, class)
}

// addColumns defines a table's class, the names of its rows, and a predicate for each column.
func (o *Ontology) addColumns(t *schema.Table) {
	s, class, own := o.addStore(t), o.ClassOf(t), entityVars(t, "")
	o.beginSection(s.describe())
	if t.Extends == nil {
		o.addRule(goal(class.Class, goal(class.Name, own...)), s.pattern(own, nil))
		o.nameRows(s, class)
	} else if t.Sense.Has(hint.Event) { // an order's shipment is counted as the order
		p := &Property{Pred: o.predicates.Claim(1, t.Noun, naming.Qualified(class.Table.Noun, t.Noun)), Of: class}
		o.Properties = append(o.Properties, p)
		o.addRule(goal(p.Pred, goal(class.Name, own...)), s.pattern(own, nil))
	}
	for _, c := range t.Columns {
		_, stored := s.position[c]
		switch {
		case len(t.Name) == 1 && c == t.Name[0]:
			o.addNames(s, class, c)
		case !stored && c.Kind != schema.List:
		case c.Link != nil:
			o.addLink(s, class, c)
		case c.Kind == schema.YesNo:
			p := &Property{Of: class, Column: c}
			p.Pred = o.predicates.Claim(1, flagPhrase(c), naming.Qualified(t.Noun, flagPhrase(c)))
			o.Properties = append(o.Properties, p)
			o.addRule(goal(p.Pred, goal(class.Name, own...)), s.pattern(own, c, kb.Atom("yes")))
		default:
			o.addAttribute(s, class, c)
		}
	}
}

// nameRows says how questions call the rows, and how answers print them. A name stands for every
// row that has it.
func (o *Ontology) nameRows(s *Store, class *Type) {
	t, own := class.Table, entityVars(class.Table, "")
	row, key, typ := goal(class.Name, own...), own[len(own)-1], kb.Atom(class.Name)
	numbered := goal("[]", kb.Atom(t.Noun), key)
	switch {
	case class.HasNames():
		byName := goal(class.Name, own[0], anything)
		o.addRule(goal("named", byName, typ, own[0]), s.pattern(own[:1], nil))
		o.addRule(goal("label", byName, own[0]), s.pattern(own[:1], nil))
	case t.Key == nil:
		o.addRule(goal("label", row, numbered), s.pattern(own, nil))
	default:
		o.addRule(goal("label", row, key), s.pattern(own, nil))
	}
	if t.Key == nil || class.HasNames() && t.Rows > MaxNamedValues {
		return
	}
	if t.Rows <= MaxNamedValues {
		o.addRule(goal("named", row, typ, numbered), s.pattern(own, nil))
		if !class.HasNames() && class.Name != hint.Identifier(t.Noun) { // teaching looks a row up as it is written
			o.addRule(goal("named", row, typ, goal("[]", typ, key)), s.pattern(own, nil))
		}
	}
	if !t.Key.Numeric {
		o.addRule(goal("named", row, typ, key), s.pattern(own, nil))
	}
}

// addNames makes the naming column an attribute as well, if it is more than a name (a title, an
// address), or if many rows share their names as the shops of a chain do, which can then be counted.
func (o *Ontology) addNames(s *Store, class *Type, c *schema.Column) {
	noun := bare(c.Phrase, c.Table)
	plain := hint.LastWord(noun) == "name" || slices.Contains(class.Nouns, hint.Singular(noun))
	if plain && !isShared(c) || c.Distinct > MaxNamedValues {
		return
	}
	nouns := []string{noun, c.Table.Noun + " " + noun}
	if plain {
		noun = c.Table.Noun + " name"
		nouns = []string{noun}
	}
	r := &Relation{From: class, To: o.sharedType(naming.Qualified(c.Table.Noun, noun), Values), Column: c, Origin: Naming}
	r.Nouns, r.To.Nouns = nouns, nouns
	o.addRelation(r, noun, naming.Qualified(c.Table.Noun, noun))
	own := entityVars(s.table, "")
	o.addRule(goal(r.Pred, goal(class.Name, own...), own[0]), s.pattern(own, nil))
	o.addRule(goal("named", own[0], kb.Atom(r.To.Name), own[0]), s.pattern(own[:1], nil))
}

// isShared reports whether more than a few of a column's values are repeats.
func isShared(c *schema.Column) bool { return 20*c.Distinct <= 19*c.Filled }

func (o *Ontology) addRelation(r *Relation, names ...string) *Relation {
	r.Pred = o.predicates.Claim(2, names...)
	o.Relations = append(o.Relations, r)
	return r
}

// yieldToOwner leaves the plain words to the extended table's column, if r repeats one.
func yieldToOwner(r *Relation) {
	t := r.Column.Table
	if t.Extends != nil && t.Owner().Column(r.Column.Phrase) != nil {
		r.Origin, r.Counts, r.Sense = Secondary, "", hint.Sense{Nouns: []string{naming.Qualified(t.Noun, r.Nouns[0])}}
	}
}

func (o *Ontology) addLink(s *Store, class *Type, c *schema.Column) {
	to := o.ClassOf(c.Link.To.Table)
	r := &Relation{From: class, To: to, Column: c}
	describeLink(r)
	yieldToOwner(r)
	o.addRelation(r, r.Nouns[0], naming.Qualified(s.table.Noun, r.Nouns[0]))

	o.addDone(r)

	own, other := entityVars(s.table, ""), entityVars(to.Table, "To")
	o.addRule(goal(r.Pred, goal(class.Name, own...), goal(to.Name, other...)), s.pattern(own, c, other...), notEmpty(other[len(other)-1]))
	if c.Link.Dangling > 0 && to.HasNames() && c.Kind != schema.ID && c.Kind != schema.Number {
		o.addRule(goal("named", goal(to.Name, other[0], anything), kb.Atom(to.Name), other[0]), s.pattern(nil, c, other[0]), notEmpty(other[0]))
	}
}

func (o *Ontology) addAttribute(s *Store, class *Type, c *schema.Column) {
	r := &Relation{From: class, To: o.valueType(c), Column: c}
	describeAttribute(r)
	yieldToOwner(r)
	name := c.Subject()
	if r.Origin == Secondary {
		name = r.Nouns[0]
	}
	o.addRelation(r, name, naming.Qualified(s.table.Noun, name))

	own := entityVars(s.table, "")
	row, value := goal(class.Name, own...), varV
	body := func(own []kb.Term) []kb.Term { return []kb.Term{s.pattern(own, c, value), notEmpty(value)} }
	if at := slices.IndexFunc(s.lists, func(l listStore) bool { return l.column == c }); at >= 0 {
		body = func(own []kb.Term) []kb.Term {
			args := slices.Repeat([]kb.Term{anything}, entityArity(s.table))
			copy(args, own)
			return []kb.Term{goal(s.lists[at].pred, append(args, value)...)}
		}
	} else if s.position[c] < len(own) {
		value = own[len(own)-1]
		body = func(own []kb.Term) []kb.Term { return []kb.Term{s.pattern(own, c, value)} } // a key is never empty
	}
	o.addRule(goal(r.Pred, row, value), body(own)...)

	o.addDone(r)
	if (r.To.Sort == Values || r.To.Sort == Labels) && IsQuotable(c) {
		o.addRule(goal("named", value, kb.Atom(r.To.Name), value), body(nil)...)
	}
	if r.Counts != "" && slices.ContainsFunc(c.Samples(), kb.Number(0).Equal) { // "with no goals" is 0, not an empty cell
		p := &Property{Pred: o.predicates.Claim(1, "has "+r.Pred), Of: class}
		o.Properties = append(o.Properties, p)
		o.addRule(goal(p.Pred, varA), goal(r.Pred, varA, varN), goal(">", varN, kb.Number(0)))
	}
}

// valueType returns the type of a column's values. Columns with the same subject share one, so
// that Oslo is one city.
func (o *Ontology) valueType(c *schema.Column) *Type {
	sort := map[schema.Kind]Sort{
		schema.Number: Quantity, schema.Year: Years, schema.Date: Dates, schema.Category: Values, schema.List: Values,
		schema.Text: Labels, schema.ID: Labels,
	}[c.Kind]
	if c.Kind == schema.ID && c.Numeric {
		sort = Serials
	}
	key := c.Subject()
	if sense, head := hint.Lookup(hint.Text, key, 0); sort == Values && sense.Has(hint.Place) && strings.HasSuffix(key, head) {
		key = head // a billing city is a city
	}
	if c.Kind == schema.ID && !strings.Contains(key, " ") {
		key = naming.Qualified(c.Table.Noun, key)
	}
	return o.sharedType(key, sort, naming.Qualified(c.Table.Noun, key), key+" value")
}

func (o *Ontology) sharedType(key string, sort Sort, otherNames ...string) *Type {
	if at := slices.IndexFunc(o.types, func(t *Type) bool { return t.key == key && t.Sort == sort }); at >= 0 {
		return o.types[at]
	}
	t := &Type{Name: o.typeNames.Claim(0, append([]string{key}, otherNames...)...), Sort: sort, key: key}
	o.types = append(o.types, t)
	return t
}
