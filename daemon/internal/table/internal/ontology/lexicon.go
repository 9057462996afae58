package ontology

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
)

// settleClassNouns drops the synonyms of a class that the tables use for something else.
func (o *Ontology) settleClassNouns() {
	for _, class := range o.Classes {
		class.Nouns = keepFirst(class.Nouns, func(noun string) bool {
			return o.isValueOf(class, noun) || slices.ContainsFunc(o.Classes, func(other *Type) bool { return other != class && other.Nouns[0] == noun }) ||
				slices.ContainsFunc(o.From(class), func(r *Relation) bool { return r.To != class && r.Nouns[0] == noun })
		})
	}
}

// settleWords gives a word that several relations of one type could take to the one with the
// best claim: "cost" means the price only if no column is called cost, and "old" means the age
// before it means the year of birth.
func (o *Ontology) settleWords() {
	for _, t := range o.types {
		relations := o.From(t)
		slices.SortStableFunc(relations, func(a, b *Relation) int { return claimRank(a) - claimRank(b) })
		claimed := map[string]*Relation{}
		for _, r := range slices.Backward(relations) {
			claimed["noun "+r.Nouns[0]] = r
		}
		for _, r := range relations {
			lost := func(scope string) func(string) bool {
				return func(phrase string) bool {
					if key := scope + " " + phrase; claimed[key] == nil {
						claimed[key] = r
					}
					return claimed[scope+" "+phrase] != r
				}
			}
			// What follows a verb or a preposition settles the matter, unless both take a number or a date.
			object := map[Sort]string{Quantity: "number", Dates: "date", Years: "year"}[r.To.Sort]
			if object == "" {
				object = "type " + r.To.Name
			}
			r.Nouns = keepFirst(r.Nouns, lost("noun"))
			r.More, r.Less = without(r.More, lost("adjective")), without(r.Less, lost("adjective"))
			r.Verbs, r.Agents = without(r.Verbs, lost("verb "+object)), without(r.Agents, lost("agent "+object))
			r.Participles, r.Prepositions = without(r.Participles, lost("participle "+object)), without(r.Prepositions, lost("preposition "+object))
			if r.To.Sort != Quantity && r.Origin != Attended { // a verb tells how much it weighs from how much it costs
				r.Questions = without(r.Questions, lost("question"))
			}
		}
	}
	for _, t := range o.types {
		if t.Sort != Rows {
			t.Nouns = keepFirst(t.Nouns, func(noun string) bool {
				return !slices.ContainsFunc(o.Relations, func(r *Relation) bool {
					return r.To == t && (r.Origin == Naming || slices.Contains(r.Nouns, noun))
				})
			})
		}
	}
}

// isValueOf reports whether a noun is a category of the class, and so means only some of its rows.
func (o *Ontology) isValueOf(class *Type, noun string) bool {
	return slices.ContainsFunc(o.From(class), func(r *Relation) bool {
		return r.Origin != Naming && slices.ContainsFunc(r.To.Samples, func(s Sample) bool { return english.Singular(strings.ToLower(s.Text)) == noun })
	})
}

// claimRank is lower for a better claim: a column before a derived relation, a header that is
// the very word before one that ends in it, and a place that is exact before one that is not.
func claimRank(r *Relation) int {
	rank := 100 * int(r.Origin)
	if r.To.Sort == Dates || r.To.Sort == Years {
		return rank + 50
	}
	if !english.Exactly(english.Number, r.Nouns[0], 0).Known && !english.Exactly(english.Text, r.Nouns[0], 0).Known && r.Counts == "" {
		rank += 20
	}
	if at := slices.Index([]string{"location", "address", "city", "town", "office"}, r.Nouns[0]); at >= 0 {
		rank += at - 10
	}
	return rank
}

func without(phrases []string, drop func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(phrases), drop)
}

// keepFirst is without, but for the first phrase, which is the thing's own name.
func keepFirst(phrases []string, drop func(string) bool) []string {
	if len(phrases) == 0 {
		return nil
	}
	return append(phrases[:1:1], without(phrases[1:], drop)...)
}

// maxPhraseWords is the longest phrase that a lexicon takes. A survey's headers can be longer.
const maxPhraseWords = 6

// lexicon collects the text of lexicon.pl.
type lexicon struct {
	strings.Builder
	written map[string]bool
}

func (l *lexicon) add(pos string, phrases []string, meaning kb.Term) {
	for _, phrase := range phrases {
		if key := words.Key(phrase); key == "" || strings.Count(key, " ") >= maxPhraseWords {
			continue
		}
		if line := fmt.Sprintf("word(%s, %s, %s).\n", pos, atom(phrase), meaning); !l.written[line] {
			l.written[line] = true
			l.WriteString(line)
		}
	}
}

// addAliases adds the other names of a type's members, but for those that are members themselves.
func (l *lexicon) addAliases(t *Type) {
	isMember := func(name string) bool {
		return slices.ContainsFunc(t.Samples, func(s Sample) bool { return strings.EqualFold(s.Text, name) })
	}
	for _, noun := range t.Nouns[:min(1, len(t.Nouns))] {
		for _, s := range t.Samples {
			l.add("name", without(english.Aliases(noun, s.Text), isMember), s.Term)
		}
	}
}

// Lexicon returns the text of lexicon.pl.
func (o *Ontology) Lexicon() string {
	l := &lexicon{written: map[string]bool{}}
	for _, t := range o.types {
		if t.Class != "" {
			l.add("noun", t.Nouns, o.meaning(t.Class, 1))
		} else {
			l.add("noun", t.Nouns, goal("kind", kb.Atom(t.Name)))
		}
	}
	for _, p := range o.Properties {
		meaning := o.meaning(p.Pred, 1)
		l.add("adj", p.Adjectives, meaning)
		l.add("noun", p.Nouns, meaning)
		l.add("verb", p.Verbs, meaning)
		l.add("feature", p.Features, meaning)
		l.add("adj", p.Opposites, goal("not", meaning))
	}
	for _, r := range o.Relations {
		meaning := o.meaning(r.Pred, 2)
		l.add("noun", r.Nouns, meaning)
		l.add("noun", r.Inverses, goal("inverse", meaning))
		l.add("verb", r.Verbs, meaning)
		l.add("verb", r.Agents, goal("inverse", meaning))
		l.add("participle", r.Participles, meaning)
		l.add("participle", r.Passives(), meaning)
		l.add("prep", r.Prepositions, meaning)
		l.add("adj", r.More, goal("more", meaning))
		l.add("adj", r.Less, goal("less", meaning))
		l.add("wh", r.Questions, meaning)
		l.add("unit", r.CountNouns(), meaning)
	}
	for _, t := range o.types {
		l.addAliases(t)
		l.add("unit", t.Units, goal("kind", kb.Atom(t.Name)))
	}
	return l.String()
}

// CountNouns returns the nouns that "how many" asks for the relation with.
func (r *Relation) CountNouns() []string {
	if r.Has(english.Money) {
		return nil
	}
	return english.Union([]string{r.Counts}, r.Units)
}

// Passives returns "directed by" for the agent's verb "direct".
func (r *Relation) Passives() []string {
	var passives []string
	for _, verb := range r.Agents {
		if !strings.Contains(verb, " ") && verb != "have" {
			passives = append(passives, english.Conjugate(verb, morph.PastParticiple)+" by")
		}
	}
	return passives
}

// meaning refers to a predicate, with its arity if the name has two.
func (o *Ontology) meaning(pred string, arity int) kb.Term {
	if o.predicates.has(pred, 3-arity) {
		return goal("/", kb.Atom(pred), kb.Number(float64(arity)))
	}
	return kb.Atom(pred)
}
