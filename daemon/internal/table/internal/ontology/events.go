package ontology

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/morph"
)

// eventVerbs returns what a person does in a row of the class: borrow, in a loan.
func eventVerbs(class *Type) []string {
	sense, _ := english.Lookup(english.Row, class.Nouns[0], english.Person|english.Thing)
	if verb, ok := english.VerbOfAction(english.LastWord(class.Nouns[0])); ok && !sense.Known {
		return []string{verb}
	}
	return sense.Verbs
}

// eventParticiples returns what is done to a thing in a row of the class: borrowed, in a loan.
func eventParticiples(class *Type) (participles []string) {
	for _, verb := range eventVerbs(class) {
		participles = append(participles, english.Conjugate(verb, morph.PastParticiple))
	}
	return participles
}

// describeParties lets an event be said of those who take part in it, with no word of the event
// itself: books that were never borrowed, customers who ordered in 2023.
func (o *Ontology) describeParties() {
	o.beginSection("Taking part in an event")
	for _, class := range o.Classes {
		verbs, participles := eventVerbs(class), eventParticiples(class)
		if !class.Traits.Has(english.Event) || len(verbs) == 0 {
			continue
		}
		own := o.From(class)
		date := slices.IndexFunc(own, func(r *Relation) bool { return r.To.Sort == Dates })
		for _, end := range own {
			if end.Origin != Stored || end.To.Sort != Rows || end.To.Traits.Has(english.Event|english.Staff|english.Group|english.Place) || o.isOneOfSeveral(end) {
				continue
			}
			sense := english.Sense{Participles: participles}
			p := &Property{Of: end.To, Sense: english.Sense{Adjectives: participles, Opposites: []string{"un" + participles[0]}}}
			if isPerson(end) {
				sense = english.Sense{Verbs: verbs}
				p.Sense = sense
			}
			p.Pred = o.predicates.claim(1, end.To.Name+" "+participles[0])
			o.Properties = append(o.Properties, p)
			o.addRule(goal(p.Pred, varA), goal(end.Pred, anything, varA))
			if date >= 0 {
				r := &Relation{From: end.To, To: own[date].To, Origin: Attended, Column: own[date].Column, Sense: sense}
				r.Nouns, r.Questions = []string{qualified(class.Nouns[0], "date")}, []string{"when"}
				o.addRelation(r, qualified(end.To.Name, r.Nouns[0]))
				o.addRule(goal(r.Pred, varA, varC), goal(end.Pred, varB, varA), goal(own[date].Pred, varB, varC))
			}
		}
	}
}

// addDone makes a property of having a value at all, where only some rows do and the header has
// a participle for it: the orders that are shipped, the tickets that are unassigned.
func (o *Ontology) addDone(r *Relation) {
	if len(r.Participles) == 0 || r.Column.Filled == r.Column.Table.Rows || r.To.Sort == Quantity || r.Has(english.Place) {
		return
	}
	participle, _, _ := strings.Cut(r.Participles[0], " ")
	if _, ok := english.VerbOfParticiple(participle); !ok || participle == "born" {
		return
	}
	p := &Property{Pred: o.predicates.claim(1, "has "+r.Pred), Of: r.From}
	p.Adjectives, p.Opposites = []string{participle}, []string{"un" + participle}
	o.Properties = append(o.Properties, p)
	o.addRule(goal(p.Pred, varA), goal(r.Pred, varA, anything))
}
