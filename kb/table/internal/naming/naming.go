// Package naming hands out the names of predicates and types.
package naming

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/hint"
)

// Namer hands out names, each once for each arity.
type Namer struct {
	taken    map[string]bool
	reserved func(string) bool
	given    map[kb.Predicate]bool
}

// Predicates returns a Namer of predicates that gives none of the taken names.
func Predicates(taken []string) *Namer { return newNamer(taken, isReservedPredicate) }

// Types returns a Namer of types that gives none of the taken names.
func Types(taken []string) *Namer { return newNamer(taken, isReservedType) }

func newNamer(taken []string, reserved func(string) bool) *Namer {
	n := &Namer{taken: map[string]bool{}, reserved: reserved, given: map[kb.Predicate]bool{}}
	for _, name := range taken {
		n.taken[name] = true
	}
	return n
}

// Claim returns the first free name that the phrases make, or else the last with a number.
func (n *Namer) Claim(arity int, phrases ...string) string {
	for i := 0; ; i++ {
		name := hint.Identifier(phrases[min(i, len(phrases)-1)])
		if i >= len(phrases) {
			name = fmt.Sprintf("%s_%d", name, i-len(phrases)+2)
		}
		if key := (kb.Predicate{Name: name, Arity: arity}); name != "" && !n.given[key] && !n.reserved(name) && !n.taken[name] {
			n.given[key] = true
			return name
		}
	}
}

// Given returns the names claimed so far, in no order.
func (n *Namer) Given() (names []string) {
	for key := range n.given {
		names = append(names, key.Name)
	}
	return names
}

// formWords mean something in a form, a rule file or a lexicon.
var formWords = strings.Fields("answer const count sum avg whether most fewest largest smallest size not is mod true fail " +
	"named label superlative comparative word parse taught more less inverse kind none")

func isReservedPredicate(name string) bool {
	return slices.Contains(formWords, name) || kb.IsBuiltin(name, 1) || kb.IsBuiltin(name, 2)
}

// isReservedType also keeps a type, which is the functor of its rows, from reading as a goal.
func isReservedType(name string) bool {
	return slices.Contains([]string{"e", "i", "t", "number", "date"}, name) || isReservedPredicate(name)
}

// Qualified puts a noun before a phrase that does not start with it already.
func Qualified(noun, phrase string) string {
	if strings.HasPrefix(phrase, noun+" ") {
		return phrase
	}
	return noun + " " + phrase
}
