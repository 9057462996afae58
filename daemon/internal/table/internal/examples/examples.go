// Package examples words questions about an ontology, each with its logical form.
//
// The grammar knows English but not which of its constructions and which of a domain's
// relations are likely, nor which preposition goes with which relation. Training on these
// examples teaches it that, with no example from the user. They are drawn from a small
// generative grammar of their own: conditions on a row, noun phrases made of conditions, and
// questions made of both. The draw is seeded, so one ontology always gives the same examples.
package examples

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/daemon/internal/table/internal/ontology"
	"github.com/denote-db/denote/kb"
)

// Example is a question and what it means.
type Example struct {
	Question string
	Form     kb.Term
}

// The number of examples grows with the relations that they have to cover.
const (
	minExamples         = 400
	maxExamples         = 1200
	examplesPerRelation = 20
)

// Generate returns different examples, as many as the ontology calls for or allows.
func Generate(o *ontology.Ontology) []Example {
	w := newWriter(o)
	wanted := min(max(examplesPerRelation*len(o.Relations), minExamples), maxExamples)
	var examples []Example
	seen := map[string]bool{}
	for try := 0; try < 20*wanted && len(examples) < wanted; try++ {
		w.variables, w.used = 0, map[string]bool{}
		answer := w.variable()
		kind := weighted(w, questionKinds, func(k questionKind) float64 { return k.weight })
		if q, ok := kind.write(w, w.class(), answer); ok && !seen[q.text] {
			seen[q.text] = true
			examples = append(examples, Example{sentence(q.text), goal("answer", answer, kb.And(q.goals...))})
		}
	}
	return examples
}

// Text returns the text of examples.pl.
func Text(examples []Example) string {
	var text strings.Builder
	text.WriteString("% Generated from the tables.\n")
	for _, e := range examples {
		fmt.Fprintf(&text, "%s.\n", goal("parse", kb.Atom(e.Question), e.Form))
	}
	return text.String()
}

// sentence capitalises a question, and gives it a question mark unless it has a full stop.
func sentence(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	first, size := utf8.DecodeRuneInString(text)
	if text = string(unicode.ToUpper(first)) + text[size:]; strings.HasSuffix(text, " .") {
		return strings.TrimSuffix(text, " .") + "."
	}
	return text + "?"
}

// phrase is some words and what they say of a variable.
type phrase struct {
	text  string
	goals []kb.Term
}

func say(text string, goals ...kb.Term) (phrase, bool) { return phrase{text, goals}, true }

func fail() (phrase, bool) { return phrase{}, false }

func goal(pred string, args ...kb.Term) kb.Term { return kb.Compound(pred, args...) }

func join(words ...string) string { return strings.Join(words, " ") }

// writer holds the state of the draw.
type writer struct {
	*ontology.Ontology
	random    *rand.Rand
	variables int             // in the example being written
	used      map[string]bool // its predicates, none of which it should use twice
}

func newWriter(o *ontology.Ontology) *writer {
	return &writer{Ontology: o, random: rand.New(rand.NewPCG(1, 1))}
}

func (w *writer) variable() kb.Term {
	name := string(rune('A'+w.variables%26)) + strings.Repeat("1", w.variables/26)
	w.variables++
	return kb.Var(name)
}

func (w *writer) chance(p float64) bool { return w.random.Float64() < p }

// oneOf draws evenly.
func (w *writer) oneOf(choices ...string) string { return choices[w.random.IntN(len(choices))] }

// word draws from a list of synonyms, mostly the first.
func (w *writer) word(synonyms []string) string {
	if w.chance(0.55) {
		return synonyms[0]
	}
	return w.oneOf(synonyms...)
}

// weighted draws an item in proportion to its weight, or returns the zero value if all weigh nothing.
func weighted[T any](w *writer, items []T, weight func(T) float64) (chosen T) {
	total := 0.0
	for _, item := range items {
		share := weight(item)
		if total += share; share > 0 && w.random.Float64()*total <= share {
			chosen = item
		}
	}
	return chosen
}

// class draws a type of row, more often one with much to ask about.
func (w *writer) class() *ontology.Type {
	return weighted(w, w.Classes, func(class *ontology.Type) float64 {
		if class.IsPairing() {
			return 0.2
		}
		weight := 1.0
		for _, r := range w.From(class) {
			weight += likelihood(r)
		}
		return weight
	})
}

// relation draws an unused relation that passes the test, or returns nil.
func (w *writer) relation(test func(*ontology.Relation) bool) *ontology.Relation {
	r := weighted(w, w.Relations, func(r *ontology.Relation) float64 {
		if w.used[r.Pred] || !test(r) {
			return 0
		}
		return likelihood(r)
	})
	if r != nil {
		w.used[r.Pred] = true
	}
	return r
}

// likelihood is how much a relation is asked about, against a column's 1.
func likelihood(r *ontology.Relation) float64 {
	switch {
	case r.From.IsPairing() || r.Origin == ontology.Secondary || r.Origin == ontology.Naming:
		return 0.05
	case r.Has(english.FirstName | english.LastName), r.To.Sort == ontology.Serials || r.To.Sort == ontology.Labels:
		return 0.3
	case r.Origin == ontology.Stored || r.Origin == ontology.Joined:
		return 1
	case r.Origin == ontology.Inherited || r.Origin == ontology.Attended:
		return 0.6
	}
	return 0.25
}
