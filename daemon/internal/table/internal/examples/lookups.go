package examples

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

// lookUp: what is Ann's salary; how old is Ann; where does she work; who directed Alien.
func (w *writer) lookUp(class *ontology.Type, v kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == class && (!r.IsAggregate() || r.Origin == ontology.Totalled && len(r.Verbs) > 0)
	})
	if r == nil {
		return fail()
	}
	x := w.variable()
	owner, plural, ok := w.owner(class, x)
	goals := slices.Concat([]kb.Term{goal(r.Pred, x, v)}, owner.goals)
	if wordings := w.directQuestions(r, owner.text, plural); len(wordings) > 0 && (w.chance(0.6) || r.IsAggregate()) {
		if plural && r.Counts != "" { // "how many pages do the novels have" asks for one number
			each := w.variable()
			goals[0] = goal(r.Pred, x, each)
			return phrase{join("how many", english.Plural(r.Counts), "do", owner.text, "have"), []kb.Term{goal("sum", each, kb.And(goals...), v)}}, ok
		}
		return phrase{w.oneOf(wordings...), goals}, ok
	}
	if isGroup(r.To) && w.chance(0.5) {
		text, class := w.whichValue(r, owner.text, plural, v)
		return phrase{text, slices.Concat(class, goals)}, ok
	}
	noun := w.word(r.Nouns)
	if plural = plural || r.Origin == ontology.Joined; plural {
		noun = english.Plural(noun)
	}
	text := join("the", noun, w.oneOf("of", "of", "of", "of", "for"), owner.text)
	if len(owner.goals) == 1 && owner.goals[0].Name == "const" && w.chance(0.4) {
		text = owner.text + w.oneOf("'s ", "'s ", "'s ", " ") + noun
	}
	if r.To.Sort == ontology.Dates && !plural && w.chance(0.3) {
		return phrase{"when is " + text, goals}, ok
	}
	if r.Has(english.Person) || r.To.Traits.Has(english.Person) {
		return phrase{join("who", []string{"is", "are"}[index(plural)], text), goals}, ok
	}
	return phrase{w.request(nil, text, plural), goals}, ok
}

// directQuestions returns the ways to ask for a relation's value without its noun.
func (w *writer) directQuestions(r *ontology.Relation, owner string, plural bool) (wordings []string) {
	be, do := condition{verb: "be", past: isTime(r.To)}.auxiliary(plural), condition{past: isTime(r.To) || r.IsAggregate()}.auxiliary(plural)
	if len(r.More) > 0 && !isTime(r.To) && !r.IsAggregate() {
		wordings = append(wordings, join("how", r.More[0], be, owner))
	}
	if r.Counts != "" {
		wordings = append(wordings, join("how many", english.Plural(r.Counts), do, owner, w.word(append([]string{"have"}, r.Verbs...))))
	}
	if len(r.Agents) > 0 && (r.Has(english.Person) || r.To.Traits.Has(english.Person|english.Group) || r.To.Sort == ontology.Values) {
		wordings = append(wordings, join("who", english.Conjugate(w.word(r.Agents), []morph.Tag{morph.Past, morph.Third}[w.random.IntN(2)]), owner))
	}
	questions := r.Questions
	if isTime(r.To) {
		questions = []string{"when"}
	}
	for _, wh := range questions {
		if strings.HasPrefix(wh, "how ") && wh != "how much" {
			wordings = append(wordings, join(wh, be, owner))
			continue
		}
		if len(r.Verbs) > 0 {
			verb := w.word(r.Verbs)
			if wh == "where" {
				verb, _ = english.CutEnding(verb, "in", "at", "on")
			}
			wordings = append(wordings, join(wh, do, owner, verb))
		}
		if len(r.Participles) > 0 && wh != "who" {
			participle, _ := english.CutEnding(w.word(r.Participles), "in", "at", "on")
			wordings = append(wordings, join(wh, be, owner, participle))
		}
		if wh != "who" && len(r.Questions) > 0 && r.Origin <= ontology.Inherited && (r.To.Sort != ontology.Quantity || r.Has(english.Money)) {
			wordings = append(wordings, join(wh, be, owner))
		}
	}
	if r.Origin == ontology.Extracted && isGroup(r.To) && len(r.Participles) > 0 {
		wordings = append(wordings, join(w.oneOf("what", "in what", "in which"), "year", be, owner, w.word(r.Participles)))
	}
	return wordings
}

// kindNoun returns a noun for the second argument of a relation, and the goal that it adds, if any.
func (w *writer) kindNoun(r *ontology.Relation, v kb.Term) (string, []kb.Term) {
	switch {
	case r.To.Class != "" && len(r.To.Nouns) > 0:
		return w.word(r.To.Nouns), []kb.Term{goal(r.To.Class, v)}
	}
	return r.Nouns[0], nil
}

// whichValue draws "which city does Ann work in".
func (w *writer) whichValue(r *ontology.Relation, owner string, plural bool, v kb.Term) (string, []kb.Term) {
	noun, class := w.kindNoun(r, v)
	if plural || r.Origin == ontology.Joined {
		noun = english.Plural(noun)
	}
	c := w.link(r, "")
	switch {
	case len(r.Agents) > 0 && w.chance(0.5):
		return join(w.which(), noun, english.Conjugate(w.word(r.Agents), morph.Past), owner), class
	case r.To.Sort == ontology.Values && len(r.Verbs) == 0 && (len(r.Prepositions) == 0 || r.Has(english.Kind)):
		c = condition{verb: w.oneOf("be", "be", "have")}
	case len(r.Prepositions) > 0 && w.chance(0.2):
		return join(w.word(r.Prepositions), w.which(), noun, condition{verb: "be"}.auxiliary(plural), owner), class
	}
	return join(w.which(), noun, c.auxiliary(plural), owner, c.afterAuxiliary()), class
}
