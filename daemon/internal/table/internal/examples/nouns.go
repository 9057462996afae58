package examples

import (
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

// nominal is a noun with what stands before and after it, but no article.
type nominal struct {
	before, noun, after string
	goals               []kb.Term
	byValue             bool // the noun is a category, and not the class
}

// isPlain reports whether all that the nominal says of its class stands after the noun.
func (n nominal) isPlain() bool { return n.before == "" && !n.byValue }

func (n nominal) String() string { return strings.TrimSpace(join(n.before, n.noun, n.after)) }

// nominal draws a description of x with up to the given number of conditions.
func (w *writer) nominal(class *ontology.Type, x kb.Term, plural bool, conditions, depth int) nominal {
	n := nominal{noun: w.word(class.Nouns), goals: []kb.Term{goal(class.Class, x)}}
	if conditions > 0 && w.chance(0.25) { // engineers, for the employees whose title is Engineer
		r := w.relation(func(r *ontology.Relation) bool {
			return r.From == class && isGroup(r.To) && (r.Origin == ontology.Stored && isNounLike(r) || r.Origin == ontology.Naming)
		})
		if r != nil {
			if s, ok := w.sample(r.To); ok && isCountNoun(s.Text) {
				v := w.variable()
				is := []kb.Term{goal(r.Pred, x, v), goal("const", v, s.Term)}
				n.noun, n.byValue = strings.ToLower(s.Text), true
				if other, ok := w.sample(r.To); ok && plural && other.Text != s.Text && isCountNoun(other.Text) && w.chance(0.12) {
					z := w.variable()
					n.noun = join(english.Plural(n.noun), w.oneOf("and", "or"), strings.ToLower(other.Text))
					is = []kb.Term{goal(";", kb.And(is...), kb.And(goal(r.Pred, x, z), goal("const", z, other.Term)))}
				}
				n.goals = append(n.goals, is...)
				conditions--
			}
		}
	}
	if plural {
		n.noun = english.Plural(n.noun)
	}
	for range conditions {
		c, ok := w.condition(class, x, depth)
		switch depth = 0; {
		case !ok:
			continue
		case c.modifier != "" && w.chance(0.65):
			n.before = join(c.modifier, n.before)
		case n.after == "":
			n.after = w.afterNoun(c, class, plural)
		case len(c.goals) == 2 && c.verb == "be": // the short one first, so that it is not taken for part of the other
			n.after = join(w.afterNoun(c, class, plural), n.after)
		default:
			n.after = join(n.after, w.afterNoun(c, class, plural))
		}
		n.goals = append(n.goals, c.goals...)
	}
	return n
}

// isNounLike reports whether a relation's values could say what sort of thing a row is.
func isNounLike(r *ontology.Relation) bool {
	return r.Has(english.Kind) && r.To.Class != r.To.Name || r.To.Sort == ontology.Values && !r.Has(english.Place|english.Person|english.FirstName|english.LastName) && len(r.Agents) == 0
}

// isCountNoun reports whether a value ends in an everyday noun with a plural.
func isCountNoun(text string) bool {
	last := strings.ToLower(english.LastWord(text))
	return len(last) > 2 && !english.IsPlural(last) && morph.Builtin().IsWord(english.Plural(last))
}

// few draws a number of conditions, about as many on average as asked.
func (w *writer) few(mean float64) int {
	return int(mean) + index(w.chance(mean-float64(int(mean))))
}

// described draws a whole noun phrase for x that is no name.
func (w *writer) described(class *ontology.Type, x kb.Term, depth int) (phrase, bool) {
	if w.chance(0.3) {
		return w.extreme(class, x, w.few(0.2), depth)
	}
	plural := w.chance(0.6)
	n := w.nominal(class, x, plural, 1, depth)
	if plural {
		return say(n.String(), n.goals...)
	}
	return say(english.Article(n.String()), n.goals...)
}

// ranking is a superlative, as a condition and, where English has one, as a modifier: "have"
// "the highest price", and "most expensive".
type ranking struct {
	condition
	measure  *ontology.Relation
	function string // largest or smallest
}

// rank draws a superlative for a type, or returns false if it has no measure.
func (w *writer) rank(t *ontology.Type) (k ranking, ok bool) {
	r := w.relation(func(r *ontology.Relation) bool {
		return r.From == t && isOrdered(r.To) && r.Origin != ontology.Attended && (r.Origin != ontology.Counted || len(r.More) > 0)
	})
	if r == nil {
		return k, false
	}
	function, adjective := w.direction(r, "largest", "smallest")
	k = ranking{measure: r, function: function}
	pick := func(up, down []string) string {
		if function == "largest" {
			return w.word(up)
		}
		return w.word(down)
	}
	if adjective != "" {
		k.modifier = english.Grade(adjective, morph.Superlative)
	}
	switch {
	case isTime(r.To):
		if len(r.Prepositions) > 0 && !slices.Contains(r.More, "young") && (adjective == "" || w.chance(0.4)) {
			k.modifier = pick([]string{"latest", "last"}, []string{"first", "earliest"})
		}
		k.verb, k.rest = "have", join("the", pick([]string{"latest"}, []string{"earliest"}), w.word(r.Nouns))
		if len(r.Participles) > 0 && w.chance(0.6) {
			k.verb, k.rest, k.past = "be", join(w.word(r.Participles), pick([]string{"last", "most recently"}, []string{"first", "earliest"})), true
		}
	case r.Origin == ontology.Counted: // "has the most employees" is said with most/3
		k.verb, k.rest = "be", "the "+k.modifier
		return k, adjective != ""
	case r.Counts != "" && w.chance(0.8):
		k.verb, k.rest = "have", join("the", pick([]string{"most"}, []string{"fewest", "least"}), english.Plural(r.Counts))
		if len(r.Verbs) > 0 && w.chance(0.4) {
			k.verb = w.word(r.Verbs)
		}
	case len(r.Verbs) > 0 && w.chance(0.35):
		k.verb, k.rest = w.word(r.Verbs), "the "+pick([]string{"most"}, []string{"least"})
	case adjective != "" && w.chance(0.3):
		k.verb, k.rest = "be", "the "+k.modifier
	default:
		k.verb, k.rest = "have", join("the", pick([]string{"highest", "largest", "biggest", "greatest"}, []string{"lowest", "smallest"}), w.word(r.Nouns))
	}
	if len(r.Participles) > 0 && !isTime(r.To) && !strings.Contains(r.Participles[0], " ") && r.Participles[0] != "aged" && w.chance(0.4) {
		k.modifier = join(pick([]string{"highest", "top"}, []string{"lowest"}), r.Participles[0])
	}
	return k, true
}

// over returns the goal that x is the best, or among the limit best, of those that meet the goals.
func (w *writer) over(k ranking, x kb.Term, goals []kb.Term, limit int) kb.Term {
	v := w.variable()
	scope := kb.And(append(slices.Clone(goals), goal(k.measure.Pred, x, v))...)
	if limit > 0 {
		return goal(k.function, kb.Number(float64(limit)), v, scope)
	}
	return goal(k.function, v, scope)
}

// extreme draws "the oldest employee in Oslo" or "the employee with the highest salary".
func (w *writer) extreme(class *ontology.Type, x kb.Term, conditions, depth int) (phrase, bool) {
	k, ok := w.rank(class)
	if !ok {
		return fail()
	}
	n := w.nominal(class, x, false, conditions, depth)
	return say("the "+w.ranked(k, n, class, false), w.over(k, x, n.goals, 0))
}

func (w *writer) ranked(k ranking, n nominal, class *ontology.Type, plural bool) string {
	if k.modifier != "" && (strings.HasPrefix(k.rest, "the "+k.modifier) && k.verb == "be" || w.chance(0.75)) {
		return join(k.modifier, n.String())
	}
	return join(n.String(), w.afterNoun(k.condition, class, plural))
}

// top draws "the three oldest employees" or "the top 5 employees by salary".
func (w *writer) top(class *ontology.Type, x kb.Term) (phrase, bool) {
	k, ok := w.rank(class)
	if !ok {
		return fail()
	}
	limit := []int{2, 3, 3, 5, 5, 10}[w.random.IntN(6)]
	number := w.oneOf(strconv.Itoa(limit), map[int]string{2: "two", 3: "three", 5: "five", 10: "ten"}[limit])
	n := w.nominal(class, x, true, w.few(0.25), 0)
	best := w.over(k, x, n.goals, limit)
	switch {
	case k.function == "largest" && !isTime(k.measure.To) && w.chance(0.35):
		return say(join("the top", number, n.String(), "by", w.word(k.measure.Nouns)), best)
	case k.modifier != "" && w.chance(0.25):
		return say(join("the top", number, k.modifier, n.String()), best)
	}
	return say(join("the", number, w.ranked(k, n, class, true)), best)
}

// owner draws the row or rows that a question asks an attribute of, and says whether they are several.
func (w *writer) owner(class *ontology.Type, x kb.Term) (p phrase, plural, ok bool) {
	switch draw := w.random.Float64(); {
	case draw < 0.6 && len(class.Samples) > 0:
		p, ok = w.name(class, x)
	case draw < 0.64 && len(class.Samples) > 1:
		first, second := class.Samples[0], class.Samples[1+w.random.IntN(len(class.Samples)-1)]
		either := goal(";", goal("const", x, first.Term), goal("const", x, second.Term))
		return phrase{join(first.Text, "and", second.Text), []kb.Term{either}}, true, isSayable(first.Text) && isSayable(second.Text)
	case draw < 0.77:
		p, ok = w.extreme(class, x, w.few(0.3), 0)
	case draw < 0.85: // Ann's department
		r := w.relation(func(r *ontology.Relation) bool { return r.To == class && r.Origin == ontology.Stored })
		if r == nil {
			return p, false, false
		}
		y := w.variable()
		p, ok = w.name(r.From, y)
		noun := w.word(r.Nouns)
		p = phrase{w.oneOf(p.text+"'s "+noun, join("the", noun, "of", p.text)), slices.Concat([]kb.Term{goal(r.Pred, y, x)}, p.goals)}
	default:
		n := w.nominal(class, x, true, w.few(1.1), 0)
		return phrase{w.oneOf("the ", "", "all ") + n.String(), n.goals}, true, true
	}
	return p, false, ok
}
