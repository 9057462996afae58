package ontology

import (
	"cmp"
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	schema "github.com/denote-db/denote/kb/table/inferred"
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
	nouns := english.Union([]string{bare(subject, c.Table), subject, c.Phrase, c.Written})
	if first, _, found := strings.Cut(c.Written, " "); found { // "min temp" is also "min temperature"
		_, rest, _ := strings.Cut(c.Phrase, " ")
		nouns = english.Union(nouns, []string{first + " " + rest})
	}
	if thing, found := english.CutEnding(subject, "type", "kind", "category"); found {
		nouns = english.Union(nouns, []string{"type of " + thing, "kind of " + thing})
	}
	return nouns
}

// withNouns returns a sense whose nouns start with the given ones.
func withNouns(sense english.Sense, nouns ...string) english.Sense {
	sense.Nouns = english.Union(nouns, sense.Nouns)
	return sense
}

func describeAttribute(r *Relation) {
	c := r.Column
	switch r.To.Sort {
	case Quantity:
		describeQuantity(r)
	case Dates, Years:
		r.Sense = dateSense(c, r.From.Traits|traitsOf(c.Table)&english.Event)
		r.To.Units = []string{"year"}
		if r.From.Traits.Has(english.Event) && slices.Contains(r.Participles, "dated") { // the date of the event itself
			r.Participles = english.Union(r.Participles, eventParticiples(r.From))
		}
	case Serials:
		r.Sense = withNouns(english.Exactly(english.Text, c.Phrase, 0), append(headerNouns(c), english.LastWord(c.Phrase))...)
		if c == c.Table.Key {
			r.Nouns = english.Union(r.Nouns, []string{"id", qualified(c.Table.Noun, "id"), qualified(c.Table.Noun, "number")})
		}
	default:
		r.Sense = textSense(bare(c.Subject(), c.Table), r.From.Traits, headerNouns(c))
		r.addKindNouns()
		if r.To.Sort == Values || r.Has(english.Person) {
			r.To.Nouns = english.Union(r.To.Nouns, r.Nouns)
		}
		if scale := english.Exactly(english.Number, r.Nouns[0], 0); len(scale.More) > 0 && scale.More[0] != "bad" { // a difficulty in words
			r.Questions = append(r.Questions, "how "+scale.More[0])
		}
	}
	r.To.Traits |= r.Traits
}

func describeLink(r *Relation) {
	c, target := r.Column, r.To.Table
	role := bare(c.Subject(), c.Table)
	if _, isRole := english.Lookup(english.Text, role, 0); c.Phrase == c.Link.To.Phrase && !slices.Contains(r.To.Nouns, role) && (isRole == "" || c.Kind == schema.ID) {
		role = r.To.Nouns[0] // an ISBN that stands for a book
	}
	if role == "" || strings.HasPrefix(target.Noun, role) {
		role = target.Noun
	}
	r.Sense = textSense(role, r.From.Traits|traitsOf(c.Table)&english.Event, []string{role})
	if !r.Known && !strings.Contains(role, " ") && len(r.Agents) == 0 {
		r.Sense = withNouns(textSense(r.To.Nouns[0], r.From.Traits, nil), role)
	}
	if slices.Contains(r.To.Nouns, role) {
		r.Nouns = english.Union([]string{role}, r.To.Nouns[:1], r.Nouns)
	}
	r.addKindNouns()
	if r.To.Traits.Has(english.Place) && len(r.Prepositions) == 0 {
		r.Prepositions, r.Questions = []string{"at", "in"}, []string{"where"}
	}
	if r.From == r.To && r.Has(english.Staff) && r.Has(english.Superior) {
		r.Inverses = []string{"direct report", "report", "subordinate"}
	}
}

// addKindNouns lets "what kind of hotel" ask for a classification of hotels.
func (r *Relation) addKindNouns() {
	if r.Has(english.Kind) {
		noun := r.From.Nouns[0]
		r.Nouns = english.Union(r.Nouns, []string{"kind of " + noun, "type of " + noun, noun + " type"})
	}
}

// textSense describes a category or a link, from the vocabulary or else from the word's form.
func textSense(phrase string, row english.Traits, nouns []string) english.Sense {
	sense, head := english.Lookup(english.Text, phrase, row)
	sense = withNouns(sense, append(nouns, head, english.LastWord(phrase))...)
	first, rest, _ := strings.Cut(phrase, " ")
	if english.IsPreposition(rest) { // "reports to" is a poor noun
		sense.Nouns = append(without(sense.Nouns, func(noun string) bool { return strings.HasSuffix(noun, rest) }), phrase)
	}
	if verb, ok := english.VerbOfParticiple(first); ok && english.IsPreposition(rest) {
		if sense.Participles = english.Union([]string{phrase}, sense.Participles); rest == "by" {
			sense.Agents, sense.Traits = english.Union([]string{verb}, sense.Agents), sense.Traits|english.Person
		}
	} else if verb, ok := english.VerbOfAgent(english.LastWord(phrase)); ok && len(sense.Agents) == 0 && (!sense.Known || sense.Has(english.Person)) {
		sense.Agents = []string{verb}
	}
	if modifier, found := strings.CutSuffix(phrase, " "+head); found { // "origin city" is an origin before it is a city
		if role := english.Exactly(english.Text, modifier, row); role.Has(english.Place) && sense.Has(english.Place) {
			return withNouns(role, sense.Nouns...)
		}
	}
	if sense.Has(english.Person) {
		sense.Questions = english.Union(sense.Questions, []string{"who"})
	}
	return sense
}

func describeQuantity(r *Relation) {
	c := r.Column
	phrase := bare(c.Phrase, c.Table)
	counted, verbs := countedIn(phrase), []string(nil)
	if thing, action, found := strings.Cut(phrase, " "); found && counted == "" && english.IsPlural(thing) { // "hours spent"
		if verb, ok := english.VerbOfParticiple(action); ok && !english.Exactly(english.Number, phrase, 0).Known {
			counted, verbs = thing, []string{verb}
		}
	}
	sense, head := english.Lookup(english.Number, cmp.Or(counted, phrase), r.From.Traits)
	for words := strings.Fields(phrase); !sense.Known && len(words) > 1; { // "price 2024", "top speed est"
		words = words[:len(words)-1]
		sense, head = english.Lookup(english.Number, strings.Join(words, " "), r.From.Traits)
	}
	nouns := append(headerNouns(c), head)
	if last := english.LastWord(phrase); last != phrase && english.Exactly(english.Unit, last, 0).Known && !strings.Contains(phrase, " per ") {
		nouns = append(nouns, strings.TrimSuffix(phrase, " "+last)) // "notice days" is a notice
	}
	if unit := english.Exactly(english.Unit, cmp.Or(c.Unit, phrase), 0); unit.Known {
		sense.Units, sense.Traits = unit.Nouns, sense.Traits|unit.Traits
	} else if c.Unit != "" {
		sense.Units = english.Union([]string{english.Singular(english.ReadHeader(c.Unit).Written)}, sense.Units)
	}
	words := strings.Fields(phrase)
	if slices.Contains(words, "per") || slices.Contains(words, "average") {
		sense.Traits |= english.Level
	}
	sense.Verbs = english.Union(verbs, sense.Verbs)
	if sense.Has(english.Money) || len(sense.Verbs) > 0 && counted == "" {
		sense.Questions = []string{"how much"}
	}
	if sense.Has(english.Money) {
		if !sense.Has(english.Level) && slices.Contains(eventVerbs(r.From), "spend") {
			sense.Verbs = english.Union(sense.Verbs, []string{"spend"})
		}
		if c.Unit == "" {
			sense.Units = []string{"dollar", "euro", "pound", "buck"}
		}
	} else if counted != "" {
		r.Counts = english.Singular(counted)
		sense.Units = english.Union([]string{r.Counts}, sense.Units)
		if words := strings.Fields(r.Counts); len(words) > 2 && english.IsPreposition(words[1]) { // days on market
			sense.Units = english.Union(sense.Units, words[:1])
			sense.Merge(english.Exactly(english.Number, english.Plural(words[0]), 0))
			sense.Participles = append(sense.Participles, strings.Join(words[1:], " "), words[1]+" the "+strings.Join(words[2:], " "))
		}
		nouns = slices.Concat([]string{"number of " + counted, r.Counts, r.Counts + " count"}, nouns)
	}
	if !sense.Known && counted == "" {
		nouns = append(nouns, english.LastWord(phrase))
	}
	r.Sense = withNouns(sense, nouns...)
	r.To.Units = english.Union(r.To.Units, r.Units)
}

// countedIn returns the plural noun that a header counts: "pages" for "number of pages",
// "page count" and "pages".
func countedIn(phrase string) string {
	for _, prefix := range []string{"number of ", "count of ", "number ", "total ", "n "} {
		if rest, found := strings.CutPrefix(phrase, prefix); found && (english.IsPlural(rest) || prefix != "total ") {
			return english.Plural(rest)
		}
	}
	if thing, found := english.CutEnding(phrase, "count"); found {
		return english.Plural(thing)
	}
	if english.IsPlural(phrase) && !strings.Contains(phrase, " per ") {
		return phrase
	}
	return ""
}

// dateSense describes a date or a year by the event that its header names.
func dateSense(c *schema.Column, row english.Traits) english.Sense {
	unit := "date"
	if c.Kind == schema.Year {
		unit = "year"
	}
	event := strings.Join(slices.DeleteFunc(strings.Fields(c.Phrase), func(word string) bool {
		return slices.Contains([]string{"date", "year", "day", "time", "timestamp", "datetime", "on", "at", "of"}, word)
	}), " ")
	sense, _ := english.Lookup(english.Date, event, row)
	if first, _, _ := strings.Cut(event, " "); !sense.Known && event != "" {
		if _, ok := english.VerbOfParticiple(first); ok {
			sense.Participles = []string{first}
		} else if verb, ok := english.VerbOfAction(english.LastWord(event)); ok {
			sense.Verbs, sense.Participles = []string{verb}, []string{english.Conjugate(verb, morph.PastParticiple)}
		}
	}
	if event == "" || event == c.Table.Noun {
		sense.Merge(english.Exactly(english.Date, "date", row))
	}
	nouns := headerNouns(c)
	if event != "" {
		named := []string{event + " " + unit, unit + " of " + event}
		if _, done := english.VerbOfParticiple(english.LastWord(event)); done {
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
	sense.Nouns = english.Union(sense.Nouns, []string{unit})
	sense.Prepositions, sense.Questions = []string{"in", "on", "from"}, []string{"when"}
	return sense
}

// flagPhrase returns what a yes/no column says of its rows: "active" for "is active".
func flagPhrase(c *schema.Column) string {
	phrase, _ := english.CutEnding(bare(c.Phrase, c.Table), "flag", "yn", "y n", "indicator")
	for _, verb := range []string{"is ", "was ", "are "} {
		phrase = strings.TrimPrefix(phrase, verb)
	}
	return strings.TrimPrefix(strings.TrimPrefix(phrase, "a "), "an ")
}

// describeFlag works out whether a yes/no header is what a row is, does or has.
func describeFlag(c *schema.Column, class *Type) *Property {
	phrase := flagPhrase(c)
	p := &Property{Of: class, Column: c, Sense: english.Exactly(english.Flag, phrase, class.Traits)}
	first, rest, _ := strings.Cut(phrase, " ")
	_, participle := english.VerbOfParticiple(english.LastWord(phrase))
	verb, inflected := english.VerbOfThird(first)
	if !inflected {
		verb, inflected = english.VerbOfParticiple(first)
		inflected = inflected && !strings.HasPrefix(c.Phrase, "is ")
	}
	describes := p.Has(english.Adjective|english.Negatable) || participle || slices.ContainsFunc(
		[]string{"able", "ible", "ive", "ous", "ful", "less", " free", " friendly", " only"},
		func(ending string) bool { return strings.HasSuffix(phrase, ending) })
	switch {
	case p.Known && !p.Has(english.Adjective|english.Negatable):
	case (first == "has" || first == "have" || first == "with") && rest != "":
		p.Features = []string{english.Singular(strings.TrimPrefix(rest, "a "))}
	case first == "can" && rest != "":
		p.Verbs = []string{rest}
	case describes || slices.Contains([]string{"in", "on", "for", "at", "under"}, first):
		p.Adjectives = []string{phrase}
		if thing, found := english.CutEnding(phrase, "included", "available", "provided", "required"); found {
			p.Features = []string{english.Singular(thing)}
		}
	case inflected && rest != "": // "accepts cards", "won award"
		p.Verbs, p.Features = []string{verb + " " + rest}, []string{english.Singular(rest)}
		if !english.IsPlural(rest) {
			p.Verbs = []string{verb + " " + english.Article(rest), p.Verbs[0], verb + " " + english.Plural(rest)}
		}
	case strings.HasPrefix(c.Phrase, "is "):
		p.Adjectives, p.Nouns = []string{phrase}, []string{phrase}
	default: // the header alone cannot tell "pool" from "captain"
		p.Features, p.Adjectives, p.Nouns = []string{english.Singular(phrase)}, []string{phrase}, []string{english.Singular(phrase)}
	}
	if p.Has(english.Negatable) || participle && rest == "" {
		p.Opposites = english.Union(p.Opposites, []string{"un" + phrase})
	}
	return p
}
