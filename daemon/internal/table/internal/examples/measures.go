package examples

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

func (w *writer) timeCondition(r *ontology.Relation, x kb.Term) (c condition) {
	when := w.bound(r, x, "")
	if w.chance(0.5) {
		when = w.exactly(r, x)
		if r.To.Sort == ontology.Years && w.chance(0.2) {
			c.modifier = when.text
		}
		if len(when.goals[1].Args[1].Name) == len("2021-03-04") {
			when.text = "on " + when.text
		} else {
			when.text = "in " + when.text
		}
	}
	c.goals, c.past = when.goals, true
	switch {
	case len(r.Participles) > 0 && w.chance(0.6):
		c.verb, c.rest = "be", join(w.word(r.Participles), when.text)
	case len(r.Verbs) > 0 && w.chance(0.7):
		c.verb, c.rest = w.word(r.Verbs), when.text
	case len(r.Prepositions) > 0 && w.chance(0.7):
		if c.verb, c.rest = "be", when.text; w.chance(0.4) && strings.HasPrefix(c.rest, "in ") {
			c.rest = "from " + c.rest[len("in "):]
		}
	default:
		c.verb, c.rest, c.past = "have", join(english.Article(w.word(r.Nouns)), when.text), false
	}
	return c
}

func (w *writer) quantityCondition(r *ontology.Relation, x kb.Term) (c condition, ok bool) {
	unit := ""
	if len(r.Units) > 0 && w.chance(0.35) {
		unit = english.Plural(w.word(r.Units))
	}
	bare := r.Origin == ontology.Stored && (unit != "" || w.isMainMeasure(r))
	var p phrase
	switch draw := w.random.Float64(); {
	case draw < 0.15:
		return w.comparedCondition(r, x)
	case bare && r.Counts == "" && w.chance(0.4): // over 40, under 10 dollars, over 5 km long
		p = w.bound(r, x, unit)
		if c.verb, c.rest = "be", p.text; unit != "" && len(r.More) > 0 && !r.Has(english.Money) && !strings.Contains(p.text, " or ") && w.chance(0.4) {
			c.rest = join(p.text, r.More[0])
		}
	case r.Counts != "" && w.chance(0.8):
		counted := english.Plural(r.Counts)
		if r.Origin == ontology.Counted {
			counted = english.Plural(w.word(r.Units))
		}
		if p = w.bound(r, x, counted); w.chance(0.15) {
			p = w.exactly(r, x)
			p.text = join(p.text, counted)
		}
		if c.verb, c.rest = "have", p.text; len(r.Verbs) > 0 && w.chance(0.4) {
			c.verb = w.word(r.Verbs)
		}
	case draw < 0.3 && len(r.More) > 0 && len(r.Less) > 0:
		value, text := w.amount(r)
		operator, adjective := w.direction(r, ">", "<")
		v := w.variable()
		c.verb, c.rest = "be", join(english.Grade(adjective, morph.Comparative), "than", text, unit)
		p.goals = []kb.Term{goal(r.Pred, x, v), goal(operator, v, value)}
	case len(r.Verbs) > 0 && w.chance(0.55):
		p = w.bound(r, x, unit)
		c.verb, c.rest = w.word(r.Verbs), p.text
	case len(r.Participles) > 0 && w.chance(0.4):
		p = w.bound(r, x, unit)
		c.verb, c.rest = "be", join(w.word(r.Participles), p.text)
	default:
		noun := w.word(r.Nouns)
		if p = w.bound(r, x, unit); w.chance(0.15) {
			p = w.exactly(r, x)
		}
		c.verb, c.rest, c.clause = "have", join(english.Article(noun), p.text), join("whose", noun, "is", p.text)
		if !slices.Contains([]string{"over", "above", "under", "below", "between", "greater", "higher", "lower"}, strings.Fields(p.text)[0]) {
			c.rest = join(english.Article(noun), "of", p.text)
		}
	}
	c.goals = p.goals
	return c, true
}

// isMainMeasure reports whether a bare "under 30" would mean this relation: a person's age, or else a thing's price.
func (w *writer) isMainMeasure(r *ontology.Relation) bool {
	own := w.From(r.From)
	at := slices.IndexFunc(own, func(r *ontology.Relation) bool { return r.Origin == ontology.Stored && r.Nouns[0] == "age" })
	if at < 0 {
		at = slices.IndexFunc(own, func(r *ontology.Relation) bool { return r.Origin == ontology.Stored && r.Has(english.Money) })
	}
	return at >= 0 && own[at] == r
}

// direction draws up or down, and the relation's adjective for it, which is "" if it has none.
func (w *writer) direction(r *ontology.Relation, up, down string) (direction, adjective string) {
	direction, adjectives := up, r.More
	if w.chance(0.35) {
		direction, adjectives = down, r.Less
	}
	if len(adjectives) > 0 {
		adjective = w.word(adjectives)
	}
	return direction, adjective
}

// comparedCondition compares x with another row or with the average.
func (w *writer) comparedCondition(r *ontology.Relation, x kb.Term) (c condition, ok bool) {
	own, standard, other := w.variable(), w.variable(), w.variable()
	operator, adjective := w.direction(r, ">", "<")
	noun := w.word(r.Nouns)
	than, ok := w.name(r.From, other)
	c.goals = slices.Concat([]kb.Term{goal(r.Pred, x, own), goal(operator, own, standard), goal(r.Pred, other, standard)}, than.goals)
	if !r.IsAggregate() && r.From.Sort == ontology.Rows && (!ok || w.chance(0.3)) {
		each := w.variable()
		than.text, ok = w.oneOf("average", "the average", "the average "+noun), true
		c.goals = append(c.goals[:2], goal("avg", each, kb.And(goal(r.Pred, other, each), goal(r.From.Class, other)), standard))
		if w.chance(0.4) {
			c.verb, c.rest = "have", join(english.Article(noun), map[string]string{">": "above", "<": "below"}[operator], w.oneOf("average", "the average"))
			return c, true
		}
	}
	more := map[string][2]string{">": {"more", "higher"}, "<": {"less", "lower"}}[operator]
	switch {
	case adjective != "" && w.chance(0.7):
		c.verb, c.rest = "be", join(english.Grade(adjective, morph.Comparative), "than", than.text)
	case r.Counts != "":
		c.verb, c.rest = "have", join(strings.Replace(more[0], "less", "fewer", 1), english.Plural(r.Counts), "than", than.text)
	case len(r.Verbs) > 0 && w.chance(0.6) || strings.HasSuffix(than.text, "average") && len(r.Verbs) > 0:
		c.verb, c.rest = w.word(r.Verbs), join(more[0], "than", than.text)
	default:
		c.verb, c.rest = "have", join("a", more[1], noun, "than", than.text)
	}
	return c, ok
}
