package examples

import (
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb"
	schema "github.com/denote-db/denote/kb/table/inferred"
	"github.com/denote-db/denote/morph"
)

// condition is something said of a row, as a verb and what follows it: "be" "in Oslo", "earn" "over 50000".
type condition struct {
	verb, rest string
	goals      []kb.Term
	past       bool // it happened: "was hired in 2020"
	perfect    bool // and is said so: "has ordered tea"
	negated    bool
	modifier   string // the same before a noun, if it can stand there: "Oslo"
	clause     string // the same after a noun, if not as the verb would have it: "whose city is Oslo"
}

// auxiliary returns the verb that leads a yes/no question or carries "not".
func (c condition) auxiliary(plural bool) string {
	if c.perfect {
		return []string{"has", "have"}[index(plural)]
	}
	forms := [2][2]string{{"does", "do"}, {"did", "did"}}
	if c.verb == "be" {
		forms = [2][2]string{{"is", "are"}, {"was", "were"}}
	}
	return forms[index(c.past)][index(plural)]
}

func index(b bool) int {
	if b {
		return 1
	}
	return 0
}

// afterAuxiliary returns the condition as it follows "does Ann" or "is Ann".
func (c condition) afterAuxiliary() string {
	text := c.rest
	switch {
	case c.perfect:
		text = join(english.Conjugate(c.verb, morph.PastParticiple), text)
	case c.verb != "be":
		text = join(c.verb, text)
	}
	switch {
	case c.negated && c.perfect:
		return "never " + text
	case c.negated:
		return "not " + text
	}
	return text
}

// predicate returns the condition as it follows its subject.
func (c condition) predicate(plural bool) string {
	switch {
	case c.verb == "be" || c.negated || c.perfect:
		return join(c.auxiliary(plural), c.afterAuxiliary())
	case c.past:
		return join(english.Conjugate(c.verb, morph.Past), c.rest)
	case plural:
		return join(c.verb, c.rest)
	}
	return join(english.Conjugate(c.verb, morph.Third), c.rest)
}

// afterNoun returns the condition as it qualifies a noun of the class.
func (w *writer) afterNoun(c condition, class *ontology.Type, plural bool) string {
	switch {
	case c.negated && c.verb == "have" && w.chance(0.6):
		return "without " + c.rest
	case c.negated:
	case c.clause != "" && w.chance(0.3):
		return c.clause
	case c.verb == "be" && w.chance(0.85) && strings.Contains(c.rest, " ") && !strings.HasPrefix(c.rest, "a "):
		return c.rest
	case c.verb == "have" && w.chance(0.8):
		return "with " + c.rest
	case c.verb != "be" && !c.past && w.chance(0.35):
		return join(english.Conjugate(c.verb, morph.PresentParticiple), c.rest)
	}
	if class.Traits.Has(english.Person) {
		return "who " + c.predicate(plural)
	}
	return join(w.oneOf("that", "that", "which"), c.predicate(plural))
}

// condition draws something to say of x. Depth is how many more links it may follow.
func (w *writer) condition(class *ontology.Type, x kb.Term, depth int) (c condition, ok bool) {
	for range 4 {
		switch draw := w.random.Float64(); {
		case draw < 0.12:
			c, ok = w.flagCondition(class, x)
		case draw < 0.135 && class.HasNames():
			s, sayable := w.sample(class)
			c, ok = condition{verb: "be", rest: join(w.oneOf("named", "called"), s.Text), goals: []kb.Term{goal("const", x, s.Term)}}, sayable && !w.used["const"]
			w.used["const"] = true
		case draw < 0.28:
			c, ok = w.memberCondition(class, x, depth)
		default:
			r := w.relation(func(r *ontology.Relation) bool { return r.From == class })
			switch {
			case r == nil:
			case isTime(r.To):
				c, ok = w.timeCondition(r, x), true
			case isOrdered(r.To):
				c, ok = w.quantityCondition(r, x)
			default:
				c, ok = w.valueCondition(r, x, depth)
			}
		}
		if ok {
			break
		}
	}
	c.perfect = c.past && c.verb != "be" && w.chance(0.3)
	return c, ok
}

func negate(c condition) condition {
	c.negated, c.modifier, c.goals = true, "", []kb.Term{goal(`\+`, kb.And(c.goals...))}
	return c
}

func (w *writer) flagCondition(class *ontology.Type, x kb.Term) (c condition, ok bool) {
	p := weighted(w, w.Properties, func(p *ontology.Property) float64 { return float64(index(p.Of == class && !w.used[p.Pred])) })
	if p == nil {
		return c, false
	}
	w.used[p.Pred], c.goals = true, []kb.Term{goal(p.Pred, x)}
	switch {
	case len(p.Features) > 0 && (len(p.Adjectives)+len(p.Verbs) == 0 || w.chance(0.7)):
		c.verb, c.rest = "have", english.Article(w.word(p.Features))
	case len(p.Verbs) > 0 && (len(p.Adjectives) == 0 || w.chance(0.3)):
		c.verb = w.word(p.Verbs)
	case len(p.Opposites) > 0 && w.chance(0.15):
		c.verb, c.rest, c.goals = "be", w.word(p.Opposites), negate(c).goals
		c.modifier = c.rest
	case len(p.Adjectives) > 0:
		c.verb, c.rest = "be", w.word(p.Adjectives)
		c.modifier = c.rest
	default:
		return c, false
	}
	if p.Column == nil && c.verb == "have" { // a count above zero
		if c.rest = english.Plural(p.Features[0]); w.chance(0.6) {
			c.rest, c.goals = "no "+c.rest, negate(c).goals
		}
	}
	if p.Column == nil && c.verb != "have" { // it happened, or never did
		c.past = true
	}
	if w.chance(0.2+0.3*float64(index(c.past))) && !c.goals[0].Is(`\+`, 1) {
		c = negate(c)
	}
	return c, true
}

// link says that a relation holds between a row and the object, in one of the relation's wordings.
func (w *writer) link(r *ontology.Relation, object string) (c condition) {
	var wordings []condition
	add := func(verb string, phrases []string, weight int) {
		if len(phrases) > 0 {
			wordings = append(wordings, slices.Repeat([]condition{{verb: verb, rest: join(w.word(phrases), object)}}, weight)...)
		}
	}
	add("be", r.Prepositions, 4)
	add("be", r.Participles, 1)
	add("be", r.Passives(), 1)
	if len(r.Verbs) > 0 {
		wordings = append(wordings, slices.Repeat([]condition{{verb: w.word(r.Verbs), rest: object, past: r.Origin == ontology.Joined && w.chance(0.6)}}, 3)...)
	}
	if r.Origin == ontology.Joined && (len(wordings) == 0 || w.chance(0.15)) {
		return condition{verb: "have", rest: object}
	}
	if len(wordings) == 0 || w.chance(0.1) {
		return condition{verb: "be", rest: join(w.preposition(r), object)}
	}
	return wordings[w.random.IntN(len(wordings))]
}

// preposition draws one that could stand for a relation with none of its own.
func (w *writer) preposition(r *ontology.Relation) string {
	switch {
	case len(r.Prepositions) > 0 && w.chance(0.7):
		return w.word(r.Prepositions)
	case r.To.Sort == ontology.Rows:
		return w.oneOf("of", "for", "in", "from", "at", "on", "with")
	}
	return w.oneOf("in", "in", "for", "from", "on", "at", "with")
}

// object names y, describes it, or offers a choice of two. The goals include the relation.
func (w *writer) object(r *ontology.Relation, x kb.Term, depth int) (p phrase, named, ok bool) {
	y := w.variable()
	if r.To.Sort == ontology.Rows && depth > 0 && (len(r.To.Samples) == 0 || w.chance(0.25)) {
		p, ok = w.described(r.To, y, depth-1)
		return phrase{p.text, slices.Concat([]kb.Term{goal(r.Pred, x, y)}, p.goals)}, false, ok
	}
	if p, ok = w.name(r.To, y); !ok {
		return p, false, false
	}
	named = len(p.goals) == 1 && !strings.HasPrefix(p.text, "the ")
	p.goals = slices.Concat([]kb.Term{goal(r.Pred, x, y)}, p.goals)
	if other, ok := w.sample(r.To); ok && named && other.Text != p.text && w.chance(0.15) {
		z := w.variable()
		second := []kb.Term{goal(r.Pred, x, z), goal("const", z, other.Term)}
		several := r.Origin == ontology.Joined || r.Column.Kind == schema.List
		if several && w.chance(0.6) {
			return phrase{join(w.oneOf("", "both"), p.text, "and", other.Text), append(p.goals, second...)}, false, true
		}
		if third, ok := w.sample(r.To); ok && third.Text != p.text && third.Text != other.Text && w.chance(0.3) {
			u := w.variable()
			second = []kb.Term{goal(";", kb.And(second...), kb.And(goal(r.Pred, x, u), goal("const", u, third.Term)))}
			return phrase{join(p.text+",", other.Text, "or", third.Text), []kb.Term{goal(";", kb.And(p.goals...), second[0])}}, false, true
		}
		conjunction := "or"
		if !several && w.chance(0.2) { // no row is in Oslo and Rome
			conjunction = "and"
		}
		p = phrase{join(p.text, conjunction, other.Text), []kb.Term{goal(";", kb.And(p.goals...), kb.And(second...))}}
	}
	return p, named, true
}

// valueCondition relates x to a category, a code or another row.
func (w *writer) valueCondition(r *ontology.Relation, x kb.Term, depth int) (c condition, ok bool) {
	noun := w.word(r.Nouns)
	if r.Origin == ontology.Stored && r.Column.Filled < r.Column.Table.Rows && w.chance(0.15) {
		c = condition{verb: "have", rest: english.Article(noun), goals: []kb.Term{goal(r.Pred, x, w.variable())}}
		if w.chance(0.7) {
			c.rest, c.goals = "no "+noun, negate(c).goals
		}
		return c, true
	}
	object, named, ok := w.object(r, x, depth)
	if r.To.Sort == ontology.Serials {
		object, named, ok = w.exactly(r, x), true, true
	}
	if !ok {
		return c, false
	}
	spoken := len(r.Prepositions)+len(r.Verbs)+len(r.Participles)+len(r.Agents) > 0 || r.To.Sort == ontology.Rows
	switch {
	case !named || spoken && w.chance(0.8) || isGroup(r.To) && w.chance(0.25):
		c = w.link(r, object.text)
	case r.To.Sort == ontology.Values && w.chance(0.5):
		c = condition{verb: "be", rest: object.text}
	case isGroup(r.To) && w.chance(0.35):
		c = condition{verb: "have", rest: join(english.Article(object.text), noun)}
	default:
		c = condition{verb: "have", rest: join(w.oneOf("the "+noun, noun, english.Article(noun)+" of"), object.text)}
	}
	if c.goals = object.goals; named && r.Origin != ontology.Joined {
		if !spoken || w.chance(0.3) {
			c.clause = join("whose", noun, "is", object.text)
		}
		if isGroup(r.To) && !r.Has(english.FirstName|english.LastName) && (r.To.Sort == ontology.Values && !r.Has(english.Place|english.Person) || w.chance(0.4)) {
			c.modifier = object.text
		}
	}
	if w.chance(0.1) {
		if c = negate(c); r.Has(english.Place) && strings.HasPrefix(c.rest, "in ") && w.chance(0.3) {
			c.negated, c.rest, c.clause = false, "outside "+object.text, ""
		}
	}
	return c, true
}

// memberCondition relates y to the rows that refer to it: a department has remote employees, a
// director directed Alien.
func (w *writer) memberCondition(class *ontology.Type, y kb.Term, depth int) (c condition, ok bool) {
	r := w.relation(func(r *ontology.Relation) bool { return r.To == class && r.From.Sort == ontology.Rows })
	if r == nil {
		return c, false
	}
	x := w.variable()
	var subject phrase
	switch draw := w.random.Float64(); {
	case draw < 0.2:
		return condition{verb: w.memberVerb(r), rest: "no " + english.Plural(w.word(r.From.Nouns)),
			goals: []kb.Term{goal(`\+`, kb.And(goal(r.Pred, x, y), goal(r.From.Class, x)))}}, true
	case draw < 0.4:
		n := w.nominal(r.From, x, true, w.few(0.5), 0)
		operator, count, limit := weighted(w, sizeComparisons, func(c comparison) float64 { return c.weight }), w.variable(), 2+w.random.IntN(9)
		words := strings.NewReplacer("less than", "fewer than", "lower", "fewer", "higher", "more", "greater", "more", "above", "over", "below", "under")
		return condition{
			verb: w.memberVerb(r), rest: join(words.Replace(operator.before), strconv.Itoa(limit), operator.after, n.String()),
			goals: []kb.Term{
				goal("count", x, kb.And(slices.Concat([]kb.Term{goal(r.Pred, x, y)}, n.goals)...), count),
				goal(operator.operator, count, kb.Number(float64(limit))),
			},
		}, true
	case depth == 0 || draw < 0.6 && len(r.Agents)+len(r.Verbs) > 0:
		subject, ok = w.name(r.From, x)
	default:
		subject, ok = w.described(r.From, x, depth-1)
	}
	c = condition{verb: w.memberVerb(r), rest: subject.text, goals: slices.Concat([]kb.Term{goal(r.Pred, x, y)}, subject.goals)}
	if c.past = c.verb != "have" && w.chance(0.5); len(r.Verbs) > 0 && r.Origin == ontology.Joined && !strings.Contains(r.Verbs[0], " ") {
		c.verb, c.rest = "be", join(english.Conjugate(r.Verbs[0], morph.PastParticiple), "by", subject.text)
	}
	return c, ok
}

// memberVerb draws a verb from a relation's second argument to its first.
func (w *writer) memberVerb(r *ontology.Relation) string {
	if len(r.Agents) > 0 && w.chance(0.65) {
		return w.word(r.Agents)
	}
	return "have"
}
