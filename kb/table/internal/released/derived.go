package released

import (
	"slices"

	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/naming"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// The parser weighs every relation that fits a pair of types, so few are derived for each class.
const (
	maxInherited = 8
	maxJoined    = 4
)

// extractYears gives each class the year of its first date as a category, for "which year had the
// most orders". These years have no names, since a year in a question is read as a date.
func (o *Ontology) extractYears() {
	o.beginSection("The year of a date")
	for _, s := range o.stores {
		class := o.ClassOf(s.table)
		dates := o.Select(func(r *Relation) bool { return r.From == class && (r.To.Sort == Dates || r.To.Sort == Years) })
		if len(dates) == 0 || dates[0].Column.Table != s.table {
			continue
		}
		date := dates[0]
		asYear := *date.Column
		asYear.Kind = schema.Year
		r := &Relation{From: class, To: o.sharedType("calendar year", Values), Origin: Extracted, Column: date.Column}
		r.Nouns = without(dateSense(&asYear, class.Traits).Nouns, func(noun string) bool { return slices.Contains(date.Nouns, noun) })
		r.Nouns = hint.Union(r.Nouns, []string{"calendar year"})
		r.To.Nouns = []string{"year"}
		o.addRelation(r, r.Nouns[0], naming.Qualified(class.Table.Noun, r.Nouns[0]))
		if date.To.Sort == Years {
			o.addRule(goal(r.Pred, varA, varB), goal(date.Pred, varA, varB))
			continue
		}
		if s.dated = date.Column; o.dateYears == "" {
			o.dateYears = o.predicates.Claim(2, "year of date")
		}
		o.addRule(goal(r.Pred, varA, varC), goal(date.Pred, varA, varB), goal(o.dateYears, varB, varC))
	}
}

// classify gives each type of category a class, so that "which city" means the same whether the
// cities are a column or a table.
func (o *Ontology) classify() {
	o.beginSection("The values of each category")
	for _, t := range o.types {
		if t.Sort == Values {
			t.Class = o.claimKindClass(t.Name)
			for _, r := range o.Select(func(r *Relation) bool { return r.To == t }) {
				o.addRule(goal(t.Class, varV), goal(r.Pred, anything, varV))
			}
		}
	}
}

// priceLines gives the lines of an order their amount, where they have only a price and a quantity.
func (o *Ontology) priceLines() {
	o.beginSection("A price times a quantity")
	for _, class := range o.Classes {
		money := o.Select(func(r *Relation) bool { return r.From == class && r.Has(hint.Money) })
		quantities := o.Select(func(r *Relation) bool { return r.From == class && isQuantitySold(r) })
		if !class.Traits.Has(hint.Event) || len(money) != 1 || len(quantities) != 1 || !money[0].Has(hint.Level) {
			continue
		}
		r := &Relation{From: class, To: money[0].To, Origin: Extracted, Column: money[0].Column}
		r.Sense = hint.Sense{Known: true, Traits: hint.Money, Nouns: []string{"amount", "value"}}
		o.addRelation(r, "amount", naming.Qualified(class.Table.Noun, "amount"))
		o.addRule(goal(r.Pred, varA, varN), goal(money[0].Pred, varA, varB), goal(quantities[0].Pred, varA, varC), goal("is", varN, goal("*", varB, varC)))
	}
}

func isQuantitySold(r *Relation) bool {
	return r.Origin == Stored && r.To.Sort == Quantity && slices.Contains(r.Nouns, "quantity")
}

// inherit lets a row be described by the rows that it links to, up to two links away: the
// employees in Oslo, where it is their department that has a city.
func (o *Ontology) inherit() {
	o.beginSection("What a linked row has")
	for hops := range 2 {
		for _, link := range o.Select(func(r *Relation) bool { return r.Origin == Stored && r.To.Sort == Rows && r.To != r.From }) {
			for _, far := range o.From(link.To) {
				if far.hops == hops && far.Origin != Secondary && far.Origin != Naming && o.passesOn(link, far) {
					o.addInherited(link, far)
				}
			}
		}
	}
}

// passesOn reports whether people would say of link.From what far says of link.To.
func (o *Ontology) passesOn(link, far *Relation) bool {
	class, own := link.From, o.From(link.From)
	if class.IsPairing() || far.To == class || far.To == far.From || far.Has(hint.FirstName|hint.LastName) ||
		len(o.Select(func(r *Relation) bool { return r.From == class && r.Origin == Inherited })) == maxInherited {
		return false
	}
	if slices.ContainsFunc(own, func(r *Relation) bool { return r.To == far.To && (r.Origin == Stored || !o.isOneOfSeveral(link)) }) {
		return false
	}
	switch far.To.Sort {
	case Rows, Values:
		if far.Origin == Extracted {
			return false
		}
		return far.Has(hint.Place) || far.To.Traits.Has(hint.Place) || !class.HasNames() || !link.To.Traits.Has(hint.Person) && !far.Has(hint.Kind)
	case Dates: // the lines of an order have its date
		return link.To.Traits.Has(hint.Event) && !class.HasNames() && !slices.ContainsFunc(own, func(r *Relation) bool { return r.To.Sort == Dates })
	}
	return false
}

// isOneOfSeveral reports whether another link joins the same two tables, as an origin and a destination do.
func (o *Ontology) isOneOfSeveral(link *Relation) bool {
	return len(o.Select(func(r *Relation) bool { return r.Origin == Stored && r.From == link.From && r.To == link.To })) > 1
}

func (o *Ontology) addInherited(link, far *Relation) {
	r := &Relation{From: link.From, To: far.To, Origin: Inherited, Column: far.Column, hops: far.hops + 1}
	role := naming.Qualified(link.Nouns[0], far.Nouns[0])
	switch {
	case o.isOneOfSeveral(link):
		if r.Nouns = []string{role}; link.Has(hint.Place) && far.Has(hint.Place) { // flights from Paris, which is a city
			r.Traits = hint.Place
		}
	case far.To.Sort == Dates:
		r.Sense = far.Sense
	default:
		r.Sense = textSense(far.Nouns[0], link.From.Traits, []string{far.Nouns[0], role})
	}
	o.addRelation(r, naming.Qualified(link.From.Table.Noun, r.Nouns[0]), naming.Qualified(link.From.Table.Noun, role))
	o.addRule(goal(r.Pred, varA, varC), goal(link.Pred, varA, varB), goal(far.Pred, varB, varC))
}

// join relates the things that a nameless row brings together: the student and the course of an
// enrollment, or the customer and the product of an order's line.
func (o *Ontology) join() {
	o.beginSection("The two ends of a row")
	for _, class := range o.Classes {
		if class.HasNames() && !class.Traits.Has(hint.Event) {
			continue
		}
		ends := o.Select(func(r *Relation) bool { return r.From == class && isEnd(r) })
		slices.SortStableFunc(ends, func(a, b *Relation) int { return endRank(a) - endRank(b) })
		joined := 0
		for i, subject := range ends {
			for _, object := range ends[i+1:] {
				if joined < maxJoined && (subject.Origin == Stored || object.Origin == Stored) && o.areApart(subject.To, object.To) &&
					(subject.To.Sort == Rows || isPerson(subject)) && !o.isOneOfSeveral(subject) && !o.isOneOfSeveral(object) {
					o.addJoined(class, subject, object)
					joined++
				}
			}
		}
	}
}

// isEnd reports whether a relation leads to a party to its row, and not to a mere attribute such as a status.
func isEnd(r *Relation) bool {
	switch {
	case r.To.Sort == Rows:
		return r.To != r.From && (r.Origin == Stored || r.hops == 1 && isPerson(r))
	case r.To.Sort != Values || r.Origin != Stored:
		return false
	}
	return isPerson(r) || len(r.From.Table.Columns) <= 3 || hint.Exactly(hint.Row, r.Nouns[0], 0).Known && !r.Has(hint.Place|hint.Kind)
}

func isPerson(r *Relation) bool { return (r.Traits | r.To.Traits).Has(hint.Person) }

// endRank puts first the end that would be the subject of a sentence about both.
func endRank(r *Relation) int {
	switch {
	case isPerson(r) && !(r.Traits | r.To.Traits).Has(hint.Staff):
		return 0
	case isPerson(r):
		return 1
	case r.To.Traits.Has(hint.Event):
		return 2
	case r.To.Sort == Rows:
		return 3
	}
	return 4
}

// areApart reports whether two types differ and no relation joins them yet.
func (o *Ontology) areApart(a, b *Type) bool {
	return a != b && len(o.Select(func(r *Relation) bool {
		return r.Origin != Inherited && (r.From == a && r.To == b || r.From == b && r.To == a)
	})) == 0
}

// rowSense says what one end of a row does in it: a customer buys, where an order contains.
func rowSense(class *Type, end *Relation) hint.Sense {
	sense, _ := hint.Lookup(hint.Row, class.Nouns[0], end.To.Traits|end.Traits&hint.Person)
	return sense
}

func (o *Ontology) addJoined(class *Type, subject, object *Relation) {
	r := &Relation{From: subject.To, To: object.To, Origin: Joined}
	if !rowSense(class, subject).Known { // book_authors: the header of one end says what joins them
		r.Sense = textSense(object.Nouns[0], subject.To.Traits, nil)
	}
	r.Nouns, r.Inverse = object.Nouns[:1], subject.Nouns[0]
	name := subject.Nouns[0] + " " + object.Nouns[0]
	o.addRelation(r, name, naming.Qualified(class.Table.Noun, name))
	o.addRule(goal(r.Pred, varA, varC), goal(subject.Pred, varB, varA), goal(object.Pred, varB, varC))
}

// claimKindClass names the class of a type whose members are kinds of something else.
func (o *Ontology) claimKindClass(typeName string) string {
	return o.predicates.Claim(1, "is "+typeName)
}
