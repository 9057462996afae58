// Package grammar reads a semantic grammar and compiles it to unary and binary rules.
//
// A production has at most two phrases, which share its meaning by transformation functions, and any number of
// words. A word takes no part of the meaning: it is drawn from its class's HDP given a view of the whole, as the
// verb is in the paper's VP -> V:identity N:select_arg2. docs/grammar.md describes the file.
package grammar

import (
	_ "embed"
	"slices"
	"sync"

	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu/internal/meaning"
)

//go:embed english.gram
var englishSource string

//go:embed tables.gram
var tablesSource string

var (
	// English returns the grammar of nested descriptions, which a domain's own examples train.
	English = embedded("english.gram", englishSource)
	// Tables returns the grammar of questions about tables, which the shared model has learned.
	Tables = embedded("tables.gram", tablesSource)
)

func embedded(file, source string) func() *Grammar {
	return sync.OnceValue(func() *Grammar {
		g, err := Parse(file, source)
		if err != nil {
			panic(err) // the file is part of the program, and a test reads it
		}
		return g
	})
}

// Grammar is a compiled grammar.
type Grammar struct {
	Phrases []*Phrase
	Classes []*Class
	// Symbols has the terminals first. The child of a unary rule comes before its parent.
	Symbols   []SymbolInfo
	Terminals int
	Start     Symbol
	Rules     []Rule
	Pairs     [][]Pair  // the binary rules, by left child
	Unary     [][]*Rule // by child
	ByParent  [][]*Rule
	// Fingerprint changes with the rules, though not with comments or layout.
	Fingerprint string

	listed   map[string][]ListedWord // by first word
	function map[string]bool         // true for the vital ones
}

// Phrase is an interior nonterminal, with one HDP over its productions.
type Phrase struct {
	Index       int
	Name        string
	Features    []Feature
	Numbered    bool // generation makes its number fit how many things it denotes
	Indefinite  bool // generation avoids it for a superlative
	Productions []*Production
}

// Production is one right-hand side of a Phrase: a dish of its HDP.
type Production struct {
	Phrase *Phrase
	Index  int
	Key    string  // Index as text, which names the dish
	Text   string  // as in the file
	Base   float64 // its probability under the base distribution
	Use    Use
}

// Use says when a production is generated. All are understood.
type Use uint8

// The uses.
const (
	Standard  Use = iota
	Idiomatic     // only for meanings that examples used it for
	Loose         // only if nothing else can word a meaning
)

// arrows are how a file writes each Use.
var arrows = []string{"->", "=>", "~>"}

// Class is a preterminal. A closed class lists its words; an open class learns them.
type Class struct {
	Index int
	Name  string
	View  View
	Open  bool
	POS   morph.POS // of an open class that inflects
	// Any word belongs to the class, which lists none and learns how likely each is.
	Any bool
	// Flexible lets a word of the class stand for a meaning that it was never seen with.
	Flexible bool
	// Negative words deny their predicate.
	Negative bool
	// Measure words express only quantities: "most" ranks no date, and "how many" asks for no thing.
	Measure bool
	// Universal words after a verb ask that it hold of every object, which no meaning can say.
	Universal bool
	// Distributive words ask for an answer for each thing, which a ranking or an aggregate cannot give.
	Distributive bool
	// Function words are never the root of an open-class word. Vital ones can change an answer.
	Function, Vital bool
	// Words are a closed class's, by the key that its view gives; under "" if they serve any.
	Words     map[string][]Word
	Terminals []Symbol // the class in each form and turn that a production uses
}

// Lists reports whether the class lists a root under a key.
func (c *Class) Lists(key, root string) bool {
	return slices.ContainsFunc(c.Words[key], func(w Word) bool { return w[0] == root })
}

// Word is a word or fixed phrase of a closed class, in each of its forms. The first form names the dish.
type Word []string

// ListedWord is one form of a Word.
type ListedWord struct {
	Class  *Class
	Word   Word
	Form   int
	Tokens []string
}

// Symbol numbers a terminal or a nonterminal.
type Symbol int32

// NoSymbol is the right child of a unary rule.
const NoSymbol Symbol = -1

// SymbolInfo describes a Symbol.
type SymbolInfo struct {
	Name    string
	Class   *Class // of a terminal
	Form    Form   // of a terminal, or of a phrase that agrees
	Turn    Turn   // of a terminal
	IsRight bool   // it is the right child of some rule
}

// Step says how a Rule's meaning relates to its children's.
type Step uint8

// The steps.
const (
	LeafStep      Step = iota // Left is a word that expresses a Leaf
	UnaryStep                 // Left is a phrase under a Unary function
	JoinStep                  // Left and Right are phrases under a Binary function
	WordLeftStep              // Left is a word, and Right has the whole meaning
	WordRightStep             // Right is a word, and Left has the whole meaning
)

// Rule is a binarized piece of a production.
type Rule struct {
	Index               int
	Parent, Left, Right Symbol
	Step                Step
	Leaf                meaning.Leaf
	Unary               meaning.Unary
	Binary              meaning.Binary
	Swapped             bool        // Right is the first child of Binary
	Production          *Production // drawn at this rule; nil for an inner piece
}

// Pair is what the inner loops need of a binary Rule.
type Pair struct {
	Right, Parent Symbol
	Index         int32
}

// Class returns the class of that name, or nil.
func (g *Grammar) Class(name string) *Class {
	for _, class := range g.Classes {
		if class.Name == name {
			return class
		}
	}
	return nil
}

// Listed returns the closed-class words that begin with a token.
func (g *Grammar) Listed(token string) []ListedWord { return g.listed[token] }

// ListedTokens returns every token that begins a closed-class word, in no fixed order.
func (g *Grammar) ListedTokens(yield func(string) bool) {
	for token := range g.listed {
		if !yield(token) {
			return
		}
	}
}

// IsFunctionWord reports whether a function class lists the token on its own.
func (g *Grammar) IsFunctionWord(token string) bool {
	_, ok := g.function[token]
	return ok
}

// IsVital reports whether the token is a function word that can change an answer, such as "not".
func (g *Grammar) IsVital(token string) bool { return g.function[token] }

// FunctionWords returns how many there are.
func (g *Grammar) FunctionWords() int { return len(g.function) }
