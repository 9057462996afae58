package released

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/naming"
	"github.com/denote-db/denote/morph"
)

// eventParticiple returns what is done to a thing in a row of the class, if that is known: borrowed, in a loan.
func eventParticiple(class *Type) string {
	sense, _ := hint.Lookup(hint.Row, class.Nouns[0], hint.Person|hint.Thing)
	if verb, ok := hint.VerbOfAction(hint.LastWord(class.Nouns[0])); ok && !sense.Known {
		sense.Verb = verb
	}
	return hint.Conjugate(sense.Verb, morph.PastParticiple)
}

// describeParties lets an event be said of those who take part in it, with no word of the event
// itself: books that were never borrowed, customers who ordered in 2023.
func (o *Ontology) describeParties() {
	o.beginSection("Taking part in an event")
	for _, class := range o.Classes {
		participle := eventParticiple(class)
		if !class.Traits.Has(hint.Event) || participle == "" {
			continue
		}
		own := o.From(class)
		date := slices.IndexFunc(own, func(r *Relation) bool { return r.To.Sort == Dates })
		for _, end := range own {
			if end.Origin != Stored || end.To.Sort != Rows || end.To.Traits.Has(hint.Event|hint.Staff|hint.Group|hint.Place) || o.isOneOfSeveral(end) {
				continue
			}
			p := &Property{Pred: o.predicates.Claim(1, end.To.Name+" "+participle), Of: end.To}
			o.Properties = append(o.Properties, p)
			o.addRule(goal(p.Pred, varA), goal(end.Pred, anything, varA))
			if date >= 0 {
				r := &Relation{From: end.To, To: own[date].To, Origin: Attended, Column: own[date].Column}
				r.Nouns = []string{naming.Qualified(class.Nouns[0], "date")}
				o.addRelation(r, naming.Qualified(end.To.Name, r.Nouns[0]))
				o.addRule(goal(r.Pred, varA, varC), goal(end.Pred, varB, varA), goal(own[date].Pred, varB, varC))
			}
		}
	}
}

// addDone makes a property of having a value at all, where only some rows do and the header has
// a participle for it: the orders that are shipped, the tickets that are unassigned.
func (o *Ontology) addDone(r *Relation) {
	if r.Participle == "" || r.Column.Filled == r.Column.Table.Rows || r.To.Sort == Quantity || r.Has(hint.Place) {
		return
	}
	participle, _, _ := strings.Cut(r.Participle, " ")
	if _, ok := hint.VerbOfParticiple(participle); !ok || participle == "born" {
		return
	}
	p := &Property{Pred: o.predicates.Claim(1, "has "+r.Pred), Of: r.From}
	o.Properties = append(o.Properties, p)
	o.addRule(goal(p.Pred, varA), goal(r.Pred, varA, anything))
}
