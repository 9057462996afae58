// Package lexicon turns lexicon entries into supervised draws, and draws back into entries.
package lexicon

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/edit"
	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/lattice"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// The parts of speech of entries.
const (
	Noun        = "noun"
	Verb        = "verb"
	Adjective   = "adj"
	Participle  = "participle"
	Preposition = "prep"
	Question    = "wh"
	Feature     = "feature"
	Unit        = "unit"
	Hedge       = "hedge"
	Superlative = "superlative"
	Name        = "name"
	Filler      = "filler"
)

// PartsOfSpeech lists them all.
var PartsOfSpeech = []string{Noun, Verb, Adjective, Participle, Preposition, Question, Feature, Unit, Hedge, Superlative, Name, Filler}

// Functors are those of the meanings that are neither a predicate's name nor an entity.
var Functors = []string{"/", "inverse", "more", "less", "kind", "not", "qualifier"}

// form is the kind of thing that an entry's meaning names.
type form uint8

const (
	property  form = iota // state, capital/1
	relation              // next_to, capital/2, inverse(loc)
	scale                 // more(len), less(price), longest
	kind                  // kind(city)
	absence               // not(active)
	qualifier             // qualifier(hour)
)

// use says that a part of speech with a form of meaning is a word of a class.
type use struct {
	pos   string
	form  form
	class string
}

// uses ties parts of speech to the classes of the English grammar. Where two rows have one class, the first
// describes it.
var uses = []use{
	{Noun, property, "N"}, {Noun, relation, "ATTRIBUTE"}, {Noun, kind, "KIND"},
	{Verb, relation, "VT"}, {Verb, property, "VI"},
	{Adjective, property, "ADJ"}, {Adjective, relation, "RELATED"}, {Adjective, scale, "GRADE"}, {Adjective, absence, "ANTONYM"},
	{Superlative, scale, "GRADE"},
	{Participle, relation, "PARTICIPLE"}, {Participle, property, "PARTICIPLE"},
	{Preposition, relation, "P"}, {Question, relation, "WH"}, {Hedge, relation, "HEDGE"}, {Feature, property, "FEATURE"},
	{Unit, kind, "UNIT"}, {Unit, qualifier, "PERIOD"}, {Unit, relation, "COUNTED"},
}

// Compiler makes the draws of entries for one schema.
type Compiler struct {
	Layout     *model.Layout
	Schema     *meaning.Schema
	Morphology *morph.Lexicon
}

// sense is one thing that a meaning term names.
type sense struct {
	form  form
	sense int
}

// Draws returns the customers that an entry other than a name seats.
func (c *Compiler) Draws(pos, phrase string, term kb.Term) ([]model.Draw, error) {
	tokens := strings.Fields(words.Key(phrase))
	if len(tokens) == 0 || len(tokens) > lattice.MaxPhrase {
		return nil, fmt.Errorf("%q must have from 1 to %d words", phrase, lattice.MaxPhrase)
	}
	var draws []model.Draw
	if pos == Filler && len(tokens) == 1 {
		return []model.Draw{model.FillerDraw(tokens[0])}, nil
	}
	if pos == Filler {
		return []model.Draw{c.draw("ASIDE", 0, strings.Join(tokens, " "))}, nil
	}
	senses, err := c.senses(term)
	if err != nil {
		return nil, err
	}
	fits := false
	for _, s := range senses {
		for _, u := range uses {
			if u.pos == pos && u.form == s.form {
				draws, fits = append(draws, c.draws(u, s.sense, tokens)...), true
			}
		}
	}
	if !fits {
		return nil, fmt.Errorf("%v cannot be the meaning of a word whose part of speech is %s", term, pos)
	}
	return draws, nil
}

func (c *Compiler) draws(u use, sense int, tokens []string) []model.Draw {
	root, last := strings.Join(tokens, " "), len(tokens)-1
	switch {
	case u.pos == Superlative:
		for _, a := range c.Morphology.Analyze(root) {
			if a.Tag == morph.Superlative && !c.Layout.Grammar.IsFunctionWord(root) {
				return []model.Draw{c.draw(u.class, sense, a.Root)}
			}
		}
		return nil // "most", "maximum": the grammar has them
	case u.form == scale:
		return []model.Draw{c.draw(u.class, sense, root), c.draw("DIMENSION", sense/2, root)}
	case u.form == relation && (u.pos == Verb || u.pos == Participle) && last > 0 && c.isParticle(tokens[last]):
		if u.pos == Verb {
			u.class = "VI"
		}
		return []model.Draw{c.draw(u.class, sense, strings.Join(tokens[:last], " ")), c.draw("PARTICLE", sense, tokens[last])}
	}
	return []model.Draw{c.draw(u.class, sense, root)}
}

func (c *Compiler) isParticle(token string) bool {
	return c.Layout.Grammar.Class("PARTICLE").Lists("", token)
}

// draw seats the root above the level of sorts, since an entry holds for all of them.
func (c *Compiler) draw(name string, sense int, root string) model.Draw {
	class := c.Layout.Grammar.Class(name)
	d, _ := c.Layout.WordDraw(c.Schema, class, sense, root)
	if class.Open {
		d.Path = d.Path[:2]
	} else {
		d.Path = d.Path[:min(1, len(d.Path))]
	}
	return d
}

// senses resolves a meaning term. A predicate's sorts do not matter here, so one symbol of each arity stands for all.
func (c *Compiler) senses(term kb.Term) ([]sense, error) {
	s := c.Schema
	for _, r := range s.Rankings {
		if term.Is(r.Name, 0) {
			term = kb.Compound(map[bool]string{true: "more", false: "less"}[r.Max], kb.Atom(r.Measure))
		}
	}
	switch {
	case term.Is("kind", 1):
		var senses []sense
		for _, sort := range s.SortsOf(term.Args[0].Name) {
			senses = append(senses, sense{kind, int(sort)})
		}
		if senses == nil {
			var names []string
			for _, sort := range s.Sorts {
				names = append(names, sort.Name)
			}
			return nil, NoSuch("type", term.Args[0].Name, names)
		}
		return senses, nil
	case term.Is("qualifier", 1):
		if i := slices.IndexFunc(s.Symbols, func(symbol meaning.Symbol) bool { return symbol.Qualifier() == term.Args[0].String() }); i >= 0 {
			return []sense{{qualifier, i}}, nil
		}
		return nil, fmt.Errorf("no relation takes %v as a later argument", term.Args[0])
	case term.Is("inverse", 1), term.Is("more", 1), term.Is("less", 1), term.Is("not", 1):
		return c.derived(term)
	}
	name, arity := term, 0
	if term.Is("/", 2) {
		name, arity = term.Args[0], int(term.Args[1].Num)
	}
	var senses []sense
	for _, id := range s.Named(name.Name) {
		found := sense{property, int(id)}
		if s.Symbols[id].Relation {
			found.form = relation
		}
		if name.Kind == kb.KindAtom && !s.Symbols[id].Inverse && (arity == 0 || arity > 1 == (found.form == relation)) &&
			!slices.ContainsFunc(senses, func(old sense) bool { return old.form == found.form }) {
			senses = append(senses, found)
		}
	}
	if senses == nil {
		return nil, NoSuch("predicate", term.String(), Predicates(s))
	}
	return senses, nil
}

// derived resolves inverse(R), more(M), less(M) and not(P).
func (c *Compiler) derived(term kb.Term) ([]sense, error) {
	inner, err := c.senses(term.Args[0])
	if err != nil {
		return nil, err
	}
	for _, s := range inner {
		switch id := meaning.SymbolID(s.sense); {
		case term.Name == "not" && s.form == property:
			return []sense{{absence, s.sense}}, nil
		case term.Name == "not" || s.form != relation:
		case term.Name == "inverse":
			return []sense{{relation, int(c.Schema.Symbols[id].Flipped)}}, nil
		case c.Schema.IsMeasure(id):
			return []sense{{scale, grammar.ScaleSense(id, term.Name == "less")}}, nil
		}
	}
	needs := map[string]string{"not": "a predicate of one argument", "inverse": "a relation"}[term.Name]
	if needs == "" {
		needs = "a relation to a number or a date"
	}
	return nil, fmt.Errorf("%v is ill-typed: %s needs %s", term, term.Name, needs)
}

// Predicates lists the names of a schema's predicates, with repeats.
func Predicates(s *meaning.Schema) (names []string) {
	for _, symbol := range s.Symbols[1:] {
		names = append(names, symbol.Name)
	}
	return names
}

// NoSuch returns the error for something that does not exist, with the nearest that do.
func NoSuch(what, name string, existing []string) error {
	if len(existing) == 0 {
		return fmt.Errorf("there is no %s %s", what, name)
	}
	return fmt.Errorf("there is no %s %s; the nearest are %s", what, name, strings.Join(edit.Nearest(name, existing, 3), ", "))
}
