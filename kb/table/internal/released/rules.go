package released

import (
	"fmt"
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/table/internal/schema"
)

// section is a group of rules under a comment.
type section struct {
	comment string
	rules   []string
}

// Rules returns the text of rules.pl.
func (o *Ontology) Rules() string {
	var text strings.Builder
	for _, s := range o.rules {
		if len(s.rules) > 0 {
			fmt.Fprintf(&text, "%% %s\n%s\n\n", s.comment, strings.Join(s.rules, "\n"))
		}
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// Types returns the text of types.txt.
func (o *Ontology) Types() string {
	var text strings.Builder
	for _, t := range o.types {
		super := map[Sort]string{Serials: "number", Quantity: "number", Years: "number", Dates: "date"}[t.Sort]
		if super == "" {
			super = "e"
		}
		fmt.Fprintf(&text, "%s <: %s\n", atom(t.Name), super)
	}
	text.WriteByte('\n')
	for _, t := range o.types {
		if t.Class != "" {
			fmt.Fprintf(&text, "%s : %s -> t\n", atom(t.Class), atom(t.Name))
		}
	}
	for _, p := range o.Properties {
		fmt.Fprintf(&text, "%s : %s -> t\n", atom(p.Pred), atom(p.Of.Name))
	}
	for _, r := range o.Relations {
		fmt.Fprintf(&text, "%s : %s -> %s -> t\n", atom(r.Pred), atom(r.From.Name), atom(r.To.Name))
	}
	return text.String()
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
func (s *Store) pattern(own []kb.Term, c *schema.Column, values ...kb.Term) kb.Term {
	args := slices.Repeat([]kb.Term{anything}, s.arity)
	copy(args, own)
	if c != nil {
		copy(args[s.position[c]:], values)
	}
	return goal(s.pred, args...)
}

// describe names the arguments of the table's facts.
func (s *Store) describe() string {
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
