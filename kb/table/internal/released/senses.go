package released

import (
	"cmp"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/schema"
	"github.com/denote-db/denote/morph"
)

// bare returns a header without the table's noun before it: "price" for "product price".
func bare(phrase string, t *schema.Table) string {
	for _, noun := range []string{t.Noun, t.Owner().Noun} {
		phrase = strings.TrimPrefix(phrase, noun+" ")
	}
	return phrase
}

// headerNouns are the nouns that a header is in so many words.
func headerNouns(c *schema.Column) []string {
	subject := c.Subject()
	nouns := hint.Union([]string{bare(subject, c.Table), subject, c.Phrase, c.Written})
	if first, _, found := strings.Cut(c.Written, " "); found { // "min temp" is also "min temperature"
		_, rest, _ := strings.Cut(c.Phrase, " ")
		nouns = hint.Union(nouns, []string{first + " " + rest})
	}
	return nouns
}

// withNouns returns a sense whose nouns start with the given ones.
func withNouns(sense hint.Sense, nouns ...string) hint.Sense {
	sense.Nouns = hint.Union(nouns, sense.Nouns)
	return sense
}

func without(phrases []string, drop func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(phrases), drop)
}

func describeAttribute(r *Relation) {
	c := r.Column
	switch r.To.Sort {
	case Quantity:
		describeQuantity(r)
	case Dates, Years:
		r.Sense = dateSense(c, r.From.Traits|c.Table.Sense.Traits&hint.Event)
	case Serials:
		r.Sense = withNouns(hint.Exactly(hint.Text, c.Phrase, 0), headerNouns(c)...)
	default:
		r.Sense = textSense(bare(c.Subject(), c.Table), r.From.Traits, headerNouns(c))
		if r.To.Sort == Values || r.Has(hint.Person) {
			r.To.Nouns = hint.Union(r.To.Nouns, r.Nouns)
		}
	}
	r.To.Traits |= r.Traits
}

func describeLink(r *Relation) {
	c, target := r.Column, r.To.Table
	role := bare(c.Subject(), c.Table)
	if _, isRole := hint.Lookup(hint.Text, role, 0); c.Phrase == c.Link.To.Phrase && !slices.Contains(r.To.Nouns, role) && (isRole == "" || c.Kind == schema.ID) {
		role = r.To.Nouns[0] // an ISBN that stands for a book
	}
	if role == "" || strings.HasPrefix(target.Noun, role) {
		role = target.Noun
	}
	r.Sense = textSense(role, r.From.Traits|c.Table.Sense.Traits&hint.Event, []string{role})
	if _, agent := hint.VerbOfAgent(role); !r.Known && !strings.Contains(role, " ") && !agent {
		r.Sense = withNouns(textSense(r.To.Nouns[0], r.From.Traits, nil), role)
	}
	if slices.Contains(r.To.Nouns, role) {
		r.Nouns = hint.Union([]string{role}, r.Nouns)
	}
	if r.From == r.To && r.Has(hint.Staff) && r.Has(hint.Superior) {
		r.Inverse = "direct report"
	}
}

// textSense describes a category or a link, from the vocabulary or else from the word's form.
func textSense(phrase string, row hint.Traits, nouns []string) hint.Sense {
	sense, head := hint.Lookup(hint.Text, phrase, row)
	sense = withNouns(sense, append(nouns, head, hint.LastWord(phrase))...)
	first, rest, _ := strings.Cut(phrase, " ")
	if hint.IsPreposition(rest) { // "reports to" is a poor noun
		sense.Nouns = append(without(sense.Nouns, func(noun string) bool { return strings.HasSuffix(noun, rest) }), phrase)
		if _, ok := hint.VerbOfParticiple(first); ok {
			if sense.Participle = phrase; rest == "by" {
				sense.Traits |= hint.Person
			}
		}
	}
	if modifier, found := strings.CutSuffix(phrase, " "+head); found { // "origin city" is an origin before it is a city
		if role := hint.Exactly(hint.Text, modifier, row); role.Has(hint.Place) && sense.Has(hint.Place) {
			return withNouns(role, sense.Nouns...)
		}
	}
	return sense
}

func describeQuantity(r *Relation) {
	c := r.Column
	phrase := bare(c.Phrase, c.Table)
	counted := countedIn(phrase)
	if thing, action, found := strings.Cut(phrase, " "); found && counted == "" && hint.IsPlural(thing) { // "hours spent"
		if _, ok := hint.VerbOfParticiple(action); ok && !hint.Exactly(hint.Number, phrase, 0).Known {
			counted = thing
		}
	}
	sense, head := hint.Lookup(hint.Number, cmp.Or(counted, phrase), r.From.Traits)
	for words := strings.Fields(phrase); !sense.Known && len(words) > 1; { // "price 2024", "top speed est"
		words = words[:len(words)-1]
		sense, head = hint.Lookup(hint.Number, strings.Join(words, " "), r.From.Traits)
	}
	nouns := append(headerNouns(c), head)
	if last := hint.LastWord(phrase); last != phrase && hint.Exactly(hint.Unit, last, 0).Known && !strings.Contains(phrase, " per ") {
		nouns = append(nouns, strings.TrimSuffix(phrase, " "+last)) // "notice days" is a notice
	}
	sense.Traits |= hint.Exactly(hint.Unit, cmp.Or(c.Unit, phrase), 0).Traits
	if words := strings.Fields(phrase); slices.Contains(words, "per") || slices.Contains(words, "average") {
		sense.Traits |= hint.Level
	}
	if !sense.Has(hint.Money) && counted != "" {
		r.Counts = hint.Singular(counted)
		if words := strings.Fields(r.Counts); len(words) > 2 && hint.IsPreposition(words[1]) { // days on market
			sense.Merge(hint.Exactly(hint.Number, hint.Plural(words[0]), 0))
		}
		nouns = slices.Concat([]string{"number of " + counted, r.Counts, r.Counts + " count"}, nouns)
	}
	if !sense.Known && counted == "" {
		nouns = append(nouns, hint.LastWord(phrase))
	}
	r.Sense = withNouns(sense, nouns...)
}

// countedIn returns the plural noun that a header counts: "pages" for "number of pages",
// "page count" and "pages".
func countedIn(phrase string) string {
	for _, prefix := range []string{"number of ", "count of ", "number ", "total ", "n "} {
		if rest, found := strings.CutPrefix(phrase, prefix); found && (hint.IsPlural(rest) || prefix != "total ") {
			return hint.Plural(rest)
		}
	}
	if thing, found := hint.CutEnding(phrase, "count"); found {
		return hint.Plural(thing)
	}
	if hint.IsPlural(phrase) && !strings.Contains(phrase, " per ") {
		return phrase
	}
	return ""
}

// dateSense describes a date or a year by the event that its header names.
func dateSense(c *schema.Column, row hint.Traits) hint.Sense {
	unit := "date"
	if c.Kind == schema.Year {
		unit = "year"
	}
	event := strings.Join(slices.DeleteFunc(strings.Fields(c.Phrase), func(word string) bool {
		return slices.Contains([]string{"date", "year", "day", "time", "timestamp", "datetime", "on", "at", "of"}, word)
	}), " ")
	sense, _ := hint.Lookup(hint.Date, event, row)
	if first, _, _ := strings.Cut(event, " "); !sense.Known && event != "" {
		if _, ok := hint.VerbOfParticiple(first); ok {
			sense.Participle = first
		} else if verb, ok := hint.VerbOfAction(hint.LastWord(event)); ok {
			sense.Participle = hint.Conjugate(verb, morph.PastParticiple)
		}
	}
	if event == "" || event == c.Table.Noun {
		sense.Merge(hint.Exactly(hint.Date, "date", row))
	}
	nouns := headerNouns(c)
	if event != "" {
		named := []string{event + " " + unit, unit + " of " + event}
		if _, done := hint.VerbOfParticiple(hint.LastWord(event)); done {
			named = []string{unit + " " + event, event + " " + unit}
		}
		if nouns = append(nouns, named...); !strings.Contains(c.Phrase, unit) {
			nouns = append(named, nouns...)
		}
	}
	if c.Kind == schema.Year {
		for i, noun := range sense.Nouns {
			sense.Nouns[i] = strings.Replace(noun, "date", "year", 1)
		}
	}
	sense = withNouns(sense, nouns...)
	sense.Nouns = hint.Union(sense.Nouns, []string{unit})
	return sense
}

// flagPhrase returns what a yes/no column says of its rows: "active" for "is active".
func flagPhrase(c *schema.Column) string {
	phrase, _ := hint.CutEnding(bare(c.Phrase, c.Table), "flag", "yn", "y n", "indicator")
	for _, verb := range []string{"is ", "was ", "are "} {
		phrase = strings.TrimPrefix(phrase, verb)
	}
	return strings.TrimPrefix(strings.TrimPrefix(phrase, "a "), "an ")
}
