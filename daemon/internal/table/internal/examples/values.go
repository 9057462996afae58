package examples

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
)

func isOrdered(t *ontology.Type) bool { return t.Sort == ontology.Quantity || isTime(t) }

func isTime(t *ontology.Type) bool { return t.Sort == ontology.Dates || t.Sort == ontology.Years }

// isGroup reports whether rows can have a member of the type in common.
func isGroup(t *ontology.Type) bool { return t.Sort == ontology.Rows || t.Sort == ontology.Values }

// isSayable reports whether a name is short and plain enough to stand in a question.
func isSayable(text string) bool {
	key := words.Key(text)
	return key != "" && len(text) <= 60 && strings.Count(key, " ") < 6
}

// sample draws a member of the type that a question can name.
func (w *writer) sample(t *ontology.Type) (ontology.Sample, bool) {
	if len(t.Samples) == 0 {
		return ontology.Sample{}, false
	}
	s := t.Samples[w.random.IntN(len(t.Samples))]
	if len(t.Nouns) > 0 {
		if aliases := english.Aliases(t.Nouns[0], s.Text); len(aliases) > 0 && (len(s.Text) < 3 || w.chance(0.2)) {
			s.Text = w.oneOf(aliases...)
		}
	}
	return s, isSayable(s.Text) && !s.Shadowed
}

// name says that x is a named member of the type, now and then with its noun: "the Sales department".
func (w *writer) name(t *ontology.Type, x kb.Term) (phrase, bool) {
	s, ok := w.sample(t)
	if !ok {
		return fail()
	}
	if t.Traits.Has(english.Person) && w.chance(0.08) { // by one name
		if r := w.relation(func(r *ontology.Relation) bool { return r.From == t && r.Has(english.FirstName|english.LastName) }); r != nil {
			part, ok := w.sample(r.To)
			v := w.variable()
			return phrase{part.Text, []kb.Term{goal(t.Class, x), goal(r.Pred, x, v), goal("const", v, part.Term)}}, ok
		}
	}
	is := goal("const", x, s.Term)
	switch {
	case len(t.Nouns) == 0 || t.Traits.Has(english.Person) || t.Sort == ontology.Rows && !t.HasNames() || w.chance(0.8):
		return say(s.Text, is)
	case t.Class == "":
		return say(s.Text, is)
	case w.chance(0.4):
		return say(join("the", w.word(t.Nouns), s.Text), goal(t.Class, x), is)
	}
	return say(join("the", s.Text, w.word(t.Nouns)), goal(t.Class, x), is)
}

// amount draws a round number or a date for a relation, and its words.
func (w *writer) amount(r *ontology.Relation) (value kb.Term, text string) {
	switch {
	case len(r.To.Samples) == 0 && r.To.Sort == ontology.Years:
		value = kb.Number(float64(2010 + w.random.IntN(15)))
	case len(r.To.Samples) == 0:
		value = kb.Number(float64(2 + w.random.IntN(20)))
	default:
		value = r.To.Samples[w.random.IntN(len(r.To.Samples))].Term
	}
	if r.To.Sort == ontology.Dates {
		return w.period(value.Name)
	}
	if r.To.Sort == ontology.Quantity {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Abs(value.Num), 'e', 1, 64), 64)
		value = kb.Number(rounded)
	}
	return value, strconv.FormatFloat(value.Num, 'f', -1, 64)
}

// period widens a date to its year or month, as most questions do.
func (w *writer) period(iso string) (value kb.Term, text string) {
	day, err := time.Parse(time.DateOnly, iso)
	switch draw := w.random.Float64(); {
	case err != nil || draw < 0.6:
		return kb.Atom(iso[:4]), iso[:4]
	case draw < 0.8:
		return kb.Atom(iso[:7]), day.Format("January 2006")
	}
	return kb.Atom(iso), day.Format(w.oneOf(time.DateOnly, "2 January 2006", "January 2, 2006"))
}

// comparison is one way to say an operator.
type comparison struct {
	operator, before, after string
	weight                  float64
}

var (
	sizeComparisons = []comparison{
		{">", "more than", "", 4}, {">", "over", "", 3}, {">", "above", "", 2}, {">", "greater than", "", 1}, {">", "higher than", "", 0.5},
		{"<", "less than", "", 3}, {"<", "under", "", 2}, {"<", "below", "", 2}, {"<", "lower than", "", 0.5},
		{">=", "at least", "", 2}, {">=", "", "or more", 0.7}, {"=<", "at most", "", 0.7}, {"=<", "no more than", "", 0.3}, {"=<", "", "or less", 0.4},
	}
	timeComparisons = []comparison{
		{">", "after", "", 4}, {"<", "before", "", 4}, {">=", "since", "", 1.5}, {">=", "in or after", "", 0.2}, {"=<", "in or before", "", 0.2},
	}
)

// bound compares x's measure with one number or date, or two. Each number is followed by unit, if that is not empty.
func (w *writer) bound(r *ontology.Relation, x kb.Term, unit string) phrase {
	v := w.variable()
	measure := goal(r.Pred, x, v)
	value, text := w.amount(r)
	if other, otherText := w.amount(r); w.chance(0.15) && !other.Equal(value) && len(other.Name) == len(value.Name) {
		if other.Num < value.Num || other.Name < value.Name {
			value, text, other, otherText = other, otherText, value, text
		}
		return phrase{join("between", text, "and", otherText, unit), []kb.Term{measure, goal(">=", v, value), goal("=<", v, other)}}
	}
	choices := sizeComparisons
	if isTime(r.To) {
		choices = timeComparisons
	}
	c := weighted(w, choices, func(c comparison) float64 { return c.weight })
	if c.before == "less than" && r.Counts != "" && unit != "" {
		c.before = "fewer than"
	}
	return phrase{join(c.before, text, unit, c.after), []kb.Term{measure, goal(c.operator, v, value)}}
}

// exactly says that x's measure is one number, or falls in one period.
func (w *writer) exactly(r *ontology.Relation, x kb.Term) phrase {
	v := w.variable()
	value, text := w.amount(r)
	if r.To.Sort == ontology.Dates {
		return phrase{text, []kb.Term{goal(r.Pred, x, v), goal("=:=", v, value)}}
	}
	return phrase{text, []kb.Term{goal(r.Pred, x, v), goal("const", v, value)}}
}
