package present

import (
	"slices"

	"github.com/denote-db/denote/kb"
)

const listName = "[]"

func list(items ...kb.Term) kb.Term { return kb.Compound(listName, items...) }

func isList(t kb.Term) bool { return t.Name == listName && t.Kind != kb.KindVar }

func isMissing(t kb.Term) bool { return t.Is("", 0) }

// isVariable excludes _, which no other goal can mention.
func isVariable(t kb.Term) bool { return t.Kind == kb.KindVar && t.Name != "_" }

// fresh returns a variable that no written form has.
func fresh(name string) kb.Term { return kb.Var(" " + name) }

func has(terms []kb.Term, t kb.Term) bool { return slices.ContainsFunc(terms, t.Equal) }

// occurrences counts a variable in a term.
func occurrences(t, variable kb.Term) (n int) {
	if t.Equal(variable) {
		return 1
	}
	for _, arg := range t.Args {
		n += occurrences(arg, variable)
	}
	return n
}

// option returns the items of one of a table form's options.
func option(form kb.Term, name string) []kb.Term {
	if form.Is("table", 3) {
		for _, o := range form.Args[2].Args {
			if o.Is(name, 1) {
				return o.Args[0].Args
			}
		}
	}
	return nil
}

// subgoal returns the goal that a left join, an aggregate or a ranking solves.
func (p *presenter) subgoal(goal kb.Term) (kb.Term, bool) {
	switch {
	case goal.Is("if_any", 1), goal.Is("if_any", 2), goal.Is("whether", 2):
		return goal.Args[0], true
	case goal.Is("count", 3), goal.Is("sum", 3), goal.Is("avg", 3):
		return goal.Args[1], true
	case goal.Is("group", 3), goal.Is("best", 4), goal.Is("nth", 4):
		return goal.Args[len(goal.Args)-1], true
	}
	s, ok := p.superlative(goal)
	return s.goal, ok
}

// superlative is a goal such as largest(V,G) or most(N,I,V,G).
type superlative struct {
	ranked, goal kb.Term
	counted      kb.Term    // of most and fewest
	ranking      kb.Ranking // of the others
}

func (p *presenter) superlative(goal kb.Term) (superlative, bool) {
	n := len(goal.Args)
	if n < 2 || n > 4 || goal.Args[n-1].Kind != kb.KindCompound {
		return superlative{}, false
	}
	if (goal.Name == "most" || goal.Name == "fewest") && n > 2 {
		return superlative{ranked: goal.Args[n-3], counted: goal.Args[n-2], goal: goal.Args[n-1]}, true
	}
	for _, r := range p.Facts.Rankings() {
		if r.Name == goal.Name && !r.Comparative && n < 4 {
			return superlative{ranked: goal.Args[n-2], goal: goal.Args[n-1], ranking: r}, true
		}
	}
	return superlative{}, false
}
