package released

import (
	"cmp"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb/table/internal/hint"
	"github.com/denote-db/denote/kb/table/internal/naming"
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
	if thing, found := hint.CutEnding(subject, "type", "kind", "category"); found {
		nouns = hint.Union(nouns, []string{"type of " + thing, "kind of " + thing})
	}
	return nouns
}

// withNouns returns a sense whose nouns start with the given ones.
func withNouns(sense hint.Sense, nouns ...string) hint.Sense {
	sense.Nouns = hint.Union(nouns, sense.Nouns)
	return sense
}

func describeAttribute(r *Relation) {
	c := r.Column
	switch r.To.Sort {
	case Quantity:
		describeQuantity(r)
	case Dates, Years:
		r.Sense = dateSense(c, r.From.Traits|c.Table.Sense.Traits&hint.Event)
		r.To.Units = []string{"year"}
		if r.From.Traits.Has(hint.Event) && slices.Contains(r.Participles, "dated") { // the date of the event itself
			r.Participles = hint.Union(r.Participles, eventParticiples(r.From))
		}
	case Serials:
		r.Sense = withNouns(hint.Exactly(hint.Text, c.Phrase, 0), append(headerNouns(c), hint.LastWord(c.Phrase))...)
		if c == c.Table.Key {
			r.Nouns = hint.Union(r.Nouns, []string{"id", naming.Qualified(c.Table.Noun, "id"), naming.Qualified(c.Table.Noun, "number")})
		}
	default:
		r.Sense = textSense(bare(c.Subject(), c.Table), r.From.Traits, headerNouns(c))
		r.addKindNouns()
		if r.To.Sort == Values || r.Has(hint.Person) {
			r.To.Nouns = hint.Union(r.To.Nouns, r.Nouns)
		}
		if scale := hint.Exactly(hint.Number, r.Nouns[0], 0); len(scale.More) > 0 && scale.More[0] != "bad" { // a difficulty in words
			r.Questions = append(r.Questions, "how "+scale.More[0])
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
	if !r.Known && !strings.Contains(role, " ") && len(r.Agents) == 0 {
		r.Sense = withNouns(textSense(r.To.Nouns[0], r.From.Traits, nil), role)
	}
	if slices.Contains(r.To.Nouns, role) {
		r.Nouns = hint.Union([]string{role}, r.To.Nouns[:1], r.Nouns)
	}
	r.addKindNouns()
	if r.To.Traits.Has(hint.Place) && len(r.Prepositions) == 0 {
		r.Prepositions, r.Questions = []string{"at", "in"}, []string{"where"}
	}
	if r.From == r.To && r.Has(hint.Staff) && r.Has(hint.Superior) {
		r.Inverses = []string{"direct report", "report", "subordinate"}
	}
}

// addKindNouns lets "what kind of hotel" ask for a classification of hotels.
func (r *Relation) addKindNouns() {
	if r.Has(hint.Kind) {
		noun := r.From.Nouns[0]
		r.Nouns = hint.Union(r.Nouns, []string{"kind of " + noun, "type of " + noun, noun + " type"})
	}
}

// textSense describes a category or a link, from the vocabulary or else from the word's form.
func textSense(phrase string, row hint.Traits, nouns []string) hint.Sense {
	sense, head := hint.Lookup(hint.Text, phrase, row)
	sense = withNouns(sense, append(nouns, head, hint.LastWord(phrase))...)
	first, rest, _ := strings.Cut(phrase, " ")
	if hint.IsPreposition(rest) { // "reports to" is a poor noun
		sense.Nouns = append(without(sense.Nouns, func(noun string) bool { return strings.HasSuffix(noun, rest) }), phrase)
	}
	if verb, ok := hint.VerbOfParticiple(first); ok && hint.IsPreposition(rest) {
		if sense.Participles = hint.Union([]string{phrase}, sense.Participles); rest == "by" {
			sense.Agents, sense.Traits = hint.Union([]string{verb}, sense.Agents), sense.Traits|hint.Person
		}
	} else if verb, ok := hint.VerbOfAgent(hint.LastWord(phrase)); ok && len(sense.Agents) == 0 && (!sense.Known || sense.Has(hint.Person)) {
		sense.Agents = []string{verb}
	}
	if modifier, found := strings.CutSuffix(phrase, " "+head); found { // "origin city" is an origin before it is a city
		if role := hint.Exactly(hint.Text, modifier, row); role.Has(hint.Place) && sense.Has(hint.Place) {
			return withNouns(role, sense.Nouns...)
		}
	}
	if sense.Has(hint.Person) {
		sense.Questions = hint.Union(sense.Questions, []string{"who"})
	}
	return sense
}

func describeQuantity(r *Relation) {
	c := r.Column
	phrase := bare(c.Phrase, c.Table)
	counted, verbs := countedIn(phrase), []string(nil)
	if thing, action, found := strings.Cut(phrase, " "); found && counted == "" && hint.IsPlural(thing) { // "hours spent"
		if verb, ok := hint.VerbOfParticiple(action); ok && !hint.Exactly(hint.Number, phrase, 0).Known {
			counted, verbs = thing, []string{verb}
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
	if unit := hint.Exactly(hint.Unit, cmp.Or(c.Unit, phrase), 0); unit.Known {
		sense.Units, sense.Traits = unit.Nouns, sense.Traits|unit.Traits
	} else if c.Unit != "" {
		sense.Units = hint.Union([]string{hint.Singular(hint.ReadHeader(c.Unit).Written)}, sense.Units)
	}
	words := strings.Fields(phrase)
	if slices.Contains(words, "per") || slices.Contains(words, "average") {
		sense.Traits |= hint.Level
	}
	sense.Verbs = hint.Union(verbs, sense.Verbs)
	if sense.Has(hint.Money) || len(sense.Verbs) > 0 && counted == "" {
		sense.Questions = []string{"how much"}
	}
	if sense.Has(hint.Money) {
		if !sense.Has(hint.Level) && slices.Contains(eventVerbs(r.From), "spend") {
			sense.Verbs = hint.Union(sense.Verbs, []string{"spend"})
		}
		if c.Unit == "" {
			sense.Units = []string{"dollar", "euro", "pound", "buck"}
		}
	} else if counted != "" {
		r.Counts = hint.Singular(counted)
		sense.Units = hint.Union([]string{r.Counts}, sense.Units)
		if words := strings.Fields(r.Counts); len(words) > 2 && hint.IsPreposition(words[1]) { // days on market
			sense.Units = hint.Union(sense.Units, words[:1])
			sense.Merge(hint.Exactly(hint.Number, hint.Plural(words[0]), 0))
			sense.Participles = append(sense.Participles, strings.Join(words[1:], " "), words[1]+" the "+strings.Join(words[2:], " "))
		}
		nouns = slices.Concat([]string{"number of " + counted, r.Counts, r.Counts + " count"}, nouns)
	}
	if !sense.Known && counted == "" {
		nouns = append(nouns, hint.LastWord(phrase))
	}
	r.Sense = withNouns(sense, nouns...)
	r.To.Units = hint.Union(r.To.Units, r.Units)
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
			sense.Participles = []string{first}
		} else if verb, ok := hint.VerbOfAction(hint.LastWord(event)); ok {
			sense.Verbs, sense.Participles = []string{verb}, []string{hint.Conjugate(verb, morph.PastParticiple)}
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
	sense.Prepositions, sense.Questions = []string{"in", "on", "from"}, []string{"when"}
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

// describeFlag works out whether a yes/no header is what a row is, does or has.
func describeFlag(c *schema.Column, class *Type) *Property {
	phrase := flagPhrase(c)
	p := &Property{Of: class, Column: c, Sense: hint.Exactly(hint.Flag, phrase, class.Traits)}
	first, rest, _ := strings.Cut(phrase, " ")
	_, participle := hint.VerbOfParticiple(hint.LastWord(phrase))
	verb, inflected := hint.VerbOfThird(first)
	if !inflected {
		verb, inflected = hint.VerbOfParticiple(first)
		inflected = inflected && !strings.HasPrefix(c.Phrase, "is ")
	}
	describes := p.Has(hint.Adjective|hint.Negatable) || participle || slices.ContainsFunc(
		[]string{"able", "ible", "ive", "ous", "ful", "less", " free", " friendly", " only"},
		func(ending string) bool { return strings.HasSuffix(phrase, ending) })
	switch {
	case p.Known && !p.Has(hint.Adjective|hint.Negatable):
	case (first == "has" || first == "have" || first == "with") && rest != "":
		p.Features = []string{hint.Singular(strings.TrimPrefix(rest, "a "))}
	case first == "can" && rest != "":
		p.Verbs = []string{rest}
	case describes || slices.Contains([]string{"in", "on", "for", "at", "under"}, first):
		p.Adjectives = []string{phrase}
		if thing, found := hint.CutEnding(phrase, "included", "available", "provided", "required"); found {
			p.Features = []string{hint.Singular(thing)}
		}
	case inflected && rest != "": // "accepts cards", "won award"
		p.Verbs, p.Features = []string{verb + " " + rest}, []string{hint.Singular(rest)}
		if !hint.IsPlural(rest) {
			p.Verbs = []string{verb + " " + hint.Article(rest), p.Verbs[0], verb + " " + hint.Plural(rest)}
		}
	case strings.HasPrefix(c.Phrase, "is "):
		p.Adjectives, p.Nouns = []string{phrase}, []string{phrase}
	default: // the header alone cannot tell "pool" from "captain"
		p.Features, p.Adjectives, p.Nouns = []string{hint.Singular(phrase)}, []string{phrase}, []string{hint.Singular(phrase)}
	}
	if p.Has(hint.Negatable) || participle && rest == "" {
		p.Opposites = hint.Union(p.Opposites, []string{"un" + phrase})
	}
	return p
}
