package kb

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
)

// oracle is the evaluator at its simplest: rules applied to all facts until nothing is new, and goals solved from
// left to right by nested loops. It shares no code with the real one. Like Prolog it needs goals in a working
// order, and the rules in strata.
type oracle struct {
	rows  map[Predicate][]Term
	known map[string]bool
	fresh int
	form  Term // being answered
}

type bindings map[string]Term

func newOracle(facts []Term, strata [][]Term) *oracle {
	o := &oracle{rows: map[Predicate][]Term{}, known: map[string]bool{}}
	for _, fact := range facts {
		o.add(fact)
	}
	for _, rules := range strata {
		for before := -1; before != len(o.known); {
			before = len(o.known)
			for _, rule := range rules {
				for _, b := range o.solve(o.nameWildcards(rule.Args[1]), bindings{}) {
					o.add(b.resolve(rule.Args[0]))
				}
			}
		}
	}
	return o
}

func (o *oracle) add(fact Term) {
	if text, pred := fact.String(), (Predicate{fact.Name, len(fact.Args)}); !o.known[text] {
		o.known[text], o.rows[pred] = true, append(o.rows[pred], fact)
	}
}

func (o *oracle) nameWildcards(t Term) Term {
	return mapVariables(t, func(v Term) Term {
		if o.fresh++; v.Name == "_" {
			return Var("_" + strconv.Itoa(o.fresh))
		}
		return v
	})
}

func (b bindings) resolve(t Term) Term {
	return mapVariables(t, func(v Term) Term {
		if bound, ok := b[v.Name]; ok {
			return b.resolve(bound)
		}
		return v
	})
}

// unify returns b extended so that x and y are equal, as a list of one or none.
func (b bindings) unify(x, y Term) []bindings {
	x, y = b.resolve(x), b.resolve(y)
	switch {
	case x.Equal(y):
		return []bindings{b}
	case x.Kind == KindVar:
		extended := maps.Clone(b)
		extended[x.Name] = y
		return []bindings{extended}
	case y.Kind == KindVar:
		return b.unify(y, x)
	case x.Kind != KindCompound || !y.Is(x.Name, len(x.Args)):
		return nil
	}
	found := []bindings{b}
	for i := 0; i < len(x.Args) && len(found) > 0; i++ {
		found = found[0].unify(x.Args[i], y.Args[i])
	}
	return found
}

func (o *oracle) answer(form Term) []Term {
	form = o.nameWildcards(form)
	return distinct(o.solve(form.Args[1], bindings{}), form.Args[0])
}

func distinct(solutions []bindings, template Term) []Term {
	values := map[string]Term{}
	for _, b := range solutions {
		v := b.resolve(template)
		values[v.String()] = v
	}
	return slices.Collect(maps.Values(values))
}

func (o *oracle) solve(g Term, b bindings) (found []bindings) {
	only := func(holds bool) []bindings {
		if holds {
			return []bindings{b}
		}
		return nil
	}
	a := g.Args
	switch g.Name {
	case ",":
		for _, first := range o.solve(a[0], b) {
			found = append(found, o.solve(a[1], first)...)
		}
	case ";":
		return append(o.solve(a[0], b), o.solve(a[1], b)...)
	case `\+`:
		return only(len(o.solve(a[0], b)) == 0)
	case "const", "=":
		return b.unify(a[0], a[1])
	case `\=`:
		return only(len(b.unify(a[0], a[1])) == 0)
	case "<", ">=":
		x, y := b.resolve(a[0]), b.resolve(a[1])
		return only(x.Kind == KindNumber && y.Kind == KindNumber && x.Num < y.Num == (g.Name == "<"))
	case "is": // of a sum
		if x, y := b.resolve(a[1].Args[0]), b.resolve(a[1].Args[1]); x.Kind == KindNumber && y.Kind == KindNumber {
			return b.unify(a[0], Number(x.Num+y.Num))
		}
	case "member":
		for _, item := range b.resolve(a[1]).Args {
			found = append(found, b.unify(a[0], item)...)
		}
	case "count":
		return b.unify(a[2], Number(float64(len(distinct(o.solve(a[1], b), a[0])))))
	case "sum", "avg":
		return o.total(g, b)
	case "if_any":
		return o.optional(g, b)
	case "group":
		return o.group(g, b)
	case "best", "nth":
		return o.best(g, b)
	case "text_contains", "text_starts", "text_ends", "text_equals":
		return only(matchesText(g.Name, b.resolve(a[0]), b.resolve(a[1])))
	case "whether":
		return b.unify(a[1], Atom([]string{"no", "yes"}[min(1, len(o.solve(a[0], b)))]))
	case "largest", "smallest", "most", "fewest":
		for _, winner := range o.winners(g) {
			joined := []bindings{b}
			for name := range winner {
				if len(joined) > 0 {
					joined = joined[0].unify(Var(name), winner.resolve(Var(name)))
				}
			}
			found = append(found, joined...)
		}
	default:
		for _, row := range o.rows[Predicate{g.Name, len(a)}] {
			found = append(found, b.unify(g, row)...)
		}
	}
	return found
}

// total adds once for each distinct binding of the variables of the goal's plain conjuncts.
func (o *oracle) total(g Term, b bindings) []bindings {
	solution := []Term{g.Args[0]}
	for _, conjunct := range g.Args[1].Conjuncts() {
		if !conjunct.Is(`\+`, 1) && !conjunct.Is(";", 2) {
			solution = append(solution, conjunct)
		}
	}
	sum, n := 0.0, 0.0
	for _, row := range distinct(o.solve(g.Args[1], b), Compound("row", solution...)) {
		if row.Args[0].Kind == KindNumber {
			sum, n = sum+row.Args[0].Num, n+1
		}
	}
	if g.Name == "sum" {
		return b.unify(g.Args[2], Number(sum))
	} else if n == 0 {
		return nil
	}
	return b.unify(g.Args[2], Number(sum/n))
}

// winners solves a superlative in isolation.
func (o *oracle) winners(g Term) (best []bindings) {
	sign, top := 1.0, 0.0
	if g.Name == "smallest" || g.Name == "fewest" {
		sign = -1
	}
	solutions := o.solve(g.Args[len(g.Args)-1], bindings{})
	for _, b := range solutions {
		subject := b.resolve(g.Args[0])
		scores := []Term{subject}
		if g.Name == "most" || g.Name == "fewest" {
			same := slices.DeleteFunc(slices.Clone(solutions), func(c bindings) bool { return !c.resolve(g.Args[0]).Equal(subject) })
			scores[0] = Number(float64(len(distinct(same, g.Args[1]))))
		} else if subject.Kind != KindNumber {
			scores = distinct(o.solve(Compound("size", subject, Var("Size")), bindings{}), Var("Size"))
		}
		for _, score := range scores {
			switch order := cmp.Compare(sign*score.Num, top); {
			case best == nil || order > 0:
				best, top = []bindings{b}, sign*score.Num
			case order == 0:
				best = append(best, b)
			}
		}
	}
	return best
}
