package ontology

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/daemon/internal/table/internal/english"
	"github.com/denote-db/denote/kb"
)

// namer hands out names, each once for each arity.
type namer struct {
	taken    []string
	reserved func(string) bool
	given    map[arityName]bool
}

type arityName struct {
	name  string
	arity int
}

func newNamer(taken []string, reserved func(string) bool) *namer {
	return &namer{taken: taken, reserved: reserved, given: map[arityName]bool{}}
}

// claim returns the first free name that the phrases make, or else the last with a number.
func (n *namer) claim(arity int, phrases ...string) string {
	for i := 0; ; i++ {
		name := english.Identifier(phrases[min(i, len(phrases)-1)])
		if i >= len(phrases) {
			name = fmt.Sprintf("%s_%d", name, i-len(phrases)+2)
		}
		if name != "" && !n.has(name, arity) && !n.reserved(name) && !slices.Contains(n.taken, name) {
			n.given[arityName{name, arity}] = true
			return name
		}
	}
}

func (n *namer) has(name string, arity int) bool { return n.given[arityName{name, arity}] }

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

// claimKindClass names the class of a type whose members are kinds of something else. The parser
// reads a name as a noun for its rows ("engineers", "dogs") only if no class is named after its type.
func (o *Ontology) claimKindClass(typeName string) string {
	return o.predicates.claim(1, "is "+typeName)
}

// qualified puts a noun before a phrase that does not start with it already.
func qualified(noun, phrase string) string {
	if strings.HasPrefix(phrase, noun+" ") {
		return phrase
	}
	return noun + " " + phrase
}
