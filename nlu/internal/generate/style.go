package generate

import (
	"github.com/denote-db/denote/nlu/internal/forest"
	"github.com/denote-db/denote/nlu/internal/grammar"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

// Penalties, in log probability. The model is trained to understand all that people type; these keep it to what
// they would want to read.
const (
	looseProduction = -12 // one that the grammar marks as only understood
	unseenFeature   = -1  // for each of its features that a production was not seen with
	wrongNumber     = -5  // "the states with the highest point"
	buriedRanking   = -6  // "states with the most lakes border Ohio", for the one of Ohio's neighbours with the most
	bareSuperlative = -8  // "has largest cities"
	lateSuperlative = -8  // "the landlocked largest state"
	needlessArticle = -2  // "do not have the lakes"; the indefinite phrase gains this much instead
	vagueSubject    = -6  // "does the city in Ohio have", for "is there a city in Ohio with"
	stackedModifier = -2  // for each that a noun has already: "jobs requiring a BS desiring an MS"
	otherClass      = -9  // a root that was seen with the predicate, but in another class or direction
	unseenWord      = -8  // a listed word that was never seen with the relation
	doubleNegative  = -5  // "least sparse"
	predicateName   = -14 // the predicate's own name as a noun
)

// score returns the log probability of an arc's production, with its penalties. numbers remembers g.number.
func (g *Generator) score(graph forest.Graph, v *forest.Vertex, arc forest.Arc, numbers map[uint64]grammar.Form) (log float64) {
	p := arc.Rule.Production
	if arc.Rule.Step == grammar.JoinStep {
		log = joinPenalty(arc.Rule.Binary, graph[arc.Left].Meaning.Shape, graph[arc.Right].Meaning.Shape, p != nil && p.Phrase.Numbered)
	}
	if p == nil {
		return log
	}
	choice := g.Scores.Productions(p.Phrase, v.Meaning.Shape)
	unseen := len(p.Phrase.Features) - choice.Depth(p)
	log += choice.Log(p) + unseenFeature*g.Scores.Experience()*float64(unseen)
	if p.Use == grammar.Loose || p.Use == grammar.Idiomatic && unseen > 0 {
		log += looseProduction
	}
	if p.Phrase.Indefinite && v.Meaning.Shape.Rank != meaning.None {
		log += bareSuperlative
	} else if p.Phrase.Indefinite && v.Meaning.Shape.Lone == meaning.Property {
		log -= needlessArticle
	}
	if p.Phrase.Numbered {
		number, ok := numbers[v.Meaning.Hash]
		if !ok {
			number = g.number(v.Meaning)
			numbers[v.Meaning.Hash] = number
		}
		if number != grammar.AnyForm && number != g.Scores.Grammar.Symbols[v.Symbol].Form {
			log += wrongNumber
		}
	}
	return log
}

// joinPenalty looks at two phrases; clause says that the second is predicated of the first.
func joinPenalty(f meaning.Binary, first, second meaning.Shape, clause bool) float64 {
	switch {
	case f == meaning.Predication && first.Rank == meaning.None && !first.Has(meaning.Named):
		return vagueSubject
	case f != meaning.Conjunction:
		return 0
	case first.Rank > meaning.Best || first.Rank == meaning.Best && clause:
		return buriedRanking
	case first.Lone == meaning.Property && second.Rank == meaning.Best && second.Properties > 0:
		return lateSuperlative
	case first.Links > 0 && first.Head != 0 && !clause:
		return stackedModifier * float64(first.Links)
	}
	return 0
}

// number returns the grammatical number that suits a noun phrase, or AnyForm.
func (g *Generator) number(m *meaning.Meaning) grammar.Form {
	switch shape := m.Shape; {
	case shape.Rank != meaning.None && shape.Has(meaning.Limited):
		return grammar.Plural
	case shape.Rank != meaning.None:
		return grammar.Singular
	case shape.Has(meaning.Named) || shape.Lone == meaning.Aggregate || shape.Empty():
		return grammar.AnyForm
	}
	switch n, ok := g.Count(m); {
	case !ok || n == 0:
		return grammar.AnyForm
	case n == 1:
		return grammar.Singular
	}
	return grammar.Plural
}
