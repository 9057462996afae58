// Package model is the probability model: one HDP for each phrase, word class and factor of the prior.
//
// Everything that generates a question is a Draw from one of these HDPs, so a derivation is stored as its draws.
// A Model holds a few posterior samples of the seating, from independent chains, and Scores averages them.
package model

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/hdp"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// HDP numbers a franchise within a Layout. Those of phrases and closed classes follow the constants.
type HDP int

// The HDPs of every grammar.
const (
	OpenWords HDP = iota // the roots of all open classes
	Fillers              // words that mean nothing
	Namings              // the words for a constant
	sortPrior
	headPrior
	outlinePrior
	kindPrior
	symbolPrior
	propertyPrior
	constantPrior
	magnitudePrior
	nextPrior
	reachPrior
	rolePrior
	operatorPrior
	operandPrior
	tiePrior
	choicePrior
	fixedHDPs
)

// ListedName is the value of Namings for any name that the facts or the lexicon give the constant.
const ListedName = "="

const (
	// vocabulary is the number of words that the base distributions spread over.
	vocabulary = 3000.0
	// commonWords is the same for a class of any word, which knows rarer ones only by their kind.
	commonWords = 500
	// longerPhrase is the chance that a terminal goes on for another word.
	longerPhrase = 0.1
	// SkipProbability is the chance, at each position, of a word that means nothing.
	SkipProbability = 0.03
)

// Draw is one value drawn from one restaurant.
type Draw struct {
	HDP   HDP
	Path  []string
	Value string
}

// Layout says which HDPs a grammar has.
type Layout struct {
	Grammar *grammar.Grammar
	specs   []spec
	closed  []map[string]HDP // by class, then by key

	listedLengths phraseLengths
}

type spec struct {
	priors []hdp.Gamma // of the concentration at each depth
	base   func(value string) float64
}

// NewLayout returns the layout of a grammar.
func NewLayout(g *grammar.Grammar) *Layout {
	uniform := func(n float64) func(string) float64 { return func(string) float64 { return 1 / n } }
	l := &Layout{Grammar: g, listedLengths: listedLengths(g), closed: make([]map[string]HDP, len(g.Classes)), specs: []spec{
		OpenWords: {priors(30, 3, 1), phraseBase},
		Fillers: {priors(30, 0, 0), func(word string) float64 {
			if g.IsFunctionWord(word) && !g.IsVital(word) {
				return 0.5 / float64(g.FunctionWords())
			}
			return 0.5 / vocabulary
		}},
		Namings: {priors(5, 2, 1), func(name string) float64 {
			if name == ListedName {
				return 0.95
			}
			return 0.05 * phraseBase(name)
		}},
		sortPrior:    {priors(3, 1, 2), uniform(10)},
		headPrior:    {priors(3, 3, 2), uniform(10)},
		outlinePrior: {priors(3, 3, 2), uniform(8)},
		kindPrior: {priors(3, 2, 2), func(kind string) float64 {
			if kind == meaning.Edge.String() {
				return 0.5 // the plain link; a dozen other kinds share the rest
			}
			return 0.04
		}},
		symbolPrior:    {priors(20, 2, 3), uniform(30)},
		propertyPrior:  {priors(3, 1, 2), uniform(20)},
		magnitudePrior: {priors(10, 1, 1), uniform(10)},
		constantPrior:  {priors(100, 1, 20), uniform(300)},
		nextPrior:      {priors(20, 3, 10), uniform(30)},
		reachPrior:     {priors(5, 2, 5), uniform(6)},
		rolePrior:      {priors(10, 2, 5), uniform(10)},
		operatorPrior:  {priors(10, 2, 5), uniform(5)},
		operandPrior:   {priors(10, 2, 5), uniform(20)},
		tiePrior:       {priors(20, 3, 10), uniform(20)},
		choicePrior:    {priors(20, 2, 5), uniform(3)},
	}}
	for _, phrase := range g.Phrases {
		l.specs = append(l.specs, spec{priors(8, len(phrase.Features), 2), func(key string) float64 {
			index, _ := strconv.Atoi(key) // keys come from the grammar
			return phrase.Productions[index].Base
		}})
	}
	for _, class := range g.Classes {
		l.closed[class.Index] = map[string]HDP{}
		for _, key := range slices.Sorted(maps.Keys(class.Words)) {
			l.closed[class.Index][key] = HDP(len(l.specs))
			if class.Any {
				l.specs = append(l.specs, spec{priors(30, 2, 20), uniform(commonWords)})
			} else {
				l.specs = append(l.specs, spec{priors(5, 2, 2), uniform(float64(len(class.Words[key])))})
			}
		}
	}
	return l
}

// priors returns Gamma priors with the given means for the root and for each level below it.
func priors(root float64, depth int, below float64) []hdp.Gamma {
	const shape = 4.0
	return append([]hdp.Gamma{{Shape: shape, Rate: shape / root}}, slices.Repeat([]hdp.Gamma{{Shape: shape, Rate: shape / below}}, depth)...)
}

// phraseBase is the paper's base distribution over terminals: a geometric length, then uniform words.
func phraseBase(phrase string) float64 {
	return (1 - longerPhrase) / vocabulary * PhraseLengthOdds(phrase)
}

// PhraseLengthOdds returns how much less likely a phrase is than one word, under the base distribution.
func PhraseLengthOdds(phrase string) float64 {
	odds := 1.0
	for range strings.Count(phrase, " ") {
		odds *= longerPhrase / vocabulary
	}
	return odds
}

// Size returns the number of HDPs.
func (l *Layout) Size() int { return len(l.specs) }

// Base returns the probability of a draw's value under its HDP's own base distribution.
func (l *Layout) Base(d Draw) float64 { return l.specs[d.HDP].base(d.Value) }

func phraseHDP(phrase *grammar.Phrase) HDP { return fixedHDPs + HDP(phrase.Index) }

// ProductionDraw is the choice of a production for a meaning of this shape.
func ProductionDraw(s *meaning.Schema, p *grammar.Production, shape meaning.Shape) Draw {
	return Draw{phraseHDP(p.Phrase), p.Phrase.Path(s, shape), p.Key}
}

// WordDraw is the choice of a root from a class for a sense; ok is false if the class cannot give it.
func (l *Layout) WordDraw(s *meaning.Schema, class *grammar.Class, sense int, root string) (d Draw, ok bool) {
	key, path, ok := class.Context(s, sense)
	if class.Open {
		return Draw{OpenWords, path, root}, ok
	}
	return Draw{l.closed[class.Index][key], path, root}, ok && (key == "" || class.Lists(key, root))
}

// FillerDraw is the choice of a word that means nothing.
func FillerDraw(word string) Draw { return Draw{HDP: Fillers, Value: word} }

// NamingDraw is the choice of words, or of ListedName, for a meaning that is one constant.
func NamingDraw(s *meaning.Schema, constant *meaning.Meaning, name string) Draw {
	return Draw{Namings, []string{s.Sorts[constant.Shape.Sort].Name, constant.Atoms[0].Const.Key}, name}
}

var logZero = math.Inf(-1)
