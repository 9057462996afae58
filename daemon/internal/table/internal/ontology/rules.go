package ontology

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	schema "github.com/denote-db/denote/kb/table/inferred"
)

// section is a group of rules under a comment.
type section struct {
	comment string
	rules   []string
}

func atom(name string) string { return kb.Atom(name).String() }

func (o *Ontology) beginSection(comment string) { o.rules = append(o.rules, section{comment: comment}) }

func (o *Ontology) addRule(head kb.Term, body ...kb.Term) {
	goals := make([]string, len(body))
	for i, goal := range body {
		goals[i] = goal.String()
	}
	last := &o.rules[len(o.rules)-1]
	last.rules = append(last.rules, fmt.Sprintf("%s :- %s.", head, strings.Join(goals, ", ")))
}

var (
	varA, varB, varC = kb.Var("A"), kb.Var("B"), kb.Var("C")
	varN, varV       = kb.Var("N"), kb.Var("V")
	anything         = kb.Var("_")
)

func goal(pred string, args ...kb.Term) kb.Term { return kb.Compound(pred, args...) }

func notEmpty(v kb.Term) kb.Term { return goal(`\=`, v, emptyCell) }

// entityVars returns variables for the arguments that identify one of a table's rows.
func entityVars(t *schema.Table, prefix string) []kb.Term {
	return []kb.Term{kb.Var(prefix + "Name"), kb.Var(prefix + "Key")}[2-entityArity(t):]
}

// pattern returns a goal that matches the table's facts, with own as its first arguments and
// values from the place of column c, which may be nil.
func (s *store) pattern(own []kb.Term, c *schema.Column, values ...kb.Term) kb.Term {
	args := slices.Repeat([]kb.Term{anything}, s.arity)
	copy(args, own)
	if c != nil {
		copy(args[s.position[c]:], values)
	}
	return goal(s.pred, args...)
}

// describe names the arguments of the table's facts.
func (s *store) describe() string {
	names := []string{"name", "key"}[2-entityArity(s.table):]
	for _, c := range s.columns {
		if c.Link != nil && entityArity(c.Link.To.Table) == 2 {
			names = append(names, c.Subject()+" name", c.Subject()+" key")
		} else {
			names = append(names, c.Phrase)
		}
	}
	return fmt.Sprintf("%s(%s)", atom(s.pred), strings.Join(names, ", "))
}
