package lexicon

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/internal/words"
	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/meaning"
	"github.com/denote-db/denote/nlu/internal/model"
)

// Sense is a part of speech with a meaning, as an entry has them.
type Sense struct {
	POS     string
	Meaning kb.Term
}

// Describe returns the entry that would seat a word at a path of the open classes' HDP, if there is one.
func Describe(s *meaning.Schema, path []string) (Sense, bool) {
	concept, class := path[0], strings.TrimRight(path[1], "<>")
	isRelation := class != path[1]
	if class == "VI" && isRelation {
		class = "VT"
	}
	for _, u := range uses {
		if u.class != class || (u.form == relation) != isRelation {
			continue
		}
		term := kb.Atom(concept)
		switch u.form {
		case property, relation:
			if slices.ContainsFunc(s.Named(concept), func(id meaning.SymbolID) bool { return s.Symbols[id].Relation != isRelation }) {
				term = kb.Compound("/", term, kb.Number(map[bool]float64{false: 1, true: 2}[isRelation]))
			}
			if strings.HasSuffix(path[1], "<") {
				term = kb.Compound("inverse", term)
			}
		case scale, absence:
			functor, predicate, _ := strings.Cut(concept, " ")
			term = kb.Compound(functor, kb.Atom(predicate))
		default:
			term = kb.Compound(map[form]string{kind: "kind", qualifier: "qualifier"}[u.form], term)
		}
		return Sense{u.pos, term}, true
	}
	return Sense{}, false
}

// Senses returns what a known phrase, in any inflection, means: its source nodes in the HDP, the most probable first.
func (c *Compiler) Senses(scores *model.Scores, phrase string) (senses []Sense) {
	tokens := strings.Fields(words.Key(phrase))
	roots := []string{strings.Join(tokens, " ")}
	if last := len(tokens) - 1; last > 0 && c.isParticle(tokens[last]) {
		roots = append(roots, strings.Join(tokens[:last], " "))
	}
	for _, a := range c.Morphology.Analyze(roots[len(roots)-1]) {
		roots = append(roots, a.Root)
	}
	// What only some chains believe is more likely an accident of sampling than a meaning.
	believers := map[string]int{}
	for _, sample := range scores.Samples {
		believed := map[string]bool{}
		for _, root := range roots {
			f := sample.Franchises[model.OpenWords]
			left := f.ServersAt(root, 2)
			for source := range f.Sources(root, 0) {
				if left == 0 {
					break
				}
				if !source.Serves || len(source.Path) != 2 {
					continue
				}
				left--
				sense, ok := Describe(c.Schema, source.Path)
				if key := sense.POS + " " + sense.Meaning.String(); ok && !believed[key] {
					if believed[key], believers[key] = true, believers[key]+1; believers[key] == len(scores.Samples) {
						senses = append(senses, sense)
					}
				}
			}
		}
	}
	return senses
}

// Infer works out the part of speech of a new word for a meaning, and whether a verb takes the relation's arguments
// in reverse, from the meaning's types and from how its other words are used.
func (c *Compiler) Infer(scores *model.Scores, phrase string, term kb.Term) (pos string, inverse bool, err error) {
	senses, err := c.senses(term)
	if err != nil {
		return "", false, err
	}
	s, tokens := senses[0], strings.Fields(words.Key(phrase))
	customers := func(name string, sense int) (n int) {
		d := c.draw(name, sense, "")
		for _, sample := range scores.Samples {
			n += sample.Franchises[d.HDP].Customers(d.Path)
		}
		return n
	}
	switch {
	case s.form == kind && c.Schema.Sorts[s.sense].Ordered, s.form == qualifier:
		return Unit, false, nil
	case s.form == kind:
		return Noun, false, nil
	case s.form == scale || s.form == absence:
		return Adjective, false, nil
	}
	symbol := &c.Schema.Symbols[s.sense]
	switch last := len(tokens) - 1; {
	case s.form == property && (c.Schema.Sorts[symbol.Subject].Class == meaning.SymbolID(s.sense) || customers("N", s.sense) > customers("ADJ", s.sense)):
		return Noun, false, nil
	case s.form == property && customers("FEATURE", s.sense) > customers("ADJ", s.sense):
		return Feature, false, nil
	case s.form == property:
		return Adjective, false, nil
	case last > 0 && c.isParticle(tokens[last]) && (tokens[last] == "of" || strings.HasSuffix(tokens[0], "ed")):
		return Participle, false, nil
	case last > 0 && c.isParticle(tokens[last]):
		return Verb, false, nil
	}
	forward, backward := customers("VT", s.sense), customers("VT", int(symbol.Flipped))
	if object := &c.Schema.Sorts[symbol.Object]; object.Ordered || forward+backward == 0 && (object.Class == 0 || customers("ATTRIBUTE", s.sense) > 0) {
		return Noun, false, nil
	}
	return Verb, backward > 2*forward, nil
}

// Uninflect returns the root of a new word that was typed in an inflected form, such as "abuts" or "waterways".
func (c *Compiler) Uninflect(phrase, pos string) string {
	key := words.Key(phrase)
	for _, a := range c.Morphology.Analyze(key) {
		inflected := pos == Noun && a.Tag == morph.Plural || pos == Verb && (a.Tag == morph.Third || a.Tag == morph.PresentParticiple) ||
			pos == Adjective && a.Tag == morph.Superlative
		known := !slices.ContainsFunc(strings.Fields(a.Root), func(word string) bool { return !c.Morphology.IsWord(word) })
		if inflected && known && !a.Rare() {
			return a.Root
		}
	}
	return key
}
