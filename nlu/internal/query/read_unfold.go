package query

import (
	"slices"
	"strconv"

	"github.com/denote-db/denote/kb"
)

// maxUnfoldings bounds the rules unfolded into one form, and so stops at a recursive one.
const maxUnfoldings = 200

var synonyms = map[kb.Predicate]string{{Name: "not", Arity: 1}: `\+`, {Name: "==", Arity: 2}: "=", {Name: `\==`, Arity: 2}: `\=`}

// goalArguments says which argument is a goal, for each built-in that has one.
var goalArguments = map[kb.Predicate]int{
	{Name: `\+`, Arity: 1}: 0, {Name: "if_any", Arity: 1}: 0, {Name: "if_any", Arity: 2}: 0,
	{Name: "group", Arity: 3}: 2, {Name: "best", Arity: 4}: 3, {Name: "nth", Arity: 4}: 3,
	{Name: "count", Arity: 3}: 1, {Name: "sum", Arity: 3}: 1, {Name: "avg", Arity: 3}: 1,
	{Name: "most", Arity: 3}: 2, {Name: "most", Arity: 4}: 3, {Name: "fewest", Arity: 3}: 2, {Name: "fewest", Arity: 4}: 3,
}

func predicateOf(goal kb.Term) kb.Predicate {
	return kb.Predicate{Name: goal.Name, Arity: len(goal.Args)}
}

// unfolder rewrites a goal in the tables' own predicates and a few built-ins.
type unfolder struct {
	db         *Database
	rules      []kb.Clause
	rankings   []kb.Ranking
	unfoldings int
	variables  int
}

// normalise returns the conjuncts of a goal, in the built-ins that Form writes. The form names some of its variables.
func normalise(db *Database, base *kb.Base, goal kb.Term, named names) ([]kb.Term, error) {
	u := &unfolder{db: db, rankings: []kb.Ranking{{Name: "largest", Max: true}, {Name: "smallest"}}}
	if base != nil {
		u.rules, u.rankings = base.Rules(), base.Rankings()
	}
	goal, err := u.unfold(goal)
	if err != nil {
		return nil, err
	}
	return u.regroup(goal, named).Conjuncts(), nil
}

// fresh returns a variable that no form can name. One that stands for "_" starts with that.
func (u *unfolder) fresh(name string) kb.Term {
	u.variables++
	return kb.Var(name + "'" + strconv.Itoa(u.variables))
}

// substitute replaces variables by their terms, and gives fresh ones to those that have none.
func (u *unfolder) substitute(t kb.Term, terms map[string]kb.Term) kb.Term {
	if t.Kind == kb.KindVar && t.Name != "_" {
		if _, ok := terms[t.Name]; !ok {
			terms[t.Name] = u.fresh(t.Name)
		}
		return terms[t.Name]
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = u.substitute(arg, terms)
	}
	return t
}

func (u *unfolder) unfold(goal kb.Term) (kb.Term, error) {
	if name, ok := synonyms[predicateOf(goal)]; ok {
		goal.Name = name
	}
	goal.Args = slices.Clone(goal.Args)
	var err error
	if i, ok := goalArguments[predicateOf(goal)]; ok {
		goal.Args[i], err = u.unfold(goal.Args[i])
		return goal, err
	}
	switch {
	case goal.Is(",", 2), goal.Is(";", 2):
		if goal.Args[0], err = u.unfold(goal.Args[0]); err == nil {
			goal.Args[1], err = u.unfold(goal.Args[1])
		}
		return goal, err
	case goal.Is("const", 2):
		return u.constant(goal.Args[0], goal.Args[1]), nil
	case goal.Is("true", 0), goal.Is("is", 2), isTest(goal):
		return goal, nil
	case u.db.tablesOf(goal) != nil:
		return u.withoutEntities(goal), nil
	}
	if i := slices.IndexFunc(u.rankings, func(r kb.Ranking) bool { return r.Name == goal.Name }); i >= 0 && len(goal.Args) >= 2 {
		return u.ranking(u.rankings[i], goal)
	}
	return u.unfoldRules(goal)
}

// constant rewrites const(v,value). An entity that only gives a row's name becomes a test of the naming column.
func (u *unfolder) constant(v, value kb.Term) kb.Term {
	i := slices.IndexFunc(u.db.Tables, func(t *Table) bool { return value.Kind == kb.KindCompound && t.Type == value.Name })
	if i < 0 {
		return kb.Compound("=", v, value)
	}
	t, test := u.db.Tables[i], kb.Compound("=", v, value)
	if len(value.Args) == 2 && value.Args[0].Kind == kb.KindAtom && value.Args[1].Equal(kb.Var("_")) && len(t.Label) == 1 {
		if label := t.Label[0]; label.Kind == kb.TextColumn || label.Kind == kb.CategoryColumn {
			test = kb.Compound(label.Predicate, v, value.Args[0])
		}
	}
	return kb.And(kb.Compound(t.Class, v), test)
}

// withoutEntities gives a variable of its own to each argument of a goal that is an entity, a repeat or "_".
func (u *unfolder) withoutEntities(goal kb.Term) kb.Term {
	goals := []kb.Term{goal}
	for i, arg := range goal.Args {
		if arg.Equal(kb.Var("_")) {
			goal.Args[i] = u.fresh("_")
		} else if arg.Kind == kb.KindCompound || has(goal.Args[:i], arg) {
			goal.Args[i] = u.fresh("_")
			goals = append(goals, u.constant(goal.Args[i], arg))
		}
	}
	return kb.And(goals...)
}

// ranking rewrites a comparative as a comparison, and a superlative as best/4.
func (u *unfolder) ranking(r kb.Ranking, goal kb.Term) (kb.Term, error) {
	direction, order := "asc", "<"
	if r.Max {
		direction, order = "desc", ">"
	}
	args := goal.Args
	if r.Comparative {
		x, y := u.fresh("_"), u.fresh("_")
		return u.unfold(kb.And(kb.Compound(r.Measure, args[0], x), kb.Compound(r.Measure, args[1], y), kb.Compound(order, x, y)))
	}
	if len(args) == 2 {
		args = slices.Insert(args, 0, kb.Number(1))
	}
	key := args[1]
	body, err := u.unfold(args[2])
	if err != nil {
		return goal, err
	}
	if slices.ContainsFunc(body.Conjuncts(), func(g kb.Term) bool { return has(u.db.rowArguments(g), args[1]) }) {
		if r.Measure == "" {
			return goal, unreadable("%s has no measure of rows", goal.Name)
		}
		key = u.fresh("_")
		measure, err := u.unfold(kb.Compound(r.Measure, args[1], key))
		if err != nil {
			return goal, err
		}
		body = kb.And(body, measure)
	}
	return kb.Compound("best", args[0], list([]kb.Term{kb.Compound(direction, key)}), list(nil), body), nil
}

// rulesOf returns the heads and bodies of a predicate's rules.
func (u *unfolder) rulesOf(pred kb.Predicate) (rules [][]kb.Term) {
	for _, rule := range u.rules {
		if rule.Term.Is(":-", 2) && predicateOf(rule.Term.Args[0]) == pred {
			rules = append(rules, rule.Term.Args)
		}
	}
	return rules
}

// unfoldRules replaces a goal by the disjunction of its rules' bodies.
func (u *unfolder) unfoldRules(goal kb.Term) (kb.Term, error) {
	rules := u.rulesOf(predicateOf(goal))
	if len(rules) == 0 {
		return goal, unreadable("%s/%d reads no table, column or link", kb.Atom(goal.Name), len(goal.Args))
	}
	if u.unfoldings += len(rules); u.unfoldings > maxUnfoldings {
		return goal, unreadable("the rules of %s/%d are recursive, or too many", kb.Atom(goal.Name), len(goal.Args))
	}
	whole := u.withoutEntities(goal).Conjuncts()
	var either kb.Term
	for i, rule := range slices.Backward(rules) {
		head, body := rule[0], rule[1]
		terms := map[string]kb.Term{}
		var parts []kb.Term
		if test, ok := u.cellTest(head, body, goal.Args); ok {
			parts = append(parts, test)
		} else {
			for j, arg := range head.Args {
				if _, repeated := terms[arg.Name]; arg.Kind == kb.KindVar && !repeated {
					terms[arg.Name] = goal.Args[j]
				} else {
					parts = append(parts, kb.Compound("const", goal.Args[j], u.substitute(arg, terms)))
				}
			}
			parts = append(parts, u.substitute(body, terms))
		}
		if i == len(rules)-1 {
			either = kb.And(parts...)
		} else {
			either = kb.Compound(";", kb.And(parts...), either)
		}
	}
	whole[0] = either
	return u.unfold(kb.And(whole...))
}

// cellTest recognises a rule that picks rows by one argument of their stored facts, as that of a yes/no column does.
// It returns the same test through the column whose own rule reads that argument.
func (u *unfolder) cellTest(head, fact kb.Term, args []kb.Term) (kb.Term, bool) {
	if len(head.Args) != 1 || head.Args[0].Kind != kb.KindCompound {
		return fact, false
	}
	for _, c := range u.db.Columns {
		for _, rule := range u.rulesOf(kb.Predicate{Name: c.Predicate, Arity: 2}) {
			row, value, goals := rule[0].Args[0], rule[0].Args[1], rule[1].Conjuncts()
			if !row.Equal(head.Args[0]) || len(goals) == 0 || predicateOf(goals[0]) != predicateOf(fact) {
				continue
			}
			if at := slices.IndexFunc(goals[0].Args, value.Equal); at >= 0 && fact.Args[at].Kind != kb.KindVar {
				pattern := slices.Clone(fact.Args)
				if pattern[at] = value; slices.EqualFunc(pattern, goals[0].Args, kb.Term.Equal) {
					return kb.Compound(c.Predicate, args[0], fact.Args[at]), true
				}
			}
		}
	}
	return fact, false
}
