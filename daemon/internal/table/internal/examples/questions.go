package examples

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

// questionKind is a construction and how often it is drawn. Write fails where the class lacks
// what the construction needs.
type questionKind struct {
	weight float64
	write  func(w *writer, class *ontology.Type, answer kb.Term) (phrase, bool)
}

var questionKinds = []questionKind{
	{17, (*writer).filter},
	{14, (*writer).count},
	{19, (*writer).lookUp},
	{9, (*writer).aggregate},
	{12, (*writer).superlative},
	{3, (*writer).topN},
	{7, (*writer).most},
	{5, (*writer).groupFigure},
	{5, (*writer).yesNo},
	{7, (*writer).groupsOf},
	{4, (*writer).inverted},
	{1, (*writer).alternatives},
}

// request asks for a noun phrase.
func (w *writer) request(class *ontology.Type, nounPhrase string, plural bool) string {
	be := []string{"is", "are"}[index(plural)]
	switch {
	case w.chance(0.15 + 0.4*float64(index(plural))):
		return join(w.oneOf("list", "list", "show", "show me", "give me", "find", "name", "tell me"), nounPhrase, ".")
	case w.chance(0.07):
		return nounPhrase
	case class != nil && (class.Traits.Has(english.Person) || class.Traits.Has(english.Group) && w.chance(0.2)):
		return join("who", be, nounPhrase)
	case class != nil && class.HasNames() && w.chance(0.08):
		return join("what", be, "the", []string{"name", "names"}[index(plural)], "of", nounPhrase)
	case class != nil:
		return join(w.oneOf("what", "what", "which"), be, nounPhrase)
	}
	return join("what", be, nounPhrase)
}

func (w *writer) which() string { return w.oneOf("which", "which", "what") }

// clause draws "employees in Oslo earn over 50000", now and then with a second predicate.
func (w *writer) clause(class *ontology.Type, x kb.Term, plural bool) (phrase, bool) {
	c, ok := w.condition(class, x, 1)
	n := w.nominal(class, x, plural, w.few(0.35), 0)
	text, goals := join(n.String(), c.predicate(plural)), slices.Concat(n.goals, c.goals)
	if w.chance(0.1) {
		if second, ok := w.condition(class, x, 0); ok {
			text, goals = join(text, "and", second.predicate(plural)), append(goals, second.goals...)
		}
	}
	return phrase{text, goals}, ok
}

// filter: which employees work in Oslo; list the remote engineers.
func (w *writer) filter(class *ontology.Type, x kb.Term) (phrase, bool) {
	switch draw := w.random.Float64(); {
	case draw < 0.25 && class.Traits.Has(english.Person):
		c, ok := w.condition(class, x, 1)
		return phrase{"who " + c.predicate(false), slices.Concat([]kb.Term{goal(class.Class, x)}, c.goals)}, ok
	case draw < 0.6:
		p, ok := w.clause(class, x, w.chance(0.85))
		return phrase{join(w.which(), p.text), p.goals}, ok
	}
	n := w.nominal(class, x, true, w.few(1.25)*index(w.chance(0.92)), 1)
	text := w.request(class, "the "+n.String(), true)
	if strings.HasSuffix(text, " .") {
		text = strings.Replace(text, " the ", w.oneOf(" the ", " all ", " all the ", " "), 1)
	}
	return say(text, n.goals...)
}

// count: how many employees work in Oslo; how many engineers does Sales have.
func (w *writer) count(class *ontology.Type, answer kb.Term) (phrase, bool) {
	x := w.variable()
	var p phrase
	ok := true
	switch draw := w.random.Float64(); {
	case draw < 0.5:
		p, ok = w.clause(class, x, true)
		p.text = "how many " + p.text
	case draw < 0.68:
		p, ok = w.invertedClause(class, x)
		p.text = "how many " + p.text
	case draw < 0.88:
		n := w.nominal(class, x, true, w.few(0.9), 1)
		p = phrase{join("how many", n.before, n.noun, w.oneOf("are there", "are there", "are there", "do we have"), n.after), n.goals}
	default:
		n := w.nominal(class, x, true, w.few(0.9), 1)
		p = phrase{w.oneOf("what is the number of "+n.String(), "what is the total number of "+n.String(), "count the "+n.String()+" .", "number of "+n.String()), n.goals}
	}
	return phrase{p.text, []kb.Term{goal("count", x, kb.And(p.goals...), answer)}}, ok
}

// invertedClause draws "films did Scott direct" or "employees does Sales have".
func (w *writer) invertedClause(class *ontology.Type, x kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == class && (r.To.Sort == ontology.Rows || r.To.Sort == ontology.Values && (len(r.Agents) > 0 || r.Has(english.Place))) ||
			r.To == class && r.Origin == ontology.Joined
	})
	if r == nil {
		return fail()
	}
	y := w.variable()
	other, link, verb := r.To, goal(r.Pred, x, y), w.memberVerb(r)
	if r.From != class {
		if other, link, verb = r.From, goal(r.Pred, y, x), "have"; len(r.Verbs) > 0 {
			verb = w.word(r.Verbs)
		}
	}
	subject, ok := w.name(other, y)
	n := w.nominal(class, x, true, w.few(0.2), 0)
	rest := join(w.oneOf("does", "did"), subject.text, verb)
	switch {
	case verb == "have":
		rest = join("does", subject.text, "have")
	case w.chance(0.25):
		rest = join("has", subject.text, english.Conjugate(verb, morph.PastParticiple))
	}
	return phrase{join(n.before, n.noun, rest, n.after), slices.Concat(n.goals, []kb.Term{link}, subject.goals)}, ok
}

// inverted: which films did Scott direct.
func (w *writer) inverted(class *ontology.Type, x kb.Term) (phrase, bool) {
	p, ok := w.invertedClause(class, x)
	return phrase{join(w.which(), p.text), p.goals}, ok
}

// aggregate: what is the average salary of engineers; the highest price in Oslo.
func (w *writer) aggregate(class *ontology.Type, answer kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == class && r.To.Sort == ontology.Quantity && !r.IsAggregate()
	})
	if r == nil {
		return fail()
	}
	function := w.oneOf("avg", "avg", "avg", "sum", "sum", "largest", "smallest")
	if function == "sum" && r.Has(english.Level) && w.chance(0.8) {
		function = "avg"
	}
	x, v := w.variable(), answer
	if function == "avg" || function == "sum" {
		v = w.variable()
	}
	adjective := w.word(map[string][]string{
		"avg": {"average", "average", "mean"}, "sum": {"total", "total", "combined"},
		"largest": {"highest", "maximum", "largest"}, "smallest": {"lowest", "minimum", "smallest"},
	}[function])
	noun, goals := w.word(r.Nouns), []kb.Term{goal(r.Pred, x, v)}
	text := w.request(nil, join("the", adjective, noun), false)
	if w.chance(0.85) {
		n := w.nominal(class, x, true, w.few(0.85), 0)
		goals = append(goals, n.goals...)
		rows := w.oneOf("", "", "the ", "all ") + n.String()
		text = w.request(nil, join("the", adjective, noun, w.oneOf("of", "of", "of", "for", "among"), rows), false)
		preposition, _, _ := strings.Cut(strings.TrimSpace(n.after), " ")
		event := class.Traits.Has(english.Event) && w.isMainMeasure(r)
		switch afterwards := map[string]string{"avg": "on average", "sum": "in total"}[function]; {
		case n.isPlain() && slices.Contains([]string{"in", "at", "for", "on", "from", "of"}, preposition) && w.chance(0.7):
			text = w.request(nil, join("the", adjective, noun, n.after), false)
		case event && function == "sum" && slices.Contains(r.Verbs, "spend") && n.isPlain() && n.after != "" && english.IsPreposition(preposition):
			text = join(w.oneOf("how much did we spend", "how much was spent"), n.after)
		case event && afterwards != "" && w.chance(0.3): // the average donation
			text = w.request(nil, join("the", w.oneOf(adjective, adjective+" of the"), n.String()), false)
		case function == "sum" && r.Counts != "" && len(r.Verbs) > 0 && w.chance(0.4):
			text = join("how many", english.Plural(r.Counts), "did", rows, w.word(r.Verbs), w.oneOf("", afterwards))
		case function == "sum" && r.Counts != "" && w.chance(0.3):
			text = join("how many", english.Plural(r.Counts), "are there in", rows, w.oneOf("", afterwards))
		case afterwards != "" && r.Counts != "" && w.chance(0.5):
			text = join("how many", english.Plural(r.Counts), "do", rows, "have", afterwards)
		case afterwards != "" && r.Has(english.Money) && len(r.Verbs) > 0 && w.chance(0.25):
			text = join("how much do", rows, w.word(r.Verbs), afterwards)
		}
	}
	if v.Equal(answer) {
		return say(text, goal(function, v, kb.And(goals...)))
	}
	return say(text, goal(function, v, kb.And(goals...), answer))
}

// yesNo: does Ann work in Oslo; are there any remote engineers.
func (w *writer) yesNo(class *ontology.Type, answer kb.Term) (phrase, bool) {
	x := w.variable()
	if w.chance(0.2) {
		return w.hasAny(class, x, answer)
	}
	subject, named := w.name(class, x)
	if !named || w.chance(0.25) {
		plural := w.chance(0.6)
		n := w.nominal(class, x, plural, w.few(1.4), 0)
		text := []string{"is there " + english.Article(n.String()), w.oneOf("are there any ", "are there any ", "do we have any ") + n.String()}[index(plural)]
		return say(text, goal("whether", kb.And(n.goals...), answer))
	}
	w.used["const"] = true
	c, ok := w.condition(class, x, 0)
	text := join(c.auxiliary(false), subject.text, c.afterAuxiliary())
	if noun, value, found := strings.Cut(strings.TrimPrefix(c.clause, "whose "), " is "); found && w.chance(0.4) {
		text = w.oneOf(join("is the", noun, "of", subject.text, value), join("is", subject.text+"'s", noun, value))
	}
	return phrase{text, []kb.Term{goal("whether", kb.And(slices.Concat(subject.goals, c.goals)...), answer)}}, ok && !c.negated
}

// hasAny: does Sales have any engineers.
func (w *writer) hasAny(class *ontology.Type, x, answer kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == class && isGroup(r.To) && r.Origin <= ontology.Inherited
	})
	if r == nil {
		return fail()
	}
	g := w.variable()
	group, ok := w.name(r.To, g)
	n := w.nominal(class, x, true, w.few(0.8), 0)
	scope := kb.And(slices.Concat(group.goals, []kb.Term{goal(r.Pred, x, g)}, n.goals)...)
	return phrase{join("does", group.text, w.memberVerb(r), "any", n.String()), []kb.Term{goal("whether", scope, answer)}}, ok
}

// groupsOf: which cities have remote employees; how many titles are there.
func (w *writer) groupsOf(class *ontology.Type, answer kb.Term) (phrase, bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == class && r.To.Sort == ontology.Values && len(r.To.Nouns) > 0
	})
	if r == nil {
		return fail()
	}
	g, opening := answer, w.which()
	if w.chance(0.4) {
		g, opening = w.variable(), w.oneOf("how many", "how many different")
	}
	x := w.variable()
	noun, goals := w.kindNoun(r, g)
	p := phrase{join(opening, english.Plural(noun), "are there"), goals}
	switch {
	case r.Origin == ontology.Stored && g.Equal(answer) && w.chance(0.15):
		p.text = w.request(nil, "all the "+english.Plural(noun), true)
	case w.chance(0.45): // which regions are in France, where both are columns
		other := w.relation(func(other *ontology.Relation) bool {
			return other.From == class && isGroup(other.To) && other.Origin <= ontology.Inherited
		})
		if other == nil {
			return fail()
		}
		y := w.variable()
		where, ok := w.name(other.To, y)
		if !ok {
			return fail()
		}
		rest := w.oneOf(join("are", w.oneOf("there", ""), w.preposition(other), where.text), join("does", where.text, w.memberVerb(other)))
		p = phrase{join(opening, english.Plural(w.word(r.Nouns)), rest), slices.Concat([]kb.Term{goal(r.Pred, x, g), goal(class.Class, x), goal(other.Pred, x, y)}, where.goals)}
	case r.Origin != ontology.Stored || w.chance(0.6):
		members, ok := w.described(class, x, 0)
		if !ok {
			return fail()
		}
		p = phrase{join(opening, english.Plural(noun), w.memberVerb(r), members.text), slices.Concat(p.goals, []kb.Term{goal(r.Pred, x, g)}, members.goals)}
	}
	if !g.Equal(answer) {
		p.goals = []kb.Term{goal("count", g, kb.And(p.goals...), answer)}
	}
	return p, true
}
