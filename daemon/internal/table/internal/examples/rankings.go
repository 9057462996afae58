package examples

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

// superlative: who is the oldest engineer; which employee earns the most.
func (w *writer) superlative(class *ontology.Type, x kb.Term) (phrase, bool) {
	if w.chance(0.5) {
		p, ok := w.extreme(class, x, w.few(0.6), 0)
		return phrase{w.request(class, p.text, false), p.goals}, ok
	}
	k, ok := w.rank(class)
	if !ok {
		return fail()
	}
	if class.Traits.Has(english.Person) && w.chance(0.4) {
		return say("who "+k.predicate(false), w.over(k, x, []kb.Term{goal(class.Class, x)}, 0))
	}
	n := w.nominal(class, x, false, w.few(0.4), 0)
	return say(join(w.which(), n.String(), k.predicate(false)), w.over(k, x, n.goals, 0))
}

// alternatives: which is older, Ann or Bo.
func (w *writer) alternatives(class *ontology.Type, x kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == class && r.To.Sort == ontology.Quantity && !r.IsAggregate()
	})
	first, ok := w.sample(class)
	second, alsoOK := w.sample(class)
	if r == nil || !ok || !alsoOK || first.Text == second.Text {
		return fail()
	}
	function, adjective := w.direction(r, "largest", "smallest")
	rival := join("has the", map[string]string{"largest": "higher", "smallest": "lower"}[function], w.word(r.Nouns))
	if adjective != "" {
		rival = "is " + english.Grade(adjective, morph.Comparative)
	}
	either := goal(";", goal("const", x, first.Term), goal("const", x, second.Term))
	return say(join([]string{"which", "who"}[index(class.Traits.Has(english.Person))], rival+",", first.Text, "or", second.Text),
		w.over(ranking{measure: r, function: function}, x, []kb.Term{either}, 0))
}

// topN: list the three oldest employees.
func (w *writer) topN(class *ontology.Type, x kb.Term) (phrase, bool) {
	p, ok := w.top(class, x)
	return phrase{w.request(class, p.text, true), p.goals}, ok
}

// most: which department has the most engineers; who directed the fewest films.
func (w *writer) most(class *ontology.Type, g kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == class && isGroup(r.To) && !r.Has(english.FirstName|english.LastName)
	})
	if r == nil {
		return fail()
	}
	x := w.variable()
	noun, goals := w.kindNoun(r, g)
	c, link := condition{verb: w.memberVerb(r)}, goal(r.Pred, x, g)
	if r.Origin == ontology.Joined && r.To.Sort == ontology.Rows && w.chance(0.5) {
		noun, goals, link, c.verb = w.word(class.Nouns), []kb.Term{goal(class.Class, g)}, goal(r.Pred, g, x), w.word(append(slices.Clone(r.Verbs), "have"))
		class = r.To
	}
	n := w.nominal(class, x, true, w.few(0.35), 0)
	function, most := "most", w.oneOf("most", "most", "most", "most", "largest number of", "highest number of")
	if w.chance(0.25) {
		function, most = "fewest", w.oneOf("fewest", "fewest", "least", "smallest number of")
	}
	c.rest, c.past = join("the", most, n.String()), c.verb != "have" && w.chance(0.5)
	scope := kb.And(slices.Concat(goals, []kb.Term{link}, n.goals)...)
	switch draw := w.random.Float64(); {
	case draw < 0.1:
		c.past = false
		return say(join("which 3", english.Plural(noun), c.predicate(true)), goal(function, kb.Number(3), g, x, scope))
	case draw < 0.3 && function == "most" && link.Args[0].Equal(x) && r.Origin != ontology.Joined && !r.Has(english.Person):
		noun, common := w.word(r.Nouns), w.oneOf("most common", "most common", "most popular", "most frequent")
		among := join(w.oneOf("among", "of", "for"), n.String())
		scope = kb.And(append([]kb.Term{link}, n.goals...)...)
		if preposition, _, _ := strings.Cut(strings.TrimSpace(n.after), " "); n.before == "" && n.isPlain() && english.IsPreposition(preposition) {
			among = n.after
		} else if len(n.goals) == 1 && w.chance(0.7) {
			among = ""
		}
		return say(w.oneOf(join("what is the", common, noun, among), join("which", noun, "is the", common, among)), goal(function, g, x, scope))
	case draw < 0.4 && c.verb == "have":
		return say(w.request(nil, join("the", noun, "with", c.rest), false), goal(function, g, x, scope))
	case draw < 0.7 && (c.verb != "have" || r.Has(english.Staff)) && r.Has(english.Person):
		return say("who "+c.predicate(false), goal(function, g, x, scope))
	}
	return say(join(w.which(), noun, c.predicate(false)), goal(function, g, x, scope))
}

// groupFigure: which city has the highest average salary; which cities have more than 5 employees.
func (w *writer) groupFigure(_ *ontology.Type, g kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool { return r.IsAggregate() && len(r.From.Nouns) > 0 })
	if r == nil {
		return fail()
	}
	if len(r.Questions) > 0 && r.From.Traits.Has(english.Person) && w.chance(0.5) { // how much did Ann spend
		x := w.variable()
		who, ok := w.name(r.From, x)
		return phrase{join(r.Questions[0], "did", who.text, w.word(r.Verbs)), append([]kb.Term{goal(r.Pred, x, g)}, who.goals...)}, ok
	}
	goals := []kb.Term{goal(r.From.Class, g)}
	noun := w.word(r.From.Nouns)
	if r.Origin == ontology.Counted || w.chance(0.2) {
		c, ok := w.quantityCondition(r, g)
		return phrase{join(w.which(), english.Plural(noun), c.predicate(true)), append(goals, c.goals...)}, ok
	}
	w.used = map[string]bool{}
	for _, other := range w.Relations {
		w.used[other.Pred] = other != r
	}
	k, ok := w.rank(r.From)
	return phrase{join(w.which(), noun, k.predicate(false)), []kb.Term{w.over(k, g, goals, 0)}}, ok
}
