package query

import (
	"slices"
	"strings"

	"github.com/denote-db/denote/kb"
)

// tests are the built-ins that compare two values. The last two are negated.
var tests = map[string]Test{
	"=": Equal, "=:=": Equal, ">": Greater, "<": Less, ">=": AtLeast, "=<": AtMost,
	"text_contains": Contains, "text_starts": Starts, "text_ends": Ends, `\=`: Not, `=\=`: Not,
}

func isTest(goal kb.Term) bool {
	_, ok := tests[goal.Name]
	return ok && len(goal.Args) == 2
}

func isRank(goal kb.Term) bool    { return goal.Is("best", 4) || goal.Is("nth", 4) }
func isSummary(goal kb.Term) bool { return isRank(goal) || goal.Is("group", 3) }
func isIfAny(goal kb.Term) bool   { return goal.Is("if_any", 1) || goal.Is("if_any", 2) }

// isGenerator reports whether a goal in normal form has solutions of its own: it reads a table, or is a summary.
func isGenerator(goal kb.Term) bool {
	return !isTest(goal) && !isIfAny(goal) && !goal.Is("is", 2) && !goal.Is(`\+`, 1) && !goal.Is(";", 2)
}

// binding returns the names, and those of the variables that some goals give values.
func (n names) binding(goals ...kb.Term) names {
	for _, goal := range goals {
		switch {
		case goal.Is("group", 3):
			n = n.with(goal.Args[0])
			for _, figure := range itemsOf(goal.Args[1]) {
				n = n.with(figure.Args[:min(1, len(figure.Args))]...)
			}
		case isRank(goal):
			n = n.binding(goal.Args[3].Conjuncts()...)
		case isIfAny(goal):
			n = n.binding(goal.Args[0].Conjuncts()...)
		case goal.Is("is", 2):
			n = n.with(goal.Args[0])
		case isAggregate(goal):
			n = n.with(goal.Args[2])
		case goal.Is("=", 2) || isGenerator(goal):
			n = n.with(goal)
		}
	}
	return n
}

func boundBy(goals ...kb.Term) names { return names(nil).binding(goals...) }

// tablesOf returns the tables whose rows can be the first argument of a goal.
func (db *Database) tablesOf(goal kb.Term) (tables []*Table) {
	link := db.linkOf(goal)
	for _, t := range db.Tables {
		if t.isReadBy(goal) || link != nil && link.From == t {
			tables = append(tables, t)
		}
	}
	return tables
}

// isReadBy reports whether a goal is the table's class, or gives a cell or the place of its rows.
func (t *Table) isReadBy(goal kb.Term) bool {
	return goal.Is(t.Class, 1) || len(goal.Args) == 2 && (goal.Name == t.Place || t.column(goal.Name) != nil)
}

func (db *Database) linkOf(goal kb.Term) *Link {
	if i := slices.IndexFunc(db.Links, func(link *Link) bool { return goal.Is(link.Predicate, 2) }); i >= 0 {
		return db.Links[i]
	}
	return nil
}

// rowArguments returns the arguments of a goal that are rows.
func (db *Database) rowArguments(goal kb.Term) []kb.Term {
	switch {
	case db.linkOf(goal) != nil:
		return goal.Args
	case db.tablesOf(goal) != nil:
		return goal.Args[:1]
	}
	return nil
}

func isAggregate(goal kb.Term) bool {
	return goal.Is("count", 3) || goal.Is("sum", 3) || goal.Is("avg", 3)
}

// regroup writes the aggregates in a goal as group/3, and names the variables of each group apart from all others.
// Some variables have values outside the goal.
func (u *unfolder) regroup(goal kb.Term, outside names) kb.Term {
	goals := goal.Conjuncts()
	written := make([]kb.Term, len(goals))
	for i, g := range goals {
		others := slices.Delete(slices.Clone(goals), i, i+1)
		around := outside.binding(others...)
		body, hasBody := goalArguments[predicateOf(g)]
		switch g.Args = slices.Clone(g.Args); {
		case g.Is(";", 2):
			g.Args[0], g.Args[1] = u.regroup(g.Args[0], around), u.regroup(g.Args[1], around)
		case g.Is("group", 3):
			g = u.apart(g)
		case isAggregate(g):
			g = u.aggregate(g, around, boundBy(others...))
		case hasBody && (g.Name == "most" || g.Name == "fewest"):
			g = u.frequency(g, around.with(others...))
		case hasBody:
			g.Args[body] = u.regroup(g.Args[body], around)
		}
		written[i] = g
	}
	return kb.And(written...)
}

// apart gives a group's own variables new names.
func (u *unfolder) apart(group kb.Term) kb.Term {
	kept := map[string]kb.Term{}
	for _, name := range boundBy(group) {
		kept[name] = kb.Var(name)
	}
	group = u.substitute(group, kept)
	group.Args[2] = u.regroup(group.Args[2], variablesOf(group.Args[0]))
	return group
}

func (u *unfolder) group(keys []kb.Term, result, figure, body kb.Term) kb.Term {
	return u.apart(kb.Compound("group", list(keys), list([]kb.Term{kb.Compound("=", result, figure)}), body))
}

// aggregate rewrites count/3, sum/3 or avg/3, which is grouped by the variables that it shares.
func (u *unfolder) aggregate(goal kb.Term, around, siblings names) kb.Term {
	value, body, result := goal.Args[0], goal.Args[1], goal.Args[2]
	own := variablesOf(value)
	keys := variablesOf(body).where(func(name string) bool { return around.has(name) && !own.has(name) })
	if goal.Name != "count" {
		each := boundBy(body.Conjuncts()...).where(func(name string) bool { return !keys.has(name) && !strings.HasPrefix(name, "_'") })
		return u.group(keys.terms(), result, kb.Compound(goal.Name, value, list(append(each.terms(), keys.terms()...))), body)
	}
	if !siblings.meets(keys) {
		return u.group(keys.terms(), result, kb.Compound("count", value), body)
	}
	n := u.fresh("_")
	count := u.group(keys.terms(), n, kb.Compound("count", value), body)
	return kb.And(kb.Compound("if_any", count, list([]kb.Term{kb.Compound("=", n, kb.Number(0))})), kb.Compound("=", result, n))
}

// frequency rewrites most or fewest. Its goal is repeated if more than the item is passed out of it.
func (u *unfolder) frequency(goal kb.Term, around names) kb.Term {
	args, direction := goal.Args, "desc"
	if len(args) == 3 {
		args = slices.Insert(args, 0, kb.Number(1))
	}
	if goal.Name == "fewest" {
		direction = "asc"
	}
	item, body, n := args[1], args[3], u.fresh("_")
	best := kb.Compound("best", args[0], list([]kb.Term{kb.Compound(direction, n)}), list(nil), u.group([]kb.Term{item}, n, kb.Compound("count", args[2]), body))
	if slices.ContainsFunc(boundBy(body.Conjuncts()...), func(name string) bool { return around.has(name) && name != item.Name }) {
		return kb.And(u.regroup(body, around), best)
	}
	return best
}
